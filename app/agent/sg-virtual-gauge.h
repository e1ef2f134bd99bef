/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent.h"

#include "quality/sg-measured-feature.h"

/* A source of results as an MTConnect device. It publishes them as discrete data items (Probed,
 * SetPoint, ActualPoint…), as a QIF asset, or as both. */
typedef struct
{
  const char *name;
  const char *uuid;
  const char *manufacturer;
  const char *description;
  /* Every row is in an asset too. The device then has the item ResultAsset, by
   * which a client knows to count only one of the two. */
  gboolean mirrors_assets;
  guint64 n_probed;
} SgVirtualGauge;

/* Appends its Device element, whose ids begin with "cmm_". */
void sg_virtual_gauge_describe (const SgVirtualGauge *self, GString *out);

/* Makes it available, ready and free of faults. */
void sg_virtual_gauge_switch_on (const SgVirtualGauge *self, SgAgent *agent, gint64 time);
void sg_virtual_gauge_set_execution (SgAgent *agent, gint64 time, const char *execution);
/* asset_id is for a gauge that mirrors assets, else NULL. */
void sg_virtual_gauge_publish_row (SgVirtualGauge *self,
                                   SgAgent *agent,
                                   gint64 time,
                                   const SgResult *result,
                                   const char *asset_id);
/* Of SgResults and SgMeasuredFeatures. Returns the asset's id, which follows from its content. */
char *sg_virtual_gauge_publish_asset (const SgVirtualGauge *self,
                                      SgAgent *agent,
                                      gint64 time,
                                      GPtrArray *results,
                                      GPtrArray *features,
                                      GError **error);
