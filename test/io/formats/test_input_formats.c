/* What each form of PAF and edge list means, and which are refused. */
#include "files.h"

#define TAIL "\t40\t50\t0"
#define AB "a\t100\t50\t100\t+\tb\t200\t0\t52" TAIL
#define BOM "\xef\xbb\xbf"

typedef struct {
    const char *input, *expected;
} example;

/* The edges as "A|B=WEIGHT" and the lone clones, in order of name. */
static const char *spell_graph(arena *owner, const cln_overlaps *o)
{
    char_vec text = {0};
    graph g;
    float *weights;
    assert_ok(overlap_graph(owner, o, &g, &weights));
    for (uint32_t i = 0; i < g.n; i++) {
        uint32_t a = o->names.sorted[i];
        if (!degree(&g, a))
            append_text(owner, &text, " %s", name_of(&o->names, a));
        for (uint32_t j = i + 1; j < g.n; j++) {
            uint32_t b = o->names.sorted[j];
            if (has_edge(&g, a, b))
                append_text(owner, &text, " %s|%s=%g", name_of(&o->names, a), name_of(&o->names, b),
                            weights[find_arc(&g, b, a)]);
        }
    }
    return text.at + 1;
}

static void assert_read_as(const example *examples, size_t count)
{
    SCRATCH(scratch);
    for (size_t i = 0; i < count; i++) {
        cln_overlaps *o = overlaps_of_text(examples[i].input);
        assert_string_equal(spell_graph(&scratch, o), examples[i].expected);
        cln_overlaps_free(o);
    }
}

static void assert_refused(const example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_file_refused(file_of_text(examples[i].input), 1, examples[i].expected);
}

static void paf_gives_hits_folds_and_counts(void **state)
{
    cln_overlaps *o = overlaps_of_text(AB "\n"
                                          "b\t200\t0\t52\t+\ta\t100\t50\t100" TAIL "\n"
                                          "b\t200\t7\t90\t-\ta\t100\t1\t80" TAIL "\n"
                                          "a\t100\t0\t100\t+\ta\t100\t0\t100" TAIL "\n"
                                          "b\t200\t110\t200\t-\tb\t200\t0\t91" TAIL "\n"
                                          "b\t200\t0\t91\t-\tb\t200\t110\t200" TAIL "\n"
                                          "c\t2147483647\t0\t0\t*\t*\t0\t0\t0\t0\t0\t0\n");
    uint32_t a = find_name(&o->names, "a"), b = find_name(&o->names, "b");
    assert_int_equal(o->clones, 3);
    assert_int_equal(o->length[a], 100);
    assert_int_equal(o->length[find_name(&o->names, "c")], INT32_MAX);
    assert_true(o->has_coordinates && o->has_weights);
    input_counts counts = {.records = 7, .self = 3, .duplicates = 1, .unmapped = 1};
    assert_memory_equal(&o->counts, &counts, sizeof counts);
    assert_int_equal(o->pair_count, 1);
    assert_int_equal(o->hits_of[a], 2);
    hit found[2], hits[] = {{a, b, {1}, 80, 7, 90, 1, 204}, {a, b, {50}, 100, 0, 52, 0, 204}};
    assert_int_equal(find_hits(o, a, found), 2);
    assert_same_hit(&found[0], &hits[0]);
    assert_same_hit(&found[1], &hits[1]);
    hit fold = {b, b, {0}, 91, 110, 200, 1, 204};
    assert_int_equal(o->fold_count, 1);
    assert_same_hit(o->folds, &fold);
    cln_overlaps_free(o);
}

static void paf_in_every_dress(void **state)
{
    static const example examples[] = {
        {AB, "a|b=51"},
        {AB "\ttp:A:S\tcm:i:5", "a|b=51"},
        {AB " \n", "a|b=51"},
        {AB "\r" AB "\r", "a|b=51"},
        {BOM "# made today\r\n\r\n \t\r\n" AB "\r\n" BOM AB "\r\n", "a|b=51"},
        {"q\tql\tqs\tqe\tstrand\tt\ttl\tts\tte\tm\tl\tmapq\n" AB "\n", "a|b=51"},
        {AB "\nb\t200\t0\t0\t*\t*\t0\t0\t0\t0\t0\t0\trl:i:0\n", "a|b=51"},
        {AB "\na\t100\t0\t90\t-\tb\t200\t0\t90\t0\t1\t255\n", "a|b=90"},
        {"@x#1,2\t99999999\t0\t12345678\t+\t>y z\t1234567\t1234565\t1234567" TAIL,
         ">y z|@x#1,2=6.17284e+06"},
    };
    assert_read_as(examples, COUNT_OF(examples));
}

