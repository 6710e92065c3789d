"""Drives the real window with a pointer and keys, and reads it through its accessible names.

Run under tests/gui/session. Every step waits for a condition, never for a time, so a loaded machine is only slower.
"""
import os
import re
import subprocess
import time
from pathlib import Path
from typing import Any, Callable, NamedTuple, Optional, TypeVar

from gi.repository import Gio, GLib

import accessible
from accessible import Node

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get('BURNLINE_BUILD_DIR', SOURCE / 'build'))
EXAMPLES = SOURCE / 'data/examples'
APPLICATION = 'org.burnline.Burnline'
PATIENCE = float(os.environ.get('BURNLINE_PATIENCE', 60))  # seconds
WIDEST_BORDER = 8  # pixels round a window, with no compositor to draw a shadow

Found = TypeVar('Found')


class XWindow(NamedTuple):
    number: int
    left: int
    top: int


def wait(condition: Callable[[], Optional[Found]], what: str) -> Found:
    """Polls until the condition gives something true. A widget may vanish while it is being read."""
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            found = condition()
            if found:
                return found
        except GLib.Error:
            pass
        if time.monotonic() > deadline:
            subprocess.run(['import', '-silent', '-window', 'root', BUILD / 'meson-logs/gui-timeout.png'])
            raise TimeoutError(f'waited in vain for {what}; see meson-logs/gui-timeout.png')
        time.sleep(0.04)


def xdotool(*arguments: Any) -> str:
    return subprocess.run(['xdotool', *map(str, arguments)], capture_output=True, text=True).stdout


