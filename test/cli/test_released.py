"""Results that release 0.1.0 stored, in every subcommand that reads one."""
import json
import re
import shutil

from harness import CommandTest, rows
from released import CLEAN, FOLDER, INVENTED, LINE, MISSED, READS, RING, RUNS, fasta, reverse
from test_report import Page

IN_BASES = ("bases", "reference", "collapsed")
INPUTS = {prefix: next(word for word in words if "." in word) for prefix, words in RUNS.items()}


def sequences(text):
    records = (record.split("\n", 1) for record in text.split(">")[1:])
    return {header.split()[0]: bases.replace("\n", "") for header, bases in records}


class Released(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(FOLDER, self.folder, dirs_exist_ok=True)
        self.write("reads.fa", fasta(READS))

    def layout(self, prefix):
        return rows(self.read(f"{prefix}.layout.tsv"))

    def edits(self, prefix, kind):
        return [row[1:] for row in rows(self.read(f"{prefix}.edits.tsv")) if row[0] == kind]

    def contigs(self, prefix):
        """Name, length, shape, number of clones and mean depth, from the stored rows."""
        for name, length, shape in re.findall(r"^#contig\t(.*)\t(.*)\t(.*)$",
                                              self.read(f"{prefix}.layout.tsv"), re.M):
            spans = [int(row[2]) - int(row[1]) for row in self.layout(prefix) if row[0] == name]
            yield [name, length, shape, str(len(spans)), f"{sum(spans) / int(length):.2f}"]

    def export(self, to, *words):
        return self.cloneline("export", "--to", to, *words).stdout

    def test_the_files_are_of_that_release(self):
        for prefix, words in RUNS.items():
            summary = json.loads(self.read(f"{prefix}.summary.json"))
            self.assertEqual((summary["version"], summary["command"]), ("0.1.0", words[0]))

    def test_verify_passes_each_with_its_input_and_filters(self):
        for prefix, path in INPUTS.items():
            with self.subTest(prefix):
                counts = json.loads(self.read(f"{prefix}.summary.json"))["input"]
                done = self.cloneline("verify", prefix, path)
                self.assertEqual(done.stdout, "verified\n")
                self.assertIn(f"accounts for {counts['clones']} clones and {counts['pairs']} ",
                              done.stderr)
                self.assertEqual("(100.00%)" in done.stderr, prefix in ("bases", "reference"))
                self.assertEqual("warning: hits contradict" in done.stderr, prefix == "collapsed")
        self.assertIn("took 1 clone", self.cloneline("verify", "bases", "reads.paf").stderr)
        self.assertNotIn("took", self.cloneline("verify", "bases", "reads.paf", "--clones",
                                                "reads.fai").stderr)

    def test_verify_fails_one_that_lacks_an_edit(self):
        self.write("bases.edits.tsv", re.sub("false\t.*\n", "", self.read("bases.edits.tsv")))
        self.assertIn("the false overlap of {} and {} is not listed".format(*INVENTED),
                      self.cloneline("verify", "bases", "reads.paf", status=1).stdout)

    def test_the_table_of_contigs_has_depths_and_leaves_the_rest_unknown(self):
        for prefix in RUNS:
            with self.subTest(prefix):
                table = rows(self.export("contigs", prefix))
                self.assertEqual([row[:5] for row in table], list(self.contigs(prefix)))
                self.assertEqual({cell for row in table for cell in row[9:]}, {"."})
        # Reads of 4,000 start every 500, and span all but 250 at each end.
        self.assertEqual(rows(self.export("contigs", "reference"))[0][5], "7")
        self.assertEqual(rows(self.export("contigs", "check"))[0][5:9], ["1"] * 4)

    def test_bed_has_each_placed_clone_and_cuts_it_at_the_origin(self):
        for prefix in RUNS:
            with self.subTest(prefix):
                lengths = {row[0]: int(row[1]) for row in self.contigs(prefix)}
                expected = []
                for contig, start, end, clone, score, strand, *_, role in self.layout(prefix):
                    size, end = lengths[contig], int(end)
                    for i, j in [(int(start), min(end, size))] + [(0, end - size)] * (end > size):
                        expected.append([contig, str(i), str(j), clone, score, strand, str(i),
                                         str(j if role == "tiling" else i)])
                self.assertCountEqual(rows(self.export("bed", prefix)), expected)

    def test_gfa_has_the_contigs_and_closes_the_circles(self):
        for prefix in RUNS:
            with self.subTest(prefix):
                contigs = list(self.contigs(prefix))
                self.assertEqual(rows(self.export("gfa", prefix)), [
                    ["H", "VN:Z:1.0", "un:Z:bp" if prefix in IN_BASES else "un:Z:rank"],
                    *(["S", name, "*", f"LN:i:{length}", f"dp:f:{depth}", f"cl:i:{clones}"]
                      for name, length, _, clones, depth in contigs),
                    *(["L", row[0], "+", row[0], "+", "0M"]
                      for row in contigs if row[2] == "circular")])

    def test_the_drafts_are_the_molecules(self):
        draft = sequences(self.export("fasta", "--reads", "reads.fa", "bases"))
        self.assertEqual([len(bases) for bases in draft.values()], [len(RING), 10995, 3000])
        self.assertTrue(draft["ctg1"] in RING * 2)
        self.assertTrue(draft["ctg2"] in reverse(LINE))
        self.assertTrue(draft["ctg3"] == READS["alone"])
        # That release clipped what only the outermost clones hold.
        self.assertTrue(sequences(self.export("fasta", "--reads", "reads.fa", "reference"))
                        == {"ctg1": reverse(LINE)[500:-500]})

    def test_agp_and_gfa_spell_the_draft(self):
        for prefix in IN_BASES:
            with self.subTest(prefix):
                words = "--reads", "reads.fa", prefix
                draft, built = sequences(self.export("fasta", *words)), {}
                for contig, *_, clone, first, last, strand in rows(self.export("agp", *words)):
                    piece = READS[clone][int(first) - 1:int(last)]
                    built[contig] = built.get(contig, "") + (piece if strand == "+"
                                                             else reverse(piece))
                self.assertTrue(built == draft)
                self.assertTrue({row[1]: row[2] for row in rows(self.export("gfa", *words))
                                 if row[0] == "S"} == draft)
                self.assertEqual({row[0]: row[2] for row in rows(self.export("agp", prefix))},
                                 {row[0]: row[1] for row in self.contigs(prefix)})

    def test_export_refuses_what_a_result_does_not_hold(self):
        for prefix in RUNS:
            self.refused("made without --markers", "export", "--to", "markers", prefix)
            if prefix not in IN_BASES:
                self.refused("has no draft", "export", "--to", "agp", prefix)
                self.refused("has no draft", "export", "--to", "fasta", "--reads", "reads.fa",
                             prefix)

    def test_explain_tells_of_clones_pairs_and_contigs(self):
        cases = {
            ("bases", "chimera"): ["It is a chimera", "between its bases 2,498 and 2,500",
                                   "match ctg1 from 15,502 to 17,998", "ctg1 from 3,500 to 5,996"],
            ("bases", "foldback"): ["It is a foldback", "forward strand", "reverse strand"],
            ("bases", "r22"): ["from 23,504 across the origin to 3,496", "a circle of 24,000 bp"],
            ("bases", *MISSED): ["they share 2,996 bp", "Their overlap is missing"],
            ("bases", *INVENTED): ["Their overlap is false", "strong, but not trusted"],
            ("bases", "ctg2"): ["a line of 10,995 bp, with 17 clones", "does not record"],
            ("reference", "l3"): ["from 6,000 to 10,000, on the forward strand", "(10 hits"],
            ("ranks", *INVENTED): ["l8 lies on ctg2 from 9 to 24, in ranks", "forbidden subgraph"],
            ("deleted", "r42"): ["is an outlier", "A search for the cheapest repair", "(hole)"],
            ("solve", "b", "e"): ["they share 2 ranks", "4 clones would form a forbidden"],
            ("check", "c"): ["from 0 to 2", "It is in the minimum tiling path", "with 3 clones"]}
        for words, phrases in cases.items():
            with self.subTest(words):
                told = self.cloneline("explain", *words, "--overlaps", INPUTS[words[0]]).stdout
                for phrase in phrases:
                    self.assertIn(phrase, told)

    def test_the_report_holds_the_whole_result(self):
        for prefix in RUNS:
            with self.subTest(prefix):
                page = Page(self.cloneline("report", prefix).stdout)
                names, contigs = page.lines("names"), page.lines("contig-names")
                self.assertCountEqual(
                    [[contigs[row[1]], str(row[2]), str(row[3]), names[row[0]]]
                     for row in page.table("layout")], [row[:4] for row in self.layout(prefix)])
                for kind in "false", "missing":
                    self.assertEqual([[names[a], names[b]] for a, b in page.table(kind)],
                                     [row[:2] for row in self.edits(prefix, kind)])
                self.assertEqual([[names[row[0]], page.lines("reasons")[row[2]]]
                                  for row in page.table("outliers")],
                                 [[row[0], row[2]] for row in self.edits(prefix, "outlier")])
                shown = json.loads(page.blocks["summary"][0])
                stored = json.loads(self.read(f"{prefix}.summary.json"))
                del stored["version"]  # the page names the release that drew it
                for key, value in stored.items():
                    self.assertEqual({k: shown[key][k] for k in value} if isinstance(value, dict)
                                     else shown[key], value)

    def test_filter_drops_the_outliers_and_the_false_overlaps(self):
        for prefix, path, other in [("bases", "reads.paf", 5), ("deleted", "reads.paf", 5),
                                    ("ranks", "pairs.tsv", 1), ("collapsed", "ring.sam", 2),
                                    ("reference", "line.sam", 2), ("solve", "hole.tsv", 1),
                                    ("check", "line.tsv", -1)]:
            with self.subTest(prefix):
                outliers = {row[0] for row in self.edits(prefix, "outlier")}
                false = [set(row[:2]) for row in self.edits(prefix, "false")]
                kept = [row for row in rows(self.cloneline("filter", prefix, path).stdout)
                        if row[0][0] != "@"]
                self.assertEqual(kept, [row for row in rows(self.read(path)) if row[0][0] != "@"
                                        and not {row[0], row[other]} & outliers
                                        and {row[0], row[other]} not in false])

    def test_filter_picks_and_splits_the_artefacts(self):
        def filtered(*words):
            return sequences(self.cloneline("filter", *words, "bases", "reads.fa").stdout)

        self.assertEqual(list(filtered()), [*CLEAN, "alone"])
        self.assertEqual(list(filtered("--invert")), ["chimera", "foldback"])
        pieces = filtered("--split", "--invert")
        self.assertEqual(list(pieces), ["chimera_0_2498", "chimera_2500_5000", "foldback_0_2497",
                                        "foldback_2503_5000"])
        for name, bases in pieces.items():
            self.assertTrue(bases in RING or reverse(bases) in RING, name)
