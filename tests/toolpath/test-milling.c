/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "toolpath/sg-test-plan.h"

#define TOLERANCE_MM 0.01
/* What a round tool leaves in a square corner, for a radius of 1. */
#define CORNER (1 - G_PI / 4)

typedef struct
{
  const char *step;
  double volume;
  double tolerance;
} Removal;

static SgPlan *
read_fixture (const char *name)
{
  g_autofree char *text = sg_test_load_step (name, NULL);

  return sg_test_read_plan (text, NULL);
}

/* With a path for one step alone, which is quicker. */
static SgPlan *
read_one_step (const char *text, const char *name)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  SgPlan *plan = sg_program_read (bytes, "test.stp", NULL, NULL, NULL);

  for (guint i = plan->steps->len; i > 0; i--)
    if (g_ptr_array_index (plan->steps, i - 1) != sg_test_find_step (plan, name))
      g_ptr_array_remove_index (plan->steps, i - 1);

  g_assert_true (sg_toolpath_complete (plan, NULL, NULL));
  return plan;
}

/* Tests that only look share one plan. */
static const SgPlan *
get_all_features (void)
{
  static SgPlan *plan;

  if (plan == NULL)
    plan = read_fixture ("milling.stp");
  return plan;
}

static void
check_gouges (const SgPlan *plan)
{
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      g_test_message ("%s", step->name);
      g_assert_cmpstr (step->problem, ==, NULL);
      if (step->operation->kind != SG_OPERATION_TAPPING)
        g_assert_cmpfloat (sg_test_measure_milling_gouge (step), <, TOLERANCE_MM);
    }
}

/* Each volume counts all steps since the one named before it. */
static void
check_volumes (const SgPlan *plan, double pitch, const Removal *removals, guint n_removals)
{
  g_autoptr (GArray) volumes = sg_test_cut_stock (plan, pitch);
  double volume = 0;
  guint next = 0;

  for (guint i = 0; i < plan->steps->len && next < n_removals; i++)
    {
      volume += g_array_index (volumes, double, i);
      if (g_ptr_array_index (plan->steps, i) != sg_test_find_step (plan, removals[next].step))
        continue;

      g_test_message ("%s removes %g of %g", removals[next].step, volume, removals[next].volume);
      g_assert_cmpfloat_with_epsilon (volume / removals[next].volume, 1, removals[next].tolerance);
      volume = 0;
      next++;
    }

  g_assert_cmpuint (next, ==, n_removals);
}

static void
test_features (void)
{
  const double point = 3 / tan (59 * G_PI / 180) / 3; /* a drill's cone, as a length of its hole */
  const double low_radius = 12 - 4 * tan (G_PI / 12);
  const Removal removals[] = {
    { "finish L", 4 * (60 * 16 + 30 * 24 - 25 * G_PI - 5 * 4 * CORNER), 0.005 },
    { "rounded box", 3 * (40 * 30 - 4 * 36 * CORNER), 0.005 },
    { "dish",
      G_PI * 4 * (144 + 12 * low_radius + low_radius * low_radius) / 3
          - 2 * G_PI * 10.7 * 4 * (tan (G_PI * 75 / 360) - G_PI * 75 / 360),
      0.02 },
    { "flat-ended slot", 3 * (300 - 4 * 4 * CORNER), 0.005 },
    { "keyway", 4 * (240 + 8 * G_PI), 0.005 },
    { "curved slot", 2 * (40 * G_PI + 4 * G_PI), 0.01 },
    { "vee slot", 120 * (pow (2 + 2 * G_SQRT2, 2) - 4 * CORNER), 0.02 },
    { "round slot", 20 * (8 + 2 * G_PI) + 8 * G_PI + 16 * G_PI / 3, 0.01 },
    { "step", 9 * 120 * 5, 0.005 },
    { "milled hole", G_PI * 169 * 20, 0.005 },
    { "hexagon", 2 * (4 * 40 * sqrt (3) + 16 * G_PI), 0.01 },
    { "peck", 5 * 9 * G_PI * (10 + point), 0.02 },
    { "ream", G_PI * 3.1 * 3.1 * 20, 0.02 },
    { "drill blind", 9 * G_PI * (12 - 2 * point), 0.02 },
  };
  const SgPlan *plan = get_all_features ();

  check_gouges (plan);
  check_volumes (plan, 0.2, removals, G_N_ELEMENTS (removals));
  g_assert_cmpuint (plan->warnings->len, ==, 0);
}

