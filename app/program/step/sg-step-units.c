/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-technology.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"

#define METRES_PER_FOOT 0.3048
#define AGREEMENT       0.02

/* What machines do. A reading outside these ranges is taken to be in the wrong unit. */
#define MIN_RPM                 100.0
#define MAX_RPM                 30000.0
#define MIN_SURFACE_SPEED       8.0
#define MAX_SURFACE_SPEED       900.0
#define MIN_FEED_RATE           5.0
#define MAX_FEED_RATE           30000.0
#define MAX_FEED_PER_REVOLUTION 3.0

static const char *const feed_units[] = { "declared", "m/s",    "mm/s",   "mm/min", "mm/rev",
                                          "mm/tooth", "in/min", "in/rev", NULL };
/* "by-size" is for files that mix the two: rev/s below 100, and rpm from there. */
static const char *const spindle_units[] = {
  "declared", "rev/s", "rpm", "rpm/100", "by-size", NULL
};
static const char *const surface_units[] = { "declared", "m/s", "m/min", "ft/min", NULL };

static gboolean
is_declared (const char *unit)
{
  return unit == NULL || g_str_equal (unit, "declared");
}

static double
get_minute_factor (SgStepMeasure measure)
{
  return isnan (measure.unit.seconds) ? 1 : SG_SECONDS_PER_MINUTE / measure.unit.seconds;
}

double
sg_step_units_get_rpm (const char *unit, SgStepMeasure spindle)
{
  double number = fabs (spindle.number);

  if (is_declared (unit))
    return number * get_minute_factor (spindle);
  if (g_str_equal (unit, "rev/s") || (g_str_equal (unit, "by-size") && number < MIN_RPM))
    return number * SG_SECONDS_PER_MINUTE;
  return g_str_equal (unit, "rpm/100") ? number * 100 : number;
}

double
sg_step_units_get_surface_speed (const char *unit, SgStepMeasure speed)
{
  double number = fabs (speed.number);

  if (is_declared (unit))
    return number * get_minute_factor (speed)
           * (isnan (speed.unit.mm) ? 1 : speed.unit.mm / SG_MM_PER_METRE);
  if (g_str_equal (unit, "m/s"))
    return number * SG_SECONDS_PER_MINUTE;
  return g_str_equal (unit, "ft/min") ? number * METRES_PER_FOOT : number;
}

/* By how many factors of e a value lies outside a range; 0 for what is not given. */
static double
get_excess (double value, double low, double high)
{
  return value > 0 ? MAX (MAX (log (low / value), log (value / high)), 0) : 0;
}

static double
judge_surface_unit (const GPtrArray *technologies, const char *unit)
{
  double excess = 0;

  for (guint i = 0; i < technologies->len; i++)
    {
      const SgStatedTechnology *stated = g_ptr_array_index (technologies, i);

      excess += get_excess (sg_step_units_get_surface_speed (unit, stated->surface_speed),
                            MIN_SURFACE_SPEED, MAX_SURFACE_SPEED);
    }

  return excess;
}

/* Lower is better. Agreeing with a stated cutting speed outweighs any range. */
static double
judge_spindle_unit (const GPtrArray *technologies, const char *unit, const char *surface_unit)
{
  const double agreement_bonus = 100;
  double score = 0;

  for (guint i = 0; i < technologies->len; i++)
    {
      const SgStatedTechnology *stated = g_ptr_array_index (technologies, i);
      double rpm = sg_step_units_get_rpm (unit, stated->spindle);
      double surface_speed =
          stated->tool != NULL ? G_PI * stated->tool->diameter * rpm / SG_MM_PER_METRE : NAN;

      if (fabs (surface_speed
                    / sg_step_units_get_surface_speed (surface_unit, stated->surface_speed)
                - 1)
          < AGREEMENT)
        score -= agreement_bonus;
      score += get_excess (rpm, MIN_RPM, MAX_RPM)
               + get_excess (surface_speed, MIN_SURFACE_SPEED, MAX_SURFACE_SPEED)
               + get_excess (sg_step_units_get_rpm (unit, stated->spindle_limit), MIN_RPM, MAX_RPM);
    }

  return score;
}

/* The best of the units for undeclared speeds, the standard's if none is clearly better. */
static const char *
choose_spindle_unit (const GPtrArray *technologies, const char *surface_unit, double *best_score)
{
  const char *best = NULL;

  for (guint i = 1; spindle_units[i] != NULL; i++)
    {
      double score = judge_spindle_unit (technologies, spindle_units[i], surface_unit);

      if (best == NULL || score < *best_score - AGREEMENT)
        {
          best = spindle_units[i];
          *best_score = score;
        }
    }

  return best;
}

/* The largest of one kind of value, at @offset in each technology; its number is 0 without any. */
static SgStepMeasure
find_largest (const GPtrArray *technologies, gsize offset)
{
  SgStepMeasure largest = { 0, { NAN, NAN, NAN } };

  for (guint i = 0; i < technologies->len; i++)
    {
      SgStepMeasure measure =
          G_STRUCT_MEMBER (SgStepMeasure, g_ptr_array_index (technologies, i), offset);

      if (fabs (measure.number) > largest.number)
        largest = (SgStepMeasure){ fabs (measure.number), measure.unit };
    }

  return largest;
}

