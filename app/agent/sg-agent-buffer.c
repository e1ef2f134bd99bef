/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-agent-buffer.h"

#include "mtconnect/sg-batch.h"

struct _SgAgentBuffer
{
  SgObservation **ring;
  guint size;
  guint64 first;
  guint64 next;
  SgCurrent *before_first;
  SgCurrent *latest;
};

SgAgentBuffer *
sg_agent_buffer_new (SgDeviceModel *model, guint size, gint64 start_time)
{
  g_autoptr (SgBatch) batch = sg_batch_new (model);
  SgAgentBuffer *self = g_new0 (SgAgentBuffer, 1);

  self->ring = g_new0 (SgObservation *, size);
  self->size = size;
  self->first = self->next = 1;
  self->before_first = sg_current_new (model);
  self->latest = sg_current_new (model);
  for (guint i = 0; i < sg_device_model_get_n_items (model); i++)
    {
      const SgDataItem *item = sg_device_model_get_item (model, i);
      gboolean is_constant = item->constant != NULL && item->category != SG_CATEGORY_CONDITION;

      sg_agent_buffer_add (self, sg_batch_add (batch, item, 0, start_time,
                                               is_constant ? item->constant : SG_UNAVAILABLE));
    }
  return self;
}

void
sg_agent_buffer_free (SgAgentBuffer *self)
{
  if (self == NULL)
    return;
  for (guint64 sequence = self->first; sequence < self->next; sequence++)
    sg_observation_free (self->ring[sequence % self->size]);
  g_free (self->ring);
  sg_current_free (self->before_first);
  sg_current_free (self->latest);
  g_free (self);
}

/* The schema allows a sample only numbers, and a condition only its levels. */
static gboolean
fits_item (const SgObservation *observation)
{
  const SgDataItem *item = observation->item;

  return observation->kind != SG_VALUE_TEXT
         || (item->category == SG_CATEGORY_EVENT
             && item->representation == SG_REPRESENTATION_VALUE);
}

void
sg_agent_buffer_add (SgAgentBuffer *self, const SgObservation *observation)
{
  SgObservation numbered = *observation;
  SgObservation **slot = &self->ring[self->next % self->size];
  gboolean may_repeat;

  if (!fits_item (observation))
    {
      numbered.kind = SG_VALUE_UNAVAILABLE;
      numbered.text = SG_UNAVAILABLE;
    }
  may_repeat = numbered.kind == SG_VALUE_TIME_SERIES
               || (numbered.item->discrete && numbered.kind != SG_VALUE_UNAVAILABLE)
               || (numbered.kind == SG_VALUE_TEXT && numbered.asset.type != NULL);
  if (!may_repeat && sg_current_is_repeat (self->latest, &numbered))
    return;

  if (*slot != NULL)
    {
      sg_current_apply (self->before_first, *slot);
      sg_observation_free (*slot);
      self->first++;
    }
  numbered.sequence = self->next++;
  *slot = sg_observation_copy (&numbered);
  sg_current_apply (self->latest, &numbered);
}

guint
sg_agent_buffer_get_size (const SgAgentBuffer *self)
{
  return self->size;
}

guint64
sg_agent_buffer_get_first (const SgAgentBuffer *self)
{
  return self->first;
}

guint64
sg_agent_buffer_get_next (const SgAgentBuffer *self)
{
  return self->next;
}

const SgObservation *
sg_agent_buffer_get (const SgAgentBuffer *self, guint64 sequence)
{
  g_return_val_if_fail (sequence >= self->first && sequence < self->next, NULL);

  return self->ring[sequence % self->size];
}

SgCurrent *
sg_agent_buffer_get_state (const SgAgentBuffer *self, guint64 sequence)
{
  SgCurrent *state;

  if (sequence + 1 == self->next)
    return sg_current_copy (self->latest);
  state = sg_current_copy (self->before_first);
  for (guint64 applied = self->first; applied <= sequence; applied++)
    sg_current_apply (state, sg_agent_buffer_get (self, applied));
  return state;
}
