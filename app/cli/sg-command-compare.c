/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-file.h"
#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-options.h"
#include "cli/sg-simulation-options.h"
#include "cli/sg-trace-options.h"
#include "report/comparison/sg-comparison-report.h"
#include "simulation/sg-power-fit.h"

typedef struct
{
  SgProgramOptions program;
  SgTraceOptions trace;
  char *output;
  char *fit;
  char *align;
  char *offset;
  SgFormat format;
} Options;

static void
options_clear (Options *options)
{
  sg_program_options_clear (&options->program);
  sg_trace_options_clear (&options->trace);
  g_free (options->output);
  g_free (options->fit);
  g_free (options->align);
  g_free (options->offset);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
parse_options (Options *options, char ***arguments, GError **error)
{
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options->output,
      N_ ("Write the overlay as a table or a report"), "FILE.csv|FILE.pdf" },
    { "fit", 0, 0, G_OPTION_ARG_FILENAME, &options->fit,
      N_ ("Fit the power constants to this run, and save the profile"), "MACHINE" },
    { "align", 0, 0, G_OPTION_ARG_STRING, &options->align, N_ ("Align only by this"),
      "line|position|power" },
    { "offset", 0, 0, G_OPTION_ARG_STRING, &options->offset,
      N_ ("Align by hand: the trace’s time at the program’s start"), "SECONDS" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      _ ("PROGRAM TRACE"), _ ("Lay a measured run over a program’s simulation."), entries);

  sg_trace_options_add_overlay (&options->trace, context);
  sg_trace_options_add (&options->trace, context);
  sg_program_options_add (&options->program, context);
  if (!sg_options_parse (context, arguments, 2, 2, &options->format, error))
    return FALSE;
  if (options->output != NULL && !sg_file_has_suffix (options->output, ".csv")
      && !sg_file_has_suffix (options->output, ".pdf"))
    return sg_options_refuse (error, _ ("The output’s name must end in .csv or .pdf"));

  for (guint i = 0; i < 2; i++)
    {
      if ((options->output != NULL && sg_file_is_same (options->output, (*arguments)[i]))
          || (options->fit != NULL && sg_file_is_same (options->fit, (*arguments)[i])))
        return sg_options_refuse (error, _ ("The output would replace “%s”"), (*arguments)[i]);
    }

  return TRUE;
}

static gboolean
parse_alignment (const Options *options, SgCompareOptions *compare, GError **error)
{
  for (SgAlignMethod method = SG_ALIGN_LINE; method <= SG_ALIGN_POWER; method++)
    {
      if (g_strcmp0 (options->align, sg_align_method_to_string (method)) == 0)
        compare->method = method;
    }
  if (options->align != NULL && (compare->method == SG_ALIGN_AUTOMATIC || options->offset != NULL))
    return sg_options_refuse (
        error, _ ("--align takes line, position or power, and does not go with --offset"));

  if (options->offset != NULL)
    compare->method = SG_ALIGN_MANUAL;
  if (options->offset != NULL
      && !sg_options_parse_numbers ("--offset", options->offset, &compare->time_offset_s, 1, error))
    return FALSE;

  return sg_trace_options_parse_frame (&options->trace, compare, error);
}

static SgComparison *
compare (const Options *options, const char *program_path, const char *trace_path, GError **error)
{
  SgCompareOptions alignment = { 0 };
  g_autoptr (SgSimulation) simulation = NULL;
  g_autoptr (SgRun) log = NULL;
  g_autoptr (SgRun) run = NULL;

  if (!parse_alignment (options, &alignment, error)
      || (log = sg_trace_options_open (&options->trace, trace_path, error)) == NULL)
    return NULL;
  if ((simulation = sg_simulation_options_simulate (&options->program, program_path, error))
      == NULL)
    return NULL;
  if ((run = sg_trace_options_pick_run (&options->trace, log, simulation, error)) == NULL)
    return NULL;

  alignment.time_offset_s += sg_run_get_origin (run);
  return sg_comparison_new (simulation, run, &alignment, error);
}

