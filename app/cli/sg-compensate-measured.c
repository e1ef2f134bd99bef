/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "cli/sg-compensate-actions.h"
#include "cli/sg-console.h"
#include "cli/sg-history-options.h"
#include "cli/sg-inspection-options.h"
#include "cli/sg-options.h"
#include "history/sg-history-results.h"
#include "report/compensation/sg-compensation-record.h"

#define LENGTH_DECIMALS 4

typedef enum
{
  READ_FEATURES,
  READ_RESULTS,
} Content;

typedef struct
{
  SgHistoryOptions history;
  SgInspectionOptions inspection;
} Sources;

static void
sources_add_options (Sources *self, GOptionContext *context)
{
  sg_history_options_add (&self->history, context, SG_HISTORY_OPTIONS_RESULTS);
  sg_inspection_options_add (&self->inspection, context, TRUE);
}

static void
sources_clear (Sources *self)
{
  sg_history_options_clear (&self->history);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Sources, sources_clear)

static GPtrArray *
read_history (const SgHistoryOptions *options, Content content, GError **error)
{
  g_autoptr (SgHistory) history = NULL;
  SgHistoryFilter filter;

  if (!sg_history_options_get_filter (options, &filter, error)
      || (history = sg_history_options_open (options, SG_HISTORY_READ_ONLY, error)) == NULL)
    return NULL;

  return content == READ_FEATURES
             ? sg_history_list_features (history, &filter, error)
             : sg_history_list_results (history, &filter, SG_RESULTS_OLDEST_FIRST, 0, error);
}

static GPtrArray *
read_measurements (char **paths, const Sources *sources, Content content, GError **error)
{
  const SgHistoryOptions *options = &sources->history;
  g_autoptr (GPtrArray) items = NULL;

  if ((*paths != NULL) == (options->db != NULL)
      || (*paths != NULL && sg_history_options_has_filter (options)))
    {
      sg_options_refuse (error, _ ("Give either files, or --db with its filters"));
      return NULL;
    }

  if (options->db != NULL)
    return read_history (options, content, error);

  items = content == READ_FEATURES ? sg_measured_feature_array_new () : sg_result_array_new ();
  for (char **path = paths; *path != NULL; path++)
    {
      g_autoptr (SgInspection) inspection =
          sg_inspection_options_read (&sources->inspection, *path, error);
      GPtrArray *found;

      if (inspection == NULL)
        return NULL;

      found = content == READ_FEATURES ? inspection->features : inspection->results;
      for (guint i = 0; i < found->len; i++)
        g_ptr_array_add (items, content == READ_FEATURES
                                    ? (gpointer) sg_measured_feature_ref (found->pdata[i])
                                    : sg_result_ref (found->pdata[i]));
    }

  return g_steal_pointer (&items);
}

/* A flag for each of @names that the list in @text asks for, in any case; * and ? are wild. */
static gboolean *
select_names (const char *text, GPtrArray *names, GError **error)
{
  g_auto (GStrv) patterns = g_strsplit (text, ",", -1);
  g_autofree gboolean *selection = g_new0 (gboolean, names->len + 1);

  for (char **pattern = patterns; *pattern != NULL; pattern++)
    {
      g_autofree char *wanted = g_utf8_casefold (g_strstrip (*pattern), -1);
      gboolean is_found = FALSE;

      for (guint i = 0; i < names->len; i++)
        {
          g_autofree char *name =
              g_utf8_casefold (names->pdata[i] != NULL ? names->pdata[i] : "", -1);

          if (g_pattern_match_simple (wanted, name))
            selection[i] = is_found = TRUE;
        }

      if (!is_found)
        {
          sg_set_error_at (error, SG_ERROR_FAILED, NULL, 0,
                           _ ("No measured feature is named “%s”."), *pattern);
          return NULL;
        }
    }

  return g_steal_pointer (&selection);
}

