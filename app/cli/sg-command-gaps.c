/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-commands.h"
#include "cli/sg-history-options.h"
#include "cli/sg-options.h"
#include "history/sg-history-timeline.h"

static void
add_sequence (SgPrinter *printer, const char *key, guint64 sequence)
{
  if (sequence != 0)
    sg_printer_add_count (printer, key, sequence);
  else
    sg_printer_add_text (printer, key, NULL);
}

static void
print_gap (SgPrinter *printer, const SgRecordedGap *recorded)
{
  sg_printer_add_text (printer, "agent", recorded->agent);
  sg_printer_add_time (printer, "from", recorded->gap.from_time);
  sg_printer_add_time (printer, "to", recorded->gap.to_time);
  sg_printer_add_text (printer, "reason", sg_gap_reason_to_string (recorded->gap.reason));
  add_sequence (printer, "from_sequence", recorded->gap.from_sequence);
  add_sequence (printer, "to_sequence", recorded->gap.to_sequence);
  sg_printer_end_object (printer);
}

gboolean
sg_command_gaps (char ***arguments, GError **error)
{
  g_auto (SgHistoryOptions) options = { 0 };
  g_autoptr (GOptionContext) context = sg_options_new (
      "--db DB", _ ("Prints the stretches in which observations were, or may have been, lost."),
      NULL);
  SgHistoryFilter filter;
  SgFormat format;

  sg_history_options_add (&options, context, SG_HISTORY_OPTIONS_TIME);
  if (!sg_options_parse (context, arguments, 0, 0, &format, error)
      || !sg_history_options_get_filter (&options, &filter, error))
    return FALSE;

  g_autoptr (SgHistory) history = sg_history_options_open (&options, SG_HISTORY_READ_ONLY, error);
  g_autoptr (GPtrArray) gaps =
      history != NULL ? sg_history_list_gaps (history, &filter, error) : NULL;
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_ROWS);

  for (guint i = 0; gaps != NULL && i < gaps->len; i++)
    print_gap (printer, gaps->pdata[i]);

  return gaps != NULL;
}
