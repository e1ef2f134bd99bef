/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Any rows of a list, up to SG_MAX_SELECTED_ROWS; of more, the topmost are taken. Unlike
 * GtkMultiSelection it does not ask for every row that is added to find the ones that it held,
 * which a list that loads its rows on demand cannot afford. So the rows must never be reordered. */
#define SG_TYPE_ROW_SELECTION (sg_row_selection_get_type ())
G_DECLARE_FINAL_TYPE (SgRowSelection, sg_row_selection, SG, ROW_SELECTION, GObject)

#define SG_MAX_SELECTED_ROWS 10000

SgRowSelection *sg_row_selection_new (void);

/* rows may be NULL. */
void sg_row_selection_set_model (SgRowSelection *self, GListModel *rows);

/* The selected rows, from the top. */
const GPtrArray *sg_row_selection_get_rows (SgRowSelection *self);
