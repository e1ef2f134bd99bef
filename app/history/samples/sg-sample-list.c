/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/samples/sg-sample-list.h"

#define TEXT_BLOCK_BYTES 1024

SgSampleList *
sg_sample_list_new (void)
{
  SgSampleList *self = g_new (SgSampleList, 1);

  self->samples = g_array_new (FALSE, FALSE, sizeof (SgRecordedSample));
  self->values = g_string_chunk_new (TEXT_BLOCK_BYTES);
  return self;
}

void
sg_sample_list_free (SgSampleList *self)
{
  g_array_unref (self->samples);
  g_string_chunk_free (self->values);
  g_free (self);
}

void
sg_sample_list_add (SgSampleList *self,
                    guint64 sequence,
                    gint64 time,
                    const char *value,
                    gssize length)
{
  SgRecordedSample sample = { sequence, time,
                              g_string_chunk_insert_len (self->values, value, length) };

  g_array_append_val (self->samples, sample);
}

static int
compare_sequences (gconstpointer a, gconstpointer b)
{
  const SgRecordedSample *first = a;
  const SgRecordedSample *second = b;

  return (first->sequence > second->sequence) - (first->sequence < second->sequence);
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  const SgRecordedSample *first = a;
  const SgRecordedSample *second = b;

  if (first->time == second->time)
    return compare_sequences (a, b);

  return first->time > second->time ? 1 : -1;
}

/* Nearly every list is in order already. */
static inline void
sort (SgSampleList *self, GCompareFunc compare)
{
  for (guint i = 1; i < self->samples->len; i++)
    if (compare (sg_sample_list_get (self, i - 1), sg_sample_list_get (self, i)) > 0)
      {
        g_array_sort (self->samples, compare);
        return;
      }
}

void
sg_sample_list_sort_by_sequence (SgSampleList *self)
{
  sort (self, compare_sequences);
}

void
sg_sample_list_sort_by_time (SgSampleList *self)
{
  sort (self, compare_times);
}

guint
sg_sample_list_count_until (const SgSampleList *self, gint64 time)
{
  guint low = 0;
  guint high = self->samples->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (sg_sample_list_get (self, middle)->time <= time)
        low = middle + 1;
      else
        high = middle;
    }

  return low;
}

const SgRecordedSample *
sg_sample_list_find (const SgSampleList *self, gint64 time)
{
  guint count = sg_sample_list_count_until (self, time);

  return count > 0 ? sg_sample_list_get (self, count - 1) : NULL;
}
