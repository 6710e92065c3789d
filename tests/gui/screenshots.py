"""Takes the manual's pictures. Run it through tests/gui/screenshots."""
import subprocess
import tempfile
import time
from pathlib import Path

from case import command_line
from driver import EXAMPLES, SOURCE, Program, wait, xdotool

IMAGES = SOURCE / 'docs/images'
STILL_SECONDS = 2


def take(program: Program, name: str) -> None:
    """Once the picture has stopped changing, with the pointer where it raises no tooltip."""
    path = IMAGES / f'{name}.png'
    xdotool('mousemove', 1279, 799)

    def is_still() -> bool:
        before = program.picture(program.front().name)
        time.sleep(STILL_SECONDS)
        return program.picture(program.front().name) == before
    wait(is_still, 'the window to hold still')
    program.screenshot(path)
    subprocess.run(['mogrify', '-strip', '-shave', '4x4', '-define', 'png:compression-level=9', path], check=True)


def open_example(home: Path, name: str) -> Program:
    program = Program(home, EXAMPLES / f'{name}.burn')
    program.settle()
    return program


def take_light(home: Path) -> None:
    program = open_example(home, 'finocyl')
    program.click('Timeline', at=(0.2, 0.5))
    take(program, 'window')
    program.activate('page', 'port')
    take(program, 'port')
    command_line('export', EXAMPLES / 'finocyl.burn', home / 'finocyl.stl')
    program.activate('open-uri', (home / 'finocyl.stl').as_uri())
    program.dialog('Import STL')
    program.says('across and')
    take(program, 'import')
    program.kill()


def use_tool(program: Program, action: str, title: str, answers: dict[str, str], picture: str = '') -> None:
    program.activate(action)
    program.dialog(title)
    for field, text in answers.items():
        program.find(field, 'text box').set_text(text)
    if picture:
        take(program, picture)
    program.press('Apply')
    program.closed()
    program.settle()


def take_first_motor(home: Path) -> None:
    program = Program(home)
    program.activate('new')
    use_tool(program, 'fill-with-bates', 'Fill with BATES Grains', {'Diameter': '48 mm', 'Length to fill': '320 mm'},
             'fill')
    use_tool(program, 'throat-for-pressure', 'Throat for a Pressure', {'Peak pressure': '6 MPa'})
    use_tool(program, 'exit-for-pressure', 'Exit for an Ambient Pressure', {})
    program.click('Timeline', at=(0.35, 0.5))
    take(program, 'bates')
    program.kill()


def take_design_loop(home: Path) -> None:
    program = open_example(home, 'star')
    program.activate('open-uri', (EXAMPLES / 'star-firing.csv').as_uri())
    program.dialog('Load Firing')
    program.press('Add')
    program.closed()
    program.press('Fit')
    program.press('Start Fit')
    program.says('Fitted values')
    take(program, 'firings')
    program.select('Nozzle')
    program.activate('page', 'studies')
    program.press('Scatter')
    program.press('Start Study')
    program.says('Median of 1000')
    take(program, 'studies')
    program.kill()


def take_dark(home: Path) -> None:
    (home / 'config/burnline').mkdir(parents=True)
    (home / 'config/burnline/settings.ini').write_text("[burnline]\ncolour-scheme='dark'\n")
    program = open_example(home, 'star')
    program.activate('page', 'drawing')
    take(program, 'drawing')
    program.kill()


def take_flow(home: Path) -> None:
    program = open_example(home, 'two-phase')
    program.activate('page', 'flow')
    program.press('Solve')
    program.says('Converged')
    take(program, 'flow')
    program.kill()
    program = open_example(home, 'finocyl')
    program.activate('page', 'flow')
    program.choose('Space', '3D')
    program.type('Refinements', '0')
    program.press('Solve')
    program.says('Converged')
    program.press('Burn Rate')
    take(program, 'flow-3d')
    program.kill()


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    for series in take_light, take_dark, take_first_motor, take_design_loop, take_flow:
        with tempfile.TemporaryDirectory() as home:
            series(Path(home))


if __name__ == '__main__':
    main()
