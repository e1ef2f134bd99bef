/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-error.h"
#include "program/step/sg-part21-string.h"
#include "program/step/sg-part21.h"
#include "support/sg-test.h"

static SgPart21 *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  SgPart21 *file = sg_part21_parse (text, "a.stp", NULL, &error);

  g_assert_no_error (error);
  return file;
}

static void
check_string (const char *written, const char *meant)
{
  g_autofree char *text = g_strdup_printf ("#1=A(%s,7);#2=B();", written);
  g_autoptr (SgPart21) file = parse (text);
  const SgEntity *first = sg_part21_get_instance (file, 0);

  g_assert_cmpstr (sg_entity_get_text (first, 1), ==, meant);
  g_assert_cmpfloat (sg_entity_get_number (first, 2), ==, 7);
  g_assert_cmpuint (sg_part21_get_n_instances (file), ==, 2);
}

static void
test_strings (void)
{
  check_string ("'it''s, you see'", "it's, you see");
  check_string ("'\\S\\' ok'", "§ ok");
  check_string ("'two\r\n lines'", "two lines");
  check_string ("'/* 2;1'", "/* 2;1");
  check_string ("'$'", "$");
  check_string ("'\\X\\D8 \\X2\\00E4D83DDE00\\X0\\ \\X4\\0001F600\\X0\\'", "Ø ä😀 😀");
  check_string ("'C:\\new\\\\dir'", "C:\\new\\dir");
  check_string ("'\\X2\\0000D800\\X0\\'", "��");
}

static void
test_string_round_trip (void)
{
  static const gunichar alphabet[] = { '\'', '\\', 'S',  'X', '2',  '0',    ';',
                                       '/',  '*',  '\n', ' ', 0xd8, 0x4e2d, 0x1f600 };
  g_autoptr (GRand) random = g_rand_new_with_seed (21);

  for (int round = 0; round < 500; round++)
    {
      g_autoptr (GString) meant = g_string_new (NULL);
      g_autoptr (GString) written = g_string_new (NULL);

      for (int i = g_rand_int_range (random, 0, 12); i > 0; i--)
        g_string_append_unichar (meant,
                                 alphabet[g_rand_int_range (random, 0, G_N_ELEMENTS (alphabet))]);

      sg_part21_string_encode (written, meant->str);
      g_assert_true (g_str_is_ascii (written->str));
      check_string (written->str, meant->str);
    }
}

static void
test_comments (void)
{
  const char *text =
      "/* don't look for\nISO-10303-21; here */ iso-10303-21;HEADER;\r\n"
      "FILE_SCHEMA /* it's /* */ (('X'));ENDSEC;DATA;\r"
      "/* #1=DEAD(); */ #1 = live ( #9 , .t. ) ;\nENDSEC;END-ISO-10303-21;trailing #2=X();";
  g_autoptr (SgPart21) file = parse (text);
  const SgEntity *live = sg_part21_find_instance (file, "LIVE");

  g_assert_true (sg_part21_sniff (text));
  g_assert_cmpuint (sg_part21_get_n_instances (file), ==, 1);
  g_assert_cmpuint (live->line, ==, 4);
  g_assert_cmpstr (sg_entity_get_text (live, 2), ==, "T");
  g_assert_null (sg_entity_follow (live, 1));
  g_assert_cmpuint (sg_part21_get_dangling_line (file), ==, 4);
  g_assert_nonnull (sg_part21_find_header (file, "FILE_SCHEMA"));
}

static void
test_values (void)
{
  g_autoptr (SgPart21) file =
      parse ("#5=(A(1.,2.E-005) B(T(U((#7))),*,\"0F\"));#7=C(-.5,+3,$,(#5,#5));#8=C($,$,$,#5);");
  const SgEntity *complex = sg_part21_get_instance (file, 0);
  const SgEntity *simple = sg_entity_follow_item (sg_entity_as (complex, "B"), 1, 0);
  SgEntityUsers users = sg_entity_list_users (complex, "C", 4);

  g_assert_cmpfloat (sg_entity_get_number (complex, 2), ==, 2e-5);
  g_assert_cmpfloat (sg_entity_get_number (simple, 1), ==, -0.5);
  g_assert_cmpfloat (sg_entity_get_number (simple, 2), ==, 3);
  g_assert_true (isnan (sg_entity_get_number (simple, 3)));
  g_assert_true (sg_entity_users_next (&users) == simple);
  g_assert_cmpuint (sg_entity_users_next (&users)->id, ==, 8);
  g_assert_null (sg_entity_users_next (&users));
  g_assert_null (sg_entity_find_user (complex, "C", 1));
}

static void
test_sniff (void)
{
  g_assert_true (sg_part21_sniff ("#1= PROJECT('a',#2);"));
  g_assert_false (sg_part21_sniff ("#1=SIN[30]\nG0 X#1"));
  g_assert_false (sg_part21_sniff ("#100=5 (DEPTH)"));
  g_assert_false (sg_part21_sniff ("%\n(ISO-10303-21;)\nG0 X0"));
  g_assert_false (sg_part21_sniff ("/*"));
}

static void
check_refusal (const char *text, int code, const char *message)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (sg_part21_parse (text, "a.stp", NULL, &error));
  g_assert_error (error, SG_ERROR, code);
  g_assert_cmpstr (error->message, ==, message);
}

static void
test_refusals (void)
{
  g_autofree char *brackets = g_strnfill (100000, '(');
  g_autofree char *deep = g_strconcat ("#1=A", brackets, NULL);

  check_refusal ("#1=A();\n#1=B();", SG_ERROR_INVALID,
                 "a.stp, line 2: The instance #1 is defined twice");
  check_refusal ("\n#1=A('open);\n", SG_ERROR_INVALID,
                 "a.stp, line 2: This string is never closed");
  check_refusal ("#1=A();/* open", SG_ERROR_INVALID, "a.stp, line 1: This comment is never closed");
  check_refusal ("#1=A(1 ä);", SG_ERROR_INVALID,
                 "a.stp, line 1: “ä” is out of place here in a STEP file");
  check_refusal ("#1=A(1.E999);", SG_ERROR_INVALID, "a.stp, line 1: This is not a valid number");
  check_refusal ("#1=A(1,", SG_ERROR_INVALID,
                 "a.stp, line 1: The file ends in the middle of a statement");
  check_refusal ("ISO-10303-21;DATA;#1=A();", SG_ERROR_INVALID,
                 "a.stp, line 1: The file is cut short: its last section has no end");
  check_refusal (deep, SG_ERROR_LIMIT,
                 "a.stp, line 1: Lists are nested more deeply than the limit");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/part21/strings", test_strings);
  g_test_add_func ("/part21/string-round-trip", test_string_round_trip);
  g_test_add_func ("/part21/comments", test_comments);
  g_test_add_func ("/part21/values", test_values);
  g_test_add_func ("/part21/sniff", test_sniff);
  g_test_add_func ("/part21/refusals", test_refusals);
  return g_test_run ();
}
