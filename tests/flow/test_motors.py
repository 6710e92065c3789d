"""Whole motors on the default mesh. It prints the figures of docs/validation-flow.md."""
import bisect
import json
import signal
import unittest

from flow import CASES, EXAMPLES, TWO_PHASE, FlowTest, ballistics


class TwoPhaseMotor(FlowTest):
    def test_it_agrees_with_1d_and_its_particles_lag_and_leave_the_wall(self):
        found = self.figures(TWO_PHASE, "--csv=cells.csv")
        cells = self.table("cells.csv")
        end = max(cell["x_m"] for cell in cells)
        exit_cells = sorted((cell for cell in cells if cell["x_m"] > end - 2e-4), key=lambda cell: cell["r_m"])
        axis, wall = exit_cells[0], exit_cells[-1]
        print(found, axis, wall, sep="\n")
        self.assert_close(found["head_pressure_pa"], found["steady_1d"]["head_pressure_pa"], 0.03)
        self.assert_close(found["inflow_kg_s"], found["outflow_kg_s"], 0.002)
        self.assertGreater(axis["particle_lag_m_s"], 0.1 * axis["axial_velocity_m_s"])
        self.assertLess(wall["particle_concentration_kg_m3"], 1e-4 * axis["particle_concentration_kg_m3"])
        for ranks in (2, 4):
            shared = self.figures(TWO_PHASE, ranks=ranks)
            for name in ("head_pressure_pa", "thrust_n"):
                print(ranks, name, shared[name] / found[name] - 1)
                self.assert_close(shared[name], found[name], 1e-4)

    def test_heavy_lag_is_told_and_not_offered_to_the_motor(self):
        found = self.figures(TWO_PHASE, "--refinement=0", "--set", "propellant.particles.mass-fraction=0.25")
        self.assertIn("flow-lag", [alert["code"] for alert in found["alerts"]])
        self.assertIsNone(found["motor_efficiency"])

    def test_its_whole_burn_agrees_with_1d(self):
        found = self.figures(TWO_PHASE, "--mode=burn", "--course=course.csv")
        worst = max(abs(row["head_pressure_pa"] / row["head_pressure_1d_pa"] - 1) for row in self.table("course.csv"))
        impulse = ballistics("simulate", TWO_PHASE)["total_impulse_n_s"]
        print(f"pressure within {worst:.2%}; impulse {found['total_impulse_n_s'] / impulse - 1:.2%}")
        self.assertLess(worst, 0.03)
        self.assert_close(found["steady_1d"]["total_impulse_n_s"], impulse, 0.005)


class InThreeDimensions(FlowTest):
    def test_a_round_motor_is_as_in_2d(self):
        words = (EXAMPLES / "6c4-hump.burn", "--time=1", "--refinement=1")
        flat, solid = self.figures(*words, "--model=inviscid"), self.figures(*words, "--space=3d")
        for name in ("head_pressure_pa", "thrust_n"):
            print(f"3D against 2D: {name} {solid[name] / flat[name] - 1:.3%}")
            self.assert_close(solid[name], flat[name], 0.01)

    def test_any_number_of_ranks_agree_and_resume_a_killed_run(self):
        words = (EXAMPLES / "finocyl.burn", "--space=3d", "--cells=8", "--refinement=1")
        killed = self.start(*words, "--checkpoint=kept.flow", "--interval=0")
        self.wait_for("kept.flow", killed)
        killed.send_signal(signal.SIGKILL)
        alone = self.figures(*words)
        for shared in (self.figures(*words, ranks=2), self.figures(*words, "--resume=kept.flow", ranks=4)):
            for name in ("head_pressure_pa", "thrust_n"):
                print(f"3D on more ranks: {name} {shared[name] / alone[name] - 1:.1e}")
                self.assert_close(shared[name], alone[name], 1e-4)

    def test_the_eddies_between_fins_settle_on_the_default_mesh(self):
        found = self.figures(EXAMPLES / "finocyl.burn", "--space=3d", "--time=1", "--iterations=120", ranks=2)
        self.assert_close(found["head_pressure_pa"], found["steady_1d"]["head_pressure_pa"], 0.02)

    def check_against_the_filling_run(self, steps, run):
        """A steady flow does not lag as a chamber does, so steps are left out where the pressure would change by as
        much as itself in a second: at ignition, and as fins burn out."""
        times, gaps = [row["time_s"] for row in run], []
        for step in steps:
            at = bisect.bisect(times, step["time_s"])
            before, after = (row["head_pressure_pa"] for row in run[at - 1:at + 1])
            slope = (after - before) / (times[at] - times[at - 1])
            pressure = before + slope * (step["time_s"] - times[at - 1])
            if abs(slope) < pressure:
                gaps.append(step["head_pressure_pa"] / pressure - 1)
        print(f"against the motor's run: {min(gaps):.2%} to {max(gaps):.2%} at {len(gaps)} of {len(steps)} steps")
        self.assertGreaterEqual(len(gaps), len(steps) - 2)
        self.assertLess(max(map(abs, gaps)), 0.02)

    def check_burn(self, case):
        motor = CASES / case / "motor.burn"
        if not motor.exists():
            self.skipTest("needs ../shared")
        self.figures(motor, "--space=3d", "--mode=burn", "--course=course.csv", "--export=run.json", ranks=2)
        run, rows = json.loads((self.folder / "run.json").read_text()), self.table("course.csv")
        worst = max(abs(row["head_pressure_pa"] / row["head_pressure_1d_pa"] - 1) for row in rows)
        closure = run["expelled_mass_kg"] / run["propellant_mass_kg"] - 1
        print(f"{case}: pressure within {worst:.2%}; mass closes within {closure:.3%}")
        self.assertLess(worst, 0.02)
        self.assertLess(abs(closure), 0.005)
        whole = ballistics("simulate", motor, "--csv", self.folder / "own.csv")
        self.check_against_the_filling_run(rows, self.table("own.csv"))
        for name in ("peak_pressure_pa", "total_impulse_n_s"):
            self.assert_close(run[name], whole[name], 0.02)

    def test_the_6c4_burn(self):
        self.check_burn("tube")

    def test_the_finocyl_burn(self):
        self.check_burn("finocyl")


if __name__ == "__main__":
    unittest.main()
