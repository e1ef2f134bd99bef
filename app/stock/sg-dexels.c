/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stock/sg-dexels.h"

#include <float.h>
#include <string.h>

/* Thinner material is rounding error, in mm. */
#define THINNEST_SPAN 1e-4F

void
sg_dexels_init (SgDexels *self, gsize count)
{
  self->lows = g_new (float, count);
  self->highs = g_new (float, count);
  self->split = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_bytes_unref);

  for (gsize i = 0; i < count; i++)
    {
      self->lows[i] = FLT_MAX;
      self->highs[i] = -FLT_MAX;
    }
}

void
sg_dexels_clear (SgDexels *self)
{
  g_clear_pointer (&self->lows, g_free);
  g_clear_pointer (&self->highs, g_free);
  g_clear_pointer (&self->split, g_hash_table_unref);
}

guint
sg_dexels_get (const SgDexels *self, gsize index, SgSpan spans[SG_DEXEL_MAX_SPANS])
{
  GBytes *bytes;

  if (self->highs[index] <= self->lows[index])
    return 0;

  bytes = g_hash_table_lookup (self->split, GSIZE_TO_POINTER (index));
  if (bytes != NULL)
    {
      memcpy (spans, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
      return g_bytes_get_size (bytes) / sizeof (SgSpan);
    }

  spans[0] = (SgSpan){ self->lows[index], self->highs[index] };
  return 1;
}

void
sg_dexels_set (SgDexels *self, gsize index, const SgSpan *spans, guint n_spans)
{
  g_return_if_fail (n_spans <= SG_DEXEL_MAX_SPANS);

  self->lows[index] = n_spans > 0 ? spans[0].low : FLT_MAX;
  self->highs[index] = n_spans > 0 ? spans[n_spans - 1].high : -FLT_MAX;

  if (n_spans > 1)
    g_hash_table_insert (self->split, GSIZE_TO_POINTER (index),
                         g_bytes_new (spans, n_spans * sizeof (SgSpan)));
  else if (g_hash_table_size (self->split) > 0)
    g_hash_table_remove (self->split, GSIZE_TO_POINTER (index));
}

double
sg_dexels_get_length (const SgDexels *self, gsize index)
{
  SgSpan spans[SG_DEXEL_MAX_SPANS];
  guint n_spans = sg_dexels_get (self, index, spans);
  double length = 0;

  for (guint i = 0; i < n_spans; i++)
    length += (double) spans[i].high - spans[i].low;

  return length;
}

static void
drop_thinnest (SgSpan *spans, guint n_spans)
{
  guint thinnest = 0;

  for (guint i = 1; i < n_spans; i++)
    if (spans[i].high - spans[i].low < spans[thinnest].high - spans[thinnest].low)
      thinnest = i;

  memmove (spans + thinnest, spans + thinnest + 1, (n_spans - thinnest - 1) * sizeof (SgSpan));
}

SgDexelCut
sg_dexels_remove (SgDexels *self, gsize index, double low, double high)
{
  SgSpan spans[SG_DEXEL_MAX_SPANS];
  SgSpan kept[SG_DEXEL_MAX_SPANS + 1];
  SgDexelCut cut = { 0, 0 };
  guint n_kept = 0;
  guint n_spans;

  if (low >= self->highs[index] || high <= self->lows[index] || high <= low)
    return cut;

  n_spans = sg_dexels_get (self, index, spans);
  for (guint i = 0; i < n_spans; i++)
    {
      float from = (float) MAX (low, spans[i].low);
      float to = (float) MIN (high, spans[i].high);

      if (to <= from)
        {
          kept[n_kept++] = spans[i];
          continue;
        }

      if (from - spans[i].low > THINNEST_SPAN)
        kept[n_kept++] = (SgSpan){ spans[i].low, from };
      if (spans[i].high - to > THINNEST_SPAN)
        kept[n_kept++] = (SgSpan){ to, spans[i].high };

      cut.length += (double) to - from;
      cut.middle += ((double) to - from) * ((double) to + from) / 2;
    }

  if (cut.length <= 0)
    return cut;

  if (n_kept > SG_DEXEL_MAX_SPANS)
    drop_thinnest (kept, n_kept--);

  sg_dexels_set (self, index, kept, n_kept);
  cut.middle /= cut.length;
  return cut;
}
