"""Exports, read back by programs that are not ours."""
import csv
import importlib.util
import json
import math
import re
import unittest
from xml.etree import ElementTree

from cli import BATES, MIXED, SAMPLES, CliTest, area_under, needs, output_of

AWKWARD_NAME = '=1+1 <b>&amp; "é" (\\\nsecond; line'
HARDWARE = ["--set=hardware.mass=400 g", "--set=hardware.length=220 mm", "--set=hardware.delays=6, 10, p",
            "--set=hardware.maker=Équipe 7"]


def bates_volume(web):
    return 2 * (0.09 - 2 * web) * math.pi * (0.025**2 - (0.01 + web)**2)


class FlightFiles(CliTest):
    def test_eng(self):
        for model in ("steady-0d", "steady-1d"):
            settings = [f"--set=solver.model={model}", f"--set=name={AWKWARD_NAME}", *HARDWARE]
            figures = self.figures(BATES, *settings)
            lines = self.export(BATES, "a.eng", *settings).read_text(encoding="ascii").splitlines()
            while lines[0].startswith(";"):
                del lines[0]
            name, diameter, length, delays, propellant, loaded, maker = lines[0].split(" ")
            self.assertTrue(name.startswith(figures["designation"]))
            self.assertEqual((float(diameter), float(length), delays, maker), (50, 220, "6-10-P", "Equipe_7"))
            self.assert_close(float(loaded) - float(propellant), 0.4, 1e-4)
            self.assertTrue(all(re.fullmatch(r"\d+\.\d+ \d+\.\d+", line) for line in lines[1:]))
            times, thrusts = zip((0, 0), *(map(float, line.split()) for line in lines[1:]))
            self.assertEqual(list(times), sorted(set(times)))
            self.assertEqual([i for i, thrust in enumerate(thrusts) if thrust == 0], [0, len(thrusts) - 1])
            self.assertLess(len(times), 100)
            self.assert_close(area_under(times, thrusts), figures["total_impulse_n_s"], 0.001)

    def test_rse(self):
        figures = self.figures(BATES)
        engine = ElementTree.parse(self.export(BATES, "a.rse", f"--set=name={AWKWARD_NAME}", *HARDWARE)).find(
            "engine-list/engine")
        self.assertEqual(engine.findtext("comments"), AWKWARD_NAME)
        data = {key: [float(point.get(key)) for point in engine.find("data")] for key in ("t", "f", "m", "cg")}
        self.assert_close(area_under(data["t"], data["f"]), figures["total_impulse_n_s"], 0.001)
        mass = 1000 * figures["propellant_mass_kg"]
        self.assert_close(data["m"][0], mass, 1e-5)
        self.assertLess(data["m"][-1], 1e-3 * mass)
        self.assert_close(data["cg"][0], (90 * mass + 110 * 400) / (mass + 400), 0.002)
        self.assert_close(data["cg"][-1], 110, 0.002)

    def test_missing_mass_is_said(self):
        self.assertIn("no empty mass", self.run_cli("export", BATES, "a.eng").stderr)


