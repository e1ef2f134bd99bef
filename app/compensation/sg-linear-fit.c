/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-linear-fit.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

#define MAX_TERMS SG_LINEAR_FIT_MAX_TERMS
/* Of the normal matrix: it refuses a pattern that is about a hundred times longer than it is
 * wide. */
#define MIN_EIGENVALUE_RATIO 1e-4
/* No gauge resolves 10 nm, so exact data are not taken to prove anything smaller. */
#define MIN_VARIANCE 1e-10
#define OUTLIER_RISK 0.01
/* The customary level for pooling two variances. */
#define POOLING_RISK          0.25
#define MIN_VALUES_FOR_STRAYS 4

typedef double Matrix[MAX_TERMS][MAX_TERMS];

typedef struct
{
  double terms[MAX_TERMS];
  guint feature;
  guint n;
  double mean;
  double scatter; /* the squared distances of its values from their mean */
  double residual;
  guint n_strays;
} Site;

typedef struct
{
  guint site;
  guint part;
  double value;
} Value;

struct _SgLinearFit
{
  guint n_terms;
  guint n_parts;
  GArray *sites;
  GArray *values;

  Matrix normal;
  Matrix inverse;
  double right_side[MAX_TERMS];
  double coefficients[MAX_TERMS];

  double misfit; /* the squared residuals of the sites' means, weighted by their counts */
  /* The covariance of the coefficients that the differences between parts suggest. */
  Matrix part_scatter;
  double noise_variance;
  double noise_freedom;
};

SgLinearFit *
sg_linear_fit_new (guint n_terms)
{
  SgLinearFit *self;

  g_return_val_if_fail (n_terms > 0 && n_terms <= MAX_TERMS, NULL);

  self = g_new0 (SgLinearFit, 1);
  self->n_terms = n_terms;
  self->sites = g_array_new (FALSE, FALSE, sizeof (Site));
  self->values = g_array_new (FALSE, FALSE, sizeof (Value));

  return self;
}

void
sg_linear_fit_free (SgLinearFit *self)
{
  g_array_unref (self->sites);
  g_array_unref (self->values);
  g_free (self);
}

static Site *
get_site (const SgLinearFit *self, guint index)
{
  return &g_array_index (self->sites, Site, index);
}

guint
sg_linear_fit_add_site (SgLinearFit *self, guint feature, const double *terms)
{
  Site site = { .feature = feature };

  memcpy (site.terms, terms, self->n_terms * sizeof (double));
  g_array_append_val (self->sites, site);

  return self->sites->len - 1;
}

void
sg_linear_fit_add_value (SgLinearFit *self, guint site_index, guint part, double value)
{
  Value entry = { site_index, part, value };
  Site *site = get_site (self, site_index);
  double step = value - site->mean;

  site->n++;
  site->mean += step / site->n;
  site->scatter += step * (value - site->mean);

  self->n_parts = MAX (self->n_parts, part + 1);
  g_array_append_val (self->values, entry);
}

static double
dot (const SgLinearFit *self, const double *a, const double *b)
{
  double sum = 0;

  for (guint i = 0; i < self->n_terms; i++)
    sum += a[i] * b[i];

  return sum;
}

static void
multiply (const SgLinearFit *self, const Matrix matrix, const double *vector, double *product)
{
  for (guint i = 0; i < self->n_terms; i++)
    product[i] = dot (self, matrix[i], vector);
}

static double
get_quadratic_form (const SgLinearFit *self, const Matrix matrix, const double *vector)
{
  double product[MAX_TERMS];

  multiply (self, matrix, vector, product);
  return dot (self, vector, product);
}

static void
add_outer_product (const SgLinearFit *self, Matrix matrix, const double *vector, double weight)
{
  for (guint i = 0; i < self->n_terms; i++)
    for (guint j = 0; j < self->n_terms; j++)
      matrix[i][j] += weight * vector[i] * vector[j];
}

static void
add_site (const SgLinearFit *self,
          const Site *site,
          double weight,
          Matrix normal,
          double *right_side)
{
  add_outer_product (self, normal, site->terms, weight);
  for (guint i = 0; i < self->n_terms; i++)
    right_side[i] += weight * site->terms[i] * site->mean;
}

