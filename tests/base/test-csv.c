/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-csv.h"
#include "base/sg-error.h"
#include "support/sg-test.h"

/* Rows as "LINE:field|field", joined by blanks. */
static char *
read_all (const char *content, GError **error)
{
  g_autofree char *text = g_strdup (content);
  g_autoptr (SgCsvReader) reader = sg_csv_reader_new (text, 0, "table.csv");
  GString *rows = g_string_new (NULL);

  while (sg_csv_reader_next (reader, error))
    {
      g_string_append_printf (rows, "%s%u:", rows->len > 0 ? " " : "",
                              sg_csv_reader_get_line (reader));
      for (guint i = 0; i < sg_csv_reader_get_n_fields (reader); i++)
        g_string_append_printf (rows, "%s%s", i > 0 ? "|" : "",
                                sg_csv_reader_get_field (reader, i));
    }
  return g_string_free (rows, FALSE);
}

static void
test_dialects (void)
{
  const char *const cases[][2] = {
    { "a,b\n1,2", "1:a|b 2:1|2" },
    { "a;b\r\n1,5;2,5\r\n", "1:a|b 2:1,5|2,5" },
    { "Title, with comma\n\na\tb\n1\t2\n\t\n", "1:Title, with comma 3:a|b 4:1|2" },
    { "sep=;\na,b;c\n", "2:a,b|c" },
    { "a,b\n\"x;\"\"y\"\"\nz\", 2 \n3,4\" bore", "1:a|b 2:x;\"y\"\nz|2 4:3|4\" bore" },
    { "a,b,,\r,2", "1:a|b 2:|2" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *rows = read_all (cases[i][0], NULL);

      g_assert_cmpstr (rows, ==, cases[i][1]);
    }
}

static void
test_open_quote (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *rows = read_all ("a,b\n1,\"2\n3,4\n", &error);

  g_assert_cmpstr (rows, ==, "1:a|b");
  g_assert_error (error, SG_ERROR, SG_ERROR_INVALID);
  g_assert_true (g_str_has_prefix (error->message, "table.csv, line 2: "));
}

static void
test_text_stays_text (void)
{
  const char *const fields[] = { "=SUM(A1)", "-1.5", "'@x", "a,\"b\"", "-NONE-" };
  g_autoptr (GString) line = g_string_new (NULL);
  g_autoptr (SgCsvReader) reader = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    sg_csv_append_text (g_string_append (line, i > 0 ? "," : ""), fields[i]);
  g_assert_cmpstr (line->str, ==, "'=SUM(A1),-1.5,''@x,\"a,\"\"b\"\"\",'-NONE-");

  reader = sg_csv_reader_new (line->str, ',', NULL);
  g_assert_true (sg_csv_reader_next (reader, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (fields); i++)
    g_assert_cmpstr (sg_csv_reader_get_field (reader, i), ==, fields[i]);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/csv/dialects", test_dialects);
  g_test_add_func ("/csv/open-quote", test_open_quote);
  g_test_add_func ("/csv/text-stays-text", test_text_stays_text);
  return g_test_run ();
}
