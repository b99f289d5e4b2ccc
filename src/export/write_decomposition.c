#include "export/graph_files.h"

#include "base/sets.h"
#include "graph/decompose/frame.h"
#include "graph/decompose/modules.h"
#include "io/store/result_files.h"

#define DECOMPOSITION_HEADER "#cloneline-decomposition\t1\n"

/* The vertices row[start .. start + count), in ascending order. */
typedef struct {
    uint32_t start, count;
    uint64_t parent; /* nodes are numbered from 1, and the root has 0 here */
} tree_node;

typedef struct {
    output *out;
    const name_table *names;
    recognizer *recognizer;
    arena *memory;
    graph g; /* vertex i is the i-th clone by name, so that only the graph decides the output */
    uint32_t *row;
    VEC(tree_node) pending;
    uint64_t node;        /* the one being written */
    const uint32_t *head; /* by vertex of its quotient: the first vertex of that module */
} tree_writer;

static void start_record(const tree_writer *w, const char *type)
{
    put_text(w->out, type);
    put_number_field(w->out, w->node);
}

static void put_clone_field(const tree_writer *w, uint32_t vertex)
{
    put_char(w->out, '\t');
    put_name(w->out, w->names, w->names->sorted[vertex]);
}

static void put_node(const tree_writer *w, tree_node node, const char *kind)
{
    start_record(w, "node");
    put_number_field(w->out, node.parent);
    put_field(w->out, kind);
    put_number_field(w->out, node.count);
    put_clone_field(w, w->row[node.start]);
    put_char(w->out, '\n');
}

/* `kind` may be NULL. */
static void put_subgraph(const tree_writer *w, const char *type, const char *kind,
                         const uint32_t *vertices, uint32_t count)
{
    start_record(w, type);
    if (kind)
        put_field(w->out, kind);
    for (uint32_t i = 0; i < count; i++)
        put_clone_field(w, w->head[vertices[i]]);
    put_char(w->out, '\n');
}

static void put_bags(const tree_writer *w, const decomposition *d, uint32_t n)
{
    start_record(w, d->ring ? "olive-ring" : "caterpillar");
    put_number_field(w->out, d->bags);
    put_number_field(w->out, d->leaves);
    put_char(w->out, '\n');
    for (uint32_t v = 0; v < n; v++) {
        bool leaf = d->left[v] == NONE;
        start_record(w, leaf ? "leaf" : "bags");
        put_clone_field(w, w->head[v]);
        put_number_field(w->out, leaf ? d->stem[v] : d->left[v]);
        if (!leaf)
            put_number_field(w->out, d->right[v]);
        put_char(w->out, '\n');
    }
}

static void put_frame(const tree_writer *w, const frame *f)
{
    const uint32_t *last = f->path + f->base;
    uint32_t fixed[] = {f->shallow, f->centre[0], f->centre[1], f->path[0],
                        f->path[1], last[0],      last[1]};
    put_subgraph(w, "frame", witness_name(f->whole.kind), fixed, COUNT_OF(fixed));
}

/* CLN_NO as soon as a small witness turns up. */
static cln_status put_shape(tree_writer *w, arena *owner, const graph *quotient, witness *small)
{
    decomposition d;
    TRY(decompose(w->recognizer, owner, quotient, &d, small));
    put_bags(w, &d, quotient->n);
    if (d.ring) {
        witness hole;
        TRY(shortest_hole(owner, quotient, &d, &hole));
        put_subgraph(w, "hole", NULL, hole.vertex, hole.count);
    }
    frame f;
    TRY(find_frame(w->recognizer, owner, quotient, &d, &f, small));
    if (f.base)
        put_frame(w, &f);
    return CLN_OK;
}

static cln_status put_prime_quotient(tree_writer *w, const graph *quotient)
{
    SCRATCH(scratch);
    witness small;
    cln_status status = put_shape(w, &scratch, quotient, &small);
    if (status != CLN_NO)
        return status;
    put_subgraph(w, "witness", witness_name(small.kind), small.vertex, small.count);
    return CLN_OK;
}

/* Sorts the node's stretch of the row by module, and queues the modules, the first on top. */
static cln_status push_children(tree_writer *w, arena *owner, tree_node node, const partition *p)
{
    uint32_t *stretch = w->row + node.start, *grouped, *head;
    ALLOC(owner, grouped, node.count);
    ALLOC(owner, head, p->count);
    for (uint32_t i = 0; i < node.count; i++)
        grouped[i] = stretch[p->member[i]];
    memcpy(stretch, grouped, node.count * sizeof *stretch);
    for (uint32_t i = p->count; i--;) {
        head[i] = stretch[p->first[i]];
        PUSH(w->memory, w->pending,
             (tree_node){node.start + p->first[i], group_size(p, i), w->node});
    }
    w->head = head;
    return CLN_OK;
}

static cln_status put_module(tree_writer *w, tree_node node)
{
    static const char *const kinds[] = {
        [QUOTIENT_EDGELESS] = "edgeless", [QUOTIENT_CLIQUE] = "clique", [QUOTIENT_PRIME] = "prime"};
    SCRATCH(scratch);
    graph inside = w->g;
    modular_split split;
    if (node.parent)
        TRY(induce(w->recognizer, &scratch, &w->g, w->row + node.start, node.count, &inside));
    TRY(split_modules(&scratch, &inside, &split));
    put_node(w, node, kinds[split.kind]);
    TRY(push_children(w, &scratch, node, &split.modules));
    return split.kind == QUOTIENT_PRIME ? put_prime_quotient(w, &split.quotient) : CLN_OK;
}

static cln_status graph_by_name(tree_writer *w, const cln_overlaps *input)
{
    SCRATCH(scratch);
    graph by_id;
    TRY(overlap_graph(&scratch, input, &by_id, NULL));
    return induce(w->recognizer, w->memory, &by_id, input->names.sorted, by_id.n, &w->g);
}

cln_status write_decomposition(output *out, const cln_overlaps *input)
{
    SCRATCH(memory);
    RECOGNIZER(r);
    tree_writer w = {.out = out, .names = &input->names, .recognizer = &r, .memory = &memory};
    TRY(graph_by_name(&w, input));
    TRY(identity_new(&memory, w.g.n, &w.row));
    put_text(out, DECOMPOSITION_HEADER);
    if (w.g.n)
        PUSH(&memory, w.pending, (tree_node){.count = w.g.n});
    while (w.pending.count) {
        tree_node node = w.pending.at[--w.pending.count];
        w.node++;
        if (node.count == 1)
            put_node(&w, node, "clone");
        else
            TRY(put_module(&w, node));
    }
    return CLN_OK;
}

static cln_status decompose_to(const cln_overlaps *input, const char *path, cln_error *error)
{
    OUTPUT(out);
    TRY(output_open(&out, path, NULL, error));
    TRY(write_decomposition(&out, input));
    return output_commit(&out, 1, error);
}

cln_status cln_decompose(const cln_overlaps *input, const char *path, cln_error *error)
{
    return explain_status(decompose_to(input, path, error), error);
}