class Program:
    """One run of Burnline, with `home` for its settings and drafts."""

    def __init__(self, home: Path, *files: Any, **environment: str) -> None:
        bus = accessible.connect()
        # This starts the registry, which the program does not wait for. It may still list one that has just ended.
        wait(lambda: [accessible.application(bus, 0)], 'the registry')
        self.log = home / 'log'
        places = {f'XDG_{kind}_HOME': str(home / kind.lower()) for kind in ('CONFIG', 'DATA', 'STATE')}
        with self.log.open('w') as log:
            self.process = subprocess.Popen([BUILD / 'app/window/burnline', *files], stdout=log, stderr=log, cwd=home,
                                            env={**os.environ, **places, **environment})
        self.session = Gio.bus_get_sync(Gio.BusType.SESSION)
        try:
            self.root = wait(lambda: accessible.application(bus, self.process.pid), 'the program to start')
            wait(self._x_window, 'its window')
        except TimeoutError:
            self.kill()
            raise

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        wait(lambda: not accessible.call(self.session, 'org.freedesktop.DBus', '/', 'org.freedesktop.DBus',
                                         'NameHasOwner', APPLICATION, signature='s'), 'its name to be free')

    def complaints(self) -> list[str]:
        """Warnings from GTK and GLib."""
        return re.findall(r'.*(?:WARNING|CRITICAL|ERROR).*', self.log.read_text())

    # ---- Actions ----

    def _actions(self, method: str, *arguments: Any, signature: str) -> Any:
        return accessible.call(self.session, APPLICATION, '/org/burnline/Burnline/window/1', 'org.gtk.Actions', method,
                               *arguments, signature=signature)

    def enabled(self, action: str) -> bool:
        return bool(self._actions('Describe', action, signature='s')[0])

    def activate(self, action: str, *target: str) -> None:
        wait(lambda: self.enabled(action), f'{action} to be enabled')
        self._actions('Activate', action, [GLib.Variant('s', text) for text in target], {}, signature='sava{sv}')

    def settle(self) -> None:
        """Until a motor has been run, and nothing is running."""
        wait(lambda: self.enabled('play') and not self.enabled('stop'), 'the run to end')

    # ---- Reading ----

    def front(self) -> Node:
        """The dialog on top, or else the window."""
        return wait(lambda: [node for node in self.root.children() if node.has('visible')], 'a window')[-1]

    def dialog(self, title: str) -> None:
        """Until the window of that title is on top."""
        wait(lambda: self.front().name == title and self._x_window(), f'the dialog “{title}”')

    def closed(self) -> None:
        """Until no dialog is left."""
        wait(lambda: self.front().name.endswith('Burnline'), 'the dialog to close')

    def find(self, name: str, role: Optional[str] = None) -> Node:
        return wait(lambda: self.front().find(name, role), f'“{name}”')

    def labels(self) -> list[str]:
        return wait(lambda: [name for name, node in self.front().walk() if name and node.role == 'label'], 'labels')

    def says(self, words: str) -> None:
        wait(lambda: any(words in label for label in self.labels()), f'the words “{words}”')

    def value(self, field: str) -> str:
        return wait(lambda: [self.find(field, 'text box').text], f'the value of {field}')[0]

    def shows(self, field: str, text: str) -> None:
        wait(lambda: self.value(field) == text, f'{field} to be {text}')

    def figure(self, label: str) -> str:
        labels = self.labels()
        return labels[labels.index(label) + 1]

    def picture(self, name: str) -> list[tuple[int, int, int]]:
        """The pixels of a widget."""
        left, top, width, height = self.place(self.find(name))
        data = subprocess.run(['import', '-silent', '-window', 'root', '-crop', f'{width}x{height}+{left}+{top}',
                               '-depth', '8', 'rgb:-'], capture_output=True, check=True).stdout
        return list(zip(data[::3], data[1::3], data[2::3]))

    def screenshot(self, path: Path) -> None:
        window = wait(self._x_window, 'a window')
        subprocess.run(['import', '-silent', '-window', str(window.number), str(path)], check=True)

    # ---- Pointer and keys ----

    def _x_window(self) -> Optional[XWindow]:
        """That of the window on top, once it is on the screen. Its size tells it from tooltips and the rest."""
        _, _, width, height = self.front().box
        found = xdotool('search', '--all', '--onlyvisible', '--pid', self.process.pid, '--name', '',
                        'getwindowgeometry', '--shell', '%@')
        for match in re.findall(r'WINDOW=(\d+)\nX=(\S+)\nY=(\S+)\nWIDTH=(\d+)\nHEIGHT=(\d+)', found)[::-1]:
            number, left, top, outer_width, outer_height = map(int, match)
            border = (outer_width - width) // 2
            if 0 <= border <= WIDEST_BORDER and outer_height == height + 2 * border:
                return XWindow(number, left + border, top + border)
        return None

    def place(self, node: Node) -> tuple[int, int, int, int]:
        """On the screen."""
        window = wait(self._x_window, 'a window')
        left, top, width, height = wait(lambda: node.box if node.box[2] > 0 else None, 'a widget to be laid out')
        return window.left + left, window.top + top, width, height

    def _point_at(self, node: Node, at: tuple[float, float] = (0.5, 0.5)) -> None:
        left, top, width, height = self.place(node)
        xdotool('mousemove', round(left + at[0] * width), round(top + at[1] * height))

    def click(self, name: str, role: Optional[str] = None, at: tuple[float, float] = (0.5, 0.5)) -> None:
        self._point_at(self.find(name, role), at)
        xdotool('click', 1)

    def _click_until(self, name: str, role: str, state: str) -> None:
        """A click misses a widget that is still being laid out."""
        def attempt() -> bool:
            node = self.find(name, role)
            if not node.has(state):
                self._point_at(node)
                xdotool('windowfocus', wait(self._x_window, 'a window').number, 'click', 1)
            return node.has(state)
        wait(attempt, f'“{name}” to be {state}')

    def focus(self, name: str, role: str = 'text box') -> None:
        self._click_until(name, role, 'focused')

    def drag(self, name: str, right: int, down: int) -> None:
        """In several movements, which must all make one step to undo."""
        self.focus(name, 'button')
        self._point_at(self.find(name, 'button'))
        movements = ['mousemove_relative', '--', right // 4, down // 4] * 4
        xdotool('mousedown', 1, *movements, 'mouseup', 1)

    def press(self, name: str, role: str = 'button') -> None:
        """As an assistive tool would, so it may be scrolled out of sight or in a popover."""
        wait(lambda: (node := self.find(name, role)).has('sensitive') and node.box[2] > 0 and node,
             f'“{name}” to be ready').press()

    def keys(self, *keys: str) -> None:
        xdotool('windowfocus', '--sync', wait(self._x_window, 'a window').number, 'key', *keys)

    def select(self, row: str) -> None:
        self._click_until(row, 'list item', 'selected')

    def choose(self, drop_down: str, option: str) -> list[str]:
        """By the keys. The list opens on its present option. Returns all that it offered."""
        def options() -> list[str]:
            found = self.find(drop_down, 'combo box').find('GtkListView')
            return [name for name, node in found.walk() if node.role == 'label'] if found else []
        self.click(drop_down, 'button')
        offered = wait(lambda: names if option in (names := options()) else None, f'the option {option}')
        xdotool('key', 'Home', *['Down'] * offered.index(option), 'Return')
        wait(lambda: not self.find(drop_down, 'button').has('pressed'), 'the list to close')
        return offered

    def type(self, field: str, text: str) -> None:
        self.focus(field)
        self.keys('ctrl+a', 'BackSpace')
        xdotool('type', '--delay', 4, '--', text)
        xdotool('key', 'Return')

    def choose_file(self, path: Path, saving: bool = False) -> None:
        """Answers GTK's file chooser."""
        chooser = wait(lambda: self.front().find('GtkFileChooserWidget') and self.front(), 'the file chooser')
        self.keys('ctrl+a' if saving else 'ctrl+l')
        entry = wait(lambda: next((node for _, node in chooser.walk()
                                   if node.role == 'text box' and node.has('focused')), None), 'its entry')
        entry.set_text(str(path))
        accept = self.find('Save' if saving else 'Open', 'button')
        # It takes a name only when it has read the folder, and gives no sign of that.
        wait(lambda: self.front().path != chooser.path or accept.press(), 'the chooser to close')
