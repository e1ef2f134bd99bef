/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-folder-agent.h"

#include <glib/gi18n.h>

#include "agent/sg-virtual-gauge.h"
#include "agent/sg-virtual-machine.h"
#include "base/sg-error.h"
#include "base/sg-text.h"
#include "quality/sg-folder-watcher.h"

/* Room for a folder's whole past, which is published at the first start. */
#define BUFFER_SIZE       (1024 * 1024)
#define ASSET_BUFFER_SIZE 65536
/* QIF takes about 2 kB for a result, and clients limit the size of a document. */
#define MAX_RESULTS_PER_ASSET 2000
#define UUID_DIGITS           12

typedef struct
{
  SgAgent *agent;
  SgFolderWatcher *watcher;
  SgVirtualGauge gauge;
  char *name;
  char *uuid;
  void (*report) (const char *message, gpointer user_data);
  gpointer user_data;
} Feed;

static void
free_feed (Feed *self)
{
  g_clear_object (&self->watcher);
  g_free (self->name);
  g_free (self->uuid);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Feed, free_feed)

static void
report (const Feed *self, const char *message)
{
  if (self->report != NULL)
    self->report (message, self->user_data);
}

/* Shows a problem on every dashboard. A NULL message clears it. */
static void
set_condition (const Feed *self, SgConditionLevel level, const char *code, const char *message)
{
  const char *fields[] = {
    "system", sg_condition_level_to_string (message != NULL ? level : SG_CONDITION_NORMAL),
    code,     "",
    "",       sg_text_or_empty (message)
  };

  sg_agent_push_line (self->agent, sg_device_model_get_device (sg_agent_get_model (self->agent), 0),
                      0, &(SgShdrLine){ .fields = fields, .n_fields = G_N_ELEMENTS (fields) });
}

static void
refused_cb (Feed *self, const char *path, const char *message)
{
  g_autofree char *name = g_filename_display_basename (path);

  report (self, message);
  set_condition (self, SG_CONDITION_WARNING, name, message);
}

static void
listed_cb (Feed *self, const char *problem)
{
  if (problem != NULL)
    report (self, problem);
  set_condition (self, SG_CONDITION_FAULT, "FOLDER", problem);
}

static void
publish (Feed *self, const char *path, GPtrArray *results, GPtrArray *features)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *id =
      sg_virtual_gauge_publish_asset (&self->gauge, self->agent, 0, results, features, &error);

  if (id == NULL)
    {
      g_prefix_error (&error, "%s: ", path);
      refused_cb (self, path, error->message);
      return;
    }
  for (guint i = 0; i < results->len; i++)
    {
      const SgResult *result = g_ptr_array_index (results, i);

      sg_virtual_gauge_publish_row (&self->gauge, self->agent, result->time, result, id);
    }
}

/* A long report is cut between parts. */
static void
publish_in_pieces (Feed *self, const char *path, const SgInspection *inspection)
{
  g_autoptr (GPtrArray) piece = g_ptr_array_new ();

  for (guint i = 0; i < inspection->results->len; i++)
    {
      SgResult *result = g_ptr_array_index (inspection->results, i);

      if (piece->len >= MAX_RESULTS_PER_ASSET
          && g_strcmp0 (result->instance,
                        ((SgResult *) g_ptr_array_index (piece, piece->len - 1))->instance)
                 != 0)
        {
          publish (self, path, piece, inspection->features);
          g_ptr_array_set_size (piece, 0);
        }
      g_ptr_array_add (piece, result);
    }
  if (piece->len > 0)
    publish (self, path, piece, inspection->features);
}

static void
inspection_cb (Feed *self, const char *path, SgInspection *inspection)
{
  guint n_results = inspection->results->len;
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *message = g_strdup_printf (
      ngettext ("%s: published %u result", "%s: published %u results", n_results), name, n_results);

  for (guint i = 0; i < inspection->warnings->len; i++)
    report (self, g_ptr_array_index (inspection->warnings, i));
  set_condition (self, SG_CONDITION_WARNING, name, NULL);
  publish_in_pieces (self, path, inspection);
  report (self, message);
}

static void
wake (GCancellable *cancellable, gpointer context)
{
  g_main_context_wakeup (context);
}

