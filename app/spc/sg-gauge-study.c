/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-gauge-study.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

#include "base/sg-text.h"

#define INTERACTION_SIGNIFICANCE 0.05
#define ACCEPTABLE_PERCENT       10
#define MARGINAL_PERCENT         30
#define FEWEST_CATEGORIES        5
#define CATEGORY_FACTOR          1.41

/* G_DEFINE_QUARK () would keep it in a variable that threads race for. */
GQuark
sg_gauge_study_error_quark (void)
{
  return g_quark_from_static_string ("sg-gauge-study-error-quark");
}

static const struct
{
  const char *name;
  const char *description;
} sources[SG_N_GAUGE_SOURCES] = {
  { "gauge", N_ ("Gauge R&R") },
  { "repeatability", N_ ("Repeatability") },
  { "reproducibility", N_ ("Reproducibility") },
  { "appraiser", N_ ("Appraiser") },
  { "interaction", N_ ("Part × appraiser") },
  { "part", N_ ("Part to part") },
  { "total", N_ ("Total") },
};

/* The distinct parts, or appraisers, in order of appearance. */
typedef struct
{
  GHashTable *numbers;
  GPtrArray *names;
} Levels;

typedef struct
{
  double part;
  double appraiser;
  double interaction;
  double repeats;
} Squares;

static void
levels_clear (Levels *levels)
{
  g_hash_table_unref (levels->numbers);
  g_ptr_array_unref (levels->names);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Levels, levels_clear)

static Levels
levels_new (void)
{
  return (Levels){ g_hash_table_new (g_str_hash, g_str_equal), g_ptr_array_new () };
}

static guint
levels_number (Levels *levels, const char *name)
{
  gpointer key = (gpointer) sg_text_or_empty (name);
  gpointer number;

  if (g_hash_table_lookup_extended (levels->numbers, key, NULL, &number))
    return GPOINTER_TO_UINT (number);

  g_hash_table_insert (levels->numbers, key, GUINT_TO_POINTER (levels->names->len));
  g_ptr_array_add (levels->names, key);
  return levels->names->len - 1;
}

static gboolean
check_balance (const guint *cells,
               guint n_readings,
               const Levels *parts,
               const Levels *appraisers,
               GError **error)
{
  guint n_appraisers = appraisers->names->len;
  guint n_cells = parts->names->len * n_appraisers;
  g_autofree guint *counts = g_new0 (guint, n_cells);
  guint most = 0;

  for (guint i = 0; i < n_readings; i++)
    {
      counts[cells[i]]++;
      most = MAX (most, counts[cells[i]]);
    }

  for (guint cell = 0; cell < n_cells; cell++)
    if (counts[cell] != most)
      {
        g_set_error (
            error, SG_GAUGE_STUDY_ERROR, SG_GAUGE_STUDY_ERROR_DESIGN,
            _ ("Every appraiser must measure every part equally often, but part “%s” has %u of %u readings by “%s”"),
            (const char *) parts->names->pdata[cell / n_appraisers], counts[cell], most,
            (const char *) appraisers->names->pdata[cell % n_appraisers]);
        return FALSE;
      }

  return TRUE;
}

static Squares
sum_squares (const SgGaugeStudy *self,
             const SgGaugeReading *readings,
             const guint *cells,
             guint n_readings)
{
  g_autofree double *cell_means = g_new0 (double, self->n_parts * self->n_appraisers);
  g_autofree double *part_means = g_new0 (double, self->n_parts);
  g_autofree double *appraiser_means = g_new0 (double, self->n_appraisers);
  double origin = readings[0].value;
  double mean = 0;
  Squares squares = { 0 };

  for (guint i = 0; i < n_readings; i++)
    {
      double value = readings[i].value - origin;

      cell_means[cells[i]] += value / self->n_trials;
      part_means[cells[i] / self->n_appraisers] += value / (self->n_trials * self->n_appraisers);
      appraiser_means[cells[i] % self->n_appraisers] += value / (self->n_trials * self->n_parts);
      mean += value / n_readings;
    }

  for (guint i = 0; i < n_readings; i++)
    {
      double part = part_means[cells[i] / self->n_appraisers] - mean;
      double appraiser = appraiser_means[cells[i] % self->n_appraisers] - mean;

      squares.part += part * part;
      squares.appraiser += appraiser * appraiser;
      squares.interaction += pow (cell_means[cells[i]] - mean - part - appraiser, 2);
      squares.repeats += pow (readings[i].value - origin - cell_means[cells[i]], 2);
    }

  return squares;
}

static void
split_variance (SgGaugeStudy *self, const Squares *squares)
{
  SgGaugeComponent *components = self->components;
  double parts = self->n_parts, appraisers = self->n_appraisers, trials = self->n_trials;
  double interaction_freedom = (parts - 1) * (appraisers - 1);
  double repeat_freedom = parts * appraisers * (trials - 1);
  double repeats = squares->repeats / repeat_freedom;
  double interaction = appraisers > 1 ? squares->interaction / interaction_freedom : NAN;
  double ratio = interaction / repeats;

  if (isfinite (ratio))
    self->interaction_p = gsl_cdf_fdist_Q (ratio, interaction_freedom, repeat_freedom);
  else
    self->interaction_p = isinf (ratio) ? 0 : NAN;
  self->keeps_interaction = self->interaction_p <= INTERACTION_SIGNIFICANCE;
  if (!self->keeps_interaction)
    repeats = interaction =
        (squares->repeats + squares->interaction) / (repeat_freedom + interaction_freedom);

  components[SG_GAUGE_SOURCE_REPEATABILITY].variance = repeats;
  components[SG_GAUGE_SOURCE_INTERACTION].variance = fmax (0, (interaction - repeats) / trials);
  components[SG_GAUGE_SOURCE_PART].variance =
      fmax (0, (squares->part / (parts - 1) - interaction) / (appraisers * trials));
  if (appraisers > 1)
    components[SG_GAUGE_SOURCE_APPRAISER].variance =
        fmax (0, (squares->appraiser / (appraisers - 1) - interaction) / (parts * trials));

  components[SG_GAUGE_SOURCE_REPRODUCIBILITY].variance =
      components[SG_GAUGE_SOURCE_APPRAISER].variance
      + components[SG_GAUGE_SOURCE_INTERACTION].variance;
  components[SG_GAUGE_SOURCE_GAUGE].variance =
      repeats + components[SG_GAUGE_SOURCE_REPRODUCIBILITY].variance;
  components[SG_GAUGE_SOURCE_TOTAL].variance =
      components[SG_GAUGE_SOURCE_GAUGE].variance + components[SG_GAUGE_SOURCE_PART].variance;
}

