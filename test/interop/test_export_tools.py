"""What export writes, under the real gfapy, samtools and Bandage."""
import os
import subprocess

from harness import path_graph, rows
from made_inputs import CROSSING, shotgun
from test_export import SMALL, SMALL_READS, ExportTest, records


class ExportTools(ExportTest):
    def tool(self, *words):
        done = subprocess.run(words, cwd=self.folder, capture_output=True, text=True, timeout=120,
                              env={**os.environ, "QT_QPA_PLATFORM": "offscreen"})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_gfapy_validates_every_kind_of_gfa(self):
        self.store(SMALL)
        self.write("reads.fa", SMALL_READS)
        texts = [self.export("gfa"), self.drafted("gfa")]
        self.cloneline("order", "-", "-o", "out", stdin=path_graph(5))
        for text in [*texts, self.export("gfa")]:
            self.tool("gfapy-validate", self.write("out.gfa", text))

    def test_bandage_draws_a_closed_circle_with_its_depth(self):
        self.plant(1, True)
        for text in self.export("gfa"), self.drafted("gfa"):
            self.write("out.gfa", text)
            lines = self.tool("Bandage", "info", "out.gfa").splitlines()
            info = {key: float(value.strip(" %")) for key, value in (s.split(":") for s in lines)}
            self.assertEqual([info["Node count"], info["Dead ends"], info["Total length (bp)"],
                              info["Median depth"]], [1, 0, 30000, 1.67])
        self.tool("Bandage", "image", "out.gfa", "out.svg")
        self.assertIn("<path", self.read("out.svg"))

    def test_bandage_draws_the_links_of_a_repeat(self):
        self.cloneline("order", "-", "-o", "out", stdin=shotgun(CROSSING))
        self.tool("gfapy-validate", self.write("out.gfa", self.export("gfa")))
        lines = self.tool("Bandage", "info", "out.gfa").splitlines()
        info = dict(line.split(":") for line in lines)
        keys = "Node count", "Edge count", "Dead ends", "Connected components"
        self.assertEqual([int(info[key]) for key in keys], [5, 4, 4, 1])

    def test_samtools_builds_the_fasta_from_the_agp(self):
        self.plant(2, True, errors=0.1)
        self.write("draft.fa", self.drafted("fasta"))
        parts = rows(self.drafted("agp"))
        self.assertEqual(len(parts), 10)
        for name, start, end, _, _, read, first, last, strand in parts:
            turn = ["--reverse-complement"] if strand == "-" else []
            whole = self.tool("samtools", "faidx", "draft.fa", f"{name}:{start}-{end}")
            part = self.tool("samtools", "faidx", *turn, "reads.fa", f"{read}:{first}-{last}")
            self.assertEqual([*records(whole).values()], [*records(part).values()])
        self.assertEqual(rows(self.read("draft.fa.fai"))[0][:2], ["ctg1", parts[-1][2]])
