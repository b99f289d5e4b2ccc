"""Judge a result without any of the product's code. Prints one 'name<TAB>value' line a figure.

usage: python3 test/bench/score.py VERB ..., where SET is a folder that datasets.py built:

ledger INPUT PREFIX    is PREFIX.{layout,edits}.tsv a full account of INPUT (PAF or edge list)?
map SET PREFIX         that result against SET/truth.tsv
clones TABLE PREFIX    that result against lines of BAC positions: clone, chromosome, start, end
miniasm SET FILE.gfa   the same layout figures for miniasm
pileup SET COVERAGE    the same chimera figures for yacrd's published rule, at -c COVERAGE

placed      share of the placeable clean clones (with a true hit of 1 kb) that are rightly placed
misplaced   share of the laid-out clean clones that stand over 20 kb from their true neighbours
misjoins    places where a contig jumps from one run of five or more clones to a distant one;
            a run that lies on top of a sound stretch counts as misplaced instead
contigs     contigs of 20 clones or more; circular: how many of them are closed
whole       molecules that are one contig: 90% of their clones, their shape, and their length to 5%
wrong_circles  circles of five clones or more that are no such contig
agreement   size of Spearman's correlation with the truth, over contigs of five clones or more
nga50       NG50, in reference bases, of the runs between misjoins
offset_p95  95th percentile of the error in the distance between neighbouring clones, in bases
chimera_*   a clean clone called chimera or foldback is an error; 'unknown' clones never count
false_*     over input pairs of clean laid-out clones; false means more than 1 kb apart in truth
missing_*   recall over absent pairs that share 2.5 kb in truth; precision wants any true overlap
"""
import bisect
import gzip
import statistics
import sys
from collections import Counter, defaultdict
from pathlib import Path
from typing import Callable, Iterable, Iterator, NamedTuple

Pair = tuple[str, str]
Figures = dict[str, float]


class Span(NamedTuple):
    ref: str
    start: int
    end: int


class Map:
    """Clones on named lines and circles: a layout, or the truth."""

    def __init__(self, jump: int = 20_000, min_run: int = 5) -> None:
        self.jump, self.min_run = jump, min_run  # how far is distant; how many clones are a run
        self.spans: dict[str, Span] = {}
        self.length: dict[str, int] = {}
        self.circular: set[str] = set()

    def declare(self, ref: str, length: str, shape: str) -> None:
        self.length[ref] = int(length)
        if shape == "circular":
            self.circular.add(ref)

    def shared(self, a: str, b: str) -> float:
        """Length that two clones share; minus the gap between them where they share none."""
        x, y = self.spans[a], self.spans[b]
        if x.ref != y.ref:
            return float("-inf")
        turns = (-self.length[x.ref], 0, self.length[x.ref]) if x.ref in self.circular else (0,)
        return max(min(x.end, y.end + t) - max(x.start, y.start + t) for t in turns)

    def distance(self, a: str, b: str) -> float:
        x, y = self.spans[a], self.spans[b]
        apart = abs(x.start + x.end - y.start - y.end) / 2
        return min(apart, abs(self.length[x.ref] - apart)) if x.ref in self.circular else apart

    def by_ref(self) -> dict[str, list[str]]:
        groups = defaultdict(list)
        for clone, span in sorted(self.spans.items(), key=lambda c: c[1].start + c[1].end):
            groups[span.ref].append(clone)
        return groups

    def pairs(self, least: int) -> Iterator[Pair]:
        for ref, clones in self.by_ref().items():
            row = sorted((self.spans[c].start, self.spans[c].end, c) for c in clones)
            count = len(row)
            if ref in self.circular:
                row += [(s + self.length[ref], e + self.length[ref], c) for s, e, c in row]
            for i in range(count):
                _, end, a = row[i]
                j = i + 1
                while j < len(row) and row[j][0] <= end - least:
                    if row[j][2] != a and row[j][1] - row[j][0] >= least:
                        yield pair(a, row[j][2])
                    j += 1


