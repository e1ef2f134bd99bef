/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-batch.h"

#include <math.h>
#include <string.h>

#include "base/sg-number.h"

#define FIRST_BLOCK_SIZE 512
#define MAX_BLOCK_SIZE   ((gsize) 64 * 1024)
#define FIRST_CAPACITY   16
/* Sequence numbers at least this dense are sorted by putting each in its slot. */
#define MAX_SLOTS_PER_OBSERVATION 8
#define SPACES                    " \t\r\n"

/* Texts and parts come from a few blocks, not from an allocation each. */
typedef struct
{
  SgBatch batch;
  guint capacity;
  GSList *blocks;
  char *free_space;
  gsize n_free;
  gsize block_size;
} Batch;

SgBatch *
sg_batch_new (SgDeviceModel *model)
{
  Batch *self;

  g_return_val_if_fail (model != NULL, NULL);

  self = g_atomic_rc_box_new0 (Batch);
  self->batch.model = sg_device_model_ref (model);
  self->batch.assets = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_asset_unref);
  self->block_size = FIRST_BLOCK_SIZE;
  return &self->batch;
}

SgBatch *
sg_batch_new_sized (SgDeviceModel *model, guint n_expected)
{
  SgBatch *self = sg_batch_new (model);

  self->observations = g_new (SgObservation, n_expected);
  ((Batch *) self)->capacity = n_expected;
  return self;
}

