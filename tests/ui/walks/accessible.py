# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads what is on screen through AT-SPI's D-Bus interfaces, as a screen reader does.

A whole level of the tree is asked for at once, which is many times quicker than pyatspi's one
round trip for each question.
"""

import re
from typing import Any, Iterator, NamedTuple, Optional

from gi.repository import Gio, GLib

from waiting import DEADLINE_SECONDS

REGISTRY = "org.a11y.atspi.Registry"
ROOT = "/org/a11y/atspi/accessible/root"
IN_WINDOW = 1
ROLE_SCROLL_PANE = 49
STATE_BITS = {"focusable": 11, "focused": 12, "selected": 23, "sensitive": 24}


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    def centre(self) -> tuple[int, int]:
        return self.x + self.width // 2, self.y + self.height // 2

    def holds(self, x: int, y: int) -> bool:
        return self.x <= x < self.x + self.width and self.y <= y < self.y + self.height


NO_BOX = Box(0, 0, 0, 0)


class Reply:
    """The answer to a call that is under way. It is None if the widget has gone."""

    def __init__(self) -> None:
        self.is_pending = True
        self.value: Any = None

    def finish(self, bus: Gio.DBusConnection, result: Gio.AsyncResult) -> None:
        self.is_pending = False
        try:
            self.value = bus.call_finish(result)[0]
        except GLib.Error:
            self.value = None

    def get(self) -> Any:
        while self.is_pending:
            GLib.MainContext.default().iteration(True)
        return self.value


def holds_state(states: Reply, state: str) -> bool:
    return bool((states.get() or [0])[0] >> STATE_BITS[state] & 1)


class Node:
    """One widget, as it was when the screen was read."""

    def __init__(self, bus: Gio.DBusConnection, address: tuple[str, str],
                 parent: Optional["Node"] = None) -> None:
        self.bus, self.address, self.parent = bus, address, parent
        self.children: list[Node] = []
        self.box = NO_BOX
        self.role = self.name = ""
        self.is_scroller = False
        self.is_focusable = True  # until its state says otherwise

    def __repr__(self) -> str:
        return f"{self.role} “{self.name}”"

    def ask(self, method: str, signature: str = "", *arguments: object) -> Reply:
        interface, _, member = method.partition(".")
        prefix = "org.freedesktop.DBus." if interface == "Properties" else "org.a11y.atspi."
        reply = Reply()
        self.bus.call(*self.address, prefix + interface, member,
                      GLib.Variant(f"({signature})", arguments) if signature else None, None,
                      Gio.DBusCallFlags.NONE, DEADLINE_SECONDS * 1000, None, reply.finish)
        return reply

    def ask_property(self, interface: str, name: str) -> Reply:
        return self.ask("Properties.Get", "ss", f"org.a11y.atspi.{interface}", name)

    def ask_box(self) -> Reply:
        return self.ask("Component.GetExtents", "u", IN_WINDOW)

    def has(self, state: str) -> bool:
        return holds_state(self.ask("Accessible.GetState"), state)

    def text(self) -> str:
        length = self.ask_property("Text", "CharacterCount").get() or 0
        return self.ask("Text.GetText", "ii", 0, length).get() or ""

    def ancestors(self) -> list["Node"]:
        return [self.parent, *self.parent.ancestors()] if self.parent else []

    def surface_root(self) -> "Node":
        """The popover or the window that it is in."""
        if self.parent is None or any(each.name == "GtkPopoverContent" for each in self.children):
            return self
        return self.parent.surface_root()

    def scrollers(self) -> list["Node"]:
        ancestors = self.ancestors()
        within = ancestors[:ancestors.index(self.surface_root())] if ancestors else []
        return [each for each in within if each.is_scroller]

    def hidden_by(self) -> Optional["Node"]:
        """The scrolled area that has it out of sight."""
        return next((each for each in self.scrollers() if not each.box.holds(*self.box.centre())),
                    None)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


def tidy(name: str) -> str:
    """GTK 4.8 names some buttons twice: “_Save Save”."""
    twice = re.fullmatch(r"(.+) \1", name.replace("_", "", 1))
    return twice[1] if twice else name


def read_level(nodes: list[Node]) -> list[Node]:
    """Describes the nodes that are shown, hangs them in the tree, and returns their children."""
    for node, extents in [(each, each.ask_box()) for each in nodes]:
        node.box = Box(*extents.get()) if extents.get() else NO_BOX

    # GTK 4.8 calls hidden pages and rows visible, but only a mapped widget contains a point.
    # A stack's page has no box of its own.
    tests = [(node, node.ask("Component.Contains", "iiu", *node.box.centre(), IN_WINDOW))
             for node in nodes]
    questions = [(node, node.ask("Accessible.GetRoleName"), node.ask("Accessible.GetRole"),
                  node.ask_property("Accessible", "Name"),
                  node.ask("Accessible.GetChildren"))
                 for node, contains in tests if node.box is NO_BOX or contains.get()]

    below = []
    for node, role, role_number, name, children in questions:
        node.role, node.name = role.get() or "", tidy(name.get() or "")
        node.is_scroller = role_number.get() == ROLE_SCROLL_PANE
        if node.parent:
            node.parent.children.append(node)
        below += [Node(node.bus, address, node) for address in children.get() or []]
    return below


def read_top_window(bus: Gio.DBusConnection) -> Optional[Node]:
    """The latest window, which is a dialog if one is open."""
    applications = Node(bus, (REGISTRY, ROOT)).ask("Accessible.GetChildren").get() or []
    windows = [address for application in applications
               for address in Node(bus, application).ask("Accessible.GetChildren").get() or []]
    if not windows:
        return None

    window = Node(bus, windows[-1])
    level = [window]
    while level:
        level = read_level(level)
    return window if window.role else None


def find_focus(window: Node) -> Optional[Node]:
    states = [(node, node.ask("Accessible.GetState")) for node in window.walk()
              if node.is_focusable]
    for node, each in states:
        node.is_focusable = holds_state(each, "focusable")
    return next((node for node, each in reversed(states) if holds_state(each, "focused")), None)
