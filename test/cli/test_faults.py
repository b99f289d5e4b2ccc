"""Every subcommand under every fault: it gives the right output, or says why not and changes no
file. With FAULT_POINTS=100000 in the environment, each call is spoiled in turn, not a sample."""
import gzip
import os
import resource
import shlex
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

import made_inputs
from harness import PROGRAM, SUFFIXES, CommandTest, default_signals, path_graph, tabbed

POINTS = int(os.environ.get("FAULT_POINTS", 5))
FOREVER = 1 << 30
NOBODY = 65534
# Each subcommand once. "r" is a stored result, and "out" is always there from an earlier run.
COMMANDS = ["order paf", "outliers paf", "solve --fix outliers knot", "check path",
            "decompose knot", "graph paf", "report r", "explain r x0 --overlaps paf",
            "filter r paf", "export r --to fasta --reads fasta"]
TO_FILES = [f"{line} -o out" for line in COMMANDS]
TO_STANDARD_OUTPUT = COMMANDS + ["verify r paf", "check path -o out", "--help"]
# These reach code that the lines above do not.
VARIANTS = ["verify r paf", "order edges -o out", "order paf --clones fasta -o out",
            "order paf --reads fasta -o out",
            "order sam -o out", "check knot", "solve --fix false knot -o out",
            "solve --fix missing knot -o out", "solve --fix outliers --engine fpt knot -o out",
            "solve --fix outliers --engine approx knot -o out", "explain k c0 --overlaps knot",
            "explain r r0 r29", "explain r r400", "filter r fasta --split -o out",
            "filter r sam -o out", "export r --to gfa -o out",
            "order --markers matrix -o out", "export m --to markers -o out", "verify m matrix"]
COMPRESSED = ["order paf.gz -o out", "order bam -o out", "filter r bam -o out",
              "filter r paf -o out.gz"]
THREADED = ["order paf -o out -t3", "solve --fix false knot -o out -t3",
            "filter r paf -o out.gz -t3"]
# The pool of htslib reads these. It may hang or blame the file if it runs out of memory.
POOLED = ["order bam -o out -t3", "filter r bam -o out -t3"]


def unprivileged():
    if not os.geteuid():
        os.setgroups([])
        os.setgid(NOBODY)
        os.setuid(NOBODY)


