/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>

#include "agent/sg-streams-writer.h"
#include "agent/sg-virtual-machine.h"
#include "base/sg-file.h"
#include "base/sg-number.h"
#include "base/sg-xml.h"
#include "bench/sg-bench.h"
#include "history/sg-history-batch.h"
#include "mtconnect/sg-document.h"

#define N_ITEMS      100
#define PER_DOCUMENT 1000
#define N_DOCUMENTS  500
/* The history's writer commits a few times a second; a backlog arrives at about this pace. */
#define DOCUMENTS_PER_COMMIT 50
#define N_RUNS               5

static const char python_script[] =
    "import sys, time, xml.etree.ElementTree as tree\n"
    "documents = open(sys.argv[1], 'rb').read().split(b'\\0')[:-1]\n"
    "def run():\n"
    "    start = time.process_time()\n"
    "    for document in documents: tree.fromstring(document)\n"
    "    return time.process_time() - start\n"
    "print(min(run() for _ in range(5)))\n";

typedef struct
{
  SgDeviceModel *model;
  GPtrArray *documents; /* GString */
  guint n_stores;
} Work;

static SgDeviceModel *
make_model (void)
{
  g_autoptr (GString) device =
      g_string_new ("<Device id='mill' name='Mill' uuid='mill'><DataItems>");
  g_autofree char *xml = NULL;

  for (int i = 0; i < N_ITEMS; i++)
    g_string_append_printf (
        device, "<DataItem id='item_%d' name='signal%d' category='%s' type='%s'/>", i, i,
        i % 10 == 0 ? "EVENT" : "SAMPLE", i % 10 == 0 ? "BLOCK" : "POSITION");
  xml = sg_devices_document_wrap (g_string_append (device, "</DataItems></Device>")->str);
  return sg_device_model_parse (xml, -1, NULL);
}

static void
free_text (gpointer text)
{
  g_string_free (text, TRUE);
}

static char *
make_value (guint item, guint step)
{
  char number[SG_NUMBER_SIZE];

  sg_number_format_fixed (number, 100 * sin (step * 0.01 + item), 3);
  return g_strconcat (item % 10 == 0 ? "G1 X" : "", number, NULL);
}

/* Grouped by item, as real agents send them, so that they have to be put in order. */
static GString *
make_document (SgDeviceModel *model, guint64 first, guint n_observations)
{
  g_autoptr (SgBatch) batch = sg_batch_new (model);
  g_autoptr (GPtrArray) observations = g_ptr_array_new ();
  SgStreamsWriter *writer = sg_streams_writer_new (model, "");
  GString *out = g_string_new ("<MTConnectStreams xmlns='urn:mtconnect.org:MTConnectStreams:2.3'>");

  for (guint item = 0; item < N_ITEMS; item++)
    for (guint64 sequence = first + item; sequence < first + n_observations; sequence += N_ITEMS)
      {
        g_autofree char *value = make_value (item, sequence / N_ITEMS);

        sg_batch_add (batch, sg_device_model_get_item (model, item), sequence,
                      G_GINT64_CONSTANT (1750000000000000)
                          + (gint64) (sequence * 1000 + sequence * 7919 % 997),
                      value);
      }
  for (guint i = 0; i < batch->n_observations; i++)
    g_ptr_array_add (observations, &batch->observations[i]);
  g_string_append_printf (out, "<Header instanceId='1' nextSequence='%" G_GUINT64_FORMAT "'/>",
                          first + n_observations);
  sg_streams_writer_write (writer, observations, out);
  sg_streams_writer_free (writer);
  return g_string_append (out, "</MTConnectStreams>");
}

static Work
make_work (SgDeviceModel *model, guint n_documents, guint per_document)
{
  Work work = { model, g_ptr_array_new_with_free_func (free_text), 0 };

  for (guint i = 0; i < n_documents; i++)
    g_ptr_array_add (work.documents,
                     make_document (model, 1 + (guint64) i * per_document, per_document));
  return work;
}

static void
ignore_element (void *data,
                const xmlChar *name,
                const xmlChar *prefix,
                const xmlChar *uri,
                int n_namespaces,
                const xmlChar **namespaces,
                int n_attributes,
                int n_defaulted,
                const xmlChar **attributes)
{
}

static void
ignore_text (void *data, const xmlChar *text, int length)
{
}

static void
pass_with_bare_sax (gpointer data)
{
  const Work *work = data;
  xmlSAXHandler handler = { .initialized = XML_SAX2_MAGIC,
                            .startElementNs = ignore_element,
                            .characters = ignore_text };

  for (guint i = 0; i < work->documents->len; i++)
    {
      const GString *document = g_ptr_array_index (work->documents, i);
      g_autoptr (xmlParserCtxt) parser = xmlCreatePushParserCtxt (&handler, NULL, NULL, 0, NULL);

      g_assert_cmpint (xmlParseChunk (parser, document->str, (int) document->len, TRUE), ==, 0);
    }
}

static SgDocument *
read_document (const Work *work, guint index)
{
  const GString *text = g_ptr_array_index (work->documents, index);
  SgDocument *document = sg_document_read (text->str, text->len, work->model, 1);
  SgBatch *batch = document->batch;

  g_assert_cmpuint (batch->n_observations, >=, PER_DOCUMENT);
  batch->from_sequence = batch->observations[0].sequence;
  batch->cursor = (SgCursor){ document->header.instance_id, document->header.next_sequence, 1 };
  return document;
}

