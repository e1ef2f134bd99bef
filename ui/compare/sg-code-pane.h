/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* The program's text, line by line. */
#define SG_TYPE_CODE_PANE (sg_code_pane_get_type ())
G_DECLARE_FINAL_TYPE (SgCodePane, sg_code_pane, SG, CODE_PANE, SgComparePane)
