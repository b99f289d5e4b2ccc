"""Prints the tables of drafts in docs/quality.md, and the cost of --reads in docs/benchmarks.md.

Usage: repeats.py [held-out | development | cost]...   (default: all)
"""
import sys
import tempfile
from pathlib import Path
from typing import Iterable

import datasets
from draft import run
from measure import PROGRAM, best_of, print_heading, print_row, run_once
from misassemblies import judge
from score import Figures

DEVELOPMENT = ["copies-hifi", "copies-ont", "copies-diploid-hifi", "copies-identical-hifi",
               "drosophila-hifi", "human-duplications-hifi", "human-arrays-ont",
               "human-palindromes-ont"]
TIMED = {"copies-hifi": datasets.ACCURATE, "copies-ont": datasets.RECENT_NANOPORE}


def ours(folder: Path, work: Path, *options: object) -> Figures:
    run(work / "log", PROGRAM, "order", *options, folder / "overlaps.paf", "-o", work / "o")
    return judge(folder, run(work / "draft.fa", PROGRAM, "export", "--to", "fasta", "--reads",
                             folder / "reads.fa", work / "o"))


def miniasm(folder: Path, work: Path) -> Figures:
    """The better by NGA50 of the defaults and the settings for low depth."""
    return max((judge(folder, run(work / "draft.gfa", "miniasm", *options.split(), "-f",
                                  folder / "reads.fa", folder / "overlaps.paf"))
                for options in ("", "-c2 -s1000")), key=lambda figures: figures["nga50"])


def draft_table(names: Iterable[str]) -> None:
    print_heading(["Set", "`order`", "`order --reads`", "miniasm"])
    for name in names:
        folder = datasets.build(name)
        with tempfile.TemporaryDirectory() as scratch:
            work = Path(scratch)
            drafts = (ours(folder, work), ours(folder, work, "--reads", folder / "reads.fa"),
                      miniasm(folder, work))
        print_row([name, *(f"{f['misassemblies']}, {f['nga50'] / 1000:,.0f}, {f['covered']:.1%}"
                           for f in drafts)])


def cost_table() -> None:
    print_heading(["Set", "minimap2", "`order --reads`", "minimap2's memory", "Memory"])
    for name, platform in TIMED.items():
        reads, paf = (datasets.build(name) / file for file in ("reads.fa", "overlaps.paf"))
        peer = run_once(["minimap2", "-t2", *platform.preset, reads, reads])
        own = best_of(3, [PROGRAM, "order", "-t2", "--reads", reads, paf])
        print_row([name, f"{peer.wall:.1f} s", f"{own.wall:.2f} s ({own.wall / peer.wall:.2f})",
                   f"{peer.peak_bytes / 1e6:.0f} MB",
                   f"{own.peak_bytes / 1e6:.0f} MB ({own.peak_bytes / peer.peak_bytes:.2f})"])


def main(words: list[str]) -> None:
    tables = {"held-out": lambda: draft_table(datasets.HELD_OUT),
              "development": lambda: draft_table(DEVELOPMENT), "cost": cost_table}
    if set(words) - set(tables):
        sys.exit(__doc__)
    for word in words or tables:
        tables[word]()
        print()


if __name__ == "__main__":
    main(sys.argv[1:])
