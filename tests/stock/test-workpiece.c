/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stock/sg-stock-guess.h"
#include "stock/sg-test-path.h"
#include "stock/sg-workpiece.h"
#include "support/sg-test.h"

#define assert_within_percent(value, expected)                                                     \
  g_assert_cmpfloat_with_epsilon (value, expected, (expected) / 100)

static SgPlan *
new_mill_plan (void)
{
  return sg_test_path_new_plan (
      SG_MACHINE_MILL, sg_stock_shape_block (sg_vector (0, 0, -20), sg_vector (40, 30, 0)));
}

static SgPlan *
new_lathe_plan (void)
{
  return sg_test_path_new_plan (SG_MACHINE_LATHE, sg_stock_shape_cylinder (50, -60, 0));
}

static double
cut_step (SgWorkpiece *workpiece, const SgWorkingstep *step, GArray *chips)
{
  double volume = 0;

  for (guint i = 0; i < sg_path_get_n_moves (step->path); i++)
    {
      SgMove move;

      sg_path_get_move (step->path, i, &move);
      volume += sg_workpiece_cut (workpiece, step, &move, chips);
    }

  return volume;
}

/* Also checks that the cuts report what the stock loses. */
static double
cut_plan (const SgPlan *plan, GArray *chips)
{
  g_autoptr (SgWorkpiece) workpiece =
      sg_workpiece_new (plan, plan->machine == SG_MACHINE_MILL ? 0.1 : 0);
  double before = sg_workpiece_get_volume (workpiece);
  double volume = 0;

  for (guint i = 0; i < plan->steps->len; i++)
    volume += cut_step (workpiece, g_ptr_array_index (plan->steps, i), chips);

  g_assert_cmpfloat_with_epsilon (before - sg_workpiece_get_volume (workpiece), volume,
                                  0.01 + volume * 1e-4);
  return volume;
}

static double
cut_line (SgToolKind kind, double corner_radius, SgVector from, SgVector to, SgVector axis)
{
  g_autoptr (SgPlan) plan = new_mill_plan ();
  SgWorkingstep *step = sg_test_path_add_step (plan, kind, 8, corner_radius, from);

  sg_test_path_append (step, (SgMove){ .end = to, .tool_axis = axis });
  return cut_plan (plan, NULL);
}

static void
test_slots (void)
{
  SgVector from = sg_vector (-10, 15, -5);
  SgVector to = sg_vector (50, 15, -5);

  assert_within_percent (cut_line (SG_TOOL_FLAT, 0, from, to, SG_VECTOR_ZERO), 8 * 5 * 40.0);
  assert_within_percent (cut_line (SG_TOOL_BALL, 0, from, to, SG_VECTOR_ZERO), (G_PI * 8 + 8) * 40);
  assert_within_percent (cut_line (SG_TOOL_BULL_NOSE, 2, from, to, SG_VECTOR_ZERO),
                         (40 - 2 * (4 - G_PI)) * 40);
  assert_within_percent (
      cut_line (SG_TOOL_FLAT, 0, sg_vector (10, 10, -2), sg_vector (26, 22, -2), SG_VECTOR_ZERO),
      (20 * 8 + G_PI * 16) * 2);
}

static void
test_holes (void)
{
  double point = 4 / tan (59 * G_PI / 180);

  assert_within_percent (
      cut_line (SG_TOOL_DRILL, 0, sg_vector (20, 15, 2), sg_vector (20, 15, -10), SG_VECTOR_ZERO),
      G_PI * 16 * (10 - point * 2 / 3));
  assert_within_percent (
      cut_line (SG_TOOL_FLAT, 0, sg_vector (20, 15, 2), sg_vector (20, 15, -30), SG_VECTOR_ZERO),
      G_PI * 16 * 20);
}

static void
test_ring (void)
{
  g_autoptr (SgPlan) plan = new_mill_plan ();

  sg_test_path_circle (sg_test_path_add_step (plan, SG_TOOL_BALL, 6, 0, sg_vector (30, 15, -3)), 20,
                       15);
  assert_within_percent (cut_plan (plan, NULL), G_PI * 9 / 2 * 2 * G_PI * 10);
}

