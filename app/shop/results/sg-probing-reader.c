/* SPDX-License-Identifier: GPL-3.0-or-later */

/* After Michaloski and others: see the cycle in the Block item, take its parameters, wait for the
 * next block, and read the value that the cycle has left behind. */

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "quality/sg-vocabulary.h"
#include "shop/results/sg-probing-source.h"
#include "shop/results/sg-result-reader.h"

/* Adapters read the block and the variables in turns, so the value may follow the next block. */
#define LONGEST_LAG G_TIME_SPAN_SECOND

typedef struct
{
  SgResultSink *sink;
  const char *cycle;
  SgProbingSource sources[SG_N_PROBING_FIELDS];
  const SgDataItem *items[SG_N_PROBING_FIELDS];
  const SgDataItem *block_item;

  /* The cycle that the machine is in. */
  char *block;
  SgResultOrigin block_origin;
  gboolean has_new_value;

  /* The cycle that it has left, until its value has been read. */
  gboolean is_ending;
  char *texts[SG_N_PROBING_FIELDS];
  SgResultOrigin origin;
  gboolean ended_with_value;
} Reader;

static void
forget_ending (Reader *self)
{
  self->is_ending = FALSE;
  for (SgProbingField field = 0; field < SG_N_PROBING_FIELDS; field++)
    g_clear_pointer (&self->texts[field], g_free);
}

static void
reader_free (gpointer data)
{
  Reader *self = data;

  for (SgProbingField field = 0; field < SG_N_PROBING_FIELDS; field++)
    sg_probing_source_clear (&self->sources[field]);
  forget_ending (self);
  g_free (self->block);
  g_free (self);
}

/* Returns the name of a data item that the device lacks, or NULL. */
static const char *
find_items (Reader *self)
{
  const SgResultSink *sink = self->sink;

  for (SgProbingField field = 0; field < SG_N_PROBING_FIELDS; field++)
    {
      sg_probing_source_parse (&self->sources[field], sink->config->probing.sources[field]);
      if (self->sources[field].kind != SG_PROBING_SOURCE_ITEM)
        continue;

      self->items[field] = sg_device_find_item (sink->device, self->sources[field].name);
      if (self->items[field] == NULL)
        return self->sources[field].name;
    }

  self->block_item = sg_device_find_item_by_type (sink->device, "BLOCK");
  return self->block_item == NULL ? "Block" : NULL;
}

static gpointer
reader_new (SgResultSink *sink)
{
  g_autoptr (GError) error = NULL;
  const char *missing;
  Reader *self;

  if (sg_text_is_empty (sink->config->probing.cycle))
    return NULL;
  if (!sg_probing_rule_validate (&sink->config->probing, &error))
    {
      sg_result_sink_warn (sink, _ ("The probing rule is not used. %s."), error->message);
      return NULL;
    }

  self = g_new0 (Reader, 1);
  self->sink = sink;
  self->cycle = sink->config->probing.cycle;
  missing = find_items (self);
  if (missing == NULL)
    return self;

  sg_result_sink_warn (
      sink, _ ("The probing rule is not used, because there is no data item “%s”."), missing);
  reader_free (self);
  return NULL;
}

static char *
dup_field (Reader *self, SgProbingField field)
{
  const SgProbingSource *source = &self->sources[field];

  if (source->kind == SG_PROBING_SOURCE_ITEM)
    return g_strdup (sg_result_sink_get_text (self->sink, self->items[field], source->key));
  if (source->kind == SG_PROBING_SOURCE_CONSTANT || source->kind == SG_PROBING_SOURCE_NONE)
    return g_strdup (source->name);

  return sg_probing_source_dup_from_block (source, self->block, self->cycle);
}

