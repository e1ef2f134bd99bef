/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "report/comparison/sg-run-text.h"
#include "ui/compare/sg-study.h"
#include "ui/sg-session.h"
#include "widgets/sg-job.h"

typedef enum
{
  SG_COMPARE_CHANGED_PROGRAM = 1 << 0, /* its plan, its simulation, or the display unit */
  SG_COMPARE_CHANGED_RUN = 1 << 1,
  SG_COMPARE_CHANGED_VERIFICATION = 1 << 2,
  SG_COMPARE_CHANGED_SELECTION = 1 << 3,
  SG_COMPARE_CHANGED_ALL = (1 << 4) - 1,
} SgCompareChanges;

/* One place in the program, in each of the ways that the page can show it. */
typedef struct
{
  double time_s; /* on the plots' clock; NAN for none */
  guint step;    /* or SG_WHOLE_PROGRAM */
  double from_s; /* the step's time, or NAN */
  double to_s;
  guint line; /* 0 for none */
  SgVector point;
} SgCompareSelection;

/* What the parts of the Compare page share: the study, its verification and the selection.
 *
 *   void changed (SgCompareModel *, SgCompareChanges)
 *   void job-started (SgCompareModel *, const char *title, SgProgress *) */
#define SG_TYPE_COMPARE_MODEL (sg_compare_model_get_type ())
G_DECLARE_FINAL_TYPE (SgCompareModel, sg_compare_model, SG, COMPARE_MODEL, GObject)

SgCompareModel *sg_compare_model_new (SgSession *session);

SgSession *sg_compare_model_get_session (SgCompareModel *self);
SgLengthUnit sg_compare_model_get_unit (SgCompareModel *self);

/* Valid until the next "changed". */
const SgStudy *sg_compare_model_get_study (SgCompareModel *self);

/* A copy to alter, with the changes that are still being worked out. Applying takes it, and shows
 * it once it is complete. If that fails or is cancelled, the page stays as it was. */
SgStudy *sg_compare_model_edit (SgCompareModel *self);
void sg_compare_model_apply (SgCompareModel *self, SgStudy *study);

/* The path of a program that has been open, by the name that a control gives it. Either may be
 * NULL. */
const char *sg_compare_model_find_program (SgCompareModel *self, const char *name);

/* Takes @source, which may be NULL. A @program_path that is not NULL replaces the open program.
 * The span, in the run's own time, is then selected; it may be NAN. */
void sg_compare_model_show_run (SgCompareModel *self,
                                SgRunSource *source,
                                const char *program_path,
                                double from_s,
                                double to_s);

/* Polling reads more of a live run, if it is being followed and nothing else is under way. */
void sg_compare_model_poll (SgCompareModel *self);
gboolean sg_compare_model_get_following (SgCompareModel *self);
void sg_compare_model_set_following (SgCompareModel *self, gboolean following);

/* Stops following, since each new sample would outdate the result. */
void sg_compare_model_verify (SgCompareModel *self, double tolerance);
SgVerification *sg_compare_model_get_verification (SgCompareModel *self);

/* sg_job_start () with the page's job bar. */
void sg_compare_model_start_job (SgCompareModel *self,
                                 const char *title,
                                 const SgJob *job,
                                 gpointer owner,
                                 gpointer input);

const SgCompareSelection *sg_compare_model_get_selection (SgCompareModel *self);
void sg_compare_model_select_time (SgCompareModel *self, double time_s);
void sg_compare_model_select_step (SgCompareModel *self, guint step);
void sg_compare_model_select_line (SgCompareModel *self, guint line);
void sg_compare_model_select_region (SgCompareModel *self, const SgDeviationRegion *region);
