/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "base/sg-units.h"

/* Results, with states and gaps between them, from a GListModel of SgShopRow.
 *
 *   detailed (boolean)   adds the date, the device and the part, for stored results
 *   void selection-changed (SgResultsTable *)
 *
 * The table stays at the top as rows arrive there, until the user scrolls or selects; then it
 * offers a button that counts the new rows. */
#define SG_TYPE_RESULTS_TABLE (sg_results_table_get_type ())
G_DECLARE_FINAL_TYPE (SgResultsTable, sg_results_table, SG, RESULTS_TABLE, AdwBin)

/* rows may be NULL. */
void sg_results_table_set_model (SgResultsTable *self, GListModel *rows);

void
sg_results_table_set_display (SgResultsTable *self, SgLengthUnit unit, double warning_fraction);

/* Result key → a short text, such as a note, shown under that result's name. NULL for none. */
void sg_results_table_set_annotations (SgResultsTable *self, GHashTable *annotations);

/* Call it when pending rows have been filled. */
void sg_results_table_show_filled (SgResultsTable *self);

/* The selected SgResults, from the top. A check box on each row selects several by touch. While a
 * selected row is pending there are none, so that nothing is ever done to a part of them. */
GPtrArray *sg_results_table_dup_selected (SgResultsTable *self);

/* Selects that row alone, and scrolls to it. */
void sg_results_table_select (SgResultsTable *self, guint position);