static double
get_number (Reader *self, SgProbingField field, SgResult *result)
{
  const char *text = self->texts[field];
  g_autofree char *remark = NULL;
  double number = NAN;

  if (text == NULL || sg_number_parse_typed (text, &number))
    return number;

  remark = g_strdup_printf (_ ("“%s” is not a number."), text);
  sg_result_add_remark (result, remark);
  return NAN;
}

static void
finish (gpointer data)
{
  Reader *self = data;
  SgResult *result;
  double plus;
  double minus;

  if (!self->is_ending)
    return;

  result = sg_result_new ();
  g_free (self->texts[SG_PROBING_ACTUAL]);
  self->texts[SG_PROBING_ACTUAL] = dup_field (self, SG_PROBING_ACTUAL);
  result->actual = get_number (self, SG_PROBING_ACTUAL, result);
  result->nominal = get_number (self, SG_PROBING_NOMINAL, result);
  plus = get_number (self, SG_PROBING_PLUS_TOLERANCE, result);
  minus = get_number (self, SG_PROBING_MINUS_TOLERANCE, result);

  /* A parameter that the rule uses for both is a size; a control's own lower tolerance is
   * signed. */
  if (minus > 0
      && !(minus < plus
           && self->sources[SG_PROBING_MINUS_TOLERANCE].kind == SG_PROBING_SOURCE_PARAMETER))
    minus = -minus;
  if (!isnan (result->nominal))
    sg_result_set_offsets (result, minus, plus);

  result->feature = g_steal_pointer (&self->texts[SG_PROBING_FEATURE]);
  result->characteristic = g_steal_pointer (&self->texts[SG_PROBING_CHARACTERISTIC]);
  if (result->characteristic == NULL)
    result->characteristic = g_strdup (self->cycle);
  /* Else all that one cycle measures would be one series. */
  if (result->feature == NULL)
    result->feature = g_steal_pointer (&self->texts[SG_PROBING_NOMINAL]);
  result->kind = sg_characteristic_kind_guess (result->characteristic);
  if (!self->ended_with_value)
    sg_result_add_remark (result, _ ("The measured value did not change during the cycle."));

  sg_result_sink_add (self->sink, result, self->origin, 0, self->items[SG_PROBING_ACTUAL]->units);
  forget_ending (self);
}

static void
end_cycle (Reader *self, gint64 time)
{
  finish (self);
  if (self->block == NULL)
    return;

  for (SgProbingField field = 0; field < SG_N_PROBING_FIELDS; field++)
    self->texts[field] = dup_field (self, field);
  self->is_ending = TRUE;
  self->origin = (SgResultOrigin){ self->block_origin.sequence, time };
  self->ended_with_value = self->has_new_value;
  g_clear_pointer (&self->block, g_free);
}

static gboolean
sets_value (Reader *self, const SgObservation *observation)
{
  const char *key = self->sources[SG_PROBING_ACTUAL].key;

  if (observation->item != self->items[SG_PROBING_ACTUAL]
      || observation->kind == SG_VALUE_UNAVAILABLE)
    return FALSE;

  for (guint i = 0;
       key != NULL && observation->kind == SG_VALUE_DATA_SET && i < observation->set.n_entries; i++)
    if (g_ascii_strcasecmp (observation->set.entries[i].key, key) == 0)
      return TRUE;

  return key == NULL;
}

static gboolean
feed (gpointer data, const SgObservation *observation)
{
  Reader *self = data;
  gboolean was_ending = self->is_ending;
  gboolean is_block = observation->item == self->block_item;

  if (self->is_ending
      && observation->time - self->origin.time > (self->ended_with_value ? 0 : LONGEST_LAG))
    finish (self);

  if (sets_value (self, observation))
    {
      *(self->is_ending ? &self->ended_with_value : &self->has_new_value) = TRUE;
      return self->is_ending || self->block != NULL;
    }

  /* Agents that do not drop repeats send the block for as long as it runs. */
  if (!is_block
      || (!observation->item->discrete && sg_current_is_repeat (self->sink->current, observation)))
    return was_ending != self->is_ending;
  if (self->block == NULL && sg_block_find_cycle (observation->text, self->cycle) == NULL)
    return was_ending != self->is_ending;

  if (observation->kind != SG_VALUE_UNAVAILABLE)
    end_cycle (self, observation->time);
  g_clear_pointer (&self->block, g_free);
  if (sg_block_find_cycle (observation->text, self->cycle) != NULL)
    self->block = g_strdup (observation->text);
  self->block_origin = (SgResultOrigin){ observation->sequence, observation->time };
  self->has_new_value = FALSE;

  return TRUE;
}

