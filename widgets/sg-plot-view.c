/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "widgets/sg-plot-view.h"

#include <glib/gi18n.h>
#include <math.h>

#include "widgets/sg-canvas.h"

#define ZOOM_STEP        1.25
#define MIN_SPAN_SECONDS 0.01
#define MAX_SPAN_SECONDS (400 * 86400.0)
#define KEY_STEP         0.01 /* of the span */
#define PANEL_HEIGHT     84
#define AXIS_HEIGHT      44

struct _SgPlotView
{
  AdwBin parent_instance;

  SgCanvas *canvas;
  GtkWidget *reset_button;

  SgPlot *plot;
  double live_span;
  double from; /* NAN until the user takes over */
  double to;
  double cursors[SG_N_CURSORS];
  SgAxis gesture_axis; /* as it was when the drag or pinch began */
  double pointer_x;
};

G_DEFINE_FINAL_TYPE (SgPlotView, sg_plot_view, ADW_TYPE_BIN)

static guint time_selected_signal;
static guint view_changed_signal;

static void
apply_view (SgPlotView *self)
{
  double first, last;

  if (isnan (self->from) && self->live_span > 0 && sg_plot_get_extent (self->plot, &first, &last))
    sg_plot_set_range (self->plot, last - self->live_span, last);
  else
    sg_plot_set_range (self->plot, self->from, self->to);

  for (guint i = 0; i < SG_N_CURSORS; i++)
    sg_plot_set_cursor (self->plot, i, self->cursors[i]);
}

static void
paint (cairo_t *cr, const SgChartStyle *style, double width, double height, gpointer user_data)
{
  SgPlotView *self = user_data;

  apply_view (self);
  sg_plot_paint (cr, style, width, height, self->plot);
}

static SgAxis
get_time_axis (SgPlotView *self)
{
  SgChartStyle style = sg_canvas_get_style (self->canvas);

  apply_view (self);
  return sg_plot_get_time_axis (self->plot, &style,
                                gtk_widget_get_width (GTK_WIDGET (self->canvas)));
}

void
sg_plot_view_refresh (SgPlotView *self)
{
  g_return_if_fail (SG_IS_PLOT_VIEW (self));

  gtk_widget_set_visible (self->reset_button, !isnan (self->from) || !isnan (self->cursors[1]));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
  g_signal_emit (self, view_changed_signal, 0);
}

void
sg_plot_view_get_range (SgPlotView *self, double *from, double *to)
{
  g_return_if_fail (SG_IS_PLOT_VIEW (self));

  apply_view (self);
  sg_plot_get_range (self->plot, from, to);
}

static void
zoom_to (SgPlotView *self, double from, double to)
{
  g_return_if_fail (SG_IS_PLOT_VIEW (self));

  self->from = from;
  self->to = MAX (to, from + MIN_SPAN_SECONDS);
  sg_plot_view_refresh (self);
}

void
sg_plot_view_reset (SgPlotView *self)
{
  g_return_if_fail (SG_IS_PLOT_VIEW (self));

  self->from = self->to = self->cursors[0] = self->cursors[1] = NAN;
  sg_plot_view_refresh (self);
}

static void
zoom_about (SgPlotView *self, const SgAxis *axis, double time, double magnification)
{
  double span = axis->max - axis->min;
  double scale = CLAMP (span / magnification, MIN_SPAN_SECONDS, MAX_SPAN_SECONDS) / span;

  zoom_to (self, time - scale * (time - axis->min), time + scale * (axis->max - time));
}

static void
place_cursor (SgPlotView *self, double time, double reference)
{
  SgAxis axis = get_time_axis (self);
  double half_span = (axis.max - axis.min) / 2;
  gboolean is_outside = time < axis.min || time > axis.max;

  self->cursors[0] = time;
  self->cursors[1] = reference;

  /* A live plot holds still while it is being read. */
  if (is_outside && (self->live_span > 0 || !isnan (self->from)))
    zoom_to (self, time - half_span, time + half_span);
  else if (self->live_span > 0 && !isnan (time))
    zoom_to (self, axis.min, axis.max);
  else
    sg_plot_view_refresh (self);
}

void
sg_plot_view_select_time (SgPlotView *self, double time)
{
  g_return_if_fail (SG_IS_PLOT_VIEW (self));

  if (time != self->cursors[0])
    place_cursor (self, time, NAN);
}

static void
pick_time (SgPlotView *self, double time, double reference)
{
  SgAxis axis = get_time_axis (self);

  place_cursor (self, CLAMP (time, axis.min, axis.max), reference);
  g_signal_emit (self, time_selected_signal, 0, self->cursors[0]);
}

static void
pressed_cb (SgPlotView *self, double x, double y)
{
  SgAxis axis = get_time_axis (self);

  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  pick_time (self, sg_axis_get_value (&axis, x), self->cursors[0]);
}

static void
gesture_began_cb (SgPlotView *self)
{
  self->gesture_axis = get_time_axis (self);
}

