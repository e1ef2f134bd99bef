/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-progress.h"
#include "simulation/sg-comparison-private.h"
#include "trace/files/sg-trace-writer.h"

/* A position is compared with the legs that the tool travels within this time of it, since the
 * alignment is no finer than the log. */
#define DEVIATION_WINDOW_S 0.5
#define MAX_DEVIATION_LEGS 200
#define ON_PATH_MM         1e-5
#define TIME_ROUNDING_S    1e-4

static const SgRunChannel compared[] = {
  SG_RUN_X,
  SG_RUN_Y,
  SG_RUN_Z,
  SG_RUN_POWER,
  SG_RUN_SPINDLE_POWER,
  SG_RUN_CUTTING_POWER,
  SG_RUN_FEED,
  SG_RUN_SPINDLE_SPEED,
};

/* Whether the log shows the program running at a run time. */
static gboolean
covers (const SgComparison *self, double time_s)
{
  const SgAlignment *alignment = self->alignment;

  return time_s >= alignment->start_s && time_s <= alignment->end_s
         && !sg_holds_contain (alignment->holds, time_s);
}

/* A logged value in the program's coordinates and units. */
static double
convert (const SgComparison *self, SgRunChannel channel, double value)
{
  if (channel <= SG_RUN_Z)
    return sg_vector_get (
        sg_placement_apply (&self->alignment->placement, sg_vector (value, value, value)),
        (int) channel);

  return channel == SG_RUN_FEED ? value * self->feed_factor : value;
}

static gboolean
is_compared (SgRunChannel channel)
{
  for (guint i = 0; i < G_N_ELEMENTS (compared); i++)
    {
      if (compared[i] == channel)
        return TRUE;
    }

  return FALSE;
}

/* Power jumps, and a sample that is logged at a jump may belong to either side of it. */
static double
get_simulated (const SgComparison *self, SgRunChannel channel, double program_s, double measured)
{
  SgMachineState early, late;
  gboolean is_power = channel >= SG_RUN_POWER && channel <= SG_RUN_CUTTING_POWER;

  sg_simulation_get_state (self->simulation, program_s - (is_power ? TIME_ROUNDING_S : 0), &early);
  late = early;
  if (is_power)
    sg_simulation_get_state (self->simulation, program_s + TIME_ROUNDING_S, &late);

  /* A log of feed also shows rapids, whose way and rate are the control's own. */
  if (channel == SG_RUN_FEED && isnan (early.programmed_feed_mm_min))
    return NAN;

  return sg_machine_state_get (fabs (measured - sg_machine_state_get (&early, channel))
                                       < fabs (measured - sg_machine_state_get (&late, channel))
                                   ? &early
                                   : &late,
                               channel);
}

static void
add_sample (SgComparison *self, SgRunChannel channel, double time_s, double logged)
{
  double program_s = sg_warp_to_program (self->alignment->warp, time_s);
  double value = convert (self, channel, logged);

  sg_run_append (self->measured, channel, program_s, value);
  if (is_compared (channel))
    sg_run_append (self->residuals, channel, program_s,
                   value - get_simulated (self, channel, program_s, value));
}

static void
add_channel (SgComparison *self, SgRunChannel channel, SgTrace *trace)
{
  double start_s = self->alignment->start_s;
  guint end = sg_trace_count_until (trace, self->alignment->end_s);
  guint first = sg_trace_count_until (trace, nextafter (start_s, -INFINITY));

  if (first > 0 && !(sg_trace_get (trace, first).time == start_s))
    sg_run_append (self->measured, channel, sg_warp_to_program (self->alignment->warp, start_s),
                   convert (self, channel, sg_trace_get (trace, first - 1).value));

  for (guint i = first; i < end && !sg_is_cancelled (NULL); i++)
    {
      SgSample sample = sg_trace_get (trace, i);

      if (sg_run_channel_is_state (channel) || covers (self, sample.time))
        add_sample (self, channel, sample.time, sample.value);
    }
}

/* NAN outside feed moves: controls take their own way in rapids. */
static double
get_deviation (const SgSimulation *simulation, SgVector position, double program_s, double window_s)
{
  const SgMotion *motion = simulation->motion;
  const SgPeriod *period = sg_motion_get_period (motion, sg_motion_find_period (motion, program_s));
  guint first =
      sg_motion_get_period (motion, sg_motion_find_period (motion, program_s - window_s))->leg;
  guint last =
      sg_motion_get_period (motion, sg_motion_find_period (motion, program_s + window_s))->leg;
  double least = INFINITY;
  double fraction;

  if (period->activity != SG_ACTIVITY_AIR_FEED)
    return NAN;

  for (guint reach = 0; reach <= MAX_DEVIATION_LEGS && least > ON_PATH_MM
                        && (period->leg + reach <= last || first + reach <= period->leg);
       reach++)
    {
      if (period->leg + reach <= last)
        least = fmin (
            least, sg_route_project (simulation->route, period->leg + reach, position, &fraction));
      if (reach > 0 && first + reach <= period->leg)
        least = fmin (
            least, sg_route_project (simulation->route, period->leg - reach, position, &fraction));
    }

  return least;
}

