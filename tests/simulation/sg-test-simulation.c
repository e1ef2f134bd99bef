/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-test-simulation.h"

#include "support/sg-test.h"
#include "toolpath/sg-toolpath.h"

const char sg_test_turning_program[] = "G21 G18 G99\nT0101\nG50 S3000\nG97 S1200 M3\n"
                                       "G0 X64. Z0.\nM8\nG1 X0. F0.2\nG0 X55. Z2.\n"
                                       "G1 Z-50. F0.25\nX62.\nG0 Z2.\nX50.\n"
                                       "G1 Z-40.\nX57.\nG0 Z2.\nX45.\n"
                                       "G1 Z-30.\nX52.\nG0 Z2.\nX40.\n"
                                       "G1 Z-20.\nX47.\nG0 X90. Z30.\n"
                                       "T0202\nG96 S200 M3\nG0 X30. Z2.\nG1 Z0. F0.15\n"
                                       "G3 X38. Z-4. R4.\nG1 Z-20.\nX44.\nG0 X100. Z40.\nM30\n";

SgPlan *
sg_test_read_gcode (const char *text, SgMachineKind kind, SgStockShape stock)
{
  g_autofree char *path = sg_test_scratch_file ("program.nc", text);
  g_autoptr (SgReadOptions) options = sg_read_options_new ();
  g_autoptr (GError) error = NULL;
  SgPlan *plan;

  options->machine = kind;
  options->stock = stock;
  if (kind == SG_MACHINE_MILL)
    {
      SgTool *tool = sg_tool_new (1, NULL, SG_TOOL_FLAT);

      tool->diameter = 10;
      g_ptr_array_add (options->tools, tool);
    }

  plan = sg_toolpath_open (path, options, NULL, &error);
  g_assert_no_error (error);

  return plan;
}

static SgSetup
make_setup (const SgPlan *plan, va_list settings)
{
  g_autoptr (GError) error = NULL;
  const char *setting;
  SgSetup setup;

  sg_setup_init (&setup, plan, NULL, NULL, NULL, &error);
  while (error == NULL && (setting = va_arg (settings, const char *)) != NULL)
    sg_setup_apply (&setup, setting, &error);
  g_assert_no_error (error);

  return setup;
}

SgSetup
sg_test_make_setup (const SgPlan *plan, ...)
{
  va_list settings;
  SgSetup setup;

  va_start (settings, plan);
  setup = make_setup (plan, settings);
  va_end (settings);

  return setup;
}

SgSimulation *
sg_test_simulate (SgPlan *plan, ...)
{
  g_autoptr (GError) error = NULL;
  SgSimulation *simulation;
  va_list settings;
  SgSetup setup;

  va_start (settings, plan);
  setup = make_setup (plan, settings);
  va_end (settings);

  simulation = sg_simulation_new (plan, &setup, NULL, &error);
  g_assert_no_error (error);

  return simulation;
}

SgMachineState
sg_test_get_state (const SgSimulation *simulation, double time_s)
{
  SgMachineState state;

  sg_simulation_get_state (simulation, time_s, &state);
  return state;
}

gboolean
sg_test_has_note (const char *const *notes, const char *words)
{
  for (; *notes != NULL; notes++)
    {
      if (strstr (*notes, words) != NULL)
        return TRUE;
    }

  return FALSE;
}

typedef struct
{
  double program_s;
  double pace;
  SgRunExecution execution;
} Moment;

static Moment
find_moment (const SgTestLogger *logger, double duration_s, double time_s)
{
  Moment moment = { time_s - logger->lead_s, 1, SG_RUN_ACTIVE };

  if (logger->hold_s > 0 && moment.program_s >= logger->hold_at_s)
    {
      if (moment.program_s < logger->hold_at_s + logger->hold_s)
        return (Moment){ logger->hold_at_s, 0, SG_RUN_HELD };
      moment.program_s -= logger->hold_s;
    }

  if (logger->override > 0 && moment.program_s > logger->override_from_s)
    {
      moment.pace = logger->override;
      moment.program_s =
          logger->override_from_s + (moment.program_s - logger->override_from_s) * moment.pace;
    }
  if (moment.program_s < 0 || moment.program_s >= duration_s)
    moment.execution = SG_RUN_IDLE;

  return moment;
}

static double
get_logged_value (const SgTestLogger *logger,
                  const Moment *moment,
                  const SgMachineState *state,
                  SgRunChannel channel,
                  GRand *random)
{
  double value = sg_machine_state_get (state, channel);

  if (channel <= SG_RUN_Z)
    {
      value += sg_vector_get (logger->work_offset, (int) channel)
               + logger->noise_mm * g_rand_double_range (random, -1, 1);
      return channel == SG_RUN_X && logger->x_is_diameter ? 2 * value : value;
    }

  switch (channel)
    {
    case SG_RUN_POWER:
      return moment->execution == SG_RUN_HELD ? value - state->power.cutting : value;
    case SG_RUN_SPINDLE_LOAD:
      return state->power.spindle / 110;
    case SG_RUN_LINE:
      return moment->program_s < 0 ? 0 : value;
    case SG_RUN_FEED:
      return value * moment->pace;
    case SG_RUN_EXECUTION:
      return moment->execution;
    case SG_RUN_FEED_OVERRIDE:
    case SG_RUN_RAPID_OVERRIDE:
      return moment->execution == SG_RUN_HELD ? 100 : 100 * moment->pace;
    default:
      return value;
    }
}

SgRun *
sg_test_log_run (const SgSimulation *simulation, const SgTestLogger *logger)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  double interval_s = 1 / (logger->rate_hz > 0 ? logger->rate_hz : 10);
  double duration_s = sg_simulation_get_duration (simulation);
  double end_s =
      logger->stop_at_s > 0 ? logger->stop_at_s : duration_s + logger->lead_s + interval_s;
  SgRun *run = sg_run_new ("log", 0);

  for (double time_s = 0;;
       time_s += interval_s * (1 + logger->jitter * g_rand_double_range (random, -1, 1)))
    {
      Moment moment = find_moment (logger, duration_s, time_s);
      SgMachineState state = sg_test_get_state (simulation, moment.program_s);

      if (moment.program_s > end_s)
        return run;

      for (SgRunChannel channel = 0; channel < SG_RUN_N_CHANNELS; channel++)
        {
          double value = get_logged_value (logger, &moment, &state, channel, random);

          if ((logger->channels & (1U << channel)) != 0
              && !(logger->only_changes && value == sg_run_get_value (run, channel, time_s)))
            sg_run_append (run, channel, time_s, value);
        }
    }
}
