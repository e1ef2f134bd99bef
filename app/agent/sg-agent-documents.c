/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-agent-documents.h"

#include "base/sg-time.h"
#include "base/sg-xml.h"

#define SCHEMA_VERSION "2.3"

/* Leaves the header open for more attributes. */
static GString *
begin_document (const SgAgentStore *store, const char *kind)
{
  GString *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  char time[SG_TIME_SIZE];

  g_string_append_printf (
      out,
      "<MTConnect%s xmlns=\"urn:mtconnect.org:MTConnect%s:" SCHEMA_VERSION "\"%s>\n"
      "<Header creationTime=\"%s\" sender=\"Shopgauge\" instanceId=\"%" G_GUINT64_FORMAT
      "\" version=\"" SCHEMA_VERSION ".0.0\"",
      kind, kind, sg_agent_devices_get_namespaces (store->devices),
      sg_time_format_iso (time, g_get_real_time ()), store->instance_id);
  if (!g_str_equal (kind, "Error"))
    g_string_append_printf (out, " deviceModelChangeTime=\"%s\"",
                            sg_time_format_iso (time, store->start_time));
  if (!g_str_equal (kind, "Assets"))
    g_string_append_printf (out, " bufferSize=\"%u\"", sg_agent_buffer_get_size (store->buffer));
  if (g_str_equal (kind, "Assets") || g_str_equal (kind, "Devices"))
    g_string_append_printf (out, " assetBufferSize=\"%u\" assetCount=\"%u\"",
                            sg_agent_assets_get_size (store->assets),
                            sg_agent_assets_count_active (store->assets));
  return out;
}

GString *
sg_agent_write_probe (const SgAgentStore *store, const SgDevice *device)
{
  GString *out = begin_document (store, "Devices");

  g_string_append (out, "/>\n<Devices>");
  sg_agent_devices_write (store->devices, device, out);
  return g_string_append (out, "</Devices>\n</MTConnectDevices>\n");
}

GString *
sg_agent_write_streams (const SgAgentStore *store, GPtrArray *observations, guint64 next_sequence)
{
  GString *out = begin_document (store, "Streams");

  g_string_append_printf (out,
                          " firstSequence=\"%" G_GUINT64_FORMAT
                          "\" lastSequence=\"%" G_GUINT64_FORMAT
                          "\" nextSequence=\"%" G_GUINT64_FORMAT "\"/>\n",
                          sg_agent_buffer_get_first (store->buffer),
                          sg_agent_buffer_get_next (store->buffer) - 1, next_sequence);
  sg_streams_writer_write (store->writer, observations, out);
  return g_string_append (out, "\n</MTConnectStreams>\n");
}

GString *
sg_agent_write_current (const SgAgentStore *store, const guint8 *filter, guint64 at)
{
  const SgDeviceModel *model = sg_agent_devices_get_model (store->devices);
  g_autoptr (SgCurrent) state = sg_agent_buffer_get_state (store->buffer, at);
  g_autoptr (GPtrArray) observations = g_ptr_array_new ();

  for (guint i = 0; i < sg_device_model_get_n_items (model); i++)
    {
      const SgDataItem *item = sg_device_model_get_item (model, i);

      for (guint j = 0; filter[i] && j < sg_current_count (state, item); j++)
        g_ptr_array_add (observations, (gpointer) sg_current_get (state, item, j));
    }
  return sg_agent_write_streams (store, observations, sg_agent_buffer_get_next (store->buffer));
}

GString *
sg_agent_write_assets (const SgAgentStore *store, const GPtrArray *assets)
{
  GString *out = begin_document (store, "Assets");

  g_string_append (out, "/>\n<Assets>");
  for (guint i = 0; i < assets->len; i++)
    sg_held_asset_write (g_ptr_array_index (assets, i), out);
  return g_string_append (out, "</Assets>\n</MTConnectAssets>\n");
}

GString *
sg_agent_write_error (const SgAgentStore *store, const char *code, const char *message)
{
  GString *out = begin_document (store, "Error");

  g_string_append_printf (out, "/>\n<Errors><Error errorCode=\"%s\">", code);
  sg_xml_append_escaped (out, message);
  return g_string_append (out, "</Error></Errors>\n</MTConnectError>\n");
}
