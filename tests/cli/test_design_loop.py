"""Firings and studies from the command line."""
import json
import signal
import subprocess
import time
import unittest

from cli import CLI, TOP, CliTest, columns, needs

STAR = TOP / "data/examples/star.burn"
SCATTER = ["scatter", STAR, "--normal", "rate=3%", "--uniform", "grain.star.outer-diameter=45mm", "--runs", "60",
           "--set", "solver.quality=draft"]


class Firings(CliTest):
    def log(self, name, *settings):
        self.run_cli("simulate", STAR, "--csv", name, "--channels", "head_pressure,thrust", "-u", "imperial",
                     *(word for setting in settings for word in ("--set", setting)))
        return name

    def findings(self, *words):
        return json.loads(self.run_cli(*words, "--json").stdout)

    def test_a_fit_is_saved_with_its_firing(self):
        log = self.log("fire.csv", "propellant.burn-rate.rate=7.7mm/s")
        found = self.findings("fit", STAR, "--data", log, "--vary", "propellant.burn-rate.rate", "--save", "fit.burn",
                              "--csv", "curves.csv", "--plot", "fit.svg")
        self.assert_close(found["parameters"]["propellant.burn-rate.rate"], 0.0077, 0.002)
        self.assertLess(found["rms_error"], 0.003)
        curves = columns((self.folder / "curves.csv").read_text())
        self.assert_close(max(curves["predicted_thrust_n"]), max(curves["measured_thrust_n"]), 0.003)
        (self.folder / log).unlink()
        self.assertEqual(self.findings("compare", "fit.burn")["rms_error"], found["rms_error"])

    def test_two_throats_give_a_propellant(self):
        logs = [self.log(f"{throat}.csv", f"nozzle.throat-diameter={throat}mm", "propellant.burn-rate.exponent=0.28")
                for throat in (15, 19)]
        found = self.findings("reconstruct", STAR, "-d", logs[0], "-d", logs[1], "--save-propellant", "Batch 2",
                              "-s", "firing[1].throat-diameter=15mm", "-s", "firing[2].throat-diameter=19mm",
                              "--steps", "steps.csv", "--plot-steps", "steps.png", "--plot-rates", "rates.png")
        self.assertAlmostEqual(found["exponent"], 0.28, delta=0.01)
        self.assertEqual(len(columns((self.folder / "steps.csv").read_text())["hump"]), 40)
        self.assert_close(self.figures(STAR, "--propellant", "Batch 2")["peak_pressure_pa"],
                          self.figures(STAR, "-s", "propellant.burn-rate.exponent=0.28")["peak_pressure_pa"], 0.01)

    def test_no_output_replaces_an_input(self):
        log = self.log("fire.csv")
        before = (self.folder / log).read_bytes()
        self.assertIn("named twice", self.refusal("compare", STAR, "-d", log, "--csv", "./fire.csv", status=2))
        self.assertIn("named twice", self.refusal("simulate", log, "--csv", log, status=2))
        self.assertEqual((self.folder / log).read_bytes(), before)

    def test_guesses_are_corrected(self):
        (self.folder / "raw.txt").write_text("load (V)\n" + "0.5\n" * 50 + "4.5\n" * 100 + "0.5\n" * 50)
        self.assertIn("raw.txt: no column holds the time", self.refusal("compare", STAR, "-d", "raw.txt"))
        found = self.findings("compare", STAR, "-d", "raw.txt", "--sample-rate", "50", "--thrust-column", "1:400N")
        self.assert_close(found["firings"][0]["thrust"]["integral"]["measured"], 4 * 400 * 2, 0.001)
        self.assertIn("--data", self.refusal("fit", STAR, status=2))


