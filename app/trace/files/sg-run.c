/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-run.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics_double.h>

#include "base/sg-text.h"
#include "base/sg-vector.h"

#define MAX_INTERVAL_SAMPLES 2001

/* Adapters stamp the axes of one poll a few milliseconds apart. */
#define MAX_POLL_SPREAD_S 0.02
#define POLL_SPREAD_SHARE 0.4

struct _SgRun
{
  char *name;
  double origin;
  SgTrace *traces[SG_RUN_N_CHANNELS];
  GPtrArray *notes;
};

static const struct
{
  const char *key;
  const char *label;
  const char *unit;
  gboolean is_state;
} channels[SG_RUN_N_CHANNELS] = {
  [SG_RUN_X] = { "x_mm", "X", "mm" },
  [SG_RUN_Y] = { "y_mm", "Y", "mm" },
  [SG_RUN_Z] = { "z_mm", "Z", "mm" },
  [SG_RUN_POWER] = { "power_w", N_ ("Power"), "W" },
  [SG_RUN_SPINDLE_POWER] = { "spindle_power_w", N_ ("Spindle power"), "W" },
  [SG_RUN_CUTTING_POWER] = { "cutting_power_w", N_ ("Cutting power"), "W" },
  [SG_RUN_SPINDLE_LOAD] = { "spindle_load_pct", N_ ("Spindle load"), "%" },
  [SG_RUN_LINE] = { "line", N_ ("Line"), "", TRUE },
  [SG_RUN_FEED] = { "feed_mm_min", N_ ("Feed"), "mm/min" },
  [SG_RUN_SPINDLE_SPEED] = { "spindle_rpm", N_ ("Spindle speed"), "rpm" },
  [SG_RUN_TOOL] = { "tool", N_ ("Tool"), "", TRUE },
  [SG_RUN_EXECUTION] = { "execution", N_ ("Execution"), "", TRUE },
  [SG_RUN_FEED_OVERRIDE] = { "feed_override_pct", N_ ("Feed override"), "%", TRUE },
  [SG_RUN_RAPID_OVERRIDE] = { "rapid_override_pct", N_ ("Rapid override"), "%", TRUE },
  [SG_RUN_SPINDLE_OVERRIDE] = { "spindle_override_pct", N_ ("Spindle override"), "%", TRUE },
  [SG_RUN_AXIS_I] = { "axis_i", N_ ("Tool axis I"), "" },
  [SG_RUN_AXIS_J] = { "axis_j", N_ ("Tool axis J"), "" },
  [SG_RUN_AXIS_K] = { "axis_k", N_ ("Tool axis K"), "" },
};

SgRun *
sg_run_new (const char *name, double origin)
{
  SgRun *self = g_atomic_rc_box_new0 (SgRun);

  self->name = g_strdup (name);
  self->origin = origin;
  self->notes = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  return self;
}