/* The closed forms for a ramp must agree with stamping the tool at many points along it. */
static void
test_ramps (void)
{
  static const SgCutter cutters[] = {
    { SG_CUTTER_ROTATING, 4, 0, 0 },
    { SG_CUTTER_ROTATING, 4, 4, 0 },
    { SG_CUTTER_ROTATING, 4, 1.5, 0 },
    { SG_CUTTER_ROTATING, 4, 0, 0.6 },
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 400; i++)
    {
      const SgCutter *cutter = &cutters[i % G_N_ELEMENTS (cutters)];
      SgVector end = sg_vector (6, 3, g_rand_double_range (random, -5, 5));
      SgVector point =
          sg_vector (g_rand_double_range (random, 0, 6), g_rand_double_range (random, 0, 3), -50);
      double stamped = INFINITY;
      SgSweep sweep;

      for (int j = 0; j <= 5000; j++)
        {
          SgVector tip = sg_vector_scale (end, j / 5000.0);
          double radius = hypot (tip.x - point.x, tip.y - point.y);

          if (radius <= cutter->radius)
            stamped = MIN (stamped, tip.z + sg_cutter_get_height (cutter, radius));
        }

      sg_sweep_init (&sweep, cutter, SG_VECTOR_ZERO, end, SG_VECTOR_ZERO);
      g_assert_cmpfloat_with_epsilon (sg_sweep_get_floor (&sweep, point.x, point.y, INFINITY),
                                      stamped, 0.002);
      g_assert_cmpfloat_with_epsilon (sg_sweep_cast (&sweep, point, 50, 0), stamped, 0.002);
    }
}

/* A slanting hole keeps the material above it. */
static void
test_tilted (void)
{
  SgVector axis = sg_vector (sin (G_PI / 4), 0, cos (G_PI / 4));
  SgVector entry = sg_vector (25, 15, 0);
  SgVector bottom = sg_vector_advance (entry, axis, -15);

  assert_within_percent (
      cut_line (SG_TOOL_FLAT, 0, sg_vector_advance (entry, axis, 10), bottom, axis),
      G_PI * 16 * 15);
  assert_within_percent (
      cut_line (SG_TOOL_BALL, 0, sg_vector_advance (entry, axis, 10), bottom, axis),
      G_PI * 16 * (11 + 8.0 / 3));
  assert_within_percent (cut_line (SG_TOOL_FLAT, 0, sg_vector (bottom.x, -10, bottom.z),
                                   sg_vector (bottom.x, 40, bottom.z), axis),
                         8 * 15 * 30.0);
  assert_within_percent (
      cut_line (SG_TOOL_FLAT, 0, sg_vector (45, 15, -10), sg_vector (30, 15, -10), SG_VECTOR_X),
      G_PI * 16 * 10);
}

static void
test_milling_engagement (void)
{
  g_autoptr (SgPlan) plan = new_mill_plan ();
  g_autoptr (GArray) chips = g_array_new (FALSE, FALSE, sizeof (SgChip));
  SgWorkingstep *step = sg_test_path_add_step (plan, SG_TOOL_FLAT, 8, 0, sg_vector (-30, -1, -2));
  const SgChip *middle;
  guint n_chips;

  sg_test_path_feed (step, 70, -1, -2);
  cut_plan (plan, chips);
  n_chips = chips->len;
  middle = &g_array_index (chips, SgChip, n_chips / 2);

  g_assert_cmpfloat_with_epsilon (middle->depth, 2, 1e-6);
  g_assert_cmpfloat_with_epsilon (middle->width, 3, 0.11);
  g_assert_cmpfloat_with_epsilon (g_array_index (chips, SgChip, 0).from, 0.26, 0.021);

  /* Going back meets only air. */
  sg_test_path_feed (step, -30, -1, -2);
  g_array_set_size (chips, 0);
  cut_plan (plan, chips);
  g_assert_cmpuint (chips->len, ==, n_chips);
}

