/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-tool-log.h"

#include <math.h>

#include "mtconnect/sg-observation.h"

const SgRecordedItem *
sg_recorded_items_find_tool (const GPtrArray *items)
{
  static const char *const types[] = { "TOOL_NUMBER", "TOOL_ID", "TOOL_ASSET_ID" };
  const SgRecordedItem *item = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (types) && item == NULL; i++)
    item = sg_recorded_items_find_type (items, types[i]);

  return item;
}

SgToolLog *
sg_tool_log_read (SgHistory *history,
                  const GPtrArray *items,
                  gint64 from,
                  gint64 to,
                  GError **error)
{
  const SgRecordedItem *tool = sg_recorded_items_find_tool (items);
  const SgRecordedItem *asset = sg_recorded_items_find_type (items, "TOOL_ASSET_ID");
  g_autoptr (SgToolLog) self = g_new0 (SgToolLog, 1);

  if (tool != NULL
      && (self->tools = sg_history_read_samples (history, tool, from, to, error)) == NULL)
    return NULL;
  if (asset != NULL
      && (self->assets = sg_history_read_samples (history, asset, from, to, error)) == NULL)
    return NULL;

  return g_steal_pointer (&self);
}

void
sg_tool_log_free (SgToolLog *self)
{
  g_clear_pointer (&self->tools, sg_sample_list_free);
  g_clear_pointer (&self->assets, sg_sample_list_free);
  g_free (self);
}

static const char *
skip_prefix (const char *name)
{
  if (g_ascii_toupper (name[0]) == 'T' && g_ascii_isdigit (name[1]))
    name++;
  while (name[0] == '0' && g_ascii_isdigit (name[1]))
    name++;

  return name;
}

gboolean
sg_tool_names_equal (const char *first, const char *second)
{
  return first != NULL && second != NULL
         && g_ascii_strcasecmp (skip_prefix (first), skip_prefix (second)) == 0;
}

static gboolean
is_known (const char *value)
{
  return *value != '\0' && !g_str_equal (value, SG_UNAVAILABLE);
}

/* Goes through the values that a list holds within a span. */
typedef struct
{
  const SgSampleList *list;
  SgCutTime within;
  guint next;
  const char *value;
  SgCutTime held;
} Walk;

static Walk
begin_walk (const SgSampleList *list, SgCutTime within)
{
  guint n_before = list != NULL ? sg_sample_list_count_until (list, within.start) : 0;

  return (Walk){ .list = list, .within = within, .next = n_before > 0 ? n_before - 1 : 0 };
}

static gboolean
continue_walk (Walk *walk)
{
  guint n_samples = walk->list != NULL ? walk->list->samples->len : 0;

  if (walk->next >= n_samples
      || sg_sample_list_get (walk->list, walk->next)->time >= walk->within.end)
    return FALSE;

  const SgRecordedSample *sample = sg_sample_list_get (walk->list, walk->next++);

  walk->value = sample->value;
  walk->held.start = MAX (sample->time, walk->within.start);
  walk->held.end =
      walk->next < n_samples ? MIN (sample[1].time, walk->within.end) : walk->within.end;
  return TRUE;
}

static gboolean
is_tool (gconstpointer name, gconstpointer wanted)
{
  return sg_tool_names_equal (name, wanted);
}

GPtrArray *
sg_tool_log_list_tools (const SgToolLog *self, const SgMachiningRun *run)
{
  GPtrArray *tools = g_ptr_array_new_with_free_func (g_free);

  for (Walk walk = begin_walk (self->tools, (SgCutTime){ run->start, run->end });
       continue_walk (&walk);)
    if (is_known (walk.value) && !sg_tool_names_equal (walk.value, "0")
        && !g_ptr_array_find_with_equal_func (tools, walk.value, is_tool, NULL))
      g_ptr_array_add (tools, g_utf8_make_valid (skip_prefix (walk.value), -1));

  return tools;
}

static GHashTable *
collect_lines (const SgWorkingstep *step)
{
  GHashTable *lines = g_hash_table_new (NULL, NULL);

  for (guint i = 0; step->path != NULL && i < sg_path_get_n_moves (step->path); i++)
    {
      SgMove move;

      sg_path_get_move (step->path, i, &move);
      if (move.line != 0)
        g_hash_table_add (lines, GUINT_TO_POINTER (move.line));
    }

  return lines;
}

static SgCutTime
narrow_to_lines (SgCutTime cut, GHashTable *step_lines, const SgSampleList *lines)
{
  SgCutTime narrowed = { 0 };

  for (Walk walk = begin_walk (lines, cut); continue_walk (&walk);)
    if (g_hash_table_contains (step_lines,
                               GSIZE_TO_POINTER (g_ascii_strtoull (walk.value, NULL, 10))))
      narrowed = (SgCutTime){ narrowed.end != 0 ? narrowed.start : walk.held.start, walk.held.end };

  return narrowed;
}

SgCutTime
sg_tool_log_find_cut (const SgToolLog *self,
                      const SgMachiningRun *run,
                      const char *tool,
                      const SgWorkingstep *step,
                      const SgSampleList *lines)
{
  g_autoptr (GHashTable) step_lines = step != NULL && lines != NULL ? collect_lines (step) : NULL;
  SgCutTime with_tool = { 0 };
  SgCutTime on_lines = { 0 };

  for (Walk walk = begin_walk (self->tools, (SgCutTime){ run->start, run->end });
       continue_walk (&walk);)
    {
      if (!sg_tool_names_equal (walk.value, tool) || walk.held.start == walk.held.end)
        continue;

      with_tool = (SgCutTime){ with_tool.end == walk.held.start ? with_tool.start : walk.held.start,
                               walk.held.end };

      SgCutTime narrowed =
          step_lines != NULL ? narrow_to_lines (with_tool, step_lines, lines) : (SgCutTime){ 0 };
      if (narrowed.end > narrowed.start)
        on_lines = narrowed;
    }

  return on_lines.end != 0 ? on_lines : with_tool;
}

const char *
sg_tool_log_get_asset (const SgToolLog *self, SgCutTime cut)
{
  const SgRecordedSample *sample =
      self->assets != NULL && cut.end != 0
          ? sg_sample_list_find (self->assets, cut.start + (cut.end - cut.start) / 2)
          : NULL;

  return sample != NULL && is_known (sample->value) ? sample->value : NULL;
}

double *
sg_tool_log_count_parts (const SgToolLog *self, const GPtrArray *runs, const char *tool)
{
  double *counts = g_new (double, runs->len);
  const char *last_asset = NULL;
  double count = NAN;

  for (guint i = 0; i < runs->len; i++)
    {
      const char *asset = sg_tool_log_get_asset (
          self, sg_tool_log_find_cut (self, runs->pdata[i], tool, NULL, NULL));

      counts[i] = NAN;
      if (asset == NULL)
        continue;

      count = last_asset != NULL && !g_str_equal (asset, last_asset) ? 0 : count + 1;
      last_asset = asset;
      counts[i] = count;
    }

  return counts;
}
