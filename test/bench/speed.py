"""Prints the tables of time and memory in docs/benchmarks.md: `order` beside miniasm.

usage: speed.py [SET...]
"""
import json
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple, Sequence

import datasets
from measure import PROGRAM, hardware, print_heading, print_row

# Runs of each command.
RUNS = {"ecoli-pacbio": 7, "human-hifi": 7, "falciparum-hifi": 7, "scale-100k": 5,
        "scale-repeats": 3, "scale-1m": 3}
GZIPPED = ("ecoli-pacbio", "scale-100k")


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost_of(command: Sequence[object], scratch: Path) -> Cost:
    """Through GNU time, since a child of this interpreter would inherit its peak memory."""
    started = time.perf_counter()
    subprocess.run(["time", "-f", "%M", "-o", str(scratch / "kb"), *map(str, command)], check=True,
                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return Cost(time.perf_counter() - started, int((scratch / "kb").read_text()) * 1024 / 1e6)


def compare(label: str, paf: Path, runs: int, scratch: Path) -> Cost:
    """Prints a row of medians, with the commands taking turns. Returns the cost on two threads."""
    with paf.open("rb") as text:  # into the page cache, or the first command would pay for that
        while text.read(1 << 24):
            pass
    commands: list[list[object]] = [["miniasm", paf]]
    commands += [[PROGRAM, "order", "-t", t, paf, "-o", scratch / "out"] for t in (1, 2)]
    rounds = [[cost_of(command, scratch) for command in commands] for _ in range(runs)]
    peer, one, two = (Cost(statistics.median(c.seconds for c in costs),
                           statistics.median(c.megabytes for c in costs)) for costs in zip(*rounds))
    print_row([label, f"{peer.seconds:.2f} s",
               *(f"{c.seconds:.2f} s ({c.seconds / peer.seconds:.2f})" for c in (one, two)),
               f"{peer.megabytes:,.0f} MB",
               f"{two.megabytes:,.0f} MB ({two.megabytes / peer.megabytes:.2f})"])
    return two


def main(names: Sequence[str]) -> None:
    print(hardware() + "\n")
    print_heading(["Input", "miniasm", "One thread", "Two threads", "miniasm's memory", "Memory"])
    costs, sizes = {}, {}
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for name in names:
            paf = datasets.build(name) / "overlaps.paf"
            costs[name] = compare(name, paf, RUNS.get(name, 3), scratch)
            sizes[name] = json.loads((scratch / "out.summary.json").read_text())["input"]
            if name in GZIPPED:
                shutil.copy(paf, scratch / "in")
                subprocess.run(["gzip", "-1f", scratch / "in"], check=True)
                compare(name + ", gzip", scratch / "in.gz", 3, scratch)
    print()
    print_heading(["Input", "Clones", "Hits", "Peak bytes a hit"])
    for name, size in sizes.items():
        print_row([name, f"{size['clones']:,}", f"{size['hits']:,}",
                   f"{costs[name].megabytes * 1e6 / size['hits']:.0f}"])
    if {"scale-100k", "scale-1m"} <= costs.keys():
        growth = costs["scale-1m"].seconds / costs["scale-100k"].seconds
        print(f"\nTen times the clones take {growth:.1f} times as long.")


if __name__ == "__main__":
    main(sys.argv[1:] or list(RUNS))
