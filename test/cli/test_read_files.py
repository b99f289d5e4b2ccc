"""The options that name files: several of them, BAM, and options that are given twice."""
import made_inputs
from harness import CommandTest, rows
from stored_example import BASES, PAF, store


def fasta(names):
    return "".join(f">{name}\n{BASES[name]}\n" for name in names)


class ReadFilesTest(CommandTest):
    def setUp(self):
        super().setUp()
        store(self)
        self.write("all.fa", fasta(BASES))
        self.write("ab.fa", fasta("ab"))
        self.rest = made_inputs.unaligned_bam({n: BASES[n] for n in "cdxu"} | {"lone": "ACG"})
        (self.folder / "rest.bam").write_bytes(self.rest)

    def draft(self, *files):
        options = [f"--reads={name}" for name in files]
        return self.cloneline("export", "r", "--to", "fasta", *options).stdout

    def test_reads_may_be_in_several_files_and_in_bam(self):
        self.assertEqual(self.draft("ab.fa", "rest.bam"), self.draft("all.fa"))
        export = "export", "r", "--to", "fasta", "--reads", "ab.fa"
        self.refused("all.fa: line 1: a second sequence is named 'a'", *export, "--reads=all.fa")
        self.refused("would replace an input", *export, "--reads=rest.bam", "-o", "ab.fa")
        (self.folder / "cut.bam").write_bytes(self.rest[:-28])
        self.refused("cut.bam: the BAM file is truncated", *export, "--reads=cut.bam")

    def test_a_draft_of_rna_reads_has_no_u(self):
        self.write("rna.fa", fasta(BASES).replace("T", "U"))
        self.assertEqual(self.draft("rna.fa"), self.draft("all.fa"))

    def test_clones_may_be_in_several_files_and_in_bam(self):
        lists = "--clones", "ab.fa", "--clones", "rest.bam"
        layout = rows(self.cloneline("order", "in.paf", *lists).stdout)
        self.assertIn(["0", "3", "lone"], [row[1:4] for row in layout])
        self.refused("ab.fa and the other lists", "order", "in.paf", *lists[:2], *lists[:2])
        self.refused("absent: cannot open", "order", "in.paf", *lists, "--clones", "absent")
        self.refused("would replace an input", "graph", "in.paf", *lists, "-o", "ab.fa")
        self.write("short.fa", ">lone\nAC\n")
        self.refused("rest.bam: record 5: 'lone' has two lengths", "order", "in.paf",
                     "--clones=short.fa", *lists)

    def test_an_index_has_its_names_as_they_are(self):
        for name in ('"q', '"q"x', '"#q"', "@q", ">q"):
            self.write("fai", f"{name}\t90\t4\t60\t61 \nb\t90\t9\t60\t61\nc\t7\t9\t60\t61\n")
            hit = f"b\t90\t0\t50\t+\t{name}\t90\t40\t90\t50\t50\t0\n"
            layout = rows(self.cloneline("order", "-", "--clones", "fai", stdin=hit).stdout)
            self.assertEqual({row[3] for row in layout}, {name, "b", "c"})

    def test_explain_reads_every_file_of_overlaps(self):
        self.write("one", "".join(PAF[:1]))
        self.write("two", "".join(PAF[1:]))
        self.assertEqual(
            self.cloneline("explain", "r", "b", "--overlaps=one", "--overlaps=two").stdout,
            self.cloneline("explain", "r", "b", "--overlaps=in.paf").stdout)

    def test_any_other_option_says_that_it_loses_a_value(self):
        said = self.cloneline("graph", "in.paf", "-o", "one", "--output=two", "-t1", "-t1",
                              "--min-span=9", "--min-span=5").stderr
        self.assertIn("--output is given again, and 'two' replaces 'one'", said)
        self.assertIn("--min-span is given again, and '5' replaces '9'", said)
        self.assertNotIn("threads", said)
        self.assertEqual({"one", "two"} & set(self.files()), {"two"})
