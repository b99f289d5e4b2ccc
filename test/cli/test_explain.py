import itertools
import random
import re

from harness import EXAMPLE, CommandTest, path_graph, rows, tabbed
from stored_example import EDITS, LAYOUT, PAF, store


class ExplainTest(CommandTest):
    def says(self, words, *parts, prefix="r"):
        text = self.cloneline("explain", prefix, *words.split()).stdout
        for part in parts:
            self.assertIn(part, text)
        return text


class InBasesTest(ExplainTest):
    def setUp(self):
        super().setUp()
        store(self)

    def test_a_placed_clone(self):
        self.says("c", "c lies on ctg1 from 4,500 to 10,500, on the reverse strand",
                  "ctg1 is a line of 15,000 bp", "is in the minimum tiling path",
                  "  before: a, on ctg1 from 0 to 6,000, shares 1,500 bp\n"
                  "  before: b, on ctg1 from 2,000 to 8,000, shares 3,500 bp\n"
                  "  after:  d, on ctg1 from 9,000 to 15,000, shares 1,500 bp\n",
                  "missing with 1 clone:\n  a, on")
        self.says("b", "0 out of 60: another place is as good", "It is redundant")
        self.says("d", "false overlap with 1 clone:\n  a, on")

    def test_outliers(self):
        self.says("x", "x (4,100 bp) is an outlier", "a chimera", "bases 2,000 and 2,100",
                  "from the overlaps themselves")
        self.says("u", "It is unplaced", "A search for the cheapest repair")

    def test_pairs(self):
        self.says("d a", "3,000 bp apart", "overlap is false", "spans 1,200 bp", "a repeat")
        self.says("a c", "share 1,500 bp", "overlap is missing")
        self.says("a b", "share 4,000 bp", "has their overlap too")
        self.says("b d", "1,000 bp apart", "no overlap between them")
        self.says("a x", "none is called false or missing")
        self.says("a c --overlaps in.paf", "do not overlap", "have 2 in common")

    def test_the_pileup_of_a_chimera_has_two_places(self):
        self.says("x --overlaps in.paf", f"  {'#' * 31}XX{'#' * 31}        x\n",
                  "Bases 0 to 2,000 match ctg1 from 2,000 to 4,000, forward strand (2 hits):\n"
                  f"  {'-' * 31}]|{' ' * 31}  1.00  a\n"
                  f"  {'-' * 31}]|{' ' * 31}  1.00  b\n",
                  "Bases 2,100 to 4,100 match ctg1 from 11,500 to 13,500, reverse strand (1 hit):\n"
                  f"  {' ' * 31}|[{'-' * 31}  1.00  d\n", "Not drawn: 1 hit with outliers")

    def test_the_pileup_of_a_false_pair_marks_its_hit(self):
        self.says("d a --overlaps in.paf",
                  "Bases 0 to 1,500 are laid out on ctg1 from 9,000 to 10,500, forward strand",
                  "Bases 2,000 to 3,200 match ctg1 from 1,500 to 2,700, forward strand (1 hit):\n"
                  f"* {' ' * 21}[{'-' * 12}]{' ' * 29}  1.00  a\n")

    def test_weak_hits_are_told_from_strong_ones(self):
        sparse = "".join(PAF).replace("\t1200\t1200\t", "\t360\t1200\t")
        self.write("sparse.paf", sparse)
        text = self.says("d a --overlaps sparse.paf", "(1 hit, 1 weak):\n",
                         "2,000 to 3,200 of the first have a hit of quality 0.30: weak",
                         f"* {' ' * 21}[{'~' * 12}]{' ' * 29}  0.30  a\n", "below 0.80 is weak")
        self.assertRegex(text, r"\n  -{16} +1.00  c\n")
        self.says("a b --overlaps sparse.paf", "quality 1.00: strong, and trusted")
        self.says("a x --overlaps in.paf", "1.00: strong, but not trusted, since both clones go on")

    def test_a_contig_of_a_result_without_an_audit(self):
        self.says("ctg1", "ctg1 is a line of 15,000 bp, with 4 clones at a mean depth of 1.60",
                  "is at 1,250, spanned by 1 clone", "weakest point:\n  a, on ctg1 from 0 to",
                  "Its left end stops for a cause that the result does not record")
        self.refused("no clone 'ctg1'", "explain", "r", "ctg1", "a")

    def test_a_clone_and_a_contig_of_one_name_are_both_told(self):
        self.write("r.edits.tsv", EDITS.replace("\tu\t", "\tctg1\t"))
        self.says("ctg1", "ctg1 (3,000 bp) is an outlier", "same name.\nctg1 is a line")

    def test_a_circle_has_no_seam(self):
        for turn in range(0, 15000, 1250):
            head = LAYOUT[:LAYOUT.index("ctg1\t0")].replace("linear", "circular")
            moved = [[row[0], str(start), str(start + 6000), *row[3:]] for row in rows(LAYOUT)
                     for start in [(int(row[1]) + turn) % 15000]]
            self.write("r.layout.tsv", head + "".join("\t".join(row) + "\n" for row in moved))
            self.assertRegex(self.says("c"), "before: a.*1,500 bp\n.*before: b.*\n.*after:  d")
            self.says("x --overlaps in.paf", f"from {(2000 + turn) % 15000:,} ", "(2 hits)")
            self.says("b d", "1,000 bp apart")

    def test_an_unknown_name_gets_suggestions(self):
        self.write("r.edits.tsv", EDITS.replace("\tu\t", "\tm1401/77/0_3000\t"))
        for typed in ("m1401/78/0_3000", "M1401/77/0_3000", "/77/", "m1401/77/0_3000 RQ=0.8"):
            self.refused("did you mean 'm1401/77/0_3000'?", "explain", "r", "a", typed)
        self.refused("no clone 'zzzzzzzz'; its names are like 'a'", "explain", "r", "zzzzzzzz")

    def test_refusals(self):
        self.refused("two different clones", "explain", "r", "a", "a")
        self.refused("would replace an input",
                     "explain", "r", "a", "--overlaps", "in.paf", "-o", "in.paf")
        bare = self.cloneline("graph", "in.paf").stdout
        for message, text in {"the names do not match the result": "p\tq\n",
                              "7 overlapping pairs, but": "".join(PAF[1:]),
                              "has no coordinates": bare}.items():
            self.refused(message, "explain", "r", "a", "--overlaps", "-", stdin=text)
        self.write("r.edits.tsv", EDITS.replace("\tu\t", "\tb\t"))
        self.refused("'b' is both laid out and an outlier", "explain", "r", "a")

    def test_the_stored_filters_apply(self):
        self.cloneline("order", "in.paf", "--min-span", "1300", "-o", "r")
        self.says("a d --overlaps in.paf", "In the input they do not overlap")

    def test_a_stretch_without_a_place_is_named(self):
        self.says("u --overlaps in.paf", "Bases 0 to 600 match outliers",
                  "Bases 0 to 3,000 match no laid-out clone")
        self.says("d --overlaps in.paf", "Bases 3,200 to 6,000 match no laid-out clone")

    def test_a_real_chimera(self):
        """Its parts lie at the two ends of the region."""
        self.cloneline("order", EXAMPLE, "-o", "r")
        name = next(row[1] for row in rows(self.read("r.edits.tsv")) if "/158367/" in row[1])
        text = self.cloneline("explain", "r", name, "--overlaps", EXAMPLE).stdout
        starts = [int(start.replace(",", "")) for start in
                  re.findall(r"^Bases .* match ctg1 from ([\d,]+) .*sample drawn", text, re.M)]
        self.assertEqual(len(starts), 2)
        self.assertAlmostEqual(abs(starts[0] - starts[1]), 310000, delta=20000)
        self.assertIn("#        .../158367/7358_17711\n", text)
        self.assertIn(f"... stands for {name.split('/')[0]}\n", text)


