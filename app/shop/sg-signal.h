/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/sg-trace.h"

typedef enum
{
  SG_SIGNAL_OTHER,
  SG_SIGNAL_POWER,        /* the whole machine's, in W */
  SG_SIGNAL_SPINDLE_LOAD, /* in %; what to show, as load, when there is no power */
  SG_SIGNAL_X,
  SG_SIGNAL_Y,
  SG_SIGNAL_Z,
} SgSignalRole;

#define SG_SIGNAL_POWER_SUM "power.sum"

/* Something that can be plotted: a data item, one axis of a three-dimensional item, or the sum of
 * a machine's wattages. It lives as long as its device. */
typedef struct
{
  char *id;   /* the data item's; "id.x" for an axis of one; SG_SIGNAL_POWER_SUM */
  char *name; /* for a legend */
  char *unit; /* a symbol, such as "W" or "mm"; nullable */
  SgSignalRole role;
  SgTrace *trace; /* its latest samples, broken where the value was unavailable or lost */
  double last;    /* NAN while unavailable */
} SgSignal;