static void bad_paf_is_refused(void **state)
{
    static const example examples[] = {
        {AB "\n\n#\na\t100\t5\n", "line 4: a PAF line has 12 columns between tabs, but this has 3"},
        {"a\t100\t5\n" AB "\n", "line 1: a PAF line has 12"},
        {AB "\nb\n", "line 2: a PAF line has 12"},
        {AB "\ttp:A", "line 1: the PAF line is truncated within a tag"},
        {"a 100 50 100 + b 200 0 52 40 50 0\n", "line 1: 12 fields between spaces"},
        {"a,100,50,100,+,b,200,0,52,40,50,0\n", "line 1: 12 fields between commas"},
        {"a\t100\t50\t101\t+\tb\t200\t0\t52" TAIL, "range 50-101 lies outside 'a', of length 100"},
        {"a\t100\t50\t99\t+\tb\t200\t0\t201" TAIL, "range 0-201 lies outside 'b'"},
        {"a\t100\t60\t50\t+\tb\t200\t0\t52" TAIL, "range 60-50 of 'a' is backwards"},
        {"a\t100\t0\t0\t+\tb\t200\t0\t52" TAIL, "range 0-0 of 'a' is empty"},
        {"a\t100\t-5\t50\t+\tb\t200\t0\t52" TAIL, "column 3 (query start) is not a whole number"},
        {"a\t1e2\t5\t50\t+\tb\t200\t0\t52" TAIL, "column 2 (query length) is not a whole number"},
        {"a\t2147483648\t5\t50\t+\tb\t200\t0\t52" TAIL, "column 2 (query length) overflows"},
        {"a\t100\t5\t50\t+\tb\t18446744073709551816\t0\t52" TAIL, "(target length) overflows"},
        {"a\t100\t5\t50\t*\tb\t200\t0\t52" TAIL, "column 5 (strand) is not + or -: '*'"},
        {"a\t100\t5\t50\t+\t\t200\t0\t52" TAIL, "a clone name is empty"},
        {"a\t100\t5\t50\t+\t#b\t200\t0\t52" TAIL, "'#b' starts with '#'"},
        {"a\t100\t5\t50\t+\tb\033c\t200\t0\t52" TAIL, "control character (byte 0x1b) after 'b'"},
        {AB "\nc\t90\t5\t50\t+\ta\t101\t0\t52" TAIL, "line 2: 'a' has two lengths, 100 and 101"},
        {"a\t100\t5\t50\t+\ta\t90\t0\t52" TAIL, "line 1: 'a' has two lengths, 100 and 90"},
    };
    assert_refused(examples, COUNT_OF(examples));
}

static void no_cut_paf_line_passes_as_an_edge(void **state)
{
    for (size_t size = 1; size < strlen(AB); size++)
        assert_file_refused(file_of_bytes(AB, size, AS_PLAIN), 1,
                            size <= strlen("a\t") ? "no overlaps" : "truncated");
}

static void edge_lists_in_every_dress(void **state)
{
    static const example examples[] = {
        {"a\tb\nc\nb\td\t2.5\nd\tb\t-1\ne\te", "a|b=1 b|d=2.5 c e"},
        {"a,b,2\r\nc,,\r\n,,\r\n", "a|b=2 c"},
        {"a, b, 1e-2\n", "a|b=0.01"},
        {"a;b;0,5\nb;c;1,250\n", "a|b=0.5 b|c=1.25"},
        {"a b 0,5\nb c 1,25\n", "a|b=0.5 b|c=1.25"},
        {"  a   b  3 \nb c # a remark\nd\n", "a|b=3 b|c=1 d"},
        {"a\tb\t# a remark\nb\tc\t\t\n", "a|b=1 b|c=1"},
        {"\"a,1\",\"b \"\"x\"\"\",\"4\"\n", "a,1|b \"x\"=4"},
        {"a 1\tb,2\nc 3\n", "a 1|b,2=1 c 3"},
        {"x#1\tx#2\n1\t2\n", "1|2=1 x#1|x#2=1"},
        {"source,target\na,b\n", "a|b=1"},
        {"Clone A\tClone B\nx\ty\n", "x|y=1"},
        {"u;v;Weight\na;b;2\n", "a|b=2"},
        {"Plate 7\t\t\n\t\t\na\tb\t2\n", "a|b=2"},
        {"sep=;\na;b\n", "a|b=1"},
        {"Plate 7,,\n,,\nfrom,to,score\na,b,2\n", "a|b=2"},
        {"Overlaps of plate seven\na\tb\n", "a|b=1"},
        {"Overlaps of plate seven\na b\n", "a|b=1"},
        {"\"# one, two\",\na,b\n", "a|b=1"},
        /* From R and pandas. */
        {"V1,V2\nVa,b\n", "Va|b=1"},
        {"\"X1\",\"X2\",\"X3\"\n\"X7\",\"X8\",2\n", "X7|X8=2"},
        {"Var1\tVar2\tvalue\na\tb\t2\n", "a|b=2"},
        {"0,1,2\na,b,3\n", "a|b=3"},
        {"\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"c\",\n", "a|b=1 c"},
        {"\"\";\"bac\";\"mate\";\"p\"\n\"1\";\"a\";\"b\";0,5\n", "a|b=0.5"},
        {",source,target\nfirst,a,b\n", "a|b=1"},
        {"\t0\t1\t2\n0\t5\t7\t3\n", "5|7=3"},
        {"\"V1\" \"V2\"\n\"1\" 5 7\n", "5|7=1"},
        {"\"from\" \"to\" \"weight\"\n\"1\" \"a\" \"b\" 2\n", "a|b=2"},
        {"from\tto\n1\ta\tb\n", "a|b=1"},
        {"from\tto\n1\t2\t3\n", "1|2=3"},
        {"\"from\",\"to\"\n\"1\",\"2\",3\n", "1|2=3"},
        /* These only look like headers. */
        {"V1,V2\nV2,V3\n", "V1|V2=1 V2|V3=1"},
        {"0,1\n2,3\n", "0|1=1 2|3=1"},
        {"clone1\tclone2\nclone3\tclone4\n", "clone1|clone2=1 clone3|clone4=1"},
        {"read1\tread2\n", "read1|read2=1"},
        {"source\ttarget\ntarget\tx\n", "source|target=1 target|x=1"},
    };
    assert_read_as(examples, COUNT_OF(examples));
}

