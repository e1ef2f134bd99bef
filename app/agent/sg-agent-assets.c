/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-agent-assets.h"

#include <string.h>

#include "base/sg-time.h"
#include "mtconnect/sg-repair.h"

#define MAX_TOTAL_BYTES ((gsize) 256 * 1024 * 1024)

struct _SgAgentAssets
{
  GQueue newest_first;
  GHashTable *links_by_id;
  guint size;
  gsize n_bytes;
};

SgHeldAsset *
sg_held_asset_new (const SgDevice *device,
                   gint64 time,
                   const char *id,
                   const char *xml,
                   GError **error)
{
  g_autoptr (xmlDoc) tree = sg_repair_read_tree (xml, strlen (xml), NULL, error);
  char timestamp[SG_TIME_SIZE];
  SgHeldAsset *self;
  xmlNode *root;

  if (tree == NULL)
    return NULL;
  root = xmlDocGetRootElement (tree);
  self = g_new0 (SgHeldAsset, 1);
  /* What XML cannot hold must not get into the attribute. */
  self->id = g_utf8_make_valid (id, -1);
  for (char *c = self->id; *c != '\0'; c++)
    if (g_ascii_iscntrl (*c))
      *c = ' ';
  self->type = g_strdup (sg_xml_get_name (root));
  self->hash = g_compute_checksum_for_string (G_CHECKSUM_SHA1, xml, -1);
  self->device = device;
  xmlSetProp (root, BAD_CAST "assetId", BAD_CAST self->id);
  xmlSetProp (root, BAD_CAST "timestamp", BAD_CAST sg_time_format_iso (timestamp, time));
  xmlSetProp (root, BAD_CAST "deviceUuid", BAD_CAST device->uuid);
  xmlSetProp (root, BAD_CAST "hash", BAD_CAST self->hash);
  xmlUnsetProp (root, BAD_CAST "removed");
  self->xml = sg_element_to_string (root);
  return self;
}

static void
free_asset (gpointer data)
{
  SgHeldAsset *self = data;

  g_free (self->id);
  g_free (self->type);
  g_free (self->hash);
  g_free (self->xml);
  g_free (self);
}

void
sg_held_asset_write (const SgHeldAsset *self, GString *out)
{
  const char *attributes = strchr (self->xml, ' ');

  g_string_append_len (out, self->xml, attributes - self->xml);
  if (self->removed)
    g_string_append (out, " removed=\"true\"");
  g_string_append (out, attributes);
}

SgAgentAssets *
sg_agent_assets_new (guint size)
{
  SgAgentAssets *self = g_new0 (SgAgentAssets, 1);

  self->links_by_id = g_hash_table_new (g_str_hash, g_str_equal);
  self->size = size;
  return self;
}

void
sg_agent_assets_free (SgAgentAssets *self)
{
  if (self == NULL)
    return;
  g_hash_table_unref (self->links_by_id);
  g_queue_clear_full (&self->newest_first, free_asset);
  g_free (self);
}

static void
drop (SgAgentAssets *self, GList *link)
{
  SgHeldAsset *asset = link->data;

  self->n_bytes -= strlen (asset->xml);
  g_hash_table_remove (self->links_by_id, asset->id);
  g_queue_delete_link (&self->newest_first, link);
  free_asset (asset);
}

void
sg_agent_assets_add (SgAgentAssets *self, SgHeldAsset *asset)
{
  GList *earlier = g_hash_table_lookup (self->links_by_id, asset->id);

  if (earlier != NULL)
    drop (self, earlier);
  g_queue_push_head (&self->newest_first, asset);
  g_hash_table_insert (self->links_by_id, asset->id, self->newest_first.head);
  self->n_bytes += strlen (asset->xml);
  while (self->newest_first.length > self->size
         || (self->n_bytes > MAX_TOTAL_BYTES && self->newest_first.length > 1))
    drop (self, self->newest_first.tail);
}

SgHeldAsset *
sg_agent_assets_find (const SgAgentAssets *self, const char *id)
{
  const GList *link = g_hash_table_lookup (self->links_by_id, id);

  return link != NULL ? link->data : NULL;
}

const GList *
sg_agent_assets_list (const SgAgentAssets *self)
{
  return self->newest_first.head;
}

guint
sg_agent_assets_get_size (const SgAgentAssets *self)
{
  return self->size;
}

guint
sg_agent_assets_count_active (const SgAgentAssets *self)
{
  guint count = 0;

  for (const GList *link = self->newest_first.head; link != NULL; link = link->next)
    count += !((const SgHeldAsset *) link->data)->removed;
  return count;
}
