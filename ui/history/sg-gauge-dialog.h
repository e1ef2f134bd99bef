/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "series/sg-series.h"

/* A crossed gauge R&R study, of stored results or of a table. */
#define SG_TYPE_GAUGE_DIALOG (sg_gauge_dialog_get_type ())
G_DECLARE_FINAL_TYPE (SgGaugeDialog, sg_gauge_dialog, SG, GAUGE_DIALOG, AdwWindow)

/* Starts with @series (nullable) if its serials and devices make a study. */
void sg_gauge_dialog_present (GtkWidget *parent, const SgSeries *series);

void sg_gauge_dialog_open_file (SgGaugeDialog *self, GFile *file);
