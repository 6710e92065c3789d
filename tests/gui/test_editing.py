"""Designing a motor by hand."""
import unittest

from case import WindowTest, command_line, number, write_tube
from driver import wait


class Editing(WindowTest):
    def test_a_drag_is_one_step(self):
        program = self.open()
        mass = program.figure('Propellant mass')
        program.activate('page', 'drawing')
        program.drag('Bore diameter', 24, -24)
        self.assertLess(self.figure_changes('Propellant mass', mass), number(mass))
        self.assertGreater(number(program.value('Bore diameter')), 35)
        program.keys('ctrl+z')
        program.shows('Bore diameter', '30 mm')
        self.assertFalse(program.enabled('undo'))
        program.keys('Up', 'Right')
        wait(lambda: 30 < number(program.value('Bore diameter')) < 34, 'the arrow keys to move the handle')

    def test_from_nothing_to_a_finocyl_with_a_wanted_pressure(self):
        program = self.start()
        program.press('New Motor')
        program.settle()
        program.click('Shape', 'button')
        program.press('Finocyl')
        program.says('Finocyl, 80 mm')
        program.activate('throat-for-pressure')
        program.dialog('Throat for a Pressure')
        program.type('Peak pressure', '55 bar')
        program.closed()
        wait(lambda: abs(number(program.figure('Peak pressure')) - 5.5) < 0.01, 'the wanted pressure')

    def test_a_face_is_switched_by_a_click(self):
        command_line('import', write_tube(self.home / 'tube.stl', 30, 80, 135), self.home / 'tube.burn')
        program = self.start(self.home / 'tube.burn')
        program.settle()
        burn_time = program.figure('Burn time')
        program.press('Edit Faces')
        wait(lambda: program.enabled('undo') or program.click('The motor in 3D', at=(0.45, 0.47)), 'a face to switch')
        self.assertNotEqual(self.figure_changes('Burn time', burn_time), number(burn_time))

    def test_an_impossible_value_is_marked_and_the_results_stay(self):
        program = self.open()
        pressure = program.figure('Peak pressure')
        program.type('Length', '3 kg')
        program.says('Unknown unit')
        self.assertFalse(program.enabled('undo'))
        program.type('Bore diameter', '90')
        program.says('last good results')
        self.assertEqual(program.figure('Peak pressure'), pressure)

    def test_units_are_remembered_and_round_nothing(self):
        program = self.open()
        program.activate('preferences')
        program.dialog('Preferences')
        program.press('Imperial')
        wait(lambda: program.find('Imperial', 'button').has('pressed'), 'the preset to hold')
        program.keys('Escape')
        program.closed()
        program.focus('Diameter')
        program.keys('Return', 'Tab')
        wait(lambda: program.find('Length', 'text box').has('focused'), 'the focus to move on')
        self.assertFalse(program.enabled('undo'))
        program.kill()
        self.open().shows('Diameter', '3.14961 in')

    def test_work_is_recovered_after_a_kill(self):
        program = self.open()
        program.type('Length', '177')
        wait(lambda: list(self.home.glob('state/burnline/drafts/*.burn')), 'a draft')
        program.kill()
        program = self.start()
        program.dialog('Recover Unsaved Work?')
        program.press('Recover')
        program.dialog('• a möt_or — Burnline')
        program.shows('Length', '177 mm')
        program.keys('ctrl+s')
        wait(lambda: not list(self.home.glob('state/burnline/drafts/*')), 'the draft to go')
        self.assertIn('177 mm', (self.home / 'a möt_or.burn').read_text())


if __name__ == '__main__':
    unittest.main()
