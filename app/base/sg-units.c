/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-units.h"

#include <math.h>

static const struct
{
  double mm;
  const char *names[8];
} lengths[] = {
  { 1, { "mm", "millimeter", "millimetre", "millimeters", "millimetres", "millimeter_3d" } },
  { SG_MM_PER_INCH, { "in", "inch", "inches", "inch_3d", "\"", "zoll" } },
  { 1e-3, { "µm", "μm", "um", "micron", "microns", "micrometer", "micrometre" } },
  { 10, { "cm", "centimeter", "centimetre" } },
  { 1e3, { "m", "meter", "metre", "meters", "metres" } },
};

double
sg_units_get_mm (const char *name)
{
  for (guint i = 0; name != NULL && i < G_N_ELEMENTS (lengths); i++)
    for (guint j = 0; lengths[i].names[j] != NULL; j++)
      if (g_ascii_strcasecmp (name, lengths[i].names[j]) == 0)
        return lengths[i].mm;
  return NAN;
}

SgConversion
sg_units_convert (const char *unit, SgLengthUnit display)
{
  double mm = sg_units_get_mm (unit);
  gboolean to_inch = display == SG_LENGTH_UNIT_INCH;
  double factor = to_inch ? mm / SG_MM_PER_INCH : mm;

  if (display == SG_LENGTH_UNIT_AS_MEASURED || isnan (mm))
    return (SgConversion){ 1, 0, unit };
  return (SgConversion){ factor, (int) lround (-log10 (factor)), to_inch ? "in" : "mm" };
}
