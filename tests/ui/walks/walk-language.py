#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""The pages and dialogs in the language that a third argument names, upright, where room is short.

Controls are named here by their English strings, as they stand in the source.
"""

import gettext
import os
import re
import subprocess
import sys

from driver import SOURCE, Walk, start_walk

LOCALE = sys.argv[3]
FIXTURES = SOURCE / "tests" / "fixtures"
CATALOGUES = os.environ["SHOPGAUGE_LOCALE_DIR"]
catalogue = gettext.translation("shopgauge", CATALOGUES, [LOCALE])


def say(english: str) -> str:
    return catalogue.gettext(english).replace("_", "")


def use_locale(walk: Walk) -> None:
    subprocess.run(["localedef", f"--inputfile={LOCALE}", "--charmap=UTF-8",
                    walk.home / f"{LOCALE}.UTF-8"], check=True)
    os.environ.update(LANGUAGE=LOCALE, LC_ALL=f"{LOCALE}.UTF-8", LOCPATH=str(walk.home))


def tap(walk: Walk, english: str) -> None:
    walk.tap(say(english))


def go_to(walk: Walk, english: str, shown: str) -> None:
    walk.tap_until(say(english), say(shown))


def choose(walk: Walk, menu: str, item: str) -> None:
    go_to(walk, menu, item)
    tap(walk, item)


def stop_at(walk: Walk, stop: str, english: str) -> None:
    walk.see(re.escape(say(english).split("%")[0]))
    walk.inspect(f"{LOCALE}-{stop}")


def look_into(walk: Walk, stop: str, english: str) -> None:
    """Stops at a dialog, and closes it."""
    walk.see_no(f"^{say('Main Menu')}$")
    stop_at(walk, stop, english)
    walk.press("Escape")
    walk.see(f"^{say('Main Menu')}$")


def watch_the_shop(walk: Walk) -> None:
    stop_at(walk, "shop", "Fail")
    tap(walk, "Add Agent")
    look_into(walk, "agent", "Address")
    choose(walk, "Main Menu", "_Preferences")
    look_into(walk, "preferences", "Preferences")
    go_to(walk, "CMM", "Nominal")
    stop_at(walk, "machine", "Nominal")
    tap(walk, "Machine Set-Up")
    look_into(walk, "set-up", "_Cancel")


def review_the_history(walk: Walk) -> None:
    go_to(walk, "History", "Characteristics")
    stop_at(walk, "history", "Worst characteristics")
    tap(walk, "Characteristics")
    stop_at(walk, "characteristics", "Freeze Limits")
    choose(walk, "More", "Edit Shifts…")
    look_into(walk, "shifts", "Cancel")
    choose(walk, "More", "Gauge R&R…")
    look_into(walk, "gauge", "Gauge R&R")


def compare_a_run(walk: Walk) -> None:
    go_to(walk, "Compare", "Fit to This Run")
    stop_at(walk, "compare", "Fit to This Run")
    for tab, english in (("Setup", "Machine profile"), ("Cut", "Verify")):
        tap(walk, tab)
        stop_at(walk, tab.lower(), english)
    tap(walk, "Fit to This Run")
    look_into(walk, "fit", "_Discard")

    for stop, item, english in (("alignment", "_Alignment…", "Work Offset"),
                                ("trace", "File _Options…", "Rate of its rows")):
        choose(walk, "run.csv", item)
        look_into(walk, stop, english)


def compensate(walk: Walk) -> None:
    walk.drop_file(FIXTURES / "results-csv" / "features.csv")
    walk.see("^H1$")
    go_to(walk, "Tolerances", "_Warn above (mm)")
    stop_at(walk, "compensate", "_Warn above (mm)")
    tap(walk, "Typed In")
    stop_at(walk, "typed", "Typed In")

    go_to(walk, "History", "Characteristics")
    walk.drop_file(FIXTURES / "results-csv" / "wide.csv")
    look_into(walk, "import", "Import a Table")


with start_walk(800, 1280) as walk:
    program = SOURCE / "data" / "samples" / "plate.stpnc"
    walk.run_cli("simulate", program, "-o", "run.csv", "--set", "body.power_w=1500")
    use_locale(walk)
    walk.launch("--demo", "--page", "shop", program, "run.csv")
    walk.see("^run.csv$")
    tap(walk, "Shop")
    watch_the_shop(walk)
    review_the_history(walk)
    compare_a_run(walk)
    compensate(walk)
