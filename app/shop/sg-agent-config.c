/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/sg-agent-config.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-error.h"
#include "base/sg-json.h"
#include "mtconnect/sg-client.h"

#define VERSION 1

static const char *const item_names[SG_N_RESULT_ITEMS][2] = {
  { "Probed", N_ ("Counter or trigger") },
  { "SetPoint", N_ ("Nominal") },
  { "ActualPoint", N_ ("Measured value") },
  { "Tolerance", N_ ("Tolerance (±)") },
  { "PlusTolerance", N_ ("Plus tolerance") },
  { "MinusTolerance", N_ ("Minus tolerance") },
  { "Deviation", N_ ("Deviation") },
  { "Outtol", N_ ("Amount out of tolerance") },
  { "Characteristic", N_ ("Characteristic") },
  { "Feature", N_ ("Feature") },
  { "Part", N_ ("Part type") },
  { "Serial", N_ ("Serial") },
  { "Unit", N_ ("Unit") },
  { "Status", N_ ("Pass or fail") },
  { "LowerLimit", N_ ("Lower limit") },
  { "UpperLimit", N_ ("Upper limit") },
};

static const char *const probing_names[SG_N_PROBING_FIELDS][2] = {
  { "actual", N_ ("Measured value") }, { "nominal", N_ ("Nominal") },
  { "plus", N_ ("Plus tolerance") },   { "minus", N_ ("Minus tolerance") },
  { "feature", N_ ("Feature") },       { "characteristic", N_ ("Characteristic") },
};

const char *
sg_result_item_get_name (SgResultItem item)
{
  g_return_val_if_fail (item < SG_N_RESULT_ITEMS, NULL);

  return item_names[item][0];
}

const char *
sg_result_item_get_label (SgResultItem item)
{
  g_return_val_if_fail (item < SG_N_RESULT_ITEMS, NULL);

  return _ (item_names[item][1]);
}

const char *
sg_probing_field_get_label (SgProbingField field)
{
  g_return_val_if_fail (field < SG_N_PROBING_FIELDS, NULL);

  return _ (probing_names[field][1]);
}

/* Every string of a configuration under its key, so that freeing, copying, saving and loading
 * cannot disagree. */
typedef struct
{
  const char *key;
  char **text;
} Setting;

#define N_AGENT_SETTINGS  4
#define N_DEVICE_SETTINGS (4 + SG_N_RESULT_ITEMS + SG_N_PROBING_FIELDS)

static void
list_agent_settings (SgAgentConfig *self, Setting *settings)
{
  *settings++ = (Setting){ "url", &self->url };
  *settings++ = (Setting){ "ca_file", &self->ca_file };
  *settings++ = (Setting){ "certificate_file", &self->certificate_file };
  *settings = (Setting){ "key_file", &self->key_file };
}

static void
list_device_settings (SgDeviceConfig *self, Setting *settings)
{
  *settings++ = (Setting){ "device", &self->device };
  *settings++ = (Setting){ "unit", &self->unit };
  *settings++ = (Setting){ "power_item", &self->power_item };
  *settings++ = (Setting){ "cycle", &self->probing.cycle };
  for (guint i = 0; i < SG_N_RESULT_ITEMS; i++)
    *settings++ = (Setting){ item_names[i][0], &self->items[i] };
  for (guint i = 0; i < SG_N_PROBING_FIELDS; i++)
    *settings++ = (Setting){ probing_names[i][0], &self->probing.sources[i] };
}

static void
free_settings (const Setting *settings, guint n_settings)
{
  for (guint i = 0; i < n_settings; i++)
    g_free (*settings[i].text);
}

static void
unshare_settings (const Setting *settings, guint n_settings)
{
  for (guint i = 0; i < n_settings; i++)
    *settings[i].text = g_strdup (*settings[i].text);
}

static void
device_config_free (gpointer data)
{
  Setting settings[N_DEVICE_SETTINGS];

  list_device_settings (data, settings);
  free_settings (settings, N_DEVICE_SETTINGS);
  g_free (data);
}

