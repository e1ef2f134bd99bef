/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-file.h"
#include "base/sg-number.h"
#include "cli/sg-commands.h"
#include "cli/sg-options.h"
#include "cli/sg-simulation-options.h"

#define DEFAULT_RATE_HZ        10.0
#define MAX_RATE_HZ            1e6
#define DEFAULT_SLOW_STRETCHES 10

static void
add_totals (SgPrinter *printer, const SgTotals *totals)
{
  sg_printer_add_number (printer, "time_s", totals->time_s, 2);
  sg_printer_add_number (printer, "programmed_time_s", totals->programmed_time_s, 2);
  sg_printer_add_number (printer, "energy_j", totals->energy_j, 0);
  sg_printer_add_number (printer, "cutting_energy_j", totals->cutting_energy_j, 0);
  sg_printer_add_number (printer, "peak_power_w", totals->peak_power_w, 0);
  sg_printer_add_number (printer, "removed_mm3", totals->removed_mm3, 0);
}

static void
add_activities (SgPrinter *printer, const SgTotals *totals)
{
  sg_printer_begin_list (printer, "activities");
  for (SgActivity activity = 0; activity < SG_N_ACTIVITIES; activity++)
    {
      if (totals->activity_s[activity] == 0)
        continue;
      sg_printer_add_text (printer, "activity", sg_activity_to_string (activity));
      sg_printer_add_number (printer, "time_s", totals->activity_s[activity], 2);
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
}

static void
add_steps (SgPrinter *printer, const SgSimulation *simulation, SgFormat format)
{
  const SgPlan *plan = sg_simulation_get_plan (simulation);

  sg_printer_begin_list (printer, "steps");
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);
      const SgTotals *totals = sg_simulation_get_step_totals (simulation, i);

      sg_printer_add_text (printer, "name", step->name);
      sg_printer_add_number (printer, "start_s", totals->start_s, 2);
      add_totals (printer, totals);
      if (format != SG_FORMAT_TABLE)
        {
          sg_printer_add_text (printer, "problem", step->problem);
          add_activities (printer, totals);
        }
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
}

static void
add_slow_stretches (SgPrinter *printer, const SgSimulation *simulation, guint n_wanted)
{
  guint n_stretches;
  const SgSlowStretch *stretches = sg_simulation_get_slow_stretches (simulation, &n_stretches);

  sg_printer_begin_list (printer, "slow_blocks");
  for (guint i = 0; i < MIN (n_stretches, n_wanted); i++)
    {
      sg_printer_add_count (printer, "first_line", stretches[i].first_line);
      sg_printer_add_count (printer, "last_line", stretches[i].last_line);
      sg_printer_add_count (printer, "blocks", stretches[i].n_blocks);
      sg_printer_add_number (printer, "programmed_feed_mm_min", stretches[i].programmed_feed_mm_min,
                             0);
      sg_printer_add_number (printer, "feed_mm_min", stretches[i].mean_feed_mm_min, 0);
      sg_printer_add_number (printer, "lost_s", stretches[i].lost_s, 2);
      sg_printer_add_text (printer, "reason", sg_feed_limit_to_string (stretches[i].limit));
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
}

static void
print_run (const SgSimulation *simulation, guint n_slow, SgFormat format)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_RECORD);
  const SgSetup *setup = sg_simulation_get_setup (simulation);

  add_totals (printer, sg_simulation_get_totals (simulation));
  sg_printer_add_text (printer, "machine", setup->machine.name);
  sg_printer_add_text (printer, "material", setup->material.name);
  sg_printer_add_boolean (printer, "partial",
                          sg_plan_is_partial (sg_simulation_get_plan (simulation)));
  add_steps (printer, simulation, format);
  add_activities (printer, sg_simulation_get_totals (simulation));
  add_slow_stretches (printer, simulation, n_slow);
  sg_printer_end_object (printer);
}

gboolean
sg_command_simulate (char ***arguments, GError **error)
{
  g_auto (SgProgramOptions) options = { 0 };
  g_autofree char *output = NULL;
  g_autofree char *rate = NULL;
  int n_slow = DEFAULT_SLOW_STRETCHES;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Write the run as a trace"),
      "TRACE.csv" },
    { "rate", 0, 0, G_OPTION_ARG_STRING, &rate, N_ ("Rows of the trace per second (10)"), "HZ" },
    { "slow-blocks", 0, 0, G_OPTION_ARG_INT, &n_slow,
      N_ ("List this many stretches that miss their feed (10)"), "N" },
    { NULL },
  };
  g_autoptr (GOptionContext) context =
      sg_options_new (_ ("PROGRAM"), _ ("Predict a program’s time, position and power."), entries);
  g_autoptr (SgSimulation) simulation = NULL;
  double rate_hz = DEFAULT_RATE_HZ;
  SgFormat format;

  sg_program_options_add (&options, context);
  if (!sg_options_parse (context, arguments, 1, 1, &format, error))
    return FALSE;
  if (rate != NULL
      && !(sg_number_parse_typed (rate, &rate_hz) && rate_hz > 0 && rate_hz <= MAX_RATE_HZ))
    return sg_options_refuse (error, _ ("--rate must be above 0 and at most %.0f"), MAX_RATE_HZ);
  if (n_slow < 0)
    return sg_options_refuse (error, _ ("--slow-blocks must not be negative"));
  if (output != NULL && sg_file_is_same (output, (*arguments)[0]))
    return sg_options_refuse (error, _ ("The output would replace “%s”"), output);

  if ((simulation = sg_simulation_options_simulate (&options, (*arguments)[0], error)) == NULL)
    return FALSE;
  if (output != NULL && !sg_simulation_save_trace (simulation, output, rate_hz, error))
    return FALSE;

  print_run (simulation, (guint) n_slow, format);
  return TRUE;
}
