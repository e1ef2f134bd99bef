#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""An operator at an upright tablet, who never touches a key."""

from driver import Walk, start_walk
from relay import Relay
from waiting import wait_for

HEADING = "part,serial,feature,characteristic,nominal,lower,upper,actual,unit"


def measure(walk: Walk, serial: str, diameter: float) -> None:
    (walk.home / "gauge" / f"{serial}.csv").write_text(
        f"{HEADING}\nBush,{serial},Bore,Diameter,12.5,12.45,12.55,{diameter},mm\n")


def add_agent(walk: Walk, address: str) -> None:
    walk.see("Welcome to Shopgauge")
    walk.inspect("first-start")
    walk.tap("Add an Agent…")
    for key in (*address, "9", "Erase"):
        walk.tap(key, "button")
    walk.tap("Test Connection")
    walk.see("The agent answers .* serves: Gauge")
    walk.inspect("add-agent")
    walk.tap("Add")


def acknowledge_a_failure(walk: Walk) -> None:
    measure(walk, "A1", 12.512)
    walk.see("serial A1")
    measure(walk, "A2", 12.561)
    walk.see("^1 Fail$")
    wait_for("a notification", lambda: "A part failed on Gauge" in walk.desktop.notifications)
    walk.inspect("shop-failed")

    walk.tap("Gauge")
    measure(walk, "A3", 12.498)
    walk.see("Bush · A3")
    walk.see("0.011 mm over its upper limit")  # a good part has not hidden it
    walk.inspect("machine-failed")
    walk.tap("Acknowledge")
    walk.see("Bush, serial A3")
    walk.see_no("^Acknowledge$")


def lose_the_network(walk: Walk, cable: Relay) -> None:
    cable.unplug()
    walk.see("^No Data$")
    walk.inspect("machine-unreachable")
    walk.tap("Shop")
    walk.see("^Agent unreachable$")
    walk.inspect("shop-unreachable")

    measure(walk, "A4", 12.431)
    cable.plug_in()
    walk.see("^2 Fail$")
    walk.see("^2 Pass$")
    walk.see_no("unreachable")


with start_walk(800, 1280) as walk:
    (walk.home / "gauge").mkdir()
    cable = Relay(walk.serve("--folder", "gauge", "--device", "Gauge"))
    walk.launch()
    add_agent(walk, cable.address)
    acknowledge_a_failure(walk)
    lose_the_network(walk, cable)

    walk.quit()
    walk.launch()
    walk.see("^2 Fail$")
