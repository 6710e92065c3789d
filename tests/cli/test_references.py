"""Agreement with the reference motors in ../shared, which a user's clone does not have."""
import csv
import subprocess
import sys
import unittest

from cli import CLI, SHARED, CliTest

OPENMOTOR = SHARED / "outside/openmotor"


class References(CliTest):
    def test_exact_cases(self):
        done = subprocess.run([sys.executable, SHARED / "check-case", CLI], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_openmotor_results(self):
        for row in csv.DictReader((OPENMOTOR / "expected.csv").read_text().splitlines()):
            with self.subTest(row["file"]):
                figures = self.figures(OPENMOTOR / row["file"], "--set", "solver.model=steady-0d")
                for name, share in (("propellant_mass_kg", 0.005), ("total_impulse_n_s", 0.035),
                                    ("peak_pressure_pa", 0.01)):
                    if row[name]:
                        self.assert_close(figures[name], float(row[name]), share)

    def test_openmotor_forks(self):
        self.assertIn("Hybrid BATES", self.refusal("simulate", OPENMOTOR / "hybrid.ric"))
        for name in ("handwritten.ric", "fork-0.7.ric"):
            self.assertGreater(self.figures(OPENMOTOR / name)["total_impulse_n_s"], 0)


if __name__ == "__main__":
    SKIPPED = 77
    sys.exit(unittest.main() if SHARED.is_dir() else SKIPPED)
