/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/results/sg-result-sink.h"

#include <math.h>

#include "base/sg-text.h"
#include "base/sg-units.h"
#include "quality/sg-digest.h"
#include "quality/sg-verdict.h"
#include "quality/sg-vocabulary.h"
#include "shop/results/sg-result-items.h"

#define MAX_WARNINGS        5
#define MAX_CHARACTERISTICS 10000
#define MAX_NAME_LENGTH     256

void
sg_result_sink_init (SgResultSink *self,
                     const SgDevice *device,
                     const SgDeviceConfig *config,
                     const SgCurrent *current)
{
  *self =
      (SgResultSink){ device, config, current, .warning_fraction = SG_DEFAULT_WARNING_FRACTION };
  sg_result_items_find (device, config, self->items);
  self->program = sg_device_find_item_by_type (device, "PROGRAM");
  self->results = sg_result_array_new ();
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->tracker = sg_part_tracker_new ();
  self->decimals = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
}

void
sg_result_sink_clear (SgResultSink *self)
{
  g_hash_table_unref (self->decimals);
  sg_part_tracker_free (self->tracker);
  g_ptr_array_unref (self->warnings);
  g_ptr_array_unref (self->results);
  g_free (self->instance);
}

void
sg_result_sink_warn (SgResultSink *self, const char *format, ...)
{
  g_autofree char *warning = NULL;
  va_list arguments;

  va_start (arguments, format);
  warning = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  if (g_ptr_array_find_with_equal_func (self->warnings, warning, g_str_equal, NULL))
    return;

  if (self->warnings->len == MAX_WARNINGS)
    g_ptr_array_remove_index (self->warnings, 0);
  g_ptr_array_add (self->warnings, g_steal_pointer (&warning));
  self->warnings_changed = TRUE;
}

const char *
sg_entries_find (const SgEntry *entries, guint n_entries, const char *names)
{
  for (guint i = 0; i < n_entries; i++)
    {
      g_autofree char *folded = sg_text_fold (entries[i].key);

      if (sg_words_contain (names, folded) && *entries[i].value != '\0'
          && !g_str_equal (entries[i].value, SG_UNAVAILABLE))
        return entries[i].value;
    }

  return NULL;
}

const char *
sg_result_sink_get_text (SgResultSink *self, const SgDataItem *item, const char *key)
{
  const SgObservation *value = item != NULL ? sg_current_get (self->current, item, 0) : NULL;

  if (value == NULL || value->kind == SG_VALUE_UNAVAILABLE)
    return NULL;
  if (key == NULL)
    return *value->text != '\0' ? value->text : NULL;

  for (guint i = 0; value->kind == SG_VALUE_DATA_SET && i < value->set.n_entries; i++)
    if (g_ascii_strcasecmp (value->set.entries[i].key, key) == 0)
      return value->set.entries[i].value;

  return NULL;
}

static void
complete_names (SgResultSink *self, SgResult *result)
{
  char **const names[] = { &result->part, &result->serial, &result->feature,
                           &result->characteristic, &result->unit };

  result->device = g_strdup (self->device->name);
  if (result->serial == NULL)
    result->serial =
        g_strdup (sg_result_sink_get_text (self, self->items[SG_RESULT_ITEM_SERIAL], NULL));
  if (result->part == NULL)
    result->part =
        g_strdup (sg_result_sink_get_text (self, self->items[SG_RESULT_ITEM_PART], NULL));
  if (result->part == NULL)
    result->part = g_strdup (sg_result_sink_get_text (self, self->program, NULL));

  /* A value is carried into every later result, so a huge one would be copied without end. */
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (*names[i] != NULL && g_utf8_strlen (*names[i], -1) > MAX_NAME_LENGTH)
      {
        g_autofree char *whole = *names[i];

        *names[i] = g_utf8_substring (whole, 0, MAX_NAME_LENGTH);
      }
}

static void
apply_unit (SgResultSink *self, SgResult *result, const char *declared_unit)
{
  double *const numbers[] = { &result->nominal, &result->lower,         &result->upper,
                              &result->actual,  &result->lower_warning, &result->upper_warning };
  gboolean is_length;

  if (result->unit == NULL)
    result->unit = sg_unit_dup_symbol (declared_unit);

  is_length = result->unit == NULL || !isnan (sg_units_get_mm (result->unit));
  if (is_length && !sg_text_is_empty (self->config->unit))
    {
      g_free (result->unit);
      result->unit = sg_unit_dup_symbol (self->config->unit);
    }

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      if (is_length && result->kind != SG_CHARACTERISTIC_ANGLE)
        *numbers[i] *= self->config->scale;
      if (isinf (*numbers[i]))
        *numbers[i] = NAN;
    }
}

/* Agents drop trailing zeroes, but 10 and 10.012 were measured equally finely. */
static void
settle_decimals (SgResultSink *self, SgResult *result)
{
  const char *name = sg_text_or_empty (result->characteristic);
  int known = GPOINTER_TO_INT (g_hash_table_lookup (self->decimals, name));

  result->decimals = MAX (known, sg_result_count_decimals (result));
  if (result->decimals > known && g_hash_table_size (self->decimals) < MAX_CHARACTERISTICS)
    g_hash_table_insert (self->decimals, g_strdup (name), GINT_TO_POINTER (result->decimals));
}

/* Not from the URL, which two recorders may spell differently. With the time, since an agent can
 * use a sequence number twice. */
static char *
make_key (SgResultSink *self, SgResultOrigin origin, guint index)
{
  g_autoptr (GString) content = g_string_new (NULL);

  sg_digest_add_text (content, self->device->uuid);
  sg_digest_add_count (content, self->instance_id);
  sg_digest_add_count (content, origin.sequence);
  sg_digest_add_count (content, (guint64) origin.time);
  sg_digest_add_count (content, index);
  return sg_digest_compute (content);
}

void
sg_result_sink_add (SgResultSink *self,
                    SgResult *result,
                    SgResultOrigin origin,
                    guint index,
                    const char *declared_unit)
{
  /* Where features have no names, the second diameter of a burst is another hole's. */
  gboolean may_repeat = result->feature == NULL && self->items[SG_RESULT_ITEM_FEATURE] != NULL
                        && ABS (origin.time - self->last_time) < SG_RESULT_BURST;

  complete_names (self, result);
  apply_unit (self, result, declared_unit);
  settle_decimals (self, result);
  result->key = make_key (self, origin, index);
  result->time = self->last_time = origin.time;
  result->time_source = SG_TIME_MEASURED;

  if (sg_part_tracker_advance (self->tracker, result, may_repeat) || self->instance == NULL)
    sg_text_set (&self->instance, result->key);
  result->instance = g_strdup (self->instance);

  sg_result_judge (result, self->warning_fraction);
  g_ptr_array_add (self->results, result);
}

GVariant *
sg_result_sink_save (SgResultSink *self)
{
  return g_variant_new ("(msx@" SG_PART_TRACKER_STATE ")", self->instance, self->last_time,
                        sg_part_tracker_save (self->tracker));
}

void
sg_result_sink_restore (SgResultSink *self, GVariant *state)
{
  g_autoptr (GVariant) tracker = NULL;

  g_free (self->instance);
  g_variant_get (state, "(msx@" SG_PART_TRACKER_STATE ")", &self->instance, &self->last_time,
                 &tracker);
  sg_part_tracker_restore (self->tracker, tracker);
}
