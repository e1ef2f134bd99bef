/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-position-fit.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>

#include "base/sg-error.h"
#include "base/sg-progress.h"
#include "base/sg-text.h"
#include "compensation/sg-linear-fit.h"
#include "compensation/sg-position-fit-private.h"
#include "spc/sg-capability.h"

/* The chance that noise alone is called an error, over all the parameters together. */
#define FALSE_ALARM_RISK 0.01
#define GRADIENT_STEP    1e-6
#define OFFSET_TERM      (-1)

/* A coefficient: how the error along one axis grows with the position along another, or its
 * constant part. */
typedef struct
{
  int along;
  int with;
} Term;

typedef struct
{
  SgVector directions[3];
  guint n_directions;
  guint first_site;
} Probe;

typedef struct
{
  SgPositionFit *fit;
  const SgPositionFitOptions *options;
  Probe *probes;
  guint n_fitted_parts;
  Term terms[SG_LINEAR_FIT_MAX_TERMS];
  guint n_terms;
  /* Positions are taken from here, in units of the reach, so that the terms are of like size. */
  SgVector center;
  double reach;
  SgLinearFit *linear;
} Fitter;

static SgVector
to_machine (const Fitter *self, const double *coordinates)
{
  SgVector vector = sg_axis_mapping_apply (&self->options->mapping, coordinates);

  for (int axis = 0; axis < 3; axis++)
    if (!sg_axes_include (self->options->axes, axis))
      sg_vector_set (&vector, axis, 0);

  return vector;
}

/* FALSE if the measurement lacks a coordinate. */
static gboolean
get_error (const Fitter *self, const SgFeatureGroup *group, guint index, SgVector *error)
{
  const SgMeasuredFeature *measurement = group->measurements->pdata[index];

  *error = sg_vector_subtract (to_machine (self, measurement->measured),
                               to_machine (self, measurement->nominal));
  return sg_vector_is_finite (*error);
}

static gboolean
is_held_out (const Fitter *self, const SgFeatureGroup *group, guint index)
{
  return g_array_index (group->parts, guint, index) >= self->n_fitted_parts;
}

static gboolean
has_fitted_measurement (const Fitter *self, const SgFeatureGroup *group)
{
  SgVector error;

  for (guint i = 0; i < group->measurements->len; i++)
    if (get_error (self, group, i, &error) && !is_held_out (self, group, i))
      return TRUE;

  return FALSE;
}

/* The part of @vector that the feature can show. */
static SgVector
project (const Probe *probe, SgVector vector)
{
  SgVector seen = { 0 };

  for (guint i = 0; i < probe->n_directions; i++)
    seen = sg_vector_advance (seen, probe->directions[i],
                              sg_vector_dot (vector, probe->directions[i]));

  return seen;
}

static void
choose_features (Fitter *self)
{
  const SgPositionFitOptions *options = self->options;
  GPtrArray *groups = self->fit->groups;
  g_autofree gboolean *suggested = g_new (gboolean, groups->len);
  const gboolean *selection = options->selection != NULL ? options->selection : suggested;

  sg_feature_group_suggest (groups, options->axes, &options->mapping, suggested);

  for (guint i = 0; i < groups->len; i++)
    {
      SgFittedFeature feature = { .group = groups->pdata[i] };
      Probe *probe = &self->probes[i];

      probe->n_directions = sg_feature_group_get_directions (
          feature.group, options->axes, &options->mapping, probe->directions, &feature.obstacle);
      if (feature.obstacle == NULL && !has_fitted_measurement (self, feature.group))
        feature.obstacle = _ ("it has no measured position on the parts that are fitted");

      feature.nominal = to_machine (self, feature.group->first->nominal);
      feature.error = feature.residual = sg_vector (NAN, NAN, NAN);
      feature.is_used = selection[i] && feature.obstacle == NULL;
      self->fit->n_features += feature.is_used;
      g_array_append_val (self->fit->features, feature);
    }
}

static void
find_region (Fitter *self)
{
  SgAxisErrors *errors = &self->fit->errors;

  for (int axis = 0; axis < 3; axis++)
    {
      double low = INFINITY, high = -INFINITY;

      if (!sg_axes_include (errors->axes, axis))
        continue;

      for (guint i = 0; i < self->fit->features->len; i++)
        if (sg_position_fit_get_feature (self->fit, i)->is_used)
          {
            low = MIN (low,
                       sg_vector_get (sg_position_fit_get_feature (self->fit, i)->nominal, axis));
            high = MAX (high,
                        sg_vector_get (sg_position_fit_get_feature (self->fit, i)->nominal, axis));
          }

      sg_vector_set (&errors->region_low, axis, low);
      sg_vector_set (&errors->region_high, axis, high);
      sg_vector_set (&self->center, axis, (low + high) / 2);
      self->reach = MAX (self->reach, (high - low) / 2);
    }
}

