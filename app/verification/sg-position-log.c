/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "verification/sg-position-log.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"

/* Round numbers in a handful of positions are the program's, not the logger's. */
#define FEWEST_TO_SHOW_ROUNDING 50

static gboolean
is_multiple (double value, double step)
{
  return fabs (value / step - round (value / step)) < 1e-3;
}

static double
find_rounding (const GArray *points)
{
  /* In mm; the odd ones are 0.001 and 0.0001 inch. */
  static const double steps[] = { 0.1, 0.0254, 0.01, 0.00254, 0.001 };

  for (guint i = 0; i < G_N_ELEMENTS (steps) && points->len >= FEWEST_TO_SHOW_ROUNDING; i++)
    {
      guint n_rounded = 0;

      for (; n_rounded < points->len; n_rounded++)
        {
          SgVector point = g_array_index (points, SgMatchedSample, n_rounded).position;

          if (!is_multiple (point.x, steps[i]) || !is_multiple (point.y, steps[i])
              || !is_multiple (point.z, steps[i]))
            break;
        }

      /* Half a step on each of three axes. */
      if (n_rounded == points->len)
        return steps[i] * sqrt (3) / 2;
    }

  return 0;
}

static SgVector
get_tool_axis (const SgRun *run, double time_s)
{
  SgVector axis = sg_vector (sg_run_get_value (run, SG_RUN_AXIS_I, time_s),
                             sg_run_get_value (run, SG_RUN_AXIS_J, time_s),
                             sg_run_get_value (run, SG_RUN_AXIS_K, time_s));

  return sg_vector_is_finite (axis) ? axis : SG_VECTOR_ZERO;
}

static GArray *
list_moving_samples (const SgRun *run, SgMachineKind machine)
{
  g_autoptr (GArray) points = sg_run_list_points (run);
  GArray *samples = g_array_new (FALSE, FALSE, sizeof (SgMatchedSample));
  SgMatchedSample last = { .time_s = NAN, .position = SG_VECTOR_UNKNOWN };

  for (guint i = 0; i < points->len && samples->len <= SG_MAX_LOGGED_POSITIONS; i++)
    {
      const SgRunPoint *point = &g_array_index (points, SgRunPoint, i);
      SgMatchedSample sample = { .time_s = point->time_s, .position = point->position };

      if (machine == SG_MACHINE_LATHE)
        sample.position.y = 0;
      else
        sample.axis = get_tool_axis (run, point->time_s);

      if (!isfinite (sg_vector_length (sample.position)))
        continue;

      sample.interval_s = samples->len > 0 ? sample.time_s - last.time_s : 0;
      if (sg_vector_distance (sample.position, last.position) != 0
          || sg_vector_distance (sample.axis, last.axis) != 0)
        g_array_append_val (samples, sample);
      last = sample;
    }

  return samples;
}

GArray *
sg_position_log_read (const SgRun *run,
                      SgMachineKind machine,
                      gboolean x_is_diameter,
                      double *rounding,
                      GError **error)
{
  g_autoptr (GArray) samples = list_moving_samples (run, machine);

  if (samples->len < 2)
    {
      sg_set_error_at (
          error, SG_ERROR_UNSUPPORTED, sg_run_get_name (run), 0, "%s",
          machine == SG_MACHINE_LATHE
              ? _ (
                  "Verifying a cut needs the X and Z positions of a moving tool, which this run lacks.")
              : _ (
                  "Verifying a cut needs the X, Y and Z positions of a moving tool, which this run lacks."));
      return NULL;
    }

  if (samples->len > SG_MAX_LOGGED_POSITIONS)
    {
      sg_set_error_at (error, SG_ERROR_LIMIT, sg_run_get_name (run), 0,
                       _ ("The run has more than %u positions, which is too many to verify."),
                       SG_MAX_LOGGED_POSITIONS);
      return NULL;
    }

  *rounding = find_rounding (samples);
  for (guint i = 0; i < samples->len && x_is_diameter; i++)
    g_array_index (samples, SgMatchedSample, i).position.x /= 2;

  return g_steal_pointer (&samples);
}

void
sg_position_log_shift (GArray *samples, SgVector offset)
{
  for (guint i = 0; i < samples->len; i++)
    {
      SgMatchedSample *sample = &g_array_index (samples, SgMatchedSample, i);

      sample->position = sg_vector_subtract (sample->position, offset);
    }
}
