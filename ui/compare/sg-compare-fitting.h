/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "ui/compare/sg-compare-pane.h"

/* Each fits the machine profile in the background, shows the error before and after, and offers
 * to use and save the result. */

/* The power constants, to the study's comparison, which must be there. */
void sg_compare_fitting_fit_power (SgComparePane *pane);

/* The timing, to @comparisons, an array of SgComparison that is taken and is not empty. */
void sg_compare_fitting_calibrate (SgComparePane *pane, GPtrArray *comparisons);
