/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-inspection-options.h"

#include "config.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "cli/sg-console.h"
#include "cli/sg-options.h"
#include "quality/sg-result-table.h"

static gboolean
parse_warning (const char *option, const char *value, gpointer data, GError **error)
{
  SgInspectionOptions *options = data;
  double percent;

  if (!sg_number_parse_typed (value, &percent) || percent < 1 || percent > 100)
    return sg_options_refuse (error, _ ("%s takes a percentage from 1 to 100"), option);

  options->warning_fraction = percent / 100;
  return TRUE;
}

static gboolean
parse_dates (const char *option, const char *value, gpointer data, GError **error)
{
  SgInspectionOptions *options = data;

  if (!g_str_equal (value, "day-first") && !g_str_equal (value, "month-first"))
    return sg_options_refuse (error, _ ("%s takes day-first or month-first"), option);

  options->date_order = *value == 'd' ? SG_DATE_ORDER_DAY_FIRST : SG_DATE_ORDER_MONTH_FIRST;
  return TRUE;
}

static gboolean
parse_decimal_mark (const char *option, const char *value, gpointer data, GError **error)
{
  SgInspectionOptions *options = data;

  if (!g_str_equal (value, "point") && !g_str_equal (value, "comma"))
    return sg_options_refuse (error, _ ("%s takes point or comma"), option);

  options->decimal_mark = *value == 'p' ? '.' : ',';
  return TRUE;
}

void
sg_inspection_options_add (SgInspectionOptions *options,
                           GOptionContext *context,
                           gboolean reads_files)
{
  static const GOptionEntry verdict_entries[] = {
    { "warning", 0, 0, G_OPTION_ARG_CALLBACK, parse_warning,
      N_ ("Where caution begins, from the middle of the band to a limit (80)"), N_ ("PERCENT") },
    G_OPTION_ENTRY_NULL,
  };
  static const GOptionEntry file_entries[] = {
    { "dates", 0, 0, G_OPTION_ARG_CALLBACK, parse_dates,
      N_ ("How to read 01/02/2024 where a table does not tell"), "day-first|month-first" },
    { "decimal-mark", 0, 0, G_OPTION_ARG_CALLBACK, parse_decimal_mark,
      N_ ("How to read 1,234 where a table does not tell"), "point|comma" },
    G_OPTION_ENTRY_NULL,
  };
  GOptionGroup *group = g_option_group_new (
      "results", _ ("Reading results:"), _ ("Show the options for reading results"), options, NULL);

  g_option_group_set_translation_domain (group, GETTEXT_PACKAGE);
  g_option_group_add_entries (group, verdict_entries);
  if (reads_files)
    g_option_group_add_entries (group, file_entries);
  g_option_context_add_group (context, group);
}

SgInspection *
sg_inspection_options_read (const SgInspectionOptions *options, const char *path, GError **error)
{
  g_autoptr (GError) fault = NULL;
  SgInspection *inspection = sg_inspection_read_file (path, options, &fault);

  if (g_error_matches (fault, SG_ERROR, SG_ERROR_AMBIGUOUS))
    g_set_error (error, SG_ERROR, SG_ERROR_AMBIGUOUS, _ ("%s (see --dates and --decimal-mark)"),
                 fault->message);
  else if (fault != NULL)
    g_propagate_error (error, g_steal_pointer (&fault));

  for (guint i = 0; inspection != NULL && i < inspection->warnings->len; i++)
    sg_console_warn ("%s", (const char *) inspection->warnings->pdata[i]);

  return inspection;
}

void
sg_printer_add_result (SgPrinter *printer, SgFormat format, const SgResult *result)
{
  guint n_fields = format == SG_FORMAT_TABLE ? SG_N_MAIN_RESULT_FIELDS : SG_N_RESULT_FIELDS;
  int decimals = sg_result_get_display_decimals (result);
  SgResultField fields[SG_N_RESULT_FIELDS];

  sg_result_get_fields (result, fields);
  for (const SgResultField *field = fields; field < fields + n_fields; field++)
    {
      if (field->type == SG_RESULT_FIELD_TEXT)
        sg_printer_add_text (printer, field->key, field->text);
      else if (field->type == SG_RESULT_FIELD_NUMBER)
        sg_printer_add_number (printer, field->key, field->number, decimals);
      else if (field->type == SG_RESULT_FIELD_BOOLEAN)
        sg_printer_add_boolean (printer, field->key, field->boolean);
      else
        sg_printer_add_time (printer, field->key, field->time);
    }
  sg_printer_end_object (printer);
}
