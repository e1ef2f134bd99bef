/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-replay.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-xml.h"

/* Logs span nights and begin with values that are days old; nobody wants to wait through those. */
#define LONG_PAUSE              (10 * G_TIME_SPAN_SECOND)
#define SHORTENED_PAUSE         (G_TIME_SPAN_SECOND / 2)
#define FIELDS_TO_CHOOSE_DEVICE 20000
#define MAX_BUFFER_SIZE         (2 * 1024 * 1024)

typedef struct
{
  char *log;
  const SgDevice *device;
  double speed;
  gboolean keep_times;
} Replay;

typedef struct
{
  gint64 latest; /* of the log's times */
  GTimeSpan elapsed;
} Pace;

static void
free_replay (gpointer data)
{
  Replay *self = data;

  g_free (self->log);
  g_free (self);
}

/* Small steps back are the jitter of an adapter's threads; a large one is a clock that was set. */
static GTimeSpan
advance (Pace *pace, const SgShdrLine *line)
{
  GTimeSpan step = line->time - pace->latest;

  /* An asset's time is that of its last change. */
  if (line->time == 0 || sg_shdr_line_is_asset_command (line))
    return pace->elapsed;
  if (pace->latest != 0 && step > 0)
    pace->elapsed += step > LONG_PAUSE ? SHORTENED_PAUSE : step;
  if (pace->latest == 0 || step > 0 || step < -LONG_PAUSE)
    pace->latest = line->time;
  return pace->elapsed;
}

static void
play (SgAgent *agent, gpointer data)
{
  const Replay *self = data;
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (self->log, -1);
  gint64 start = g_get_monotonic_time ();
  Pace pace = { 0 };
  SgShdrLine line;

  while (sg_shdr_reader_next (reader, &line)
         && sg_agent_wait_until (agent,
                                 start + (gint64) ((double) advance (&pace, &line) / self->speed)))
    sg_agent_push_line (agent, self->device, self->keep_times ? line.time : 0, &line);
}

static guint
count_fitting_values (const char *log, SgDeviceModel *model, const SgDevice *device)
{
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (log, -1);
  g_autoptr (SgBatch) batch = sg_batch_new (model);
  SgShdrLine line;

  for (gsize n_fields = 0;
       n_fields < FIELDS_TO_CHOOSE_DEVICE && sg_shdr_reader_next (reader, &line);
       n_fields += line.n_fields)
    sg_shdr_line_read (&line, device, 0, batch);
  return batch->n_observations;
}

/* Sister machines have the same items, so a name in the log's file name decides between them. */
static const SgDevice *
choose_device (const char *log, const char *log_path, SgDeviceModel *model)
{
  g_autofree char *base_name = g_filename_display_basename (log_path);
  g_autofree char *file_name = g_ascii_strdown (base_name, -1);
  const SgDevice *best = NULL;
  double best_score = 0;

  for (guint i = 0; i < sg_device_model_get_n_devices (model); i++)
    {
      const SgDevice *device = sg_device_model_get_device (model, i);
      g_autofree char *name = g_ascii_strdown (device->name, -1);
      double score = count_fitting_values (log, model, device)
                     * (strstr (file_name, name) != NULL ? 2.0 : 1.0);

      if (score > best_score)
        {
          best = device;
          best_score = score;
        }
    }
  return best;
}

/* Returns whether the log itself says when its device is available. */
static gboolean
survey (const Replay *self, SgDeviceModel *model, SgReplaySummary *summary)
{
  const SgDataItem *availability = sg_device_find_item_by_type (self->device, "AVAILABILITY");
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (self->log, -1);
  gboolean states_availability = FALSE;
  Pace pace = { 0 };
  SgShdrLine line;

  *summary = (SgReplaySummary){ .device = self->device };
  while (sg_shdr_reader_next (reader, &line))
    {
      g_autoptr (SgBatch) batch = sg_batch_new (model);

      summary->n_lines++;
      summary->n_unknown_keys += sg_shdr_line_read (&line, self->device, 0, batch);
      if (summary->n_unknown_keys > 0 && summary->first_unknown_line == 0)
        summary->first_unknown_line = line.number;
      summary->duration_s = (double) advance (&pace, &line) / G_TIME_SPAN_SECOND / self->speed;
      for (guint i = 0; i < batch->n_observations; i++)
        {
          const SgObservation *observation = &batch->observations[i];

          states_availability = states_availability || observation->item == availability;
          if (observation->item->category == SG_CATEGORY_SAMPLE
              && observation->kind == SG_VALUE_TEXT && observation->text[0] != '\0'
              && summary->n_bad_samples++ == 0)
            summary->first_bad_line = line.number;
        }
    }
  return states_availability;
}

