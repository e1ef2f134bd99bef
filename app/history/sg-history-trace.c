/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-time.h"
#include "history/sg-history-gaps-private.h"
#include "history/sg-history-private.h"
#include "history/sg-history-samples.h"
#include "history/sg-history-timeline.h"

/* Reads one of the numbers that spaces separate, and returns where the next begins, or NULL. */
static const char *
scan_field (const char *text, double *value)
{
  static const char separators[] = { ' ', '\t', '\r', '\n', SG_SAMPLE_RATE_SEPARATOR, '\0' };
  const char *end = text + strcspn (text, separators);

  if (sg_number_scan (text, value) != end)
    *value = NAN;

  end += strspn (end, " \t\r\n");
  return *end != '\0' && *end != SG_SAMPLE_RATE_SEPARATOR ? end : NULL;
}

static double
read_axis (const char *text, guint axis)
{
  double value = NAN;

  for (guint i = 0; i <= axis; i++)
    {
      if (text == NULL)
        return NAN;
      text = scan_field (text, &value);
    }

  return value;
}

/* The sample's time is that of its last value. Without a rate, all fall on that instant. */
static void
append_time_series (SgTrace *trace, const SgRecordedSample *sample, double from)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));
  const char *stated = strchr (sample->value, SG_SAMPLE_RATE_SEPARATOR);
  double rate = stated != NULL ? read_axis (stated + 1, 0) : NAN;

  for (const char *text = sample->value; text != NULL;)
    {
      double value;

      text = scan_field (text, &value);
      g_array_append_val (values, value);
    }

  for (guint i = 0; i < values->len; i++)
    {
      double time =
          sg_time_to_seconds (sample->time) - (rate > 0 ? (values->len - 1 - i) / rate : 0);

      if (time >= from || i == values->len - 1)
        sg_trace_append (trace, MAX (time, from), g_array_index (values, double, i));
    }
}

/* Holds the last value until @time, unless the trace is already there or in a gap. */
static void
hold_until (SgTrace *trace, double time)
{
  SgSample last = sg_trace_get_last (trace);

  if (!isnan (last.value) && last.time < time)
    sg_trace_append (trace, time, last.value);
}

/* Breaks the trace at each gap that begins before @time, starting with the one at *@next. */
static void
pass_gaps (SgTrace *trace, const GPtrArray *gaps, guint *next, gint64 from, gint64 time)
{
  for (; *next < gaps->len; (*next)++)
    {
      const SgGap *gap = &((const SgRecordedGap *) gaps->pdata[*next])->gap;
      double start = sg_time_to_seconds (MAX (gap->from_time, from));

      if (gap->from_time >= time)
        return;
      if (gap->reason == SG_GAP_ASSET || gap->reason == SG_GAP_UNREADABLE
          || sg_trace_get_length (trace) == 0)
        continue;

      hold_until (trace, start);
      sg_trace_append (trace, start, NAN);
    }
}

SgTrace *
sg_history_read_trace (SgHistory *self,
                       const SgRecordedItem *item,
                       guint axis,
                       gint64 from,
                       gint64 to,
                       GError **error)
{
  g_autoptr (SgSampleList) list = sg_history_read_samples (self, item, from, to, error);

  if (list == NULL)
    return NULL;

  SgDatabase *database = sg_history_begin (self, SG_DATABASE_READ);
  g_autoptr (GPtrArray) gaps = sg_database_read_gaps (database, item->device);
  gint64 known_until = sg_database_read_known_until (database, item->device, to);

  if (!sg_history_end (self, error))
    return NULL;

  SgTrace *trace = sg_trace_new ();
  guint next_gap = 0;

  for (guint i = 0; i < list->samples->len && from <= known_until; i++)
    {
      const SgRecordedSample *sample = sg_sample_list_get (list, i);

      pass_gaps (trace, gaps, &next_gap, from, sample->time);
      if (item->representation == SG_REPRESENTATION_TIME_SERIES)
        append_time_series (trace, sample, sg_time_to_seconds (from));
      else
        sg_trace_append (trace, sg_time_to_seconds (MAX (sample->time, from)),
                         read_axis (sample->value, axis));
    }

  pass_gaps (trace, gaps, &next_gap, from, to);
  hold_until (trace, sg_time_to_seconds (MIN (to, known_until)));
  return trace;
}