static void
test_plate (void)
{
  const Removal removals[] = {
    { "Face the top", 150 * 100, 1e-4 },
    { "Finish the pocket", 8 * (70 * 44 - 4 * 64 * CORNER), 0.005 },
    { "Mill the slot", 6 * (30 * 16 + 64 * G_PI), 0.005 },
    { "Drill the holes", 8 * 15 * 16 * G_PI, 0.02 },
  };
  g_autoptr (SgPlan) plan = sg_test_open_plan (SG_SAMPLE_PLATE);

  check_gouges (plan);
  check_volumes (plan, 0.25, removals, G_N_ELEMENTS (removals));
}

static void
test_ap238_features (void)
{
  const Removal removals[] = {
    { "slot", 3 * (200 + 16 * G_PI), 0.01 },
    { "pocket", 2 * (600 - 100 * CORNER), 0.01 },
    { "holes", 6 * 10 * 6.25 * G_PI, 0.02 },
  };
  g_autoptr (SgPlan) plan = read_fixture ("ap238-features.stpnc");

  check_gouges (plan);
  check_volumes (plan, 0.1, removals, G_N_ELEMENTS (removals));
  g_assert_cmpstr (plan->material, ==, "S235JR");
  g_assert_cmpuint (plan->assumptions->len, ==, 0);
}

static void
test_allowances (void)
{
  const SgPlan *plan = get_all_features ();
  const SgWorkingstep *roughing = sg_test_find_step (plan, "rough L");
  SgVector low = sg_vector (INFINITY, INFINITY, INFINITY);
  SgVector high = sg_vector_scale (low, -1);

  sg_path_extend_bounds (roughing->path, &low, &high);
  g_assert_cmpfloat_with_epsilon (low.x, 10 + 4 + 0.5, TOLERANCE_MM);
  g_assert_cmpfloat_with_epsilon (high.y, 50 - 4 - 0.5, TOLERANCE_MM);
  g_assert_cmpfloat_with_epsilon (low.z, -3.5, 1e-9);
}

/* The check must be able to fail. */
static void
test_gouge_is_seen (void)
{
  const SgPlan *plan = get_all_features ();

  for (guint i = 1; i < 12; i++)
    {
      SgWorkingstep step = *(const SgWorkingstep *) g_ptr_array_index (plan->steps, i);
      SgTool wider = *step.tool;

      wider.diameter += 0.2;
      step.tool = &wider;
      g_assert_cmpfloat (sg_test_measure_milling_gouge (&step), >, 2 * TOLERANCE_MM);
    }
}

/* The steepest that a step goes down through stock, in degrees, and how far it goes down in
 * arcs. */
static double
measure_entries (const SgWorkingstep *step, double *by_helix)
{
  double steepest = 0;

  *by_helix = 0;
  for (guint i = 0; i < sg_path_get_n_moves (step->path); i++)
    {
      SgMove move;

      sg_path_get_move (step->path, i, &move);
      if (move.role != SG_ROLE_CUTTING)
        continue;

      steepest = fmax (steepest, asin (-sg_move_get_direction (&move, 0.5).z) * 180 / G_PI);
      *by_helix += move.kind == SG_MOVE_ARC ? move.start.z - move.end.z : 0;
    }

  return steepest;
}

