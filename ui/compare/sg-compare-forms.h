/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* Dialogs that change the study of @pane's model. Each needs the part that it changes to be
 * there. */
void sg_compare_forms_edit_stock (SgComparePane *pane);
void sg_compare_forms_edit_tool (SgComparePane *pane, const SgTool *tool);
void sg_compare_forms_edit_machine (SgComparePane *pane);
void sg_compare_forms_edit_alignment (SgComparePane *pane);

/* How the file that the run comes from is read. */
void sg_compare_forms_edit_trace (SgComparePane *pane);
