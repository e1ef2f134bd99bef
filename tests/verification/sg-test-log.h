/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"
#include "trace/files/sg-run.h"

/* What a logger records, to a micrometre, of a machine that follows @plan at its feeds without
 * ever slowing down. @offset is added to every position, and only @from_s to @to_s is logged. */
SgRun *
sg_test_log_plan (const SgPlan *plan, double rate_hz, SgVector offset, double from_s, double to_s);
