/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-test-history.h"

#include "base/sg-time.h"
#include "history/sg-history-samples.h"
#include "mtconnect/sg-shdr.h"
#include "quality/sg-verdict.h"

const char *
sg_test_get_lathe_xml (void)
{
  return "<MTConnectDevices xmlns='urn:mtconnect.org:MTConnectDevices:2.3'><Devices>"
         "<Device id='d' name='Lathe' uuid='lathe'><DataItems>"
         "<DataItem id='avail' category='EVENT' type='AVAILABILITY'/>"
         "<DataItem id='execution' category='EVENT' type='EXECUTION'/>"
         "<DataItem id='program' category='EVENT' type='PROGRAM'/>"
         "<DataItem id='serial' category='EVENT' type='PART_UNIQUE_ID'/>"
         "<DataItem id='tool' category='EVENT' type='TOOL_NUMBER'/>"
         "<DataItem id='insert' category='EVENT' type='TOOL_ASSET_ID'/>"
         "<DataItem id='line' category='EVENT' type='LINE_NUMBER'/>"
         "<DataItem id='power' name='Power' category='SAMPLE' type='WATTAGE' units='WATT'/>"
         "<DataItem id='position' category='SAMPLE' type='PATH_POSITION' units='MILLIMETER_3D'/>"
         "<DataItem id='current' category='SAMPLE' type='AMPERAGE' representation='TIME_SERIES'/>"
         "<DataItem id='temperature' category='SAMPLE' type='TEMPERATURE' units='CELSIUS'/>"
         "<DataItem id='humidity' category='SAMPLE' type='HUMIDITY_RELATIVE' units='PERCENT'/>"
         "<DataItem id='override' category='EVENT' type='PATH_FEEDRATE_OVERRIDE'/>"
         "<DataItem id='variables' category='EVENT' type='VARIABLE' representation='DATA_SET'/>"
         "<DataItem id='system' category='CONDITION' type='SYSTEM'/>"
         "</DataItems></Device></Devices></MTConnectDevices>";
}

static SgDeviceModel *
get_model (void)
{
  static SgDeviceModel *model;

  if (model == NULL)
    model = sg_device_model_parse (sg_test_get_lathe_xml (), -1, NULL);

  return model;
}

gint64
sg_test_time (const char *iso)
{
  SgTime time = 0;

  g_assert_true (sg_time_parse_iso (iso, -1, &time));
  return time;
}

static SgBatch *
number_observations (SgBatch *batch, guint64 first_sequence)
{
  batch->from_sequence = first_sequence;
  batch->cursor = (SgCursor){ SG_TEST_INSTANCE, first_sequence + batch->n_observations, 0 };

  for (guint i = 0; i < batch->n_observations; i++)
    {
      batch->observations[i].sequence = first_sequence + i;
      batch->cursor.time = batch->observations[i].time;
    }

  return batch;
}

SgBatch *
sg_test_read_shdr (guint64 first_sequence, const char *lines)
{
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (lines, -1);
  SgBatch *batch = sg_batch_new (get_model ());
  SgShdrLine line;

  while (sg_shdr_reader_next (reader, &line))
    g_assert_cmpuint (
        sg_shdr_line_read (&line, sg_device_model_get_device (get_model (), 0), line.time, batch),
        ==, 0);

  return number_observations (batch, first_sequence);
}

static char *
format_power (guint64 sequence)
{
  return g_strdup_printf ("%" G_GUINT64_FORMAT ".%u", sequence / 10, (guint) (sequence % 10));
}

SgBatch *
sg_test_make_power (guint64 first, guint64 end)
{
  const SgDataItem *power = sg_device_model_find_item (get_model (), "power");
  gint64 start = sg_test_time ("2024-01-01T00:00:00Z");
  SgBatch *batch = sg_batch_new (get_model ());

  for (guint64 sequence = first; sequence < end; sequence++)
    {
      g_autofree char *value = format_power (sequence);

      sg_batch_add (batch, power, sequence, start + (gint64) sequence * G_USEC_PER_SEC, value);
    }

  return number_observations (batch, first);
}

SgHistoryBatch *
sg_test_wrap_observations (SgBatch *observations)
{
  SgHistoryBatch *batch = sg_history_batch_new (SG_TEST_AGENT);

  sg_history_batch_add_observations (batch, observations);
  sg_history_batch_set_cursor (batch, &observations->cursor, NULL);
  sg_batch_unref (observations);

  return batch;
}

SgResult *
sg_test_make_result (const char *serial, const char *characteristic, gint64 time, double actual)
{
  SgResult *result = sg_result_new ();

  result->instance = g_strdup_printf ("%s@%" G_GINT64_FORMAT, serial != NULL ? serial : "", time);
  result->key = g_strconcat (result->instance, "/", characteristic, NULL);
  result->time = time;
  result->time_source = SG_TIME_MEASURED;
  result->device = g_strdup ("CMM");
  result->part = g_strdup ("Shaft");
  result->serial = g_strdup (serial);
  result->characteristic = g_strdup (characteristic);
  result->unit = g_strdup ("mm");
  result->nominal = 10;
  result->lower = 9;
  result->upper = 11;
  result->actual = actual;
  sg_result_judge (result, SG_DEFAULT_WARNING_FRACTION);

  return result;
}

SgHistory *
sg_test_open_history (const char *location)
{
  g_autoptr (GError) error = NULL;
  SgHistory *history = sg_history_open (location, SG_HISTORY_READ_WRITE, &error);

  g_assert_no_error (error);
  return history;
}

SgHistoryAdded
sg_test_store (SgHistory *history, SgHistoryBatch *batch)
{
  g_autoptr (GError) error = NULL;
  SgHistoryAdded added = { 0 };

  sg_history_write (history, batch, &added, &error);
  g_assert_no_error (error);
  sg_history_batch_free (batch);

  return added;
}

void
sg_test_store_result (SgHistory *history, SgResult *result)
{
  SgHistoryBatch *batch = sg_history_batch_new (NULL);

  sg_history_batch_add_result (batch, result);
  sg_result_unref (result);
  g_assert_cmpuint (sg_test_store (history, batch).results, ==, 1);
}

void
sg_test_store_shdr (SgHistory *history, guint64 first_sequence, const char *lines)
{
  sg_test_store (history, sg_test_wrap_observations (sg_test_read_shdr (first_sequence, lines)));
}

static gboolean
dump_sample (const SgRecordedItem *item, const SgRecordedSample *sample, gpointer text)
{
  g_string_append_printf (text, "%" G_GUINT64_FORMAT " %s=%s\n", sample->sequence, item->id,
                          sample->value);
  return TRUE;
}

char *
sg_test_dump_observations (SgHistory *history)
{
  g_autoptr (GError) error = NULL;
  GString *text = g_string_new (NULL);

  sg_history_foreach_observation (history, NULL, NULL, dump_sample, text, &error);
  g_assert_no_error (error);

  return g_string_free (text, FALSE);
}

static gboolean
check_power (const SgRecordedItem *item, const SgRecordedSample *sample, gpointer user_data)
{
  guint64 *expected = user_data;
  g_autofree char *value = format_power (*expected);

  g_assert_cmpuint (sample->sequence, ==, (*expected)++);
  g_assert_cmpstr (sample->value, ==, value);
  return TRUE;
}

void
sg_test_assert_power (SgHistory *history, guint64 first, guint64 end)
{
  g_autoptr (GError) error = NULL;

  sg_history_foreach_observation (history, NULL, NULL, check_power, &first, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (first, ==, end);
}
