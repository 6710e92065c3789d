"""Hostile files, a full disk and a foreign locale."""
import resource
import struct
import unittest

from cli import BATES, MIXED, SAMPLES, CliTest, needs, output_of


def limited(limits):
    """For preexec_fn."""
    return lambda: [resource.setrlimit(kind, (most, most)) for kind, most in limits.items()]


LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n" for i in range(1, 80))
ENTITIES = ('<!DOCTYPE motor [<!ENTITY e0 "ha">'
            + "".join(f'<!ENTITY e{i} "&e{i - 1};&e{i - 1};">' for i in range(1, 80)) + ']><motor name="&e79;"/>')
HOSTILE = {
    "aliases.ric": (LAUGHS, "aliases"),
    "lists.ric": ("[" * 2000000, "nested"),
    "blocks.ric": ("- " * 1000000, "nested"),
    "entities.burn": (ENTITIES, "DOCTYPE"),
    "entities.bsx": (ENTITIES, "DOCTYPE"),
    "deep.burn": ("<motor>" * 1000000, "nested"),
    "wide.burn": ('<motor version="1">' + "<grain/>" * 1000000 + "</motor>", "too many"),
    "attributes.burn": ("<motor " + " ".join(f'a{i}=""' for i in range(200000)) + "/>", "attributes"),
    "claim.burn": (MIXED.read_text().replace('triangles="32"', 'triangles="4000000000"'), "limit"),
    "boast.burn": (MIXED.read_text().replace('triangles="32"', 'triangles="9000000"'), "damaged"),
    "device.burn": ('<motor version="1"><grain><mesh file="/dev/zero"/></grain></motor>', "not an ordinary file"),
}


class Hardship(CliTest):
    # Processor time, so that a busy machine cannot fail it.
    CAP = limited({resource.RLIMIT_AS: 1 << 30, resource.RLIMIT_CPU: 1})

    def test_hostile_motors(self):
        for name, (text, cause) in HOSTILE.items():
            with self.subTest(name):
                (self.folder / name).write_text(text)
                self.assertIn(cause, self.refusal("simulate", name, preexec_fn=Hardship.CAP))

    def test_hostile_meshes(self):
        mesh = self.folder / "a.stl"
        mesh.write_bytes(bytes(80) + struct.pack("<I", 4000000000) + bytes(70))
        self.assertIn("4000000000 triangles", self.refusal("inspect", mesh, preexec_fn=Hardship.CAP))
        for triangles in (11000000, 4000000000):
            with mesh.open("r+b") as file:
                file.truncate(84 + 50 * triangles)
            self.assertIn("limit", self.refusal("inspect", mesh, preexec_fn=Hardship.CAP))

    def test_full_disk_keeps_old_files(self):
        for name in ("a.burn", "a.ric", "a.csv", "a.json", "a.eng", "a.rse", "a.stl", "a.vti", "a.svg", "a.pdf"):
            with self.subTest(name):
                (self.folder / name).write_text("old")
                message = self.refusal("export", BATES, name, preexec_fn=limited({resource.RLIMIT_FSIZE: 100}))
                self.assertIn(f"{name}: cannot be written", message)
                self.assertEqual([(path.name, path.read_text()) for path in self.folder.iterdir()], [(name, "old")])
                (self.folder / name).unlink()

    @needs("localedef")
    def test_german_locale_changes_no_file(self):
        def written():
            files = [self.export(BATES, "a." + kind, "--set", "nozzle.exit-diameter=21,5 mm").read_bytes()
                     for kind in ("burn", "ric", "csv", "eng", "rse", "vti")]
            return files + [self.run_cli("inspect", SAMPLES / "square.stl", "--json").stdout,
                            self.run_cli("burnback", MIXED, "--csv", "-").stdout]

        plain = written()
        self.assertIn(b"21.5 mm", plain[0])
        output_of("localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE")
        self.environment.update(LOCPATH=str(self.folder), LC_ALL="de_DE")
        self.assertEqual(output_of("env", f"LOCPATH={self.folder}", "LC_ALL=de_DE", "locale", "decimal_point"), ",\n")
        self.assertTrue(written() == plain)


if __name__ == "__main__":
    unittest.main()
