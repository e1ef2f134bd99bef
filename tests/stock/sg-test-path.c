/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stock/sg-test-path.h"

SgPlan *
sg_test_path_new_plan (SgMachineKind machine, SgStockShape stock)
{
  SgPlan *plan = sg_plan_new ("test.stpnc", SG_PROGRAM_AP238);

  plan->machine = machine;
  plan->stock = stock;
  return plan;
}

SgWorkingstep *
sg_test_path_add_step (SgPlan *plan,
                       SgToolKind kind,
                       double size,
                       double corner_radius,
                       SgVector start)
{
  SgWorkingstep *step = sg_plan_add_step (plan, "step", 1);
  SgTool *tool = sg_plan_add_tool (plan, sg_tool_new ((int) plan->steps->len, NULL, kind));

  *(kind == SG_TOOL_GROOVING ? &tool->width : &tool->diameter) = size;
  tool->corner_radius = corner_radius;
  step->tool = tool;
  step->path = sg_path_new (start);
  return step;
}

void
sg_test_path_append (SgWorkingstep *step, SgMove move)
{
  move.line = sg_path_get_n_moves (step->path) + 1;
  move.technology.feed = SG_TEST_PATH_FEED;
  sg_path_append (step->path, &move);
}

void
sg_test_path_feed (SgWorkingstep *step, double x, double y, double z)
{
  sg_test_path_append (step, (SgMove){ .end = { x, y, z } });
}

void
sg_test_path_rapid (SgWorkingstep *step, double x, double y, double z)
{
  sg_test_path_append (step,
                       (SgMove){ .role = SG_ROLE_RAPID, .is_rapid = TRUE, .end = { x, y, z } });
}

void
sg_test_path_circle (SgWorkingstep *step, double center_x, double center_y)
{
  SgVector end = sg_path_get_end (step->path);

  sg_test_path_append (step, (SgMove){ .kind = SG_MOVE_ARC,
                                       .end = end,
                                       .center = { center_x, center_y, end.z },
                                       .axis = SG_VECTOR_Z,
                                       .sweep = 2 * G_PI });
}
