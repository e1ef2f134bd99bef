/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-thinning.h"

#include <math.h>

/* The samples from @first that are before @end_time and are all values, or all in a gap, move to
 * *n_kept without the inner ones. Returns the index after them. */
static guint
thin_stretch (SgSample *samples, guint n_samples, guint first, double end_time, guint *n_kept)
{
  gboolean is_gap = isnan (samples[first].value) != 0;
  double lowest = samples[first].value, highest = lowest;
  guint low = first, high = first, end = first + 1;

  for (; end < n_samples && samples[end].time < end_time
         && (isnan (samples[end].value) != 0) == is_gap;
       end++)
    {
      double value = samples[end].value;

      low = value < lowest ? end : low;
      high = value > highest ? end : high;
      lowest = MIN (value, lowest);
      highest = MAX (value, highest);
    }

  const guint kept[] = { first, MIN (low, high), MAX (low, high), end - 1 };

  for (guint i = 0; i < G_N_ELEMENTS (kept); i++)
    if (i == 0 || kept[i] != kept[i - 1])
      samples[(*n_kept)++] = samples[kept[i]];
  return end;
}

void
sg_samples_thin (GArray *samples, guint n_stretches)
{
  SgSample *all = (SgSample *) samples->data;
  double longest = samples->len > 0 ? (all[samples->len - 1].time - all[0].time) / n_stretches : 0;
  double length;
  guint n_kept = 0;

  if (!isnormal (longest))
    return;

  length = exp2 (logb (longest));
  for (guint i = 0; i < samples->len;)
    i = thin_stretch (all, samples->len, i, (floor (all[i].time / length) + 1) * length, &n_kept);
  g_array_set_size (samples, n_kept);
}
