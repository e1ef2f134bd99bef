/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "base/sg-file.h"
#include "mtconnect/sg-current.h"
#include "mtconnect/sg-multipart.h"
#include "mtconnect/sg-request.h"
#include "mtconnect/sg-test-network.h"
#include "support/sg-test.h"

/* Answers of four real cppagent builds, byte for byte. */
typedef struct
{
  const char *name;
  char *folder;
  SgDeviceModel *model;
} Agent;

typedef struct
{
  const char *name;
  void (*check) (const Agent *agent);
  const char *agent;
} Case;

static GBytes *
load (const Agent *agent, const char *name, const char *suffix)
{
  g_autofree char *path = g_strconcat (agent->folder, "/", name, suffix, NULL);
  g_autoptr (GError) error = NULL;
  GBytes *bytes = sg_file_load (path, &error);

  g_assert_no_error (error);
  return bytes;
}

static char *
load_text (const Agent *agent, const char *name, const char *suffix)
{
  g_autoptr (GBytes) bytes = load (agent, name, suffix);

  return g_utf8_make_valid (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

static SgDocument *
read_bytes (const Agent *agent, GBytes *bytes)
{
  return sg_document_read (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), agent->model,
                           0);
}

static SgDocument *
read_capture (const Agent *agent, const char *name)
{
  g_autoptr (GBytes) bytes = load (agent, name, ".body");

  return read_bytes (agent, bytes);
}

/* What a capture held, as its index words it. */
typedef struct
{
  const Agent *agent;
  guint n_documents;
  guint n_observations;
  char *error_code;
  SgRequest *request;
  gboolean has_ended;
} Tally;

static void
tally_document (Tally *self, GBytes *bytes)
{
  g_autoptr (SgDocument) document = read_bytes (self->agent, bytes);

  if (document->kind == SG_DOCUMENT_OTHER)
    return;
  g_assert_false (document->damaged);
  g_assert_cmpuint (document->n_unknown_items, ==, 0);
  self->n_documents++;
  if (document->kind == SG_DOCUMENT_ERROR)
    {
      g_assert_cmpstr (document->error_message, !=, "");
      g_assert_null (strchr (document->error_message, '<'));
      self->error_code = g_strdup (document->error_code);
    }
  for (guint i = 0; document->batch != NULL && i < document->batch->n_observations;
       i++, self->n_observations++)
    {
      const SgObservation *observation = &document->batch->observations[i];

      g_assert_cmpint (observation->time, >, 0);
      g_assert_cmpuint (observation->sequence, <=, document->header.last_sequence);
      g_assert_true (i == 0 || observation[-1].sequence < observation->sequence);
    }
}

static void
check_tally (Tally *self, const char *summary)
{
  g_autofree char *code = g_steal_pointer (&self->error_code);
  g_autofree char *found = g_strdup_printf ("docs=%u obs=%u %s", self->n_documents,
                                            self->n_observations, code != NULL ? code : "");
  g_autofree char *expected = g_strndup (summary, strcspn (summary, ":"));

  /* Agent 1.7 wraps the real error in another, which the index names and we look into. */
  if (strstr (summary, "BAD_REQUEST: &lt;?xml") != NULL)
    g_assert_cmpstr (found, ==, "docs=1 obs=0 OUT_OF_RANGE");
  else
    g_assert_cmpstr (g_strchomp (found), ==, g_strchomp (expected));
}

typedef struct
{

  GBytes *answer;
  int max_piece;
} Playback;

static void
play (const char *target, GIOStream *client, gpointer data)
{
  Playback *self = data;

  g_autoptr (GRand) random = g_rand_new_with_seed (self->max_piece);
  gsize size;
  const char *bytes = g_bytes_get_data (self->answer, &size);

  for (gsize offset = 0, length; offset < size; offset += length)
    {
      length = g_rand_int_range (random, (self->max_piece + 9) / 10, self->max_piece);
      length = MIN (length, size - offset);
      sg_test_send (client, bytes + offset, (gssize) length);
      g_thread_yield ();
    }
}

static void
on_document (GBytes *document, const GError *error, gpointer data)
{
  Tally *self = data;

  g_assert_true (error == NULL || sg_request_is_stream (self->request));
  if (error == NULL)
    tally_document (self, document);
  if (error == NULL && sg_request_is_stream (self->request))
    sg_request_continue (self->request);
  else
    self->has_ended = TRUE;
}

static void
check_over_http (const Agent *agent, const char *name, const char *summary, int max_piece)
{
  Playback playback = { .answer = load (agent, name, ".http"), .max_piece = max_piece };
  SgTestServer *server = sg_test_server_new (play, &playback);
  SgTransport *transport = sg_transport_new (&(SgClientOptions){ 0 });
  Tally tally = { .agent = agent };

  tally.request = sg_request_new (transport, sg_test_server_get_url (server), on_document, &tally);
  sg_test_wait_until (tally.has_ended);
  check_tally (&tally, summary);
  sg_request_free (tally.request);
  sg_transport_free (transport);
  sg_client_drain ();
  sg_test_server_free (server);
  g_bytes_unref (playback.answer);
}

/* A socket may join pieces again; here they are certain to arrive apart. */
static void
check_stream_in_pieces (const Agent *agent, const char *name, const char *summary, gsize piece_size)
{
  g_autoptr (GBytes) body = load (agent, name, ".body");
  const char *bytes = g_bytes_get_data (body, NULL);
  g_autofree char *boundary = NULL;
  g_autoptr (SgMultipart) multipart = NULL;
  Tally tally = { .agent = agent };

  if (bytes[0] != '-')
    return;
  boundary = g_strndup (bytes + 2, strcspn (bytes + 2, "\r\n"));
  multipart = sg_multipart_new (boundary, SG_MAX_DOCUMENT_SIZE);
  for (gsize offset = 0; offset < g_bytes_get_size (body); offset += piece_size)
    {
      sg_multipart_feed (multipart, bytes + offset,
                         MIN (piece_size, g_bytes_get_size (body) - offset));
      for (GBytes *part; (part = sg_multipart_next (multipart, NULL)) != NULL; g_bytes_unref (part))
        tally_document (&tally, part);
    }
  check_tally (&tally, summary);
}

static void
check_every_capture (const Agent *agent)
{
  g_autofree char *index = load_text (agent, "INDEX", ".tsv");
  g_auto (GStrv) rows = g_strsplit (g_strchomp (index), "\n", -1);

  g_assert_cmpuint (g_strv_length (rows), >, 60);
  for (guint i = 1; rows[i] != NULL; i++)
    {
      g_auto (GStrv) columns = g_strsplit (rows[i], "\t", 6);

      g_test_message ("%s", columns[0]);
      check_over_http (agent, columns[0], columns[5], G_MAXINT / 2);
      check_over_http (agent, columns[0], columns[5], 97);
      check_stream_in_pieces (agent, columns[0], columns[5], 1);
      check_stream_in_pieces (agent, columns[0], columns[5], 61);
    }
}

static char *
join_values (const SgBatch *batch, const char *item_id)
{
  GString *values = g_string_new (NULL);

  for (guint i = 0; i < batch->n_observations; i++)
    if (g_str_equal (batch->observations[i].item->id, item_id))
      {
        g_autofree char *value = sg_observation_format_value (&batch->observations[i]);

        g_string_append_printf (values, "%s;", value);
      }
  return g_string_free (values, FALSE);
}

static void
assert_values (const Agent *agent, const char *capture, const char *item_id, const char *expected)
{
  g_autoptr (SgDocument) document = read_capture (agent, capture);
  g_autofree char *values = join_values (document->batch, item_id);

  g_assert_cmpstr (values, ==, expected);
}

static gboolean
is_1_4 (const Agent *agent)
{
  return g_str_equal (agent->name, "1.4");
}

static void
check_probe (const Agent *agent)
{
  const SgDevice *mill = sg_device_model_find_device (agent->model, "Mill");

  g_assert_true (g_str_has_prefix (sg_device_model_get_agent_version (agent->model),
                                   (char[]){ agent->name[0], '.', agent->name[2], '\0' }));
  g_assert_cmpuint (sg_device_model_get_n_devices (agent->model), ==, is_1_4 (agent) ? 5 : 6);
  g_assert_cmpint (sg_device_model_get_device (agent->model, 0)->is_agent, ==, !is_1_4 (agent));
  g_assert_cmpstr (sg_device_find_item (mill, "kw")->units, ==, "WATT");
  g_assert_cmpint (sg_device_find_item (mill, "wts")->representation, ==,
                   SG_REPRESENTATION_TIME_SERIES);
  g_assert_true (is_1_4 (agent) || sg_device_model_find_item (agent->model, "qd_Probed")->discrete);
  if (agent->name[0] == '2')
    g_assert_cmpfloat (((SgSpecification *) mill->specifications->pdata[1])->limits.upper, ==,
                       10.05);
}

/* Sorted, the observations are what the adapter sent, in its order and at its times. */
static void
check_against_adapter (const Agent *agent)
{
  g_autoptr (SgDocument) document = read_capture (agent, "14-quality-discrete");
  g_autofree char *log = load_text (agent, "inputs/CMMD", ".shdr");
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (strchr (log, '\n'), -1);
  g_autoptr (SgBatch) sent = sg_batch_new (agent->model);
  SgShdrLine line;

  while (sg_shdr_reader_next (reader, &line))
    g_assert_cmpuint (sg_shdr_line_read (&line, sg_device_model_find_device (agent->model, "CMMD"),
                                         line.time, sent),
                      ==, 0);
  g_assert_cmpuint (document->batch->n_observations, ==, 132);
  g_assert_cmpuint (sent->n_observations, ==, 132);
  for (guint i = 0; i < sent->n_observations; i++)
    {
      const SgObservation *got = &document->batch->observations[i];

      g_assert_true (got->item == sent->observations[i].item);
      g_assert_cmpint (got->time, ==, sent->observations[i].time);
      g_assert_true (got->number == sent->observations[i].number
                     || g_ascii_strcasecmp (got->text, sent->observations[i].text) == 0);
    }
}

static const SgObservation *
find_first (const SgBatch *batch, const char *item_id)
{
  for (guint i = 0; i < batch->n_observations; i++)
    if (g_str_equal (batch->observations[i].item->id, item_id))
      return &batch->observations[i];
  g_assert_not_reached ();
}

static void
check_values (const Agent *agent)
{
  g_autoptr (SgDocument) document = read_capture (agent, "30-values-timeseries-3d-timestamps");
  g_autofree char *series = join_values (document->batch, "wts");
  const SgObservation *wave = find_first (document->batch, "wts");

  /* The agent has converted these; doing it again would give 1.5 MW. */
  g_assert_cmpfloat (find_first (document->batch, "kw")->number, ==, 1500);
  g_assert_cmpfloat (find_first (document->batch, "xin")->number, ==, 25.4);
  g_assert_cmpfloat (find_first (document->batch, "ext")->number, ==, 0.0123);
  g_assert_cmpint (find_first (document->batch, "sp1")->kind, ==, SG_VALUE_NUMBER);
  g_assert_cmpfloat (find_first (document->batch, "pp")->series.values[1], ==, -20.25);
  g_assert_cmpuint (wave->series.n_values, ==, 5);
  g_assert_cmpfloat (wave->series.values[1], ==, 1010.5);
  g_assert_cmpfloat (wave->series.rate, ==, 100);
  g_assert_true (g_str_has_suffix (series, ";UNAVAILABLE;"));
  assert_values (agent, "30-values-timeseries-3d-timestamps", "prog", "MIXEDCASE.NC;;");
  assert_values (agent, "34-latin1-byte-from-adapter", "msg", "Bohrung Ø 10;");
  assert_values (agent, "35-control-char-from-adapter", "msg",
                 is_1_4 (agent) ? "formfeed;" : "form feed;");
}

/* Applying a history must arrive where the agent's own current did. */
static void
assert_history_gives (const Agent *agent,
                      const char *history_name,
                      const char *current_name,
                      const char *item_id)
{
  g_autoptr (SgDocument) history = read_capture (agent, history_name);
  g_autoptr (SgDocument) current = read_capture (agent, current_name);
  g_autofree char *expected = join_values (current->batch, item_id);
  g_autoptr (SgCurrent) state = sg_current_new (agent->model);
  g_autoptr (GString) values = g_string_new (NULL);
  const SgDataItem *item = sg_device_model_find_item (agent->model, item_id);

  sg_batch_keep_range (history->batch, 0, current->header.next_sequence);
  for (guint i = 0; i < history->batch->n_observations; i++)
    sg_current_apply (state, &history->batch->observations[i]);
  for (guint i = 0; i < sg_current_count (state, item); i++)
    {
      g_autofree char *value = sg_observation_format_value (sg_current_get (state, item, i));

      g_string_append_printf (values, "%s;", value);
    }
  g_assert_cmpuint (values->len, >, 0);
  g_assert_cmpstr (values->str, ==, expected);
}

static void
check_states (const Agent *agent)
{
  assert_values (agent, "21-conditions-one-cleared", "sys",
                 "FAULT|E202|1||Door <open> & \"unlocked\";WARNING|W7||LOW|Coolant low;");
  assert_history_gives (agent, "22-conditions-history", "20-conditions-three-active", "sys");
  assert_history_gives (agent, "22-conditions-history", "21-conditions-one-cleared", "sys");
  if (is_1_4 (agent))
    return;
  assert_history_gives (agent, "32-dataset-table-sample", "31-dataset-table-current", "vars");
  assert_history_gives (agent, "32-dataset-table-sample", "31-dataset-table-current", "wo");
}

static GPtrArray *
read_assets (const Agent *agent, const char *name)
{
  g_autoptr (GBytes) bytes = load (agent, name, ".body");

  return sg_asset_parse_document (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), NULL);
}

