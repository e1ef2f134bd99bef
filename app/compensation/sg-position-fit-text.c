/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "compensation/sg-position-fit-private.h"

static void
add_feature_warnings (SgPositionFit *self)
{
  guint n_copied = 0, n_surfaces = 0;

  for (guint i = 0; i < self->features->len; i++)
    {
      const SgFittedFeature *feature = sg_position_fit_get_feature (self, i);
      const char *name = feature->group->first->name;

      n_copied += feature->group->n_copied;
      n_surfaces += feature->is_used && feature->group->first->shape == SG_SHAPE_SURFACE;

      if (feature->is_outlier)
        g_ptr_array_add (
            self->warnings,
            g_strdup_printf (
                _ ("%s does not follow the other features. Check it, or leave it out."), name));
      else if (feature->n_strays > 0)
        g_ptr_array_add (self->warnings,
                         g_strdup_printf (ngettext ("%s has %u measurement far from its others.",
                                                    "%s has %u measurements far from its others.",
                                                    feature->n_strays),
                                          name, feature->n_strays));
    }

  if (n_copied > 0)
    g_ptr_array_add (
        self->warnings,
        g_strdup_printf (
            ngettext ("%u measured position only copies its nominal, and is left out.",
                      "%u measured positions only copy their nominals, and are left out.",
                      n_copied),
            n_copied));
  if (n_surfaces > 0)
    g_ptr_array_add (
        self->warnings,
        g_strdup (_ ("Surfaces move with the size of the tool too, which can pass for a scale "
                     "error. The centres of holes do not.")));
}

static gboolean
mixes_part_types (const SgPositionFit *self)
{
  const SgMeasuredFeature *first = NULL;

  for (guint i = 0; i < self->features->len; i++)
    {
      GPtrArray *measurements = sg_position_fit_get_feature (self, i)->group->measurements;

      for (guint j = 0; j < measurements->len && sg_position_fit_get_feature (self, i)->is_used;
           j++)
        {
          const SgMeasuredFeature *measurement = measurements->pdata[j];

          first = first != NULL ? first : measurement;
          if (g_strcmp0 (first->part, measurement->part) != 0)
            return TRUE;
        }
    }

  return FALSE;
}

void
sg_position_fit_add_warnings (SgPositionFit *self, gboolean has_spare_sites)
{
  if (!has_spare_sites)
    g_ptr_array_add (
        self->warnings,
        g_strdup (_ ("These features only just determine the errors, so a fault in one of them "
                     "cannot show. Measure at least one more.")));
  else if (self->errors.has_shape_error && self->rms_cross_validated >= self->fitted.aligned)
    g_ptr_array_add (
        self->warnings,
        g_strdup (_ ("Scale and squareness do not predict features that are left out of the "
                     "fit, so compensating for them is unlikely to help.")));

  if (mixes_part_types (self))
    g_ptr_array_add (
        self->warnings,
        g_strdup (_ ("The features are of several types of part. Fit them together only if "
                     "one machine cut them all, in one frame.")));

  add_feature_warnings (self);
}

char *
sg_position_fit_dup_summary (const SgPositionFit *self)
{
  const SgAxisErrors *errors = &self->errors;
  g_autoptr (GString) names = g_string_new (NULL);

  if (isnan (self->margins[SG_AXIS_SCALE_X]))
    return g_strdup (_ ("Too few features to tell an error from noise."));
  if (!errors->has_shape_error && !errors->has_frame_error)
    return g_strdup (_ ("No significant error."));
  if (!sg_axis_errors_is_worth_applying (errors))
    return g_strdup (_ (
        "No significant error in scale or squareness. The offset or rotation may come from the datums."));

  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    if (self->is_significant[i] && (errors->is_frame_confirmed || sg_axis_parameter_is_shape (i)))
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "",
                              sg_axis_parameter_get_label (i));

  /* Translators: a list, such as "Squareness X–Y, X scale". */
  return g_strdup_printf (_ ("Significant: %s."), names->str);
}

const char *
sg_position_fit_explain_frame (void)
{
  return _ (
      "A CMM aligns each part on its datums, which hides the machine’s offset and rotation; what is left of them comes "
      "from the datums. They are applied only if you confirm that the positions were measured in the machine’s own frame.");
}
