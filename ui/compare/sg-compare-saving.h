/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-model.h"

/* What can be saved is named "pdf", "csv", "stl", "machine", "feed-test", or after a control, as
 * in sg_control_from_string (). Only a verified study has an "stl". */
char *sg_compare_saving_suggest_name (SgCompareModel *model, const char *what);

/* Writes in the background, and tells the session how it went. The model needs a plan. */
void sg_compare_saving_start (SgCompareModel *model, const char *what, const char *path);
