/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_MAX_CSV_COLUMNS 16384

typedef struct _SgCsvReader SgCsvReader;

/* Reads decoded text, which it changes in place and which must outlive it; so do the fields. A
 * separator of 0 is found from Excel's "sep=" line or from the rows. name is for messages. */
SgCsvReader *sg_csv_reader_new (char *text, char separator, const char *name);
void sg_csv_reader_free (SgCsvReader *self);

/* At the end of its text, goes on with the next lines of the same file. */
void sg_csv_reader_continue (SgCsvReader *self, char *text);

/* Moves to the next row that is not empty. At the end it returns FALSE without an error. */
gboolean sg_csv_reader_next (SgCsvReader *self, GError **error);

char sg_csv_reader_get_separator (SgCsvReader *self);
guint sg_csv_reader_get_line (SgCsvReader *self);

/* Empty fields at the end of the row are not counted. */
guint sg_csv_reader_get_n_fields (SgCsvReader *self);

/* Unquoted and stripped; "" past the end of the row. */
const char *sg_csv_reader_get_field (SgCsvReader *self, guint column);

/* Appends one field, without a separator. Text that a spreadsheet would run as a formula gets a
 * leading apostrophe, which the reader takes off again. NULL and NAN are empty. */
void sg_csv_append_text (GString *out, const char *text);
void sg_csv_append_number (GString *out, double value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgCsvReader, sg_csv_reader_free)
