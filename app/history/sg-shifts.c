/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-shifts.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-text.h"
#include "base/sg-time.h"
#include "history/sg-history-error.h"

#define MINUTES_PER_HOUR 60
#define DAYS_PER_WEEK    7
#define MINUTES_PER_WEEK (DAYS_PER_WEEK * SG_MINUTES_PER_DAY)

/* The start of 2100. A wild timestamp must not ask for the shifts of thousands of years. */
#define LAST_TIME (G_GINT64_CONSTANT (4102444800) * G_USEC_PER_SEC)

static void
free_shift (gpointer data)
{
  SgShift *shift = data;

  g_free (shift->name);
  g_free (shift);
}

GPtrArray *
sg_shifts_new (void)
{
  return g_ptr_array_new_with_free_func (free_shift);
}

GPtrArray *
sg_shifts_new_default (void)
{
  GPtrArray *shifts = sg_shifts_new ();

  sg_shifts_add (shifts, C_ ("shift", "Day"), 6 * MINUTES_PER_HOUR, 14 * MINUTES_PER_HOUR,
                 SG_EVERY_WEEKDAY);
  sg_shifts_add (shifts, C_ ("shift", "Evening"), 14 * MINUTES_PER_HOUR, 22 * MINUTES_PER_HOUR,
                 SG_EVERY_WEEKDAY);
  sg_shifts_add (shifts, C_ ("shift", "Night"), 22 * MINUTES_PER_HOUR, 6 * MINUTES_PER_HOUR,
                 SG_EVERY_WEEKDAY);

  return shifts;
}

void
sg_shifts_add (GPtrArray *shifts, const char *name, guint start, guint end, guint weekdays)
{
  g_return_if_fail (shifts != NULL);
  g_return_if_fail (name != NULL);

  SgShift shift = { sg_text_strip (g_utf8_make_valid (name, -1)), start % SG_MINUTES_PER_DAY,
                    end % SG_MINUTES_PER_DAY, weekdays & SG_EVERY_WEEKDAY };

  g_ptr_array_add (shifts, g_memdup2 (&shift, sizeof shift));
}

static guint
count_minutes (const SgShift *shift)
{
  return shift->end > shift->start ? shift->end - shift->start
                                   : shift->end + SG_MINUTES_PER_DAY - shift->start;
}

/* Gives the shift its minutes of the week. Returns the shift that has one of them already, if
 * any. */
static const SgShift *
claim_minutes (const SgShift *shift, const SgShift **owners)
{
  for (guint day = 0; day < DAYS_PER_WEEK; day++)
    for (guint i = 0; (shift->weekdays >> day & 1) != 0 && i < count_minutes (shift); i++)
      {
        const SgShift **owner =
            &owners[(day * SG_MINUTES_PER_DAY + shift->start + i) % MINUTES_PER_WEEK];

        if (*owner != NULL)
          return *owner;
        *owner = shift;
      }

  return NULL;
}

gboolean
sg_shifts_validate (const GPtrArray *shifts, GError **error)
{
  g_return_val_if_fail (shifts != NULL, FALSE);

  g_autofree const SgShift **owners = g_new0 (const SgShift *, MINUTES_PER_WEEK);

  for (guint i = 0; i < shifts->len; i++)
    {
      const SgShift *shift = shifts->pdata[i];
      const SgShift *other = claim_minutes (shift, owners);

      if (sg_text_is_empty (shift->name))
        g_set_error_literal (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_INVALID,
                             _ ("Every shift needs a name."));
      else if (shift->weekdays == 0)
        g_set_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_INVALID,
                     _ ("The shift “%s” needs at least one day."), shift->name);
      else if (other != NULL)
        g_set_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_INVALID,
                     _ ("The shifts “%s” and “%s” overlap."), other->name, shift->name);
      else
        continue;

      return FALSE;
    }

  return TRUE;
}

static gboolean
equal_in_any_case (const char *first, const char *second)
{
  g_autofree char *first_folded = g_utf8_casefold (first, -1);
  g_autofree char *second_folded = g_utf8_casefold (second, -1);

  return g_str_equal (first_folded, second_folded);
}