static void
list_terms (Fitter *self)
{
  for (int along = 0; along < 3; along++)
    for (int with = OFFSET_TERM; with < 3; with++)
      if (sg_axes_include (self->options->axes, along)
          && (with == OFFSET_TERM || sg_axes_include (self->options->axes, with)))
        self->terms[self->n_terms++] = (Term){ along, with };
}

static void
add_feature (Fitter *self, guint index, guint *part_numbers)
{
  const SgFittedFeature *feature = sg_position_fit_get_feature (self->fit, index);
  SgVector place =
      sg_vector_scale (sg_vector_subtract (feature->nominal, self->center), 1 / self->reach);
  Probe *probe = &self->probes[index];

  for (guint i = 0; i < probe->n_directions; i++)
    {
      double row[SG_LINEAR_FIT_MAX_TERMS];
      guint site;

      for (guint j = 0; j < self->n_terms; j++)
        row[j] =
            sg_vector_get (probe->directions[i], self->terms[j].along)
            * (self->terms[j].with == OFFSET_TERM ? 1 : sg_vector_get (place, self->terms[j].with));

      site = sg_linear_fit_add_site (self->linear, index, row);
      probe->first_site = site - i;

      for (guint j = 0; j < feature->group->measurements->len; j++)
        {
          guint *number = &part_numbers[g_array_index (feature->group->parts, guint, j)];
          SgVector error;

          if (!get_error (self, feature->group, j, &error) || is_held_out (self, feature->group, j))
            continue;
          if (*number == 0)
            *number = ++self->fit->n_parts;
          sg_linear_fit_add_value (self->linear, site, *number - 1,
                                   sg_vector_dot (error, probe->directions[i]));
        }
    }
}

static gboolean
refuse_layout (const Fitter *self, Term weakest, GError **error)
{
  gboolean is_flat = self->options->axes != SG_AXES_XYZ;
  char along = (char) ('X' + weakest.along), with = (char) ('X' + weakest.with);
  gboolean sees_axis = FALSE;

  for (guint i = 0; i < self->fit->features->len; i++)
    sees_axis |=
        sg_position_fit_get_feature (self->fit, i)->is_used
        && sg_vector_length (project (&self->probes[i], SG_AFFINE_IDENTITY.axes[weakest.along]))
               > 0.1;

  if (!sees_axis)
    return sg_set_error_at (
        error, SG_ERROR_UNSUPPORTED, NULL, 0,
        _ ("No selected feature shows a position along %c. Measure faces that are square to %c, or "
           "holes that run across it, or fit fewer axes."),
        along, along);
  if (weakest.with == OFFSET_TERM)
    with = along;

  return sg_set_error_at (
      error, SG_ERROR_UNSUPPORTED, NULL, 0,
      is_flat
          ? _ (
              "These features lie on one line, or are too few, so they cannot determine the scale "
              "and angle of the %c axis. Measure also a hole well off that line, further along %c.")
          : _ (
              "These features lie in one plane, or are too few, so they cannot determine the scale "
              "and angles of the %c axis. Measure also features further along %c, or fit two axes."),
      with, with);
}

static SgAffine
to_forward (const Fitter *self, const double *coefficients)
{
  SgAffine forward = SG_AFFINE_IDENTITY;

  for (guint i = 0; i < self->n_terms; i++)
    {
      Term term = self->terms[i];
      SgVector change = sg_vector_scale (SG_AFFINE_IDENTITY.axes[term.along], coefficients[i]);

      if (term.with == OFFSET_TERM)
        forward.origin = sg_vector_add (forward.origin, change);
      else
        {
          forward.axes[term.with] =
              sg_vector_advance (forward.axes[term.with], change, 1 / self->reach);
          forward.origin = sg_vector_advance (
              forward.origin, change, -sg_vector_get (self->center, term.with) / self->reach);
        }
    }

  return forward;
}

/* How each parameter changes with each coefficient. */
static void
find_gradients (const Fitter *self, double gradients[][SG_LINEAR_FIT_MAX_TERMS])
{
  for (guint i = 0; i < self->n_terms; i++)
    {
      double coefficients[SG_LINEAR_FIT_MAX_TERMS];
      SgAxisErrors nudged = self->fit->errors;
      SgAffine forward;

      memcpy (coefficients, sg_linear_fit_get_coefficients (self->linear), sizeof coefficients);
      coefficients[i] += GRADIENT_STEP * self->reach;
      forward = to_forward (self, coefficients);
      sg_axis_errors_set_forward (&nudged, &forward);

      for (guint parameter = 0; parameter < SG_AXIS_N_PARAMETERS; parameter++)
        gradients[parameter][i] = (nudged.values[parameter] - self->fit->errors.values[parameter])
                                  / (GRADIENT_STEP * self->reach);
    }
}

