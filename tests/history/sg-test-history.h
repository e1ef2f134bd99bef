/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-batch.h"

#define SG_TEST_AGENT    "http://127.0.0.1:5000"
#define SG_TEST_INSTANCE 1700000000

/* A device "Lathe" with the items avail, execution, program, serial, tool, line, power, position,
 * current (a time series), temperature, humidity, override, variables (a data set) and system
 * (a condition). */
const char *sg_test_get_lathe_xml (void);

/* Microseconds from "2024-05-06T07:00:00Z". */
gint64 sg_test_time (const char *iso);

/* SHDR lines of that lathe, numbered from @first_sequence. */
SgBatch *sg_test_read_shdr (guint64 first_sequence, const char *lines);

/* Its power from sequence @first up to @end: the value is a tenth of the sequence, and the time as
 * many seconds after the start of 2024. */
SgBatch *sg_test_make_power (guint64 first, guint64 end);

/* Takes @observations, and sets the cursor after them. */
SgHistoryBatch *sg_test_wrap_observations (SgBatch *observations);

/* A judged result of a "Shaft" on the "CMM", with limits of 9 and 11. */
SgResult *
sg_test_make_result (const char *serial, const char *characteristic, gint64 time, double actual);

/* These assert success, and take what they store. */
SgHistory *sg_test_open_history (const char *location);
SgHistoryAdded sg_test_store (SgHistory *history, SgHistoryBatch *batch);
void sg_test_store_result (SgHistory *history, SgResult *result);
void sg_test_store_shdr (SgHistory *history, guint64 first_sequence, const char *lines);

/* "sequence item=value" for each observation, a line each. */
char *sg_test_dump_observations (SgHistory *history);

/* Asserts that the observations are those of sg_test_make_power (), each once and in order. */
void sg_test_assert_power (SgHistory *history, guint64 first, guint64 end);
