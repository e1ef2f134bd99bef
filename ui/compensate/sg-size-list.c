/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-size-list.h"

#include <glib/gi18n.h>

#include "compensation/sg-compensation-text.h"
#include "widgets/sg-list-bin.h"

#define FIGURE_WIDTH_CHARS 13

struct _SgSizeList
{
  AdwBin parent_instance;

  GtkStack *stack;
  GtkDropDown *offset_menu;
  GtkListView *list;

  GPtrArray *sizes;
  SgFeatureSide *sides;
  SgLengthUnit unit;
  GPtrArray *rows; /* the Row that are in view */
};

typedef struct
{
  SgSizeList *owner;
  guint index;
  gboolean is_bound;
  GtkLabel *title;
  GtkLabel *advice;
  GtkLabel *figures[SG_SIZE_N_CELLS];
  GtkDropDown *side_menu;
} Row;

G_DEFINE_FINAL_TYPE (SgSizeList, sg_size_list, ADW_TYPE_BIN)

gboolean
sg_size_list_get_offset (SgSizeList *self, SgOffsetKind *offset)
{
  guint selected = gtk_drop_down_get_selected (self->offset_menu);

  *offset = selected > 0 ? selected - 1 : SG_OFFSET_CUTTER_RADIUS;
  return selected > 0;
}

static void
update_figures (Row *row)
{
  SgSizeList *self = row->owner;
  const SgSeries *series = self->sizes->pdata[row->index];
  SgOffsetKind offset;
  gboolean has_offset = sg_size_list_get_offset (self, &offset);
  SgSizeError size = sg_size_error_compute (series, offset, self->sides[row->index]);
  g_autofree char *count = g_strdup_printf (ngettext ("%u value.", "%u values.", size.n), size.n);
  g_autofree char *advice =
      g_strjoin (" ", count,
                 has_offset ? size.advice : _ ("Choose the offset above to get its change."), NULL);

  /* The sign and the factor differ between offsets, so none is taken for granted. */
  if (!has_offset)
    size.offset_change = NAN;

  gtk_label_set_text (row->advice, advice);
  for (guint cell = 0; cell < SG_SIZE_N_CELLS; cell++)
    {
      g_autofree char *text = sg_size_error_format (&size, series, cell, self->unit);

      gtk_label_set_text (row->figures[cell], text);
    }
}

static void
update_rows (SgSizeList *self)
{
  for (guint i = 0; i < self->rows->len; i++)
    update_figures (self->rows->pdata[i]);
}

static void
side_changed_cb (Row *row)
{
  if (!row->is_bound)
    return;

  row->owner->sides[row->index] = gtk_drop_down_get_selected (row->side_menu);
  update_figures (row);
}

static GtkLabel *
add_label (GtkGrid *grid, int column, int line, int width, const char *style_class)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "wrap", width > 1, "wrap-mode",
                    PANGO_WRAP_WORD_CHAR, "width-chars", FIGURE_WIDTH_CHARS, NULL);

  gtk_widget_add_css_class (label, style_class);
  gtk_grid_attach (grid, label, column, line, width, 1);
  return GTK_LABEL (label);
}

static void
setup_item_cb (SgSizeList *self, GtkListItem *item)
{
  const char *sides[] = { _ ("Side not stated"), _ ("Inside"), _ ("Outside"), NULL };
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 2,
                                "column-homogeneous", TRUE, NULL);
  Row *row = g_new0 (Row, 1);

  row->owner = self;
  row->title = add_label (grid, 0, 0, SG_SIZE_N_CELLS - 1, "heading");
  row->advice = add_label (grid, 0, 3, SG_SIZE_N_CELLS, "detail");
  for (int cell = 0; cell < SG_SIZE_N_CELLS; cell++)
    {
      gtk_label_set_text (add_label (grid, cell, 1, 1, "detail"), sg_size_cell_get_title (cell));
      row->figures[cell] = add_label (grid, cell, 2, 1, "numeric");
    }
  gtk_widget_add_css_class (GTK_WIDGET (row->figures[SG_SIZE_CELL_CHANGE]), "heading");

  row->side_menu = GTK_DROP_DOWN (gtk_drop_down_new_from_strings (sides));
  gtk_accessible_update_property (GTK_ACCESSIBLE (row->side_menu), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Inside or outside size"), -1);
  g_signal_connect_swapped (row->side_menu, "notify::selected", G_CALLBACK (side_changed_cb), row);
  gtk_grid_attach (grid, GTK_WIDGET (row->side_menu), SG_SIZE_N_CELLS - 1, 0, 1, 1);

  gtk_widget_add_css_class (GTK_WIDGET (grid), "padded");
  g_object_set_data_full (G_OBJECT (item), "sg-row", row, g_free);
  gtk_list_item_set_activatable (item, FALSE);
  gtk_list_item_set_child (item, GTK_WIDGET (grid));
}

