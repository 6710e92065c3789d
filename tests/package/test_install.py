"""What `meson install` gives, tried from a folder that it was not built for."""
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ.get("BURNLINE_BUILD_DIR", Path(__file__).resolve().parents[2] / "build"))


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--quiet", "--destdir", cls.folder],
                       check=True)
        cls.cli = next(cls.folder.rglob("bin/burnline-cli"))
        cls.prefix = cls.cli.parents[1]
        cls.share = cls.prefix / "share"
        cls.library = next(cls.prefix.rglob("libburnline.so.0"))
        cls.motor = cls.share / "burnline/examples/star.burn"

    def output(self, *words, **environment):
        plain = {"LC_ALL": "C.UTF-8", "LD_LIBRARY_PATH": ""}
        done = subprocess.run(words, cwd=self.folder, env={**os.environ, **plain, **environment},
                              capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def expected_line(self):
        run = json.loads(self.output(self.cli, "simulate", self.motor, "--json", "-s", "nozzle.throat-diameter=20mm"))
        return f"{run['designation']}, peak pressure {run['peak_pressure_pa']:.0f} Pa\n"

    def test_the_command_line_runs_and_draws(self):
        self.output(self.cli, "simulate", self.share / "burnline/examples/stl-mandrel.burn", "--plot", "run.png")
        self.assertEqual((self.folder / "run.png").read_bytes()[1:4], b"PNG")

    def test_the_c_example(self):
        flags = self.output("pkg-config", f"--define-variable=prefix={self.prefix}", "--cflags", "--libs", "burnline",
                            PKG_CONFIG_PATH=str(self.library.with_name("pkgconfig")))
        self.output("cc", "-Wall", "-Werror", self.share / "doc/burnline/data/library/throat.c", "-o", "throat",
                    *shlex.split(flags))
        self.assertEqual(self.output("./throat", self.motor, "20 mm", LD_LIBRARY_PATH=str(self.library.parent)),
                         self.expected_line())

    def test_the_python_example(self):
        self.assertEqual(self.output(sys.executable, self.share / "doc/burnline/data/library/throat.py", self.motor,
                                     "20 mm", LD_LIBRARY_PATH=str(self.library.parent)), self.expected_line())

    def test_each_header_stands_alone(self):
        headers = sorted((self.prefix / "include/burnline").glob("*.h"))
        self.output("cc", "-std=c11", "-Wall", "-Wpedantic", "-Werror", "-fsyntax-only", "-xc",
                    f"-I{self.prefix / 'include'}", *[self.including(header) for header in headers])

    def including(self, header):
        source = self.folder / f"uses-{header.stem}.c"
        source.write_text(f"#include <burnline/{header.name}>\n")
        return source

    def test_the_library_exports_its_headers_and_nothing_else(self):
        exported = {line.split()[-1] for line in self.output("nm", "-D", "--defined-only", self.library).splitlines()}
        headers = "".join(path.read_text() for path in (self.prefix / "include/burnline").glob("*.h"))
        code = re.sub(r"/\*.*?\*/", "", headers, flags=re.S)
        inline = set(re.findall(r"static inline \w+ (bl_\w+)", code))
        self.assertEqual(exported, set(re.findall(r"\b(bl_\w+)\(", code)) - inline)

    def test_man_pages_and_completion(self):
        self.assertIn("--set=PATH=VALUE", self.output("man", "-l", self.share / "man/man1/burnline-cli.1"))
        script = self.share / "bash-completion/completions/burnline-cli"
        for words, expected in (("sim", "simulate"), ("simulate --js", "--json"),
                                ("simulate --set nozzle.throat-d", "nozzle.throat-diameter=")):
            asked = (f'. "$0"; COMP_WORDS=(x {words}); COMP_CWORD={len(words.split())}; '
                     '_burnline_cli "$1"; echo "${COMPREPLY[@]}"')
            self.assertEqual(self.output("bash", "-c", asked, script, self.cli), expected + "\n")

    def test_desktop_files(self):
        if not self.cli.with_name("burnline").exists():
            self.skipTest("built without the window")
        name = "org.burnline.Burnline"
        self.output("desktop-file-validate", self.share / f"applications/{name}.desktop")
        self.output("appstreamcli", "validate", "--no-net", self.share / f"metainfo/{name}.metainfo.xml")
        self.output("update-mime-database", self.share / "mime")
        self.assertIn("application/x-burnline-motor:*.burn", (self.share / "mime/globs2").read_text())
        self.output("glib-compile-schemas", "--strict", self.share / "glib-2.0/schemas")
        self.assertTrue((self.share / f"icons/hicolor/scalable/apps/{name}.svg").is_file())


if __name__ == "__main__":
    unittest.main()
