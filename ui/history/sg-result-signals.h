/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-units.h"
#include "chart/sg-plot.h"
#include "history/sg-history.h"
#include "quality/sg-result.h"

/* Plots the power and position that were recorded around @result. The plot has
 * no panels if there are none. @caption says which device and time it shows. Blocks. */
SgPlot *sg_result_signals_load (SgHistory *history,
                                SgResult *result,
                                SgLengthUnit display_unit,
                                char **caption,
                                GError **error);