static void
add_deviation (SgComparison *self)
{
  g_autoptr (GArray) points = sg_run_list_points (self->run);
  double window_s = DEVIATION_WINDOW_S + sg_run_get_interval (self->run, SG_RUN_X);

  self->deviation = sg_trace_new ();
  for (guint i = 0; i < points->len && !sg_is_cancelled (NULL); i++)
    {
      const SgRunPoint *point = &g_array_index (points, SgRunPoint, i);
      double program_s = sg_warp_to_program (self->alignment->warp, point->time_s);

      if (covers (self, point->time_s))
        sg_trace_append (
            self->deviation, program_s,
            get_deviation (self->simulation,
                           sg_placement_apply (&self->alignment->placement, point->position),
                           program_s, window_s));
    }
}

void
sg_comparison_make_traces (SgComparison *self)
{
  self->measured = sg_run_new (sg_run_get_name (self->run), 0);
  self->residuals = sg_run_new (sg_run_get_name (self->run), 0);

  for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
    {
      if (sg_run_get_trace (self->run, channel) != NULL)
        add_channel (self, channel, sg_run_get_trace (self->run, channel));
    }

  if (self->alignment->has_positions)
    add_deviation (self);
}

static double
get_next_time (const SgRun *run, double after_s)
{
  double next_s = NAN;

  for (SgRunChannel channel = 0; channel <= SG_RUN_SPINDLE_SPEED; channel++)
    {
      SgTrace *trace = sg_run_get_trace (run, channel);

      if (trace != NULL)
        next_s = fmin (next_s, sg_trace_get (trace, sg_trace_count_until (trace, after_s)).time);
    }

  return next_s;
}

static void
write_row (const SgComparison *self, SgTraceWriter *writer, double time_s)
{
  double program_s = sg_warp_to_program (self->alignment->warp, time_s);
  SgMachineState state;

  sg_simulation_get_state (self->simulation, program_s, &state);
  sg_trace_writer_begin_row (writer, time_s - sg_run_get_origin (self->run));
  sg_trace_writer_add_other_value (writer, program_s);
  sg_trace_writer_add_other_value (writer, state.step + 1);

  for (SgRunChannel channel = 0; channel <= SG_RUN_SPINDLE_SPEED; channel++)
    {
      double value = convert (self, channel, sg_run_get_value (self->run, channel, time_s));
      double simulated;

      if (sg_run_get_trace (self->run, channel) == NULL)
        continue;

      sg_trace_writer_add_value (writer, value, channel);
      if (!is_compared (channel))
        continue;
      simulated = get_simulated (self, channel, program_s, value);
      sg_trace_writer_add_value (writer, simulated, channel);
      sg_trace_writer_add_value (writer, value - simulated, channel);
    }

  if (self->deviation != NULL)
    sg_trace_writer_add_other_value (writer, sg_trace_get_value_at (self->deviation, program_s));
}

gboolean
sg_comparison_save_csv (const SgComparison *self, const char *path, GError **error)
{
  g_autoptr (SgTraceWriter) writer = sg_trace_writer_new ();

  sg_trace_writer_add_other_heading (writer, "program_time_s");
  sg_trace_writer_add_other_heading (writer, "step");
  for (SgRunChannel channel = 0; channel <= SG_RUN_SPINDLE_SPEED; channel++)
    {
      if (sg_run_get_trace (self->run, channel) == NULL)
        continue;

      sg_trace_writer_add_heading (writer, "", channel);
      if (!is_compared (channel))
        continue;
      sg_trace_writer_add_heading (writer, "simulated_", channel);
      sg_trace_writer_add_heading (writer, "residual_", channel);
    }
  if (self->deviation != NULL)
    sg_trace_writer_add_other_heading (writer, "deviation_mm");

  for (double time_s = get_next_time (self->run, -INFINITY); !isnan (time_s);
       time_s = get_next_time (self->run, time_s))
    {
      if (covers (self, time_s))
        write_row (self, writer, time_s);
    }

  return sg_trace_writer_save (writer, path, error);
}
