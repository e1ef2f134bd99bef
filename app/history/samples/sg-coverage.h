/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Which sequence numbers of an agent have been stored, as a GArray of SgSequenceRange in rising
 * order. It is what lets recorders that cut their batches differently store each thing once. */

typedef struct
{
  guint64 first;
  guint64 end; /* not included */
} SgSequenceRange;

/* NULL if @bytes are not from sg_coverage_pack (). No bytes cover nothing. */
GArray *sg_coverage_unpack (const guint8 *bytes, gsize size);
GString *sg_coverage_pack (const GArray *coverage);

void sg_coverage_add (GArray *coverage, guint64 first, guint64 end);

/* The range that holds @sequence, or NULL. */
const SgSequenceRange *sg_coverage_find (const GArray *coverage, guint64 sequence);
