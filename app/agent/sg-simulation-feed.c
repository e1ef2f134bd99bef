/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-simulation-feed.h"

#include <math.h>

#include "agent/sg-virtual-machine.h"
#include "base/sg-time.h"

#define DEFAULT_RATE_HZ       10
#define PAUSE_BETWEEN_RUNS_S  5
#define MAX_VALUES_PER_SAMPLE 14
#define MAX_BUFFER_SIZE       (2 * 1024 * 1024)

typedef struct
{
  SgSimulation *simulation;
  SgSimulationFeedOptions options;
  SgVirtualMachine machine;
  SgTime first_time;
  gint64 started_at; /* by the monotonic clock */
} Feed;

static void
free_feed (gpointer data)
{
  Feed *self = data;

  sg_simulation_unref (self->simulation);
  g_free (self);
}

/* The run began start_s into the feed. execution may be NULL. */
static gboolean
publish (const Feed *self, SgAgent *agent, double start_s, double run_s, const char *execution)
{
  SgTime time = self->first_time + sg_time_from_seconds (start_s + run_s);
  g_autoptr (SgBatch) batch = sg_batch_new (sg_agent_get_model (agent));
  SgMachineState state;

  if (!sg_agent_wait_until (
          agent, self->started_at + sg_time_from_seconds ((start_s + run_s) / self->options.speed)))
    return FALSE;
  sg_simulation_get_state (self->simulation, run_s, &state);
  if (execution != NULL)
    {
      sg_virtual_machine_add_text (&self->machine, batch, time, "avail", "AVAILABLE");
      sg_virtual_machine_add_text (&self->machine, batch, time, "mode", "AUTOMATIC");
      sg_virtual_machine_add_text (&self->machine, batch, time, "program",
                                   sg_simulation_get_plan (self->simulation)->name);
      sg_virtual_machine_add_text (&self->machine, batch, time, "execution", execution);
    }
  sg_virtual_machine_add_outline (&self->machine, batch, time, &state);
  sg_virtual_machine_add_details (&self->machine, batch, time, &state);
  sg_agent_push_batch (agent, batch);
  return TRUE;
}

static gboolean
run_once (const Feed *self, SgAgent *agent, double start_s)
{
  double duration_s = sg_simulation_get_duration (self->simulation);

  for (guint64 i = 0; i == 0 || (double) i / self->options.rate_hz < duration_s; i++)
    if (!publish (self, agent, start_s, (double) i / self->options.rate_hz,
                  i == 0 ? "ACTIVE" : NULL))
      return FALSE;
  /* Just past its end the machine stands still. */
  return publish (self, agent, start_s, nextafter (duration_s, INFINITY), "PROGRAM_COMPLETED");
}

static void
run (SgAgent *agent, gpointer data)
{
  const Feed *self = data;
  double start_s = 0;

  while (run_once (self, agent, start_s) && self->options.repeat)
    start_s += sg_simulation_get_duration (self->simulation) + PAUSE_BETWEEN_RUNS_S;
}

SgAgent *
sg_simulation_feed_start (const SgAgentOptions *agent_options,
                          SgSimulation *simulation,
                          const SgSimulationFeedOptions *options,
                          GError **error)
{
  SgAgentOptions fitted = agent_options != NULL ? *agent_options : (SgAgentOptions){ 0 };
  g_autoptr (GString) device = g_string_new (NULL);
  g_autofree char *devices = NULL;
  const SgMachine *profile;
  double duration_s;
  SgAgent *agent;
  Feed *self;

  g_return_val_if_fail (simulation != NULL && options != NULL, NULL);

  profile = &sg_simulation_get_setup (simulation)->machine;
  duration_s = sg_simulation_get_duration (simulation);
  self = g_new0 (Feed, 1);
  self->simulation = sg_simulation_ref (simulation);
  self->options =
      (SgSimulationFeedOptions){ options->speed > 0 ? options->speed : 1,
                                 options->rate_hz > 0 ? options->rate_hz : DEFAULT_RATE_HZ,
                                 options->repeat };
  self->machine = (SgVirtualMachine){
    .name = profile->kind == SG_MACHINE_LATHE ? "VirtualLathe" : "VirtualMill",
    .prefix = "",
    .manufacturer = "Shopgauge simulation",
    .description = profile->name,
    .kind = profile->kind,
  };
  self->started_at = g_get_monotonic_time ();
  self->first_time =
      g_get_real_time ()
      - sg_time_from_seconds (MAX (0, duration_s - duration_s / self->options.speed));

  fitted.start_time = self->first_time;
  if (fitted.buffer_size == 0)
    fitted.buffer_size = (guint) CLAMP (duration_s * self->options.rate_hz * MAX_VALUES_PER_SAMPLE,
                                        SG_AGENT_DEFAULT_BUFFER_SIZE, MAX_BUFFER_SIZE);
  sg_virtual_machine_describe (&self->machine, device);
  devices = sg_devices_document_wrap (device->str);
  agent = sg_agent_new (devices, &fitted, error);
  if (agent == NULL)
    free_feed (self);
  else
    sg_agent_start_feed (agent, run, self, free_feed);
  return agent;
}
