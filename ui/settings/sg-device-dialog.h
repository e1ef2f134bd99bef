/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

/* Edits how one machine's data items become results: mapping, unit, power and probing rule. */
#define SG_TYPE_DEVICE_DIALOG (sg_device_dialog_get_type ())
G_DECLARE_FINAL_TYPE (SgDeviceDialog, sg_device_dialog, SG, DEVICE_DIALOG, AdwWindow)

/* The device must have a description. */
GtkWidget *sg_device_dialog_new (SgSession *session, SgShopDevice *device);
