/* Repairs a graph that is held in memory: shows why its clones fit on no line, deletes the fewest
 * that must go, and prints the order of the rest.
 *
 *     cc repair_graph.c $(pkg-config --cflags --libs cloneline) -o repair_graph
 */
#include <cloneline.h>
#include <inttypes.h>
#include <stdio.h>

/* The clones a to g lie in a row. x is a chimera of the place of b and that of f. */
static const cln_edge edges[] = {{"a", "b"}, {"a", "c"}, {"b", "c"}, {"b", "d"}, {"c", "d"},
                                 {"c", "e"}, {"d", "e"}, {"d", "f"}, {"e", "f"}, {"e", "g"},
                                 {"f", "g"}, {"x", "a"}, {"x", "b"}, {"x", "f"}, {"x", "g"}};

static cln_status print_witness(const cln_overlaps *graph, cln_error *error)
{
    cln_witness *witness;
    cln_status status = cln_recognize(graph, NULL, NULL, &witness, error);
    if (status != CLN_NO)
        return status;
    printf("witness\t%s", witness->kind);
    for (size_t i = 0; i < witness->count; i++)
        printf("\t%s", witness->clones[i]);
    printf("\n");
    cln_witness_free(witness);
    return CLN_OK;
}

static void print_repair(const cln_result *result)
{
    uint64_t cost, bound;
    if (cln_result_cost(result, &cost, &bound) == CLN_OK)
        printf("cost\t%" PRIu64 "\t%s\n", cost, cost == bound ? "optimal" : "unproven");
    cln_edit edit;
    for (size_t i = 0; cln_result_edit(result, i, &edit) == CLN_OK; i++)
        printf("%s\t%s\n", edit.kind, edit.clone);
    cln_placement p;
    for (size_t i = 0; cln_result_placement(result, i, &p) == CLN_OK; i++)
        printf("%s\t%" PRId64 "\t%" PRId64 "\t%s\n", p.contig, p.start, p.end, p.clone);
}

int main(void)
{
    size_t count = sizeof edges / sizeof *edges;
    cln_options *options = NULL;
    cln_overlaps *graph = NULL;
    cln_result *result = NULL;
    cln_error error;
    int exit_status = 2;

    if (cln_options_new(&options, &error) == CLN_OK &&
        cln_options_set(options, "fix", "outliers", &error) == CLN_OK &&
        cln_overlaps_from_edges(edges, NULL, count, options, &graph, &error) == CLN_OK &&
        print_witness(graph, &error) == CLN_OK &&
        cln_solve(graph, options, &result, &error) == CLN_OK) {
        print_repair(result);
        if (fflush(stdout) == 0 && !ferror(stdout))
            exit_status = 0;
        else
            perror("standard output");
    } else {
        (void)fprintf(stderr, "%s\n", error.message);
    }

    cln_result_free(result);
    cln_overlaps_free(graph);
    cln_options_free(options);
    return exit_status;
}