static void
print_vector (SgPrinter *printer, const char *const keys[3], SgAxes axes, SgVector vector)
{
  for (int axis = 0; axis < 3; axis++)
    if (sg_axes_include (axes, axis))
      sg_printer_add_number (printer, keys[axis], sg_vector_get (vector, axis), LENGTH_DECIMALS);
}

static void
print_features (SgPrinter *printer, const SgPositionFit *fit)
{
  static const char *const error_keys[] = { "error_x_mm", "error_y_mm", "error_z_mm" };
  static const char *const residual_keys[] = { "residual_x_mm", "residual_y_mm", "residual_z_mm" };

  sg_printer_begin_list (printer, "features");
  for (guint i = 0; i < fit->features->len; i++)
    {
      const SgFittedFeature *feature = &g_array_index (fit->features, SgFittedFeature, i);

      sg_printer_add_text (printer, "feature", feature->group->first->name);
      sg_printer_add_count (printer, "n", feature->group->measurements->len);
      sg_printer_add_boolean (printer, "used", feature->is_used);
      print_vector (printer, error_keys, fit->errors.axes, feature->error);
      print_vector (printer, residual_keys, fit->errors.axes, feature->residual);
      sg_printer_add_boolean (printer, "outlier", feature->is_outlier);
      sg_printer_add_count (printer, "strays", feature->n_strays);
      sg_printer_add_text (printer, "problem", feature->obstacle);
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
}

static void
print_score (SgPrinter *printer, const char *set, SgFitScore score)
{
  if (isnan (score.after))
    return;

  sg_printer_add_text (printer, "set", set);
  sg_printer_add_count (printer, "n", score.n);
  sg_printer_add_number (printer, "rms_before_mm", score.before, LENGTH_DECIMALS);
  sg_printer_add_number (printer, "rms_aligned_mm", score.aligned, LENGTH_DECIMALS);
  sg_printer_add_number (printer, "rms_after_mm", score.after, LENGTH_DECIMALS);
  sg_printer_end_object (printer);
}

static void
print_fit (const SgPositionFit *fit, SgFormat format)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_RECORD);
  g_autofree char *summary = sg_position_fit_dup_summary (fit);

  sg_compensate_print_warnings (fit->warnings);
  if (!fit->errors.is_frame_confirmed)
    sg_console_warn ("%s", sg_position_fit_explain_frame ());

  sg_printer_add_text (printer, "summary", summary);
  sg_compensate_print_errors (printer, &fit->errors, fit);
  sg_printer_add_count (printer, "parts", fit->n_parts);

  sg_printer_begin_list (printer, "checks");
  print_score (printer, "fitted", fit->fitted);
  print_score (printer, "each-left-out",
               (SgFitScore){ fit->fitted.n, fit->fitted.before, NAN, fit->rms_cross_validated });
  print_score (printer, "other-features", fit->other_features);
  print_score (printer, "other-parts", fit->other_parts);
  sg_printer_end_list (printer);

  print_features (printer, fit);
  sg_printer_end_object (printer);
}

static char *
describe_source (char **paths)
{
  g_autofree char *first =
      *paths != NULL ? g_filename_display_basename (*paths) : g_strdup ("history");

  return g_strv_length (paths) > 1
             ? g_strdup_printf ("%s and %u more", first, g_strv_length (paths) - 1)
             : g_steal_pointer (&first);
}

static SgPositionFit *
fit_features (char **paths,
              const Sources *sources,
              const char *wanted,
              SgPositionFitOptions options,
              GError **error)
{
  g_autoptr (GPtrArray) features = read_measurements (paths, sources, READ_FEATURES, error);
  g_autoptr (GPtrArray) groups = NULL, names = g_ptr_array_new ();
  g_autofree char *source = describe_source (paths);
  g_autofree gboolean *selection = NULL;

  if (features == NULL)
    return NULL;

  groups = sg_feature_group_collect (features);
  for (guint i = 0; i < groups->len; i++)
    g_ptr_array_add (names, ((SgFeatureGroup *) groups->pdata[i])->first->name);
  if (wanted != NULL && (selection = select_names (wanted, names, error)) == NULL)
    return NULL;

  options.selection = selection;
  options.source = source;
  return sg_position_fit_new (groups, &options, error);
}

