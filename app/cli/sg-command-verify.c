/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-file.h"
#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-options.h"
#include "cli/sg-simulation-options.h"
#include "cli/sg-trace-options.h"
#include "report/comparison/sg-comparison-report.h"
#include "runs/verification/sg-aligned-verify.h"

#define DEPTH_DECIMALS 4
#define PLACE_DECIMALS 2

typedef struct
{
  SgProgramOptions program;
  SgTraceOptions trace;
  char *output;
  char *tolerance;
  char *pitch;
  SgFormat format;
} Options;

static void
options_clear (Options *options)
{
  sg_program_options_clear (&options->program);
  sg_trace_options_clear (&options->trace);
  g_free (options->output);
  g_free (options->tolerance);
  g_free (options->pitch);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
parse_options (Options *options, char ***arguments, GError **error)
{
  const GOptionEntry entries[] = {
    { "tolerance", 0, 0, G_OPTION_ARG_STRING, &options->tolerance,
      N_ ("List the regions that are off by more than this (0.02)"), "MM" },
    { "pitch", 0, 0, G_OPTION_ARG_STRING, &options->pitch,
      N_ ("The spacing of the stock’s grid (0.1 on a mill, 0.002 on a lathe)"), "MM" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options->output,
      N_ ("Write the part as it was cut, or a report"), "FILE.stl|FILE.pdf" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      _ ("PROGRAM TRACE"), _ ("Find where a logged run cut too much or too little."), entries);

  sg_trace_options_add_overlay (&options->trace, context);
  sg_trace_options_add (&options->trace, context);
  sg_program_options_add (&options->program, context);
  if (!sg_options_parse (context, arguments, 2, 2, &options->format, error))
    return FALSE;

  if (options->output == NULL)
    return TRUE;
  if (!sg_file_has_suffix (options->output, ".stl")
      && !sg_file_has_suffix (options->output, ".pdf"))
    return sg_options_refuse (error, _ ("The output’s name must end in .stl or .pdf"));
  if (sg_file_is_same (options->output, (*arguments)[0])
      || sg_file_is_same (options->output, (*arguments)[1]))
    return sg_options_refuse (error, _ ("The output would replace “%s”"), options->output);

  return TRUE;
}

/* Without @text, @length stays as it is. */
static gboolean
parse_length (const char *option, const char *text, double *length, GError **error)
{
  if (text == NULL)
    return TRUE;
  if (!sg_options_parse_numbers (option, text, length, 1, error))
    return FALSE;

  return *length > 0 || sg_options_refuse (error, _ ("%s must be above 0"), option);
}

static void
add_vector (SgPrinter *printer, const char *key, SgVector vector, int decimals)
{
  sg_printer_begin_list (printer, key);
  for (int axis = 0; axis < 3; axis++)
    sg_printer_add_number (printer, NULL, sg_vector_get (vector, axis), decimals);
  sg_printer_end_list (printer);
}

static void
add_region (SgPrinter *printer,
            const SgDeviationRegion *region,
            const SgPlan *plan,
            const SgRun *run)
{
  sg_printer_add_text (printer, "kind", sg_deviation_kind_to_string (region->kind));
  sg_printer_add_number (printer, "depth_mm", region->depth, DEPTH_DECIMALS);
  sg_printer_add_number (printer, "x_mm", region->position.x, PLACE_DECIMALS);
  sg_printer_add_number (printer, "y_mm", region->position.y, PLACE_DECIMALS);
  sg_printer_add_number (printer, "z_mm", region->position.z, PLACE_DECIMALS);
  sg_printer_add_number (printer, "size_mm", region->size, PLACE_DECIMALS);
  sg_printer_add_number (printer, "time_s", region->time_s - sg_run_get_origin (run),
                         PLACE_DECIMALS);
  sg_printer_add_number (printer, "line", region->line > 0 ? (double) region->line : NAN, 0);
  sg_printer_add_text (
      printer, "step",
      ((const SgWorkingstep *) g_ptr_array_index (plan->steps, region->step))->name);
  sg_printer_end_object (printer);
}

static void
print_verification (const SgVerification *verification,
                    const SgPlan *plan,
                    const SgRun *run,
                    SgFormat format)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_RECORD);
  const SgVerificationSummary *summary = sg_verification_get_summary (verification);
  guint n_regions;
  const SgDeviationRegion *regions = sg_verification_get_regions (verification, &n_regions);

  sg_printer_add_number (printer, "max_gouge_mm", summary->max_gouge, DEPTH_DECIMALS);
  sg_printer_add_number (printer, "max_excess_mm", summary->max_excess, DEPTH_DECIMALS);
  sg_printer_add_number (printer, "resolution_mm", summary->resolution, DEPTH_DECIMALS);
  sg_printer_add_number (printer, "depth_resolution_mm", summary->depth_resolution, DEPTH_DECIMALS);
  sg_printer_add_number (printer, "tolerance_mm", summary->tolerance, DEPTH_DECIMALS);
  sg_printer_add_number (printer, "sample_spacing_mm", summary->sample_spacing, DEPTH_DECIMALS);
  sg_printer_add_number (printer, "pitch_mm", summary->pitch, DEPTH_DECIMALS);
  sg_printer_add_number (printer, "coverage_pct", 100 * summary->coverage, 1);
  sg_printer_add_number (printer, "planned_removed_mm3", summary->planned_volume, 1);
  sg_printer_add_number (printer, "removed_mm3", summary->real_volume, 1);
  add_vector (printer, "work_offset_mm", summary->work_offset, DEPTH_DECIMALS);
  sg_printer_add_count (printer, "region_count", summary->n_regions);

  sg_printer_begin_list (printer, "regions");
  for (guint i = 0; i < n_regions; i++)
    add_region (printer, &regions[i], plan, run);
  sg_printer_end_list (printer);
  sg_printer_end_object (printer);
}

