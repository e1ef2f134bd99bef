/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/shop/sg-device-tile.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "chart/sg-plot-curve.h"
#include "ui/sg-device-signals.h"
#include "ui/sg-device-wording.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-notice.h"
#include "widgets/sg-verdict-badge.h"

#define SPARKLINE_SECONDS 300

struct _SgDeviceTile
{
  GtkFlowBoxChild parent_instance;

  GtkWidget *card;
  GtkLabel *name_label;
  GtkWidget *demo_tag;
  GtkLabel *state_label;
  GtkWidget *results_box;
  SgVerdictBadge *verdict_badge;
  GtkLabel *part_label;
  SgVerdictBadge *pass_count;
  SgVerdictBadge *caution_count;
  SgVerdictBadge *fail_count;
  SgCanvas *sparkline;
  SgNotice *notice;

  SgShopDevice *device;
  double painted_time; /* 0 while the device is not live */
};

G_DEFINE_FINAL_TYPE (SgDeviceTile, sg_device_tile, GTK_TYPE_FLOW_BOX_CHILD)

static char *
describe_effort (const SgSignal *signal, gboolean is_live)
{
  double value = is_live ? signal->last : NAN;
  char number[SG_NUMBER_SIZE];

  if (signal->role == SG_SIGNAL_POWER)
    return g_strdup_printf (_ ("Power %s kW"), sg_number_format_local (number, value / 1000, 1));
  return g_strdup_printf (_ ("Spindle load %s %%"), sg_number_format_local (number, value, 0));
}

static void
paint_sparkline (cairo_t *cr,
                 const SgChartStyle *style,
                 double width,
                 double height,
                 gpointer user_data)
{
  SgDeviceTile *self = user_data;
  const SgSignal *signal = sg_device_get_effort_signal (self->device);
  double caption_height = 1.6 * style->text_size;
  g_autofree char *caption = NULL;
  SgChartFrame frame = { 0 };
  double min = 0;
  double max = 0;

  if (signal == NULL)
    return;

  caption =
      describe_effort (signal, sg_device_status_is_live (sg_shop_device_get_status (self->device)));
  sg_paint_set_color (cr, style->faint_ink);
  sg_paint_text (cr, style, caption, 0, 0, SG_TEXT_BELOW, width);

  frame.x.max = sg_device_get_newest_time (self->device);
  frame.x.min = frame.x.max - SPARKLINE_SECONDS;
  if (!sg_trace_get_range (signal->trace, frame.x.min, frame.x.max, &min, &max))
    return;

  sg_chart_frame_set_area (&frame, (SgRect){ 0, caption_height, width, height - caption_height });
  sg_axis_fit (&frame.y, MIN (min, 0), MAX (max, 1), 0.05);
  sg_curve_paint (&(SgCurve){ .trace = signal->trace, .shape = SG_CURVE_STEPS, .factor = 1 }, cr,
                  style, &frame, frame.x.max);
}

