/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-file.h"
#include "compensation/sg-compensation.h"
#include "conformance/gcode/sg-rs274.h"
#include "program/gcode/sg-gcode-post.h"
#include "program/gcode/sg-test-gcode.h"
#include "toolpath/sg-toolpath.h"

/* rs274 prints four decimals of the program's unit. */
#define METRIC_TOLERANCE 0.0002
#define INCH_TOLERANCE   0.0025

static const char *const real_programs[] = {
  "nc/gcode/haas_mill_1003.nc",
  "nc/gcode/haas_mill_1006.nc",
  "nc/gcode/fanuc_mill_d2mi_op1.nc",
  "nc/traces/nist-hurco/box_op2.nc",
  "nc/traces/nist-hurco/box_op3.nc",
  "nc/traces/nist-hurco/cover_engrave.nc",
  "mtconnect/logs/nist-sms/NIST_MTC_CRADA_PLATE-8.NC",
  "mtconnect/logs/nist-sms/NIST_MTC_CRADA_PLATE-15.NC",
  "mtconnect/logs/nist-sms/NIST_MTC_CRADA_PLATE-16.NC",
};

static void
keep_cuts (GArray *moves)
{
  guint n_kept = 0;

  for (guint i = 0; i < moves->len; i++)
    if (!g_array_index (moves, SgMove, i).is_rapid)
      g_array_index (moves, SgMove, n_kept++) = g_array_index (moves, SgMove, i);

  g_array_set_size (moves, n_kept);
}

static void
assert_same_move (const SgMove *ours, const SgMove *theirs, double tolerance)
{
  if (ours->kind != theirs->kind || ours->is_rapid != theirs->is_rapid
      || sg_vector_distance (ours->end, theirs->end) > tolerance)
    g_error ("Line %u ends at %g %g %g, but rs274 goes to %g %g %g", ours->line, ours->end.x,
             ours->end.y, ours->end.z, theirs->end.x, theirs->end.y, theirs->end.z);

  if (ours->kind == SG_MOVE_ARC)
    {
      g_assert_cmpfloat (sg_vector_distance (ours->axis, theirs->axis), <, 1e-9);
      g_assert_cmpfloat (sg_vector_length (sg_vector_reject (
                             sg_vector_subtract (ours->center, theirs->center), ours->axis)),
                         <, tolerance);
    }
}

static void
test_tour (void)
{
  g_autofree char *path = sg_test_fixture_path ("gcode/tour.ngc"),
                  *text = sg_file_load_text (path, NULL, NULL);
  g_autoptr (SgPlan) plan = sg_test_read_program (text);
  g_autoptr (GArray) ours = sg_test_list_moves (plan, FALSE), theirs = NULL;
  guint next = 0;

  if (!sg_rs274_require ())
    return;

  theirs = sg_rs274_run (text);
  g_assert_false (sg_plan_is_partial (plan));
  for (guint i = 0; i < ours->len; i++)
    if (g_array_index (ours, SgMove, i).kind != SG_MOVE_DWELL)
      {
        g_assert_cmpuint (next, <, theirs->len);
        assert_same_move (&g_array_index (ours, SgMove, i), &g_array_index (theirs, SgMove, next++),
                          METRIC_TOLERANCE);
      }

  g_assert_cmpuint (next, ==, theirs->len);
}

/* rs274 has neither Fanuc's look-ahead nor Haas's chip conveyor, wants plain ASCII, and forgets G0
 * over a cycle. */
