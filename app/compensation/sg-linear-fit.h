/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_LINEAR_FIT_MAX_TERMS 12

/* Least squares on the same sites measured on several parts. A site is one direction of one
 * feature.
 *
 * Repeating a measurement does not average out what a feature has on every part, nor does measuring
 * more features average out what a part has at every feature. So the uncertainty counts features
 * and parts, not values. */
typedef struct _SgLinearFit SgLinearFit;

typedef struct
{
  double standard_error; /* NAN when the data leave nothing to judge it by */
  double freedom;        /* degrees of freedom */
} SgUncertainty;

SgLinearFit *sg_linear_fit_new (guint n_terms);
void sg_linear_fit_free (SgLinearFit *self);

/* Returns the site's number. The sites of a feature are added in a row, and each then gets a
 * value. */
guint sg_linear_fit_add_site (SgLinearFit *self, guint feature, const double *terms);
void sg_linear_fit_add_value (SgLinearFit *self, guint site, guint part, double value);

/* FALSE if the sites do not determine the coefficients; @weakest is then the term that they fix
 * least. The terms must be of like size. */
gboolean sg_linear_fit_solve (SgLinearFit *self, guint *weakest);

const double *sg_linear_fit_get_coefficients (const SgLinearFit *self);
/* Of the sum of the coefficients weighted by @gradient. */
SgUncertainty sg_linear_fit_get_uncertainty (const SgLinearFit *self, const double *gradient);
/* Whether there are more sites than terms, so that the model can be seen not to fit. */
gboolean sg_linear_fit_has_spare_sites (const SgLinearFit *self);
/* Whether the site's mean is further from the fit than chance explains. */
gboolean sg_linear_fit_is_outlier (const SgLinearFit *self, guint site);
/* How many of its values are far from its others. */
guint sg_linear_fit_count_strays (const SgLinearFit *self, guint site);
/* The squared errors of all values, each predicted without its feature; NAN if some feature cannot
 * be spared. */
double sg_linear_fit_cross_validate (const SgLinearFit *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgLinearFit, sg_linear_fit_free)
