"""Prints the table of docs/internals/draft.md: our draft and miniasm's, before and after racon.

Usage: draft.py [SET | ASSEMBLER]...   (default: both sets, both assemblers)
"""
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable, NamedTuple

import datasets
from measure import PROGRAM, hardware, print_heading, print_row

# The options of miniasm: its defaults, or at 15x its settings for low depth.
SETS = {"ecoli-pacbio": "", "ecoli-pacbio-15x": "-c2 -s1000"}
LEAST_BLOCK = 100_000  # bases of the reference
THREADS = f"-t{os.cpu_count()}"


class Block(NamedTuple):
    reference_length: int  # the reference is one sequence
    start: int
    end: int
    matches: int
    columns: int


def run(target: Path, *command: object) -> Path:
    """Runs a command with its standard output in a file."""
    with target.open("wb") as out:
        done = subprocess.run([str(word) for word in command], stdout=out, stderr=subprocess.PIPE)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stderr.decode(errors='replace')}")
    return target


def our_draft(name: str, work: Path) -> Path:
    folder = datasets.build(name)
    run(work / "log", PROGRAM, "order", folder / "overlaps.paf", "-o", work / "o")
    return run(work / "draft.fa", PROGRAM, "export", "--to", "fasta", "--reads",
               folder / "reads.fa", work / "o")


def miniasm_draft(name: str, work: Path) -> Path:
    folder, draft = datasets.build(name), work / "draft.fa"
    gfa = run(work / "draft.gfa", "miniasm", *SETS[name].split(), "-f", folder / "reads.fa",
              folder / "overlaps.paf")
    records = (line.split("\t") for line in gfa.read_text().splitlines())
    draft.write_text("".join(f">{r[1]}\n{r[2]}\n" for r in records if r[0] == "S"))
    return draft


ASSEMBLERS: dict[str, Callable[[str, Path], Path]] = {"cloneline": our_draft,
                                                      "miniasm": miniasm_draft}


def polish(draft: Path, reads: Path) -> Path:
    mapped = run(draft.with_name("mapped.paf"), "minimap2", THREADS, "-x", "map-pb", draft, reads)
    return run(draft.with_name("polished.fa"), "racon", THREADS, reads, mapped, draft)


def align(contigs: Path, reference: Path, *options: str) -> list[Block]:
    paf = run(contigs.with_suffix(".paf"), "minimap2", THREADS, *options, "-x", "map-pb",
              "--secondary=no", reference, contigs)
    return [Block._make(map(int, line.split("\t")[6:11])) for line in paf.read_text().splitlines()]


def in_long_blocks(blocks: list[Block]) -> str:
    total = reach = 0
    for block in sorted(blocks):
        if block.end - block.start >= LEAST_BLOCK:
            total += max(block.end - max(block.start, reach), 0)
            reach = max(reach, block.end)
    return f"{total / blocks[0].reference_length:.2%}"


def judge(contigs: Path, reference: Path) -> list[object]:
    """The share of the reference in long base-level alignments, and the identity of all."""
    blocks = align(contigs, reference, "-c")
    identity = sum(block.matches for block in blocks) / sum(block.columns for block in blocks)
    return [in_long_blocks(blocks), f"{identity:.2%}"]


def main(words: list[str]) -> None:
    if set(words) - set(SETS) - set(ASSEMBLERS):
        sys.exit(__doc__)
    print(hardware(), end="\n\n")
    print_heading(["Set", "Draft by", "Contigs", "Long chains", "Long alignments", "Identity",
                   "Polished: long alignments", "Identity"])
    for name in [word for word in words if word in SETS] or SETS:
        folder = datasets.build(name)
        reference = folder / "reference.fa"
        for assembler in [word for word in words if word in ASSEMBLERS] or ASSEMBLERS:
            with tempfile.TemporaryDirectory() as scratch:
                draft = ASSEMBLERS[assembler](name, Path(scratch))
                polished = polish(draft, folder / "reads.fa")
                print_row([name, assembler, draft.read_text().count(">"),
                           in_long_blocks(align(draft, reference)), *judge(draft, reference),
                           *judge(polished, reference)])


if __name__ == "__main__":
    main(sys.argv[1:])
