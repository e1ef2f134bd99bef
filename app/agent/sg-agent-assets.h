/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-device-model.h"

typedef struct
{
  char *id;
  char *type;
  char *hash;
  const SgDevice *device;
  gboolean removed;
  char *xml;
} SgHeldAsset;

/* Gives the element the attributes that are the agent's to set. */
SgHeldAsset *sg_held_asset_new (const SgDevice *device,
                                gint64 time,
                                const char *id,
                                const char *xml,
                                GError **error);
void sg_held_asset_write (const SgHeldAsset *self, GString *out);

/* The newest version of an agent's newest assets. */
typedef struct _SgAgentAssets SgAgentAssets;

SgAgentAssets *sg_agent_assets_new (guint size);
void sg_agent_assets_free (SgAgentAssets *self);

/* Takes the asset. */
void sg_agent_assets_add (SgAgentAssets *self, SgHeldAsset *asset);
SgHeldAsset *sg_agent_assets_find (const SgAgentAssets *self, const char *id);
/* SgHeldAssets, the newest first, removed ones too. */
const GList *sg_agent_assets_list (const SgAgentAssets *self);
guint sg_agent_assets_get_size (const SgAgentAssets *self);
guint sg_agent_assets_count_active (const SgAgentAssets *self);
