/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent.h"
#include "simulation/sg-simulation.h"

typedef struct
{
  double speed;    /* times real time; 0 is 1 */
  double rate_hz;  /* samples in a simulated second; 0 is 10 */
  gboolean repeat; /* part after part, and not once */
} SgSimulationFeedOptions;

/* An agent with one device that runs the simulation. At any speed its timestamps
 * are as far apart as on a real machine, and the first run ends at the present. */
SgAgent *sg_simulation_feed_start (const SgAgentOptions *agent_options,
                                   SgSimulation *simulation,
                                   const SgSimulationFeedOptions *options,
                                   GError **error);