static void
test_turning_pass (void)
{
  g_autoptr (SgPlan) plan = new_lathe_plan ();
  g_autoptr (GArray) chips = g_array_new (FALSE, FALSE, sizeof (SgChip));
  const SgChip *middle;

  sg_test_path_feed (
      sg_test_path_add_step (plan, SG_TOOL_TURNING, NAN, 0.8, sg_vector (22.5, 0, 2)), 22.5, 0,
      -40);
  assert_within_percent (cut_plan (plan, chips), G_PI * (25 * 25 - 22.5 * 22.5) * 40);

  middle = &g_array_index (chips, SgChip, chips->len / 2);
  assert_within_percent (middle->depth, 2.5);
  assert_within_percent (middle->radius, 23.75);
}

static void
test_nose_radius (void)
{
  g_autoptr (SgPlan) plan = new_lathe_plan ();
  SgWorkingstep *step =
      sg_test_path_add_step (plan, SG_TOOL_TURNING, NAN, 0.8, sg_vector (20, 0, 2));
  g_autoptr (SgWorkpiece) workpiece = sg_workpiece_new (plan, 0.002);
  const SgTurnedPart *part = sg_workpiece_get_turned_part (workpiece);

  sg_test_path_feed (step, 20, 0, -10);
  sg_test_path_feed (step, 26, 0, -16);
  cut_step (workpiece, step, NULL);

  /* Without compensation, a round nose leaves (2 − √2) r on a 45° cone. */
  g_assert_cmpfloat_with_epsilon (sg_turned_part_get_radius (part, -5), 20, 1e-4);
  g_assert_cmpfloat_with_epsilon (sg_turned_part_get_radius (part, -12), 22 + (2 - G_SQRT2) * 0.8,
                                  0.003);
  g_assert_cmpfloat (sg_turned_part_get_radius (part, -30), ==, 25);
}

/* A 95° edge meets a 0.2 mm allowance only 2.3 mm above the nose. */
static void
test_shoulder (void)
{
  g_autoptr (SgPlan) plan = new_lathe_plan ();
  SgWorkingstep *roughing =
      sg_test_path_add_step (plan, SG_TOOL_TURNING, NAN, 0, sg_vector (10, 0, 2));
  SgWorkingstep *entering =
      sg_test_path_add_step (plan, SG_TOOL_TURNING, NAN, 0.4, sg_vector (10, 0, 2));
  SgWorkingstep *climbing =
      sg_test_path_add_step (plan, SG_TOOL_TURNING, NAN, 0.4, sg_vector (10, 0, -20.2));
  g_autoptr (SgWorkpiece) workpiece = sg_workpiece_new (plan, 0.002);
  double allowance = G_PI * (25 * 25 - 10 * 10) * 0.2;
  double first;

  ((SgTool *) entering->tool)->edge_angle = ((SgTool *) climbing->tool)->edge_angle = 95;
  sg_test_path_feed (roughing, 10, 0, -20);
  sg_test_path_feed (entering, 10, 0, -20.2);
  sg_test_path_feed (climbing, 26, 0, -20.2);

  cut_step (workpiece, roughing, NULL);
  first = cut_step (workpiece, entering, NULL);
  g_assert_cmpfloat (first, <, allowance / 10);
  assert_within_percent (first + cut_step (workpiece, climbing, NULL), allowance);
}

static void
test_facing (void)
{
  g_autoptr (SgPlan) plan = new_lathe_plan ();
  g_autoptr (GArray) chips = g_array_new (FALSE, FALSE, sizeof (SgChip));

  sg_test_path_feed (sg_test_path_add_step (plan, SG_TOOL_TURNING, NAN, 0.4, sg_vector (27, 0, -2)),
                     -0.4, 0, -2);
  assert_within_percent (cut_plan (plan, chips), G_PI * 25 * 25 * 2);
  assert_within_percent (g_array_index (chips, SgChip, chips->len / 2).depth, 2.0);
}