class Result(Map):
    def __init__(self, prefix: str) -> None:
        super().__init__()
        self.settings: dict[str, str] = {}
        self.outliers: dict[str, str] = {}
        self.edits: dict[str, set[Pair]] = {"false": set(), "missing": set()}
        self.repeated = 0
        for f in rows(f"{prefix}.layout.tsv"):
            if f[0] == "#cloneline-layout":
                self.settings = dict(field.split("=") for field in f[2:])
            elif f[0] == "#contig":
                self.declare(*f[1:4])
            elif not f[0].startswith("#"):
                self.repeated += f[3] in self.spans
                self.spans[f[3]] = Span(f[0], int(f[1]), int(f[2]))
        for f in rows(f"{prefix}.edits.tsv"):
            if f[0] == "outlier":
                self.outliers[f[1]] = f[3]
            elif not f[0].startswith("#"):
                self.edits[f[0]].add(pair(f[1], f[2]))


def rows(path: str | Path) -> Iterator[list[str]]:
    with gzip.open(path, "rt") if str(path).endswith(".gz") else open(path) as text:
        yield from (line.rstrip("\n").split("\t") for line in text if line.strip())


def pair(a: str, b: str) -> Pair:
    return (a, b) if a < b else (b, a)


def share(part: float, whole: float) -> float:
    return part / whole if whole else 1.0


def read_graph(path: str | Path) -> tuple[set[str], dict[Pair, int]]:
    """Clone names, and for each pair the length of its longest hit (0 in an edge list)."""
    clones: set[str] = set()
    edges: dict[Pair, int] = {}
    for f in rows(path):
        if f[0].startswith("#"):
            continue
        a = f[0]
        b, span = (f[5], int(f[3]) - int(f[2])) if len(f) >= 12 else (f[min(1, len(f) - 1)], 0)
        clones |= {a, b} - {"*"}
        if b not in (a, "*"):
            edges[pair(a, b)] = max(span, edges.get(pair(a, b), 0))
    return clones, edges


def read_truth(folder: str) -> tuple[Map, dict[str, str]]:
    truth, labels = Map(), {}
    for f in rows(Path(folder) / "truth.tsv"):
        if f[0] == "#ref":
            truth.declare(*f[1:4])
            continue
        labels[f[0]] = f[1]
        if f[1] == "clean":
            truth.spans[f[0]] = Span(f[2], int(f[3]), int(f[4]))
    return truth, labels


def ledger(clones: set[str], edges: dict[Pair, int], result: Result) -> Figures:
    laid, outliers = set(result.spans), set(result.outliers)
    false = {e for e in edges if e[0] in laid and e[1] in laid and result.shared(*e) <= 0}
    missing = set(result.pairs(int(result.settings["min_overlap"]))) - edges.keys()
    errors = (len(clones ^ (laid | outliers)) + len(laid & outliers) + result.repeated
              + sum(not 0 <= s.start < s.end or s.ref not in result.length
                    for s in result.spans.values())
              + len(false ^ result.edits["false"]) + len(missing ^ result.edits["missing"]))
    return {"outliers": len(outliers), "false": len(false), "missing": len(missing),
            "ledger_errors": errors}


def split_runs(clones: list[str], truth: Map) -> list[list[str]]:
    runs = [[clones[0]]] if clones else []
    for a, b in zip(clones, clones[1:]):
        if truth.shared(a, b) < -truth.jump:
            runs.append([])
        runs[-1].append(b)
    return runs


def rejoined(runs: list[list[str]], truth: Map) -> list[list[str]]:
    """Join runs that only a stray or two at their ends keep apart."""
    joined = runs[:1]
    for run in runs[1:]:
        if any(truth.shared(a, b) >= -truth.jump for a in joined[-1][-3:] for b in run[:3]):
            joined[-1] = joined[-1] + run
        else:
            joined.append(run)
    return joined


def without_inlays(runs: list[list[str]], layout: Map, truth: Map) -> list[list[str]]:
    """Drop, shortest first, each run whose neighbours meet beneath it, and do so in truth."""
    def is_inlay(i: int) -> bool:
        before, after = runs[i - 1], runs[i + 1]
        return (len(runs[i]) <= len(before) + len(after) and layout.shared(before[-1], after[0]) > 0
                and truth.shared(before[-1], after[0]) >= -truth.jump)

    while inlays := [i for i in range(1, len(runs) - 1) if is_inlay(i)]:
        i = min(inlays, key=lambda i: len(runs[i]))
        runs = runs[:i - 1] + [runs[i - 1] + runs[i + 1]] + runs[i + 2:]
    return runs


