/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What an agent's probe describes. A model never changes once it is read, so
 * any thread that holds a reference may use it, and all that it points to. */
typedef struct _SgDeviceModel SgDeviceModel;
typedef struct _SgDevice SgDevice;
typedef struct _SgComponent SgComponent;

typedef enum
{
  SG_CATEGORY_SAMPLE,
  SG_CATEGORY_EVENT,
  SG_CATEGORY_CONDITION,
} SgCategory;

typedef enum
{
  SG_REPRESENTATION_VALUE,
  SG_REPRESENTATION_TIME_SERIES,
  SG_REPRESENTATION_DATA_SET,
  SG_REPRESENTATION_TABLE,
} SgRepresentation;

struct _SgComponent
{
  const SgComponent *parent; /* NULL for the device itself */
  const char *kind;          /* the element: "Device", "Linear", "Rotary", "Path"… */
  const char *id;
  const char *name; /* nullable */
};

/* Attributes that the probe leaves out are NULL, except id and type. */
typedef struct
{
  guint index; /* among all items of the model: a key for arrays */
  const SgDevice *device;
  const SgComponent *component;
  const char *id;
  const char *name;
  const char *type; /* "WATTAGE", "x:DEVIATION" */
  const char *sub_type;
  const char *units; /* the agent has already converted values to these */
  const char *native_units;
  const char *statistic;
  const char *source;   /* another name by which an adapter may send it */
  const char *constant; /* the only value that its constraints allow */
  SgCategory category;
  SgRepresentation representation;
  gboolean discrete;   /* repeated values are sent, not dropped */
  double sample_rate;  /* Hz, or NAN */
  double native_scale; /* or NAN */
} SgDataItem;

/* Absolute values; NAN where none is given. */
typedef struct
{
  double lower;
  double lower_warning;
  double nominal;
  double upper_warning;
  double upper;
} SgSpecificationLimits;

/* A Specification or a ProcessSpecification. Every string is nullable. */
typedef struct
{
  const SgComponent *component;
  const char *id;
  const char *name;
  const char *type;
  const char *sub_type;
  const char *units;
  const char *data_item_id;
  SgSpecificationLimits limits;
  SgSpecificationLimits control;
  SgSpecificationLimits alarm;
  double minimum;
  double maximum;
} SgSpecification;

struct _SgDevice
{
  guint index;
  const char *id;
  const char *name;
  const char *uuid;
  const char *manufacturer;  /* nullable */
  const char *description;   /* nullable */
  gboolean is_agent;         /* the agent's description of itself, not a machine */
  gboolean is_demo;          /* part of Shopgauge's made-up shop */
  GPtrArray *items;          /* SgDataItem, in the probe's order */
  GPtrArray *specifications; /* SgSpecification */
};

/* The manufacturer by which the demo shop's devices say what they are. */
#define SG_DEMO_MANUFACTURER "Shopgauge demo"

/* Reads a probe or a Devices.xml. A length of -1 means NUL-terminated. */
SgDeviceModel *sg_device_model_parse (const char *xml, gssize length, GError **error);
SgDeviceModel *sg_device_model_ref (SgDeviceModel *self);
void sg_device_model_unref (SgDeviceModel *self);

guint sg_device_model_get_n_devices (const SgDeviceModel *self);
const SgDevice *sg_device_model_get_device (const SgDeviceModel *self, guint index);
guint sg_device_model_get_n_items (const SgDeviceModel *self);
const SgDataItem *sg_device_model_get_item (const SgDeviceModel *self, guint index);

/* These return NULL when there is none. */
const SgDevice *sg_device_model_find_device (const SgDeviceModel *self, const char *name_or_uuid);
const SgDataItem *sg_device_model_find_item (const SgDeviceModel *self, const char *id);
/* By id, name or source, as an adapter names it; exact spelling first, then in any case. */
const SgDataItem *sg_device_find_item (const SgDevice *self, const char *key);
/* Some agents use an id again in another device. */
const SgDataItem *sg_device_find_item_by_id (const SgDevice *self, const char *id);
/* The first sample or event of the type. */
const SgDataItem *sg_device_find_item_by_type (const SgDevice *self, const char *type);

/* The agent's software version and the schema's ("2.3"); empty when not stated. */
const char *sg_device_model_get_agent_version (const SgDeviceModel *self);
const char *sg_device_model_get_schema_version (const SgDeviceModel *self);
/* Whether both describe the same devices, whatever their headers say. */
gboolean sg_device_model_equal (const SgDeviceModel *self, const SgDeviceModel *other);

/* Whether its values are the ids of added or changed assets. */
gboolean sg_data_item_announces_assets (const SgDataItem *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgDeviceModel, sg_device_model_unref)
