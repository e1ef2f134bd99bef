/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/spc/sg-control-chart-view.h"

#include <math.h>

#include "widgets/sg-canvas.h"

#define ZOOM_STEP             1.4
#define FEWEST_POINTS_IN_VIEW 8

struct _SgControlChartView
{
  AdwBin parent_instance;

  SgCanvas *canvas;
  GtkWidget *show_all_button;
  SgControlPlot plot;
  SgAxis gesture_axis; /* as it was when a drag or pinch began */
};

G_DEFINE_FINAL_TYPE (SgControlChartView, sg_control_chart_view, ADW_TYPE_BIN)

static guint point_selected_signal;

static int
count_points (SgControlChartView *self)
{
  return self->plot.series != NULL ? (int) self->plot.series->analysis->n_subgroups : 0;
}

static SgAxis
get_axis (SgControlChartView *self)
{
  SgChartStyle style = sg_canvas_get_style (self->canvas);

  if (self->plot.series == NULL)
    return (SgAxis){ .max = 1, .end = 1 };

  return sg_control_plot_get_axis (&self->plot, &style,
                                   gtk_widget_get_width (GTK_WIDGET (self->canvas)));
}

static void
set_view (SgControlChartView *self, double from, double span)
{
  int n_points = count_points (self);
  gboolean shows_all;

  span = MAX (span, FEWEST_POINTS_IN_VIEW);
  shows_all = span >= n_points;
  self->plot.from = shows_all ? 0 : CLAMP (from, 0.5, n_points + 0.5 - span);
  self->plot.to = shows_all ? 0 : self->plot.from + span;
  gtk_widget_set_visible (self->show_all_button, !shows_all);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

/* About the selected point if there is one, and otherwise the middle. */
static void
zoom (SgControlChartView *self, SgAxis axis, double factor)
{
  double pivot = self->plot.selected != SG_NO_POINT
                     ? CLAMP (self->plot.selected + 1, axis.min, axis.max)
                     : (axis.min + axis.max) / 2;
  double span = MAX ((axis.max - axis.min) / factor, FEWEST_POINTS_IN_VIEW);

  set_view (self, pivot - (pivot - axis.min) * span / (axis.max - axis.min), span);
}

void
sg_control_chart_view_show_all (SgControlChartView *self)
{
  g_return_if_fail (SG_IS_CONTROL_CHART_VIEW (self));

  set_view (self, 0, INFINITY);
}

void
sg_control_chart_view_select (SgControlChartView *self, int point)
{
  g_return_if_fail (SG_IS_CONTROL_CHART_VIEW (self));
  g_return_if_fail (point >= SG_NO_POINT && point < count_points (self));

  self->plot.selected = point;
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
  g_signal_emit (self, point_selected_signal, 0);
}

int
sg_control_chart_view_get_selected (SgControlChartView *self)
{
  g_return_val_if_fail (SG_IS_CONTROL_CHART_VIEW (self), SG_NO_POINT);

  return self->plot.selected;
}

void
sg_control_chart_view_set_series (SgControlChartView *self, const SgSeries *series)
{
  g_return_if_fail (SG_IS_CONTROL_CHART_VIEW (self));

  self->plot.series = series;
  self->plot.selected = SG_NO_POINT;
  sg_canvas_set_painter (self->canvas, series != NULL ? sg_control_plot_paint : NULL, &self->plot);
  set_view (self, self->plot.from,
            self->plot.to > self->plot.from ? self->plot.to - self->plot.from : INFINITY);
}

static void
pressed_cb (SgControlChartView *self, double x)
{
  SgChartStyle style = sg_canvas_get_style (self->canvas);

  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  if (self->plot.series != NULL)
    sg_control_chart_view_select (
        self, sg_control_plot_pick (&self->plot, &style,
                                    gtk_widget_get_width (GTK_WIDGET (self->canvas)), x));
}

static void
move_selection (SgControlChartView *self, int point)
{
  SgAxis axis = get_axis (self);

  if (count_points (self) == 0)
    return;

  point = CLAMP (point, 0, count_points (self) - 1);
  if (point + 1 < axis.min || point + 1 > axis.max)
    set_view (self, point + 1 - (axis.max - axis.min) / 2, axis.max - axis.min);
  sg_control_chart_view_select (self, point);
}

static gboolean
key_pressed_cb (SgControlChartView *self, guint key)
{
  int selected = self->plot.selected;

  if (key == GDK_KEY_Left || key == GDK_KEY_End)
    move_selection (self, key == GDK_KEY_End || selected == SG_NO_POINT ? G_MAXINT : selected - 1);
  else if (key == GDK_KEY_Right || key == GDK_KEY_Home)
    move_selection (self, key == GDK_KEY_Home ? 0 : selected + 1);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    zoom (self, get_axis (self), ZOOM_STEP);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    zoom (self, get_axis (self), 1 / ZOOM_STEP);
  else if (key == GDK_KEY_Escape)
    {
      sg_control_chart_view_show_all (self);
      sg_control_chart_view_select (self, SG_NO_POINT);
    }
  else
    return GDK_EVENT_PROPAGATE;

  return GDK_EVENT_STOP;
}

/* The wheel alone scrolls the page that the chart is on. */
static gboolean
scrolled_cb (SgControlChartView *self, double dx, double dy, GtkEventController *controller)
{
  if (!(gtk_event_controller_get_current_event_state (controller) & GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;

  zoom (self, get_axis (self), pow (ZOOM_STEP, -CLAMP (dy, -1, 1)));

  return GDK_EVENT_STOP;
}

static void
gesture_began_cb (SgControlChartView *self)
{
  self->gesture_axis = get_axis (self);
}

static void
dragged_cb (SgControlChartView *self, double offset_x)
{
  const SgAxis *axis = &self->gesture_axis;

  set_view (self, sg_axis_get_value (axis, axis->start - offset_x), axis->max - axis->min);
}

static void
pinched_cb (SgControlChartView *self, double scale)
{
  zoom (self, self->gesture_axis, scale);
}

static void
sg_control_chart_view_class_init (SgControlChartViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  point_selected_signal = g_signal_new ("point-selected", SG_TYPE_CONTROL_CHART_VIEW,
                                        G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  g_type_ensure (SG_TYPE_CANVAS);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/spc/sg-control-chart-view.ui");
  gtk_widget_class_bind_template_child (widget_class, SgControlChartView, canvas);
  gtk_widget_class_bind_template_child (widget_class, SgControlChartView, show_all_button);
  gtk_widget_class_bind_template_callback (widget_class, pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, scrolled_cb);
  gtk_widget_class_bind_template_callback (widget_class, gesture_began_cb);
  gtk_widget_class_bind_template_callback (widget_class, dragged_cb);
  gtk_widget_class_bind_template_callback (widget_class, pinched_cb);
  gtk_widget_class_bind_template_callback (widget_class, sg_control_chart_view_show_all);
}

static void
sg_control_chart_view_init (SgControlChartView *self)
{
  self->plot.selected = SG_NO_POINT;
  gtk_widget_init_template (GTK_WIDGET (self));
}
