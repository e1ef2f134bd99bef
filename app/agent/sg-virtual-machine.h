/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "agent/sg-agent.h"
#include "simulation/sg-simulation.h"

/* A simulated lathe or mill as an MTConnect device. Positions and wattages have
 * the ids of Shin et al. (2016), after a prefix that keeps devices apart. */
typedef struct
{
  const char *name;
  const char *prefix;
  const char *manufacturer;
  const char *description;
  SgMachineKind kind;
  const char *more_items; /* DataItem elements for its controller, or NULL */
} SgVirtualMachine;

/* Appends its Device element. */
void sg_virtual_machine_describe (const SgVirtualMachine *self, GString *out);

/* Each adds observations to a batch of the agent that serves it. The id is without the prefix. */
void sg_virtual_machine_add_text (const SgVirtualMachine *self,
                                  SgBatch *batch,
                                  gint64 time,
                                  const char *id,
                                  const char *text);
void sg_virtual_machine_add_number (const SgVirtualMachine *self,
                                    SgBatch *batch,
                                    gint64 time,
                                    const char *id,
                                    double number,
                                    int decimals);
/* Position, line, tool and total power. */
void sg_virtual_machine_add_outline (const SgVirtualMachine *self,
                                     SgBatch *batch,
                                     gint64 time,
                                     const SgMachineState *state);
/* Feed, speed and the power of each part. */
void sg_virtual_machine_add_details (const SgVirtualMachine *self,
                                     SgBatch *batch,
                                     gint64 time,
                                     const SgMachineState *state);

/* A Devices.xml around Device elements. */
char *sg_devices_document_wrap (const char *device_elements);
