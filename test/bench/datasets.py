"""Build evaluation sets, and print their folders.

usage: python3 test/bench/datasets.py NAME...        (no NAME: list the sets)

Sets are kept under $CLONELINE_SETS, by default cloneline-sets in the temporary folder. Each has
overlaps.paf, truth.tsv and, where it has sequence, reads.fa; a planted-* set is one edge list,
graph.tsv. Those with sequence need Debian's minimap2, wtdbg2-examples, ragout-examples,
smalt-examples, kleborate-examples and augustus-doc.

truth.tsv holds '#ref NAME LENGTH circular|linear' lines, then one line a clone:
    clone  class  ref  start  end  strand
class is clean, chimera (two distant loci), foldback (one locus read out and back) or unknown.
"""
import bisect
import functools
import math
import os
import random
import shutil
import sys
import tarfile
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Callable, NamedTuple

from samples import (Molecule, Platform, add_errors, bacterium, diploid, drosophila, falciparum,
                     human, minimap2, package_file, read_fasta, reverse_complement, sequence,
                     with_arrays, with_copies)

ROOT = Path(os.environ.get("CLONELINE_SETS") or Path(tempfile.gettempdir(), "cloneline-sets"))
MIN_PIECE = 500  # shortest alignment that counts as one part of a split read


class Piece(NamedTuple):
    qstart: int
    qend: int
    strand: str
    start: int
    end: int
    mapq: int


def archived(tar: tarfile.TarFile, name: str) -> bytes:
    member = tar.extractfile(name)
    if member is None:
        sys.exit(f"datasets: {name} is not a file in {tar.name!r}")
    return member.read()


