/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-list-bin.h"

#include "widgets/sg-list-focus.h"

struct _SgListBin
{
  AdwBin parent_instance;
};

G_DEFINE_FINAL_TYPE (SgListBin, sg_list_bin, ADW_TYPE_BIN)

static gboolean
sg_list_bin_focus (GtkWidget *widget, GtkDirectionType direction)
{
  GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW (adw_bin_get_child (ADW_BIN (widget)));

  return sg_list_move_focus (gtk_scrolled_window_get_child (scroller), direction);
}

static void
sg_list_bin_class_init (SgListBinClass *klass)
{
  GTK_WIDGET_CLASS (klass)->focus = sg_list_bin_focus;
}

static void
sg_list_bin_init (SgListBin *self)
{
}
