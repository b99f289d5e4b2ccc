"""examples/Snakefile under the real snakemake, on reads simulated from a random circle."""
import gzip
import json
import random
import subprocess
from collections import Counter

from harness import PROGRAM, ROOT, CommandTest, rows

GENOME_LENGTH, READ_COUNT, ERROR_RATE = 60000, 240, 0.06
COMPLEMENT = str.maketrans("ACGT", "TGCA")


def with_errors(bases, chance):
    """Deletions, insertions and substitutions in equal parts."""
    def misread(base):
        return chance.choice(["", base + chance.choice("ACGT"), base.translate(COMPLEMENT)])
    return "".join(misread(base) if chance.random() < ERROR_RATE else base for base in bases)


def simulate(chance):
    """The genome, and reads at 24x with one chimera and one read from nowhere."""
    genome = "".join(chance.choices("ACGT", k=GENOME_LENGTH))
    reads = {"chimera": genome[5000:9000] + genome[35000:39000],
             "stray": "".join(chance.choices("ACGT", k=3000))}
    for number in range(READ_COUNT):
        start = chance.randrange(GENOME_LENGTH)
        bases = (genome * 2)[start:start + chance.randint(4000, 8000)]
        reads[f"r{number}"] = chance.choice([bases, bases.translate(COMPLEMENT)[::-1]])
    return genome, {name: with_errors(bases, chance) for name, bases in reads.items()}


class Workflow(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.genome, cls.reads = simulate(random.Random(1))

    def tool(self, *words, status=0):
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, timeout=600)
        self.assertEqual(done.returncode, status, (done.stdout + done.stderr)[-3000:])
        return done

    def snakemake(self, *words, status=0, **config):
        settings = [f"{name}={value}" for name, value in config.items()]
        return self.tool("snakemake", *words, "--snakefile", ROOT / "examples/Snakefile",
                         "--cores", "2", "--config", f"cloneline={PROGRAM}", *settings,
                         status=status)

    def write_fasta(self, names):
        return self.write("reads.fa", "".join(
            f">{name} a comment\n{self.reads[name][:70]}\n{self.reads[name][70:]}\n"
            for name in names))

    def identity(self, name):
        """Of the one contig in the file, which must go round the genome once."""
        self.assertEqual(self.read(name).count(">"), 1)
        self.write("twice.fa", f">twice\n{self.genome * 2}\n")
        hits = rows(self.tool("minimap2", "-c", "-x", "map-pb", "twice.fa", name).stdout)
        best = max(hits, key=lambda fields: int(fields[9]))
        self.assertGreater(int(best[3]) - int(best[2]), 0.99 * int(best[1]))
        self.assertAlmostEqual(int(best[8]) - int(best[7]), GENOME_LENGTH, delta=600)
        return int(best[9]) / int(best[10])

    def pairs(self, name):
        return Counter(frozenset((fields[0], fields[5])) for fields in rows(self.read(name)))

    def test_from_reads_to_a_polished_circle(self):
        with gzip.open(self.folder / "my reads.fq.gz", "wt") as fastq:
            for name, bases in self.reads.items():
                fastq.write(f"@{name}\n{bases}\n+\n{'5' * len(bases)}\n")
        self.snakemake(reads="my reads.fq.gz", out="my run", shards=3, rounds=2)

        self.cloneline("verify", "my run/order", "my run/overlaps.paf",
                       "--clones", "my reads.fq.gz")
        layout, edits, summary = self.stored("my run/order")
        self.assertEqual(layout.count("\tcircular\n"), 1)
        self.assertIn("outlier\tchimera\t.\tchimera\t", edits)
        self.assertIn("\tstray\t", layout + edits)
        self.assertEqual(json.loads(summary)["edits"]["false"], 0)
        self.assertIn("</html>", self.read("my run/report.html"))
        self.assertGreater(self.identity("my run/polished.fasta"), 0.998)

    def test_shards_compare_every_pair_once(self):
        reads = self.write_fasta(self.reads)
        whole = self.tool("minimap2", "-x", "ava-pb", reads, reads).stdout
        expected = self.pairs(self.write("whole.paf", whole))
        self.assertGreater(len(expected), 15 * READ_COUNT)
        for shards in (1, 2, 5):
            with self.subTest(shards=shards):
                self.snakemake(f"{shards}/overlaps.paf", reads=reads, out=shards, shards=shards)
                found = self.pairs(f"{shards}/overlaps.paf")
                # minimap2 is not symmetric in query and target, so marginal hits come and go.
                differing = sum(((found - expected) + (expected - found)).values())
                self.assertLessEqual(differing, 0.01 * len(expected) if shards > 1 else 0)

    def test_a_cluster_executor_gets_threads_and_memory_and_makes_the_same_overlaps(self):
        reads = self.write_fasta(list(self.reads)[:60])
        self.write("submit", 'echo "$1 $2 $3" >>submitted\nexec sh "$4"\n')
        self.snakemake("far/overlaps.paf", "--jobs", "3", "--cluster-sync",
                       "sh submit {rule} {threads} {resources.mem_mb}",
                       reads=reads, out="far", shards=2, threads=2)
        jobs = [line.split() for line in self.read("submitted").splitlines()]
        self.assertEqual([job[:2] for job in jobs],
                         [["shard", "1"], *[["overlap", "2"]] * 3, ["gather", "1"]])
        self.assertTrue(all(1000 <= int(job[2]) < 1100 for job in jobs), jobs)
        self.snakemake("near/overlaps.paf", reads=reads, out="near", shards=2)
        self.assertTrue(self.pairs("near/overlaps.paf"))
        self.assertEqual(self.read("far/overlaps.paf"), self.read("near/overlaps.paf"))

    def test_other_reads_renew_the_overlaps_even_if_their_file_is_older(self):
        names = list(self.reads)
        (self.folder / self.write_fasta(names[60:120])).rename(self.folder / "older.fa")
        self.snakemake("results/overlaps.paf", reads=self.write_fasta(names[:60]), shards=1)
        self.snakemake("results/overlaps.paf", reads="older.fa", shards=1)
        found = set().union(*self.pairs("results/overlaps.paf"))
        self.assertTrue(found)
        self.assertLessEqual(found, set(names[60:120]))

    def test_bad_settings(self):
        for message, config in [("name the reads", {}),
                                ("shards must be", {"reads": "x", "shards": 0}),
                                ("platform must be", {"reads": "x", "platform": "sanger"})]:
            done = self.snakemake(status=1, **config)
            self.assertIn(message, done.stdout + done.stderr)
