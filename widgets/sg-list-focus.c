/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-list-focus.h"

/* The first row in sight that is selected, or else the first in sight. */
static GtkWidget *
find_entry_row (GtkWidget *list)
{
  GtkWidget *first = NULL;

  for (GtkWidget *row = gtk_widget_get_first_child (list); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    {
      if (!gtk_widget_get_mapped (row))
        continue;
      if (gtk_widget_get_state_flags (row) & GTK_STATE_FLAG_SELECTED)
        return row;
      if (first == NULL)
        first = row;
    }
  return first;
}

gboolean
sg_list_move_focus (GtkWidget *list, GtkDirectionType direction)
{
  GtkWidget *row;

  g_return_val_if_fail (GTK_IS_LIST_VIEW (list), FALSE);

  if (gtk_widget_is_focus (list) || gtk_widget_get_focus_child (list) != NULL)
    return direction != GTK_DIR_TAB_FORWARD && direction != GTK_DIR_TAB_BACKWARD
           && gtk_widget_child_focus (list, direction);

  row = find_entry_row (list);
  return row != NULL && gtk_widget_grab_focus (row);
}
