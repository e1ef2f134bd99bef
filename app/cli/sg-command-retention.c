/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-commands.h"
#include "cli/sg-history-options.h"
#include "cli/sg-options.h"
#include "history/sg-history-settings.h"

#define MAX_DAYS 36500

gboolean
sg_command_retention (char ***arguments, GError **error)
{
  g_auto (SgHistoryOptions) options = { 0 };
  g_autofree char *days_text = NULL;
  const GOptionEntry entries[] = {
    { "days", 0, 0, G_OPTION_ARG_STRING, &days_text,
      N_ ("Keep samples this long, and delete older ones now; 0 keeps all"), "N" },
    { NULL },
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      "--db DB",
      _ ("Prints or changes for how many days samples are kept. Results are always kept."),
      entries);
  guint64 new_days = 0;
  guint days;
  SgFormat format;

  sg_history_options_add (&options, context, SG_HISTORY_OPTIONS_DB);
  if (!sg_options_parse (context, arguments, 0, 0, &format, error))
    return FALSE;
  if (days_text != NULL
      && !g_ascii_string_to_unsigned (days_text, 10, 0, MAX_DAYS, &new_days, NULL))
    return sg_options_refuse (error, _ ("--days needs a whole number from 0 to %d, not “%s”."),
                              MAX_DAYS, days_text);

  g_autoptr (SgHistory) history = sg_history_options_open (
      &options, days_text != NULL ? SG_HISTORY_READ_WRITE : SG_HISTORY_READ_ONLY, error);

  if (history == NULL)
    return FALSE;
  if (days_text != NULL
      && (!sg_history_set_retention (history, (guint) new_days, error)
          || !sg_history_expire_samples (history, g_get_real_time (), error)))
    return FALSE;
  if (!sg_history_get_retention (history, &days, error))
    return FALSE;

  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_RECORD);

  sg_printer_add_count (printer, "days", days);
  sg_printer_end_object (printer);
  return TRUE;
}
