"""Times burnline-flow on one rank and two, weighs adapted meshes against uniform ones, and times 3D.

usage: bench.py TRAFFIC_MODULE
"""
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from flow import CASES, TWO_PHASE, command, environment


def solve(*words, ranks=2, counted=False):
    with tempfile.TemporaryDirectory() as folder:
        more = {"LD_PRELOAD": str(Path(sys.argv[1]).resolve())} if counted else {}
        start = time.monotonic()
        done = subprocess.run(command(*words, "--json", ranks=ranks), env={**environment(folder), **more},
                              stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=True)
    found = {**json.loads(done.stdout), "seconds": time.monotonic() - start}
    print(f"{Path(words[0]).name} {' '.join(words[1:])} on {ranks}: {found['seconds']:.1f} s, {found['cells']} cells, "
          f"{found['iterations']} iterations, {found['head_pressure_pa']:.0f} Pa, {found['thrust_n']:.3f} N",
          *(line for line in done.stderr.splitlines() if line.startswith("rank")), sep="\n  ", flush=True)
    return found


alone, shared = (min(solve(TWO_PHASE, ranks=ranks)["seconds"] for _ in range(3)) for ranks in (1, 2))
print(f"Two ranks are {alone / shared:.2f} times as fast as one")
solve(TWO_PHASE, counted=True)
for level in (1, 2, 3):
    for adaptive in ("yes", "no"):
        solve(TWO_PHASE, f"--refinement={level}", f"--adaptive={adaptive}")
if CASES.exists():
    solve(CASES / "finocyl/motor.burn", "--space=3d")
    solve(CASES / "tube/motor.burn", "--space=3d", "--mode=burn")
