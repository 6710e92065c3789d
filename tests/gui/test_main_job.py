"""From an STL file to exported results, and files in general."""
import unittest

from case import WindowTest, command_line, number, write_tube
from driver import wait

SLOW_SOLVER = '<solver model="unsteady-1d" hand-over="no" cells="400"/>'


class MainJob(WindowTest):
    def test_import_edit_scrub_export(self):
        program = self.start()
        program.press('Import STL')
        program.choose_file(write_tube(self.home / 'tube.stl', 30, 80, 135))
        program.dialog('Import STL')
        program.says('80 mm across and 135 mm long')
        program.press('Import')
        program.closed()
        program.settle()
        self.assertAlmostEqual(number(program.figure('Total impulse')), 2350, delta=150)

        pressure = program.figure('Peak pressure')
        program.select('Nozzle')
        program.type('Throat diameter', '0,4 in')
        program.shows('Throat diameter', '10.16 mm')
        self.figure_changes('Peak pressure', pressure)

        def propellant():
            """Its cut faces are the only sandy colour."""
            return sum(red < 235 and 8 < red - green < 35 and 20 < green - blue < 60
                       for red, green, blue in program.picture('The motor in 3D'))
        unburnt = wait(lambda: (count := propellant()) > 8000 and count, 'the grain to be drawn')
        program.click('Timeline', at=(0.9, 0.5))
        wait(lambda: propellant() < 0.7 * unburnt, 'the grain to burn away')

        program.keys('ctrl+s')
        program.choose_file(self.home / 'saved', saving=True)
        program.dialog('saved — Burnline')
        (self.home / 'tube.stl').unlink()
        self.export('Time history', self.home / 'window.csv')
        command_line('simulate', self.home / 'saved.burn', '--csv', self.home / 'command.csv')
        self.assertEqual((self.home / 'window.csv').read_text(), (self.home / 'command.csv').read_text())

    def test_a_long_run_is_followed_and_stopped(self):
        program = self.start(self.motor(SLOW_SOLVER))
        wait(lambda: program.enabled('play') and number(program.value('Time')) > 0, 'the timeline to follow the run')
        program.press('Stop')
        program.says('stopped before its end')
        self.assertFalse(program.enabled('stop'))
        self.assertTrue(program.enabled('play'))

    def test_a_bad_file_and_unsaved_work_cost_nothing(self):
        program = self.open()
        program.type('Length', '150')
        (self.home / 'bad.burn').write_text('<motor version="1"><nozzle throat-diameter="9 parsec"/></motor>')
        program.activate('open-uri', (self.home / 'bad.burn').as_uri())
        program.dialog('Could Not Open the Motor')
        program.says('parsec')
        program.press('Close')
        program.closed()
        program.shows('Length', '150 mm')

        program.keys('ctrl+w')
        program.dialog('Save Changes?')
        program.press('Save')
        self.assertEqual(program.process.wait(), 0)
        self.assertIn('length="150 mm"', (self.home / 'a möt_or.burn').read_text())

    def test_another_programs_file_is_not_written_over(self):
        foreign = self.home / 'foreign.ric'
        command_line('export', self.motor(), foreign)
        before = foreign.read_text()
        program = self.start(foreign)
        program.settle()
        if not program.front().name.endswith('Burnline'):
            program.press('Close')
            program.closed()
        program.keys('ctrl+s')
        program.choose_file(self.home / 'ours.burn', saving=True)
        program.dialog('ours — Burnline')
        self.assertEqual(foreign.read_text(), before)

    def test_works_without_opengl(self):
        program = self.start(self.motor(), GDK_DEBUG='gl-disable', __EGL_VENDOR_LIBRARY_FILENAMES='none')
        program.settle()
        wait(lambda: len(set(program.picture('The motor in 3D'))) > 50, 'the section to be drawn')


if __name__ == '__main__':
    unittest.main()
