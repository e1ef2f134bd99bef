/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-result-columns.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "base/sg-time.h"
#include "chart/sg-tolerance-band.h"
#include "shop/sg-shop-row.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-verdict-badge.h"

#define BAND_WIDTH 76

/* A cell of text has a main line and a smaller one below. */
typedef struct
{
  GString *main;
  GString *caption;
} CellText;

typedef struct _Column Column;

struct _Column
{
  GtkWidget *(*create) (GtkListItem *item, const Column *column);
  SgFillFunc fill;

  /* Of text */
  void (*describe) (SgShopRow *row, const SgResultDisplay *display, CellText *text);
  float xalign;
  gboolean expands;
};

#define DISPLAY_KEY "sg-result-display"

static const SgResultDisplay *
get_display (gpointer object)
{
  return g_object_get_data (object, DISPLAY_KEY);
}

static SgShopRow *
get_row (GtkListItem *item)
{
  SgShopRow *row = gtk_list_item_get_item (item);

  return row != NULL && sg_shop_row_get_kind (row) != SG_ROW_PENDING ? row : NULL;
}

static SgResult *
get_result (GtkListItem *item)
{
  return get_row (item) != NULL ? sg_shop_row_get_result (get_row (item)) : NULL;
}

static gboolean
is_event (GtkListItem *item)
{
  return get_row (item) != NULL && get_result (item) == NULL;
}

static void
append_phrase (GString *line, const char *phrase)
{
  if (!sg_text_is_empty (phrase))
    g_string_append_printf (line, "%s%s", line->len > 0 ? " · " : "", phrase);
}

static void
append_value (GString *line,
              const SgResult *result,
              const SgResultDisplay *display,
              double value,
              gboolean with_sign)
{
  SgConversion conversion = sg_units_convert (result->unit, display->unit);
  int decimals = sg_result_get_display_decimals (result) + conversion.extra_decimals;
  char number[SG_NUMBER_SIZE];

  sg_number_format_local (number, value * conversion.factor, decimals);
  g_string_append_printf (line, "%s%s", with_sign && g_ascii_isdigit (number[0]) ? "+" : "",
                          number);
}

static void
describe_time (SgShopRow *row, const SgResultDisplay *display, CellText *text)
{
  const SgResult *result = sg_shop_row_get_result (row);
  SgTime time = sg_shop_row_get_time (row) != 0 ? sg_shop_row_get_time (row) : SG_TIME_NONE;
  gboolean is_fallback =
      result != NULL && time != SG_TIME_NONE && result->time_source != SG_TIME_MEASURED;
  g_autofree char *clock = sg_time_format_local (time, "%H:%M:%S");
  g_autofree char *day = sg_time_format_local (time, "%x");
  g_autofree char *today = sg_time_format_local (g_get_real_time (), "%x");

  g_string_printf (text->main, "%s%s", is_fallback ? "≈" : "", clock);
  if (time != SG_TIME_NONE && (display->detailed || !g_str_equal (day, today)))
    g_string_assign (text->caption, day);
}

static void
describe_result_name (const SgResult *result, const SgResultDisplay *display, CellText *text)
{
  g_autofree char *label = sg_result_dup_label (result);

  g_string_assign (text->main, label);
  if (display->annotations != NULL && result->key != NULL)
    append_phrase (text->caption, g_hash_table_lookup (display->annotations, result->key));
  if (result->conflict)
    append_phrase (text->caption, _ ("Status and limits conflict"));
  if (result->reason == SG_REASON_CONTRADICTORY_LIMITS)
    append_phrase (text->caption, _ ("Limits contradict each other"));
  append_phrase (text->caption, result->part);
  append_phrase (text->caption, result->serial);
  if (display->detailed)
    append_phrase (text->caption, result->device);
}

static void
describe_name (SgShopRow *row, const SgResultDisplay *display, CellText *text)
{
  switch (sg_shop_row_get_kind (row))
    {
    case SG_ROW_RESULT:
      describe_result_name (sg_shop_row_get_result (row), display, text);
      break;
    case SG_ROW_STATE:
      g_string_printf (text->main, "— %s —",
                       sg_device_state_get_label (sg_shop_row_get_state (row)));
      break;
    case SG_ROW_GAP:
      g_string_printf (text->main, "— %s —", _ ("Gap in the data"));
      g_string_assign (text->caption, sg_gap_reason_describe (sg_shop_row_get_gap (row)->reason));
      break;
    case SG_ROW_PENDING:
      break;
    }
}

