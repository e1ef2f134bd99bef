/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* A GTK list keeps some 200 rows bound, and after a leap it binds them all in one frame, though a
 * dozen are in sight. This fills a frame's first cells at once and those in sight before they are
 * drawn. The others, which a screen reader may still come to, follow once the list is at rest. */
#define SG_TYPE_CELL_FILLER (sg_cell_filler_get_type ())
G_DECLARE_FINAL_TYPE (SgCellFiller, sg_cell_filler, SG, CELL_FILLER, GObject)

/* Makes the item's child show the item. */
typedef void (*SgFillFunc) (GtkListItem *item, gconstpointer data);

SgCellFiller *sg_cell_filler_new (GtkWidget *list);

/* From a factory's "bind" and "unbind". */
void
sg_cell_filler_bind (SgCellFiller *self, GtkListItem *item, SgFillFunc fill, gconstpointer data);
void sg_cell_filler_unbind (SgCellFiller *self, GtkListItem *item);

/* Fills every bound cell again. */
void sg_cell_filler_refill (SgCellFiller *self);
