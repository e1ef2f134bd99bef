/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/machine/sg-live-plots.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-vector.h"
#include "chart/sg-position-chart.h"
#include "ui/machine/sg-plot-options.h"
#include "ui/sg-device-signals.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-plot-view.h"

/* Faster than the eye follows a plot, and a sixth of the work of every frame. */
#define REPAINT_INTERVAL_MS 100
#define WATTS_TO_KILOWATTS  0.001

struct _SgLivePlots
{
  AdwBin parent_instance;

  SgPlotView *plot_view;
  SgCanvas *path_canvas;

  SgSession *session;
  SgShopDevice *device;
  GSignalGroup *device_signals;
  double newest_time;
  guint repaint_id;
};

G_DEFINE_FINAL_TYPE (SgLivePlots, sg_live_plots, ADW_TYPE_BIN)

static const char *const axis_names[SG_N_AXES] = { "X", "Y", "Z" };

static GSettings *
get_settings (SgLivePlots *self)
{
  return sg_session_get_settings (self->session);
}

static const SgSignal *
get_axis (SgLivePlots *self, guint axis)
{
  return sg_shop_device_get_signal_for_role (self->device, SG_SIGNAL_X + axis);
}

/* A mill is seen from above, and a lathe from the side. */
static gboolean
choose_path_axes (SgLivePlots *self, guint axes[2])
{
  double min, max;
  gboolean y_moves =
      get_axis (self, 1) != NULL
      && sg_trace_get_range (get_axis (self, 1)->trace, -INFINITY, INFINITY, &min, &max)
      && min < max;
  gboolean is_plan_view = y_moves || get_axis (self, 2) == NULL;

  axes[0] = is_plan_view ? 0 : 2;
  axes[1] = is_plan_view ? 1 : 0;
  return get_axis (self, axes[0]) != NULL && get_axis (self, axes[1]) != NULL;
}

static void
paint_path (cairo_t *cr, const SgChartStyle *style, double width, double height, gpointer user_data)
{
  SgLivePlots *self = user_data;
  g_autoptr (GPtrArray) titles = g_ptr_array_new_with_free_func (g_free);
  SgPositionChart chart;
  guint axes[2];

  if (self->device == NULL || !choose_path_axes (self, axes))
    return;

  for (guint i = 0; i < 2; i++)
    {
      const SgSignal *signal = get_axis (self, axes[i]);
      SgConversion conversion =
          sg_units_convert (signal->unit, sg_session_get_length_unit (self->session));

      g_ptr_array_add (titles, g_strdup_printf ("%s (%s)", axis_names[axes[i]],
                                                conversion.unit != NULL ? conversion.unit : "?"));
      chart.traces[i] = signal->trace;
      chart.titles[i] = titles->pdata[i];
      chart.factor = conversion.factor;
    }

  sg_plot_view_get_range (self->plot_view, &chart.from, &chart.to);
  sg_position_chart_paint (&chart, cr, style, width, height);
}

static void
add_curve (SgPlot *plot, const SgSignal *signal, const char *name, guint color, double factor)
{
  sg_plot_add_curve (plot, &(SgCurve){ .trace = signal->trace,
                                       .name = name,
                                       .color = color,
                                       .shape = SG_CURVE_STEPS,
                                       .factor = factor });
}

static void
add_effort_panel (SgLivePlots *self, SgPlot *plot)
{
  const SgSignal *signal = sg_device_get_effort_signal (self->device);

  if (signal == NULL)
    return;

  if (signal->role == SG_SIGNAL_POWER)
    sg_plot_add_panel (plot, _ ("Power"), "kW", 2);
  else
    sg_plot_add_panel (plot, _ ("Spindle load"), "%", 0);
  add_curve (plot, signal, NULL, 0, signal->role == SG_SIGNAL_POWER ? WATTS_TO_KILOWATTS : 1);
}

static void
add_position_panel (SgLivePlots *self, SgPlot *plot)
{
  gboolean has_panel = FALSE;

  for (guint axis = 0; axis < SG_N_AXES; axis++)
    {
      const SgSignal *signal = get_axis (self, axis);
      SgConversion conversion;

      if (signal == NULL)
        continue;

      conversion = sg_units_convert (signal->unit, sg_session_get_length_unit (self->session));
      if (!has_panel)
        sg_plot_add_panel (plot, _ ("Position"), conversion.unit, 2 + conversion.extra_decimals);
      has_panel = TRUE;
      add_curve (plot, signal, axis_names[axis], axis, conversion.factor);
    }
}