static gpointer
device_config_copy (gconstpointer original, gpointer user_data)
{
  SgDeviceConfig *copy = g_memdup2 (original, sizeof *copy);
  Setting settings[N_DEVICE_SETTINGS];

  list_device_settings (copy, settings);
  unshare_settings (settings, N_DEVICE_SETTINGS);
  return copy;
}

SgAgentConfig *
sg_agent_config_new (const char *url)
{
  SgAgentConfig *self = g_new0 (SgAgentConfig, 1);

  self->url = g_strdup (url);
  self->devices = g_ptr_array_new_with_free_func (device_config_free);
  return self;
}

SgAgentConfig *
sg_agent_config_copy (const SgAgentConfig *self)
{
  Setting settings[N_AGENT_SETTINGS];
  SgAgentConfig *copy;

  g_return_val_if_fail (self != NULL, NULL);

  copy = g_memdup2 (self, sizeof *self);
  list_agent_settings (copy, settings);
  unshare_settings (settings, N_AGENT_SETTINGS);
  copy->devices = g_ptr_array_copy (self->devices, device_config_copy, NULL);
  return copy;
}

void
sg_agent_config_free (SgAgentConfig *self)
{
  Setting settings[N_AGENT_SETTINGS];

  list_agent_settings (self, settings);
  free_settings (settings, N_AGENT_SETTINGS);
  g_ptr_array_unref (self->devices);
  g_free (self);
}

static SgDeviceConfig *
find_device (const SgAgentConfig *self, const char *device)
{
  for (guint i = 0; device != NULL && i < self->devices->len; i++)
    if (g_strcmp0 (((SgDeviceConfig *) self->devices->pdata[i])->device, device) == 0)
      return self->devices->pdata[i];

  return NULL;
}

const SgDeviceConfig *
sg_agent_config_lookup_device (const SgAgentConfig *self, const char *uuid, const char *name)
{
  static const SgDeviceConfig defaults = { .scale = 1 };
  const char *const keys[] = { uuid, name, SG_EVERY_DEVICE };

  g_return_val_if_fail (self != NULL, &defaults);

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (find_device (self, keys[i]) != NULL)
      return find_device (self, keys[i]);

  return &defaults;
}

static SgDeviceConfig *
add_device (SgAgentConfig *self, const char *device)
{
  SgDeviceConfig *config = g_new0 (SgDeviceConfig, 1);

  config->device = g_strdup (device);
  config->scale = 1;
  g_ptr_array_add (self->devices, config);
  return config;
}

SgDeviceConfig *
sg_agent_config_ensure_device (SgAgentConfig *self, const char *device)
{
  SgDeviceConfig *config;

  g_return_val_if_fail (self != NULL && device != NULL, NULL);

  config = find_device (self, device);
  return config != NULL ? config : add_device (self, device);
}

char *
sg_agent_config_normalize_url (const char *url, GError **error)
{
  g_autofree char *path = NULL;
  g_autofree char *folder = NULL;

  g_return_val_if_fail (url != NULL, NULL);

  if (g_strcmp0 (g_uri_peek_scheme (url), "file") != 0)
    return sg_client_normalize_url (url, error);

  path = g_filename_from_uri (url, NULL, error);
  folder = path != NULL ? g_canonicalize_filename (path, NULL) : NULL;
  return folder != NULL ? g_filename_to_uri (folder, NULL, error) : NULL;
}

static void
save_settings (JsonObject *object, const Setting *settings, guint n_settings)
{
  for (guint i = 0; i < n_settings; i++)
    if (*settings[i].text != NULL)
      json_object_set_string_member (object, settings[i].key, *settings[i].text);
}