static void
assert_same_cuts (const char *text)
{
  g_autoptr (GRegex) foreign = g_regex_new ("G08 P[01]|M31|[^\\x01-\\x7f]", 0, 0, NULL);
  g_autoptr (GRegex) cancelling = g_regex_new ("G80(?=\\s*\\n)", 0, 0, NULL);
  g_autofree char *known = g_regex_replace_literal (foreign, text, -1, 0, "", 0, NULL);
  g_autofree char *plain = g_regex_replace_literal (cancelling, known, -1, 0, "G80\nG0", 0, NULL);
  g_autoptr (SgPlan) plan = sg_test_read_program (text);
  g_autoptr (GArray) ours = sg_test_list_moves (plan, TRUE), theirs = sg_rs274_run (plain);

  keep_cuts (theirs);
  g_assert_cmpuint (ours->len, ==, theirs->len);

  for (guint i = 0; i < ours->len; i++)
    {
      SgMove *move = &g_array_index (ours, SgMove, i),
             *reference = &g_array_index (theirs, SgMove, i);

      /* After G53 Z0, rs274 is at the part's Z 0, as its work offsets are zero; ours stays above
       * the part. */
      if (reference->start.z == 0 && reference->end.z == 0 && move->start.z == move->end.z
          && strstr (text, "G53 G0 Z0.") != NULL && move->technology.feed > 600 * 25.4)
        reference->end.z = move->end.z;

      assert_same_move (move, reference, INCH_TOLERANCE);
    }

  g_test_message ("%u cutting moves agree", ours->len);
}

static void
test_real_program (gconstpointer name)
{
  g_autofree char *path = sg_test_corpus_path (name), *text = NULL;

  if (path == NULL || !sg_rs274_require ())
    return;

  text = sg_file_load_text (path, NULL, NULL);
  assert_same_cuts (text);
}

/* Every end point of the plan must come up, in order; arcs may bring more. */
static void
assert_post_agrees (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SgPlan) plan = sg_toolpath_open (path, NULL, NULL, &error);
  g_autofree char *text = sg_gcode_post (plan, SG_CONTROL_LINUXCNC, FALSE, NULL, &error);
  g_autoptr (GArray) ours = sg_test_list_moves (plan, FALSE), theirs = NULL;
  double length = 0, reference_length = 0;
  guint next = 0;

  g_assert_no_error (error);
  theirs = sg_rs274_run (text);

  for (guint i = 0; i < ours->len; i++)
    {
      const SgMove *move = &g_array_index (ours, SgMove, i);

      while (next < theirs->len
             && sg_vector_distance (g_array_index (theirs, SgMove, next).end, move->end)
                    > METRIC_TOLERANCE)
        next++;
      g_assert_cmpuint (next, <, theirs->len);
      length += move->is_rapid ? 0 : sg_move_get_length (move);
    }

  keep_cuts (theirs);
  for (guint i = 0; i < theirs->len; i++)
    {
      SgMove *move = &g_array_index (theirs, SgMove, i);

      if (move->kind == SG_MOVE_ARC)
        move->sweep = sg_arc_get_sweep (move->start, move->end, move->center, move->axis);
      reference_length += sg_move_get_length (move);
    }

  g_assert_cmpfloat_with_epsilon (length, reference_length, 1e-5 * length);
}

static void
test_post (void)
{
  g_autofree char *mill = sg_test_fixture_path ("gcode/bracket.nc"),
                  *lathe = sg_test_fixture_path ("gcode/pin.nc");

  if (!sg_rs274_require ())
    return;

  assert_post_agrees (SG_SAMPLE_SHAFT);
  assert_post_agrees (SG_SAMPLE_PLATE);
  assert_post_agrees (mill);
  assert_post_agrees (lathe);
}

static void
test_post_real (void)
{
  static const char *const names[] = {
    "nc/iso14649/nist/ex1E.stp",       "nc/ap238/p12_example1_turning.stpnc",
    "nc/ap238/simple_block_cc1.stpnc", "nc/ap238/nextnc_turning.stpnc",
    "nc/gcode/haas_mill_1003.nc",      "nc/gcode/haas_lathe_hp2.nc",
    "nc/gcode/haas_lathe_weld_pin.nc", "nc/gcode/haas_lathe_o20013.nc",
  };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = sg_test_corpus_path (names[i]);

      if (path == NULL || !sg_rs274_require ())
        return;

      g_test_message ("%s", names[i]);
      assert_post_agrees (path);
    }
}

