/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-technology.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"

#define ASSUMED_FEED_MM_PER_REVOLUTION 0.1
#define ASSUMED_RPM                    1000
#define ASSUMED_TEETH                  2
/* Past these a number is no feed or speed in any unit. */
#define SMALLEST_VALUE 1e-9
#define LARGEST_VALUE  1e9

static SgStepMeasure
get_rate (const SgStepSource *source, const SgEntity *entity, guint position, const char *name)
{
  SgStepMeasure measure = sg_step_get_measure (source, entity, position, name);

  if (measure.number != 0
      && !(fabs (measure.number) >= SMALLEST_VALUE && fabs (measure.number) <= LARGEST_VALUE))
    measure.number = NAN;
  return measure;
}

static SgStatedTechnology
read_stated (const SgStepSource *source, const SgEntity *entity)
{
  gboolean is_turning = sg_entity_is (entity, "TURNING_TECHNOLOGY");
  const SgEntity *speed = is_turning ? sg_entity_follow (entity, 3) : entity;
  gboolean is_surface = sg_entity_is (speed, "CONST_CUTTING_SPEED");

  return (SgStatedTechnology){
    .feed_rate = get_rate (source, entity, 1, "feed speed"),
    .feed_per_revolution = get_rate (source, entity, is_turning ? 4 : 0, "feed per revolution"),
    .feed_per_tooth = get_rate (source, entity, is_turning ? 0 : 5, "feed per tooth"),
    .spindle = get_rate (source, speed, is_turning ? !is_surface : 4, "rotational speed"),
    .surface_speed = get_rate (source, speed, is_turning ? is_surface : 3, "surface speed"),
    .spindle_limit = get_rate (source, speed, is_surface ? 2 : 0, "maximum rotational speed"),
    .is_synchronized =
        sg_step_says (source, entity, is_turning ? 5 : 6, NULL, "T")
        || sg_step_says (source, entity, 0, "synchronize spindle with feed", "synchronized")
        || sg_step_says (source, entity, 0, "synchronize spindle with z feed", "synchronized"),
  };
}

const SgStatedTechnology *
sg_step_technology_read (SgStepSource *source,
                         const SgEntity *owner,
                         guint position,
                         const SgTool *tool)
{
  const SgEntity *entity = sg_step_source_is_ap238 (source)
                               ? sg_ap238_find_related (owner, "MACHINING_TECHNOLOGY_RELATIONSHIP")
                               : sg_entity_follow (owner, position);
  SgStatedTechnology *stated = g_hash_table_lookup (source->technologies, entity);

  if (stated == NULL && entity != NULL)
    {
      stated = g_new (SgStatedTechnology, 1);
      *stated = read_stated (source, entity);
      stated->tool = tool;
      g_hash_table_insert (source->technologies, (gpointer) entity, stated);
    }

  return stated;
}

static double
get_length_unit (const SgStepSource *source, SgStepMeasure measure)
{
  return isnan (measure.unit.mm) ? source->length_unit : measure.unit.mm;
}

static double
get_teeth (SgStepSource *source, const SgTool *tool)
{
  if (tool != NULL && (tool->teeth > 0 || sg_tool_is_for_lathe (tool)))
    return MAX (tool->teeth, 1);

  return sg_read_options_assume_number (
      source->options, source->plan, "teeth", ASSUMED_TEETH,
      _ ("A feed is given per tooth for a tool that does not say how many it has."));
}

static void
convert_feed_rate (SgStepSource *source,
                   const char *unit,
                   SgStepMeasure rate,
                   const SgTool *tool,
                   SgTechnology *technology)
{
  if (unit == NULL || g_str_equal (unit, "declared"))
    {
      /* A "feed speed" whose unit has no time in it is per revolution. */
      technology->feed = rate.number * get_length_unit (source, rate);
      if (!isnan (rate.unit.seconds))
        technology->feed *= SG_SECONDS_PER_MINUTE / rate.unit.seconds;
      else if (!isnan (rate.unit.mm))
        technology->feed_mode = SG_FEED_PER_REVOLUTION;
      return;
    }

  technology->feed = rate.number
                     * (g_str_has_prefix (unit, "m/")    ? SG_MM_PER_METRE
                        : g_str_has_prefix (unit, "in/") ? SG_MM_PER_INCH
                                                         : 1);
  if (g_str_has_suffix (unit, "/s"))
    technology->feed *= SG_SECONDS_PER_MINUTE;
  else if (!g_str_has_suffix (unit, "/min"))
    technology->feed_mode = SG_FEED_PER_REVOLUTION;

  if (g_str_has_suffix (unit, "/tooth"))
    technology->feed *= get_teeth (source, tool);
}

