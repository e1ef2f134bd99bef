/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "history/sg-shifts.h"

/* One shift in the shift editor. Its button removes it from its GtkBox. */
#define SG_TYPE_SHIFT_ROW (sg_shift_row_get_type ())
G_DECLARE_FINAL_TYPE (SgShiftRow, sg_shift_row, SG, SHIFT_ROW, GtkBox)

GtkWidget *sg_shift_row_new (const SgShift *shift);

/* Adds the shift, as it is typed, to @shifts. */
gboolean sg_shift_row_read (SgShiftRow *self, GPtrArray *shifts, GError **error);
