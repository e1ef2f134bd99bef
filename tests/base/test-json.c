/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "base/sg-json.h"
#include "support/sg-test.h"

static void
assert_refused (const char *text, int code)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (sg_json_parse (text, &error));
  g_assert_error (error, SG_ERROR, code);
}

static void
test_marks_in_strings (void)
{
  g_autoptr (JsonNode) root = sg_json_parse (" {\"a\": \"}\\\"'/# {\\\\\"}\r\n", NULL);

  g_assert_cmpstr (json_object_get_string_member (json_node_get_object (root), "a"), ==,
                   "}\"'/# {\\");
}

static void
test_one_value (void)
{
  static const char *const texts[] = {
    "", "1", "{}{}", "[] x", "{", "[\"]", "[\"\\", "var a = {}"
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    assert_refused (texts[i], SG_ERROR_INVALID);
}

static char *
nest (const char *start, gsize depth)
{
  g_autofree char *opening = g_strnfill (depth, '[');
  g_autofree char *closing = g_strnfill (depth, ']');

  return g_strconcat (start, opening, closing, NULL);
}

static void
test_depth (void)
{
  g_autofree char *deepest = nest ("", SG_MAX_JSON_DEPTH);
  g_autofree char *too_deep = nest ("", SG_MAX_JSON_DEPTH + 1);
  g_autofree char *behind_quotes = nest ("['\"',", 1000000);
  g_autofree char *behind_comment = nest ("[/*\"*/", 1000000);
  g_autoptr (JsonNode) root = sg_json_parse (deepest, NULL);

  g_assert_nonnull (root);
  assert_refused (too_deep, SG_ERROR_LIMIT);
  assert_refused (behind_quotes, SG_ERROR_INVALID);
  assert_refused (behind_comment, SG_ERROR_INVALID);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/json/marks-in-strings", test_marks_in_strings);
  g_test_add_func ("/json/one-value", test_one_value);
  g_test_add_func ("/json/depth", test_depth);

  return g_test_run ();
}
