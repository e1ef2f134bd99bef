/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "cli/sg-commands.h"
#include "cli/sg-history-options.h"
#include "cli/sg-options.h"
#include "history/sg-history-results.h"
#include "history/sg-history-settings.h"
#include "history/sg-history-summary.h"
#include "history/sg-history-timeline.h"

#define RATIO_DECIMALS 3

static const char *const weekdays[] = { "mon", "tue", "wed", "thu", "fri", "sat", "sun" };

static int
find_weekday (const char *name)
{
  for (guint day = 0; day < G_N_ELEMENTS (weekdays); day++)
    if (g_ascii_strcasecmp (name, weekdays[day]) == 0)
      return (int) day;

  return -1;
}

/* Reads "mon-fri,sun". Returns 0 for anything else. */
static guint
parse_weekdays (const char *text)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", -1);
  guint days = 0;

  for (guint i = 0; parts[i] != NULL; i++)
    {
      g_auto (GStrv) ends = g_strsplit (parts[i], "-", 2);
      int first = ends[0] != NULL ? find_weekday (ends[0]) : -1;
      int last = first >= 0 && ends[1] != NULL ? find_weekday (ends[1]) : first;

      if (last < 0)
        return 0;

      days |= 1U << last;
      for (int day = first; day != last; day = (day + 1) % (int) G_N_ELEMENTS (weekdays))
        days |= 1U << day;
    }

  return days;
}

static char *
format_weekdays (guint days)
{
  GString *text = g_string_new (NULL);

  for (guint day = 0; day < G_N_ELEMENTS (weekdays); day++)
    if ((days >> day & 1) != 0)
      g_string_append_printf (text, "%s%s", text->len > 0 ? "," : "", weekdays[day]);

  return g_string_free (text, FALSE);
}

static gboolean
add_shift (GPtrArray *shifts, const char *text, GError **error)
{
  enum
  {
    NAME = 1,
    START,
    END,
    DAYS
  };
  g_auto (GStrv) parts = g_regex_split_simple ("^(.+)=([^-]+)-([^@]+)@?(.*)$", text, 0, 0);
  guint days = SG_EVERY_WEEKDAY;
  guint start;
  guint end;

  if (g_strv_length (parts) > DAYS && *parts[DAYS] != '\0')
    days = parse_weekdays (parts[DAYS]);

  if (g_strv_length (parts) <= END || days == 0 || !sg_shift_parse_clock (parts[START], &start)
      || !sg_shift_parse_clock (parts[END], &end))
    return sg_options_refuse (
        error, _ ("--set needs a shift like Night=22:00-06:00 or Day=6-18@mon-fri, not “%s”."),
        text);

  sg_shifts_add (shifts, parts[NAME], start, end, days);
  return TRUE;
}

/* Without @texts, the defaults come back. */
static gboolean
set_shifts (SgHistory *history, GStrv texts, GError **error)
{
  g_autoptr (GPtrArray) shifts = sg_shifts_new ();

  for (guint i = 0; texts != NULL && texts[i] != NULL; i++)
    if (!add_shift (shifts, texts[i], error))
      return FALSE;

  return sg_history_set_shifts (history, shifts, error);
}

static gboolean
set_ideal_cycle (SgHistory *history,
                 const char *device,
                 const char *program,
                 const char *text,
                 GError **error)
{
  double seconds = NAN;

  if (device == NULL)
    return sg_options_refuse (error, _ ("--ideal-cycle needs --device."));
  if (!g_str_equal (text, "none") && !sg_number_parse_typed (text, &seconds))
    return sg_options_refuse (
        error, _ ("--ideal-cycle needs a number of seconds or “none”, not “%s”."), text);

  return sg_history_set_ideal_cycle (history, device, program, seconds, error);
}

static gboolean
print_schedule (SgHistory *history, SgPrinter *printer, GError **error)
{
  g_autoptr (GPtrArray) shifts = sg_history_get_shifts (history, error);

  for (guint i = 0; shifts != NULL && i < shifts->len; i++)
    {
      const SgShift *shift = shifts->pdata[i];
      g_autofree char *start = sg_shift_format_clock (shift->start);
      g_autofree char *end = sg_shift_format_clock (shift->end);
      g_autofree char *days = format_weekdays (shift->weekdays);

      sg_printer_add_text (printer, "shift", shift->name);
      sg_printer_add_text (printer, "start", start);
      sg_printer_add_text (printer, "end", end);
      sg_printer_add_text (printer, "days", days);
      sg_printer_end_object (printer);
    }

  return shifts != NULL;
}

