/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-latest-rows.h"

#include "history/sg-history-marks.h"
#include "history/sg-history-results.h"
#include "history/sg-history-timeline.h"

#define STATES_SHOWN G_TIME_SPAN_DAY

static void
add_row (GArray *rows, SgShopRow *row, SgRowOrigin origin)
{
  SgRowNews news = { row, origin };

  g_array_append_val (rows, news);
}

static void
add_results (GArray *rows, SgHistory *history, const char *url, const char *device)
{
  SgHistoryFilter filter = { .device = device };
  g_autoptr (GPtrArray) results =
      sg_history_list_results (history, &filter, SG_RESULTS_NEWEST_FIRST, SG_SHOP_MAX_ROWS, NULL);
  g_autoptr (GHashTable) acknowledged = NULL;

  if (results == NULL || results->len == 0)
    return;

  filter.from = ((SgResult *) results->pdata[results->len - 1])->time;
  acknowledged = sg_history_list_marks (history, &filter, SG_MARK_ACKNOWLEDGEMENT, NULL);

  for (guint i = results->len; i-- > 0;)
    {
      SgResult *result = results->pdata[i];

      /* Two agents may each have a device of this name. */
      if (g_strcmp0 (result->source, url) == 0)
        add_row (rows, sg_shop_row_new_for_result (result),
                 acknowledged != NULL && g_hash_table_contains (acknowledged, result->key)
                     ? SG_ROW_STORED_ACKNOWLEDGED
                     : SG_ROW_STORED);
    }
}

static void
add_states (GArray *rows, SgHistory *history, const SgHistoryFilter *filter)
{
  g_autoptr (GArray) spans = sg_history_get_timeline (history, filter, NULL);

  for (guint i = 0; spans != NULL && i < spans->len; i++)
    {
      const SgStateSpan *span = &g_array_index (spans, SgStateSpan, i);

      /* One that began before the filter's time has no time to show. */
      if (span->state != SG_DEVICE_UNKNOWN && span->from > filter->from)
        add_row (rows, sg_shop_row_new_for_state (span->from, span->state), SG_ROW_STORED);
    }
}

static void
add_gaps (GArray *rows, SgHistory *history, const SgHistoryFilter *filter, const char *url)
{
  g_autoptr (GPtrArray) gaps = sg_history_list_gaps (history, filter, NULL);

  for (guint i = 0; gaps != NULL && i < gaps->len; i++)
    {
      const SgRecordedGap *recorded = gaps->pdata[i];

      if (g_str_equal (recorded->agent, url))
        add_row (rows, sg_shop_row_new_for_gap (&recorded->gap), SG_ROW_STORED);
    }
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  gint64 first = sg_shop_row_get_time (((const SgRowNews *) a)->row);
  gint64 second = sg_shop_row_get_time (((const SgRowNews *) b)->row);

  return (first > second) - (first < second);
}

GArray *
sg_latest_rows_load (SgHistory *history, const char *url, const char *device)
{
  SgHistoryFilter recent = { .from = g_get_real_time () - STATES_SHOWN, .device = device };
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (SgRowNews));

  add_results (rows, history, url, device);
  add_states (rows, history, &recent);
  add_gaps (rows, history, &recent, url);

  /* The sort is stable, so a burst keeps its order. */
  g_array_sort (rows, compare_times);
  return rows;
}
