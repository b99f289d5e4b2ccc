"""Shared by the command-line tests: running the program in a folder of its own."""
import os
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(Path(os.environ.get("CLONELINE", ROOT / "build/cloneline")).resolve())
EXAMPLE = str(ROOT / "examples/ecoli-region.paf.gz")
SUFFIXES = ("layout.tsv", "edits.tsv", "summary.json")
INPUT_DEFAULTS = {"trusted": False, "clones": False, "reads": False, "min-span": 0,
                  "min-identity": 0,
                  "min-mapq": 0, "min-weight": None, "markers": False, "aligned-to": "auto"}
# Lets names hold bytes that are not UTF-8.
TEXT = {"encoding": "utf-8", "errors": "surrogateescape"}

# A sanitizer's default status, 1, would pass for a well-formed no.
for variable in ("ASAN_OPTIONS", "UBSAN_OPTIONS", "TSAN_OPTIONS"):
    os.environ[variable] = os.environ.get(variable, "") + ":exitcode=99"


def tabbed(text):
    """Lines of words as lines of tab-separated fields."""
    return "".join("\t".join(line.split()) + "\n" for line in text.strip().splitlines())


def rows(text):
    return [line.split("\t") for line in text.split("\n") if line and not line.startswith("#")]


def path_graph(count):
    return "".join(f"c{i}\tc{i + 1}\n" for i in range(count - 1))


def default_signals():
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, **TEXT)
        return name

    def read(self, name):
        return (self.folder / name).read_text(**TEXT)

    def stored(self, prefix):
        return [self.read(f"{prefix}.{suffix}") for suffix in SUFFIXES]

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def cloneline(self, *words, status=0, stdin="", **options):
        options.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([PROGRAM, *words], cwd=self.folder, input=stdin, timeout=120,
                              stderr=subprocess.PIPE, **TEXT, **options)
        self.assertEqual(done.returncode, status, f"{words}: {done.stderr}{done.stdout}"[:2000])
        return done

    def refused(self, message, *words, **options):
        """The run exits 2 with the message, prints no data and leaves no file."""
        before = self.files()
        done = self.cloneline(*words, status=2, **options)
        self.assertIn(message, done.stderr)
        self.assertFalse(done.stdout)
        self.assertEqual(self.files(), before)
