#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""An engineer takes a STEP-NC file with unusual units through to a compensated program."""

import csv
import json
import math
import re

from driver import SOURCE, Walk, start_walk

SAMPLE = SOURCE / "data" / "samples" / "plate.stpnc"
POWER_FACTOR = 1.2
LEAN_DEGREES = 0.03
BURRED_HOLE = "H3"


def write_program(walk: Walk) -> None:
    """The sample, with its feeds in mm/s in place of the standard's m/s."""
    (walk.home / "plate.stpnc").write_text(re.sub(
        r"(?<=MILLING_TECHNOLOGY\()[0-9.]+", lambda feed: f"{float(feed[0]) * 1000:.1f}",
        SAMPLE.read_text()))


def write_run(walk: Walk) -> None:
    walk.run_cli("simulate", SAMPLE, "-o", "ideal.csv")
    rows = csv.DictReader((walk.home / "ideal.csv").read_text().splitlines())
    (walk.home / "run.csv").write_text("time_s,x_mm,y_mm,z_mm,power_w\n" + "".join(
        "{time_s},{x_mm},{y_mm},{z_mm},".format(**row) + f"{float(row['power_w']) * POWER_FACTOR}\n"
        for row in rows))


def write_holes(walk: Walk) -> None:
    lines = ["feature,nominal_x,nominal_y,measured_x,measured_y"]
    for index, (x, y) in enumerate((x, y) for y in (12, 88) for x in (15, 55, 95, 135)):
        name, scatter = f"H{index + 1}", 0.0002 * math.sin(index * index)
        error = (0.05 if name == BURRED_HOLE else scatter) - y * math.radians(LEAN_DEGREES)
        lines.append(f"{name},{x},{y},{x + error:.5f},{y + scatter:.5f}")
    (walk.home / "holes.csv").write_text("\n".join(lines) + "\n")


def simulate(walk: Walk, program: object) -> float:
    return json.loads(walk.run_cli("simulate", program, "--format", "json"))["time_s"]


def correct_units(walk: Walk, cycle_time: float) -> None:
    walk.tap("Open a File…")
    walk.choose_file(walk.home / "plate.stpnc")
    walk.see("^Drill the holes$")
    assert not walk.find_all(f"^{cycle_time:.1f} s$"), "There is nothing to correct"

    walk.tap("Setup")
    walk.tap(walk.see("^The unit of the feeds").name)
    walk.tap("mm/s")
    walk.see("^mm/s · Set by you$")
    walk.inspect("compare-setup")
    walk.tap("Steps")
    walk.see(f"^{cycle_time:.1f} s$")


def fit_the_machine(walk: Walk) -> None:
    walk.tap("Choose a Measured Run")
    walk.tap("From a File…")
    walk.choose_file(walk.home / "run.csv")
    walk.see(r"^\+20\.\d %$")
    walk.inspect("compare-run")

    walk.tap("Fit to This Run")
    walk.see("^1320 W$")  # the typical mill idles at 1100 W
    walk.inspect("compare-fit")
    walk.tap("Use")
    walk.choose_file(walk.home / "mill.machine")
    walk.see("Saved “mill.machine”")


def compensate(walk: Walk) -> None:
    walk.drop_file(walk.home / "holes.csv")
    walk.see(f"^{BURRED_HOLE} does not follow")
    walk.tap(BURRED_HOLE)
    walk.see(r"^\+0\.0(29[89]|30[0-2])°$")
    walk.inspect("compensate")

    walk.tap("Save Compensated Program…")
    walk.choose_file(walk.home / "compensated.stpnc")
    walk.see("Saved .*compensated.stpnc")


with start_walk(1280, 800) as walk:
    write_program(walk)
    write_run(walk)
    write_holes(walk)
    cycle_time = simulate(walk, SAMPLE)

    walk.use_large_text_and_high_contrast()
    walk.launch()
    correct_units(walk, cycle_time)
    fit_the_machine(walk)
    compensate(walk)

    # With the feeds as they were first guessed, it would take many times as long.
    assert math.isclose(simulate(walk, "compensated.stpnc"), cycle_time, rel_tol=0.1)
