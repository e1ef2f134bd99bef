/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spc/sg-analysis.h"

#include <glib/gi18n.h>
#include <math.h>

#define FEWEST_TRUSTED_VALUES            30
#define LARGEST_AUTOMATIC_RANGE_SUBGROUP 10
#define DEFAULT_FRACTION_SUBGROUP        25
/* A stable process breaks rules by chance too; these shares are well above that. */
#define UNSTABLE_SHARE_BEYOND      0.01
#define UNSTABLE_SHARE_IN_PATTERNS 0.05
#define SHIFT_PATTERNS             (SG_RULE (2) | SG_RULE (3) | SG_RULE (5) | SG_RULE (6))

typedef struct
{
  const char *name;
  const char *description;
} Words;

static const Words chart_types[SG_N_CHART_TYPES] = {
  { "auto", N_ ("Automatic") },
  { "i-mr", N_ ("I-MR") },
  { "xbar-r", N_ ("X̄-R") },
  { "xbar-s", N_ ("X̄-S") },
  { "p", N_ ("p (fraction failed)") },
  { "ewma", N_ ("EWMA") },
  { "cusum", N_ ("CUSUM") },
};

static const Words caveats[] = {
  { "few_values", N_ ("There are fewer than 30 values, so the indices are rough.") },
  { "unstable", N_ ("The process is not stable, so the indices do not predict future parts.") },
  { "not_normal", N_ ("The values are far from normal, so the indices may misjudge the tails.") },
  { "no_variation", N_ ("The values show no short-term variation. The gauge may be too coarse.") },
  { "no_limits", N_ ("There are no usable limits, so there is no capability.") },
  { "limits_changed", N_ ("The limits differ between parts. The indices use the latest ones.") },
  { "limits_conflict",
    N_ ("The source’s verdicts contradict its limits, so the indices may be wrong.") },
};

SgAnalysisOptions
sg_analysis_options_default (void)
{
  return (SgAnalysisOptions){ .frozen = sg_process_from_moments (NAN, NAN),
                              .tuning = SG_CHART_TUNING_DEFAULT };
}

/* Returns 0 to follow the labels. */
static guint
choose_subgroup_size (const SgStudyData *sample, const SgAnalysisOptions *options)
{
  if (options->chart == SG_CHART_I_MR)
    return 1;
  if (options->subgroup_size > 0 || sample->subgroup_labels != NULL)
    return options->subgroup_size;
  return options->chart == SG_CHART_P ? DEFAULT_FRACTION_SUBGROUP : 1;
}

static void
form_subgroups (SgAnalysis *self, const SgStudyData *sample, const double *counted, guint size)
{
  GArray *subgroups = g_array_sized_new (FALSE, FALSE, sizeof (SgSubgroup),
                                         size > 0 ? sample->n_values / size + 1 : 0);
  guint first = 0;

  while (first < sample->n_values)
    {
      SgSubgroup subgroup = { .first = first, .length = CLAMP (size, 1, sample->n_values - first) };

      while (size == 0 && first + subgroup.length < sample->n_values
             && sample->subgroup_labels[first + subgroup.length] == sample->subgroup_labels[first])
        subgroup.length++;

      subgroup.summary = sg_summary_compute (counted + first, subgroup.length);
      subgroup.excluded = subgroup.summary.n == 0;
      if (subgroup.excluded)
        subgroup.summary = sg_summary_compute (sample->values + first, subgroup.length);

      g_array_append_val (subgroups, subgroup);
      self->subgroup_size = MAX (self->subgroup_size, subgroup.summary.n);
      first += subgroup.length;
    }

  self->n_subgroups = subgroups->len;
  self->subgroups = (SgSubgroup *) (gpointer) g_array_free (subgroups, FALSE);
}

static void
choose_chart (SgAnalysis *self, const SgAnalysisOptions *options)
{
  guint largest_for_range = options->chart == SG_CHART_XBAR_R ? SG_LARGEST_RANGE_SUBGROUP
                                                              : LARGEST_AUTOMATIC_RANGE_SUBGROUP;

  if (self->subgroup_size <= 1)
    {
      self->chart = SG_CHART_I_MR;
      self->sigma_method = SG_SIGMA_MOVING_RANGE;
    }
  else if (options->chart == SG_CHART_XBAR_S || self->subgroup_size > largest_for_range)
    {
      self->chart = SG_CHART_XBAR_S;
      self->sigma_method = SG_SIGMA_DEVIATION;
    }
  else
    {
      self->chart = SG_CHART_XBAR_R;
      self->sigma_method = SG_SIGMA_RANGE;
    }

  if (options->pools_sigma && self->subgroup_size > 1)
    self->sigma_method = SG_SIGMA_POOLED;
  if (options->chart == SG_CHART_P)
    self->sigma_method = SG_SIGMA_BINOMIAL;
  if (options->chart == SG_CHART_P || options->chart == SG_CHART_EWMA
      || options->chart == SG_CHART_CUSUM)
    self->chart = options->chart;
}