gboolean
sg_compensate_fit (char ***arguments, GError **error)
{
  g_autofree char *wanted = NULL, *axes = NULL, *mapping = NULL, *output = NULL, *record = NULL;
  SgPositionFitOptions options = { .mapping = SG_AXIS_MAPPING_SAME };
  int n_held_out = 0;
  const GOptionEntry entries[] = {
    { "features", 0, 0, G_OPTION_ARG_STRING, &wanted, N_ ("The features to fit; * and ? are wild"),
      "A,B,…" },
    { "axes", 0, 0, G_OPTION_ARG_STRING, &axes, N_ ("The machine axes to fit"), "xy|zx|xyz" },
    { "part-axes", 0, 0, G_OPTION_ARG_STRING, &mapping,
      N_ ("The part’s axes that lay along the machine’s X, Y and Z"), "x,y,z" },
    { "confirm-frame", 0, 0, G_OPTION_ARG_NONE, &options.is_frame_confirmed,
      N_ ("The positions were measured in the machine’s frame"), NULL },
    { "hold-out", 0, 0, G_OPTION_ARG_INT, &n_held_out,
      N_ ("Judge the fit on the last N parts, and fit the others"), "N" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Save the axis errors"),
      N_ ("ERRORS") },
    { "pdf", 0, 0, G_OPTION_ARG_FILENAME, &record, N_ ("Write a PDF record"), N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      _ ("fit [FILE…]"), _ ("Axis errors from measured feature positions."), entries);
  g_auto (Sources) sources = { 0 };
  g_autoptr (SgPositionFit) fit = NULL;
  SgFormat format;

  sources_add_options (&sources, context);
  if (!sg_options_parse (context, arguments, 0, G_MAXUINT, &format, error))
    return FALSE;
  if (axes != NULL && !sg_axes_from_string (axes, &options.axes))
    return sg_options_refuse (error, _ ("--axes must be xy, zx or xyz"));
  if (mapping != NULL && !sg_axis_mapping_parse (&options.mapping, mapping))
    return sg_options_refuse (error, _ ("--part-axes must name each axis once, as in “y,-x,z”"));
  if (n_held_out < 0)
    return sg_options_refuse (error, _ ("--hold-out must be a number of parts"));

  options.n_held_out = (guint) n_held_out;
  fit = fit_features (*arguments, &sources, wanted, options, error);
  if (fit == NULL || !sg_compensate_save (&fit->errors, fit, output, record, error))
    return FALSE;

  print_fit (fit, format);
  return TRUE;
}

static GPtrArray *
read_sizes (char **paths, const Sources *sources, const char *wanted, GError **error)
{
  g_autoptr (GPtrArray) results = read_measurements (paths, sources, READ_RESULTS, error);
  g_autoptr (GPtrArray) sizes = NULL, names = g_ptr_array_new ();
  g_autofree gboolean *selection = NULL;

  if (results == NULL)
    return NULL;

  sizes = sg_size_error_collect (results, NULL);
  if (sizes->len == 0)
    {
      sg_set_error_at (error, SG_ERROR_FAILED, NULL, 0,
                       _ ("There is no measured diameter, radius or length."));
      return NULL;
    }

  for (guint i = 0; i < sizes->len; i++)
    {
      const SgResult *result = sg_series_get_latest (sizes->pdata[i]);

      g_ptr_array_add (names, result->feature != NULL ? result->feature : result->characteristic);
    }

  if (wanted != NULL && (selection = select_names (wanted, names, error)) == NULL)
    return NULL;

  for (guint i = sizes->len; selection != NULL && i-- > 0;)
    if (!selection[i])
      g_ptr_array_remove_index (sizes, i);

  return g_steal_pointer (&sizes);
}

static void
print_size (SgPrinter *printer, const SgSeries *series, const SgSizeError *size)
{
  const SgResult *result = sg_series_get_latest (series);
  int decimals = sg_series_get_decimals (series);

  sg_printer_add_text (printer, "part", result->part);
  sg_printer_add_text (printer, "feature", result->feature);
  sg_printer_add_text (printer, "characteristic", result->characteristic);
  sg_printer_add_count (printer, "n", size->n);
  sg_printer_add_text (printer, "unit", result->unit);
  sg_printer_add_number (printer, "aim", size->aim, decimals);
  sg_printer_add_number (printer, "mean", size->mean, decimals);
  sg_printer_add_number (printer, "error", size->error.value, decimals);
  sg_printer_add_number (printer, "low", size->error.low, decimals);
  sg_printer_add_number (printer, "high", size->error.high, decimals);
  sg_printer_add_boolean (printer, "significant", size->is_significant);
  sg_printer_add_number (printer, "offset_change", size->offset_change, decimals);
  sg_printer_add_number (printer, "cpk", size->cpk, 2);
  sg_printer_add_number (printer, "expected_cpk", size->expected_cpk, 2);
  sg_printer_add_text (printer, "advice", size->advice);
  sg_printer_end_object (printer);
}

static gboolean
report_sizes (GPtrArray *sizes,
              SgOffsetKind offset,
              SgFeatureSide side,
              SgFormat format,
              const char *record,
              GError **error)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_ROWS);
  g_autofree SgFeatureSide *sides = g_new (SgFeatureSide, sizes->len);

  for (guint i = 0; i < sizes->len; i++)
    {
      SgSizeError size = sg_size_error_compute (sizes->pdata[i], offset, side);

      print_size (printer, sizes->pdata[i], &size);
      sides[i] = side;
    }

  return record == NULL
         || sg_compensation_record_save (
             &(SgCompensationRecord){ .sizes = sizes, .offset = offset, .sides = sides }, record,
             error);
}