static void
set_style_class (GtkWidget *widget, const char *name, gboolean wanted)
{
  if (wanted)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

static void
update_count (SgVerdictBadge *badge, const SgDeviceStatus *status, SgVerdict verdict)
{
  guint n = status->part_counts[verdict];
  /* Translators: the number of parts with each verdict. */
  g_autofree char *text =
      g_strdup_printf (verdict == SG_VERDICT_PASS      ? ngettext ("%u Pass", "%u Pass", n)
                       : verdict == SG_VERDICT_CAUTION ? ngettext ("%u Caution", "%u Caution", n)
                                                       : ngettext ("%u Fail", "%u Fail", n),
                       n);

  sg_verdict_badge_set (badge, verdict, text);
}

static void
update_results (SgDeviceTile *self, const SgDeviceStatus *status)
{
  const SgResult *shown =
      status->unacknowledged != NULL ? status->unacknowledged : status->last_part;
  g_autofree char *part = shown != NULL ? sg_result_describe_part (shown) : NULL;

  gtk_widget_set_visible (self->results_box, status->inspects);
  gtk_label_set_label (self->part_label, part);

  if (shown == NULL)
    sg_verdict_badge_set (self->verdict_badge, SG_VERDICT_NONE, _ ("No Results"));
  else if (shown->verdict == SG_VERDICT_PASS && !sg_device_status_is_live (status))
    sg_verdict_badge_set (self->verdict_badge, SG_VERDICT_NONE, _ ("No Data"));
  else
    sg_verdict_badge_set (self->verdict_badge, shown->verdict, NULL);

  update_count (self->pass_count, status, SG_VERDICT_PASS);
  update_count (self->caution_count, status, SG_VERDICT_CAUTION);
  update_count (self->fail_count, status, SG_VERDICT_FAIL);
}

/* A tile has room for the one thing that matters most. */
static void
update_notice (SgDeviceTile *self, const SgDeviceStatus *status)
{
  g_autofree char *text = NULL;
  SgNoticeLevel level = SG_NOTICE_CAUTION;

  if (sg_device_status_is_live (status) && status->conditions->len > 0)
    {
      const SgActiveCondition *condition = status->conditions->pdata[0];
      guint n_others = status->conditions->len - 1;
      g_autofree char *first = sg_active_condition_describe (condition);

      text = n_others > 0 ? g_strdup_printf (
                 ngettext ("%s, and %u more", "%s, and %u more", n_others), first, n_others)
                          : g_steal_pointer (&first);
      level = condition->level == SG_CONDITION_FAULT ? SG_NOTICE_FAULT : SG_NOTICE_CAUTION;
    }
  else if (sg_device_status_is_live (status) && status->alerts->len > 0)
    text = g_strdup (((SgDriftAlert *) status->alerts->pdata[0])->text);
  else
    {
      text = sg_device_status_describe_link (status);
      level = SG_NOTICE_INFORMATION;
    }

  sg_notice_set (self->notice, level, text);
}

static void
update_words (SgDeviceTile *self)
{
  const SgDeviceStatus *status = sg_shop_device_get_status (self->device);
  const char *headline = sg_device_status_get_headline (status);
  gboolean has_program = sg_device_status_is_live (status) && !sg_text_is_empty (status->program);
  g_autofree char *state = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  if (g_strcmp0 (gtk_label_get_label (self->name_label), status->name) != 0)
    {
      gtk_label_set_label (self->name_label, status->name);
      gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                      status->name, -1);
    }

  state = g_strjoin (" · ", headline, has_program ? status->program : NULL, NULL);
  gtk_label_set_label (self->state_label, state);
  gtk_widget_set_visible (self->demo_tag, status->is_demo);
  gtk_widget_set_visible (GTK_WIDGET (self->sparkline),
                          sg_device_get_effort_signal (self->device) != NULL);

  set_style_class (self->card, "fail", status->unacknowledged != NULL);
  set_style_class (self->card, "unreachable", status->connection == SG_CONNECTION_FAILED);
  set_style_class (self->card, "unavailable",
                   status->connection != SG_CONNECTION_FAILED
                       && status->state == SG_DEVICE_UNAVAILABLE);
  update_results (self, status);
  update_notice (self, status);
}

void
sg_device_tile_tick (SgDeviceTile *self)
{
  double time = 0;

  g_return_if_fail (SG_IS_DEVICE_TILE (self));

  update_words (self);

  if (sg_device_status_is_live (sg_shop_device_get_status (self->device)))
    time = fmax (sg_device_get_newest_time (self->device), 0);
  if (time != self->painted_time)
    gtk_widget_queue_draw (GTK_WIDGET (self->sparkline));
  self->painted_time = time;
}

static void
edit_clicked_cb (SgDeviceTile *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.edit-agent", "s",
                              sg_shop_device_get_status (self->device)->agent_url);
}

static void
sg_device_tile_finalize (GObject *object)
{
  g_object_unref (SG_DEVICE_TILE (object)->device);

  G_OBJECT_CLASS (sg_device_tile_parent_class)->finalize (object);
}

static void
sg_device_tile_class_init (SgDeviceTileClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_device_tile_finalize;

  g_type_ensure (SG_TYPE_CANVAS);
  g_type_ensure (SG_TYPE_NOTICE);
  g_type_ensure (SG_TYPE_VERDICT_BADGE);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/shop/sg-device-tile.ui");
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, card);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, caution_count);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, demo_tag);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, fail_count);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, name_label);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, notice);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, part_label);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, pass_count);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, results_box);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, sparkline);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, state_label);
  gtk_widget_class_bind_template_child (widget_class, SgDeviceTile, verdict_badge);
  gtk_widget_class_bind_template_callback (widget_class, edit_clicked_cb);
}

static void
sg_device_tile_init (SgDeviceTile *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  sg_canvas_set_painter (self->sparkline, paint_sparkline, self);
}

GtkWidget *
sg_device_tile_new (SgShopDevice *device)
{
  SgDeviceTile *self = g_object_new (SG_TYPE_DEVICE_TILE, NULL);

  self->device = g_object_ref (device);
  g_signal_connect_object (device, "changed", G_CALLBACK (update_words), self, G_CONNECT_SWAPPED);
  g_signal_connect (self, "map", G_CALLBACK (update_words), NULL);
  return GTK_WIDGET (self);
}

SgShopDevice *
sg_device_tile_get_device (SgDeviceTile *self)
{
  g_return_val_if_fail (SG_IS_DEVICE_TILE (self), NULL);

  return self->device;
}
