"""The audit of the contigs, as order stores it and as export, explain, report and verify use it."""
import re

from harness import CommandTest, path_graph, rows, tabbed
from made_inputs import CROSSING, shotgun
from test_export import HEAD, ExportTest
from test_report import Page


def table(test, prefix="out"):
    text = test.cloneline("export", "--to", "contigs", prefix).stdout
    return [dict(zip(text[1:].split("\n")[0].split("\t"), row)) for row in rows(text)]


class Crossing(CommandTest):
    def setUp(self):
        super().setUp()
        self.cloneline("order", self.write("in.paf", shotgun(CROSSING)), "-o", "out")
        self.layout = self.read("out.layout.tsv")
        self.links = [line.split("\t")[1:] for line in self.layout.split("\n")
                      if line.startswith("#link")]

    def test_the_table_has_four_flanks_and_a_repeat(self):
        *flanks, repeat = table(self)
        self.assertEqual([sorted([c["left"], c["right"]]) for c in flanks],
                         [["molecule", "repeat"]] * 4)
        self.assertEqual([repeat["left"], repeat["right"], repeat["deepest"]],
                         ["fork", "fork", "36"])
        self.assertEqual({c["discordant"] for c in flanks}, {"0"})
        sides = [[end.split(":")[0] for end in repeat[f"{side}_links"].split(",")]
                 for side in ("left", "right")]
        self.assertCountEqual(sides, [["ctg1", "ctg3"], ["ctg2", "ctg4"]])
        for c in flanks:
            inner, outer = ("left", "right") if c["left"] == "repeat" else ("right", "left")
            self.assertRegex(c[f"{inner}_links"], "^ctg5:(left|right)$")
            self.assertEqual(c[f"{outer}_links"], ".")

    def test_a_walk_through_the_gfa_is_as_long_as_the_molecule(self):
        lines = rows(self.cloneline("export", "--to", "gfa", "out").stdout)
        length = {f[1]: int(f[3][len("LN:i:"):]) for f in lines if f[0] == "S"}
        links = {f[1]: f for f in lines if f[0] == "L"}
        inner = {c["contig"]: "+" if c["right"] == "repeat" else "-" for c in table(self)[:4]}
        self.assertEqual({name: f[2] for name, f in links.items()}, inner)
        for a, b, whole in ("ctg1", "ctg2", 130000), ("ctg3", "ctg4", 90000):
            self.assertNotEqual(links[a][4], links[b][4])
            shared = int(links[a][5][:-1]) + int(links[b][5][:-1])
            self.assertEqual(length[a] + length["ctg5"] + length[b] - shared, whole)

    def test_explain_and_report_have_the_links(self):
        text = self.cloneline("explain", "out", "ctg5").stdout
        self.assertEqual(text.count("stops at a fork"), 2)
        self.assertEqual(len(self.links), 4)
        for name, side, _, _, overlap, hits in self.links:
            self.assertIn(f"the {side} end of {name}, sharing {int(overlap):,} bp ({hits} trusted",
                          text)
        page = Page(self.cloneline("report", "out").stdout)
        names, sides = page.lines("contig-names"), ["left", "right"]
        self.assertEqual([[names[a], sides[i], names[b], sides[j], str(overlap), str(hits)]
                          for a, i, b, j, overlap, hits in page.table("links")], self.links)

    def test_threads_and_the_order_of_lines_change_nothing(self):
        lines = self.read("in.paf").splitlines(True)[::-1]
        for threads in "1", "3":
            done = self.cloneline("order", "-t", threads, "-", stdin="".join(lines))
            self.assertEqual(done.stdout, self.layout)

    def test_a_result_without_an_audit_gives_what_its_rows_show(self):
        unknown = dict.fromkeys("left right left_links right_links pairs discordant".split(), ".")
        expected = [c | unknown for c in table(self)]
        self.write("out.layout.tsv", re.sub("#(audit|link).*\n", "", self.layout))
        self.assertEqual(table(self), expected)
        self.assertIn("(100.00%)", self.cloneline("verify", "out", "in.paf").stderr)

    def edit(self, pattern, new):
        edited, count = re.subn(pattern, new, self.layout, count=1)
        self.assertEqual(count, 1)
        self.write("out.layout.tsv", edited)

    def test_bad_lines_are_refused_and_unknown_settings_are_not(self):
        for pattern, new, message in [
                ("#audit\tctg1", "#audit\tctg9", "line 7: contig 'ctg9' has no #contig line"),
                ("#audit.*", "#audit", "line 7: contig '' has no #contig line"),
                (r"depth=\S+", "depth=7", "line 7: depth must be a number with two decimals"),
                ("weakest=", "weakest=-", "line 7: weakest must be a whole number"),
                ("=molecule", "=moon", "line 7: 'moon' is not a cause"),
                ("discordant=0", "discordant=99999999", "line 7: discordant must be at most"),
                ("#link\tctg1", "#link\tctg9", "line 12: contig 'ctg9' has no #contig line"),
                (r"(#link\tctg1\t)\w+", r"\1up", "line 12: the end of a link must be 'left' or"),
                (r"(#link.*)\t\d+\n", r"\1\n", "line 12: #link needs")]:
            with self.subTest(message):
                self.edit(pattern, new)
                self.refused(f"out.layout.tsv: {message}", "export", "--to", "contigs", "out")
        self.edit("depth=", "colour=red\tdepth=")
        self.cloneline("verify", "out", "in.paf")

    def test_verify_holds_the_audit_against_the_rows(self):
        for pattern, new, message in [
                ("depth=", "depth=1", "the depth of ctg1 is not the mean"),
                (r"weakest=\d+", "weakest=99", "ctg1 has weakest=99, but the depth at"),
                ("weakest_at=", "weakest_at=9999", "lies beyond it"),
                (r"(#link.*)\t\d+(\t\d+\n)", r"\1\t99999\2", "ctg1 and ctg5 overlaps all of one")]:
            with self.subTest(message):
                self.edit(pattern, new)
                self.assertIn(message, self.cloneline("verify", "out", "in.paf", status=1).stdout)