char *
sg_agent_config_to_string (const SgAgentConfig *self)
{
  g_autoptr (JsonNode) root = json_node_new (JSON_NODE_OBJECT);
  JsonObject *agent = json_object_new ();
  JsonArray *devices = json_array_new ();
  Setting settings[N_DEVICE_SETTINGS];

  json_node_take_object (root, agent);
  json_object_set_int_member (agent, "version", VERSION);
  list_agent_settings ((SgAgentConfig *) self, settings);
  save_settings (agent, settings, N_AGENT_SETTINGS);
  if (self->demo)
    json_object_set_boolean_member (agent, "demo", TRUE);
  json_object_set_array_member (agent, "devices", devices);

  for (guint i = 0; i < self->devices->len; i++)
    {
      SgDeviceConfig *config = self->devices->pdata[i];
      JsonObject *device = json_object_new ();

      list_device_settings (config, settings);
      save_settings (device, settings, N_DEVICE_SETTINGS);
      if (config->scale != 1)
        json_object_set_double_member (device, "scale", config->scale);
      json_array_add_object_element (devices, device);
    }

  return json_to_string (root, FALSE);
}

static gboolean
refuse_member (const char *key, GError **error)
{
  return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                          _ ("“%s” is missing or wrong in an agent’s settings"), key);
}

static gboolean
load_settings (JsonObject *object, const Setting *settings, guint n_settings, GError **error)
{
  for (guint i = 0; i < n_settings; i++)
    {
      JsonNode *node = json_object_get_member (object, settings[i].key);

      /* The first setting says what the others are of. */
      if (node == NULL ? i == 0 : json_node_get_value_type (node) != G_TYPE_STRING)
        return refuse_member (settings[i].key, error);
      if (node != NULL)
        *settings[i].text = json_node_dup_string (node);
    }

  return TRUE;
}

static double
get_number (JsonObject *object, const char *key, double fallback)
{
  JsonNode *node = json_object_get_member (object, key);

  if (node == NULL)
    return fallback;

  return JSON_NODE_HOLDS_VALUE (node) ? json_node_get_double (node) : NAN;
}

static gboolean
load_devices (SgAgentConfig *self, JsonNode *list, GError **error)
{
  Setting settings[N_DEVICE_SETTINGS];

  if (list == NULL)
    return TRUE;
  if (!JSON_NODE_HOLDS_ARRAY (list))
    return refuse_member ("devices", error);

  for (guint i = 0; i < json_array_get_length (json_node_get_array (list)); i++)
    {
      JsonNode *node = json_array_get_element (json_node_get_array (list), i);
      SgDeviceConfig *config = add_device (self, NULL);

      if (!JSON_NODE_HOLDS_OBJECT (node))
        return refuse_member ("devices", error);

      list_device_settings (config, settings);
      if (!load_settings (json_node_get_object (node), settings, N_DEVICE_SETTINGS, error))
        return FALSE;

      config->scale = get_number (json_node_get_object (node), "scale", 1);
      if (!(config->scale > 0) || isinf (config->scale))
        return refuse_member ("scale", error);
    }

  return TRUE;
}

static gboolean
load_agent (SgAgentConfig *self, JsonObject *object, GError **error)
{
  double version = object != NULL ? get_number (object, "version", NAN) : NAN;
  Setting settings[N_AGENT_SETTINGS];

  if (version > VERSION)
    return sg_set_error_at (error, SG_ERROR_NEWER_VERSION, NULL, 0,
                            _ ("A newer Shopgauge wrote these settings of an agent"));
  if (version != VERSION)
    return refuse_member ("version", error);

  self->demo = get_number (object, "demo", 0) == 1;
  list_agent_settings (self, settings);
  return load_settings (object, settings, N_AGENT_SETTINGS, error)
         && load_devices (self, json_object_get_member (object, "devices"), error);
}

SgAgentConfig *
sg_agent_config_from_string (const char *text, GError **error)
{
  g_autoptr (SgAgentConfig) self = sg_agent_config_new (NULL);
  g_autoptr (JsonNode) root = NULL;

  g_return_val_if_fail (text != NULL, NULL);

  root = sg_json_parse (text, error);
  if (root == NULL
      || !load_agent (self, JSON_NODE_HOLDS_OBJECT (root) ? json_node_get_object (root) : NULL,
                      error))
    return NULL;

  return g_steal_pointer (&self);
}