class Geometry(CliTest):
    def assert_solid(self, path, volume, share):
        report = output_of("admesh", path)
        for count in ("Total disconnected facets", "Degenerate facets", "Facets reversed", "Backwards edges"):
            self.assertRegex(report, count + r" *: *0\b")
        self.assert_close(1e-9 * float(re.search(r"Volume *: *(\S+)", report)[1]), volume, share)

    @needs("admesh")
    def test_stl_is_watertight(self):
        for web in (0, 0.004, 0.012):
            self.assert_solid(self.export(BATES, "a.stl", "--web", web), bates_volume(web), 0.005)
        self.assertIn("no propellant is left", self.refusal("export", BATES, "b.stl", "--web", "20 mm"))

    @needs("admesh")
    def test_stl_follows_the_run(self):
        history = json.loads(self.export(MIXED, "a.json").read_text())["history"]
        time, mass = next(pair for pair in zip(history["time_s"], history["propellant_mass_kg"]) if pair[0] > 0.5)
        self.assert_solid(self.export(MIXED, "a.stl", "--time", time), mass / 1750, 0.02)

    @unittest.skipUnless(importlib.util.find_spec("vtkmodules"), "needs VTK")
    def test_vtk(self):
        from vtkmodules import vtkFiltersCore, vtkIOXML
        surface, field = vtkIOXML.vtkXMLPolyDataReader(), vtkIOXML.vtkXMLImageDataReader()
        surface.SetFileName(str(self.export(BATES, "a.vtp", "--time", "0 s", "--cells", "64")))
        field.SetFileName(str(self.export(BATES, "a.vti", "--cells", "48")))
        measure = vtkFiltersCore.vtkMassProperties()
        measure.SetInputConnection(surface.GetOutputPort())
        self.assert_close(measure.GetVolume(), bates_volume(0), 0.005)
        self.assertEqual(surface.GetOutput().GetPointData().GetArray("burning").GetRange(), (0, 1))
        self.assertGreater(surface.GetOutput().GetPointData().GetArray("pressure_pa").GetRange()[0], 1e6)
        field.Update()
        grid = field.GetOutput()
        point = grid.FindPoint(0.017, 0, 0.045)
        self.assert_close(grid.GetPointData().GetArray("web_m").GetValue(point),
                          math.hypot(*grid.GetPoint(point)[:2]) - 0.01, 0.02)


class Documents(CliTest):
    def test_summary_keeps_a_name_as_text(self):
        with self.export(BATES, "a.csv", "--format=summary", f"--set=name={AWKWARD_NAME}").open(
                encoding="utf-8", newline="") as file:
            rows = {row["name"]: row["value"] for row in csv.DictReader(file)}
        self.assertEqual(rows["motor"], "'" + AWKWARD_NAME)
        self.assert_close(float(rows["total_impulse_n_s"]), self.figures(BATES)["total_impulse_n_s"], 1e-8)
        self.assertEqual(self.figures(BATES, f"--set=name={AWKWARD_NAME}")["name"], AWKWARD_NAME)

    @needs("pdftoppm", "pdftotext")
    def test_report(self):
        report = self.export(MIXED, "a.pdf", f"--set=name={AWKWARD_NAME}", "--set=limits.pressure=1 MPa")
        text = output_of("pdftotext", report, "-")
        for words in ("=1+1 <b>&amp;", "Total impulse", "Warning", "Losses", "as it burns", "square.stl", "9 mm"):
            self.assertIn(words, text)
        output_of("pdftoppm", "-r", "30", "-png", report, self.folder / "page")
        self.assertGreaterEqual(len(list(self.folder.glob("page-*.png"))), 3)

    def test_plots(self):
        for name, start in (("a.png", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.PDF", b"%PDF")):
            for command in ("simulate", "burnback"):
                self.run_cli(command, BATES, "--plot", name, f"--set=name={AWKWARD_NAME}")
                self.assertTrue((self.folder / name).read_bytes().startswith(start))
        ElementTree.parse(self.export(SAMPLES / "burnsim.bsx", "b.svg", "--format=section", "--web=3mm"))

    def test_frames_show_the_burn(self):
        self.assertNotIn("instead of in 3D", self.run_cli("export", BATES, "view.png", "--size=320x200").stderr)
        self.assertEqual((self.folder / "view.png").read_bytes()[16:24], (320 << 32 | 200).to_bytes(8, "big"))
        self.export(BATES, "frames/", "--format=frames", "--size=320x240", "--duration=1", "--fps=3")
        self.assertEqual(len({frame.read_bytes() for frame in (self.folder / "frames").iterdir()}), 3)

    @needs("ffmpeg", "ffprobe")
    def test_films(self):
        for name in ("a.gif", "-b.mp4", "c: d.webm"):
            self.run_cli("export", "--size=321x240", "--duration=1", "--fps=4", "--", BATES, name)
            stream = json.loads(output_of("ffprobe", "-v", "error", "-count_frames", "-show_streams", "-of", "json",
                                          self.folder / name))["streams"][0]
            self.assertEqual((stream["height"], stream["nb_read_frames"]), (240, "4"))

    def test_film_without_ffmpeg(self):
        self.environment["PATH"] = str(self.folder)
        self.assertIn("needs ffmpeg", self.refusal("export", BATES, "a.mp4"))
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
