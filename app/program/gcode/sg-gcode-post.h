/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"

typedef enum
{
  SG_CONTROL_FANUC,
  SG_CONTROL_LINUXCNC,
  SG_CONTROL_SIEMENS,
} SgControl;

/* From "fanuc", "linuxcnc" or "siemens", in any case. */
gboolean sg_control_from_string (const char *text, SgControl *control);

/* The plan as a program in millimetres. A step with a problem is refused, or, with @allows_partial,
 * replaced by a program stop. Sentences for the user are added to @warnings, which may be NULL. */
char *sg_gcode_post (const SgPlan *plan,
                     SgControl control,
                     gboolean allows_partial,
                     GPtrArray *warnings,
                     GError **error);
