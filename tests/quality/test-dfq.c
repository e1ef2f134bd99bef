/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "quality/sg-test-results.h"
#include "support/sg-test.h"

#define NEXT  "\x0f"
#define FIELD "\x14"
#define DESCRIPTION                                                                                \
  "K0100 2\r\nK1001 P\r\nK2002/1 A\r\nK2110/1 9\r\nK2111/1 11\r\nK2002/2 B\r\nK2110/2 1\r\nK2111/2 3\r\n"
#define AT(second) FIELD "0" FIELD "5.7.2006/10:48:" second

static void
test_key_lines (void)
{
  g_autoptr (SgInspection) inspection = sg_test_read_fixture ("dfq/key-lines.dfq");

  sg_test_assert_results (
      inspection->results,
      "instance part serial characteristic lower upper actual unit verdict time",
      "1 4711 W-1 Länge 49.9 50.2 50.012 mm pass 2024-03-05T08:15:30Z; "
      "1 4711 W-1 Rundlauf 0 0.05 0.001 - pass 2024-03-05T08:15:30Z; "
      "2 4711 W-2 Länge 49.9 50.2 50.25 mm fail 2024-03-06T08:02:09Z; "
      "2 4711 W-2 Rundlauf 0 0.05 0.02 - none 2024-03-06T08:02:09Z; "
      "3 4712 - Burr - - 2 - fail 2024-03-07T10:00:01Z");
}

static void
test_value_lines (void)
{
  sg_test_assert_reads (DESCRIPTION "10,01" AT ("9") NEXT "2\r\nK0014/0 S1\r\n"
                                                          "0.0" FIELD "256" NEXT "3.5\r\n" NEXT
                                                          "0" FIELD "255\r\n\x1a",
                        "instance serial characteristic actual verdict",
                        "1 S1 A 10.01 pass; 1 S1 B 2 pass; 2 - B 3.5 fail");
}

static void
test_keys_without_index (void)
{
  sg_test_assert_reads ("k0100 2\nk2002 A" NEXT "B\nK2111/0 5\nK0001 4" NEXT "6\nK0014 S\n",
                        "serial characteristic upper verdict", "S A 5 pass; S B 5 fail");
}

static void
test_wrong_separator (void)
{
  sg_test_assert_reads (DESCRIPTION "10" AT ("7") FIELD "4" AT ("7") FIELD "\n",
                        "characteristic actual verdict", "A 10 pass; B 4 fail");
}

static void
test_limit_types (void)
{
  sg_test_assert_reads ("K0100 2\nK2002/1 A\nK2110/1 5\nK2111/1 0\nK2120/1 1\nK2121/1 0\n"
                        "K2002/2 A\nK2110/2 1\nK2111/2 3\nK2120/2 0\n7" NEXT "0.5\n",
                        "feature characteristic lower upper verdict", "1 A 5 - pass; 2 A 1 3 fail");
}

static void
test_cavities (void)
{
  g_autoptr (SgInspection) inspection = sg_test_read_text (DESCRIPTION "10" AT (
      "1") FIELD FIELD "#7" FIELD "1\n10" AT ("2") FIELD FIELD "#7" FIELD "2\n");

  sg_test_assert_results (inspection->results, "remark",
                          "From cavity or spindle 1.; From cavity or spindle 2.");
  g_assert_true (sg_test_any_holds (inspection->warnings, "several cavities"));
}

static void
test_pair (void)
{
  g_autofree char *values = sg_test_scratch_file ("lot.DFX", "10" NEXT "4\n");
  g_autofree char *description = NULL;
  g_autoptr (SgInspection) from_values = NULL;
  g_autoptr (SgInspection) from_description = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_null (sg_inspection_read_file (values, NULL, &error));
  g_assert_error (error, SG_ERROR, SG_ERROR_UNSUPPORTED);
  g_clear_error (&error);

  description = sg_test_scratch_file ("lot.dfd", DESCRIPTION);
  from_values = sg_inspection_read_file (values, NULL, NULL);
  from_description = sg_inspection_read_file (description, NULL, NULL);
  sg_test_assert_results (from_values->results, "characteristic verdict", "A pass; B fail");
  g_assert_cmpstr (sg_test_get_result (from_description->results, 1)->key, ==,
                   sg_test_get_result (from_values->results, 1)->key);

  g_assert_true (g_file_set_contents (values, "10" NEXT "4\nten\n", -1, NULL));
  g_assert_null (sg_inspection_read_file (description, NULL, &error));
  g_assert_nonnull (g_strrstr (error->message, "lot.DFX, line 2"));
}

static void
test_refusals (void)
{
  sg_test_assert_refused (DESCRIPTION "10" NEXT "2\r\n1O\r\n", SG_ERROR_INVALID, "line 10: “1O”");
  sg_test_assert_refused (DESCRIPTION "10" NEXT "2" NEXT "3\r\n", SG_ERROR_INVALID, "line 9");
  sg_test_assert_refused (DESCRIPTION "10" FIELD "0" FIELD "31.2.2020/10:00\r\n", SG_ERROR_INVALID,
                          "line 9");
  sg_test_assert_refused ("K0100 1\nK2002/4000000000 A\n", SG_ERROR_LIMIT, "line 2");
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  sg_test_init (&argc, &argv);
  g_test_add_func ("/dfq/key-lines", test_key_lines);
  g_test_add_func ("/dfq/value-lines", test_value_lines);
  g_test_add_func ("/dfq/keys-without-index", test_keys_without_index);
  g_test_add_func ("/dfq/wrong-separator", test_wrong_separator);
  g_test_add_func ("/dfq/limit-types", test_limit_types);
  g_test_add_func ("/dfq/cavities", test_cavities);
  g_test_add_func ("/dfq/pair", test_pair);
  g_test_add_func ("/dfq/refusals", test_refusals);
  return g_test_run ();
}
