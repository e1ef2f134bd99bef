/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/settings/sg-keypad.h"

#include <glib/gi18n.h>

#define KEYS      "1234567890.:"
#define N_COLUMNS 5

static void
key_clicked_cb (GtkButton *key, GtkEditable *target)
{
  g_autofree char *text =
      g_strconcat (gtk_editable_get_text (target), gtk_button_get_label (key), NULL);

  gtk_editable_set_text (target, text);
  gtk_editable_set_position (target, -1);
}

static void
erase_clicked_cb (GtkButton *key, GtkEditable *target)
{
  int length = (int) g_utf8_strlen (gtk_editable_get_text (target), -1);

  if (length > 0)
    gtk_editable_delete_text (target, length - 1, length);
}

static void
add_key (GtkGrid *grid,
         int index,
         int width,
         const char *label,
         GCallback clicked,
         GtkEditable *target)
{
  /* Whoever has a keyboard need not tab through these. */
  GtkWidget *key = g_object_new (GTK_TYPE_BUTTON, "label", label, "can-focus", FALSE, NULL);

  g_signal_connect_object (key, "clicked", clicked, target, G_CONNECT_DEFAULT);
  gtk_grid_attach (grid, key, index % N_COLUMNS, index / N_COLUMNS, width, 1);
}

GtkWidget *
sg_keypad_new (GtkEditable *target)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "column-spacing", 6,
                                "row-spacing", 6, NULL);
  int index = 0;

  for (; KEYS[index] != '\0'; index++)
    add_key (grid, index, 1, (char[]){ KEYS[index], '\0' }, G_CALLBACK (key_clicked_cb), target);
  add_key (grid, index, N_COLUMNS - index % N_COLUMNS, _ ("Erase"), G_CALLBACK (erase_clicked_cb),
           target);
  return GTK_WIDGET (grid);
}
