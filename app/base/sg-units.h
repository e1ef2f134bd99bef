/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_MM_PER_INCH        25.4
#define SG_MM_PER_METRE       1000.0
#define SG_RIGHT_ANGLE        90.0 /* in degrees */
#define SG_SECONDS_PER_DAY    86400.0
#define SG_SECONDS_PER_MINUTE 60.0

typedef enum
{
  SG_LENGTH_UNIT_AS_MEASURED,
  SG_LENGTH_UNIT_MM,
  SG_LENGTH_UNIT_INCH,
} SgLengthUnit;

/* Millimetres in one of the named unit ("mm", "INCH", "µm"…), or NAN if it is no known length. */
double sg_units_get_mm (const char *name);

/* How to show a value that is in unit when the user prefers display: multiply by factor, and add
 * extra_decimals. What is not a length stays as it is. */
typedef struct
{
  double factor;
  int extra_decimals;
  const char *unit; /* static, or the one passed in */
} SgConversion;

SgConversion sg_units_convert (const char *unit, SgLengthUnit display);

static inline double
sg_radians (double degrees)
{
  return degrees * (G_PI / 180);
}

static inline double
sg_degrees (double radians)
{
  return radians * (180 / G_PI);
}
