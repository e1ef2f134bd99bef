/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-post.h"
#include "program/gcode/sg-test-gcode.h"
#include "toolpath/sg-toolpath.h"

/* Fanuc's three decimals, in three axes. */
#define TOLERANCE_MM 0.001

static char *
post (const SgPlan *plan, SgControl control)
{
  g_autoptr (GError) error = NULL;
  char *text = sg_gcode_post (plan, control, FALSE, NULL, &error);

  g_assert_no_error (error);
  return text;
}

static void
assert_same_technology (const SgTechnology *a, const SgTechnology *b)
{
  g_assert_cmpint (a->feed_mode, ==, b->feed_mode);
  g_assert_cmpfloat_with_epsilon (a->feed, b->feed, 1e-4);
  g_assert_cmpint (a->spindle_direction, ==, b->spindle_direction);
  g_assert_cmpint (a->spindle_mode, ==, b->spindle_mode);
  g_assert_cmpfloat_with_epsilon (a->spindle_speed, b->spindle_speed, 0.51);
  g_assert_cmpint (a->cutter_side, ==, b->cutter_side);
  g_assert_cmpint (a->coolant, ==, b->coolant);
  g_assert_cmpint (a->is_synchronized, ==, b->is_synchronized);
}

/* An arc may come back in pieces. */
static void
assert_round_trip (const SgPlan *plan, SgControl control)
{
  g_autofree char *text = post (plan, control);
  g_autoptr (SgPlan) again = sg_test_read_program (text);
  g_autoptr (GArray) cuts = sg_test_list_moves (plan, TRUE),
                     found = sg_test_list_moves (again, TRUE);
  guint next = 0;

  g_assert_false (sg_plan_is_partial (again));
  g_assert_cmpint (again->machine, ==, plan->machine);

  for (guint i = 0; i < cuts->len; i++)
    {
      const SgMove *cut = &g_array_index (cuts, SgMove, i), *piece;
      double length = 0;

      if (sg_move_get_length (cut) < TOLERANCE_MM)
        continue;

      do
        {
          g_assert_cmpuint (next, <, found->len);
          piece = &g_array_index (found, SgMove, next++);
          length += sg_move_get_length (piece);
        }
      while (cut->kind == SG_MOVE_ARC && sg_vector_distance (piece->end, cut->end) > TOLERANCE_MM);

      g_assert_cmpfloat (sg_vector_distance (piece->end, cut->end), <, TOLERANCE_MM);
      g_assert_cmpfloat_with_epsilon (length, sg_move_get_length (cut), 10 * TOLERANCE_MM);
      assert_same_technology (&piece->technology, &cut->technology);
    }

  g_assert_cmpuint (next, ==, found->len);
}

static void
test_round_trip (void)
{
  g_autofree char *mill = sg_test_fixture_path ("gcode/bracket.nc"),
                  *lathe = sg_test_fixture_path ("gcode/pin.nc");
  const char *const paths[] = { mill, lathe, SG_SAMPLE_SHAFT, SG_SAMPLE_PLATE };

  for (guint i = 0; i < G_N_ELEMENTS (paths); i++)
    for (SgControl control = SG_CONTROL_FANUC; control <= SG_CONTROL_SIEMENS; control++)
      {
        g_autoptr (SgPlan) plan = sg_toolpath_open (paths[i], NULL, NULL, NULL);

        assert_round_trip (plan, control);
      }
}

