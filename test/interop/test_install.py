"""make dist, install and uninstall, and the installed files at work with the source removed."""
import os
import re
import shlex
import shutil
import subprocess
import tarfile
import tempfile
import unittest
from pathlib import Path

from harness import EXAMPLE, ROOT, rows

# Without the settings that an outer make passes down, or that would find another installation.
OUTER = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD", "PREFIX", "DESTDIR", "LDFLAGS",
         "SOURCE_DATE_EPOCH", "LD_LIBRARY_PATH", "PKG_CONFIG_PATH")
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in OUTER}
HEADER = (ROOT / "include/cloneline.h").read_text()
VERSION = re.search(r'CLN_VERSION "(.*)"', HEADER)[1]
NAME = f"cloneline-{VERSION}"


def run(*words, cwd=None, status=0, **variables):
    done = subprocess.run([str(word) for word in words], cwd=cwd, env=ENVIRONMENT | variables,
                          capture_output=True, text=True, timeout=600)
    if done.returncode != status:
        raise AssertionError(f"{words} exited {done.returncode}: {done.stderr[-2000:]}")
    return done.stdout


def make(source, *words, **options):
    return run("make", "-j2", "CFLAGS=-O0", *words, cwd=source, **options)


def tarball(source, folder):
    make(source, "dist", f"BUILD={folder}")
    return folder / f"{NAME}.tar.gz"


def unpack(archive, folder):
    run("tar", "-xf", archive, "-C", folder)
    return folder / NAME


def clone(folder):
    """A git clone of this tree, which is first made a repository if it came as a tarball."""
    origin = ROOT
    if not (ROOT / ".git").exists():
        origin = unpack(tarball(ROOT, folder / "packed"), folder / "packed")
        run("git", "init", cwd=origin)
        run("git", "add", "--all", "--force", cwd=origin)
        run("git", "-c", "user.name=test", "-c", "user.email=", "commit", "-m", "Test", cwd=origin)
    run("git", "clone", origin, folder / "clone")
    return folder / "clone"


