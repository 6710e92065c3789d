"""burnline-flow on coarse meshes: its motors, checkpoints, files and refusals."""
import json
import lzma
import math
import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from flow import COARSE, EXAMPLES, TOP, TWO_PHASE, FlowTest, ballistics

BATES = EXAMPLES / "bates.burn"
SAMPLES = TOP / "tests/samples"
SAMPLE = SAMPLES / "version-1.flow"
INVISCID = (*COARSE, "--model=inviscid")


class Motors(FlowTest):
    def test_no_output_replaces_the_motor_and_no_setting_is_ignored(self):
        (self.folder / "own.burn").write_text(TWO_PHASE.read_text())
        self.run_flow("own.burn", "--csv=own.burn", status=2)
        self.assertEqual((self.folder / "own.burn").read_text(), TWO_PHASE.read_text())
        self.run_flow("any.flow", "--time=1s", status=2)
        alerts = self.figures(TWO_PHASE, *INVISCID, "--amplitude=0.1")["alerts"]
        self.assertEqual([alert["message"] for alert in alerts], ["--amplitude has no effect unless mode=pulse."])

    def test_nozzle_losses_that_it_does_not_find_are_told(self):
        words = (BATES, *INVISCID, "--set=propellant.erosive.alpha=1e-12")
        for change, more, code in (("discharge-coefficient=0.9", (), "flow-discharge"),
                                   ("efficiency=0.9", (), "flow-losses"),
                                   ("efficiency=0.9", ("--mode=burn", "--steps=4"), "flow-losses")):
            alerts = self.figures(*words, *more, f"--set=nozzle.{change}")["alerts"]
            self.assertEqual({alert["code"] for alert in alerts} - {"flow-last-step", "flow-separation"}, {code})

    def test_a_finned_grain_makes_its_own_gas_and_says_what_stands_in(self):
        found = self.figures(EXAMPLES / "finocyl.burn", *INVISCID, "--time=0.5")
        self.assertIn("flow-equivalent", [alert["code"] for alert in found["alerts"]])
        for name in ("head_pressure_pa", "inflow_kg_s", "thrust_n"):
            self.assert_close(found[name], found["steady_1d"][name], 0.02)

    def test_an_inviscid_cone_loses_its_divergence(self):
        found = self.figures(BATES, "--model=inviscid", "--refinement=0", "--set=conditions.ambient-pressure=0")
        self.assertAlmostEqual(found["nozzle_efficiency"], found["steady_1d"]["nozzle_efficiency"], delta=0.005)
        # The transonic series for a throat whose wall curves at R = 1.5 radii, in powers of 1 / (1 + R).
        gamma, z = 1.21, 1 / 2.5
        exact = 1 - (gamma + 1) * z**2 * (1 / 96 - (8 * gamma - 27) / 2304 * z)
        self.assertAlmostEqual(found["discharge_coefficient"], exact, delta=0.003)

    def test_the_gas_that_takes_the_propellants_place_does_not_leave(self):
        # At a smooth peak the chamber of the motor's own run stores nothing else. Here that gas is worth 1.8%.
        motor = (BATES, "--set=propellant.erosive.alpha=1e-12", "--set=nozzle.throat-diameter=7.5mm")
        ballistics("simulate", *motor, "--csv", self.folder / "run.csv")
        peak = max(self.table("run.csv"), key=lambda row: row["head_pressure_pa"])
        found = self.figures(*motor, *INVISCID, f"--time={peak['time_s']}")
        self.assert_close(found["steady_1d"]["head_pressure_pa"], peak["head_pressure_pa"], 0.002)
        self.assert_close(found["head_pressure_pa"] * found["discharge_coefficient"]**(1 / 0.65),
                          peak["head_pressure_pa"], 0.004)

    def test_the_finest_particles_change_nothing(self):
        clean = self.figures(BATES, *INVISCID)
        dusty = self.figures(BATES, *INVISCID, "--set=propellant.particles.mass-fraction=0.3",
                             "--set=propellant.particles.diameter=2e-8")
        for name in ("head_pressure_pa", "thrust_n"):
            self.assert_close(dusty[name], clean[name], 0.003)

    def test_a_march_gives_the_impulse_of_the_whole_burn(self):
        found = self.figures(BATES, *INVISCID, "--mode=burn", "--steps=6", "--course=course.csv",
                             "--export=run.json", "--export=run.pdf")
        self.assertIn("· Flow Field ·", subprocess.check_output(["pdftotext", self.folder / "run.pdf", "-"], text=True))
        whole = ballistics("simulate", BATES)
        self.assert_close(found["total_impulse_n_s"], whole["total_impulse_n_s"], 0.02)
        self.assert_close(self.table("course.csv")[-1]["time_s"], whole["burn_time_s"], 0.06)
        run = json.loads((self.folder / "run.json").read_text())
        self.assert_close(run["total_impulse_n_s"], found["total_impulse_n_s"], 0.01)
        self.assert_close(run["expelled_mass_kg"], whole["propellant_mass_kg"], 0.01)
        self.assertIn("flow-last-step", [alert["code"] for alert in found["alerts"]])
        self.assertNotIn("flow-last-step", [alert["code"] for alert in run["alerts"]])

    def test_a_march_does_not_step_over_the_peak(self):
        motor = EXAMPLES / "finocyl.burn"
        self.figures(motor, *INVISCID, "--mode=burn", "--steps=8", "--course=course.csv")
        self.assert_close(max(row["head_pressure_1d_pa"] for row in self.table("course.csv")),
                          ballistics("simulate", motor)["peak_pressure_pa"], 0.01)

    def test_a_pulse_rings_at_the_first_mode(self):
        inhibited = (TWO_PHASE, "--set=propellant.particles.mass-fraction=0", "--set=case.length=385mm",
                     "--set=grain.tube.bore-diameter=70mm")
        self.figures(*inhibited, *INVISCID, "--mode=pulse", "--steps=80", "--duration=2ms", "--course=course.csv")
        rows = self.table("course.csv")
        peak = max(rows[40:], key=lambda row: row["head_pressure_pa"])
        self.assert_close(2 / peak["time_s"], ballistics("acoustics", *inhibited)["modes"][0]["frequency_hz"], 0.04)


