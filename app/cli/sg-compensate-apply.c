/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-number.h"
#include "cli/sg-compensate-actions.h"
#include "cli/sg-options.h"
#include "cli/sg-program-options.h"
#include "compensation/sg-axis-errors-file.h"
#include "report/compensation/sg-compensation-record.h"

static gboolean
read_tolerances (const char *chord,
                 const char *limit,
                 SgCompensationOptions *options,
                 GError **error)
{
  if (chord != NULL
      && !(sg_number_parse_typed (chord, &options->chord_tolerance)
           && options->chord_tolerance >= SG_MIN_CHORD_TOLERANCE_MM
           && options->chord_tolerance <= SG_MAX_CHORD_TOLERANCE_MM))
    return sg_options_refuse (error, _ ("--chord must be from 0.0001 to 1 mm"));
  if (limit != NULL
      && !(sg_number_parse_typed (limit, &options->shift_limit) && options->shift_limit >= 0))
    return sg_options_refuse (error, _ ("--limit must be a length in mm"));

  return TRUE;
}

static void
print_changes (const SgCompensation *compensation, const char *output, SgFormat format)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_RECORD);
  g_autofree char *name = g_filename_display_name (output);

  sg_printer_add_text (printer, "file", name);
  sg_printer_add_text (printer, "format",
                       compensation->format == SG_PROGRAM_GCODE ? "g-code" : "ap238");
  sg_printer_add_count (printer, "changed", compensation->n_changed);
  sg_printer_add_count (printer, "blocks_added", compensation->n_added);
  sg_printer_add_count (printer, "arcs_split", compensation->n_arcs_split);
  sg_printer_add_number (printer, "max_shift_mm", compensation->largest_shift, 4);
  sg_printer_add_boolean (printer, "frame_applied", compensation->errors.is_frame_confirmed);
  sg_printer_add_boolean (printer, "already_compensated", compensation->was_compensated);
  sg_printer_end_object (printer);
}

static SgCompensation *
compensate (const char *path,
            const SgProgramOptions *program_options,
            const SgAxisErrors *errors,
            const SgCompensationOptions *options,
            SgPlan **plan,
            GError **error)
{
  g_autoptr (SgReadOptions) read_options = sg_program_options_for_reading (program_options, error);

  if (read_options == NULL
      || (*plan = sg_program_options_open (program_options, path, error)) == NULL)
    return NULL;

  sg_program_options_print_caveats (*plan);
  return sg_compensation_new (path, *plan, read_options, errors, options, error);
}

gboolean
sg_compensate_apply (char ***arguments, GError **error)
{
  g_autofree char *errors_path = NULL, *output = NULL, *record = NULL, *chord = NULL, *limit = NULL;
  SgCompensationOptions options = SG_COMPENSATION_OPTIONS_DEFAULT;
  gboolean confirms_frame = FALSE;
  const GOptionEntry entries[] = {
    { "errors", 0, 0, G_OPTION_ARG_FILENAME, &errors_path, N_ ("The axis errors to cancel"),
      N_ ("ERRORS") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The new program"), N_ ("FILE") },
    { "chord", 0, 0, G_OPTION_ARG_STRING, &chord, N_ ("How far a split arc may stray (0.001)"),
      N_ ("MM") },
    { "limit", 0, 0, G_OPTION_ARG_STRING, &limit, N_ ("Warn of a larger correction (0.2)"),
      N_ ("MM") },
    { "confirm-frame", 0, 0, G_OPTION_ARG_NONE, &confirms_frame,
      N_ ("The positions were measured in the machine’s frame: apply offset and rotation too"),
      NULL },
    { "force", 0, 0, G_OPTION_ARG_NONE, &options.is_forced,
      N_ ("Apply errors that are not significant"), NULL },
    { "pdf", 0, 0, G_OPTION_ARG_FILENAME, &record, N_ ("Write a PDF record"), N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      _ ("apply PROGRAM"), _ ("Write a program that cancels axis errors."), entries);
  g_auto (SgProgramOptions) program_options = { 0 };
  g_autoptr (SgCompensation) compensation = NULL;
  g_autoptr (SgPlan) plan = NULL;
  SgAxisErrors errors;
  SgFormat format;

  sg_program_options_add (&program_options, context);
  if (!sg_options_parse (context, arguments, 1, 1, &format, error)
      || !read_tolerances (chord, limit, &options, error))
    return FALSE;
  if (errors_path == NULL || output == NULL)
    return sg_options_refuse (
        error, _ ("Name the axis errors with --errors, and the new program with -o"));
  if (!sg_axis_errors_load (&errors, errors_path, error))
    return FALSE;

  errors.is_frame_confirmed |= confirms_frame;
  compensation = compensate ((*arguments)[0], &program_options, &errors, &options, &plan, error);
  if (compensation == NULL || !sg_compensation_save (compensation, output, error))
    return FALSE;

  sg_compensate_print_warnings (compensation->warnings);
  print_changes (compensation, output, format);

  return record == NULL
         || sg_compensation_record_save (
             &(SgCompensationRecord){ &errors, NULL, NAN, plan, compensation }, record, error);
}
