#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""A metrologist takes NIST's twenty plates from their file to a shift report."""

import subprocess

from driver import corpus_path, start_walk

NOTE = "Stylus requalified"
WORST = "CYLINDER3 RADIUS1"

plates = corpus_path("inspection/qif21/PlateResults_20_samples.QIF")

with start_walk(1280, 800) as walk:
    walk.launch()
    walk.tap("History")
    walk.see("No History Yet")
    walk.tap("Import Files…")
    walk.choose_file(plates)
    walk.see("Parts: 20 .* Results: 620 · Failed: 51")
    walk.inspect("history-overview")

    worst = walk.see("^Worst characteristics$").children[0]
    assert {WORST, "20 failed"} <= {node.name for node in worst.walk()}
    walk.tap(WORST)
    walk.see(f"Part Number 2 · {WORST}")
    walk.tap("Freeze Limits")
    walk.see("^Frozen$")
    walk.inspect("history-characteristic")

    walk.tap("Results (620)")
    walk.tap("DS002")
    walk.tap("Note…")
    walk.see("^Note$", "text box")
    walk.inspect("history-note")
    walk.type(NOTE)
    walk.press("Return")
    walk.see(f"^{NOTE} · ")

    walk.tap("Export")
    walk.tap("Shift Report (PDF)…")
    walk.choose_file(walk.home / "shift.pdf")
    walk.see("Saved shift.pdf")
    report = subprocess.check_output(["pdftotext", walk.home / "shift.pdf", "-"], text=True)
    assert NOTE in report and WORST in report, report
