/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-parameter.h"

/* Sets the plan's material and stock from @workpiece, which may be NULL. */
void sg_step_workpiece_read (SgStepSource *source, const SgEntity *workpiece);
/* Once the features are read: assumes a stock around them, if there is none or it misses them. */
void sg_step_workpiece_settle_stock (SgStepSource *source);
/* Once the stock is settled: chooses the side of its wall on which each step feature is cut. */
void sg_step_workpiece_settle_sides (SgStepSource *source);
