/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-device-model.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "base/sg-text.h"
#include "mtconnect/sg-repair.h"

#define MAX_ITEMS 200000

typedef struct
{
  SgDevice device;
  GHashTable *items_by_id;
  GHashTable *items_by_name; /* also by source, and by all three in lower case */
} Device;

struct _SgDeviceModel
{
  GStringChunk *strings;
  GPtrArray *devices;
  GPtrArray *components;
  GPtrArray *items;
  GHashTable *items_by_id;
  GChecksum *checksum; /* of all that was read */
  const char *digest;
  const char *agent_version;
  const char *schema_version;
};

/* NULL for what is missing or empty. */
static const char *
keep (SgDeviceModel *self, const char *text)
{
  g_checksum_update (self->checksum, (const guchar *) sg_text_or_empty (text),
                     text != NULL ? (gssize) strlen (text) + 1 : 1);
  return sg_text_is_empty (text) ? NULL : g_string_chunk_insert_const (self->strings, text);
}

static const char *
keep_attribute (SgDeviceModel *self, const xmlNode *node, const char *name)
{
  return keep (self, sg_xml_get_attribute (node, name));
}

static const char *
keep_text (SgDeviceModel *self, const xmlNode *node)
{
  g_autofree char *text = sg_xml_dup_text (node);

  return keep (self, text);
}

static const char *
or_else (const char *text, const char *fallback)
{
  return text != NULL ? text : fallback;
}

static gboolean
equals (const char *text, const char *expected)
{
  return text != NULL && g_ascii_strcasecmp (text, expected) == 0;
}

static SgSpecificationLimits
read_limits (SgDeviceModel *self, const xmlNode *node)
{
  SgSpecificationLimits limits;

  limits.lower = sg_number_parse_or_nan (keep_text (self, sg_xml_first (node, "LowerLimit")));
  limits.lower_warning =
      sg_number_parse_or_nan (keep_text (self, sg_xml_first (node, "LowerWarning")));
  limits.nominal = sg_number_parse_or_nan (keep_text (self, sg_xml_first (node, "Nominal")));
  limits.upper_warning =
      sg_number_parse_or_nan (keep_text (self, sg_xml_first (node, "UpperWarning")));
  limits.upper = sg_number_parse_or_nan (keep_text (self, sg_xml_first (node, "UpperLimit")));
  return limits;
}

static void
read_specification (SgDeviceModel *self,
                    SgDevice *device,
                    const SgComponent *component,
                    const xmlNode *node)
{
  SgSpecification *specification = g_new0 (SgSpecification, 1);
  const xmlNode *limits = sg_xml_first (node, "SpecificationLimits");

  specification->component = component;
  specification->id = keep_attribute (self, node, "id");
  specification->name = keep_attribute (self, node, "name");
  specification->type = keep_attribute (self, node, "type");
  specification->sub_type = keep_attribute (self, node, "subType");
  specification->units = keep_attribute (self, node, "units");
  specification->data_item_id = keep_attribute (self, node, "dataItemIdRef");
  specification->limits = read_limits (self, limits != NULL ? limits : node);
  specification->control = read_limits (self, sg_xml_first (node, "ControlLimits"));
  specification->alarm = read_limits (self, sg_xml_first (node, "AlarmLimits"));
  specification->minimum =
      sg_number_parse_or_nan (keep_text (self, sg_xml_first (node, "Minimum")));
  specification->maximum =
      sg_number_parse_or_nan (keep_text (self, sg_xml_first (node, "Maximum")));
  g_ptr_array_add (device->specifications, specification);
}

