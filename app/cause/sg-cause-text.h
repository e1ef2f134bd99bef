/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "cause/sg-cause.h"
#include "history/sg-history-timeline.h"

/* A cause in translated words, which speak of association and never of proof. */

/* The strongest finding, or why there is none. */
char *sg_cause_summarize (const SgCause *self);

/* By which rule the part was tied to its run, and the characteristic to its step. */
char *sg_cause_explain_run (const SgCause *self);
char *sg_cause_explain_step (const SgCause *self);

/* "Tool 3 “Finishing insert”". NULL for no tool. */
char *sg_cause_describe_tool (const SgCause *self, const char *tool);

/* Which insert it had, and how many parts that had cut. NULL if neither is known. */
char *sg_cause_describe_tool_state (const SgCause *self);

/* Machine, program, serial and local time. */
char *sg_machining_run_describe (const SgMachiningRun *self);

/* "Rises with the deviation" and the like. */
const char *sg_association_describe (const SgAssociation *self);

/* "90 %" or "80–100 %"; NULL if it was not recorded. */
char *sg_override_describe (const SgOverride *self);

/* "Fault E407: Chip conveyor jammed". */
char *sg_condition_span_describe (const SgConditionSpan *self);