static gboolean
save (const char *path,
      SgVerification *verification,
      const SgSimulation *simulation,
      SgComparison *comparison,
      GError **error)
{
  if (sg_file_has_suffix (path, ".stl"))
    return sg_mesh_save_stl (sg_verification_get_mesh (verification), path, error);

  return sg_comparison_report_save (simulation, comparison, verification, SG_LENGTH_UNIT_MM, path,
                                    error);
}

gboolean
sg_command_verify (char ***arguments, GError **error)
{
  g_auto (Options) options = { 0 };
  g_autoptr (SgSimulation) simulation = NULL;
  g_autoptr (SgRun) log = NULL;
  g_autoptr (SgRun) run = NULL;
  g_autoptr (SgComparison) comparison = NULL;
  g_autoptr (SgVerification) verification = NULL;
  SgCompareOptions alignment = { 0 };
  SgVerifyOptions settings;
  double tolerance = 0;
  double pitch = 0;

  if (!parse_options (&options, arguments, error)
      || !parse_length ("--tolerance", options.tolerance, &tolerance, error)
      || !parse_length ("--pitch", options.pitch, &pitch, error)
      || !sg_trace_options_parse_frame (&options.trace, &alignment, error))
    return FALSE;

  if ((log = sg_trace_options_open (&options.trace, (*arguments)[1], error)) == NULL
      || (simulation = sg_simulation_options_simulate (&options.program, (*arguments)[0], error))
             == NULL
      || (run = sg_trace_options_pick_run (&options.trace, log, simulation, error)) == NULL)
    return FALSE;

  /* Only the work offset is wanted of this, and a run in the program's coordinates needs none. */
  comparison = sg_comparison_new (simulation, run, &alignment, NULL);
  settings = sg_aligned_verify_options (comparison, &alignment);
  settings.tolerance = tolerance;
  settings.pitch = pitch;

  verification =
      sg_verification_new (sg_simulation_get_plan (simulation), run, &settings, NULL, error);
  if (verification == NULL
      || (options.output != NULL
          && !save (options.output, verification, simulation, comparison, error)))
    return FALSE;

  for (const char *const *note = sg_verification_get_notes (verification); *note != NULL; note++)
    sg_console_warn ("%s", *note);

  print_verification (verification, sg_simulation_get_plan (simulation), run, options.format);
  return TRUE;
}
