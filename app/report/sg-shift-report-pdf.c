/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-time.h"
#include "chart/spc/sg-bar-list.h"
#include "chart/spc/sg-control-plot.h"
#include "chart/spc/sg-series-plots.h"
#include "chart/spc/sg-state-timeline.h"
#include "quality/sg-verdict.h"
#include "report/sg-pdf.h"
#include "report/sg-shift-report-private.h"
#include "series/sg-series-text.h"

/* Paper is for reading. What does not fit these is counted, and is in the spreadsheet. */
#define MOST_PARETO_BARS    10
#define MOST_SHIFTS         31
#define MOST_CHARTED_SERIES 8
#define MOST_TABLE_ROWS     500

#define CONTROL_CHART_HEIGHT  330
#define HISTOGRAM_HEIGHT      190
#define SERIES_SECTION_HEIGHT 700
#define TIME_FORMAT           "%F %R"

static void
end_table (SgPdf *pdf, guint n_rows)
{
  guint n_left = n_rows - MIN (n_rows, MOST_TABLE_ROWS);
  g_autofree char *rest = g_strdup_printf (
      ngettext ("%u more row is not shown.", "%u more rows are not shown.", n_left), n_left);

  sg_pdf_end_table (pdf);
  if (n_left > 0)
    sg_pdf_add_paragraph (pdf, rest);
}

static void
add_bars (SgPdf *pdf, const char *heading, SgBarList *bars)
{
  double height = sg_bar_list_get_height (bars, sg_pdf_get_chart_style (pdf));

  sg_pdf_reserve (pdf, height + 40);
  sg_pdf_add_heading (pdf, heading);
  sg_pdf_add_chart (pdf, height, sg_bar_list_paint, bars);
}

static void
add_yield (SgPdf *pdf, const SgReview *review)
{
  g_autofree char *percentage = sg_format_percentage (review->yield.first_pass_yield);
  g_autofree char *heading = g_strdup_printf (_ ("First-pass yield: %s"), percentage);
  g_autofree char *counts = sg_review_describe_counts (review);
  g_auto (GStrv) cautions = sg_review_list_cautions (review);
  g_autoptr (SgBarList) shifts = sg_bar_list_new_shifts (review->nearby_shifts, MOST_SHIFTS);
  g_autoptr (SgBarList) pareto = sg_bar_list_new_pareto (review->failures, MOST_PARETO_BARS);

  sg_pdf_add_heading (pdf, heading);
  sg_pdf_add_paragraph (pdf, counts);
  sg_pdf_add_paragraphs (pdf, (const char *const *) cautions);
  if (review->results->len > 0)
    add_bars (pdf, _ ("Failures by characteristic"), pareto);
  if (review->nearby_shifts->len > 1)
    add_bars (pdf,
              review->nearby_shifts->len > MOST_SHIFTS ? _ ("Yield of the latest shifts")
                                                       : _ ("Yield by shift"),
              shifts);
}

static void
add_devices (SgPdf *pdf, const SgReview *review)
{
  if (review->devices->len > 0)
    sg_pdf_add_heading (pdf, _ ("Machines"));

  for (guint i = 0; i < review->devices->len; i++)
    {
      const SgDeviceReview *device = review->devices->pdata[i];
      SgStateTimeline timeline = { device->timeline, review->from, review->to,
                                   i + 1 == review->devices->len };
      double height = sg_state_timeline_get_height (&timeline, sg_pdf_get_chart_style (pdf));
      g_autofree char *figures = sg_device_review_describe (device);
      g_autofree char *caption = g_strjoin (" · ", device->name, figures, NULL);

      sg_pdf_reserve (pdf, height + 35);
      sg_pdf_add_paragraph (pdf, caption);
      sg_pdf_add_chart (pdf, height, sg_state_timeline_paint, &timeline);
    }
}

