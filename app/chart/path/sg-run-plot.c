/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/path/sg-run-plot.h"

#include <glib/gi18n.h>

#define FINEST_RATE_HZ  100.0
#define MOST_SAMPLES    200000
#define REFERENCE_COLOR 3

/* A logged feed is a rapid if a gap in the predicted feed is within this time, and it is well above
 * the feeds around it. A program's two ends count as gaps: the way from and to the machine's home
 * is seldom in it. */
#define RAPID_REACH_S 1.5
#define RAPID_EXCESS  1.25

SgRun *
sg_run_plot_sample (const SgSimulation *simulation)
{
  static const SgRunChannel channels[] = {
    SG_RUN_X, SG_RUN_Y, SG_RUN_Z, SG_RUN_POWER, SG_RUN_SPINDLE_POWER, SG_RUN_FEED, SG_RUN_LINE
  };
  double duration = sg_simulation_get_duration (simulation);
  guint n_intervals = (guint) CLAMP (duration * FINEST_RATE_HZ, 1, MOST_SAMPLES);
  SgRun *run = sg_run_new (sg_simulation_get_plan (simulation)->name, 0);

  for (guint i = 0; i <= n_intervals; i++)
    {
      double time_s = duration * i / n_intervals;
      SgMachineState state;

      sg_simulation_get_state (simulation, time_s, &state);
      if (isnan (state.programmed_feed_mm_min))
        state.feed_mm_min = NAN;

      for (guint j = 0; j < G_N_ELEMENTS (channels); j++)
        sg_run_append (run, channels[j], time_s, sg_machine_state_get (&state, channels[j]));
    }

  return run;
}

static SgPlacedRun
get_measured (const SgRunPlotSource *source)
{
  return source->comparison != NULL
             ? (SgPlacedRun){ sg_comparison_get_measured (source->comparison), 0 }
             : source->measured;
}

static SgTrace *
get_trace (const SgRun *run, SgRunChannel channel)
{
  SgTrace *trace = run != NULL ? sg_run_get_trace (run, channel) : NULL;

  return trace != NULL && sg_trace_get_length (trace) > 0 ? trace : NULL;
}

static gboolean
is_measured (const SgRunPlotSource *source, SgRunChannel channel)
{
  return get_trace (get_measured (source).run, channel) != NULL;
}

static gboolean
is_known (const SgRunPlotSource *source, SgRunChannel channel)
{
  return is_measured (source, channel) || get_trace (source->predicted, channel) != NULL;
}

static SgRunChannel
get_power_channel (const SgRunPlotSource *source)
{
  return !is_measured (source, SG_RUN_POWER) && is_measured (source, SG_RUN_SPINDLE_POWER)
             ? SG_RUN_SPINDLE_POWER
             : SG_RUN_POWER;
}

/* Of power if there is any, and else of feed. */
static SgRunChannel
get_residual_channel (const SgRunPlotSource *source)
{
  return is_measured (source, get_power_channel (source)) ? get_power_channel (source)
                                                          : SG_RUN_FEED;
}

static SgTrace *
get_residual (const SgRunPlotSource *source)
{
  return source->comparison != NULL ? get_trace (sg_comparison_get_residuals (source->comparison),
                                                 get_residual_channel (source))
                                    : NULL;
}

static SgTrace *
get_deviation (const SgRunPlotSource *source)
{
  return source->comparison != NULL ? sg_comparison_get_deviation (source->comparison) : NULL;
}

SgRunPanels
sg_run_plot_get_available (const SgRunPlotSource *source)
{
  gboolean has_power =
      is_known (source, get_power_channel (source)) || is_measured (source, SG_RUN_SPINDLE_LOAD);

  return (has_power ? SG_RUN_PANEL_POWER : 0)
         | (is_known (source, SG_RUN_X) || is_known (source, SG_RUN_Z) ? SG_RUN_PANEL_POSITION : 0)
         | (is_known (source, SG_RUN_FEED) ? SG_RUN_PANEL_FEED : 0)
         | (get_residual (source) != NULL ? SG_RUN_PANEL_RESIDUAL : 0)
         | (get_deviation (source) != NULL ? SG_RUN_PANEL_DEVIATION : 0)
         | (is_measured (source, SG_RUN_LINE) ? SG_RUN_PANEL_LINE : 0);
}

