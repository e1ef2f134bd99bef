/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-test-plan.h"

#define TOLERANCE_MM 0.01

static double
get_shaft_radius (double z)
{
  if (z > 0)
    return 0;
  if (z > -1)
    return 19 - z;
  if (z > -20)
    return 20;
  if (z > -25)
    return 25 - sqrt (25 - (z + 20) * (z + 20));
  if (z > -27)
    return 13 - z;
  if (z < -109.5)
    return z < -110 ? 42 : NAN; /* the nose leaves its radius in this corner */

  z = fabs (z + 60);
  return z > 3.5 ? 40 : z < 3.3 ? 36 : 36.2 - sqrt (0.04 - (z - 3.3) * (z - 3.3));
}

static double
get_draft_radius (double z)
{
  const double slope = tan (G_PI / 12);

  if (z > -5)
    return z > 0 ? 0 : 10 + sqrt (25 - (z + 5) * (z + 5));
  /* The nose and the groove's fillets round the inside corners. */
  if (fabs (z + 21) < 0.2 || fabs (z + 27) < 0.2 || fabs (fabs (z + 56) - 2.9) < 0.4
      || fabs (z + 69.75) < 0.26)
    return NAN;
  if (z > -33)
    return z > -15 ? 15 : z > -21 ? 15 + (z + 15) / 2 : z > -27 ? 12 : -15 - z;
  if (z > -43)
    return 18 - (z + 33) / 2;

  return z < -70 ? 26 : CLAMP (19 + (fabs (z + 56) - 3) / slope, 19, 23);
}

static void
check_plan (const SgPlan *plan)
{
  g_autoptr (GArray) volumes = NULL;

  for (guint i = 0; i < plan->steps->len; i++)
    g_assert_cmpstr (((const SgWorkingstep *) g_ptr_array_index (plan->steps, i))->problem, ==,
                     NULL);

  volumes = sg_test_cut_stock (plan, 0.02);
  g_assert_cmpfloat_with_epsilon (sg_test_measure_turning_gouge (plan), 0, TOLERANCE_MM / 2);
}

static void
test_shaft (void)
{
  g_autoptr (SgPlan) plan = sg_test_open_plan (SG_SAMPLE_SHAFT);

  check_plan (plan);
  g_assert_cmpuint (plan->warnings->len, ==, 0);
  g_assert_cmpfloat (sg_test_measure_turned_error (plan, get_shaft_radius, -130, 2), <,
                     TOLERANCE_MM);
}

static void
test_fillet_is_one_arc (void)
{
  g_autoptr (SgPlan) plan = sg_test_open_plan (SG_SAMPLE_SHAFT);
  const SgWorkingstep *finishing = g_ptr_array_index (plan->steps, 2);
  double sweep = 0;

  for (guint i = 0; i < sg_path_get_n_moves (finishing->path); i++)
    {
      SgMove move;

      sg_path_get_move (finishing->path, i, &move);
      if (move.kind == SG_MOVE_ARC && fabs (sg_move_get_radius (&move) - (5 - 0.4)) < TOLERANCE_MM)
        sweep = MAX (sweep, move.sweep);
    }

  g_assert_cmpfloat_with_epsilon (sweep, G_PI_2, 0.1);
  g_assert_cmpuint (sg_path_get_n_moves (finishing->path), <, 30);
}

static void
test_roughing_passes (void)
{
  g_autoptr (SgPlan) plan = sg_test_open_plan (SG_SAMPLE_SHAFT);
  const SgWorkingstep *roughing = g_ptr_array_index (plan->steps, 1);
  guint n_roles[SG_ROLE_RAPID + 1] = { 0 };
  double level = 42;

  for (guint i = 0; i < sg_path_get_n_moves (roughing->path); i++)
    {
      SgMove move;

      sg_path_get_move (roughing->path, i, &move);
      n_roles[move.role]++;

      /* Each pass starts with the overcut, in front of the faced end, and one depth of cut further
       * in. */
      if (move.role == SG_ROLE_AIR_FEED && move.start.z > 0 && move.start.x > 20)
        {
          g_assert_cmpfloat_with_epsilon (sg_move_get_length (&move), 1, 1e-6);
          g_assert_cmpfloat_with_epsilon (move.start.x, MAX (level - 2.5, move.start.x), 1e-6);
          level = move.start.x;
        }
    }

  g_assert_cmpfloat_with_epsilon (level, 22, 1e-6);
  for (guint role = 0; role < G_N_ELEMENTS (n_roles); role++)
    g_assert_cmpuint (n_roles[role], >, 0);
}

static void
test_draft_layout (void)
{
  g_autofree char *text = sg_test_load_step ("turning-draft.stp", NULL);
  g_autoptr (SgPlan) plan = sg_test_read_plan (text, NULL);
  const SgWorkingstep *face = sg_test_find_step (plan, "face");
  SgTechnology technology = sg_test_get_first_cut (face).technology;

  check_plan (plan);
  g_assert_cmpfloat (sg_test_measure_turned_error (plan, get_draft_radius, -80, 3), <,
                     TOLERANCE_MM);
  g_assert_cmpfloat (face->operation->lift, ==, 0.5);
  g_assert_cmpfloat (face->tool->edge_angle, ==, 93);
  g_assert_cmpfloat (technology.spindle_speed, ==, 180);
  g_assert_cmpfloat (technology.spindle_limit, ==, 3000);
  g_assert_cmpint (technology.spindle_mode, ==, SG_SPINDLE_SURFACE_SPEED);
}

