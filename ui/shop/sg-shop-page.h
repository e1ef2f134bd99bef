/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

/* A tile for each machine, or the first start's three choices. */
#define SG_TYPE_SHOP_PAGE (sg_shop_page_get_type ())
G_DECLARE_FINAL_TYPE (SgShopPage, sg_shop_page, SG, SHOP_PAGE, AdwBin)

GtkWidget *sg_shop_page_new (SgSession *session);