class Geometry(CommandTest):
    def verify_with(self, change):
        """Orders a plain line, and verifies the result against hits that were changed."""
        self.paf = paf = shotgun([[("a", 60000)]])
        self.cloneline("order", "-", "-o", "out", stdin=paf)
        changed = "".join("\t".join(change(row)) + "\n" for row in rows(paf))
        done = self.cloneline("verify", "out", "-", stdin=changed)
        self.assertEqual(done.stdout, "verified\n")
        counts = re.search(r"strands of (\d+) of (\d+) pairs", done.stderr).groups()
        self.assertEqual(counts[1], table(self)[0]["pairs"])
        return int(counts[1]) - int(counts[0]), re.findall("warning: (.*)", done.stderr)

    def test_a_sound_layout_agrees_everywhere(self):
        self.assertEqual(self.verify_with(lambda row: row), (0, []))

    def test_a_clone_on_the_wrong_strand_is_named(self):
        def turn(row):
            for at in 0, 5:
                if row[at] == "m0.30000":
                    row[at + 2:at + 4] = str(5000 - int(row[at + 3])), str(5000 - int(row[at + 2]))
                    row[4] = "+-"[row[4] == "+"]
            return row
        discordant, warnings = self.verify_with(turn)
        start = next(r[1] for r in rows(self.read("out.layout.tsv")) if r[3] == "m0.30000")
        trusted = rows(self.cloneline("graph", "--trusted", "-", stdin=self.paf).stdout)
        self.assertEqual(discordant, sum("m0.30000" in pair[:2] for pair in trusted))
        self.assertEqual(discordant, 34)  # of 38 neighbours; overlaps of 500 bp are too short
        self.assertEqual(warnings, [f"hits contradict the places of 1 clone on ctg1:{start}-"
                                    f"{int(start) + 5000}, starting with m0.30000"])

    def test_a_join_of_the_wrong_length_is_found(self):
        def shorten(row):
            """The reads on the two sides of 30,000 overlap by 1 kb less."""
            later, earlier = (int(row[at][len("m0."):]) for at in (0, 5))
            if earlier < 30000 <= later and int(row[10]) > 2000:
                for at in 2, 7:
                    inner = at + (row[at] == "0")
                    row[inner] = str(int(row[inner]) + (-1000 if row[at] == "0" else 1000))
            return row
        discordant, (warning,) = self.verify_with(shorten)
        start, end = map(int, re.search(r"ctg1:(\d+)-(\d+)", warning).groups())
        self.assertEqual(discordant, 66)
        self.assertTrue(20000 < start < 30000 < end < 40000, warning)