static void
draw_charts (SgAnalysis *self, const SgChartTuning *tuning)
{
  static const SgStatistic plotted[SG_N_CHART_TYPES][2] = {
    [SG_CHART_I_MR] = { SG_STATISTIC_INDIVIDUAL, SG_STATISTIC_MOVING_RANGE },
    [SG_CHART_XBAR_R] = { SG_STATISTIC_MEAN, SG_STATISTIC_RANGE },
    [SG_CHART_XBAR_S] = { SG_STATISTIC_MEAN, SG_STATISTIC_DEVIATION },
    [SG_CHART_P] = { SG_STATISTIC_FRACTION, SG_STATISTIC_FRACTION },
    [SG_CHART_EWMA] = { SG_STATISTIC_EWMA, SG_STATISTIC_EWMA },
    [SG_CHART_CUSUM] = { SG_STATISTIC_UPPER_SUM, SG_STATISTIC_LOWER_SUM },
  };
  const SgStatistic *pair = plotted[self->chart];

  self->primary =
      sg_control_chart_new (pair[0], self->subgroups, self->n_subgroups, &self->control, tuning);
  if (pair[1] != pair[0])
    self->secondary =
        sg_control_chart_new (pair[1], self->subgroups, self->n_subgroups, &self->control, tuning);
}

/* Judged on the studied values' own limits, whatever chart is shown. */
static gboolean
is_unstable (const SgAnalysis *self, guint n_studied_subgroups, const SgTrend *trend)
{
  SgChartTuning tuning = SG_CHART_TUNING_DEFAULT;
  SgNelson nelson = { 0 };
  guint n_beyond = 0, n_in_patterns = 0;

  for (guint i = 0; i < n_studied_subgroups; i++)
    if (!self->subgroups[i].excluded)
      {
        const SgSummary *summary = &self->subgroups[i].summary;
        SgRules broken = sg_nelson_push (&nelson, summary->mean, self->process.mean,
                                         self->process.sigma / sqrt (summary->n));

        n_beyond += (broken & SG_RULE (1)) != 0;
        n_in_patterns += (broken & SHIFT_PATTERNS) != 0;
      }

  if (self->subgroup_size > 1)
    {
      g_autoptr (SgControlChart) spread = sg_control_chart_new (
          self->sigma_method == SG_SIGMA_RANGE ? SG_STATISTIC_RANGE : SG_STATISTIC_DEVIATION,
          self->subgroups, n_studied_subgroups, &self->process, &tuning);

      if (sg_control_chart_count_broken (spread, SG_RULE (1))
          > 2 * UNSTABLE_SHARE_BEYOND * n_studied_subgroups)
        return TRUE;
    }

  return n_beyond > UNSTABLE_SHARE_BEYOND * n_studied_subgroups
         || n_in_patterns > MAX (1, UNSTABLE_SHARE_IN_PATTERNS * n_studied_subgroups)
         || (sg_trend_is_significant (trend)
             && fabs (trend->slope) * trend->n > self->process.sigma);
}

static void
assess_capability (SgAnalysis *self,
                   const double *studied,
                   guint n_studied,
                   guint n_studied_subgroups)
{
  const SgTolerance *tolerance = &self->tolerance;
  SgTrend trend = self->n_baseline > 0 ? sg_trend_fit (NULL, studied, n_studied) : self->trend;
  gboolean has_lower = !isnan (tolerance->lower) && !tolerance->lower_is_natural;
  gboolean has_upper = !isnan (tolerance->upper) && !tolerance->upper_is_natural;

  self->within = sg_capability_compute (tolerance, self->studied.mean, self->process.sigma,
                                        self->studied.n, SG_CONFIDENCE);
  self->overall = sg_capability_compute (tolerance, self->studied.mean, self->studied.sigma,
                                         self->studied.n, SG_CONFIDENCE);
  self->normality = (SgNormality){ NAN, NAN, FALSE };
  if (self->chart == SG_CHART_P)
    return;

  self->normality = sg_normality_test (studied, n_studied);
  if (self->studied.n < FEWEST_TRUSTED_VALUES)
    self->caveats |= SG_CAVEAT_FEW_VALUES;
  if (is_unstable (self, n_studied_subgroups, &trend))
    self->caveats |= SG_CAVEAT_UNSTABLE;
  if (self->normality.is_far_from_normal)
    self->caveats |= SG_CAVEAT_NOT_NORMAL;
  if (self->process.sigma == 0)
    self->caveats |= SG_CAVEAT_NO_VARIATION;
  if ((!has_lower && !has_upper) || tolerance->lower >= tolerance->upper)
    self->caveats |= SG_CAVEAT_NO_LIMITS;
}

