/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "shop/sg-shop-device.h"

/* A popover that edits the settings of the live plots: their span, path view and added signals. */
#define SG_TYPE_PLOT_OPTIONS (sg_plot_options_get_type ())
G_DECLARE_FINAL_TYPE (SgPlotOptions, sg_plot_options, SG, PLOT_OPTIONS, GtkPopover)

GtkWidget *sg_plot_options_new (GSettings *settings, SgShopDevice *device);

/* The ids of the signals that the user has added to this machine's plots. */
GStrv sg_plot_options_dup_signals (GSettings *settings, SgShopDevice *device);
