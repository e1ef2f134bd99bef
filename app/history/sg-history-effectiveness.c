/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-time.h"
#include "history/sg-history-settings.h"
#include "history/sg-history-summary.h"
#include "history/sg-history-timeline.h"
#include "history/sg-machining-run.h"

/* The parts that a device made. */
typedef struct
{
  guint64 parts;
  double ideal_seconds; /* NAN if one of them has no ideal cycle time */
  guint64 inspected;
  guint64 failed;
} Output;

static gboolean
add_run (SgHistory *self, const SgMachiningRun *run, Output *output, GError **error)
{
  SgYield yield = { 0 };
  double ideal;

  if (!sg_history_get_ideal_cycle (self, run->device, run->program, &ideal, error))
    return FALSE;

  /* A part is inspected after its run begins; an earlier one with that serial is another part. */
  if (run->serial != NULL
      && !sg_history_get_yield (
          self, &(SgHistoryFilter){ .from = run->start, .serial = run->serial }, &yield, error))
    return FALSE;

  output->parts++;
  output->ideal_seconds += ideal;
  output->inspected += yield.parts > 0 ? 1 : 0;
  output->failed += yield.failed_parts > 0 ? 1 : 0;
  return TRUE;
}

static gboolean
count_output (SgHistory *self, const SgHistoryFilter *filter, Output *output, GError **error)
{
  g_autoptr (GPtrArray) runs = sg_history_list_runs (self, filter, error);
  SgYield own;
  double ideal;

  if (runs == NULL)
    return FALSE;

  for (guint i = 0; i < runs->len; i++)
    if (((const SgMachiningRun *) runs->pdata[i])->completed
        && !add_run (self, runs->pdata[i], output, error))
      return FALSE;

  if (output->inspected > 0)
    return TRUE;

  if (!sg_history_get_yield (self, filter, &own, error)
      || !sg_history_get_ideal_cycle (self, filter->device, NULL, &ideal, error))
    return FALSE;

  output->inspected = own.parts;
  output->failed = own.failed_parts;
  if (output->parts == 0)
    {
      output->parts = own.parts;
      output->ideal_seconds = ideal * (double) own.parts;
    }

  return TRUE;
}

static double
divide (double part, double whole)
{
  return whole > 0 ? part / whole : NAN;
}

gboolean
sg_history_get_effectiveness (SgHistory *self,
                              const SgHistoryFilter *filter,
                              SgEffectiveness *effectiveness,
                              GError **error)
{
  g_return_val_if_fail (filter != NULL && effectiveness != NULL, FALSE);

  const SgHistoryFilter device = {
    .from = filter->from, .to = filter->to, .shift = filter->shift, .device = filter->device
  };
  g_autoptr (GArray) spans = sg_history_get_timeline (self, &device, error);
  Output output = { 0 };
  double known = 0;

  if (spans == NULL || !count_output (self, &device, &output, error))
    return FALSE;

  *effectiveness = (SgEffectiveness){ .parts = output.parts };
  for (guint i = 0; i < spans->len; i++)
    {
      const SgStateSpan *span = &g_array_index (spans, SgStateSpan, i);
      double seconds = sg_time_to_seconds (span->to) - sg_time_to_seconds (span->from);

      effectiveness->seconds[span->state] += seconds;
      known += span->state != SG_DEVICE_UNKNOWN ? seconds : 0;
    }

  effectiveness->availability = divide (effectiveness->seconds[SG_DEVICE_RUNNING], known);
  effectiveness->performance =
      divide (output.ideal_seconds, effectiveness->seconds[SG_DEVICE_RUNNING]);
  effectiveness->quality =
      divide ((double) (output.inspected - output.failed), (double) output.inspected);
  effectiveness->oee =
      effectiveness->availability * effectiveness->performance * effectiveness->quality;

  return TRUE;
}
