/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/sg-axis.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-time.h"

#define MINUTE 60.0
#define HOUR   3600.0
#define DAY    86400.0

void
sg_axis_fit (SgAxis *self, double low, double high, double spare)
{
  double margin = spare * (high - low);

  if (!isfinite (high - low) || high < low)
    {
      low = 0;
      high = 1;
      margin = 0;
    }
  else if (high - low <= 1e-12 * fabs (high))
    margin = high != 0 ? 0.01 * fabs (high) : 1;

  self->min = low - margin;
  self->max = high + margin;
}

double
sg_axis_round_step (double least)
{
  double decade = pow (10, floor (log10 (least)));
  double multiple = least / decade - 1e-9;

  return decade * (multiple <= 1 ? 1 : multiple <= 2 ? 2 : multiple <= 5 ? 5 : 10);
}

static double
round_clock_step (double least)
{
  static const double steps[] = { 10,         15,          30,          MINUTE,      2 * MINUTE,
                                  5 * MINUTE, 10 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR,
                                  2 * HOUR,   3 * HOUR,    6 * HOUR,    12 * HOUR,   DAY };

  if (least <= 5)
    return sg_axis_round_step (least);
  for (guint i = 0; i < G_N_ELEMENTS (steps); i++)
    if (least <= steps[i])
      return steps[i];
  return DAY * sg_axis_round_step (least / DAY);
}

static double
get_utc_offset (double seconds)
{
  g_autoptr (GDateTime) local = sg_time_to_date_time (sg_time_from_seconds (seconds), NULL);

  return local != NULL ? sg_time_to_seconds (g_date_time_get_utc_offset (local)) : 0;
}

static void
label_clock (SgTick *tick, double step, gboolean is_midnight)
{
  SgTime time = sg_time_from_seconds (tick->value + 1e-4);
  /* Translators: a day on a time axis, as a g_date_time_format () format. */
  const char *day_format = _ ("%b %-d");
  const char *format = step >= MINUTE ? (is_midnight ? day_format : "%H:%M") : "%H:%M:%S";
  g_autofree char *text = sg_time_format_local (time, format);
  char fraction[SG_NUMBER_SIZE];

  sg_number_format_local (fraction, fmod (tick->value + 1e-4, 1), sg_number_count_decimals (step));
  g_snprintf (tick->label, sizeof tick->label, "%s%s", text, step < 1 ? fraction + 1 : "");
}

guint
sg_axis_get_ticks (const SgAxis *self, double spacing, SgTick ticks[SG_MAX_TICKS])
{
  double n_intervals = CLAMP (fabs (self->end - self->start) / spacing, 1.5, SG_MAX_TICKS - 1);
  double least = (self->max - self->min) / n_intervals;
  gboolean is_clock = self->kind == SG_AXIS_CLOCK;
  double offset, step, first;
  guint n_ticks = 0;

  if (self->kind == SG_AXIS_BARE || !(least > 0) || !isfinite (least))
    return 0;

  offset = is_clock ? get_utc_offset (self->min) : 0;
  step = is_clock ? round_clock_step (least)
                  : sg_axis_round_step (self->kind == SG_AXIS_COUNTS ? MAX (least, 1) : least);
  first = ceil ((self->min + offset) / step - 1e-9);

  for (; n_ticks < SG_MAX_TICKS; n_ticks++)
    {
      SgTick *tick = &ticks[n_ticks];

      tick->value = (first + n_ticks) * step - offset;
      if (tick->value > self->max + 1e-9 * step)
        break;

      if (is_clock)
        label_clock (tick, step, fmod (tick->value + offset, DAY) == 0);
      else
        sg_number_format_local (tick->label, tick->value, sg_number_count_decimals (step));
    }
  return n_ticks;
}