SgRun *
sg_run_ref (SgRun *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
run_clear (gpointer data)
{
  SgRun *self = data;

  for (guint i = 0; i < SG_RUN_N_CHANNELS; i++)
    g_clear_pointer (&self->traces[i], sg_trace_unref);
  g_ptr_array_unref (self->notes);
  g_free (self->name);
}

void
sg_run_unref (SgRun *self)
{
  g_atomic_rc_box_release_full (self, run_clear);
}

const char *
sg_run_get_name (const SgRun *self)
{
  return self->name;
}

double
sg_run_get_origin (const SgRun *self)
{
  return self->origin;
}

SgRun *
sg_run_copy (const SgRun *self, double from_s, double to_s)
{
  SgRun *copy = sg_run_new (self->name, self->origin);

  for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
    {
      SgTrace *trace = self->traces[channel];
      guint first, end;

      if (trace == NULL)
        continue;

      first = MAX (sg_trace_count_until (trace, from_s), 1) - 1;
      end = sg_trace_count_until (trace, to_s);
      for (guint i = first; i < end; i++)
        {
          SgSample sample = sg_trace_get (trace, i);

          sg_run_append (copy, channel, fmax (sample.time, from_s), sample.value);
        }
    }

  for (guint i = 0; i < self->notes->len; i++)
    g_ptr_array_add (copy->notes, g_strdup (self->notes->pdata[i]));

  return copy;
}

SgTrace *
sg_run_get_trace (const SgRun *self, SgRunChannel channel)
{
  g_return_val_if_fail (channel < SG_RUN_N_CHANNELS, NULL);

  return self->traces[channel];
}

void
sg_run_set_trace (SgRun *self, SgRunChannel channel, SgTrace *trace)
{
  g_return_if_fail (channel < SG_RUN_N_CHANNELS);
  g_return_if_fail (self->traces[channel] == NULL);

  self->traces[channel] = sg_trace_ref (trace);
}

void
sg_run_append (SgRun *self, SgRunChannel channel, double time_s, double value)
{
  g_return_if_fail (channel < SG_RUN_N_CHANNELS);

  if (self->traces[channel] == NULL && isfinite (value))
    self->traces[channel] = sg_trace_new ();
  if (self->traces[channel] != NULL)
    sg_trace_append (self->traces[channel], time_s, isfinite (value) ? value : NAN);
}

gboolean
sg_run_get_span (const SgRun *self, double *start_s, double *end_s)
{
  *start_s = *end_s = NAN;

  for (guint i = 0; i < SG_RUN_N_CHANNELS; i++)
    {
      if (self->traces[i] == NULL)
        continue;
      *start_s = fmin (*start_s, sg_trace_get (self->traces[i], 0).time);
      *end_s = fmax (*end_s, sg_trace_get_last (self->traces[i]).time);
    }

  return !isnan (*start_s);
}

double
sg_run_get_value (const SgRun *self, SgRunChannel channel, double time_s)
{
  SgTrace *trace = sg_run_get_trace (self, channel);

  return trace != NULL ? sg_trace_get_value_at (trace, time_s) : NAN;
}

double
sg_run_get_interval (const SgRun *self, SgRunChannel channel)
{
  SgTrace *trace = sg_run_get_trace (self, channel);
  guint length = trace != NULL ? sg_trace_get_length (trace) : 0;
  double intervals[MAX_INTERVAL_SAMPLES];
  guint n_intervals = 0;

  for (guint i = 1; i < length; i += length / MAX_INTERVAL_SAMPLES + 1)
    {
      double interval = sg_trace_get (trace, i).time - sg_trace_get (trace, i - 1).time;

      if (interval > 0)
        intervals[n_intervals++] = interval;
    }

  return n_intervals > 0 ? gsl_stats_median (intervals, 1, n_intervals) : 0;
}

static SgSample
get_sample (SgTrace *trace, guint index)
{
  return trace != NULL ? sg_trace_get (trace, index) : (SgSample){ NAN, NAN };
}

GArray *
sg_run_list_points (const SgRun *self)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (SgRunPoint));
  SgRunPoint point = { .position = { NAN, NAN, NAN } };
  double spread = MAX_POLL_SPREAD_S;
  SgSample next[SG_N_AXES];
  guint taken[SG_N_AXES] = { 0 };

  for (int axis = 0; axis < SG_N_AXES; axis++)
    {
      double interval = sg_run_get_interval (self, SG_RUN_X + axis);

      next[axis] = get_sample (self->traces[SG_RUN_X + axis], 0);
      if (interval > 0)
        spread = fmin (spread, POLL_SPREAD_SHARE * interval);
    }

  while (!isnan (point.time_s = fmin (next[0].time, fmin (next[1].time, next[2].time))))
    {
      gboolean is_known = TRUE;

      for (int axis = 0; axis < SG_N_AXES; axis++)
        {
          SgTrace *trace = self->traces[SG_RUN_X + axis];

          if (next[axis].time <= point.time_s + spread)
            {
              sg_vector_set (&point.position, axis, next[axis].value);
              next[axis] = sg_trace_get (trace, ++taken[axis]);
            }
          is_known &= trace == NULL || !isnan (sg_vector_get (point.position, axis));
        }

      if (is_known)
        g_array_append_val (points, point);
    }

  return points;
}

const char *const *
sg_run_get_notes (const SgRun *self)
{
  return (const char *const *) self->notes->pdata;
}

void
sg_run_add_note (SgRun *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (self->notes, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

const char *
sg_run_channel_to_string (SgRunChannel channel)
{
  g_return_val_if_fail (channel < SG_RUN_N_CHANNELS, NULL);

  return channels[channel].key;
}

const char *
sg_run_channel_get_label (SgRunChannel channel)
{
  g_return_val_if_fail (channel < SG_RUN_N_CHANNELS, NULL);

  return _ (channels[channel].label);
}

const char *
sg_run_channel_get_unit (SgRunChannel channel)
{
  g_return_val_if_fail (channel < SG_RUN_N_CHANNELS, NULL);

  return channels[channel].unit;
}

gboolean
sg_run_channel_is_state (SgRunChannel channel)
{
  g_return_val_if_fail (channel < SG_RUN_N_CHANNELS, FALSE);

  return channels[channel].is_state;
}

double
sg_run_execution_parse (const char *text)
{
  static const char *const active[] = { "active", "running", "executing", "wait", NULL };
  static const char *const idle[] = { "ready", "idle", "programcompleted", "completed", NULL };
  static const char *const held[] = { "feedhold",
                                      "hold",
                                      "held",
                                      "paused",
                                      "interrupted",
                                      "stopped",
                                      "programstopped",
                                      "optionalstop",
                                      "programoptionalstop",
                                      NULL };
  g_autofree char *word = sg_text_fold (text);

  if (g_strv_contains (active, word))
    return SG_RUN_ACTIVE;
  if (g_strv_contains (idle, word))
    return SG_RUN_IDLE;

  return g_strv_contains (held, word) ? SG_RUN_HELD : NAN;
}
