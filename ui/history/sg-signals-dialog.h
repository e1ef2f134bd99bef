/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

/* Power and position while a result's part was made or, if no run is known for
 * it, in the minutes around the result. */
#define SG_TYPE_SIGNALS_DIALOG (sg_signals_dialog_get_type ())
G_DECLARE_FINAL_TYPE (SgSignalsDialog, sg_signals_dialog, SG, SIGNALS_DIALOG, AdwWindow)

void sg_signals_dialog_present (GtkWidget *parent, SgSession *session, SgResult *result);
