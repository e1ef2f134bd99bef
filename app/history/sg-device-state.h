/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Stores keep these numbers: append, never reorder. */
typedef enum
{
  SG_DEVICE_UNKNOWN,     /* nothing was recorded */
  SG_DEVICE_UNAVAILABLE, /* the agent is up, but has no word from the machine */
  SG_DEVICE_DOWN,
  SG_DEVICE_IDLE,
  SG_DEVICE_RUNNING,
} SgDeviceState;

#define SG_N_DEVICE_STATES (SG_DEVICE_RUNNING + 1)

/* The translated word. */
const char *sg_device_state_get_label (SgDeviceState state);
