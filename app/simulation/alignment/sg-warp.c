/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/alignment/sg-warp.h"

#include "simulation/sg-search.h"

/* Files round their times. */
#define TIME_RESOLUTION_S 1e-3

typedef struct
{
  double running_s;
  double program_s;
} Knot;

/* Consecutive anchors that one lag suits. */
typedef struct
{
  double first_s;
  double last_s;
  double low_lag_s;
  double high_lag_s;
} Group;

struct _SgWarp
{
  const SgHolds *holds;
  GArray *knots;
  Group last_group;
};

static void
add_knot (SgWarp *self, double running_s, double lag_s)
{
  Knot knot = { running_s, running_s - lag_s };

  if (self->knots->len > 0)
    knot.program_s =
        fmax (knot.program_s, g_array_index (self->knots, Knot, self->knots->len - 1).program_s);
  g_array_append_val (self->knots, knot);
}

static void
add_group (SgWarp *self, const Group *group)
{
  double lag_s = (group->low_lag_s + group->high_lag_s) / 2;

  if (isinf (group->low_lag_s) || isinf (group->high_lag_s))
    lag_s = isfinite (group->low_lag_s)    ? group->low_lag_s
            : isfinite (group->high_lag_s) ? group->high_lag_s
                                           : group->first_s;

  add_knot (self, group->first_s, lag_s);
  add_knot (self, group->last_s, lag_s);
  self->last_group = *group;
}

SgWarp *
sg_warp_new (GArray *anchors, const SgHolds *holds, const SgRoute *route, const SgMotion *motion)
{
  SgWarp *self = g_new0 (SgWarp, 1);
  Group group = { 0 };

  self->holds = holds;
  self->knots = g_array_new (FALSE, FALSE, sizeof (Knot));

  for (guint i = 0; i < anchors->len; i++)
    {
      const SgAnchor *anchor = &g_array_index (anchors, SgAnchor, i);
      double running_s = sg_holds_to_running (holds, anchor->time_s);
      double low_s, high_s;
      Group own;

      sg_anchor_get_bounds (anchor, route, motion, &low_s, &high_s);
      own = (Group){ running_s, running_s, running_s - high_s - TIME_RESOLUTION_S,
                     running_s - low_s + TIME_RESOLUTION_S };

      if (i > 0 && own.low_lag_s <= group.high_lag_s && own.high_lag_s >= group.low_lag_s)
        group = (Group){ group.first_s, running_s, fmax (group.low_lag_s, own.low_lag_s),
                         fmin (group.high_lag_s, own.high_lag_s) };
      else
        {
          if (i > 0)
            add_group (self, &group);
          group = own;
        }
    }
  add_group (self, &group);

  return self;
}

void
sg_warp_free (SgWarp *self)
{
  g_array_unref (self->knots);
  g_free (self);
}

static double
convert (const SgWarp *self, gsize from, gsize to, double value)
{
  guint n_before = sg_search_count_until (self->knots, from, value);
  const Knot *knot = &g_array_index (self->knots, Knot, MAX (n_before, 1) - 1);
  double slope = 1;

  if (n_before > 0 && n_before < self->knots->len)
    slope = (G_STRUCT_MEMBER (double, knot + 1, to) - G_STRUCT_MEMBER (double, knot, to))
            / (G_STRUCT_MEMBER (double, knot + 1, from) - G_STRUCT_MEMBER (double, knot, from));

  return G_STRUCT_MEMBER (double, knot, to)
         + slope * (value - G_STRUCT_MEMBER (double, knot, from));
}

double
sg_warp_to_program (const SgWarp *self, double time_s)
{
  return convert (self, G_STRUCT_OFFSET (Knot, running_s), G_STRUCT_OFFSET (Knot, program_s),
                  sg_holds_to_running (self->holds, time_s));
}

double
sg_warp_to_run (const SgWarp *self, double program_s)
{
  return sg_holds_from_running (self->holds,
                                convert (self, G_STRUCT_OFFSET (Knot, program_s),
                                         G_STRUCT_OFFSET (Knot, running_s), program_s));
}

gboolean
sg_warp_get_rigid_lag (const SgWarp *self, double *low_s, double *high_s)
{
  *low_s = self->last_group.low_lag_s;
  *high_s = self->last_group.high_lag_s;

  return self->knots->len == 2 && isfinite (*high_s - *low_s);
}

void
sg_warp_set_rigid_lag (SgWarp *self, double lag_s)
{
  g_array_set_size (self->knots, 0);
  add_knot (self, self->last_group.first_s, lag_s);
  add_knot (self, self->last_group.last_s, lag_s);
}
