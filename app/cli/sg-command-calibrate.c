/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-file.h"
#include "cli/sg-commands.h"
#include "cli/sg-options.h"
#include "cli/sg-simulation-options.h"
#include "cli/sg-trace-options.h"
#include "simulation/sg-calibration.h"
#include "simulation/sg-feed-test.h"

typedef struct
{
  SgProgramOptions program;
  SgTraceOptions trace;
  GStrv programs; /* GOption takes one value, so each --run's trace is an operand */
  char *output;
  char *test_program;
  gboolean leave_out;
  SgFormat format;
} Options;

static void
options_clear (Options *options)
{
  sg_program_options_clear (&options->program);
  sg_trace_options_clear (&options->trace);
  g_strfreev (options->programs);
  g_free (options->output);
  g_free (options->test_program);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
parse_options (Options *options, char ***arguments, GError **error)
{
  const GOptionEntry entries[] = {
    { "run", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->programs,
      N_ ("A program and a recorded run of it"), "PROGRAM TRACE" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options->output,
      N_ ("Save the fitted machine profile"), "MACHINE" },
    { "leave-one-out", 0, 0, G_OPTION_ARG_NONE, &options->leave_out,
      N_ ("Also predict each program from the others alone") },
    { "test-program", 0, 0, G_OPTION_ARG_FILENAME, &options->test_program,
      N_ ("Only write the program that finds a control’s highest feeds"), "FILE" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context =
      sg_options_new (_ ("--run PROGRAM TRACE [--run …] -o MACHINE"),
                      _ ("Fit a machine’s timing to its recorded runs."), entries);
  guint n_runs;

  sg_trace_options_add (&options->trace, context);
  sg_program_options_add (&options->program, context);
  if (!sg_options_parse (context, arguments, 0, G_MAXUINT, &options->format, error))
    return FALSE;

  n_runs = options->programs != NULL ? g_strv_length (options->programs) : 0;
  if (n_runs != g_strv_length (*arguments))
    return sg_options_refuse (error, _ ("Each --run takes a program and a trace"));
  if ((n_runs > 0) == (options->test_program != NULL))
    return sg_options_refuse (error, _ ("Give either --run or --test-program"));

  for (guint i = 0; i < n_runs && options->output != NULL; i++)
    {
      if (sg_file_is_same (options->output, options->programs[i])
          || sg_file_is_same (options->output, (*arguments)[i]))
        return sg_options_refuse (error, _ ("The output would replace “%s”"), options->output);
    }

  return TRUE;
}

static gboolean
write_test_program (const Options *options, GError **error)
{
  g_autoptr (SgPlan) plan = sg_plan_new (options->test_program, SG_PROGRAM_GCODE);
  g_autofree char *text = NULL;
  SgSetup setup;

  if (!sg_simulation_options_get_setup (&options->program, plan, &setup, error))
    return FALSE;

  text = sg_feed_test_generate (&setup.machine);
  return sg_file_save (options->test_program, text, -1, error);
}

/* The first program decides the kind of machine, unless --machine does. */
static SgCalibration *
read_runs (const Options *options, char **traces, SgSetup *start, GError **error)
{
  g_autoptr (SgCalibration) calibration = NULL;

  for (guint i = 0; traces[i] != NULL; i++)
    {
      g_autoptr (SgPlan) plan =
          sg_program_options_open (&options->program, options->programs[i], error);
      g_autoptr (SgRun) log =
          plan != NULL ? sg_trace_options_open (&options->trace, traces[i], error) : NULL;

      if (log == NULL
          || (i == 0 && !sg_simulation_options_get_setup (&options->program, plan, start, error)))
        return NULL;
      if (i == 0)
        calibration = sg_calibration_new (&start->machine);
      if (!sg_calibration_add_run (calibration, plan, log, error))
        return NULL;
    }

  return g_steal_pointer (&calibration);
}

static void
add_feed_curve (SgPrinter *printer, const SgFeedCurve *curve)
{
  sg_printer_begin_list (printer, "feed_curve");
  for (guint i = 0; i < curve->n_points; i++)
    {
      sg_printer_add_number (printer, "spacing_mm", curve->spacing_mm[i], -1);
      sg_printer_add_number (printer, "feed_mm_min", curve->feed_mm_min[i], -1);
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
}

static void
add_run (SgPrinter *printer,
         const char *path,
         const char *trace,
         SgTiming before,
         SgTiming after,
         SgFormat format)
{
  g_autofree char *program_name = g_filename_display_basename (path);
  g_autofree char *trace_name = g_filename_display_basename (trace);

  sg_printer_add_text (printer, "program", program_name);
  if (format != SG_FORMAT_TABLE)
    sg_printer_add_text (printer, "trace", trace_name);
  sg_printer_add_number (printer, "measured_time_s", after.measured_s, 1);
  sg_printer_add_number (printer, "paused_s", after.paused_s, 1);
  sg_printer_add_number (printer, "programmed_time_s", after.programmed_s, 1);
  sg_printer_add_number (printer, "time_s", after.predicted_s, 1);
  sg_printer_add_number (printer, "error_before_pct", before.error_pct, 2);
  sg_printer_add_number (printer, "error_pct", after.error_pct, 2);
}

gboolean
sg_command_calibrate (char ***arguments, GError **error)
{
  g_auto (Options) options = { 0 };
  g_autoptr (SgCalibration) calibration = NULL;
  g_autofree SgTiming *left_out = NULL;
  g_autoptr (SgPrinter) printer = NULL;
  SgSetup start;
  SgMachine fitted;

  if (!parse_options (&options, arguments, error))
    return FALSE;
  if (options.test_program != NULL)
    return write_test_program (&options, error);

  if ((calibration = read_runs (&options, *arguments, &start, error)) == NULL)
    return FALSE;
  if (options.leave_out && !sg_calibration_can_leave_out (calibration))
    return sg_options_refuse (error, _ ("--leave-one-out needs runs of at least two programs"));

  left_out = g_new (SgTiming, sg_calibration_get_n_runs (calibration));
  if (!sg_calibration_fit (calibration, &fitted, NULL, error)
      || (options.leave_out && !sg_calibration_leave_out (calibration, left_out, NULL, error)))
    return FALSE;
  if (options.output != NULL && !sg_machine_save (&fitted, options.output, error))
    return FALSE;

  printer = sg_printer_new (options.format, SG_LAYOUT_RECORD);
  sg_printer_add_text (printer, "machine", fitted.name);
  sg_simulation_print_changes (printer, &start.machine, &fitted);
  add_feed_curve (printer, &fitted.control.feed_curve);
  sg_printer_begin_list (printer, "runs");
  for (guint i = 0; i < sg_calibration_get_n_runs (calibration); i++)
    {
      add_run (printer, options.programs[i], (*arguments)[i],
               sg_calibration_get_timing (calibration, i, &start.machine),
               sg_calibration_get_timing (calibration, i, &fitted), options.format);
      sg_printer_add_number (printer, "left_out_error_pct",
                             options.leave_out ? left_out[i].error_pct : NAN, 2);
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
  sg_printer_end_object (printer);

  return TRUE;
}
