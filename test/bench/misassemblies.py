"""Judges draft contigs against the reference of a set, whichever program made them.

usage: python3 test/bench/misassemblies.py SET DRAFT    (FASTA, or GFA with sequences)

misassemblies  steps within a contig to another molecule or strand, or by over 7 kb, as when a
               tandem array loses that much. No variant between simulated haplotypes is as long
covered        share of the reference that the contigs hold; a collapsed copy is not held
duplication    aligned bases of the contigs over covered bases of the reference
nga50          NG50, in reference bases, of the runs between misassemblies
"""
import subprocess
import sys
from pathlib import Path
from typing import Iterable, NamedTuple

import score

LEAST_STEP = 7000  # also the least alignment that counts, unless its contig is short
ALIGNER = "minimap2 -t2 -cx map-ont -k17 -w19 -r500,2000 --secondary=no".split()


class Block(NamedTuple):
    on_contig: score.Span
    on_reference: score.Span
    forward: bool


def as_fasta(draft: Path) -> str:
    text = draft.read_text()
    segments = [line.split("\t") for line in text.splitlines() if line.startswith("S\t")]
    return "".join(f">{fields[1]}\n{fields[2]}\n" for fields in segments) or text


def align(reference: Path, draft: Path) -> list[Block]:
    """In order along each contig. One that hardly goes past the one before is left out."""
    paf = subprocess.run([*ALIGNER, str(reference), "-"], input=as_fasta(draft), text=True,
                         capture_output=True, check=True).stdout
    found = [Block(score.Span(f[0], int(f[2]), int(f[3])), score.Span(f[5], int(f[7]), int(f[8])),
                   f[4] == "+")
             for f in map(str.split, paf.splitlines())
             if int(f[3]) - int(f[2]) >= min(LEAST_STEP, int(f[1]) // 3)]
    blocks: list[Block] = []
    for block in sorted(found, key=lambda b: (*b.on_contig[:2], -b.on_contig.end)):
        contig, start, end = block.on_contig
        if (not blocks or blocks[-1].on_contig.ref != contig
                or end - blocks[-1].on_contig.end > min(LEAST_STEP, (end - start) // 2)):
            blocks.append(block)
    return blocks


def follows(a: Block, b: Block, truth: score.Map) -> bool:
    x, y = a.on_reference, b.on_reference
    step = ((y.start - x.end if a.forward else x.start - y.end)
            - (b.on_contig.start - a.on_contig.end))
    if x.ref in truth.circular:
        step = min(step % truth.length[x.ref], -step % truth.length[x.ref])
    return (x.ref, a.forward) == (y.ref, b.forward) and abs(step) <= LEAST_STEP


def bases_covered(blocks: Iterable[Block]) -> int:
    total, reach = 0, dict[str, int]()
    for ref, start, end in sorted(block.on_reference for block in blocks):
        total += max(end - max(start, reach.get(ref, 0)), 0)
        reach[ref] = max(reach.get(ref, 0), end)
    return total


def judge(folder: Path, draft: Path) -> score.Figures:
    truth, blocks = score.read_truth(str(folder))[0], align(folder / "reference.fa", draft)
    runs = [blocks[:1]]
    for a, b in zip(blocks, blocks[1:]):
        if a.on_contig.ref != b.on_contig.ref or not follows(a, b, truth):
            runs.append([])
        runs[-1].append(b)
    genome, covered = sum(truth.length.values()), bases_covered(blocks)
    sizes = sorted(map(bases_covered, runs), reverse=True)
    aligned = sum(block.on_reference.end - block.on_reference.start for block in blocks)
    return {"misassemblies": len(runs) - max(len({block.on_contig.ref for block in blocks}), 1),
            "covered": covered / genome, "duplication": aligned / max(covered, 1),
            "nga50": next((size for i, size in enumerate(sizes)
                           if 2 * sum(sizes[:i + 1]) >= genome), 0)}


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for name, value in judge(Path(sys.argv[1]), Path(sys.argv[2])).items():
        print(f"{name}\t{round(value, 4)}")
