/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-engagement.h"

#include <glib/gi18n.h>

#include "base/sg-units.h"
#include "stock/sg-stock-guess.h"
#include "stock/sg-workpiece.h"

#define MOVES_PER_UPDATE    64
#define DEFAULT_TEETH       3
#define DRILL_TEETH         2
#define DEFAULT_POINT_ANGLE 118.0
#define DEFAULT_DIAMETER    10.0
#define MIN_ENGAGED_SHARE   1e-3

/* A move this close to the tool's axis is a plunge. */
#define PLUNGE_COSINE 0.99

typedef struct
{
  const SgRoute *route;
  const SgMotion *motion;
  const SgMaterial *material;
  GArray *engagements;
  double uncut_mm3; /* removed by rapids, or with the spindle stopped */
  guint first_uncut_line;
} Finder;

/* Less than this is the stock's grid, and not a collision. */
#define MIN_COLLISION_MM3 5.0

static double
or_default (double value, double fallback)
{
  return value > 0 ? value : fallback;
}

static double
get_turning_thickness (const SgTool *tool, double feed_per_revolution)
{
  double edge_angle =
      tool != NULL && tool->edge_angle < 180 ? or_default (tool->edge_angle, 90) : 90;

  return feed_per_revolution * sin (sg_radians (edge_angle));
}

/* The mean over a tooth's arc of engagement. */
static double
get_milling_thickness (const SgTool *tool,
                       const SgMove *move,
                       const SgChip *chip,
                       double diameter,
                       double feed_per_revolution)
{
  gboolean is_drill = tool != NULL && tool->kind == SG_TOOL_DRILL;
  guint teeth = tool != NULL && tool->teeth > 0 ? tool->teeth
                : is_drill                      ? DRILL_TEETH
                                                : DEFAULT_TEETH;
  SgVector axis = sg_vector_length (move->tool_axis) > 0 ? move->tool_axis : sg_vector (0, 0, 1);
  double feed_per_tooth = feed_per_revolution / teeth;
  double engaged = CLAMP (chip->width / diameter, MIN_ENGAGED_SHARE, 1);

  if (is_drill)
    return feed_per_tooth
           * sin (sg_radians (or_default (tool->point_angle, DEFAULT_POINT_ANGLE) / 2));
  if (fabs (sg_vector_dot (sg_move_get_direction (move, chip->from), axis)) > PLUNGE_COSINE)
    return feed_per_tooth;

  return feed_per_tooth * 2 * engaged / acos (1 - 2 * engaged);
}

static void
add_engagement (Finder *finder,
                const SgTool *tool,
                const SgLeg *leg,
                const SgMove *move,
                const SgChip *chip)
{
  double start_s = sg_motion_get_move_time (finder->motion, finder->route, leg->move, chip->from);
  double end_s = sg_motion_get_move_time (finder->motion, finder->route, leg->move, chip->to);
  double length = sg_move_get_length (move) * (chip->to - chip->from);
  double acceleration;
  double spindle_speed =
      sg_spindle_get_speed (finder->motion->spindle, (start_s + end_s) / 2, &acceleration);
  SgEngagement engagement = { start_s, end_s, .tool_radius = NAN };
  double feed_per_revolution, thickness;
  SgSpecificForces forces;

  if (!(end_s > start_s && length > 0))
    return;
  if (move->is_rapid || spindle_speed == 0)
    {
      if (finder->uncut_mm3 < MIN_COLLISION_MM3)
        finder->first_uncut_line = move->line;
      finder->uncut_mm3 += chip->volume;
      return;
    }

  feed_per_revolution = length / (end_s - start_s) * 2 * G_PI / spindle_speed;
  if (chip->radius > 0)
    {
      engagement.radius = (float) chip->radius;
      engagement.tool_radius =
          (float) fabs (sg_move_get_point (move, (chip->from + chip->to) / 2).x);
      thickness = get_turning_thickness (tool, feed_per_revolution);
    }
  else
    {
      double diameter = or_default (tool != NULL ? tool->diameter : NAN, DEFAULT_DIAMETER);

      engagement.radius = (float) diameter / 2;
      thickness = get_milling_thickness (tool, move, chip, diameter, feed_per_revolution);
    }

  forces = sg_power_get_specific_forces (finder->material, thickness);
  engagement.section = (float) (chip->volume / length);
  engagement.cutting_force = (float) forces.cutting;
  engagement.feed_ratio = forces.cutting > 0 ? (float) (forces.feed / forces.cutting) : 0;
  engagement.passive_ratio = forces.cutting > 0 ? (float) (forces.passive / forces.cutting) : 0;
  g_array_append_val (finder->engagements, engagement);
}

static void
add_notes (const Finder *finder, const SgStockShape *stock, GPtrArray *notes)
{
  if (stock->kind == SG_STOCK_UNKNOWN)
    return;

  if (stock->is_assumed)
    {
      g_autofree char *description = sg_stock_describe (stock);

      g_ptr_array_add (
          notes, g_strdup_printf (_ ("This stock is assumed: %s. Cutting power depends on it."),
                                  description));
    }
  else if (finder->uncut_mm3 >= MIN_COLLISION_MM3)
    g_ptr_array_add (
        notes,
        g_strdup_printf (
            _ ("From line %u on, the tool meets %.0f mm³ of stock in rapid moves or with the spindle stopped."),
            finder->first_uncut_line, finder->uncut_mm3));
}

GArray *
sg_engagements_find (const SgRoute *route,
                     const SgMotion *motion,
                     const SgMaterial *material,
                     GPtrArray *notes,
                     SgProgress *progress,
                     GError **error)
{
  g_autoptr (SgWorkpiece) workpiece = sg_workpiece_new (route->plan, 0);
  g_autoptr (GArray) engagements = g_array_new (FALSE, FALSE, sizeof (SgEngagement));
  g_autoptr (GArray) chips = g_array_new (FALSE, FALSE, sizeof (SgChip));
  Finder finder = { route, motion, material, engagements };

  for (guint i = 0; i < route->legs->len; i++)
    {
      const SgLeg *leg = sg_route_get_leg (route, i);
      const SgWorkingstep *step = g_ptr_array_index (route->plan->steps, leg->step);
      SgMove move;

      if (i % MOVES_PER_UPDATE == 0
          && !sg_progress_update (progress, (double) i / route->legs->len, error))
        return NULL;
      if (leg->from > 0 || leg->length == 0)
        continue;

      sg_route_get_move (route, leg, &move);
      g_array_set_size (chips, 0);
      sg_workpiece_cut (workpiece, step, &move, chips);
      for (guint j = 0; j < chips->len; j++)
        add_engagement (&finder, step->tool, leg, &move, &g_array_index (chips, SgChip, j));
    }

  add_notes (&finder, sg_workpiece_get_stock (workpiece), notes);
  return g_steal_pointer (&engagements);
}

double
sg_engagement_apply (const SgEngagement *self, SgVector position, SgLoad *load)
{
  /* In turning, the ring that is removed grows and shrinks with the tool's X. */
  double radius = isnan (self->tool_radius)
                      ? self->radius
                      : fmax (self->radius + fabs (position.x) - self->tool_radius, 0);
  double removal_rate = self->section * radius / self->radius * sg_vector_length (load->velocity);
  double cutting_speed = load->spindle_speed * radius;
  double force = cutting_speed > 0 ? self->cutting_force * removal_rate / cutting_speed : 0;

  load->cutting_power = self->cutting_force * removal_rate / SG_MM_PER_METRE;
  load->feed_force = force * self->feed_ratio;
  load->normal_force = force * hypot (1, self->passive_ratio);

  return removal_rate;
}
