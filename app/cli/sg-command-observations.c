/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-commands.h"
#include "cli/sg-history-options.h"
#include "cli/sg-options.h"
#include "history/sg-history-samples.h"

static gboolean
print_observation (const SgRecordedItem *item, const SgRecordedSample *sample, gpointer user_data)
{
  SgPrinter *printer = user_data;

  sg_printer_add_time (printer, "time", sample->time);
  sg_printer_add_text (printer, "device", item->device);
  sg_printer_add_text (printer, "item", item->id);
  sg_printer_add_count (printer, "sequence", sample->sequence);
  sg_printer_add_text (printer, "value", sample->value);
  sg_printer_end_object (printer);

  return TRUE;
}

gboolean
sg_command_observations (char ***arguments, GError **error)
{
  g_auto (SgHistoryOptions) options = { 0 };
  g_autofree char *item = NULL;
  const GOptionEntry entries[] = {
    { "item", 0, 0, G_OPTION_ARG_STRING, &item, N_ ("Only the data item with this id or name"),
      N_ ("ID") },
    { NULL },
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      "--db DB", _ ("Prints stored observations, in each agent’s own order."), entries);
  SgHistoryFilter filter;
  SgFormat format;

  sg_history_options_add (&options, context, SG_HISTORY_OPTIONS_TIME);
  if (!sg_options_parse (context, arguments, 0, 0, &format, error)
      || !sg_history_options_get_filter (&options, &filter, error))
    return FALSE;

  g_autoptr (SgHistory) history = sg_history_options_open (&options, SG_HISTORY_READ_ONLY, error);
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_ROWS);

  return history != NULL
         && sg_history_foreach_observation (history, &filter, item, print_observation, printer,
                                            error);
}
