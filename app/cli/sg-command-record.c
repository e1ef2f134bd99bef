/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-history-options.h"
#include "cli/sg-live-options.h"
#include "cli/sg-options.h"

#define STATUS_INTERVAL_SECONDS 60

typedef struct
{
  SgShop *shop;
  SgHistoryWriter *writer;
  SgPrinter *printer;
  guint n_agents;
} Recorder;

static guint
count_connected (SgShop *shop)
{
  g_autoptr (GHashTable) urls = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (shop)); i++)
    {
      g_autoptr (SgShopDevice) device = g_list_model_get_item (G_LIST_MODEL (shop), i);
      const SgDeviceStatus *status = sg_shop_device_get_status (device);

      if (status->connection == SG_CONNECTION_STREAMING
          || status->connection == SG_CONNECTION_POLLING)
        g_hash_table_add (urls, status->agent_url);
    }

  return g_hash_table_size (urls);
}

static gboolean
print_status (gpointer data)
{
  Recorder *self = data;
  SgHistoryAdded added = sg_history_writer_get_added (self->writer);

  sg_printer_add_time (self->printer, "time", g_get_real_time () / G_USEC_PER_SEC * G_USEC_PER_SEC);
  sg_printer_add_count (self->printer, "agents", self->n_agents);
  sg_printer_add_count (self->printer, "connected", count_connected (self->shop));
  sg_printer_add_count (self->printer, "results", added.results);
  sg_printer_add_count (self->printer, "observations", added.observations);
  sg_printer_add_text (self->printer, "problem", sg_shop_get_store_message (self->shop));
  sg_printer_end_object (self->printer);
  sg_printer_flush (self->printer);

  return G_SOURCE_CONTINUE;
}

static void
store_message_cb (SgShop *shop)
{
  const char *message = sg_shop_get_store_message (shop);

  sg_console_warn ("%s", message != NULL ? message : _ ("The history is being written again."));
}

static gboolean
record (const SgLiveOptions *options,
        GPtrArray *agents,
        const char *store,
        SgFormat format,
        GError **error)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_ROWS);
  g_autoptr (SgShop) shop = sg_shop_new ();
  Recorder self = { shop, sg_shop_open_store (shop, store, error), printer, agents->len };
  gboolean has_followed;
  guint timer;

  if (self.writer == NULL)
    return FALSE;

  g_signal_connect (shop, "notify::store-message", G_CALLBACK (store_message_cb), NULL);
  timer = g_timeout_add_seconds (STATUS_INTERVAL_SECONDS, print_status, &self);
  has_followed = sg_live_options_follow (options, shop, agents, store, error);
  g_source_remove (timer);
  print_status (&self);

  return has_followed && sg_shop_flush (shop, error);
}

gboolean
sg_command_record (char ***arguments, GError **error)
{
  g_autoptr (GOptionContext) context = sg_options_new (
      "URL… --db DB", _ ("Stores all that agents send, going on from where the history ends."),
      NULL);
  g_auto (SgHistoryOptions) history_options = { 0 };
  g_auto (SgLiveOptions) options = { 0 };
  g_autoptr (GPtrArray) agents = NULL;
  SgFormat format;

  sg_history_options_add (&history_options, context, SG_HISTORY_OPTIONS_DB);
  sg_live_options_add (&options, context);
  if (!sg_options_parse (context, arguments, 0, G_MAXUINT, &format, error))
    return FALSE;
  if (history_options.db == NULL)
    return sg_options_refuse (error, _ ("Give the history to record into with --db"));

  agents = sg_live_options_list_agents (&options, *arguments, error);
  return agents != NULL && record (&options, agents, history_options.db, format, error);
}
