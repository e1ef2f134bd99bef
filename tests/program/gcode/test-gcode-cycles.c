/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-test-gcode.h"

#define MILL  "G21 G17 G90 S500 M3\nG0 X0 Y0 Z10\nF100\n"
#define LATHE "G21 G99\nT0101\nG97 S500 M3\nG0 X40. Z2.\n"

/* Each move as "R" for a rapid or "F" for a feed, with the X (a lathe's as a diameter) and Z that
 * it ends at. */
static void
assert_moves (const char *text, const char *expected)
{
  g_autoptr (SgPlan) plan = sg_test_read_program (text);
  g_autoptr (GArray) moves = sg_test_list_moves (plan, FALSE);
  g_autoptr (GString) found = g_string_new (NULL);

  for (guint i = 0; i < moves->len; i++)
    {
      const SgMove *move = &g_array_index (moves, SgMove, i);
      const char *kind = move->kind == SG_MOVE_DWELL        ? "D"
                         : move->is_rapid                   ? "R"
                         : move->technology.is_synchronized ? "T"
                                                            : "F";

      g_string_append_printf (
          found, "%s%s%g,%g", i > 0 ? " " : "", kind,
          round (move->end.x * (plan->machine == SG_MACHINE_LATHE ? 2000 : 1000)) / 1000 + 0.0,
          round (move->end.z * 1000) / 1000 + 0.0);
    }

  g_assert_false (sg_plan_is_partial (plan));
  g_assert_cmpstr (found->str, ==, expected);
}

static void
test_drilling (void)
{
  assert_moves (MILL "G98 G81 X5 Z-3 R1\nG99 X9\nG80\nX0\n",
                "R5,10 R5,1 F5,-3 R5,10 R9,10 R9,1 F9,-3 R9,1 R0,1");
  assert_moves (MILL "G99 G82 Z-3 R1 P500\n", "R0,1 F0,-3 D0,-3 R0,1");
  assert_moves (MILL "G99 G83 Z-4 R1 Q3\n", "R0,1 F0,-2 R0,1 R0,-1.746 F0,-4 R0,1");
  assert_moves (MILL "G99 G73 Z-8 R0 I4. J1. K2.\n",
                "R0,0 F0,-4 R0,-3.746 F0,-7 R0,-6.746 F0,-8 R0,0");
  assert_moves (MILL "G98 G84 Z-5 R2\n", "R0,2 T0,-5 T0,2 R0,10");
  assert_moves (MILL "G91 G99 G81 X4 Z-3 R-9 K2\n", "R4,10 R4,1 F4,-2 R4,1 R8,1 F8,-2 R8,1");
  assert_moves (MILL "G99 G81 Z-3 R1 L0\nX2\n", "R2,10 R2,1 F2,-3 R2,1");
  assert_moves (LATHE "G0 X0.\nG83 Z-5. Q4000 F0.1\n", "R0,2 F0,-2 R0,2 R0,-1.746 F0,-5 R0,2");
  sg_test_assert_unreadable (MILL "G81 X1 R1\n", "line 4: This drilling cycle has no depth");
}

static void
test_box_cycles (void)
{
  assert_moves (LATHE "G90 X36. Z-10. F0.2\nX32.\n",
                "R36,2 F36,-10 F40,-10 R40,2 R32,2 F32,-10 F40,-10 R40,2");
  assert_moves (LATHE "G90 X36. Z-10. R-1. F0.2\n", "R34,2 F36,-10 F40,-10 R40,2");
  assert_moves (LATHE "G94 X0. Z0. F0.2\n", "R40,0 F0,0 F0,2 R40,2");
  assert_moves (LATHE "G92 X35. Z-10. F1.5\n", "R35,2 T35,-10 R40,-10 R40,2");
}

/* A cone from Ø20 to Ø40 over 10 mm, so that each layer ends at a Z that is plain to see. */
#define CONE "N1 G0 X20.\nG1 Z0. F0.1\nN2 X40. Z-10.\n"