static void
add_chosen_panels (SgLivePlots *self, SgPlot *plot)
{
  g_auto (GStrv) ids = sg_plot_options_dup_signals (get_settings (self), self->device);

  for (guint i = 0; ids[i] != NULL; i++)
    {
      const SgSignal *signal = sg_shop_device_find_signal (self->device, ids[i]);
      SgConversion conversion;

      if (signal == NULL)
        continue;

      conversion = sg_units_convert (signal->unit, sg_session_get_length_unit (self->session));
      sg_plot_add_panel (plot, signal->name, conversion.unit, -1);
      add_curve (plot, signal, NULL, SG_N_AXES + i, conversion.factor);
    }
}

static void
repaint_cb (gpointer user_data)
{
  SgLivePlots *self = user_data;
  double newest = sg_device_get_newest_time (self->device);

  self->repaint_id = 0;
  if (newest == self->newest_time)
    return;

  self->newest_time = newest;
  sg_plot_set_now (sg_plot_view_get_plot (self->plot_view), newest);
  sg_plot_view_refresh (self->plot_view);
}

static void
device_changed_cb (SgLivePlots *self)
{
  if (self->repaint_id == 0)
    self->repaint_id = g_timeout_add_once (REPAINT_INTERVAL_MS, repaint_cb, self);
}

static void
rebuild (SgLivePlots *self)
{
  g_autoptr (SgPlot) plot = sg_plot_new (SG_AXIS_CLOCK);
  gboolean shows_path;
  guint axes[2];

  if (self->device == NULL)
    return;

  shows_path = g_settings_get_boolean (get_settings (self), "position-as-path")
               && choose_path_axes (self, axes);
  add_effort_panel (self, plot);
  if (!shows_path)
    add_position_panel (self, plot);
  add_chosen_panels (self, plot);

  sg_plot_set_now (plot, sg_device_get_newest_time (self->device));
  sg_plot_view_set_plot (self->plot_view, plot);
  gtk_widget_set_visible (GTK_WIDGET (self->plot_view), sg_plot_get_n_panels (plot) > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->path_canvas), shows_path);
  gtk_widget_set_visible (GTK_WIDGET (self), sg_plot_get_n_panels (plot) > 0 || shows_path);
}

static void
span_changed_cb (SgLivePlots *self)
{
  sg_plot_view_set_live_span (self->plot_view,
                              g_settings_get_uint (get_settings (self), "plot-span"));
  sg_plot_view_reset (self->plot_view);
}

static void
sg_live_plots_dispose (GObject *object)
{
  SgLivePlots *self = SG_LIVE_PLOTS (object);

  g_clear_handle_id (&self->repaint_id, g_source_remove);
  g_clear_object (&self->device_signals);
  g_clear_object (&self->device);
  g_clear_object (&self->session);

  G_OBJECT_CLASS (sg_live_plots_parent_class)->dispose (object);
}

static void
sg_live_plots_class_init (SgLivePlotsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_live_plots_dispose;

  g_type_ensure (SG_TYPE_CANVAS);
  g_type_ensure (SG_TYPE_PLOT_VIEW);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/machine/sg-live-plots.ui");
  gtk_widget_class_bind_template_child (widget_class, SgLivePlots, path_canvas);
  gtk_widget_class_bind_template_child (widget_class, SgLivePlots, plot_view);
}

static void
sg_live_plots_init (SgLivePlots *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->device_signals = g_signal_group_new (SG_TYPE_SHOP_DEVICE);
  g_signal_group_connect_swapped (self->device_signals, "changed", G_CALLBACK (device_changed_cb),
                                  self);
  g_signal_group_connect_swapped (self->device_signals, "signals-changed", G_CALLBACK (rebuild),
                                  self);

  sg_canvas_set_painter (self->path_canvas, paint_path, self);
  g_signal_connect_object (self->plot_view, "view-changed", G_CALLBACK (gtk_widget_queue_draw),
                           self->path_canvas, G_CONNECT_SWAPPED);
}

void
sg_live_plots_set_session (SgLivePlots *self, SgSession *session)
{
  GSettings *settings = sg_session_get_settings (session);

  g_return_if_fail (SG_IS_LIVE_PLOTS (self));

  self->session = g_object_ref (session);
  span_changed_cb (self);

  g_signal_connect_object (settings, "changed::plot-span", G_CALLBACK (span_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (settings, "changed::plotted-signals", G_CALLBACK (rebuild), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (settings, "changed::position-as-path", G_CALLBACK (rebuild), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "display-changed", G_CALLBACK (rebuild), self,
                           G_CONNECT_SWAPPED);
}

void
sg_live_plots_set_device (SgLivePlots *self, SgShopDevice *device)
{
  g_return_if_fail (SG_IS_LIVE_PLOTS (self));

  g_clear_handle_id (&self->repaint_id, g_source_remove);
  g_set_object (&self->device, device);
  g_signal_group_set_target (self->device_signals, device);
  sg_plot_view_reset (self->plot_view);
  rebuild (self);
}
