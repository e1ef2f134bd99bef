/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "runs/sg-shdr-log.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-number.h"
#include "base/sg-progress.h"
#include "base/sg-time.h"
#include "mtconnect/sg-shdr.h"
#include "runs/sg-item-meaning.h"

#define SNIFFED_LINES    20
#define SNIFFED_BYTES    ((gsize) 128 * 1024)
#define CONDITION_VALUES 5

/* A description that was not asked for is used only if it knows this share of the keys. */
#define MIN_KNOWN_SHARE 0.8

typedef struct
{
  SgDeviceModel *model;
  const SgDevice *device;
  guint n_known;
} Match;

gboolean
sg_shdr_log_sniff (const char *text)
{
  g_autoptr (SgShdrReader) reader =
      sg_shdr_reader_new (text, (gssize) strnlen (text, SNIFFED_BYTES));
  SgShdrLine line;
  double number;

  /* A table with bars between its columns has a value, not a key, after the time. */
  for (guint i = 0; i < SNIFFED_LINES && sg_shdr_reader_next (reader, &line); i++)
    {
      if (line.time != 0 && line.n_fields >= 2 && !sg_number_parse_typed (line.fields[0], &number))
        return TRUE;
    }

  return FALSE;
}

static gboolean
is_condition (const SgShdrLine *line, guint key)
{
  static const char *const levels[] = { "NORMAL", "WARNING", "FAULT" };
  const char *value = line->fields[key + 1];

  for (guint i = 0; i < G_N_ELEMENTS (levels); i++)
    {
      if (g_ascii_strcasecmp (value, levels[i]) == 0)
        return TRUE;
    }

  return key + 2 < line->n_fields && *line->fields[key + 2] == '\0'
         && g_ascii_strcasecmp (value, SG_UNAVAILABLE) == 0;
}

/* Lines without a time take that of the line before. */
static gboolean
next_timed_line (SgShdrReader *reader, SgShdrLine *line, SgTime *time)
{
  while (!sg_is_cancelled (NULL) && sg_shdr_reader_next (reader, line))
    {
      if (line->time != 0)
        *time = line->time;
      if (*time != 0 && !sg_shdr_line_is_asset_command (line))
        return TRUE;
    }

  return FALSE;
}

static void
read_by_keys (SgRecording *recording, const char *text)
{
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (text, -1);
  SgShdrLine line;
  SgTime time = 0;

  while (next_timed_line (reader, &line, &time))
    {
      for (guint i = 0; i + 1 < line.n_fields;
           i += is_condition (&line, i) ? 1 + CONDITION_VALUES : 2)
        {
          const char *prefix_end = strchr (line.fields[i], ':');

          if (!is_condition (&line, i) && *line.fields[i] != '\0' && *line.fields[i + 1] != '\0')
            sg_recording_add_value (recording, prefix_end != NULL ? prefix_end + 1 : line.fields[i],
                                    sg_time_to_seconds (time), line.fields[i + 1]);
        }
    }
}

static void
add_observation (SgRecording *recording, const SgObservation *observation)
{
  const SgDataItem *item = observation->item;
  const char *key = item->name != NULL && sg_device_find_item (item->device, item->name) == item
                        ? item->name
                        : item->id;
  SgItemTraits traits = { item->type, item->sub_type, item->units, item->component->kind,
                          item->component->name };
  int n_axes = sg_item_count_axes (&traits);
  double time_s = sg_time_to_seconds (observation->time);
  SgColumn *column = NULL;
  gboolean is_new;

  for (int axis = n_axes > 0 ? 0 : -1; axis < n_axes; axis++)
    {
      column = sg_recording_ensure_column (recording, key, axis, &is_new);
      if (column != NULL && is_new)
        sg_column_describe (column, &traits, axis);
    }

  if (observation->kind != SG_VALUE_TIME_SERIES)
    sg_recording_add_value (recording, key, time_s, observation->text);
  else
    {
      guint n_values = observation->series.n_values;

      for (guint i = 0; column != NULL && i < n_values; i++)
        sg_column_add_number (column,
                              time_s
                                  - (observation->series.rate >= 1e-3
                                         ? (n_values - 1 - i) / observation->series.rate
                                         : 0),
                              observation->series.values[i]);
    }
}

