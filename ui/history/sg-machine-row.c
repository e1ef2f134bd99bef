/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-machine-row.h"

#include <glib/gi18n.h>

#include "base/sg-time.h"
#include "chart/spc/sg-state-timeline.h"
#include "ui/history/sg-history-edits.h"
#include "widgets/sg-canvas.h"

struct _SgMachineRow
{
  GtkBox parent_instance;

  SgHistoryModel *model;
  const SgDeviceReview *device;
  SgStateTimeline timeline;

  GtkLabel *name_label;
  GtkLabel *figures_label;
  GtkLabel *span_label;
  GtkWidget *cycle_button;
  SgCanvas *canvas;
};

G_DEFINE_FINAL_TYPE (SgMachineRow, sg_machine_row, GTK_TYPE_BOX)

static char *
describe_durations (const SgEffectiveness *effectiveness)
{
  GString *text = g_string_new (NULL);

  for (int state = SG_DEVICE_RUNNING; state > SG_DEVICE_UNKNOWN; state--)
    if (effectiveness->seconds[state] > 0)
      {
        g_autofree char *duration = sg_time_format_duration (effectiveness->seconds[state]);

        g_string_append_printf (text, "%s%s %s", text->len > 0 ? " · " : "",
                                sg_device_state_get_label (state), duration);
      }

  return g_string_free (text, FALSE);
}

void
sg_machine_row_show (SgMachineRow *self, guint index)
{
  const SgHistorySnapshot *snapshot = sg_history_model_get_snapshot (self->model);
  const SgReview *review = snapshot->review;
  SgChartStyle style = sg_canvas_get_style (self->canvas);
  g_autofree char *figures = NULL, *durations = NULL;

  self->device = review->devices->pdata[index];
  self->timeline = (SgStateTimeline){ self->device->timeline, review->from, review->to,
                                      index + 1 == review->devices->len };
  figures = sg_device_review_describe (self->device);
  durations = describe_durations (&self->device->effectiveness);

  gtk_label_set_text (self->name_label, self->device->name);
  gtk_label_set_text (self->figures_label, figures);
  gtk_label_set_text (self->span_label, durations);
  gtk_widget_set_sensitive (self->cycle_button, sg_history_is_writable (snapshot->history));
  gtk_widget_set_size_request (GTK_WIDGET (self->canvas), -1,
                               (int) sg_state_timeline_get_height (&self->timeline, &style));
  sg_canvas_set_painter (self->canvas, sg_state_timeline_paint, &self->timeline);
}

static void
pressed_cb (SgMachineRow *self, double x)
{
  const SgStateSpan *span =
      sg_state_timeline_pick (&self->timeline, gtk_widget_get_width (GTK_WIDGET (self->canvas)), x);
  g_autofree char *from = NULL, *duration = NULL, *text = NULL;

  if (span == NULL)
    return;

  from = sg_time_format_local (span->from, "%F %T");
  duration = sg_time_format_duration (sg_time_to_seconds (span->to - span->from));
  /* Translators: a machine's state, when it began, and how long it lasted. */
  text = g_strdup_printf (_ ("%s from %s for %s"), sg_device_state_get_label (span->state), from,
                          duration);
  gtk_label_set_text (self->span_label, text);
}

static void
cycle_clicked_cb (SgMachineRow *self)
{
  sg_history_edit_ideal_cycle (self->model, GTK_WIDGET (self), self->device);
}

static void
sg_machine_row_dispose (GObject *object)
{
  g_clear_object (&SG_MACHINE_ROW (object)->model);

  G_OBJECT_CLASS (sg_machine_row_parent_class)->dispose (object);
}

static void
sg_machine_row_class_init (SgMachineRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_machine_row_dispose;

  g_type_ensure (SG_TYPE_CANVAS);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-machine-row.ui");
  gtk_widget_class_bind_template_child (widget_class, SgMachineRow, name_label);
  gtk_widget_class_bind_template_child (widget_class, SgMachineRow, figures_label);
  gtk_widget_class_bind_template_child (widget_class, SgMachineRow, span_label);
  gtk_widget_class_bind_template_child (widget_class, SgMachineRow, cycle_button);
  gtk_widget_class_bind_template_child (widget_class, SgMachineRow, canvas);
  gtk_widget_class_bind_template_callback (widget_class, pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, cycle_clicked_cb);
}

static void
sg_machine_row_init (SgMachineRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
sg_machine_row_new (SgHistoryModel *model)
{
  SgMachineRow *self = g_object_new (SG_TYPE_MACHINE_ROW, NULL);

  self->model = g_object_ref (model);

  return GTK_WIDGET (self);
}
