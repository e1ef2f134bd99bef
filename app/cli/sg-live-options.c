/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-live-options.h"

#include "config.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-number.h"
#include "base/sg-text.h"
#include "cli/sg-console.h"
#include "cli/sg-inspection-options.h"
#include "cli/sg-options.h"

void
sg_live_options_add (SgLiveOptions *self, GOptionContext *context)
{
  const GOptionEntry entries[] = {
    { "for", 0, 0, G_OPTION_ARG_STRING, &self->seconds_text, N_ ("Stop after this long"),
      N_ ("SECONDS") },
    { "ca-file", 0, 0, G_OPTION_ARG_FILENAME, &self->ca_file, N_ ("Trust this authority for HTTPS"),
      N_ ("FILE") },
    { "certificate", 0, 0, G_OPTION_ARG_FILENAME, &self->certificate_file,
      N_ ("Show this client certificate"), N_ ("FILE") },
    { "key", 0, 0, G_OPTION_ARG_FILENAME, &self->key_file,
      N_ ("Its key, if that is in a file of its own"), N_ ("FILE") },
    { "map", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->mappings,
      N_ ("Read ActualPoint, Part or another from this data item"), N_ ("NAME=ITEM") },
    { "unit", 0, 0, G_OPTION_ARG_STRING, &self->unit, N_ ("The unit that lengths are really in"),
      N_ ("UNIT") },
    { "agents", 0, 0, G_OPTION_ARG_FILENAME, &self->agents_file,
      N_ ("Also follow these agents, each a line of JSON with its settings"), N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  sg_inspection_options_add (&self->inspection, context, FALSE);
}

void
sg_live_options_clear (SgLiveOptions *self)
{
  g_free (self->seconds_text);
  g_free (self->ca_file);
  g_free (self->certificate_file);
  g_free (self->key_file);
  g_free (self->unit);
  g_strfreev (self->mappings);
  g_free (self->agents_file);
}

static gboolean
apply_mapping (SgDeviceConfig *device, const char *mapping, GError **error)
{
  gsize length = strcspn (mapping, "=");

  for (SgResultItem role = 0; mapping[length] == '=' && role < SG_N_RESULT_ITEMS; role++)
    {
      const char *name = sg_result_item_get_name (role);

      if (strlen (name) == length && g_ascii_strncasecmp (mapping, name, length) == 0)
        {
          sg_text_set (&device->items[role], mapping + length + 1);
          return TRUE;
        }
    }

  return sg_options_refuse (
      error, _ ("--map takes a name such as ActualPoint, “=” and a data item, not “%s”"), mapping);
}

static gboolean
add_url (const SgLiveOptions *self, GPtrArray *agents, const char *url, GError **error)
{
  g_autofree char *folder =
      g_file_test (url, G_FILE_TEST_IS_DIR) ? g_canonicalize_filename (url, NULL) : NULL;
  g_autofree char *folder_url = folder != NULL ? g_filename_to_uri (folder, NULL, NULL) : NULL;
  SgAgentConfig *agent = sg_agent_config_new (folder_url != NULL ? folder_url : url);
  SgDeviceConfig *device = sg_agent_config_ensure_device (agent, SG_EVERY_DEVICE);

  g_ptr_array_add (agents, agent);
  agent->ca_file = g_strdup (self->ca_file);
  agent->certificate_file = g_strdup (self->certificate_file);
  agent->key_file = g_strdup (self->key_file);
  device->unit = g_strdup (self->unit);

  for (guint i = 0; self->mappings != NULL && self->mappings[i] != NULL; i++)
    if (!apply_mapping (device, self->mappings[i], error))
      return FALSE;

  return TRUE;
}

static gboolean
add_file (GPtrArray *agents, const char *path, GError **error)
{
  g_autofree char *text = sg_file_load_text (path, NULL, error);
  char *cursor = text;
  char *line;

  for (guint number = 1; text != NULL && (line = sg_text_next_line (&cursor)) != NULL; number++)
    {
      g_autoptr (GError) fault = NULL;
      SgAgentConfig *agent;

      sg_text_strip (line);
      if (*line == '\0' || *line == '#')
        continue;

      agent =
          *line == '{' ? sg_agent_config_from_string (line, &fault) : sg_agent_config_new (line);
      if (agent == NULL)
        return sg_set_error_at (error, SG_ERROR_INVALID, path, number, "%s", fault->message);
      g_ptr_array_add (agents, agent);
    }

  return text != NULL;
}

static gboolean
get_seconds (const SgLiveOptions *self, double *seconds, GError **error)
{
  *seconds = NAN;
  return self->seconds_text == NULL
         || (sg_number_parse_typed (self->seconds_text, seconds) && *seconds >= 0)
         || sg_options_refuse (error, _ ("--for takes a number of seconds"));
}

GPtrArray *
sg_live_options_list_agents (const SgLiveOptions *self, char **urls, GError **error)
{
  g_autoptr (GPtrArray) agents =
      g_ptr_array_new_with_free_func ((GDestroyNotify) sg_agent_config_free);
  double seconds;

  for (; *urls != NULL; urls++)
    if (!add_url (self, agents, *urls, error))
      return NULL;

  if (!get_seconds (self, &seconds, error)
      || (self->agents_file != NULL && !add_file (agents, self->agents_file, error)))
    return NULL;
  if (agents->len == 0)
    {
      sg_options_refuse (error, _ ("Give the address of an agent"));
      return NULL;
    }

  for (guint i = 0; i < agents->len; i++)
    {
      g_autofree char *url =
          sg_agent_config_normalize_url (((SgAgentConfig *) agents->pdata[i])->url, error);

      if (url == NULL)
        return NULL;
    }

  return g_steal_pointer (&agents);
}

typedef struct
{
  GHashTable *messages; /* an agent's URL → what was last said of its connection */
  GHashTable *said;     /* warnings */
  gboolean has_answered;
} Commentary;

static void
comment_on_connection (Commentary *self, const SgDeviceStatus *status)
{
  const char *last = g_hash_table_lookup (self->messages, status->agent_url);
  gboolean is_connected =
      status->connection == SG_CONNECTION_STREAMING || status->connection == SG_CONNECTION_POLLING;

  self->has_answered |= is_connected || status->last_update != 0;
  if (status->connection == SG_CONNECTION_CONNECTING
      || g_strcmp0 (last, status->connection_message) == 0)
    return;

  sg_console_warn ("%s: %s", status->agent_url,
                   status->connection_message != NULL ? status->connection_message
                                                      : _ ("Connected."));
  g_hash_table_insert (self->messages, g_strdup (status->agent_url),
                       g_strdup (status->connection_message));
}

static void
device_changed_cb (SgShopDevice *device, Commentary *self)
{
  const SgDeviceStatus *status = sg_shop_device_get_status (device);

  comment_on_connection (self, status);
  for (guint i = 0; i < status->warnings->len; i++)
    {
      char *line =
          g_strdup_printf ("%s: %s", status->name, (const char *) status->warnings->pdata[i]);

      if (g_hash_table_add (self->said, line))
        sg_console_warn ("%s", line);
    }
}

static void
devices_changed_cb (GListModel *shop,
                    guint position,
                    guint n_removed,
                    guint n_added,
                    Commentary *self)
{
  for (guint i = position; i < position + n_added; i++)
    {
      g_autoptr (SgShopDevice) device = g_list_model_get_item (shop, i);

      g_signal_handlers_disconnect_by_data (device, self);
      g_signal_connect (device, "changed", G_CALLBACK (device_changed_cb), self);
    }
}

static void
gap_cb (SgShop *shop, const char *url, const SgGap *gap, Commentary *self)
{
  char from[SG_TIME_SIZE];
  char to[SG_TIME_SIZE];

  sg_console_warn (_ ("%s: Gap from %s to %s (%s). %s"), url,
                   sg_time_format_iso (from, gap->from_time), sg_time_format_iso (to, gap->to_time),
                   sg_gap_reason_to_string (gap->reason), sg_gap_reason_describe (gap->reason));
}

gboolean
sg_live_options_follow (const SgLiveOptions *self,
                        SgShop *shop,
                        GPtrArray *agents,
                        const char *store,
                        GError **error)
{
  g_autoptr (GHashTable) messages = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GHashTable) said = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  Commentary commentary = { messages, said };
  double seconds;

  get_seconds (self, &seconds, NULL);
  if (self->inspection.warning_fraction > 0)
    sg_shop_set_warning_fraction (shop, self->inspection.warning_fraction);
  g_signal_connect (shop, "items-changed", G_CALLBACK (devices_changed_cb), &commentary);
  g_signal_connect (shop, "gap", G_CALLBACK (gap_cb), &commentary);

  for (guint i = 0; i < agents->len; i++)
    sg_shop_add_agent (shop, agents->pdata[i], store, NULL);
  sg_console_run (loop, seconds);

  /* A stopped shop emits nothing more. */
  sg_shop_stop (shop);
  return commentary.has_answered
         || sg_set_error_at (error, SG_ERROR_FAILED, NULL, 0, _ ("No agent answered"));
}