def shape_figures(layout: Map, truth: Map) -> Figures:
    laid = Counter(truth.spans[c].ref for c in layout.spans if c in truth.spans)
    whole, wrong_circles = set(), 0
    for contig, members in layout.by_ref().items():
        refs = Counter(truth.spans[c].ref for c in members if c in truth.spans)
        ref, count = refs.most_common(1)[0] if refs else ("", 0)
        if (count and count >= 0.9 * laid[ref]
                and (contig in layout.circular) == (ref in truth.circular)
                and abs(layout.length[contig] / truth.length[ref] - 1) <= 0.05):
            whole.add(ref)
        else:
            wrong_circles += contig in layout.circular and len(members) >= truth.min_run
    return {"whole": len(whole), "wrong_circles": wrong_circles}


def covered(clones: list[str], truth: Map) -> int:
    total = reach = 0
    for _, start, end in sorted(truth.spans[c] for c in clones):
        total, reach = total + max(0, end - max(start, reach)), max(reach, end)
    return min(total, truth.length[truth.spans[clones[0]].ref])


def layout_figures(layout: Map, truth: Map, edges: dict[Pair, int], in_bases: bool) -> Figures:
    placeable = {c for e, span in edges.items() if span >= 1000 and e[0] in truth.spans
                 and e[1] in truth.spans and truth.shared(*e) > 0 for c in e}
    blocks, misjoins, judged, contigs = [], 0, 0, []
    for contig, members in layout.by_ref().items():
        clones = [c for c in members if c in truth.spans]
        if len(members) >= 20:
            contigs.append(contig)
        if len(clones) < 2:
            continue
        judged += len(clones)
        runs = split_runs(clones, truth)
        if len(runs) > 1:  # set strays aside, so that only jumps between real runs remain
            longest = max(runs, key=len)
            kept = [c for run in runs if len(run) >= truth.min_run or run is longest for c in run]
            runs = without_inlays(rejoined(split_runs(kept, truth), truth), layout, truth)
        ends_apart = truth.shared(runs[0][0], runs[-1][-1]) < -truth.jump
        closes_wrongly = contig in layout.circular and ends_apart
        misjoins += len(runs) - 1 + closes_wrongly
        blocks += runs
    right = {c for block in blocks for c in block}
    nga50, left = 0, sum(truth.length.values()) / 2
    for size in sorted((covered(block, truth) for block in blocks), reverse=True):
        left -= size
        if left <= 0:
            nga50 = size
            break
    figures = {"placed": share(len(right & placeable), len(placeable)),
               "misplaced": 1 - share(len(right), judged), "misjoins": misjoins,
               "contigs": len(contigs), "circular": len(layout.circular & set(contigs)),
               "nga50": nga50}
    errors = sorted(abs(layout.distance(a, b) - truth.distance(a, b))
                    for run in blocks for a, b in zip(run, run[1:]))
    if in_bases and errors:
        figures["offset_p95"] = round(errors[len(errors) * 95 // 100])
        figures |= shape_figures(layout, truth)
    return figures


def chimera_figures(called: set[str], labels: dict[str, str], clones: set[str]) -> Figures:
    of = {kind: {c for c in clones if labels.get(c) == kind}
          for kind in ("clean", "chimera", "foldback")}
    split = of["chimera"] | of["foldback"]
    precision = share(len(called & split), len(called & (split | of["clean"])))
    recall = share(len(called & split), len(split))
    return {"chimera_precision": precision,
            "chimera_recall": share(len(called & of["chimera"]), len(of["chimera"])),
            "foldback_recall": share(len(called & of["foldback"]), len(of["foldback"])),
            "chimera_f1": 2 * precision * recall / (precision + recall) if recall else 0.0}


def overlap_figures(result: Result, truth: Map, edges: dict[Pair, int]) -> Figures:
    judged = result.spans.keys() & truth.spans.keys()

    def within(pairs: Iterable[Pair]) -> set[Pair]:
        return {e for e in pairs if e[0] in judged and e[1] in judged}

    false = {e for e in within(edges) if truth.shared(*e) < -1000}
    missing = within(truth.pairs(2500)) - edges.keys()
    said_false, said_missing = within(result.edits["false"]), within(result.edits["missing"])
    truly_false = sum(truth.shared(*e) < 200 for e in said_false)
    truly_missing = sum(truth.shared(*e) > 0 for e in said_missing)
    return {"false_precision": share(truly_false, len(said_false)),
            "false_recall": share(len(said_false & false), len(false)),
            "missing_precision": share(truly_missing, len(said_missing)),
            "missing_recall": share(len(said_missing & missing), len(missing))}


def score_map(folder: str, prefix: str) -> Figures:
    (truth, labels), result = read_truth(folder), Result(prefix)
    clones, edges = read_graph(Path(folder) / "overlaps.paf")
    called = {c for c, reason in result.outliers.items() if reason in ("chimera", "foldback")}
    return {**layout_figures(result, truth, edges, result.settings["unit"] == "bp"),
            **chimera_figures(called, labels, clones), **overlap_figures(result, truth, edges),
            **ledger(clones, edges, result)}


def ranks(values: list[float]) -> list[float]:
    ordered = sorted(values)
    return [(bisect.bisect_left(ordered, v) + bisect.bisect(ordered, v)) / 2 for v in values]


def agreement(contigs: list[list[str]], result: Map, truth: Map) -> float:
    total = weight = 0.0
    for clones in (c for c in contigs if len(c) >= 5):
        main = Counter(truth.spans[c].ref for c in clones).most_common(1)[0][0]
        ours, true = (ranks([m.spans[c].start + m.spans[c].end for c in clones
                             if truth.spans[c].ref == main]) for m in (result, truth))
        if len(set(true)) > 1:
            total += len(true) * abs(statistics.correlation(ours, true) if len(set(ours)) > 1
                                     else 0)
            weight += len(true)
    return share(total, weight)


def score_clones(table: str, prefix: str) -> Figures:
    """For BAC maps: distant is 200 kb, and a run is three clones."""
    truth, result = Map(200_000, 3), Result(prefix)
    for clone, ref, start, end in rows(table):
        truth.spans[clone], truth.length[ref] = Span(ref, int(start), int(end)), 10**9
    contigs = [[c for c in members if c in truth.spans]
               for members in result.by_ref().values() if len(members) > 1]
    said_false = [e for e in result.edits["false"] if e[0] in truth.spans and e[1] in truth.spans]
    return {"contigs": len(contigs), "circles": len(result.circular),
            "in_contigs": sum(map(len, contigs)) / len(truth.spans),
            "misjoins": layout_figures(result, truth, {}, False)["misjoins"],
            "agreement": agreement(contigs, result, truth),
            "true_called_false": sum(truth.shared(*e) > 0 for e in said_false)}


def score_miniasm(folder: str, gfa: str) -> Figures:
    layout = Map()
    for f in rows(gfa):
        if f[0] == "S":
            layout.declare(f[1], f[3].split(":")[2], "circular" if f[1].endswith("c") else "linear")
        elif f[0] == "a":
            clone, _, kept = f[3].rpartition(":")
            low, high = map(int, kept.split("-"))
            layout.spans[clone] = Span(f[1], int(f[2]), int(f[2]) + high - low + 1)
    edges = read_graph(Path(folder) / "overlaps.paf")[1]
    return layout_figures(layout, read_truth(folder)[0], edges, True)


def pileup_chimeras(paf: str | Path, coverage: int) -> set[str]:
    """Reads whose pile-up falls to `coverage` or less between two better-covered stretches."""
    events: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for f in rows(paf):
        events[f[0]] += [(int(f[2]), 1), (int(f[3]), -1)]
        events[f[5]] += [(int(f[7]), 1), (int(f[8]), -1)]
    called = set()
    for clone, steps in events.items():
        depth = rises = 0
        for _, step in sorted(steps):
            depth += step
            rises += step == 1 and depth == coverage + 1
        if rises > 1:
            called.add(clone)
    return called


def score_pileup(folder: str, coverage: str) -> Figures:
    paf = Path(folder) / "overlaps.paf"
    called = pileup_chimeras(paf, int(coverage))
    return chimera_figures(called, read_truth(folder)[1], read_graph(paf)[0])


if __name__ == "__main__":
    verbs: dict[str, Callable[[str, str], Figures]] = {
        "ledger": lambda graph, prefix: ledger(*read_graph(graph), Result(prefix)),
        "map": score_map, "clones": score_clones,
        "miniasm": score_miniasm, "pileup": score_pileup}
    if len(sys.argv) != 4 or sys.argv[1] not in verbs:
        sys.exit(__doc__)
    found = verbs[sys.argv[1]](*sys.argv[2:])
    for name, value in found.items():
        print(name, f"{value:.4f}" if isinstance(value, float) else value, sep="\t")
    sys.exit(1 if found.get("ledger_errors") else 0)
