/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "trace/files/sg-recording.h"

/* No machine tool peaks below this many watts, nor above this many kilowatts. */
#define WATTS_OR_KILOWATTS 100.0

static gboolean
is_power (SgRunChannel channel)
{
  return channel == SG_RUN_POWER || channel == SG_RUN_SPINDLE_POWER
         || channel == SG_RUN_CUTTING_POWER;
}

/* A unit that does not suit the name overrules it: "Power (%)" is a load. */
static SgRunChannel
get_channel (const SgColumn *column)
{
  SgRunChannel channel = column->meaning.channel;

  if (channel == SG_RUN_NO_CHANNEL || column->is_text != (channel == SG_RUN_EXECUTION))
    return SG_RUN_NO_CHANNEL;
  if (column->unit == NULL || !isnan (sg_unit_get_channel_factor (column->unit, channel)))
    return channel;
  if (is_power (channel) && !isnan (sg_unit_get_channel_factor (column->unit, SG_RUN_SPINDLE_LOAD)))
    return SG_RUN_SPINDLE_LOAD;

  return SG_RUN_NO_CHANNEL;
}

/* Of two spindles or paths with equal claims, the busier is the one at work. */
static const SgColumn *
choose_column (const SgRecording *self, SgRunChannel channel)
{
  const SgColumn *best = NULL;

  for (guint i = 0; i < self->columns->len; i++)
    {
      const SgColumn *column = g_ptr_array_index (self->columns, i);

      if (get_channel (column) != channel)
        continue;
      if (best == NULL || column->meaning.rank > best->meaning.rank
          || (column->meaning.rank == best->meaning.rank
              && sg_trace_get_length (column->trace) > sg_trace_get_length (best->trace)))
        best = column;
    }

  return best;
}

static double
get_factor (const SgRecording *self, const SgColumn *column, SgRunChannel channel, SgRun *run)
{
  const char *unit = sg_run_channel_get_unit (channel);
  double low, high;

  if (column->unit != NULL)
    return sg_unit_get_channel_factor (column->unit, channel);
  if (channel > SG_RUN_Z && channel != SG_RUN_FEED && !is_power (channel))
    return 1;

  if (channel == SG_RUN_FEED && self->is_mtconnect)
    unit = "mm/s";
  else if (is_power (channel)
           && sg_trace_get_range (column->trace, -INFINITY, INFINITY, &low, &high)
           && high < WATTS_OR_KILOWATTS)
    unit = "kW";

  sg_run_add_note (run, _ ("“%s” has no unit, so it is taken to be in %s."), column->name, unit);
  return sg_unit_get_channel_factor (unit, channel);
}

static void
add_channel (SgRun *run,
             SgRunChannel channel,
             const SgColumn *column,
             double factor,
             double time_factor)
{
  guint length = sg_trace_get_length (column->trace);

  if (factor == 1 && time_factor == 1 && !column->is_text)
    {
      sg_run_set_trace (run, channel, column->trace);
      return;
    }

  for (guint i = 0; i < length; i++)
    {
      SgSample sample = sg_trace_get (column->trace, i);

      if (column->is_text && !isnan (sample.value))
        sample.value =
            sg_run_execution_parse (sg_trace_get_state_name (column->trace, sample.value));
      sg_run_append (run, channel, sample.time * time_factor, sample.value * factor);
    }
}

static gboolean
is_constant (const SgColumn *column)
{
  double low, high;

  return sg_trace_get_range (column->trace, -INFINITY, INFINITY, &low, &high) && low == high;
}

static double
get_next_time (GPtrArray *columns, double after_s)
{
  double next = NAN;

  for (guint i = 0; i < columns->len; i++)
    {
      const SgColumn *column = g_ptr_array_index (columns, i);

      next = fmin (
          next, sg_trace_get (column->trace, sg_trace_count_until (column->trace, after_s)).time);
    }

  return next;
}

/* Some agents give the main body's constant power under the device's name, beside that of each
 * drive. */
static gboolean
add_sum_of_parts (const SgRecording *self, const SgColumn *base, SgRun *run)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  if (!self->is_mtconnect || !is_constant (base))
    return FALSE;

  for (guint i = 0; i < self->columns->len; i++)
    {
      SgColumn *column = g_ptr_array_index (self->columns, i);

      if (column == base || (column->meaning.is_part_power && !column->is_text))
        g_ptr_array_add (parts, column);
    }
  if (parts->len < 2)
    return FALSE;

  for (double time_s = get_next_time (parts, -INFINITY); !isnan (time_s);
       time_s = get_next_time (parts, time_s))
    {
      double sum = 0;

      for (guint i = 0; i < parts->len; i++)
        sum += sg_trace_get_value_at (((SgColumn *) parts->pdata[i])->trace, time_s);
      sg_run_append (run, SG_RUN_POWER, time_s, sum);
    }

  sg_run_add_note (
      run,
      _ ("“%s” never changes, so the machine’s power is taken as that plus the power of its parts."),
      base->name);
  return TRUE;
}

static double
get_origin (const SgRecording *self)
{
  return self->is_dated ? get_next_time (self->columns, -INFINITY) : 0;
}

SgRun *
sg_recording_to_run (const SgRecording *self, double rate_hz, GError **error)
{
  g_autoptr (SgRun) run = sg_run_new (self->name, get_origin (self));
  double start_s, end_s;

  if (self->counts_rows && !(rate_hz > 0))
    {
      sg_set_error_at (
          error, SG_ERROR_AMBIGUOUS, self->name, 0,
          _ ("It has no column of time. Add one called “time_s”, or give the rate of its rows."));
      return NULL;
    }

  for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
    {
      const SgColumn *column = choose_column (self, channel);

      if (column != NULL && !(channel == SG_RUN_POWER && add_sum_of_parts (self, column, run)))
        add_channel (run, channel, column, get_factor (self, column, channel, run),
                     self->counts_rows ? 1 / rate_hz : 1);
    }

  if (!sg_run_get_span (run, &start_s, &end_s))
    {
      sg_set_error_at (
          error, SG_ERROR_UNSUPPORTED, self->name, 0,
          _ ("None of its signals is a position, a power, a line or a feed. Headings such as “x_mm”, “power_w” and “line” are understood."));
      return NULL;
    }

  return g_steal_pointer (&run);
}
