/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Each removes all the children. */
void sg_box_clear (GtkBox *box);
void sg_grid_clear (GtkGrid *grid);
void sg_list_box_clear (GtkListBox *list);