static void
judge_parameters (Fitter *self)
{
  double gradients[SG_AXIS_N_PARAMETERS][SG_LINEAR_FIT_MAX_TERMS];
  SgPositionFit *fit = self->fit;
  SgAxisErrors *errors = &fit->errors;
  gboolean is_turned[3] = { TRUE, TRUE, TRUE };

  find_gradients (self, gradients);

  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    {
      SgUncertainty uncertainty = { NAN, 0 };
      double deviation = fabs (errors->values[i] - sg_axis_parameter_get_ideal (i));

      if (sg_axes_have_parameter (errors->axes, i))
        uncertainty = sg_linear_fit_get_uncertainty (self->linear, gradients[i]);

      errors->standard_errors[i] = fit->margins[i] = uncertainty.standard_error;
      if (uncertainty.standard_error > 0)
        {
          fit->margins[i] *= gsl_cdf_tdist_Qinv ((1 - SG_CONFIDENCE) / 2, uncertainty.freedom);
          fit->is_significant[i] =
              2 * gsl_cdf_tdist_Q (deviation / uncertainty.standard_error, uncertainty.freedom)
              < FALSE_ALARM_RISK / self->n_terms;
        }

      if (sg_axis_parameter_is_shape (i))
        errors->has_shape_error |= fit->is_significant[i];
      else if (i >= SG_AXIS_OFFSET_X)
        errors->has_frame_error |= fit->is_significant[i];
      else
        is_turned[(i - SG_AXIS_X_ANGLE_XY) / 2] &= fit->is_significant[i];
    }

  /* One axis alone at an angle is a squareness error; a rotation takes both. */
  errors->has_frame_error |= is_turned[0] || is_turned[1] || is_turned[2];
}

/* The error at @place, from the centre, if the machine were only shifted and turned. */
static SgVector
predict_rigid (const Fitter *self, const SgAffine *forward, SgVector place)
{
  SgVector shift = sg_vector_subtract (sg_affine_apply (forward, self->center), self->center);
  SgVector turn =
      sg_vector (forward->axes[1].z - forward->axes[2].y, forward->axes[2].x - forward->axes[0].z,
                 forward->axes[0].y - forward->axes[1].x);

  return sg_vector_advance (shift, sg_vector_cross (turn, place), 0.5);
}

static void
score_feature (Fitter *self, guint index, const SgAffine *forward)
{
  SgPositionFit *fit = self->fit;
  SgFittedFeature *feature = sg_position_fit_get_feature (fit, index);
  const Probe *probe = &self->probes[index];
  SgVector predicted = project (
      probe, sg_vector_subtract (sg_affine_apply (forward, feature->nominal), feature->nominal));
  SgVector rigid = project (
      probe, predict_rigid (self, forward, sg_vector_subtract (feature->nominal, self->center)));
  SgVector sum = { 0 }, error;
  guint n = 0;

  for (guint i = 0; i < feature->group->measurements->len; i++)
    {
      gboolean is_held = is_held_out (self, feature->group, i);
      SgFitScore *score = !feature->is_used ? &fit->other_features
                          : is_held         ? &fit->other_parts
                                            : &fit->fitted;

      if (!get_error (self, feature->group, i, &error))
        continue;

      error = project (probe, error);
      score->n++;
      score->before += sg_vector_dot (error, error);
      score->aligned += pow (sg_vector_distance (error, rigid), 2);
      score->after += pow (sg_vector_distance (error, predicted), 2);
      sum = sg_vector_advance (sum, error, !is_held);
      n += !is_held;
    }

  feature->error = sg_vector_scale (sum, 1.0 / n);
  feature->residual = sg_vector_subtract (feature->error, predicted);

  for (guint i = 0; i < probe->n_directions && feature->is_used; i++)
    {
      feature->is_outlier |= sg_linear_fit_is_outlier (self->linear, probe->first_site + i);
      feature->n_strays =
          MAX (feature->n_strays, sg_linear_fit_count_strays (self->linear, probe->first_site + i));
    }
}

static void
finish_score (SgFitScore *score)
{
  double n = score->n > 0 ? (double) score->n : NAN;

  *score = (SgFitScore){ score->n, sqrt (score->before / n), sqrt (score->aligned / n),
                         sqrt (score->after / n) };
}

static void
describe_source (SgPositionFit *self, const char *source)
{
  g_autofree char *mapping = sg_axis_mapping_to_string (&self->mapping);
  g_autofree char *text = g_strdup_printf (
      "fit, features %u, parts %u, part axes %s%s%s", self->n_features, self->n_parts, mapping,
      source != NULL ? ", from " : "", sg_text_or_empty (source));

  sg_axis_errors_set_source (&self->errors, text);
}