static void
check_assets (const Agent *agent)
{
  g_autoptr (GPtrArray) none = read_assets (agent, "40-assets-empty");
  g_autoptr (GPtrArray) part = read_assets (agent, "41-asset-part-by-id");
  g_autoptr (GPtrArray) removed = read_assets (agent, "49-asset-removed-by-id");
  g_autoptr (GPtrArray) custom = read_assets (agent, "49c-asset-custom-type");
  const SgAsset *before = g_ptr_array_index (part, 0);
  const SgAsset *after = g_ptr_array_index (removed, 0);

  g_assert_cmpuint (none->len, ==, 0);
  g_assert_cmpstr (before->id, ==, "P1");
  g_assert_nonnull (strstr (g_bytes_get_data (before->xml, NULL), "HOLE2"));
  g_assert_true (!before->removed && after->removed);
  /* From some agents the part was captured before its second version, which measures 10.0130. */
  g_assert_cmpint (g_str_equal (before->digest, after->digest), ==,
                   strstr (g_bytes_get_data (before->xml, NULL), "10.0130") != NULL);
  g_assert_cmpstr (((SgAsset *) custom->pdata[0])->type, ==, "QMResults");
}

/* Captures in answer to a client's requests. A sample from elsewhere is left unanswered. */
typedef struct
{
  const Agent *agent;
  const char *currents[2]; /* before and after the sample */
  const char *sample;
  int n_samples; /* atomic */
} Session;

