/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chart/path/sg-path-scene.h"

#include "program/sg-move.h"
#include "stock/sg-stock-guess.h"

#define CHORD_TOLERANCE 0.002

/* Past this many points in all, arcs are drawn coarsely. */
#define MAX_FINE_POINTS 4000000
#define COARSE_CHORDS   4

static SgPathScene *
scene_new (void)
{
  SgPathScene *self = g_atomic_rc_box_new0 (SgPathScene);

  self->path = sg_polyline_new ();
  self->low = sg_vector (INFINITY, INFINITY, INFINITY);
  self->high = sg_vector_scale (self->low, -1);
  return self;
}

typedef struct
{
  SgPolyline *polyline;
  const SgSimulation *simulation;
  guint step;
  guint move;
  guint n_points;
} Tracer;

static void
trace_point (Tracer *tracer, const SgMove *move, double fraction, guint8 pen)
{
  double time_s =
      tracer->simulation != NULL
          ? sg_simulation_get_move_time (tracer->simulation, tracer->step, tracer->move, fraction)
          : 0;

  sg_polyline_append (tracer->polyline, sg_move_get_point (move, fraction), time_s, pen);
  tracer->n_points++;
}

static void
trace_path (Tracer *tracer, const SgPath *path)
{
  gboolean was_rapid = FALSE;

  for (guint i = 0; i < sg_path_get_n_moves (path); i++)
    {
      SgMove move;
      guint n_chords;

      tracer->move = i;
      sg_path_get_move (path, i, &move);
      n_chords = sg_move_count_chords (&move, CHORD_TOLERANCE);
      if (tracer->n_points > MAX_FINE_POINTS)
        n_chords = MIN (n_chords, COARSE_CHORDS);

      /* The machine may wait for a tool or the spindle before such a move. */
      if (i == 0 || was_rapid != move.is_rapid)
        trace_point (tracer, &move, 0, SG_POLYLINE_NO_PEN);
      was_rapid = move.is_rapid;

      for (guint j = 1; j <= n_chords; j++)
        trace_point (tracer, &move, (double) j / n_chords, move.role);
    }
}

static void
settle_bounds (SgPathScene *self)
{
  if (self->low.x > self->high.x)
    sg_polyline_extend_bounds (self->path, G_MAXUINT, &self->low, &self->high);
  if (self->low.x > self->high.x)
    self->low = self->high = SG_VECTOR_ZERO;
}

SgPathScene *
sg_path_scene_new (const SgPlan *plan, const SgSimulation *simulation)
{
  SgPathScene *self = scene_new ();
  Tracer tracer = { self->path, simulation, 0, 0, 0 };

  self->stock = sg_stock_guess (plan);
  self->is_lathe = plan->machine == SG_MACHINE_LATHE;

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      tracer.step = i;
      if (step->path != NULL)
        trace_path (&tracer, step->path);
    }

  sg_polyline_extend_bounds (self->path, ~(1U << SG_ROLE_RAPID), &self->low, &self->high);
  if (self->stock.kind != SG_STOCK_UNKNOWN)
    {
      /* A lathe's path needs only the half of the bar that the tool works on. */
      sg_bounds_extend (self->is_lathe ? sg_vector (0, 0, self->stock.low.z) : self->stock.low,
                        &self->low, &self->high);
      sg_bounds_extend (self->is_lathe ? sg_vector (self->stock.high.x, 0, self->stock.high.z)
                                       : self->stock.high,
                        &self->low, &self->high);
    }

  settle_bounds (self);
  return self;
}

SgPathScene *
sg_path_scene_new_around (const SgPolyline *measured)
{
  SgPathScene *self = scene_new ();

  sg_polyline_extend_bounds (measured, G_MAXUINT, &self->low, &self->high);
  settle_bounds (self);
  self->is_lathe = self->low.y == self->high.y;
  return self;
}

SgPathScene *
sg_path_scene_ref (SgPathScene *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
scene_clear (gpointer data)
{
  sg_polyline_unref (((SgPathScene *) data)->path);
}

void
sg_path_scene_unref (SgPathScene *self)
{
  g_atomic_rc_box_release_full (self, scene_clear);
}

SgPolyline *
sg_path_scene_trace_run (const SgRun *run, double time_offset_s)
{
  g_autoptr (GArray) points = NULL;
  SgPolyline *polyline;
  gboolean is_logged[3];
  gboolean is_joined = FALSE;

  for (int axis = 0; axis < 3; axis++)
    is_logged[axis] = sg_run_get_trace (run, SG_RUN_X + axis) != NULL;
  if (is_logged[0] + is_logged[1] + is_logged[2] < 2)
    return NULL;

  points = sg_run_list_points (run);
  polyline = sg_polyline_new ();
  for (guint i = 0; i < points->len; i++)
    {
      SgRunPoint point = g_array_index (points, SgRunPoint, i);

      for (int axis = 0; axis < 3; axis++)
        if (!is_logged[axis])
          sg_vector_set (&point.position, axis, 0);

      sg_polyline_append (polyline, point.position, point.time_s + time_offset_s,
                          is_joined ? 0 : SG_POLYLINE_NO_PEN);
      is_joined = sg_vector_is_finite (point.position);
    }

  return polyline;
}
