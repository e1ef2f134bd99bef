/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-demo-parts.h"
#include "agent/sg-virtual-gauge.h"
#include "agent/sg-virtual-machine.h"
#include "base/sg-time.h"

/* The shop counts in seconds from the moment that it opens; the past is negative. */
typedef struct
{
  SgAgent *agent;
  gsl_rng *random;
  SgTime opened;
  double speed;
  double past_s;
} SgDemoShop;

static inline SgTime
sg_demo_shop_get_time (const SgDemoShop *self, double seconds)
{
  return self->opened + sg_time_from_seconds (seconds > 0 ? seconds / self->speed : seconds);
}

/* Measures what the machines make. */
typedef struct _SgDemoCmm SgDemoCmm;

void sg_demo_cmm_describe (GString *out);
SgDemoCmm *sg_demo_cmm_new (SgDemoShop *shop);
void sg_demo_cmm_free (SgDemoCmm *self);
void sg_demo_cmm_receive (SgDemoCmm *self, const SgDemoPart *part);
/* When it next has something to send; INFINITY when it waits for a part. */
double sg_demo_cmm_get_next (const SgDemoCmm *self);
void sg_demo_cmm_step (SgDemoCmm *self);

/* A machine that makes one part after another. */
typedef struct _SgDemoCell SgDemoCell;

void sg_demo_cell_describe (SgMachineKind kind, GString *out);
/* Simulates its program. If that fails, the machine shows why as a fault. */
SgDemoCell *
sg_demo_cell_new (SgDemoShop *shop, SgMachineKind kind, SgDemoCmm *cmm, SgProgress *progress);
void sg_demo_cell_free (SgDemoCell *self);
double sg_demo_cell_get_next (const SgDemoCell *self);
void sg_demo_cell_step (SgDemoCell *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgDemoCmm, sg_demo_cmm_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgDemoCell, sg_demo_cell_free)