class Warnings(ExportTest):
    def test_order_warns_of_a_collapsed_repeat_and_not_of_a_deep_molecule(self):
        flanks = [[(f"a{i}", 40000), ("repeat", 20000), (f"b{i}", 40000)] for i in range(4)]
        said = self.cloneline("order", "-", "-o", "out", stdin=shotgun(flanks)).stderr
        warning, = re.findall("warning: (.*)", said)
        self.assertRegex(warning, r"^ctg9 looks collapsed: it is 72 clones deep at \d+, against 18")
        self.assertEqual([c["warnings"] for c in table(self)], ["."] * 8 + ["deep"])
        apart = shotgun([[("a", 40000)], *[[("plasmid", 20000)]] * 4])
        self.assertNotIn("warning", self.cloneline("order", "-", stdin=apart).stderr)

    def test_order_warns_of_a_tandem_array_by_its_hits(self):
        paf = shotgun([[("a", 40000), *[("unit", 3000)] * 10, ("b", 40000)]])
        said = self.cloneline("order", "-", "-o", "out", stdin=paf).stderr
        self.assertIn("looks collapsed", said)
        stored = sum(int(c["discordant"]) for c in table(self) if c["discordant"] != ".")
        said = self.cloneline("verify", "out", "-", stdin=paf).stderr
        agreeing, pairs = map(int, re.search(r"strands of (\d+) of (\d+)", said).groups())
        self.assertEqual(stored, pairs - agreeing)
        self.assertGreater(stored, 50)
        self.assertEqual([c[side] for c in table(self) for side in ("left", "right")]
                         .count("molecule"), 2)

    def test_many_contigs_take_few_lines(self):
        contigs = "".join(f"#contig ctg{c} 20000 linear\n" for c in range(9))
        lines = [f"ctg{c} {start} {start + 10000} r{c}.{i} 60 + 0 10000 tiling\n" for c in range(9)
                 for i, start in enumerate([0] * 25 + [5000] * (c > 0) + [10000] * 25
                                           if c < 7 else [0, 5000, 10000])]
        audit = "#audit ctg7 pairs=500 discordant=50\n#audit ctg8 pairs=900 discordant=50"
        self.store(tabbed(HEAD.format(contigs + audit) + "".join(lines)))
        said = self.cloneline("report", "out").stderr
        self.assertEqual(re.findall("warning: (.*)", said), [
            "ctg0 hangs on one short overlap at 10000, though its median depth is 25",
            "ctg1 hangs on one clone at 10000, though its median depth is 25",
            "ctg2 hangs on one clone at 10000, though its median depth is 25",
            "in all, 8 contigs are in doubt; export --to contigs lists them"])
        self.assertEqual([c["warnings"] for c in table(self)], ["thin"] * 7 + ["discordant", "."])
        self.assertIn("may be a misjoin.\n\nOver its weakest point:\n  r1.25, on ctg1 from 5,000 "
                      "to 15,000\n\n", self.cloneline("explain", "out", "ctg1").stdout)

    def test_ranks_have_a_depth_and_a_weakest_point(self):
        # `order` gives each end a rank of its own: 13 ranks of clone over 9 of contig.
        for depth, *words in ("1.44", "order"), ("2.00", "check"), ("2.00", "solve", "--fix=false"):
            self.cloneline(*words, "-", "-o", "out", stdin=path_graph(5))
            c, = table(self)
            self.assertEqual([c[key] for key in ("clones", "depth", "weakest", "left", "pairs")],
                             ["5", depth, "1", ".", "."])
            self.assertIn(f"#audit\tctg1\tdepth={depth}\tweakest=1\t", self.read("out.layout.tsv"))
