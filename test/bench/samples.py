"""Reads simulated from real genomes in Debian packages: haploid, diploid or mixed."""
import bisect
import gzip
import lzma
import math
import random
import subprocess
import sys
from pathlib import Path
from typing import IO, Callable, Iterator, NamedTuple

COMPLEMENT = str.maketrans("ACGT", "TGCA")


def package_file(package: str, suffix: str) -> Path:
    listing = subprocess.run(["dpkg", "-L", package], capture_output=True, text=True).stdout
    for line in listing.splitlines():
        if line.endswith(suffix) and Path(line).exists():
            return Path(line)
    sys.exit(f"datasets: {suffix} not found: apt-get install {package}")


def reverse_complement(bases: str) -> str:
    return bases.translate(COMPLEMENT)[::-1]


def read_fasta(path: Path) -> Iterator[tuple[str, str]]:
    openers: dict[str, Callable[..., IO[str]]] = {".gz": gzip.open, ".xz": lzma.open}
    with openers.get(path.suffix, open)(path, "rt") as text:
        for record in text.read().split(">")[1:]:
            title, _, body = record.partition("\n")
            yield title.split()[0], body.replace("\n", "").upper()


def minimap2(out: Path, *args: object) -> None:
    with open(out, "w") as sink:
        subprocess.run(["minimap2", "-t2", *map(str, args)], stdout=sink,
                       stderr=subprocess.DEVNULL, check=True)


def add_errors(bases: str, rate: float, rng: random.Random) -> str:
    parts, at = [], 0
    while at < len(bases):
        stop = at + int(rng.expovariate(rate))
        kind = rng.randrange(3)  # deletion, substitution, insertion
        parts.append(bases[at:stop] + (rng.choice("ACGT") if kind else ""))
        at = stop + (kind < 2)
    return "".join(parts)


class Molecule(NamedTuple):
    """A chromosome, plasmid or haplotype. `shifts` maps its positions to those of `ref`."""
    ref: str
    bases: str
    circular: bool
    depth: float
    shifts: tuple[tuple[int, int], ...] = ((0, 0),)

    def on_ref(self, position: int) -> int:
        return position + self.shifts[bisect.bisect(self.shifts, (position, math.inf)) - 1][1]


class Platform(NamedTuple):
    mean: int
    sigma: float
    error: float
    preset: list[str]


def genome(package: str, suffix: str) -> dict[str, str]:
    records = read_fasta(package_file(package, suffix))
    return {name: bases.replace("N", "") for name, bases in records}


def other_haplotype(first: Molecule, snp_rate: float, variant_gap: int, seed: int) -> Molecule:
    """Small variants, and about every `variant_gap` bases an indel of 300 to 6,000."""
    rng = random.Random(seed)
    parts, shifts, at, made = [], [(0, 0)], 0, 0
    while at < len(first.bases):
        stop = at + 10_000 + int(rng.expovariate(1 / variant_gap))
        size, source = rng.choice((300, 300, 1000, 3000, 6000)), rng.randrange(len(first.bases))
        inserts = rng.random() < 0.5 and stop < len(first.bases)
        inserted = first.bases[source:source + size] if inserts else ""
        parts.append(add_errors(first.bases[at:stop], snp_rate, rng) + inserted)
        at, made = stop + (0 if inserted else size), made + len(parts[-1])
        shifts.append((made, at - made))
    return first._replace(bases="".join(parts), shifts=tuple(shifts[:-1]))


