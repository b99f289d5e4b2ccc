"""solve: its answers, its exit statuses, stopping it, and what verify makes of its results."""
import itertools
import json
import random
import signal
import subprocess
import time

from harness import INPUT_DEFAULTS, PROGRAM, CommandTest, path_graph, rows, tabbed

HEXAGON = path_graph(6) + "c5\tc0\n"
# --fix, the kind and reason of its edits, and the minimum for the hexagon.
PROBLEMS = [("outliers", "outlier", "conflict", 1), ("false", "false", "conflict", 1),
            ("missing", "missing", "implied", 3)]


def hard_graph():
    """So far from an interval graph that no search will finish."""
    draw = random.Random(1)
    return "".join(f"c{a}\tc{b}\n" for a, b in itertools.combinations(range(120), 2)
                   if draw.random() < 0.3)


class Solve(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("hexagon", HEXAGON)
        self.write("hard", hard_graph())

    def verified_summary(self, graph):
        self.cloneline("verify", "out", graph)
        return json.loads(self.read("out.summary.json"))

    def solve(self, graph, fix, *options):
        self.cloneline("solve", "--fix", fix, graph, "-o", "out", *options)
        return self.verified_summary(graph)

    def test_minimum_of_each_kind(self):
        for (fix, kind, reason, cost), engine in itertools.product(PROBLEMS, ("auto", "fpt")):
            with self.subTest(fix=fix, engine=engine):
                summary = self.solve("hexagon", fix, "--engine", engine)
                self.assertEqual([summary[key] for key in ("cost", "lower_bound", "optimal")],
                                 [cost, cost, True])
                self.assertEqual(summary["options"], {
                    "fix": fix, "engine": engine, "k": None, "time-limit": None, "circular": False,
                    **INPUT_DEFAULTS})
                printed = self.cloneline("solve", "--fix", fix, "--engine", engine, "hexagon")
                self.assertEqual(printed.stdout, self.read("out.edits.tsv"))
                self.assertIn("the proven minimum", printed.stderr)
                self.assertEqual([(row[0], row[3], row[4]) for row in rows(printed.stdout)],
                                 [(kind, reason, "engine")] * cost)

    def test_an_interval_graph_needs_no_edit(self):
        self.write("path", path_graph(5) + "alone\n")
        for fix, *_ in PROBLEMS:
            summary = self.solve("path", fix, "-k0")
            self.assertEqual((summary["cost"], summary["optimal"]), (0, True))

    def test_coordinates_play_no_part(self):
        self.write("paf", tabbed("\n".join(f"c{i} 900 500 900 + c{(i + 1) % 6} 900 0 400 400 400 0"
                                           for i in range(6))))
        for fix, _, _, cost in PROBLEMS:
            self.assertEqual(self.solve("paf", fix)["cost"], cost)
            self.assertIn("unit=rank", self.read("out.layout.tsv"))

    def test_k_decides(self):
        for fix, _, _, cost in PROBLEMS:
            with self.subTest(fix):
                self.assertEqual(self.solve("hexagon", fix, "-k", str(cost))["options"]["k"], cost)
                before = self.stored("out")
                done = self.cloneline("solve", "--fix", fix, "-k", str(cost - 1), "hexagon",
                                      "-o", "out", status=1)
                self.assertIn(f"no repair with at most {cost - 1} ", done.stderr)
                self.assertEqual((done.stdout, self.stored("out")), ("", before))

    def test_approx_is_within_its_ratio(self):
        summary = self.solve("hard", "outliers", "--engine", "approx")
        self.assertLessEqual(summary["cost"], 8 * summary["lower_bound"])

    def test_threads_and_line_order_change_nothing(self):
        self.write("reversed", "".join(reversed(HEXAGON.splitlines(True))))
        for fix, *_ in PROBLEMS:
            self.solve("hexagon", fix, "-t1")
            first = self.stored("out")
            self.solve("reversed", fix, "-t3")
            self.assertEqual(self.stored("out"), first)

    def test_the_time_limit_gives_the_best_at_hand(self):
        for fix, *_ in PROBLEMS:
            with self.subTest(fix):
                summary = self.solve("hard", fix, "--engine", "fpt", "--time-limit", "0.05")
                self.assertIs(summary["optimal"], False)
                self.assertLess(summary["lower_bound"], summary["cost"])

    def test_the_time_limit_leaves_k_undecided(self):
        done = self.cloneline("solve", "--fix", "outliers", "--engine", "fpt", "-k", "60",
                              "--time-limit", ".05", "hard", "-o", "out", status=3)
        self.assertIn("undecided", done.stderr)
        self.assertEqual(self.files(), ["hard", "hexagon"])

    def test_the_time_limit_is_recorded_in_milliseconds(self):
        for given, recorded in [("90", 90), ("7.", 7), ("10.050", 10.05), ("8.0001", 8.001),
                                ("4000000", 4000000)]:
            options = self.solve("hexagon", "false", "--time-limit", given)["options"]
            self.assertEqual(options["time-limit"], recorded)

    def interrupted(self, *options):
        """The exit status of a run that gets one SIGINT in its search."""
        for pause in (0.2, 1, 5):
            with subprocess.Popen([PROGRAM, "solve", "--fix", "outliers", "--engine", "fpt", "hard",
                                   "-o", "out", "--time-limit", "100", *options], cwd=self.folder,
                                  stderr=subprocess.PIPE,
                                  preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                                  ) as run:
                time.sleep(pause)
                run.send_signal(signal.SIGINT)
                # Otherwise the signal came before the search began.
                if b"stopping the search" in run.communicate(timeout=50)[1]:
                    return run.returncode
        self.fail("the search was never stopped")

    def test_an_interrupt_stops_the_search(self):
        self.assertEqual(self.interrupted("-k", "60"), 3)
        self.assertEqual(self.files(), ["hard", "hexagon"])
        self.assertEqual(self.interrupted(), 0)
        self.assertIs(self.verified_summary("hard")["optimal"], False)

    def test_bad_usage(self):
        limits = ("0", "0.000", ".", "-1", "1e3", "nan", "1,5", "1.5.", "5s", "4000000.001",
                  "18446744073709551617")
        for message, line in [
            ("needs the option fix", ""),
            ("fix must be outliers, false or missing, not 'all'", "--fix all"),
            ("engine must be auto, fpt or approx", "--fix false --engine fast"),
            ("approx can only fix outliers", "--fix missing --engine approx"),
            ("k must be a whole number", "--fix false -k -1"),
            ("k must be a whole number", "--fix false -k 4294967295"),
            ("unknown option '--linear'", "--fix false --linear"),
            *[("time-limit must be seconds", f"--fix false --time-limit {s}") for s in limits],
        ]:
            with self.subTest(line):
                self.refused(message, "solve", "absent", "-o", "out", *line.split())

    def test_verify_holds_the_summary_against_the_ledger(self):
        self.solve("hexagon", "missing", "-k", "3", "--engine", "fpt")
        good = json.loads(self.read("out.summary.json")) | {"lower_bound": 3, "optimal": True}
        for status, change, message in [
            (0, {"lower_bound": 2, "optimal": False}, "verified"),
            (1, {"cost": 2}, "gives cost as 2, but it is 3"),
            (1, {"lower_bound": 4, "optimal": False}, "lower bound, 4, is above the cost, 3"),
            (1, {"lower_bound": 2}, "optimal as true, but the lower bound is not the cost"),
            (1, {"optimal": False}, "optimal as false, but the lower bound is the cost"),
            (1, {"options": {"fix": "false"}}, "only false edits, but the ledger has missing"),
            (1, {"options": {"fix": "missing", "k": 2}}, "above the option k, 2"),
            (2, {"options": {"fix": None}}, "options.fix is absent"),
            (2, {"options": {"fix": "null"}}, "fix must be"),
            (2, {"optimal": "true"}, "optimal must be true or false"),
            (2, {"optimal": 1}, "optimal must be true or false"),
            (2, {"cost": 3.5}, "cost must be a whole number"),
            *[(2, {key: []}, f"{key} is absent")
              for key in ("cost", "lower_bound", "optimal", "search_nodes")],
        ]:
            with self.subTest(change):
                self.write("out.summary.json", json.dumps(good | change))
                done = self.cloneline("verify", "out", "hexagon", status=status)
                self.assertIn(message, done.stdout + done.stderr)

    def test_verify_refuses_a_circle(self):
        self.solve("hexagon", "false")
        self.write("out.layout.tsv", self.read("out.layout.tsv").replace("linear", "circular"))
        self.assertIn("solve works on a line",
                      self.cloneline("verify", "out", "hexagon", status=1).stdout)
