/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <gsl/gsl_randist.h>
#include <math.h>

#include "agent/sg-demo-private.h"
#include "toolpath/sg-toolpath.h"

#define LOADING_S             6
#define SHARE_DONE_AT_OPENING 0.2
#define LIVE_INTERVAL_S       0.1
#define FIRST_SERIAL          5000
#define POWER_NOISE           0.004
#define SLOW_OVERRIDE         0.9
#define WEAR_SCATTER          0.05
/* A tool at the end of its life needs this much more power to cut. */
#define WEAR_POWER             0.6
#define TEMPERATURE_INTERVAL_S 10

/* In these texts $ stands for the device's prefix. */
static const char more_items[] =
    "<DataItem id='$serial' name='serial' category='EVENT' type='PART_UNIQUE_ID'/>"
    "<DataItem id='$part_count' name='part_count' category='EVENT' type='PART_COUNT'/>"
    "<DataItem id='$tool_asset' name='tool_asset' category='EVENT' type='TOOL_ASSET_ID'/>"
    "<DataItem id='$feed_override' name='feed_override' category='EVENT' type='PATH_FEEDRATE_OVERRIDE' subType='PROGRAMMED'/>"
    "<DataItem id='$speed_override' name='speed_override' category='EVENT' type='ROTARY_VELOCITY_OVERRIDE'/>"
    "<DataItem id='$coolant_temperature' name='coolant_temperature' category='SAMPLE' type='TEMPERATURE' units='CELSIUS'/>"
    "<DataItem id='$system' name='system' category='CONDITION' type='SYSTEM'/>";

/* The past is thinned so that it loads at once: parts were made in lots with
 * pauses between them, and only the last lot was logged finely. */
typedef struct
{
  SgVirtualMachine machine;
  const char *program;
  const char *const *settings; /* how it differs from the typical profile */
  char serial_letter;
  int lot_size; /* also the life of the tool that wears */
  double lot_interval_s;
  double recent_interval_s;
  double old_interval_s;
  const char *warning;
  const char *fault;
} Job;

static const char *const lathe_settings[] = { "body.power_w=1020", "spindle.efficiency=0.8",
                                              "coolant.power_w=610", "control.tool_change_s=1.3",
                                              NULL };
static const char *const mill_settings[] = { "spindle.efficiency=0.82", NULL };

static const Job lathe_job = {
  .machine = { "Lathe", "lathe_", SG_DEMO_MANUFACTURER,
               "A made-up lathe that turns the sample shaft", SG_MACHINE_LATHE, more_items },
  .program = SG_SAMPLE_SHAFT,
  .settings = lathe_settings,
  .serial_letter = 'S',
  .lot_size = 20,
  .lot_interval_s = 5400,
  .recent_interval_s = 0.2,
  .old_interval_s = 1,
  .warning = "WARNING|W112||LOW|Coolant level low",
  .fault = "FAULT|E407|||Chip conveyor jammed",
};

static const Job mill_job = {
  .machine = { "Mill", "mill_", SG_DEMO_MANUFACTURER, "A made-up mill that cuts the sample plate",
               SG_MACHINE_MILL, more_items },
  .program = SG_SAMPLE_PLATE,
  .settings = mill_settings,
  .serial_letter = 'P',
  .lot_size = 4,
  .lot_interval_s = 9000,
  .recent_interval_s = 0.5,
  .old_interval_s = 4,
  .warning = "WARNING|W230||LOW|Way oil low",
  .fault = "FAULT|E118|||Tool magazine door open",
};

struct _SgDemoCell
{
  SgDemoShop *shop;
  SgDemoCmm *cmm;
  const Job *job;
  SgSimulation *simulation;
  const SgWorkingstep *wearing_step;
  double period_s;
  double wear_rate; /* of the present insert */

  SgDemoPart part;
  gboolean is_running;
  double start_s;
  double override;
  double next_s;
  double next_temperature_s;
};

static const Job *
get_job (SgMachineKind kind)
{
  return kind == SG_MACHINE_LATHE ? &lathe_job : &mill_job;
}

void
sg_demo_cell_describe (SgMachineKind kind, GString *out)
{
  sg_virtual_machine_describe (&get_job (kind)->machine, out);
}

/* Lot 0 begins with the part on the machine at opening. */
static int
get_lot (const SgDemoCell *self, int number)
{
  return (int) floor ((double) number / self->job->lot_size);
}

static double
get_start (const SgDemoCell *self, int number)
{
  double pause_s = MAX (0, self->job->lot_interval_s - self->job->lot_size * self->period_s);

  return (number - SHARE_DONE_AT_OPENING) * self->period_s
         + MIN (0, get_lot (self, number) + 1) * pause_s;
}

static gboolean
is_every (int number, int period, int phase)
{
  return (number - phase) % period == 0;
}

