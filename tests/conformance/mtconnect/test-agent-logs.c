/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <libxml/xmlschemas.h>
#include <string.h>

#include "agent/sg-demo.h"
#include "agent/sg-replay.h"
#include "base/sg-file.h"
#include "base/sg-xml.h"
#include "mtconnect/sg-test-network.h"
#include "support/sg-test.h"

static void G_GNUC_PRINTF (2, 3) log_violation (void *data, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (data, format, arguments);
  va_end (arguments);
}

/* Compiled once, and kept until the program ends. NULL without the corpus. */
static xmlSchema *
get_schema (const char *kind)
{
  static GData *schemas;
  g_autofree char *relative_path = g_strdup_printf ("mtconnect/xsd/MTConnect%s_2.3_1.0.xsd", kind);
  g_autofree char *path = sg_test_corpus_path (relative_path);

  if (path != NULL && g_datalist_get_data (&schemas, kind) == NULL)
    {
      xmlExternalEntityLoader loader;
      xmlSchemaParserCtxt *parser;

      /* The engine forbids loading other files, and a schema is made of several. */
      sg_xml_init ();
      loader = xmlGetExternalEntityLoader ();
      xmlSetExternalEntityLoader (xmlNoNetExternalEntityLoader);
      parser = xmlSchemaNewParserCtxt (path);
      g_datalist_set_data (&schemas, kind, xmlSchemaParse (parser));
      xmlSchemaFreeParserCtxt (parser);
      xmlSetExternalEntityLoader (loader);
      g_assert_nonnull (g_datalist_get_data (&schemas, kind));
    }
  return g_datalist_get_data (&schemas, kind);
}

static void
assert_valid (SgAgent *agent, const char *target, const char *kind)
{
  g_autofree char *xml = sg_test_get (agent, target, NULL);
  g_autoptr (xmlDoc) document =
      xmlReadMemory (xml, (int) strlen (xml), NULL, NULL, XML_PARSE_NONET);
  g_autoptr (GString) violations = g_string_new (NULL);
  xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt (get_schema (kind));
  int status;

  xmlSchemaSetValidErrors (validator, log_violation, NULL, violations);
  status = xmlSchemaValidateDoc (validator, document);
  xmlSchemaFreeValidCtxt (validator);
  g_assert_cmpstr (g_string_truncate (violations, 1000)->str, ==, "");
  g_assert_cmpint (status, ==, 0);
}

static void
assert_all_valid (SgAgent *agent)
{
  assert_valid (agent, "/probe", "Devices");
  assert_valid (agent, "/current", "Streams");
  assert_valid (agent, "/current?at=3", "Streams");
  assert_valid (agent, "/sample?count=3000", "Streams");
  assert_valid (agent, "/sample?count=-3000", "Streams");
  assert_valid (agent, "/assets?removed=true", "Assets");
}

static void
test_every_form_is_valid (void)
{
  static const char *const mistakes[] = { "/Lathe/current",    "/a/b/c",
                                          "/sample?from=x",    "/sample?count=0",
                                          "/current?path=//[", "/asset/none" };
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autofree char *heartbeat = NULL;

  if (get_schema ("Error") == NULL)
    return;
  sg_agent_push_shdr (
      agent, NULL,
      "|avail|AVAILABLE|power|1.5|power|junk|point|1 2 3|wave|2|10|4 5|program|a<b|message|M1|Hello\n"
      "|system|FAULT|E1|2|HIGH|Hot\n|system|WARNING|||odd|No code\n|system|NORMAL|E1\n"
      "|variables|a=1 b=2\n|variables|a\n|offsets|:DAY G54={X=1 Y=2}\n"
      "|@ASSET@|Q|x|<QIFDocumentWrapper><QIFDocument/></QIFDocumentWrapper>\n|@REMOVE_ASSET@|Q");
  assert_all_valid (agent);
  heartbeat = g_strdup_printf ("/sample?from=%" G_GUINT64_FORMAT,
                               sg_agent_get_cursor (agent).next_sequence);
  assert_valid (agent, heartbeat, "Streams");
  for (guint i = 0; i < G_N_ELEMENTS (mistakes); i++)
    assert_valid (agent, mistakes[i], "Error");
}

static void
test_demo_is_valid (void)
{
  g_autoptr (SgAgent) agent = NULL;

  if (get_schema ("Error") == NULL)
    return;
  agent = sg_demo_start (NULL, NULL, NULL);
  assert_all_valid (agent);
}

typedef struct
{
  const char *name;
  const char *log;
  const char *devices;
  const char *device;
  const char *key;  /* of an item whose values are compared with the log's text */
  guint min_assets; /* announced and fetched */
} Log;

