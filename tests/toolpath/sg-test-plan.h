/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-operation.h"
#include "support/sg-test.h"
#include "toolpath/sg-toolpath.h"

/* A file of tests/fixtures/step, after replacing in it each of the NULL-terminated pairs of
 * strings. */
char *sg_test_load_step (const char *fixture, ...) G_GNUC_NULL_TERMINATED;
/* With all its paths. @options may be NULL. */
SgPlan *sg_test_read_plan (const char *text, const SgReadOptions *options);
SgPlan *sg_test_open_plan (const char *path);

const SgWorkingstep *sg_test_find_step (const SgPlan *plan, const char *name);
gboolean sg_test_has_warning (const SgPlan *plan, const char *words);
/* The first move at feed, not counting those through the air. */
SgMove sg_test_get_first_cut (const SgWorkingstep *step);

/* These check paths by brute force, and share no geometry with what makes them. */

/* How far, at most, a generated step's tool goes into what its features must leave, in mm. */
double sg_test_measure_milling_gouge (const SgWorkingstep *step);
/* The same on a lathe, against the features of all steps. */
double sg_test_measure_turning_gouge (const SgPlan *plan);
/* Runs the plan on a model of the stock, asserting that the paths are joined and that rapid moves
 * meet nothing. Returns an array of double, the mm³ that each step removed. */
GArray *sg_test_cut_stock (const SgPlan *plan, double pitch);

/* The farthest that a point of the turned part's outside lies from the radius that @get_radius
 * gives for its Z, between two values of Z. Where that is NAN, nothing is compared. */
double sg_test_measure_turned_error (const SgPlan *plan,
                                     double (*get_radius) (double z),
                                     double z_low,
                                     double z_high);
