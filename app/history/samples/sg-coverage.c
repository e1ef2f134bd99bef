/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/samples/sg-coverage.h"

#include "history/samples/sg-varint.h"

GArray *
sg_coverage_unpack (const guint8 *bytes, gsize size)
{
  g_autoptr (GArray) coverage = g_array_new (FALSE, FALSE, sizeof (SgSequenceRange));
  SgByteReader reader = { .next = bytes, .left = size };

  for (guint64 last_end = 0; reader.left > 0;)
    {
      SgSequenceRange range;

      range.first = last_end + sg_varint_read (&reader);
      range.end = range.first + sg_varint_read (&reader);
      if (range.first < last_end || range.end <= range.first)
        return NULL;

      g_array_append_val (coverage, range);
      last_end = range.end;
    }

  return g_steal_pointer (&coverage);
}

GString *
sg_coverage_pack (const GArray *coverage)
{
  GString *bytes = g_string_new (NULL);
  guint64 last_end = 0;

  for (guint i = 0; i < coverage->len; i++)
    {
      const SgSequenceRange *range = &g_array_index (coverage, SgSequenceRange, i);

      sg_varint_append (bytes, range->first - last_end);
      sg_varint_append (bytes, range->end - range->first);
      last_end = range->end;
    }

  return bytes;
}

/* The index of the first range that holds @sequence, ends at it or lies after it. */
static guint
find_reaching (const GArray *coverage, guint64 sequence)
{
  guint low = 0;
  guint high = coverage->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (g_array_index (coverage, SgSequenceRange, middle).end < sequence)
        low = middle + 1;
      else
        high = middle;
    }

  return low;
}

void
sg_coverage_add (GArray *coverage, guint64 first, guint64 end)
{
  if (end <= first)
    return;

  SgSequenceRange joined = { first, end };
  guint start = find_reaching (coverage, first);
  guint stop = start;

  for (; stop < coverage->len && g_array_index (coverage, SgSequenceRange, stop).first <= end;
       stop++)
    {
      const SgSequenceRange *range = &g_array_index (coverage, SgSequenceRange, stop);

      joined.first = MIN (joined.first, range->first);
      joined.end = MAX (joined.end, range->end);
    }

  if (stop > start)
    g_array_remove_range (coverage, start, stop - start);
  g_array_insert_val (coverage, start, joined);
}

const SgSequenceRange *
sg_coverage_find (const GArray *coverage, guint64 sequence)
{
  if (coverage->len == 0
      || sequence >= g_array_index (coverage, SgSequenceRange, coverage->len - 1).end)
    return NULL;

  const SgSequenceRange *range =
      &g_array_index (coverage, SgSequenceRange, find_reaching (coverage, sequence + 1));

  return range->first <= sequence ? range : NULL;
}
