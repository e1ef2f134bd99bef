/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/comparison/sg-run-text.h"

#include <glib/gi18n.h>

#include "base/sg-number.h"
#include "series/sg-series-text.h"

#define FULL_COVERAGE 0.995
#define NOTABLE_S     0.05

static char *
format_quantity (double value, int decimals, const char *unit)
{
  char number[SG_NUMBER_SIZE];

  sg_number_format_local (number, value, decimals);
  return isnan (value) ? g_strdup (number) : g_strdup_printf ("%s %s", number, unit);
}

/* Always in seconds, so that small differences in a cycle time stay visible. */
char *
sg_run_text_format_time (double seconds)
{
  return format_quantity (seconds, seconds < 1 ? 2 : seconds < 1000 ? 1 : 0, "s");
}

static char *
format_energy (double joules)
{
  return format_quantity (joules / 1000, joules < 1e6 ? 1 : 0, "kJ");
}

char *
sg_run_text_format_power (double watts)
{
  return format_quantity (watts, 0, "W");
}

char *
sg_run_text_format_length (double mm, SgLengthUnit unit)
{
  SgConversion length = sg_units_convert ("mm", unit);

  return format_quantity (mm * length.factor, 3 + length.extra_decimals, length.unit);
}

char *
sg_run_text_format_point (SgVector point, SgLengthUnit unit)
{
  SgConversion length = sg_units_convert ("mm", unit);
  char numbers[3][SG_NUMBER_SIZE];

  for (int axis = 0; axis < 3; axis++)
    sg_number_format_local (numbers[axis], sg_vector_get (point, axis) * length.factor,
                            2 + length.extra_decimals);

  return g_strdup_printf ("X %s  Y %s  Z %s", numbers[0], numbers[1], numbers[2]);
}

char *
sg_run_text_format_error (double per_cent)
{
  g_autofree char *size = sg_format_percentage (isfinite (per_cent) ? per_cent / 100 : NAN);

  return g_strconcat (isfinite (per_cent) && per_cent >= 0.05 ? "+" : "", size, NULL);
}

const char *
sg_run_text_get_tool_kind_label (SgToolKind kind)
{
  static const char *const labels[] = {
    [SG_TOOL_FLAT] = N_ ("Flat end mill"),
    [SG_TOOL_BALL] = N_ ("Ball end mill"),
    [SG_TOOL_BULL_NOSE] = N_ ("Bull-nose end mill"),
    [SG_TOOL_DRILL] = N_ ("Drill"),
    [SG_TOOL_TAP] = N_ ("Tap"),
    [SG_TOOL_TURNING] = N_ ("Turning tool"),
    [SG_TOOL_GROOVING] = N_ ("Grooving tool"),
  };

  return _ (labels[kind]);
}

char *
sg_run_text_describe_tool (const SgTool *tool)
{
  GString *text;

  if (tool == NULL)
    return NULL;

  text = g_string_new (NULL);
  g_string_printf (text, "T%d %s", tool->number, sg_run_text_get_tool_kind_label (tool->kind));
  if (tool->kind == SG_TOOL_GROOVING && tool->width > 0)
    g_string_append_printf (text, " %.4g mm", tool->width);
  else if (tool->kind == SG_TOOL_TURNING && tool->corner_radius > 0)
    g_string_append_printf (text, " R%.4g", tool->corner_radius);
  else if (!sg_tool_is_for_lathe (tool) && tool->diameter > 0)
    g_string_append_printf (text, " Ø%.4g", tool->diameter);

  return g_string_free (text, FALSE);
}

static void
figure_clear (gpointer data)
{
  SgRunFigure *figure = data;

  g_free (figure->label);
  g_free (figure->predicted);
  g_free (figure->measured);
  g_free (figure->difference);
}

GArray *
sg_run_figures_new (void)
{
  GArray *figures = g_array_new (FALSE, FALSE, sizeof (SgRunFigure));

  g_array_set_clear_func (figures, figure_clear);
  return figures;
}

static char *
fill_blank_cell (char *cell)
{
  return cell != NULL ? cell : g_strdup ("");
}

