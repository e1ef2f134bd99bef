/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-read-options.h"

/* How to take the codes on which controls differ, and the modes that a program leaves open. */
typedef struct
{
  gboolean is_lathe;
  gboolean has_box_cycles;      /* a lathe on which G90, G92 and G94 are cycles, not modes */
  gboolean is_inch;             /* until the program says */
  gboolean x_is_diameter;       /* until the program says */
  gboolean dwell_is_in_seconds; /* G4 P, written without a decimal point */
  SgFeedMode feed_mode;         /* until the program says */
} SgGcodeDialect;

/* Whether @text, in UTF-8, looks like G-code. */
gboolean sg_gcode_sniff (const char *text, gsize length);

/* Infers the dialect from the codes in @text, and records in @plan each assumption that it
 * takes. */
SgGcodeDialect
sg_gcode_dialect_infer (const char *text, gsize length, const SgReadOptions *options, SgPlan *plan);
