/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/path/sg-polyline.h"
#include "simulation/sg-simulation.h"

/* What there is to draw of a plan. Read-only, and may be shared between threads. */
typedef struct
{
  SgPolyline *path; /* in program time; its pens are the SgMoveRole */
  SgStockShape stock;
  gboolean is_lathe;
  SgVector low; /* the box around the stock and the feed moves; rapids may go far away */
  SgVector high;
} SgPathScene;

/* Without a @simulation, all times are 0. */
SgPathScene *sg_path_scene_new (const SgPlan *plan, const SgSimulation *simulation);
SgPathScene *sg_path_scene_ref (SgPathScene *self);
void sg_path_scene_unref (SgPathScene *self);

/* The logged positions of @run, with pen 0. An axis that is not logged is 0, and the result is NULL
 * when fewer than two are. */
SgPolyline *sg_path_scene_trace_run (const SgRun *run, double time_offset_s);

/* For showing a run whose program is unknown. */
SgPathScene *sg_path_scene_new_around (const SgPolyline *measured);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPathScene, sg_path_scene_unref)