static void
read_form (SgDeviceModel *self, SgDataItem *item, const xmlNode *node)
{
  const char *category = keep_attribute (self, node, "category");
  const char *representation = keep_attribute (self, node, "representation");
  const char *discrete = keep_attribute (self, node, "discrete");

  item->category = equals (category, "SAMPLE")      ? SG_CATEGORY_SAMPLE
                   : equals (category, "CONDITION") ? SG_CATEGORY_CONDITION
                                                    : SG_CATEGORY_EVENT;
  item->discrete =
      equals (discrete, "true") || equals (discrete, "1") || equals (representation, "DISCRETE");
  if (item->category == SG_CATEGORY_CONDITION)
    return;
  if (equals (representation, "TIME_SERIES"))
    item->representation = SG_REPRESENTATION_TIME_SERIES;
  else if (equals (representation, "DATA_SET"))
    item->representation = SG_REPRESENTATION_DATA_SET;
  else if (equals (representation, "TABLE"))
    item->representation = SG_REPRESENTATION_TABLE;
}

static void
add_unless_taken (GHashTable *table, const char *key, SgDataItem *item)
{
  if (key != NULL && !g_hash_table_contains (table, key))
    g_hash_table_insert (table, (gpointer) key, item);
}

static void
read_item (SgDeviceModel *self, Device *device, const SgComponent *component, const xmlNode *node)
{
  const char *id = keep_attribute (self, node, "id");
  const xmlNode *constant = sg_xml_find (node, "Constraints/Value");
  SgDataItem *item;

  if (id == NULL)
    return;
  item = g_new0 (SgDataItem, 1);
  item->index = self->items->len;
  item->device = &device->device;
  item->component = component;
  item->id = id;
  item->name = keep_attribute (self, node, "name");
  item->type = or_else (keep_attribute (self, node, "type"), "");
  item->sub_type = keep_attribute (self, node, "subType");
  item->units = keep_attribute (self, node, "units");
  item->native_units = keep_attribute (self, node, "nativeUnits");
  item->statistic = keep_attribute (self, node, "statistic");
  item->source = keep_text (self, sg_xml_first (node, "Source"));
  item->constant = keep_text (self, sg_xml_next (constant, "Value") == NULL ? constant : NULL);
  item->sample_rate = sg_number_parse_or_nan (keep_attribute (self, node, "sampleRate"));
  item->native_scale = sg_number_parse_or_nan (keep_attribute (self, node, "nativeScale"));
  read_form (self, item, node);

  g_ptr_array_add (self->items, item);
  g_ptr_array_add (device->device.items, item);
  add_unless_taken (self->items_by_id, id, item);
  add_unless_taken (device->items_by_id, id, item);
  add_unless_taken (device->items_by_name, item->name, item);
  add_unless_taken (device->items_by_name, item->source, item);
}

static void
read_component (SgDeviceModel *self, Device *device, const SgComponent *parent, const xmlNode *node)
{
  SgComponent *component = g_new0 (SgComponent, 1);

  component->parent = parent;
  component->kind = or_else (keep (self, sg_xml_get_name (node)), "");
  component->id = or_else (keep_attribute (self, node, "id"), "");
  component->name = keep_attribute (self, node, "name");
  g_ptr_array_add (self->components, component);

  for (const xmlNode *child =
           sg_xml_first (sg_xml_find (node, "Configuration/Specifications"), NULL);
       child != NULL; child = sg_xml_next (child, NULL))
    read_specification (self, &device->device, component, child);
  for (const xmlNode *group = sg_xml_first (node, NULL); group != NULL;
       group = sg_xml_next (group, NULL))
    for (const xmlNode *child = sg_xml_first (group, NULL); child != NULL;
         child = sg_xml_next (child, NULL))
      if (sg_xml_is (group, "DataItems") && sg_xml_is (child, "DataItem"))
        read_item (self, device, component, child);
      else if (sg_xml_is (group, "Components"))
        read_component (self, device, component, child);
}

static void
add_lower_case_key (SgDeviceModel *self, Device *device, const char *key, SgDataItem *item)
{
  g_autofree char *lower = key != NULL ? g_ascii_strdown (key, -1) : NULL;

  if (lower != NULL)
    add_unless_taken (device->items_by_name, g_string_chunk_insert_const (self->strings, lower),
                      item);
}

