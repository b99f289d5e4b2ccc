"""--min-weight, and the warning about probabilities."""
import json

from harness import CommandTest, rows

PAIRS = "a b 12.3\nb c 0.1\nc d -4\nd e\n"


class MinWeight(CommandTest):
    def kept(self, text, least):
        printed = self.cloneline("graph", "-", "--min-weight", least, stdin=text).stdout
        return " ".join(sorted("".join(f[:2]) for f in rows(printed)))

    def test_a_weight_at_the_bound_passes_and_every_clone_stays(self):
        for least, expected in [("-1e300", "ab bc cd de"), ("-4", "ab bc cd de"), ("0", "ab bc de"),
                                (".1", "ab bc de"), ("0.1001", "ab c de"), ("+1.", "ab c de"),
                                ("123E-1", "ab c d e")]:
            with self.subTest(least):
                self.assertEqual(self.kept(PAIRS, least), expected)

    def test_hits_with_coordinates_are_left_alone(self):
        self.assertEqual(self.kept("a\t900\t0\t500\t+\tb\t900\t400\t900\t500\t500\t0\n", "1e9"),
                         "ab")

    def test_the_summary_records_it_and_verify_applies_it(self):
        self.write("in", PAIRS)
        for least, removed in ("0", 1), ("-.35e1", 1), ("0.30000000000000004", 2), ("1e-60", 1):
            said = self.cloneline("order", "in", "--min-weight", least, "-o", "out").stderr
            self.assertIn(f"--min-weight removed {removed} pair", said)
            summary = json.loads(self.read("out.summary.json"))
            self.assertEqual(summary["options"]["min-weight"], float(least))
            self.assertEqual(summary["skipped"]["below_weight"], removed)
            self.cloneline("verify", "out", "in")
            self.cloneline("verify", "out", "in", "--min-weight", least)
            self.refused("not made with this --min-weight", "verify", "out", "in", "--min-weight=5")
        self.cloneline("order", "in", "-o", "out")
        self.refused("not made with this --min-weight", "verify", "out", "in", "--min-weight=0")

    def test_refusals(self):
        for value in "nan", "inf", "1e999", "1,5", "0x10", "e5", "1e", ".", "1 ", "1e+-2":
            self.refused("must be a finite number", "order", "-", "--min-weight", value)
        for value in "12.4", "1e300":
            self.refused("no overlaps are left after --min-weight", "order", "-", "--min-weight",
                         value, stdin=PAIRS)

    def test_only_probabilities_get_the_warning(self):
        for weights, warned in [("1e-12 3e-20 0.02", True), ("1e-80 1e-90 1e-70", True),
                                ("0.9 0.4 0.001", False), ("12 0.001 0.001", False),
                                ("0 0 1", False), ("-12 -20 -9", False)]:
            text = "a b {}\nb c {}\nc d {}\n".format(*weights.split())
            said = self.cloneline("order", "-", stdin=text).stderr
            self.assertEqual("give -log10 of each" in said, warned, weights)
