"""Grains from openMotor and BurnSim, and back to openMotor."""
import importlib.util
import math
import unittest

from cli import BATES, MIXED, SAMPLES, CliTest, columns

SHAPES = SAMPLES / "shapes.ric"
RADIUS = 30


def in_arm(x, y, count, holds):
    """Whether holds(along, across) for any arm; the first points along +y."""
    turns = (2 * math.pi * i / count for i in range(count))
    return any(holds(x * math.sin(a) + y * math.cos(a), abs(x * math.cos(a) - y * math.sin(a))) for a in turns)


# openMotor's definition of each port in shapes.ric, in millimetres; the cone is its mean section.
PORTS = [
    lambda x, y, r: False,
    lambda x, y, r: r < 10,
    lambda x, y, r: r < 10 or in_arm(x, y, 5, lambda s, u: u < 1.5 and 0 < s < 20),
    lambda x, y, r: r < 18 and not in_arm(x, y, 4, lambda s, u: u < 2 and 10 < s < 18),
    lambda x, y, r: in_arm(x, y, 6, lambda s, u: u < 6 * (1 - r / 20) and s > -0.75),
    lambda x, y, r: in_arm(x, y, 4, lambda s, u: u < 3 and 0 <= s < 20),
    lambda x, y, r: abs(y) < 6 and x > -5,
    lambda x, y, r: x > 10,
    lambda x, y, r: math.hypot(x - 10, y) < 13,
    lambda x, y, r: 10 < r < 20 or r < 2,
    lambda x, y, r: r * r < (15**2 + 15 * 20 + 20**2) / 3,
    lambda x, y, r: min(abs(x), abs(y)) < 10 and max(abs(x), abs(y)) < 20,
]


def propellant_area(is_port, samples=20000):
    """In square metres, from points spread evenly over the disc as a sunflower's seeds are."""
    points = ((RADIUS * math.sqrt((i + 0.5) / samples), i * math.pi * (3 - math.sqrt(5))) for i in range(samples))
    solid = sum(not is_port(r * math.cos(a), r * math.sin(a), r) for r, a in points)
    return 1e-6 * math.pi * RADIUS**2 * solid / samples