void
sg_run_figures_add (GArray *figures,
                    const char *label,
                    char *predicted,
                    char *measured,
                    char *difference)
{
  SgRunFigure figure = { g_strdup (label), fill_blank_cell (predicted), fill_blank_cell (measured),
                         fill_blank_cell (difference) };

  g_array_append_val (figures, figure);
}

static void
add_measured (GArray *figures, const char *label, char *text)
{
  sg_run_figures_add (figures, label, NULL, text, NULL);
}

static void
add_pair (GArray *figures,
          const char *label,
          char *(*format) (double),
          double predicted,
          double measured)
{
  if (isnan (measured))
    sg_run_figures_add (figures, label, format (predicted), NULL, NULL);
  else
    sg_run_figures_add (figures, label, format (predicted), format (measured),
                        sg_run_text_format_error (100 * (measured - predicted) / predicted));
}

static const SgTotals *
get_totals (const SgSimulation *simulation, guint step)
{
  return step == SG_WHOLE_PROGRAM ? sg_simulation_get_totals (simulation)
                                  : sg_simulation_get_step_totals (simulation, step);
}

GArray *
sg_run_text_list_activities (const SgSimulation *simulation, guint step)
{
  const SgTotals *totals = get_totals (simulation, step);
  GArray *figures = sg_run_figures_new ();

  for (int activity = 0; activity < SG_N_ACTIVITIES; activity++)
    if (totals->activity_s[activity] >= NOTABLE_S)
      sg_run_figures_add (figures, sg_activity_get_label (activity),
                          sg_run_text_format_time (totals->activity_s[activity]), NULL,
                          sg_format_percentage (totals->activity_s[activity] / totals->time_s));

  sg_run_figures_add (figures, _ ("Predicted in all"), sg_run_text_format_time (totals->time_s),
                      NULL, NULL);
  sg_run_figures_add (figures, _ ("By programmed feeds alone"),
                      sg_run_text_format_time (totals->programmed_time_s), NULL, NULL);
  return figures;
}

static const SgDifference *
get_difference (const SgComparison *comparison, guint step)
{
  return step == SG_WHOLE_PROGRAM ? &sg_comparison_get_summary (comparison)->whole
                                  : sg_comparison_get_step (comparison, step);
}

gboolean
sg_run_text_is_in_part (const SgComparison *comparison, guint step)
{
  return get_difference (comparison, step)->coverage < FULL_COVERAGE;
}

static void
add_differences (GArray *figures, const SgDifference *difference, SgLengthUnit unit)
{
  if (!isnan (difference->power_rms_w))
    add_measured (figures, _ ("Power error, RMS"),
                  sg_run_text_format_power (difference->power_rms_w));
  if (!isnan (difference->position_max_mm))
    add_measured (figures, _ ("Path deviation"),
                  sg_run_text_format_length (difference->position_max_mm, unit));
  if (difference->hold_s >= NOTABLE_S)
    add_measured (figures, _ ("Holds, left out"), sg_run_text_format_time (difference->hold_s));
  if (difference->coverage < FULL_COVERAGE)
    add_measured (figures, _ ("Share compared"), sg_format_percentage (difference->coverage));
}

GArray *
sg_run_text_list_figures (const SgSimulation *simulation,
                          const SgComparison *comparison,
                          guint step,
                          SgLengthUnit unit)
{
  const SgTotals *totals = get_totals (simulation, step);
  const SgDifference *difference = comparison != NULL ? get_difference (comparison, step) : NULL;
  GArray *figures = sg_run_figures_new ();

  /* Beside a measured figure, the predicted one is for the same part of the program and the same
   * power. */
  if (difference != NULL && difference->coverage > 0)
    add_pair (figures, C_ ("duration", "Time"), sg_run_text_format_time,
              difference->simulated_time_s, difference->measured_time_s);
  else
    add_pair (figures, C_ ("duration", "Time"), sg_run_text_format_time, totals->time_s, NAN);

  if (difference != NULL && !isnan (difference->measured_energy_j))
    {
      gboolean is_spindle =
          sg_comparison_get_summary (comparison)->power_channel == SG_RUN_SPINDLE_POWER;

      add_pair (figures, is_spindle ? _ ("Spindle energy") : _ ("Energy"), format_energy,
                difference->simulated_energy_j, difference->measured_energy_j);
      add_pair (figures, _ ("Peak power"), sg_run_text_format_power, difference->simulated_peak_w,
                difference->measured_peak_w);
    }
  else
    {
      add_pair (figures, _ ("Energy"), format_energy, totals->energy_j, NAN);
      add_pair (figures, _ ("Peak power"), sg_run_text_format_power, totals->peak_power_w, NAN);
    }

  if (difference != NULL)
    add_differences (figures, difference, unit);

  return figures;
}

