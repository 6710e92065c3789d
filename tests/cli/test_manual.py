"""Runs the commands that the manual shows. Those of one block share a folder."""
import re
import shutil
import subprocess
import unittest

from cli import CLI, SAMPLES, TOP, CliTest, needs

CAD = TOP / "data/examples/cad"


def blocks():
    for page in [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]:
        for block in re.findall(r"^```\w*\n(.*?)^```", page.read_text().replace("\\\n", ""), re.M | re.S):
            commands = re.findall(r"^ *((?:parallel )?burnline-cli (?!.*OPTION…).*)", block, re.M)
            if commands:
                yield page.name, commands


class Manual(CliTest):
    def furnish(self):
        """The files that the examples take for granted."""
        given = self.folder / "given"
        given.mkdir()
        self.run_cli("design", given / "motor.burn")
        self.run_cli("simulate", given / "motor.burn", "--csv", given / "log.csv")
        for name, source in {"motor.ric": SAMPLES / "bates.ric", "port.dxf": SAMPLES / "ports.dxf",
                             "grain.stl": CAD / "mandrel-core.stl", "core.stl": CAD / "mandrel-core.stl",
                             "case.stl": CAD / "mandrel-case.stl"}.items():
            shutil.copy(source, given / name)
        (given / "data").symlink_to(TOP / "data")
        return given

    @needs("parallel")
    def test_every_command_works(self):
        given, count = self.furnish(), 0
        environment = {**self.environment, "HOME": str(self.folder), "PATH": f"{CLI.parent}:{self.environment['PATH']}"}
        for number, (page, commands) in enumerate(blocks()):
            folder = shutil.copytree(given, self.folder / str(number), symlinks=True)
            for command in commands:
                if " import " in command:
                    (folder / "motor.burn").unlink(missing_ok=True)
                with self.subTest(f"{page}: {command}"):
                    done = subprocess.run(command, shell=True, cwd=folder, env=environment, capture_output=True)
                    self.assertEqual(done.returncode, 0, done.stderr.decode())
                count += 1
        self.assertGreater(count, 30)


if __name__ == "__main__":
    unittest.main()