static void
read_device (SgDeviceModel *self, const xmlNode *node)
{
  Device *indexed = g_new0 (Device, 1);
  SgDevice *device = &indexed->device;
  const xmlNode *description = sg_xml_first (node, "Description");
  const char *name = keep_attribute (self, node, "name");
  const char *uuid = keep_attribute (self, node, "uuid");

  device->index = self->devices->len;
  device->id = or_else (keep_attribute (self, node, "id"), "");
  device->name = or_else (name, or_else (uuid, device->id));
  device->uuid = or_else (uuid, device->name);
  device->manufacturer = keep_attribute (self, description, "manufacturer");
  device->description = keep_text (self, description);
  device->is_agent = sg_xml_is (node, "Agent");
  device->is_demo = equals (device->manufacturer, SG_DEMO_MANUFACTURER);
  device->items = g_ptr_array_new ();
  device->specifications = g_ptr_array_new_with_free_func (g_free);
  indexed->items_by_id = g_hash_table_new (g_str_hash, g_str_equal);
  indexed->items_by_name = g_hash_table_new (g_str_hash, g_str_equal);
  g_ptr_array_add (self->devices, indexed);

  read_component (self, indexed, NULL, node);
  for (guint i = 0; i < device->items->len; i++)
    {
      SgDataItem *item = g_ptr_array_index (device->items, i);

      add_lower_case_key (self, indexed, item->name, item);
      add_lower_case_key (self, indexed, item->source, item);
      add_lower_case_key (self, indexed, item->id, item);
    }
}

static void
free_device (gpointer data)
{
  Device *self = data;

  g_ptr_array_unref (self->device.items);
  g_ptr_array_unref (self->device.specifications);
  g_hash_table_unref (self->items_by_id);
  g_hash_table_unref (self->items_by_name);
  g_free (self);
}

static void
read_model (SgDeviceModel *self, const xmlNode *root)
{
  const char *version = sg_xml_get_attribute (sg_xml_first (root, "Header"), "version");
  const char *colon = root->ns != NULL && root->ns->href != NULL
                          ? strrchr ((const char *) root->ns->href, ':')
                          : NULL;

  self->agent_version = or_else (keep (self, version), "");
  self->schema_version = or_else (keep (self, colon != NULL ? colon + 1 : NULL), "");
  g_checksum_reset (self->checksum);
  for (const xmlNode *node = sg_xml_first (sg_xml_first (root, "Devices"), NULL); node != NULL;
       node = sg_xml_next (node, NULL))
    read_device (self, node);
  self->digest = g_checksum_get_string (self->checksum);
}

SgDeviceModel *
sg_device_model_parse (const char *xml, gssize length, GError **error)
{
  g_autoptr (SgDeviceModel) self = NULL;
  g_autoptr (xmlDoc) tree = NULL;

  g_return_val_if_fail (xml != NULL, NULL);

  tree = sg_repair_read_tree (xml, length < 0 ? strlen (xml) : (gsize) length, "MTConnectDevices",
                              error);
  if (tree == NULL)
    return NULL;
  self = g_atomic_rc_box_new0 (SgDeviceModel);
  self->strings = g_string_chunk_new (4096);
  self->devices = g_ptr_array_new_with_free_func (free_device);
  self->components = g_ptr_array_new_with_free_func (g_free);
  self->items = g_ptr_array_new_with_free_func (g_free);
  self->items_by_id = g_hash_table_new (g_str_hash, g_str_equal);
  self->checksum = g_checksum_new (G_CHECKSUM_SHA256);
  read_model (self, xmlDocGetRootElement (tree));

  if (self->devices->len == 0)
    sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0, _ ("It describes no device"));
  else if (self->items->len > MAX_ITEMS)
    sg_set_error_at (error, SG_ERROR_LIMIT, NULL, 0,
                     _ ("It has more than the limit of %d data items"), MAX_ITEMS);
  else
    return g_steal_pointer (&self);
  return NULL;
}

