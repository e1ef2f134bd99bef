/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <libxml/parser.h>

#include "history/sg-history-settings.h"
#include "history/sg-test-history.h"
#include "quality/sg-inspection.h"
#include "report/sg-shift-report.h"
#include "report/sg-test-two-shifts.h"
#include "support/pdf/sg-test-pdf.h"
#include "support/sg-test.h"

static SgHistory *
open_two_shifts (void)
{
  g_autofree char *location = sg_test_scratch_path ("history.db");
  SgHistory *history = sg_test_open_history (location);
  SgResult *awkward =
      sg_test_make_result ("S7", "Awkward", sg_test_time ("2024-05-06T07:22:00Z"), 10);

  sg_test_store_two_shifts (history);
  awkward->feature = g_strdup (SG_TEST_AWKWARD_TEXT);
  g_free (awkward->characteristic);
  awkward->characteristic = g_strdup ("<r>&</r>");
  sg_test_store_result (history, awkward);

  return history;
}

static char *
report (SgHistory *history, const char *name, const char *option, const char *value)
{
  char *path = sg_test_scratch_path (name);
  g_autoptr (SgTestRun) run = sg_test_run_cli ("report", "--db", sg_history_get_location (history),
                                               "-o", path, option, value, NULL);

  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpint (run->status, ==, 0);

  return path;
}

static void
assert_contains (const char *text, const char *part)
{
  if (strstr (text, part) == NULL)
    g_error ("“%s” is not in:\n%s", part, text);
}

static void
test_pdf (void)
{
  g_autoptr (SgHistory) history = open_two_shifts ();
  g_autofree char *path = NULL, *text = NULL;

  g_assert_true (sg_history_set_ideal_cycle (history, "Lathe", NULL, 8 * 60, NULL));
  path = report (history, "day.PDF", "--shift", "day");
  text = sg_test_read_pdf (path);
  if (text == NULL)
    return;

  /* One of 40 fails; 9 minutes in 12 run; 8 would do. */
  assert_contains (text, "First-pass yield: 97.5 %");
  assert_contains (text, "Availability 75.0 % × performance 88.9 % × quality 97.5 % = OEE 65.0 %");
  assert_contains (text, "=1+1 <b>&amp;</b>");
  assert_contains (text, "rule 1 (a point beyond a control limit): point 7");
  assert_contains (text, "Failed results");
  g_assert_null (strstr (text, "S80"));
}

/* NULL, and a skipped test, without unzip. The part must be well-formed XML. */
static char *
read_sheet (const char *path, const char *part)
{
  g_autoptr (GSubprocess) unzip =
      g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, "unzip", "-p", path, part, NULL);
  xmlDoc *document;
  char *xml = NULL;

  if (unzip == NULL)
    {
      g_test_skip ("unzip is not installed");
      return NULL;
    }

  g_assert_true (g_subprocess_communicate_utf8 (unzip, NULL, NULL, &xml, NULL, NULL));
  document = xmlReadDoc ((const xmlChar *) xml, NULL, NULL, 0);
  g_assert_nonnull (document);
  xmlFreeDoc (document);

  return xml;
}

static void
test_xlsx (void)
{
  g_autoptr (SgHistory) history = open_two_shifts ();
  g_autofree char *path = report (history, "all.xlsx", NULL, NULL);
  g_autofree char *results = read_sheet (path, "xl/worksheets/sheet1.xml");
  g_autofree char *styles = NULL, *summary = NULL;

  if (results == NULL)
    return;

  assert_contains (results, "<row r=\"162\"");
  assert_contains (results, "<v>11.25</v>");
  assert_contains (results, "=1+1 &lt;b&gt;&amp;amp;&lt;/b&gt;");
  assert_contains (results, "&lt;r&gt;&amp;&lt;/r&gt;");
  g_assert_null (strstr (results, "<f>"));
  /* 06:10 on the 45,418th day. */
  assert_contains (results, "<v>45418.256944444");

  styles = read_sheet (path, "xl/styles.xml");
  assert_contains (styles, "FFFFC7CE");
  summary = read_sheet (path, "xl/worksheets/sheet3.xml");
  assert_contains (summary, "<v>0.9625</v>");
}