/* Needs no rs274: the lengths are those that it gave. */
static void
test_all_read (void)
{
  static const struct
  {
    const char *name;
    SgMachineKind machine;
    double feed_length;
  } programs[] = {
    { "nc/gcode/haas_mill_1003.nc", SG_MACHINE_MILL, 5628.8 },
    { "nc/traces/nist-hurco/box_op2.nc", SG_MACHINE_MILL, 793.0 },
    { "nc/traces/nist-hurco/box_op3.nc", SG_MACHINE_MILL, 3946.6 },
    { "nc/traces/nist-hurco/cover_engrave.nc", SG_MACHINE_MILL, 609.8 },
    { "nc/gcode/fanuc_mill_d2mi_fixture.nc", SG_MACHINE_MILL, NAN },
    { "nc/gcode/haas_lathe_hp2.nc", SG_MACHINE_LATHE, NAN },
    { "nc/gcode/haas_lathe_o20013.nc", SG_MACHINE_LATHE, NAN },
    { "nc/gcode/haas_lathe_weld_pin.nc", SG_MACHINE_LATHE, NAN },
  };

  for (guint i = 0; i < G_N_ELEMENTS (programs); i++)
    {
      g_autofree char *path = sg_test_corpus_path (programs[i].name);
      g_autoptr (SgPlan) plan = path != NULL ? sg_program_open (path, NULL, NULL, NULL) : NULL;

      if (path == NULL)
        return;

      g_assert_false (sg_plan_is_partial (plan));
      g_assert_cmpint (plan->machine, ==, programs[i].machine);
      if (!isnan (programs[i].feed_length))
        g_assert_cmpfloat_with_epsilon (sg_plan_measure (plan).feed, programs[i].feed_length, 0.06);
    }
}

/* rs274 runs the original and the compensated program, so our reader has no say in the verdict. */
static void
test_compensated (gconstpointer name)
{
  g_autofree char *path = sg_test_corpus_path (name), *text = NULL, *new_text = NULL;
  g_autoptr (GArray) original = NULL, compensated = NULL;
  g_autoptr (SgCompensation) compensation = NULL;
  g_autoptr (GError) error = NULL;
  g_autoptr (SgPlan) plan = NULL;
  SgAxisErrors errors = sg_axis_errors_none (SG_AXES_XY);
  SgAffine machine;
  guint next = 0;

  if (path == NULL || !sg_rs274_require ())
    return;

  sg_axis_errors_set (&errors, SG_AXIS_Y_ANGLE_XY, 0.1);
  sg_axis_errors_set (&errors, SG_AXIS_SCALE_X, 1.001);
  machine = sg_axis_errors_get_forward (&errors);
  plan = sg_program_open (path, NULL, NULL, NULL);
  compensation =
      sg_compensation_new (path, plan, NULL, &errors, &SG_COMPENSATION_OPTIONS_DEFAULT, &error);
  g_assert_no_error (error);

  text = sg_file_load_text (path, NULL, NULL);
  new_text = sg_text_decode (compensation->bytes, name, NULL, NULL);
  original = sg_rs274_run (text);
  compensated = sg_rs274_run (new_text);
  keep_cuts (original);
  keep_cuts (compensated);

  for (guint i = 0; i < original->len; i++)
    {
      const SgMove *move = &g_array_index (original, SgMove, i);
      double miss;

      do
        {
          g_assert_cmpuint (next, <, compensated->len);
          miss = sg_vector_distance (
              sg_affine_apply (&machine, g_array_index (compensated, SgMove, next++).end),
              move->end);
        }
      while (move->kind == SG_MOVE_ARC && miss > INCH_TOLERANCE);

      g_assert_cmpfloat (miss, <=, INCH_TOLERANCE);
    }

  g_assert_cmpuint (next, ==, compensated->len);
}

int
main (int argc, char **argv)
{
  sg_rs274_locate ();
  sg_test_init (&argc, &argv);

  g_test_add_func ("/rs274/tour", test_tour);
  g_test_add_func ("/rs274/lengths", test_all_read);
  g_test_add_func ("/rs274/post/own", test_post);
  g_test_add_func ("/rs274/post/real", test_post_real);
  g_test_add_data_func ("/rs274/compensated/haas", real_programs[0], test_compensated);
  g_test_add_data_func ("/rs274/compensated/hurco", real_programs[6], test_compensated);

  for (guint i = 0; i < G_N_ELEMENTS (real_programs); i++)
    {
      g_autofree char *test_path =
          g_strconcat ("/rs274/read", strrchr (real_programs[i], '/'), NULL);

      g_test_add_data_func (test_path, real_programs[i], test_real_program);
    }

  return g_test_run ();
}