static void
test_entries (void)
{
  const SgPlan *plan = get_all_features ();
  double by_helix;

  g_assert_cmpfloat (measure_entries (sg_test_find_step (plan, "rounded box"), &by_helix), <=, 8);
  g_assert_cmpfloat_with_epsilon (by_helix, 3, 1e-9);
  g_assert_cmpfloat_with_epsilon (
      measure_entries (sg_test_find_step (plan, "curved slot"), &by_helix), 10, 0.01);
  g_assert_cmpfloat_with_epsilon (measure_entries (sg_test_find_step (plan, "finish L"), &by_helix),
                                  90, 0.01);
  measure_entries (sg_test_find_step (plan, "milled hole"), &by_helix);
  g_assert_cmpfloat_with_epsilon (by_helix, 20, 1e-9);
}

static double
get_last_arc_sense (const char *cut_mode, const char *speed)
{
  g_autofree char *text =
      sg_test_load_step ("milling.stp", ".CCW.,.CLIMB.", cut_mode, "$,-50.,$", speed, NULL);
  g_autoptr (SgPlan) plan = read_one_step (text, "rounded box");
  const SgPath *path = sg_test_find_step (plan, "rounded box")->path;
  SgMove move = { 0 };

  for (guint i = sg_path_get_n_moves (path); move.kind != SG_MOVE_ARC; i--)
    sg_path_get_move (path, i - 1, &move);
  return move.axis.z;
}

static void
test_cut_mode (void)
{
  g_assert_cmpfloat (get_last_arc_sense (".CCW.,.CLIMB.", "$,-50.,$"), >, 0);
  g_assert_cmpfloat (get_last_arc_sense (".CCW.,.CONVENTIONAL.", "$,-50.,$"), <, 0);
  g_assert_cmpfloat (get_last_arc_sense (".CCW.,.CLIMB.", "$,50.,$"), <, 0);
}

static void
test_hole_cycles (void)
{
  const SgPlan *plan = get_all_features ();
  const SgPath *pecking = sg_test_find_step (plan, "peck")->path;
  const SgPath *tapping = sg_test_find_step (plan, "tap")->path;
  g_autoptr (GString) depths = g_string_new (NULL);
  SgMove move;

  for (guint i = 0; i == 0 || move.kind != SG_MOVE_DWELL; i++)
    {
      sg_path_get_move (pecking, i, &move);
      if (move.role == SG_ROLE_CUTTING && move.kind == SG_MOVE_LINE)
        g_string_append_printf (depths, "%d ", (int) lround (10 * move.end.z));
    }
  g_assert_cmpstr (depths->str, ==, "-50 -80 -110 -118 ");
  g_assert_cmpfloat (move.dwell, ==, 0.5);
  g_assert_cmpfloat (sg_vector_distance (move.end, sg_vector (115, 95, move.end.z)), <, 1e-9);

  sg_path_get_move (tapping, sg_path_get_n_moves (tapping) - 2, &move);
  g_assert_cmpfloat (move.start.z, ==, -8);
  g_assert_true (move.technology.is_synchronized && !move.is_rapid);
  g_assert_cmpint (move.technology.spindle_direction, ==, SG_SPINDLE_COUNTER_CLOCKWISE);
}

static void
test_tool_too_wide (void)
{
  g_autofree char *text = sg_test_load_step ("milling.stp", "DIMENSION(8.,", "DIMENSION(8.1,",
                                             "DIMENSION(6.2,", "DIMENSION(6.5,", NULL);
  g_autoptr (SgPlan) slot = read_one_step (text, "keyway");
  g_autoptr (SgPlan) hole = read_one_step (text, "ream");

  g_assert_cmpstr (sg_test_find_step (slot, "keyway")->problem, ==,
                   "The tool does not fit into the feature");
  g_assert_cmpstr (sg_test_find_step (hole, "ream")->problem, ==,
                   "The tool (Ø6.5 mm) is wider than the hole (Ø6.2 mm)");
}

