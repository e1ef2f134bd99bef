/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "report/sg-review.h"

/* One sheet of a spreadsheet holds little more. */
#define SG_REPORT_MOST_RESULTS 1000000

typedef enum
{
  SG_REPORT_PDF,
  SG_REPORT_XLSX,
  SG_REPORT_CSV,
  SG_REPORT_QIF,
} SgReportFormat;

/* By the suffix of @path, in any case. */
gboolean sg_report_format_for_path (const char *path, SgReportFormat *format, GError **error);

/* Writes what matches @filter, atomically and in the format that the suffix of
 * @path names. Blocks. @progress and @n_results may be NULL. */
gboolean sg_shift_report_save (SgHistory *history,
                               const SgHistoryFilter *filter,
                               const SgReviewOptions *options,
                               const char *path,
                               SgProgress *progress,
                               guint *n_results,
                               GError **error);