static void
parse_and_order (gpointer data)
{
  const Work *work = data;

  for (guint i = 0; i < work->documents->len; i++)
    sg_document_free (read_document (work, i));
}

static void
parse_order_and_store (gpointer data)
{
  Work *work = data;
  g_autofree char *name = g_strdup_printf ("history-%u.db", work->n_stores++);
  g_autofree char *path = sg_bench_scratch_path (name);
  g_autoptr (SgHistory) history = sg_history_open (path, SG_HISTORY_READ_WRITE, NULL);
  SgHistoryAdded added = { 0 };

  for (guint first = 0; first < work->documents->len; first += DOCUMENTS_PER_COMMIT)
    {
      g_autoptr (SgHistoryBatch) commit = sg_history_batch_new ("http://bench");

      for (guint i = first; i < first + DOCUMENTS_PER_COMMIT; i++)
        {
          g_autoptr (SgDocument) document = read_document (work, i);

          sg_history_batch_add_observations (commit, document->batch);
          sg_history_batch_set_cursor (commit, &document->batch->cursor, NULL);
        }
      g_assert_true (sg_history_write (history, commit, &added, NULL));
    }
  g_assert_cmpuint (added.observations, ==, (guint64) N_DOCUMENTS * PER_DOCUMENT);
}

/* NAN without Python. */
static double
time_element_tree (const Work *work)
{
  g_autofree char *path = sg_bench_scratch_path ("documents");
  const char *arguments[] = { "python3", "-c", python_script, path, NULL };
  g_autoptr (GString) all = g_string_new (NULL);
  g_autofree char *output = NULL;
  double seconds;

  for (guint i = 0; i < work->documents->len; i++)
    g_string_append_len (all, ((GString *) work->documents->pdata[i])->str,
                         (gssize) ((GString *) work->documents->pdata[i])->len + 1);
  g_assert_true (sg_file_save (path, all->str, (gssize) all->len, NULL));
  g_spawn_sync (NULL, (char **) arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL,
                NULL, NULL);
  return sg_number_parse (output, &seconds) ? seconds : NAN;
}

static void
compare_with_peers (SgDeviceModel *model)
{
  Work work = make_work (model, N_DOCUMENTS, PER_DOCUMENT);
  double sax = INFINITY, parsing = INFINITY, storing = INFINITY;

  /* In turns, since the speed of a virtual machine drifts. */
  for (guint i = 0; i < 2 * N_RUNS; i++)
    {
      sax = fmin (sax, sg_bench_time (pass_with_bare_sax, &work, 1).cpu_seconds);
      parsing = fmin (parsing, sg_bench_time (parse_and_order, &work, 1).cpu_seconds);
      storing = fmin (storing, sg_bench_time (parse_order_and_store, &work, 1).cpu_seconds);
    }

  sg_bench_report ("observations parsed, ordered and stored",
                   N_DOCUMENTS * PER_DOCUMENT / storing / 1e6, "million/s", SG_BENCH_AT_LEAST, NAN);
  sg_bench_report ("parse and order, against a bare SAX pass", sax / parsing, "x",
                   SG_BENCH_AT_LEAST, NAN);
  sg_bench_report ("parse, order and store, against a bare SAX pass", sax / storing, "x",
                   SG_BENCH_AT_LEAST, 0.5);
  sg_bench_report ("parse, order and store, against ElementTree's parsing",
                   time_element_tree (&work) / storing, "x", SG_BENCH_AT_LEAST, 2);
  g_ptr_array_unref (work.documents);
}

static SgBenchCost
time_one_document (SgDeviceModel *model, guint n_observations)
{
  Work work = make_work (model, 1, n_observations);
  SgBenchCost cost = sg_bench_time (parse_and_order, &work, N_RUNS);

  g_ptr_array_unref (work.documents);
  return cost;
}

static SgBenchCost
time_replay_start (guint n_lines)
{
  g_autofree char *log_path = sg_bench_scratch_path ("log");
  g_autofree char *devices_path = sg_bench_scratch_path ("Devices.xml");
  g_autofree char *devices = sg_devices_document_wrap (
      "<Device id='d' name='D' uuid='d'><DataItems><DataItem id='x' category='SAMPLE' type='POSITION'/></DataItems></Device>");
  const char *arguments[] = { sg_bench_get_cli (), "serve",      "--port=0",
                              "--for=0.001",       "--replay",   log_path,
                              "--devices",         devices_path, NULL };
  g_autoptr (GString) log = g_string_new (NULL);

  for (guint i = 0; i < n_lines; i++)
    g_string_append_printf (log, "2025-01-01T00:00:%02u.%06uZ|x|%u.5\n", i / 1000000, i % 1000000,
                            i);
  g_assert_true (sg_file_save (log_path, log->str, (gssize) log->len, NULL)
                 && sg_file_save (devices_path, devices, -1, NULL));
  return sg_bench_time_program (arguments, 3);
}

int
main (void)
{
  g_autoptr (SgDeviceModel) model = make_model ();

  sg_bench_report_scaling ("an SHDR log of 100,000 lines", time_replay_start (100000),
                           time_replay_start (1000000));
  compare_with_peers (model);
  sg_bench_report_scaling ("a document of 40,000 observations", time_one_document (model, 40000),
                           time_one_document (model, 400000));
  return 0;
}
