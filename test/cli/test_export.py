"""export, on layouts that are written here from a known genome."""
import gzip
import itertools
import json
import random
import re

from harness import EXAMPLE, CommandTest, path_graph, rows, tabbed
from test_verify import summary_of

EDITS = "#cloneline-edits\t1\n#columns\tkind\tclone\tother\treason\tdecided_by\tdetail\n"
HEAD = """#cloneline-layout 1 unit=bp min_overlap=2
{}
#columns contig start end clone score strand keep_start keep_end role
"""
# The circle is AACCGGTTACGTAGCTTGCA. Its overlaps are too short for a chain of k-mers.
SMALL = tabbed(HEAD.format("#contig ctg1 20 circular\n#contig ctg2 5 linear") + """\
ctg1 2 12 a 60 + 1 11 tiling
ctg1 4 9 inner 7 + 0 5 redundant
ctg1 8 18 b 60 - 0 10 tiling
ctg1 16 24 c 60 + 0 8 tiling
ctg2 0 5 alone 0 - 0 5 tiling""")
SMALL_READS = ">a\nNCCGGTTACGTN\n>b\nCAAGCTACGT\n>c comment\nTGCA\nAACC\n>alone\nacRYn\n"


def reverse(bases):
    return bases.translate(str.maketrans("ACGT", "TGCA"))[::-1]


def fasta(reads):
    return "".join(f">{name}\n{bases}\n" for name, bases in reads.items())


def records(text):
    entries = (entry.partition("\n") for entry in text.split(">")[1:])
    return {header.split()[0]: bases.replace("\n", "") for header, _, bases in entries}


def assemble(agp, reads):
    """The objects of an AGP file, whose parts must follow one another."""
    objects, parts = {}, {}
    for name, start, end, part, kind, read, first, last, strand in rows(agp):
        bases, before = reads[read][int(first) - 1:int(last)], objects.get(name, "")
        parts[name] = parts.get(name, 0) + 1
        objects[name] = before + (bases if strand == "+" else reverse(bases))
        found = int(start), int(end), int(part), kind
        assert found == (len(before) + 1, len(objects[name]), parts[name], "W"), found
    return objects


def with_errors(bases, chance, rate):
    return "".join(chance.choice(["", base + chance.choice("ACGT"), reverse(base)])
                   if chance.random() < rate else base for base in bases)


class ExportTest(CommandTest):
    def store(self, layout, edits=EDITS):
        self.write("out.layout.tsv", layout)
        self.write("out.edits.tsv", edits)
        clones = len(rows(layout)) + len(rows(edits))
        self.write("out.summary.json", json.dumps(summary_of(layout, edits, (5, clones, 5, 5))))

    def plant(self, seed, circular, length=30000, errors=0, shift=300):
        """Stores a tiling of a random genome by reads with junk at their ends, each laid out up to
        `shift` bases from its true place. Returns the genome and the reads."""
        chance = random.Random(seed)
        genome, reads, lines = "".join(chance.choices("ACGT", k=length)), {}, []
        for start in range(0, length - (0 if circular else 3000), 3000):
            end = start + 5000 if circular or start + 6000 < length else length
            kept = with_errors((genome * 3)[start:end], chance, errors)
            strand, junk, name = chance.choice("+-"), chance.randrange(50), f"r{start}"
            reads[name] = "A" * junk + (kept if strand == "+" else reverse(kept)) + "C" * 20
            off = chance.randint(-shift, shift) if start and end != length else 0
            lines.append(f"ctg1 {start + off} {end + off} {name} 60 {strand} {junk} "
                         f"{junk + len(kept)} tiling")
        shape = "circular" if circular else "linear"
        self.store(tabbed(HEAD.format(f"#contig ctg1 {length} {shape}") + "\n".join(lines)))
        self.write("reads.fa", fasta(reads))
        return genome, reads

    def export(self, to, *words):
        return self.cloneline("export", "--to", to, "out", *words).stdout

    def drafted(self, to):
        return self.export(to, "--reads", "reads.fa")


