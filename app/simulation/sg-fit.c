/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-fit.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit_nlinear.h>

#define MAX_ITERATIONS     40
#define MIN_IMPROVEMENT    1e-4
#define SIGNIFICANT_DIGITS 4

/* The models have kinks, so slopes are taken over a wide step. */
#define SLOPE_STEP 0.01

/* Misfits beyond this count in proportion, and not squared. */
#define OUTLIER 2.0

/* A limit that does not bind has no slope, so each exponent first tries these. */
static const double first_tries[] = { -2, -1, 1, 2, 3 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC (gsl_vector, gsl_vector_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (gsl_multifit_nlinear_workspace, gsl_multifit_nlinear_free)

typedef struct
{
  const SgConstant *constant;
  guint parameter;
} Target;

/* The unknowns are exponents: each constant is multiplied by e to the power of its parameter's. */
typedef struct
{
  const SgFit *fit;
  const SgMachine *start;
  GArray *targets;
  gsl_vector *misfits;
  gsl_vector *base_misfits;
} Solver;

static GArray *
list_targets (const SgFit *fit)
{
  GArray *targets = g_array_new (FALSE, FALSE, sizeof (Target));
  guint n_constants;
  const SgConstant *constants = sg_machine_list_constants (&n_constants);

  for (guint i = 0; i < fit->n_parameters; i++)
    {
      g_auto (GStrv) words = g_strsplit_set (fit->parameters[i].keys, " .", -1);

      for (guint j = 0; words[j] != NULL; j += 2)
        {
          Target target = { sg_constant_find (constants, n_constants, words[j], words[j + 1]), i };

          g_assert (target.constant != NULL);
          g_array_append_val (targets, target);
        }
    }

  return targets;
}

static void
make_machine (const Solver *solver,
              const gsl_vector *exponents,
              gboolean is_final,
              SgMachine *machine)
{
  *machine = *solver->start;

  for (guint i = 0; i < solver->targets->len; i++)
    {
      const Target *target = &g_array_index (solver->targets, Target, i);
      double floor = solver->fit->parameters[target->parameter].floor;
      double exponent = gsl_vector_get (exponents, target->parameter);
      double value = (sg_constant_get (target->constant, machine) + floor) * exp (exponent) - floor;

      if (is_final && fabs (exponent) < SLOPE_STEP / 10)
        continue;
      if (is_final)
        value = sg_fit_round (value);
      sg_constant_set (target->constant, machine,
                       CLAMP (value, target->constant->minimum, target->constant->maximum), NULL);
    }
}

static int
compute_misfits (const gsl_vector *exponents, void *data, gsl_vector *misfits)
{
  const Solver *solver = data;
  const SgFit *fit = solver->fit;
  SgMachine machine;

  make_machine (solver, exponents, FALSE, &machine);
  fit->func (&machine, misfits->data, fit->data);

  for (guint i = 0; i < fit->n_misfits; i++)
    {
      double misfit = isfinite (misfits->data[i]) ? misfits->data[i] / OUTLIER : 0;

      misfits->data[i] = OUTLIER * copysign (sqrt (2 * (hypot (1, misfit) - 1)), misfit);
    }
  for (guint i = 0; i < fit->n_parameters; i++)
    misfits->data[fit->n_misfits + i] = gsl_vector_get (exponents, i) / fit->parameters[i].freedom;

  return GSL_SUCCESS;
}

static int
compute_slopes (const gsl_vector *exponents, void *data, gsl_matrix *slopes)
{
  Solver *solver = data;
  g_autoptr (gsl_vector) moved = gsl_vector_alloc (exponents->size);

  compute_misfits (exponents, solver, solver->base_misfits);
  for (guint i = 0; i < exponents->size; i++)
    {
      gsl_vector_memcpy (moved, exponents);
      *gsl_vector_ptr (moved, i) += SLOPE_STEP;
      compute_misfits (moved, solver, solver->misfits);
      gsl_vector_sub (solver->misfits, solver->base_misfits);
      gsl_vector_scale (solver->misfits, 1 / SLOPE_STEP);
      gsl_matrix_set_col (slopes, i, solver->misfits);
    }

  return GSL_SUCCESS;
}

static double
get_cost (Solver *solver, const gsl_vector *exponents)
{
  compute_misfits (exponents, solver, solver->misfits);
  return gsl_blas_dnrm2 (solver->misfits);
}

static gboolean
search_coarsely (Solver *solver, gsl_vector *exponents, SgProgress *progress, GError **error)
{
  double least = get_cost (solver, exponents);

  for (guint i = 0; i < exponents->size; i++)
    {
      double best = gsl_vector_get (exponents, i);

      if (!sg_progress_update (progress, (double) i / (double) exponents->size / MAX_ITERATIONS,
                               error))
        return FALSE;

      for (guint j = 0; j < G_N_ELEMENTS (first_tries); j++)
        {
          double cost;

          gsl_vector_set (exponents, i, first_tries[j]);
          if ((cost = get_cost (solver, exponents)) < least)
            {
              least = cost;
              best = first_tries[j];
            }
        }
      gsl_vector_set (exponents, i, best);
    }

  return TRUE;
}

static gboolean
descend (Solver *solver, gsl_vector *exponents, SgProgress *progress, GError **error)
{
  gsl_multifit_nlinear_fdf functions = { compute_misfits,       compute_slopes,  NULL,
                                         solver->misfits->size, exponents->size, solver };
  gsl_multifit_nlinear_parameters settings = gsl_multifit_nlinear_default_parameters ();
  g_autoptr (gsl_multifit_nlinear_workspace) workspace = NULL;
  double cost = INFINITY;

  settings.scale = gsl_multifit_nlinear_scale_levenberg;
  workspace =
      gsl_multifit_nlinear_alloc (gsl_multifit_nlinear_trust, &settings, functions.n, functions.p);
  gsl_multifit_nlinear_init (exponents, &functions, workspace);

  for (guint i = 1; i <= MAX_ITERATIONS && gsl_multifit_nlinear_iterate (workspace) == GSL_SUCCESS;
       i++)
    {
      double previous = cost;

      gsl_vector_memcpy (exponents, gsl_multifit_nlinear_position (workspace));
      cost = gsl_blas_dnrm2 (gsl_multifit_nlinear_residual (workspace));
      if (!sg_progress_update (progress, (double) i / MAX_ITERATIONS, error))
        return FALSE;
      if (previous - cost < MIN_IMPROVEMENT * cost)
        break;
    }

  return TRUE;
}

/* Descending from the start and from the best coarse guess can end in different valleys. */
gboolean
sg_fit_run (const SgFit *self, SgMachine *machine, SgProgress *progress, GError **error)
{
  g_autoptr (GArray) targets = list_targets (self);
  g_autoptr (gsl_vector) misfits = gsl_vector_alloc (self->n_misfits + self->n_parameters);
  g_autoptr (gsl_vector) base_misfits = gsl_vector_alloc (misfits->size);
  g_autoptr (gsl_vector) near = gsl_vector_calloc (self->n_parameters);
  g_autoptr (gsl_vector) far = gsl_vector_calloc (self->n_parameters);
  SgMachine start = *machine;
  Solver solver = { self, &start, targets, misfits, base_misfits };

  sg_progress_set_stage (progress, 0, 0.5);
  if (!descend (&solver, near, progress, error))
    return FALSE;

  sg_progress_set_stage (progress, 0.5, 1);
  if (!search_coarsely (&solver, far, progress, error) || !descend (&solver, far, progress, error))
    return FALSE;

  make_machine (&solver, get_cost (&solver, near) <= get_cost (&solver, far) ? near : far, TRUE,
                machine);
  return TRUE;
}

double
sg_fit_round (double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_ascii_strtod (
      g_ascii_formatd (text, sizeof text, "%." G_STRINGIFY (SIGNIFICANT_DIGITS) "g", value), NULL);
}
