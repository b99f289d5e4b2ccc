"""--markers: reading tables, the weights of pairs, and the order of the markers."""
import json
import random

from harness import CommandTest, rows, tabbed

LIST = tabbed("A m1\nB m1\nA m2\nB m2\nB m3\nC m3\nD")
MATRIX = "clone,m1,m2,m3\nA,1,1,0\nB,1,1,1\nC,0,0,1\nD,0,0,0\n"
GRAPH = [["A", "B", "2"], ["B", "C", "1"], ["D"]]


def ladder(count, prefix="c", ring=False):
    """Marker i is on clones i to i + 2."""
    return "".join(f"{prefix}{(i + j) % count}\t{prefix}m{i}\n"
                   for i in range(count if ring else count - 2) for j in range(3))


class Reading(CommandTest):
    def graph(self, text, *words):
        return sorted(rows(self.cloneline("graph", "--markers", "-", *words, stdin=text).stdout))

    def test_every_form_gives_the_same_pairs(self):
        cells = MATRIX.partition("\n")[2]
        forms = {
            "list": LIST,
            "repeated lines": LIST + LIST,
            "title and header": "Screen\n\nBAC name;Probe ID\n" + LIST.replace("\t", ";"),
            "markers first": "marker,clone\nm1,A\nm1,B\nm2,A\nm2,B\nm3,B\nm3,C\n,D\n",
            "row names": '"","clone","marker"\n' + "".join(
                f'"{i}",{line}\n' for i, line in enumerate(LIST.replace("\t", ",").split(), 1)),
            "matrix": MATRIX,
            "spaces": "The screen of last May\n" + MATRIX.replace(",", "  "),
            "spreadsheet": "\ufeffScreen;;;\r\n;;;\r\n" + MATRIX[5:].replace(",", ";")
                           .replace("\n", ";\r\n"),
            "blanks": MATRIX.replace("0", ""),
            "short rows": "clone,m1,m2,m3\nA,1,1\nB,1,1,1\nC,,,1\nD\n",
            "no corner": '"m1","m2","m3"\n' + cells,
            "numbered markers": ",0,1,2\n" + cells,
            "words": "clone,m1,m2,m3\n" + cells.replace("1", "TRUE").replace("0", "False"),
            "decimals": "clone,m1,m2,m3\n" + cells.replace("0", "0.0").replace("1", "1.0"),
            "transposed": "Marker,A,B,C,D\nm1,1,1,0,0\nm2,1,1,0,0\nm3,0,1,1,0\n",
        }
        for name, text in forms.items():
            with self.subTest(name):
                self.assertEqual(self.graph(text), GRAPH)

    def test_a_marker_may_have_the_name_of_a_clone(self):
        self.assertEqual(self.graph("A A\nB A\nB C\n"), [["A", "B", "1"]])

    def test_a_header_may_be_longer_than_a_block(self):
        count = 150000
        header = "".join(f",marker{i}" for i in range(count))
        text = f"clone{header}\nA{',0' * (count - 1)},1\nB{',1' * count}\n"
        self.assertEqual(self.graph(text), [["A", "B", "1"]])

    def test_bad_tables_are_refused(self):
        for text, message in [
                (MATRIX + "E,1,NA,0\n", "in: line 6: the cell under 'm2' must be 0, 1 or blank"),
                (MATRIX + "E,1,2,0\n", "line 6: the cell under 'm2'"),
                (MATRIX + "E,1,0\n", "line 6: the row has 3 fields, and the header 4"),
                (MATRIX + "E,1,0,0,1\n", "line 6: column 5 has '1', but no name"),
                (MATRIX + ",1,0,0\n", "line 6: a clone name is empty"),
                (MATRIX + '"E,1,0,0\n', "line 6: a quoted field does not end"),
                (MATRIX.partition("\n")[2], "line 1: a matrix needs a first row that names"),
                ("A m1 0.5\nB m1 0.7\n", "line 1: 3 fields: --markers takes one clone and one"),
                ("A m1\nB m2\n", "no two clones share a marker"),
                ("", "the input is empty")]:
            with self.subTest(message):
                self.refused(message, "order", "--markers", self.write("in", text), "-o", "out")

    def test_a_table_without_the_option_gets_a_warning(self):
        self.assertIn("give --markers", self.cloneline("order", "-", stdin=LIST).stderr)
        for words, text in (["--markers"], LIST), ([], LIST + "m1\tD\n"):
            self.assertNotIn("warning", self.cloneline("order", "-", *words, stdin=text).stderr)

    def test_a_marker_on_many_clones_counts_for_less(self):
        text = ladder(60) + "".join(f"c{i}\twide\n" for i in range(0, 60, 5))
        weight = {(a, b): float(w) for a, b, w in self.graph(text)}
        self.assertEqual([weight["c1", "c2"], weight["c1", "c3"], weight["c0", "c5"]], [2, 1, .25])
        self.assertEqual(self.graph(text, "--min-weight", "0.3"), self.graph(ladder(60)))

    def test_a_marker_on_thousands_makes_no_pairs_but_has_its_places(self):
        self.write("in", ladder(6000) + "".join(f"c{i}\talu\n" for i in range(6000)))
        said = self.cloneline("order", "--markers", "in", "-o", "out").stderr
        self.assertIn("1 marker on more than 100 clones, such as 'alu' on 6000", said)
        self.assertEqual(json.loads(self.read("out.summary.json"))["input"]["pairs"], 11997)
        table = rows(self.cloneline("export", "out", "--to", "markers").stdout)
        self.assertEqual({tuple(f[4:]) for f in table if f[0] == "alu"}, {("3", "6000", "2000")})