static void
watch (SgAgent *agent, gpointer data)
{
  Feed *self = data;
  g_autoptr (GMainContext) context = g_main_context_new ();
  g_autoptr (GMainContextPusher) pusher = g_main_context_pusher_new (context);
  GCancellable *cancellable = sg_agent_get_cancellable (agent);
  gulong handler = g_cancellable_connect (cancellable, G_CALLBACK (wake), context, NULL);

  sg_folder_watcher_start (self->watcher);
  while (!g_cancellable_is_cancelled (cancellable))
    g_main_context_iteration (context, TRUE);
  g_cancellable_disconnect (cancellable, handler);
  sg_folder_watcher_stop (self->watcher);

  /* A file that is being read holds the watcher until this context has seen it out. */
  g_object_add_weak_pointer (G_OBJECT (self->watcher), (gpointer *) &self->watcher);
  g_object_unref (self->watcher);
  while (self->watcher != NULL)
    g_main_context_iteration (context, TRUE);
}

static gboolean
make_watcher (Feed *self, const char *folder, const SgFolderAgentOptions *options, GError **error)
{
  g_autofree char *ledger_path = options->ledger_path != NULL
                                     ? g_strdup (options->ledger_path)
                                     : sg_folder_watcher_dup_ledger_path (folder);

  if (!g_file_test (folder, G_FILE_TEST_IS_DIR))
    return sg_set_error_at (error, SG_ERROR_INVALID, options->folder, 0,
                            _ ("There is no such folder"));
  self->watcher = sg_folder_watcher_new (folder, ledger_path, error);
  if (self->watcher == NULL)
    return FALSE;
  if (options->interval_ms > 0)
    sg_folder_watcher_set_interval (self->watcher, options->interval_ms);
  g_signal_connect_swapped (self->watcher, "inspection", G_CALLBACK (inspection_cb), self);
  g_signal_connect_swapped (self->watcher, "refused", G_CALLBACK (refused_cb), self);
  g_signal_connect_swapped (self->watcher, "listed", G_CALLBACK (listed_cb), self);
  return TRUE;
}

/* The same from one start to the next, and different for each folder of a plant. */
static char *
make_uuid (const char *folder)
{
  g_autofree char *place = g_strconcat (g_get_host_name (), ":", folder, NULL);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, place, -1);

  return g_strdup_printf ("shopgauge-folder-%.*s", UUID_DIGITS, digest);
}

SgAgent *
sg_folder_agent_start (const SgAgentOptions *agent_options,
                       const SgFolderAgentOptions *options,
                       GError **error)
{
  SgAgentOptions fitted = agent_options != NULL ? *agent_options : (SgAgentOptions){ 0 };
  g_autoptr (Feed) self = g_new0 (Feed, 1);
  g_autoptr (GString) device = g_string_new (NULL);
  g_autofree char *devices = NULL;
  g_autofree char *folder = NULL;
  SgAgent *agent;

  g_return_val_if_fail (options != NULL && options->folder != NULL, NULL);

  folder = g_canonicalize_filename (options->folder, NULL);
  if (!make_watcher (self, folder, options, error))
    return NULL;
  self->name =
      options->device != NULL ? g_strdup (options->device) : g_filename_display_basename (folder);
  self->uuid = make_uuid (folder);
  self->report = options->report;
  self->user_data = options->user_data;
  self->gauge = (SgVirtualGauge){ .name = self->name,
                                  .uuid = self->uuid,
                                  .manufacturer = "Shopgauge",
                                  .description = "Inspection reports from a folder",
                                  .mirrors_assets = TRUE };

  fitted.buffer_size = fitted.buffer_size != 0 ? fitted.buffer_size : BUFFER_SIZE;
  fitted.asset_buffer_size =
      fitted.asset_buffer_size != 0 ? fitted.asset_buffer_size : ASSET_BUFFER_SIZE;
  sg_virtual_gauge_describe (&self->gauge, device);
  devices = sg_devices_document_wrap (device->str);
  agent = self->agent = sg_agent_new (devices, &fitted, error);
  if (agent == NULL)
    return NULL;
  sg_virtual_gauge_switch_on (&self->gauge, agent, 0);
  sg_agent_start_feed (agent, watch, g_steal_pointer (&self), (GDestroyNotify) free_feed);
  return agent;
}