static gboolean
print_period (SgHistory *history,
              SgHistoryFilter filter,
              const SgShiftPeriod *period,
              SgPrinter *printer,
              GError **error)
{
  SgEffectiveness device = { .availability = NAN, .performance = NAN, .quality = NAN, .oee = NAN };
  SgYield yield;

  filter.from = period->from;
  filter.to = period->to;
  if (!sg_history_get_yield (history, &filter, &yield, error)
      || (filter.device != NULL
          && !sg_history_get_effectiveness (history, &filter, &device, error)))
    return FALSE;
  if (yield.parts == 0 && yield.reinspections == 0 && isnan (device.availability))
    return TRUE;

  sg_printer_add_text (printer, "shift", period->shift->name);
  sg_printer_add_time (printer, "from", period->from);
  sg_printer_add_time (printer, "to", period->to);
  sg_printer_add_count (printer, "parts", yield.parts);
  sg_printer_add_count (printer, "failed", yield.failed_parts);
  sg_printer_add_number (printer, "first_pass_yield", yield.first_pass_yield, RATIO_DECIMALS);
  sg_printer_add_number (printer, "availability", device.availability, RATIO_DECIMALS);
  sg_printer_add_number (printer, "performance", device.performance, RATIO_DECIMALS);
  sg_printer_add_number (printer, "quality", device.quality, RATIO_DECIMALS);
  sg_printer_add_number (printer, "oee", device.oee, RATIO_DECIMALS);
  sg_printer_end_object (printer);

  return TRUE;
}

static gboolean
print_worked (SgHistory *history, const SgHistoryFilter *filter, SgPrinter *printer, GError **error)
{
  g_autoptr (GPtrArray) shifts = sg_history_get_shifts (history, error);
  gint64 from;
  gint64 to;

  if (shifts == NULL || !sg_history_get_time_span (history, &from, &to, error))
    return FALSE;

  g_autoptr (GArray) periods = sg_shifts_list_periods (
      shifts, NULL, filter->from != 0 ? filter->from : from, filter->to != 0 ? filter->to : to);

  for (guint i = 0; i < periods->len; i++)
    if (!print_period (history, *filter, &g_array_index (periods, SgShiftPeriod, i), printer,
                       error))
      return FALSE;

  return TRUE;
}

gboolean
sg_command_shifts (char ***arguments, GError **error)
{
  g_auto (SgHistoryOptions) options = { 0 };
  g_auto (GStrv) shifts = NULL;
  g_autofree char *ideal_cycle = NULL;
  g_autofree char *program = NULL;
  gboolean reset = FALSE;
  gboolean worked = FALSE;
  const GOptionEntry entries[] = {
    { "set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &shifts,
      N_ ("Replace the schedule; give this once for each shift"), N_ ("NAME=START-END[@DAYS]") },
    { "reset", 0, 0, G_OPTION_ARG_NONE, &reset, N_ ("Go back to the default shifts"), NULL },
    { "worked", 0, 0, G_OPTION_ARG_NONE, &worked,
      N_ ("Print the yield of each shift worked, and with --device its OEE"), NULL },
    { "ideal-cycle", 0, 0, G_OPTION_ARG_STRING, &ideal_cycle,
      N_ ("Store the ideal cycle time of --device, or “none”"), N_ ("SECONDS") },
    { "program", 0, 0, G_OPTION_ARG_STRING, &program,
      N_ ("The program that --ideal-cycle is for, if not for all"), N_ ("NAME") },
    { NULL },
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      "--db DB", _ ("Prints or changes the shifts, which go by the local clock."), entries);
  SgHistoryFilter filter;
  SgFormat format;

  sg_history_options_add (&options, context, SG_HISTORY_OPTIONS_TIME);
  if (!sg_options_parse (context, arguments, 0, 0, &format, error)
      || !sg_history_options_get_filter (&options, &filter, error))
    return FALSE;

  gboolean sets_shifts = shifts != NULL || reset;
  g_autoptr (SgHistory) history = sg_history_options_open (
      &options, sets_shifts || ideal_cycle != NULL ? SG_HISTORY_READ_WRITE : SG_HISTORY_READ_ONLY,
      error);
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_ROWS);

  if (history == NULL || (sets_shifts && !set_shifts (history, shifts, error)))
    return FALSE;
  if (ideal_cycle != NULL && !set_ideal_cycle (history, filter.device, program, ideal_cycle, error))
    return FALSE;

  return worked || ideal_cycle != NULL ? print_worked (history, &filter, printer, error)
                                       : print_schedule (history, printer, error);
}