static void
test_dialects (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_program ("G21 G99\nT0202\nG50 S2000\nG96 S150 M3\nG0 X40. Z2.\nG1 Z-10. F0.2\n"
                            "G2 X50. Z-15. R5.\nG4 P500\nG97 S400\nG32 Z-30. F1.5\nM30\n");
  static const char *const expected[][5] = {
    { "%\nO0001\n", "T0202\nG0 Z2.\nG0 X40.\nG50 S2000\nG96 S150 M3\nG99\nG1 Z-10. F0.2\n",
      "G4 X0.5\n", "G32 Z-30. F1.5\n", "G28 U0.\n" },
    { "G18 G7", "T2 M6\nG43\n", "G96 D2000 S150 M3\nG95\n", "G4 P0.5\n", "G33 Z-30. K1.5\n" },
    { "DIAMON\n", "T2 D1\n", "G96 S150 LIMS=2000 M3\n", "G4 F0.5\n", "G33 Z-30. K1.5\n" },
  };

  for (SgControl control = SG_CONTROL_FANUC; control <= SG_CONTROL_SIEMENS; control++)
    {
      g_autofree char *text = post (plan, control);

      sg_test_assert_contains (text, "G2 X50. Z-15. I5. K0.\n");
      for (guint i = 0; i < G_N_ELEMENTS (expected[0]); i++)
        sg_test_assert_contains (text, expected[control][i]);
    }
}

static void
test_tapping (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_program ("G21\nT1 M6\nS500 M3\nG0 X1 Y1 Z5\nG84 Z-10 R2 F625\nG80\nM30\n");
  g_autofree char *fanuc = post (plan, SG_CONTROL_FANUC),
                  *linuxcnc = post (plan, SG_CONTROL_LINUXCNC);
  g_autofree char *siemens = post (plan, SG_CONTROL_SIEMENS);

  sg_test_assert_contains (fanuc, "M29 S500\nG84 Z-10. R2. F625.\nG80\n");
  sg_test_assert_contains (linuxcnc, "G33.1 Z-10. K1.25\n");
  sg_test_assert_contains (siemens, "G331 S500 Z-10. K1.25\nG332 Z2. K1.25\n");
}

static void
test_names_stay_comments (void)
{
  g_autoptr (SgPlan) plan = sg_test_read_program ("G21\nT1 M6\nS500 M3\nG1 X1 Y1 F50\nM30\n");

  sg_plan_set_name (plan, "Größe) G1 Z-99 (%\nM30; :1");
  for (SgControl control = SG_CONTROL_FANUC; control <= SG_CONTROL_SIEMENS; control++)
    {
      g_autofree char *text = post (plan, control);

      g_assert_true (g_str_is_ascii (text));
      assert_round_trip (plan, control);
    }
}

static void
test_command (void)
{
  g_autofree char *path = sg_test_scratch_file (
      "turned.nc", "G21\nT1 M6\nS9 M3\nG1 X1 Y1 F50\nT2 M6\nG68 R9.\nX5\nM30\n");
  g_autofree char *output = sg_test_scratch_path ("out.nc"), *text = NULL;
  g_autoptr (SgTestRun) misused =
      sg_test_run_cli ("post", path, "--control", "abacus", "-o", output, NULL);
  g_autoptr (SgTestRun) onto_itself =
      sg_test_run_cli ("post", path, "--control", "fanuc", "--partial", "-o", path, NULL);
  g_autoptr (SgTestRun) refused =
      sg_test_run_cli ("post", path, "--control", "fanuc", "-o", output, NULL);
  g_autoptr (SgTestRun) partial = NULL;

  g_assert_cmpint (misused->status, ==, 2);
  g_assert_cmpint (onto_itself->status, ==, 1);
  g_assert_cmpint (refused->status, ==, 1);
  sg_test_assert_contains (refused->err, "G68");
  g_assert_false (g_file_test (output, G_FILE_TEST_EXISTS));

  partial = sg_test_run_cli ("post", path, "--control", "fanuc", "--partial", "-o", output, NULL);
  g_assert_cmpint (partial->status, ==, 0);
  g_assert_true (g_file_get_contents (output, &text, NULL, NULL));
  sg_test_assert_contains (text, "\nM0\n");
  g_assert_null (strstr (text, "X5"));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/gcode/post/round-trip", test_round_trip);
  g_test_add_func ("/gcode/post/dialects", test_dialects);
  g_test_add_func ("/gcode/post/tapping", test_tapping);
  g_test_add_func ("/gcode/post/names-stay-comments", test_names_stay_comments);
  g_test_add_func ("/gcode/post/command", test_command);

  return g_test_run ();
}
