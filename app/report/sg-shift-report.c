/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/sg-shift-report.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "history/sg-history-results.h"
#include "quality/sg-qif-writer.h"
#include "quality/sg-result-table.h"
#include "report/sg-shift-report-private.h"

static const char *const suffixes[] = {
  [SG_REPORT_PDF] = ".pdf",
  [SG_REPORT_XLSX] = ".xlsx",
  [SG_REPORT_CSV] = ".csv",
  [SG_REPORT_QIF] = ".qif",
};

gboolean
sg_report_format_for_path (const char *path, SgReportFormat *format, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (suffixes); i++)
    if (sg_file_has_suffix (path, suffixes[i]))
      {
        *format = i;
        return TRUE;
      }

  sg_set_error_at (error, SG_ERROR_UNSUPPORTED, path, 0,
                   _ ("The name of a report must end in .pdf, .xlsx, .csv or .qif"));
  return FALSE;
}

/* An export that silently left results out would be worse than none. */
static GPtrArray *
list_results (SgHistory *history, const SgHistoryFilter *filter, const char *path, GError **error)
{
  g_autoptr (GArray) ids = sg_history_select_results (history, filter, SG_RESULTS_OLDEST_FIRST,
                                                      SG_REPORT_MOST_RESULTS + 1, error);

  if (ids == NULL)
    return NULL;
  if (ids->len > SG_REPORT_MOST_RESULTS)
    {
      sg_set_error_at (error, SG_ERROR_LIMIT, path, 0,
                       _ ("A report holds at most %d results. Choose a shorter time."),
                       SG_REPORT_MOST_RESULTS);
      return NULL;
    }

  return sg_history_load_results (history, (const gint64 *) (gpointer) ids->data, ids->len, error);
}

static char *
write_qif (SgHistory *history, const SgHistoryFilter *filter, GPtrArray *results, GError **error)
{
  g_autoptr (GPtrArray) features = sg_history_list_features (history, filter, error);

  return features != NULL ? sg_qif_write (results, features) : NULL;
}

static GPtrArray *
select_by_verdict (const SgReview *review)
{
  GPtrArray *listed = sg_result_array_new ();
  guint verdicts = review->filter->verdicts;

  for (guint i = 0; i < review->results->len; i++)
    {
      SgResult *result = review->results->pdata[i];

      if (verdicts == 0 || verdicts & SG_VERDICT_BIT (result->verdict))
        g_ptr_array_add (listed, sg_result_ref (result));
    }

  return listed;
}

gboolean
sg_shift_report_save (SgHistory *history,
                      const SgHistoryFilter *filter,
                      const SgReviewOptions *options,
                      const char *path,
                      SgProgress *progress,
                      guint *n_results,
                      GError **error)
{
  g_autoptr (SgReview) review = NULL;
  g_autoptr (GPtrArray) listed = NULL;
  g_autofree char *text = NULL;
  SgReportFormat format;

  g_return_val_if_fail (
      SG_IS_HISTORY (history) && filter != NULL && options != NULL && path != NULL, FALSE);

  if (!sg_report_format_for_path (path, &format, error))
    return FALSE;
  if (sg_file_is_same (path, sg_history_get_location (history)))
    return sg_set_error_at (error, SG_ERROR_FAILED, path, 0,
                            _ ("This is the history itself. Choose another name."));

  sg_progress_set_stage (progress, 0, 0.5);
  if (format == SG_REPORT_PDF || format == SG_REPORT_XLSX)
    {
      review = sg_review_load (history, filter, options, progress, error);
      if (review == NULL)
        return FALSE;
    }
  listed = review != NULL && !review->is_truncated ? select_by_verdict (review)
                                                   : list_results (history, filter, path, error);
  if (listed == NULL)
    return FALSE;

  if (n_results != NULL)
    *n_results = listed->len;
  sg_progress_set_stage (progress, 0.5, 1);
  if (format == SG_REPORT_PDF)
    return sg_shift_report_save_pdf (review, listed, path, progress, error);
  if (format == SG_REPORT_XLSX)
    return sg_shift_report_save_xlsx (review, listed, path, progress, error);

  text = format == SG_REPORT_QIF ? write_qif (history, filter, listed, error)
                                 : sg_results_to_csv (listed);

  return text != NULL && sg_progress_update (progress, 0.9, error)
         && sg_file_save (path, text, -1, error);
}
