/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/sg-device-signals.h"

#include <math.h>

const SgSignal *
sg_device_get_effort_signal (SgShopDevice *device)
{
  const SgSignal *power = sg_shop_device_get_signal_for_role (device, SG_SIGNAL_POWER);

  return power != NULL ? power
                       : sg_shop_device_get_signal_for_role (device, SG_SIGNAL_SPINDLE_LOAD);
}

double
sg_device_get_newest_time (SgShopDevice *device)
{
  GPtrArray *signals = sg_shop_device_get_signals (device);
  double newest = NAN;

  for (guint i = 0; i < signals->len; i++)
    newest = fmax (newest, sg_trace_get_last (((SgSignal *) signals->pdata[i])->trace).time);
  return newest;
}
