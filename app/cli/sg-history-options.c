/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-history-options.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "base/sg-time-spelling.h"
#include "cli/sg-options.h"

void
sg_history_options_add (SgHistoryOptions *self, GOptionContext *context, SgHistoryOptionSet set)
{
  const GOptionEntry sets[][5] = {
    [SG_HISTORY_OPTIONS_DB] = {
      { "db", 0, 0, G_OPTION_ARG_FILENAME, &self->db, N_ ("The history: a file or a postgresql:// URI"), "DB" },
    },
    [SG_HISTORY_OPTIONS_TIME] = {
      { "from", 0, 0, G_OPTION_ARG_STRING, &self->from, N_ ("From this date or time on; local unless it has a zone"), N_ ("TIME") },
      { "to", 0, 0, G_OPTION_ARG_STRING, &self->to, N_ ("Up to, not including, this date or time"), N_ ("TIME") },
      { "shift", 0, 0, G_OPTION_ARG_STRING, &self->shift, N_ ("Only during shifts of this name"), N_ ("NAME") },
      { "device", 0, 0, G_OPTION_ARG_STRING, &self->device, N_ ("Only this device"), N_ ("NAME") },
    },
    [SG_HISTORY_OPTIONS_RESULTS] = {
      { "part", 0, 0, G_OPTION_ARG_STRING, &self->part, N_ ("Only this type of part"), N_ ("NAME") },
      { "serial", 0, 0, G_OPTION_ARG_STRING, &self->serial, N_ ("Only the part with this serial"), N_ ("SERIAL") },
      { "verdict", 0, 0, G_OPTION_ARG_STRING, &self->verdict, N_ ("Only these of pass, caution, fail and none"), N_ ("VERDICT,…") },
    },
  };

  for (guint i = 0; i <= set; i++)
    g_option_context_add_main_entries (context, sets[i], NULL);
}

void
sg_history_options_clear (SgHistoryOptions *self)
{
  g_free (self->db);
  g_free (self->from);
  g_free (self->to);
  g_free (self->shift);
  g_free (self->device);
  g_free (self->part);
  g_free (self->serial);
  g_free (self->verdict);
}

gboolean
sg_history_options_has_filter (const SgHistoryOptions *self)
{
  return self->from != NULL || self->to != NULL || self->shift != NULL || self->device != NULL
         || self->part != NULL || self->serial != NULL || self->verdict != NULL;
}

static gboolean
parse_time (const char *option, const char *text, gint64 *time, GError **error)
{
  if (text == NULL)
    return TRUE;

  if (!sg_time_parse_spelled (text, SG_DATE_ORDER_UNKNOWN, NULL, time, NULL))
    return sg_options_refuse (
        error, _ ("%s needs a date or a time like 2024-05-06 or 2024-05-06T14:00, not “%s”."),
        option, text);

  /* To a filter, 0 is no limit at all. */
  if (*time == 0)
    *time = -1;
  return TRUE;
}

static gboolean
parse_verdicts (const char *text, guint *verdicts, GError **error)
{
  g_auto (GStrv) names = g_strsplit (sg_text_or_empty (text), ",", -1);

  for (guint i = 0; names[i] != NULL; i++)
    {
      SgVerdict verdict;

      if (!sg_verdict_from_string (g_strstrip (names[i]), &verdict))
        return sg_options_refuse (
            error, _ ("--verdict takes pass, caution, fail or none, not “%s”."), names[i]);
      *verdicts |= SG_VERDICT_BIT (verdict);
    }

  return TRUE;
}

gboolean
sg_history_options_get_filter (const SgHistoryOptions *self,
                               SgHistoryFilter *filter,
                               GError **error)
{
  *filter = (SgHistoryFilter){
    .shift = self->shift, .device = self->device, .part = self->part, .serial = self->serial
  };

  if (!parse_time ("--from", self->from, &filter->from, error)
      || !parse_time ("--to", self->to, &filter->to, error))
    return FALSE;
  if (self->from != NULL && self->to != NULL && filter->to < filter->from)
    return sg_options_refuse (error, _ ("--to is earlier than --from."));

  return parse_verdicts (self->verdict, &filter->verdicts, error);
}

SgHistory *
sg_history_options_open (const SgHistoryOptions *self, SgHistoryAccess access, GError **error)
{
  if (self->db != NULL)
    return sg_history_open (self->db, access, error);

  g_autofree char *usual = sg_history_location_get_default ();

  sg_options_refuse (error, _ ("Name the history with --db. The window’s own is %s."), usual);
  return NULL;
}
