/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

/* One machine for its operator: was the last part good, and is the next one at risk? */
#define SG_TYPE_MACHINE_PAGE (sg_machine_page_get_type ())
G_DECLARE_FINAL_TYPE (SgMachinePage, sg_machine_page, SG, MACHINE_PAGE, AdwBin)

GtkWidget *sg_machine_page_new (SgSession *session);

/* By name or uuid. Another machine stands in until that one is there. */
void sg_machine_page_show (SgMachinePage *self, const char *machine);

/* For a kiosk: shows that machine and never another. */
void sg_machine_page_pin (SgMachinePage *self, const char *machine);
