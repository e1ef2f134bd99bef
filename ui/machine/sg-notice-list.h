/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "shop/sg-shop-device.h"

/* A machine's link trouble, conditions, drift alerts and set-up warnings, the most urgent first.
 * Past the first few they wait behind a button, so that they cannot crowd out the results. */
#define SG_TYPE_NOTICE_LIST (sg_notice_list_get_type ())
G_DECLARE_FINAL_TYPE (SgNoticeList, sg_notice_list, SG, NOTICE_LIST, GtkBox)

void sg_notice_list_update (SgNoticeList *self, const SgDeviceStatus *status);
