"""Prints the tables of docs/quality.md: layouts and outliers beside miniasm and yacrd's rule."""
import functools
import subprocess
import tempfile
from typing import Iterable

import datasets
import score
from measure import PROGRAM, print_heading, print_row

MAIN = ["ecoli-pacbio", "ecoli-pacbio-15x", "cholerae-ont", "pylori-hifi"]
REPEAT_RICH = [name for name in datasets.REPEAT_RICH if not name.endswith("-2")]


@functools.cache
def ours(name: str) -> score.Figures:
    folder = datasets.build(name)
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([PROGRAM, "order", folder / "overlaps.paf", "-o", f"{scratch}/o"],
                       check=True, stderr=subprocess.DEVNULL)
        return score.score_map(str(folder), f"{scratch}/o")


def miniasm(name: str) -> score.Figures:
    """The better by NGA50 of the defaults and the settings for low depth."""
    folder, results = datasets.build(name), []
    for options in ("", "-c2 -s1000"):
        with tempfile.NamedTemporaryFile() as gfa:
            subprocess.run(["miniasm", *options.split(), folder / "overlaps.paf"], check=True,
                           stdout=gfa, stderr=subprocess.DEVNULL)
            results.append(score.score_miniasm(str(folder), gfa.name))
    return max(results, key=lambda figures: figures["nga50"])


def shape(f: score.Figures) -> list[object]:
    return [f"{f['contigs']} ({f['circular']})", f"{f['nga50'] / 1000:,.0f}", f["misjoins"],
            f"{f['placed']:.2%}"]


def layout_table(names: Iterable[str]) -> None:
    print_heading(["Set", "Contigs (circles)", "NGA50, kb", "Misjoins", "Placed",
                   "miniasm: contigs", "NGA50, kb", "Misjoins", "Placed"])
    for name in names:
        print_row([name, *shape(ours(name)), *shape(miniasm(name))])


def molecule_table(names: Iterable[str]) -> None:
    print_heading(["Set", "Whole molecules", "Contigs", "NGA50, kb", "Misjoins", "False circles",
                   "Placed", "Chimera F1", "miniasm: whole", "NGA50, kb", "Misjoins"])
    for name in names:
        f, peer = ours(name), miniasm(name)
        molecules = len(score.read_truth(str(datasets.build(name)))[0].length)
        print_row([name, f"{f['whole']} of {molecules}", f["contigs"], f"{f['nga50'] / 1000:,.0f}",
                   f["misjoins"], f["wrong_circles"], f"{f['placed']:.2%}",
                   f"{f['chimera_f1']:.3f}", peer["whole"], f"{peer['nga50'] / 1000:,.0f}",
                   peer["misjoins"]])


def edit_table(names: Iterable[str]) -> None:
    print_heading(["Set", "Chimera F1", "yacrd's rule", "False: precision / recall",
                   "Missing: precision / recall", "Misplaced", "Offset, 95%"])
    for name in names:
        f, folder = ours(name), str(datasets.build(name))
        peer = max(score.score_pileup(folder, str(c))["chimera_f1"] for c in range(5))
        print_row([name, f"{f['chimera_f1']:.3f}", f"{peer:.3f}",
                   *(f"{f[kind + '_precision']:.3f} / {f[kind + '_recall']:.3f}"
                     for kind in ("false", "missing")),
                   f"{f['misplaced']:.2%}", f"{f['offset_p95']} bp"])


def sum_table(groups: dict[str, list[str]]) -> None:
    print_heading(["Sets", "Contigs", "Misjoins", "miniasm: contigs", "Misjoins"])
    for label, names in groups.items():
        results = [ours(name) for name in names], [miniasm(name) for name in names]
        print_row([label, *(sum(f[figure] for f in runs)
                            for runs in results for figure in ("contigs", "misjoins"))])


def main() -> None:
    for table, names in ((molecule_table, list(datasets.HELD_OUT)), (layout_table, MAIN),
                         (edit_table, MAIN), (molecule_table, REPEAT_RICH)):
        table(names)
        print()
    sum_table({**{f"*E. coli*, four subsamples at {depth}":
                  [name for name in datasets.THINNED if f"-{depth}-" in name]
                  for depth in ("10x", "12x", "18x", "24x")},
               f"{len(datasets.SIMULATED)} simulated strains": list(datasets.SIMULATED)})


if __name__ == "__main__":
    main()
