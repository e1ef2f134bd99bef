/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-simulation.h"

/* Faces a bar of Ø60 and turns it down in passes, then finishes an arc with a second tool. */
extern const char sg_test_turning_program[];
#define SG_TEST_BAR sg_stock_shape_cylinder (60, -80, 1)

/* The stock may be all zeros. Tool 1 of a mill is a flat one of Ø10. */
SgPlan *sg_test_read_gcode (const char *text, SgMachineKind kind, SgStockShape stock);

/* On the typical machine, with settings such as "body.power_w=500" that end in NULL. */
SgSetup sg_test_make_setup (const SgPlan *plan, ...) G_GNUC_NULL_TERMINATED;
SgSimulation *sg_test_simulate (SgPlan *plan, ...) G_GNUC_NULL_TERMINATED;

SgMachineState sg_test_get_state (const SgSimulation *simulation, double time_s);

/* Whether one of the notes holds @words. */
gboolean sg_test_has_note (const char *const *notes, const char *words);

#define SG_TEST_CHANNEL(name) (1U << SG_RUN_##name)
#define SG_TEST_POSITIONS     (SG_TEST_CHANNEL (X) | SG_TEST_CHANNEL (Y) | SG_TEST_CHANNEL (Z))

/* How a simulated machine is run and logged. Zeros are a plain run at 10 Hz. */
typedef struct
{
  guint channels;
  double rate_hz;
  double lead_s; /* logged before the start, and after the end */
  double jitter; /* the share by which intervals vary */
  double noise_mm;
  SgVector work_offset;
  gboolean x_is_diameter;
  gboolean only_changes;
  double hold_at_s; /* in program time */
  double hold_s;
  double override_from_s; /* from then on, everything goes at this pace */
  double override;
  double stop_at_s; /* the log ends */
} SgTestLogger;

SgRun *sg_test_log_run (const SgSimulation *simulation, const SgTestLogger *logger);
