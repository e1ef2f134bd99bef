/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-column-map.h"

/* A table as people save it, with its heading row found and its columns' roles guessed. Cells are
 * borrowed from the text. */
typedef struct
{
  GPtrArray *cells;
  GArray *rows; /* where each row's cells are */
  char separator;

  gboolean has_headings;
  guint heading_row;
  guint first_row;       /* the first below the headings */
  guint first_value_row; /* labelled rows may come before this, and from the next on */
  guint end_of_values;
  guint n_rows;
  guint n_columns;
  SgColumnRole *roles;
} SgSheet;

/* Changes @text in place. */
SgSheet *sg_sheet_parse (char *text, const char *name, GError **error);
void sg_sheet_free (SgSheet *self);

/* "" past the end of the row. */
const char *sg_sheet_get (const SgSheet *self, guint row, guint column);
guint sg_sheet_get_width (const SgSheet *self, guint row);
guint sg_sheet_get_line (const SgSheet *self, guint row);

/* "Column 3" where there is none. */
char *sg_sheet_dup_heading (const SgSheet *self, guint column);

/* The first column with this role, or with exactly this heading in any case; or -1. */
int sg_sheet_find_role (const SgSheet *self, SgColumnRole role);
int sg_sheet_find_heading (const SgSheet *self, const char *heading);

/* Whether a row names what it holds, as "Nominal" or "Average" does in a table with a column for
 * each characteristic. @role is SG_COLUMN_IGNORED for a summary. */
gboolean sg_sheet_is_labelled_row (const SgSheet *self, guint row, SgColumnRole *role);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgSheet, sg_sheet_free)
