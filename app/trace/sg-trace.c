/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/sg-trace.h"

#include <math.h>

/* A span on level n of the pyramid covers 8^(n+1) samples. Only complete spans are stored. */
#define FAN_OUT_BITS 3
#define FAN_OUT      (1u << FAN_OUT_BITS)
#define N_LEVELS     8

/* Text such as a program's blocks has no end of distinct values. */
#define MAX_STATES 1024

struct _SgTrace
{
  GMutex mutex;
  GArray *samples;
  GArray *levels[N_LEVELS];
  GPtrArray *states;
  guint full_capacity;
  guint capacity;
};

static const SgSample no_sample = { NAN, NAN };

SgTrace *
sg_trace_new_bounded (guint capacity)
{
  SgTrace *self = g_atomic_rc_box_new0 (SgTrace);

  g_mutex_init (&self->mutex);
  self->samples = g_array_new (FALSE, FALSE, sizeof (SgSample));
  for (guint level = 0; level < N_LEVELS; level++)
    self->levels[level] = g_array_new (FALSE, FALSE, sizeof (SgTraceSpan));
  self->states = g_ptr_array_new_with_free_func (g_free);
  self->capacity = self->full_capacity = MAX (capacity, FAN_OUT);
  return self;
}

SgTrace *
sg_trace_new (void)
{
  return sg_trace_new_bounded (G_MAXUINT);
}

SgTrace *
sg_trace_ref (SgTrace *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
destroy_trace (gpointer data)
{
  SgTrace *self = data;

  for (guint level = 0; level < N_LEVELS; level++)
    g_array_unref (self->levels[level]);
  g_array_unref (self->samples);
  g_ptr_array_unref (self->states);
  g_mutex_clear (&self->mutex);
}

void
sg_trace_unref (SgTrace *self)
{
  g_atomic_rc_box_release_full (self, destroy_trace);
}

static inline SgSample
get_sample (SgTrace *self, guint index)
{
  return index < self->samples->len ? g_array_index (self->samples, SgSample, index) : no_sample;
}

/* Level -1 is the samples themselves. */
static inline SgTraceSpan
get_span (SgTrace *self, int level, guint index)
{
  SgSample sample;

  if (level >= 0)
    return g_array_index (self->levels[level], SgTraceSpan, index);

  sample = g_array_index (self->samples, SgSample, index);
  return (SgTraceSpan){
    .first_time = sample.time,
    .last_time = sample.time,
    .first = sample.value,
    .last = sample.value,
    .min = isnan (sample.value) ? INFINITY : sample.value,
    .max = isnan (sample.value) ? -INFINITY : sample.value,
  };
}

static inline void
extend_span (SgTraceSpan *span, const SgTraceSpan *next)
{
  span->last_time = next->last_time;
  span->last = next->last;
  span->min = MIN (span->min, next->min);
  span->max = MAX (span->max, next->max);
}

static void
complete_spans (SgTrace *self)
{
  guint n_below = self->samples->len;

  for (int level = 0; level < N_LEVELS && self->levels[level]->len < n_below / FAN_OUT; level++)
    {
      for (guint index = self->levels[level]->len; index < n_below / FAN_OUT; index++)
        {
          SgTraceSpan span = get_span (self, level - 1, index * FAN_OUT);

          for (guint i = 1; i < FAN_OUT; i++)
            {
              SgTraceSpan next = get_span (self, level - 1, index * FAN_OUT + i);

              extend_span (&span, &next);
            }
          g_array_append_val (self->levels[level], span);
        }
      n_below /= FAN_OUT;
    }
}

SgTrace *
sg_trace_new_take (GArray *samples)
{
  SgTrace *self = sg_trace_new ();
  SgSample *all = (SgSample *) samples->data;
  double latest = -INFINITY;
  guint n_kept = 0;

  for (guint i = 0; i < samples->len; i++)
    if (isfinite (all[i].time))
      {
        latest = MAX (latest, all[i].time);
        all[n_kept++] = (SgSample){ latest, isfinite (all[i].value) ? all[i].value : NAN };
      }

  g_array_unref (self->samples);
  self->samples = g_array_set_size (samples, n_kept);
  complete_spans (self);
  return self;
}

static void
drop_oldest (SgTrace *self, guint count)
{
  g_array_remove_range (self->samples, 0, count);
  for (guint level = 0; level < N_LEVELS; level++)
    g_array_set_size (self->levels[level], 0);
}

/* An array never gives memory back, so the samples that stay move to new ones. */
static void
keep_newest (SgTrace *self, guint count)
{
  g_autoptr (GArray) old = self->samples;

  self->samples = g_array_new (FALSE, FALSE, sizeof (SgSample));
  g_array_append_vals (self->samples, &g_array_index (old, SgSample, old->len - count), count);
  for (guint level = 0; level < N_LEVELS; level++)
    g_free (g_array_steal (self->levels[level], NULL));
  complete_spans (self);
}

void
sg_trace_set_share (SgTrace *self, double share)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  g_return_if_fail (share > 0 && share <= 1);

  self->capacity = MAX ((guint) (share * self->full_capacity), FAN_OUT);
  if (self->samples->len > self->capacity)
    keep_newest (self, self->capacity);
}

