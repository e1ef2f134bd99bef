/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "simulation/sg-comparison.h"

/* Plain data. To show what changed, walk sg_machine_list_constants () over both machines. */
typedef struct
{
  SgSetup setup; /* with the fitted machine, ready for sg_machine_save () */
  double rms_before_w;
  double rms_after_w;
  double energy_error_before_pct;
  double energy_error_after_pct;
} SgPowerFit;

/* Adjusts the machine's power constants to the measured run. Constants that the run says nothing
 * about stay as they are. Fails when the run has no power in watts. Call it off the GTK thread. */
gboolean sg_power_fit (const SgComparison *comparison,
                       SgPowerFit *fit,
                       SgProgress *progress,
                       GError **error);
