/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/formats/sg-reading.h"
#include "quality/formats/sg-sheet.h"

/* Reads a sheet's cells as numbers and times, in the spelling that the sheet as a whole shows.
 * A cell that cannot be read, or has two readings, fails the reading at its line. */
typedef struct
{
  SgReading *reading;
  const SgSheet *sheet;
  int columns[SG_N_COLUMN_ROLES]; /* the first of each role, or -1 */
  char decimal_mark;              /* 0 if the sheet uses both, or shows neither */
  SgDateOrder date_order;

  /* Neighbouring rows mostly share their time. */
  guint timed_row;
  gint64 time;
} SgCells;

void sg_cells_init (SgCells *self, SgReading *reading, const SgSheet *sheet);

/* "" and NAN when @column is -1 or the cell is blank. */
const char *sg_cells_get_text (SgCells *self, guint row, int column);
double sg_cells_get_number (SgCells *self, guint row, int column);

/* The text in the first column of that role. */
const char *sg_cells_get_role_text (SgCells *self, guint row, SgColumnRole role);

/* From the date and time columns. Returns FALSE if the row has no date. */
gboolean sg_cells_get_time (SgCells *self, guint row, gint64 *time);
