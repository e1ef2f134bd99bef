/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-notices.h"

#include <glib/gi18n.h>

#include "widgets/sg-container.h"
#include "widgets/sg-notice.h"

#define MAX_NOTICES 8
/* GTK 4.8 measures a one-line notice a pixel shorter without a width than with one, and warns of
 * it. */
#define NOTICE_HEIGHT 32
/* So that the columns of neighbouring grids line up. */
#define FIGURE_WIDTH 84

void
sg_announce_saving (SgSession *session, const char *path, const GError *error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *message = g_strdup_printf (_ ("Saved “%s”"), name);

  if (error != NULL)
    sg_session_show_error (session, error);
  else
    sg_session_show_message (session, message);
}

void
sg_notices_clear (GtkBox *box)
{
  sg_box_clear (box);
  gtk_widget_hide (GTK_WIDGET (box));
}

void
sg_notices_add (GtkBox *box, const char *text)
{
  GtkWidget *notice = sg_notice_new ();

  sg_notice_set (SG_NOTICE (notice), SG_NOTICE_CAUTION, text);
  gtk_widget_set_size_request (notice, -1, NOTICE_HEIGHT);
  gtk_box_append (box, notice);
  gtk_widget_show (GTK_WIDGET (box));
}

void
sg_notices_add_all (GtkBox *box, GPtrArray *texts)
{
  guint n_shown = MIN (texts->len, MAX_NOTICES), n_left = texts->len - n_shown;
  g_autofree char *rest = g_strdup_printf (
      ngettext ("There is %u more warning.", "There are %u more warnings.", n_left), n_left);

  for (guint i = 0; i < n_shown; i++)
    sg_notices_add (box, texts->pdata[i]);
  if (n_left > 0)
    sg_notices_add (box, rest);
}

GtkWidget *
sg_grid_add_cell (GtkGrid *grid, int column, int row, const char *text, const char *style_class)
{
  gboolean is_text = column == 0;
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", is_text ? 0.0F : 1.0F, "hexpand",
                    is_text, "wrap", is_text, "wrap-mode", PANGO_WRAP_WORD_CHAR, "justify",
                    is_text ? GTK_JUSTIFY_LEFT : GTK_JUSTIFY_RIGHT, NULL);

  if (!is_text)
    {
      gtk_widget_add_css_class (label, "numeric");
      gtk_widget_set_size_request (label, FIGURE_WIDTH, -1);
    }
  if (style_class != NULL)
    gtk_widget_add_css_class (label, style_class);
  gtk_grid_attach (grid, label, column, row, 1, 1);

  return label;
}
