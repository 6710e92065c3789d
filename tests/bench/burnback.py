"""Times burnline-cli, as a whole process, on the motors in ../shared, beside scikit-fmm and its own baselines."""
import csv
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy
import skfmm
from skimage import measure

TOP = Path(__file__).resolve().parents[2]
CLI = Path(os.environ.get("BURNLINE_BUILD_DIR", TOP / "build")) / "burnline-cli"
SHARED = TOP.parent / "shared"
NAWC6 = SHARED / "outside/nawc6/motor.burn"
FACET = numpy.dtype([("normal", "<3f4"), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
SKIPPED = 77


def case(name):
    return SHARED / "cases" / name / "motor.burn"


def seconds(*words, runs=7):
    """The median."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run([CLI, *words], check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def megabytes(*words):
    """Through GNU time, since a child of this process would inherit its peak."""
    report = subprocess.run(["/usr/bin/time", "-f", "%M", CLI, *words], check=True, capture_output=True, text=True)
    return int(report.stderr.split()[-1]) / 1024


def cost(label, *words, runs=7):
    spent, held = seconds(*words, runs=runs), megabytes(*words)
    print(f"{label}: {1000 * spent:.0f} ms, {held:.0f} MB", flush=True)
    return numpy.array([spent, held])


def exact_areas(name):
    return numpy.loadtxt(case(name).with_name("burnback.csv"), delimiter=",", skiprows=1, usecols=(0, 1)).T


def area_error(name, *words):
    """The worst, as a share of the peak."""
    table = subprocess.check_output([CLI, "burnback", case(name), "--csv", "-", *words], text=True)
    ours = numpy.genfromtxt(table.splitlines(), delimiter=",", names=True)
    webs, areas = exact_areas(name)
    return max(abs(numpy.interp(webs, ours["web_m"], ours["burn_area_m2"]) - areas)) / max(areas)


def finocyl_field(step):
    """The signed distance to the finocyl's port, in mm, and the nodes that lie inside its case."""
    across = numpy.arange(-60 - step, 60 + 1.5 * step, step)
    x, y, z = numpy.meshgrid(across, across, numpy.arange(0, 600 + step / 2, step), indexing="ij", sparse=True)
    field = numpy.hypot(x, y) - 16 + 0 * z
    for angle in numpy.radians([0, 60, 120]):
        u = abs(x * numpy.cos(angle) + y * numpy.sin(angle)) - 38
        v = abs(y * numpy.cos(angle) - x * numpy.sin(angle)) - 3
        outside = numpy.sqrt(sum(numpy.maximum(side, 0) ** 2 for side in (u, v, 380 - z)))
        field = numpy.minimum(field, outside + numpy.minimum(numpy.maximum(numpy.maximum(u, v), 380 - z), 0))
    return field


def peer_finocyl(step=1.25):
    """The peer is handed its first field for nothing, and its start-up is not counted."""
    field, (webs, areas) = finocyl_field(step), exact_areas("finocyl")
    chosen = numpy.linspace(0, len(webs) - 2, 20).round().astype(int)
    start = time.perf_counter()
    distance, found = skfmm.distance(field, dx=step), []
    for web in webs[chosen]:
        points, faces, _, _ = measure.marching_cubes(distance, 1000 * web, spacing=(step,) * 3)
        centres = points[faces].mean(axis=1)[:, :2] - 60 - step
        found.append(measure.mesh_surface_area(points, faces[numpy.hypot(*centres.T) < 60]) / 1e6)
    return time.perf_counter() - start, max(abs(found - areas[chosen])) / max(areas)


def against_the_peer():
    theirs, their_error = min(peer_finocyl() for _ in range(2))
    ours = seconds("burnback", case("finocyl"))
    print(f"finocyl burnback: {1000 * ours:.0f} ms, area error {area_error('finocyl'):.3%}; scikit-fmm and "
          f"scikit-image {1000 * theirs:.0f} ms, {their_error:.3%}; {theirs / ours:.1f} times as fast", flush=True)


def subdivided(motor, folder, parts):
    """The same solids, with each triangle cut into parts squared."""
    folder.mkdir()
    up = [((i, j), (i + 1, j), (i, j + 1)) for i in range(parts) for j in range(parts - i)]
    down = [((i + 1, j), (i + 1, j + 1), (i, j + 1)) for i in range(parts) for j in range(parts - i - 1)]
    weights = numpy.array([[(parts - i - j, i, j) for i, j in corners] for corners in up + down]) / parts
    for name in re.findall(r'file="(.+?)"', motor.read_text()):
        corners = numpy.fromfile(motor.with_name(name), FACET, offset=84)["corners"].astype(float)
        facets = numpy.zeros(len(corners) * parts**2, FACET)
        facets["corners"] = numpy.einsum("pck,tkx->tpcx", weights, corners).reshape(-1, 3, 3)
        (folder / name).write_bytes(bytes(80) + numpy.uint32(len(facets)).tobytes() + facets.tobytes())
    (folder / motor.name).write_text(motor.read_text())
    return folder / motor.name


def scaling():
    with tempfile.TemporaryDirectory() as scratch:
        costs = [cost(f"finocyl burnback, {parts**2} times the triangles", "burnback",
                      subdivided(case("finocyl"), Path(scratch, str(parts)), parts), runs=3) for parts in (6, 19)]
    print("ten times the triangles: {:.1f} times the time, {:.1f} times the memory".format(*costs[1] / costs[0]))
    # Without symmetry both grids reach their limit of nodes: 0.7 and 8 million.
    costs = [cost(f"finocyl burnback, no symmetry, {quality}", "burnback", case("finocyl"), "--set",
                  "solver.symmetry=no", "--set", f"solver.quality={quality}", runs=3) for quality in ("normal", "fine")]
    print("11.4 times the cells: {:.1f} times the time, {:.1f} times the memory".format(*costs[1] / costs[0]))


def threads():
    for name, motor in (("finocyl", case("finocyl")), ("mandrel", case("mandrel")), ("NAWC 6", NAWC6)):
        one, two = (seconds("burnback", motor, "--threads", count, runs=9) for count in "12")
        print(f"{name} burnback: two threads are {one / two:.2f} times one", flush=True)


def openmotor_files():
    folder, each = SHARED / "outside/openmotor", {}
    for row in csv.DictReader((folder / "expected.csv").read_text().splitlines()):
        motor = folder / row["file"]
        text = subprocess.run([CLI, "export", motor, "-", "--format", "burn"], check=True, capture_output=True).stdout
        each[motor.name] = seconds("simulate", motor) / len(set(re.findall(rb"<grain .*?</grain>", text, re.S)))
    slowest = max(each, key=each.get)
    print(f"openMotor's files, for each distinct grain: median {1000 * statistics.median(each.values()):.0f} ms, "
          f"at most {1000 * each[slowest]:.0f} ms ({slowest})", flush=True)


def main():
    if not NAWC6.exists():
        print("skipped: the motors in ../shared are not there")
        return SKIPPED
    for name in ("tube", "star", "finocyl", "domed", "mandrel", "void"):
        cost(f"{name} simulate", "simulate", case(name))
        print(f"  area error {area_error(name):.3%}; at Fine {area_error(name, '--set', 'solver.quality=fine'):.3%}")
    cost("NAWC 6 simulate", "simulate", NAWC6)
    cost("NAWC 6 simulate, on-line", "simulate", NAWC6, "--set", "solver.coupling=online", runs=3)
    openmotor_files()
    against_the_peer()
    scaling()
    threads()
    return 0


if __name__ == "__main__":
    sys.exit(main())
