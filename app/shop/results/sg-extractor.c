/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/results/sg-extractor.h"

static const SgResultReader *const kinds[] = { &sg_item_reader, &sg_table_reader,
                                               &sg_probing_reader };

typedef struct
{
  const SgResultReader *kind;
  gpointer data;
} Reader;

struct _SgExtractor
{
  SgResultSink sink;
  Reader readers[G_N_ELEMENTS (kinds)];
  guint n_readers;
  const SgDataItem *availability;
};

SgExtractor *
sg_extractor_new (const SgDevice *device, const SgDeviceConfig *config, const SgCurrent *current)
{
  SgExtractor *self = g_new0 (SgExtractor, 1);

  sg_result_sink_init (&self->sink, device, config, current);
  self->availability = sg_device_find_item_by_type (device, "AVAILABILITY");
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      Reader reader = { kinds[i], kinds[i]->new (&self->sink) };

      if (reader.data != NULL)
        self->readers[self->n_readers++] = reader;
    }

  return self;
}

void
sg_extractor_free (SgExtractor *self)
{
  for (guint i = 0; i < self->n_readers; i++)
    self->readers[i].kind->free (self->readers[i].data);
  sg_result_sink_clear (&self->sink);
  g_free (self);
}

SgResultSink *
sg_extractor_get_sink (SgExtractor *self)
{
  return &self->sink;
}

gboolean
sg_extractor_is_active (SgExtractor *self)
{
  return self->n_readers > 0;
}

void
sg_extractor_seed (SgExtractor *self, const SgObservation *observation)
{
  for (guint i = 0; i < self->n_readers; i++)
    self->readers[i].kind->seed (self->readers[i].data, observation);
}

static void
interrupt_readers (SgExtractor *self, SgBreak reason, const SgObservation *cause)
{
  for (guint i = 0; i < self->n_readers; i++)
    self->readers[i].kind->interrupt (self->readers[i].data, reason, cause);
}

void
sg_extractor_interrupt (SgExtractor *self, SgBreak reason)
{
  interrupt_readers (self, reason, NULL);
  sg_part_tracker_interrupt (self->sink.tracker, FALSE);
}

/* An adapter that never says it is available shows its going only by its results going too. */
static gboolean
loses_link (SgExtractor *self, const SgObservation *observation)
{
  if (observation->kind != SG_VALUE_UNAVAILABLE
      || sg_current_is_repeat (self->sink.current, observation))
    return FALSE;
  if (observation->item == self->availability)
    return TRUE;

  return (observation->item == self->sink.items[SG_RESULT_ITEM_ACTUAL_POINT]
          || observation->item->representation == SG_REPRESENTATION_TABLE)
         && sg_result_sink_get_text (&self->sink, self->availability, NULL) == NULL;
}

static gboolean
changes_execution (SgExtractor *self, const SgObservation *observation)
{
  return observation->item->category == SG_CATEGORY_EVENT
         && (observation->item == self->sink.program
             || g_str_equal (observation->item->type, "EXECUTION"))
         && !sg_current_is_repeat (self->sink.current, observation);
}

gboolean
sg_extractor_feed (SgExtractor *self, const SgObservation *observation)
{
  gboolean concerns = FALSE;

  if (self->n_readers == 0)
    return FALSE;

  if (loses_link (self, observation))
    {
      interrupt_readers (self, SG_BREAK_LINK, observation);
      concerns = TRUE;
    }
  else if (changes_execution (self, observation))
    {
      interrupt_readers (self, SG_BREAK_EXECUTION, observation);
      sg_part_tracker_interrupt (self->sink.tracker,
                                 sg_extractor_get_pending (self) != SG_PENDING_NONE);
      concerns = TRUE;
    }

  for (guint i = 0; i < self->n_readers; i++)
    concerns |= self->readers[i].kind->feed (self->readers[i].data, observation);

  return concerns;
}

static SgPending
get_pending (const Reader *reader)
{
  return reader->kind->get_pending != NULL ? reader->kind->get_pending (reader->data)
                                           : SG_PENDING_NONE;
}

SgPending
sg_extractor_get_pending (SgExtractor *self)
{
  SgPending surest = SG_PENDING_NONE;

  for (guint i = 0; i < self->n_readers; i++)
    {
      SgPending pending = get_pending (&self->readers[i]);

      if (pending != SG_PENDING_NONE && (surest == SG_PENDING_NONE || pending < surest))
        surest = pending;
    }

  return surest;
}

void
sg_extractor_finish (SgExtractor *self, SgPending least_sure)
{
  for (guint i = 0; i < self->n_readers; i++)
    {
      SgPending pending = get_pending (&self->readers[i]);

      if (pending != SG_PENDING_NONE && pending <= least_sure)
        self->readers[i].kind->finish (self->readers[i].data);
    }
}

GVariant *
sg_extractor_save (SgExtractor *self)
{
  GVariantBuilder builder;

  g_variant_builder_init (&builder, G_VARIANT_TYPE_VARDICT);
  if (self->n_readers > 0)
    g_variant_builder_add (&builder, "{sv}", "parts", sg_result_sink_save (&self->sink));
  for (guint i = 0; i < self->n_readers; i++)
    g_variant_builder_add (&builder, "{sv}", self->readers[i].kind->name,
                           self->readers[i].kind->save (self->readers[i].data));

  return g_variant_builder_end (&builder);
}

void
sg_extractor_restore (SgExtractor *self, GVariant *state)
{
  g_autoptr (GVariant) parts =
      g_variant_lookup_value (state, "parts", G_VARIANT_TYPE (SG_RESULT_SINK_STATE));

  if (parts != NULL)
    sg_result_sink_restore (&self->sink, parts);

  for (guint i = 0; i < self->n_readers; i++)
    {
      const SgResultReader *kind = self->readers[i].kind;
      g_autoptr (GVariant) own =
          g_variant_lookup_value (state, kind->name, G_VARIANT_TYPE (kind->state_type));

      if (own != NULL)
        kind->restore (self->readers[i].data, own);
    }
}
