/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "shop/sg-shop-device.h"

/* The ids of the signals that the user has added to this machine's plots. */
GStrv sg_signal_choice_load (GSettings *settings, SgShopDevice *device);

/* A popover with a check box for each signal, which edits that choice. */
GtkWidget *sg_signal_chooser_new (GSettings *settings, SgShopDevice *device);