static void
describe_limits (const SgResult *result, const SgResultDisplay *display, GString *line)
{
  gboolean has_lower = !isnan (result->lower) && !result->natural_zero;
  double above = result->upper - result->nominal;

  if (has_lower && above > 0 && fabs (result->nominal - result->lower - above) < 1e-9 * above)
    append_value (g_string_append (line, "±"), result, display, above, FALSE);
  else if (has_lower && !isnan (above))
    {
      append_value (line, result, display, result->lower - result->nominal, TRUE);
      append_value (g_string_append_c (line, '/'), result, display, above, TRUE);
    }
  else if (has_lower && !isnan (result->upper))
    {
      append_value (line, result, display, result->lower, FALSE);
      append_value (g_string_append (line, "…"), result, display, result->upper, FALSE);
    }
  else if (has_lower || !isnan (result->upper))
    append_value (g_string_append (line, has_lower ? "≥ " : "≤ "), result, display,
                  has_lower ? result->lower : result->upper, FALSE);
}

static void
describe_nominal (SgShopRow *row, const SgResultDisplay *display, CellText *text)
{
  const SgResult *result = sg_shop_row_get_result (row);

  if (result == NULL)
    return;
  append_value (text->main, result, display, result->nominal, FALSE);
  describe_limits (result, display, text->caption);
}

static void
describe_actual (SgShopRow *row, const SgResultDisplay *display, CellText *text)
{
  const SgResult *result = sg_shop_row_get_result (row);

  if (result == NULL)
    return;
  append_value (text->main, result, display, result->actual, FALSE);
  if (!isnan (result->actual - result->nominal) && result->nominal != 0)
    append_value (text->caption, result, display, result->actual - result->nominal, TRUE);
  if (result->unit != NULL)
    g_string_append_printf (text->caption, " %s",
                            sg_units_convert (result->unit, display->unit).unit);
}

static GtkWidget *
create_text (GtkListItem *item, const Column *column)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign",
                                 GTK_ALIGN_CENTER, NULL);

  for (guint line = 0; line < 2; line++)
    gtk_box_append (GTK_BOX (box),
                    g_object_new (GTK_TYPE_LABEL, "xalign", (double) column->xalign,
                                  "single-line-mode", TRUE, "ellipsize",
                                  column->expands ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE,
                                  "max-width-chars", column->expands ? 10 : -1, NULL));
  gtk_widget_add_css_class (gtk_widget_get_last_child (box), "detail");
  return box;
}

static void
fill_text (GtkListItem *item, gconstpointer data)
{
  const Column *column = data;
  g_autoptr (GString) main_line = g_string_new (NULL);
  g_autoptr (GString) caption = g_string_new (NULL);
  GtkWidget *box = gtk_list_item_get_child (item);

  if (get_row (item) != NULL)
    column->describe (get_row (item), get_display (item), &(CellText){ main_line, caption });

  gtk_label_set_label (GTK_LABEL (gtk_widget_get_first_child (box)), main_line->str);
  gtk_label_set_label (GTK_LABEL (gtk_widget_get_last_child (box)), caption->str);
  gtk_widget_set_visible (gtk_widget_get_last_child (box), caption->len > 0);
  if (!is_event (item))
    gtk_widget_remove_css_class (box, "event");
  else
    gtk_widget_add_css_class (box, "event");
}

static void
check_toggled_cb (GtkCheckButton *check, GtkListItem *item)
{
  GtkSelectionModel *selection = get_display (item)->selection;

  if (gtk_check_button_get_active (check) == gtk_list_item_get_selected (item))
    return;
  if (gtk_check_button_get_active (check))
    gtk_selection_model_select_item (selection, gtk_list_item_get_position (item), FALSE);
  else
    gtk_selection_model_unselect_item (selection, gtk_list_item_get_position (item));
}