/* Returns the ratio of the least eigenvalue to the greatest, and sets the term that leads the least
 * one's vector. */
static double
invert (const SgLinearFit *self, const Matrix symmetric, Matrix inverse, guint *weakest)
{
  const guint n = self->n_terms;
  double singular[MAX_TERMS], work[MAX_TERMS];
  Matrix left, right;
  gsl_matrix_view left_view = gsl_matrix_view_array_with_tda (*left, n, n, MAX_TERMS);
  gsl_matrix_view right_view = gsl_matrix_view_array_with_tda (*right, n, n, MAX_TERMS);
  gsl_vector_view singular_view = gsl_vector_view_array (singular, n),
                  work_view = gsl_vector_view_array (work, n);

  memcpy (left, symmetric, sizeof left);
  gsl_linalg_SV_decomp (&left_view.matrix, &right_view.matrix, &singular_view.vector,
                        &work_view.vector);

  *weakest = 0;
  for (guint i = 0; i < n; i++)
    if (fabs (right[i][n - 1]) > fabs (right[*weakest][n - 1]))
      *weakest = i;

  if (!(singular[n - 1] > 0))
    return 0;

  for (guint i = 0; i < n; i++)
    for (guint j = 0; j < n; j++)
      {
        inverse[i][j] = 0;
        for (guint k = 0; k < n; k++)
          inverse[i][j] += right[i][k] * left[j][k] / singular[k];
      }

  return singular[n - 1] / singular[0];
}

/* Splits the scatter within sites into what whole parts share, and noise. */
static void
analyse_parts (SgLinearFit *self)
{
  g_autofree double (*scores)[MAX_TERMS] = g_malloc0_n (self->n_parts, sizeof *scores);
  double n_parts = self->n_parts, scatter = 0;

  for (guint i = 0; i < self->values->len; i++)
    {
      const Value *value = &g_array_index (self->values, Value, i);
      const Site *site = get_site (self, value->site);
      double deviation = value->value - site->mean;

      scatter += deviation * deviation;
      for (guint term = 0; term < self->n_terms; term++)
        scores[value->part][term] += site->terms[term] * deviation;
    }

  for (guint part = 0; part < self->n_parts; part++)
    {
      double pull[MAX_TERMS];

      multiply (self, self->inverse, scores[part], pull);
      add_outer_product (self, self->part_scatter, pull, n_parts / (n_parts - 1));
      scatter -= n_parts * dot (self, scores[part], pull);
    }

  self->noise_freedom =
      (double) self->values->len - self->sites->len - (n_parts - 1) * self->n_terms;
  self->noise_variance = self->noise_freedom > 0 ? MAX (scatter, 0) / self->noise_freedom : 0;
}

static gboolean
is_beyond_chance (double square, double sum_of_squares, double freedom, double n_tests)
{
  double others = MAX ((sum_of_squares - square) / (freedom - 1), MIN_VARIANCE);

  return freedom >= 2
         && 2 * gsl_cdf_tdist_Q (sqrt (square / others), freedom - 1) * n_tests < OUTLIER_RISK;
}

static void
find_strays (SgLinearFit *self)
{
  double scatter = 0;

  for (guint i = 0; i < self->sites->len; i++)
    scatter += get_site (self, i)->scatter;

  for (guint i = 0; i < self->values->len; i++)
    {
      const Value *value = &g_array_index (self->values, Value, i);
      Site *site = get_site (self, value->site);

      if (site->n >= MIN_VALUES_FOR_STRAYS)
        site->n_strays +=
            is_beyond_chance (pow (value->value - site->mean, 2) * site->n / (site->n - 1), scatter,
                              self->values->len - self->sites->len, self->values->len);
    }
}

