/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-shifts.h"
#include "history/sg-test-history.h"
#include "support/sg-test.h"

/* Central Europe, spelt out so that no zone database is needed. */
#define ZONE "CET-1CEST,M3.5.0,M10.5.0/3"

static GArray *
list_periods (const GPtrArray *shifts, const char *from, const char *to)
{
  g_autoptr (GTimeZone) zone = g_time_zone_new_identifier (ZONE);

  return sg_shifts_list_periods (shifts, zone, sg_test_time (from), sg_test_time (to));
}

static void
assert_night (const char *during, const char *from, const char *to)
{
  g_autoptr (GPtrArray) shifts = sg_shifts_new_default ();
  g_autoptr (GArray) periods = list_periods (shifts, during, to);

  g_assert_cmpuint (periods->len, ==, 1);
  g_assert_cmpstr (g_array_index (periods, SgShiftPeriod, 0).shift->name, ==, "Night");
  g_assert_cmpint (g_array_index (periods, SgShiftPeriod, 0).from, ==, sg_test_time (from));
  g_assert_cmpint (g_array_index (periods, SgShiftPeriod, 0).to, ==, sg_test_time (to));
}

static void
test_nights (void)
{
  assert_night ("2024-01-01T01:00:00Z", "2023-12-31T21:00:00Z", "2024-01-01T05:00:00Z");
  /* Seven hours in spring, nine in autumn. */
  assert_night ("2024-03-31T02:00:00Z", "2024-03-30T21:00:00Z", "2024-03-31T04:00:00Z");
  assert_night ("2024-10-27T02:00:00Z", "2024-10-26T20:00:00Z", "2024-10-27T05:00:00Z");
}

/* Twice a year, 02:30 does not exist or exists twice. */
static void
test_handover_in_the_change (void)
{
  g_autoptr (GPtrArray) shifts = sg_shifts_new ();

  sg_shifts_add (shifts, "A", 150, 870, SG_EVERY_WEEKDAY);
  sg_shifts_add (shifts, "B", 870, 150, SG_EVERY_WEEKDAY);

  g_autoptr (GArray) periods =
      list_periods (shifts, "2024-01-01T01:30:00Z", "2025-01-01T01:30:00Z");

  g_assert_cmpuint (periods->len, ==, 2 * 366);
  for (guint i = 1; i < periods->len; i++)
    g_assert_cmpint (g_array_index (periods, SgShiftPeriod, i).from, ==,
                     g_array_index (periods, SgShiftPeriod, i - 1).to);
}

static void
test_weekdays (void)
{
  const guint friday = 1 << 4;
  const guint saturday = 1 << 5;
  g_autoptr (GPtrArray) shifts = sg_shifts_new ();

  sg_shifts_add (shifts, "Friday night", 22 * 60, 6 * 60, friday);
  sg_shifts_add (shifts, "Friday early", 5 * 60, 13 * 60, friday);
  g_assert_true (sg_shifts_validate (shifts, NULL));

  g_autoptr (GArray) periods =
      list_periods (shifts, "2024-05-11T00:00:00Z", "2024-05-16T00:00:00Z");

  g_assert_cmpuint (periods->len, ==, 1);
  g_assert_cmpint (g_array_index (periods, SgShiftPeriod, 0).from, ==,
                   sg_test_time ("2024-05-10T20:00:00Z"));

  sg_shifts_add (shifts, "Saturday early", 5 * 60, 13 * 60, saturday);
  g_assert_false (sg_shifts_validate (shifts, NULL));
}

static void
test_clock (void)
{
  static const char *const refused[] = { "", "25", "24:01", "6:60", "6:5", "-1", "six", "6:00:00" };
  guint minutes;

  g_assert_true (sg_shift_parse_clock (" 6 ", &minutes) && minutes == 360);
  g_assert_true (sg_shift_parse_clock ("06.30", &minutes) && minutes == 390);
  g_assert_true (sg_shift_parse_clock ("24:00", &minutes) && minutes == 0);
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_false (sg_shift_parse_clock (refused[i], &minutes));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/shifts/nights", test_nights);
  g_test_add_func ("/shifts/handover-in-the-change", test_handover_in_the_change);
  g_test_add_func ("/shifts/weekdays", test_weekdays);
  g_test_add_func ("/shifts/clock", test_clock);

  return g_test_run ();
}
