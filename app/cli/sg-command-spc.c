/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-history-options.h"
#include "cli/sg-inspection-options.h"
#include "cli/sg-options.h"
#include "cli/sg-series-printer.h"
#include "history/sg-history-decisions.h"
#include "history/sg-history-results.h"
#include "series/sg-study-layout.h"

/* As they were typed. */
typedef struct
{
  SgHistoryOptions history;
  SgInspectionOptions reading;
  char *characteristic;
  char *feature;
  char *chart;
  char *subgroup;
  char *baseline;
  char *lower;
  char *upper;
  char *rules;
  char *lambda;
  char *slack;
  char *interval;
  char *subgroup_column;
  char *size_column;
  char *part_column;
  char *appraiser_column;
  gboolean subgroup_rows;
  gboolean pooled;
  gboolean gauge;
  gboolean points;
  gboolean worst_first;
} Options;

typedef struct
{
  SgAnalysisOptions analysis;
  SgStudyLayout layout;
  double lower;
  double upper;
} Study;

static void
options_clear (Options *options)
{
  char *texts[] = {
    options->characteristic, options->feature,     options->chart,
    options->subgroup,       options->baseline,    options->lower,
    options->upper,          options->rules,       options->lambda,
    options->slack,          options->interval,    options->subgroup_column,
    options->size_column,    options->part_column, options->appraiser_column,
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  sg_history_options_clear (&options->history);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
parse_arguments (Options *options, char ***arguments, SgFormat *format, GError **error)
{
  const GOptionEntry entries[] = {
    { "characteristic", 0, 0, G_OPTION_ARG_STRING, &options->characteristic,
      N_ ("Only this characteristic"), N_ ("NAME") },
    { "feature", 0, 0, G_OPTION_ARG_STRING, &options->feature, N_ ("Only this feature"),
      N_ ("NAME") },
    { "lower", 0, 0, G_OPTION_ARG_STRING, &options->lower, N_ ("Lower tolerance limit"), "X" },
    { "upper", 0, 0, G_OPTION_ARG_STRING, &options->upper, N_ ("Upper tolerance limit"), "X" },
    { "chart", 0, 0, G_OPTION_ARG_STRING, &options->chart, N_ ("Type of control chart"),
      "i-mr|xbar-r|xbar-s|p|ewma|cusum" },
    { "subgroup", 0, 0, G_OPTION_ARG_STRING, &options->subgroup,
      N_ ("Each N values in a row are a subgroup"), "N" },
    { "subgroup-column", 0, 0, G_OPTION_ARG_STRING, &options->subgroup_column,
      N_ ("This column names the subgroups"), N_ ("COLUMN") },
    { "subgroup-rows", 0, 0, G_OPTION_ARG_NONE, &options->subgroup_rows,
      N_ ("Each row of the table is a subgroup") },
    { "size-column", 0, 0, G_OPTION_ARG_STRING, &options->size_column,
      N_ ("The values count the failed among this many parts"), N_ ("COLUMN") },
    { "baseline", 0, 0, G_OPTION_ARG_STRING, &options->baseline,
      N_ ("Take limits and capability from the first subgroups"), N_ ("SUBGROUPS") },
    { "pooled", 0, 0, G_OPTION_ARG_NONE, &options->pooled,
      N_ ("Pool the subgroups’ standard deviations for sigma") },
    { "rules", 0, 0, G_OPTION_ARG_STRING, &options->rules,
      N_ ("Apply only these of Nelson’s rules"), "1,2,5" },
    { "lambda", 0, 0, G_OPTION_ARG_STRING, &options->lambda, N_ ("Weight of the EWMA (0.2)"), "X" },
    { "cusum-k", 0, 0, G_OPTION_ARG_STRING, &options->slack,
      N_ ("Slack of the CUSUM, in standard errors (0.5)"), "X" },
    { "cusum-h", 0, 0, G_OPTION_ARG_STRING, &options->interval,
      N_ ("Limit of the CUSUM, in standard errors (5)"), "X" },
    { "points", 0, 0, G_OPTION_ARG_NONE, &options->points,
      N_ ("Also print every point of the charts") },
    { "worst-first", 0, 0, G_OPTION_ARG_NONE, &options->worst_first,
      N_ ("Sort by failures, then by Cpk and Ppk") },
    { "gauge", 0, 0, G_OPTION_ARG_NONE, &options->gauge,
      N_ ("Make a crossed gauge R&R study instead") },
    { "part-column", 0, 0, G_OPTION_ARG_STRING, &options->part_column,
      N_ ("This column names the parts of the gauge study"), N_ ("COLUMN") },
    { "appraiser-column", 0, 0, G_OPTION_ARG_STRING, &options->appraiser_column,
      N_ ("This column names its appraisers"), N_ ("COLUMN") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context =
      sg_options_new (_ ("FILE… | --db DB"),
                      _ ("Control charts, capability and drift of each characteristic."), entries);

  sg_history_options_add (&options->history, context, SG_HISTORY_OPTIONS_RESULTS);
  sg_inspection_options_add (&options->reading, context, TRUE);

  return sg_options_parse (context, arguments, 0, G_MAXUINT, format, error);
}

static gboolean
read_count (const char *option, const char *text, guint *count, GError **error)
{
  guint64 number = *count;

  if (text != NULL && !g_ascii_string_to_unsigned (text, 10, 1, G_MAXINT, &number, NULL))
    return sg_options_refuse (error, _ ("%s takes a whole number from 1, not “%s”"), option, text);

  *count = (guint) number;
  return TRUE;
}

static gboolean
read_number (const char *option, const char *text, double *number, GError **error)
{
  return text == NULL || sg_number_parse_typed (text, number)
         || sg_options_refuse (error, _ ("%s takes a number, not “%s”"), option, text);
}

static gboolean
read_rules (const char *text, SgRules *rules, GError **error)
{
  g_auto (GStrv) numbers = NULL;

  if (text == NULL)
    return TRUE;

  *rules = 0;
  numbers = g_strsplit (text, ",", -1);
  for (guint i = 0; numbers[i] != NULL; i++)
    {
      guint64 rule;

      if (!g_ascii_string_to_unsigned (g_strstrip (numbers[i]), 10, 1, SG_N_NELSON_RULES, &rule,
                                       NULL))
        return sg_options_refuse (error, _ ("--rules takes numbers from 1 to 8, not “%s”"),
                                  numbers[i]);
      *rules |= SG_RULE (rule);
    }

  return TRUE;
}

static gboolean
check_study (const Study *study, const Options *options, gboolean has_files, GError **error)
{
  const SgAnalysisOptions *analysis = &study->analysis;
  int n_groupings = (options->subgroup != NULL) + (options->subgroup_column != NULL)
                    + (options->size_column != NULL) + options->subgroup_rows;
  gboolean has_subgroups =
      analysis->subgroup_size > 1 || sg_study_layout_has_subgroups (&study->layout);

  if (has_files == (options->history.db != NULL))
    return sg_options_refuse (error, _ ("Give either files or --db"));
  if (has_files && sg_history_options_has_filter (&options->history))
    return sg_options_refuse (error, _ ("Times and other filters need --db"));
  if (!has_files
      && (sg_study_layout_has_subgroups (&study->layout) || options->part_column != NULL
          || options->appraiser_column != NULL))
    return sg_options_refuse (error, _ ("Columns and rows can only be named for files"));
  if (!options->gauge && (options->part_column != NULL || options->appraiser_column != NULL))
    return sg_options_refuse (error, _ ("--part-column and --appraiser-column need --gauge"));
  if (n_groupings + options->gauge > 1)
    return sg_options_refuse (
        error,
        _ ("Give only one of --subgroup, --subgroup-column, --subgroup-rows, --size-column and --gauge"));
  if ((analysis->chart == SG_CHART_XBAR_R || analysis->chart == SG_CHART_XBAR_S) && !has_subgroups)
    return sg_options_refuse (error, _ ("This chart needs subgroups, such as --subgroup 5"));
  if (analysis->chart == SG_CHART_I_MR && has_subgroups)
    return sg_options_refuse (error, _ ("An I-MR chart has no subgroups"));
  if (study->lower >= study->upper)
    return sg_options_refuse (error, _ ("--lower must be below --upper"));
  if (analysis->tuning.ewma_weight <= 0 || analysis->tuning.ewma_weight > 1)
    return sg_options_refuse (error, _ ("--lambda must be above 0 and at most 1"));
  if (analysis->tuning.cusum_slack < 0 || analysis->tuning.cusum_interval <= 0)
    return sg_options_refuse (error,
                              _ ("--cusum-k may not be negative, and --cusum-h must be above 0"));

  return TRUE;
}

static gboolean
read_study (const Options *options, Study *study, GError **error)
{
  SgAnalysisOptions *analysis = &study->analysis;

  *study = (Study){ sg_analysis_options_default (), .lower = NAN, .upper = NAN };
  study->layout = (SgStudyLayout){ options->gauge ? options->part_column : options->subgroup_column,
                                   options->appraiser_column, options->size_column,
                                   options->subgroup_rows, options->gauge };
  analysis->pools_sigma = options->pooled;
  if (options->chart != NULL && !sg_chart_type_from_string (options->chart, &analysis->chart))
    return sg_options_refuse (
        error, _ ("There is no chart “%s”. Use i-mr, xbar-r, xbar-s, p, ewma or cusum."),
        options->chart);

  return read_count ("--subgroup", options->subgroup, &analysis->subgroup_size, error)
         && read_count ("--baseline", options->baseline, &analysis->baseline, error)
         && read_number ("--lower", options->lower, &study->lower, error)
         && read_number ("--upper", options->upper, &study->upper, error)
         && read_number ("--lambda", options->lambda, &analysis->tuning.ewma_weight, error)
         && read_number ("--cusum-k", options->slack, &analysis->tuning.cusum_slack, error)
         && read_number ("--cusum-h", options->interval, &analysis->tuning.cusum_interval, error)
         && read_rules (options->rules, &analysis->tuning.rules, error);
}

static GPtrArray *
read_file (const char *path,
           SgInspectionOptions reading,
           const SgStudyLayout *layout,
           GError **error)
{
  g_autoptr (SgInspection) inspection = NULL;
  g_autoptr (SgColumnMap) columns = NULL;

  if (!sg_study_layout_map_columns (layout, path, &columns, error))
    return NULL;

  reading.columns = columns;
  inspection = sg_inspection_options_read (&reading, path, error);

  return inspection != NULL ? sg_study_layout_arrange (layout, inspection->results, path, error)
                            : NULL;
}

static GPtrArray *
read_files (char **paths,
            const SgInspectionOptions *reading,
            const SgStudyLayout *layout,
            GError **error)
{
  g_autoptr (GPtrArray) all = sg_result_array_new ();

  for (; *paths != NULL; paths++)
    {
      GPtrArray *results = read_file (*paths, *reading, layout, error);

      if (results == NULL)
        return NULL;

      g_ptr_array_extend_and_steal (all, results);
    }

  return g_steal_pointer (&all);
}

static GPtrArray *
read_history (const SgHistoryOptions *options, SgSeriesDecisions *decisions, GError **error)
{
  g_autoptr (SgHistory) history = NULL;
  SgHistoryFilter filter;

  if (sg_history_options_get_filter (options, &filter, error))
    history = sg_history_options_open (options, SG_HISTORY_READ_ONLY, error);
  if (history == NULL || !sg_history_get_decisions (history, decisions, error))
    return NULL;

  return sg_history_list_results (history, &filter, SG_RESULTS_OLDEST_FIRST, 0, error);
}

static gboolean
name_matches (const char *wanted, const char *name, gboolean in_any_case)
{
  g_autofree char *folded_wanted = NULL, *folded_name = NULL;

  if (wanted == NULL || name == NULL || !in_any_case)
    return wanted == NULL || g_strcmp0 (wanted, name) == 0;

  folded_wanted = g_utf8_casefold (wanted, -1);
  folded_name = g_utf8_casefold (name, -1);

  return g_str_equal (folded_wanted, folded_name);
}

/* The series with the names asked for, which the array borrows. Case matters only if it can. */
static GPtrArray *
choose_series (GPtrArray *all, const Options *options, GError **error)
{
  g_autoptr (GPtrArray) chosen = g_ptr_array_new ();

  for (int in_any_case = FALSE; in_any_case <= TRUE && chosen->len == 0; in_any_case++)
    for (guint i = 0; i < all->len; i++)
      {
        const SgResult *latest = sg_series_get_latest (all->pdata[i]);

        if (name_matches (options->characteristic, latest->characteristic, in_any_case)
            && name_matches (options->feature, latest->feature, in_any_case))
          g_ptr_array_add (chosen, all->pdata[i]);
      }

  if (chosen->len == 0 && all->len > 0)
    {
      sg_set_error_at (error, SG_ERROR_FAILED, NULL, 0,
                       _ ("No series is called “%s”. Leave out the name to list them."),
                       options->characteristic != NULL ? options->characteristic
                                                       : options->feature);
      return NULL;
    }
  if (chosen->len == 0)
    sg_console_warn (_ ("There are no results"));

  return g_steal_pointer (&chosen);
}

static gboolean
print_gauge_studies (GPtrArray *series, SgFormat format, GError **error)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_RECORD);

  for (guint i = 0; i < series->len; i++)
    {
      g_autofree char *title = sg_series_dup_title (series->pdata[i]);
      SgGaugeStudy study;

      if (!sg_series_study_gauge (series->pdata[i], NAN, &study, error))
        {
          g_prefix_error (error, "%s: ", title);
          return FALSE;
        }
      sg_print_gauge_study (printer, series->pdata[i], &study);
    }

  return TRUE;
}

static void
print_series (GPtrArray *series, const Options *options, SgFormat format)
{
  gboolean is_brief = format == SG_FORMAT_TABLE && series->len > 1 && !options->points;
  g_autoptr (SgPrinter) printer =
      sg_printer_new (format, is_brief ? SG_LAYOUT_ROWS : SG_LAYOUT_RECORD);

  if (options->worst_first)
    sg_series_sort_worst_first (series);

  for (guint i = 0; i < series->len; i++)
    if (is_brief)
      sg_print_series_briefly (printer, series->pdata[i]);
    else
      sg_print_series (printer, series->pdata[i], options->points);
}

gboolean
sg_command_spc (char ***arguments, GError **error)
{
  g_auto (Options) options = { 0 };
  g_auto (SgSeriesDecisions) decisions = { 0 };
  g_autoptr (GPtrArray) results = NULL, all = NULL, chosen = NULL;
  SgFormat format;
  Study study;

  if (!parse_arguments (&options, arguments, &format, error)
      || !read_study (&options, &study, error)
      || !check_study (&study, &options, (*arguments)[0] != NULL, error))
    return FALSE;

  results = options.history.db != NULL
                ? read_history (&options.history, &decisions, error)
                : read_files (*arguments, &options.reading, &study.layout, error);
  if (results == NULL)
    return FALSE;

  sg_study_override_limits (results, study.lower, study.upper);
  all = sg_series_group (results);
  chosen = choose_series (all, &options, error);
  if (chosen == NULL)
    return FALSE;
  if (options.gauge)
    return print_gauge_studies (chosen, format, error);

  for (guint i = 0; i < chosen->len; i++)
    {
      SgSeries *series = chosen->pdata[i];

      series->subgroups_by_serial = sg_study_layout_has_subgroups (&study.layout);
      sg_series_analyse (series, &study.analysis, &decisions);
    }
  print_series (chosen, &options, format);

  return TRUE;
}
