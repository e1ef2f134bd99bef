/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "program/sg-program.h"
#include "support/sg-test.h"

static JsonObject *
get_item (JsonObject *plan, const char *list, guint index)
{
  return json_array_get_object_element (json_object_get_array_member (plan, list), index);
}

static void
test_keys (void)
{
  g_autoptr (SgTestRun) run = sg_test_run_cli ("plan", SG_SAMPLE_PLATE, "--format", "json", NULL);
  g_autoptr (GPtrArray) objects = sg_test_run_parse_json (run);
  JsonObject *plan = g_ptr_array_index (objects, 0);
  double feed = 0, rapid = 0;

  for (guint i = 0; i < 5; i++)
    {
      JsonObject *step = get_item (plan, "steps", i);

      feed += json_object_get_double_member (step, "feed_mm");
      rapid += json_object_get_double_member (step, "rapid_mm");
      g_assert_true (json_object_get_null_member (step, "problem"));
    }

  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (plan, "feed_mm"), feed, 1e-6);
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (plan, "rapid_mm"), rapid, 1e-6);
  g_assert_cmpstr (json_object_get_string_member (get_item (plan, "steps", 0), "name"), ==,
                   "Face the top");
  g_assert_cmpstr (json_object_get_string_member (get_item (plan, "steps", 0), "tool"), ==,
                   "T1 face mill");
  g_assert_cmpstr (json_object_get_string_member (get_item (plan, "assumptions", 0), "key"), ==,
                   "length-unit");
  g_assert_cmpstr (run->err, ==, "");
}

static void
test_options (void)
{
  g_autoptr (SgTestRun) run = sg_test_run_cli (
      "plan", SG_SAMPLE_PLATE, "--format=json", "--tool=2:flat:20", "--stock=block:150,100,30",
      "--material=brass", "--assume=feed-unit=mm/rev", "--machine=mill", NULL);
  g_autoptr (GPtrArray) objects = sg_test_run_parse_json (run);
  JsonObject *plan = g_ptr_array_index (objects, 0);

  g_assert_cmpstr (json_object_get_string_member (plan, "material"), ==, "brass");
  g_assert_cmpfloat (
      json_array_get_double_element (json_object_get_array_member (plan, "stock_size_mm"), 2), ==,
      30);
  g_assert_cmpstr (json_object_get_string_member (get_item (plan, "steps", 3), "problem"), ==,
                   "The tool does not fit into the feature");
  g_assert_true (json_object_get_boolean_member (get_item (plan, "assumptions", 3), "overridden"));
  g_assert_true (json_object_get_boolean_member (plan, "partial"));
  g_assert_nonnull (strstr (run->err, "totals are partial"));
}

static void
test_wrong_usage (void)
{
  static const char *const options[] = {
    "--stock=ball:5",         "--stock=block:1,2",  "--stock=cylinder:-1,2",    "--tool=1:flat",
    "--tool=1:bull-nose:6,4", "--assume=feed-unit", "--assume=feed-unit=knots",
  };

  for (guint i = 0; i < G_N_ELEMENTS (options); i++)
    {
      g_autoptr (SgTestRun) run = sg_test_run_cli ("plan", SG_SAMPLE_PLATE, options[i], NULL);

      g_assert_cmpint (run->status, ==, 2);
      g_assert_cmpstr (run->out, ==, "");
    }
}

static void
test_bad_file (void)
{
  g_autofree char *path = sg_test_scratch_file ("größe.stp", "ISO-10303-21;\nDATA;\n#1=A(;");
  g_autoptr (SgTestRun) run = sg_test_run_cli ("plan", path, NULL);

  g_assert_cmpint (run->status, ==, 1);
  g_assert_nonnull (strstr (run->err, "größe.stp, line 3: "));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/plan-command/keys", test_keys);
  g_test_add_func ("/plan-command/options", test_options);
  g_test_add_func ("/plan-command/wrong-usage", test_wrong_usage);
  g_test_add_func ("/plan-command/bad-file", test_bad_file);
  return g_test_run ();
}