static void
seed (gpointer data, const SgObservation *observation)
{
  Reader *self = data;

  if (observation->item != self->block_item || self->block != NULL
      || sg_block_find_cycle (observation->text, self->cycle) == NULL)
    return;

  self->block = g_strdup (observation->text);
  self->block_origin = (SgResultOrigin){ observation->sequence, observation->time };
}

/* A cycle that was broken off leaves the last part's value, which must not pass this one. */
static void
interrupt (gpointer data, SgBreak reason, const SgObservation *cause)
{
  Reader *self = data;
  gboolean is_execution =
      reason == SG_BREAK_EXECUTION && g_str_equal (cause->item->type, "EXECUTION");
  gboolean completes = is_execution && g_ascii_strcasecmp (cause->text, "PROGRAM_COMPLETED") == 0;

  if (reason == SG_BREAK_EXECUTION && !completes
      && !(is_execution && sg_words_contain ("READY STOPPED", cause->text)))
    return;

  if (self->is_ending && !self->ended_with_value && !completes
      && (cause == NULL || cause->time == self->origin.time))
    forget_ending (self);
  else if (cause == NULL || cause->time != self->origin.time)
    finish (self);

  if (self->block != NULL && cause != NULL && (completes || self->has_new_value))
    end_cycle (self, cause->time);
  g_clear_pointer (&self->block, g_free);
}

static SgPending
get_pending (gpointer data)
{
  Reader *self = data;

  if (!self->is_ending)
    return SG_PENDING_NONE;

  return self->ended_with_value ? SG_PENDING_LIKELY : SG_PENDING_DOUBTFUL;
}

static GVariant *
save (gpointer data)
{
  Reader *self = data;
  GVariantBuilder texts;

  g_variant_builder_init (&texts, G_VARIANT_TYPE ("ams"));
  for (SgProbingField field = 0; field < SG_N_PROBING_FIELDS; field++)
    g_variant_builder_add (&texts, "ms", self->texts[field]);

  return g_variant_new ("(mstbbamstxb)", self->block, self->block_origin.sequence,
                        self->has_new_value, self->is_ending, &texts, self->origin.sequence,
                        self->origin.time, self->ended_with_value);
}

static void
restore (gpointer data, GVariant *state)
{
  Reader *self = data;
  g_autoptr (GVariant) texts = NULL;

  g_variant_get (state, "(mstbb@amstxb)", &self->block, &self->block_origin.sequence,
                 &self->has_new_value, &self->is_ending, &texts, &self->origin.sequence,
                 &self->origin.time, &self->ended_with_value);
  for (gsize field = 0; field < MIN (g_variant_n_children (texts), SG_N_PROBING_FIELDS); field++)
    g_variant_get_child (texts, field, "ms", &self->texts[field]);

  /* The user may have changed the rule since. */
  if (self->block != NULL && sg_block_find_cycle (self->block, self->cycle) == NULL)
    g_clear_pointer (&self->block, g_free);
}

const SgResultReader sg_probing_reader = {
  .name = "probing",
  .state_type = "(mstbbamstxb)",
  .new = reader_new,
  .free = reader_free,
  .seed = seed,
  .feed = feed,
  .interrupt = interrupt,
  .get_pending = get_pending,
  .finish = finish,
  .save = save,
  .restore = restore,
};