static void
derive_shares (SgGaugeStudy *self, double tolerance)
{
  double total = self->components[SG_GAUGE_SOURCE_TOTAL].variance;
  double categories;

  for (guint i = 0; i < SG_N_GAUGE_SOURCES; i++)
    {
      SgGaugeComponent *component = &self->components[i];

      component->sigma = sqrt (component->variance);
      component->percent_contribution = 100 * component->variance / total;
      component->percent_study = 100 * component->sigma / sqrt (total);
      component->percent_tolerance =
          tolerance > 0 ? 100 * SG_GAUGE_STUDY_MULTIPLIER * component->sigma / tolerance : NAN;
    }

  categories = CATEGORY_FACTOR * self->components[SG_GAUGE_SOURCE_PART].sigma
               / self->components[SG_GAUGE_SOURCE_GAUGE].sigma;
  self->distinct_categories = isfinite (categories) ? fmax (1, floor (categories)) : NAN;
}

gboolean
sg_gauge_study_compute (SgGaugeStudy *self,
                        const SgGaugeReading *readings,
                        guint n_readings,
                        double tolerance,
                        GError **error)
{
  g_auto (Levels) parts = levels_new ();
  g_auto (Levels) appraisers = levels_new ();
  g_autofree guint *cells = g_new (guint, n_readings);
  Squares squares;

  g_return_val_if_fail (self != NULL, FALSE);

  for (guint i = 0; i < n_readings; i++)
    levels_number (&appraisers, readings[i].appraiser);
  for (guint i = 0; i < n_readings; i++)
    cells[i] = levels_number (&parts, readings[i].part) * appraisers.names->len
               + levels_number (&appraisers, readings[i].appraiser);

  *self = (SgGaugeStudy){ .n_parts = parts.names->len, .n_appraisers = appraisers.names->len };
  if (self->n_parts < 2 || (guint64) self->n_parts * self->n_appraisers >= n_readings)
    {
      g_set_error_literal (
          error, SG_GAUGE_STUDY_ERROR, SG_GAUGE_STUDY_ERROR_DESIGN,
          _ ("A gauge study needs two or more parts, each measured at least twice by every appraiser"));
      return FALSE;
    }
  if (!check_balance (cells, n_readings, &parts, &appraisers, error))
    return FALSE;

  self->n_trials = n_readings / (self->n_parts * self->n_appraisers);
  squares = sum_squares (self, readings, cells, n_readings);
  split_variance (self, &squares);
  derive_shares (self, tolerance);

  return TRUE;
}

char *
sg_gauge_study_describe_model (const SgGaugeStudy *self)
{
  if (self->n_appraisers == 1)
    return g_strdup_printf (
        _ ("One-way ANOVA: with one appraiser, reproducibility is not measured. Study variation is %d sigma."),
        SG_GAUGE_STUDY_MULTIPLIER);
  if (self->keeps_interaction)
    return g_strdup_printf (
        _ ("Crossed ANOVA with the part × appraiser interaction (p = %.3f). Study variation is %d sigma."),
        self->interaction_p, SG_GAUGE_STUDY_MULTIPLIER);
  return g_strdup_printf (
      _ ("Crossed ANOVA with the part × appraiser interaction pooled into repeatability (p = %.3f). Study variation is %d sigma."),
      self->interaction_p, SG_GAUGE_STUDY_MULTIPLIER);
}

const char *
sg_gauge_study_describe_outcome (const SgGaugeStudy *self)
{
  const SgGaugeComponent *gauge = &self->components[SG_GAUGE_SOURCE_GAUGE];
  double percent =
      isnan (gauge->percent_tolerance) ? gauge->percent_study : gauge->percent_tolerance;

  if (!(gauge->percent_study > 1e-6))
    return _ ("The gauge showed no variation at all. It may be too coarse for this study.");
  if (percent < ACCEPTABLE_PERCENT && self->distinct_categories < FEWEST_CATEGORIES)
    return _ ("The gauge is acceptable for this tolerance, but can hardly tell these parts apart.");
  if (percent < ACCEPTABLE_PERCENT)
    return _ ("The gauge is acceptable.");
  if (percent <= MARGINAL_PERCENT)
    return _ ("The gauge is marginal: it may do for less critical characteristics.");
  return _ ("The gauge is not acceptable.");
}

const char *
sg_gauge_source_to_string (SgGaugeSource source)
{
  g_return_val_if_fail (source < SG_N_GAUGE_SOURCES, "");

  return sources[source].name;
}

const char *
sg_gauge_source_describe (SgGaugeSource source)
{
  g_return_val_if_fail (source < SG_N_GAUGE_SOURCES, "");

  return _ (sources[source].description);
}
