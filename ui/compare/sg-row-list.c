/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-row-list.h"
#include "widgets/sg-list-focus.h"

struct _SgRowList
{
  AdwBin parent_instance;

  GtkListView *view;
  GtkSingleSelection *selection;
  GListModel *rows;
  GHashTable *bound_items;

  SgRowFunc func;
  gpointer owner;
  gboolean is_syncing;
};

G_DEFINE_FINAL_TYPE (SgRowList, sg_row_list, ADW_TYPE_BIN)

static guint row_chosen_signal;

/* A list that has only a length: its items are blanks, made when they are asked for. */
#define SG_TYPE_BLANK_ROWS (sg_blank_rows_get_type ())
G_DECLARE_FINAL_TYPE (SgBlankRows, sg_blank_rows, SG, BLANK_ROWS, GObject)

struct _SgBlankRows
{
  GObject parent_instance;

  guint length;
};

static GType
blank_rows_get_item_type (GListModel *model)
{
  return G_TYPE_OBJECT;
}

static guint
blank_rows_get_n_items (GListModel *model)
{
  return SG_BLANK_ROWS (model)->length;
}

static gpointer
blank_rows_get_item (GListModel *model, guint position)
{
  return position < SG_BLANK_ROWS (model)->length ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
blank_rows_list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = blank_rows_get_item_type;
  iface->get_n_items = blank_rows_get_n_items;
  iface->get_item = blank_rows_get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (SgBlankRows,
                               sg_blank_rows,
                               G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL,
                                                      blank_rows_list_model_init))

static void
sg_blank_rows_class_init (SgBlankRowsClass *klass)
{
}

static void
sg_blank_rows_init (SgBlankRows *self)
{
}

static void
add_label (GtkGrid *grid, int column, int row, int width, const char *style_class)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", column == 1 ? 0.0 : 1.0, "hexpand", column == 1,
                    "wrap", row > 0, "wrap-mode", PANGO_WRAP_WORD_CHAR, "ellipsize",
                    column == 1 && row == 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);

  if (style_class != NULL)
    gtk_widget_add_css_class (label, style_class);
  gtk_grid_attach (grid, label, column, row, width, 1);
}

/* The labels are added in the order of SgRowText's members. */
static void
setup_cb (SgRowList *self, GtkListItem *item)
{
  int margin = gtk_widget_has_css_class (GTK_WIDGET (self), "monospace") ? 0 : 5;
  GtkGrid *grid =
      g_object_new (GTK_TYPE_GRID, "column-spacing", 10, "margin-start", 10, "margin-end", 10,
                    "margin-top", margin, "margin-bottom", margin, NULL);

  add_label (grid, 0, 0, 1, "dim-label");
  add_label (grid, 1, 0, 1, NULL);
  add_label (grid, 2, 0, 1, "numeric");
  add_label (grid, 1, 1, 2, "detail");
  add_label (grid, 1, 2, 2, "warning");
  gtk_list_item_set_child (item, GTK_WIDGET (grid));
}

static void
fill_row (SgRowList *self, GtkListItem *item)
{
  GtkWidget *label = gtk_widget_get_first_child (gtk_list_item_get_child (item));
  SgRowText text = { 0 };
  char **texts[] = { &text.number, &text.title, &text.value, &text.detail, &text.warning };

  if (gtk_list_item_get_position (item) < g_list_model_get_n_items (self->rows))
    self->func (self->owner, gtk_list_item_get_position (item), &text);

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++, label = gtk_widget_get_next_sibling (label))
    {
      gtk_label_set_text (GTK_LABEL (label), *texts[i] != NULL ? *texts[i] : "");
      gtk_widget_set_visible (label, *texts[i] != NULL);
      g_free (*texts[i]);
    }
}

static void
bind_cb (SgRowList *self, GtkListItem *item)
{
  g_hash_table_add (self->bound_items, item);
  fill_row (self, item);
}

