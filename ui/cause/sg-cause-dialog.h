/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

/* "Why?": the run, step and tool behind a result, and the signals that go with its deviation. */
#define SG_TYPE_CAUSE_DIALOG (sg_cause_dialog_get_type ())
G_DECLARE_FINAL_TYPE (SgCauseDialog, sg_cause_dialog, SG, CAUSE_DIALOG, AdwWindow)

GtkWidget *sg_cause_dialog_new (SgSession *session, SgResult *result);