class InThreeDimensions(FlowTest):
    def test_a_round_motor_is_as_in_2d(self):
        flat, solid = self.figures(BATES, *INVISCID, "--time=1"), self.figures(BATES, *COARSE, "--space=3d", "--time=1")
        for name in ("head_pressure_pa", "thrust_n"):
            self.assert_close(solid[name], flat[name], 0.005)

    def test_a_sharp_corner_settles(self):
        found = self.figures(EXAMPLES / "nawc6-loft.burn", *COARSE, "--space=3d", "--iterations=100")
        self.assert_close(found["outflow_kg_s"], found["inflow_kg_s"], 1e-3)

    def test_end_faces_do_not_erode_and_an_alert_says_so(self):
        calm = self.figures(BATES, *INVISCID, "--set=propellant.erosive.alpha=1e-12")
        self.assertEqual(calm["alerts"], [])
        base = calm["steady_1d"]["head_pressure_pa"]
        # The 1D model erodes all the surface. Keep the bore's share of its gain; pressure goes as gas^(1 / (1 - n)).
        bore, faces = 19 * 78, (46**2 - 19**2) / 2
        for space in ("--model=inviscid", "--space=3d"):
            found = self.figures(BATES, space, "--refinement=0", "--cells=12")
            gain = (found["steady_1d"]["head_pressure_pa"] / base)**0.65 - 1
            self.assert_close(found["head_pressure_pa"], base * (1 + gain * bore / (bore + faces))**(1 / 0.65), 0.015)
            self.assertEqual([alert["code"] for alert in found["alerts"]], ["flow-shelter"])
        struck = self.figures(BATES, *INVISCID, "--mode=pulse", "--steps=4", "--duration=0.1ms", "--amplitude=0.2")
        self.assertEqual(struck["alerts"], self.figures(BATES, *INVISCID)["alerts"])

    def test_a_flow_across_the_axis_settles(self):
        text = BATES.read_text()
        grains = text[text.index("<grain"):text.index("<nozzle")]
        moon = '<grain diameter="50 mm" length="300 mm"><moon bore-diameter="18 mm" offset="11 mm"/></grain>'
        (self.folder / "moon.burn").write_text(text.replace(grains, moon))
        found = self.figures("moon.burn", *COARSE, "--space=3d", "--time=0.8", "--iterations=60")
        self.assert_close(found["thrust_n"], found["steady_1d"]["thrust_n"], 0.03)

    def test_fins_on_two_ranks_are_as_on_one(self):
        words = (EXAMPLES / "finocyl.burn", *COARSE, "--space=3d", "--time=0.5")
        alone = self.figures(*words, "--wall=wall.csv", "--vtk=a.vtu", "--picture=a.png")
        self.assert_close(self.figures(*words, ranks=2)["head_pressure_pa"], alone["head_pressure_pa"], 1e-4)
        self.assert_close(alone["head_pressure_pa"], alone["steady_1d"]["head_pressure_pa"], 0.02)
        burning = sum(row["area_m2"] for row in self.table("wall.csv") if row["burn_rate_m_s"] > 0)
        rate = alone["inflow_kg_s"] / (1750 * burning)
        self.assert_close(rate, 0.007 * (alone["head_pressure_pa"] / 7e6)**0.35, 0.15)
        self.assert_close(self.figures(*words, "--estimate")["cells"], alone["cells"], 0.5)