class Formats(ExportTest):
    def setUp(self):
        super().setUp()
        self.store(SMALL)
        self.write("reads.fa", SMALL_READS)

    def test_bed_cuts_a_clone_at_the_origin(self):
        self.assertEqual(self.export("bed"), tabbed("""
            ctg1 0 4 c 60 + 0 4
            ctg1 2 12 a 60 + 2 12
            ctg1 4 9 inner 7 + 4 4
            ctg1 8 18 b 60 - 8 18
            ctg1 16 20 c 60 + 16 20
            ctg2 0 5 alone 0 - 0 5"""))

    def test_agp(self):
        self.assertEqual(self.export("agp"), "##agp-version\t2.1\n# circular: ctg1\n" + tabbed("""
            ctg1 1 7 1 W a 3 9 +
            ctg1 8 14 2 W b 2 8 -
            ctg1 15 20 3 W c 2 7 +
            ctg2 1 5 1 W alone 1 5 -"""))

    def test_gfa(self):
        expected = tabbed("""
            H VN:Z:1.0 un:Z:bp
            S ctg1 {} LN:i:20 dp:f:1.65 cl:i:4
            S ctg2 {} LN:i:5 dp:f:1.00 cl:i:1
            L ctg1 + ctg1 + 0M""")
        self.assertEqual(self.export("gfa"), expected.format("*", "*"))
        self.assertEqual(self.drafted("gfa"), expected.format("CGGTTACGTAGCTTGCAAAC", "nRYgt"))

    def test_fasta_falls_back_on_the_layout_and_says_so(self):
        done = self.cloneline("export", "--to=fasta", "--reads=-", "out", "-o", "draft.fa",
                              stdin=SMALL_READS)
        self.assertEqual(self.read("draft.fa"),
                         ">ctg1 length=20 clones=4 depth=1.65 circular=true\nCGGTTACGTAGCTTGCAAAC\n"
                         ">ctg2 length=5 clones=1 depth=1.00 circular=false\nnRYgt\n")
        self.assertIn("3 joins: 0 at matching bases, 3 from the layout alone", done.stderr)

    def test_compressed_fastq_gives_the_same(self):
        text = "".join(f"@{n}\n{b}\n+\n{'@' * len(b)}\n" for n, b in records(SMALL_READS).items())
        (self.folder / "reads.fq.gz").write_bytes(gzip.compress(text.encode()))
        self.assertEqual(self.export("fasta", "--reads", "reads.fq.gz"), self.drafted("fasta"))

    def test_order_of_rows_and_contained_tiling_clones_change_nothing(self):
        expected, lines = self.export("agp"), SMALL.replace("redundant", "tiling").splitlines(True)
        self.store("".join(lines[:4] + lines[:3:-1]))
        self.assertEqual(self.export("agp"), expected)

    def test_odd_names_are_escaped_or_refused(self):
        for name, escaped in [("b é%", "b%20%C3%A9%25"), ("b#1", "b#1")]:
            self.store(SMALL.replace("\tb\t", f"\t{name}\t"))
            self.assertEqual(rows(self.export("bed"))[3][3], escaped)
            self.refused(f"AGP cannot hold the name '{name}'", "export", "--to", "agp", "out")
        self.store(SMALL.replace("\tb\t", f"\t{'é' * 43}\t"))
        self.refused("it takes 258 characters", "export", "--to", "bed", "out")
        self.store(SMALL.replace("ctg2", "*two"))
        self.refused("the contig '*two' cannot be exported", "export", "--to", "gfa", "out")

    def test_bad_usage(self):
        self.refused("needs --to", "export", "out")
        self.refused("not 'sam'", "export", "--to", "sam", "out")
        self.refused("takes no --reads", "export", "--to", "contigs", "--reads", "reads.fa", "out")
        self.refused("needs --reads", "export", "--to", "fasta", "out")
        self.refused("none.fa", "export", "--to", "fasta", "--reads", "none.fa", "out")
        for target in "reads.fa", "out.layout.tsv":
            self.refused("would replace an input", "export", "--to", "fasta", "--reads",
                         "reads.fa", "out", "-o", target)

    def test_reads_that_do_not_match(self):
        self.store(SMALL, EDITS + "outlier\tx\t.\tunplaced\tevidence\tlength=3\n")
        for reads, message in [
                (SMALL_READS.replace(">a\n", ">a/1\n"), "lacks 1 ('a') and has 1 more ('a/1')"),
                ("", "lacks 4 ('a', 'alone', 'b', ...)"),
                (SMALL_READS + ">inner\nACGT\n>x\nACGT\n",
                 "'inner' has 4 bases, not at least 5; 'x' has 4 bases, not 3"),
                (SMALL_READS + ">alone\nACGTA\n", "line 10: a second sequence is named 'alone'"),
                (SMALL_READS.replace("RY", "R-"), "line 8: base 4 of 'alone' is not a letter"),
                ("a\tb\n", "line 1: a FASTA or FASTQ record starts with")]:
            with self.subTest(message):
                self.refused(message, "export", "--to", "fasta", "--reads",
                             self.write("bad.fa", reads), "out", "-o", "draft.fa")

    def test_damaged_layouts(self):
        for old, new, message in [("8 18 b", "13 18 b", "covers position 12 of ctg1"),
                                  ("16 24 c", "16 21 c", "covers position 1 of ctg1"),
                                  ("0 5 alone", "0 6 alone", "'alone' lies past the end of ctg2"),
                                  ("+ 1 11", "+ 11 11", "'a' has an empty interval"),
                                  ("9 inner", "9 a", "'a' is placed twice"),
                                  ("ctg2 0 5", "ctg1 0 5", "ctg2 has no clones")]:
            with self.subTest(message):
                self.store(SMALL.replace(old.replace(" ", "\t"), new.replace(" ", "\t")))
                self.refused(message, "export", "--to", "agp", "out")


