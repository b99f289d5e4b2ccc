"""samtools and miniasm read what `cloneline filter` writes."""
import gzip
import subprocess

from harness import EXAMPLE, PROGRAM, CommandTest, rows
from stored_example import BASES, GOOD_HITS, SAM, SAM_HEADER, store


class FilterToolsTest(CommandTest):
    def setUp(self):
        super().setUp()
        store(self)
        self.write("in.sam", SAM_HEADER + "".join(SAM))
        self.shell("samtools view -b in.sam -o in.bam")

    def shell(self, line, status=0):
        """Runs a pipeline in which $0 is the program."""
        done = subprocess.run(["bash", "-o", "pipefail", "-c", line, PROGRAM], cwd=self.folder,
                              capture_output=True, text=True, timeout=120)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout

    def test_bam_stays_bam(self):
        for threads in "13":
            self.cloneline("filter", "r", "in.bam", "-o", "out", "-t", threads)
            self.shell("samtools quickcheck out")
            self.assertEqual(gzip.decompress((self.folder / "out").read_bytes())[:4], b"BAM\1")
            self.assertEqual(self.shell("samtools view out"), "".join(SAM[:GOOD_HITS]))
        self.assertRegex(self.shell("samtools view -H out"), "@PG\tID:cloneline\t.*PP:samtools")

    def test_sam_and_bam_through_pipes(self):
        for form in ("-h", "-u", "-b"):
            self.assertEqual(
                self.shell(f'samtools view {form} in.bam | "$0" filter r - --invert'
                           " | samtools view"), "".join(SAM[GOOD_HITS:]))

    def test_unaligned_bam(self):
        self.write("in.fa", "".join(f">{name}\n{bases}\n" for name, bases in BASES.items()))
        kept = self.shell('samtools import -O bam in.fa | "$0" filter r - | samtools view')
        self.assertEqual([(row[0], row[9]) for row in rows(kept)], [(n, BASES[n]) for n in "abcd"])

    def test_a_truncated_bam_does_not_come_out_whole(self):
        self.shell('head -c -28 in.bam | "$0" filter r - > out.bam', status=2)
        self.shell("! samtools quickcheck out.bam")

    def test_cram_is_refused(self):
        self.shell("mkdir none && REF_PATH=none samtools view -O cram,no_ref in.bam -o in.cram")
        self.refused("CRAM cannot be copied", "filter", "r", "in.cram", "-o", "out")

    def test_samtools_indexes_compressed_pieces(self):
        self.cloneline("filter", "r", "-", "--split", "-o", "o.fa.gz", stdin=f">x\n{BASES['x']}\n")
        piece = self.shell("samtools faidx o.fa.gz x_2100_4100").split()
        self.assertEqual("".join(piece[1:]), BASES["x"][2100:])

    def test_miniasm_assembles_filtered_overlaps(self):
        self.cloneline("order", EXAMPLE, "-o", "e")
        self.cloneline("filter", "e", EXAMPLE, "-o", "clean.paf.gz")
        graph = rows(self.shell("miniasm clean.paf.gz"))
        used = {row[3].rsplit(":", 1)[0] for row in graph if row[0] == "a"}
        self.assertGreater(len(used), 10)
        self.assertLessEqual(used, {row[3] for row in rows(self.read("e.layout.tsv"))})
        length = sum(int(row[3][len("LN:i:"):]) for row in graph if row[0] == "S")
        laid_out = max(int(row[2]) for row in rows(self.read("e.layout.tsv")))
        self.assertAlmostEqual(length / laid_out, 1, delta=0.2)