class Studies(CliTest):
    def outputs(self, *words):
        done = self.run_cli(*words, "--json", "--csv", "rows.csv", "--curves", "curves.csv", "--plot", "bands.png")
        return done.stdout, *((self.folder / name).read_bytes() for name in ("rows.csv", "curves.csv", "bands.png"))

    def test_a_sweeps_row_is_that_motors_simulation(self):
        rows = json.loads(self.run_cli("sweep", STAR, "-v", "throat=15mm;+25%;1m", "--temperatures", "--json",
                                       "--plot-figure", "map.png", "--figure", "burn_time").stdout)["rows"]
        self.assertEqual([row["parameters"]["nozzle.throat-diameter"] for row in rows[3:6]], [0.015, 0.02, 1])
        self.assertEqual(rows[4]["total_impulse_n_s"],
                         self.figures(STAR, "--set", "nozzle.throat-diameter=20mm")["total_impulse_n_s"])
        self.assertIn("exit-diameter", rows[5]["failure"])

    @needs("parallel")
    def test_shards_merge_into_the_unsplit_result(self):
        subprocess.run(["parallel", "--quote", CLI, *SCATTER, "--shard", "{}/3", "--journal", "{}.journal", ":::", "1",
                        "2", "3"], cwd=self.folder, env={**self.environment, "HOME": str(self.folder)}, check=True)
        self.assertIn("20 of the 60 runs are missing", self.refusal("merge", "1.journal", "3.journal"))
        whole = self.outputs(*SCATTER)
        self.assertGreater(json.loads(whole[0])["failed"], 0)
        self.assertEqual(self.outputs("merge", "3.journal", "1.journal", "2.journal"), whole)

    def test_a_killed_shard_resumes(self):
        journal, shard = self.folder / "j", [*SCATTER, "--shard", "1/1", "--journal", "j", "--threads", "1"]
        with subprocess.Popen([CLI, *shard], cwd=self.folder, env=self.environment) as process:
            while process.poll() is None and not (journal.exists() and journal.read_bytes().count(b"\n") > 2):
                time.sleep(0.001)
            process.send_signal(signal.SIGKILL)
        kept = journal.read_bytes().rpartition(b"\n")[0]
        self.run_cli(*shard)
        self.assertTrue(journal.read_bytes().startswith(kept))
        self.assertEqual(journal.read_bytes().count(b"\n"), 61)
        self.assertEqual(self.outputs("merge", "j"), self.outputs(*SCATTER))

    def test_a_target_from_a_table_is_met_and_saved(self):
        self.run_cli("simulate", STAR, "-s", "nozzle.throat-diameter=18mm", "--csv", "target.csv", "-u", "imperial")
        found = json.loads(self.run_cli("optimize", STAR, "-v", "throat=14mm:22mm", "--target", "target.csv",
                                        "--save", "best.burn", "--json", "--plot-figure", "course.png").stdout)
        self.assert_close(found["parameters"]["nozzle.throat-diameter"], 0.018, 0.002)
        self.assertEqual(self.figures("best.burn")["peak_pressure_pa"], found["peak_pressure_pa"])

    def test_a_target_starts_at_its_ignition(self):
        run = columns(self.run_cli("simulate", STAR, "-s", "nozzle.throat-diameter=18mm", "--csv", "-").stdout)
        rows = [(0, 0), *((2 + time, thrust) for time, thrust in zip(run["time_s"], run["thrust_n"]))]
        (self.folder / "late.csv").write_text("time_s,thrust_n\n" + "".join(f"{t},{f}\n" for t, f in rows))
        done = self.run_cli("optimize", STAR, "-v", "throat=14mm:22mm", "--target", "late.csv", "--json")
        self.assert_close(json.loads(done.stdout)["parameters"]["nozzle.throat-diameter"], 0.018, 0.005)

    def test_a_design_past_the_limits_is_not_saved(self):
        self.assertIn("limits", self.refusal("optimize", STAR, "-v", "throat=10mm:11mm", "--for", "impulse", "--save",
                                             "best.burn"))
        self.assertFalse((self.folder / "best.burn").exists())

    def test_misuse(self):
        for words in (["sweep", STAR], ["sweep", STAR, "-v", "throat"], ["optimize", STAR, "-v", "throat=1mm:2mm"],
                      [*SCATTER, "--shard", "1/2"], [*SCATTER, "--shard", "0/2", "--journal", "j"]):
            with self.subTest(words):
                self.assertIn("--help", self.refusal(*words, status=2))
        self.assertIn("star.burn: this is not the journal", self.refusal("merge", STAR))


if __name__ == "__main__":
    unittest.main()