/* With a measured run, those are the ones that it has something for. */
SgRunPanels
sg_run_plot_get_usual (const SgRunPlotSource *source)
{
  gboolean has_power = is_measured (source, get_power_channel (source));
  gboolean has_position = is_measured (source, SG_RUN_X) || is_measured (source, SG_RUN_Z);
  SgRunPanels panels = SG_RUN_PANEL_POWER | SG_RUN_PANEL_POSITION;

  if (get_measured (source).run == NULL)
    panels |= SG_RUN_PANEL_FEED;
  else if (has_power)
    panels |= SG_RUN_PANEL_RESIDUAL;
  else if (has_position)
    panels =
        SG_RUN_PANEL_POSITION | SG_RUN_PANEL_FEED
        | (is_measured (source, SG_RUN_SPINDLE_LOAD) ? SG_RUN_PANEL_POWER : SG_RUN_PANEL_DEVIATION);
  else
    panels = SG_RUN_PANEL_FEED | SG_RUN_PANEL_RESIDUAL
             | (is_measured (source, SG_RUN_SPINDLE_LOAD) ? SG_RUN_PANEL_POWER : SG_RUN_PANEL_LINE);

  return panels & sg_run_plot_get_available (source);
}

static gboolean
is_above_feeds (SgTrace *predicted, SgSample sample)
{
  double least, most;

  return !sg_trace_get_range (predicted, sample.time - RAPID_REACH_S, sample.time + RAPID_REACH_S,
                              &least, &most)
         || fabs (sample.value) > RAPID_EXCESS * most;
}

/* A copy of a trace of logged feeds, or of their residuals, with gaps for rapids. */
static SgTrace *
copy_without_rapids (SgTrace *trace, SgTrace *predicted)
{
  SgTrace *copy = sg_trace_new ();
  double rapid_s = sg_trace_get (predicted, 0).time;
  guint next = 0;

  for (guint i = 0; i < sg_trace_get_length (trace); i++)
    {
      SgSample sample = sg_trace_get (trace, i);

      for (; sg_trace_get (predicted, next).time <= sample.time + RAPID_REACH_S; next++)
        if (isnan (sg_trace_get (predicted, next).value)
            || next + 1 == sg_trace_get_length (predicted))
          rapid_s = sg_trace_get (predicted, next).time;

      sg_trace_append (copy, sample.time,
                       rapid_s >= sample.time - RAPID_REACH_S && is_above_feeds (predicted, sample)
                           ? NAN
                           : sample.value);
    }

  return copy;
}

static void
add_trace (SgPlot *plot, const SgRunPlotSource *source, SgRunChannel channel, SgCurve curve)
{
  SgTrace *predicted = channel == SG_RUN_FEED && source->comparison != NULL
                           ? get_trace (source->predicted, channel)
                           : NULL;
  g_autoptr (SgTrace) feeds = predicted != NULL && predicted != curve.trace
                                  ? copy_without_rapids (curve.trace, predicted)
                                  : NULL;

  curve.trace = feeds != NULL ? feeds : curve.trace;
  sg_plot_add_curve (plot, &curve);
}

static void
add_curve (SgPlot *plot,
           const SgRunPlotSource *source,
           SgPlacedRun placed,
           SgRunChannel channel,
           SgCurve curve)
{
  curve.trace = get_trace (placed.run, channel);
  curve.time_offset = placed.time_offset_s;
  if (curve.trace != NULL)
    add_trace (plot, source, channel, curve);
}

static void
add_references (SgPlot *plot, const SgRunPlotSource *source, SgRunChannel channel, SgCurve curve)
{
  curve.color = REFERENCE_COLOR;
  curve.faint = TRUE;
  for (guint i = 0; source->references != NULL && i < source->references->len; i++)
    {
      add_curve (plot, source, g_array_index (source->references, SgPlacedRun, i), channel, curve);
      curve.name = NULL;
    }
}

static void
add_channel (SgPlot *plot,
             const SgRunPlotSource *source,
             SgRunChannel channel,
             SgConversion conversion,
             int decimals)
{
  SgCurveShape shape =
      channel == SG_RUN_LINE || channel == SG_RUN_FEED ? SG_CURVE_STEPS : SG_CURVE_LINE;

  sg_plot_add_panel (plot, sg_run_channel_get_label (channel), conversion.unit,
                     decimals + conversion.extra_decimals);
  add_references (
      plot, source, channel,
      (SgCurve){ .name = _ ("Good part"), .shape = shape, .factor = conversion.factor });
  add_curve (plot, source, (SgPlacedRun){ source->predicted, 0 }, channel,
             (SgCurve){ .name = _ ("Predicted"),
                        .color = SG_PREDICTED_COLOR,
                        .factor = conversion.factor });
  add_curve (plot, source, get_measured (source), channel,
             (SgCurve){ .name = _ ("Measured"),
                        .color = SG_MEASURED_COLOR,
                        .shape = shape,
                        .factor = conversion.factor });
}

/* Load is a share of a rating that we do not know, so it never goes on the scale of watts. */
static void
add_power (SgPlot *plot, const SgRunPlotSource *source)
{
  SgRunChannel channel = get_power_channel (source);

  if (is_known (source, channel))
    add_channel (plot, source, channel, (SgConversion){ 0.001, 0, "kW" }, 2);
  if (!is_measured (source, channel) && is_measured (source, SG_RUN_SPINDLE_LOAD))
    add_channel (plot, source, SG_RUN_SPINDLE_LOAD, (SgConversion){ 1, 0, "%" }, 0);
}

