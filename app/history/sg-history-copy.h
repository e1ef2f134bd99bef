/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-history-batch.h"

/* Adds all that @source holds and @target lacks, except its retention. Where both have a note,
 * shifts or the like, the target's stay. It works in many transactions, and a copy that broke off
 * can be run again. @added is nullable, and is added to even on failure. */
gboolean
sg_history_copy (SgHistory *source, SgHistory *target, SgHistoryAdded *added, GError **error);
