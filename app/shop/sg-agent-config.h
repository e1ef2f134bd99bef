/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The parts of a result that a device can send as data items. */
typedef enum
{
  SG_RESULT_ITEM_PROBED,
  SG_RESULT_ITEM_SET_POINT,
  SG_RESULT_ITEM_ACTUAL_POINT,
  SG_RESULT_ITEM_TOLERANCE,
  SG_RESULT_ITEM_PLUS_TOLERANCE,
  SG_RESULT_ITEM_MINUS_TOLERANCE,
  SG_RESULT_ITEM_DEVIATION,
  SG_RESULT_ITEM_OUTTOL,
  SG_RESULT_ITEM_CHARACTERISTIC,
  SG_RESULT_ITEM_FEATURE,
  SG_RESULT_ITEM_PART,
  SG_RESULT_ITEM_SERIAL,
  SG_RESULT_ITEM_UNIT,
  SG_RESULT_ITEM_STATUS,
  SG_RESULT_ITEM_LOWER_LIMIT,
  SG_RESULT_ITEM_UPPER_LIMIT,
  SG_N_RESULT_ITEMS,
} SgResultItem;

/* The usual name of the data item, such as "SetPoint". */
const char *sg_result_item_get_name (SgResultItem item);
/* What it holds, translated. */
const char *sg_result_item_get_label (SgResultItem item);

/* What a probing rule has to find. */
typedef enum
{
  SG_PROBING_ACTUAL,
  SG_PROBING_NOMINAL,
  SG_PROBING_PLUS_TOLERANCE,
  SG_PROBING_MINUS_TOLERANCE,
  SG_PROBING_FEATURE,
  SG_PROBING_CHARACTERISTIC,
  SG_N_PROBING_FIELDS,
} SgProbingField;

const char *sg_probing_field_get_label (SgProbingField field);

/* Turns a machine's measuring cycles into results. Each source is NULL or one of:
 *   $4         the call's fourth parameter, as in CYCLE977(…)
 *   $D         the word or assignment D of the block, as in G65 P9814 D40. or _SETVAL=40
 *   name       a data item, by name or id
 *   name[key]  an entry of a data set
 *   =text      that text, or a number that never changes */
typedef struct
{
  char *cycle; /* what marks a measuring block, such as CYCLE977 or P9814; NULL for no rule */
  char *sources[SG_N_PROBING_FIELDS];
} SgProbingRule;

#define SG_EVERY_DEVICE "*"

/* What the user has set for one device. Strings are owned; NULL leaves the choice to us. */
typedef struct
{
  char *device;                   /* its uuid, its name, or SG_EVERY_DEVICE */
  char *items[SG_N_RESULT_ITEMS]; /* a data item's id or name; "" for none */
  char *unit;                     /* what results are really in, whatever the agent declares */
  char *power_item;
  double scale; /* multiplies measured lengths, for agents that convert twice; 1 by default */
  SgProbingRule probing;
} SgDeviceConfig;

/* One source of live data. Plain data with owned strings. */
typedef struct
{
  char *url; /* http:// or https:// for an agent, file:// for a folder of inspection files */
  char *ca_file;
  char *certificate_file;
  char *key_file;     /* NULL when the certificate's file holds the key */
  gboolean demo;      /* labelled as a demo */
  GPtrArray *devices; /* SgDeviceConfig */
} SgAgentConfig;

SgAgentConfig *sg_agent_config_new (const char *url);
SgAgentConfig *sg_agent_config_copy (const SgAgentConfig *self);
void sg_agent_config_free (SgAgentConfig *self);

/* The settings for the device with either @uuid or @name; defaults if there are none. */
const SgDeviceConfig *
sg_agent_config_lookup_device (const SgAgentConfig *self, const char *uuid, const char *name);
/* The same to be edited, added if need be. */
SgDeviceConfig *sg_agent_config_ensure_device (SgAgentConfig *self, const char *device);

/* The one spelling of an agent's or a folder's address. */
char *sg_agent_config_normalize_url (const char *url, GError **error);

/* One line of JSON that carries a version, fit for a list of strings in the settings. */
char *sg_agent_config_to_string (const SgAgentConfig *self);
SgAgentConfig *sg_agent_config_from_string (const char *text, GError **error);

/* Says what is wrong with a rule that the user has typed. */
gboolean sg_probing_rule_validate (const SgProbingRule *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgAgentConfig, sg_agent_config_free)
