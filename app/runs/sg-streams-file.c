/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "runs/sg-streams-file.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "base/sg-text.h"
#include "base/sg-time.h"
#include "base/sg-xml.h"
#include "runs/sg-item-meaning.h"

#define TIME_SERIES_SUFFIX "TimeSeries"

static guint
count_samples (const xmlNode *stream)
{
  guint count = 0;

  for (xmlNode *component = sg_xml_first (stream, "ComponentStream"); component != NULL;
       component = sg_xml_next (component, "ComponentStream"))
    count += 1
             + (sg_xml_first (component, "Samples") != NULL
                    ? xmlChildElementCount (sg_xml_first (component, "Samples"))
                    : 0);

  return count;
}

static const xmlNode *
choose_stream (const xmlNode *root, const char *device)
{
  const xmlNode *best = NULL;
  guint best_count = 0;

  for (xmlNode *stream = sg_xml_find (root, "Streams/DeviceStream"); stream != NULL;
       stream = sg_xml_next (stream, "DeviceStream"))
    {
      guint count = count_samples (stream);

      if (device != NULL && g_strcmp0 (sg_xml_get_attribute (stream, "name"), device) != 0
          && g_strcmp0 (sg_xml_get_attribute (stream, "uuid"), device) != 0)
        continue;
      if (best == NULL || count > best_count)
        {
          best = stream;
          best_count = count;
        }
    }

  return best;
}

static SgColumn *
ensure_column (SgRecording *recording,
               const xmlNode *observation,
               const SgItemTraits *item,
               int axis)
{
  const char *name = sg_xml_get_attribute (observation, "name");
  gboolean is_new;
  SgColumn *column = sg_recording_ensure_column (
      recording, sg_xml_get_attribute (observation, "dataItemId"), axis, &is_new);

  if (column == NULL || !is_new)
    return column;

  if (name != NULL && axis < 0)
    {
      sg_text_set (&column->name, name);
      if (column->meaning.channel == SG_RUN_NO_CHANNEL)
        column->meaning = sg_heading_get_meaning (name);
    }
  sg_column_describe (column, item, axis);

  return column;
}

/* The observation's time is that of the last value. */
static void
add_time_series (SgColumn *column, const xmlNode *observation, const char *text, double time_s)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));
  double rate_hz, value;

  while ((text = sg_number_scan (text + strspn (text, " \t\r\n"), &value)) != NULL)
    g_array_append_val (values, value);

  if (values->len == 0)
    sg_column_add_number (column, time_s, NAN);
  else if (!sg_number_parse (sg_xml_get_attribute (observation, "sampleRate"), &rate_hz)
           || !(rate_hz >= 1e-3))
    sg_column_add_number (column, time_s, g_array_index (values, double, values->len - 1));
  else
    {
      for (guint i = 0; i < values->len; i++)
        sg_column_add_number (column, time_s - (values->len - 1 - i) / rate_hz,
                              g_array_index (values, double, i));
    }
}

static void
add_observation (SgRecording *recording, const xmlNode *component, const xmlNode *observation)
{
  const char *id = sg_xml_get_attribute (observation, "dataItemId");
  const char *timestamp = sg_xml_get_attribute (observation, "timestamp");
  const char *element = sg_xml_get_name (observation);
  gboolean is_series = g_str_has_suffix (element, TIME_SERIES_SUFFIX);
  g_autofree char *type =
      g_strndup (element, strlen (element) - (is_series ? strlen (TIME_SERIES_SUFFIX) : 0));
  g_autofree char *text = sg_xml_dup_text (observation);
  SgItemTraits item = { type, sg_xml_get_attribute (observation, "subType"), NULL,
                        sg_xml_get_attribute (component, "component"),
                        sg_xml_get_attribute (component, "name") };
  int n_axes = sg_item_count_axes (&item);
  SgColumn *column = NULL;
  SgTime time;

  if (id == NULL || timestamp == NULL || !sg_time_parse_iso (timestamp, -1, &time))
    return;

  for (int axis = n_axes > 0 ? 0 : -1; axis < n_axes; axis++)
    column = ensure_column (recording, observation, &item, axis);

  if (is_series && column != NULL)
    add_time_series (column, observation, text, sg_time_to_seconds (time));
  else
    sg_recording_add_value (recording, id, sg_time_to_seconds (time), text);
}

static void
add_component (SgRecording *recording, const xmlNode *component)
{
  for (xmlNode *list = sg_xml_first (component, NULL); list != NULL;
       list = sg_xml_next (list, NULL))
    {
      if (sg_xml_is (list, "Condition"))
        continue;
      for (xmlNode *observation = sg_xml_first (list, NULL); observation != NULL;
           observation = sg_xml_next (observation, NULL))
        add_observation (recording, component, observation);
    }
}

SgRecording *
sg_streams_file_read (GBytes *bytes, const char *name, const char *device, GError **error)
{
  g_autoptr (xmlDoc) document = sg_xml_parse (bytes, name, error);
  g_autoptr (SgRecording) recording = sg_recording_new (name);
  const xmlNode *root, *stream;

  if (document == NULL)
    return NULL;

  root = xmlDocGetRootElement (document);
  if (!sg_xml_is (root, "MTConnectStreams"))
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, name, 0,
                       _ ("It is a “%s” document. A run is in an agent’s answer to “sample”."),
                       sg_xml_get_name (root));
      return NULL;
    }
  if ((stream = choose_stream (root, device)) == NULL && device != NULL)
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, name, 0, _ ("It has no device “%s”"), device);
      return NULL;
    }

  recording->is_dated = recording->is_mtconnect = TRUE;
  for (xmlNode *component = sg_xml_first (stream, "ComponentStream"); component != NULL;
       component = sg_xml_next (component, "ComponentStream"))
    add_component (recording, component);

  return sg_recording_finish (recording, error) ? g_steal_pointer (&recording) : NULL;
}
