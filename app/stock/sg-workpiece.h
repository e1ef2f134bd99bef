/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "stock/sg-milled-part.h"
#include "stock/sg-turned-part.h"

/* A plan's stock as it is being cut, on a lathe or on a mill. */
typedef struct _SgWorkpiece SgWorkpiece;

/* Takes the stock from sg_stock_guess (); when that is unknown, nothing is ever removed.
 * @pitch is the mm between dexels, or 0 for one fine enough for power. It is widened
 * if the stock would need too much memory, or tilted tools too much time. @plan must outlive the
 * workpiece. */
SgWorkpiece *sg_workpiece_new (const SgPlan *plan, double pitch);
void sg_workpiece_free (SgWorkpiece *self);

const SgStockShape *sg_workpiece_get_stock (const SgWorkpiece *self);
double sg_workpiece_get_pitch (const SgWorkpiece *self);
double sg_workpiece_get_volume (const SgWorkpiece *self);

/* Each is NULL on the other kind of machine, or without stock. */
const SgMilledPart *sg_workpiece_get_milled_part (const SgWorkpiece *self);
const SgTurnedPart *sg_workpiece_get_turned_part (const SgWorkpiece *self);

/* Runs one move of @step, and returns the mm³ removed. Unless @chips is NULL, it appends
 * an SgChip for each short stretch of the move that met material, in order. */
double
sg_workpiece_cut (SgWorkpiece *self, const SgWorkingstep *step, const SgMove *move, GArray *chips);

/* Removes one sweep. On a lathe its axis is not read. */
SgChip sg_workpiece_remove (SgWorkpiece *self, const SgSweep *sweep);

/* How many sweeps of fixed axis stand for a move that turns the tool from @from to @to, and the
 * axis
 * @fraction of the way. A zero axis is +Z. */
guint sg_tool_axis_count_steps (SgVector from, SgVector to);
SgVector sg_tool_axis_interpolate (SgVector from, SgVector to, double fraction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgWorkpiece, sg_workpiece_free)