gboolean
sg_compensate_size (char ***arguments, GError **error)
{
  g_autofree char *wanted = NULL, *offset_name = NULL, *side_name = NULL, *record = NULL;
  const GOptionEntry entries[] = {
    { "offset", 0, 0, G_OPTION_ARG_STRING, &offset_name,
      N_ ("cutter-radius, cutter-diameter, lathe-diameter, lathe-radius or tool-length"),
      N_ ("KIND") },
    { "features", 0, 0, G_OPTION_ARG_STRING, &wanted,
      N_ ("The features whose sizes to take; * and ? are wild"), "A,B,…" },
    { "side", 0, 0, G_OPTION_ARG_STRING, &side_name, N_ ("For results that do not say"),
      "inside|outside" },
    { "pdf", 0, 0, G_OPTION_ARG_FILENAME, &record, N_ ("Write a PDF record"), N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context =
      sg_options_new (_ ("size [FILE…]"), _ ("Tool-offset changes from measured sizes."), entries);
  g_auto (Sources) sources = { 0 };
  g_autoptr (GPtrArray) sizes = NULL;
  SgFeatureSide side = SG_SIDE_UNKNOWN;
  SgOffsetKind offset;
  SgFormat format;

  sources_add_options (&sources, context);
  if (!sg_options_parse (context, arguments, 0, G_MAXUINT, &format, error))
    return FALSE;
  if (offset_name == NULL || !sg_offset_kind_from_string (offset_name, &offset))
    return sg_options_refuse (
        error,
        _ ("--offset must be cutter-radius, cutter-diameter, lathe-diameter, lathe-radius or tool-length"));

  if (side_name != NULL && g_ascii_strcasecmp (side_name, "inside") == 0)
    side = SG_SIDE_INSIDE;
  else if (side_name != NULL && g_ascii_strcasecmp (side_name, "outside") == 0)
    side = SG_SIDE_OUTSIDE;
  else if (side_name != NULL)
    return sg_options_refuse (error, _ ("--side must be inside or outside"));

  sizes = read_sizes (*arguments, &sources, wanted, error);
  return sizes != NULL && report_sizes (sizes, offset, side, format, record, error);
}
