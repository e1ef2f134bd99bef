/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "series/sg-series-text.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "spc/sg-capability.h"

#define MOST_NAMED_POINTS 12

static void
figure_free (gpointer data)
{
  SgFigure *figure = data;

  g_free (figure->label);
  g_free (figure->value);
  g_free (figure);
}

/* Takes @value. */
static void
add_figure (GPtrArray *figures, const char *label, char *value)
{
  SgFigure *figure = g_new (SgFigure, 1);

  figure->label = g_strdup (label);
  figure->value = value;
  g_ptr_array_add (figures, figure);
}

static char *
format_quantity (const SgSeries *self, double value, int extra_decimals)
{
  char number[SG_NUMBER_SIZE];

  return g_strjoin (
      " ", sg_number_format_local (number, value, sg_series_get_decimals (self) + extra_decimals),
      isnan (value) ? NULL : self->conversion.unit, NULL);
}

static char *
format_estimate (SgEstimate estimate)
{
  char value[SG_NUMBER_SIZE], low[SG_NUMBER_SIZE], high[SG_NUMBER_SIZE];

  sg_number_format_local (value, estimate.value, SG_INDEX_DECIMALS);
  if (isnan (estimate.low))
    return g_strdup (value);

  /* Translators: a capability index and its confidence interval. */
  return g_strdup_printf (_ ("%s (95 %%: %s to %s)"), value,
                          sg_number_format_local (low, estimate.low, SG_INDEX_DECIMALS),
                          sg_number_format_local (high, estimate.high, SG_INDEX_DECIMALS));
}

static char *
format_count (const SgAnalysis *analysis)
{
  if (analysis->n_excluded == 0)
    return g_strdup_printf ("%u", analysis->summary.n);

  /* Translators: the number of values that are used, and of those that are not. */
  return g_strdup_printf (
      ngettext ("%u, with %u more excluded", "%u, with %u more excluded", analysis->n_excluded),
      analysis->summary.n, analysis->n_excluded);
}

static char *
format_trend (const SgSeries *self)
{
  const SgTrend *trend = &self->analysis->trend;
  g_autofree char *slope = format_quantity (self, trend->slope, 1);

  if (isnan (trend->slope))
    return g_steal_pointer (&slope);

  return g_strdup_printf (sg_trend_is_significant (trend) ? _ ("%s per part")
                                                          : _ ("%s per part, not significant"),
                          slope);
}

static char *
format_limit_source (const SgAnalysis *analysis)
{
  if (analysis->is_frozen)
    return g_strdup (_ ("Frozen"));
  if (analysis->n_baseline > 0)
    return g_strdup_printf (
        ngettext ("From the first %u point", "From the first %u points", analysis->n_baseline),
        analysis->n_baseline);
  return g_strdup (_ ("From these values"));
}

GPtrArray *
sg_series_list_figures (const SgSeries *self)
{
  const SgAnalysis *analysis = self->analysis;
  GPtrArray *figures = g_ptr_array_new_with_free_func (figure_free);
  g_autofree char *sigma = format_quantity (self, analysis->process.sigma, 0);
  g_autofree char *error = format_quantity (self, analysis->systematic_error, 0);

  add_figure (figures, _ ("Values (n)"), format_count (analysis));
  add_figure (figures, _ ("Control limits"), format_limit_source (analysis));
  if (analysis->chart == SG_CHART_P)
    {
      add_figure (figures, _ ("Failed"), sg_format_percentage (analysis->summary.mean));
      return figures;
    }

  add_figure (figures, _ ("Mean"), format_quantity (self, analysis->summary.mean, 0));
  add_figure (figures, _ ("Systematic error"),
              isnan (analysis->systematic_error)
                  ? g_strdup (error)
                  : g_strdup_printf (_ ("%s (nominal − mean)"), error));
  add_figure (
      figures, _ ("Sigma within"),
      g_strdup_printf ("%s (%s)", sigma, sg_sigma_method_describe (analysis->sigma_method)));
  add_figure (figures, _ ("Sigma overall"), format_quantity (self, analysis->studied.sigma, 0));
  add_figure (figures, _ ("Cp (within)"), format_estimate (analysis->within.potential));
  add_figure (figures, _ ("Pp (overall)"), format_estimate (analysis->overall.potential));
  add_figure (figures, _ ("Cpk (within)"), format_estimate (analysis->within.actual));
  add_figure (figures, _ ("Ppk (overall)"), format_estimate (analysis->overall.actual));
  add_figure (figures, _ ("Trend"), format_trend (self));

  return figures;
}

