/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-compensation-text.h"

#include <glib/gi18n.h>

#include "base/sg-number.h"
#include "spc/sg-capability.h"

#define MICROMETRES_PER_METRE 1e6
#define DEVIATION_DECIMALS    4
#define ANGLE_DECIMALS        4

static char *
format_quantity (double value,
                 int decimals,
                 gboolean shows_sign,
                 const char *separator,
                 const char *unit)
{
  char buffer[SG_NUMBER_SIZE];

  sg_number_format_local (buffer, value, decimals);
  if (isnan (value))
    return g_strdup (buffer);

  return g_strconcat (shows_sign && round (value * pow (10, decimals)) > 0 ? "+" : "", buffer,
                      unit != NULL ? separator : NULL, unit, NULL);
}

static char *
format_length (double mm, gboolean shows_sign, SgLengthUnit unit)
{
  SgConversion conversion = sg_units_convert ("mm", unit);

  return format_quantity (mm * conversion.factor, DEVIATION_DECIMALS + conversion.extra_decimals,
                          shows_sign, " ", conversion.unit);
}

char *
sg_format_deviation (double mm, SgLengthUnit unit)
{
  return format_length (mm, FALSE, unit);
}

char *
sg_axis_parameter_format (SgAxisParameter parameter,
                          double deviation,
                          gboolean shows_sign,
                          SgLengthUnit unit)
{
  if (parameter >= SG_AXIS_OFFSET_X)
    return format_length (deviation, shows_sign, unit);
  if (sg_axis_parameter_get_ideal (parameter) == 1)
    return format_quantity (deviation * MICROMETRES_PER_METRE, 0, shows_sign, " ", _ ("µm/m"));

  return format_quantity (deviation, ANGLE_DECIMALS, shows_sign, "", "°");
}

guint
sg_position_fit_list_scores (const SgPositionFit *self, SgFitScoreRow rows[SG_FIT_SCORE_N_ROWS])
{
  const SgFitScoreRow all[SG_FIT_SCORE_N_ROWS] = {
    { _ ("Fitted features"), self->fitted.before, self->fitted.aligned, self->fitted.after },
    { _ ("Each left out in turn"), self->fitted.before, NAN, self->rms_cross_validated },
    { _ ("Features not selected"), self->other_features.before, self->other_features.aligned,
      self->other_features.after },
    { _ ("Parts held out"), self->other_parts.before, self->other_parts.aligned,
      self->other_parts.after },
  };
  guint n_rows = 0;

  for (guint i = 0; i < SG_FIT_SCORE_N_ROWS; i++)
    if (!isnan (all[i].after))
      rows[n_rows++] = all[i];

  return n_rows;
}

char *
sg_position_fit_dup_extent (const SgPositionFit *self)
{
  g_autofree char *features =
      g_strdup_printf (ngettext ("%u feature", "%u features", self->n_features), self->n_features);

  /* Translators: %s is a count of features, such as "8 features". */
  return g_strdup_printf (ngettext ("%s on %u part", "%s on %u parts", self->n_parts), features,
                          self->n_parts);
}

char *
sg_fitted_feature_dup_remark (const SgFittedFeature *self)
{
  if (self->obstacle != NULL)
    return g_strdup_printf (_ ("Not usable: %s"), self->obstacle);
  if (!self->is_used)
    return g_strdup (_ ("Not selected"));
  if (self->is_outlier)
    return g_strdup (_ ("Outlier"));
  if (self->n_strays > 0)
    return g_strdup_printf (ngettext ("%u stray value", "%u stray values", self->n_strays),
                            self->n_strays);

  return NULL;
}

char *
sg_circle_test_dup_summary (const SgCircleTest *self, SgLengthUnit unit)
{
  g_autofree char *roundness = sg_format_deviation (self->before.roundness, unit);
  g_autofree char *error = sg_format_deviation (self->largest_error_before, unit);

  return g_strdup_printf (
      _ ("By the model, the uncompensated circle is %s out of round and up to %s off its path."),
      roundness, error);
}

char *
sg_compensation_dup_summary (const SgCompensation *self, SgLengthUnit unit)
{
  g_autofree char *shift = sg_format_deviation (self->largest_shift, unit);
  g_autofree char *arcs = g_strdup_printf (
      ngettext ("%u arc is split.", "%u arcs are split.", self->n_arcs_split), self->n_arcs_split);
  g_autofree char *changes =
      g_strdup_printf (self->format == SG_PROGRAM_GCODE
                           ? ngettext ("%u block changes, by up to %s.",
                                       "%u blocks change, by up to %s.", self->n_changed)
                           : ngettext ("%u tool path changes, by up to %s.",
                                       "%u tool paths change, by up to %s.", self->n_changed),
                       self->n_changed, shift);

  return g_strjoin (" ", changes, self->n_arcs_split > 0 ? arcs : NULL, NULL);
}

const char *
sg_size_cell_get_title (SgSizeCell cell)
{
  static const char *const titles[SG_SIZE_N_CELLS] = { N_ ("Mean"), N_ ("Aim less mean, ± 95 %"),
                                                       N_ ("Add to offset"),
                                                       N_ ("Cpk now → then") };

  return _ (titles[cell]);
}

char *
sg_size_error_format (const SgSizeError *self,
                      const SgSeries *series,
                      SgSizeCell cell,
                      SgLengthUnit unit)
{
  SgConversion conversion = sg_units_convert (sg_series_get_latest (series)->unit, unit);
  int decimals = sg_series_get_decimals (series) + conversion.extra_decimals;
  char first[SG_NUMBER_SIZE], second[SG_NUMBER_SIZE];
  g_autofree char *error = NULL;

  switch (cell)
    {
    case SG_SIZE_CELL_MEAN:
      return format_quantity (self->mean * conversion.factor, decimals, FALSE, " ",
                              conversion.unit);

    case SG_SIZE_CELL_ERROR:
      error = format_quantity (self->error.value * conversion.factor, decimals, TRUE, "", NULL);
      sg_number_format_local (first, (self->error.high - self->error.value) * conversion.factor,
                              decimals);
      return g_strjoin (" ± ", error, isnan (self->error.high) ? NULL : first, NULL);

    case SG_SIZE_CELL_CHANGE:
      return format_quantity (self->is_significant ? self->offset_change * conversion.factor : NAN,
                              decimals, TRUE, " ", conversion.unit);

    case SG_SIZE_CELL_CPK:
    case SG_SIZE_N_CELLS:
    default:
      return g_strdup_printf (
          "%s → %s", sg_number_format_local (first, self->cpk, SG_INDEX_DECIMALS),
          sg_number_format_local (second, self->expected_cpk, SG_INDEX_DECIMALS));
    }
}
