#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Every page from the keyboard alone, upright, with large text and high contrast."""

from driver import SOURCE, Walk, start_walk
from waiting import wait_for

FIXTURES = SOURCE / "tests" / "fixtures"
REPORT = ("part,serial,feature,characteristic,nominal,lower,upper,actual,unit\n"
          "Bush,A1,Bore,Diameter,12.5,12.45,12.55,12.561,mm\n")


def watch_a_gauge(walk: Walk, port: int) -> None:
    walk.press("ctrl+n")
    walk.see("^Address$")
    walk.type(f"127.0.0.1:{port}")
    walk.press("Return")
    walk.see("^Fail$")
    walk.tab_to("^Gauge$")
    walk.press("Return")

    walk.tab_to("^Bush · A1$")
    walk.press("space")
    walk.see(r"^Why\?$")
    walk.inspect("large-machine")
    walk.press("alt+a")
    walk.see_no("^Acknowledge$")


def look_at_dialogs(walk: Walk) -> None:
    walk.tab_to("^Machine Set-Up$")
    for key, stop in (("Return", "set-up"), ("ctrl+comma", "preferences")):
        walk.press(key)
        walk.see_no("^Main Menu$")
        walk.inspect(f"large-{stop}")
        walk.press("Escape")
        walk.see("^Main Menu$")


def open_a_file_for_each_page(walk: Walk) -> None:
    walk.open_file(FIXTURES / "qif" / "bracket.qif")
    walk.see_page("History")
    walk.tab_to("^Characteristics$")
    walk.press("space")
    walk.tab_to("^Control chart")
    walk.inspect("large-history")

    walk.open_file(FIXTURES / "gcode" / "bracket.nc")
    walk.see_page("Compare")
    walk.tab_to("^Tool path and part$")
    walk.inspect("large-compare")

    walk.open_file(FIXTURES / "results-csv" / "features.csv")
    walk.see_page("Compensate")
    walk.see("^H1$")
    walk.inspect("large-compensate")

    # The list is one stop, and the arrows move within it.
    walk.tab_to("^H1$")
    walk.press("Down", "space")
    walk.see("^These features lie on one line")
    walk.press("Tab")
    wait_for("the focus to leave the list", lambda: not any(
        each.name == "Measured features" for each in walk.get_focus().ancestors()))


with start_walk(800, 1280) as walk:
    (walk.home / "gauge").mkdir()
    (walk.home / "gauge" / "A1.csv").write_text(REPORT)
    port = walk.serve("--folder", "gauge", "--device", "Gauge")
    walk.use_large_text_and_high_contrast()
    walk.launch()
    watch_a_gauge(walk, port)
    look_at_dialogs(walk)
    open_a_file_for_each_page(walk)