class OtherPrograms(CliTest):
    def volume(self, motor):
        table = self.run_cli("burnback", motor, "--csv", "-", "--set=solver.quality=draft").stdout
        return columns(table)["propellant_volume_m3"][0]

    def with_one_grain(self, text, start, end, grain):
        path = self.folder / "one"
        path.write_text(text[:text.index(start)] + grain + text[text.index(end):], encoding="utf-8")
        return path

    def test_each_openmotor_grain(self):
        text = SHAPES.read_text()
        grains = text[:text.index("  nozzle:")].split("\n  - ")[1:]
        self.assertEqual(len(grains), len(PORTS))
        for grain, is_port in zip(grains, PORTS):
            with self.subTest(grain):
                motor = self.with_one_grain(text, "  - ", "  nozzle:", f"  - {grain}\n")
                length = 0.02 if "End Burner" in grain else 0.05
                self.assert_close(self.volume(motor), length * propellant_area(is_port), 0.004)

    def test_each_burnsim_grain(self):
        text = (SAMPLES / "burnsim.bsx").read_text(encoding="utf-8")
        star = 5 * 20 * 10 * math.sin(math.pi / 5)
        for sizes, area in (({"Type": 1, "CoreDiameter": 0}, propellant_area(PORTS[0])),
                            ({"Type": 2, "EdgeOffset": 10}, propellant_area(PORTS[7])),
                            ({"Type": 3, "CoreDiameter": 26, "CoreOffset": 10}, propellant_area(PORTS[8])),
                            ({"Type": 4, "Points": 5, "MinorWidth": 20, "MajorWidth": 40},
                             1e-6 * (math.pi * RADIUS**2 - star)),
                            ({"Type": 5, "SlotWidth": 12, "SlotDepth": 35}, propellant_area(PORTS[6])),
                            ({"Type": 6, "SlotWidth": 6, "CoreDiameter": 40}, propellant_area(PORTS[5])),
                            ({"Type": 7, "CoreDiameter": 20, "FinCount": 5, "FinWidth": 3, "FinLength": 10},
                             propellant_area(PORTS[2]))):
            with self.subTest(sizes):
                words = " ".join(f'{key}="{size if key in ("Type", "Points", "FinCount") else size / 25.4}"'
                                 for key, size in {**sizes, "Diameter": 60, "Length": 50}.items())
                grain = f'<Grain Propellant="Slow" EndsInhibited="1" {words}/>'
                motor = self.with_one_grain(text, "<Grain", '<Propellant Name="Slow"', grain)
                self.assert_close(self.volume(motor), 0.05 * area, 0.004)

    def test_ric_comes_back_the_same(self):
        for motor in (SHAPES, BATES):
            self.assertNotIn("Warning", self.run_cli("export", motor, "first.ric").stderr)
            before, after = (self.figures(path, "--set=solver.quality=draft") for path in (motor, "first.ric"))
            for name in ("total_impulse_n_s", "peak_pressure_pa"):
                self.assert_close(after[name], before[name], 1e-4)

    def test_our_own_motor_keeps_its_pressure(self):
        (self.folder / "ours.burn").write_text(
            '<motor version="1"><propellant density="1750" combustion-efficiency="0.95" temperature-sensitivity='
            '"0.3 %/K"><burn-rate table="1 MPa, 4 mm/s; 4 MPa, 6 mm/s; 20 MPa, 9 mm/s"/><gas gamma="1.2" '
            'molar-mass="25 g/mol" c-star="1500"/><erosive/></propellant><grain diameter="80 mm" length="0.1">'
            '<star points="5" outer-diameter="50 mm" inner-diameter="24 mm" fillet-radius="2 mm"/></grain>'
            '<nozzle throat-diameter="11 mm" exit-diameter="22 mm" separation="no"/>'
            '<conditions temperature="40 degC"/><solver model="steady-0d"/></motor>')
        self.assertIn("no place for: propellant.erosive", self.run_cli("export", "ours.burn", "a.ric").stderr)
        before, after = self.figures("ours.burn"), self.figures("a.ric")
        for name in ("propellant_mass_kg", "peak_pressure_pa", "burn_time_s"):
            self.assert_close(after[name], before[name], 0.005)

    def test_what_openmotor_lacks_is_refused(self):
        for motor, words, cause in ((MIXED, [], "grain[1].mesh"), (BATES, ["--set=grain[2].taper=1.1"], "taper"),
                                    (SAMPLES / "burnsim.bsx", [], "one propellant")):
            self.assertIn(cause, self.refusal("export", motor, "a.ric", *words))
        self.assertEqual(list(self.folder.iterdir()), [])

    @unittest.skipUnless(importlib.util.find_spec("yaml"), "needs PyYAML")
    def test_pyyaml_reads_numbers_as_numbers(self):
        import yaml

        class Loader(yaml.SafeLoader):
            pass

        for tag in ("tuple", "object/apply:uilib.fileIO.fileTypes"):
            Loader.add_constructor("tag:yaml.org,2002:python/" + tag, Loader.construct_sequence)
        name = 'no: "é"\n🚀'
        tree = yaml.load(self.export(SHAPES, "a.ric", f"--set=propellant.name={name}").read_text(), Loader)
        self.assertEqual((tree["type"], tree["version"], tree["data"]["propellant"]["name"]), ([3], [0, 6, 0], name))
        for values in (tree["data"]["config"], tree["data"]["nozzle"], *tree["data"]["propellant"]["tabs"]):
            self.assertEqual([key for key, value in values.items() if isinstance(value, str)], [])
        self.assert_close(tree["data"]["propellant"]["tabs"][0]["a"], 3e-5, 1e-9)


if __name__ == "__main__":
    unittest.main()
