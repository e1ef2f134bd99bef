/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-parameter.h"

/* The plan's tool for @operation, added if it is new; NULL when the operation names none.
 * Tools have no numbers until sg_step_number_tools (). */
SgTool *sg_step_tool_read (SgStepSource *source, const SgEntity *operation);
/* A tool whose name is a number gets that; the others count up in the order of their use. */
void sg_step_number_tools (SgPlan *plan);

/* The included angle of a drill's point, from an angle that files write in three ways. */
double sg_step_settle_point_angle (SgStepSource *source, double angle, gboolean is_half_angle);
