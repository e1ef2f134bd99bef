/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "history/sg-history.h"

/* Any number of stored results as a GListModel of SgShopRow, newest first. It
 * holds their ids, and loads the rows that are asked for on a worker thread.
 * Until then they are pending.
 *
 *   void filled (SgStoredRows *)   pending rows have their results
 *   void failed (SgStoredRows *, GError *) */
#define SG_TYPE_STORED_ROWS (sg_stored_rows_get_type ())
G_DECLARE_FINAL_TYPE (SgStoredRows, sg_stored_rows, SG, STORED_ROWS, GObject)

SgStoredRows *sg_stored_rows_new (void);

/* @ids (gint64) are oldest first. If they only add to those before, in the same
 * history, the rows that were there stay, and so does a selection among them. */
void sg_stored_rows_set (SgStoredRows *self, SgHistory *history, GArray *ids);
