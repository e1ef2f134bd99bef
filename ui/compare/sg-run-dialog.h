/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* Lists the history's runs, newest first, and shows the chosen one on the page. */
#define SG_TYPE_RUN_DIALOG (sg_run_dialog_get_type ())
G_DECLARE_FINAL_TYPE (SgRunDialog, sg_run_dialog, SG, RUN_DIALOG, AdwWindow)

void sg_run_dialog_present (SgComparePane *pane);
