"""Prints the table of docs/internals/topology.md: `order` in ranks, with weights and without."""
import subprocess
import tempfile
from pathlib import Path

import datasets
import score
from measure import PROGRAM, print_heading, print_row, run_once

SETS = ("ecoli-pacbio", "ecoli-pacbio-15x", "pylori-hifi", "cholerae-ont")


def bare_pairs(overlaps: Path, target: Path) -> Path:
    listed = subprocess.run([PROGRAM, "graph", overlaps], check=True, capture_output=True,
                            text=True)
    target.write_text("".join("\t".join(line.split("\t")[:2]) + "\n"
                              for line in listed.stdout.splitlines()))
    return target


def main() -> None:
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


if __name__ == "__main__":
    main()