static void
bind_item_cb (SgSizeList *self, GtkListItem *item)
{
  Row *row = g_object_get_data (G_OBJECT (item), "sg-row");
  const SgSeries *series = self->sizes->pdata[gtk_list_item_get_position (item)];
  SgFeatureSide stated = sg_series_get_latest (series)->side;
  g_autofree char *title = sg_series_dup_title (series);

  row->index = gtk_list_item_get_position (item);
  gtk_label_set_text (row->title, title);
  gtk_drop_down_set_selected (row->side_menu,
                              stated != SG_SIDE_UNKNOWN ? stated : self->sides[row->index]);
  gtk_widget_set_sensitive (GTK_WIDGET (row->side_menu), stated == SG_SIDE_UNKNOWN);

  row->is_bound = TRUE;
  g_ptr_array_add (self->rows, row);
  update_figures (row);
}

static void
unbind_item_cb (SgSizeList *self, GtkListItem *item)
{
  Row *row = g_object_get_data (G_OBJECT (item), "sg-row");

  row->is_bound = FALSE;
  g_ptr_array_remove_fast (self->rows, row);
}

void
sg_size_list_set_sizes (SgSizeList *self, GPtrArray *sizes)
{
  g_autoptr (GtkNoSelection) model = NULL;
  GtkStringList *rows = gtk_string_list_new (NULL);

  g_return_if_fail (SG_IS_SIZE_LIST (self));

  gtk_list_view_set_model (self->list, NULL);
  g_clear_pointer (&self->sizes, g_ptr_array_unref);
  g_free (self->sides);
  self->sizes = g_ptr_array_ref (sizes);
  self->sides = g_new0 (SgFeatureSide, sizes->len);

  for (guint i = 0; i < sizes->len; i++)
    gtk_string_list_append (rows, "");

  model = gtk_no_selection_new (G_LIST_MODEL (rows));
  gtk_list_view_set_model (self->list, GTK_SELECTION_MODEL (model));
  gtk_stack_set_visible_child_name (self->stack, sizes->len > 0 ? "sizes" : "empty");
}

void
sg_size_list_set_unit (SgSizeList *self, SgLengthUnit unit)
{
  g_return_if_fail (SG_IS_SIZE_LIST (self));

  self->unit = unit;
  update_rows (self);
}

SgFeatureSide *
sg_size_list_dup_sides (SgSizeList *self)
{
  return self->sizes != NULL ? g_memdup2 (self->sides, self->sizes->len * sizeof *self->sides)
                             : NULL;
}

static void
sg_size_list_finalize (GObject *object)
{
  SgSizeList *self = SG_SIZE_LIST (object);

  g_clear_pointer (&self->sizes, g_ptr_array_unref);
  g_ptr_array_unref (self->rows);
  g_free (self->sides);

  G_OBJECT_CLASS (sg_size_list_parent_class)->finalize (object);
}

static void
sg_size_list_class_init (SgSizeListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_size_list_finalize;

  g_type_ensure (SG_TYPE_LIST_BIN);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compensate/sg-size-list.ui");
  gtk_widget_class_bind_template_child (widget_class, SgSizeList, stack);
  gtk_widget_class_bind_template_child (widget_class, SgSizeList, offset_menu);
  gtk_widget_class_bind_template_child (widget_class, SgSizeList, list);
  gtk_widget_class_bind_template_callback (widget_class, bind_item_cb);
  gtk_widget_class_bind_template_callback (widget_class, setup_item_cb);
  gtk_widget_class_bind_template_callback (widget_class, unbind_item_cb);
  gtk_widget_class_bind_template_callback (widget_class, update_rows);
}

static void
sg_size_list_init (SgSizeList *self)
{
  self->rows = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));

  for (guint kind = 0; kind <= SG_OFFSET_TOOL_LENGTH; kind++)
    gtk_string_list_append (GTK_STRING_LIST (gtk_drop_down_get_model (self->offset_menu)),
                            sg_offset_kind_get_label (kind));
}
