/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "simulation/sg-comparison.h"
#include "verification/sg-verification.h"

/* The figures of a simulation, a comparison and a verification in words, for the window and for
 * paper. */

#define SG_WHOLE_PROGRAM G_MAXUINT

/* One line of a table. A cell that does not apply is empty. */
typedef struct
{
  char *label;
  char *predicted;
  char *measured;
  char *difference;
} SgRunFigure;

GArray *sg_run_figures_new (void);
/* Copies @label, and takes the cells, which may be NULL. */
void sg_run_figures_add (GArray *figures,
                         const char *label,
                         char *predicted,
                         char *measured,
                         char *difference);

/* An array of SgRunFigure for one step, or for SG_WHOLE_PROGRAM. @comparison may be NULL. */
GArray *sg_run_text_list_figures (const SgSimulation *simulation,
                                  const SgComparison *comparison,
                                  guint step,
                                  SgLengthUnit unit);

/* Whether the run covers less than all of it. */
gboolean sg_run_text_is_in_part (const SgComparison *comparison, guint step);

/* What the predicted time is spent on. */
GArray *sg_run_text_list_activities (const SgSimulation *simulation, guint step);

/* The same for a verification, with only the measured cells. */
GArray *sg_run_text_list_verification (const SgVerification *verification, SgLengthUnit unit);

/* Sentences: what the totals leave out, what was assumed, and what the run lacks. Any argument may
 * be NULL. */
GStrv sg_run_text_list_notes (const SgPlan *plan,
                              const SgSimulation *simulation,
                              const SgComparison *comparison,
                              const SgVerification *verification);

/* These give a dash for NAN. */
char *sg_run_text_format_time (double seconds);
char *sg_run_text_format_power (double watts);
char *sg_run_text_format_length (double mm, SgLengthUnit unit);
char *sg_run_text_format_point (SgVector point, SgLengthUnit unit);
char *sg_run_text_format_error (double per_cent);

/* "T3 flat Ø6", or NULL for no tool. */
char *sg_run_text_describe_tool (const SgTool *tool);
const char *sg_run_text_get_tool_kind_label (SgToolKind kind);

/* A sentence on how many regions are past the tolerance. */
char *sg_run_text_describe_regions (const SgVerification *verification, SgLengthUnit unit);
