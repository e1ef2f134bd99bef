/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-text.h"
#include "program/gcode/sg-test-gcode.h"
#include "program/sg-program.h"

#define MILL "G21 G17 G90\nG0 X0 Y0 Z0\nF100\n"

static SgMove
get_last_move (const char *text)
{
  g_autoptr (SgPlan) plan = sg_test_read_program (text);

  return sg_test_get_move (plan, -1);
}

static double
get_feed_length (const char *text)
{
  g_autoptr (SgPlan) plan = sg_test_read_program (text);

  g_assert_false (sg_plan_is_partial (plan));
  return sg_plan_measure (plan).feed;
}

static void
test_units_and_modes (void)
{
  SgMove move = get_last_move ("G20 G90\nG0 X1 Y2 Z1\nG91 G1 X.5 Z-1. F10\nM30\n");

  sg_assert_point (move.end, 38.1, 50.8, 0);
  g_assert_cmpfloat_with_epsilon (move.technology.feed, 254, 1e-9);
  g_assert_cmpuint (move.line, ==, 3);

  sg_assert_point (get_last_move ("G70\nG1 X1 Y1 F10\nM2\nE\n").end, 25.4, 25.4, 0);
  g_assert_cmpfloat_with_epsilon (get_last_move (MILL "G93 G1 X30 Y40 F2\n").technology.feed, 100,
                                  1e-9);
}

static void
test_corners (void)
{
  static const char lathe[] = "G21 G18 G99\nT0101\nG97 S900 M3\nG0 X0 Z0\nF.1\n";
  static const char *const contours[] = { "G1 X20. C-1.\nW-20. R2.\nU16.\n",
                                          "G1 X20. K-1.\nZ-20. ,R2.\nX36.\n" };
  g_autoptr (SgPlan) plan = sg_test_read_program (MILL "G1 X50 ,R5\nY50\n");
  SgMove arc = sg_test_get_move (plan, -2);

  sg_assert_point (arc.center, 45, 5, 0);
  sg_assert_point (sg_move_get_point (&arc, 0.5), 45 + 5 / G_SQRT2, 5 - 5 / G_SQRT2, 0);
  sg_assert_point (sg_test_get_move (plan, -1).start, 50, 5, 0);

  /* A turn of 60° takes 5 tan 30° from each side. */
  g_assert_cmpfloat_with_epsilon (get_feed_length (MILL "G1 X50 ,R5\nG91 X10 Y17.320508\n"),
                                  70 - 10 / sqrt (3) + 5 * G_PI / 3, 1e-4);

  for (guint i = 0; i < G_N_ELEMENTS (contours); i++)
    {
      g_autofree char *text = g_strconcat (lathe, contours[i], NULL);

      g_assert_cmpfloat_with_epsilon (get_feed_length (text), 9 + G_SQRT2 + 17 + G_PI + 6, 1e-4);
    }
}

static void
test_corners_left_sharp (void)
{
  static const char *const texts[] = {
    MILL "G1 X10 ,R5\nY2\n",
    MILL "G1 X10 ,C1\nG0 Y9\nG1 Y11\n",
    MILL "G1 X2\nY10 ,C1\n",
    "G21 G18 G99\nT0101\nG0 X0 Z0 C0\nG1 Z-10. C2. F.1\nX4.\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (SgPlan) plan = sg_test_read_program (texts[i]);

      g_assert_true (sg_plan_is_partial (plan));
      g_assert_cmpfloat_with_epsilon (sg_plan_measure (plan).feed, 12, 1e-6);
    }
}

static void
test_spelling (void)
{
  static const char *const spellings[] = {
    "n10g21g1x6.2y-.5f100",
    "G21 G01 X 6.2 Y- 0.5 F100.;",
    "G21 G1 X6,2 Y-0,5 F100",
    "/G21 (a (b) c) G1 X+6.2 Y-.5 F100 (open",
    "G710 G1 X=6.2 Y=-0.5 F100 ; Siemens",
  };

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    sg_assert_point (get_last_move (spellings[i]).end, 6.2, -0.5, 0);

  g_assert_cmpuint (get_last_move ("G21\rG1 X1 Y1 F9\r\n\nX2\r").line, ==, 4);
}

