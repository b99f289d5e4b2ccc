"""--trusted and --circular, from the command line."""
import json

from harness import CommandTest


def ring_of_reads(count=60, length=10000, step=2000):
    """A circle of reads, a sparse hit across it, and a chimera of two distant places."""
    lines = []
    for a in range(count):
        for ahead in range(1, length // step):
            span = length - ahead * step
            lines.append((f"r{a}", length - span, length, f"r{(a + ahead) % count}", 0, span, 0.9))
    lines.append(("r5", 6000, 10000, "r35", 0, 4000, 0.2))
    lines += [("x", 0, span, f"r{a}", length - span, length, 0.9)
              for a, span in ((10, 2000), (11, 4000))]
    lines += [("x", length - span, length, f"r{a}", 0, span, 0.9)
              for a, span in ((45, 4000), (46, 2000))]
    return "".join(f"{a}\t{length}\t{s}\t{e}\t+\t{b}\t{length}\t{t}\t{u}"
                   f"\t{int((e - s) * density)}\t{e - s}\t0\n"
                   for a, s, e, b, t, u, density in lines)


class Trusted(CommandTest):
    def setUp(self):
        super().setUp()
        self.paf = self.write("reads.paf", ring_of_reads())

    def test_the_graph_loses_the_weak_hit_only(self):
        whole, trusted = (set(self.cloneline("graph", *option, self.paf).stdout.splitlines())
                          for option in ([], ["--trusted"]))
        self.assertEqual(whole - trusted, {"r35\tr5\t4000"})
        self.assertLess(trusted, whole)

    def test_a_circle_costs_only_its_chimera(self):
        out = "out"
        done = self.cloneline("solve", "--fix", "outliers", "--trusted", "--circular", self.paf,
                              "-o", out)
        self.assertNotIn("use --trusted", done.stderr)
        summary = json.loads(self.read("out.summary.json"))
        self.assertEqual((summary["cost"], summary["optimal"], summary["contigs"]["circular"]),
                         (1, True, 1))
        self.assertTrue(summary["options"]["trusted"] and summary["options"]["circular"])
        self.assertIn("outlier\tx\t", self.read("out.edits.tsv"))
        self.cloneline("verify", out, self.paf)

    def test_raw_reads_get_a_hint(self):
        done = self.cloneline("solve", "--fix", "outliers", self.paf)
        self.assertIn("use --trusted", done.stderr)

    def test_check_accepts_a_circle_when_asked(self):
        clean = self.write("clean.paf", "".join(
            line for line in ring_of_reads().splitlines(True) if line[0] != "x"))
        self.assertIn("hole", self.cloneline("check", "--trusted", clean, status=1).stdout)
        self.cloneline("check", "--trusted", "--circular", clean, "-o", "out")
        self.assertIn("circular", self.read("out.layout.tsv"))
        self.cloneline("verify", "out", clean)
        self.cloneline("decompose", "--trusted", clean)

    def test_what_cannot_be_done_is_refused(self):
        edges = self.write("edges.tsv", "a\tb\n")
        self.refused("coordinates", "graph", "--trusted", edges)
        self.refused("approx", "solve", "--fix", "outliers", "--circular", "--engine", "approx",
                     edges)
