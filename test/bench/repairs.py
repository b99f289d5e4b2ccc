"""Prints the tables of docs/internals/regions.md: `solve` on planted errors and on raw reads."""
import json
import tempfile
from pathlib import Path

import datasets
from measure import PROGRAM, Usage, best_of, hardware, print_heading, print_row, run_once

PROBLEMS = ("outliers", "false", "missing")


def solve(problem: str, overlaps: Path) -> tuple[list[str], Usage]:
    """The first cells of a row, for a repair that has been verified."""
    with tempfile.TemporaryDirectory() as scratch:
        usage = best_of(3, [PROGRAM, "solve", "--fix", problem, overlaps, "-o", f"{scratch}/o"])
        run_once([PROGRAM, "verify", f"{scratch}/o", overlaps])
        summary = json.loads(Path(scratch, "o.summary.json").read_text())
    return [problem, f"{summary['cost']:,}", f"{summary['lower_bound']:,}"], usage


def main() -> None:
    print(hardware() + "\n")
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
