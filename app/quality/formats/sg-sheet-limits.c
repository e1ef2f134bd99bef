/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-sheet-limits.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "quality/formats/sg-headings.h"
#include "quality/sg-vocabulary.h"

void
sg_sheet_limits_init (SgSheetLimits *self, SgCells *cells)
{
  *self = (SgSheetLimits){ cells };
  for (guint role = 0; role < SG_N_COLUMN_ROLES; role++)
    self->labelled_rows[role] = -1;
}

void
sg_sheet_limits_survey (SgSheetLimits *self, guint row)
{
  double minus, plus;

  if (!sg_cell_is_number (sg_cells_get_role_text (self->cells, row, SG_COLUMN_MINUS_TOLERANCE)))
    return;

  minus = sg_cells_get_number (self->cells, row, self->cells->columns[SG_COLUMN_MINUS_TOLERANCE]);
  plus = sg_sheet_limits_get_number (self, row, 0, SG_COLUMN_PLUS_TOLERANCE);
  self->has_negative_minus |= minus < 0;
  self->has_doubtful_minus |= minus > 0 && minus < plus;
  self->has_unsigned_minus |= minus > 0 && minus >= plus;
}

void
sg_sheet_limits_warn_of_signs (SgSheetLimits *self, const char *minus_heading)
{
  if (self->has_negative_minus && self->has_unsigned_minus)
    sg_reading_warn (self->cells->reading,
                     _ ("Only some of its lower tolerances have a minus sign. All "
                        "are taken to lie under the nominal."));
  else if (self->has_doubtful_minus && !self->has_negative_minus
           && !sg_heading_says_minus (minus_heading))
    sg_reading_warn (self->cells->reading,
                     _ ("None of its lower tolerances has a minus sign. They are "
                        "taken to lie under the nominal."));
}

double
sg_sheet_limits_get_number (SgSheetLimits *self, guint row, guint column, SgColumnRole role)
{
  double number = sg_cells_get_number (self->cells, row, self->cells->columns[role]);

  if (isnan (number) && self->labelled_rows[role] >= 0)
    number = sg_cells_get_number (self->cells, (guint) self->labelled_rows[role], (int) column);

  return number;
}

/* Headings cannot be trusted to tell limits from tolerances. */
static void
read_tolerances (SgResult *result, double minus, double plus, gboolean is_signed)
{
  if (sg_result_is_near_nominal (result, minus, plus))
    {
      result->lower = minus;
      result->upper = plus;
      sg_result_add_remark (result, _ ("The table’s tolerances are read as limits."));
    }
  else if (isnan (result->nominal) && !sg_characteristic_kind_is_geometric (result->kind))
    sg_result_add_remark (result,
                          _ ("The table gives a tolerance but no nominal, so it has no limits."));
  else
    sg_result_set_offsets (result, is_signed ? minus : -fabs (minus), plus);
}

/* As on a drawing: "+0.2/-0.1", "0/-0.05". The second has a sign or is zero, unlike in "1/64". */
static gboolean
parse_tolerance_pair (const char *cell, double *lower, double *upper)
{
  const char *slash = strchr (cell, '/');
  g_autofree char *before = slash != NULL ? g_strndup (cell, (gsize) (slash - cell)) : NULL;
  g_autofree char *after = slash != NULL ? g_strdup (slash + 1) : NULL;
  double first, second;

  if (slash == NULL || !sg_number_parse_typed (sg_text_strip (before), &first)
      || !sg_number_parse_typed (sg_text_strip (after), &second)
      || (g_ascii_isdigit (*after) && second != 0))
    return FALSE;

  *lower = fmin (first, second);
  *upper = fmax (first, second);
  return TRUE;
}

static const char *
get_tolerance_text (SgSheetLimits *self, guint row, guint column)
{
  int labelled_row = self->labelled_rows[SG_COLUMN_TOLERANCE];
  const char *cell = sg_cells_get_role_text (self->cells, row, SG_COLUMN_TOLERANCE);

  return sg_cell_is_blank (cell) && labelled_row >= 0
             ? sg_sheet_get (self->cells->sheet, (guint) labelled_row, column)
             : cell;
}

void
sg_sheet_limits_read (SgSheetLimits *self, SgResult *result, guint row, guint column)
{
  double lower = sg_sheet_limits_get_number (self, row, column, SG_COLUMN_LOWER);
  double upper = sg_sheet_limits_get_number (self, row, column, SG_COLUMN_UPPER);
  double minus = sg_sheet_limits_get_number (self, row, column, SG_COLUMN_MINUS_TOLERANCE);
  double plus = sg_sheet_limits_get_number (self, row, column, SG_COLUMN_PLUS_TOLERANCE);
  gboolean is_pair =
      isnan (minus) && isnan (plus) && isnan (lower) && isnan (upper)
      && parse_tolerance_pair (get_tolerance_text (self, row, column), &minus, &plus);
  const char *natural = sg_cells_get_role_text (self->cells, row, SG_COLUMN_NATURAL_ZERO);

  if (!isnan (minus) || !isnan (plus))
    read_tolerances (result, minus, plus,
                     is_pair || (self->has_negative_minus && !self->has_unsigned_minus));
  else if (*natural == '\0' && sg_result_is_near_zero (result, lower, upper))
    {
      sg_result_set_offsets (result, lower, upper);
      sg_result_add_remark (result, _ ("The table’s limits are read as offsets from the nominal."));
    }
  else if (!isnan (lower) || !isnan (upper))
    {
      result->lower = lower;
      result->upper = upper;
    }
  else if (!isnan (result->nominal) || sg_characteristic_kind_is_geometric (result->kind))
    sg_result_set_tolerance (result,
                             sg_sheet_limits_get_number (self, row, column, SG_COLUMN_TOLERANCE));

  result->bonus = sg_sheet_limits_get_number (self, row, column, SG_COLUMN_BONUS);
  if (*natural == '\0')
    sg_result_infer_natural_zero (result);
  else
    result->natural_zero = strchr ("tTyYwW1", *natural) != NULL;
}
