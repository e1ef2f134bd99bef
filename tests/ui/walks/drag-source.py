#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Stands in for a file manager: a small window from which one file can be dragged."""

import sys

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402


def action_changed(drag: Gdk.Drag, _: object) -> None:
    if drag.get_selected_action():
        print("accepted", flush=True)


uri = Gio.File.new_for_path(sys.argv[1]).get_uri()
content = Gdk.ContentProvider.new_for_bytes("text/uri-list", GLib.Bytes(f"{uri}\r\n".encode()))
source = Gtk.DragSource(content=content, actions=Gdk.DragAction.COPY)
source.connect("drag-begin", lambda _, drag: drag.connect("notify::selected-action",
                                                          action_changed))
loop = GLib.MainLoop()
source.connect("drag-end", lambda *_: loop.quit())

window = Gtk.Window(child=Gtk.Label(label="File"), decorated=False)
window.set_default_size(100, 100)
window.add_controller(source)
window.present()
loop.run()
