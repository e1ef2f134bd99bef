/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-time-spelling.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-number.h"

#define CENTURY_PIVOT 70

typedef struct
{
  int year;
  int month;
  int day;
  gboolean needs_order; /* month and day stand as month first, and may have to swap */
  int hour;
  int minute;
  double second;
  char zone[8];
} Spelling;

/* How the months begin in English, German and Spanish. */
static const char *const month_names[] = {
  "jan ene", "feb",     "mar mär mrz", "apr abr", "may mai", "jun",
  "jul",     "aug ago", "sep",         "oct okt", "nov",     "dec dez dic",
};

static GRegex *
get_pattern (void)
{
  static GRegex *pattern;

  if (g_once_init_enter (&pattern))
    g_once_init_leave (
        &pattern,
        g_regex_new (
            "^\\s* (?:\\pL+\\.?,\\s*)?"
            "(?| (?<a>\\d{4}) (?<mark>) (?<b>\\d\\d) (?<c>\\d\\d)"
            "  | (?<a>\\d{1,4}|\\pL{3,}) (?:st|nd|rd|th)? (?<mark>[-./\\s]) \\s*"
            "    (?<b>\\d{1,2}|\\pL{3,}) (?:st|nd|rd|th)? [-./,\\s]+ (?<c>\\d{4}|\\d{1,2}) )"
            "(?: [T/,_\\s]+"
            "  (?| (?<hour>\\d{1,2}) : (?<minute>\\d{1,2}) (?: : (?<second>\\d{1,2}(?:[.,]\\d+)?) )?"
            "    | (?<hour>\\d\\d) (?<minute>\\d\\d) (?<second>\\d\\d)? )"
            "  \\s* (?: (?<half>[ap]) \\.?\\s?m\\.? )?"
            "  \\s* (?<zone> Z | UTC | GMT | [-+]\\d\\d(?::?\\d\\d)? )? )? \\s*$",
            G_REGEX_CASELESS | G_REGEX_EXTENDED, G_REGEX_MATCH_DEFAULT, NULL));
  return pattern;
}

static char *
fetch_group (GMatchInfo *match, const char *name)
{
  char *text = g_match_info_fetch_named (match, name);

  return text != NULL ? text : g_strdup ("");
}

static int
read_integer (const char *digits)
{
  return (int) g_ascii_strtoll (digits, NULL, 10);
}

static int
read_month (const char *text)
{
  g_autofree char *lower = g_utf8_strdown (text, -1);

  if (g_ascii_isdigit (*text))
    return read_integer (text);

  *g_utf8_offset_to_pointer (lower, MIN (3, g_utf8_strlen (lower, -1))) = '\0';
  for (guint i = 0; i < G_N_ELEMENTS (month_names); i++)
    if (strstr (month_names[i], lower) != NULL)
      return (int) i + 1;
  return 0;
}

static void
read_date (GMatchInfo *match, Spelling *spelling)
{
  g_autofree char *a = fetch_group (match, "a");
  g_autofree char *b = fetch_group (match, "b");
  g_autofree char *c = fetch_group (match, "c");
  g_autofree char *mark = fetch_group (match, "mark");
  gboolean year_first = g_ascii_isdigit (*a) && strlen (a) > 2;
  gboolean day_first = g_ascii_isdigit (*a) && (*mark == '.' || !g_ascii_isdigit (*b));
  const char *year = year_first ? a : c;

  spelling->year = read_integer (year);
  if (strlen (year) <= 2)
    spelling->year += spelling->year < CENTURY_PIVOT ? 2000 : 1900;

  spelling->month = read_month (year_first || day_first ? b : a);
  spelling->day = read_integer (year_first ? c : day_first ? a : b);
  spelling->needs_order = g_ascii_isdigit (*a) && !year_first && !day_first;
}

static void
read_clock (GMatchInfo *match, Spelling *spelling)
{
  g_autofree char *hour = fetch_group (match, "hour");
  g_autofree char *minute = fetch_group (match, "minute");
  g_autofree char *second = fetch_group (match, "second");
  g_autofree char *half = fetch_group (match, "half");
  g_autofree char *zone = fetch_group (match, "zone");

  spelling->hour = read_integer (hour);
  spelling->minute = read_integer (minute);
  sg_number_parse (g_strdelimit (second, ",", '.'), &spelling->second);
  if (*half != '\0' && spelling->hour <= 12)
    spelling->hour = spelling->hour % 12 + (g_ascii_tolower (*half) == 'p' ? 12 : 0);
  g_strlcpy (spelling->zone, g_ascii_isalpha (*zone) ? "Z" : zone, sizeof spelling->zone);
}

static gboolean
read_spelling (const char *text, Spelling *spelling)
{
  g_autoptr (GMatchInfo) match = NULL;

  if (text == NULL || !g_utf8_validate (text, -1, NULL)
      || !g_regex_match (get_pattern (), text, G_REGEX_MATCH_DEFAULT, &match))
    return FALSE;

  read_date (match, spelling);
  read_clock (match, spelling);
  return TRUE;
}

static SgDateOrder
get_proven_order (const Spelling *spelling)
{
  if (!spelling->needs_order || (spelling->month > 12) == (spelling->day > 12))
    return SG_DATE_ORDER_UNKNOWN;
  return spelling->month > 12 ? SG_DATE_ORDER_DAY_FIRST : SG_DATE_ORDER_MONTH_FIRST;
}

SgDateOrder
sg_time_find_date_order (const char *text)
{
  Spelling spelling = { 0 };

  return read_spelling (text, &spelling) ? get_proven_order (&spelling) : SG_DATE_ORDER_UNKNOWN;
}

static gboolean
make_time (const Spelling *spelling, gboolean swap, GTimeZone *default_zone, SgTime *time)
{
  g_autoptr (GTimeZone) zone = NULL;
  g_autoptr (GDateTime) minute = NULL;

  if (spelling->zone[0] != '\0')
    zone = g_time_zone_new_identifier (spelling->zone);
  else
    zone = default_zone != NULL ? g_time_zone_ref (default_zone) : g_time_zone_new_local ();
  if (zone == NULL || spelling->second >= 61)
    return FALSE;

  minute =
      g_date_time_new (zone, spelling->year, swap ? spelling->day : spelling->month,
                       swap ? spelling->month : spelling->day, spelling->hour, spelling->minute, 0);
  if (minute == NULL)
    return FALSE;

  *time = sg_time_from_date_time (minute) + sg_time_from_seconds (spelling->second);
  return TRUE;
}

gboolean
sg_time_parse_spelled (const char *text,
                       SgDateOrder order,
                       GTimeZone *zone,
                       SgTime *time,
                       GError **error)
{
  Spelling spelling = { 0 };

  g_return_val_if_fail (text != NULL, FALSE);

  if (read_spelling (text, &spelling))
    {
      if (order == SG_DATE_ORDER_UNKNOWN)
        order = get_proven_order (&spelling);

      if (spelling.needs_order && order == SG_DATE_ORDER_UNKNOWN && spelling.day != spelling.month
          && spelling.day <= 12)
        return sg_set_error_at (error, SG_ERROR_AMBIGUOUS, NULL, 0,
                                _ ("“%s” could have the day or the month first"), text);

      if (make_time (&spelling, spelling.needs_order && order == SG_DATE_ORDER_DAY_FIRST, zone,
                     time))
        return TRUE;
    }

  return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0, _ ("“%s” is not a date"), text);
}
