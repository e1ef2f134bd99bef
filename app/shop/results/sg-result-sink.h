/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-current.h"
#include "quality/sg-part-tracker.h"
#include "shop/sg-agent-config.h"

/* What the ways of reading one device's results share: what they may look at, and where their
 * results are named, keyed, put to a part and judged. */
typedef struct
{
  const SgDevice *device;
  const SgDeviceConfig *config;
  const SgCurrent *current; /* as it was before the observation being fed */
  const SgDataItem *items[SG_N_RESULT_ITEMS];
  const SgDataItem *program;
  guint64 instance_id;
  double warning_fraction;

  GPtrArray *results;  /* finished, until someone takes them */
  GPtrArray *warnings; /* translated sentences */
  gboolean warnings_changed;

  SgPartTracker *tracker;
  char *instance;
  gint64 last_time;
  GHashTable *decimals; /* a characteristic's name → the most that it has needed */
} SgResultSink;

/* The observation that stands for a result. */
typedef struct
{
  guint64 sequence;
  gint64 time;
} SgResultOrigin;

/* Results this close in their source's time came in one burst. */
#define SG_RESULT_BURST (250 * G_TIME_SPAN_MILLISECOND)

void sg_result_sink_init (SgResultSink *self,
                          const SgDevice *device,
                          const SgDeviceConfig *config,
                          const SgCurrent *current);
void sg_result_sink_clear (SgResultSink *self);

/* Takes @result. @index tells apart those of one observation. @declared_unit is nullable. */
void sg_result_sink_add (SgResultSink *self,
                         SgResult *result,
                         SgResultOrigin origin,
                         guint index,
                         const char *declared_unit);

/* Each is given once, and only the latest few are kept. */
void sg_result_sink_warn (SgResultSink *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The current text of @item, which may be NULL, or of the entry @key in it; NULL if unavailable. */
const char *sg_result_sink_get_text (SgResultSink *self, const SgDataItem *item, const char *key);

/* The value of the entry whose key, folded, is one of @names; or NULL. */
const char *sg_entries_find (const SgEntry *entries, guint n_entries, const char *names);

#define SG_RESULT_SINK_STATE "(msx" SG_PART_TRACKER_STATE ")"
GVariant *sg_result_sink_save (SgResultSink *self);
void sg_result_sink_restore (SgResultSink *self, GVariant *state);
