"""What the window's tests share."""
import math
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from driver import BUILD, Program, wait

MOTOR = '''<motor version="1" name="Test">
  <propellant name="Test" density="1750 kg/m3">
    <burn-rate rate="7 mm/s" at="7 MPa" exponent="0.35"/>
    <gas gamma="1.21" molar-mass="25 g/mol" flame-temperature="2900 K"/>
  </propellant>
  <grain diameter="80 mm" length="135 mm"><tube bore-diameter="30 mm"/></grain>
  <nozzle throat-diameter="9 mm" exit-diameter="24 mm"/>
  {more}
</motor>
'''


def write_tube(path: Path, bore: float, diameter: float, length: float, sides: int = 48) -> Path:
    """An ASCII STL in millimetres, along z."""
    ring = [(bore / 2, 0), (diameter / 2, 0), (diameter / 2, length), (bore / 2, length)]

    def vertex(corner: int, side: int) -> str:
        (radius, z), angle = ring[corner % 4], 2 * math.pi * (side % sides) / sides
        return f'vertex {radius * math.cos(angle)} {radius * math.sin(angle)} {z}\n'

    facets = ['facet normal 0 0 0\nouter loop\n' + ''.join(vertex(corner + i, side + j) for i, j in triangle) +
              'endloop\nendfacet\n' for corner in range(4) for side in range(sides)
              for triangle in (((0, 0), (0, 1), (1, 1)), ((0, 0), (1, 1), (1, 0)))]
    path.write_text('solid tube\n' + ''.join(facets) + 'endsolid tube\n')
    return path


def command_line(*arguments: Any) -> str:
    return subprocess.run([BUILD / 'app/cli/burnline-cli', *arguments], capture_output=True, text=True,
                          check=True).stdout


def number(text: str) -> float:
    return float(text.split()[0])


class WindowTest(unittest.TestCase):
    """Each test has a home of its own, and fails if GTK complains."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)

    def start(self, *files: Any, **environment: str) -> Program:
        self.program = program = Program(self.home, *files, **environment)
        self.addCleanup(lambda: self.assertEqual(program.complaints(), []))
        self.addCleanup(program.kill)
        return program

    def motor(self, more: str = '') -> Path:
        path = self.home / 'a möt_or.burn'
        path.write_text(MOTOR.format(more=more))
        return path

    def open(self, more: str = '') -> Program:
        self.start(self.motor(more)).settle()
        return self.program

    def figure_changes(self, label: str, old: str) -> float:
        wait(lambda: self.program.figure(label) not in (old, '—'), f'{label} to change')
        self.program.settle()
        return number(self.program.figure(label))

    def export(self, format_label: str, path: Path) -> None:
        self.program.activate('export')
        self.program.dialog('Export')
        self.program.select(format_label)
        self.program.press('Export To')
        self.program.choose_file(path, saving=True)
        self.program.closed()