static void
test_allowance (void)
{
  g_autofree char *text = sg_test_load_step ("turning-draft.stp", NULL);
  g_autoptr (SgPlan) plan = sg_test_read_plan (text, NULL);

  g_ptr_array_set_size (plan->steps, 2);
  g_ptr_array_remove_index (plan->steps, 0);
  g_assert_cmpfloat_with_epsilon (sg_test_measure_turning_gouge (plan), -0.5, TOLERANCE_MM);
}

static void
test_trailing_edge (void)
{
  g_autofree char *text = sg_test_load_step ("turning-draft.stp", "$,32.,-3.", "$,5.,-3.",
                                             "$,52.,-3.", "$,5.,-3.", NULL);
  g_autoptr (SgPlan) plan = sg_test_read_plan (text, NULL);
  const SgPath *path = sg_test_find_step (plan, "finish")->path;

  check_plan (plan);
  g_assert_true (sg_test_has_warning (plan, "cannot follow"));

  for (guint i = 0; i < sg_path_get_n_moves (path); i++)
    {
      SgMove move;

      sg_path_get_move (path, i, &move);
      if (move.role == SG_ROLE_CUTTING)
        g_assert_cmpfloat (move.start.x - move.end.x, <=,
                           (move.start.z - move.end.z) * tan (G_PI / 36) + 0.001);
    }
}

static void
test_bore (void)
{
  g_autofree char *text = sg_test_load_step ("turning-bore.stp", NULL);
  g_autoptr (SgPlan) plan = sg_test_read_plan (text, NULL);
  g_autoptr (GArray) volumes = sg_test_cut_stock (plan, 0.02);
  double bore =
      G_PI * (15 * 15 * 18 + 4 * (15 * 15 + 15 * 11 + 11 * 11) / 3.0 + 11 * 11 * 11 - 8 * 8 * 33);

  check_plan (plan);
  g_assert_cmpfloat_with_epsilon (g_array_index (volumes, double, 1) / bore, 1, 0.002);
  g_assert_cmpfloat_with_epsilon (
      g_array_index (volumes, double, 2) / (G_PI * (17 * 17 - 15 * 15) * 3), 1, 0.01);
}

static void
test_nothing_left (void)
{
  g_autofree char *text = sg_test_load_step ("turning-draft.stp", ",$,$,$,0.5);", ",$,$,$,0.);",
                                             "0.8,$)", "0.4,$)", NULL);
  g_autoptr (SgPlan) plan = sg_test_read_plan (text, NULL);

  check_plan (plan);
  g_assert_true (sg_test_has_warning (plan, "removes nothing"));
  g_assert_cmpfloat (sg_path_measure (sg_test_find_step (plan, "finish")->path).feed, >, 70);
}

static void
test_given_stock (void)
{
  g_autofree char *text = sg_test_load_step ("turning-draft.stp", "(0.,0.,0.)", "(0.,0.,100.)",
                                             "(0.,0.,-33.)", "(0.,0.,67.)", "(0.,0.,-43.)",
                                             "(0.,0.,57.)", "(0.,0.,-56.)", "(0.,0.,44.)", NULL);
  g_autoptr (SgReadOptions) options = sg_read_options_new ();
  g_autoptr (SgPlan) moved = NULL;
  g_autoptr (SgPlan) left = NULL;

  options->stock = sg_stock_shape_cylinder (50, -90, 0);
  moved = sg_test_read_plan (text, options);
  g_assert_false (sg_plan_is_partial (moved));
  g_assert_cmpfloat (moved->stock.high.z, ==, 102);
  g_assert_cmpfloat (moved->stock.low.z, ==, 12);

  sg_read_options_override (options, "stock-place", "as-given");
  left = sg_test_read_plan (text, options);
  g_assert_cmpfloat (left->stock.high.z, ==, 0);
  g_assert_nonnull (sg_test_find_step (left, "face")->problem);
}

static void
check_refusal (const char *fixture,
               const char *old,
               const char *new,
               const char *step,
               const char *reason)
{
  g_autofree char *text = sg_test_load_step (fixture, old, new, NULL);
  g_autoptr (SgPlan) plan = sg_test_read_plan (text, NULL);

  g_assert_cmpstr (sg_test_find_step (plan, step)->problem, ==, reason);
  g_assert_null (sg_test_find_step (plan, step)->path);
  g_assert_true (sg_plan_is_partial (plan));
}

static void
test_refusals (void)
{
  check_refusal ("turning-bore.stp", "=DRILLING(", "=THREADING_ROUGH(", "bore",
                 "No hole has been drilled for the boring tool to enter");
  check_refusal ("turning-bore.stp", "=DRILLING(", "=THREADING_ROUGH(", "drill",
                 "The step has no path, and none can be made for a THREADING_ROUGH");
  check_refusal ("turning-bore.stp", ".RIGHT.,3.,5.", ".RIGHT.,3.1,5.", "groove",
                 "The tool does not fit into the feature");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/turning/shaft", test_shaft);
  g_test_add_func ("/turning/fillet-is-one-arc", test_fillet_is_one_arc);
  g_test_add_func ("/turning/roughing-passes", test_roughing_passes);
  g_test_add_func ("/turning/draft-layout", test_draft_layout);
  g_test_add_func ("/turning/allowance", test_allowance);
  g_test_add_func ("/turning/trailing-edge", test_trailing_edge);
  g_test_add_func ("/turning/bore", test_bore);
  g_test_add_func ("/turning/nothing-left", test_nothing_left);
  g_test_add_func ("/turning/given-stock", test_given_stock);
  g_test_add_func ("/turning/refusals", test_refusals);
  return g_test_run ();
}
