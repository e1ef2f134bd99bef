/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-demo.h"

#include <math.h>

#include "agent/sg-demo-private.h"

#define SECONDS_PER_HOUR       3600.0
#define HOURS_PER_SHIFT        8
#define OBSERVATIONS_PER_SHIFT 65536

static void
free_shop (gpointer data)
{
  SgDemoShop *self = data;

  gsl_rng_free (self->random);
  g_free (self);
}

static void
cancel_progress (GCancellable *cancellable, gpointer progress)
{
  sg_progress_cancel (progress);
}

static void
work (SgDemoShop *self, SgDemoCell *lathe, SgDemoCell *mill, SgDemoCmm *cmm)
{
  gint64 opened_at = g_get_monotonic_time ();
  gboolean is_open = FALSE;

  self->opened = g_get_real_time ();
  for (;;)
    {
      double next = fmin (sg_demo_cmm_get_next (cmm),
                          fmin (sg_demo_cell_get_next (lathe), sg_demo_cell_get_next (mill)));

      if (next >= 0 && !is_open)
        {
          /* Only now, so that a client sees the past as a backlog and not as news. */
          sg_agent_open (self->agent);
          is_open = TRUE;
        }
      if (isinf (next)
          || !sg_agent_wait_until (self->agent,
                                   opened_at + sg_time_from_seconds (next / self->speed)))
        return;
      if (next == sg_demo_cell_get_next (lathe))
        sg_demo_cell_step (lathe);
      else if (next == sg_demo_cell_get_next (mill))
        sg_demo_cell_step (mill);
      else
        sg_demo_cmm_step (cmm);
    }
}

static void
run (SgAgent *agent, gpointer data)
{
  SgDemoShop *self = data;
  g_autoptr (SgProgress) progress = sg_progress_new ();
  gulong handler = g_cancellable_connect (sg_agent_get_cancellable (agent),
                                          G_CALLBACK (cancel_progress), progress, NULL);
  g_autoptr (SgDemoCmm) cmm = sg_demo_cmm_new (self);
  g_autoptr (SgDemoCell) lathe = sg_demo_cell_new (self, SG_MACHINE_LATHE, cmm, progress);
  g_autoptr (SgDemoCell) mill = sg_demo_cell_new (self, SG_MACHINE_MILL, cmm, progress);

  g_cancellable_disconnect (sg_agent_get_cancellable (agent), handler);
  work (self, lathe, mill, cmm);
}

SgAgent *
sg_demo_start (const SgAgentOptions *agent_options, const SgDemoOptions *options, GError **error)
{
  static const SgDemoOptions defaults = { 0 };
  SgAgentOptions fitted = agent_options != NULL ? *agent_options : (SgAgentOptions){ 0 };
  g_autoptr (GString) elements = g_string_new (NULL);
  g_autofree char *devices = NULL;
  SgDemoShop shop = { .opened = g_get_real_time () };

  options = options != NULL ? options : &defaults;
  g_return_val_if_fail (options->past_shifts <= SG_DEMO_MAX_PAST_SHIFTS, NULL);

  shop.speed = options->speed > 0 ? options->speed : 1;
  shop.past_s = MAX (options->past_shifts * HOURS_PER_SHIFT, 1) * SECONDS_PER_HOUR;
  sg_demo_cell_describe (SG_MACHINE_LATHE, elements);
  sg_demo_cell_describe (SG_MACHINE_MILL, elements);
  sg_demo_cmm_describe (elements);
  devices = sg_devices_document_wrap (elements->str);

  fitted.closed = TRUE;
  fitted.start_time = sg_demo_shop_get_time (&shop, -shop.past_s);
  if (fitted.buffer_size == 0)
    fitted.buffer_size =
        SG_AGENT_DEFAULT_BUFFER_SIZE + options->past_shifts * OBSERVATIONS_PER_SHIFT;
  shop.agent = sg_agent_new (devices, &fitted, error);
  if (shop.agent == NULL)
    return NULL;
  shop.random = gsl_rng_alloc (gsl_rng_taus2);
  gsl_rng_set (shop.random, options->seed + 1);
  sg_agent_start_feed (shop.agent, run, g_memdup2 (&shop, sizeof shop), free_shop);
  return shop.agent;
}
