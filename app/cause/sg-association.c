/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-association.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_multifit.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* A drift under a gauge's noise takes more than one earlier part to predict. Each costs two degrees
 * of freedom, so one more is used only for every so many pairs. */
#define PAIRS_PER_LAG 20
#define MAX_LAGS      3

/* Ranks are whole or half numbers, so a spread below this is rounding error. */
#define NO_SPREAD 1e-6

/* Ranks keep one wild part from making a finding. Equal values share theirs. */
static double *
rank (const double *values, guint n)
{
  g_autofree size_t *order = g_new (size_t, n);
  double *ranks = g_new (double, n);

  gsl_sort_index (order, values, 1, n);
  for (guint first = 0, end = 1; first < n; first = end++)
    {
      while (end < n && values[order[end]] == values[order[first]])
        end++;
      for (guint i = first; i < end; i++)
        ranks[order[i]] = (first + end - 1) / 2.0;
    }

  return ranks;
}

static double
correlate (const double *x, const double *y, guint n)
{
  if (gsl_stats_sd (x, 1, n) < NO_SPREAD || gsl_stats_sd (y, 1, n) < NO_SPREAD)
    return NAN;

  return gsl_stats_correlation (x, 1, y, 1, n);
}

static double
get_p_value (double correlation, guint degrees_of_freedom)
{
  if (isnan (correlation))
    return 1;
  if (fabs (correlation) >= 1)
    return 0;

  return 2
         * gsl_cdf_tdist_Q (fabs (correlation)
                                * sqrt (degrees_of_freedom / (1 - correlation * correlation)),
                            degrees_of_freedom);
}

/* What a least-squares fit on the columns of @predictors leaves of @values. */
static double *
find_residuals (const gsl_matrix *predictors, const double *values)
{
  gsl_multifit_linear_workspace *workspace =
      gsl_multifit_linear_alloc (predictors->size1, predictors->size2);
  gsl_matrix *covariance = gsl_matrix_alloc (predictors->size2, predictors->size2);
  gsl_vector *weights = gsl_vector_alloc (predictors->size2);
  double *residuals = g_new (double, predictors->size1);
  gsl_vector_view residual_view = gsl_vector_view_array (residuals, predictors->size1);
  gsl_vector_const_view value_view = gsl_vector_const_view_array (values, predictors->size1);
  const double singular = 1e-9;
  double squares;
  size_t n_used;

  gsl_multifit_linear_tsvd (predictors, &value_view.vector, singular, weights, covariance, &squares,
                            &n_used, workspace);
  gsl_multifit_linear_residuals (predictors, &value_view.vector, weights, &residual_view.vector);

  gsl_vector_free (weights);
  gsl_matrix_free (covariance);
  gsl_multifit_linear_free (workspace);
  return residuals;
}

/* The partial correlation, given time and both series' values on the parts before. Drift and slow
 * waves are predictable from those, so they cannot pass for a link. */
static double
test_part_to_part (const double *x, const double *y, guint n)
{
  guint n_lags = MIN (1 + n / PAIRS_PER_LAG, MAX_LAGS);
  guint n_rows = n - n_lags;
  guint n_predictors = 2 + 2 * n_lags;
  gsl_matrix *predictors = gsl_matrix_alloc (n_rows, n_predictors);

  for (guint row = 0; row < n_rows; row++)
    {
      gsl_matrix_set (predictors, row, 0, 1);
      gsl_matrix_set (predictors, row, 1, row);
      for (guint lag = 0; lag < n_lags; lag++)
        {
          gsl_matrix_set (predictors, row, 2 + 2 * lag, x[row + lag]);
          gsl_matrix_set (predictors, row, 3 + 2 * lag, y[row + lag]);
        }
    }

  g_autofree double *x_surprise = find_residuals (predictors, x + n_lags);
  g_autofree double *y_surprise = find_residuals (predictors, y + n_lags);
  double partial = correlate (x_surprise, y_surprise, n_rows);

  gsl_matrix_free (predictors);

  /* A link in the other direction does not confirm the one that the scatter plot shows. */
  return partial * correlate (x, y, n) > 0 ? get_p_value (partial, n_rows - n_predictors - 1) : 1;
}

SgAssociation
sg_association_measure (const double *signal, const double *deviation, guint n_parts)
{
  SgAssociation association = { .correlation = NAN, .plain_p = NAN, .p = NAN };
  g_autofree double *x = g_new (double, n_parts);
  g_autofree double *y = g_new (double, n_parts);

  for (guint i = 0; i < n_parts; i++)
    if (isfinite (signal[i]) && isfinite (deviation[i]))
      {
        x[association.n] = signal[i];
        y[association.n++] = deviation[i];
      }

  if (association.n < SG_ASSOCIATION_MIN_PAIRS)
    return association;

  g_autofree double *x_ranks = rank (x, association.n);
  g_autofree double *y_ranks = rank (y, association.n);

  association.correlation = correlate (x_ranks, y_ranks, association.n);
  if (isnan (association.correlation))
    return association;

  association.plain_p = get_p_value (association.correlation, association.n - 2);
  association.p = test_part_to_part (x_ranks, y_ranks, association.n);
  return association;
}

void
sg_association_judge (SgAssociation *const *associations, guint n_associations)
{
  guint n_tested = 0;

  for (guint i = 0; i < n_associations; i++)
    n_tested += isnan (associations[i]->correlation) ? 0 : 1;

  for (guint i = 0; i < n_associations; i++)
    {
      SgAssociation *association = associations[i];

      if (isnan (association->correlation))
        continue;

      /* Bonferroni's correction holds however the signals depend on each other. */
      association->plain_p = MIN (1, association->plain_p * n_tested);
      association->p = CLAMP (association->p * n_tested, association->plain_p, 1);

      if (association->plain_p >= SG_ASSOCIATION_RISK)
        association->finding = SG_FINDING_NONE;
      else
        association->finding =
            association->p < SG_ASSOCIATION_RISK ? SG_FINDING_TRACKS : SG_FINDING_DRIFT;
    }
}

int
sg_association_compare (const SgAssociation *self, const SgAssociation *other)
{
  if (self->finding != other->finding)
    return self->finding > other->finding ? -1 : 1;

  return (fabs (self->correlation) < fabs (other->correlation))
         - (fabs (self->correlation) > fabs (other->correlation));
}

const char *
sg_finding_to_string (SgFinding finding)
{
  static const char *const names[] = { "untested", "none", "drift", "tracks" };

  g_return_val_if_fail (finding < G_N_ELEMENTS (names), NULL);

  return names[finding];
}