gboolean
sg_shift_has_name (const SgShift *self, const char *name)
{
  g_return_val_if_fail (self != NULL && name != NULL, FALSE);

  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *english = g_ascii_strdown (valid, -1);

  english[0] = g_ascii_toupper (english[0]);

  return equal_in_any_case (self->name, valid)
         || g_str_equal (self->name, g_dpgettext2 (NULL, "shift", english));
}

/* A time that the clocks skip is the instant of the change. Every shift reads a time that they
 * repeat the same way, so neighbours meet exactly. */
static gint64
find_instant (GTimeZone *zone, GDate date, guint minutes)
{
  g_date_add_days (&date, minutes / SG_MINUTES_PER_DAY);
  minutes %= SG_MINUTES_PER_DAY;

  g_autoptr (GDateTime) instant = g_date_time_new (
      zone, g_date_get_year (&date), (int) g_date_get_month (&date), g_date_get_day (&date),
      (int) (minutes / MINUTES_PER_HOUR), (int) (minutes % MINUTES_PER_HOUR), 0);

  return sg_time_from_date_time (instant);
}

static GDate
find_date (GTimeZone *zone, gint64 time)
{
  g_autoptr (GDateTime) local = sg_time_to_date_time (CLAMP (time, 0, LAST_TIME), zone);
  GDate date;

  g_date_clear (&date, 1);
  g_date_set_dmy (&date, (GDateDay) g_date_time_get_day_of_month (local),
                  (GDateMonth) g_date_time_get_month (local),
                  (GDateYear) g_date_time_get_year (local));
  return date;
}

static int
compare_periods (gconstpointer a, gconstpointer b)
{
  const SgShiftPeriod *first = a;
  const SgShiftPeriod *second = b;

  return (first->from > second->from) - (first->from < second->from);
}

GArray *
sg_shifts_list_periods (const GPtrArray *shifts, GTimeZone *zone, gint64 from, gint64 to)
{
  g_return_val_if_fail (shifts != NULL, NULL);

  GArray *periods = g_array_new (FALSE, FALSE, sizeof (SgShiftPeriod));
  g_autoptr (GTimeZone) used = zone != NULL ? g_time_zone_ref (zone) : g_time_zone_new_local ();
  GDate date = find_date (used, from);
  GDate last = find_date (used, to);

  for (g_date_subtract_days (&date, 1); g_date_compare (&date, &last) <= 0;
       g_date_add_days (&date, 1))
    for (guint i = 0; i < shifts->len; i++)
      {
        const SgShift *shift = shifts->pdata[i];

        if ((shift->weekdays >> (g_date_get_weekday (&date) - G_DATE_MONDAY) & 1) == 0)
          continue;

        SgShiftPeriod period = { shift, find_instant (used, date, shift->start),
                                 find_instant (used, date, shift->start + count_minutes (shift)) };

        if (MAX (period.from, from) < MIN (period.to, to))
          g_array_append_val (periods, period);
      }

  g_array_sort (periods, compare_periods);
  return periods;
}

gboolean
sg_shift_parse_clock (const char *text, guint *minutes)
{
  g_return_val_if_fail (text != NULL && minutes != NULL, FALSE);

  g_autofree char *stripped = g_strstrip (g_strdup (text));
  g_auto (GStrv) parts = g_strsplit_set (stripped, ":.", 2);
  guint64 hour;
  guint64 minute = 0;

  if (parts[0] == NULL || !g_ascii_string_to_unsigned (parts[0], 10, 0, 24, &hour, NULL))
    return FALSE;
  if (parts[1] != NULL
      && (strlen (parts[1]) != 2
          || !g_ascii_string_to_unsigned (parts[1], 10, 0, hour < 24 ? 59 : 0, &minute, NULL)))
    return FALSE;

  *minutes = (guint) (hour * MINUTES_PER_HOUR + minute) % SG_MINUTES_PER_DAY;
  return TRUE;
}

char *
sg_shift_format_clock (guint minutes)
{
  return g_strdup_printf ("%02u:%02u", minutes / MINUTES_PER_HOUR, minutes % MINUTES_PER_HOUR);
}