static void
test_groove (void)
{
  g_autoptr (SgPlan) plan = new_lathe_plan ();

  sg_test_path_feed (sg_test_path_add_step (plan, SG_TOOL_GROOVING, 3, 0, sg_vector (27, 0, -5)),
                     20, 0, -5);
  assert_within_percent (cut_plan (plan, NULL), G_PI * (25 * 25 - 20 * 20) * 3);
}

/* G-code does not say that a tool is a boring bar; the way that it returns does. */
static void
test_bore (void)
{
  g_autoptr (SgPlan) plan = new_lathe_plan ();
  SgWorkingstep *drilling = sg_test_path_add_step (plan, SG_TOOL_FLAT, 20, 0, sg_vector (0, 0, 2));
  SgWorkingstep *boring =
      sg_test_path_add_step (plan, SG_TOOL_TURNING, NAN, 0, sg_vector (12, 0, 2));

  plan->format = SG_PROGRAM_GCODE;
  sg_test_path_feed (drilling, 0, 0, -30);
  sg_test_path_feed (boring, 12, 0, -20);
  sg_test_path_feed (boring, 11, 0, -20);
  sg_test_path_rapid (boring, 11, 0, 2);
  sg_test_path_rapid (boring, 100, 0, 2);
  sg_test_path_rapid (boring, 100, 0, 200);
  assert_within_percent (cut_plan (plan, NULL), G_PI * (100 * 10 + 144 * 20));
}

static void
test_guess (void)
{
  g_autoptr (SgPlan) mill = sg_test_path_new_plan (SG_MACHINE_MILL, (SgStockShape){ 0 });
  g_autoptr (SgPlan) lathe = sg_test_path_new_plan (SG_MACHINE_LATHE, (SgStockShape){ 0 });
  g_autoptr (SgPlan) given = new_mill_plan ();
  SgWorkingstep *step = sg_test_path_add_step (mill, SG_TOOL_FLAT, 8, 0, sg_vector (0, 0, 50));
  SgStockShape stock;

  sg_test_path_rapid (step, 10, 10, 2);
  g_assert_cmpint (sg_stock_guess (mill).kind, ==, SG_STOCK_UNKNOWN);
  g_assert_cmpfloat (cut_plan (mill, NULL), ==, 0);

  sg_test_path_feed (step, 10, 10, -3);
  sg_test_path_feed (step, 60, 10, -3);
  g_assert_true (sg_stock_guess (mill).is_assumed);
  assert_within_percent (cut_plan (mill, NULL), (50 * 8 + G_PI * 16) * 3);

  step = sg_test_path_add_step (lathe, SG_TOOL_TURNING, NAN, 0, sg_vector (18, 0, 2));
  sg_test_path_feed (step, 18, 0, -30);
  sg_test_path_rapid (step, 19, 0, 2);
  sg_test_path_rapid (step, 16, 0, 2);
  sg_test_path_feed (step, 16, 0, -30);
  stock = sg_stock_guess (lathe);
  g_assert_cmpint (stock.kind, ==, SG_STOCK_CYLINDER);
  g_assert_cmpfloat (stock.high.x, ==, 20);
  g_assert_cmpfloat (stock.high.z, ==, 0);

  g_assert_false (sg_stock_guess (given).is_assumed);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/workpiece/mill/slots", test_slots);
  g_test_add_func ("/workpiece/mill/holes", test_holes);
  g_test_add_func ("/workpiece/mill/ring", test_ring);
  g_test_add_func ("/workpiece/mill/ramps", test_ramps);
  g_test_add_func ("/workpiece/mill/tilted", test_tilted);
  g_test_add_func ("/workpiece/mill/engagement", test_milling_engagement);
  g_test_add_func ("/workpiece/lathe/pass", test_turning_pass);
  g_test_add_func ("/workpiece/lathe/nose-radius", test_nose_radius);
  g_test_add_func ("/workpiece/lathe/shoulder", test_shoulder);
  g_test_add_func ("/workpiece/lathe/facing", test_facing);
  g_test_add_func ("/workpiece/lathe/groove", test_groove);
  g_test_add_func ("/workpiece/lathe/bore", test_bore);
  g_test_add_func ("/workpiece/guess", test_guess);
  return g_test_run ();
}