def junction(left: Piece, right: Piece, size: int) -> tuple[str, tuple[int, int]]:
    """Classify the step between two consecutive pieces of one read; also give its two loci."""
    leave = left.end if left.strand == "+" else left.start
    enter = right.start if right.strand == "+" else right.end
    loci = (min(leave, enter), max(leave, enter))
    jump = (enter - leave + size // 2) % size - size // 2
    if left.strand == right.strand:
        drift = (jump if left.strand == "+" else -jump) - (right.qstart - left.qend)
        if abs(drift) <= 2000:
            return "clean", loci
    if min(left.mapq, right.mapq) < 30 or left.qend - right.qstart > MIN_PIECE:
        return "unknown", loci
    if abs(jump) > 20000:
        return "chimera", loci
    return ("foldback" if left.strand != right.strand else "unknown"), loci


def truth_from_mapping(mapping: Path, out: Path) -> None:
    """Label reads by their alignments to one circular reference."""
    pieces: dict[str, list[Piece]] = defaultdict(list)
    lengths: dict[str, int] = {}
    for line in open(mapping):
        f = line.split("\t")
        if "tp:A:P" in line and int(f[3]) - int(f[2]) >= MIN_PIECE:
            piece = Piece(int(f[2]), int(f[3]), f[4], int(f[7]), int(f[8]), int(f[11]))
            pieces[f[0]].append(piece)
            lengths[f[0]], ref, size = int(f[1]), f[5], int(f[6])
    steps = {}
    for read, parts in pieces.items():
        parts.sort()
        steps[read] = [junction(a, b, size) for a, b in zip(parts, parts[1:])]
    breaks = [loci for read in steps for kind, loci in steps[read] if kind == "chimera"]

    def recurs(loci: tuple[int, int]) -> bool:  # then the sample differs from the reference here
        return sum(abs(a - loci[0]) < 1000 and abs(b - loci[1]) < 1000 for a, b in breaks) >= 3

    with open(out, "w") as sink:
        print("#ref", ref, size, "circular", sep="\t", file=sink)
        for read, parts in pieces.items():
            kinds = {"unknown" if k == "chimera" and recurs(loci) else k for k, loci in steps[read]}
            label = next((k for k in ("chimera", "foldback", "unknown") if k in kinds), "clean")
            aligned = sum(p.qend - p.qstart for p in parts)
            doubtful = max(p.mapq for p in parts) < 30 or lengths[read] - aligned > 1000
            if label == "clean" and doubtful:
                label = "unknown"
            first, last = (parts[0], parts[-1]) if parts[0].strand == "+" else (parts[-1], parts[0])
            end = last.end if last.end > first.start else last.end + size
            print(read, label, ref, first.start, end, parts[0].strand, sep="\t", file=sink)


def ecoli_pacbio(out: Path, keep: float = 1.0, seed: int = 0) -> None:
    """Real: E. coli K-12, PacBio RS II P5-C3, 30x (the PBcR tutorial's sample; data by PacBio)."""
    with tarfile.open(package_file("wtdbg2-examples", "selfSampleData.tar.gz")) as tar:
        (out / "reference.fa").write_bytes(archived(tar, "selfSampleData/reference.fasta"))
        lines = archived(tar, "selfSampleData/pacbio_filtered.fastq").decode().splitlines()
    rng = random.Random(seed)
    with open(out / "reads.fa", "w") as reads:
        for title, bases in zip(lines[::4], lines[1::4]):
            if rng.random() < keep:
                print(">" + title[1:], bases, sep="\n", file=reads)
    minimap2(out / "overlaps.paf", "-x", "ava-pb", out / "reads.fa", out / "reads.fa")
    mapping = out / "to-reference.paf"
    minimap2(mapping, "-c", "-x", "map-pb", out / "reference.fa", out / "reads.fa")
    truth_from_mapping(mapping, out / "truth.tsv")


def thinned(out: Path, depth: int, seed: int) -> None:
    """A random share of the reads of ecoli-pacbio, with the overlaps among them."""
    whole, rng = build("ecoli-pacbio"), random.Random(100 * depth + seed)
    lines = (whole / "overlaps.paf").read_text().splitlines(keepends=True)
    pairs = [line.split("\t", 6)[0:6:5] for line in lines]
    names = sorted({name for pair in pairs for name in pair})
    kept = {name for name in names if rng.random() < depth / 30}
    with open(out / "overlaps.paf", "w") as paf:
        paf.writelines(line for line, pair in zip(lines, pairs) if kept.issuperset(pair))
    with open(whole / "truth.tsv") as source, open(out / "truth.tsv", "w") as truth:
        truth.writelines(row for row in source if row[0] == "#" or row.split("\t")[0] in kept)


def simulate(out: Path, genome: Path, depth: int, mean: int, sigma: float, error: float,
             preset: list[str], seed: int) -> None:
    """Simulated reads from a real genome with circular replicons; 2% chimeras, 1% foldbacks."""
    rng = random.Random(seed)
    refs = dict(read_fasta(genome))
    weights = [len(s) for s in refs.values()]

    def fragment(length: int) -> tuple[str, int, int, str, str]:
        ref = rng.choices(list(refs), weights)[0]
        start, length = rng.randrange(len(refs[ref])), min(length, len(refs[ref]))
        bases = refs[ref][start:start + length]
        bases += refs[ref][:length - len(bases)]
        strand = rng.choice("+-")
        bases = bases if strand == "+" else reverse_complement(bases)
        return ref, start, start + length, strand, bases

    with open(out / "reads.fa", "w") as reads, open(out / "truth.tsv", "w") as truth:
        for ref, bases in refs.items():
            print("#ref", ref, len(bases), "circular", sep="\t", file=truth)
        for _ in range(depth * sum(weights) // mean):
            name, draw = f"{rng.getrandbits(48):012x}", rng.random()
            length = max(2000, int(rng.lognormvariate(math.log(mean) - sigma**2 / 2, sigma)))
            label = "chimera" if draw < 0.02 else "foldback" if draw < 0.03 else "clean"
            tail = 0 if label == "clean" else rng.randint(1000, length // 2)
            *locus, bases = fragment(length - tail)
            if label == "chimera":
                bases += fragment(tail)[-1]
            elif label == "foldback":
                bases += reverse_complement(bases[-tail:])
            print(">" + name, add_errors(bases, error, rng), sep="\n", file=reads)
            print(name, label, *locus, sep="\t", file=truth)
    minimap2(out / "overlaps.paf", *preset, out / "reads.fa", out / "reads.fa")


def one_chromosome(out: Path, count: int, seed: int = 1, repeat_hits: int = 0) -> None:
    """Overlaps straight from coordinates, for scale: 20x, 5% of overlaps lost, 0.5% false.

    Each clone also gets `repeat_hits` hits with few matches to clones anywhere, as in a mammal.
    """
    rng = random.Random(seed)
    size = count * 500
    starts = sorted(rng.randrange(size) for _ in range(count))
    lengths = [rng.randint(4000, 16000) for _ in starts]
    flipped = [rng.random() < 0.5 for _ in starts]
    order = rng.sample(range(count), count)
    names = {clone: f"r{rank}" for rank, clone in enumerate(order)}

    def side(i: int, low: int, high: int) -> str:
        low = max(0, low - starts[i] + rng.randrange(40))
        high = high - starts[i] - rng.randrange(40)
        low, high = (lengths[i] - high, lengths[i] - low) if flipped[i] else (low, high)
        return f"{names[i]}\t{lengths[i]}\t{low}\t{high}"

    with open(out / "overlaps.paf", "w") as paf, open(out / "truth.tsv", "w") as truth:
        print("#ref", "chr", size + 16000, "linear", sep="\t", file=truth)
        for i in order:
            end = starts[i] + lengths[i]
            strand = "-" if flipped[i] else "+"
            print(names[i], "clean", "chr", starts[i], end, strand, sep="\t", file=truth)
            j = i + 1
            while j < count and starts[j] < end - 500:
                high = min(end, starts[j] + lengths[j])
                span, draw = high - starts[j], rng.random()
                if draw > 0.05:
                    strand = "+" if flipped[i] == flipped[j] else "-"
                    paf.write(f"{side(i, starts[j], high)}\t{strand}\t{side(j, starts[j], high)}"
                              f"\t{span // 3}\t{span}\t0\n")
                if draw > 0.995 and (far := rng.randrange(count)) != i:
                    span = rng.randint(600, 3500)
                    paf.write(f"{side(i, end - span, end)}\t{rng.choice('+-')}"
                              f"\t{side(far, starts[far], starts[far] + span)}"
                              f"\t{span // 3}\t{span}\t0\n")
                j += 1
            for far in (rng.randrange(count) for _ in range(repeat_hits)):
                span = rng.randint(300, 3900)
                own, other = (starts[c] + rng.randrange(lengths[c] - span) for c in (i, far))
                if far != i:
                    paf.write(f"{side(i, own, own + span)}\t{rng.choice('+-')}"
                              f"\t{side(far, other, other + span)}"
                              f"\t{span // rng.randint(10, 40)}\t{span}\t0\n")


def planted(out: Path, kind: str, count: int = 100_000, errors: int = 1000, seed: int = 1) -> None:
    """graph.tsv: a 12x interval graph as an edge list, with errors of one kind at random places."""
    rng = random.Random(seed)
    starts = sorted(rng.uniform(0, count) for _ in range(count))
    edges: set[tuple[int, int]] = set()
    for i, start in enumerate(starts):
        end = start + rng.uniform(6, 18)
        edges.update((i, j) for j in range(i + 1, bisect.bisect(starts, end)))
    alias = rng.sample(range(count), count)
    if kind == "missing":
        edges -= set(rng.sample(sorted(edges), errors))
    elif kind == "false":
        drawn = [rng.sample(range(count), 2) for _ in range(errors)]
        edges |= {(min(ends), max(ends)) for ends in drawn}
    elif kind == "outliers":  # two distant clones become one
        chosen = rng.sample(range(count), 2 * errors)
        for a, b in zip(chosen[::2], chosen[1::2]):
            alias[b] = alias[a]
    lines = [f"c{alias[a]}\tc{alias[b]}\n" for a, b in sorted(edges) if alias[a] != alias[b]]
    rng.shuffle(lines)
    (out / "graph.tsv").write_text("".join(lines))


ONT = ["-x", "ava-ont"]
HIFI = ["-x", "ava-pb", "-k19", "-w19"]

SETS: dict[str, Callable[[Path], None]] = {
    "ecoli-pacbio": ecoli_pacbio,
    "ecoli-pacbio-15x": lambda out: ecoli_pacbio(out, keep=0.5, seed=1),
    "cholerae-ont": lambda out: simulate(
        out, package_file("ragout-examples", "O1_biovar.fasta.gz"), 30, 10000, 0.6, 0.06, ONT, 1),
    "pylori-hifi": lambda out: simulate(
        out, package_file("ragout-examples", "G27.fasta.gz"), 25, 14000, 0.2, 0.002, HIFI, 2),
    "scale-100k": lambda out: one_chromosome(out, 100_000),
    "scale-repeats": lambda out: one_chromosome(out, 100_000, repeat_hits=100),
    "scale-1m": lambda out: one_chromosome(out, 1_000_000),
    "planted-none": lambda out: planted(out, "none"),
    "planted-outliers": lambda out: planted(out, "outliers"),
    "planted-false": lambda out: planted(out, "false"),
    "planted-missing": lambda out: planted(out, "missing"),
}
THINNED = {f"ecoli-{depth}x-{seed}": functools.partial(thinned, depth=depth, seed=seed)
           for depth in (10, 12, 18, 24) for seed in range(4)}
# Strain in ragout-examples, depth, mean and sigma of the read length, error rate.
STRAINS = [("SJM180", 12, 8000, .6, .08), ("ELS37", 20, 6000, .5, .06),
           ("Gambia94_24", 12, 12000, .2, .002), ("Puno120", 25, 5000, .3, .002),
           ("COL", 12, 7000, .6, .08), ("N315", 20, 14000, .2, .002), ("RF122", 15, 5000, .5, .1),
           ("O395", 15, 9000, .6, .06), ("DH1", 12, 10000, .2, .002), ("G27", 10, 9000, .6, .05),
           ("JKD6008", 10, 10000, .3, .002), ("O1_Inaba", 20, 12000, .2, .002),
           ("G27", 80, 9000, .6, .06)]


def simulate_strain(out: Path, index: int) -> None:
    name, depth, mean, sigma, error = STRAINS[index]
    simulate(out, package_file("ragout-examples", f"/{name}.fasta.gz"), depth, mean, sigma, error,
             ONT if error > .01 else HIFI, index + 1)


SIMULATED = {f"{name}-{'ont' if error > .01 else 'hifi'}-{depth}x":
             functools.partial(simulate_strain, index=index)
             for index, (name, depth, _, _, error) in enumerate(STRAINS)}
NANOPORE, ACCURATE = Platform(12_000, 0.8, 0.04, ONT), Platform(15_000, 0.2, 0.002, HIFI)
PLAIN_HIFI = ACCURATE._replace(preset=["-x", "ava-pb"])


def sampled(sample: Callable[[], list[Molecule]], platform: Platform,
            seed: int) -> Callable[[Path], None]:
    return lambda out: sequence(out, sample(), platform, seed)


def strain(name: str, depth: float) -> list[Molecule]:
    package, suffix = ("kleborate", ".fna.xz") if name in KLEBSIELLA else ("ragout", ".fasta.gz")
    return bacterium(f"{package}-examples", name + suffix, depth)


KLEBSIELLA = ("HS11286", "MGH78578", "NTUH-K2044", "Kp1084")
REPEAT_RICH = {
    "human-hifi": sampled(lambda: [human(10, 4, 25)], ACCURATE, 3),
    "human-ont": sampled(lambda: [human(20, 3, 25)], NANOPORE, 4),
    "human-diploid-hifi":
        sampled(lambda: diploid(human(30, 3, 30), 0.001, 100_000, 5), ACCURATE, 5),
    "falciparum-hifi": sampled(lambda: falciparum("MAL1 MAL2 MAL3 MAL4", 25), ACCURATE, 6),
    "klebsiella-ont": sampled(lambda: strain("HS11286", 25), NANOPORE, 7),
    "community-ont":
        sampled(lambda: strain("G27", 60) + strain("COL", 15) + strain("O1_biovar", 8),
                NANOPORE, 8),
    "human-plain-hifi": sampled(lambda: [human(40, 2, 25)], PLAIN_HIFI, 21),
    "human-diploid-ont":
        sampled(lambda: diploid(human(3, 2, 30), 0.001, 100_000, 22), NANOPORE, 22),
    "human-hifi-10x": sampled(lambda: [human(48, 3, 10)], ACCURATE, 23),
    "falciparum-ont": sampled(lambda: falciparum("MAL5", 25), NANOPORE, 24),
    "human-ont-12x": sampled(lambda: [human(55, 3, 12)], NANOPORE, 104),
    "human-duplications-hifi":
        sampled(lambda: diploid(human(52, 2, 30), 0.001, 60_000, 102), PLAIN_HIFI, 102),
    "human-arrays-ont": sampled(lambda: [human(49, 3, 20)], NANOPORE, 349),
    "human-palindromes-ont": sampled(lambda: [human(52, 3, 20)], NANOPORE, 352),
    "human-diverged-ont": sampled(lambda: [human(37, 2, 20)], NANOPORE, 203),
    "human-hifi-2": sampled(lambda: [human(67, 2, 25)], ACCURATE, 601),
    "human-plain-hifi-2": sampled(lambda: [human(17, 2, 25)], PLAIN_HIFI, 602),
    "human-ont-2": sampled(lambda: [human(8, 2, 20)], NANOPORE, 603),
    "human-diploid-hifi-2":
        sampled(lambda: diploid(human(27, 2, 30), 0.001, 100_000, 604), ACCURATE, 604),
    "human-diploid-ont-2":
        sampled(lambda: diploid(human(6, 2, 30), 0.001, 100_000, 605), NANOPORE, 605),
    "falciparum-hifi-2": sampled(lambda: falciparum("MAL6 MAL7", 25), ACCURATE, 606),
    "falciparum-ont-2": sampled(lambda: falciparum("MAL11", 25), NANOPORE, 607),
    "klebsiella-ont-2": sampled(lambda: strain("MGH78578", 20), NANOPORE, 608),
}
RECENT_NANOPORE = NANOPORE._replace(error=0.02)


def long_repeats(prefix: str, name: str, seed: int) -> dict[str, Callable[[Path], None]]:
    """One sample of each kind, from a strain. The seeds start at `seed`."""
    return {prefix + kind: recipe for kind, recipe in {
        "copies-hifi": sampled(lambda: [with_copies(name, 25, 0.001, seed)], ACCURATE, seed),
        "copies-ont":
            sampled(lambda: [with_copies(name, 30, 0.003, seed + 1)], RECENT_NANOPORE, seed + 1),
        "copies-diploid-hifi": sampled(
            lambda: diploid(with_copies(name, 36, 0.003, seed + 2), 0.001, 100_000, seed + 2),
            ACCURATE, seed + 2),
        "copies-identical-hifi":
            sampled(lambda: [with_copies(name, 25, 1e-9, seed + 3)], ACCURATE, seed + 3),
        "copies-identical-ont":
            sampled(lambda: [with_copies(name, 25, 1e-9, seed + 4)], RECENT_NANOPORE, seed + 4),
        "arrays-hifi":
            sampled(lambda: [with_arrays(name, 25, 0.002, seed + 5)], ACCURATE, seed + 5),
    }.items()}


LONG_REPEATS = {**long_repeats("", "COL", 1), **long_repeats("DH1-", "DH1", 11),
                **long_repeats("N315-", "N315", 21), **long_repeats("O395-", "O395", 31),
                "drosophila-hifi": sampled(lambda: [drosophila(0, 2, 25)], ACCURATE, 9),
                "drosophila-ont": sampled(lambda: [drosophila(0, 2, 25)], RECENT_NANOPORE, 10)}
# Made after the rules of `order` were fixed. A set that leads to a change moves to those above.
HELD_OUT = {
    **long_repeats("new-", "USA300_FPR3757", 701),
    "new-human-hifi": sampled(lambda: [human(60, 2, 25)], ACCURATE, 711),
    "new-human-ont": sampled(lambda: [human(44, 2, 20)], NANOPORE, 712),
    "new-diploid-hifi":
        sampled(lambda: diploid(human(62, 2, 30), 0.001, 100_000, 713), ACCURATE, 713),
    "new-diploid-ont":
        sampled(lambda: diploid(human(35, 2, 30), 0.001, 100_000, 714), RECENT_NANOPORE, 714),
    "new-drosophila-hifi": sampled(lambda: [drosophila(2, 2, 25)], ACCURATE, 715),
    "new-falciparum-hifi": sampled(lambda: falciparum("MAL8", 25), ACCURATE, 716),
}
SETS |= {**THINNED, **SIMULATED}
SETS |= REPEAT_RICH | LONG_REPEATS | HELD_OUT


def build(name: str) -> Path:
    """The folder of a set, which is made unless an earlier run finished it."""
    if not (ROOT / name).exists():
        partial = ROOT / (name + ".partial")
        shutil.rmtree(partial, ignore_errors=True)
        partial.mkdir(parents=True)
        SETS[name](partial)
        partial.rename(ROOT / name)
    return ROOT / name


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[1:]) <= set(SETS):
        sys.exit(f"{__doc__}\nsets: {' '.join(SETS)}")
    for wanted in sys.argv[1:]:
        print(build(wanted))
