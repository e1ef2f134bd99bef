/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-route.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "simulation/sg-search.h"

/* Under a constant surface speed, moves are cut into legs over which the rpm changes this much. */
#define MAX_RPM_RATIO         1.04
#define MAX_LEG_SWEEP         (G_PI / 8)
#define MIN_LEG_MM            0.05
#define MAX_LEGS              8000000
#define MAX_SPLITS            10
#define ARC_DIRECTION_SAMPLES 8

/* Stands for the infinite speed that a surface speed asks for on the axis. */
#define MAX_RPM 1e6

typedef struct
{
  SgRoute *route;
  SgLeg next; /* with the fields that the legs of a move share */
  SgVector direction;
} Builder;

static double
get_rpm (const SgMove *move, double fraction)
{
  const SgTechnology *technology = &move->technology;
  double radius = technology->spindle_mode == SG_SPINDLE_SURFACE_SPEED
                      ? fabs (sg_move_get_point (move, fraction).x)
                      : 0;
  double rpm = fmin (sg_technology_get_rpm (technology, radius), MAX_RPM);

  return technology->spindle_direction == SG_SPINDLE_COUNTER_CLOCKWISE ? -rpm : rpm;
}

static void
widen_shares (SgLeg *leg, SgVector direction)
{
  leg->share[0] = MAX (leg->share[0], (float) fabs (direction.x));
  leg->share[1] = MAX (leg->share[1], (float) fabs (direction.y));
  leg->share[2] = MAX (leg->share[2], (float) fabs (direction.z));
}

static void
add_leg (Builder *builder, const SgMove *move, double move_length, double from, double to)
{
  SgLeg leg = builder->next;

  leg.from = (float) from;
  leg.to = (float) to;
  leg.length = move_length * (to - from);
  leg.start_rpm = (float) get_rpm (move, from);
  leg.end_rpm = (float) get_rpm (move, to);

  if (leg.length > 0)
    {
      SgVector direction = sg_move_get_direction (move, from);

      leg.turn = (float) sg_vector_distance (direction, builder->direction);
      widen_shares (&leg, direction);
      for (guint i = 1; move->kind == SG_MOVE_ARC && i <= ARC_DIRECTION_SAMPLES; i++)
        {
          direction = sg_move_get_direction (move, from + (to - from) * i / ARC_DIRECTION_SAMPLES);
          widen_shares (&leg, direction);
        }
      builder->direction = direction;
    }

  g_array_append_val (builder->route->legs, leg);
  builder->next.distance += leg.length;
  builder->next.changes_tool = FALSE;
}

static gboolean
has_even_rpm (const SgMove *move, double from, double to)
{
  double first = fabs (get_rpm (move, from));
  double middle = fabs (get_rpm (move, (from + to) / 2));
  double last = fabs (get_rpm (move, to));

  if (move->kind == SG_MOVE_ARC && move->sweep * (to - from) > MAX_LEG_SWEEP)
    return FALSE;

  return fmax (fmax (first, middle), last) <= MAX_RPM_RATIO * fmin (fmin (first, middle), last);
}

static void
add_legs (Builder *builder, const SgMove *move, double move_length)
{
  const guint n_parts = 1U << MAX_SPLITS;
  guint size;

  if (move->is_rapid || !builder->next.is_surface_speed)
    {
      add_leg (builder, move, move_length, 0, 1);
      return;
    }

  for (guint part = 0; part < n_parts; part += size)
    {
      double from = (double) part / n_parts;

      size = part == 0 ? n_parts : part & -part;
      while (size > 1 && move_length * size / n_parts > MIN_LEG_MM
             && !has_even_rpm (move, from, (double) (part + size) / n_parts))
        size /= 2;
      add_leg (builder, move, move_length, from, (double) (part + size) / n_parts);
    }
}

static void
add_move (Builder *builder, const SgMove *move)
{
  SgLeg *next = &builder->next;

  next->line = move->line;
  next->is_dwell = move->kind == SG_MOVE_DWELL;
  next->is_rapid = move->is_rapid && !next->is_dwell;
  next->is_per_revolution = move->technology.feed_mode == SG_FEED_PER_REVOLUTION;
  next->is_surface_speed = move->technology.spindle_mode == SG_SPINDLE_SURFACE_SPEED;
  next->coolant = move->technology.coolant != FALSE;
  next->feed = (float) (next->is_dwell ? move->dwell : move->technology.feed);
  next->radius = move->kind == SG_MOVE_ARC ? (float) sg_move_get_radius (move) : INFINITY;

  add_legs (builder, move, next->is_dwell ? 0 : sg_move_get_length (move));
  next->move++;
}

static guint
count_moves (const SgWorkingstep *step)
{
  return step->path != NULL ? sg_path_get_n_moves (step->path) : 0;
}

/* In repeat production, a run starts with the tool that the run before it left in place. */
static const SgTool *
find_last_tool (const SgPlan *plan)
{
  for (guint i = plan->steps->len; i > 0; i--)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i - 1);

      if (step->tool != NULL && count_moves (step) > 0)
        return step->tool;
    }

  return NULL;
}

static void
refuse_empty (const SgPlan *plan, GError **error)
{
  const SgWorkingstep *step = plan->steps->len > 0 ? g_ptr_array_index (plan->steps, 0) : NULL;

  if (step != NULL && step->problem != NULL)
    sg_set_error_at (error, SG_ERROR_UNSUPPORTED, plan->file_name, step->line,
                     _ ("No step has a tool path. The first says: %s"), step->problem);
  else
    sg_set_error_at (error, SG_ERROR_UNSUPPORTED, plan->file_name, 0,
                     _ ("The program does not move the tool"));
}

