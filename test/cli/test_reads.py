"""--reads: what the result says of the bases, and the files that are refused."""
import gzip
import json
import os
import re

import made_inputs
from harness import CommandTest, rows

PAF, FASTA = made_inputs.two_copies()


def molecule(name):
    return name.split(".")[0]


class ReadsTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("paf", PAF)
        self.write("fa", FASTA)

    def refuted(self, prefix):
        return {(row[1], row[2]): int(row[-1].partition(";sites=")[2])
                for row in rows(self.read(f"{prefix}.edits.tsv")) if ";sites=" in row[-1]}

    def test_the_ledger_counts_the_sites_and_needs_no_reads_later(self):
        self.cloneline("order", "paf", "--reads", "fa", "-o", "r")
        (self.folder / "fa").unlink()
        layout = rows(self.read("r.layout.tsv"))
        self.assertEqual(len({(row[0], molecule(row[3])) for row in layout}), 2)
        self.assertEqual(len({row[0] for row in layout}), 2)
        refuted = self.refuted("r")
        self.assertEqual({(molecule(a), molecule(b)) for a, b in refuted}, {("m0", "m1")})
        self.assertEqual(refuted["m0.35000", "m1.37000"], 3)
        summary = json.loads(self.read("r.summary.json"))
        self.assertTrue(summary["options"]["reads"])
        self.assertEqual(summary["bases"], {"refuted": len(refuted), "restored": 0})
        self.cloneline("verify", "r", "paf")
        self.assertIn("differ at 3 sites",
                      self.cloneline("explain", "r", "m0.35000", "m1.37000").stdout)

    def test_the_end_of_a_run_is_no_site(self):
        self.write("fa", made_inputs.two_copies(beside="GTGTGTGT")[1])
        self.cloneline("order", "paf", "--reads", "fa", "-o", "r")
        self.assertEqual(self.refuted("r"), {})

    def test_verify_refuses_sites_from_a_run_without_reads(self):
        self.cloneline("order", "paf", "--reads", "fa", "-o", "r")
        self.write("r.summary.json",
                   self.read("r.summary.json").replace('"reads": true', '"reads": false'))
        done = self.cloneline("verify", "r", "paf", status=1)
        self.assertIn("sites", done.stdout + done.stderr)

    def test_solve_leaves_refuted_pairs_out_of_the_cost(self):
        for fix in "outliers", "false", "missing":
            with self.subTest(fix):
                self.cloneline("solve", "--fix", fix, "--time-limit", "1", "paf", "--reads", "fa",
                               "-o", fix)
                self.cloneline("verify", fix, "paf")
                summary = json.loads(self.read(f"{fix}.summary.json"))
                refuted, restored = len(self.refuted(fix)), summary["bases"]["restored"]
                edits = [row for row in rows(self.read(f"{fix}.edits.tsv"))
                         if row[0] == fix.removesuffix("s")]
                self.assertGreater(refuted + restored, 500)
                self.assertEqual(summary["cost"],
                                 len(edits) + restored - refuted * (fix == "false"))

    def test_any_form_of_the_reads_gives_one_result(self):
        records = re.findall(">(.*)\n(.*)\n", FASTA)
        (self.folder / "a.gz").write_bytes(gzip.compress("".join(
            f"@{name} note\n{bases.lower()}\n+\n{'I' * len(bases)}\n"
            for name, bases in records[::-2]).encode()))
        (self.folder / "b.bam").write_bytes(made_inputs.unaligned_bam(dict(records[-2::-2])))
        self.cloneline("order", "paf", "--reads", "fa", "-o", "one")
        self.cloneline("order", "paf", "--reads", "a.gz", "--reads", "b.bam", "-o", "two")
        self.cloneline("order", "paf", "--reads", "-", "-o", "pipe", stdin=FASTA + ">spare\nAC\n")
        self.assertEqual(self.stored("two")[:2], self.stored("one")[:2])
        self.assertEqual(self.stored("pipe")[:2], self.stored("one")[:2])

    def test_reads_that_do_not_fit_the_overlaps_are_refused(self):
        name, bases, rest = FASTA.split("\n", 2)
        for message, text in (
                ("'m0.-4500'", rest),
                ("bad: line 1: 'm0.-4500' has 499 bases, but 500", f"{name}\n{bases[1:]}\n{rest}"),
                ("bad: line 3: a second sequence is named", f"{name}\n{bases}\n{FASTA}"),
                ("bad: line 1: base 1 of 'm0.-4500'", f"{name}\n-{bases[1:]}\n{rest}")):
            self.write("bad", text)
            for command in "order", "outliers":
                self.refused(message, command, "paf", "--reads", "bad", "-o", "out")

    def test_other_faults_are_named(self):
        self.write("edges", made_inputs.edges(PAF))
        self.refused("coordinates", "order", "edges", "--reads", "fa")
        self.refused("absent: cannot open", "order", "paf", "--reads", "absent")
        self.refused("would replace an input", "outliers", "paf", "--reads", "fa", "-o", "fa")
        self.refused("nowhere: cannot make a temporary file", "order", "paf", "--reads", "fa",
                     env={**os.environ, "TMPDIR": "nowhere"})

    def test_the_temporary_file_is_not_left(self):
        self.cloneline("order", "paf", "--reads", "fa", env={**os.environ, "TMPDIR": "."})
        self.assertEqual(self.files(), ["fa", "paf"])