static const Log logs[] = {
  { "agie", "nist-sms/GFAgie01-20161006-20161007.txt", "nist-sms/Devices.xml", "GFAgie01",
    "Xposition", 0 },
  { "mazak", "nist-sms/Mazak01-20161103-20161104.txt", "nist-sms/Devices.xml", "Mazak01",
    "total_time", 0 },
  { "hurco", "nist-sms/Plate-Hurco04-08of20.txt", "nist-sms/tdp-Devices.xml", "Hurco04",
    "Block_Number", 0 },
  { "okuma", "cppagent-demo/okuma.txt", "cppagent-demo/Devices.xml", "OKUMA", "Z1actw", 30 },
  { "pcdmis", "pcdmis-no-licence/pcdmis-boxy-2012-02-03.txt", "pcdmis-no-licence/PCDMIS.xml",
    "PCDMIS1", "ActualPoint", 0 },
};

/* By a pattern, not by the SHDR reader. Repeats are left out, as by any agent. */
static char *
extract_values (const char *log_path, const char *key)
{
  g_autofree char *log = sg_file_load_text (log_path, NULL, NULL);
  g_autofree char *needle = g_strdup_printf ("|%s|", key);
  g_auto (GStrv) lines = g_strsplit_set (log, "\r\n", -1);
  GString *values = g_string_new (NULL);
  g_autofree char *last = NULL;

  for (guint i = 0; lines[i] != NULL; i++)
    {
      const char *found = strstr (lines[i], needle);
      char *value = found != NULL ? g_strndup (found + strlen (needle),
                                               strcspn (found + strlen (needle), "|"))
                                  : NULL;

      if (value == NULL)
        continue;
      if (g_strcmp0 (value, last) != 0 && !g_str_equal (value, SG_UNAVAILABLE))
        g_string_append_printf (values, "%s%s", values->len > 0 ? "," : "", value);
      g_free (last);
      last = value;
    }
  return g_string_free (values, FALSE);
}

static gboolean
has_received (const SgTestSubscriber *subscriber,
              SgAgent *agent,
              const char *item_id,
              const char *expected)
{
  g_autofree char *values = NULL;

  if (subscriber->cursor.next_sequence != sg_agent_get_cursor (agent).next_sequence)
    return FALSE;
  values = sg_test_subscriber_join (subscriber, item_id);
  g_assert_true (g_str_has_prefix (expected, values));
  return g_str_equal (values, expected);
}

static void
test_log (gconstpointer data)
{
  const Log *test = data;
  g_autofree char *folder = sg_test_corpus_path ("mtconnect/logs");
  g_autofree char *log_path = folder != NULL ? g_build_filename (folder, test->log, NULL) : NULL;
  g_autofree char *devices_path =
      folder != NULL ? g_build_filename (folder, test->devices, NULL) : NULL;
  g_autoptr (SgAgent) agent = NULL;
  g_autoptr (SgTestSubscriber) subscriber = NULL;
  g_autofree char *expected = NULL;
  SgReplaySummary summary;
  guint n_assets = 0;

  if (folder == NULL)
    return;
  agent = sg_replay_start (
      NULL, &(SgReplayOptions){ .log_path = log_path, .devices_path = devices_path, .speed = 1e9 },
      &summary, NULL);
  g_assert_cmpstr (summary.device->name, ==, test->device);
  expected = extract_values (log_path, test->key);
  g_assert_cmpuint (strlen (expected), >, 200);
  subscriber = sg_test_subscriber_new (&(SgClientOptions){ .url = sg_agent_get_url (agent) });
  sg_test_wait_until (has_received (subscriber, agent,
                                    sg_device_find_item (summary.device, test->key)->id, expected));

  for (guint i = 0; i < subscriber->batches->len; i++)
    n_assets += ((SgBatch *) subscriber->batches->pdata[i])->assets->len;
  g_assert_cmpuint (n_assets, >=, test->min_assets);
  for (guint i = 0; i < subscriber->gaps->len; i++)
    g_assert_cmpint (g_array_index (subscriber->gaps, SgGap, i).reason, ==, SG_GAP_ASSET);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/agent-logs/every-form-is-valid", test_every_form_is_valid);
  for (guint i = 0; i < G_N_ELEMENTS (logs); i++)
    {
      g_autofree char *path = g_strconcat ("/agent-logs/", logs[i].name, NULL);

      g_test_add_data_func (path, &logs[i], test_log);
    }
  g_test_add_func ("/agent-logs/demo-is-valid", test_demo_is_valid);
  return g_test_run ();
}
