/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-plot-private.h"

#include <math.h>

static void
curve_clear (gpointer data)
{
  SgCurve *curve = data;

  sg_trace_unref (curve->trace);
  g_free ((char *) curve->name);
}

static void
panel_clear (gpointer data)
{
  SgPlotPanel *panel = data;

  g_array_unref (panel->curves);
  g_free (panel->title);
  g_free (panel->unit);
}

static void
plot_clear (gpointer data)
{
  g_array_unref (((SgPlot *) data)->panels);
}

SgPlot *
sg_plot_new (SgAxisKind time_kind)
{
  SgPlot *self = g_atomic_rc_box_new (SgPlot);

  *self = (SgPlot){
    .time_kind = time_kind,
    .panels = g_array_new (FALSE, FALSE, sizeof (SgPlotPanel)),
    .from = NAN,
    .to = NAN,
    .now = NAN,
    .cursors = { NAN, NAN },
    .highlight_from = NAN,
    .highlight_to = NAN,
  };
  g_array_set_clear_func (self->panels, panel_clear);
  return self;
}

SgPlot *
sg_plot_ref (SgPlot *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
sg_plot_unref (SgPlot *self)
{
  g_atomic_rc_box_release_full (self, plot_clear);
}

void
sg_plot_add_panel (SgPlot *self, const char *title, const char *unit, int decimals)
{
  SgPlotPanel panel = { g_strdup (title), g_strdup (unit), decimals,
                        g_array_new (FALSE, FALSE, sizeof (SgCurve)) };

  g_array_set_clear_func (panel.curves, curve_clear);
  g_array_append_val (self->panels, panel);
}

void
sg_plot_add_curve (SgPlot *self, const SgCurve *curve)
{
  SgCurve owned = *curve;

  g_return_if_fail (self->panels->len > 0);
  g_return_if_fail (curve->trace != NULL);

  owned.trace = sg_trace_ref (curve->trace);
  owned.name = g_strdup (curve->name);
  owned.factor = curve->factor != 0 ? curve->factor : 1;
  g_array_append_val (g_array_index (self->panels, SgPlotPanel, self->panels->len - 1).curves,
                      owned);
}

guint
sg_plot_get_n_panels (SgPlot *self)
{
  return self->panels->len;
}

gboolean
sg_plot_get_extent (SgPlot *self, double *from, double *to)
{
  *from = NAN;
  *to = self->now;

  for (guint i = 0; i < self->panels->len; i++)
    {
      GArray *curves = g_array_index (self->panels, SgPlotPanel, i).curves;

      for (guint j = 0; j < curves->len; j++)
        {
          const SgCurve *curve = &g_array_index (curves, SgCurve, j);

          *from = fmin (*from, sg_trace_get (curve->trace, 0).time + curve->time_offset);
          *to = fmax (*to, sg_trace_get_last (curve->trace).time + curve->time_offset);
        }
    }
  return !isnan (*from);
}

void
sg_plot_set_range (SgPlot *self, double from, double to)
{
  self->from = from;
  self->to = to;
}

void
sg_plot_get_range (SgPlot *self, double *from, double *to)
{
  *from = self->from;
  *to = self->to;

  if (!(*from < *to) && !sg_plot_get_extent (self, from, to))
    *from = *to = 0;
  if (*from == *to)
    *to += 1;
}

void
sg_plot_set_now (SgPlot *self, double time)
{
  self->now = time;
}

void
sg_plot_set_cursor (SgPlot *self, guint cursor, double time)
{
  g_return_if_fail (cursor < SG_N_CURSORS);

  self->cursors[cursor] = time;
}

double
sg_plot_get_cursor (SgPlot *self, guint cursor)
{
  g_return_val_if_fail (cursor < SG_N_CURSORS, NAN);

  return self->cursors[cursor];
}

void
sg_plot_set_highlight (SgPlot *self, double from, double to)
{
  self->highlight_from = from;
  self->highlight_to = to;
}

SgAxis
sg_plot_get_time_axis (SgPlot *self, const SgChartStyle *style, double width)
{
  SgChartFrame frame;

  sg_chart_frame_init (&frame, style, (SgRect){ .width = width });
  frame.x.kind = self->time_kind;
  sg_plot_get_range (self, &frame.x.min, &frame.x.max);
  return frame.x;
}