static GtkWidget *
create_check (GtkListItem *item, const Column *column)
{
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "focusable", FALSE, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (check), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Select"), -1);
  g_object_bind_property (item, "selected", check, "active", G_BINDING_SYNC_CREATE);
  g_signal_connect (check, "toggled", G_CALLBACK (check_toggled_cb), item);
  return check;
}

/* It gives a row its height, so a pending one has it too. */
static void
fill_check (GtkListItem *item, gconstpointer data)
{
  gtk_widget_set_visible (gtk_list_item_get_child (item), !is_event (item));
}

static void
paint_band (cairo_t *cr, const SgChartStyle *style, double width, double height, gpointer item)
{
  if (get_result (item) != NULL)
    sg_tolerance_band_paint (cr, style, (SgRect){ 0, 0, width, height }, get_result (item),
                             get_display (item)->warning_fraction);
}

static GtkWidget *
create_band (GtkListItem *item, const Column *column)
{
  GtkWidget *canvas =
      g_object_new (SG_TYPE_CANVAS, "content-width", BAND_WIDTH, "can-target", FALSE,
                    "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  sg_canvas_set_painter (SG_CANVAS (canvas), paint_band, item);
  return canvas;
}

static void
fill_band (GtkListItem *item, gconstpointer data)
{
  gtk_widget_queue_draw (gtk_list_item_get_child (item));
}

static GtkWidget *
create_verdict (GtkListItem *item, const Column *column)
{
  return g_object_new (SG_TYPE_VERDICT_BADGE, "valign", GTK_ALIGN_CENTER, NULL);
}

static void
fill_verdict (GtkListItem *item, gconstpointer data)
{
  GtkWidget *badge = gtk_list_item_get_child (item);

  gtk_widget_set_visible (badge, get_result (item) != NULL);
  if (get_result (item) != NULL)
    sg_verdict_badge_set (SG_VERDICT_BADGE (badge), get_result (item)->verdict, NULL);
}

static void
set_up_cb (GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
  g_object_set_data (G_OBJECT (item), DISPLAY_KEY, (gpointer) get_display (factory));
  gtk_list_item_set_child (item, column->create (item, column));
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
  sg_cell_filler_bind (get_display (factory)->filler, item, column->fill, column);
}

static void
append_column (GtkColumnView *view,
               const SgResultDisplay *display,
               const char *title,
               const Column *column)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) added = NULL;
  GtkWidget *heading;

  g_object_set_data (G_OBJECT (factory), DISPLAY_KEY, (gpointer) display);
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_cb), (gpointer) column);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cb), (gpointer) column);
  g_signal_connect_object (factory, "unbind", G_CALLBACK (sg_cell_filler_unbind), display->filler,
                           G_CONNECT_SWAPPED);

  added = gtk_column_view_column_new (title, factory);
  gtk_column_view_column_set_expand (added, column->expands);
  gtk_column_view_append_column (view, added);

  /* A column has no property for aligning its title. */
  heading = gtk_widget_get_last_child (gtk_widget_get_first_child (GTK_WIDGET (view)));
  if (column->xalign > 0 && heading != NULL)
    gtk_widget_set_halign (gtk_widget_get_first_child (heading), GTK_ALIGN_END);
}

void
sg_result_columns_install (GtkColumnView *view, const SgResultDisplay *display)
{
  static const Column check = { create_check, fill_check };
  static const Column time = { create_text, fill_text, describe_time };
  static const Column name = { create_text, fill_text, describe_name, .expands = TRUE };
  static const Column nominal = { create_text, fill_text, describe_nominal, .xalign = 1 };
  static const Column actual = { create_text, fill_text, describe_actual, .xalign = 1 };
  static const Column band = { create_band, fill_band };
  static const Column verdict = { create_verdict, fill_verdict };

  append_column (view, display, NULL, &check);
  append_column (view, display, _ ("Time"), &time);
  append_column (view, display, _ ("Feature"), &name);
  append_column (view, display, _ ("Nominal"), &nominal);
  append_column (view, display, _ ("Actual"), &actual);
  /* Translators: the heading over a picture of the tolerance band. */
  append_column (view, display, _ ("Band"), &band);
  append_column (view, display, _ ("Verdict"), &verdict);
}
