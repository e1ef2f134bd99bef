/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-plan.h"

/* Plans built move by move, so that no reader stands between a test and its geometry. */

#define SG_TEST_PATH_FEED 600.0

SgPlan *sg_test_path_new_plan (SgMachineKind machine, SgStockShape stock);

/* Adds a step with a new tool, whose path begins at @start. @size is the diameter, or a blade's
 * width. */
SgWorkingstep *sg_test_path_add_step (SgPlan *plan,
                                      SgToolKind kind,
                                      double size,
                                      double corner_radius,
                                      SgVector start);

/* The move's line is its place in the step, from 1. */
void sg_test_path_append (SgWorkingstep *step, SgMove move);
void sg_test_path_feed (SgWorkingstep *step, double x, double y, double z);
void sg_test_path_rapid (SgWorkingstep *step, double x, double y, double z);
/* A full turn about Z. */
void sg_test_path_circle (SgWorkingstep *step, double center_x, double center_y);
