"""Simulated BAC fingerprints, and the figures of a map made from them."""
import functools
import itertools
import math
import random
import statistics
from collections import defaultdict
from pathlib import Path

BANDS = 100  # of an average clone, and so the unit of the positions
SIZES = 1800  # that a gel tells apart
LOST = 0.2  # the share of a clone's bands that are lost, and replaced by false ones

Places = dict[str, tuple[int, int]]


@functools.cache
def weight(shared: int, fewer: int, more: int) -> float:
    """Minus log10 of the chance of so many shared bands, as in Sulston's score."""
    p = more / SIZES
    return -math.log10(sum(math.comb(fewer, k) * p ** k * (1 - p) ** (fewer - k)
                           for k in range(shared, fewer + 1)))


def simulate(seed: int, clones: int, depth: int, cutoff: float, target: Path) -> Places:
    """Writes the pairs whose weight reaches the cutoff, and returns the true places."""
    rng = random.Random(seed)
    genome = [rng.randrange(SIZES) for _ in range(clones * BANDS // depth)]
    places, prints = {}, {}
    for i in range(clones):
        length = rng.randint(BANDS * 7 // 10, BANDS * 13 // 10)
        start = rng.randrange(len(genome) - length)
        bands = {rng.randrange(SIZES) if rng.random() < LOST else size
                 for size in genome[start:start + length]}
        places[f"b{i}"] = start, start + length
        prints[f"b{i}"] = sum(1 << size for size in bands), len(bands)
    with target.open("w") as out:
        for (a, (x, m)), (b, (y, n)) in itertools.combinations(prints.items(), 2):
            found = weight((x & y).bit_count(), min(m, n), max(m, n))
            if found >= cutoff:
                out.write(f"{a}\t{b}\t{found:.2f}\n")
    return places


def judge(layout: Path, places: Places) -> tuple[int, int, float]:
    """Contigs of several clones; jumps of over five clone lengths between runs of three clones or
    more; and the mean correlation with the true places, over the contigs of five or more."""
    contigs = defaultdict(list)
    for line in layout.read_text().splitlines():
        if not line.startswith("#"):
            contig, start, end, clone = line.split("\t")[:4]
            contigs[contig].append((int(start) + int(end), sum(places[clone]) / 2))
    misjoins = 0
    for members in contigs.values():
        true = [place for _, place in sorted(members)]
        cuts = [i for i in range(1, len(true)) if abs(true[i] - true[i - 1]) > 5 * BANDS]
        runs = [true[a:b] for a, b in itertools.pairwise([0, *cuts, len(true)]) if b - a >= 3]
        misjoins += sum(abs(a[-1] - b[0]) > 5 * BANDS for a, b in itertools.pairwise(runs))
    long = [members for members in contigs.values() if len(members) >= 5]
    agreement = statistics.fmean([abs(statistics.correlation(*zip(*m))) for m in long],
                                 [len(m) for m in long])
    return sum(len(members) > 1 for members in contigs.values()), misjoins, agreement
