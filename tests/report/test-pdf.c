/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/sg-pdf.h"
#include "support/pdf/sg-test-pdf.h"
#include "support/sg-test.h"

static void
test_a_table_breaks_across_pages (void)
{
  const SgPdfColumn columns[] = { { "Serial", 1, TRUE }, { "Remark", 3 } };
  g_autoptr (SgPdf) pdf = sg_pdf_new ("Title & <b>markup</b>", NULL);
  g_autofree char *path = sg_test_scratch_path ("table.pdf");
  g_autofree char *text = NULL;
  g_auto (GStrv) pages = NULL;

  sg_pdf_begin_table (pdf, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < 120; i++)
    {
      g_autofree char *serial = g_strdup_printf ("S%03u", i);

      sg_pdf_add_row (pdf, (const char *[]){ serial, i % 2 ? NULL : "<i>" }, i % SG_N_VERDICTS);
    }
  sg_pdf_end_table (pdf);
  g_assert_true (sg_pdf_save (pdf, path, NULL));

  text = sg_test_read_pdf (path);
  if (text == NULL)
    return;

  g_assert_nonnull (strstr (text, "Title & <b>markup</b>"));
  for (guint i = 0; i < 120; i++)
    {
      g_autofree char *serial = g_strdup_printf ("S%03u", i);

      g_assert_nonnull (strstr (text, serial));
    }

  pages = g_strsplit (text, "\f", -1);
  g_assert_cmpuint (g_strv_length (pages), ==, 3 + 1);
  for (guint i = 0; i < 3; i++)
    {
      g_autofree char *number = g_strdup_printf ("Page %u of 3", i + 1);

      g_assert_nonnull (strstr (pages[i], "Remark"));
      g_assert_nonnull (strstr (pages[i], number));
    }
}

static void
test_a_long_paragraph_loses_nothing (void)
{
  g_autoptr (SgPdf) pdf = sg_pdf_new ("Notes", NULL);
  g_autoptr (GString) words = g_string_new (NULL);
  g_autofree char *path = sg_test_scratch_path ("paragraph.pdf");
  g_autofree char *text = NULL;
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < 2000; i++)
    g_string_append_printf (words, "word%u ", i);
  sg_pdf_add_paragraph (pdf, words->str);

  g_assert_false (sg_pdf_save (pdf, "/nonexistent/notes.pdf", &error));
  g_assert_nonnull (strstr (error->message, "notes.pdf"));
  g_assert_true (sg_pdf_save (pdf, path, NULL));

  text = sg_test_read_pdf (path);
  if (text != NULL)
    g_assert_nonnull (strstr (text, "word1999"));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/pdf/table", test_a_table_breaks_across_pages);
  g_test_add_func ("/pdf/paragraph", test_a_long_paragraph_loses_nothing);

  return g_test_run ();
}
