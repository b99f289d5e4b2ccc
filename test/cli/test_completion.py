"""Bash completion, which reads --help and so depends on its layout."""
import re
import subprocess

from harness import PROGRAM, ROOT, CommandTest

DRIVER = """source "$1"; shift
COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
_cloneline "$1"
for word in "${COMPREPLY[@]}"; do echo "$word"; done"""


class Completion(CommandTest):
    def offers(self, line):
        """What Tab offers at the end of the line, split into words as bash would."""
        done = subprocess.run(["bash", "-c", DRIVER, "bash", ROOT / "scripts/completion.bash",
                               PROGRAM, *line.split(" ")],
                              cwd=self.folder, capture_output=True, text=True, timeout=60)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return set(done.stdout.splitlines())

    def test_every_subcommand_and_its_options(self):
        names = {page.stem.split("-")[1] for page in ROOT.glob("man/cloneline-*.1")}
        self.assertEqual(self.offers(""), names)
        self.assertEqual(self.offers("help o"), {"order", "outliers"})
        self.assertEqual(self.offers("--v"), {"--version"})
        for name in names:
            listed = self.cloneline(name, "--help").stdout.partition("Options:")[2]
            self.assertEqual(self.offers(f"{name} --"),
                             set(re.findall(r"^.{6}(--[\w-]+)", listed, re.M)), name)

    def test_values(self):
        self.write("a file", "")
        for line, expected in [
            ("solve --fix ", "outliers false missing"),
            ("solve --engine ", "auto fpt approx"),
            ("outliers --format =", "tsv names bed yacrd"),
            ("outliers --format = y", "yacrd"),
            ("order --aligned-to ", "auto clones reference"),
            ("export --to ", "bed gfa agp contigs fasta markers"),
            ("order -t ", ""),
            ("solve -k ", ""),
            ("absent ", ""),
        ]:
            self.assertEqual(self.offers(line), set(expected.split()), line)

    def test_files_and_stored_results(self):
        names = {self.write(name, "") for name in ("a b.paf", "out.layout.tsv", "out.edits.tsv")}
        for line in ("order ", "order --linear ", "order --clones ", "graph -o ", "verify out "):
            self.assertEqual(self.offers(line), names, line)
        for line in ("verify ", "verify --min-span 5 o", "verify --min-span = 5 "):
            self.assertEqual(self.offers(line), {"out"}, line)
