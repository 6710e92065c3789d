"""The widgets of a running program, as a screen reader sees them. Nothing is cached."""
from typing import Any, Iterator, Optional

from gi.repository import Gio, GLib

ACCESSIBLE = 'org.a11y.atspi.Accessible'
TEXT = 'org.a11y.atspi.Text'
WINDOW_COORDINATES = 1
STATES = {'checked': 4, 'focused': 12, 'pressed': 20, 'selected': 23, 'sensitive': 24, 'visible': 30}
# Large, and of no interest.
TRIMMINGS = {'GtkScrollbar', 'GtkPlacesSidebar'}
TIMEOUT_MILLISECONDS = 60000


def call(bus: Any, name: str, path: str, interface: str, method: str, *arguments: Any, signature: str = '') -> Any:
    parameters = GLib.Variant(f'({signature})', arguments) if arguments else None
    reply = bus.call_sync(name, path, interface, method, parameters, None, Gio.DBusCallFlags.NONE,
                          TIMEOUT_MILLISECONDS, None).unpack()
    return reply[0] if reply else None


class Node:
    def __init__(self, bus: Any, owner: str, path: str) -> None:
        self.bus, self.owner, self.path = bus, owner, path

    def _call(self, interface: str, method: str, *arguments: Any, signature: str = '') -> Any:
        return call(self.bus, self.owner, self.path, interface, method, *arguments, signature=signature)

    def _property(self, name: str, interface: str = ACCESSIBLE) -> Any:
        return self._call('org.freedesktop.DBus.Properties', 'Get', interface, name, signature='ss')

    @property
    def name(self) -> str:
        return str(self._property('Name'))

    @property
    def description(self) -> str:
        return str(self._property('Description'))

    @property
    def role(self) -> str:
        return str(self._call(ACCESSIBLE, 'GetRoleName'))

    @property
    def text(self) -> str:
        return str(self._call(TEXT, 'GetText', 0, self._property('CharacterCount', TEXT), signature='ii'))

    @property
    def box(self) -> tuple[int, int, int, int]:
        """Left, top, width and height in its window."""
        x, y, width, height = self._call('org.a11y.atspi.Component', 'GetExtents', WINDOW_COORDINATES, signature='u')
        return x, y, width, height

    def has(self, state: str) -> bool:
        return bool(self._call(ACCESSIBLE, 'GetState')[0] >> STATES[state] & 1)

    def set_text(self, text: str) -> None:
        self._call('org.a11y.atspi.EditableText', 'SetTextContents', text, signature='s')

    def press(self) -> None:
        self._call('org.a11y.atspi.Action', 'DoAction', 0, signature='i')

    def children(self) -> list['Node']:
        return [Node(self.bus, owner, path) for owner, path in self._call(ACCESSIBLE, 'GetChildren')]

    def walk(self) -> Iterator[tuple[str, 'Node']]:
        """Itself and all below it, in reading order, with their names."""
        name = self.name
        yield name, self
        for child in [] if name in TRIMMINGS else self.children():
            yield from child.walk()

    def find(self, name: str, role: Optional[str] = None) -> Optional['Node']:
        """The first widget of that name; without a role, the first that is no label. '*' ends a name's start."""
        for found, node in self.walk():
            if found == name or (name.endswith('*') and found.startswith(name[:-1])):
                if node.role == role if role else node.role != 'label':
                    return node
        return None


def connect() -> Any:
    """To the accessibility bus of this session."""
    address = call(Gio.bus_get_sync(Gio.BusType.SESSION), 'org.a11y.Bus', '/org/a11y/bus', 'org.a11y.Bus', 'GetAddress')
    flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
    return Gio.DBusConnection.new_for_address_sync(address, flags, None, None)


def application(bus: Any, process: int) -> Optional[Node]:
    for node in Node(bus, 'org.a11y.atspi.Registry', '/org/a11y/atspi/accessible/root').children():
        if call(bus, 'org.freedesktop.DBus', '/', 'org.freedesktop.DBus', 'GetConnectionUnixProcessID', node.owner,
                signature='s') == process:
            return node
    return None