static void
answer_from_captures (const char *target, GIOStream *client, gpointer data)
{
  Session *self = data;
  const char *name = "51-unknown-asset";
  g_autoptr (GBytes) bytes = NULL;

  if (g_str_has_prefix (target, "/probe"))
    name = "01-probe";
  else if (g_str_has_prefix (target, "/current"))
    name = self->currents[g_atomic_int_get (&self->n_samples) > 0];
  else if (g_str_equal (target, "/asset/P1"))
    name = "41-asset-part-by-id";
  else if (g_str_equal (target, "/asset/Q1"))
    name = "43-asset-qif-wrapper";
  else if (g_str_has_prefix (target, "/sample"))
    name = g_atomic_int_add (&self->n_samples, 1) == 0 ? self->sample : NULL;

  if (name == NULL)
    {
      sg_test_wait_for_hang_up (client);
      return;
    }
  bytes = load (self->agent, name, ".http");
  sg_test_send (client, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes));
}

/* However the restart shows, it gives one gap, and nothing of the new run passes for the old. */
static void
check_restart (const Agent *agent)
{
  static const char *const samples[] = { "71-stream-agent-stopped", "72-after-restart-old-from",
                                         "74-after-restart-stale-from-accepted" };
  g_autoptr (SgDocument) before = read_capture (agent, "70-before-restart");
  g_autoptr (SgDocument) after = read_capture (agent, "73-after-restart-current");

  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      Session session = {
        agent, { "70-before-restart", "73-after-restart-current" }, samples[i], 0
      };
      SgCursor cursor = { before->header.instance_id, before->header.next_sequence,
                          before->header.creation_time };
      g_autoptr (SgTestServer) server = sg_test_server_new (answer_from_captures, &session);
      g_autoptr (SgTestSubscriber) subscriber = sg_test_subscriber_new (
          &(SgClientOptions){ .url = sg_test_server_get_url (server), .cursor = cursor });

      sg_test_wait_until (subscriber->snapshots->len == 2);
      g_assert_cmpuint (subscriber->gaps->len, ==, 1);
      g_assert_cmpint (g_array_index (subscriber->gaps, SgGap, 0).reason, ==, SG_GAP_RESTART);
      g_assert_cmpuint (subscriber->observations->len, ==, 0);
      g_assert_cmpuint (subscriber->cursor.instance_id, ==, after->header.instance_id);
      g_assert_cmpuint (subscriber->cursor.next_sequence, ==, 1);
    }
}

