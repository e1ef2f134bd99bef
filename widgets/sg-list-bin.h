/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Makes the GtkListView in its child, a GtkScrolledWindow, one stop for the Tab key. */
#define SG_TYPE_LIST_BIN (sg_list_bin_get_type ())
G_DECLARE_FINAL_TYPE (SgListBin, sg_list_bin, SG, LIST_BIN, AdwBin)
