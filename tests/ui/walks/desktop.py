# SPDX-License-Identifier: GPL-3.0-or-later
"""A display, a session bus and a home that belong to one walk."""

import contextlib
import ctypes
import os
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from gi.repository import Gio

from accessible import REGISTRY
from waiting import wait_for

PR_SET_PDEATHSIG = 1
REGISTRY_PROGRAMS = ("/usr/libexec/at-spi2-registryd", "/usr/lib/at-spi2-registryd")
NOTIFICATIONS = """<node><interface name="org.gtk.Notifications"><method name="AddNotification">
<arg type="s"/><arg type="s"/><arg type="a{sv}"/></method></interface></node>"""


def end_with_parent() -> None:
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGTERM)


class Desktop(contextlib.ExitStack):
    def __init__(self, width: int, height: int) -> None:
        super().__init__()
        self.size = (width, height)
        self.home = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="walk-")))
        self.notifications: list[str] = []

        for name in ("CACHE", "CONFIG", "DATA", "STATE"):
            os.environ[f"XDG_{name}_HOME"] = str(self.home / name.lower())
        os.environ.update(
            ADW_DISABLE_PORTAL="1", ASAN_OPTIONS="intercept_tls_get_addr=0:detect_leaks=0",
            GDK_BACKEND="x11", GIO_USE_PROXY_RESOLVER="dummy", GIO_USE_VFS="local",
            GSETTINGS_BACKEND="keyfile", GTK_A11Y="atspi", HOME=str(self.home), LANGUAGE="C",
            LC_ALL="C.UTF-8", TMPDIR=str(self.home), XDG_RUNTIME_DIR=str(self.home))
        os.environ["DISPLAY"] = ":" + self.serve("Xvfb", "-displayfd", 1, "-nolisten", "tcp",
                                                 "-noreset", "-screen", 0, f"{width}x{height}x24")
        self.start_bus()

    def spawn(self, *command: object, **options: Any) -> "subprocess.Popen[str]":
        process = subprocess.Popen([str(each) for each in command], text=True, cwd=self.home,
                                   preexec_fn=end_with_parent, **options)
        self.enter_context(process)
        self.callback(process.terminate)
        return process

    def serve(self, *command: object) -> str:
        """Starts a server, and returns the line in which it says where it is."""
        process = self.spawn(*command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        assert process.stdout is not None
        return process.stdout.readline().strip()

    def configure(self, path: str, text: str) -> None:
        file = self.home / "config" / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text)

    def start_bus(self) -> None:
        address = self.serve("dbus-daemon", "--print-address", f"--address=unix:dir={self.home}",
                             f"--config-file={Path(__file__).with_name('bus.conf')}")
        os.environ.update(AT_SPI_BUS_ADDRESS=address, DBUS_SESSION_BUS_ADDRESS=address)
        self.spawn(next(filter(os.path.exists, REGISTRY_PROGRAMS)), stdout=subprocess.DEVNULL,
                   stderr=subprocess.DEVNULL)

        self.bus = Gio.bus_get_sync(Gio.BusType.SESSION)
        self.bus.set_exit_on_close(False)
        interface = Gio.DBusNodeInfo.new_for_xml(NOTIFICATIONS).interfaces[0]
        self.bus.register_object("/org/gtk/Notifications", interface, self.notified)
        Gio.bus_own_name_on_connection(self.bus, interface.name, Gio.BusNameOwnerFlags.NONE)
        wait_for("the bus's services", lambda: {REGISTRY, interface.name} <= self.list_names())

    def list_names(self) -> set[str]:
        daemon = "org.freedesktop.DBus"
        return set(self.bus.call_sync(daemon, "/", daemon, "ListNames", None, None,
                                      Gio.DBusCallFlags.NONE, -1)[0])

    def notified(self, *call: Any) -> None:
        *_, parameters, invocation = call
        self.notifications.append(parameters[2]["title"])
        invocation.return_value(None)