static void
set_condition (const SgDemoCell *self, double seconds, const char *condition)
{
  char time[SG_TIME_SIZE];
  g_autofree char *line = g_strdup_printf (
      "%s|system|%s", sg_time_format_iso (time, sg_demo_shop_get_time (self->shop, seconds)),
      condition);

  sg_agent_push_shdr (self->shop->agent, self->job->machine.name, line);
}

/* Wear is steady and then steep, as in a real insert, and no two parts are alike. */
static double
draw_wear (SgDemoCell *self, int number)
{
  /* The three shafts that wait at the CMM at opening: a pass, a caution and a fail. */
  static const double waiting[] = { 0.7, 0.86, 1.05 };
  int n_waiting = G_N_ELEMENTS (waiting);
  int age = number - get_lot (self, number) * self->job->lot_size;
  double life = (double) age / (self->job->lot_size - 1);
  double wear;

  if (age == 0)
    self->wear_rate =
        get_lot (self, number) == -1 ? 0.85 : gsl_ran_flat (self->shop->random, 0.75, 1.1);
  if (number < 0 && number >= -n_waiting)
    return waiting[number + n_waiting];
  wear = self->wear_rate * (0.65 * life + 0.35 * pow (life, 4))
         + gsl_ran_gaussian (self->shop->random, WEAR_SCATTER);
  return get_lot (self, number) == -1 ? MIN (wear, waiting[0]) : wear;
}

static void
begin_part (SgDemoCell *self, SgBatch *batch, SgTime time)
{
  const SgVirtualMachine *machine = &self->job->machine;
  int number = self->part.number;

  g_snprintf (self->part.serial, sizeof self->part.serial, "%c%d", self->job->serial_letter,
              FIRST_SERIAL + number);
  self->part.wear = self->wearing_step != NULL ? draw_wear (self, number) : 0;
  self->override = machine->kind == SG_MACHINE_MILL && is_every (number, 5, 3) ? SLOW_OVERRIDE : 1;
  self->start_s = self->next_s;
  self->is_running = TRUE;
  set_condition (self, self->next_s, "NORMAL");
  if (is_every (number, 23, machine->kind == SG_MACHINE_MILL ? 0 : 3))
    set_condition (self, self->next_s, self->job->warning);
  sg_virtual_machine_add_text (machine, batch, time, "serial", self->part.serial);
  sg_virtual_machine_add_number (machine, batch, time, "feed_override", 100 * self->override, 0);
  sg_virtual_machine_add_text (machine, batch, time, "execution", "ACTIVE");
}

static void
finish_part (SgDemoCell *self, SgBatch *batch, SgTime time)
{
  const SgVirtualMachine *machine = &self->job->machine;
  int number = self->part.number;
  int lot = get_lot (self, number);

  sg_virtual_machine_add_text (machine, batch, time, "execution", "PROGRAM_COMPLETED");
  sg_virtual_machine_add_number (machine, batch, time, "part_count", FIRST_SERIAL + number, 0);
  if (lot < -1 && get_lot (self, number + 1) > lot && is_every (lot, 7, -4))
    set_condition (self, self->next_s, self->job->fault);
  self->part.finished_s = self->next_s;
  sg_demo_cmm_receive (self->cmm, &self->part);
  self->part.number++;
  self->is_running = FALSE;
}

static void
add_tool_asset (const SgDemoCell *self, SgBatch *batch, SgTime time, int tool)
{
  gboolean wears = self->wearing_step != NULL && self->wearing_step->tool->number == tool;
  int insert = wears ? get_lot (self, FIRST_SERIAL + self->part.number) : 1;
  g_autofree char *id = g_strdup_printf ("T%d-%03d", tool, insert);

  if (tool != 0)
    sg_virtual_machine_add_text (&self->job->machine, batch, time, "tool_asset", id);
}

static void
add_sample (SgDemoCell *self, SgBatch *batch, SgTime time, double program_s)
{
  const SgVirtualMachine *machine = &self->job->machine;
  double efficiency = sg_simulation_get_setup (self->simulation)->machine.spindle.efficiency;
  double load = self->override;
  SgMachineState state;
  double extra_w;

  sg_simulation_get_state (self->simulation, program_s, &state);
  if (self->wearing_step != NULL && state.tool == self->wearing_step->tool->number)
    load *= 1 + WEAR_POWER * self->part.wear;
  extra_w = state.power.cutting * (load - 1) / efficiency
            + state.power.spindle * gsl_ran_gaussian (self->shop->random, POWER_NOISE);
  state.power.spindle += extra_w;
  state.power.total += extra_w;
  state.feed_mm_min *= self->override;

  sg_virtual_machine_add_outline (machine, batch, time, &state);
  add_tool_asset (self, batch, time, state.tool);
  if (self->part.number >= -1)
    sg_virtual_machine_add_details (machine, batch, time, &state);
}