#define LARGEST(technologies, member)                                                              \
  find_largest (technologies, G_STRUCT_OFFSET (SgStatedTechnology, member))

/* A declared unit that is believed is no assumption, unless the user has overridden it. */
static const char *
assume_unit (SgStepSource *source,
             const char *key,
             const char *guess,
             const char *const *units,
             const char *description)
{
  if (guess == NULL && !g_hash_table_contains (source->options->overrides, key))
    return NULL;

  return sg_read_options_assume (source->options, source->plan, key,
                                 guess != NULL ? guess : units[0],
                                 sg_step_source_is_ap238 (source) ? units : units + 1, description);
}

static const char *
infer_surface_unit (SgStepSource *source, const GPtrArray *technologies)
{
  SgStepMeasure largest = LARGEST (technologies, surface_speed);
  double as_standard = judge_surface_unit (technologies, "m/s");
  double per_minute = judge_surface_unit (technologies, "m/min");
  double spindle_as_standard = 0;
  double spindle_per_minute = 0;

  if (largest.number == 0)
    return NULL;

  if (!isnan (largest.unit.mm))
    return assume_unit (
        source, "cutting-speed-unit",
        sg_step_units_get_surface_speed (NULL, largest) < 1 && as_standard == 0 ? "m/s" : NULL,
        surface_units,
        _ ("In their declared unit the cutting speeds would be far too low for any machine."));

  choose_spindle_unit (technologies, "m/s", &spindle_as_standard);
  choose_spindle_unit (technologies, "m/min", &spindle_per_minute);
  return assume_unit (
      source, "cutting-speed-unit",
      as_standard + spindle_as_standard <= per_minute + spindle_per_minute ? "m/s" : "m/min",
      surface_units,
      _ ("The file does not give the unit of its cutting speeds. The standard’s is m/s."));
}

static const char *
infer_spindle_unit (SgStepSource *source, const GPtrArray *technologies, const char *surface_unit)
{
  SgStepMeasure largest = LARGEST (technologies, spindle);
  double score = 0;

  if (largest.number == 0)
    largest = LARGEST (technologies, spindle_limit);
  if (largest.number == 0)
    return NULL;

  return assume_unit (
      source, "spindle-unit",
      isnan (largest.unit.seconds) ? choose_spindle_unit (technologies, surface_unit, &score)
                                   : NULL,
      spindle_units,
      _ ("The unit of the spindle speeds is judged from the tools and cutting speeds. The standard’s is rev/s."));
}

/* Small numbers are as likely in m/s as in mm/rev, so the file's other units decide. */
static const char *
infer_feed_unit (SgStepSource *source, const GPtrArray *technologies, gboolean follows_standard)
{
  SgStepMeasure largest = LARGEST (technologies, feed_rate);
  double as_standard = largest.number * SG_MM_PER_METRE * SG_SECONDS_PER_MINUTE;
  gboolean can_be_standard = as_standard >= MIN_FEED_RATE && as_standard <= MAX_FEED_RATE;
  gboolean is_in_inches = source->length_unit == SG_MM_PER_INCH;
  const char *guess;

  if (largest.number == 0)
    return NULL;

  if (!isnan (largest.unit.mm))
    {
      double declared = largest.number * largest.unit.mm * get_minute_factor (largest);

      if (declared > MAX_FEED_RATE)
        sg_plan_warn (
            source->plan, 0,
            _ ("In its declared unit the feed reaches %.0f mm/min. Check that the file’s units are right."),
            declared);
      guess = largest.unit.seconds == 1 && declared < 2 * MIN_FEED_RATE && can_be_standard ? "m/s"
                                                                                           : NULL;
      return assume_unit (
          source, "feed-unit", guess, feed_units,
          _ ("In their declared unit the feeds would be far too low for any machine."));
    }

  if (follows_standard && can_be_standard)
    guess = "m/s";
  else if (largest.number * source->length_unit <= MAX_FEED_PER_REVOLUTION)
    guess = is_in_inches ? "in/rev" : "mm/rev";
  else
    guess = is_in_inches ? "in/min" : "mm/min";

  return assume_unit (
      source, "feed-unit", guess, feed_units,
      _ ("The unit of the feeds is judged from their size and from the file’s other units. The standard’s is m/s."));
}

SgStepUnits
sg_step_units_infer (SgStepSource *source)
{
  g_autoptr (GPtrArray) technologies = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer stated;
  SgStepUnits units;

  g_hash_table_iter_init (&iter, source->technologies);
  while (g_hash_table_iter_next (&iter, NULL, &stated))
    g_ptr_array_add (technologies, stated);

  units.surface_speed = infer_surface_unit (source, technologies);
  units.spindle = infer_spindle_unit (source, technologies, units.surface_speed);
  units.feed = infer_feed_unit (
      source, technologies,
      (units.spindle == NULL || g_str_equal (units.spindle, "rev/s"))
          && (units.surface_speed == NULL || g_str_equal (units.surface_speed, "m/s")));
  return units;
}