static void
add_difference (SgPrinter *printer, const SgDifference *difference, gboolean in_full)
{
  sg_printer_add_number (printer, "simulated_time_s", difference->simulated_time_s, 2);
  sg_printer_add_number (printer, "measured_time_s", difference->measured_time_s, 2);
  sg_printer_add_number (printer, "energy_error_pct", difference->energy_error_pct, 1);
  sg_printer_add_number (printer, "power_rms_w", difference->power_rms_w, 0);
  sg_printer_add_number (printer, "simulated_peak_w", difference->simulated_peak_w, 0);
  sg_printer_add_number (printer, "measured_peak_w", difference->measured_peak_w, 0);
  sg_printer_add_number (printer, "position_max_mm", difference->position_max_mm, 4);
  if (!in_full)
    return;

  sg_printer_add_number (printer, "position_rms_mm", difference->position_rms_mm, 4);
  sg_printer_add_number (printer, "feed_rms_mm_min", difference->feed_rms_mm_min, 0);
  sg_printer_add_number (printer, "simulated_energy_j", difference->simulated_energy_j, 0);
  sg_printer_add_number (printer, "measured_energy_j", difference->measured_energy_j, 0);
  sg_printer_add_number (printer, "hold_s", difference->hold_s, 2);
  sg_printer_add_number (printer, "coverage_pct", 100 * difference->coverage, 1);
}

static void
add_alignment (SgPrinter *printer, const SgComparison *comparison)
{
  const SgComparisonSummary *summary = sg_comparison_get_summary (comparison);
  double origin = sg_run_get_origin (sg_comparison_get_run (comparison));

  sg_printer_add_text (printer, "aligned_by", sg_align_method_to_string (summary->method));
  sg_printer_add_number (printer, "time_offset_s", summary->time_offset_s - origin, 3);
  sg_printer_add_time (printer, "start_time",
                       origin != 0 ? sg_time_from_seconds (summary->time_offset_s) : SG_TIME_NONE);
  sg_printer_begin_list (printer, "work_offset_mm");
  for (int axis = 0; axis < SG_MACHINE_N_AXES; axis++)
    sg_printer_add_number (printer, NULL, sg_vector_get (summary->work_offset, axis), 4);
  sg_printer_end_list (printer);
  sg_printer_add_boolean (printer, "x_is_diameter", summary->x_is_diameter);
  sg_printer_add_boolean (printer, "complete", summary->complete);
}

static void
print_comparison (const SgComparison *comparison, const SgPowerFit *fit, SgFormat format)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_RECORD);
  const SgSimulation *simulation = sg_comparison_get_simulation (comparison);
  const SgPlan *plan = sg_simulation_get_plan (simulation);

  add_alignment (printer, comparison);
  add_difference (printer, &sg_comparison_get_summary (comparison)->whole, TRUE);

  sg_printer_begin_list (printer, "steps");
  for (guint i = 0; i < plan->steps->len; i++)
    {
      sg_printer_add_text (printer, "name", ((const SgWorkingstep *) plan->steps->pdata[i])->name);
      add_difference (printer, sg_comparison_get_step (comparison, i), format != SG_FORMAT_TABLE);
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);

  if (fit != NULL)
    {
      sg_printer_add_number (printer, "fitted_power_rms_w", fit->rms_after_w, 0);
      sg_printer_add_number (printer, "fitted_energy_error_pct", fit->energy_error_after_pct, 1);
      sg_simulation_print_changes (printer, &sg_simulation_get_setup (simulation)->machine,
                                   &fit->setup.machine);
    }
  sg_printer_end_object (printer);
}

static gboolean
save (SgComparison *comparison, const char *path, GError **error)
{
  if (sg_file_has_suffix (path, ".csv"))
    return sg_comparison_save_csv (comparison, path, error);

  return sg_comparison_report_save (sg_comparison_get_simulation (comparison), comparison, NULL,
                                    SG_LENGTH_UNIT_MM, path, error);
}

gboolean
sg_command_compare (char ***arguments, GError **error)
{
  g_auto (Options) options = { 0 };
  g_autoptr (SgComparison) comparison = NULL;
  SgPowerFit fit;

  if (!parse_options (&options, arguments, error)
      || (comparison = compare (&options, (*arguments)[0], (*arguments)[1], error)) == NULL)
    return FALSE;

  for (const char *const *note = sg_comparison_get_notes (comparison); *note != NULL; note++)
    sg_console_warn ("%s", *note);

  if (options.fit != NULL
      && !(sg_power_fit (comparison, &fit, NULL, error)
           && sg_machine_save (&fit.setup.machine, options.fit, error)))
    return FALSE;
  if (options.output != NULL && !save (comparison, options.output, error))
    return FALSE;

  print_comparison (comparison, options.fit != NULL ? &fit : NULL, options.format);
  return TRUE;
}
