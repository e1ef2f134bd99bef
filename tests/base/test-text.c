/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "base/sg-text.h"
#include "base/sg-units.h"
#include "support/sg-test.h"

#define SAMPLE "Ø40 – 5 €\r\nµm"

static void
test_encodings (void)
{
  const struct
  {
    const char *charset;
    const char *text;
    SgEncoding encoding;
  } cases[] = {
    { "UTF-8", SAMPLE, SG_ENCODING_UTF8 },
    { "UTF-8", "\ufeff" SAMPLE, SG_ENCODING_UTF8_BOM },
    { "UTF-16LE", "\ufeff" SAMPLE, SG_ENCODING_UTF16LE },
    { "UTF-16BE", "\ufeff" SAMPLE, SG_ENCODING_UTF16BE },
    { "WINDOWS-1252", SAMPLE, SG_ENCODING_WINDOWS_1252 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      gsize size;
      char *data = g_convert (cases[i].text, -1, cases[i].charset, "UTF-8", NULL, &size, NULL);
      g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);
      SgEncoding encoding;
      g_autofree char *text = sg_text_decode (bytes, "f", &encoding, NULL);
      g_autoptr (GBytes) again = sg_text_encode (text, encoding);

      g_assert_cmpstr (text, ==, SAMPLE);
      g_assert_cmpint (encoding, ==, cases[i].encoding);
      g_assert_true (g_bytes_equal (again, bytes));
    }
}

static void
test_unmarked_and_binary (void)
{
  g_autoptr (GBytes) wide = g_bytes_new_static ("G\0"
                                                "1\0 \0X\0",
                                                8);
  g_autoptr (GBytes) padded = g_bytes_new_static ("\0\0%O1 M30\x1a\0", 11);
  g_autoptr (GBytes) binary = g_bytes_new_static ("PK\3\4\0\0\0\0zip", 11);
  g_autofree char *from_wide = sg_text_decode (wide, "f", NULL, NULL);
  g_autofree char *from_padded = sg_text_decode (padded, "f", NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpstr (from_wide, ==, "G1 X");
  g_assert_cmpstr (from_padded, ==, "%O1 M30");
  g_assert_null (sg_text_decode (binary, "book.xlsx", NULL, &error));
  g_assert_error (error, SG_ERROR, SG_ERROR_UNSUPPORTED);
  g_assert_true (g_str_has_prefix (error->message, "book.xlsx: "));
}

static void
test_stray_byte (void)
{
  static const char mixed[] = "Größe Ø40, 5 \xb5m";
  static const char legacy[] = "Gr\xf6\xdf"
                               "e \xd8\xb0";
  g_autoptr (GBytes) mixed_bytes = g_bytes_new_static (mixed, sizeof mixed - 1);
  g_autoptr (GBytes) legacy_bytes = g_bytes_new_static (legacy, sizeof legacy - 1);
  g_autofree char *from_mixed = sg_text_decode (mixed_bytes, "f", NULL, NULL);
  g_autofree char *from_legacy = sg_text_decode (legacy_bytes, "f", NULL, NULL);
  SgEncoding encoding;
  g_autofree char *reversible = sg_text_decode_reversibly (mixed_bytes, "f", &encoding, NULL);
  g_autoptr (GBytes) again = sg_text_encode (reversible, encoding);

  g_assert_cmpstr (from_mixed, ==, "Größe Ø40, 5 µm");
  g_assert_cmpstr (from_legacy, ==, "Größe Ø°");
  g_assert_true (g_bytes_equal (again, mixed_bytes));
}

static void
test_lines (void)
{
  char text[] = "a\r\nb\rc\n\nd";
  const char *const expected[] = { "a", "b", "c", "", "d", NULL };
  char *cursor = text;

  for (guint i = 0; i < G_N_ELEMENTS (expected); i++)
    g_assert_cmpstr (sg_text_next_line (&cursor), ==, expected[i]);
}

static void
test_strip_and_fold (void)
{
  char padded[] = "\u00a0 a b\t\u202f";
  char blank[] = " \u00a0";
  g_autofree char *folded = sg_text_fold ("Ist_Ma\u00df A\u0308 2");

  g_assert_cmpstr (sg_text_strip (padded), ==, "a b");
  g_assert_cmpstr (sg_text_strip (blank), ==, "");
  g_assert_cmpstr (folded, ==, "istmaßä2");
}

static void
test_unit_names (void)
{
  SgConversion to_inch = sg_units_convert ("MILLIMETER", SG_LENGTH_UNIT_INCH);
  SgConversion angle = sg_units_convert ("deg", SG_LENGTH_UNIT_INCH);

  g_assert_cmpfloat_with_epsilon (50.8 * to_inch.factor, 2, 1e-12);
  g_assert_cmpint (to_inch.extra_decimals, ==, 1);
  g_assert_cmpstr (to_inch.unit, ==, "in");
  g_assert_cmpfloat (angle.factor, ==, 1);
  g_assert_cmpstr (angle.unit, ==, "deg");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/text/encodings", test_encodings);
  g_test_add_func ("/text/unmarked-and-binary", test_unmarked_and_binary);
  g_test_add_func ("/text/lines", test_lines);
  g_test_add_func ("/text/strip-and-fold", test_strip_and_fold);
  g_test_add_func ("/text/unit-names", test_unit_names);
  g_test_add_func ("/text/stray-byte", test_stray_byte);
  return g_test_run ();
}
