/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-file.h"
#include "compensation/sg-gcode-rewriter.h"
#include "compensation/sg-test-machine.h"

#define MILL "G21 G90\nG0 X0. Y0. Z5.\nG1 Z0. F100.\n"

/* X gains a hundredth of Y, so that the expected text can be worked out by eye. */
static const SgAffine shear = { { { 1, 0, 0 }, { 0.01, 1, 0 }, { 0, 0, 1 } }, { 0, 0, 0 } };
static const SgAffine shift = { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } }, { 0.5, 0, 0 } };

static char *
try_rewrite (const char *text,
             const SgAffine *map,
             double chord,
             const char *const *notes,
             GPtrArray *warnings,
             GError **error)
{
  g_autoptr (SgReadOptions) read_options = sg_read_options_new ();
  g_autoptr (SgPlan) plan = sg_plan_new ("test.nc", SG_PROGRAM_GCODE);
  g_autoptr (GPtrArray) ignored = g_ptr_array_new_with_free_func (g_free);
  SgGcodeDialect dialect = sg_gcode_dialect_infer (text, strlen (text), read_options, plan);
  SgRewriteOptions options = { *map, chord, "NOTE", notes };
  SgRewriteChanges changes;

  return sg_gcode_rewrite (text, "test.nc", &dialect, &options, &changes,
                           warnings != NULL ? warnings : ignored, error);
}

