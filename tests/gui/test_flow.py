"""The Flow Field page, and the solver that it starts."""
import json
import os
import signal
import subprocess
import sys
import unittest
from pathlib import Path

from case import WindowTest, number
from driver import BUILD, SOURCE, wait

sys.path.append(str(SOURCE / 'tests/flow'))
from flow import MPI  # noqa: E402


class Flow(WindowTest):
    def solvers(self):
        threads = Path(f'/proc/{self.program.process.pid}/task').glob('*/children')
        return [int(child) for thread in threads for child in thread.read_text().split()]

    def coarsen(self):
        self.program.click('More Settings', 'button')
        self.program.type('Cells', '8')

    def skin_pixels(self):
        """Those in the burning surface's blues and greens; or 0 if there are hardly more than the legend has."""
        count = sum(green - red > 20 for red, green, _ in self.program.picture('Picture of the flow'))
        return count if count > 4000 else 0

    def solve(self, refinements):
        program = self.open()
        program.activate('page', 'flow')
        program.type('Refinements', refinements)
        program.press('Solve')
        return program

    def test_the_flow_is_the_command_lines_and_its_losses_reach_the_motor(self):
        program = self.solve('0')
        program.says('Converged')
        found = json.loads(subprocess.check_output([BUILD / 'burnline-flow', self.motor(), '--refinement=0', '--json']))
        self.assertEqual(program.figure('Discharge coefficient'), f'{found["discharge_coefficient"]:.4g}')
        self.assertGreater(len(set(program.picture('Picture of the flow'))), 100)
        program.press('Save the Flow Field')
        program.choose_file(self.home / 'flow.vtu', saving=True)
        wait((self.home / 'flow.vtu').exists, 'the cells to be saved')
        program.press('Use These Losses in the Motor')
        program.says('The motor has changed')
        program.press('Solve')
        program.says('Converged')
        labels = program.labels()
        own, precedent = map(number, labels[labels.index('Thrust') + 1:][:2])
        self.assertAlmostEqual(own / precedent, 1, delta=0.002)
        offered = program.choose('Colour by', 'Turbulence')
        self.assertEqual([name for name in offered if 'Particle' in name], [])
        self.check_that_a_failure_leaves_the_flow()

    def check_that_a_failure_leaves_the_flow(self):
        program = self.program
        thrust = program.figure('Thrust')
        program.type('Time', '100 s')
        program.press('Solve')
        program.says('no steady flow that chokes')
        program.says('The flow shown is an earlier one')
        self.assertEqual(program.figure('Thrust'), thrust)
        self.assertGreater(len(set(program.picture('Picture of the flow'))), 100)

    def test_a_burn_in_3d_can_be_sliced_and_becomes_the_run(self):
        program = self.open()
        impulse = number(program.figure('Total impulse'))
        program.activate('page', 'flow')
        program.choose('Space', '3D')
        program.choose('Solve for', 'Whole burn')
        program.type('Steps', '4')
        self.coarsen()
        program.says('MB of memory')
        program.press('Solve')
        program.press('Show as the Motor’s Run')
        self.assertNotIn('Turbulence', program.choose('Colour by', 'Mach number'))
        before = wait(self.skin_pixels, 'the burning surface')
        program.click('Move the slice across the motor', at=(0.1, 0.5))
        wait(lambda: self.skin_pixels() < 0.7 * before, 'the slice to move')
        program.activate('page', 'scene')
        program.says('This run is the flow field')
        self.assertAlmostEqual(number(program.figure('Total impulse')) / impulse, 1, delta=0.03)

    def test_a_solver_that_is_stopped_or_dies_leaves_its_flow_to_go_on_from(self):
        program = self.solve('4')
        program.says('iterations')
        program.press('Stop Solving')
        program.says('Stopped')
        wait(lambda: not self.solvers(), 'the solver to end')
        program.press('Solve')
        os.kill(wait(self.solvers, 'another solver')[0], signal.SIGKILL)
        program.says('ended unexpectedly')
        program.says('iterations')

    def test_two_processes_stop_together_and_solve_again(self):
        program = self.start(self.motor(), **MPI)
        program.settle()
        program.activate('page', 'flow')
        program.type('Processes', '2')
        program.type('Refinements', '4')
        program.press('Solve')
        program.says('iterations')
        launcher, = self.solvers()
        ranks = Path(f'/proc/{launcher}/task/{launcher}/children').read_text().split()
        self.assertEqual(len(ranks), 2)
        program.press('Stop Solving')
        program.says('Stopped')
        wait(lambda: not any(Path('/proc', rank, 'exe').exists() for rank in ranks), 'both ranks to end')
        program.type('Refinements', '0')
        program.press('Solve')
        program.says('Converged')


if __name__ == '__main__':
    unittest.main()