static void bad_edge_lists_are_refused(void **state)
{
    static const example examples[] = {
        {"a\tb\nb\tc\t1\t2\n", "line 2: 4 fields between tabs"},
        {"a\tb\theavy\nb\tc\t1\n", "line 1: the weight 'heavy' is not a number"},
        {"cloneA,cloneB,NA\ncloneB,cloneC,1\n", "line 1: the weight 'NA' is not a number"},
        {"read1\tread2\t-Inf\nx\ty\t1\n", "line 1: the weight '-Inf' is not a number"},
        {"V1,V2,#N/A\nV2,V3,1\n", "line 1: the weight '#N/A' is not a number"},
        {",b,0.9\n1,2,0.9\n", "line 1: a clone name is empty"},
        {",from,to\n0,a,b\n1,\n", "line 3: the row has its own name, but no clone"},
        {"a;b;0,5\nb;c;1.250\n", "line 2: the weight '1.250' is ambiguous"},
        {"a,b,#DIV/0!\n", "'#DIV/0!' is not a number"},
        {"a\tb\tnan\n", "'nan' is not a number"},
        {"a\tb\t1e39\n", "'1e39' overflows"},
        {"a\tb\t1,250\n", "'1,250' is ambiguous"},
        {"a\tb\n\tc\n", "line 2: a clone name is empty"},
        {"a,,3\n", "a clone name is empty"},
        {"a\tb\nb\t#7\n", "line 2: the name '#7'"},
        {"a,b\n\"c,d\n", "line 2: a quoted field"},
        {"a,b\n\"c\td\",e\n", "line 2: a name has a control character (byte 0x09)"},
        {"a\tb\nb c\n", "line 2: 'b c' has spaces where other lines have tabs"},
        {"a\tb\nb,c\n", "line 2: 'b,c' has commas where other lines have tabs"},
    };
    assert_refused(examples, COUNT_OF(examples));
}

static void input_without_overlaps_is_refused(void **state)
{
    static const example examples[] = {
        {"", "no overlaps: the input is empty"},
        {BOM "# nothing\n\n", "no overlaps: there is no line of data"},
        {"a\nb\n", "no overlaps: no line pairs"},
        {"a\t100\t0\t100\t+\ta\t100\t0\t100" TAIL, "no overlaps: no line pairs"},
        {">r1 a read\nACGT\n>r2\nAC\n", "line 1: this is FASTA"},
        {">p1 protein\nMEEPQF\n", "line 1: this is FASTA"},
        {"@r1\tRG:Z:x\nACGT\n+\nIIII\n", "minimap2 -x ava-ont"},
        {"@HD\tVN:1.6\n", "there are no @SQ lines"},
        {"\xfd\x37zXZ", "xz -dc"},
    };
    assert_refused(examples, COUNT_OF(examples));
}

static void files_of_both_formats_add_up(void **state)
{
    const char *paths[] = {file_of_text("a,c\n"), file_of_text(""), file_of_text(AB)};
    cln_overlaps *bare = overlaps_of_files(paths, 2, 2), *o = overlaps_of_files(paths, 3, 2);
    SCRATCH(scratch);
    assert_string_equal(spell_graph(&scratch, o), "a|b=51 a|c=1");
    assert_false(bare->has_coordinates || bare->has_weights || o->has_coordinates);
    assert_true(o->has_weights);
    assert_int_equal(o->length[find_name(&o->names, "a")], 100);
    assert_int_equal(o->length[find_name(&o->names, "c")], 0);
    cln_overlaps_free(bare);
    cln_overlaps_free(o);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paf_gives_hits_folds_and_counts),
        cmocka_unit_test(paf_in_every_dress),
        cmocka_unit_test(bad_paf_is_refused),
        cmocka_unit_test(no_cut_paf_line_passes_as_an_edge),
        cmocka_unit_test(edge_lists_in_every_dress),
        cmocka_unit_test(bad_edge_lists_are_refused),
        cmocka_unit_test(input_without_overlaps_is_refused),
        cmocka_unit_test(files_of_both_formats_add_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
