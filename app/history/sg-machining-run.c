/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-machining-run.h"

#include "history/samples/sg-item-rows.h"
#include "history/sg-history-filter-private.h"
#include "history/sg-history-gaps-private.h"
#include "history/sg-history-private.h"
#include "history/sg-history-samples.h"
#include "history/sg-history-timeline.h"

/* How far before the time asked for a run may have begun. */
#define LONGEST_RUN (2 * G_TIME_SPAN_DAY)

/* What one device's runs are made from. The lists of programs and serials are nullable. */
typedef struct
{
  const char *device;
  SgSampleList *executions;
  SgSampleList *programs;
  SgSampleList *serials;
  GPtrArray *gaps;
  gint64 known_until;
} Record;

SgMachiningRun *
sg_machining_run_copy (const SgMachiningRun *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  SgMachiningRun *copy = g_memdup2 (self, sizeof *self);

  copy->device = g_strdup (self->device);
  copy->program = g_strdup (self->program);
  copy->serial = g_strdup (self->serial);
  return copy;
}

void
sg_machining_run_free (SgMachiningRun *self)
{
  g_free (self->device);
  g_free (self->program);
  g_free (self->serial);
  g_free (self);
}

static void
record_clear (Record *record)
{
  g_clear_pointer (&record->executions, sg_sample_list_free);
  g_clear_pointer (&record->programs, sg_sample_list_free);
  g_clear_pointer (&record->serials, sg_sample_list_free);
  g_clear_pointer (&record->gaps, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Record, record_clear)

static gboolean
is_value (const SgRecordedSample *sample, const char *value)
{
  return g_ascii_strcasecmp (sample->value, value) == 0;
}

/* The value that held for most of a run. Controls change the name of the program and the serial a
 * little before or after they start and end, and show subprograms in between. */
static char *
dup_prevailing (const SgSampleList *list, gint64 start, gint64 end)
{
  g_autoptr (GHashTable) totals = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);
  const char *best = NULL;
  gint64 longest = -1;
  guint count = list != NULL ? sg_sample_list_count_until (list, end) : 0;

  for (gint64 until = end; count > 0 && until > start; count--)
    {
      const SgRecordedSample *sample = sg_sample_list_get (list, count - 1);
      gint64 *total = g_hash_table_lookup (totals, sample->value);

      if (total == NULL)
        {
          total = g_new0 (gint64, 1);
          g_hash_table_insert (totals, (gpointer) sample->value, total);
        }

      *total += until - MAX (sample->time, start);
      until = sample->time;
      if (*total > longest && *sample->value != '\0' && !is_value (sample, SG_UNAVAILABLE))
        {
          best = sample->value;
          longest = *total;
        }
    }

  return best != NULL ? g_utf8_make_valid (best, -1) : NULL;
}

static void
add_run (const Record *record, gint64 start, gint64 end, gboolean completed, GPtrArray *runs)
{
  for (guint i = 0; i < record->gaps->len; i++)
    {
      const SgGap *gap = &((const SgRecordedGap *) record->gaps->pdata[i])->gap;

      if (gap->reason != SG_GAP_ASSET && gap->reason != SG_GAP_UNREADABLE && gap->from_time > start
          && gap->from_time < end)
        {
          end = gap->from_time;
          completed = FALSE;
        }
    }

  if (end <= start)
    return;

  SgMachiningRun run = {
    g_strdup (record->device),
    dup_prevailing (record->programs, start, end),
    dup_prevailing (record->serials, start, end),
    start,
    end,
    completed,
  };

  g_ptr_array_add (runs, g_memdup2 (&run, sizeof run));
}

static void
find_runs (const Record *record, GPtrArray *runs)
{
  const SgRecordedSample *start = NULL;

  for (guint i = 0; i < record->executions->samples->len; i++)
    {
      const SgRecordedSample *sample = sg_sample_list_get (record->executions, i);
      gboolean completed = is_value (sample, "READY") || is_value (sample, "PROGRAM_COMPLETED");

      if (start == NULL && is_value (sample, "ACTIVE"))
        start = sample;
      else if (start != NULL
               && (completed || is_value (sample, "STOPPED") || is_value (sample, SG_UNAVAILABLE)))
        {
          add_run (record, start->time, sample->time, completed, runs);
          start = NULL;
        }
    }

  if (start != NULL)
    add_run (record, start->time, record->known_until, FALSE, runs);
}