GArray *
sg_run_text_list_verification (const SgVerification *verification, SgLengthUnit unit)
{
  const SgVerificationSummary *summary = sg_verification_get_summary (verification);
  GArray *figures = sg_run_figures_new ();

  add_measured (figures, _ ("Deepest gouge"), sg_run_text_format_length (summary->max_gouge, unit));
  add_measured (figures, _ ("Most excess"), sg_run_text_format_length (summary->max_excess, unit));
  add_measured (figures, _ ("Resolution at samples"),
                sg_run_text_format_length (summary->depth_resolution, unit));
  add_measured (figures, _ ("Resolution between samples"),
                sg_run_text_format_length (summary->resolution, unit));
  add_measured (figures, _ ("Share of the cutting seen"), sg_format_percentage (summary->coverage));
  return figures;
}

static void
add_plan_notes (GStrvBuilder *notes, const SgPlan *plan)
{
  if (sg_plan_is_partial (plan))
    g_strv_builder_add (notes, _ ("Some steps cannot be used, so the totals are partial."));

  for (guint i = 0; i < plan->assumptions->len; i++)
    g_strv_builder_add (
        notes, ((const SgAssumption *) g_ptr_array_index (plan->assumptions, i))->description);

  for (guint i = 0; i < plan->warnings->len; i++)
    {
      const SgPlanWarning *warning = g_ptr_array_index (plan->warnings, i);
      g_autofree char *placed =
          g_strdup_printf (_ ("Line %u: %s"), warning->line, warning->message);

      g_strv_builder_add (notes, warning->line > 0 ? placed : warning->message);
    }

  if (plan->ignored_codes->len > 0)
    {
      g_autoptr (GString) codes = g_string_new (NULL);
      g_autofree char *note = NULL;

      for (guint i = 0; i < plan->ignored_codes->len; i++)
        g_string_append_printf (
            codes, "%s%s", i > 0 ? ", " : "",
            ((const SgIgnoredCode *) g_ptr_array_index (plan->ignored_codes, i))->code);

      note = g_strdup_printf (_ ("These codes are ignored: %s."), codes->str);
      g_strv_builder_add (notes, note);
    }
}

GStrv
sg_run_text_list_notes (const SgPlan *plan,
                        const SgSimulation *simulation,
                        const SgComparison *comparison,
                        const SgVerification *verification)
{
  g_autoptr (GStrvBuilder) notes = g_strv_builder_new ();

  if (verification != NULL)
    g_strv_builder_addv (notes, (const char **) sg_verification_get_notes (verification));
  if (comparison != NULL)
    g_strv_builder_addv (notes, (const char **) sg_comparison_get_notes (comparison));
  if (simulation != NULL)
    g_strv_builder_addv (notes, (const char **) sg_simulation_get_notes (simulation));
  if (plan != NULL)
    add_plan_notes (notes, plan);

  return g_strv_builder_end (notes);
}

char *
sg_run_text_describe_regions (const SgVerification *verification, SgLengthUnit unit)
{
  const SgVerificationSummary *summary = sg_verification_get_summary (verification);
  g_autofree char *tolerance = sg_run_text_format_length (summary->tolerance, unit);

  if (summary->n_regions == 0)
    return g_strdup_printf (_ ("The samples show nothing past %s."), tolerance);

  return g_strdup_printf (
      ngettext ("%u region is past %s.", "%u regions are past %s.", summary->n_regions),
      summary->n_regions, tolerance);
}
