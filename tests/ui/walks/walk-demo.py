#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""A kiosk on the demo's CMM: from the red row to the worn tool, and on to its cut."""

from typing import Optional

from accessible import Node
from driver import Walk, start_walk


def find_red_row(walk: Walk) -> Optional[Node]:
    return next((node for node in walk.find_all("^Fail$")
                 if any(each.name == "Results" for each in node.ancestors())), None)


with start_walk(800, 1280) as walk:
    walk.launch("--demo", "--kiosk", "CMM")
    walk.see("^Ø40 journal Diameter is .* over its upper limit")
    walk.see_no("^Main Menu$")
    walk.inspect("kiosk")

    walk.tap_found("the red row", lambda: find_red_row(walk))
    walk.tap("Why?")
    walk.see("^Tool 2")
    walk.inspect("why")
    walk.tap("Show in Compare")
    walk.see("^Finish Ø40 journal")
    walk.see("^Measured$")
    walk.inspect("why-in-compare")
