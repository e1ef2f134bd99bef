/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-machine.h"

/* A move, or part of one, with what motion planning needs to know of its shape. */
typedef struct
{
  double distance; /* mm along the route to its start */
  double length;
  float from; /* the fractions of the move that it covers */
  float to;
  guint move; /* counted through all steps */
  guint step;
  guint line;
  float turn;   /* the change of the unit direction at its start: 0 straight on, 2 in reverse */
  float radius; /* INFINITY when straight */
  float share[SG_MACHINE_N_AXES]; /* the largest part of its speed that falls on each axis */
  float feed;                     /* mm/min or mm/rev; a dwell's seconds */
  float start_rpm;                /* as programmed, negative in reverse */
  float end_rpm;
  guint is_rapid : 1;
  guint is_dwell : 1;
  guint is_per_revolution : 1;
  guint is_surface_speed : 1;
  guint coolant : 1;
  guint changes_tool : 1;
} SgLeg;

/* The paths of a plan as one chain of legs. It does not depend on the machine, so that a fit can
 * time it over and over. */
typedef struct
{
  SgPlan *plan;
  GArray *legs;        /* SgLeg */
  GArray *first_moves; /* guint for each step, and then the number of moves */
} SgRoute;

/* Fails when the plan has no moves, or too many legs. */
SgRoute *sg_route_new (SgPlan *plan, GError **error);
void sg_route_free (SgRoute *self);

static inline const SgLeg *
sg_route_get_leg (const SgRoute *self, guint index)
{
  return &g_array_index (self->legs, SgLeg, index);
}

/* The seconds that its feeds and dwells take as programmed. */
double sg_route_get_least_duration (const SgRoute *self);

/* The whole move of which @leg is a part. */
void sg_route_get_move (const SgRoute *self, const SgLeg *leg, SgMove *move);

/* The line that the control shows while it changes to the tool for @leg. */
guint sg_route_get_tool_change_line (const SgRoute *self, const SgLeg *leg);

/* The index of the leg at @fraction of a move. */
guint sg_route_find_leg (const SgRoute *self, guint move, double fraction);

/* The index of the last leg that starts no more than @distance mm along the route, or 0. */
guint sg_route_find_distance (const SgRoute *self, double distance);

/* The distance from @point to a leg, and the fraction of the leg at which it is least.
 * Coordinates of @point that are NAN do not count. */
double sg_route_project (const SgRoute *self, guint index, SgVector point, double *fraction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgRoute, sg_route_free)
