/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

#define SG_TYPE_WINDOW (sg_window_get_type ())
G_DECLARE_FINAL_TYPE (SgWindow, sg_window, SG, WINDOW, AdwApplicationWindow)

SgWindow *sg_window_new (GtkApplication *application, SgSession *session);

gboolean sg_window_has_page (const char *name);

/* By name or uuid. The machine need not have answered yet. */
void sg_window_show_machine (SgWindow *self, const char *machine);

/* The same, full screen, and keeps the display awake. */
void sg_window_enter_kiosk (SgWindow *self, const char *machine);
