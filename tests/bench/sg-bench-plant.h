/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#pragma once

#include <gio/gio.h>

/* Agents on loopback, served by a second copy of this program so that their work is not counted.
 * Agent n serves the one machine "Mill n", from 1. */
typedef struct _SgBenchPlant SgBenchPlant;

typedef struct
{
  guint64 observations;
  guint64 results;
} SgBenchSent;

/* Call this first in main (). In the second copy it serves, and never returns. */
void sg_bench_plant_serve_if_asked (int argc, char **argv);

/* Each agent begins with so many results of past days in its buffer. */
SgBenchPlant *sg_bench_plant_new (guint n_agents, guint n_past_results);
void sg_bench_plant_free (SgBenchPlant *self);

const char *const *sg_bench_plant_get_urls (SgBenchPlant *self);

/* Every machine sends 1,000 samples and about one result a second, and the first sends about ten
 * results. A result is stamped with the time of its sending, and has a serial of its own. */
void sg_bench_plant_start (SgBenchPlant *self);

/* Returns all that the agents have ever had to offer. */
SgBenchSent sg_bench_plant_stop (SgBenchPlant *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgBenchPlant, sg_bench_plant_free)
