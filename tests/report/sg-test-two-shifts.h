/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history.h"

/* Text that a careless writer would take for a formula, markup or SQL. */
#define SG_TEST_AWKWARD_TEXT "=1+1 <b>&amp;</b> '); DROP TABLE results; --"

/* Fills a history with the day and evening shifts of 2024-05-06 in UTC, which must be
 * the local zone.
 *
 * The "Lathe" runs for 9 minutes in 12, and so makes 40 shafts a shift, S1 to S80.
 * Each has a steady "Length" and a "Journal", with limits of 9 and 11. The journal is
 * steady by day apart from S7, which fails; in the evening it climbs, and the last
 * two fail. S7's journal has SG_TEST_AWKWARD_TEXT as its note. */
void sg_test_store_two_shifts (SgHistory *history);
