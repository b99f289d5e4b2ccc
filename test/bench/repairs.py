"""Prints the tables of docs/internals/regions.md: `solve` on planted errors and on reads."""
import json
import tempfile
from pathlib import Path

import datasets
import score
from measure import PROGRAM, Usage, best_of, hardware, print_heading, print_row, run_once

PROBLEMS = ("outliers", "false", "missing")
TRUSTED: dict[str, list[str]] = {
    "human-hifi": [], "human-ont": [], "human-diploid-hifi": [], "new-human-hifi": [],
    "new-human-ont": [], "pylori-hifi": ["--circular"], "cholerae-ont": ["--circular"]}


def print_trusted() -> None:
    print_heading(["Set", "Reads", "Deleted", "Lower bound", "Chimeras and foldbacks among them",
                   "Contigs (circles)", "Seconds"])
    for name, options in TRUSTED.items():
        folder = datasets.build(name)
        with tempfile.TemporaryDirectory() as scratch:
            prefix = f"{scratch}/o"
            usage = best_of(3, [PROGRAM, "solve", "--fix", "outliers", "--trusted", *options,
                                folder / "overlaps.paf", "-o", prefix])
            run_once([PROGRAM, "verify", prefix, folder / "overlaps.paf"])
            summary = json.loads(Path(prefix + ".summary.json").read_text())
            (truth, labels), result = score.read_truth(str(folder)), score.Result(prefix)
        split = {clone for clone, label in labels.items() if label in ("chimera", "foldback")}
        f = score.layout_figures(result, truth, {}, False)
        print_row([" ".join([name, *options]), f"{len(labels):,}", summary["cost"],
                   summary["lower_bound"], f"{len(split & result.outliers.keys())} of {len(split)}",
                   f"{f['contigs']} ({f['circular']})", f"{usage.wall:.1f}"])


def solve(problem: str, overlaps: Path) -> tuple[list[str], Usage]:
    """The first cells of a row, for a repair that has been verified."""
    with tempfile.TemporaryDirectory() as scratch:
        usage = best_of(3, [PROGRAM, "solve", "--fix", problem, overlaps, "-o", f"{scratch}/o"])
        run_once([PROGRAM, "verify", f"{scratch}/o", overlaps])
        summary = json.loads(Path(scratch, "o.summary.json").read_text())
    return [problem, f"{summary['cost']:,}", f"{summary['lower_bound']:,}"], usage


def main() -> None:
    print(hardware() + "\n")
    print_trusted()
    print()
    clean = best_of(5, [PROGRAM, "check", datasets.build("planted-none") / "graph.tsv"])
    print_heading(["`--fix`", "Edits", "Lower bound", "Time over `check`"])
    for problem in PROBLEMS:
        cells, usage = solve(problem, datasets.build(f"planted-{problem}") / "graph.tsv")
        print_row([*cells, f"{usage.wall / clean.wall:.1f}"])
    print()
    print_heading(["`--fix`", "Edits", "Lower bound", "Seconds"])
    for problem in PROBLEMS:
        cells, usage = solve(problem, datasets.build("ecoli-pacbio") / "overlaps.paf")
        print_row([*cells, f"{usage.wall:.0f}"])


if __name__ == "__main__":
    main()