static const SgRecordedItem *
find_beside (const GPtrArray *items, const SgRecordedItem *execution, const char *const *types)
{
  for (; *types != NULL; types++)
    for (guint i = 0; i < items->len; i++)
      {
        const SgRecordedItem *item = items->pdata[i];

        if (g_strcmp0 (item->type, *types) == 0 && g_str_equal (item->device, execution->device))
          return item;
      }

  return NULL;
}

static gboolean
read_optional (SgHistory *self,
               const SgRecordedItem *item,
               SgTimeRange range,
               SgSampleList **list,
               GError **error)
{
  if (item != NULL)
    *list = sg_history_read_samples (self, item, range.from, range.to, error);

  return item == NULL || *list != NULL;
}

static gboolean
add_runs (SgHistory *self,
          const GPtrArray *items,
          const SgRecordedItem *execution,
          SgTimeRange range,
          GPtrArray *runs,
          GError **error)
{
  static const char *const program_types[] = { "PROGRAM", NULL };
  static const char *const serial_types[] = { "PART_UNIQUE_ID", "WORKPIECE_ID", "PART_ID", NULL };
  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_auto (Record) record = {
    .device = execution->device,
    .gaps = sg_database_read_gaps (database, execution->device),
    .known_until = sg_database_read_known_until (database, execution->device, 0),
  };

  if (range.from > G_MININT64 + LONGEST_RUN)
    range.from -= LONGEST_RUN;

  if (!sg_history_end (self, error)
      || !read_optional (self, execution, range, &record.executions, error)
      || !read_optional (self, find_beside (items, execution, program_types), range,
                         &record.programs, error)
      || !read_optional (self, find_beside (items, execution, serial_types), range, &record.serials,
                         error))
    return FALSE;

  find_runs (&record, runs);
  return TRUE;
}

static int
compare_runs (gconstpointer a, gconstpointer b)
{
  const SgMachiningRun *first = *(const SgMachiningRun *const *) a;
  const SgMachiningRun *second = *(const SgMachiningRun *const *) b;

  return (first->start > second->start) - (first->start < second->start);
}

GPtrArray *
sg_history_list_runs (SgHistory *self, const SgHistoryFilter *filter, GError **error)
{
  static const char *const execution_types[] = { "EXECUTION", NULL };

  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  filter = sg_history_filter_or_all (filter);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);
  g_autoptr (GPtrArray) items = sg_item_rows_list_latest (database, filter->device);
  g_autoptr (GPtrArray) runs =
      g_ptr_array_new_with_free_func ((GDestroyNotify) sg_machining_run_free);

  if (!sg_history_end (self, error))
    return NULL;

  /* A machine with several paths goes by its first. */
  for (guint i = 0; i < items->len; i++)
    {
      const SgRecordedItem *item = items->pdata[i];

      if (g_strcmp0 (item->type, execution_types[0]) == 0
          && find_beside (items, item, execution_types) == item
          && !add_runs (self, items, item, sg_history_filter_get_range (filter), runs, error))
        return NULL;
    }

  for (guint i = runs->len; i-- > 0;)
    {
      const SgMachiningRun *run = runs->pdata[i];

      if (!sg_time_ranges_overlap (ranges, run->end, run->end)
          || (filter->serial != NULL && !sg_machining_run_has_serial (run, filter->serial)))
        g_ptr_array_remove_index_fast (runs, i);
    }
  g_ptr_array_sort (runs, compare_runs);

  return g_steal_pointer (&runs);
}

/* A control counts 147 where a gauge prints 0147. */
static const char *
skip_padding (const char *serial)
{
  while (serial[0] == '0' && g_ascii_isdigit (serial[1]))
    serial++;

  return serial;
}

gboolean
sg_machining_run_has_serial (const SgMachiningRun *self, const char *serial)
{
  g_return_val_if_fail (self != NULL, FALSE);

  return self->serial != NULL && serial != NULL
         && g_ascii_strcasecmp (skip_padding (self->serial), skip_padding (serial)) == 0;
}
