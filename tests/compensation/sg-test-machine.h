/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-axis-errors.h"
#include "program/gcode/sg-test-gcode.h"

/* A normally distributed number. */
double sg_test_draw_normal (GRand *random, double sigma);

/* Errors of up to these sizes, in degrees, as a share and in mm. */
SgAxisErrors
sg_test_draw_errors (GRand *random, SgAxes axes, double angle, double scale, double offset);

/* A feature table with a 4 × 3 pattern of holes, 150 by 100 mm, as @machine cuts it on each
 * part. */
char *sg_test_measure_pattern (GRand *random, const SgAffine *machine, guint n_parts, double noise);

/* How far the cuts of @actual, run on @machine, get from those of @nominal, of which they must
 * reach every end in turn. Chords are judged at their middles too. */
double sg_test_measure_miss (const SgPlan *nominal, const SgPlan *actual, const SgAffine *machine);
