/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "base/sg-time-spelling.h"
#include "support/sg-test.h"

static void
test_iso_agrees_with_glib (void)
{
  const char *const spellings[] = { "2016-10-05T13:04:59.123456Z",   "1969-12-31T23:59:59.5Z",
                                    "2024-02-29T09:00:34+02:00",     "2024-12-31T23:30:00-0530",
                                    "2012-02-03T10:00:00.123456789", "2012-02-03 10:00:00" };
  g_autoptr (GTimeZone) utc = g_time_zone_new_utc ();

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autoptr (GDateTime) expected = g_date_time_new_from_iso8601 (spellings[i], utc);
      char text[SG_TIME_SIZE];
      SgTime time, again;

      g_assert_true (sg_time_parse_iso (spellings[i], -1, &time));
      g_assert_cmpint (time, ==, sg_time_from_date_time (expected));
      g_assert_true (sg_time_parse_iso (sg_time_format_iso (text, time), -1, &again));
      g_assert_cmpint (again, ==, time);
      g_assert_cmpint (sg_time_from_seconds (sg_time_to_seconds (time)), ==, time);
    }
}

static void
test_iso_refusals (void)
{
  const char *const refused[] = { "",
                                  "2023-02-29T00:00:00Z",
                                  "2024-13-01T00:00:00Z",
                                  "2024-01-01T00:61:00Z",
                                  "2024-01-01T00:00:00+2",
                                  "UNAVAILABLE" };
  SgTime time;

  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_false (sg_time_parse_iso (refused[i], -1, &time));
}

static void
test_spelled (void)
{
  const struct
  {
    const char *text;
    SgDateOrder order;
    const char *expected;
  } cases[] = {
    { "5.7.2006/10:48:9", SG_DATE_ORDER_MONTH_FIRST, "2006-07-05T08:48:09Z" },
    { "7/5/06 1:02 PM", SG_DATE_ORDER_MONTH_FIRST, "2006-07-05T11:02:00Z" },
    { "7/5/06 12:02 am", SG_DATE_ORDER_DAY_FIRST, "2006-05-06T22:02:00Z" },
    { "13/01/2024 08:00", SG_DATE_ORDER_UNKNOWN, "2024-01-13T07:00:00Z" },
    { "05-Jul-2006", SG_DATE_ORDER_UNKNOWN, "2006-07-04T22:00:00Z" },
    { "Wednesday, July 5th, 2006 10:00 UTC", SG_DATE_ORDER_UNKNOWN, "2006-07-05T10:00:00Z" },
    { "3. März 2024 10:00:00,5", SG_DATE_ORDER_UNKNOWN, "2024-03-03T09:00:00.500Z" },
    { "2024/01/02 03:04", SG_DATE_ORDER_DAY_FIRST, "2024-01-02T02:04:00Z" },
    { "20240102T030405-05", SG_DATE_ORDER_UNKNOWN, "2024-01-02T08:04:05Z" },
  };
  g_autoptr (GTimeZone) berlin = g_time_zone_new_identifier ("CET-1CEST,M3.5.0,M10.5.0/3");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      char text[SG_TIME_SIZE];
      SgTime time;

      sg_time_parse_spelled (cases[i].text, cases[i].order, berlin, &time, &error);
      g_assert_no_error (error);
      g_assert_cmpstr (sg_time_format_iso (text, time), ==, cases[i].expected);
    }
}

static void
test_ambiguous (void)
{
  g_autoptr (GError) ambiguous = NULL;
  g_autoptr (GError) invalid = NULL;
  SgTime time;

  g_assert_false (
      sg_time_parse_spelled ("01/02/2024", SG_DATE_ORDER_UNKNOWN, NULL, &time, &ambiguous));
  g_assert_error (ambiguous, SG_ERROR, SG_ERROR_AMBIGUOUS);
  g_assert_false (
      sg_time_parse_spelled ("31.02.2024", SG_DATE_ORDER_UNKNOWN, NULL, &time, &invalid));
  g_assert_error (invalid, SG_ERROR, SG_ERROR_INVALID);
  g_assert_cmpint (sg_time_find_date_order ("02/13/2024"), ==, SG_DATE_ORDER_MONTH_FIRST);
}

static void
test_duration (void)
{
  g_autofree char *short_one = sg_time_format_duration (4.24);
  g_autofree char *rounded_up = sg_time_format_duration (59.97);
  g_autofree char *long_one = sg_time_format_duration (7830);

  g_assert_cmpstr (short_one, ==, "4.2 s");
  g_assert_cmpstr (rounded_up, ==, "1 min 00 s");
  g_assert_cmpstr (long_one, ==, "2 h 10 min");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/time/iso-agrees-with-glib", test_iso_agrees_with_glib);
  g_test_add_func ("/time/iso-refusals", test_iso_refusals);
  g_test_add_func ("/time/spelled", test_spelled);
  g_test_add_func ("/time/ambiguous", test_ambiguous);
  g_test_add_func ("/time/duration", test_duration);
  return g_test_run ();
}
