"""The pages of ignition and acoustics, and files that are not motors."""
import csv
import json
import unittest

from case import WindowTest, command_line
from driver import wait

LIBRARY = '''data:
- name: Borrowed
  density: 1700.0
  tabs:
  - {a: 3.0e-05, k: 1.2, m: 25.0, maxPressure: 10000000.0, minPressure: 0.0, n: 0.33, t: 2800.0}
type: !!python/object/apply:uilib.fileIO.fileTypes [2]
version: !!python/tuple [0, 6, 0]
'''


class Pages(WindowTest):
    def saved_columns(self, button):
        path = self.home / 'plot.csv'
        self.program.press(button)
        self.program.choose_file(path, saving=True)
        wait(path.exists, 'the table to be saved')
        headings, *rows = csv.reader(path.read_text().splitlines())
        path.unlink()
        return headings, [[float(cell) for cell in column if cell] for column in zip(*rows)]

    def test_modes_are_the_command_lines_and_a_pulse_rings_at_the_first(self):
        program = self.open()
        first = json.loads(command_line('acoustics', self.motor(), '--json'))['modes'][0]
        program.activate('page', 'acoustics')
        program.says('not a verdict on stability')
        program.says(f'{first["frequency_hz"]:.0f} Hz')
        program.says(f'{first["decay_per_s"]:.4g}')
        program.press('Pulse')
        headings, columns = self.saved_columns('Save the Spectrum')
        self.assertEqual(headings[:2], ['Frequency (Hz)', 'Spectrum (kPa)'])
        near = [(height, at) for at, height in zip(*columns[:2]) if 0.5 < at / first['frequency_hz'] < 1.5]
        self.assertAlmostEqual(max(near)[1] / first['frequency_hz'], 1, delta=0.05)
        program.type('Time', '2')
        wait(lambda: not any(label.startswith('With 0 mm') for label in program.labels()), 'the moment to follow')

    def test_an_igniter_spreads_the_flame_over_the_surface(self):
        program = self.open('<igniter/>')
        program.select('Igniter')
        pressure = program.figure('Peak pressure')
        program.press('Use Unsteady 1D')
        self.figure_changes('Peak pressure', pressure)

        def alight():
            return sum(red > 150 and red - green > 60 for red, green, _ in program.picture('The motor in 3D'))
        program.type('Time', '0')
        wait(lambda: 0 < alight() < 2500, 'a cold grain, with only the legend in the colours of fire')
        program.type('Time', '500 ms')
        wait(lambda: alight() > 8000, 'the surface to be alight')

    def test_a_propellant_library_is_opened_into_the_users_own(self):
        (self.home / 'propellants.yaml').write_text(LIBRARY)
        program = self.open()
        program.activate('open-uri', (self.home / 'propellants.yaml').as_uri())
        program.dialog('Imported into the Propellant Library')
        program.press('Close')
        program.closed()
        program.select('Propellant')
        program.press('Propellant Library')
        program.dialog('Propellant Library')
        program.select('Borrowed')
        program.press('Use')
        program.closed()
        program.shows('Density', '1700 kg/m³')

    def test_new_motors_start_from_the_one_kept(self):
        program = self.open()
        program.activate('preferences')
        program.press('Use This Motor')
        program.says('the one that you kept')
        program.keys('Escape')
        program.closed()
        program.activate('new')
        program.dialog('Untitled — Burnline')
        program.shows('Length', '135 mm')


if __name__ == '__main__':
    unittest.main()