static void
test_roughing (void)
{
  const char *layers =
      "R32,2 F32,-6 F34,-5 R34,2 R24,2 F24,-2 F26,-1 R26,2 R20,2 F20,0 F40,-10 R40,2";

  assert_moves (LATHE "G71 U4. R1.\nG71 P1 Q2 F0.3\n" CONE "M30\n", layers);
  assert_moves (LATHE "G71 U1. R1.\nG71 P1 Q2 D4000 F0.3\n" CONE "M30\n", layers);
  assert_moves (
      LATHE "G71 U6. R1.\nG71 P1 Q2 U2. W0.5 F0.3\n" CONE "G70 P1 Q2\nM30\n",
      "R28,2 F28,-2.5 F30,-1.5 R30,2 R22,2.5 F22,0.5 F42,-9.5 R40,2 R20,2 F20,0 F40,-10 R40,2");
  assert_moves (LATHE "G72 W5. R1.\nG72 P1 Q2 F0.3\nN1 G0 Z-6.\nG1 X20.\nN2 Z2.\nM30\n",
                "R40,-3 F20,-3 F22,-2 R40,-2 R40,-6 F20,-6 F20,2 R40,2");
  assert_moves (LATHE "G73 U2. W0. R2\nG73 P1 Q2 F0.3\n" CONE "M30\n",
                "R24,2 F24,0 F44,-10 R40,2 R20,2 F20,0 F40,-10 R40,2");
  sg_test_assert_unreadable (LATHE "G71 P1 Q9 D1. F0.3\n" CONE, "line 5: There is no block N9");
}

static void
test_boring_and_pockets (void)
{
  assert_moves (LATHE "G0 X10.\nG71 U3. R1.\nG71 P1 Q2 F0.2\nN1 G0 X20.\nG1 Z-8.\nN2 X10.\nM30\n",
                "R10,2 R16,2 F16,-8 F14,-7 R14,2 R20,2 F20,-8 F10,-8 R10,2");
  assert_moves (
      LATHE
      "G71 U3. R0.\nG71 P1 Q2 F0.2\nN1 G0 X38. Z2.\nG1 Z-2.\nX30. Z-6.\nX38. Z-10.\nN2 X40.\nM30\n",
      "R40,-4 F34,-4 F34,-8 R40,-8 R40,2 R38,2 F38,-2 F30,-6 F38,-10 F40,-10 R40,2");
}

static void
test_roughing_feeds (void)
{
  g_autoptr (SgPlan) plan =
      sg_test_read_program (LATHE "G71 P1 Q2 D4. F0.3\n" CONE "G70 P1 Q2\nM30\n");
  g_autoptr (GArray) cuts = sg_test_list_moves (plan, TRUE);

  for (guint i = 0; i < cuts->len; i++)
    {
      const SgMove *cut = &g_array_index (cuts, SgMove, i);
      gboolean is_finishing = i >= cuts->len - 2;

      g_assert_cmpfloat (cut->technology.feed, ==, is_finishing ? 0.1 : 0.3);
      g_assert_cmpuint (cut->line, ==, is_finishing ? 9 - (cuts->len - i) : 5);
    }
}

static void
test_grooving_and_threading (void)
{
  assert_moves (LATHE "G75 R0.5\nG75 X34. W-2. P2000 Q2000 F0.05\n",
                "F36,2 R37,2 F34,2 R40,2 R40,0 F36,0 R37,0 F34,0 R40,0 R40,2");
  assert_moves (LATHE "G74 R1.\nG74 Z-4. Q4000 F0.1\n", "F40,-2 R40,-1 F40,-4 R40,2");
  assert_moves (
      LATHE "G76 X34. Z-9. K1. D0.6 F1.5\n",
      "R34.8,2 T34.8,-9 R40,-9 R40,2 R34.303,2 T34.303,-9 R40,-9 R40,2 R34,2 T34,-9 R40,-9 R40,2");
  assert_moves (
      LATHE "G76 P010060 Q500 R0.1\nG76 X34. Z-9. P1000 Q600 F1.5\n",
      "R34.8,2 T34.8,-9 R40,-9 R40,2 R34.2,2 T34.2,-9 R40,-9 R40,2 R34,2 T34,-9 R40,-9 R40,2");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/gcode/cycles/drilling", test_drilling);
  g_test_add_func ("/gcode/cycles/box", test_box_cycles);
  g_test_add_func ("/gcode/cycles/roughing", test_roughing);
  g_test_add_func ("/gcode/cycles/boring-and-pockets", test_boring_and_pockets);
  g_test_add_func ("/gcode/cycles/roughing-feeds", test_roughing_feeds);
  g_test_add_func ("/gcode/cycles/grooving-and-threading", test_grooving_and_threading);

  return g_test_run ();
}
