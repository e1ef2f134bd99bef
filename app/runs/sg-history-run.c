/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "runs/sg-history-run.h"

#include "base/sg-time.h"
#include "history/sg-history-samples.h"
#include "runs/sg-item-meaning.h"

/* So that the run's start and end show as changes of execution. */
#define MARGIN G_TIME_SPAN_SECOND

typedef struct
{
  SgHistory *history;
  gint64 from;
  gint64 to;
} Query;

static gboolean
read_states (const Query *query, const SgRecordedItem *item, SgColumn *column, GError **error)
{
  g_autoptr (SgSampleList) list =
      sg_history_read_samples (query->history, item, query->from, query->to, error);

  for (guint i = 0; list != NULL && i < list->samples->len; i++)
    sg_column_add_text (column,
                        sg_time_to_seconds (MAX (sg_sample_list_get (list, i)->time, query->from)),
                        sg_sample_list_get (list, i)->value);

  return list != NULL;
}

static gboolean
read_item (const Query *query, const SgRecordedItem *item, SgRecording *recording, GError **error)
{
  SgItemTraits traits = { item->type, item->sub_type, item->units, item->component_kind,
                          item->component_name };
  int n_axes = sg_item_count_axes (&traits);

  for (int axis = n_axes > 0 ? 0 : -1; axis < n_axes; axis++)
    {
      SgColumn *column =
          sg_recording_add_column (recording, item->name != NULL ? item->name : item->id, NULL);

      sg_column_describe (column, &traits, axis);
      if (column->meaning.channel == SG_RUN_EXECUTION)
        return read_states (query, item, column, error);
      if (column->meaning.channel == SG_RUN_NO_CHANNEL && !column->meaning.is_part_power)
        continue;
      if ((column->trace = sg_history_read_trace (query->history, item, (guint) MAX (axis, 0),
                                                  query->from, query->to, error))
          == NULL)
        return FALSE;
    }

  return TRUE;
}

SgRun *
sg_history_read_run (SgHistory *history, const char *device, gint64 from, gint64 to, GError **error)
{
  Query query = { history, from - MARGIN, MIN (to, G_MAXINT64 - MARGIN) + MARGIN };
  g_autoptr (SgRecording) recording = NULL;
  g_autoptr (GPtrArray) items = NULL;

  g_return_val_if_fail (SG_IS_HISTORY (history), NULL);
  g_return_val_if_fail (device != NULL, NULL);

  if ((items = sg_history_list_items (history, device, error)) == NULL)
    return NULL;

  recording = sg_recording_new (device);
  recording->is_dated = recording->is_mtconnect = TRUE;
  for (guint i = 0; i < items->len; i++)
    {
      const SgRecordedItem *item = g_ptr_array_index (items, i);

      if (item->category != SG_CATEGORY_CONDITION && !read_item (&query, item, recording, error))
        return NULL;
    }

  return sg_recording_finish (recording, error) ? sg_recording_to_run (recording, NAN, error)
                                                : NULL;
}
