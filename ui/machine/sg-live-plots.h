/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

/* A machine's power, position and chosen signals as they arrive. Hidden while it has none. */
#define SG_TYPE_LIVE_PLOTS (sg_live_plots_get_type ())
G_DECLARE_FINAL_TYPE (SgLivePlots, sg_live_plots, SG, LIVE_PLOTS, AdwBin)

void sg_live_plots_set_session (SgLivePlots *self, SgSession *session);

/* device may be NULL. */
void sg_live_plots_set_device (SgLivePlots *self, SgShopDevice *device);
