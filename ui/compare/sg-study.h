/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/path/sg-path-scene.h"
#include "chart/path/sg-run-plot.h"
#include "program/sg-read-options.h"
#include "ui/compare/sg-run-source.h"

/* All that the Compare page shows: what the user chose, and what follows from it. To change one,
 * copy it, alter the choice, forget what depended on that, and complete it on a worker thread.
 * Copies share their results, which never change. Every pointer but the options may be NULL. */
typedef struct
{
  GPtrArray *new_files; /* paths, yet to be told apart as programs and runs */
  char *new_machine;    /* for sg_machine_load () */
  char *program_path;
  SgReadOptions *read_options;
  gboolean has_machine; /* otherwise, or if it is of the other kind, a typical one is used */
  SgMachine machine;
  SgRunSource *source;
  SgCompareOptions alignment;

  SgPlan *plan;

  SgSimulation *simulation;
  SgRun *predicted;
  SgPathScene *scene;
  char *simulation_problem;

  SgMachiningRun *live_run;
  GPtrArray *logs; /* SgRun: a file's goes, or a history's run followed by the good ones */
  char *source_problem;

  SgRun *run;
  SgComparison *comparison;
  SgPolyline *measured_path;
  SgPathScene *run_scene; /* without a program */
  GArray *references;     /* SgPlacedRun */
  char *comparison_problem;
} SgStudy;

SgStudy *sg_study_new (void);
SgStudy *sg_study_copy (const SgStudy *self);
void sg_study_free (SgStudy *self);

/* These forget what they must. @path and @source, which is taken, may be NULL. */
void sg_study_set_program (SgStudy *self, const char *path);
void sg_study_set_source (SgStudy *self, SgRunSource *source);
void sg_study_set_machine (SgStudy *self, const SgMachine *machine);

/* After a change to the read options, and to the alignment. */
void sg_study_forget_plan (SgStudy *self);
void sg_study_forget_comparison (SgStudy *self);

/* Works out what is missing, and looks for more of a live run if @follows. Blocks. It fails when a
 * file or a stored run cannot be read; what goes wrong later is kept as a problem, so that the user
 * can put it right. */
gboolean sg_study_complete (SgStudy *self, gboolean follows, SgProgress *progress, GError **error);

/* The one that the plan, which must be there, is simulated on. */
SgMachine sg_study_get_machine (const SgStudy *self);

/* It must have a source. */
char *sg_study_dup_run_label (const SgStudy *self);

/* The first problem, or NULL. */
const char *sg_study_get_problem (const SgStudy *self);

SgRunPlotSource sg_study_get_plot_source (const SgStudy *self, SgLengthUnit unit);

/* From the measured run's clock to that of the plots. */
double sg_study_to_plot_time (const SgStudy *self, double run_time_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgStudy, sg_study_free)