static void
dragged_cb (SgPlotView *self, double offset_x, double offset_y, GtkGesture *drag)
{
  const SgAxis *axis = &self->gesture_axis;
  double shift = axis->min - sg_axis_get_value (axis, axis->start + offset_x);

  /* Vertical drags are left to a scrolled page. */
  if (!gtk_drag_check_threshold (GTK_WIDGET (self), 0, 0, (int) offset_x, 0))
    return;

  gtk_gesture_set_state (drag, GTK_EVENT_SEQUENCE_CLAIMED);
  zoom_to (self, axis->min + shift, axis->max + shift);
}

static void
pinched_cb (SgPlotView *self, double scale, GtkGesture *pinch)
{
  double x, y;

  if (gtk_gesture_get_bounding_box_center (pinch, &x, &y))
    zoom_about (self, &self->gesture_axis, sg_axis_get_value (&self->gesture_axis, x), scale);
}

static void
moved_cb (SgPlotView *self, double x, double y)
{
  self->pointer_x = x;
}

static gboolean
scrolled_cb (SgPlotView *self, double dx, double dy)
{
  SgAxis axis = get_time_axis (self);

  zoom_about (self, &axis, sg_axis_get_value (&axis, self->pointer_x),
              pow (ZOOM_STEP, -CLAMP (dy, -1, 1)));
  return GDK_EVENT_STOP;
}

static gboolean
key_pressed_cb (SgPlotView *self, guint key)
{
  SgAxis axis = get_time_axis (self);
  double span = axis.max - axis.min;
  double focus = isnan (self->cursors[0]) ? axis.min + span / 2 : self->cursors[0];

  switch (key)
    {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
      pick_time (self, focus + (key == GDK_KEY_Left ? -KEY_STEP : KEY_STEP) * span,
                 self->cursors[1]);
      break;
    case GDK_KEY_space:
    case GDK_KEY_Return:
      pick_time (self, focus, focus);
      break;
    case GDK_KEY_Page_Up:
    case GDK_KEY_Page_Down:
      span *= key == GDK_KEY_Page_Up ? -0.5 : 0.5;
      zoom_to (self, axis.min + span, axis.max + span);
      break;
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
      zoom_about (self, &axis, focus, ZOOM_STEP);
      break;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
      zoom_about (self, &axis, focus, 1 / ZOOM_STEP);
      break;
    case GDK_KEY_Escape:
      sg_plot_view_reset (self);
      break;
    default:
      return GDK_EVENT_PROPAGATE;
    }
  return GDK_EVENT_STOP;
}

static void
sg_plot_view_finalize (GObject *object)
{
  sg_plot_unref (SG_PLOT_VIEW (object)->plot);

  G_OBJECT_CLASS (sg_plot_view_parent_class)->finalize (object);
}

static void
sg_plot_view_class_init (SgPlotViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_plot_view_finalize;

  time_selected_signal = g_signal_new ("time-selected", SG_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_DOUBLE);
  view_changed_signal = g_signal_new ("view-changed", SG_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 0);

  g_type_ensure (SG_TYPE_CANVAS);
  gtk_widget_class_set_css_name (widget_class, "plot");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/widgets/sg-plot-view.ui");
  gtk_widget_class_bind_template_child (widget_class, SgPlotView, canvas);
  gtk_widget_class_bind_template_child (widget_class, SgPlotView, reset_button);
  gtk_widget_class_bind_template_callback (widget_class, dragged_cb);
  gtk_widget_class_bind_template_callback (widget_class, gesture_began_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, moved_cb);
  gtk_widget_class_bind_template_callback (widget_class, pinched_cb);
  gtk_widget_class_bind_template_callback (widget_class, pressed_cb);
  gtk_widget_class_bind_template_callback (widget_class, scrolled_cb);
  gtk_widget_class_bind_template_callback (widget_class, sg_plot_view_reset);
}

static void
sg_plot_view_init (SgPlotView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->plot = sg_plot_new (SG_AXIS_NUMBERS);
  sg_canvas_set_painter (self->canvas, paint, self);
  sg_plot_view_reset (self);
}

void
sg_plot_view_set_plot (SgPlotView *self, SgPlot *plot)
{
  g_autoptr (SgPlot) previous = NULL;

  g_return_if_fail (SG_IS_PLOT_VIEW (self));

  previous = self->plot;
  self->plot = plot != NULL ? sg_plot_ref (plot) : sg_plot_new (SG_AXIS_NUMBERS);
  gtk_drawing_area_set_content_height (
      GTK_DRAWING_AREA (self->canvas),
      AXIS_HEIGHT + PANEL_HEIGHT * (int) sg_plot_get_n_panels (self->plot));
  sg_plot_view_refresh (self);
}

SgPlot *
sg_plot_view_get_plot (SgPlotView *self)
{
  g_return_val_if_fail (SG_IS_PLOT_VIEW (self), NULL);

  return self->plot;
}

void
sg_plot_view_set_live_span (SgPlotView *self, double seconds)
{
  g_return_if_fail (SG_IS_PLOT_VIEW (self));

  self->live_span = seconds;
  gtk_button_set_label (GTK_BUTTON (self->reset_button),
                        seconds > 0 ? _ ("Back to Live") : _ ("Show All"));
  sg_plot_view_refresh (self);
}