def sequence(out: Path, sample: list[Molecule], platform: Platform, seed: int) -> None:
    """Reads from a mixed sample; 2% chimeras, 1% foldbacks. One may be a whole small circle."""
    rng = random.Random(seed)
    mu = math.log(platform.mean) - platform.sigma**2 / 2
    weights = [m.depth * len(m.bases) / min(platform.mean, len(m.bases)) for m in sample]

    def fragment() -> tuple[str, int, int, str, str]:
        m = rng.choices(sample, weights)[0]
        length = max(1000, int(rng.lognormvariate(mu, platform.sigma)))
        size = len(m.bases)
        if m.circular:
            start = rng.randrange(size)
            end = start + min(length, size)
        else:
            start = rng.randrange(1000 - length, size - 1000)
            start, end = max(0, start), min(size, start + length)
        bases, strand = m.bases[start:end] + m.bases[:max(0, end - size)], rng.choice("+-")
        low = m.on_ref(start)
        bases = bases if strand == "+" else reverse_complement(bases)
        return m.ref, low, max(low + 1, m.on_ref(end)), strand, bases

    refs = {m.ref: m for m in reversed(sample)}
    (out / "reference.fa").write_text("".join(f">{ref}\n{m.bases}\n" for ref, m in refs.items()))
    with open(out / "reads.fa", "w") as reads, open(out / "truth.tsv", "w") as truth:
        for ref, m in refs.items():
            shape = "circular" if m.circular else "linear"
            print("#ref", ref, len(m.bases), shape, sep="\t", file=truth)
        for _ in range(round(sum(weights))):
            name, draw = f"{rng.getrandbits(48):012x}", rng.random()
            locus = fragment()
            bases = locus[-1]
            label = "chimera" if draw < 0.02 else "foldback" if draw < 0.03 else "clean"
            tail = rng.randint(1000, max(1000, len(bases)))
            if label == "chimera":
                other = fragment()
                bases += other[-1][:tail]
                if other[0] == locus[0] and abs(other[1] - locus[1]) < 100_000:
                    label = "unknown"
            elif label == "foldback":
                bases += reverse_complement(bases[-tail:])
            error = platform.error * rng.lognormvariate(0, 0.4)
            print(">" + name, add_errors(bases, error, rng), sep="\n", file=reads)
            print(name, label, *locus[:-1], sep="\t", file=truth)
    minimap2(out / "overlaps.paf", *platform.preset, out / "reads.fa", out / "reads.fa")


def human(start_mb: float, size_mb: float, depth: float) -> Molecule:
    """A stretch of human chromosome X (GRCh37), with its own repeats."""
    (_, bases), = read_fasta(package_file("smalt-examples", "hs37chrXtrunc.fa.gz"))
    stretch = bases[int(start_mb * 1e6):int((start_mb + size_mb) * 1e6)]
    return Molecule("chrX", stretch.replace("N", ""), False, depth)


def diploid(first: Molecule, snp_rate: float, variant_gap: int, seed: int) -> list[Molecule]:
    half = first._replace(depth=first.depth / 2)
    return [half, other_haplotype(half, snp_rate, variant_gap, seed)]


def falciparum(chromosomes: str, depth: float) -> list[Molecule]:
    """Chromosomes of P. falciparum 3D7: 81% AT, and their ends resemble each other."""
    found = genome("smalt-examples", "genome_1.fa.gz")
    return [Molecule(name, found[name], False, depth) for name in chromosomes.split()]


def bacterium(package: str, suffix: str, depth: float) -> list[Molecule]:
    """Plasmids come in more copies the smaller they are."""
    def copies(size: int) -> int:
        return 1 if size > 500_000 else 2 if size > 20_000 else 10

    return [Molecule(name, bases, True, depth * copies(len(bases)))
            for name, bases in genome(package, suffix).items()]


def drosophila(start_mb: float, size_mb: float, depth: float) -> Molecule:
    """Part of arm 2R of D. melanogaster. It starts beside the centromere, among transposons."""
    arm = max(genome("augustus-doc", "chr2R.fa").values(), key=len)
    return Molecule("2R", arm[int(start_mb * 1e6):int((start_mb + size_mb) * 1e6)], False, depth)


def chromosome_part(strain: str) -> str:
    return max(genome("ragout-examples", f"{strain}.fasta.gz").values(), key=len)[900_000:1_700_000]


def with_copies(strain: str, depth: float, divergence: float, seed: int,
                size: int = 45_000) -> Molecule:
    """800 kb of a bacterium, with a second copy of three stretches: far, inverted and in tandem."""
    rng, bases = random.Random(seed), chromosome_part(strain)
    at = [int(len(bases) * (tenth + rng.uniform(-0.2, 0.2)) / 10) for tenth in (1, 2.5, 4, 5.5, 8)]
    far, inverted, tandem = (add_errors(bases[start:start + size], divergence, rng)
                             for start in (at[0], at[1], at[4]))
    for place, copy in ((at[4] + size, tandem), (at[3], far),
                        (at[2], reverse_complement(inverted))):
        bases = bases[:place] + copy + bases[place:]
    return Molecule("chr", bases, False, depth)


def with_arrays(strain: str, depth: float, divergence: float, seed: int) -> Molecule:
    """The same with four tandem arrays of 20 to 50 kb, whose units have 1 to 16 kb."""
    rng, bases = random.Random(seed), chromosome_part(strain)
    for fifth, unit in zip((4, 3, 2, 1), (2000, 4000, 8000, 16_000)):
        at, size = 160_000 * fifth, int(unit * rng.uniform(0.5, 1))
        copies = (add_errors(bases[at:at + size], divergence, rng)
                  for _ in range(rng.randint(20_000, 50_000) // size))
        bases = bases[:at] + "".join(copies) + bases[at:]
    return Molecule("chr", bases, False, depth)