class Drafts(ExportTest):
    def assert_is_genome(self, draft, genome, circular):
        self.assertEqual(len(draft), len(genome))
        self.assertTrue(draft in genome * (2 if circular else 1))

    def test_exact_reads_give_the_genome_from_an_inexact_layout(self):
        for seed in range(10):
            with self.subTest(seed):
                circular = seed % 2 == 1
                genome, reads = self.plant(seed, circular, shift=900)
                draft = records(self.drafted("fasta"))
                self.assert_is_genome(draft["ctg1"], genome, circular)
                self.assertEqual(assemble(self.drafted("agp"), reads), draft)
                self.assertEqual(rows(self.drafted("gfa"))[1][2], draft["ctg1"])
                self.assertNotEqual(assemble(self.export("agp"), reads), draft)

    def test_circles_of_one_and_two_reads(self):
        for length in 3000, 6000:
            genome, _ = self.plant(1, True, length)
            self.assert_is_genome(records(self.drafted("fasta"))["ctg1"], genome, True)

    def store_circle(self, length, lines, reads):
        self.store(tabbed(HEAD.format(f"#contig ctg1 {length} circular") + lines))
        self.write("reads.fa", fasta(reads))

    def test_a_concatemer_that_is_kept_whole_gives_one_turn(self):
        """Release 0.1.0 stored such rows."""
        genome = "".join(random.Random(6).choices("ACGT", k=3000))
        for size, strand, alone in itertools.product((6000, 10400), "+-", (True, False)):
            with self.subTest(size=size, strand=strand, alone=alone):
                turns = (genome * 4)[:size]
                reads = {"a": turns if strand == "+" else reverse(turns),
                         "b": (genome * 2)[1500:4000]}
                self.store_circle(3000, f"ctg1 0 3000 a 60 {strand} 0 {size} tiling\n" + (
                    "" if alone else "ctg1 1500 4000 b 60 + 0 2500 tiling"), reads)
                draft = records(self.drafted("fasta"))
                self.assert_is_genome(draft["ctg1"], genome, True)
                self.assertEqual(assemble(self.drafted("agp"), reads), draft)
                self.assert_is_genome(assemble(self.export("agp"), reads)["ctg1"], genome, True)

    def test_a_small_circle_loses_no_turn_at_a_short_overlap(self):
        genome = "".join(random.Random(7).choices("ACGT", k=1500))
        self.store_circle(1500, "ctg1 0 1500 a 60 + 0 1500 tiling\n"
                                "ctg1 1480 2980 b 60 + 0 1500 tiling",
                          {"a": genome, "b": (genome * 2)[1480:2980]})
        self.assert_is_genome(records(self.drafted("fasta"))["ctg1"], genome, True)

    def test_a_draft_that_is_far_from_its_layout_is_announced(self):
        sizes = [1050, 1051, 949, 2000, 3000]
        self.store(tabbed(HEAD.format("\n".join(f"#contig ctg{i} 1000 linear" for i in range(5)))
                          + "".join(f"ctg{i} 0 1000 r{i} 60 + 0 {size} tiling\n"
                                    for i, size in enumerate(sizes))))
        self.write("reads.fa", fasta({f"r{i}": "A" * size for i, size in enumerate(sizes)}))
        for to in "agp", "fasta --reads reads.fa", "gfa --reads reads.fa", "bed --reads reads.fa":
            said = self.cloneline("export", "out", "--to", *to.split()).stderr
            named = re.findall(r"draft of (\w+) has (\d+) bp, but its layout has 1000", said)
            self.assertEqual(named, [("ctg1", "1051"), ("ctg2", "949"), ("ctg3", "2000")])
            self.assertIn("in all, 4 drafts are over 5%", said)
        self.assertEqual(re.findall(r">(\w+).* layout_length=1000\n", self.drafted("fasta")),
                         ["ctg1", "ctg2", "ctg3", "ctg4"])
        self.assertNotIn("warning", self.cloneline("export", "out", "--to", "gfa").stderr)

    def test_bed_with_reads_is_on_the_draft(self):
        _, reads = self.plant(3, True)
        draft, features = records(self.drafted("fasta"))["ctg1"], rows(self.drafted("bed"))
        self.assertEqual(sum(int(f[2]) - int(f[1]) for f in features), 5000 * len(reads))
        for _, start, end, name, _, strand, *_ in features:
            bases = reads[name] if strand == "+" else reverse(reads[name])
            self.assertTrue(draft[int(start):int(end)] in bases, name)

    def test_noisy_reads_are_joined_at_matching_bases(self):
        _, reads = self.plant(4, True, errors=0.13)
        done = self.cloneline("export", "--to", "agp", "--reads", "reads.fa", "out")
        self.assertIn("10 joins: 10 at matching bases", done.stderr)
        self.assertEqual(assemble(done.stdout, reads), records(self.drafted("fasta")))
        self.assertAlmostEqual(int(rows(done.stdout)[-1][2]), 30000, delta=150)

    def test_unrelated_reads_are_not_matched(self):
        _, reads = self.plant(5, False)
        reads["r9000"] = reads["r9000"][::-1]
        done = self.cloneline("export", "--to", "fasta", "--reads", "-", "out", stdin=fasta(reads))
        self.assertIn("8 joins: 6 at matching bases, 2 from the layout alone", done.stderr)


class Results(ExportTest):
    def test_the_example(self):
        self.cloneline("order", EXAMPLE, "-o", "out")
        layout = rows(self.read("out.layout.tsv"))
        self.assertCountEqual([f[:6] for f in rows(self.export("bed"))], [f[:6] for f in layout])
        self.assertEqual([f[5] for f in rows(self.export("agp"))],
                         [f[3] for f in layout if f[8] == "tiling"])

    def test_ranks_have_no_draft(self):
        self.cloneline("order", "-", "-o", "out", stdin=path_graph(5))
        layout = rows(self.read("out.layout.tsv"))
        self.assertCountEqual([f[:6] for f in rows(self.export("bed"))], [f[:6] for f in layout])
        header, segment = rows(self.export("gfa"))
        self.assertEqual([header[2], segment[2], segment[5]], ["un:Z:rank", "*", "cl:i:5"])
        for words in ["agp"], ["fasta"], ["gfa", "--reads", "-"]:
            self.refused("the layout is in ranks", "export", "out", "--to", *words)