static void
check_announcements (const Agent *agent)
{
  g_autoptr (SgDocument) events = read_capture (agent, "46-asset-events");
  Session session = { agent, { "46-asset-events", "46-asset-events" }, "46-asset-events", 0 };
  SgCursor cursor = { events->header.instance_id, events->batch->observations[0].sequence, 1 };
  g_autoptr (SgTestServer) server = sg_test_server_new (answer_from_captures, &session);
  g_autoptr (SgTestSubscriber) subscriber = sg_test_subscriber_new (
      &(SgClientOptions){ .url = sg_test_server_get_url (server), .cursor = cursor });
  g_autoptr (GString) fetched = g_string_new (NULL);
  const GPtrArray *assets;

  sg_test_wait_until (subscriber->batches->len > 0);
  assets = ((SgBatch *) subscriber->batches->pdata[0])->assets;
  for (guint i = 0; i < assets->len; i++)
    g_string_append_printf (fetched, "%s;", ((SgAsset *) assets->pdata[i])->id);
  /* Agent 1.7 dropped the wrapper. P1 was replaced by a second version before it could be asked
   * for. */
  g_assert_cmpstr (fetched->str, ==, g_str_equal (agent->name, "1.7") ? "P1;" : "P1;Q1;");
  g_assert_cmpuint (subscriber->gaps->len, >, 0);
  g_assert_cmpint (g_array_index (subscriber->gaps, SgGap, 0).reason, ==, SG_GAP_ASSET);
}

