/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "report/compensation/sg-compensation-record.h"
#include "ui/sg-session.h"
#include "widgets/sg-job-bar.h"

/* The program to compensate: what would change in it, what to beware of, and the button that saves
 * it.
 *
 *   void opened (SgProgramPanel *, GArray *outline)   see sg_error_charts_outline_plan () */
#define SG_TYPE_PROGRAM_PANEL (sg_program_panel_get_type ())
G_DECLARE_FINAL_TYPE (SgProgramPanel, sg_program_panel, SG, PROGRAM_PANEL, AdwBin)

/* Both must outlive the panel. It shows the session's program until another is opened. */
void sg_program_panel_attach (SgProgramPanel *self, SgSession *session, SgJobBar *job_bar);
void sg_program_panel_open (SgProgramPanel *self, const char *path);
/* NULL while there are none, so that nothing out of date can be saved. */
void sg_program_panel_set_errors (SgProgramPanel *self, const SgAxisErrors *errors);

/* Nullable */
SgPlan *sg_program_panel_get_plan (SgProgramPanel *self);
SgCompensation *sg_program_panel_get_compensation (SgProgramPanel *self);

/* As the button does once a file is chosen. */
void sg_program_panel_save (SgProgramPanel *self, GFile *file);