SgRoute *
sg_route_new (SgPlan *plan, GError **error)
{
  g_autoptr (SgRoute) self = g_new0 (SgRoute, 1);
  Builder builder = { .route = self };
  const SgTool *tool = find_last_tool (plan);

  self->plan = sg_plan_ref (plan);
  self->legs = g_array_new (FALSE, FALSE, sizeof (SgLeg));
  self->first_moves = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);
      guint n_moves = count_moves (step);

      g_array_append_val (self->first_moves, builder.next.move);
      builder.next.step = i;
      if (step->tool != NULL && n_moves > 0)
        {
          builder.next.changes_tool = step->tool != tool;
          tool = step->tool;
        }

      for (guint j = 0; j < n_moves; j++)
        {
          SgMove move;

          sg_path_get_move (step->path, j, &move);
          add_move (&builder, &move);
          if (self->legs->len > MAX_LEGS)
            {
              sg_set_error_at (
                  error, SG_ERROR_LIMIT, plan->file_name, move.line,
                  _ ("The program changes speed more than %d times, which is too often to simulate."),
                  MAX_LEGS);
              return NULL;
            }
        }
    }
  g_array_append_val (self->first_moves, builder.next.move);

  if (self->legs->len == 0)
    {
      refuse_empty (plan, error);
      return NULL;
    }

  return g_steal_pointer (&self);
}

void
sg_route_free (SgRoute *self)
{
  sg_plan_unref (self->plan);
  g_array_unref (self->legs);
  g_array_unref (self->first_moves);
  g_free (self);
}

double
sg_route_get_least_duration (const SgRoute *self)
{
  double seconds = 0;

  for (guint i = 0; i < self->legs->len; i++)
    {
      const SgLeg *leg = sg_route_get_leg (self, i);
      double rpm = fmaxf (fabsf (leg->start_rpm), fabsf (leg->end_rpm));
      double mm_per_minute = leg->feed * (leg->is_per_revolution ? rpm : 1);

      if (leg->is_dwell)
        seconds += leg->feed;
      else if (!leg->is_rapid && mm_per_minute > 0)
        seconds += 60 * leg->length / mm_per_minute;
    }

  return seconds;
}

void
sg_route_get_move (const SgRoute *self, const SgLeg *leg, SgMove *move)
{
  const SgWorkingstep *step = g_ptr_array_index (self->plan->steps, leg->step);

  sg_path_get_move (step->path, leg->move - g_array_index (self->first_moves, guint, leg->step),
                    move);
}

guint
sg_route_get_tool_change_line (const SgRoute *self, const SgLeg *leg)
{
  const SgWorkingstep *step = g_ptr_array_index (self->plan->steps, leg->step);

  return self->plan->format == SG_PROGRAM_GCODE && step->line > 0 ? step->line : leg->line;
}

guint
sg_route_find_leg (const SgRoute *self, guint move, double fraction)
{
  guint low = 0;
  guint high = self->legs->len - 1;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;
      const SgLeg *leg = sg_route_get_leg (self, middle);

      if (leg->move < move || (leg->move == move && leg->to < fmin (fraction, 1)))
        low = middle + 1;
      else
        high = middle;
    }

  return low;
}

guint
sg_route_find_distance (const SgRoute *self, double distance)
{
  guint n_started = sg_search_count_until (self->legs, G_STRUCT_OFFSET (SgLeg, distance), distance);

  return n_started > 0 ? n_started - 1 : 0;
}

/* Fills the coordinates that @point lacks from @other. */
static SgVector
complete (SgVector point, SgVector other)
{
  return sg_vector (isnan (point.x) ? other.x : point.x, isnan (point.y) ? other.y : point.y,
                    isnan (point.z) ? other.z : point.z);
}

static double
project_on_line (const SgMove *move, SgVector point)
{
  SgVector known = sg_vector (!isnan (point.x), !isnan (point.y), !isnan (point.z));
  SgVector chord = sg_vector_subtract (move->end, move->start);
  double squared;

  chord = sg_vector (chord.x * known.x, chord.y * known.y, chord.z * known.z);
  squared = sg_vector_dot (chord, chord);

  return squared > 0 ? sg_vector_dot (
                           sg_vector_subtract (complete (point, move->start), move->start), chord)
                           / squared
                     : 0;
}

static double
project_on_arc (const SgMove *move, SgVector point, double middle)
{
  double rise = sg_vector_dot (sg_vector_subtract (move->end, move->start), move->axis);
  double angle = sg_arc_get_sweep (move->start, point, move->center, move->axis);
  double near = middle;

  /* Of the turns that pass the point, a helix is nearest on the one at its height. */
  if (move->sweep > G_PI && fabs (rise) > MIN_LEG_MM)
    near = CLAMP (sg_vector_dot (sg_vector_subtract (point, move->start), move->axis) / rise, 0, 1);

  return (angle + 2 * G_PI * round ((near * move->sweep - angle) / (2 * G_PI))) / move->sweep;
}

double
sg_route_project (const SgRoute *self, guint index, SgVector point, double *fraction)
{
  const SgLeg *leg = sg_route_get_leg (self, index);
  SgMove move;
  SgVector nearest;
  double along;

  sg_route_get_move (self, leg, &move);
  if (move.kind == SG_MOVE_ARC)
    along = project_on_arc (&move, complete (point, move.start), (leg->from + leg->to) / 2);
  else
    along = project_on_line (&move, point);

  along = CLAMP (along, leg->from, leg->to);
  *fraction = (along - leg->from) / (leg->to - leg->from);
  nearest = sg_move_get_point (&move, along);

  return sg_vector_distance (complete (point, nearest), nearest);
}
