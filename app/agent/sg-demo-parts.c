/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-demo-parts.h"

#include <gsl/gsl_randist.h>
#include <math.h>

#include "base/sg-units.h"
#include "program/sg-feature.h"
#include "program/sg-operation.h"
#include "quality/sg-measured-feature.h"
#include "quality/sg-verdict.h"

#define DECIMALS      4
#define RESOLUTION_MM 0.0001

/* The mill's Y axis leans this far counter-clockwise. */
#define SQUARENESS_ERROR_DEG  0.02
#define CENTRE_SCATTER_MM     0.0015
#define POSITION_TOLERANCE_MM 0.12
#define HOLE_TOLERANCE_MM     0.05
#define HOLE_SCATTER_MM       0.004

/* A size is its bias, its share of the finishing tool's wear, and scatter. */
typedef struct
{
  const char *feature;
  const char *characteristic;
  double nominal;
  double tolerance;
  double bias;
  double worn;
  double scatter;
} Dimension;

/* The drawing of the sample shaft. The first is the one that drifts out of tolerance. */
static const Dimension shaft_dimensions[] = {
  { "Ø40 journal", "Diameter", 40, 0.025, -0.011, 0.0385, 0.0004 },
  { "Ø80", "Diameter", 80, 0.03, -0.008, 0.018, 0.002 },
  { "Shoulder", "Length", 25, 0.1, 0.01, 0, 0.018 },
  { "Groove", "Width", 7, 0.05, 0.008, 0, 0.009 },
  { "Groove", "Diameter", 72, 0.1, -0.015, 0, 0.016 },
};

static const GPtrArray *
get_features (const SgWorkingstep *step)
{
  static const GPtrArray none;

  return step->operation != NULL ? step->operation->features : &none;
}

const SgWorkingstep *
sg_demo_find_wearing_step (const SgPlan *plan)
{
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);
      const GPtrArray *features = get_features (step);

      for (guint j = 0; j < features->len; j++)
        if (step->operation->is_finishing && step->tool != NULL
            && g_str_equal (((const SgFeature *) features->pdata[j])->name,
                            shaft_dimensions[0].feature))
          return step;
    }
  return NULL;
}

static double
measure (gsl_rng *random, double value, double scatter)
{
  return round ((value + gsl_ran_gaussian (random, scatter)) / RESOLUTION_MM) * RESOLUTION_MM;
}

static SgResult *
add_result (GPtrArray *results,
            const SgDemoPart *part,
            const char *feature,
            const char *characteristic)
{
  SgResult *result = sg_result_new ();

  result->instance = g_strdup (part->serial);
  result->part = g_strdup (part->plan->name);
  result->serial = g_strdup (part->serial);
  result->feature = g_strdup (feature);
  result->characteristic = g_strdup (characteristic);
  result->unit = g_strdup ("mm");
  result->decimals = DECIMALS;
  g_ptr_array_add (results, result);
  return result;
}

static SgResult *
add_size (gsl_rng *random, GPtrArray *results, const SgDemoPart *part, const Dimension *dimension)
{
  SgResult *result = add_result (results, part, dimension->feature, dimension->characteristic);

  result->nominal = dimension->nominal;
  result->lower = dimension->nominal - dimension->tolerance;
  result->upper = dimension->nominal + dimension->tolerance;
  result->actual =
      measure (random, dimension->nominal + dimension->bias + dimension->worn * part->wear,
               dimension->scatter);
  sg_result_judge (result, SG_DEFAULT_WARNING_FRACTION);
  return result;
}

void
sg_demo_measure_shaft (gsl_rng *random, const SgDemoPart *part, GPtrArray *results)
{
  for (guint i = 0; i < G_N_ELEMENTS (shaft_dimensions); i++)
    add_size (random, results, part, &shaft_dimensions[i]);
}

static SgMeasuredFeature *
locate_hole (gsl_rng *random, const SgDemoPart *part, const SgFeature *hole, const char *name)
{
  SgMeasuredFeature *feature = sg_measured_feature_new ();
  SgVector centre = hole->frame.origin;
  double lean = sg_radians (SQUARENESS_ERROR_DEG);

  feature->instance = g_strdup (part->serial);
  feature->part = g_strdup (part->plan->name);
  feature->serial = g_strdup (part->serial);
  feature->name = g_strdup (name);
  feature->shape = SG_SHAPE_AXIS;
  feature->side = SG_SIDE_INSIDE;
  for (int axis = 0; axis < 3; axis++)
    {
      feature->nominal[axis] = sg_vector_get (centre, axis);
      feature->direction[axis] = axis == 2;
    }
  feature->measured[0] = measure (random, centre.x - centre.y * sin (lean), CENTRE_SCATTER_MM);
  feature->measured[1] = measure (random, centre.y * cos (lean), CENTRE_SCATTER_MM);
  feature->measured[2] = centre.z;
  feature->nominal_diameter = hole->width;
  return feature;
}

static void
measure_hole (gsl_rng *random,
              const SgDemoPart *part,
              const SgFeature *hole,
              const char *name,
              GPtrArray *results,
              GPtrArray *features)
{
  Dimension size = { name, "Diameter",     hole->width, HOLE_TOLERANCE_MM, HOLE_TOLERANCE_MM / 5,
                     0,    HOLE_SCATTER_MM };
  SgMeasuredFeature *feature = locate_hole (random, part, hole, name);
  SgResult *diameter = add_size (random, results, part, &size);
  SgResult *position = add_result (results, part, name, "Position");

  diameter->kind = SG_CHARACTERISTIC_DIAMETER;
  diameter->side = SG_SIDE_INSIDE;
  feature->measured_diameter = diameter->actual;
  g_ptr_array_add (features, feature);

  position->kind = SG_CHARACTERISTIC_POSITION;
  position->nominal = position->lower = 0;
  position->natural_zero = TRUE;
  position->upper = POSITION_TOLERANCE_MM;
  position->actual = measure (random,
                              2
                                  * hypot (feature->measured[0] - feature->nominal[0],
                                           feature->measured[1] - feature->nominal[1]),
                              0);
  sg_result_judge (position, SG_DEFAULT_WARNING_FRACTION);
}

/* The sample makes each hole in one step, as a pattern whose members share a name. */
void
sg_demo_measure_plate (gsl_rng *random,
                       const SgDemoPart *part,
                       GPtrArray *results,
                       GPtrArray *features)
{
  for (guint i = 0; i < part->plan->steps->len; i++)
    {
      const GPtrArray *machined = get_features (g_ptr_array_index (part->plan->steps, i));

      for (guint j = 0; j < machined->len; j++)
        {
          const SgFeature *feature = g_ptr_array_index (machined, j);
          g_autofree char *name = g_strdup_printf ("%s %u", feature->name, features->len + 1);

          if (feature->kind == SG_FEATURE_HOLE)
            measure_hole (random, part, feature, name, results, features);
        }
    }
}
