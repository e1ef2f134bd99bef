/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/sg-test-gauge.h"

#include "mtconnect/sg-shdr.h"
#include "quality/sg-test-results.h"

char *
sg_test_make_devices (const char *content)
{
  return g_strconcat ("<MTConnectDevices><Devices><Device id='gauge' name='Gauge' uuid='gauge-1'>",
                      content, "</Device></Devices></MTConnectDevices>", NULL);
}

char *
sg_test_make_gauge_devices (const char *names)
{
  g_auto (GStrv) each = g_strsplit (names, " ", -1);
  g_autoptr (GString) items =
      g_string_new ("<DataItems><DataItem id='avail' category='EVENT' type='AVAILABILITY'/>"
                    "<DataItem id='exec' category='EVENT' type='EXECUTION'/>");

  for (guint i = 0; each[i] != NULL; i++)
    {
      gboolean is_discrete = g_str_has_suffix (each[i], "!");

      g_string_append_printf (
          items, "<DataItem id='item%u' name='%s' category='EVENT' type='PART_ID' discrete='%s'/>",
          i, g_strchomp (g_strdelimit (each[i], "!", ' ')), is_discrete ? "true" : "false");
    }

  return sg_test_make_devices (g_string_append (items, "</DataItems>")->str);
}

static SgExtractor *
make_extractor (SgTestGauge *self)
{
  return sg_extractor_new (self->device, self->config->devices->pdata[0], self->current);
}

SgTestGauge *
sg_test_gauge_new (const char *devices_xml, const char *device, const char *settings)
{
  g_autofree char *json =
      g_strdup_printf ("{'version': 1, 'url': 'x', 'devices': [{'device': '*' %s %s}]}",
                       settings != NULL ? "," : "", settings != NULL ? settings : "");
  SgTestGauge *self = g_new0 (SgTestGauge, 1);
  g_autoptr (GError) error = NULL;

  self->model = sg_device_model_parse (devices_xml, -1, &error);
  g_assert_no_error (error);
  self->config = sg_agent_config_from_string (g_strdelimit (json, "'", '"'), &error);
  g_assert_no_error (error);

  self->device = sg_device_model_find_device (self->model, device);
  self->current = sg_current_new (self->model);
  self->steady = make_extractor (self);
  self->restarted = make_extractor (self);
  self->results = sg_extractor_get_sink (self->steady)->results;
  self->warnings = sg_extractor_get_sink (self->steady)->warnings;
  self->time = G_GINT64_CONSTANT (1700000000000000);
  return self;
}

void
sg_test_gauge_free (SgTestGauge *self)
{
  static const char keys[] =
      "instance time part serial feature characteristic lower upper actual verdict";
  GPtrArray *others = sg_extractor_get_sink (self->restarted)->results;
  g_autofree char *expected = sg_test_describe_results (self->results, keys);

  sg_test_assert_results (others, keys, expected);
  for (guint i = 0; i < others->len; i++)
    g_assert_cmpstr (sg_test_get_result (others, i)->key, ==,
                     sg_test_get_result (self->results, i)->key);

  sg_extractor_free (self->restarted);
  sg_extractor_free (self->steady);
  sg_current_free (self->current);
  sg_agent_config_free (self->config);
  sg_device_model_unref (self->model);
  g_free (self);
}

static void
restart (SgTestGauge *self)
{
  g_autoptr (SgExtractor) killed = self->restarted;
  g_autoptr (GVariant) state = g_variant_ref_sink (sg_extractor_save (killed));
  GPtrArray *stored = sg_extractor_get_sink (killed)->results;

  self->restarted = make_extractor (self);
  sg_extractor_restore (self->restarted, state);
  for (guint i = 0; i < stored->len; i++)
    g_ptr_array_add (sg_extractor_get_sink (self->restarted)->results,
                     sg_result_ref (stored->pdata[i]));
}

static void
feed_observation (SgTestGauge *self, const SgObservation *observation)
{
  restart (self);
  sg_extractor_feed (self->steady, observation);
  sg_extractor_feed (self->restarted, observation);
  sg_current_apply (self->current, observation);
}

void
sg_test_gauge_feed (SgTestGauge *self, const SgBatch *batch)
{
  for (guint i = 0; i < batch->n_observations; i++)
    if (batch->observations[i].item->device == self->device)
      feed_observation (self, &batch->observations[i]);
}

static SgBatch *
read_lines (SgTestGauge *self, const char *lines)
{
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (lines, -1);
  SgBatch *batch = sg_batch_new (self->model);
  SgShdrLine line;

  while (sg_shdr_reader_next (reader, &line))
    g_assert_cmpuint (sg_shdr_line_read (&line, self->device, self->time, batch), ==, 0);
  for (guint i = 0; i < batch->n_observations; i++)
    batch->observations[i].sequence = ++self->sequence;

  return batch;
}

void
sg_test_gauge_send (SgTestGauge *self, guint pause_ms, const char *lines)
{
  g_autoptr (SgBatch) batch = NULL;

  self->time += pause_ms * G_TIME_SPAN_MILLISECOND;
  batch = read_lines (self, lines);
  for (guint i = 0; i < batch->n_observations; i++)
    if (batch->observations[i].item->discrete
        || !sg_current_is_repeat (self->current, &batch->observations[i]))
      feed_observation (self, &batch->observations[i]);
}

void
sg_test_gauge_seed (SgTestGauge *self, const char *lines)
{
  g_autoptr (SgBatch) batch = read_lines (self, lines);

  for (guint i = 0; i < batch->n_observations; i++)
    {
      sg_extractor_seed (self->steady, &batch->observations[i]);
      sg_extractor_seed (self->restarted, &batch->observations[i]);
      sg_current_apply (self->current, &batch->observations[i]);
    }
}

void
sg_test_gauge_interrupt (SgTestGauge *self, SgBreak reason)
{
  sg_extractor_interrupt (self->steady, reason);
  sg_extractor_interrupt (self->restarted, reason);
}

void
sg_test_gauge_wait (SgTestGauge *self, SgPending least_sure)
{
  restart (self);
  sg_extractor_finish (self->steady, least_sure);
  sg_extractor_finish (self->restarted, least_sure);
}

void
sg_test_gauge_assert_gives (SgTestGauge *self, const char *keys, const char *expected)
{
  sg_test_gauge_wait (self, SG_PENDING_DOUBTFUL);
  sg_test_assert_results (self->results, keys, expected);
}