/* A slow wave that has nothing to do with the parts: a false lead for whoever seeks a cause. */
static void
add_temperature (SgDemoCell *self, SgBatch *batch, SgTime time)
{
  double celsius = 22.5 + 1.2 * sin (self->next_s / 3700 + self->job->lot_size)
                   + gsl_ran_gaussian (self->shop->random, 0.15);

  sg_virtual_machine_add_number (&self->job->machine, batch, time, "coolant_temperature", celsius,
                                 1);
  self->next_temperature_s =
      self->next_s + TEMPERATURE_INTERVAL_S * (self->part.number >= 0 ? 1 : 4);
}

static double
get_interval (const SgDemoCell *self)
{
  int lot = get_lot (self, self->part.number);

  return lot >= 0    ? LIVE_INTERVAL_S
         : lot == -1 ? self->job->recent_interval_s
                     : self->job->old_interval_s;
}

void
sg_demo_cell_step (SgDemoCell *self)
{
  g_autoptr (SgBatch) batch = sg_batch_new (sg_agent_get_model (self->shop->agent));
  SgTime time = sg_demo_shop_get_time (self->shop, self->next_s);
  double end_s;

  if (!self->is_running)
    begin_part (self, batch, time);
  if (self->next_s >= self->next_temperature_s)
    add_temperature (self, batch, time);
  end_s = self->start_s + sg_simulation_get_duration (self->simulation) / self->override;
  if (self->next_s < end_s)
    {
      add_sample (self, batch, time, (self->next_s - self->start_s) * self->override);
      self->next_s = MIN (self->next_s + get_interval (self), end_s);
    }
  else
    {
      add_sample (self, batch, time, sg_simulation_get_duration (self->simulation) + 1);
      finish_part (self, batch, time);
      self->next_s = get_start (self, self->part.number);
    }
  sg_agent_push_batch (self->shop->agent, batch);
}

static SgSimulation *
simulate (const Job *job, SgProgress *progress, GError **error)
{
  g_autoptr (SgPlan) plan = sg_toolpath_open (job->program, NULL, progress, error);
  SgSetup setup;

  if (plan == NULL || !sg_setup_init (&setup, plan, NULL, NULL, job->settings, error))
    return NULL;
  return sg_simulation_new (plan, &setup, progress, error);
}

static void
switch_on (const SgDemoCell *self)
{
  g_autoptr (SgBatch) batch = sg_batch_new (sg_agent_get_model (self->shop->agent));
  SgTime time = sg_demo_shop_get_time (self->shop, -self->shop->past_s);
  const SgVirtualMachine *machine = &self->job->machine;

  sg_virtual_machine_add_text (machine, batch, time, "avail", "AVAILABLE");
  sg_virtual_machine_add_text (machine, batch, time, "mode", "AUTOMATIC");
  sg_virtual_machine_add_text (machine, batch, time, "execution", "READY");
  sg_virtual_machine_add_text (machine, batch, time, "speed_override", "100");
  if (self->part.plan != NULL)
    sg_virtual_machine_add_text (machine, batch, time, "program", self->part.plan->name);
  sg_agent_push_batch (self->shop->agent, batch);
}

SgDemoCell *
sg_demo_cell_new (SgDemoShop *shop, SgMachineKind kind, SgDemoCmm *cmm, SgProgress *progress)
{
  SgDemoCell *self = g_new0 (SgDemoCell, 1);
  g_autoptr (GError) error = NULL;

  self->shop = shop;
  self->cmm = cmm;
  self->job = get_job (kind);
  self->simulation = simulate (self->job, progress, &error);
  self->part.plan = self->simulation != NULL ? sg_simulation_get_plan (self->simulation) : NULL;
  switch_on (self);
  if (self->simulation == NULL)
    {
      g_autofree char *fault = g_strconcat ("FAULT|PROGRAM|||", error->message, NULL);

      set_condition (self, 0, fault);
      self->next_s = INFINITY;
      return self;
    }

  self->wearing_step =
      kind == SG_MACHINE_LATHE ? sg_demo_find_wearing_step (self->part.plan) : NULL;
  self->period_s =
      sg_simulation_get_duration (self->simulation) / (kind == SG_MACHINE_MILL ? SLOW_OVERRIDE : 1)
      + LOADING_S;
  while (get_start (self, self->part.number - self->job->lot_size) > -shop->past_s)
    self->part.number -= self->job->lot_size;
  self->next_s = self->next_temperature_s = get_start (self, self->part.number);
  return self;
}

void
sg_demo_cell_free (SgDemoCell *self)
{
  g_clear_pointer (&self->simulation, sg_simulation_unref);
  g_free (self);
}

double
sg_demo_cell_get_next (const SgDemoCell *self)
{
  return self->next_s;
}
