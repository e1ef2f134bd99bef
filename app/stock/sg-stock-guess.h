/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"

/* The plan's stock if it has a usable one. Otherwise one that fits its feed moves, marked
 * as assumed, or an unknown one when nothing is fed. */
SgStockShape sg_stock_guess (const SgPlan *plan);

/* "cylinder Ø50 × 120 mm" or "block 100 × 80 × 20 mm", translated. */
char *sg_stock_describe (const SgStockShape *stock);