static void
unbind_cb (SgRowList *self, GtkListItem *item)
{
  g_hash_table_remove (self->bound_items, item);
}

static void
selected_cb (SgRowList *self)
{
  guint index = gtk_single_selection_get_selected (self->selection);

  if (!self->is_syncing && index != GTK_INVALID_LIST_POSITION)
    g_signal_emit (self, row_chosen_signal, 0, index);
}

static void
activated_cb (SgRowList *self, guint index)
{
  g_signal_emit (self, row_chosen_signal, 0, index);
}

static void
scroll_to_selection (SgRowList *self)
{
  guint index = gtk_single_selection_get_selected (self->selection);

  if (index != GTK_INVALID_LIST_POSITION)
    gtk_widget_activate_action (GTK_WIDGET (self->view), "list.scroll-to-item", "u", index);
}

static void
sg_row_list_finalize (GObject *object)
{
  SgRowList *self = SG_ROW_LIST (object);

  g_object_unref (self->rows);
  g_hash_table_unref (self->bound_items);

  G_OBJECT_CLASS (sg_row_list_parent_class)->finalize (object);
}

static gboolean
sg_row_list_focus (GtkWidget *widget, GtkDirectionType direction)
{
  return sg_list_move_focus (GTK_WIDGET (SG_ROW_LIST (widget)->view), direction);
}

static void
sg_row_list_class_init (SgRowListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_row_list_finalize;
  widget_class->focus = sg_row_list_focus;

  row_chosen_signal = g_signal_new ("row-chosen", SG_TYPE_ROW_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-row-list.ui");
  gtk_widget_class_bind_template_child (widget_class, SgRowList, selection);
  gtk_widget_class_bind_template_child (widget_class, SgRowList, view);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, bind_cb);
  gtk_widget_class_bind_template_callback (widget_class, scroll_to_selection);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, setup_cb);
  gtk_widget_class_bind_template_callback (widget_class, unbind_cb);
}

static void
sg_row_list_init (SgRowList *self)
{
  self->rows = g_object_new (SG_TYPE_BLANK_ROWS, NULL);
  self->bound_items = g_hash_table_new (NULL, NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_single_selection_set_model (self->selection, self->rows);
}

void
sg_row_list_set_source (SgRowList *self, const char *name, SgRowFunc func, gpointer owner)
{
  g_return_if_fail (SG_IS_ROW_LIST (self));

  self->func = func;
  self->owner = owner;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                  -1);
}

void
sg_row_list_set_length (SgRowList *self, guint length)
{
  guint old_length;
  GHashTableIter iter;
  gpointer item;

  g_return_if_fail (SG_IS_ROW_LIST (self));

  old_length = g_list_model_get_n_items (self->rows);
  if (length != old_length)
    {
      /* In two steps, or the view would make every new item in search of the old ones. */
      self->is_syncing = TRUE;
      SG_BLANK_ROWS (self->rows)->length = 0;
      g_list_model_items_changed (self->rows, 0, old_length, 0);
      SG_BLANK_ROWS (self->rows)->length = length;
      g_list_model_items_changed (self->rows, 0, 0, length);
      self->is_syncing = FALSE;
      return;
    }

  g_hash_table_iter_init (&iter, self->bound_items);
  while (g_hash_table_iter_next (&iter, &item, NULL))
    fill_row (self, item);
}

void
sg_row_list_select (SgRowList *self, guint index)
{
  g_return_if_fail (SG_IS_ROW_LIST (self));

  self->is_syncing = TRUE;
  gtk_single_selection_set_selected (self->selection, index);
  self->is_syncing = FALSE;
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    scroll_to_selection (self);
}

guint
sg_row_list_get_selected (SgRowList *self)
{
  g_return_val_if_fail (SG_IS_ROW_LIST (self), GTK_INVALID_LIST_POSITION);

  return gtk_single_selection_get_selected (self->selection);
}
