/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/history/sg-history-model.h"

/* One device's state timeline, with its availability and OEE. */
#define SG_TYPE_MACHINE_ROW (sg_machine_row_get_type ())
G_DECLARE_FINAL_TYPE (SgMachineRow, sg_machine_row, SG, MACHINE_ROW, GtkBox)

GtkWidget *sg_machine_row_new (SgHistoryModel *model);

/* Shows the device at @index in the model's review, until that loads again. */
void sg_machine_row_show (SgMachineRow *self, guint index);
