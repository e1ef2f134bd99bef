/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-observation.h"

#include <string.h>

#include "base/sg-text.h"

static const char *const level_names[] = { "NORMAL", "WARNING", "FAULT" };

/* A copy is one block: the observation, then all that it points to. The same
 * walk first measures the block, with no memory behind it, and then fills it. */
typedef struct
{
  char *memory;
  gsize used;
} Block;

static gpointer
place (Block *block, gconstpointer data, gsize size)
{
  gsize offset = block->used;

  block->used += (size + sizeof (double) - 1) / sizeof (double) * sizeof (double);
  if (block->memory == NULL || size == 0)
    return NULL;
  return memcpy (block->memory + offset, data, size);
}

static const char *
place_text (Block *block, const char *text)
{
  return text != NULL ? place (block, text, strlen (text) + 1) : NULL;
}

static const SgEntry *
place_entries (Block *block, const SgEntry *entries, guint n_entries)
{
  SgEntry *placed = place (block, entries, n_entries * sizeof *entries);

  for (guint i = 0; i < n_entries; i++)
    {
      SgEntry entry = entries[i];

      entry.key = place_text (block, entry.key);
      entry.value = place_text (block, entry.value);
      entry.cells = place_entries (block, entry.cells, entry.n_cells);
      if (placed != NULL)
        placed[i] = entry;
    }
  return placed;
}

static const SgCondition *
place_condition (Block *block, SgCondition condition)
{
  condition.id = place_text (block, condition.id);
  condition.native_code = place_text (block, condition.native_code);
  condition.native_severity = place_text (block, condition.native_severity);
  condition.qualifier = place_text (block, condition.qualifier);
  return place (block, &condition, sizeof condition);
}

static SgObservation
place_parts (Block *block, SgObservation observation)
{
  observation.text = place_text (block, observation.text);
  switch (observation.kind)
    {
    case SG_VALUE_VECTOR:
    case SG_VALUE_TIME_SERIES:
      observation.series.values =
          place (block, observation.series.values, observation.series.n_values * sizeof (double));
      break;
    case SG_VALUE_DATA_SET:
    case SG_VALUE_TABLE:
      observation.set.entries =
          place_entries (block, observation.set.entries, observation.set.n_entries);
      observation.set.reset = place_text (block, observation.set.reset);
      break;
    case SG_VALUE_CONDITION:
      observation.condition = place_condition (block, *observation.condition);
      break;
    case SG_VALUE_TEXT:
      observation.asset.type = place_text (block, observation.asset.type);
      observation.asset.hash = place_text (block, observation.asset.hash);
      observation.asset.body = NULL;
      break;
    case SG_VALUE_UNAVAILABLE:
    case SG_VALUE_NUMBER:
    default:
      break;
    }
  return observation;
}

SgObservation *
sg_observation_copy (const SgObservation *self)
{
  Block block = { .used = sizeof *self };
  SgObservation *copy;

  g_return_val_if_fail (self != NULL, NULL);

  place_parts (&block, *self);
  copy = g_malloc (block.used);
  block = (Block){ .memory = (char *) copy, .used = sizeof *self };
  *copy = place_parts (&block, *self);
  return copy;
}

void
sg_observation_free (SgObservation *self)
{
  g_free (self);
}

const char *
sg_condition_level_to_string (SgConditionLevel level)
{
  g_return_val_if_fail (level < G_N_ELEMENTS (level_names), NULL);

  return level_names[level];
}

gboolean
sg_condition_level_from_string (const char *text, SgConditionLevel *level)
{
  g_return_val_if_fail (text != NULL && level != NULL, FALSE);

  for (guint i = 0; i < G_N_ELEMENTS (level_names); i++)
    if (g_ascii_strcasecmp (text, level_names[i]) == 0)
      {
        *level = (SgConditionLevel) i;
        return TRUE;
      }
  return FALSE;
}

static void
append_entry_value (GString *text, const char *value)
{
  if (value[0] != '\0' && strpbrk (value, " \t\"'{}") == NULL)
    {
      g_string_append (text, value);
      return;
    }
  g_string_append_c (text, '"');
  for (const char *c = value; *c != '\0'; c++)
    {
      if (*c == '"' || *c == '\\')
        g_string_append_c (text, '\\');
      g_string_append_c (text, *c);
    }
  g_string_append_c (text, '"');
}

static void
append_entries (GString *text, const SgEntry *entries, guint n_entries)
{
  for (guint i = 0; i < n_entries; i++)
    {
      g_string_append_printf (text, "%s%s", i > 0 ? " " : "", entries[i].key);
      if (entries[i].removed)
        continue;
      g_string_append_c (text, '=');
      if (entries[i].n_cells == 0)
        {
          append_entry_value (text, entries[i].value);
          continue;
        }
      g_string_append_c (text, '{');
      append_entries (text, entries[i].cells, entries[i].n_cells);
      g_string_append_c (text, '}');
    }
}

char *
sg_observation_format_value (const SgObservation *self)
{
  GString *text;

  g_return_val_if_fail (self != NULL, NULL);

  if (self->kind == SG_VALUE_CONDITION)
    return g_strjoin ("|", sg_condition_level_to_string (self->condition->level),
                      sg_text_or_empty (self->condition->native_code),
                      sg_text_or_empty (self->condition->native_severity),
                      sg_text_or_empty (self->condition->qualifier), self->text, NULL);
  if (self->kind != SG_VALUE_DATA_SET && self->kind != SG_VALUE_TABLE)
    return g_strdup (self->text);

  text = g_string_new (NULL);
  if (self->set.reset != NULL)
    g_string_append_printf (text, ":%s%s", self->set.reset, self->set.n_entries > 0 ? " " : "");
  append_entries (text, self->set.entries, self->set.n_entries);
  return g_string_free (text, FALSE);
}