static gboolean
solve (Fitter *self, GError **error)
{
  g_autofree guint *part_numbers = g_new0 (guint, sg_feature_group_count_parts (self->fit->groups));
  SgPositionFit *fit = self->fit;
  SgAffine forward;
  guint weakest;

  for (guint i = 0; i < fit->features->len; i++)
    {
      if (sg_is_cancelled (error))
        return FALSE;
      if (sg_position_fit_get_feature (fit, i)->is_used)
        add_feature (self, i, part_numbers);
    }

  if (!sg_linear_fit_solve (self->linear, &weakest))
    return refuse_layout (self, self->terms[weakest], error);

  forward = to_forward (self, sg_linear_fit_get_coefficients (self->linear));
  sg_axis_errors_set_forward (&fit->errors, &forward);
  if (!sg_axis_errors_check (&fit->errors, NULL))
    return sg_set_error_at (
        error, SG_ERROR_UNSUPPORTED, NULL, 0,
        _ ("The measured positions are nothing like the nominal ones. Check their units and axes."));

  if (sg_is_cancelled (error))
    return FALSE;

  judge_parameters (self);
  for (guint i = 0; i < fit->features->len; i++)
    if (sg_position_fit_get_feature (fit, i)->obstacle == NULL)
      score_feature (self, i, &forward);

  fit->rms_cross_validated = sqrt (sg_linear_fit_cross_validate (self->linear) / fit->fitted.n);
  finish_score (&fit->fitted);
  finish_score (&fit->other_features);
  finish_score (&fit->other_parts);
  sg_position_fit_add_warnings (fit, sg_linear_fit_has_spare_sites (self->linear));
  describe_source (fit, self->options->source);
  return TRUE;
}

static gboolean
refuse_selection (const SgPositionFit *self, GError **error)
{
  if (self->features->len > 0 && sg_position_fit_get_feature (self, 0)->obstacle != NULL)
    return sg_set_error_at (
        error, SG_ERROR_UNSUPPORTED, NULL, 0,
        _ ("No selected feature can be used (%s: %s). Measure the centres of four or more holes, spread "
           "over the part."),
        sg_position_fit_get_feature (self, 0)->group->first->name,
        sg_position_fit_get_feature (self, 0)->obstacle);

  return sg_set_error_at (
      error, SG_ERROR_UNSUPPORTED, NULL, 0,
      _ ("No feature with a nominal and a measured position is selected. Measure the centres of four "
         "or more holes, spread over the part."));
}

SgPositionFit *
sg_position_fit_new (GPtrArray *groups, const SgPositionFitOptions *options, GError **error)
{
  g_autoptr (SgLinearFit) linear = NULL;
  g_autoptr (SgPositionFit) self = NULL;
  g_autofree Probe *probes = NULL;
  Fitter fitter = { .options = options, .reach = 1 };
  guint n_parts;

  g_return_val_if_fail (groups != NULL && options != NULL, NULL);

  n_parts = sg_feature_group_count_parts (groups);
  if (options->n_held_out > 0 && options->n_held_out >= n_parts)
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, NULL, 0,
                       _ ("That holds out every part, and leaves none to fit."));
      return NULL;
    }

  fitter.fit = self = g_atomic_rc_box_new0 (SgPositionFit);
  fitter.probes = probes = g_new0 (Probe, groups->len);
  fitter.n_fitted_parts = n_parts - options->n_held_out;
  self->groups = g_ptr_array_ref (groups);
  self->features = g_array_new (FALSE, FALSE, sizeof (SgFittedFeature));
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->mapping = options->mapping;
  self->errors = sg_axis_errors_none (options->axes);
  self->errors.is_fitted = TRUE;
  self->errors.is_frame_confirmed = options->is_frame_confirmed;

  choose_features (&fitter);
  if (self->n_features == 0)
    {
      refuse_selection (self, error);
      return NULL;
    }

  find_region (&fitter);
  list_terms (&fitter);
  fitter.linear = linear = sg_linear_fit_new (fitter.n_terms);

  return solve (&fitter, error) ? g_steal_pointer (&self) : NULL;
}

SgPositionFit *
sg_position_fit_ref (SgPositionFit *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
fit_clear (gpointer data)
{
  SgPositionFit *self = data;

  g_ptr_array_unref (self->groups);
  g_array_unref (self->features);
  g_ptr_array_unref (self->warnings);
}

void
sg_position_fit_unref (SgPositionFit *self)
{
  g_atomic_rc_box_release_full (self, fit_clear);
}