static void
add_series_row (SgPdf *pdf, const SgSeries *series)
{
  const SgAnalysis *analysis = series->analysis;
  g_autofree char *title = sg_series_dup_title (series);
  char cells[8][SG_NUMBER_SIZE];

  sg_number_format_local (cells[0], analysis->summary.n, 0);
  sg_number_format_local (cells[1], series->counts[SG_VERDICT_FAIL], 0);
  sg_number_format_local (cells[2], series->counts[SG_VERDICT_CAUTION], 0);
  sg_number_format_local (cells[3], analysis->chart == SG_CHART_P ? NAN : analysis->summary.mean,
                          sg_series_get_decimals (series));
  sg_number_format_local (cells[4], analysis->within.potential.value, 2);
  sg_number_format_local (cells[5], analysis->within.actual.value, 2);
  sg_number_format_local (cells[6], analysis->overall.actual.value, 2);
  g_strlcpy (cells[7], analysis->caveats & ~SG_CAVEAT_NO_LIMITS ? "*" : "", SG_NUMBER_SIZE);

  sg_pdf_add_row (pdf,
                  (const char *[]){ title, cells[0], cells[1], cells[2], cells[3],
                                    series->conversion.unit, cells[4], cells[5], cells[6],
                                    cells[7] },
                  sg_series_get_verdict (series));
}

static void
add_series_table (SgPdf *pdf, const SgReview *review)
{
  const SgPdfColumn columns[] = {
    { _ ("Characteristic"), 44 },
    { "n", 6, TRUE },
    { _ ("Failed"), 10, TRUE },
    { _ ("Cautions"), 11, TRUE },
    { _ ("Mean"), 12, TRUE },
    { _ ("Unit"), 7 },
    { "Cp", 8, TRUE },
    { "Cpk", 8, TRUE },
    { "Ppk", 8, TRUE },
    { "", 2.5 },
  };

  if (review->series->len == 0)
    return;

  sg_pdf_add_heading (pdf, _ ("Characteristics, worst first"));
  sg_pdf_add_paragraph (
      pdf,
      _ ("Cp and Cpk use the sigma within, and Ppk the overall sigma. A star marks indices to read with care: few values, an unstable process, values far from normal or doubtful limits."));
  sg_pdf_begin_table (pdf, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < MIN (review->series->len, MOST_TABLE_ROWS); i++)
    add_series_row (pdf, review->series->pdata[i]);
  end_table (pdf, review->series->len);
}

static void
add_series_section (SgPdf *pdf, SgSeries *series)
{
  static const SgPdfColumn columns[] = { { NULL, 3 }, { NULL, 7 }, { NULL, 5 }, { NULL, 5 } };
  g_autofree char *title = sg_series_dup_title (series);
  g_autoptr (GPtrArray) figures = sg_series_list_figures (series);
  g_auto (GStrv) warnings = sg_series_list_warnings (series);
  g_auto (GStrv) signals = sg_series_list_signals (series);

  sg_pdf_reserve (pdf, SERIES_SECTION_HEIGHT);
  sg_pdf_add_heading (pdf, title);
  sg_pdf_add_chart (pdf, CONTROL_CHART_HEIGHT, sg_control_plot_paint,
                    &(SgControlPlot){ series, SG_NO_POINT });
  if (series->analysis->chart != SG_CHART_P)
    sg_pdf_add_chart (pdf, HISTOGRAM_HEIGHT, sg_histogram_paint, series);

  sg_pdf_begin_table (pdf, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < figures->len; i += 2)
    {
      const SgFigure *left = figures->pdata[i];
      SgFigure right = i + 1 < figures->len ? *(SgFigure *) figures->pdata[i + 1] : (SgFigure){ 0 };

      sg_pdf_add_row (pdf, (const char *[]){ left->label, left->value, right.label, right.value },
                      SG_VERDICT_NONE);
    }
  sg_pdf_end_table (pdf);

  sg_pdf_add_paragraphs (pdf, (const char *const *) warnings);
  sg_pdf_add_paragraphs (pdf, (const char *const *) signals);
}

/* The worst few, and every one that is drifting toward a limit. */
static gboolean
add_series_sections (SgPdf *pdf, const SgReview *review, SgProgress *progress, GError **error)
{
  for (guint i = 0; i < MIN (review->series->len, MOST_TABLE_ROWS); i++)
    {
      SgSeries *series = review->series->pdata[i];

      if (!sg_progress_update (progress, (double) i / review->series->len, error))
        return FALSE;
      if (series->analysis->n_subgroups > 1
          && (i < MOST_CHARTED_SERIES || series->analysis->has_forecast))
        add_series_section (pdf, series);
    }

  return TRUE;
}

