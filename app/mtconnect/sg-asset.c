/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-asset.h"

#include <string.h>

#include "base/sg-text.h"
#include "base/sg-time.h"
#include "mtconnect/sg-repair.h"

static GBytes *
write_element (xmlNode *element)
{
  g_autoptr (xmlDoc) document = xmlNewDoc (BAD_CAST "1.0");
  xmlChar *text = NULL;
  int length = 0;

  /* Copying declares the namespaces that it took from its ancestors. */
  xmlDocSetRootElement (document, xmlDocCopyNode (element, document, 1));
  xmlDocDumpMemoryEnc (document, &text, &length, "UTF-8");
  return g_bytes_new_with_free_func (text, length, xmlFree, text);
}

/* The element's own attributes are the agent's bookkeeping, and change at every sending. */
static char *
digest_content (xmlNode *element)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);

  for (xmlNode *child = element->children; child != NULL; child = child->next)
    {
      g_autofree char *text = sg_element_to_string (child);

      g_checksum_update (checksum, (const guchar *) text, -1);
    }
  return g_strdup (g_checksum_get_string (checksum));
}

static SgAsset *
read_asset (xmlNode *element)
{
  SgAsset *self = g_atomic_rc_box_new0 (SgAsset);
  const char *id = sg_xml_get_attribute (element, "assetId");
  const char *time = sg_xml_get_attribute (element, "timestamp");

  self->id = g_strdup (sg_text_or_empty (id));
  self->type = g_strdup (sg_xml_get_name (element));
  self->device_uuid = g_strdup (sg_xml_get_attribute (element, "deviceUuid"));
  self->hash = g_strdup (sg_xml_get_attribute (element, "hash"));
  self->removed = g_strcmp0 (sg_xml_get_attribute (element, "removed"), "true") == 0;
  if (time == NULL || !sg_time_parse_iso (time, -1, &self->time))
    self->time = 0;
  self->digest = digest_content (element);
  self->xml = write_element (element);
  return self;
}

GPtrArray *
sg_asset_parse_document (const char *xml, gsize length, GError **error)
{
  g_autoptr (xmlDoc) tree = sg_repair_read_tree (xml, length, "MTConnectAssets", error);
  GPtrArray *assets;

  if (tree == NULL)
    return NULL;
  assets = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_asset_unref);
  for (xmlNode *element = sg_xml_first (sg_xml_first (xmlDocGetRootElement (tree), "Assets"), NULL);
       element != NULL; element = sg_xml_next (element, NULL))
    g_ptr_array_add (assets, read_asset (element));
  return assets;
}

SgAsset *
sg_asset_ref (SgAsset *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
asset_clear (gpointer data)
{
  SgAsset *self = data;

  g_free (self->id);
  g_free (self->type);
  g_free (self->device_uuid);
  g_free (self->hash);
  g_free (self->digest);
  g_bytes_unref (self->xml);
}

void
sg_asset_unref (SgAsset *self)
{
  g_atomic_rc_box_release_full (self, asset_clear);
}
