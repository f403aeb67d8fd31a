"""What the tests of whole programs share. CTest names the build folder in BIOCODEC_BUILD."""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BIOCODEC_BUILD", ROOT / "build"))
PROGRAM = BUILD / "bin/biocodec"
VECTORS = ROOT / "tests/vectors"
PAD_NAMESPACE = "http://standards.iso.org/iso-iec/30107/-2/ed-1"


def run(*command, status=0, **options):
    """Fails unless the exit status is `status`; None takes any. Output is bytes, errors are text."""
    result = subprocess.run([str(word) for word in command], capture_output=True, **options)
    result.stderr = result.stderr.decode(errors="replace")
    if status is not None and result.returncode != status:
        raise AssertionError(f"{command} gave {result.returncode}:\n{result.stdout[-3000:]!r}\n{result.stderr[-3000:]}")
    return result


def biocodec(*arguments, **options):
    return run(PROGRAM, *arguments, **options)


def converted(data, *arguments):
    return biocodec("convert", "-", *arguments, input=data).stdout


def vector(name):
    return (VECTORS / name).read_bytes()


def missing_peer(name):
    if os.environ.get("CI"):
        raise AssertionError(f"{name} is not installed")
    raise unittest.SkipTest(f"{name} is not installed")


def require(*programs):
    for program in programs:
        if not shutil.which(program):
            missing_peer(program)


def copy_project(target):
    shutil.copytree(ROOT, target, ignore=shutil.ignore_patterns(".git", "build", "build-*", "dist", ".mypy_cache"))


# Unoptimised and in few units, which builds several times faster.
QUICK_BUILD = ["-G", "Ninja", "-DCMAKE_BUILD_TYPE=None", "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0"]


class FolderTest(unittest.TestCase):
    """Runs each test in an empty folder of its own."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)

    def write(self, name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def files(self, folder="."):
        return sorted(str(path.relative_to(folder)) for path in Path(folder).rglob("*") if path.is_file())


def main():
    """A skipped test makes CTest show the whole file as skipped, so that it cannot go unnoticed."""
    result = unittest.main(exit=False, verbosity=2).result
    sys.exit(1 if not result.wasSuccessful() else 77 if result.skipped else 0)
