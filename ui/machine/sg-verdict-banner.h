/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "shop/sg-shop-device.h"

/* The last part's verdict, large. A failure stays until it is acknowledged, whatever follows it.
 *
 *   void acknowledged (SgVerdictBanner *) */
#define SG_TYPE_VERDICT_BANNER (sg_verdict_banner_get_type ())
G_DECLARE_FINAL_TYPE (SgVerdictBanner, sg_verdict_banner, SG, VERDICT_BANNER, GtkBox)

void sg_verdict_banner_update (SgVerdictBanner *self, const SgDeviceStatus *status);
