"""Using the window by keyboard, by screen reader and in another locale."""
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from case import WindowTest, command_line, number, write_tube
from driver import wait, xdotool

CONTROLS = {'button', 'text box', 'slider', 'switch', 'checkbox', 'combo box', 'image', 'spin button', 'radio button'}
PARTS = ['Propellant', 'Case', 'Nozzle', 'Igniter', 'Conditions', 'Limits', 'Solver']


class People(WindowTest):
    def unnamed(self):
        """Controls in view that lack a name, and fields that lack a description."""
        def faults():
            return [[(role, name) for name, node in self.program.front().walk()
                     if (not name or re.match('(Gtk|Adw|Bl)[A-Z]|_', name)) and name != 'GtkImage'
                     and (role := node.role) in CONTROLS and node.box[2] > 0]]
        return wait(faults, 'the widgets')[0]

    def test_every_control_has_a_name_and_every_field_a_description(self):
        program = self.open('<igniter/>')
        for page, part in enumerate(PARTS, 1):
            program.keys(f'alt+{page}')
            program.select(part)
            wait(lambda: program.labels().count(part) >= 2, f'the form of {part}')
            self.assertEqual(self.unnamed(), [], part)
            fields = [node for _, node in program.front().walk() if node.role == 'text box' and node.box[2] > 0]
            self.assertEqual([field.name for field in fields if not field.description], [])
        for action, title in ('export', 'Export'), ('fill-with-bates', 'Fill with BATES Grains'):
            program.activate(action)
            program.dialog(title)
            self.assertEqual(self.unnamed(), [], title)
            program.keys('Escape')
            program.closed()

    def tab_to(self, name, role=None):
        node = self.program.find(name, role)
        wait(lambda: node.has('focused') or xdotool('key', 'Tab'), f'Tab to reach “{name}”')

    def test_a_motor_is_designed_by_keys_alone(self):
        program = self.start()
        program.keys('ctrl+n')
        program.settle()
        program.keys('ctrl+d')
        program.says('Grain 2')
        self.tab_to('Length', 'text box')
        program.keys('ctrl+a', '9', '0', 'Return')
        program.shows('Length', '90 mm')
        program.keys('alt+2')
        self.tab_to('Bore diameter', 'button')
        program.keys('shift+Up')
        wait(lambda: number(program.value('Bore diameter')) > 30, 'the handle to move')
        program.keys('ctrl+question')
        program.dialog('Shortcuts')

    def test_a_face_is_switched_by_keys(self):
        command_line('import', write_tube(self.home / 'tube.stl', 30, 80, 135), self.home / 'tube.burn')
        program = self.start(self.home / 'tube.burn')
        program.settle()
        program.keys('alt+f')
        program.says('to switch it')
        self.tab_to('The motor in 3D')
        wait(lambda: program.enabled('undo') or program.keys('Return'), 'a face to switch')

    @unittest.skipUnless(shutil.which('localedef') and Path('/usr/share/i18n/locales/de_DE').exists(), 'needs locales')
    def test_german_numbers_are_taken_and_files_are_unchanged(self):
        subprocess.run(['localedef', '-i', 'de_DE', '-f', 'UTF-8', self.home / 'de_DE.UTF-8'], check=True)
        program = self.start(self.motor(), LOCPATH=str(self.home), LC_ALL='de_DE.UTF-8', LANGUAGE='en')
        program.settle()
        program.type('Length', '135,5')
        program.shows('Length', '135.5 mm')
        program.keys('ctrl+s')
        wait(lambda: 'length="135.5 mm"' in (self.home / 'a möt_or.burn').read_text(), 'the file to be saved')
        self.export('Time history', self.home / 'window.csv')
        command_line('simulate', self.home / 'a möt_or.burn', '--csv', self.home / 'command.csv')
        self.assertEqual((self.home / 'window.csv').read_text(), (self.home / 'command.csv').read_text())


if __name__ == '__main__':
    unittest.main()