SgDeviceModel *
sg_device_model_ref (SgDeviceModel *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
model_clear (gpointer data)
{
  SgDeviceModel *self = data;

  g_ptr_array_unref (self->devices);
  g_ptr_array_unref (self->components);
  g_ptr_array_unref (self->items);
  g_hash_table_unref (self->items_by_id);
  g_checksum_free (self->checksum);
  g_string_chunk_free (self->strings);
}

void
sg_device_model_unref (SgDeviceModel *self)
{
  g_atomic_rc_box_release_full (self, model_clear);
}

guint
sg_device_model_get_n_devices (const SgDeviceModel *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->devices->len;
}

const SgDevice *
sg_device_model_get_device (const SgDeviceModel *self, guint index)
{
  g_return_val_if_fail (self != NULL && index < self->devices->len, NULL);

  return g_ptr_array_index (self->devices, index);
}

guint
sg_device_model_get_n_items (const SgDeviceModel *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->items->len;
}

const SgDataItem *
sg_device_model_get_item (const SgDeviceModel *self, guint index)
{
  g_return_val_if_fail (self != NULL && index < self->items->len, NULL);

  return g_ptr_array_index (self->items, index);
}

const SgDevice *
sg_device_model_find_device (const SgDeviceModel *self, const char *name_or_uuid)
{
  const SgDevice *named = NULL;

  g_return_val_if_fail (self != NULL && name_or_uuid != NULL, NULL);

  for (guint i = 0; i < self->devices->len; i++)
    {
      const SgDevice *device = g_ptr_array_index (self->devices, i);

      if (g_str_equal (device->uuid, name_or_uuid))
        return device;
      if (named == NULL && g_str_equal (device->name, name_or_uuid))
        named = device;
    }
  return named;
}

const SgDataItem *
sg_device_model_find_item (const SgDeviceModel *self, const char *id)
{
  g_return_val_if_fail (self != NULL && id != NULL, NULL);

  return g_hash_table_lookup (self->items_by_id, id);
}

const SgDataItem *
sg_device_find_item_by_id (const SgDevice *self, const char *id)
{
  g_return_val_if_fail (self != NULL && id != NULL, NULL);

  return g_hash_table_lookup (((const Device *) self)->items_by_id, id);
}

const SgDataItem *
sg_device_find_item (const SgDevice *self, const char *key)
{
  const SgDataItem *item = sg_device_find_item_by_id (self, key);
  g_autofree char *lower = NULL;

  if (item == NULL)
    item = g_hash_table_lookup (((const Device *) self)->items_by_name, key);
  if (item != NULL)
    return item;
  lower = g_ascii_strdown (key, -1);
  return g_hash_table_lookup (((const Device *) self)->items_by_name, lower);
}

const SgDataItem *
sg_device_find_item_by_type (const SgDevice *self, const char *type)
{
  g_return_val_if_fail (self != NULL && type != NULL, NULL);

  for (guint i = 0; i < self->items->len; i++)
    {
      const SgDataItem *item = g_ptr_array_index (self->items, i);

      if (item->category != SG_CATEGORY_CONDITION && g_str_equal (item->type, type))
        return item;
    }
  return NULL;
}

const char *
sg_device_model_get_agent_version (const SgDeviceModel *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return self->agent_version;
}

const char *
sg_device_model_get_schema_version (const SgDeviceModel *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return self->schema_version;
}

gboolean
sg_device_model_equal (const SgDeviceModel *self, const SgDeviceModel *other)
{
  g_return_val_if_fail (self != NULL && other != NULL, FALSE);

  return g_str_equal (self->digest, other->digest);
}

gboolean
sg_data_item_announces_assets (const SgDataItem *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  return self->category == SG_CATEGORY_EVENT
         && (g_str_equal (self->type, "ASSET_CHANGED") || g_str_equal (self->type, "ASSET_ADDED"));
}
