/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-commands.h"
#include "cli/sg-history-options.h"
#include "cli/sg-options.h"
#include "history/sg-history-copy.h"

gboolean
sg_command_copy (char ***arguments, GError **error)
{
  g_auto (SgHistoryOptions) options = { 0 };
  g_autoptr (GOptionContext) context = sg_options_new (
      _ ("SOURCE --db DB"),
      _ ("Adds to the history DB all that the history SOURCE holds and it lacks. Copying again adds nothing."),
      NULL);
  SgHistoryAdded added = { 0 };
  SgFormat format;

  sg_history_options_add (&options, context, SG_HISTORY_OPTIONS_DB);
  if (!sg_options_parse (context, arguments, 1, 1, &format, error))
    return FALSE;

  g_autoptr (SgHistory) source = sg_history_open ((*arguments)[0], SG_HISTORY_READ_ONLY, error);
  g_autoptr (SgHistory) target =
      source != NULL ? sg_history_options_open (&options, SG_HISTORY_READ_WRITE, error) : NULL;

  if (target == NULL || !sg_history_copy (source, target, &added, error))
    return FALSE;

  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_ROWS);

  sg_printer_add_count (printer, "results", added.results);
  sg_printer_add_count (printer, "features", added.features);
  sg_printer_add_count (printer, "observations", added.observations);
  sg_printer_end_object (printer);

  return TRUE;
}
