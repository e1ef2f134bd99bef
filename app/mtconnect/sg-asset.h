/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A document that an agent keeps under an id. It never changes once read. */
typedef struct
{
  char *id;
  char *type;        /* the element: "Part", "QIFDocumentWrapper", "CuttingTool"… */
  char *device_uuid; /* nullable */
  char *hash;        /* the agent's own, nullable */
  char *digest;      /* of the content alone: equal when the same asset is sent again */
  gint64 time;       /* 0 when it states none */
  gboolean removed;
  GBytes *xml; /* the asset's element as a document of its own, in UTF-8 */
} SgAsset;

/* The SgAssets of an MTConnectAssets document, in its order. */
GPtrArray *sg_asset_parse_document (const char *xml, gsize length, GError **error);
SgAsset *sg_asset_ref (SgAsset *self);
void sg_asset_unref (SgAsset *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgAsset, sg_asset_unref)