def files_under(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


class InScratchFolder(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)


class Tarball(InScratchFolder):
    def test_it_holds_the_tracked_files_and_repeats_byte_for_byte(self):
        source = clone(self.folder)
        (source / "notes.txt").write_text("not tracked")
        first = tarball(source, self.folder / "first")
        with tarfile.open(first) as archive:
            self.assertEqual(archive.getnames(), [f"{NAME}/{path}" for path in run(
                "git", "ls-files", cwd=source).splitlines()])

        os.utime(source / "Makefile", (1, 1))
        (source / "README.md").chmod(0o600)
        self.assertTrue(tarball(source, self.folder / "second").read_bytes() == first.read_bytes())

        unpacked = unpack(first, self.folder)
        for _ in range(2):
            self.assertTrue(tarball(unpacked, unpacked / "out").read_bytes() == first.read_bytes())

    def test_a_relative_prefix_is_refused(self):
        make(ROOT, "uninstall", "PREFIX=here", f"DESTDIR={self.folder}/", status=2)


class Packaging(InScratchFolder):
    """As distributions build and install."""

    def test_the_static_library_links_after_link_time_optimization(self):
        build = self.folder / "lto"
        run("make", "-j2", "CFLAGS=-O1 -g -flto", f"BUILD={build}", build / "libcloneline.a",
            cwd=ROOT)
        names = run("nm", "--defined-only", "--extern-only", build / "libcloneline.a")
        self.assertEqual(set(re.findall(r"^\w+ \w (.{4})", names, re.M)), {"cln_"})
        run("cc", "-Iinclude", "examples/tiling_path.c", build / "libcloneline.a", "-lhts", "-lm",
            "-pthread", "-o", build / "example", cwd=ROOT)
        self.assertGreater(len(rows(run(build / "example", EXAMPLE))), 10)

    def test_folders_have_upper_and_lower_case_names(self):
        for words, variables, expected in [
            ("prefix=/p", {}, "/p/bin /p/lib /p/include /p/share/man /p/lib/pkgconfig"),
            ("prefix=/p", {"PREFIX": "/e"}, "/p/bin"),
            ("", {"PREFIX": "/e", "LIBDIR": "/l", "bindir": "/no"}, "/e/bin /l /l/pkgconfig"),
            ("", {"prefix": "/no"}, "/usr/local/bin"),
            ("bindir=/b libdir=/l mandir=/m includedir=/i", {}, "/b /l /i /m /l/pkgconfig"),
            ("exec_prefix=/x datarootdir=/d", {}, "/x/bin /x/lib /d/man /d/bash-completion"),
            ("PREFIX=/p libdir=$(prefix)/lib64 bindir=/no BINDIR=/b", {}, "/b /p/lib64"),
        ]:
            with self.subTest(words=words, variables=variables):
                commands = run("make", "-n", "uninstall", *words.split(), cwd=ROOT, **variables)
                for folder in expected.split():
                    self.assertIn(f"'{folder}/", commands)
                self.assertNotIn("'/no/", commands)


class Installed:
    """What must hold of an installation, wherever its source came from."""

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        source = cls.fetch()
        cls.prefix, cls.stage = cls.folder / "my prefix", cls.folder / "stage"
        make(source, "install", f"PREFIX={cls.prefix}")
        staging = f"DESTDIR={cls.stage}", f"PREFIX={cls.folder}/usr", f"LIBDIR={cls.folder}/lib64"
        make(source, "install", *staging)
        cls.staged = files_under(cls.stage)
        cls.staged_pc = next(cls.stage.rglob("cloneline.pc")).read_text()
        make(source, "uninstall", *staging)
        cls.manuals = [path.name for path in (source / "man").iterdir()]
        shutil.copy(source / "examples/tiling_path.c", cls.folder)
        shutil.rmtree(source)
        cls.program = cls.prefix / "bin/cloneline"

    def pkg_config(self, *words):
        return shlex.split(run("pkg-config", *words, "cloneline",
                               PKG_CONFIG_PATH=str(self.prefix / "lib/pkgconfig")))

    def check_example(self, flags, **variables):
        """Builds and runs the C example, and returns the dynamic section of its program."""
        run("cc", "-Wall", "-Werror", "tiling_path.c", *flags, "-o", "example", cwd=self.folder)
        layout = rows(run(self.program, "order", EXAMPLE))
        self.assertEqual(rows(run(self.folder / "example", EXAMPLE, **variables)),
                         [fields[:4] for fields in layout if fields[8] == "tiling"])
        return run("readelf", "--dynamic", self.folder / "example")

    def test_the_files(self):
        self.assertEqual(files_under(self.prefix), {
            "bin/cloneline", "include/cloneline.h", "lib/libcloneline.a", "lib/libcloneline.so",
            "lib/libcloneline.so.0", f"lib/libcloneline.so.{VERSION}", "lib/pkgconfig/cloneline.pc",
            "share/bash-completion/completions/cloneline",
            *(f"share/man/man{page[-1]}/{page}" for page in self.manuals)})
        self.assertEqual(self.pkg_config("--modversion"), [VERSION])

    def test_the_program_orders_the_example(self):
        run(self.program, "order", EXAMPLE, "-o", "out", cwd=self.folder)
        self.assertEqual(run(self.program, "verify", "out", EXAMPLE, cwd=self.folder), "verified\n")
        self.assertGreater(len(rows((self.folder / "out.layout.tsv").read_text())), 500)

    def test_the_c_example_with_the_shared_library(self):
        needs = self.check_example(self.pkg_config("--cflags", "--libs"),
                                   LD_LIBRARY_PATH=str(self.prefix / "lib"))
        self.assertIn("[libcloneline.so.0]", needs)

    def test_the_c_example_with_the_static_library(self):
        flags = [flag.replace("-lcloneline", "-l:libcloneline.a")
                 for flag in self.pkg_config("--cflags", "--libs", "--static")]
        self.assertNotIn("libcloneline", self.check_example(flags))

    def test_the_libraries_export_the_header_and_nothing_else(self):
        code = re.sub(r"/\*.*?\*/", "", (self.prefix / "include/cloneline.h").read_text(),
                      flags=re.S)
        declared = set(re.findall(r"\b(cln_\w+)\(", code))
        self.assertIn("cln_order", declared)
        for library, table in ("libcloneline.so", "--dynamic"), ("libcloneline.a", "--extern-only"):
            listing = run("nm", "--defined-only", table, self.prefix / "lib" / library)
            self.assertEqual(set(re.findall(r"^\w+ \w (.*)", listing, re.M)), declared, library)

    def test_destdir_only_stages_and_uninstall_leaves_no_file(self):
        self.assertEqual(len(self.staged), len(files_under(self.prefix)))
        self.assertIn(f"{self.folder.relative_to('/')}/lib64/libcloneline.a", self.staged)
        self.assertIn(f"libdir={self.folder}/lib64\n", self.staged_pc)
        self.assertNotIn(str(self.stage), self.staged_pc)
        self.assertFalse((self.folder / "usr").exists())
        self.assertEqual(files_under(self.stage), set())


class FromTarball(Installed, InScratchFolder):
    @classmethod
    def fetch(cls):
        return unpack(tarball(ROOT, cls.folder), cls.folder)


class FromClone(Installed, InScratchFolder):
    @classmethod
    def fetch(cls):
        return clone(cls.folder)
