/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-number.h"
#include "support/sg-test.h"

static void
test_parse (void)
{
  const char *const refused[] = { "",    " ",    "-",     ".",   "abc", "1.5x", "nan",
                                  "inf", "0x10", "1e999", "1,5", "1e",  NULL };
  double value;

  g_assert_true (sg_number_parse (" 3.135110449E-006\n", &value));
  g_assert_cmpfloat (value, ==, 3.135110449e-6);
  g_assert_true (sg_number_parse ("-.5", &value));
  g_assert_cmpfloat (value, ==, -0.5);
  g_assert_cmpstr (sg_number_scan_plain ("2.E5", &value), ==, "E5");
  g_assert_cmpfloat (value, ==, 2);

  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_false (sg_number_parse (refused[i], &value));
}

static void
test_agrees_with_strtod (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 20000; i++)
    {
      char text[SG_NUMBER_SIZE];
      double original =
          g_rand_double_range (random, -1, 1) * pow (10, g_rand_int_range (random, -3, 12));
      double value;

      sg_number_format_fixed (text, original, g_rand_int_range (random, 0, 12));
      g_assert_true (sg_number_parse (text, &value));
      g_assert_cmpfloat (value, ==, g_ascii_strtod (text, NULL));

      g_assert_true (sg_number_parse (sg_number_format (text, original), &value));
      g_assert_cmpfloat (value, ==, original);
    }
}

static void
test_spelled (void)
{
  const struct
  {
    const char *text;
    char mark;
    double value;
    char proven_mark;
  } cases[] = {
    { "1,5", ',', 1.5, ',' },
    { "1.234,5", ',', 1234.5, ',' },
    { "1,234.5", '.', 1234.5, '.' },
    { "1,500", ',', 1.5, 0 },
    { "1,500", '.', 1500, 0 },
    { "0,500", ',', 0.5, ',' },
    { "\u22122,25\u00a0", ',', -2.25, ',' },
    { "1\u202f234,5", ',', 1234.5, ',' },
    { "1'234.5", '.', 1234.5, '.' },
    { "1,5E-3", ',', 0.0015, ',' },
    { "1,5", '.', NAN, ',' },
    { "12 34", '.', NAN, 0 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      double value = NAN;

      g_assert_cmpint (sg_number_parse_spelled (cases[i].text, cases[i].mark, &value), ==,
                       !isnan (cases[i].value));
      g_assert_true (isnan (cases[i].value) || value == cases[i].value);
      g_assert_cmpint (sg_number_find_decimal_mark (cases[i].text), ==, cases[i].proven_mark);
    }
}

static void
test_format (void)
{
  char text[SG_NUMBER_SIZE];

  g_assert_cmpstr (sg_number_format (text, 0.1), ==, "0.1");
  g_assert_cmpstr (sg_number_format (text, -0.0), ==, "0");
  g_assert_cmpstr (sg_number_format_fixed (text, -0.0004, 3), ==, "0.000");
  g_assert_cmpstr (sg_number_format_trimmed (text, 100.0004, 3), ==, "100");
  g_assert_cmpstr (sg_number_format_trimmed (text, -2.5, 4), ==, "-2.5");
  g_assert_cmpstr (sg_number_format_local (text, NAN, 2), ==, "–");
  g_assert_cmpint (sg_number_count_decimals (19.978000000000002), ==, 3);
  g_assert_cmpint (sg_number_count_decimals (9.47e-16), ==, 0);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/number/parse", test_parse);
  g_test_add_func ("/number/agrees-with-strtod", test_agrees_with_strtod);
  g_test_add_func ("/number/spelled", test_spelled);
  g_test_add_func ("/number/format", test_format);
  return g_test_run ();
}
