"""Prints the tables of docs/internals/topology.md: `order` in ranks, with weights and without."""
import subprocess
import tempfile
from pathlib import Path

import datasets
import fingerprints
import score
from measure import PROGRAM, print_heading, print_row, run_once

SETS = ("ecoli-pacbio", "ecoli-pacbio-15x", "pylori-hifi", "cholerae-ont")


def bare_pairs(overlaps: Path, target: Path) -> Path:
    listed = subprocess.run([PROGRAM, "graph", overlaps], check=True, capture_output=True,
                            text=True)
    target.write_text("".join("\t".join(line.split("\t")[:2]) + "\n"
                              for line in listed.stdout.splitlines()))
    return target


def print_reads() -> None:
    print_heading(["Set", "Weights", "Contigs (circles)", "Misjoins", "NGA50, Mb", "Placed",
                   "Chimera recall", "Precision"])
    with tempfile.TemporaryDirectory() as scratch:
        for name in SETS:
            folder = datasets.build(name)
            overlaps = folder / "overlaps.paf"
            bare = bare_pairs(overlaps, Path(scratch, "pairs"))
            for weights, source in ("yes", overlaps), ("no", bare):
                run_once([PROGRAM, "order", "--ignore-coordinates", source, "-o", f"{scratch}/o"])
                f = score.score_map(str(folder), f"{scratch}/o")
                print_row([f"`{name}`", weights, f"{f['contigs']} ({f['circular']})", f["misjoins"],
                           f"{f['nga50'] / 1e6:.2f}", f"{f['placed']:.1%}",
                           f"{f['chimera_recall']:.2f}", f"{f['chimera_precision']:.2f}"])


def print_fingerprints() -> None:
    print_heading(["Depth", "Cutoff", "Pairs", "Of them false", "Contigs", "Misjoins",
                   "Agreement"])
    with tempfile.TemporaryDirectory() as scratch:
        pairs = Path(scratch, "pairs")
        for depth, cutoff in (6, 8), (6, 3), (12, 8), (12, 3):
            places = fingerprints.simulate(100 + depth, 3000, depth, cutoff, pairs)
            spans = [[places[clone] for clone in line.split("\t")[:2]]
                     for line in pairs.read_text().splitlines()]
            false = sum(max(a[0], b[0]) >= min(a[1], b[1]) for a, b in spans)
            run_once([PROGRAM, "order", pairs, "-o", f"{scratch}/o"])
            contigs, misjoins, agreement = fingerprints.judge(Path(scratch, "o.layout.tsv"), places)
            print_row([f"{depth}x", cutoff, f"{len(spans):,}", f"{false / len(spans):.1%}", contigs,
                       misjoins, f"{agreement:.3f}"])


if __name__ == "__main__":
    print_fingerprints()
    print()
    print_reads()
