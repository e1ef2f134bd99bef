/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "program/sg-operation.h"
#include "toolpath/sg-points.h"
#include "toolpath/sg-region.h"

#define SG_TOOLPATH_MAX_MOVES  2000000
#define SG_TOOLPATH_MAX_PASSES 5000

/* The gap that rapid moves keep to the stock, and the one at which a tool waits between steps. */
#define SG_CLEARANCE_MM      1.0
#define SG_HOME_CLEARANCE_MM 10.0
/* A tool that is as wide as its feature fits, though rounding may say otherwise. */
#define SG_FIT_MM 0.001

/* What an earlier step has left of a feature. */
typedef struct
{
  guint64 feature_id;
  double reach; /* stock remains only this near to the walls */
  double floor; /* and below this height in the feature's frame */
} SgLeftover;

/* Makes the paths of one plan, a step at a time. The functions that move the tool take points in
 * @frame, which the strategies set to whatever suits them. */
typedef struct
{
  SgPlan *plan;
  SgProgress *progress;
  double fraction_done;
  gsize n_moves;
  GHashTable *leftovers; /* feature id → SgLeftover */
  GPtrArray *contours;   /* the SgFeature of each turned contour in the plan, once */
  SgRegion *section;     /* on a lathe, half the stock as it now is: X the radius and Y the Z */

  const SgWorkingstep *step;
  const SgOperation *operation;
  const SgTool *tool;
  SgTechnology technology;
  SgFrame frame;
  SgVector tool_axis; /* in the workpiece; zero for Z */
  SgPath *path;       /* NULL until the first move, which only places the tool */
} SgGenerator;

SgVector sg_generator_get_position (const SgGenerator *self);

void sg_generator_rapid (SgGenerator *self, SgMoveRole role, SgVector point);
void sg_generator_feed (SgGenerator *self, SgMoveRole role, SgVector point);
/* Straight up or down. */
void sg_generator_rapid_to_height (SgGenerator *self, SgMoveRole role, double z);
void sg_generator_feed_to_height (SgGenerator *self, SgMoveRole role, double z);
/* Whole turns about a vertical axis through @center, down to @z; counter-clockwise if positive. */
void sg_generator_circle (SgGenerator *self, SgVector center, int n_turns, double z);
/* From the polyline's first point, where the tool is, at the tool's height, in lines and arcs. */
void sg_generator_follow (SgGenerator *self, SgMoveRole role, const GArray *polyline);
void sg_generator_dwell (SgGenerator *self, double seconds);

/* Call it for each pass. Fails when cancelled, past a limit, or after GEOS has failed. */
gboolean sg_generator_check (SgGenerator *self, GError **error);
/* How many equal passes of at most @step cover @distance: at least one, or 0 with an error. */
guint sg_generator_count_passes (double distance, double step, GError **error);

const SgLeftover *sg_generator_find_leftover (const SgGenerator *self, const SgFeature *feature);
void sg_generator_record_leftover (SgGenerator *self,
                                   const SgFeature *feature,
                                   double reach,
                                   double floor);
