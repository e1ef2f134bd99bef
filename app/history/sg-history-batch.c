/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-batch-private.h"

static void
state_change_clear (gpointer data)
{
  SgStateChange *change = data;

  g_free (change->device);
}

SgHistoryBatch *
sg_history_batch_new (const char *agent)
{
  SgHistoryBatch *self = g_new0 (SgHistoryBatch, 1);

  self->agent = g_strdup (agent);
  self->created = g_get_real_time ();
  self->results = sg_result_array_new ();
  self->features = sg_measured_feature_array_new ();
  self->acknowledged = g_ptr_array_new_with_free_func (g_free);
  self->observations = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_batch_unref);
  self->gaps = g_array_new (FALSE, FALSE, sizeof (SgGap));
  self->states = g_array_new (FALSE, FALSE, sizeof (SgStateChange));
  g_array_set_clear_func (self->states, state_change_clear);

  return self;
}

void
sg_history_batch_free (SgHistoryBatch *self)
{
  g_free (self->agent);
  g_ptr_array_unref (self->results);
  g_ptr_array_unref (self->features);
  g_ptr_array_unref (self->acknowledged);
  g_ptr_array_unref (self->observations);
  g_array_unref (self->gaps);
  g_array_unref (self->states);
  g_clear_pointer (&self->state, g_bytes_unref);
  g_free (self);
}

void
sg_history_batch_add_result (SgHistoryBatch *self, SgResult *result)
{
  g_return_if_fail (self != NULL);
  g_return_if_fail (result != NULL && result->key != NULL);

  g_ptr_array_add (self->results, sg_result_ref (result));
}

void
sg_history_batch_add_feature (SgHistoryBatch *self, SgMeasuredFeature *feature)
{
  g_return_if_fail (self != NULL);
  g_return_if_fail (feature != NULL && feature->key != NULL);

  g_ptr_array_add (self->features, sg_measured_feature_ref (feature));
}

void
sg_history_batch_add_state (SgHistoryBatch *self,
                            const char *device,
                            gint64 time,
                            SgDeviceState state)
{
  g_return_if_fail (self != NULL);
  g_return_if_fail (device != NULL);

  SgStateChange change = { g_strdup (device), time, state };

  g_array_append_val (self->states, change);
}

void
sg_history_batch_add_acknowledgement (SgHistoryBatch *self, const char *result_key)
{
  g_return_if_fail (self != NULL);
  g_return_if_fail (result_key != NULL);

  g_ptr_array_add (self->acknowledged, g_strdup (result_key));
}

void
sg_history_batch_add_observations (SgHistoryBatch *self, SgBatch *observations)
{
  g_return_if_fail (self != NULL && self->agent != NULL);
  g_return_if_fail (observations != NULL);

  g_ptr_array_add (self->observations, sg_batch_ref (observations));
}

void
sg_history_batch_add_gap (SgHistoryBatch *self, const SgGap *gap)
{
  g_return_if_fail (self != NULL && self->agent != NULL);
  g_return_if_fail (gap != NULL);

  g_array_append_vals (self->gaps, gap, 1);
}

void
sg_history_batch_set_cursor (SgHistoryBatch *self, const SgCursor *cursor, GBytes *state)
{
  g_return_if_fail (self != NULL && self->agent != NULL);
  g_return_if_fail (cursor != NULL);

  g_autoptr (GBytes) earlier = self->state;

  self->has_cursor = TRUE;
  self->cursor = *cursor;
  self->state = state != NULL ? g_bytes_ref (state) : NULL;
}

gsize
sg_history_batch_count_observations (const SgHistoryBatch *self)
{
  gsize count = 0;

  for (guint i = 0; i < self->observations->len; i++)
    count += ((const SgBatch *) self->observations->pdata[i])->n_observations;

  return count;
}

/* Adds a gap, or lengthens the last one if both are what could not be stored. */
static void
extend_gaps (SgHistoryBatch *self, const SgGap *gap)
{
  SgGap *last =
      self->gaps->len > 0 ? &g_array_index (self->gaps, SgGap, self->gaps->len - 1) : NULL;

  if (last == NULL || last->reason != SG_GAP_NOT_STORED || gap->reason != SG_GAP_NOT_STORED
      || last->instance_id != gap->instance_id)
    {
      g_array_append_vals (self->gaps, gap, 1);
      return;
    }

  last->from_time = MIN (last->from_time, gap->from_time);
  last->to_time = MAX (last->to_time, gap->to_time);
  last->from_sequence = MIN (last->from_sequence, gap->from_sequence);
  last->to_sequence = MAX (last->to_sequence, gap->to_sequence);
}

void
sg_history_batch_drop_observations (SgHistoryBatch *self)
{
  for (guint i = 0; i < self->observations->len; i++)
    {
      const SgBatch *lost = self->observations->pdata[i];

      if (lost->n_observations == 0)
        continue;

      const SgObservation *first = &lost->observations[0];
      const SgObservation *last = &lost->observations[lost->n_observations - 1];

      extend_gaps (self, &(SgGap){ .reason = SG_GAP_NOT_STORED,
                                   .from_time = MIN (first->time, last->time),
                                   .to_time = MAX (first->time, last->time),
                                   .instance_id = lost->cursor.instance_id,
                                   .from_sequence = first->sequence,
                                   .to_sequence = last->sequence });
    }

  g_ptr_array_set_size (self->observations, 0);
}

static void
move_all (GPtrArray *from, GPtrArray *to)
{
  gsize length;
  g_autofree gpointer *moved = g_ptr_array_steal (from, &length);

  for (gsize i = 0; i < length; i++)
    g_ptr_array_add (to, moved[i]);
}

gboolean
sg_history_batch_absorb (SgHistoryBatch *self, SgHistoryBatch *later)
{
  /* Any other gap may begin a new numbering, which goes by when its batch was made. */
  for (guint i = 0; i < later->gaps->len; i++)
    if (g_array_index (later->gaps, SgGap, i).reason != SG_GAP_NOT_STORED)
      return FALSE;

  move_all (later->results, self->results);
  move_all (later->features, self->features);
  move_all (later->acknowledged, self->acknowledged);

  for (guint i = 0; i < later->gaps->len; i++)
    extend_gaps (self, &g_array_index (later->gaps, SgGap, i));

  for (guint i = 0; i < later->states->len; i++)
    {
      const SgStateChange *change = &g_array_index (later->states, SgStateChange, i);

      sg_history_batch_add_state (self, change->device, change->time, change->state);
    }

  if (later->has_cursor)
    sg_history_batch_set_cursor (self, &later->cursor, later->state);

  return TRUE;
}
