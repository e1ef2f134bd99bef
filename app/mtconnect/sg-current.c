/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-current.h"

#include <string.h>

/* A source that never clears anything must not fill the memory. The oldest give way. */
#define MAX_ACTIVE_CONDITIONS 256
#define MAX_SET_ENTRIES       16384

struct _SgCurrent
{
  SgDeviceModel *model;
  GPtrArray **states; /* of SgObservation, by item index */
};

static gboolean
is_set (const SgObservation *observation)
{
  return observation->kind == SG_VALUE_DATA_SET || observation->kind == SG_VALUE_TABLE;
}

static gboolean
is_active (const SgObservation *observation)
{
  return observation->kind == SG_VALUE_CONDITION
         && observation->condition->level != SG_CONDITION_NORMAL;
}

static gboolean
knows_item (const SgCurrent *self, const SgDataItem *item)
{
  return item->index < sg_device_model_get_n_items (self->model)
         && sg_device_model_get_item (self->model, item->index) == item;
}

SgCurrent *
sg_current_new (SgDeviceModel *model)
{
  SgCurrent *self;
  guint n_items;

  g_return_val_if_fail (model != NULL, NULL);

  n_items = sg_device_model_get_n_items (model);
  self = g_new0 (SgCurrent, 1);
  self->model = sg_device_model_ref (model);
  self->states = g_new (GPtrArray *, n_items);
  for (guint i = 0; i < n_items; i++)
    self->states[i] = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_observation_free);
  return self;
}

SgCurrent *
sg_current_copy (const SgCurrent *self)
{
  SgCurrent *copy;

  g_return_val_if_fail (self != NULL, NULL);

  copy = sg_current_new (self->model);
  for (guint i = 0; i < sg_device_model_get_n_items (self->model); i++)
    for (guint j = 0; j < self->states[i]->len; j++)
      g_ptr_array_add (copy->states[i],
                       sg_observation_copy (g_ptr_array_index (self->states[i], j)));
  return copy;
}

void
sg_current_free (SgCurrent *self)
{
  if (self == NULL)
    return;
  for (guint i = 0; i < sg_device_model_get_n_items (self->model); i++)
    g_ptr_array_unref (self->states[i]);
  g_free (self->states);
  sg_device_model_unref (self->model);
  g_free (self);
}

/* The observation, with the entries of the whole set in place of its own. */
static SgObservation *
merge_set (const SgObservation *before, const SgObservation *change)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (SgEntry));
  g_autoptr (GHashTable) changes = g_hash_table_new (g_str_hash, g_str_equal);
  guint n_before =
      before != NULL && is_set (before) && change->set.reset == NULL ? before->set.n_entries : 0;
  SgObservation merged = *change;

  for (guint i = 0; i < change->set.n_entries; i++)
    g_hash_table_insert (changes, (gpointer) change->set.entries[i].key,
                         (gpointer) &change->set.entries[i]);
  for (guint i = 0; i < n_before + change->set.n_entries; i++)
    {
      const SgEntry *entry =
          i < n_before ? &before->set.entries[i] : &change->set.entries[i - n_before];
      gpointer newer = NULL;

      if (g_hash_table_steal_extended (changes, entry->key, NULL, &newer))
        entry = newer;
      else if (i >= n_before)
        continue;
      if (!entry->removed)
        g_array_append_vals (entries, entry, 1);
    }
  if (entries->len > MAX_SET_ENTRIES)
    g_array_remove_range (entries, 0, entries->len - MAX_SET_ENTRIES);

  merged.set.entries = (const SgEntry *) (gpointer) entries->data;
  merged.set.n_entries = entries->len;
  merged.set.reset = NULL;
  return sg_observation_copy (&merged);
}

static const SgObservation *
find_active (const GPtrArray *state, const char *id, guint *position)
{
  for (*position = 0; *position < state->len; ++*position)
    {
      const SgObservation *held = g_ptr_array_index (state, *position);

      if (is_active (held) && g_strcmp0 (held->condition->id, id) == 0)
        return held;
    }
  return NULL;
}

static void
apply_condition (GPtrArray *state, const SgObservation *observation)
{
  gboolean clears_all = !is_active (observation) && observation->condition->id == NULL;
  SgObservation *copy = sg_observation_copy (observation);
  guint position;

  if (clears_all || (state->len > 0 && !is_active (g_ptr_array_index (state, 0))))
    g_ptr_array_set_size (state, 0);
  else if (find_active (state, copy->condition->id, &position) != NULL)
    g_ptr_array_remove_index (state, position);

  if (!is_active (copy) && state->len > 0)
    {
      sg_observation_free (copy);
      return;
    }
  if (state->len == MAX_ACTIVE_CONDITIONS)
    g_ptr_array_remove_index (state, 0);
  g_ptr_array_add (state, copy);
}

void
sg_current_apply (SgCurrent *self, const SgObservation *observation)
{
  GPtrArray *state;
  SgObservation *copy;

  g_return_if_fail (self != NULL && observation != NULL);
  g_return_if_fail (knows_item (self, observation->item));

  state = self->states[observation->item->index];
  if (observation->kind == SG_VALUE_CONDITION)
    {
      apply_condition (state, observation);
      return;
    }
  if (is_set (observation))
    copy = merge_set (sg_current_get (self, observation->item, 0), observation);
  else
    copy = sg_observation_copy (observation);
  if (state->len == 1)
    {
      sg_observation_free (g_ptr_array_index (state, 0));
      g_ptr_array_index (state, 0) = copy;
      return;
    }
  g_ptr_array_set_size (state, 0);
  g_ptr_array_add (state, copy);
}

static gboolean
same_value (const SgObservation *a, const SgObservation *b)
{
  g_autofree char *a_text = sg_observation_format_value (a);
  g_autofree char *b_text = sg_observation_format_value (b);

  return strcmp (a_text, b_text) == 0;
}

static gboolean
condition_repeats (const GPtrArray *state, const SgObservation *observation)
{
  guint position;
  const SgObservation *held = find_active (state, observation->condition->id, &position);

  if (is_active (observation))
    return held != NULL && same_value (held, observation);
  if (observation->condition->id != NULL)
    return held == NULL;
  return !is_active (g_ptr_array_index (state, 0));
}

gboolean
sg_current_is_repeat (const SgCurrent *self, const SgObservation *observation)
{
  const SgObservation *last;

  g_return_val_if_fail (self != NULL && observation != NULL, FALSE);

  last = sg_current_get (self, observation->item, 0);
  if (last == NULL || last->kind != observation->kind)
    return FALSE;
  if (observation->kind == SG_VALUE_CONDITION)
    return condition_repeats (self->states[observation->item->index], observation);
  if (observation->kind == SG_VALUE_NUMBER)
    return last->number == observation->number;
  if (is_set (observation))
    {
      g_autoptr (SgObservation) merged = merge_set (last, observation);

      return observation->set.reset == NULL && same_value (last, merged);
    }
  return strcmp (last->text, observation->text) == 0;
}

guint
sg_current_count (const SgCurrent *self, const SgDataItem *item)
{
  g_return_val_if_fail (self != NULL && item != NULL, 0);
  g_return_val_if_fail (knows_item (self, item), 0);

  return self->states[item->index]->len;
}

const SgObservation *
sg_current_get (const SgCurrent *self, const SgDataItem *item, guint index)
{
  return index < sg_current_count (self, item)
             ? g_ptr_array_index (self->states[item->index], index)
             : NULL;
}