class Order(CommandTest):
    def table(self, text, *command):
        self.cloneline(*(command or ["order"]), "--markers", self.write("in", text), "-o", "out")
        self.cloneline("verify", "out", "in")
        return rows(self.cloneline("export", "out", "--to", "markers").stdout)

    def test_markers_are_in_order_where_their_clones_meet(self):
        table = self.table(ladder(30))
        names = [f"cm{i}" for i in range(28)]
        self.assertIn([f[0] for f in table], (names, names[::-1]))
        place = {f[3]: (int(f[1]), int(f[2])) for f in rows(self.read("out.layout.tsv"))}
        for name, *rest in table:
            starts, ends = zip(*(place[f"c{int(name[2:]) + j}"] for j in range(3)))
            self.assertEqual(rest, ["ctg1", str(max(starts)), str(min(ends)), "3", "3", "1"])

    def test_a_marker_across_the_origin_of_a_circle_has_one_place(self):
        table = self.table(ladder(30, ring=True), "solve", "--fix", "false", "--circular")
        self.assertIn("\tcircular\n", self.read("out.layout.tsv"))
        self.assertEqual([f[4:] for f in table], [["3", "3", "1"]] * 30)
        numbers = [int(f[0][2:]) for f in table]
        self.assertIn({(b - a) % 30 for a, b in zip(numbers, numbers[1:])}, ({1}, {29}))

    def test_a_marker_at_two_places_has_two_rows(self):
        twice = "".join(f"{clone}\ttwice\n" for clone in ("c9", "c10", "c11", "d5", "d6"))
        table = self.table(ladder(30) + ladder(20, "d") + twice, "order", "--min-weight", "1")
        self.assertEqual([[f[1], *f[4:]] for f in table if f[0] == "twice"],
                         [["ctg1", "3", "5", "2"], ["ctg2", "2", "5", "2"]])

    def test_a_marker_on_outliers_alone_has_no_place(self):
        hub = "".join(f"{clone}\tx{clone}\nx\tx{clone}\n" for clone in ("c10", "d10", "e10"))
        table = self.table(ladder(21) + ladder(21, "d") + ladder(21, "e") + hub + "x\tlost\n",
                           "solve", "--fix", "outliers")
        self.assertEqual(table[-1], ["lost", ".", ".", ".", "0", "0", "0"])

    def test_line_order_and_threads_change_nothing(self):
        rng = random.Random(1)
        lines = ladder(80).splitlines(True)
        lines += [f"c{c}\tr{m}\n" for m in range(9) for c in rng.sample(range(80), 7 + m)]
        self.cloneline("order", "--markers", "-", "-t1", "-o", "one", stdin="".join(lines))
        rng.shuffle(lines)
        self.cloneline("order", "--markers", self.write("half", "".join(lines[::2])), "-", "-t3",
                       "-o", "two", stdin="".join(lines[1::2]))
        self.assertEqual(self.stored("one"), self.stored("two"))

    def test_verify_checks_the_marker_lines(self):
        self.table(ladder(10))
        layout = self.read("out.layout.tsv")
        last = [line for line in layout.splitlines(True) if line.startswith("#marker")][-1]
        for line, message in [("", "has 7 #marker lines, but its clones give 8"),
                              (last.replace("\t3\n", "\t2\n"), "is not the one that its clones"),
                              (last.replace("cm", "other"), "stands where the clones put cm")]:
            self.write("out.layout.tsv", layout.replace(last, line))
            self.assertIn(message, self.cloneline("verify", "out", "in", status=1).stdout)
        for line, message in [("#marker\tm\n", "#marker needs a name"),
                              (last.replace("ctg1", "ctg9"), "'ctg9' has no #contig line"),
                              (last.replace("\t3\n", "\t0\n"), "must have '.' as its place")]:
            self.write("out.layout.tsv", layout.replace(last, line))
            self.refused(message, "export", "out", "--to", "markers")

    def test_a_result_without_markers_has_no_table(self):
        self.cloneline("order", "-", "-o", "out", stdin="a b\n")
        self.refused("made without --markers", "export", "out", "--to", "markers")