SgAnalysis *
sg_analysis_new (const SgStudyData *sample, const SgAnalysisOptions *options)
{
  g_autofree double *counted = NULL;
  guint n_studied, n_studied_subgroups;
  SgAnalysis *self;

  g_return_val_if_fail (sample != NULL && options != NULL, NULL);

  self = g_new0 (SgAnalysis, 1);
  self->tolerance =
      options->chart == SG_CHART_P ? sg_tolerance_from_limits (NAN, NAN) : sample->tolerance;

  counted = g_new (double, sample->n_values);
  for (guint i = 0; i < sample->n_values; i++)
    {
      gboolean excluded = sample->excluded != NULL && sample->excluded[i];

      counted[i] = excluded ? NAN : sample->values[i];
      self->n_excluded += excluded;
    }

  form_subgroups (self, sample, counted, choose_subgroup_size (sample, options));
  choose_chart (self, options);

  self->n_baseline = MIN (options->baseline, self->n_subgroups);
  n_studied_subgroups = self->n_baseline > 0 ? self->n_baseline : self->n_subgroups;
  n_studied = n_studied_subgroups < self->n_subgroups ? self->subgroups[n_studied_subgroups].first
                                                      : sample->n_values;
  self->summary = sg_summary_compute (counted, sample->n_values);
  self->studied =
      n_studied < sample->n_values ? sg_summary_compute (counted, n_studied) : self->summary;
  self->process = sg_process_estimate (self->subgroups, n_studied_subgroups, self->sigma_method);
  self->is_frozen = !isnan (options->frozen.mean);
  self->control = self->is_frozen ? options->frozen : self->process;
  draw_charts (self, &options->tuning);

  self->histogram = sg_histogram_compute (counted, sample->n_values);
  self->systematic_error = sg_tolerance_get_systematic_error (&self->tolerance, self->summary.mean);
  self->trend = sg_trend_fit (NULL, counted, sample->n_values);
  self->has_forecast =
      sg_forecast_compute (&self->forecast, counted, sample->n_values, &self->tolerance);
  assess_capability (self, counted, n_studied, n_studied_subgroups);

  return self;
}

void
sg_analysis_free (SgAnalysis *self)
{
  if (self == NULL)
    return;

  sg_control_chart_free (self->primary);
  sg_control_chart_free (self->secondary);
  g_free (self->subgroups);
  g_free (self);
}

const SgControlPoint *
sg_analysis_get_typical_point (const SgAnalysis *self, const SgControlChart *chart)
{
  g_return_val_if_fail (self != NULL && chart != NULL, NULL);

  /* From the end, where the EWMA's limits have settled. */
  for (guint i = self->n_subgroups; i-- > 0;)
    if (self->subgroups[i].summary.n == self->subgroup_size)
      return &chart->points[i];

  return NULL;
}

const char *
sg_chart_type_to_string (SgChartType type)
{
  g_return_val_if_fail (type < SG_N_CHART_TYPES, "");

  return chart_types[type].name;
}

gboolean
sg_chart_type_from_string (const char *text, SgChartType *type)
{
  for (guint i = 0; i < SG_N_CHART_TYPES; i++)
    if (g_ascii_strcasecmp (text, chart_types[i].name) == 0)
      {
        *type = i;
        return TRUE;
      }

  return FALSE;
}

const char *
sg_chart_type_describe (SgChartType type)
{
  g_return_val_if_fail (type < SG_N_CHART_TYPES, "");

  return _ (chart_types[type].description);
}

const char *
sg_caveat_to_string (SgCaveats caveat)
{
  g_return_val_if_fail (caveat > 0 && caveat <= SG_CAVEAT_LAST, "");

  return caveats[g_bit_nth_lsf (caveat, -1)].name;
}

const char *
sg_caveat_describe (SgCaveats caveat)
{
  g_return_val_if_fail (caveat > 0 && caveat <= SG_CAVEAT_LAST, "");

  return _ (caveats[g_bit_nth_lsf (caveat, -1)].description);
}
