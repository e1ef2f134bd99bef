/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-result.h"

#define SG_VERDICT_BIT(verdict) (1U << (verdict))

/* Zero and NULL let everything through, and so does a NULL filter. Names match exactly, and ""
 * matches what has no such name. A query ignores the fields that do not apply to it. */
typedef struct
{
  gint64 from;
  gint64 to;         /* not included */
  const char *shift; /* every shift of this name between from and to; in any case */
  const char *device;
  const char *part;
  const char *serial;
  const char *feature;
  const char *characteristic;
  const char *instance; /* one inspection of one part */
  guint verdicts;       /* of SG_VERDICT_BIT () */
} SgHistoryFilter;

/* A copy owns its strings. */
SgHistoryFilter *sg_history_filter_copy (const SgHistoryFilter *self);
void sg_history_filter_free (SgHistoryFilter *self);

/* Narrows @self to the part type, feature and characteristic of @result, borrowing its strings. */
void sg_history_filter_set_series (SgHistoryFilter *self, const SgResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgHistoryFilter, sg_history_filter_free)
