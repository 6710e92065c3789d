"""What the tests and the benchmark of burnline-flow share."""
import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BURNLINE_BUILD_DIR", TOP / "build")).resolve()
EXAMPLES = TOP / "data/examples"
TWO_PHASE = EXAMPLES / "two-phase.burn"
CASES = TOP.parent / "shared/cases"
COARSE = ("--cells=8", "--refinement=0")
# Shared memory and loopback only, on however few cores, and as whichever user a container has.
MPI = {"OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self,vader", "OMPI_MCA_oob_tcp_if_include": "lo",
       "OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_mpi_yield_when_idle": "1",
       "OMPI_MCA_hwloc_base_binding_policy": "none",
       "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}


def command(*words, ranks=1):
    return [*(["mpirun", "-n", str(ranks)] if ranks > 1 else []), BUILD / "burnline-flow", *map(str, words)]


def environment(folder):
    return {**os.environ, **MPI, "LC_ALL": "C", "TMPDIR": str(folder),
            "OMPI_MCA_btl_vader_backing_directory": str(folder)}


class FlowTest(unittest.TestCase):
    """Runs each test in a folder of its own."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def start(self, *words, ranks=1):
        process = subprocess.Popen(command(*words, ranks=ranks), cwd=self.folder, env=environment(self.folder),
                                   stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                   encoding="utf-8")
        self.addCleanup(process.communicate)
        self.addCleanup(process.terminate)
        return process

    def wait_for(self, name, process):
        while not (self.folder / name).exists():
            self.assertIsNone(process.poll(), f"the solver ended without writing {name}")
            time.sleep(0.02)

    def run_flow(self, *words, ranks=1, status=0):
        process = self.start(*words, ranks=ranks)
        output, messages = process.communicate(timeout=3000)
        self.assertEqual(process.returncode, status, messages)
        return output if status == 0 else messages

    def figures(self, *words, ranks=1):
        return json.loads(self.run_flow(*words, "--json", ranks=ranks))

    def table(self, name):
        headings, *rows = (line.split(",") for line in (self.folder / name).read_text().splitlines())
        return [dict(zip(headings, map(float, row))) for row in rows]

    def assert_close(self, value, expected, share):
        self.assertAlmostEqual(value, expected, delta=abs(expected) * share)


def ballistics(*words):
    return json.loads(subprocess.check_output([BUILD / "burnline-cli", *map(str, words), "--json"],
                                              stderr=subprocess.DEVNULL))