GStrv
sg_series_list_warnings (const SgSeries *self)
{
  g_autoptr (GStrvBuilder) sentences = g_strv_builder_new ();

  if (self->analysis->has_forecast)
    {
      g_autofree char *forecast = sg_forecast_describe (&self->analysis->forecast);

      g_strv_builder_add (sentences, forecast);
    }
  for (guint caveat = 1; caveat <= SG_CAVEAT_LAST; caveat <<= 1)
    if (self->analysis->caveats & caveat)
      g_strv_builder_add (sentences, sg_caveat_describe (caveat));

  return g_strv_builder_end (sentences);
}

/* "3, 7–9", going back from the end so that the latest are the ones named. */
static char *
format_points (const SgControlChart *chart, guint rule)
{
  GString *text = g_string_new (NULL);
  guint n_named = 0;

  for (guint last = chart->n_points; last > 0; last--)
    if (chart->points[last - 1].broken & SG_RULE (rule))
      {
        g_autofree char *run = NULL;
        guint first = last;

        while (first > 1 && chart->points[first - 2].broken & SG_RULE (rule))
          first--;
        run = first < last ? g_strdup_printf ("%u–%u", first, last) : g_strdup_printf ("%u", last);

        if (n_named > 0)
          g_string_prepend (text, ", ");
        g_string_prepend (text, n_named < MOST_NAMED_POINTS ? run : "…");
        if (n_named++ == MOST_NAMED_POINTS)
          break;
        last = first;
      }

  return g_string_free (text, FALSE);
}

static void
add_signals (GStrvBuilder *sentences, const SgControlChart *chart)
{
  for (guint rule = 1; chart != NULL && rule <= SG_N_NELSON_RULES; rule++)
    {
      guint count = sg_control_chart_count_broken (chart, SG_RULE (rule));
      g_autofree char *points = NULL, *sentence = NULL;

      if (count == 0)
        continue;

      points = format_points (chart, rule);
      sentence = g_strdup_printf (
          ngettext ("%s, rule %u (%s): point %s", "%s, rule %u (%s): points %s", count),
          sg_statistic_describe (chart->statistic), rule, sg_nelson_describe (rule), points);
      g_strv_builder_add (sentences, sentence);
    }
}

GStrv
sg_series_list_signals (const SgSeries *self)
{
  g_autoptr (GStrvBuilder) sentences = g_strv_builder_new ();

  add_signals (sentences, self->analysis->primary);
  add_signals (sentences, self->analysis->secondary);

  return g_strv_builder_end (sentences);
}

char *
sg_series_describe_point (const SgSeries *self, guint point)
{
  const SgAnalysis *analysis = self->analysis;
  const SgSubgroup *subgroup;
  const SgResult *first;
  g_autofree char *mean = NULL;
  GString *text;
  SgRules broken;

  g_return_val_if_fail (point < analysis->n_subgroups, NULL);

  subgroup = &analysis->subgroups[point];
  first = self->charted->pdata[subgroup->first];
  broken = analysis->primary->points[point].broken
           | (analysis->secondary != NULL ? analysis->secondary->points[point].broken : 0);
  mean = analysis->chart == SG_CHART_P ? sg_format_percentage (subgroup->summary.mean)
                                       : format_quantity (self, subgroup->summary.mean, 0);

  text = g_string_new (NULL);
  g_string_printf (text, _ ("Point %u: %s"), point + 1, mean);
  if (first->serial != NULL)
    g_string_append_printf (g_string_append (text, " · "),
                            subgroup->length > 1 ? _ ("from serial %s") : _ ("serial %s"),
                            first->serial);
  if (subgroup->excluded)
    g_string_append_printf (text, " · %s", _ ("excluded"));
  for (guint rule = 1; rule <= SG_N_NELSON_RULES; rule++)
    if (broken & SG_RULE (rule))
      g_string_append_printf (g_string_append (text, " · "), _ ("rule %u (%s)"), rule,
                              sg_nelson_describe (rule));

  return g_string_free (text, FALSE);
}

char *
sg_format_percentage (double ratio)
{
  char number[SG_NUMBER_SIZE];

  /* One bad part in ten thousand must not read as a perfect yield. */
  sg_number_format_local (number, ratio > 0.999 && ratio < 1 ? 99.9 : 100 * ratio, 1);

  return g_strconcat (number, isnan (ratio) ? NULL : " %", NULL);
}
