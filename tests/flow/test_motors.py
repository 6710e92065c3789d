"""Whole motors on the default mesh. It prints the figures of docs/validation-flow.md."""
import unittest

from flow import TWO_PHASE, FlowTest, ballistics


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

    def test_its_whole_burn_agrees_with_1d(self):
        found = self.figures(TWO_PHASE, "--mode=burn", "--course=course.csv")
        worst = max(abs(row["head_pressure_pa"] / row["head_pressure_1d_pa"] - 1) for row in self.table("course.csv"))
        impulse = ballistics("simulate", TWO_PHASE)["total_impulse_n_s"]
        print(f"pressure within {worst:.2%}; impulse {found['total_impulse_n_s'] / impulse - 1:.2%}")
        self.assertLess(worst, 0.03)
        self.assert_close(found["steady_1d"]["total_impulse_n_s"], impulse, 0.005)


if __name__ == "__main__":
    unittest.main()
