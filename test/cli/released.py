"""The sample behind the results in test/release-0.1.0, with its truth.

`python3 -B test/cli/released.py PROGRAM` remakes that folder. PROGRAM must be release 0.1.0, and
minimap2 must be on PATH (2.24 made the present files).
"""
import random
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "release-0.1.0"
READ, STEP = 4000, 500

# The inputs and options of each result.
RUNS = {
    "bases": ["order", "reads.paf", "--clones", "reads.fai", "--min-span", "600"],
    "ranks": ["order", "pairs.tsv"],
    "reference": ["order", "line.sam"],
    "collapsed": ["order", "ring.sam"],  # 0.1.0 follows the chimera, and rolls the ring up
    "deleted": ["solve", "--fix", "outliers", "reads.paf"],
    "solve": ["solve", "--fix", "missing", "hole.tsv"],
    "check": ["check", "line.tsv"],
}


def letters(seed, count):
    return "".join(random.Random(seed).choices("ACGT", k=count))


def reverse(bases):
    return bases[::-1].translate(str.maketrans("ACGT", "TGCA"))


def fasta(sequences):
    return "".join(f">{name}\n{bases}\n" for name, bases in sequences.items())


RING, LINE = letters("ring", 24000), letters("line", 12000)
# Read "rN" starts at N * STEP of the ring, and "lN" of the line. Odd ones are reversed.
CLEAN = {f"{kind}{i}": (reverse if i % 2 else str)((molecule * 2)[i * STEP:i * STEP + READ])
         for kind, molecule, last in [("r", RING, len(RING) - STEP), ("l", LINE, len(LINE) - READ)]
         for i in range(last // STEP + 1)}
READS = CLEAN | {"chimera": RING[3000:5500] + RING[15000:17500],
                 "foldback": RING[9000:11500] + reverse(RING[9000:11500]),
                 "alone": letters("alone", 3000)}
# The overlapper's output loses the first pair, and gains the second.
MISSED, INVENTED = ("r40", "r42"), ("l8", "r24")


def output_of(*words):
    return subprocess.run(words, cwd=FOLDER, stdout=subprocess.PIPE, text=True, check=True).stdout


def write_table(name, table):
    (FOLDER / name).write_text("".join("\t".join(map(str, row)) + "\n" for row in table))


def make_inputs(scratch):
    reads, genome = scratch / "reads.fa", scratch / "genome.fa"
    reads.write_text(fasta(READS))
    genome.write_text(fasta({"ring": RING, "line": LINE}))
    hits = [line.split("\t")[:12]
            for line in output_of("minimap2", "-x", "ava-ont", reads, reads).splitlines()]
    hits = [hit for hit in hits if tuple(sorted((hit[0], hit[5]))) != MISSED]
    hits.append([INVENTED[0], READ, 1500, 2400, "+", INVENTED[1], READ, 1600, 2500, 900, 900, 0])
    write_table("reads.paf", hits)
    write_table("pairs.tsv", ([hit[0], hit[5], hit[10]] for hit in hits if hit[0] != hit[5]))
    write_table("reads.fai", ([name, len(bases), 0, len(bases), len(bases) + 1]
                              for name, bases in READS.items()))
    records = [line.split("\t") for line in output_of("minimap2", "-a", genome, reads).splitlines()
               if not line.startswith("@PG")]
    for target in "ring", "line":
        write_table(f"{target}.sam", (f if f[0][0] == "@" else f[:9] + ["*", "*"]
                                      for f in records if f[0][0] == "@" or f[2] == target))
    write_table("hole.tsv", ["ab", "bc", "cd", "de", "ea"])
    write_table("line.tsv", ["ab", "ac", "bc", "cd", "de", "z"])


if __name__ == "__main__":
    program = Path(sys.argv[1]).resolve()
    if output_of(program, "--version") != "cloneline 0.1.0\n":
        sys.exit(f"{program} is not release 0.1.0")
    with tempfile.TemporaryDirectory() as scratch:
        make_inputs(Path(scratch))
    for prefix, words in RUNS.items():
        output_of(program, *words, "-o", prefix)
