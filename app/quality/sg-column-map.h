/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-inspection.h"

/* What a column of a table of results holds. */
typedef enum
{
  SG_COLUMN_IGNORED,
  SG_COLUMN_TIME, /* with or without its date */
  SG_COLUMN_DATE,
  SG_COLUMN_DEVICE,
  SG_COLUMN_PART,
  SG_COLUMN_SERIAL,
  SG_COLUMN_FEATURE,
  SG_COLUMN_CHARACTERISTIC,
  SG_COLUMN_ACTUAL,
  SG_COLUMN_VALUES, /* values of the characteristic that the heading names; may repeat */
  SG_COLUMN_NOMINAL,
  SG_COLUMN_DEVIATION,
  SG_COLUMN_LOWER,
  SG_COLUMN_UPPER,
  SG_COLUMN_MINUS_TOLERANCE,
  SG_COLUMN_PLUS_TOLERANCE,
  SG_COLUMN_TOLERANCE,
  SG_COLUMN_BONUS,
  SG_COLUMN_UNIT,
  SG_COLUMN_STATUS,
  SG_COLUMN_OUT_OF_TOLERANCE,
  SG_COLUMN_KIND,
  SG_COLUMN_AXIS, /* which of a dimension's values the row is: X, Y, D */
  SG_COLUMN_NOMINAL_X,
  SG_COLUMN_NOMINAL_Y,
  SG_COLUMN_NOMINAL_Z,
  SG_COLUMN_MEASURED_X,
  SG_COLUMN_MEASURED_Y,
  SG_COLUMN_MEASURED_Z,
  /* What Shopgauge's own tables add, so that they read back as they were. */
  SG_COLUMN_VERDICT,
  SG_COLUMN_NATURAL_ZERO,
  SG_COLUMN_TIME_SOURCE,
  SG_COLUMN_INSTANCE,
  SG_N_COLUMN_ROLES,
} SgColumnRole;

/* Translated, for a drop-down. */
const char *sg_column_role_get_label (SgColumnRole role);

/* A preview of a table, with the role of each column as guessed from its heading and cells. Change
 * @roles, and pass it as SgInspectionOptions.columns. */
struct _SgColumnMap
{
  guint n_columns;
  GStrv headings;
  GPtrArray *rows; /* the first few, each a GStrv of @n_columns cells */
  SgColumnRole *roles;
};

/* Works on any table, also one whose headings mean nothing to us. A file of another inspection
 * format has no columns to map, and gives G_IO_ERROR_NOT_SUPPORTED. */
SgColumnMap *sg_column_map_new_for_file (const char *path, GError **error);
SgColumnMap *sg_column_map_copy (const SgColumnMap *self);
void sg_column_map_free (SgColumnMap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgColumnMap, sg_column_map_free)
