/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-inspection.h"
#include "ui/history/sg-history-model.h"

/* Files into and out of the history, all on worker threads. */

/* Imports @file, or for a table shows the preview over @parent. */
void sg_history_files_open (SgHistoryModel *model, GtkWidget *parent, GFile *file);

/* Stores @inspection, which it takes, and has the model show its times. */
void sg_history_files_store (SgHistoryModel *model, const char *path, SgInspection *inspection);

void sg_history_files_export (SgHistoryModel *model, GFile *file);
