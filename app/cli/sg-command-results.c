/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-history-options.h"
#include "cli/sg-inspection-options.h"
#include "cli/sg-options.h"
#include "history/sg-history-results.h"

typedef struct
{
  SgPrinter *printer;
  SgFormat format;
} Output;

static gboolean
print_result (SgResult *result, gpointer data)
{
  Output *output = data;

  sg_printer_add_result (output->printer, output->format, result);
  return TRUE;
}

static gboolean
print_stored (Output *output, const SgHistoryOptions *options, GError **error)
{
  g_autoptr (SgHistory) history = NULL;
  SgHistoryFilter filter;

  if (!sg_history_options_get_filter (options, &filter, error))
    return FALSE;

  history = sg_history_options_open (options, SG_HISTORY_READ_ONLY, error);
  return history != NULL
         && sg_history_foreach_result (history, &filter, SG_RESULTS_AS_STORED, print_result, output,
                                       error);
}

static void
print_inspection (Output *output, const SgInspection *inspection)
{
  SgTimeSource explained = SG_TIME_MEASURED;

  for (guint i = 0; i < inspection->results->len; i++)
    {
      SgResult *result = inspection->results->pdata[i];

      /* The other formats have a key for it. */
      if (output->format == SG_FORMAT_TABLE && result->time_source > explained)
        {
          explained = result->time_source;
          sg_console_warn ("%s: %s", result->source, sg_time_source_describe (explained));
        }
      print_result (result, output);
    }
}

/* A bad file does not keep the others from being printed. */
static gboolean
print_files (Output *output, char **paths, const SgInspectionOptions *options, GError **error)
{
  g_autoptr (GHashTable) printed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GError) last_fault = NULL;

  for (; *paths != NULL; paths++)
    {
      GError *fault = NULL;
      g_autoptr (SgInspection) inspection = sg_inspection_options_read (options, *paths, &fault);

      if (inspection == NULL)
        {
          if (last_fault != NULL)
            sg_console_warn ("%s", last_fault->message);
          g_clear_error (&last_fault);
          last_fault = fault;
          continue;
        }

      /* Either half of a DFD and DFX pair gives the whole. */
      if (inspection->format == SG_INSPECTION_DFQ && inspection->results->len > 0)
        {
          const SgResult *last = inspection->results->pdata[inspection->results->len - 1];

          if (!g_hash_table_add (printed,
                                 g_strdup_printf ("%u %s", inspection->results->len, last->key)))
            continue;
        }
      print_inspection (output, inspection);
    }

  if (last_fault == NULL)
    return TRUE;

  g_propagate_error (error, g_steal_pointer (&last_fault));
  return FALSE;
}

gboolean
sg_command_results (char ***arguments, GError **error)
{
  g_autoptr (GOptionContext) context = sg_options_new (
      _ ("FILE… | --db DB"),
      _ ("Prints the results in inspection files (QIF, Q-DAS, Calypso, CSV) or in a history."),
      NULL);
  g_auto (SgHistoryOptions) history_options = { 0 };
  g_autoptr (SgPrinter) printer = NULL;
  SgInspectionOptions options = { 0 };
  gboolean has_files;
  Output output;

  sg_history_options_add (&history_options, context, SG_HISTORY_OPTIONS_RESULTS);
  sg_inspection_options_add (&options, context, TRUE);
  if (!sg_options_parse (context, arguments, 0, G_MAXUINT, &output.format, error))
    return FALSE;

  has_files = **arguments != NULL;
  if (has_files == (history_options.db != NULL))
    return sg_options_refuse (error, _ ("Give either files or --db"));
  if (has_files && sg_history_options_has_filter (&history_options))
    return sg_options_refuse (error, _ ("Filters need --db"));
  if (!has_files && options.warning_fraction != 0)
    return sg_options_refuse (error,
                              _ ("Stored results keep their verdicts, so --warning needs files"));

  output.printer = printer = sg_printer_new (output.format, SG_LAYOUT_ROWS);
  return has_files ? print_files (&output, *arguments, &options, error)
                   : print_stored (&output, &history_options, error);
}
