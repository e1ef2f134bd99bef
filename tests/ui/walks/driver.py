# SPDX-License-Identifier: GPL-3.0-or-later
"""Works the built window as a person does: it reads through AT-SPI, and taps and types through X.

A walk is run as `walk-NAME.py SHOPGAUGE SHOPGAUGE-CLI`. With SHOPGAUGE_SCREENSHOTS set to a
folder, it leaves a picture of each stop there.
"""

import contextlib
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Iterator, Optional

from accessible import Box, Node, find_focus, read_top_window
from desktop import Desktop
from waiting import DEADLINE_SECONDS, wait_for

EXIT_SKIPPED = 77
SOURCE = Path(__file__).resolve().parents[3]
COMPLAINT = re.compile(r"WARNING|CRITICAL|ERROR|runtime error")
TYPE_NAME = re.compile(r"((Gtk|Adw|Sg)[A-Z]\w+)?")
CONTROLS = {"button", "checkbox", "combo box", "menu item", "radio", "search box", "slider",
            "spin button", "switch", "tab", "text box"}
FRAME = 5  # what GTK draws around a window where there is no compositor
LARGE_TEXT_DPI = 132  # makes GTK's 10 points as high as GNOME's 11 with Large Text
MOST_TABS = 40
RETAP_SECONDS = 8
WHEEL_UP, WHEEL_DOWN = 4, 5


def corpus_path(relative_path: str) -> Path:
    corpus = Path(os.environ.get("SHOPGAUGE_CORPUS", SOURCE.parent / "shared" / "corpus"))
    if not (corpus / relative_path).exists():
        print(f"Skipped: the corpus is absent, or lacks {relative_path}")
        sys.exit(EXIT_SKIPPED)
    return (corpus / relative_path).resolve()


def xdotool(*arguments: object) -> str:
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True).stdout


def take_screenshot(name: str) -> None:
    if folder := os.environ.get("SHOPGAUGE_SCREENSHOTS"):
        subprocess.run(["import", "-window", "root", f"{folder}/{name}.png"], check=True)


def list_surfaces() -> dict[str, Box]:
    """The X windows that are shown, from the bottom to the top."""
    listing = xdotool("search", "--onlyvisible", "--maxdepth", 1, "--name", "",
                      "getwindowgeometry", "--shell", "%@")
    found = re.findall(r"WINDOW=(\d+)\nX=(.+)\nY=(.+)\nWIDTH=(.+)\nHEIGHT=(.+)", listing)
    return {window: Box(*map(int, numbers)) for window, *numbers in found[1:]}


def find_surface(node: Node) -> Optional[tuple[str, int, int]]:
    """The X window that a widget is drawn in, and what turns its place into one on the screen."""
    root = node.surface_root()
    for window, box in reversed(list_surfaces().items()):
        frame = (box.width - root.box.width) // 2
        if frame in (0, FRAME) and box.height == root.box.height + 2 * frame:
            return window, box.x + frame - root.box.x, box.y + frame - root.box.y
    return None