static void
append_sample (SgTrace *self, double time, double value)
{
  SgSample sample = { fmax (time, get_sample (self, self->samples->len - 1).time),
                      isfinite (value) ? value : NAN };

  if (!isfinite (time))
    return;

  if (self->samples->len >= self->capacity)
    drop_oldest (self, self->capacity / 4);
  g_array_append_val (self->samples, sample);
  complete_spans (self);
}

void
sg_trace_append (SgTrace *self, double time, double value)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  append_sample (self, time, value);
}

void
sg_trace_append_state (SgTrace *self, double time, const char *state)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  guint index = self->states->len;

  if (state != NULL && !g_ptr_array_find_with_equal_func (self->states, state, g_str_equal, &index)
      && index < MAX_STATES)
    g_ptr_array_add (self->states, g_strdup (state));
  append_sample (self, time, index < self->states->len ? (double) index : NAN);
}

void
sg_trace_clear (SgTrace *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  drop_oldest (self, self->samples->len);
}

const char *
sg_trace_get_state_name (SgTrace *self, double value)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return value >= 0 && value < self->states->len ? self->states->pdata[(guint) value] : NULL;
}

guint
sg_trace_get_length (SgTrace *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return self->samples->len;
}

SgSample
sg_trace_get (SgTrace *self, guint index)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return get_sample (self, index);
}

SgSample
sg_trace_get_last (SgTrace *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return get_sample (self, self->samples->len - 1);
}

static guint
count_until (SgTrace *self, double time)
{
  guint low = 0;
  guint high = self->samples->len;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (get_sample (self, middle).time <= time)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

/* The first sample at that very time, or else the last one before it. */
static guint
find_in_force (SgTrace *self, double time)
{
  guint n_before = count_until (self, nextafter (time, -INFINITY));

  return n_before == 0 || get_sample (self, n_before).time == time ? n_before : n_before - 1;
}

guint
sg_trace_count_until (SgTrace *self, double time)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return count_until (self, time);
}

double
sg_trace_get_value_at (SgTrace *self, double time)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return get_sample (self, count_until (self, time) - 1).value;
}

double
sg_trace_interpolate (SgTrace *self, double time)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  guint index = count_until (self, time);
  SgSample before = get_sample (self, index - 1);
  SgSample after = get_sample (self, index);

  if (isnan (after.value))
    return before.value;
  return before.value
         + (after.value - before.value) * (time - before.time) / (after.time - before.time);
}

SgTrace *
sg_trace_copy (SgTrace *self, double from, double to)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  SgTrace *copy = sg_trace_new ();
  guint first = find_in_force (self, from);
  guint end = count_until (self, to);

  if (first < end)
    g_array_append_vals (copy->samples, &g_array_index (self->samples, SgSample, first),
                         end - first);
  for (guint i = 0; i < self->states->len; i++)
    g_ptr_array_add (copy->states, g_strdup (self->states->pdata[i]));
  complete_spans (copy);
  return copy;
}

/* The largest stored span that starts at *index, ends by end and lasts no longer than resolution.
 * Moves *index past it. */
static inline SgTraceSpan
take_span (SgTrace *self, guint *index, guint end, double resolution)
{
  int level = -1;
  guint shift = 0;

  for (; level + 1 < N_LEVELS; level++, shift += FAN_OUT_BITS)
    {
      guint size = FAN_OUT << shift;
      const SgTraceSpan *larger;

      if ((*index & (size - 1)) != 0 || end - *index < size)
        break;
      larger =
          &g_array_index (self->levels[level + 1], SgTraceSpan, *index >> (shift + FAN_OUT_BITS));
      if (larger->last_time - larger->first_time > resolution)
        break;
    }

  *index += 1u << shift;
  return get_span (self, level, (*index >> shift) - 1);
}

gboolean
sg_trace_get_range (SgTrace *self, double from, double to, double *min, double *max)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  SgTraceSpan whole = { .min = INFINITY, .max = -INFINITY };
  guint end = count_until (self, to);

  for (guint index = find_in_force (self, from); index < end;)
    {
      SgTraceSpan span = take_span (self, &index, end, INFINITY);

      extend_span (&whole, &span);
    }

  if (whole.min > whole.max)
    return FALSE;
  *min = whole.min;
  *max = whole.max;
  return TRUE;
}

GArray *
sg_trace_summarize (SgTrace *self, double from, double to, double resolution)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);
  GArray *spans = g_array_new (FALSE, FALSE, sizeof (SgTraceSpan));
  guint end = MIN (count_until (self, to) + 1, self->samples->len);
  guint index = find_in_force (self, from);
  SgTraceSpan open;

  if (index >= end)
    return spans;

  open = take_span (self, &index, end, resolution);
  while (index < end)
    {
      SgTraceSpan span = take_span (self, &index, end, resolution);

      if (span.last_time - open.first_time <= resolution)
        extend_span (&open, &span);
      else
        {
          g_array_append_val (spans, open);
          open = span;
        }
    }
  return g_array_append_val (spans, open);
}