SgBatch *
sg_batch_ref (SgBatch *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
batch_clear (gpointer data)
{
  Batch *self = data;

  g_slist_free_full (self->blocks, g_free);
  g_free (self->batch.observations);
  g_ptr_array_unref (self->batch.assets);
  sg_device_model_unref (self->batch.model);
}

void
sg_batch_unref (SgBatch *self)
{
  g_atomic_rc_box_release_full (self, batch_clear);
}

gpointer
sg_batch_allocate (SgBatch *self, gsize size)
{
  Batch *batch = (Batch *) self;
  char *memory;

  size = (size / sizeof (double) + 1) * sizeof (double);
  if (size > batch->n_free)
    {
      batch->n_free = MAX (size, batch->block_size);
      batch->free_space = g_malloc (batch->n_free);
      batch->blocks = g_slist_prepend (batch->blocks, batch->free_space);
      batch->block_size = MIN (2 * batch->block_size, MAX_BLOCK_SIZE);
    }
  memory = batch->free_space;
  batch->free_space += size;
  batch->n_free -= size;
  return memory;
}

char *
sg_batch_copy_text (SgBatch *self, const char *text, gsize length)
{
  char *copy = sg_batch_allocate (self, length + 1);

  memcpy (copy, text, length);
  copy[length] = '\0';
  return copy;
}

/* Returns whether every word of the text is a number. */
static gboolean
read_series (SgBatch *self, SgObservation *observation, char *text)
{
  gboolean all_numbers = TRUE;
  guint n_values = 0;
  double *values;

  for (const char *word = text; *word != '\0'; word += strspn (word, SPACES), n_values++)
    word += strcspn (word, SPACES);
  values = sg_batch_allocate (self, n_values * sizeof *values);
  for (guint i = 0; i < n_values; i++)
    {
      char *end = text + strcspn (text, SPACES);
      char after = *end;

      *end = '\0';
      values[i] = sg_number_parse_or_nan (text);
      *end = after;
      all_numbers = all_numbers && !isnan (values[i]);
      text = end + strspn (end, SPACES);
    }
  observation->series.values = values;
  observation->series.n_values = n_values;
  observation->series.rate = observation->item->sample_rate;
  return all_numbers;
}

static SgValueKind
read_value (SgBatch *self, SgObservation *observation, char *text)
{
  const SgDataItem *item = observation->item;
  SgObservation vector;

  if (g_ascii_toupper (text[0]) == 'U' && g_ascii_strcasecmp (text, SG_UNAVAILABLE) == 0)
    return SG_VALUE_UNAVAILABLE;
  if (item->representation == SG_REPRESENTATION_TIME_SERIES)
    {
      /* Agent 1.4 leaves an unavailable time series empty. */
      if (text[0] == '\0')
        return SG_VALUE_UNAVAILABLE;
      read_series (self, observation, text);
      return SG_VALUE_TIME_SERIES;
    }

  observation->number = sg_number_parse_or_nan (text);
  if (item->category != SG_CATEGORY_SAMPLE || text[0] == '\0')
    return SG_VALUE_TEXT;
  if (!isnan (observation->number))
    return SG_VALUE_NUMBER;
  vector = *observation;
  if (!read_series (self, &vector, text))
    return SG_VALUE_TEXT;
  observation->series = vector.series;
  return SG_VALUE_VECTOR;
}

SgObservation *
sg_batch_add (SgBatch *self,
              const SgDataItem *item,
              guint64 sequence,
              gint64 time,
              const char *text)
{
  Batch *batch = (Batch *) self;
  SgObservation *observation;
  gsize length;
  char *copy;

  g_return_val_if_fail (self != NULL && item != NULL && text != NULL, NULL);

  if (self->n_observations == batch->capacity)
    {
      batch->capacity = MAX (2 * batch->capacity, FIRST_CAPACITY);
      self->observations = g_renew (SgObservation, self->observations, batch->capacity);
    }
  while (g_ascii_isspace (*text))
    text++;
  length = strlen (text);
  while (length > 0 && g_ascii_isspace (text[length - 1]))
    length--;
  copy = sg_batch_copy_text (self, text, length);

  observation = &self->observations[self->n_observations++];
  *observation = (SgObservation){
    .item = item, .sequence = sequence, .time = time, .text = copy, .number = NAN, .asset = { NULL }
  };
  observation->kind = read_value (self, observation, copy);
  if (observation->kind == SG_VALUE_UNAVAILABLE)
    observation->text = SG_UNAVAILABLE;
  return observation;
}

/* Moves each observation once, following the cycles of the order. It uses the order up. */
static void
rearrange (SgObservation *observations, guint *order, guint n_observations)
{
  for (guint start = 0; start < n_observations; start++)
    {
      SgObservation first = observations[start];

      for (guint to = start; order[to] != to;)
        {
          guint from = order[to];

          observations[to] = from != start ? observations[from] : first;
          order[to] = to;
          to = from;
        }
    }
}

/* Fails, changing nothing, when a sequence number occurs twice. */
static gboolean
sort_by_slot (SgBatch *self, guint64 lowest, gsize n_slots)
{
  g_autofree guint *slots = g_new0 (guint, n_slots); /* one more than the index, or 0 */
  guint n_sorted = 0;

  for (guint i = 0; i < self->n_observations; i++)
    {
      guint *slot = &slots[self->observations[i].sequence - lowest];

      if (*slot != 0)
        return FALSE;
      *slot = i + 1;
    }
  for (gsize i = 0; i < n_slots; i++)
    if (slots[i] != 0)
      slots[n_sorted++] = slots[i] - 1;
  rearrange (self->observations, slots, n_sorted);
  return TRUE;
}

static int
compare_sequences (gconstpointer a, gconstpointer b)
{
  guint64 first = ((const SgObservation *) a)->sequence;
  guint64 second = ((const SgObservation *) b)->sequence;

  return (first > second) - (first < second);
}

void
sg_batch_sort (SgBatch *self)
{
  g_autoptr (GArray) sorted = NULL;
  guint64 lowest = G_MAXUINT64;
  guint64 highest = 0;
  gboolean in_order = TRUE;

  g_return_if_fail (self != NULL);

  for (guint i = 0; i < self->n_observations; i++)
    {
      guint64 sequence = self->observations[i].sequence;

      in_order = in_order && sequence >= highest;
      lowest = MIN (lowest, sequence);
      highest = MAX (highest, sequence);
    }
  if (in_order)
    return;
  if ((highest - lowest) / MAX_SLOTS_PER_OBSERVATION < self->n_observations
      && sort_by_slot (self, lowest, highest - lowest + 1))
    return;

  /* Unlike qsort, this keeps equal numbers in the document's order. */
  sorted = g_array_sized_new (FALSE, FALSE, sizeof (SgObservation), self->n_observations);
  g_array_append_vals (sorted, self->observations, self->n_observations);
  g_array_sort (sorted, compare_sequences);
  memcpy (self->observations, sorted->data, self->n_observations * sizeof (SgObservation));
}

void
sg_batch_keep_range (SgBatch *self, guint64 first, guint64 end)
{
  guint n_before = 0;

  g_return_if_fail (self != NULL);

  while (self->n_observations > 0 && self->observations[self->n_observations - 1].sequence >= end)
    self->n_observations--;
  while (n_before < self->n_observations && self->observations[n_before].sequence < first)
    n_before++;
  if (n_before == 0)
    return;
  self->n_observations -= n_before;
  memmove (self->observations, self->observations + n_before,
           self->n_observations * sizeof (SgObservation));
}
