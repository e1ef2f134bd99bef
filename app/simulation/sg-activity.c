/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-activity.h"

#include <glib/gi18n.h>

typedef struct
{
  const char *key;
  const char *label;
} Name;

static const Name activities[SG_N_ACTIVITIES] = {
  [SG_ACTIVITY_CUTTING] = { "cutting", N_ ("Cutting") },
  [SG_ACTIVITY_AIR_FEED] = { "air_feed", N_ ("Feeding in air") },
  [SG_ACTIVITY_RAPID] = { "rapid", N_ ("Rapid moves") },
  [SG_ACTIVITY_TOOL_CHANGE] = { "tool_change", N_ ("Tool changes") },
  [SG_ACTIVITY_SPINDLE_WAIT] = { "spindle_wait", N_ ("Waiting for the spindle") },
  [SG_ACTIVITY_COOLANT_WAIT] = { "coolant_wait", N_ ("Waiting for coolant") },
  [SG_ACTIVITY_DWELL] = { "dwell", N_ ("Dwells") },
  [SG_ACTIVITY_CONTROL] = { "control", N_ ("Starting, settling and ending") },
};

static const Name limits[SG_N_FEED_LIMITS] = {
  [SG_FEED_LIMIT_BLOCK_TIME] = { "block_time", N_ ("Blocks too short for the control") },
  [SG_FEED_LIMIT_CURVATURE] = { "curvature", N_ ("Tight curve") },
  [SG_FEED_LIMIT_MACHINE] = { "machine", N_ ("Faster than the machine can go") },
  [SG_FEED_LIMIT_ACCELERATION] = { "acceleration", N_ ("No room to speed up") },
};

const char *
sg_activity_to_string (SgActivity activity)
{
  g_return_val_if_fail (activity < SG_N_ACTIVITIES, NULL);

  return activities[activity].key;
}

const char *
sg_activity_get_label (SgActivity activity)
{
  g_return_val_if_fail (activity < SG_N_ACTIVITIES, NULL);

  return _ (activities[activity].label);
}

const char *
sg_feed_limit_to_string (SgFeedLimit limit)
{
  g_return_val_if_fail (limit < SG_N_FEED_LIMITS, NULL);

  return limits[limit].key;
}

const char *
sg_feed_limit_get_label (SgFeedLimit limit)
{
  g_return_val_if_fail (limit < SG_N_FEED_LIMITS, NULL);

  return _ (limits[limit].label);
}