static void
test_encodings (void)
{
  for (SgEncoding encoding = SG_ENCODING_UTF8; encoding <= SG_ENCODING_WINDOWS_1252; encoding++)
    {
      g_autoptr (GBytes) bytes =
          sg_text_encode ("G21\r\n(Fräsen Ø10)\r\nT1 M6\r\nG1 X3 Y4 F9\r\nM30\r\n", encoding);
      g_autoptr (SgPlan) plan = sg_program_read (bytes, "test.nc", NULL, NULL, NULL);

      g_assert_cmpstr (((SgWorkingstep *) plan->steps->pdata[0])->name, ==, "Fräsen Ø10");
      g_assert_cmpfloat_with_epsilon (sg_plan_measure (plan).feed, 5, 1e-9);
    }
}

static void
test_arcs (void)
{
  SgMove move;

  /* Seen from +Y, with Z to the right and X up, this one goes over the top. */
  move = get_last_move (MILL "G18 G2 X0 Z10 K5\n");
  sg_assert_point (sg_move_get_point (&move, 0.5), 5, 0, 5);
  move = get_last_move (MILL "G19 G3 Y10 J5\n");
  sg_assert_point (sg_move_get_point (&move, 0.5), 0, 5, -5);

  g_assert_cmpfloat_with_epsilon (get_feed_length (MILL "G2 X10 Y10 R10\n"), 5 * G_PI, 1e-9);
  g_assert_cmpfloat_with_epsilon (get_feed_length (MILL "G2 X10 Y10 R-10\n"), 15 * G_PI, 1e-9);
  g_assert_cmpfloat_with_epsilon (get_feed_length (MILL "G2 I3 J4\n"), 10 * G_PI, 1e-9);
  g_assert_cmpfloat_with_epsilon (get_feed_length (MILL "G3 I3 J4\n"), 10 * G_PI, 1e-9);
  g_assert_cmpfloat_with_epsilon (get_feed_length (MILL "G3 Z-6 I5 P2\n"), hypot (20 * G_PI, 6),
                                  1e-9);

  /* Hurco's centres are positions. */
  sg_assert_point (get_last_move (MILL "G0 X30 Y20\nG3 X20 Y30 I20 J20\n").center, 20, 20, 0);
}

static void
test_rapids_and_home (void)
{
  g_autoptr (SgPlan) plan = sg_test_read_program (
      "G21 F1\nG0 X10 Y10\nZ20\nG81 Z-1 R1\nG80\nG0 Z2\nG28 G91 Z0.\nG90 G53 G1 X-300\nM30\n");
  SgMove first = sg_test_get_move (plan, 0), last = sg_test_get_move (plan, -1);

  g_assert_true (first.is_rapid);
  sg_assert_point (first.start, 0, 0, 20);
  g_assert_true (last.is_rapid);
  sg_assert_point (last.end, 10, 10, 20);
  g_assert_cmpfloat_with_epsilon (sg_plan_measure (plan).feed, 2, 1e-9);
}

static void
test_work_offsets (void)
{
  g_autoptr (SgPlan) plan = sg_test_read_program (MILL "G1 X1\nG55 X2\nM30\n");

  sg_assert_point (
      get_last_move ("G21\nG10 L2 P1 X-300 Y-200\nG10 L2 P2 X-100 Y-200\nG54 G0 X1 Y1\nG55 X1 Y1\n")
          .end,
      201, 1, 0);
  sg_assert_point (get_last_move (MILL "G1 X10\nG92 X0\nG1 X5\n").end, 15, 0, 0);
  sg_assert_point (get_last_move (MILL "G52 X7 Y3\nG1 X1 Y1\n").end, 8, 4, 0);

  g_assert_cmpuint (plan->warnings->len, ==, 1);
  g_assert_cmpuint (((SgPlanWarning *) plan->warnings->pdata[0])->line, ==, 5);
}

