/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gstdio.h>
#include <string.h>

#include "history/sg-history-batch-private.h"
#include "history/sg-history-samples.h"
#include "history/sg-test-history.h"
#include "mtconnect/sg-shdr.h"
#include "support/sg-test.h"

#define MAX_BYTES_PER_SAMPLE 8

/* About what a recorder commits at a time, when a log is replayed quickly. */
#define BATCH_OBSERVATIONS 200

typedef struct
{
  const char *log;
  const char *devices;
  const char *device;
} Log;

static const Log logs[] = {
  { "GFAgie01-20161005-20161006.txt", "Devices.xml", "GFAgie01" },
  { "GFAgie01-20161006-20161007.txt", "Devices.xml", "GFAgie01" },
  { "Mazak01-20161103-20161104.txt", "Devices.xml", "Mazak01" },
  { "Plate-Hurco04-08of20.txt", "tdp-Devices.xml", "Hurco04" },
  { "Plate-Hurco04-15of20.txt", "tdp-Devices.xml", "Hurco04" },
  { "Plate-Hurco04-16of20.txt", "tdp-Devices.xml", "Hurco04" },
};

static char *
load (const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static const SgDevice *
find_device (SgDeviceModel *model, const char *name)
{
  for (guint i = 0; i < sg_device_model_get_n_devices (model); i++)
    if (strstr (sg_device_model_get_device (model, i)->name, name) != NULL)
      return sg_device_model_get_device (model, i);

  g_assert_not_reached ();
}

/* Stores the log, and returns what should be read back. */
static GString *
store_log (SgHistory *history,
           SgDeviceModel *model,
           const SgDevice *device,
           const char *log,
           guint64 *n_samples)
{
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (log, -1);
  GString *expected = g_string_new (NULL);
  SgShdrLine line;

  for (gboolean more = TRUE; more;)
    {
      SgBatch *batch = sg_batch_new (model);

      while (batch->n_observations < BATCH_OBSERVATIONS
             && (more = sg_shdr_reader_next (reader, &line)))
        sg_shdr_line_read (&line, device, line.time, batch);

      batch->from_sequence = *n_samples + 1;
      for (guint i = 0; i < batch->n_observations; i++)
        {
          SgObservation *observation = &batch->observations[i];
          g_autofree char *value = sg_observation_format_value (observation);

          observation->sequence = ++*n_samples;
          g_string_append_printf (expected, "%" G_GUINT64_FORMAT " %" G_GINT64_FORMAT " %s %s\n",
                                  observation->sequence, observation->time, observation->item->id,
                                  value);
        }
      batch->cursor = (SgCursor){ SG_TEST_INSTANCE, *n_samples + 1, 0 };
      sg_test_store (history, sg_test_wrap_observations (batch));
    }

  g_assert_true (sg_history_seal (history, SG_TEST_AGENT, NULL));
  return expected;
}

static gboolean
append_sample (const SgRecordedItem *item, const SgRecordedSample *sample, gpointer text)
{
  g_string_append_printf (text, "%" G_GUINT64_FORMAT " %" G_GINT64_FORMAT " %s %s\n",
                          sample->sequence, sample->time, item->id, sample->value);
  return TRUE;
}

static double
get_size (const char *path)
{
  GStatBuf status;

  g_assert_cmpint (g_stat (path, &status), ==, 0);
  return (double) status.st_size;
}

/* The growth of the file over one that knows the data items and has no samples. */
static void
test_log (gconstpointer data)
{
  const Log *log = data;
  g_autofree char *folder = sg_test_corpus_path ("mtconnect/logs/nist-sms");

  if (folder == NULL)
    return;

  g_autofree char *path = sg_test_scratch_path ("history.db");
  g_autofree char *xml = load (folder, log->devices);
  g_autofree char *text = load (folder, log->log);
  g_autoptr (SgDeviceModel) model = sg_device_model_parse (xml, -1, NULL);
  const SgDevice *device = find_device (model, log->device);
  SgHistory *history = sg_test_open_history (path);
  guint64 n_samples = 0;

  g_string_free (store_log (history, model, device, "", &n_samples), TRUE);
  g_object_unref (history);

  double empty = get_size (path);

  history = sg_test_open_history (path);
  g_autoptr (GString) expected = store_log (history, model, device, text, &n_samples);
  g_autoptr (GString) read = g_string_new (NULL);

  g_assert_true (sg_history_foreach_observation (history, NULL, NULL, append_sample, read, NULL));
  g_object_unref (history);

  double bytes = (get_size (path) - empty) / (double) n_samples;

  g_test_message ("%" G_GUINT64_FORMAT
                  " samples, %.2f bytes each, beside %.0f for an empty history",
                  n_samples, bytes, empty);
  g_assert_cmpuint (n_samples, >, 5000);
  g_assert_true (g_string_equal (read, expected));
  g_assert_cmpfloat (bytes, <=, MAX_BYTES_PER_SAMPLE);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  for (gsize i = 0; i < G_N_ELEMENTS (logs); i++)
    {
      g_autofree char *name = g_strconcat ("/sample-size/", logs[i].log, NULL);

      g_test_add_data_func (name, &logs[i], test_log);
    }

  return g_test_run ();
}
