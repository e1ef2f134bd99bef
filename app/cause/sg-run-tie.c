/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-run-tie.h"

/* The clocks of a machine and a gauge differ. */
#define CLOCK_SKEW (10 * G_TIME_SPAN_MINUTE)

static const SgMachiningRun *
get_run (const SgRunFinder *self, int index)
{
  return self->runs->pdata[index];
}

static int
find_by_hand (const SgRunFinder *self, const SgResult *result)
{
  const gint64 *start = self->by_hand != NULL && result->instance != NULL
                            ? g_hash_table_lookup (self->by_hand, result->instance)
                            : NULL;

  for (int i = 0; start != NULL && i < (int) self->runs->len; i++)
    if (get_run (self, i)->start == *start)
      return i;

  return -1;
}

/* Serials come round again, and a part may be reworked: the last run before the inspection
 * counts. */
int
sg_run_finder_find_serial (const SgRunFinder *self, const SgResult *result)
{
  int found = -1;

  for (int i = (int) self->runs->len - 1; i >= 0; i--)
    {
      const SgMachiningRun *run = get_run (self, i);

      if (run->start - CLOCK_SKEW > result->time
          || !sg_machining_run_has_serial (run, result->serial))
        continue;

      found = i;
      if (run->start <= result->time)
        break;
    }

  return found;
}

static int
find_by_time (const SgRunFinder *self, const SgResult *result, SgRunTie *tie)
{
  guint to_skip = self->runs_behind;

  for (int i = (int) self->runs->len - 1; i >= 0; i--)
    {
      const SgMachiningRun *run = get_run (self, i);

      if (g_strcmp0 (run->device, result->device) == 0 && run->start <= result->time
          && result->time <= run->end)
        *tie = SG_RUN_TIE_DURING;
      else if (run->completed && run->end <= result->time && to_skip-- == 0)
        *tie = SG_RUN_TIE_ORDER;
      else
        continue;

      return i;
    }

  return -1;
}

int
sg_run_finder_find (const SgRunFinder *self, const SgResult *result, SgRunTie *tie)
{
  int index = find_by_hand (self, result);

  *tie = index >= 0 ? SG_RUN_TIE_HAND : SG_RUN_TIE_NONE;
  if (index >= 0)
    return index;

  if (!self->shares_serials || result->serial == NULL)
    return find_by_time (self, result, tie);

  index = sg_run_finder_find_serial (self, result);
  if (index >= 0)
    *tie = SG_RUN_TIE_SERIAL;
  return index;
}

const char *
sg_run_tie_to_string (SgRunTie tie)
{
  static const char *const names[] = { NULL, "serial", "during", "order", "hand" };

  return tie < G_N_ELEMENTS (names) ? names[tie] : NULL;
}
