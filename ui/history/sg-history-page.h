/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "ui/sg-session.h"

/* What happened on that shift, and is the process capable? */
#define SG_TYPE_HISTORY_PAGE (sg_history_page_get_type ())
G_DECLARE_FINAL_TYPE (SgHistoryPage, sg_history_page, SG, HISTORY_PAGE, AdwBin)

GtkWidget *sg_history_page_new (SgSession *session);

/* Imports an inspection file and shows its results. A table is previewed first. */
void sg_history_page_open_file (SgHistoryPage *self, GFile *file);

/* Writes the report of what is shown, in the format that the file's suffix names. */
void sg_history_page_export (SgHistoryPage *self, GFile *file);