class Checkpoints(FlowTest):
    def test_a_dead_rank_leaves_a_checkpoint_that_any_number_resume(self):
        words = (TWO_PHASE, "--cells=8", "--refinement=1")
        launcher = self.start(*words, "--tolerance=1e-9", "--checkpoint=kept.flow", "--interval=0", ranks=2)
        self.wait_for("kept.flow", launcher)
        ranks = Path(f"/proc/{launcher.pid}/task/{launcher.pid}/children").read_text().split()
        os.kill(int(ranks[-1]), signal.SIGKILL)
        self.assertIn("signal 9", "".join(launcher.communicate()))
        self.assertFalse(self.figures("kept.flow")["converged"])
        alone, resumed = self.figures(*words), self.figures(*words, "--resume=kept.flow", ranks=4)
        self.assertEqual(resumed["cells"], alone["cells"])
        for name in ("head_pressure_pa", "thrust_n"):
            self.assert_close(resumed[name], alone[name], 1e-4)

    def test_an_interrupt_keeps_the_flow(self):
        process = self.start(TWO_PHASE, "--refinement=4", "--checkpoint=kept.flow")
        self.wait_for("kept.flow", process)
        process.send_signal(signal.SIGINT)
        time.sleep(0.002)
        process.send_signal(signal.SIGINT)
        self.assertIn("stopped", process.communicate()[1])
        self.assertEqual(process.returncode, 1)
        self.assertIn("another motor", self.run_flow(BATES, "--resume=kept.flow", status=1))

    def test_the_first_format_still_opens_and_exports(self):
        found = self.figures(SAMPLE, "--vtk=a.vtu", "--csv=a.csv", "--wall=wall.csv", "--picture=a.png", "--plot=b.svg")
        self.assert_close(found["head_pressure_pa"], 2.77e6, 0.03)
        self.assertEqual(len(self.table("a.csv")), found["cells"])
        burning = sum(row["area_m2"] for row in self.table("wall.csv") if row["burn_rate_m_s"] > 0)
        self.assert_close(burning, math.pi * 0.04 * 0.385, 0.05)
        from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(self.folder / "a.vtu"))
        reader.Update()
        self.assertEqual(reader.GetOutput().GetNumberOfCells(), found["cells"])
        self.assertGreater(reader.GetOutput().GetCellData().GetArray("mach").GetRange()[1], 2.5)

    def test_a_stopped_3d_burn_of_each_format_goes_on_to_a_whole_run(self):
        motor = SAMPLES / "finned.burn"
        whole = ballistics("simulate", motor)
        for name in ("version-1-burn", "version-2"):
            with self.subTest(name):
                (self.folder / "kept.flow").write_bytes(lzma.decompress((SAMPLES / f"{name}.flow.xz").read_bytes()))
                self.run_flow("kept.flow", "--course=before.csv")
                self.run_flow(motor, "--space=3d", "--mode=burn", "--cells=8", "--steps=4", "--resume=kept.flow",
                              "--course=after.csv", "--export=run.json")
                before, run = self.table("before.csv"), json.loads((self.folder / "run.json").read_text())
                self.assertGreater(len(before), 4)
                self.assertEqual(self.table("after.csv")[:len(before)], before)
                self.assert_close(run["expelled_mass_kg"], whole["propellant_mass_kg"], 0.005)
                self.assert_close(run["total_impulse_n_s"], whole["total_impulse_n_s"], 0.005)

    def test_a_damaged_or_newer_file_is_refused(self):
        sound = SAMPLE.read_bytes()
        for damaged, words in ((sound[:-9], "damaged"), (b"", "damaged"),
                               (sound.replace(b"flow 1", b"flow 3"), "newer")):
            (self.folder / "bad.flow").write_bytes(damaged)
            self.assertRegex(self.run_flow("bad.flow", status=1), "bad.flow: .*" + words)


class Refusals(FlowTest):
    def test_each_names_its_cause(self):
        for words, status, cause in (
                (["--time=100"], 1, "the firing is over"),
                (["--set=nozzle.throat-diameter=70mm", "--set=nozzle.exit-diameter=70mm"], 1, "chokes"),
                (["--cells=64", "--refinement=4", "--adaptive=no"], 1, "more than 2000000 cells"),
                (["--iterations=1", *COARSE], 1, "did not converge"),
                (["--checkpoint=missing/a.flow", *COARSE], 1, "missing/a.flow"),
                (["--model=magic"], 2, "--model"),
                (["--picture=a.burn"], 2, "must end in")):
            with self.subTest(words):
                self.assertIn(cause, self.run_flow(TWO_PHASE, *words, status=status))


if __name__ == "__main__":
    unittest.main()
