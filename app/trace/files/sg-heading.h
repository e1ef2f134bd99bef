/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-run.h"

#define SG_RUN_NO_CHANNEL SG_RUN_N_CHANNELS

/* What a column of a log means to a run. */
typedef struct
{
  SgRunChannel channel;   /* or SG_RUN_NO_CHANNEL */
  int rank;               /* of several columns for one channel, the highest is used */
  gboolean is_part_power; /* the watts of one drive or pump */
} SgMeaning;

/* How well a heading names the column of time, from worst to best. */
typedef enum
{
  SG_TIME_HEADING_NONE,
  SG_TIME_HEADING_DATE,
  SG_TIME_HEADING_LIKELY,
  SG_TIME_HEADING_SURE,
} SgTimeHeading;

/* Splits "Power (kW)" or "power_kw". @unit is set to NULL when the heading has none. */
char *sg_heading_split (const char *heading, char **unit);

/* What loggers and adapters usually mean by a name, without its unit. */
SgMeaning sg_heading_get_meaning (const char *name);

SgTimeHeading sg_heading_rank_as_time (const char *name);

/* The factor from @unit to the channel's own unit, or to seconds. NAN when it is no such unit. */
double sg_unit_get_channel_factor (const char *unit, SgRunChannel channel);
double sg_unit_get_seconds (const char *unit);
