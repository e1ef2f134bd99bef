/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/settings/sg-agents.h"

#define KEY "agents"

void
sg_agents_connect_saved (SgSession *session)
{
  g_auto (GStrv) entries = g_settings_get_strv (sg_session_get_settings (session), KEY);

  for (guint i = 0; entries[i] != NULL; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (SgAgentConfig) config = sg_agent_config_from_string (entries[i], &error);

      if (config == NULL
          || !sg_shop_add_agent (sg_session_get_shop (session), config,
                                 sg_session_get_plant_location (session), &error))
        sg_session_show_error (session, error);
    }
}

/* Puts replacement, which may be NULL, where the entry for url is, or else at the end. */
static void
replace_entry (SgSession *session, const char *url, const char *replacement)
{
  GSettings *settings = sg_session_get_settings (session);
  g_auto (GStrv) entries = g_settings_get_strv (settings, KEY);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  for (guint i = 0; entries[i] != NULL; i++)
    {
      g_autoptr (SgAgentConfig) config = sg_agent_config_from_string (entries[i], NULL);

      if (config == NULL || !g_str_equal (config->url, url))
        g_ptr_array_add (kept, entries[i]);
      else if (replacement != NULL)
        g_ptr_array_add (kept, (gpointer) g_steal_pointer (&replacement));
    }

  if (replacement != NULL)
    g_ptr_array_add (kept, (gpointer) replacement);
  g_ptr_array_add (kept, NULL);
  g_settings_set_strv (settings, KEY, (const char *const *) kept->pdata);
}

gboolean
sg_agents_save (SgSession *session,
                const SgAgentConfig *config,
                const char *previous_url,
                GError **error)
{
  SgShop *shop = sg_session_get_shop (session);
  const char *store = config->demo ? sg_session_get_history_location (session)
                                   : sg_session_get_plant_location (session);
  g_autofree char *entry = NULL;
  const SgAgentConfig *in_force;

  if (!sg_shop_add_agent (shop, config, store, error))
    return FALSE;

  in_force = sg_shop_get_agent (shop, config->url);
  if (previous_url != NULL && !g_str_equal (previous_url, in_force->url))
    sg_agents_remove (session, previous_url);

  entry = sg_agent_config_to_string (in_force);
  if (!in_force->demo)
    replace_entry (session, in_force->url, entry);
  return TRUE;
}

gboolean
sg_agents_add_address (SgSession *session, const char *address, GError **error)
{
  g_autoptr (SgAgentConfig) config = sg_agent_config_new (address);

  return sg_shop_get_agent (sg_session_get_shop (session), address) != NULL
         || sg_agents_save (session, config, NULL, error);
}

void
sg_agents_remove (SgSession *session, const char *url)
{
  replace_entry (session, url, NULL);
  sg_shop_remove_agent (sg_session_get_shop (session), url);
}