/* So that a client that comes late, or a fast replay, misses nothing. */
static SgAgentOptions
fit_agent_to_log (const SgAgentOptions *given, const char *log, gboolean keep_times)
{
  g_autoptr (SgShdrReader) reader = sg_shdr_reader_new (log, -1);
  SgAgentOptions options = given != NULL ? *given : (SgAgentOptions){ 0 };
  gsize n_values = SG_AGENT_DEFAULT_BUFFER_SIZE;
  SgShdrLine line;

  while (sg_shdr_reader_next (reader, &line))
    {
      n_values += line.n_fields / 2;
      if (keep_times && options.start_time == 0)
        options.start_time = line.time;
    }
  if (options.buffer_size == 0)
    options.buffer_size = MIN (n_values, MAX_BUFFER_SIZE);
  return options;
}

static void
make_available (SgAgent *agent, const SgDevice *device, gint64 time)
{
  const SgDataItem *item = sg_device_find_item_by_type (device, "AVAILABILITY");
  g_autoptr (SgBatch) batch = sg_batch_new (sg_agent_get_model (agent));

  if (item != NULL)
    sg_batch_add (batch, item, 0, time, "AVAILABLE");
  sg_agent_push_batch (agent, batch);
}

static gboolean
check_devices (const char *xml, const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (xml, strlen (xml));
  g_autoptr (SgDeviceModel) model = sg_device_model_parse (xml, -1, error);
  g_autoptr (GError) damage = NULL;
  g_autoptr (xmlDoc) tree = model == NULL ? sg_xml_parse (bytes, path, &damage) : NULL;

  /* This one names the file and the line. */
  if (damage != NULL)
    {
      g_clear_error (error);
      g_propagate_error (error, g_steal_pointer (&damage));
    }
  else if (model == NULL)
    g_prefix_error (error, "%s: ", path);
  return model != NULL;
}

static const SgDevice *
find_device (const SgReplayOptions *options, const char *log, SgDeviceModel *model, GError **error)
{
  const SgDevice *device = options->device != NULL
                               ? sg_device_model_find_device (model, options->device)
                               : choose_device (log, options->log_path, model);

  if (device == NULL && options->device != NULL)
    sg_set_error_at (error, SG_ERROR_INVALID, options->devices_path, 0,
                     _ ("There is no device “%s”"), options->device);
  else if (device == NULL)
    sg_set_error_at (error, SG_ERROR_INVALID, options->log_path, 0,
                     _ ("This is not an SHDR log of a device in %s"), options->devices_path);
  return device;
}

SgAgent *
sg_replay_start (const SgAgentOptions *agent_options,
                 const SgReplayOptions *options,
                 SgReplaySummary *summary,
                 GError **error)
{
  g_autofree char *devices = NULL;
  g_autofree char *log = NULL;
  g_autoptr (SgAgent) agent = NULL;
  const SgDevice *device;
  SgAgentOptions fitted;
  Replay *self;

  g_return_val_if_fail (options != NULL && options->log_path != NULL
                            && options->devices_path != NULL && summary != NULL,
                        NULL);

  devices = sg_file_load_text (options->devices_path, NULL, error);
  log = devices != NULL && check_devices (devices, options->devices_path, error)
            ? sg_file_load_text (options->log_path, NULL, error)
            : NULL;
  if (log == NULL)
    return NULL;
  fitted = fit_agent_to_log (agent_options, log, options->keep_times);
  agent = sg_agent_new (devices, &fitted, error);
  device = agent != NULL ? find_device (options, log, sg_agent_get_model (agent), error) : NULL;
  if (device == NULL)
    return NULL;

  self = g_new0 (Replay, 1);
  *self = (Replay){ g_steal_pointer (&log), device, options->speed > 0 ? options->speed : 1,
                    options->keep_times };
  if (!survey (self, sg_agent_get_model (agent), summary))
    make_available (agent, device, fitted.start_time);
  sg_agent_start_feed (agent, play, self, free_replay);
  return g_steal_pointer (&agent);
}