class InRanksTest(ExplainTest):
    def solve(self, fix, edges):
        self.cloneline("solve", "--fix", fix, self.write("in.tsv", edges), "-o", "r")
        return rows(self.read("r.edits.tsv"))

    def test_a_clone_that_closes_a_ring(self):
        edits = self.solve("outliers", path_graph(5) + "c4\tc0\n")
        text = self.says(f"{edits[0][1]} --overlaps in.tsv", "is in conflict",
                         "5 clones would form a forbidden subgraph (hole)")
        self.assertCountEqual(re.findall(r"^  (c\d)$", text, re.M), [f"c{i}" for i in range(5)])

    def test_three_ends(self):
        for edges, ends in (("c a\nc b\nc d\na x\nb y\nd z", "xyz"),
                            ("a b\nb c\nc a\na x\nb y\nc z", "xyz"),
                            ("a b\nb c\nc a\na x\nb x\nb y\nc y\nc z\na z", "xyz"),
                            ("x p\np c\nc q\nq y\nu x\nu p\nu c\nu q\nu y\nc z", "xyz")):
            edits = self.solve("outliers", tabbed(edges))
            text = self.says(f"{edits[0][1]} --overlaps in.tsv")
            self.assertCountEqual(re.search(r"ends: (.), (.) and (.)", text).groups(), ends)

    def test_a_clone_without_edits(self):
        self.solve("false", path_graph(4))
        self.says("c1 --overlaps in.tsv", "in ranks", "all agree with the layout")

    def test_a_circle_is_not_blamed_on_an_outlier(self):
        self.solve("outliers", path_graph(4) + "c3\tc0\nx\tc0\n")
        self.write("r.layout.tsv", tabbed("""
            #cloneline-layout 1 unit=rank min_overlap=1
            #contig ctg1 4 circular
            #columns contig start end clone score strand keep_start keep_end role""")
                   + "".join(f"ctg1\t{i}\t{i + 2}\tc{i}\t60\t.\t.\t.\ttiling\n" for i in range(4)))
        self.write("r.edits.tsv",
                   EDITS[:EDITS.index("outlier")] + tabbed("outlier x . unplaced engine ."))
        self.says("x --overlaps in.tsv", "1 clone on ctg1 from 0 to 2", "no forbidden subgraph")

    def test_every_edit_of_a_minimum_repair_has_a_witness(self):
        chance, checked = random.Random(6), 0
        for fix in ("outliers", "false", "missing") * 4:
            edges = {pair for pair in itertools.combinations("abcdefghi", 2)
                     if chance.random() < 0.35}
            edits = self.solve(fix, "".join(f"{a}\t{b}\n" for a, b in sorted(edges)))
            for edit in edits:
                asked = [name for name in edit[1:3] if name != "."]
                text = self.says(" ".join(asked) + " --overlaps in.tsv", "would form a forbidden")
                members = set(re.findall(r"^  ([a-i])\b", text, re.M))
                self.assertLessEqual(set(asked), members)
                others = {tuple(e[1:3]) for e in edits if e != edit and fix != "outliers"}
                among = "".join(f"{a}\t{b}\n" for a, b in edges ^ others if {a, b} <= members)
                verdict = self.cloneline("check", "-", stdin=among, status=1).stdout.split()
                self.assertCountEqual(verdict[2:], members)
                checked += 1
        self.assertGreater(checked, 12)
