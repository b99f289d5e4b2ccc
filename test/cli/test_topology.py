"""order and outliers on input without coordinates."""
import itertools
import random

from harness import EXAMPLE, CommandTest, rows


def ring(count, reach):
    return [(f"c{i}", f"c{(i + d) % count}") for i in range(count) for d in range(1, reach + 1)]


def text_of(edges):
    return "".join("\t".join(map(str, edge)) + "\n" for edge in edges)


def faulty_ring():
    """A chimera, a false overlap and a missing one."""
    edges = ring(400, 6)
    edges.remove(("c50", "c52"))
    chimera = [("x", f"c{i}") for i in (*range(100, 108), *range(300, 306))]
    return edges + chimera + [("c20", "c220")]


def clones_with_repeats(seed, copies, size):
    """Starts and overlaps of clones of 4 to 12 units, with `size` units alike at each copy."""
    rng = random.Random(seed)
    letters = list(range(1000))
    for at in copies:
        letters[at:at + size] = range(-size, 0)[::rng.choice((1, -1))]
    starts = {f"c{i}": rng.randrange(990) for i in range(1500)}
    content = {c: set(letters[at:at + rng.randint(4, 12)]) for c, at in starts.items()}
    pairs = itertools.combinations(content, 2)
    return starts, [(a, b) for a, b in pairs if not content[a].isdisjoint(content[b])]


def fingerprinted(seed, count, length, missed):
    """Starts, and the pairs of clones of 100 units with their overlap as the weight. Short overlaps
    are never found, and a share of the others is missed."""
    rng = random.Random(seed)
    starts = {f"c{i}": rng.randrange(length) for i in range(count)}
    pairs = [(a, b, 100 - abs(starts[a] - starts[b])) for a, b in itertools.combinations(starts, 2)]
    return starts, [pair for pair in pairs if pair[2] > 20 and rng.random() >= missed]


