"""The commands of docs/clone-maps.md, and their results against the simulated truth."""
import itertools
import os
import re
import subprocess
from collections import Counter

from harness import PROGRAM, ROOT, CommandTest, rows


class WorkedExample(CommandTest):
    def setUp(self):
        super().setUp()
        (self.folder / "examples").symlink_to(ROOT / "examples")
        (self.folder / "cloneline").symlink_to(PROGRAM)
        blocks = re.findall("```sh\n(.*?)```", (ROOT / "docs/clone-maps.md").read_text(), re.S)
        done = subprocess.run(["sh", "-ec", "".join(blocks)], cwd=self.folder, text=True,
                              env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"},
                              capture_output=True, timeout=300)
        self.assertEqual((done.returncode, done.stdout), (0, "verified\n" * 2), done.stderr)

    def test_both_tiling_paths_cover_the_region_with_few_clones(self):
        truth = {name: (int(start), int(end))
                 for name, start, end in rows(self.read("map/true-clones.tsv"))}
        for name in "by-pairs", "by-markers":
            with self.subTest(name):
                path = [line.split() for line in self.read(f"map/{name}.path").splitlines()]
                self.assertLess(len(path), len(truth) / 3)
                kilobases = {k for _, clone in path
                             for k in range(truth[clone][0] // 1000, truth[clone][1] // 1000)}
                self.assertGreater(len(kilobases), 1700)
                for (contig, a), (next_contig, b) in zip(path, path[1:]):
                    if contig == next_contig:
                        self.assertLess(abs(truth[a][0] - truth[b][0]), 300000, (a, b))

    def test_markers_come_in_their_true_order_and_the_repeat_shows(self):
        truth = {name: int(at) for name, at in rows(self.read("map/true-markers.tsv"))}
        single = [(f[1], truth[f[0]]) for f in rows(self.read("map/marker-order.tsv"))
                  if f[6] == "1"]
        self.assertGreater(len(single), 90)
        votes = Counter((a[0], a[1] < b[1]) for a, b in itertools.combinations(single, 2)
                        if a[0] == b[0])
        agreeing = sum(max(votes[contig, True], votes[contig, False]) for contig in dict(single))
        self.assertGreater(agreeing / sum(votes.values()), 0.9)
        self.assertGreaterEqual([f[0] for f in rows(self.read("map/several-places.tsv"))]
                                .count("repeat"), 3)