class Faults(CommandTest):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.library, cls.counted = Path(scratch.name, "inject.so"), Path(scratch.name, "count")
        subprocess.run([*shlex.split(os.environ.get("CC", "cc")), "-shared", "-fPIC", "-o",
                        cls.library, Path(__file__).with_name("inject.c"), "-ldl"], check=True)

    def setUp(self):
        super().setUp()
        paf = made_inputs.overlaps(40)
        self.write("paf", paf)
        self.write("edges", made_inputs.edges(paf))
        self.write("fasta", made_inputs.reads(40))
        self.write("path", path_graph(9))
        self.write("knot", path_graph(12) + tabbed("c11 c0\nc3 d\nd e\nc5 f\nf g\ng c6\nh c5"))
        self.write("sam", tabbed("@SQ SN:chr LN:9000\n" + "".join(
            f"r{i} 0 chr {i * 200 + 1} 60 2400M * 0 0 * *\n" for i in range(9))))
        (self.folder / "paf.gz").write_bytes(gzip.compress(paf.encode()))
        (self.folder / "bam").write_bytes(made_inputs.bam(40))
        self.write("matrix", "clone,m1,m2,m3\nA,1,1,0\nB,1,1,1\nC,0,0,1\n")
        self.cloneline("order", "--markers", "matrix", "-o", "m")
        self.cloneline("order", "paf", "-o", "r")
        self.cloneline("solve", "--fix", "outliers", "knot", "-o", "k")
        for name in ("out", "out.gz", *(f"out.{suffix}" for suffix in SUFFIXES)):
            self.write(name, "earlier\n")
        self.before = self.contents()

    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def attempt(self, line, program=PROGRAM, **options):
        """The finished run and the files that it changed, which are then put back."""
        options = {"stdout": subprocess.PIPE, "preexec_fn": default_signals, **options}
        try:
            done = subprocess.run([program, *line.split()], cwd=self.folder, timeout=60,
                                  stderr=subprocess.PIPE, **options)
        finally:
            after = self.contents()
            changed = {name: after.get(name) for name in after.keys() | self.before.keys()
                       if after.get(name) != self.before.get(name)}
            for name in changed:
                (self.folder / name).unlink(missing_ok=True)
                if name in self.before:
                    (self.folder / name).write_bytes(self.before[name])
        return done, changed

    def assert_stopped(self, outcome, status, message):
        done, changed = outcome
        self.assertEqual(done.returncode, status, done.stderr.decode()[:3000])
        self.assertRegex(done.stderr.decode(), message)
        self.assertEqual(list(changed), [])

    def injected(self, line, call, **settings):
        environment = {f"FAULT_{name.upper()}": str(value) for name, value in settings.items()}
        environment.update(LD_PRELOAD=str(self.library), FAULT_CALL=call,
                           ASAN_OPTIONS=os.environ["ASAN_OPTIONS"] + ":verify_asan_link_order=0")
        if "bam" in line or "sam" in line:  # htslib leaks on its own error paths
            environment["LSAN_OPTIONS"] = "detect_leaks=0"
        if "-t" not in line.split()[-1] and line.split()[0] not in ("report", "export"):
            line += " -t1"
        return self.attempt(line, env={**os.environ, **environment})

    def sweep(self, lines, call, message, number=0, lasting=False):
        """Spoils calls spread over each run. A run may survive that, but only unharmed."""
        for line in lines:
            right, written = self.injected(line, call, count=self.counted)
            calls = int(self.counted.read_text())
            if not calls:
                self.skipTest("a sanitizer that is linked statically hides the calls")
            # Of the other calls there are few, and the last has the most to undo.
            points = min(calls, POINTS if call == "allocate" else POINTS // 3)
            for at in (calls - i * calls // points for i in range(points)):
                with self.subTest(line, call=call, at=at, of=calls):
                    done, changed = self.injected(line, call, first=at, signal=int(number),
                                                  last=FOREVER if lasting else at)
                    if done.stderr == right.stderr and not number:
                        self.assertEqual((done.returncode, done.stdout, changed),
                                         (right.returncode, right.stdout, written))
                    else:
                        self.assert_stopped((done, changed), -number or 2, message)

    def test_an_allocation_fails(self):
        self.sweep(TO_FILES + VARIANTS + COMPRESSED, "allocate", "memory")

    def test_memory_runs_out_among_threads(self):
        self.sweep(THREADED, "allocate", "memory", lasting=True)

    def test_a_thread_cannot_start(self):
        for line in THREADED + POOLED:
            written = self.attempt(line)[1]
            for at in (1, 2, 4):
                with self.subTest(line, at=at):
                    done, changed = self.injected(line, "thread", first=at, last=FOREVER)
                    self.assertEqual((done.returncode, changed), (0, written), done.stderr)

    def test_check_starts_threads_only_if_it_may(self):
        self.write("long", path_graph(20000))
        self.before = self.contents()
        fatal = {"first": 1, "last": FOREVER, "signal": int(signal.SIGKILL)}
        for threads, status in ("-t1", 0), ("-t2", -signal.SIGKILL):
            done, _ = self.injected(f"check long -o out {threads}", "thread", **fatal)
            self.assertEqual(done.returncode, status, threads)

    def test_a_read_fails(self):
        self.sweep(TO_FILES + COMPRESSED + ["verify r paf"], "read", "Input/output error",
                   lasting=True)

    def test_the_disk_fills(self):
        self.sweep(TO_FILES + COMPRESSED, "write", "cannot write: No space left",
                   lasting=True)

    def test_a_rename_fails(self):
        self.sweep(["order paf -o out", "graph paf -o out"], "rename", "out.*: No space left")

    def test_a_signal_comes_while_reading(self):
        self.sweep(TO_FILES + ["verify r paf"], "read", "interrupted", signal.SIGINT)
        self.sweep(THREADED + POOLED, "read", "terminated", signal.SIGTERM)

    def test_a_signal_comes_while_writing(self):
        self.sweep(THREADED + POOLED, "write", "interrupted", signal.SIGINT)
        self.sweep(TO_FILES, "write", "terminated", signal.SIGTERM)

    def test_a_signal_waits_for_the_renames(self):
        written = self.attempt("order paf -o out")[1]
        for at in range(1, 2 * len(SUFFIXES) + 1):
            done, changed = self.injected("order paf -o out", "rename", first=at, last=at,
                                          signal=int(signal.SIGTERM))
            self.assertEqual((done.returncode, changed), (-signal.SIGTERM, written))

    def test_a_file_passes_the_size_limit(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (16, 16))
        for line in TO_FILES + POOLED:
            with self.subTest(line):
                self.assert_stopped(self.attempt(line, preexec_fn=limit), 2,
                                    "out.*: cannot write: File too large")

    def test_standard_output_is_full(self):
        for line in TO_STANDARD_OUTPUT + ["filter r bam -t3", "--version"]:
            with self.subTest(line), open("/dev/full", "w") as full:
                self.assert_stopped(self.attempt(line, stdout=full), 2,
                                    "standard output: cannot write: No space left")

    def test_the_pipe_is_closed(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for line in TO_STANDARD_OUTPUT + ["filter r bam -t3"]:
            with self.subTest(line):
                self.assert_stopped(self.attempt(line, stdout=writer), -signal.SIGPIPE, r"\A\Z")

    def test_the_folder_is_unwritable(self):
        # The build may lie where an unprivileged user cannot reach it.
        program = shutil.copy(PROGRAM, self.folder)
        self.before = self.contents()
        self.addCleanup(self.folder.chmod, 0o700)
        for name in self.before:
            (self.folder / name).chmod(0o777)
        self.folder.chmod(0o555)
        for line in TO_FILES + ["order absent -o out", "order absent -o new", "graph paf -o new"]:
            with self.subTest(line):
                self.assert_stopped(self.attempt(line, program, preexec_fn=unprivileged), 2,
                                    "(out|new).*: cannot (create|replace): Permission denied")
