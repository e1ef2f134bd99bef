/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/sg-program.h"
#include "support/sg-test.h"

#define sg_assert_point(point, expected_x, expected_y, expected_z)                                 \
  g_assert_cmpfloat (                                                                              \
      sg_vector_distance ((point), sg_vector ((expected_x), (expected_y), (expected_z))), <, 1e-6)

/* Asserts that it reads. */
SgPlan *sg_test_read_program (const char *text);
/* Asserts that it is refused, with @words in the message. */
void sg_test_assert_unreadable (const char *text, const char *words);

/* The SgMove of all steps; with @only_cuts, without rapids and dwells. */
GArray *sg_test_list_moves (const SgPlan *plan, gboolean only_cuts);
/* From the end if @index is negative. */
SgMove sg_test_get_move (const SgPlan *plan, int index);

void sg_test_assert_contains (const char *text, const char *words);
