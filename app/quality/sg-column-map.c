/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-column-map.h"

#include <glib/gi18n.h>

#include "base/sg-file.h"
#include "quality/formats/sg-sheet.h"

#define PREVIEW_ROWS 20

const char *
sg_column_role_get_label (SgColumnRole role)
{
  static const char *const labels[SG_N_COLUMN_ROLES] = {
    [SG_COLUMN_IGNORED] = N_ ("Ignored"),
    [SG_COLUMN_TIME] = N_ ("Time"),
    [SG_COLUMN_DATE] = N_ ("Date"),
    [SG_COLUMN_DEVICE] = N_ ("Device"),
    [SG_COLUMN_PART] = N_ ("Part type"),
    [SG_COLUMN_SERIAL] = N_ ("Serial"),
    [SG_COLUMN_FEATURE] = N_ ("Feature"),
    [SG_COLUMN_CHARACTERISTIC] = N_ ("Characteristic"),
    [SG_COLUMN_ACTUAL] = N_ ("Measured value"),
    [SG_COLUMN_VALUES] = N_ ("Values of this heading"),
    [SG_COLUMN_NOMINAL] = N_ ("Nominal"),
    [SG_COLUMN_DEVIATION] = N_ ("Deviation"),
    [SG_COLUMN_LOWER] = N_ ("Lower limit"),
    [SG_COLUMN_UPPER] = N_ ("Upper limit"),
    [SG_COLUMN_MINUS_TOLERANCE] = N_ ("Minus tolerance"),
    [SG_COLUMN_PLUS_TOLERANCE] = N_ ("Plus tolerance"),
    [SG_COLUMN_TOLERANCE] = N_ ("Tolerance (±)"),
    [SG_COLUMN_BONUS] = N_ ("Bonus tolerance"),
    [SG_COLUMN_UNIT] = N_ ("Unit"),
    [SG_COLUMN_STATUS] = N_ ("Pass or fail"),
    [SG_COLUMN_OUT_OF_TOLERANCE] = N_ ("Amount out of tolerance"),
    [SG_COLUMN_KIND] = N_ ("Kind of characteristic"),
    [SG_COLUMN_AXIS] = N_ ("Axis"),
    [SG_COLUMN_NOMINAL_X] = N_ ("Nominal X"),
    [SG_COLUMN_NOMINAL_Y] = N_ ("Nominal Y"),
    [SG_COLUMN_NOMINAL_Z] = N_ ("Nominal Z"),
    [SG_COLUMN_MEASURED_X] = N_ ("Measured X"),
    [SG_COLUMN_MEASURED_Y] = N_ ("Measured Y"),
    [SG_COLUMN_MEASURED_Z] = N_ ("Measured Z"),
    [SG_COLUMN_VERDICT] = N_ ("Verdict"),
    [SG_COLUMN_NATURAL_ZERO] = N_ ("Natural zero"),
    [SG_COLUMN_TIME_SOURCE] = N_ ("Source of the time"),
    [SG_COLUMN_INSTANCE] = N_ ("Inspection"),
  };

  g_return_val_if_fail (role < SG_N_COLUMN_ROLES, NULL);

  return _ (labels[role]);
}

static SgColumnMap *
column_map_new (guint n_columns, const SgColumnRole *roles)
{
  SgColumnMap *self = g_new0 (SgColumnMap, 1);

  self->n_columns = n_columns;
  self->roles = g_memdup2 (roles, n_columns * sizeof *roles);
  return self;
}

static SgColumnMap *
preview_sheet (const SgSheet *sheet)
{
  SgColumnMap *self = column_map_new (sheet->n_columns, sheet->roles);

  self->headings = g_new0 (char *, self->n_columns + 1);
  for (guint column = 0; column < self->n_columns; column++)
    self->headings[column] = sg_sheet_dup_heading (sheet, column);

  self->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  for (guint row = sheet->first_row; row < sheet->n_rows && self->rows->len < PREVIEW_ROWS; row++)
    {
      GStrv cells = g_new0 (char *, self->n_columns + 1);

      for (guint column = 0; column < self->n_columns; column++)
        cells[column] = g_strdup (sg_sheet_get (sheet, row, column));
      g_ptr_array_add (self->rows, cells);
    }

  return self;
}

SgColumnMap *
sg_column_map_new_for_file (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (SgSheet) sheet = NULL;
  g_autofree char *name = NULL;
  g_autofree char *text = NULL;
  SgInspectionFormat format;

  g_return_val_if_fail (path != NULL, NULL);

  bytes = sg_file_load (path, error);
  if (bytes == NULL)
    return NULL;

  name = g_filename_display_name (path);
  format = sg_inspection_sniff (bytes);
  if (format != SG_INSPECTION_CSV && format != SG_INSPECTION_UNKNOWN)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED, _ ("%s has no columns to map"),
                   name);
      return NULL;
    }

  text = sg_text_decode (bytes, name, NULL, error);
  sheet = text != NULL ? sg_sheet_parse (text, name, error) : NULL;
  return sheet != NULL ? preview_sheet (sheet) : NULL;
}

SgColumnMap *
sg_column_map_copy (const SgColumnMap *self)
{
  SgColumnMap *copy;

  g_return_val_if_fail (self != NULL, NULL);

  copy = column_map_new (self->n_columns, self->roles);
  copy->headings = g_strdupv (self->headings);
  copy->rows = g_ptr_array_ref (self->rows);
  return copy;
}

void
sg_column_map_free (SgColumnMap *self)
{
  g_strfreev (self->headings);
  g_ptr_array_unref (self->rows);
  g_free (self->roles);
  g_free (self);
}
