"""The Firings and Studies pages."""
import csv
import io
import json
import unittest

from case import WindowTest, command_line, number
from driver import wait


def write_log(path, motor, *settings):
    """As a logger might: milliseconds from power-on, gauge pressure in psi, semicolons and decimal commas."""
    rows = list(csv.DictReader(io.StringIO(command_line('simulate', motor, '--csv', '-', *settings))))
    rest = [(time, 0.0, 0.0) for time in range(0, 3000, 50)]
    burn = [(3000 + 1000 * float(row['time_s']), (float(row['head_pressure_pa']) - 101325) / 6894.757,
             float(row['thrust_n'])) for row in rows]
    lines = ['Stand 2', 'Time (ms);Chamber (psig);Load cell (N)']
    lines += [f'{time:.4f};{pressure:.3f};{thrust:.3f}'.replace('.', ',') for time, pressure, thrust in rest + burn]
    path.write_text('\n'.join(lines) + '\n')
    return path


class DesignLoop(WindowTest):
    def load_firing(self):
        program = self.open()
        log = write_log(self.home / 'fire.csv', self.motor(), '--set', 'propellant.burn-rate.rate=8 mm/s')
        program.activate('page', 'firings')
        program.press('Load Firing…')
        program.choose_file(log)
        program.dialog('Load Firing')
        program.shows('Pressure: unit', 'psi')
        program.says('Ignition is at 3')
        program.press('Add')
        program.closed()
        program.says('measured')
        return program

    def test_a_firing_is_loaded_fitted_applied_and_undone(self):
        program = self.load_firing()
        self.assertGreater(number(program.figure('RMS error').rstrip('%')), 10)
        program.press('Fit')
        program.press('Start Fit')
        program.says('Fitted values')
        program.press('Apply')
        program.select('Propellant')
        wait(lambda: abs(number(program.value('Burn rate')) - 8) < 0.02, 'the fitted rate')
        program.activate('undo')
        program.select('Propellant')
        program.shows('Burn rate', '7 mm/s')

    def test_a_reconstruction_is_saved_as_a_propellant(self):
        program = self.load_firing()
        program.press('Reconstruct')
        program.press('Start Reconstruction')
        program.says('Mean hump')
        self.assertAlmostEqual(number(program.figure('Mean hump')), 8 / 7, delta=0.01)
        program.press('Save as a Propellant')
        library = self.home / 'data/burnline/propellants.xml'
        wait(lambda: library.exists() and 'Test, as fired 1' in library.read_text(), 'the library to have it')

    def test_a_sweep_gives_the_command_lines_rows_and_can_be_stopped(self):
        program = self.open()
        program.activate('page', 'studies')
        program.type('From', '8')
        program.type('To', '10')
        program.press('Start Study')
        program.press('Runs')
        program.says('10 mm')
        program.press('Export the Runs')
        program.choose_file(self.home / 'runs.csv', saving=True)
        wait((self.home / 'runs.csv').exists, 'the table')
        self.assertEqual((self.home / 'runs.csv').read_text(),
                         command_line('sweep', self.motor(), '-v', 'throat=8mm:10mm', '--csv', '-', '-u', 'metric'))
        program.press('Curves')
        program.press('Vary Another Input')
        for node in [node for name, node in program.front().walk() if name == 'Steps' and node.role == 'text box']:
            node.set_text('300')
        program.press('Start Study')
        program.find('Plot of the study')
        program.press('Stop Study')
        program.find('Start Study')
        program.settle()
        program.find('Plot of the study')

    def test_a_scatter_names_what_matters_and_a_search_is_one_step_to_undo(self):
        program = self.open()
        program.activate('page', 'studies')
        program.press('Scatter')
        program.type('Runs', '200')
        program.click('Start Study', 'button')  # it lies where another page has its divider
        program.says('Median of 200 runs')
        labels = program.labels()
        self.assertEqual(labels[labels.index('Shares of the variance: Peak pressure') + 1], 'Nozzle: Throat diameter')
        before = json.loads(command_line('simulate', self.motor(), '--json'))['total_impulse_n_s']
        program.press('Optimise')
        program.choose('Aim', 'Most impulse')
        program.press('Start Study')
        program.says('Best of')
        program.find('Start Study')
        program.press('Apply')
        program.shows('Bore diameter', '24 mm')
        self.assertGreater(number(program.figure('Total impulse')), before)
        program.activate('undo')
        program.shows('Bore diameter', '30 mm')
        program.shows('Length', '135 mm')


if __name__ == '__main__':
    unittest.main()