gboolean
sg_linear_fit_solve (SgLinearFit *self, guint *weakest)
{
  double unused[MAX_TERMS] = { 0 };
  Matrix layout = { { 0 } };

  for (guint i = 0; i < self->sites->len; i++)
    {
      add_site (self, get_site (self, i), 1, layout, unused);
      add_site (self, get_site (self, i), get_site (self, i)->n, self->normal, self->right_side);
    }

  if (invert (self, layout, self->inverse, weakest) < MIN_EIGENVALUE_RATIO)
    return FALSE;

  invert (self, self->normal, self->inverse, weakest);
  multiply (self, self->inverse, self->right_side, self->coefficients);

  for (guint i = 0; i < self->sites->len; i++)
    {
      Site *site = get_site (self, i);

      site->residual = site->mean - dot (self, site->terms, self->coefficients);
      self->misfit += site->n * site->residual * site->residual;
    }

  if (self->n_parts > 1)
    {
      analyse_parts (self);
      find_strays (self);
    }

  return TRUE;
}

const double *
sg_linear_fit_get_coefficients (const SgLinearFit *self)
{
  return self->coefficients;
}

gboolean
sg_linear_fit_has_spare_sites (const SgLinearFit *self)
{
  return self->sites->len > self->n_terms;
}

/* Counting a difference between parts that is plainly only noise would widen the intervals past
 * what they claim. */
static gboolean
parts_differ (const SgLinearFit *self, double by_parts, double by_noise)
{
  return by_noise <= 0
         || gsl_cdf_fdist_Q (by_parts / by_noise, self->n_parts - 1, self->noise_freedom)
                < POOLING_RISK;
}

SgUncertainty
sg_linear_fit_get_uncertainty (const SgLinearFit *self, const double *gradient)
{
  double gain = get_quadratic_form (self, self->inverse, gradient);
  double site_freedom = (double) self->sites->len - self->n_terms,
         part_freedom = self->n_parts - 1.0;
  double by_parts = get_quadratic_form (self, self->part_scatter, gradient);
  double by_noise = gain * self->noise_variance, by_sites, variance;

  if (site_freedom == 0)
    return (SgUncertainty){ part_freedom > 0 ? sqrt (MAX (by_parts, gain * MIN_VARIANCE)) : NAN,
                            part_freedom };

  by_sites = gain * MAX (self->misfit / site_freedom, MIN_VARIANCE);
  if (part_freedom == 0 || !parts_differ (self, by_parts, by_noise))
    return (SgUncertainty){ sqrt (by_sites), site_freedom };

  /* Both scatters hold the noise, so their sum has it twice. */
  variance = MAX (by_sites + by_parts - by_noise, by_sites);

  /* Satterthwaite's degrees of freedom, for the two scatters as they were observed. */
  return (SgUncertainty){ sqrt (variance),
                          CLAMP (pow (variance, 2)
                                     / (pow (by_sites, 2) / site_freedom
                                        + pow (by_parts, 2) / part_freedom),
                                 MIN (site_freedom, part_freedom), site_freedom + part_freedom) };
}

gboolean
sg_linear_fit_is_outlier (const SgLinearFit *self, guint site_index)
{
  const Site *site = get_site (self, site_index);
  double slack = 1 - site->n * get_quadratic_form (self, self->inverse, site->terms);

  return slack > MIN_EIGENVALUE_RATIO
         && is_beyond_chance (site->n * site->residual * site->residual / slack, self->misfit,
                              (double) self->sites->len - self->n_terms, self->sites->len);
}

guint
sg_linear_fit_count_strays (const SgLinearFit *self, guint site)
{
  return get_site (self, site)->n_strays;
}

double
sg_linear_fit_cross_validate (const SgLinearFit *self)
{
  double sum = 0;

  for (guint first = 0, end; first < self->sites->len; first = end)
    {
      double right_side[MAX_TERMS], coefficients[MAX_TERMS];
      Matrix normal, inverse;
      guint weakest;

      memcpy (normal, self->normal, sizeof normal);
      memcpy (right_side, self->right_side, sizeof right_side);
      for (end = first; end < self->sites->len
                        && get_site (self, end)->feature == get_site (self, first)->feature;
           end++)
        add_site (self, get_site (self, end), -(double) get_site (self, end)->n, normal,
                  right_side);

      if (invert (self, normal, inverse, &weakest) < MIN_EIGENVALUE_RATIO)
        return NAN;

      multiply (self, inverse, right_side, coefficients);
      for (const Site *site = get_site (self, first); site < get_site (self, end); site++)
        sum +=
            site->scatter + site->n * pow (site->mean - dot (self, site->terms, coefficients), 2);
    }

  return sum;
}
