/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/samples/sg-coverage.h"
#include "history/sg-history-filter-private.h"
#include "history/sg-history-gaps-private.h"
#include "history/sg-history-private.h"
#include "history/sg-history-timeline.h"

#define AGENTS_OF_DEVICE                                                                           \
  "SELECT agent FROM items WHERE device = ? UNION SELECT agent FROM devices WHERE device = ?"

static void
free_gap (gpointer data)
{
  SgRecordedGap *recorded = data;

  g_free (recorded->agent);
  g_free (recorded);
}

static int
compare_gaps (gconstpointer a, gconstpointer b)
{
  const SgGap *first = &(*(const SgRecordedGap *const *) a)->gap;
  const SgGap *second = &(*(const SgRecordedGap *const *) b)->gap;

  return (first->from_time > second->from_time) - (first->from_time < second->from_time);
}

/* What is stored of that instance. Nothing, if it used its numbers twice, as they then prove
 * nothing. */
static GArray *
read_coverage (SgDatabase *database, const char *agent, guint64 instance)
{
  g_autoptr (SgRows) rows =
      sg_database_query (database, "SELECT covered FROM streams WHERE agent = ? AND instance = ?",
                         SG_SQL_VALUES (SG_SQL_NAME (agent), SG_SQL_INTEGER (instance)));
  g_autoptr (GArray) coverage = NULL;

  if (sg_rows_next (rows))
    {
      SgSqlValue covered = sg_rows_read (rows, SG_SQL_TYPE_BLOB);

      coverage = sg_coverage_unpack (covered.data, covered.size);
    }

  return coverage != NULL && !sg_rows_next (rows) ? g_steal_pointer (&coverage)
                                                  : sg_coverage_unpack (NULL, 0);
}

/* Names what is really missing from a gap, so that the reports of two recorders come out equal.
 * NULL if nothing is. */
static char *
identify_loss (const SgGap *gap, const GArray *coverage)
{
  gboolean can_be_filled = gap->reason == SG_GAP_OVERRUN || gap->reason == SG_GAP_NOT_STORED
                           || gap->reason == SG_GAP_RESTART;
  const SgSequenceRange *at_start =
      can_be_filled ? sg_coverage_find (coverage, gap->from_sequence) : NULL;
  const SgSequenceRange *at_end =
      can_be_filled && gap->to_sequence != 0 ? sg_coverage_find (coverage, gap->to_sequence) : NULL;

  if (at_start != NULL && at_start == at_end)
    return NULL;

  return g_strdup_printf ("%u %" G_GUINT64_FORMAT " %" G_GUINT64_FORMAT " %" G_GUINT64_FORMAT,
                          gap->reason, gap->instance_id,
                          at_start != NULL ? at_start->end : gap->from_sequence,
                          at_end != NULL ? at_end->first - 1 : gap->to_sequence);
}

static void
narrow_gap (SgGap *gap, const SgGap *other)
{
  gap->from_sequence = MAX (gap->from_sequence, other->from_sequence);
  gap->to_sequence = MIN (gap->to_sequence, other->to_sequence);
  gap->from_time = MAX (gap->from_time, other->from_time);
  gap->to_time = MAX (gap->from_time, MIN (gap->to_time, other->to_time));
}

static SgGap
read_gap (SgRows *rows)
{
  SgGap gap = { .reason = SG_GAP_UNREADABLE };

  sg_gap_reason_from_string (sg_rows_read_text (rows), &gap.reason);
  gap.instance_id = (guint64) sg_rows_read_integer (rows);
  gap.from_sequence = (guint64) sg_rows_read_integer (rows);
  gap.to_sequence = (guint64) sg_rows_read_integer (rows);
  gap.from_time = sg_rows_read_integer (rows);
  gap.to_time = sg_rows_read_integer (rows);

  return gap;
}

static void
add_gaps (SgDatabase *database, const char *agent, GPtrArray *gaps)
{
  g_autoptr (GHashTable) by_loss = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GArray) coverage = NULL;
  guint64 covered_instance = 0;
  g_autoptr (SgRows) rows = sg_database_query (
      database,
      "SELECT reason, instance, from_sequence, to_sequence, from_time, to_time FROM gaps WHERE agent = ? ORDER BY instance",
      SG_SQL_VALUES (SG_SQL_NAME (agent)));

  while (sg_rows_next (rows))
    {
      SgGap gap = read_gap (rows);

      if (coverage == NULL || gap.instance_id != covered_instance)
        {
          g_clear_pointer (&coverage, g_array_unref);
          coverage = read_coverage (database, agent, gap.instance_id);
          covered_instance = gap.instance_id;
        }

      g_autofree char *loss = identify_loss (&gap, coverage);
      SgRecordedGap *recorded = loss != NULL ? g_hash_table_lookup (by_loss, loss) : NULL;

      if (recorded != NULL)
        narrow_gap (&recorded->gap, &gap);
      else if (loss != NULL)
        {
          recorded = g_new (SgRecordedGap, 1);
          *recorded = (SgRecordedGap){ g_strdup (agent), gap };
          g_ptr_array_add (gaps, recorded);
          g_hash_table_insert (by_loss, g_steal_pointer (&loss), recorded);
        }
    }
}

GPtrArray *
sg_database_read_gaps (SgDatabase *database, const char *device)
{
  GPtrArray *gaps = g_ptr_array_new_with_free_func (free_gap);
  g_autoptr (GPtrArray) agents =
      device == NULL
          ? sg_database_query_names (database, "SELECT DISTINCT agent FROM gaps", NULL)
          : sg_database_query_names (database, AGENTS_OF_DEVICE,
                                     SG_SQL_VALUES (SG_SQL_NAME (device), SG_SQL_NAME (device)));

  for (guint i = 0; i < agents->len; i++)
    add_gaps (database, agents->pdata[i], gaps);

  g_ptr_array_sort (gaps, compare_gaps);
  return gaps;
}

gint64
sg_database_read_known_until (SgDatabase *database, const char *device, gint64 fallback)
{
  return sg_database_query_integer (
      database,
      "SELECT max (CASE WHEN cursor_time > last_time THEN cursor_time ELSE last_time END)"
      " FROM streams WHERE agent IN (" AGENTS_OF_DEVICE ")",
      SG_SQL_VALUES (SG_SQL_NAME (device), SG_SQL_NAME (device)), fallback);
}

GPtrArray *
sg_history_list_gaps (SgHistory *self, const SgHistoryFilter *filter, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (self), NULL);

  filter = sg_history_filter_or_all (filter);

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GArray) ranges = sg_history_filter_list_ranges (filter, database);
  GPtrArray *gaps = sg_database_read_gaps (database, filter->device);

  for (guint i = gaps->len; i-- > 0;)
    {
      const SgGap *gap = &((const SgRecordedGap *) gaps->pdata[i])->gap;

      if (!sg_time_ranges_overlap (ranges, gap->from_time, gap->to_time))
        g_ptr_array_remove_index (gaps, i);
    }

  return sg_history_end_with_list (self, gaps, error);
}