static void
assert_rewritten (const SgAffine *map, const char *text, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *found = try_rewrite (text, map, 1, NULL, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpstr (found, ==, expected);
}

static void
assert_refused (const SgAffine *map, const char *text, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (try_rewrite (text, map, 0.001, NULL, NULL, &error));
  sg_test_assert_contains (error->message, words);
}

static void
test_only_what_must_change (void)
{
  assert_rewritten (
      &shear, MILL "N10 G1 X10.000 (a)\r\nN20 Y20.0 F50. (b)\rn30x5.y10.;c\nN40Y0.M8\nZ5.\nM30",
      MILL "N10 G1 X10.000 (a)\r\nN20 X10.2 Y20.0 F50. (b)\rn30x5.1y10.;c\nN40X5.Y0.M8\nZ5.\nM30");
  assert_rewritten (&shear, MILL "Y10.\nG91 G28 Z0.\nG90 G53 X-100. Y-50.\nG4 X2.\n",
                    MILL "X0.1 Y10.\nG91 G28 Z0.\nG90 G53 X-100. Y-50.\nG4 X2.\n");
  assert_rewritten (&shear, "G20 G0 X1. Y.333\n", "G20 G0 X1.00333 Y.333\n");
  assert_rewritten (&shear, MILL "G52 Y100.\nX0. Y0.\n", MILL "G52 Y100.\nX1. Y0.\n");
}

static void
test_identity (void)
{
  g_autofree char *path = sg_test_fixture_path ("gcode/bracket.nc"),
                  *text = sg_file_load_text (path, NULL, NULL);

  assert_rewritten (&SG_AFFINE_IDENTITY, text, text);
}

static void
test_header (void)
{
  const char *const notes[] = { "a) G0 Z-9 (b", NULL };
  g_autofree char *fanuc =
      try_rewrite ("%\r\nO12 (A)\r\nG21 G0 X1. Y0.\r\n%", &shear, 1, notes, NULL, NULL);
  g_autofree char *siemens =
      try_rewrite ("; part\nG710 G0 X1. Y0.\n", &shear, 1, notes, NULL, NULL);

  g_assert_cmpstr (fanuc, ==, "%\r\nO12 (A)\r\n(NOTE A  G0 Z-9  B)\r\nG21 G0 X1. Y0.\r\n%");
  g_assert_cmpstr (siemens, ==, "; NOTE A  G0 Z-9  B\n; part\nG710 G0 X1. Y0.\n");
}

static void
test_arcs (void)
{
  assert_rewritten (&shear, MILL "N5 G3 X0. Y4. I0. J2. F9. (c)\r\nX0. Y4.002 R5.\r\n",
                    MILL "N5 G1 X2.02 Y2. F9. (c)\r\nX0.04 Y4.\r\nG1 Y4.002\r\n");
  assert_rewritten (&shift, MILL "G2 X10. R8.\nI-2.\n",
                    "G21 G90\nG0 X0.5 Y0. Z5.\nG1 Z0. F100.\nG2 X10.5 R8.\nI-2.\n");

  assert_rewritten (&shear, MILL "G3 Z-6. I1.5 P2\n",
                    MILL "G1 X1.485 Y-1.5 Z-0.75\nX3. Y0. Z-1.5\nX1.515 Y1.5 Z-2.25\nX0. Y0. Z-3.\n"
                         "X1.485 Y-1.5 Z-3.75\nX3. Y0. Z-4.5\nX1.515 Y1.5 Z-5.25\nX0. Y0. Z-6.\n");

  /* The Z–X arc is still a circle, but no longer follows a G2. */
  assert_rewritten (&shear, MILL "G2 X4. I2.\nG18\nX8. I2.\n",
                    MILL "G1 X2.02 Y2.\nX4. Y0.\nG18\nG2 X8. I2.\n");
}

static void
test_incremental (void)
{
  g_autoptr (GString) text = g_string_new (MILL "G91\n");
  g_autofree char *rewritten = NULL;
  g_autoptr (SgPlan) plan = NULL;

  assert_rewritten (&shear, MILL "G91 Y10.\nX1. Y-5.\nG90 Y0.\n",
                    MILL "G91 X0.1 Y10.\nX0.95 Y-5.\nG90 X1. Y0.\n");
  assert_rewritten (&shift, MILL "G91 X1.\n", "G21 G90\nG0 X0.5 Y0. Z5.\nG1 Z0. F100.\nG91 X1.\n");

  /* Each step's correction is below the last digit, and they must still add up. */
  for (guint i = 0; i < 1000; i++)
    g_string_append (text, "Y.003\n");
  rewritten = try_rewrite (text->str, &shear, 0.001, NULL, NULL, NULL);
  plan = sg_test_read_program (rewritten);
  sg_assert_point (sg_test_get_move (plan, -1).end, 0.03, 3, 0);
}

static void
test_holes (void)
{
  const SgAffine tilt = { { { 1, 0, 0.01 }, { 0, 1, 0 }, { 0, 0, 1 } }, { 0, 0, 0 } };

  assert_rewritten (&shear, MILL "G0 Z5.\nG81 X10. Y10. Z-3. R1.\nY20.\nG91 Y10. L3\nG80\n",
                    MILL "G0 Z5.\nG81 X10.1 Y10. Z-3. R1.\nX10.2 Y20.\nG91 X0.1 Y10. L3\nG80\n");
  assert_rewritten (&tilt, MILL "G0 Z5.\nG99 G81 X10. Z-3. R1.\nX20.\nG80\n",
                    MILL "G0 Z5.\nG99 G81 X10. Z-2.9 R1.1\nX20. Z-2.8 R1.2\nG80\n");
}

static void
test_lathe (void)
{
  const SgAffine taper = { { { 1, 0, 0 }, { 0, 1, 0 }, { 0.001, 0, 1 } }, { 0, 0, 0 } };

  assert_rewritten (&taper, "G21 G99\nT0101\nG0 X20. Z0.\nG1 Z-50. F.1\nU2. W-10.\n",
                    "G21 G99\nT0101\nG0 X20. Z0.\nG1 X19.9 Z-50. F.1\nU1.98 W-10.\n");
  assert_refused (&taper, "G21 G99\nT0101\nG0 X20. Z2.\nG90 X18. Z-5. F.1\n",
                  "line 4: The control works out");
}

static void
test_refusals (void)
{
  assert_refused (&shear, MILL "#1=5\nX#1 Y5.\n",
                  "test.nc, line 5: This move is given by variables");
  assert_refused (&shear, MILL "G68 R30.\n", "line 4: G68");
  assert_refused (&shear, MILL "X9. ,R1.\nY9.\n", "line 4: Compensation cannot keep");
  assert_refused (&shear, MILL "M98 P55\n", "line 4: Subprogram 55");
  assert_refused (&shear, MILL "/Y5.\n", "line 4: The operator may skip");
  assert_refused (&shear, MILL "Y5.\nG92 X0. Y0.\n", "line 5: This block moves the origin");
  assert_refused (&shear, MILL "G2 I5. M0\n", "line 4: This arc must be split");
  assert_refused (&shear, MILL "G93 G2 I5. F2.\n", "line 4");
  assert_refused (&shear, "G21 G90\nG1 Y5. F9.\n", "line 2: This block cuts before");
  assert_refused (&shift, "G21 G91\nG1 X5. Y1. F9.\n", "line 2: This block cuts before");
  assert_refused (&shear, MILL "Y1.\nM98 P1\nY9.\nM98 P1\nM30\nO1\nX5.\nX0.\nM99\n",
                  "line 10: No one change");
}

static void
test_warnings (void)
{
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = try_rewrite (MILL "Y5\nM30\nX9.\n", &shear, 1, NULL, warnings, NULL);

  g_assert_nonnull (text);
  g_assert_true (sg_test_any_holds (warnings, "Line 4 has a position without a decimal point"));
  g_assert_true (sg_test_any_holds (warnings, "the first on line 6"));
}

static void
append_random_block (GRand *random, GString *text, double unit)
{
  static const char *const planes[] = { "XYZIJ", "ZXYKI", "YZXJK" };
  guint plane = g_rand_int_range (random, 0, 3), kind = g_rand_int_range (random, 0, 4);
  const char *letters = planes[plane];
  double size = g_rand_int_range (random, 2, 40) / unit,
         other = g_rand_int_range (random, -40, 40) / unit;

  if (kind == 0)
    g_string_append_printf (text, "G90 G1 %c%.4f %c%.4f\n", letters[0], size, letters[1], other);
  else if (kind == 1)
    g_string_append_printf (text, "G91 G%d %c%.4f\n", g_rand_boolean (random), letters[0], size);
  else if (kind == 2)
    g_string_append_printf (text, "G91 G%u G%d %c%.4f %c%.4f R%.4f\n", 17 + plane,
                            2 + g_rand_boolean (random), letters[0], size, letters[2], other / 10,
                            g_rand_boolean (random) ? size : -size);
  else
    g_string_append_printf (text, "G%u G%d %c%.4f %c%.4f\n", 17 + plane,
                            2 + g_rand_boolean (random), letters[3], size / 4, letters[4],
                            other / 4);
}

static void
test_random_programs (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 60; i++)
    {
      SgAxisErrors errors = sg_test_draw_errors (random, i % 3,
                                                 i % 5 == 0   ? 0
                                                 : i % 5 == 1 ? 10
                                                              : 0.05,
                                                 i % 5 == 0 ? 0 : 1e-3, 0.5);
      SgAffine machine = sg_axis_errors_get_forward (&errors), map = sg_affine_invert (&machine);
      g_autoptr (GString) text =
          g_string_new (i % 2 ? "G20 G90 G0 X0. Y0. Z0. F9.\n" : "G21 G90 G0 X0. Y0. Z0. F9.\n");
      g_autoptr (SgPlan) nominal = NULL, actual = NULL;
      g_autoptr (GError) error = NULL;
      g_autofree char *rewritten = NULL;

      for (guint j = 0; j < 12; j++)
        append_random_block (random, text, i % 2 ? 25 : 1);

      rewritten = try_rewrite (text->str, &map, 0.01, NULL, NULL, &error);
      g_assert_no_error (error);
      nominal = sg_test_read_program (text->str);
      actual = sg_test_read_program (rewritten);

      g_assert_cmpfloat (sg_test_measure_miss (nominal, actual, &machine), <=, 0.01);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/rewriter/only-what-must-change", test_only_what_must_change);
  g_test_add_func ("/rewriter/identity", test_identity);
  g_test_add_func ("/rewriter/header", test_header);
  g_test_add_func ("/rewriter/arcs", test_arcs);
  g_test_add_func ("/rewriter/incremental", test_incremental);
  g_test_add_func ("/rewriter/holes", test_holes);
  g_test_add_func ("/rewriter/lathe", test_lathe);
  g_test_add_func ("/rewriter/refusals", test_refusals);
  g_test_add_func ("/rewriter/warnings", test_warnings);
  g_test_add_func ("/rewriter/random-programs", test_random_programs);

  return g_test_run ();
}
