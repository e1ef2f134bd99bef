/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "base/sg-xml.h"
#include "support/sg-test.h"

static xmlDoc *
parse (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return sg_xml_parse (bytes, "plan.xml", error);
}

static void
assert_root_text (const char *xml, const char *expected)
{
  g_autoptr (xmlDoc) document = parse (xml, NULL);
  g_autofree char *text = sg_xml_dup_text (xmlDocGetRootElement (document));

  g_assert_cmpstr (text, ==, expected);
}

static void
test_navigation (void)
{
  g_autoptr (xmlDoc) document = parse (
      "<q:a xmlns:q='urn:q'><!-- -->\n<q:b><c id='R&amp;D'> 1 </c><d/><c/></q:b></q:a>", NULL);
  xmlNode *first = sg_xml_find (xmlDocGetRootElement (document), "b/c");
  g_autofree char *text = sg_xml_dup_text (first);

  g_assert_cmpstr (text, ==, "1");
  g_assert_cmpstr (sg_xml_get_attribute (first, "id"), ==, "R&D");
  g_assert_cmpuint (sg_xml_get_line (first), ==, 2);
  g_assert_cmpstr (sg_xml_get_name (sg_xml_next (first, NULL)), ==, "d");
  g_assert_null (sg_xml_next (sg_xml_next (first, "c"), "c"));
  g_assert_null (sg_xml_find (first, "x/y"));
}

static void
test_encodings (void)
{
  assert_root_text ("<?xml version='1.0' encoding='UTF-8'?><a>\xd8</a>", "Ø");
  assert_root_text ("<?xml version='1.0' encoding='UTF-16'?><a>Ø</a>", "Ø");
  assert_root_text ("<?xml version='1.0' encoding='ISO-8859-2'?><a>\xd8</a>", "Ř");
  assert_root_text ("\n<?xml version='1.0'?><a>b</a>", "b");
}

static void
test_nothing_external_is_loaded (void)
{
  g_autofree char *secret = sg_test_scratch_file ("secret.dtd", "<!ATTLIST a leaked CDATA 'yes'>");
  g_autofree char *with_entity =
      g_strdup_printf ("<!DOCTYPE a [<!ENTITY e SYSTEM '%s'>]><a>&e;</a>", secret);
  g_autofree char *with_dtd = g_strdup_printf ("<!DOCTYPE a SYSTEM '%s'><a/>", secret);
  g_autoptr (xmlDoc) document = parse (with_dtd, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_null (document->extSubset);
  g_assert_null (parse (with_entity, &error));
  g_assert_error (error, SG_ERROR, SG_ERROR_UNSUPPORTED);
}

static void
test_damage_names_its_line (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (parse ("<a>\n<b>\n</a>", &error));
  g_assert_true (g_str_has_prefix (error->message, "plan.xml, line 3: "));
}

static void
test_escape (void)
{
  g_autoptr (GString) xml = g_string_new ("<a>");

  sg_xml_append_escaped (xml, "<b>&\"\x01\xff\r.");
  assert_root_text (g_string_append (xml, "</a>")->str, "<b>&\"\ufffd\ufffd\r.");
}

static void
test_cancelling (void)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static ("<a><b/><b/></a>", 15);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_cancellable_push_current (cancellable);
  g_assert_null (sg_xml_parse (bytes, "a.xml", &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_cancellable_pop_current (cancellable);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/xml/navigation", test_navigation);
  g_test_add_func ("/xml/encodings", test_encodings);
  g_test_add_func ("/xml/nothing-external-is-loaded", test_nothing_external_is_loaded);
  g_test_add_func ("/xml/damage-names-its-line", test_damage_names_its_line);
  g_test_add_func ("/xml/cancelling", test_cancelling);
  g_test_add_func ("/xml/escape", test_escape);
  return g_test_run ();
}