class TopologyTest(CommandTest):
    def order(self, text, *options):
        self.cloneline("order", self.write("in", text), "-o", "out", *options)
        self.cloneline("verify", "out", "in")
        return self.read("out.layout.tsv"), rows(self.read("out.edits.tsv"))

    def test_three_kinds_of_error_on_a_circle(self):
        layout, edits = self.order(text_of(faulty_ring()))
        self.assertIn("unit=rank\tmin_overlap=1", layout)
        self.assertEqual(layout.count("#contig"), 1)
        self.assertIn("\tcircular\n", layout)
        self.assertEqual([edit[:4] for edit in edits], [["outlier", "x", ".", "chimera"],
                                                        ["false", "c20", "c220", "conflict"],
                                                        ["missing", "c50", "c52", "implied"]])
        scores = {row[3]: row[4] for row in rows(layout)}
        self.assertEqual((scores["c21"], scores["c20"]), ("60", "55"))
        self.assertEqual(self.cloneline("outliers", "in", "--format", "names").stdout, "x\n")

    def test_linear_opens_a_circle_at_the_cost_of_false_overlaps(self):
        self.assertEqual(self.order(text_of(ring(30, 1)))[1], [])
        layout, edits = self.order(text_of(ring(30, 1)), "--linear")
        self.assertNotIn("circular", layout)
        self.assertEqual([edit[0] for edit in edits], ["false"])

    def test_only_the_order_of_weights_counts(self):
        rng = random.Random(1)
        ranked = [(a, b, rng.randrange(5)) for a, b in faulty_ring()]
        extremes = ["-3e38", "-1", "0", "1e-30", "3e38"]
        self.assertEqual(self.order(text_of(ranked)),
                         self.order(text_of((a, b, extremes[w]) for a, b, w in ranked)))

    def test_threads_and_line_order_change_nothing(self):
        edges = rows(self.cloneline("graph", EXAMPLE).stdout)
        expected = self.order(text_of(edges), "-t", "1")
        random.Random(2).shuffle(edges)
        self.assertEqual(self.order(text_of(edges), "-t", "5"), expected)

    def test_ignored_coordinates_give_ranks(self):
        self.cloneline("order", EXAMPLE, "--ignore-coordinates", "-o", "out")
        self.cloneline("verify", "out", EXAMPLE)
        layout = rows(self.read("out.layout.tsv"))
        self.assertEqual({tuple(row[5:8]) for row in layout}, {(".", ".", ".")})
        self.assertGreater(sum(row[0] == "ctg1" for row in layout), 0.9 * len(layout))

    def test_a_clone_that_overlaps_everything_is_set_aside(self):
        edges = ring(2000, 3) + [("hub", f"c{i}") for i in range(2000)]
        self.assertEqual([edit[:4] for edit in self.order(text_of(edges))[1]],
                         [["outlier", "hub", ".", "unplaced"]])

    def test_repeats_about_as_long_as_the_clones_are_not_crossed_wrongly(self):
        copies = (200, 500, 800)
        for seed, size in itertools.product(range(2), (9, 11)):
            starts, edges = clones_with_repeats(seed, copies, size)
            unique = {c for c, at in starts.items()
                      if not any(copy - 12 < at < copy + size for copy in copies)}
            layout = [row for row in rows(self.order(text_of(edges))[0]) if row[3] in unique]
            self.assertGreater(len(layout), 0.98 * len(unique))
            self.assertLessEqual(len({row[0] for row in layout}), len(copies) + 1)
            for a, b in zip(layout, layout[1:]):
                if a[0] == b[0]:
                    self.assertLess(abs(starts[a[3]] - starts[b[3]]), 60, (seed, size))

    def test_short_repeats_are_spanned(self):
        layout, _ = self.order(text_of(clones_with_repeats(0, (200, 500, 800), 2)[1]))
        self.assertEqual(layout.count("#contig"), 1)

    def test_a_clique_with_errors_costs_no_more_than_its_errors(self):
        rng = random.Random(3)
        pairs = list(itertools.combinations(range(400), 2))
        edges = rng.sample(pairs, len(pairs) - 100)
        layout, edits = self.order(text_of(edges))
        self.assertEqual(len(rows(layout)), 400)
        self.assertLessEqual(len(edits), 100)

    def test_weights_order_a_clique(self):
        order = [f"c{i}" for i in (3, 0, 5, 1, 4, 2, 6)]
        edges = [(order[i], order[j], 10 - (j - i))
                 for i, j in itertools.combinations(range(len(order)), 2)]
        layout = rows(self.order(text_of(edges))[0])
        self.assertIn([row[3] for row in layout], (order, order[::-1]))
        self.assertEqual({row[4] for row in layout}, {"60"})

    def test_the_score_shows_a_tie(self):
        edges = [("a", "x"), ("a", "y"), ("x", "y"), ("x", "b"), ("y", "b"), ("b", "c")]
        layout = {row[3]: row[1:5] for row in rows(self.order(text_of(edges))[0])}
        self.assertEqual(layout["x"][:2], layout["y"][:2])
        self.assertEqual([layout[clone][3] for clone in "axybc"], ["60", "30", "30", "60", "60"])

    def test_a_short_hole_is_a_missing_overlap_and_no_circle(self):
        layout, edits = self.order(text_of(ring(4, 1)))
        self.assertNotIn("circular", layout)
        self.assertEqual([edit[0] for edit in edits], ["missing"])

    def test_missed_overlaps_break_no_contig_and_the_engine_needs_fewer(self):
        text = text_of(fingerprinted(6, 100, 1200, 0.05)[1])
        by_evidence = self.order(text, "--evidence-only")[1]
        layout, edits = self.order(text)
        self.assertEqual(layout.count("#contig"), 1)
        self.assertEqual({(edit[0], edit[4]) for edit in edits}, {("missing", "engine")})
        self.assertEqual({edit[4] for edit in by_evidence}, {"evidence"})
        self.assertLess(len(edits), len(by_evidence))

    def test_weak_pairs_join_ends_and_chance_among_them_joins_nothing(self):
        starts, edges = fingerprinted(1, 1200, 20000, 0.05)
        rng = random.Random(4)
        pairs = (rng.sample(sorted(starts), 2) for _ in range(800))
        chance = [(a, b, rng.randint(15, 26)) for a, b in pairs if abs(starts[a] - starts[b]) > 500]
        strong = self.order(text_of(edges), "--min-weight", "50")[0]
        layout = self.order(text_of(edges + chance))[0]
        self.assertLess(layout.count("#contig"), strong.count("#contig") / 2)
        self.assertGreater(len(rows(layout)), 1190)
        for a, b in itertools.pairwise(rows(layout)):
            if a[0] == b[0]:
                self.assertLess(abs(starts[a[3]] - starts[b[3]]), 400)
