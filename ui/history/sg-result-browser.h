/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/history/sg-history-model.h"

/* A table of stored results, with what can be done to the selected ones. */
#define SG_TYPE_RESULT_BROWSER (sg_result_browser_get_type ())
G_DECLARE_FINAL_TYPE (SgResultBrowser, sg_result_browser, SG, RESULT_BROWSER, GtkBox)

/* @rows is as for an SgResultsTable. */
void sg_result_browser_bind (SgResultBrowser *self, SgHistoryModel *model, GListModel *rows);
void sg_result_browser_select (SgResultBrowser *self, guint position);
