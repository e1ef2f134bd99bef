# SPDX-License-Identifier: GPL-3.0-or-later
"""Waiting for a condition, which is the only way that a walk waits."""

import time
from typing import Callable, Optional, TypeVar

from gi.repository import GLib

DEADLINE_SECONDS = 120
POLL_SECONDS = 0.1

T = TypeVar("T")


def wait_for(what: str, attempt: Callable[[], Optional[T]]) -> T:
    deadline = time.monotonic() + DEADLINE_SECONDS
    while time.monotonic() < deadline:
        while GLib.MainContext.default().iteration(False):
            pass
        if outcome := attempt():
            return outcome
        time.sleep(POLL_SECONDS)
    raise AssertionError(f"Gave up waiting for {what}")
