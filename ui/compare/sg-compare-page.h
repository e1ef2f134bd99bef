/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-machining-run.h"
#include "ui/compare/sg-compare-pane.h"

/* Did the machine do what the program predicts? */
#define SG_TYPE_COMPARE_PAGE (sg_compare_page_get_type ())
G_DECLARE_FINAL_TYPE (SgComparePage, sg_compare_page, SG, COMPARE_PAGE, SgComparePane)

GtkWidget *sg_compare_page_new (SgSession *session);

/* A program or a measured run, told apart by content. */
void sg_compare_page_open_file (SgComparePage *self, GFile *file);

/* Shows a run of the session's history, with the step between the two instants selected, beside
 * @good_runs: an array of SgMachiningRun, or NULL. If @program_path is NULL and the run's program
 * has not been open, only the runs are shown. */
void sg_compare_page_show_runs (SgComparePage *self,
                                const SgMachiningRun *run,
                                gint64 step_start,
                                gint64 step_end,
                                GPtrArray *good_runs,
                                const char *program_path);