static void
test_lathe (void)
{
  g_autoptr (SgPlan) plan = sg_test_read_program (
      "G20 G99\nT0303\nG50 S2500\nG96 S500 M4\nG0 X2. Z.1\nG1 U-1. W-.6 F.01 M8\nM30\n");
  SgMove move = sg_test_get_move (plan, -1);

  g_assert_cmpint (plan->machine, ==, SG_MACHINE_LATHE);
  g_assert_cmpint (((SgWorkingstep *) plan->steps->pdata[0])->tool->number, ==, 3);
  sg_assert_point (move.start, 25.4, 0, 2.54);
  sg_assert_point (move.end, 12.7, 0, -12.7);
  g_assert_cmpint (move.technology.feed_mode, ==, SG_FEED_PER_REVOLUTION);
  g_assert_cmpfloat_with_epsilon (move.technology.feed, 0.254, 1e-9);
  g_assert_cmpfloat_with_epsilon (move.technology.spindle_speed, 152.4, 1e-9);
  g_assert_cmpfloat (move.technology.spindle_limit, ==, 2500);
  g_assert_cmpint (move.technology.spindle_direction, ==, SG_SPINDLE_COUNTER_CLOCKWISE);
  g_assert_true (move.technology.coolant);

  move = get_last_move ("G21 G18 G8 G90 G95\nG96 D1800 S120 M3\nG1 X10 Z-5 F0.1\n");
  sg_assert_point (move.end, 10, 0, -5);
  g_assert_cmpfloat (move.technology.spindle_limit, ==, 1800);
}

static void
test_dwell (void)
{
  g_assert_cmpfloat (get_last_move (MILL "G4 P2000\n").dwell, ==, 2);
  g_assert_cmpfloat (get_last_move (MILL "G4 P1.5\n").dwell, ==, 1.5);
  g_assert_cmpfloat (get_last_move (MILL "G4 X3.\n").dwell, ==, 3);
  g_assert_cmpfloat (get_last_move (MILL "G64 P0.01\nG4 P30\n").dwell, ==, 30);
}

static void
test_subprograms (void)
{
  g_assert_cmpfloat (
      get_feed_length (MILL "M98 P10 L3\nM30\nO10\nG91 G1 X2\nM98 P11\nM99\nO11\nY1\nM99\n"), ==,
      9);
  g_assert_cmpfloat (get_feed_length (MILL "M98 P40010\nM30\nO0010\nG91 G1 X2\nM99\n"), ==, 8);
  g_assert_cmpfloat (get_feed_length (MILL "M97 P500 L2\nM30\nN500 G91 G1 Y2\nM99\n"), ==, 4);
  g_assert_cmpfloat (
      get_feed_length (MILL "#1=100\nG65 P9 A3. X4.\nG1 X#1\nM30\nO9\nG1 X[#1*#24]\nM99\n"), ==,
      100);
}

static void
test_variables (void)
{
  sg_assert_point (
      get_last_move (MILL "#1=2\n#100=#1+3*4\n#[100+1]=-#100\nG1 X#100 Y[#101/2] Z-#1\n").end, 14,
      -7, -2);
  g_assert_cmpfloat (get_feed_length (MILL "#1=0\nWHILE [#1 LT 5] DO1\nG91 G1 X1\n#1=#1+1\nEND1\n"),
                     ==, 5);
  g_assert_cmpfloat (
      get_feed_length (MILL
                       "#1=3\nN5 G91 G1 X2\n#1=#1-1\nIF [#1 GT 0] GOTO 5\nGOTO 9\nX50\nN9 M30\n"),
      ==, 6);
  g_assert_cmpfloat (
      get_feed_length (MILL "#1=1\nIF [#1 EQ 2] THEN #1=50\nIF [#1 EQ 1] THEN #1=7\nG1 X#1\n"), ==,
      7);
}