static void
test_exports_read_back (void)
{
  g_autoptr (SgHistory) history = open_two_shifts ();
  const char *const names[] = { "back.csv", "back.qif" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = report (history, names[i], "--serial", "S7");
      g_autoptr (SgInspection) inspection = sg_inspection_read_file (path, NULL, NULL);
      g_autofree char *text = NULL;
      SgResult **results = (SgResult **) inspection->results->pdata;

      g_assert_cmpuint (inspection->results->len, ==, 3);
      g_assert_cmpfloat (results[0]->actual, ==, 11.25);
      g_assert_cmpint (results[0]->verdict, ==, SG_VERDICT_FAIL);
      g_assert_cmpstr (results[2]->feature, ==, SG_TEST_AWKWARD_TEXT);
      g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
      g_assert_null (strstr (text, ",=1+1"));
    }
}

static void
test_verdicts_narrow_the_list_but_not_the_statistics (void)
{
  g_autoptr (SgHistory) history = open_two_shifts ();
  g_autofree char *path = sg_test_scratch_path ("failures.xlsx");
  SgHistoryFilter filter = { .verdicts = SG_VERDICT_BIT (SG_VERDICT_FAIL) };
  SgReviewOptions options = { sg_analysis_options_default (), SG_LENGTH_UNIT_INCH, 100 };
  g_autoptr (SgReview) review = sg_review_load (history, &filter, &options, NULL, NULL);
  const SgSeries *worst = review->series->pdata[0];
  guint n_results;

  g_assert_true (review->is_truncated);
  g_assert_cmpuint (worst->analysis->summary.n, ==, 50);
  g_assert_cmpstr (sg_series_get_latest (worst)->serial, ==, "S80");
  g_assert_cmpfloat_with_epsilon (worst->analysis->tolerance.upper, 11 / 25.4, 1e-12);

  g_assert_true (sg_shift_report_save (history, &filter, &options, path, NULL, &n_results, NULL));
  g_assert_cmpuint (n_results, ==, 3);
}

static void
test_failures_leave_files_alone (void)
{
  g_autoptr (SgHistory) history = open_two_shifts ();
  const char *const names[] = { "old.pdf", "old.xlsx", "old.csv", "old.qif" };
  SgReviewOptions options = { sg_analysis_options_default (), SG_LENGTH_UNIT_AS_MEASURED, 1000 };
  g_autoptr (SgProgress) cancelled = sg_progress_new ();
  g_autoptr (SgTestRun) unknown = sg_test_run_cli (
      "report", "--db", sg_history_get_location (history), "-o", "report.doc", NULL);

  g_assert_cmpint (unknown->status, ==, 2);
  sg_progress_cancel (cancelled);
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = sg_test_scratch_file (names[i], "before");
      g_autofree char *nowhere = g_build_filename (path, names[i], NULL);
      g_autofree char *text = NULL;

      g_assert_false (sg_shift_report_save (history, &(SgHistoryFilter){ 0 }, &options, path,
                                            cancelled, NULL, NULL));
      g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
      g_assert_cmpstr (text, ==, "before");
      g_assert_false (sg_shift_report_save (history, &(SgHistoryFilter){ .serial = "S1" }, &options,
                                            nowhere, NULL, NULL, NULL));
      /* A report of nothing is still a report. */
      g_assert_true (sg_shift_report_save (history, &(SgHistoryFilter){ .part = "None such" },
                                           &options, path, NULL, NULL, NULL));
    }
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  sg_test_init (&argc, &argv);
  g_test_add_func ("/shift-report/pdf", test_pdf);
  g_test_add_func ("/shift-report/xlsx", test_xlsx);
  g_test_add_func ("/shift-report/read-back", test_exports_read_back);
  g_test_add_func ("/shift-report/verdicts", test_verdicts_narrow_the_list_but_not_the_statistics);
  g_test_add_func ("/shift-report/failures", test_failures_leave_files_alone);

  return g_test_run ();
}
