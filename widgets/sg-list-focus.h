/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#pragma once

#include <gtk/gtk.h>

/* For the focus vfunc of a widget that holds a list view. It makes the list one stop
 * for Tab, with the arrow keys moving inside it. GTK 4.8 would stop at every row, and never gets
 * past a column view's headings. */
gboolean sg_list_move_focus (GtkWidget *list, GtkDirectionType direction);
