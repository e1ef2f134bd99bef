/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-spline.h"

#include <glib/gi18n.h>

#include "program/step/sg-step-parameter.h"

#define MAX_DEGREE 25
/* A span is always halved a few times, since an S-curve passes through its chord's middle. */
#define MIN_HALVINGS 2
#define MAX_HALVINGS 10

typedef struct
{
  SgVector point; /* multiplied by the weight */
  double weight;
} Pole;

typedef struct
{
  guint degree;
  GArray *poles;
  GArray *knots;
} Spline;

static double
get_knot (const Spline *self, guint index)
{
  return g_array_index (self->knots, double, index);
}

/* De Boor's algorithm, in the span that starts at knot @span. */
static SgVector
evaluate (const Spline *self, guint span, double parameter)
{
  Pole poles[MAX_DEGREE + 1];
  guint first = span - self->degree;

  for (guint i = 0; i <= self->degree; i++)
    poles[i] = g_array_index (self->poles, Pole, first + i);

  for (guint level = 1; level <= self->degree; level++)
    for (guint i = self->degree; i >= level; i--)
      {
        double low = get_knot (self, first + i);
        double share = (parameter - low) / (get_knot (self, span + i + 1 - level) - low);

        poles[i].point = sg_vector_interpolate (poles[i - 1].point, poles[i].point, share);
        poles[i].weight = poles[i - 1].weight + share * (poles[i].weight - poles[i - 1].weight);
      }

  return sg_vector_scale (poles[self->degree].point, 1 / poles[self->degree].weight);
}

static void
flatten_part (const Spline *self,
              guint span,
              double from,
              double to,
              guint n_halvings,
              GArray *points)
{
  SgVector start = g_array_index (points, SgVector, points->len - 1);
  SgVector end = evaluate (self, span, to);
  double middle = (from + to) / 2;
  SgVector chord = sg_vector_normalize (sg_vector_subtract (end, start));
  double sag = sg_vector_length (
      sg_vector_reject (sg_vector_subtract (evaluate (self, span, middle), start), chord));

  if (self->degree == 1 || n_halvings == MAX_HALVINGS
      || (n_halvings >= MIN_HALVINGS && !(sag > SG_FEATURE_TOLERANCE_MM)))
    {
      sg_outline_add (points, end);
      return;
    }

  flatten_part (self, span, from, middle, n_halvings + 1, points);
  flatten_part (self, span, middle, to, n_halvings + 1, points);
}

static gboolean
read_poles (Spline *self,
            const SgEntity *curve,
            const SgEntity *base,
            guint position,
            double length_unit)
{
  const SgEntity *rational = sg_entity_as (curve, "RATIONAL_B_SPLINE_CURVE");

  for (guint i = 0; i < sg_entity_count_items (base, position); i++)
    {
      SgVector point = sg_step_read_point (sg_entity_follow_item (base, position, i), length_unit);
      double weight = rational != NULL ? sg_attribute_get_number (
                          sg_attribute_get_item (sg_entity_get_attribute (rational, 1), i))
                                       : 1;
      Pole pole = { sg_vector_scale (point, weight), weight };

      if (!(weight > 0) || !sg_vector_is_finite (pole.point))
        return FALSE;
      g_array_append_val (self->poles, pole);
    }

  return self->poles->len >= 2;
}

static void
add_knot (Spline *self, double knot, guint multiplicity)
{
  for (guint i = 0; i < multiplicity; i++)
    g_array_append_val (self->knots, knot);
}

static gboolean
read_knots (Spline *self, const SgEntity *knotted)
{
  guint last = sg_entity_get_n_attributes (knotted);
  const SgAttribute *multiplicities = sg_entity_get_attribute (knotted, last - 2);
  const SgAttribute *knots = sg_entity_get_attribute (knotted, last - 1);
  double previous = -INFINITY;

  for (guint i = 0; i < MIN (sg_attribute_get_length (knots), self->poles->len + MAX_DEGREE + 1);
       i++)
    {
      double multiplicity = sg_attribute_get_number (sg_attribute_get_item (multiplicities, i));
      double knot = sg_attribute_get_number (sg_attribute_get_item (knots, i));

      if (!(multiplicity >= 1 && multiplicity <= self->degree + 1 && knot >= previous))
        return FALSE;
      add_knot (self, knot, (guint) multiplicity);
      previous = knot;
    }

  return TRUE;
}

static gboolean
read_spline (Spline *self, const SgEntity *curve, double length_unit)
{
  const SgEntity *knotted = sg_entity_as (curve, "B_SPLINE_CURVE_WITH_KNOTS");
  const SgEntity *part = sg_entity_as (curve, "B_SPLINE_CURVE");
  const SgEntity *base = part != NULL ? part : curve;
  guint degree_position = part != NULL ? 1 : 2;
  double degree = sg_entity_get_number (base, degree_position);

  if (!(degree >= 1 && degree <= MAX_DEGREE)
      || !read_poles (self, curve, base, degree_position + 1, length_unit))
    return FALSE;

  /* Some writers give a Bézier curve's order for its degree. */
  self->degree = MIN ((guint) degree, self->poles->len - 1);

  if (knotted == NULL)
    for (guint i = 0, n_spans = (self->poles->len - 1) / self->degree; i <= n_spans; i++)
      add_knot (self, i, self->degree + (i == 0 || i == n_spans));

  return (knotted == NULL || read_knots (self, knotted))
         && self->knots->len == self->poles->len + self->degree + 1;
}

gboolean
sg_step_spline_flatten (SgStepSource *source,
                        const SgEntity *curve,
                        double length_unit,
                        GArray *points,
                        GError **error)
{
  g_autoptr (GArray) poles = g_array_new (FALSE, FALSE, sizeof (Pole));
  g_autoptr (GArray) knots = g_array_new (FALSE, FALSE, sizeof (double));
  Spline spline = { 0, poles, knots };
  gboolean is_valid = read_spline (&spline, curve, length_unit);

  if (!sg_step_source_spend (source, poles->len, curve, error))
    return FALSE;

  for (guint span = spline.degree; is_valid && span < poles->len; span++)
    {
      double from = get_knot (&spline, span);
      double to = get_knot (&spline, span + 1);
      guint n_before = points->len;

      if (to <= from)
        continue;
      if (points->len == 0)
        sg_outline_add (points, evaluate (&spline, span, from));
      flatten_part (&spline, span, from, to, 0, points);
      if (!sg_step_source_spend (source, (gsize) (points->len - n_before) * spline.degree, curve,
                                 error))
        return FALSE;
    }

  return points->len > 0
         || sg_step_refuse (error, _ ("The spline on line %u is not valid"), curve->line);
}
