/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history.h"
#include "trace/files/sg-run.h"

/* What @device logged between two instants, such as those of an SgMachiningRun, with a moment on
 * either side. For a run in progress, ask again with a later @to. It blocks. */
SgRun *sg_history_read_run (SgHistory *history,
                            const char *device,
                            gint64 from,
                            gint64 to,
                            GError **error);
