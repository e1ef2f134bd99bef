/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/history/sg-history-model.h"

/* Edits the names, hours and days of the history's shifts. */
#define SG_TYPE_SHIFTS_DIALOG (sg_shifts_dialog_get_type ())
G_DECLARE_FINAL_TYPE (SgShiftsDialog, sg_shifts_dialog, SG, SHIFTS_DIALOG, AdwWindow)

/* The model must have a snapshot. */
void sg_shifts_dialog_present (GtkWidget *parent, SgHistoryModel *model);
