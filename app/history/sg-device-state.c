/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-device-state.h"

#include <glib/gi18n.h>

static const char *const labels[SG_N_DEVICE_STATES] = {
  [SG_DEVICE_UNKNOWN] = N_ ("No data"), [SG_DEVICE_UNAVAILABLE] = N_ ("Unavailable"),
  [SG_DEVICE_DOWN] = N_ ("Down"),       [SG_DEVICE_IDLE] = N_ ("Idle"),
  [SG_DEVICE_RUNNING] = N_ ("Running"),
};

const char *
sg_device_state_get_label (SgDeviceState state)
{
  g_return_val_if_fail (state < SG_N_DEVICE_STATES, NULL);

  return _ (labels[state]);
}