/* With @marks NULL, the failures and why they failed. */
static void
add_results (SgPdf *pdf,
             const char *heading,
             const char *text_title,
             GPtrArray *results,
             GHashTable *marks)
{
  const SgPdfColumn columns[] = { { _ ("Time"), 16 },         { _ ("Device"), 11 },
                                  { _ ("Serial"), 10 },       { _ ("Characteristic"), 22 },
                                  { _ ("Actual"), 10, TRUE }, { text_title, 31 } };
  guint n_rows = 0;

  for (guint i = 0; i < results->len; i++)
    {
      const SgResult *result = results->pdata[i];
      g_autofree char *time = NULL, *title = NULL, *text = NULL;
      char actual[SG_NUMBER_SIZE];

      if (marks != NULL ? sg_review_get_mark_text (marks, result) == NULL
                        : result->verdict != SG_VERDICT_FAIL)
        continue;
      if (n_rows++ >= MOST_TABLE_ROWS)
        continue;
      if (n_rows == 1)
        {
          sg_pdf_add_heading (pdf, heading);
          sg_pdf_begin_table (pdf, columns, G_N_ELEMENTS (columns));
        }

      time = sg_time_format_local (result->time != 0 ? result->time : SG_TIME_NONE, TIME_FORMAT);
      title = sg_series_format_title (result->part, result->feature, result->characteristic);
      text = marks != NULL ? g_strdup (sg_review_get_mark_text (marks, result))
                           : sg_result_explain (result);
      sg_number_format_local (actual, result->actual, sg_result_get_display_decimals (result));
      sg_pdf_add_row (pdf,
                      (const char *[]){ time, result->device, result->serial, title, actual, text },
                      SG_VERDICT_NONE);
    }

  if (n_rows > 0)
    end_table (pdf, n_rows);
}

static void
add_conditions (SgPdf *pdf, const SgReview *review)
{
  const SgPdfColumn columns[] = {
    { _ ("Time"), 16 },  { _ ("Device"), 14 }, { _ ("Lasted"), 13 },
    { _ ("Level"), 10 }, { _ ("Code"), 10 },   { _ ("Message"), 37 }
  };

  if (review->conditions->len == 0)
    return;

  sg_pdf_add_heading (pdf, _ ("Machine faults and warnings"));
  sg_pdf_begin_table (pdf, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < MIN (review->conditions->len, MOST_TABLE_ROWS); i++)
    {
      const SgConditionSpan *condition = review->conditions->pdata[i];
      g_autofree char *time = sg_time_format_local (condition->from, TIME_FORMAT);
      g_autofree char *duration =
          condition->to != 0
              ? sg_time_format_duration (sg_time_to_seconds (condition->to - condition->from))
              : g_strdup (_ ("Still active"));

      sg_pdf_add_row (
          pdf,
          (const char *[]){ time, condition->device, duration,
                            condition->level == SG_CONDITION_FAULT ? _ ("Fault") : _ ("Warning"),
                            condition->code, condition->message },
          SG_VERDICT_NONE);
    }
  end_table (pdf, review->conditions->len);
}

gboolean
sg_shift_report_save_pdf (const SgReview *review,
                          GPtrArray *listed,
                          const char *path,
                          SgProgress *progress,
                          GError **error)
{
  g_autofree char *scope = sg_review_describe_scope (review);
  g_autoptr (SgPdf) pdf = sg_pdf_new (_ ("Shift report"), scope);

  add_yield (pdf, review);
  add_devices (pdf, review);
  add_series_table (pdf, review);
  add_results (pdf, C_ ("written by people", "Notes"), _ ("Note"), listed, review->notes);
  add_results (pdf, _ ("Excluded from the statistics"), _ ("Reason"), review->results,
               review->exclusions);
  if (!add_series_sections (pdf, review, progress, error))
    return FALSE;
  add_results (pdf, _ ("Failed results"), _ ("Explanation"), listed, NULL);
  add_conditions (pdf, review);

  return sg_pdf_save (pdf, path, error);
}