static void
test_ignored_codes (void)
{
  g_autoptr (SgPlan) plan = sg_test_read_program (MILL "G187 P3\nM31\nG1 X1 A0.\nM31\nM30\n");
  const SgIgnoredCode *second = plan->ignored_codes->pdata[1];

  g_assert_false (sg_plan_is_partial (plan));
  g_assert_cmpuint (plan->warnings->len, ==, 0);
  g_assert_cmpuint (plan->ignored_codes->len, ==, 2);
  g_assert_cmpstr (second->code, ==, "M31");
  g_assert_cmpuint (second->first_line, ==, 5);
  g_assert_cmpuint (second->count, ==, 2);
}

static void
test_unsupported_motion (void)
{
  static const char *const blocks[] = { "G68 X0 Y0 R30.",    "G51 P2.",  "G1 X5 A90.",
                                        "M98 P77",           "G1 X#510", "G1 X5 ,A30.",
                                        "CYCLE81(5,0,1,-3)", "G777 X9",  "o<far> call" };

  for (guint i = 0; i < G_N_ELEMENTS (blocks); i++)
    {
      g_autofree char *text = g_strconcat (MILL, blocks[i], "\nG1 Y1\nM30\n", NULL);
      g_autoptr (SgPlan) plan = sg_test_read_program (text);

      g_assert_true (sg_plan_is_partial (plan));
      sg_test_assert_contains (((SgWorkingstep *) plan->steps->pdata[0])->problem, "Line 4");
      g_assert_cmpuint (((SgPlanWarning *) plan->warnings->pdata[0])->line, ==, 4);
    }
}

static void
test_assumptions (void)
{
  static const char text[] = "G0 X1.2345 Y.5625\nG1 X2.3125 F30.\nM30\n";
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (SgReadOptions) options = sg_read_options_new ();
  g_autoptr (SgPlan) inch = sg_test_read_program (text),
                     metric = sg_test_read_program ("G0 X10 Y5\nG1 X120.5 F800\nM30\n");
  g_autoptr (SgPlan) overridden = NULL;

  g_assert_cmpstr (sg_plan_find_assumption (inch, "length-unit")->value, ==, "inch");
  g_assert_cmpstr (sg_plan_find_assumption (metric, "length-unit")->value, ==, "mm");

  sg_read_options_override (options, "length-unit", "mm");
  overridden = sg_program_read (bytes, "test.nc", options, NULL, NULL);
  g_assert_cmpfloat_with_epsilon (sg_plan_measure (inch).feed,
                                  25.4 * sg_plan_measure (overridden).feed, 1e-9);
}

static void
test_steps_and_tools (void)
{
  g_autofree char *path = sg_test_fixture_path ("gcode/bracket.nc");
  g_autoptr (SgPlan) plan = sg_program_open (path, NULL, NULL, NULL);
  const SgWorkingstep *outline = plan->steps->pdata[0], *holes = plan->steps->pdata[1];

  g_assert_cmpstr (plan->name, ==, "O0420 BRACKET");
  g_assert_cmpuint (plan->steps->len, ==, 2);
  g_assert_cmpstr (outline->name, ==, "OUTLINE");
  g_assert_cmpfloat_with_epsilon (outline->tool->diameter, 9.525, 1e-9);
  g_assert_true (outline->tool->is_assumed);
  g_assert_cmpstr (holes->name, ==, "HOLES");
  g_assert_cmpuint (holes->line, ==, 32);
  g_assert_cmpint (holes->tool->kind, ==, SG_TOOL_DRILL);
  g_assert_cmpfloat (holes->tool->diameter, ==, 5);
}

