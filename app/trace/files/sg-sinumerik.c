/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-sinumerik.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-json.h"

#define DEFAULT_CYCLE_MS 2.0

static JsonNode *
get_member (JsonNode *node, const char *name)
{
  return node != NULL && JSON_NODE_HOLDS_OBJECT (node)
             ? json_object_get_member (json_node_get_object (node), name)
             : NULL;
}

static guint
get_length (JsonNode *node)
{
  return node != NULL && JSON_NODE_HOLDS_ARRAY (node)
             ? json_array_get_length (json_node_get_array (node))
             : 0;
}

static JsonNode *
get_element (JsonNode *node, guint index)
{
  return index < get_length (node) ? json_array_get_element (json_node_get_array (node), index)
                                   : NULL;
}

static const char *
get_text (JsonNode *node)
{
  return node != NULL && json_node_get_value_type (node) == G_TYPE_STRING
             ? json_node_get_string (node)
             : "";
}

static double
get_number (JsonNode *node)
{
  GType type = node != NULL ? json_node_get_value_type (node) : G_TYPE_INVALID;

  return (type == G_TYPE_DOUBLE || type == G_TYPE_INT64) && isfinite (json_node_get_double (node))
             ? json_node_get_double (node)
             : NAN;
}

/* The first signal is the count of cycles; "POWER|6" of axis SP1 becomes "SP1 POWER". */
static void
add_columns (SgRecording *recording, JsonNode *signals)
{
  for (guint i = 1; i < MIN (get_length (signals), SG_MAX_RECORDING_COLUMNS); i++)
    {
      JsonNode *signal = get_element (signals, i);
      const char *address = get_text (get_member (signal, "Name"));
      g_autofree char *name = g_strdup_printf ("%s %.*s", get_text (get_member (signal, "Axis")),
                                               (int) strcspn (address, "|"), address);

      sg_recording_add_column (recording, name, NULL);
    }
}

static void
add_rows (SgRecording *recording, JsonNode *rows, double cycle_s, double *first_cycle)
{
  for (guint i = 0; i < get_length (rows); i++)
    {
      JsonNode *row = get_element (rows, i);
      double cycle = get_number (get_element (row, 0));

      if (isnan (*first_cycle))
        *first_cycle = cycle;
      for (guint j = 1; !isnan (cycle) && j < MIN (get_length (row), recording->columns->len + 1);
           j++)
        sg_column_add_number (recording->columns->pdata[j - 1], (cycle - *first_cycle) * cycle_s,
                              get_number (get_element (row, j)));
    }
}

static JsonNode *
parse (const char *text, const char *name, GError **error)
{
  g_autoptr (GError) problem = NULL;
  g_autoptr (JsonNode) root = sg_json_parse (text, &problem);

  if (root == NULL)
    sg_set_error_at (error, problem->domain == SG_ERROR ? problem->code : SG_ERROR_INVALID, name, 0,
                     "%s", problem->message);
  else if (get_length (get_member (get_member (root, "Header"), "SignalListHFData")) == 0)
    sg_set_error_at (error, SG_ERROR_UNSUPPORTED, name, 0,
                     _ ("The only JSON that is read as a trace is a SINUMERIK Edge capture"));
  else
    return g_steal_pointer (&root);

  return NULL;
}

SgRecording *
sg_sinumerik_read (const char *text, const char *name, GError **error)
{
  g_autoptr (JsonNode) root = parse (text, name, error);
  g_autoptr (SgRecording) recording = sg_recording_new (name);
  JsonNode *payload = get_member (root, "Payload");
  double cycle_ms = get_number (get_member (get_member (root, "Header"), "CycleTimeMs"));
  double first_cycle = NAN;

  if (root == NULL)
    return NULL;

  add_columns (recording, get_member (get_member (root, "Header"), "SignalListHFData"));
  for (guint i = 0; i < get_length (payload); i++)
    add_rows (recording, get_member (get_element (payload, i), "HFData"),
              (cycle_ms > 0 ? cycle_ms : DEFAULT_CYCLE_MS) / 1000, &first_cycle);

  return sg_recording_finish (recording, error) ? g_steal_pointer (&recording) : NULL;
}
