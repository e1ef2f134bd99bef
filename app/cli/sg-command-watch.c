/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>

#include "agent/sg-demo.h"
#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-inspection-options.h"
#include "cli/sg-live-options.h"
#include "cli/sg-options.h"

typedef struct
{
  SgPrinter *printer;
  SgFormat format;
  gboolean has_failed;
} Output;

/* Sockets need SIGPIPE ignored, so a reader that has gone, as head does, must be noticed here. */
static void
flush (Output *output)
{
  sg_printer_flush (output->printer);
  if (ferror (stdout) && !output->has_failed)
    {
      output->has_failed = TRUE;
      raise (SIGTERM);
    }
}

static void
results_cb (SgShop *shop, SgShopDevice *device, GPtrArray *results, Output *output)
{
  for (guint i = 0; i < results->len; i++)
    sg_printer_add_result (output->printer, output->format, results->pdata[i]);
  flush (output);
}

static void
observations_cb (SgShop *shop, SgBatch *batch, Output *output)
{
  for (guint i = 0; i < batch->n_observations; i++)
    {
      const SgObservation *observation = &batch->observations[i];
      g_autofree char *value = sg_observation_format_value (observation);

      sg_printer_add_time (output->printer, "time", observation->time);
      sg_printer_add_text (output->printer, "device", observation->item->device->name);
      sg_printer_add_text (output->printer, "item", observation->item->id);
      sg_printer_add_count (output->printer, "sequence", observation->sequence);
      sg_printer_add_text (output->printer, "value", value);
      sg_printer_end_object (output->printer);
    }
  flush (output);
}

gboolean
sg_command_watch (char ***arguments, GError **error)
{
  gboolean wants_observations = FALSE;
  gboolean wants_demo = FALSE;
  const GOptionEntry entries[] = {
    { "observations", 0, 0, G_OPTION_ARG_NONE, &wants_observations,
      N_ ("Print observations instead of results") },
    { "demo", 0, 0, G_OPTION_ARG_NONE, &wants_demo, N_ ("Watch the demo shop") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      "URL…", _ ("Prints results as they arrive, beginning with what the agents still hold."),
      entries);
  g_auto (SgLiveOptions) options = { 0 };
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) urls = NULL;
  g_autoptr (SgAgent) demo = NULL;
  g_autoptr (GPtrArray) agents = NULL;
  g_autoptr (SgPrinter) printer = NULL;
  g_autoptr (SgShop) shop = NULL;
  Output output = { 0 };

  sg_live_options_add (&options, context);
  if (!sg_options_parse (context, arguments, 0, G_MAXUINT, &output.format, error))
    return FALSE;

  g_strv_builder_addv (builder, (const char **) *arguments);
  if (wants_demo)
    {
      demo = sg_demo_start (NULL, NULL, error);
      if (demo == NULL)
        return FALSE;
      g_strv_builder_add (builder, sg_agent_get_url (demo));
      sg_console_warn (_ ("The demo shop is made up: no machine is behind these values."));
    }

  urls = g_strv_builder_end (builder);
  agents = sg_live_options_list_agents (&options, urls, error);
  if (agents == NULL)
    return FALSE;

  output.printer = printer = sg_printer_new (output.format, SG_LAYOUT_ROWS);
  shop = sg_shop_new ();
  if (wants_observations)
    g_signal_connect (shop, "observations", G_CALLBACK (observations_cb), &output);
  else
    g_signal_connect (shop, "results", G_CALLBACK (results_cb), &output);

  return sg_live_options_follow (&options, shop, agents, NULL, error);
}
