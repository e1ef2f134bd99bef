/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-paint.h"

/* An A4 document that flows from top to bottom and breaks into numbered pages.
 * All text is plain text, never markup. Lengths are in screen pixels (96 to the
 * inch), so painters draw on paper as they do in the window. */
typedef struct _SgPdf SgPdf;

/* The width between the margins. */
#define SG_PDF_WIDTH 680.0

typedef struct
{
  const char *title; /* a table without any has no heading row */
  double weight;     /* its share of the width */
  gboolean is_numeric;
} SgPdfColumn;

/* @subtitle may be NULL. */
SgPdf *sg_pdf_new (const char *title, const char *subtitle);
void sg_pdf_free (SgPdf *self);

/* Starts a new page unless @height is left on this one. */
void sg_pdf_reserve (SgPdf *self, double height);

void sg_pdf_add_heading (SgPdf *self, const char *text);
void sg_pdf_add_paragraph (SgPdf *self, const char *text);
void sg_pdf_add_paragraphs (SgPdf *self, const char *const *texts);

/* For painters that say how tall they are. */
const SgChartStyle *sg_pdf_get_chart_style (SgPdf *self);

/* @paint is called before this returns, with SG_PDF_WIDTH and the light style. */
void sg_pdf_add_chart (SgPdf *self, double height, SgPaintFunc paint, gpointer user_data);

/* The columns must last until the table ends. Its heading repeats on each page. */
void sg_pdf_begin_table (SgPdf *self, const SgPdfColumn *columns, guint n_columns);

/* One cell per column; NULL is empty. Caution and fail tint the row. */
void sg_pdf_add_row (SgPdf *self, const char *const *cells, SgVerdict verdict);
void sg_pdf_end_table (SgPdf *self);

/* Writes the file atomically. */
gboolean sg_pdf_save (SgPdf *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPdf, sg_pdf_free)
