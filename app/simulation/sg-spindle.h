/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-machine.h"

#define SG_RAD_S_PER_RPM (2 * G_PI / 60)

/* The spindle's speed over a run, built by giving it commands in the order of time.
 * Speeds are in rad/s, negative in reverse. */
typedef struct _SgSpindle SgSpindle;

SgSpindle *sg_spindle_new (const SgMachine *machine);
void sg_spindle_free (SgSpindle *self);

/* Heads for @speed from @time_s on, taking @min_duration_s or as much longer as the drive needs.
 * It replaces the rest of an earlier command. */
void sg_spindle_command (SgSpindle *self, double time_s, double speed, double min_duration_s);

/* When the last command is fulfilled. */
double sg_spindle_get_ready_time (const SgSpindle *self);

/* The speed's magnitude, and that magnitude's rate of change. */
double sg_spindle_get_speed (const SgSpindle *self, double time_s, double *acceleration);

/* The first time after @time_s at which the acceleration changes its law, or INFINITY. */
double sg_spindle_get_next_change (const SgSpindle *self, double time_s);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgSpindle, sg_spindle_free)