static void
test_too_many_passes (void)
{
  g_autofree char *text = sg_test_load_step ("milling.stp", ",4.,$,$,$);", ",1.E-9,$,$,$);", NULL);
  g_autoptr (SgPlan) plan = read_one_step (text, "milled hole");

  g_assert_nonnull (
      strstr (sg_test_find_step (plan, "milled hole")->problem, "more passes than the limit"));
}

static void
test_cancel (void)
{
  g_autoptr (SgProgress) progress = sg_progress_new ();
  g_autoptr (SgPlan) plan = sg_program_open (SG_SAMPLE_PLATE, NULL, NULL, NULL);
  g_autoptr (GError) error = NULL;

  sg_progress_cancel (progress);
  g_assert_false (sg_toolpath_complete (plan, progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* Star-shaped pockets with a boss, cut with any strategy, entry and size of tool. */
static void
test_random_pockets (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (14649);

  for (int round = 0; round < 12; round++)
    {
      g_autoptr (SgPlan) plan = sg_plan_new ("random", SG_PROGRAM_ISO14649);
      SgWorkingstep *step = sg_plan_add_step (plan, "pocket", 1);
      SgTool *tool = sg_plan_add_tool (plan, sg_tool_new (1, NULL, SG_TOOL_FLAT));
      SgFeature *pocket = sg_feature_new (SG_FEATURE_POCKET, NULL, 1);
      GArray *boss = sg_outline_new ();
      int n_corners = g_rand_int_range (random, 4, 14);

      for (int i = 0; i < n_corners; i++)
        sg_outline_add (pocket->outline,
                        sg_vector_scale (sg_vector (cos (2 * G_PI * i / n_corners),
                                                    sin (2 * G_PI * i / n_corners), 0),
                                         g_rand_double_range (random, 14, 40)));
      sg_outline_add_arc (boss, sg_vector (g_rand_double_range (random, -9, 9), 0, 0),
                          g_rand_double_range (random, 1, 4), 0, 2 * G_PI);
      g_ptr_array_add (pocket->bosses, boss);
      pocket->depth = 4;

      plan->stock = sg_stock_shape_block (sg_vector (-45, -45, -10), sg_vector (45, 45, 0));
      tool->diameter = g_rand_double_range (random, 4, 9);
      step->tool = tool;
      step->operation = sg_operation_new (SG_OPERATION_MILLING, "");
      step->operation->strategy = SG_STRATEGY_UNIDIRECTIONAL + round % 3;
      step->operation->approach.kind = round / 3 % 3;
      step->operation->stepover = g_rand_double_range (random, 0.4, 1) * tool->diameter;
      step->operation->feed_direction = sg_vector (cos (round), sin (round), 0);
      sg_operation_add_pass_depth (step->operation, 2);
      g_ptr_array_add (step->operation->features, pocket);

      g_assert_true (sg_toolpath_complete (plan, NULL, NULL));
      check_gouges (plan);
      g_array_unref (sg_test_cut_stock (plan, 0.4));
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/milling/features", test_features);
  g_test_add_func ("/milling/plate", test_plate);
  g_test_add_func ("/milling/ap238-features", test_ap238_features);
  g_test_add_func ("/milling/allowances", test_allowances);
  g_test_add_func ("/milling/gouge-is-seen", test_gouge_is_seen);
  g_test_add_func ("/milling/entries", test_entries);
  g_test_add_func ("/milling/cut-mode", test_cut_mode);
  g_test_add_func ("/milling/hole-cycles", test_hole_cycles);
  g_test_add_func ("/milling/tool-too-wide", test_tool_too_wide);
  g_test_add_func ("/milling/too-many-passes", test_too_many_passes);
  g_test_add_func ("/milling/cancel", test_cancel);
  g_test_add_func ("/milling/random-pockets", test_random_pockets);
  return g_test_run ();
}
