/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-column-map.h"

/* What the headings and cells of people's tables mean, in English and German. */

/* FALSE for a heading that we do not know. Some that we know are SG_COLUMN_IGNORED. */
gboolean sg_heading_get_role (const char *heading, SgColumnRole *role);

/* Whether it is a vague word such as "Name". */
gboolean sg_heading_may_name_rows (const char *heading);

/* Whether a row that begins with @cell holds limits or a summary rather than a part's values. */
gboolean sg_heading_is_row_label (const char *cell, SgColumnRole *role);

/* "Min" or "Max": a limit above the values, and a summary below them. */
gboolean sg_heading_is_extreme (const char *cell);

/* "UT" is the lower tolerance beside "OT", and the upper beside "LT". */
gboolean sg_heading_may_mean_upper (const char *heading);

/* Whether a tolerance's heading says "minus", so that a positive number is a size. */
gboolean sg_heading_says_minus (const char *heading);

/* Splits "Bore (mm)". @unit is NULL if it has none. */
char *sg_heading_dup_name (const char *heading, char **unit);

/* Empty, a dash, "n/a" and the like. */
gboolean sg_cell_is_blank (const char *cell);

/* With either decimal mark. */
gboolean sg_cell_is_number (const char *cell);

/* The number in "±0.05" or "10.01 mm", in @buffer if need be. @unit, which is nullable, gets the
 * unit or NULL. */
#define SG_CELL_SIZE 80
const char *sg_cell_trim_number (const char *cell, char buffer[SG_CELL_SIZE], const char **unit);
