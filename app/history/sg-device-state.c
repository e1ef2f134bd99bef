/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-device-state.h"

#include <glib/gi18n.h>

static const struct
{
  const char *name;
  const char *label;
} states[SG_N_DEVICE_STATES] = {
  [SG_DEVICE_UNKNOWN] = { "unknown", N_ ("No data") },
  [SG_DEVICE_UNAVAILABLE] = { "unavailable", N_ ("Unavailable") },
  [SG_DEVICE_DOWN] = { "down", N_ ("Down") },
  [SG_DEVICE_IDLE] = { "idle", N_ ("Idle") },
  [SG_DEVICE_RUNNING] = { "running", N_ ("Running") },
};

const char *
sg_device_state_to_string (SgDeviceState state)
{
  g_return_val_if_fail (state < SG_N_DEVICE_STATES, NULL);

  return states[state].name;
}

const char *
sg_device_state_get_label (SgDeviceState state)
{
  g_return_val_if_fail (state < SG_N_DEVICE_STATES, NULL);

  return _ (states[state].label);
}
