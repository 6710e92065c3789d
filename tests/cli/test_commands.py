"""The commands' interface: output, options, messages and exit status."""
import json
import math
import re
import shutil
import subprocess
import unittest

from cli import BATES, CLI, MIXED, SAMPLES, TOP, CliTest, area_under, columns, needs, output_of

BATES_VOLUME = 2 * 0.09 * math.pi / 4 * (0.05**2 - 0.02**2)


class Commands(CliTest):
    def test_every_command_has_help(self):
        commands = re.findall(r"^  (\S+)  +\S", self.run_cli("--help").stdout, re.M)
        self.assertLessEqual({"simulate", "burnback", "inspect", "import", "export"}, set(commands))
        for command in commands:
            self.assertIn(f"burnline-cli {command} [OPTION", self.run_cli(command, "--help").stdout)

    def test_bad_usage(self):
        for words in ([], ["fly"], ["simulate"], ["simulate", BATES, BATES], ["simulate", BATES, "--fast"],
                      ["simulate", BATES, "--set", "name"], ["simulate", BATES, "--json", "--csv", "-"],
                      ["simulate", BATES, "--units", "cubits"], ["export", BATES, "a.xyz"],
                      ["export", BATES, "a.eng", "--time", "1"], ["import", SAMPLES / "square.stl"]):
            with self.subTest(words):
                self.assertTrue(self.refusal(*words, status=2))

    def test_bad_input(self):
        for words, cause in ((["simulate", "gone.burn"], "gone.burn: cannot be read"),
                             (["simulate", "."], "folder"),
                             (["simulate", SAMPLES / "square.stl"], "import it"),
                             (["simulate", BATES, "--set", "nozzle.throat=1"], "throat-diameter"),
                             (["simulate", BATES, "--set", "grain[2].tube.bore-diameter=1 m"], "grain[2]"),
                             (["simulate", BATES, "--csv", "no/a.csv"], "no/a.csv: cannot be written"),
                             (["simulate", BATES, "--csv", "-", "--channels", "joy"], "thrust_n"),
                             (["inspect", BATES], "line 1")):
            with self.subTest(words):
                self.assertIn(cause, self.refusal(*words))

    def test_history_agrees_with_summary(self):
        figures = self.figures(BATES, "--csv", "run.csv")
        history = columns((self.folder / "run.csv").read_text())
        self.assert_close(figures["propellant_mass_kg"], 1700 * BATES_VOLUME, 0.002)
        self.assert_close(max(history["head_pressure_pa"]), figures["peak_pressure_pa"], 1e-6)
        self.assert_close(area_under(history["time_s"], history["thrust_n"]), figures["total_impulse_n_s"], 0.002)
        self.assert_close(area_under(history["time_s"], history["mass_flow_kg_s"]), figures["expelled_mass_kg"],
                          0.002)
        self.assertIn("import-ignored", [alert["code"] for alert in figures["alerts"]])
        self.assertIn(figures["designation"], self.run_cli("simulate", BATES).stdout)

    def test_chosen_channels_units_and_mark(self):
        plain = columns(self.run_cli("simulate", BATES, "--csv", "-").stdout)
        text = self.run_cli("simulate", BATES, "--csv", "-", "--channels", "thrust,head-pressure",
                            "--units", "imperial", "--units", "pressure=bar", "--decimal-comma").stdout
        self.assertNotIn(".", text)
        chosen = columns(text.replace(",", ".").replace(";", ","))
        self.assertEqual(list(chosen), ["time_s", "thrust_lbf", "head_pressure_bar"])
        self.assert_close(max(chosen["thrust_lbf"]), max(plain["thrust_n"]) / 4.4482216, 1e-6)
        self.assert_close(max(chosen["head_pressure_bar"]), max(plain["head_pressure_pa"]) / 1e5, 1e-6)

    def test_profiles_and_port(self):
        flow = columns(self.run_cli("export", MIXED, "-", "--format", "profiles", "--time", "0.3 s").stdout)
        self.assertEqual(set(flow["time_s"]), {0.3})
        self.assertEqual(flow["position_m"], sorted(flow["position_m"]))
        port = columns(self.run_cli("burnback", BATES, "--port", "-").stdout)
        self.assert_close(port["port_area_m2"][0], math.pi * 0.01**2, 0.01)

    def test_burnback_table(self):
        table = columns(self.run_cli("burnback", BATES, "--csv", "-").stdout)
        self.assertGreaterEqual(len(table["web_m"]), 200)
        self.assert_close(area_under(table["web_m"], table["burn_area_m2"]), BATES_VOLUME, 0.005)
        self.assertEqual(table["propellant_volume_m3"][-1], 0)

    def test_inspect(self):
        found = json.loads(self.run_cli("inspect", "-", "--json", input=(SAMPLES / "square.stl").read_text()).stdout)
        self.assertEqual((found["triangles"], found["shells"], found["closed"]), (32, 1, True))
        self.assert_close(found["volume"], (40**2 - 12**2) * 60.5, 1e-9)

    def test_imported_motor_outlives_its_mesh(self):
        mesh = shutil.copy(SAMPLES / "square-binary.stl", self.folder / "grão 1.STL")
        self.assertIn("example", self.run_cli("import", mesh, "my motor.burn", "--unit", "mm").stderr)
        mesh.unlink()
        self.assert_close(self.figures("my motor.burn")["propellant_mass_kg"], 1750e-9 * (40**2 - 12**2) * 60.5,
                          0.005)
        self.assertIn("grão 1.STL", self.refusal("simulate", "my motor.burn", "--reload"))

    def test_table_from_a_file(self):
        unset = [f"--set=propellant.burn-rate.{name}=" for name in ("rate", "at", "exponent")]
        saved = self.export(MIXED, "a.burn", *unset, "--set", f"propellant.burn-rate.table=@{SAMPLES}/rates.csv")
        self.assertIn("1.25 MPa, 3.8 mm/s", saved.read_text())

    def test_propellant_library(self):
        self.run_cli("propellants", "--import", BATES)
        listed = json.loads(self.run_cli("propellants", "--json").stdout)["propellants"]
        self.assertEqual([entry["name"] for entry in listed if entry["own"]], ["Mélange 2"])
        self.assertEqual(self.figures(BATES, "--propellant", "Mélange 2")["total_impulse_n_s"],
                         self.figures(BATES)["total_impulse_n_s"])
        self.assert_close(self.figures(BATES, "--propellant=knsu")["propellant_mass_kg"], 1889 * BATES_VOLUME, 0.002)
        self.run_cli("propellants", "--remove", "Mélange 2")
        self.assertIn("has no", self.refusal("simulate", BATES, "--propellant", "Mélange 2"))

    def test_design_from_nothing(self):
        self.run_cli("design", "a.burn", "--bates=54mmx400mm", "--propellant=KNSU", "--peak-pressure=60 bar",
                     "--exit-pressure=1 atm")
        figures = self.figures("a.burn")
        self.assert_close(figures["peak_pressure_pa"], 6e6, 0.005)
        self.assert_close(figures["propellant_mass_kg"], 1889 * 0.4 * math.pi * 0.027**2 * 8 / 9, 0.002)
        self.assertIn("exists", self.refusal("design", "a.burn", "--kn=200", status=2))
        self.run_cli("design", "a.burn", "a.burn", "--diameter=3in", "--shape=star", "--grain=2", "--kn=200")
        self.assert_close(self.figures("a.burn")["initial_kn"], 200, 0.002)
        self.assertEqual((self.folder / "a.burn").read_text().count("<star"), 1)

    def test_design_from_a_drawing(self):
        # A slot with round ends, a circle, an ellipse, a triangle and a cubic loop.
        for name, port in (("ports.dxf", 120 + math.pi * (25 + 6.25 + 12.5) + 8 + 30), ("points.csv", 312.5)):
            self.run_cli("design", name + ".burn", "--section", SAMPLES / name)
            table = columns(self.run_cli("burnback", name + ".burn", "--csv=-").stdout)
            self.assert_close(1e6 * table["free_volume_m3"][0] / 0.135, port, 0.01)

    def test_acoustics(self):
        found = json.loads(self.run_cli("acoustics", MIXED, "--json", "--modes=2", "--sweep=sweep.csv",
                                        "--shapes=shapes.csv").stdout)
        first, second = found["modes"]
        self.assertLess(first["frequency_hz"], second["frequency_hz"])
        sweep = columns((self.folder / "sweep.csv").read_text())
        self.assert_close(sweep["decay_per_s"][0], first["decay_per_s"], 1e-6)
        self.assert_close(max(map(abs, columns((self.folder / "shapes.csv").read_text())["pressure"])), 1, 0.01)
        slipping = json.loads(self.run_cli("acoustics", MIXED, "--json", "--slip").stdout)["modes"][0]
        self.assert_close(slipping["decay_per_s"], first["nozzle_decay_per_s"], 1e-6)
        self.assertGreater(json.loads(self.run_cli("acoustics", MIXED, "--json", "--time=0.5s").stdout)["web_m"], 0)

    def test_forcing_shows_in_the_spectrum(self):
        lines = columns(self.run_cli("pulse", BATES, "--frequency=2kHz", "--cells=60", "--spectrum=-").stdout)
        self.assert_close(max(zip(lines["amplitude_pa"], lines["frequency_hz"]))[1], 2000, 0.05)

    @needs("xmllint")
    def test_examples_survive_saving(self):
        for motor in sorted((TOP / "data/examples").rglob("*.burn")) + [MIXED, BATES, SAMPLES / "burnsim.bsx"]:
            with self.subTest(motor.name):
                saved = self.export(motor, "saved.burn")
                output_of("xmllint", "--noout", "--schema", TOP / "data/schema/burn.xsd", saved,
                          *[motor] * (motor.suffix == ".burn"))
                before, after = (self.run_cli("simulate", path, "--csv", "-").stdout for path in (motor, saved))
                self.assertTrue(before == after)

    @needs("ldd")
    def test_no_toolkit_is_linked(self):
        self.assertNotRegex(output_of("ldd", CLI), "libgtk|libmpi|libcairo")

    def test_reference_is_current(self):
        self.assertEqual(subprocess.run([TOP / "build-aux/update-reference", "--check", CLI]).returncode, 0)


if __name__ == "__main__":
    unittest.main()
