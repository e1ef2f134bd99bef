/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-history-options.h"
#include "cli/sg-inspection-options.h"
#include "cli/sg-options.h"
#include "history/sg-history-batch.h"

static SgTimeSource
find_weakest_time (const SgInspection *inspection)
{
  SgTimeSource weakest = SG_TIME_UNKNOWN;

  for (guint i = 0; i < inspection->results->len; i++)
    weakest = MAX (weakest, ((const SgResult *) inspection->results->pdata[i])->time_source);

  return weakest;
}

static gboolean
import_inspection (SgHistory *history,
                   const SgInspection *inspection,
                   const char *name,
                   SgPrinter *printer,
                   GError **error)
{
  SgTimeSource time_source = find_weakest_time (inspection);
  SgHistoryAdded added = { 0 };

  if (!sg_history_import (history, inspection, &added, error))
    return FALSE;

  if (added.results > 0 && time_source != SG_TIME_MEASURED)
    sg_console_warn ("%s: %s", name, sg_time_source_describe (time_source));

  sg_printer_add_text (printer, "file", name);
  sg_printer_add_count (printer, "added", added.results);
  sg_printer_add_count (printer, "existing", inspection->results->len - added.results);
  sg_printer_add_count (printer, "features_added", added.features);
  sg_printer_add_text (printer, "time_source", sg_time_source_to_string (time_source));
  sg_printer_end_object (printer);

  return TRUE;
}

/* A bad file adds nothing, and does not keep the others out. */
static gboolean
import_files (SgHistory *history,
              char **paths,
              const SgInspectionOptions *options,
              SgFormat format,
              GError **error)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_ROWS);
  guint n_refused = 0;

  for (; *paths != NULL; paths++)
    {
      g_autoptr (GError) fault = NULL;
      g_autoptr (SgInspection) inspection = sg_inspection_options_read (options, *paths, &fault);
      g_autofree char *name = g_filename_display_name (*paths);

      if (inspection == NULL)
        {
          sg_console_warn ("%s", fault->message);
          n_refused++;
        }
      else if (!import_inspection (history, inspection, name, printer, error))
        return FALSE;
    }

  if (n_refused > 0)
    g_set_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_INVALID,
                 ngettext ("%u file was not imported.", "%u files were not imported.", n_refused),
                 n_refused);

  return n_refused == 0;
}

gboolean
sg_command_import (char ***arguments, GError **error)
{
  g_auto (SgHistoryOptions) history_options = { 0 };
  g_autofree char *device = NULL;
  const GOptionEntry entries[] = {
    { "device", 0, 0, G_OPTION_ARG_STRING, &device,
      N_ ("The gauge that measured, instead of what the files say"), N_ ("NAME") },
    { NULL },
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      _ ("FILE… --db DB"),
      _ ("Adds inspection files (QIF, Q-DAS, Calypso, CSV) to a history. Importing twice adds nothing."),
      entries);
  SgInspectionOptions options = { 0 };
  SgFormat format;

  sg_history_options_add (&history_options, context, SG_HISTORY_OPTIONS_DB);
  sg_inspection_options_add (&options, context, TRUE);
  if (!sg_options_parse (context, arguments, 1, G_MAXUINT, &format, error))
    return FALSE;

  g_autoptr (SgHistory) history =
      sg_history_options_open (&history_options, SG_HISTORY_READ_WRITE, error);

  options.device = device;
  return history != NULL && import_files (history, *arguments, &options, format, error);
}