static void
read_by_items (SgRecording *recording, const char *text, const Match *match)
{
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (text, -1);
  SgShdrLine line;
  SgTime time = 0;

  while (next_timed_line (reader, &line, &time))
    {
      g_autoptr (SgBatch) batch = sg_batch_new (match->model);

      sg_shdr_line_read (&line, match->device, time, batch);
      for (guint i = 0; i < batch->n_observations; i++)
        {
          const SgObservation *observation = &batch->observations[i];
          const SgDataItem *item = observation->item;

          if (item->device == match->device && item->category != SG_CATEGORY_CONDITION
              && item->representation <= SG_REPRESENTATION_TIME_SERIES
              && *observation->text != '\0')
            add_observation (recording, observation);
        }
    }
}

static guint
count_known_keys (const SgRecording *recording, const SgDevice *device)
{
  guint n_known = 0;

  for (guint i = 0; i < recording->columns->len; i++)
    {
      const SgColumn *column = g_ptr_array_index (recording->columns, i);
      g_autofree char *stem = g_strndup (column->name, strcspn (column->name, "."));

      n_known += sg_device_find_item (device, column->name) != NULL
                 || sg_device_find_item (device, stem) != NULL;
    }

  return n_known;
}

/* Improves @match with the device of @devices_path that knows most of the recording's keys. */
static gboolean
try_description (Match *match,
                 const SgRecording *recording,
                 const char *devices_path,
                 const char *wanted,
                 GError **error)
{
  g_autofree char *xml = sg_file_load_text (devices_path, NULL, error);
  g_autoptr (SgDeviceModel) model = NULL;

  if (xml == NULL)
    return FALSE;
  if ((model = sg_device_model_parse (xml, -1, error)) == NULL)
    {
      g_prefix_error (error, "%s: ", devices_path);
      return FALSE;
    }

  for (guint i = 0; i < sg_device_model_get_n_devices (model); i++)
    {
      const SgDevice *device = sg_device_model_get_device (model, i);
      guint n_known = wanted == NULL || device == sg_device_model_find_device (model, wanted)
                          ? count_known_keys (recording, device)
                          : 0;

      if (n_known > match->n_known)
        {
          g_clear_pointer (&match->model, sg_device_model_unref);
          *match = (Match){ sg_device_model_ref (model), device, n_known };
        }
    }

  return TRUE;
}

static void
try_neighbours (Match *match, const SgRecording *recording, const char *path, const char *wanted)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  const char *name;

  match->n_known =
      (guint) ceil (MIN_KNOWN_SHARE * recording->columns->len) - (recording->columns->len > 0);
  while (entries != NULL && (name = g_dir_read_name (entries)) != NULL)
    {
      g_autofree char *candidate = g_build_filename (folder, name, NULL);

      if (sg_file_has_suffix (name, "devices.xml")
          && g_file_test (candidate, G_FILE_TEST_IS_REGULAR))
        try_description (match, recording, candidate, wanted, NULL);
    }
}

static SgRecording *
create_recording (const char *path)
{
  SgRecording *recording = sg_recording_new (path);

  recording->is_dated = recording->is_mtconnect = TRUE;
  return recording;
}

SgRecording *
sg_shdr_log_read (const char *text,
                  const char *path,
                  const char *devices_path,
                  const char *device,
                  GError **error)
{
  g_autoptr (SgRecording) recording = create_recording (path);
  Match match = { 0 };

  read_by_keys (recording, text);
  if (devices_path == NULL)
    try_neighbours (&match, recording, path, device);
  else if (!try_description (&match, recording, devices_path, device, error))
    return NULL;

  if (match.model != NULL)
    {
      sg_recording_free (recording);
      recording = create_recording (path);
      read_by_items (recording, text, &match);
      sg_device_model_unref (match.model);
    }
  else if (devices_path != NULL || device != NULL)
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, path, 0,
                       _ ("No description of the chosen device names any of this log’s keys"));
      return NULL;
    }

  if (sg_is_cancelled (error))
    return NULL;

  return sg_recording_finish (recording, error) ? g_steal_pointer (&recording) : NULL;
}
