/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A dexel that would split into more spans loses its thinnest one. */
#define SG_DEXEL_MAX_SPANS 8

typedef struct
{
  float low;
  float high;
} SgSpan;

/* Parallel rays, each with the spans of material along it. Nearly every ray
 * has one span, so only the outer ends are stored in arrays, which callers may
 * read. A ray is empty when its high end is not above its low end. */
typedef struct
{
  float *lows;
  float *highs;
  GHashTable *split;
} SgDexels;

/* What was taken from one ray. */
typedef struct
{
  double length;
  double middle;
} SgDexelCut;

void sg_dexels_init (SgDexels *self, gsize count);
void sg_dexels_clear (SgDexels *self);

/* Spans are in ascending order. */
guint sg_dexels_get (const SgDexels *self, gsize index, SgSpan spans[SG_DEXEL_MAX_SPANS]);
void sg_dexels_set (SgDexels *self, gsize index, const SgSpan *spans, guint n_spans);

double sg_dexels_get_length (const SgDexels *self, gsize index);
SgDexelCut sg_dexels_remove (SgDexels *self, gsize index, double low, double high);