static gboolean
moves (const SgRun *run, SgRunChannel channel)
{
  SgTrace *trace = get_trace (run, channel);
  double least, most;

  return trace != NULL && sg_trace_get_range (trace, -INFINITY, INFINITY, &least, &most)
         && most > least;
}

/* Each axis has a colour, and its prediction is a paler backdrop to what was measured. */
static void
add_position (SgPlot *plot, const SgRunPlotSource *source)
{
  static const char *const names[] = { "X", "Y", "Z" };
  static const guint colors[] = { 5, 2, 3 };
  SgConversion length = sg_units_convert ("mm", source->unit);
  SgPlacedRun measured = get_measured (source);

  sg_plot_add_panel (plot, _ ("Position"), length.unit, 3 + length.extra_decimals);
  for (int axis = 0; axis < 3; axis++)
    {
      SgRunChannel channel = SG_RUN_X + axis;
      gboolean is_backdrop = is_measured (source, channel);
      g_autofree char *name =
          /* Translators: %s is an axis, such as X. */
          g_strdup_printf (is_backdrop ? _ ("%s measured") : _ ("%s predicted"), names[axis]);

      if (channel == SG_RUN_Y && !moves (source->predicted, channel)
          && !moves (measured.run, channel))
        continue;

      add_references (plot, source, channel, (SgCurve){ .factor = length.factor });
      add_curve (plot, source, (SgPlacedRun){ source->predicted, 0 }, channel,
                 (SgCurve){ .name = is_backdrop ? NULL : name,
                            .color = colors[axis],
                            .faint = is_backdrop,
                            .factor = length.factor });
      add_curve (plot, source, measured, channel,
                 (SgCurve){ .name = name, .color = colors[axis], .factor = length.factor });
    }
}

static SgConversion
convert_feed (SgLengthUnit unit)
{
  SgConversion feed = sg_units_convert ("mm", unit);

  feed.unit = unit == SG_LENGTH_UNIT_INCH ? "in/min" : "mm/min";
  return feed;
}

static void
add_residual (SgPlot *plot, const SgRunPlotSource *source)
{
  gboolean is_feed = get_residual_channel (source) == SG_RUN_FEED;
  SgConversion conversion = is_feed ? convert_feed (source->unit) : (SgConversion){ 1, 0, "W" };

  sg_plot_add_panel (plot, is_feed ? _ ("Feed residual") : _ ("Power residual"), conversion.unit,
                     conversion.extra_decimals);
  add_trace (plot, source, get_residual_channel (source),
             (SgCurve){ .trace = get_residual (source),
                        .name = _ ("Measured − predicted"),
                        .color = REFERENCE_COLOR,
                        .factor = conversion.factor });
}

static void
add_deviation (SgPlot *plot, const SgRunPlotSource *source)
{
  SgConversion length = sg_units_convert ("mm", source->unit);

  sg_plot_add_panel (plot, _ ("Path deviation"), length.unit, 3 + length.extra_decimals);
  sg_plot_add_curve (plot, &(SgCurve){ .trace = get_deviation (source),
                                       .name = _ ("Measured"),
                                       .color = SG_MEASURED_COLOR,
                                       .factor = length.factor });
}

SgPlot *
sg_run_plot_new (const SgRunPlotSource *source, SgRunPanels panels)
{
  SgPlot *plot = sg_plot_new (SG_AXIS_NUMBERS);

  panels &= sg_run_plot_get_available (source);
  if (panels & SG_RUN_PANEL_POWER)
    add_power (plot, source);
  if (panels & SG_RUN_PANEL_POSITION)
    add_position (plot, source);
  if (panels & SG_RUN_PANEL_FEED)
    add_channel (plot, source, SG_RUN_FEED, convert_feed (source->unit), 0);
  if (panels & SG_RUN_PANEL_RESIDUAL)
    add_residual (plot, source);
  if (panels & SG_RUN_PANEL_DEVIATION)
    add_deviation (plot, source);
  if (panels & SG_RUN_PANEL_LINE)
    add_channel (plot, source, SG_RUN_LINE, (SgConversion){ 1, 0, NULL }, 0);

  return plot;
}

const char *
sg_run_panel_get_label (SgRunPanels panel)
{
  static const char *const labels[SG_N_RUN_PANELS] = {
    N_ ("Power"), N_ ("Position"), N_ ("Feed"), N_ ("Residual"), N_ ("Deviation"), N_ ("Line"),
  };

  return _ (labels[g_bit_nth_lsf (panel, -1)]);
}