static void
convert_feed (SgStepSource *source,
              const SgStepUnits *units,
              const SgStatedTechnology *stated,
              const SgTool *tool,
              SgTechnology *technology)
{
  if (stated->feed_rate.number > 0)
    {
      convert_feed_rate (source, units->feed, stated->feed_rate, tool, technology);
      return;
    }

  if (stated->feed_per_revolution.number > 0)
    technology->feed =
        stated->feed_per_revolution.number * get_length_unit (source, stated->feed_per_revolution);
  else if (stated->feed_per_tooth.number > 0)
    technology->feed = stated->feed_per_tooth.number
                       * get_length_unit (source, stated->feed_per_tooth)
                       * get_teeth (source, tool);
  technology->feed_mode = technology->feed > 0 ? SG_FEED_PER_REVOLUTION : SG_FEED_PER_MINUTE;
}

static SgSpindleDirection
get_direction (SgStepSource *source, double speed)
{
  static const char *const directions[] = { "counter-clockwise", "clockwise", NULL };
  const char *direction;

  if (speed < 0)
    return SG_SPINDLE_CLOCKWISE;

  direction = sg_read_options_assume (
      source->options, source->plan, "positive-spindle", directions[0], directions,
      _ ("By the standard a positive speed turns the spindle counter-clockwise (M4), but many files mean clockwise (M3)."));
  return g_str_equal (direction, directions[0]) ? SG_SPINDLE_COUNTER_CLOCKWISE
                                                : SG_SPINDLE_CLOCKWISE;
}

static void
convert_spindle (SgStepSource *source,
                 const SgStepUnits *units,
                 const SgStatedTechnology *stated,
                 const SgTool *tool,
                 SgTechnology *technology)
{
  const SgTool *given =
      tool != NULL ? sg_read_options_find_tool (source->options, tool->number) : NULL;
  double diameter = given != NULL ? given->diameter : tool != NULL ? tool->diameter : NAN;

  if (fabs (stated->spindle.number) > 0)
    {
      technology->spindle_speed = sg_step_units_get_rpm (units->spindle, stated->spindle);
      technology->spindle_direction = get_direction (source, stated->spindle.number);
    }
  else if (fabs (stated->surface_speed.number) > 0
           && (diameter > 0 || source->plan->machine == SG_MACHINE_LATHE))
    {
      technology->spindle_speed =
          sg_step_units_get_surface_speed (units->surface_speed, stated->surface_speed);
      technology->spindle_limit =
          sg_step_or_zero (sg_step_units_get_rpm (units->spindle, stated->spindle_limit));
      technology->spindle_mode = SG_SPINDLE_SURFACE_SPEED;
      technology->spindle_direction = get_direction (source, stated->surface_speed.number);
    }

  /* A rotating tool cuts at its own diameter, wherever it is. */
  if (technology->spindle_mode == SG_SPINDLE_SURFACE_SPEED && diameter > 0)
    {
      technology->spindle_speed = sg_technology_get_rpm (technology, diameter / 2);
      technology->spindle_mode = SG_SPINDLE_FIXED_SPEED;
      technology->spindle_limit = 0;
    }
}

SgTechnology
sg_step_technology_convert (SgStepSource *source,
                            const SgStepUnits *units,
                            const SgStatedTechnology *stated,
                            const SgTool *tool,
                            gboolean is_cutting)
{
  gboolean is_stopped = stated != NULL && stated->spindle.number == 0;
  SgTechnology technology = { 0 };

  if (stated != NULL)
    {
      technology.is_synchronized = stated->is_synchronized;
      convert_feed (source, units, stated, tool, &technology);
      convert_spindle (source, units, stated, tool, &technology);
    }
  if (!is_cutting)
    return technology;

  if (technology.feed == 0)
    {
      technology.feed_mode = SG_FEED_PER_REVOLUTION;
      technology.feed = sg_read_options_assume_number (
          source->options, source->plan, "missing-feed", ASSUMED_FEED_MM_PER_REVOLUTION,
          _ ("Some cuts give no feed, and run at this many mm per revolution."));
    }

  if (technology.spindle_direction == SG_SPINDLE_STOPPED
      && (!is_stopped || technology.feed_mode == SG_FEED_PER_REVOLUTION))
    {
      technology.spindle_direction = SG_SPINDLE_CLOCKWISE;
      technology.spindle_speed = sg_read_options_assume_number (
          source->options, source->plan, "missing-spindle", ASSUMED_RPM,
          _ ("Some cuts give no spindle speed, and run at this many rpm."));
    }

  return technology;
}
