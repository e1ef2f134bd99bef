/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-step-tie.h"
#include "program/sg-operation.h"
#include "program/sg-program.h"
#include "support/sg-test.h"

static void
add_step (SgPlan *plan, const char *name, const char *feature)
{
  SgWorkingstep *step = sg_plan_add_step (plan, name, 1);

  step->operation = sg_operation_new (SG_OPERATION_DRILLING, "DRILLING");
  g_ptr_array_add (step->operation->features,
                   sg_feature_new (SG_FEATURE_HOLE, feature, plan->steps->len));
}

static const char *
find_step_name (const SgPlan *plan, const char *feature, const SgMeasuredFeature *measured)
{
  g_autoptr (SgResult) result = sg_result_new ();

  result->feature = g_strdup (feature);

  const SgWorkingstep *step = sg_step_match_find (plan, result, measured).step;
  return step != NULL ? step->name : NULL;
}

static void
test_names (void)
{
  g_autoptr (SgPlan) plan = sg_plan_new ("plate", SG_PROGRAM_ISO14649);

  add_step (plan, "drill 1", "Hole 1");
  add_step (plan, "ream 1", "Hole 1");
  add_step (plan, "drill 10", "Hole 10");
  add_step (plan, "bore", "Bearing seat");

  g_assert_cmpstr (find_step_name (plan, "HOLE_01", NULL), ==, "ream 1");
  g_assert_cmpstr (find_step_name (plan, "hole10", NULL), ==, "drill 10");
  g_assert_cmpstr (find_step_name (plan, "Ø40 bearing seat", NULL), ==, "bore");
  g_assert_null (find_step_name (plan, "Hole", NULL));
  g_assert_null (find_step_name (plan, "10", NULL));
  g_assert_null (find_step_name (plan, "Slot", NULL));
  g_assert_null (find_step_name (plan, NULL, NULL));
}

static void
test_position (void)
{
  static const char program[] =
      "G17 G21 G90\nT1 M6\nS900 M3\nG0 X20 Y30 Z5\nG1 Z-5 F100\nG0 Z5\nX60\nG1 Z-5\nG0 Z5\n"
      "T2 M6\nG0 X20 Y30\nG1 Z-5\nG0 Z5\nX60\nM30\n";
  g_autofree char *path = sg_test_scratch_file ("holes.nc", program);
  g_autoptr (SgPlan) plan = sg_program_open (path, NULL, NULL, NULL);
  g_autoptr (SgMeasuredFeature) hole = sg_measured_feature_new ();
  g_autoptr (SgResult) result = sg_result_new ();

  hole->shape = SG_SHAPE_AXIS;
  hole->nominal[0] = 20;
  hole->nominal[1] = 30;
  g_assert_cmpint (sg_step_match_find (plan, result, hole).step->tool->number, ==, 2);

  /* Tool 2 only passes over the second hole. */
  hole->nominal[0] = 60;
  g_assert_cmpint (sg_step_match_find (plan, result, hole).step->tool->number, ==, 1);

  hole->nominal[0] = 40;
  g_assert_null (sg_step_match_find (plan, result, hole).step);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/step-tie/names", test_names);
  g_test_add_func ("/step-tie/position", test_position);

  return g_test_run ();
}