static void
run_case (gconstpointer data)
{
  const Case *test = data;
  g_autofree char *relative_path = g_strconcat ("mtconnect/captures/agent-", test->agent, NULL);
  g_autofree char *folder = sg_test_corpus_path (relative_path);
  Agent agent = { test->agent, folder, NULL };
  g_autofree char *probe = NULL;

  if (folder == NULL)
    return;
  probe = load_text (&agent, "01-probe", ".body");
  agent.model = sg_device_model_parse (probe, -1, NULL);
  test->check (&agent);
  sg_device_model_unref (agent.model);
}

int
main (int argc, char **argv)
{
  static const char *const agents[] = { "1.4", "1.7", "2.6-schema-2.3", "2.7" };
  static const Case cases[] = {
    { "every-capture", check_every_capture, NULL },
    { "probe", check_probe, NULL },
    { "against-adapter", check_against_adapter, NULL },
    { "values", check_values, NULL },
    { "states", check_states, NULL },
    { "assets", check_assets, NULL },
    { "restart", check_restart, NULL },
    { "announcements", check_announcements, NULL },
  };

  sg_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (agents); i++)
    for (guint j = 0; j < G_N_ELEMENTS (cases); j++)
      {
        g_autofree char *path = g_strdup_printf ("/agent-captures/%s/%s", agents[i], cases[j].name);
        Case test = { cases[j].name, cases[j].check, agents[i] };

        g_test_add_data_func_full (path, g_memdup2 (&test, sizeof test), run_case, g_free);
      }
  return g_test_run ();
}
