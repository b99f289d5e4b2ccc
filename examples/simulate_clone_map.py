#!/usr/bin/env python3
"""Simulates a small BAC library, its fingerprint pairs and its markers, in a folder."""
import argparse
import itertools
import random
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

REGION = 2_000_000
CLONES = 150
INSERT = (110_000, 170_000)
BAND = 4_000  # bases that two clones share for each unit of weight
LEAST_WEIGHT = 6  # pairs below this are not reported
CHANCE_PAIRS = 25  # of unrelated clones, with a weight just above the least
MARKERS = 120
REPEAT_COPIES = (300_000, 1_100_000, 1_700_000)
MISSED = 0.05  # of the true pairs, and of the clones that a probe should find


class Clone(NamedTuple):
    name: str
    start: int
    end: int


def make_clones(rng: random.Random) -> list[Clone]:
    """Names tell nothing of the places."""
    lengths = [rng.randint(*INSERT) for _ in range(CLONES)]
    starts = [rng.randrange(REGION - length) for length in lengths]
    return [Clone(f"bac{i + 1:03}", start, start + length)
            for i, (start, length) in enumerate(zip(starts, lengths))]


def fingerprint_pairs(rng: random.Random, clones: list[Clone]) -> list[tuple[str, str, str]]:
    """A weight stands for minus log10 of the chance of sharing so many bands."""
    weights = {}
    apart = []
    for a, b in itertools.combinations(clones, 2):
        shared = min(a.end, b.end) - max(a.start, b.start)
        if shared <= 0:
            apart.append((a.name, b.name))
        elif rng.random() >= MISSED:
            weights[a.name, b.name] = shared / BAND * rng.uniform(0.85, 1.15)
    for pair in rng.sample(apart, CHANCE_PAIRS):
        weights[pair] = LEAST_WEIGHT + rng.uniform(0, 1.9)
    return [(a, b, f"{weight:.1f}") for (a, b), weight in sorted(weights.items())
            if weight >= LEAST_WEIGHT]


def screen(rng: random.Random, clones: list[Clone],
           sites: list[tuple[str, int]]) -> list[tuple[str, str]]:
    return [(clone.name, marker) for clone in clones for marker, position in sites
            if clone.start <= position < clone.end and rng.random() >= MISSED]


def write_table(path: Path, header: str, rows: Iterable[Iterable[object]]) -> None:
    lines = [header.split(), *rows]
    path.write_text("".join("\t".join(map(str, row)) + "\n" for row in lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    rng = random.Random(arguments.seed)
    clones = make_clones(rng)
    sites = [(f"sts{i + 1:03}", rng.randrange(REGION)) for i in range(MARKERS)]
    sites += [("repeat", position) for position in REPEAT_COPIES]
    folder = arguments.folder
    folder.mkdir(parents=True, exist_ok=True)
    write_table(folder / "pairs.tsv", "clone other weight", fingerprint_pairs(rng, clones))
    write_table(folder / "markers.tsv", "clone marker", screen(rng, clones, sites))
    write_table(folder / "true-clones.tsv", "#clone start end", clones)
    write_table(folder / "true-markers.tsv", "#marker position", sites)


if __name__ == "__main__":
    main()
