/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "base/sg-units.h"
#include "widgets/sg-cell-filler.h"

/* How the results table shows its rows. */
typedef struct
{
  SgLengthUnit unit;
  double warning_fraction;
  gboolean detailed;
  GHashTable *annotations; /* nullable */
  GtkSelectionModel *selection;
  SgCellFiller *filler;
} SgResultDisplay;

/* Adds the columns. display must outlive them. */
void sg_result_columns_install (GtkColumnView *view, const SgResultDisplay *display);
