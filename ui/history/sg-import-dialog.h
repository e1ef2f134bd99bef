/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "quality/sg-column-map.h"
#include "ui/history/sg-history-model.h"

/* A table's first rows under a choice of what each column holds, and the
 * results that this reading gives. Nothing is stored until Import is pressed. */
#define SG_TYPE_IMPORT_DIALOG (sg_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (SgImportDialog, sg_import_dialog, SG, IMPORT_DIALOG, AdwWindow)

/* Takes @columns. */
void sg_import_dialog_present (GtkWidget *parent,
                               SgHistoryModel *model,
                               const char *path,
                               SgColumnMap *columns);