static void
test_faults (void)
{
  g_autoptr (SgPlan) unfed = sg_test_read_program ("G21\nG1 X5 Y5\nM30\n");

  sg_test_assert_contains (((SgWorkingstep *) unfed->steps->pdata[0])->problem, "Line 2");
  sg_test_assert_unreadable (MILL "G1 X\n", "test.nc, line 4: The letter X");
  sg_test_assert_unreadable (MILL "G1 X1 X2\n", "line 4");
  sg_test_assert_unreadable (MILL "G2 X50 R5\n", "line 4: The radius");
  sg_test_assert_unreadable (MILL "G2 X50 I5\n", "line 4: The start and the end");
  sg_test_assert_unreadable (MILL "G2 X50\n", "line 4: This arc has neither");
  sg_test_assert_unreadable (MILL "G1 X[1/0]\n", "line 4");
  sg_test_assert_unreadable (MILL "GOTO 8\n", "no block N8");
  sg_test_assert_unreadable (MILL "G1 X99999999\n", "10 km");
  sg_test_assert_unreadable ("G21\nM30\n", "never moves");
  sg_test_assert_unreadable ("Dear Sir,\nthe M6 bolts are late.\n", "neither");
}

static void
test_limits (void)
{
  g_autofree char *brackets = g_strnfill (1000, '['), *padding = g_strnfill (60000, ' ');
  g_autofree char *nested = g_strconcat (MILL "G1 X", brackets, "\n", NULL);
  g_autofree char *endless = g_strconcat (MILL "N1 GOTO 1 ;", padding, "\n", NULL);
  g_autofree char *moving = g_strconcat (MILL "G91 G1 F100\nWHILE [#1 LT 200] DO1\nX1. ;", padding,
                                         "\n#1=#1+1\nEND1\nM30\n", NULL);
  g_autofree char *standing =
      g_strconcat (MILL "WHILE [#1 LT 200] DO1\nF100 ;", padding, "\n#1=#1+1\nEND1\nM30\n", NULL);
  g_autoptr (GBytes) bytes = g_bytes_new_static (moving, strlen (moving));
  g_autoptr (SgPlan) plan = sg_program_read (bytes, "a.nc", NULL, NULL, NULL);

  /* Both run 12 MB of text. */
  g_assert_cmpfloat_with_epsilon (sg_plan_measure (plan).feed, 200, 1e-9);
  sg_test_assert_unreadable (standing, "for ever");

  sg_test_assert_unreadable (nested, "nested");
  sg_test_assert_unreadable (endless, "for ever");
  sg_test_assert_unreadable (MILL "M98 P1\nM30\nO1\nM98 P1\nM99\n", "calling itself");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/gcode/units-and-modes", test_units_and_modes);
  g_test_add_func ("/gcode/spelling", test_spelling);
  g_test_add_func ("/gcode/corners", test_corners);
  g_test_add_func ("/gcode/corners-left-sharp", test_corners_left_sharp);
  g_test_add_func ("/gcode/encodings", test_encodings);
  g_test_add_func ("/gcode/arcs", test_arcs);
  g_test_add_func ("/gcode/rapids-and-home", test_rapids_and_home);
  g_test_add_func ("/gcode/work-offsets", test_work_offsets);
  g_test_add_func ("/gcode/lathe", test_lathe);
  g_test_add_func ("/gcode/dwell", test_dwell);
  g_test_add_func ("/gcode/subprograms", test_subprograms);
  g_test_add_func ("/gcode/variables", test_variables);
  g_test_add_func ("/gcode/ignored-codes", test_ignored_codes);
  g_test_add_func ("/gcode/unsupported-motion", test_unsupported_motion);
  g_test_add_func ("/gcode/assumptions", test_assumptions);
  g_test_add_func ("/gcode/steps-and-tools", test_steps_and_tools);
  g_test_add_func ("/gcode/faults", test_faults);
  g_test_add_func ("/gcode/limits", test_limits);

  return g_test_run ();
}
