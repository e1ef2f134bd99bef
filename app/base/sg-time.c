/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-time.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-number.h"

#define DATE_AND_TIME_LENGTH 19
#define JULIAN_DAY_OF_1970   719163
#define SECONDS_PER_HOUR     3600
#define SECONDS_PER_DAY      86400
#define MAX_SECONDS          2.5e11

/* Returns -1 unless all are digits. */
static int
read_digits (const char *text, int count)
{
  int value = 0;

  for (int i = 0; i < count; i++)
    {
      if (text[i] < '0' || text[i] > '9')
        return -1;
      value = value * 10 + (text[i] - '0');
    }
  return value;
}

static gboolean
read_zone (const char *text, const char *end, int *offset_seconds)
{
  gssize length = end - text;
  int hours;
  int minutes = 0;

  *offset_seconds = 0;
  if (length == 0 || (length == 1 && g_ascii_toupper (*text) == 'Z'))
    return TRUE;
  if ((*text != '+' && *text != '-')
      || (length != 3 && length != 5 && (length != 6 || text[3] != ':')))
    return FALSE;

  hours = read_digits (text + 1, 2);
  if (length > 3)
    minutes = read_digits (end - 2, 2);
  *offset_seconds = (*text == '-' ? -1 : 1) * (hours * SECONDS_PER_HOUR + minutes * 60);
  return hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60;
}

static gboolean
read_day (const char *text, gint64 *days_since_1970)
{
  int year = read_digits (text, 4);
  int month = read_digits (text + 5, 2);
  int day = read_digits (text + 8, 2);
  GDate date;

  if (text[4] != '-' || text[7] != '-' || year < 0 || month < 0 || month > 12 || day < 0
      || !g_date_valid_dmy ((GDateDay) day, (GDateMonth) month, (GDateYear) year))
    return FALSE;

  g_date_clear (&date, 1);
  g_date_set_dmy (&date, (GDateDay) day, (GDateMonth) month, (GDateYear) year);
  *days_since_1970 = (gint64) g_date_get_julian (&date) - JULIAN_DAY_OF_1970;
  return TRUE;
}

/* GDateTime's parser allocates, and this runs for every observation. */
gboolean
sg_time_parse_iso (const char *text, gssize length, SgTime *time)
{
  const char *end;
  const char *rest;
  gint64 days, seconds;
  int hour, minute, second, offset;
  int microseconds = 0;

  if (text == NULL)
    return FALSE;
  end = text + (length < 0 ? strlen (text) : (gsize) length);
  if (end - text < DATE_AND_TIME_LENGTH || !read_day (text, &days)
      || (g_ascii_toupper (text[10]) != 'T' && text[10] != ' ') || text[13] != ':'
      || text[16] != ':')
    return FALSE;

  hour = read_digits (text + 11, 2);
  minute = read_digits (text + 14, 2);
  second = read_digits (text + 17, 2);
  if (hour < 0 || hour > 24 || minute < 0 || minute > 59 || second < 0 || second > 60)
    return FALSE;

  rest = text + DATE_AND_TIME_LENGTH;
  if (rest < end && (*rest == '.' || *rest == ','))
    for (int weight = G_USEC_PER_SEC / 10; ++rest < end && g_ascii_isdigit (*rest); weight /= 10)
      microseconds += weight * (*rest - '0');
  if (!read_zone (rest, end, &offset))
    return FALSE;

  seconds = days * SECONDS_PER_DAY + (hour * SECONDS_PER_HOUR + minute * 60 + second - offset);
  *time = seconds * G_USEC_PER_SEC + microseconds;
  return TRUE;
}

GDateTime *
sg_time_to_date_time (SgTime time, GTimeZone *zone)
{
  g_autoptr (GDateTime) epoch = g_date_time_new_from_unix_utc (0);
  g_autoptr (GDateTime) utc = NULL;

  if (fabs (sg_time_to_seconds (time)) > MAX_SECONDS)
    return NULL;
  utc = g_date_time_add (epoch, time);
  if (utc == NULL)
    return NULL;
  return zone != NULL ? g_date_time_to_timezone (utc, zone) : g_date_time_to_local (utc);
}

SgTime
sg_time_from_date_time (GDateTime *date_time)
{
  return g_date_time_to_unix (date_time) * G_USEC_PER_SEC + g_date_time_get_microsecond (date_time);
}

SgTime
sg_time_from_seconds (double seconds)
{
  double whole = floor (seconds);

  if (!(fabs (seconds) < MAX_SECONDS))
    return SG_TIME_NONE;
  return (SgTime) whole * G_USEC_PER_SEC + llround ((seconds - whole) * G_USEC_PER_SEC);
}

const char *
sg_time_format_iso (char buffer[SG_TIME_SIZE], SgTime time)
{
  int microseconds = (int) ((time % G_USEC_PER_SEC + G_USEC_PER_SEC) % G_USEC_PER_SEC);
  time_t seconds;
  struct tm parts;
  gsize length;

  buffer[0] = '\0';
  if (fabs (sg_time_to_seconds (time)) > MAX_SECONDS)
    return buffer;

  seconds = (time - microseconds) / G_USEC_PER_SEC;
  gmtime_r (&seconds, &parts);
  length = strftime (buffer, SG_TIME_SIZE, "%4Y-%m-%dT%H:%M:%S", &parts);
  if (microseconds == 0)
    g_strlcpy (buffer + length, "Z", SG_TIME_SIZE - length);
  else if (microseconds % 1000 == 0)
    g_snprintf (buffer + length, SG_TIME_SIZE - length, ".%03dZ", microseconds / 1000);
  else
    g_snprintf (buffer + length, SG_TIME_SIZE - length, ".%06dZ", microseconds);
  return buffer;
}

char *
sg_time_format_local (SgTime time, const char *format)
{
  g_autoptr (GDateTime) local = sg_time_to_date_time (time, NULL);

  return local != NULL ? g_date_time_format (local, format) : g_strdup ("–");
}

char *
sg_time_format_duration (double seconds)
{
  char number[SG_NUMBER_SIZE];
  long whole;

  if (!(fabs (seconds) < MAX_SECONDS))
    return g_strdup ("–");

  whole = lround (seconds);
  if (whole < 60)
    /* Translators: a duration in seconds. */
    return g_strdup_printf (
        _ ("%s s"), sg_number_format_local (number, seconds, seconds == (double) whole ? 0 : 1));
  if (whole < SECONDS_PER_HOUR)
    return g_strdup_printf (_ ("%ld min %02ld s"), whole / 60, whole % 60);
  if (whole < SECONDS_PER_DAY)
    return g_strdup_printf (_ ("%ld h %02ld min"), whole / SECONDS_PER_HOUR, whole / 60 % 60);
  return g_strdup_printf (_ ("%ld d %ld h"), whole / SECONDS_PER_DAY,
                          whole / SECONDS_PER_HOUR % 24);
}
