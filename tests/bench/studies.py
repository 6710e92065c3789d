"""Times fits and studies as whole processes, beside the same work done one process a run."""
import json
import subprocess
import sys

from burnback import CLI, SHARED, SKIPPED, case, cost, seconds

HASEGAWA = SHARED / "outside/firings/hasegawa-a.burn"
TOLERANCES = [word for spread in ("rate=3%", "exponent=0.01", "density=1%", "efficiency=1%", "throat=0.1mm",
                                  "nozzle-efficiency=1%") for word in ("--normal", spread)]


def main():
    if not HASEGAWA.exists():
        print("skipped: the motors in ../shared are not there")
        return SKIPPED
    alone = seconds("simulate", case("finocyl"))
    together, _ = cost("1,000 runs of the finocyl", "scatter", case("finocyl"), *TOLERANCES, runs=3)
    print(f"  {1000 * alone / together:.0f} times as fast as 1,000 calls of simulate")
    words = ["fit", HASEGAWA, "--data", HASEGAWA.with_suffix(".csv"), "--json",
             *(word for name in ("rate", "exponent", "alpha", "beta") for word in ("--vary", name))]
    cost("a fit of four inputs to Hasegawa A", *words, runs=3)
    print(f"  {json.loads(subprocess.run([CLI, *words], check=True, capture_output=True).stdout)['runs']} runs")
    return 0


if __name__ == "__main__":
    sys.exit(main())
