/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What a machine spends time on. */
typedef enum
{
  SG_ACTIVITY_CUTTING,
  SG_ACTIVITY_AIR_FEED,
  SG_ACTIVITY_RAPID,
  SG_ACTIVITY_TOOL_CHANGE,
  SG_ACTIVITY_SPINDLE_WAIT,
  SG_ACTIVITY_COOLANT_WAIT,
  SG_ACTIVITY_DWELL,
  SG_ACTIVITY_CONTROL, /* starting and ending the program, and settling at stops */
  SG_N_ACTIVITIES,
} SgActivity;

/* Why a block does not reach its programmed feed. */
typedef enum
{
  SG_FEED_LIMIT_BLOCK_TIME,
  SG_FEED_LIMIT_CURVATURE,
  SG_FEED_LIMIT_MACHINE,
  SG_FEED_LIMIT_ACCELERATION,
  SG_N_FEED_LIMITS,
} SgFeedLimit;

/* A key for scripts, and a translated label. */
const char *sg_activity_to_string (SgActivity activity);
const char *sg_activity_get_label (SgActivity activity);
const char *sg_feed_limit_to_string (SgFeedLimit limit);
const char *sg_feed_limit_get_label (SgFeedLimit limit);
