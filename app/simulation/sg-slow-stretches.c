/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-simulation-private.h"

/* A block within this share of its feed has reached it. */
#define REACHED_SHARE 0.99

typedef struct
{
  SgSlowStretch stretch;
  double length;
  double time_s;
  double lost_s[SG_N_FEED_LIMITS];
} Tally;

static void
finish_stretch (Tally *tally, GArray *stretches)
{
  SgSlowStretch *stretch = &tally->stretch;

  if (stretch->n_blocks == 0)
    return;

  for (SgFeedLimit limit = 0; limit < SG_N_FEED_LIMITS; limit++)
    {
      stretch->lost_s += tally->lost_s[limit];
      if (tally->lost_s[limit] > tally->lost_s[stretch->limit])
        stretch->limit = limit;
    }
  stretch->mean_feed_mm_min = 60 * tally->length / tally->time_s;
  stretch->programmed_feed_mm_min = 60 * tally->length / (tally->time_s - stretch->lost_s);

  g_array_append_val (stretches, *stretch);
  *tally = (Tally){ 0 };
}

static void
add_leg (Tally *tally, const SgLeg *leg, const SgPeriod *period)
{
  if (tally->stretch.n_blocks == 0)
    tally->stretch =
        (SgSlowStretch){ .step = leg->step, .first_line = leg->line, .start_s = period->start_s };

  tally->stretch.last_line = leg->line;
  tally->stretch.n_blocks += leg->from == 0;
  tally->length += leg->length;
  tally->time_s += period->duration_s;
  tally->lost_s[period->limit] += period->duration_s - leg->length / period->programmed_speed;
}

static int
compare_losses (gconstpointer a, gconstpointer b)
{
  const SgSlowStretch *first = a;
  const SgSlowStretch *second = b;

  return (first->lost_s < second->lost_s) - (first->lost_s > second->lost_s);
}

GArray *
sg_slow_stretches_find (const SgRoute *route, const SgMotion *motion)
{
  GArray *stretches = g_array_new (FALSE, FALSE, sizeof (SgSlowStretch));
  Tally tally = { 0 };
  guint end;

  for (guint first = 0; first < route->legs->len; first = end)
    {
      const SgLeg *leg = sg_route_get_leg (route, first);
      gboolean is_slow = TRUE;

      for (end = first; end < route->legs->len && sg_route_get_leg (route, end)->move == leg->move;
           end++)
        is_slow &= sg_motion_get_leg_period (motion, end)->top_speed
                   < REACHED_SHARE * sg_motion_get_leg_period (motion, end)->programmed_speed;

      if (leg->length == 0)
        continue;
      if (!is_slow || leg->step != tally.stretch.step)
        finish_stretch (&tally, stretches);
      for (guint i = first; is_slow && i < end; i++)
        add_leg (&tally, sg_route_get_leg (route, i), sg_motion_get_leg_period (motion, i));
    }
  finish_stretch (&tally, stretches);
  g_array_sort (stretches, compare_losses);

  return stretches;
}
