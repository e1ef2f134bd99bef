/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-history-options.h"
#include "cli/sg-options.h"
#include "report/sg-shift-report.h"

static gboolean
check_output (const char *path, GError **error)
{
  g_autoptr (GError) refusal = NULL;
  SgReportFormat format;

  if (path == NULL)
    return sg_options_refuse (error, _ ("Name the report with -o FILE"));

  return sg_report_format_for_path (path, &format, &refusal)
         || sg_options_refuse (error, "%s", refusal->message);
}

gboolean
sg_command_report (char ***arguments, GError **error)
{
  g_auto (SgHistoryOptions) history_options = { 0 };
  g_autofree char *output = NULL, *chart = NULL;
  int subgroup = 0;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
      N_ ("The report: a .pdf, .xlsx, .csv or .qif file"), N_ ("FILE") },
    { "chart", 0, 0, G_OPTION_ARG_STRING, &chart, N_ ("Type of control chart"),
      "i-mr|xbar-r|xbar-s|p|ewma|cusum" },
    { "subgroup", 0, 0, G_OPTION_ARG_INT, &subgroup, N_ ("Each N values in a row are a subgroup"),
      "N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      _ ("--db DB -o FILE"), _ ("Write a shift report, or export results."), entries);
  SgReviewOptions options = { sg_analysis_options_default (), SG_LENGTH_UNIT_AS_MEASURED,
                              SG_REPORT_MOST_RESULTS };
  g_autoptr (SgHistory) history = NULL;
  SgHistoryFilter filter;
  guint n_results;

  sg_history_options_add (&history_options, context, SG_HISTORY_OPTIONS_RESULTS);
  if (!sg_options_parse (context, arguments, 0, 0, NULL, error) || !check_output (output, error)
      || !sg_history_options_get_filter (&history_options, &filter, error))
    return FALSE;
  if (chart != NULL && !sg_chart_type_from_string (chart, &options.analysis.chart))
    return sg_options_refuse (
        error, _ ("There is no chart “%s”. Use i-mr, xbar-r, xbar-s, p, ewma or cusum."), chart);
  if (subgroup < 0)
    return sg_options_refuse (error, _ ("--subgroup may not be negative"));

  options.analysis.subgroup_size = (guint) subgroup;
  history = sg_history_options_open (&history_options, SG_HISTORY_READ_ONLY, error);
  if (history == NULL
      || !sg_shift_report_save (history, &filter, &options, output, NULL, &n_results, error))
    return FALSE;

  if (n_results == 0)
    sg_console_warn (_ ("No results match, so the report lists none"));

  return TRUE;
}
