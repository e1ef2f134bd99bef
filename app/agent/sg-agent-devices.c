/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-agent-devices.h"

#include <libxml/xpath.h>
#include <string.h>

#include "base/sg-text.h"
#include "mtconnect/sg-repair.h"

/* Bounds the work that one client's path can cause. */
#define MAX_XPATH_OPERATIONS 2000000

struct _SgAgentDevices
{
  xmlDoc *tree; /* without MTConnect's namespace, so that paths need no prefix */
  SgDeviceModel *model;
  GString *namespaces;
  GPtrArray *device_texts;
  GPtrArray *item_nodes; /* by item index */
};

static gboolean
is_mtconnect (const xmlNs *space)
{
  return space->href != NULL && strstr ((const char *) space->href, ":MTConnectDevices:") != NULL;
}

static void
leave_namespace (xmlNode *node)
{
  if (node->ns != NULL && is_mtconnect (node->ns))
    node->ns = NULL;
  for (xmlNode *child = sg_xml_first (node, NULL); child != NULL; child = sg_xml_next (child, NULL))
    leave_namespace (child);
}

/* In the model's order. */
static void
collect_items (xmlNode *component, GPtrArray *items)
{
  for (xmlNode *group = sg_xml_first (component, NULL); group != NULL;
       group = sg_xml_next (group, NULL))
    for (xmlNode *child = sg_xml_first (group, NULL); child != NULL;
         child = sg_xml_next (child, NULL))
      if (sg_xml_is (group, "Components"))
        collect_items (child, items);
      else if (sg_xml_is (group, "DataItems") && sg_xml_is (child, "DataItem")
               && !sg_text_is_empty (sg_xml_get_attribute (child, "id")))
        g_ptr_array_add (items, child);
}

static void
ensure_item (xmlNode *device, const char *type, const char *id_suffix)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  const char *device_id = sg_xml_get_attribute (device, "id");
  g_autofree char *id = g_strconcat (device_id != NULL ? device_id : "device", id_suffix, NULL);
  xmlNode *group = sg_xml_first (device, "DataItems");
  xmlNode *item;

  collect_items (device, items);
  for (guint i = 0; i < items->len; i++)
    if (g_strcmp0 (sg_xml_get_attribute (g_ptr_array_index (items, i), "type"), type) == 0)
      return;
  if (group == NULL)
    group = xmlNewChild (device, NULL, BAD_CAST "DataItems", NULL);
  item = xmlNewChild (group, NULL, BAD_CAST "DataItem", NULL);
  xmlSetProp (item, BAD_CAST "id", BAD_CAST id);
  xmlSetProp (item, BAD_CAST "category", BAD_CAST "EVENT");
  xmlSetProp (item, BAD_CAST "type", BAD_CAST type);
  if (g_str_equal (type, "ASSET_CHANGED"))
    xmlSetProp (item, BAD_CAST "discrete", BAD_CAST "true");
}

static void
add_device (SgAgentDevices *self, xmlNode *device)
{
  ensure_item (device, "AVAILABILITY", "_avail");
  ensure_item (device, "ASSET_CHANGED", "_asset_chg");
  ensure_item (device, "ASSET_REMOVED", "_asset_rem");
  collect_items (device, self->item_nodes);
  g_ptr_array_add (self->device_texts, sg_element_to_string (device));
}

static void
note_namespaces (SgAgentDevices *self, const xmlNode *root)
{
  for (const xmlNs *space = root->nsDef; space != NULL; space = space->next)
    if (space->prefix != NULL && !is_mtconnect (space))
      {
        g_string_append_printf (self->namespaces, " xmlns:%s=\"", space->prefix);
        sg_xml_append_escaped (self->namespaces, (const char *) space->href);
        g_string_append_c (self->namespaces, '"');
      }
}

SgAgentDevices *
sg_agent_devices_new (const char *xml, GError **error)
{
  g_autoptr (SgAgentDevices) self = g_new0 (SgAgentDevices, 1);
  g_autofree char *completed = NULL;
  xmlNode *root;

  self->namespaces = g_string_new (NULL);
  self->device_texts = g_ptr_array_new_with_free_func (g_free);
  self->item_nodes = g_ptr_array_new ();
  self->tree = sg_repair_read_tree (xml, strlen (xml), "MTConnectDevices", error);
  if (self->tree == NULL)
    return NULL;

  root = xmlDocGetRootElement (self->tree);
  leave_namespace (root);
  note_namespaces (self, root);
  for (xmlNode *device = sg_xml_first (sg_xml_first (root, "Devices"), NULL); device != NULL;
       device = sg_xml_next (device, NULL))
    add_device (self, device);
  completed = sg_element_to_string (root);
  self->model = sg_device_model_parse (completed, -1, error);
  return self->model != NULL ? g_steal_pointer (&self) : NULL;
}

void
sg_agent_devices_free (SgAgentDevices *self)
{
  if (self == NULL)
    return;
  xmlFreeDoc (self->tree);
  g_clear_pointer (&self->model, sg_device_model_unref);
  g_string_free (self->namespaces, TRUE);
  g_ptr_array_unref (self->device_texts);
  g_ptr_array_unref (self->item_nodes);
  g_free (self);
}

SgDeviceModel *
sg_agent_devices_get_model (const SgAgentDevices *self)
{
  return self->model;
}

const char *
sg_agent_devices_get_namespaces (const SgAgentDevices *self)
{
  return self->namespaces->str;
}

void
sg_agent_devices_write (const SgAgentDevices *self, const SgDevice *device, GString *out)
{
  for (guint i = 0; i < self->device_texts->len; i++)
    if (device == NULL || device->index == i)
      g_string_append (out, g_ptr_array_index (self->device_texts, i));
}

/* The set of nodes that the path selects. */
static GHashTable *
evaluate (const SgAgentDevices *self, const char *path)
{
  GHashTable *selected = g_hash_table_new (NULL, NULL);
  xmlXPathContext *context = xmlXPathNewContext (self->tree);
  xmlXPathObject *result;

  sg_xml_keep_quiet ();
  context->opLimit = MAX_XPATH_OPERATIONS;
  context->node = xmlDocGetRootElement (self->tree);
  result = xmlXPathEvalExpression (BAD_CAST path, context);
  for (int i = 0; result != NULL && result->nodesetval != NULL && i < result->nodesetval->nodeNr;
       i++)
    g_hash_table_add (selected, result->nodesetval->nodeTab[i]);
  xmlXPathFreeObject (result);
  xmlXPathFreeContext (context);
  return selected;
}

guint8 *
sg_agent_devices_select (const SgAgentDevices *self, const SgDevice *device, const char *path)
{
  g_autoptr (GHashTable) selected = path != NULL ? evaluate (self, path) : NULL;
  g_autofree guint8 *filter = g_new0 (guint8, self->item_nodes->len);
  gboolean any = FALSE;

  for (guint i = 0; i < self->item_nodes->len; i++)
    {
      const xmlNode *node = g_ptr_array_index (self->item_nodes, i);

      while (selected != NULL && node != NULL && !g_hash_table_contains (selected, node))
        node = node->parent;
      filter[i] =
          node != NULL
          && (device == NULL || sg_device_model_get_item (self->model, i)->device == device);
      any = any || filter[i];
    }
  return any ? g_steal_pointer (&filter) : NULL;
}
