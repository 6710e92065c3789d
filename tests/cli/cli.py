"""What the tests of burnline-cli share."""
import csv
import io
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
CLI = Path(os.environ.get("BURNLINE_BUILD_DIR", TOP / "build")).resolve() / "burnline-cli"
SAMPLES = TOP / "tests/samples"
SHARED = TOP.parent / "shared"
BATES = SAMPLES / "bates.ric"
MIXED = SAMPLES / "version-1.burn"


def needs(*programs):
    return unittest.skipUnless(all(map(shutil.which, programs)), "needs " + " and ".join(programs))


def output_of(*words):
    return subprocess.run(words, check=True, capture_output=True, encoding="utf-8").stdout


def columns(text):
    rows = list(csv.DictReader(io.StringIO(text)))
    return {name: [float(row[name]) for row in rows] for name in rows[0]}


def area_under(xs, ys):
    return sum((x1 - x0) * (y0 + y1) / 2 for x0, x1, y0, y1 in zip(xs, xs[1:], ys, ys[1:]))


class CliTest(unittest.TestCase):
    """Runs each test in a folder of its own, with no display and no settings of the user's."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="burnline é ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        self.environment.update(LC_ALL="C", XDG_DATA_HOME=str(self.folder / ".data"))

    def run_cli(self, *words, status=0, **options):
        done = subprocess.run([CLI, *map(str, words)], cwd=self.folder, env=self.environment, capture_output=True,
                              encoding="utf-8", timeout=200, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def refusal(self, *words, status=1, **options):
        done = self.run_cli(*words, status=status, **options)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def figures(self, motor, *words):
        return json.loads(self.run_cli("simulate", motor, "--json", *words).stdout)

    def export(self, motor, name, *words):
        self.run_cli("export", motor, name, *words)
        return self.folder / name

    def assert_close(self, value, expected, share):
        self.assertAlmostEqual(value, expected, delta=abs(expected) * share)
