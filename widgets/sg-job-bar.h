/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "widgets/sg-job.h"

/* A strip with a title, a progress bar and Cancel. It appears only for a job that lasts. */
#define SG_TYPE_JOB_BAR (sg_job_bar_get_type ())
G_DECLARE_FINAL_TYPE (SgJobBar, sg_job_bar, SG, JOB_BAR, AdwBin)

/* progress comes from sg_job_start (). Of several jobs, the latest is shown.
 *
 *   void cancelled (SgJobBar *)   the user has pressed Cancel */
void sg_job_bar_watch (SgJobBar *self, const char *title, SgProgress *progress);
