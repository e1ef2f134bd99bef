/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/sg-session.h"

/* Tells the user that @path was saved, or why not. */
void sg_announce_saving (SgSession *session, const char *path, const GError *error);

/* A box of warnings, which is hidden while it has none. */
void sg_notices_clear (GtkBox *box);
void sg_notices_add (GtkBox *box, const char *text);
/* Of very many @texts only the first few are shown, with a count of the rest. */
void sg_notices_add_all (GtkBox *box, GPtrArray *texts);

/* Adds a wrapping label: text in the first column, a number in the others. @style_class may be
 * NULL. */
GtkWidget *
sg_grid_add_cell (GtkGrid *grid, int column, int row, const char *text, const char *style_class);