class Walk:
    def __init__(self, desktop: Desktop) -> None:
        self.program, self.cli = (Path(each).resolve() for each in sys.argv[1:3])
        self.desktop = desktop
        self.home = desktop.home
        self.log = desktop.home / "window.log"
        self.log.touch()
        desktop.configure("glib-2.0/settings/keyfile",
                          f"[org/shopgauge/Shopgauge]\nwindow-size={desktop.size}\n")
        desktop.configure("gtk-4.0/settings.ini",
                          "[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n")

    def serve(self, *arguments: object) -> int:
        """Starts an agent on a free port of the loopback interface, and returns the port."""
        return int(self.desktop.serve(self.cli, "serve", "--port", 0, *arguments).split(":")[-1])

    def run_cli(self, *arguments: object) -> str:
        return subprocess.run([self.cli, *map(str, arguments)], cwd=self.home, check=True,
                              stdout=subprocess.PIPE, text=True).stdout

    def use_large_text_and_high_contrast(self) -> None:
        (self.home / ".Xdefaults").write_text(f"Xft.dpi: {LARGE_TEXT_DPI}\n")
        os.environ["ADW_DEBUG_HIGH_CONTRAST"] = "1"

    def launch(self, *arguments: object) -> None:
        with self.log.open("a") as log:
            self.process = self.desktop.spawn(self.program, *arguments, stderr=log)
        self.desktop.callback(self.process.kill)
        self.window()

    def quit(self) -> None:
        self.process.terminate()
        assert self.process.wait(DEADLINE_SECONDS) == 0, "The window did not end cleanly"

    def window(self) -> Node:
        def attempt() -> Optional[Node]:
            assert self.process.poll() is None, "The window has ended"
            assert not COMPLAINT.search(self.log.read_text()), "The window complained"
            return read_top_window(self.desktop.bus)

        return wait_for("a window", attempt)

    def find_all(self, pattern: str, role: Optional[str] = None) -> list[Node]:
        return [node for node in self.window().walk()
                if role in (None, node.role) and re.search(pattern, node.name)]

    def see(self, pattern: str, role: Optional[str] = None) -> Node:
        """Waits until the top window shows something whose name matches."""
        print(f"Looking for {pattern}")
        return wait_for(pattern, lambda: self.find_all(pattern, role))[0]

    def see_no(self, pattern: str) -> None:
        wait_for(f"{pattern} to go", lambda: not self.find_all(pattern))

    def control(self, name: str, role: Optional[str] = None) -> Optional[Node]:
        """The last usable thing of that name, so that an open menu comes before the page."""
        found = [node for node in self.find_all(f"^{re.escape(name)}$", role)
                 if all(each.has("sensitive") for each in (node, *node.ancestors())
                        if each.box.width > 0)]
        return max(reversed(found), default=None, key=lambda node: (
            node.surface_root().parent is not None, node.role in CONTROLS))

    def tap(self, name: str, role: Optional[str] = None) -> None:
        print(f"Tapping {name}")
        self.tap_found(name, lambda: self.control(name, role))

    def tap_until(self, name: str, shown: str) -> None:
        """Without a window manager, the first tap after a dialog has closed is at times lost."""
        def attempt() -> Optional[Node]:
            self.tap(name)
            patience = time.monotonic() + RETAP_SECONDS
            wait_for(shown, lambda: self.control(shown) or time.monotonic() > patience)
            return self.control(shown)

        wait_for(shown, attempt)

    def tap_found(self, what: str, find: Callable[[], Optional[Node]]) -> None:
        """Scrolls to the widget if need be, lets it come to rest, and clicks its middle."""
        def attempt() -> bool:
            node = find()
            surface = node and find_surface(node)
            if not node or not surface:
                return False

            _, left, top = surface
            x, y = node.box.centre()
            if scroller := node.hidden_by():
                xdotool("mousemove", left + scroller.box.x + scroller.box.width - FRAME,
                        top + scroller.box.centre()[1],
                        "click", WHEEL_UP if y < scroller.box.y else WHEEL_DOWN)
                return False
            xdotool("mousemove", left + x, top + y)
            if node.ask_box().get() != node.box:
                return False
            xdotool("click", "--delay", 0, 1)
            return True

        wait_for(what, attempt)

    def focus_window(self) -> None:
        """Does what a window manager would."""
        window, *_ = wait_for("the window's surface", lambda: find_surface(self.window()))
        if xdotool("getwindowfocus", "-f").strip() != window:
            xdotool("windowfocus", "--sync", window)

    def press(self, *keys: str) -> None:
        self.focus_window()
        xdotool("key", *keys)

    def type(self, text: str) -> None:
        self.focus_window()
        xdotool("type", "--delay", 1, "--", text)

    def tab_to(self, pattern: str) -> None:
        """Presses Tab until the focus is on something whose name, or whose content's, matches."""
        self.see(pattern)
        self.focus_window()
        window = self.window()
        focus = find_focus(window)
        for _ in range(MOST_TABS):
            if focus and any(re.search(pattern, node.name) for node in focus.walk()):
                return
            xdotool("key", "Tab")
            focus = self.wait_for_focus_to_leave(focus, window)
        raise AssertionError(f"Tab never reaches {pattern}")

    def get_focus(self) -> Node:
        return wait_for("the focus", lambda: find_focus(self.window()))

    def wait_for_focus_to_leave(self, old: Optional[Node], window: Node) -> Node:
        def attempt() -> Optional[Node]:
            new = find_focus(window) or find_focus(self.window())
            return new if new and (not old or new.address != old.address) else None

        return wait_for(f"the focus to leave {old}", attempt)

    def choose_file(self, path: Path) -> None:
        """Answers GTK's dialog for opening or saving."""
        self.see("^GtkFileChooserWidget$")
        is_saving = self.see("^(Open|Save)$", "button").name == "Save"
        self.press("ctrl+a" if is_saving else "ctrl+l")
        self.type(str(path))
        wait_for("the path", lambda: any(node.text() == str(path)
                                         for node in self.find_all("", "text box")))
        self.press("Return")
        self.see_no("^GtkFileChooserWidget$")

    def open_file(self, path: Path) -> None:
        self.press("ctrl+o")
        self.choose_file(path)

    def drop_file(self, path: Path) -> None:
        """Drags it from another program's window, in the corner, to the middle of the screen."""
        before, output = list_surfaces().keys(), self.home / "drag.log"
        with output.open("w") as log:
            source = self.desktop.spawn(Path(__file__).with_name("drag-source.py"), path,
                                        stdout=log, env={**os.environ, "GSK_RENDERER": "cairo",
                                                         "GTK_A11Y": "none"})
        corner = wait_for("the file's window", lambda: [
            box for window, box in list_surfaces().items() if window not in before])[0]
        width, height = self.desktop.size

        def move_on() -> bool:
            xdotool("mousemove", width // 2, height // 2, "mousemove_relative", 1, 1)
            return "accepted" in output.read_text()

        xdotool("mousemove", *corner.centre(), "mousedown", 1)
        wait_for("the window to accept the file", move_on)
        xdotool("mouseup", 1)
        source.wait(DEADLINE_SECONDS)

    def see_page(self, name: str) -> None:
        wait_for(f"the {name} page",
                 lambda: any(tab.has("selected") for tab in self.find_all(f"^{name}$", "tab")))

    def inspect(self, stop: str) -> None:
        """Checks that all that is shown fits the screen, and that each control has a name."""
        take_screenshot(stop)
        window = self.window()
        width, height = self.desktop.size
        assert window.box.width <= width and window.box.height <= height, \
            f"{stop} needs {window.box.width} × {window.box.height}"
        clipped = [node for node in window.walk() if is_clipped(node, window)]
        assert not clipped, f"{stop} cuts off {clipped}"
        nameless = [f"{node} at {node.box}" for node in window.walk() if is_nameless(node)]
        assert not nameless, f"{stop} has controls without names: {nameless}"


def is_clipped(node: Node, window: Node) -> bool:
    x, y, width, height = node.box
    return node.role in {*CONTROLS, "label"} and node.surface_root() is window \
        and not node.scrollers() and not window.box.holds(x + width - 1, y + height - 1)


def is_nameless(node: Node) -> bool:
    """GTK names by type what has no name. A control's inner parts go by the name of the whole."""
    if node.parent and node.parent.name == "AdwToastWidget":
        return False  # libadwaita 1.2 leaves a toast's close button without one
    whole = [node, *(each for each in node.ancestors() if each.role in CONTROLS)]
    return node.role in CONTROLS and all(TYPE_NAME.fullmatch(each.name) for each in whole) \
        and all(TYPE_NAME.fullmatch(each.name) for each in node.children if each.role == node.role)


@contextlib.contextmanager
def start_walk(width: int, height: int) -> Iterator[Walk]:
    """Any warning from the window fails the walk, as does an end that is not clean."""
    with Desktop(width, height) as desktop:
        walk = Walk(desktop)
        try:
            yield walk
            walk.quit()
        except AssertionError:
            take_screenshot("failure")
            window = read_top_window(desktop.bus)
            print("On screen:", window and [node.name for node in window.walk()
                                            if not TYPE_NAME.fullmatch(node.name)])
            raise
        finally:
            print(walk.log.read_text(), file=sys.stderr)
        assert not COMPLAINT.search(walk.log.read_text()), "The window complained"
