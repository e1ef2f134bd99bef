/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "stock/sg-test-path.h"
#include "support/sg-test.h"
#include "verification/sg-test-log.h"
#include "verification/sg-verification.h"

/* The deviation that Vijayaraghavan and others found, and how closely it must be measured. */
#define PAPER_ERROR 0.025
#define ACCURACY    0.004

#define PITCH 0.2

/* How the machine departs from the program. */
typedef struct
{
  SgVector pass;  /* the second pass of the pocket, or the journal of the shaft */
  double hole;    /* the hole's bottom, or the shaft's shoulder */
  gboolean skips; /* the hole, or the groove */
} Fault;

static const double rates[] = { 3, 10, 100 };

/* Lines 3 and 5 are passes along X, at Y 8 and 14. Then come a ring and, in a second step, a
 * hole. */
static SgPlan *
new_plate (SgToolKind kind, Fault fault)
{
  SgPlan *plan = sg_test_path_new_plan (
      SG_MACHINE_MILL, sg_stock_shape_block (sg_vector (0, 0, -10), sg_vector (50, 24, 0)));
  SgWorkingstep *step = sg_test_path_add_step (plan, kind, 5, kind == SG_TOOL_BULL_NOSE ? 1 : 0,
                                               sg_vector (0, 0, 20));
  SgVector pass = sg_vector_add (sg_vector (0, 14, -3), fault.pass);

  sg_test_path_rapid (step, 5, 8, 2);
  sg_test_path_feed (step, 5, 8, -3);
  sg_test_path_feed (step, 25, 8, -3);
  sg_test_path_feed (step, 25, pass.y, pass.z);
  sg_test_path_feed (step, 5, pass.y, pass.z);
  sg_test_path_rapid (step, 5, pass.y, 2);
  sg_test_path_rapid (step, 44, 12, 2);
  sg_test_path_feed (step, 44, 12, -1);
  sg_test_path_circle (step, 38, 12);
  sg_test_path_rapid (step, 44, 12, 5);

  step = sg_test_path_add_step (plan, SG_TOOL_FLAT, 4, 0, sg_vector (44, 12, 5));
  sg_test_path_rapid (step, 38, 12, 5);
  if (!fault.skips)
    sg_test_path_feed (step, 38, 12, -8 + fault.hole);
  sg_test_path_rapid (step, 38, 12, 20);
  sg_test_path_rapid (step, 0, 0, 90);
  return plan;
}

/* Line 5 turns the journal. */
static SgPlan *
new_shaft (Fault fault)
{
  SgPlan *plan = sg_test_path_new_plan (SG_MACHINE_LATHE, sg_stock_shape_cylinder (30, -40, 1));
  SgWorkingstep *step =
      sg_test_path_add_step (plan, SG_TOOL_TURNING, NAN, 0.4, sg_vector (40, 0, 20));

  sg_test_path_rapid (step, 17, 0, 0);
  sg_test_path_feed (step, -0.4, 0, 0);
  sg_test_path_rapid (step, -0.4, 0, 2);
  sg_test_path_rapid (step, 10 + fault.pass.x, 0, 2);
  sg_test_path_feed (step, 10 + fault.pass.x, 0, -15 + fault.hole);
  sg_test_path_feed (step, 14, 0, -15 + fault.hole);
  sg_test_path_feed (step, 14, 0, -32);
  sg_test_path_rapid (step, 18, 0, -32);

  step = sg_test_path_add_step (plan, SG_TOOL_GROOVING, 3, 0.2, sg_vector (18, 0, -32));
  sg_test_path_rapid (step, 18, 0, -25);
  sg_test_path_feed (step, 9, 0, -25);
  sg_test_path_rapid (step, 140, 0, -25);
  return plan;
}

static SgVerification *
verify_log (const SgPlan *plan, const SgRun *run, SgVerifyOptions options)
{
  g_autoptr (GError) error = NULL;
  SgVerification *verification;

  options.pitch = plan->machine == SG_MACHINE_MILL ? PITCH : 0;
  verification = sg_verification_new (plan, run, &options, NULL, &error);
  g_assert_no_error (error);
  return verification;
}

/* Takes both plans. */
static SgVerification *
verify (SgPlan *planned, SgPlan *real, double rate_hz)
{
  g_autoptr (SgRun) run = sg_test_log_plan (real, rate_hz, SG_VECTOR_ZERO, 0, INFINITY);
  SgVerification *verification = verify_log (planned, run, (SgVerifyOptions){ 0 });

  sg_plan_unref (planned);
  sg_plan_unref (real);
  return verification;
}

static SgVerification *
verify_plate (SgToolKind kind, Fault fault, double rate_hz)
{
  return verify (new_plate (kind, (Fault){ 0 }), new_plate (kind, fault), rate_hz);
}

/* Takes @verification, and returns its deepest region. */
static SgDeviationRegion
check (SgVerification *verification, double gouge, double excess)
{
  const SgVerificationSummary *summary = sg_verification_get_summary (verification);
  guint n_regions;
  const SgDeviationRegion *regions = sg_verification_get_regions (verification, &n_regions);
  SgDeviationRegion deepest = n_regions > 0 ? regions[0] : (SgDeviationRegion){ 0 };

  g_assert_cmpfloat_with_epsilon (summary->max_gouge, gouge, ACCURACY + gouge / 20);
  g_assert_cmpfloat_with_epsilon (summary->max_excess, excess, ACCURACY + excess / 20);
  g_assert_cmpint (n_regions > 0, ==, MAX (gouge, excess) > 0);
  sg_verification_unref (verification);
  return deepest;
}

static void
test_sampling_is_no_gouge (void)
{
  double resolution = INFINITY;

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    {
      SgVerification *verification = verify_plate (SG_TOOL_FLAT + i, (Fault){ 0 }, rates[i]);
      const SgVerificationSummary *summary = sg_verification_get_summary (verification);

      g_assert_cmpfloat (summary->resolution, <, resolution);
      g_assert_cmpfloat (summary->depth_resolution, <, ACCURACY);
      g_assert_cmpfloat_with_epsilon (summary->sample_spacing, SG_TEST_PATH_FEED / 60 / rates[i],
                                      0.01);
      g_assert_cmpfloat (summary->coverage, >, 0.99);
      resolution = summary->resolution;

      check (verification, 0, 0);
      check (verify (new_shaft ((Fault){ 0 }), new_shaft ((Fault){ 0 }), rates[i]), 0, 0);
    }
}

static void
test_floor (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    {
      SgDeviationRegion region =
          check (verify_plate (SG_TOOL_FLAT + i, (Fault){ .pass.z = -PAPER_ERROR }, rates[i]),
                 PAPER_ERROR, 0);

      /* The pass runs from 3.2 s to 5.2 s. */
      g_assert_cmpint (region.kind, ==, SG_DEVIATION_GOUGE);
      g_assert_cmpuint (region.line, ==, 5);
      g_assert_cmpfloat_with_epsilon (region.time_s, 3.2 + (25 - region.position.x) / 10, 0.35);
      g_assert_cmpfloat_with_epsilon (region.position.y, 14, 2.5);

      region = check (verify_plate (SG_TOOL_FLAT + i, (Fault){ .pass.z = PAPER_ERROR }, rates[i]),
                      0, PAPER_ERROR);
      g_assert_cmpint (region.kind, ==, SG_DEVIATION_EXCESS);
      g_assert_cmpuint (region.line, ==, 5);
    }
}

/* The error is an eighth of the pitch, and the walls are 3 mm high. */
static void
test_wall (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    check (verify_plate (SG_TOOL_FLAT + i, (Fault){ .pass.y = PAPER_ERROR }, rates[i]), PAPER_ERROR,
           PAPER_ERROR);

  check (verify_plate (SG_TOOL_FLAT, (Fault){ .pass.y = 0.6 }, 100), 0.6, 0.6);
}

static SgPlan *
new_skim (double y)
{
  SgPlan *plan = sg_test_path_new_plan (
      SG_MACHINE_MILL, sg_stock_shape_block (sg_vector (0, 0, -10), sg_vector (20, 20, 0)));

  sg_test_path_feed (sg_test_path_add_step (plan, SG_TOOL_FLAT, 4, 0, sg_vector (-5, y, -0.1)), 25,
                     y + 7, -0.1);
  return plan;
}

/* Where the edge of a skim crosses a dexel, that dexel changes by the skim's whole depth. */
static void
test_low_step (void)
{
  g_autoptr (SgVerification) verification = verify (new_skim (6), new_skim (6.005), 10);

  g_assert_cmpfloat (sg_verification_get_summary (verification)->max_gouge, <, 0.007);
  g_assert_cmpfloat (sg_verification_get_summary (verification)->max_excess, <, 0.007);
}

static void
test_large_faults (void)
{
  SgDeviationRegion region =
      check (verify_plate (SG_TOOL_FLAT, (Fault){ .skips = TRUE }, 100), 0, 5);

  g_assert_cmpuint (region.step, ==, 1);
  check (verify_plate (SG_TOOL_FLAT, (Fault){ .hole = 1.5 }, 100), 0, 1.5);
  check (verify_plate (SG_TOOL_FLAT, (Fault){ .hole = -0.6 }, 1000), 0.6, 0);
}

/* So far from the plan, samples are joined by straight lines, and the resolution allows for
 * that. */
static void
test_off_the_path (void)
{
  g_autoptr (SgVerification) verification =
      verify_plate (SG_TOOL_FLAT, (Fault){ .pass.z = -3 }, 100);
  const SgVerificationSummary *summary = sg_verification_get_summary (verification);

  g_assert_cmpfloat_with_epsilon (summary->max_gouge, 3, ACCURACY);
  g_assert_cmpfloat (summary->max_excess, <, MIN (summary->resolution, 0.1));
}

static void
test_turning (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    {
      SgDeviationRegion region =
          check (verify (new_shaft ((Fault){ 0 }), new_shaft ((Fault){ .pass.x = -PAPER_ERROR }),
                         rates[i]),
                 PAPER_ERROR, 0);

      g_assert_cmpuint (region.line, ==, 5);
      g_assert_cmpfloat_with_epsilon (region.size, 15, 1);
    }

  check (verify (new_shaft ((Fault){ 0 }), new_shaft ((Fault){ .hole = PAPER_ERROR }), 100), 0,
         PAPER_ERROR);
}

static SgPlan *
new_tilted_slot (double angle, double depth)
{
  SgPlan *plan = sg_test_path_new_plan (
      SG_MACHINE_MILL, sg_stock_shape_block (sg_vector (0, 0, -10), sg_vector (10, 16, 0)));
  SgWorkingstep *step = sg_test_path_add_step (plan, SG_TOOL_FLAT, 4, 0, sg_vector (-5, 6, -depth));

  sg_test_path_append (
      step, (SgMove){ .end = { 15, 6, -depth }, .tool_axis = { 0, sin (angle), cos (angle) } });
  return plan;
}

static void
test_tilted (void)
{
  double angle = G_PI / 6;

  check (verify (new_tilted_slot (angle, 5), new_tilted_slot (angle, 5), 10), 0, 0);
  check (verify (new_tilted_slot (angle, 5), new_tilted_slot (angle, 5.1), 10), 0.1 * cos (angle),
         0.1 * sin (angle));

  /* The walls meet the top 4.6 and 6.9 mm up the tool, and turn with the logged axis. */
  check (verify (new_tilted_slot (angle, 5), new_tilted_slot (angle + 0.005, 5), 10), 6.7 * 0.005,
         4.4 * 0.005);
}

static void
test_work_offset (void)
{
  g_autoptr (SgPlan) plan = new_plate (SG_TOOL_FLAT, (Fault){ 0 });
  g_autoptr (SgPlan) faulty = new_plate (SG_TOOL_FLAT, (Fault){ .pass.z = -PAPER_ERROR });
  g_autoptr (SgRun) far = sg_test_log_plan (faulty, 30, sg_vector (-300, 120, -45), 0, INFINITY);
  g_autoptr (SgRun) low = sg_test_log_plan (plan, 30, sg_vector (0, 0, -PAPER_ERROR), 0, INFINITY);

  check (verify_log (plan, far,
                     (SgVerifyOptions){ .work_offset = { -300.2, 120.1, -45.05 },
                                        .offset_is_estimate = TRUE }),
         PAPER_ERROR, 0);
  check (
      verify_log (plan, low,
                  (SgVerifyOptions){ .work_offset.z = -PAPER_ERROR, .offset_is_estimate = TRUE }),
      PAPER_ERROR, 0);
  check (verify_log (plan, low, (SgVerifyOptions){ .work_offset.z = -PAPER_ERROR }), 0, 0);
}

static void
test_partial_log (void)
{
  g_autoptr (SgPlan) plan = new_plate (SG_TOOL_FLAT, (Fault){ 0 });
  g_autoptr (SgRun) run = sg_test_log_plan (plan, 30, SG_VECTOR_ZERO, 2, 5);
  SgVerification *verification = verify_log (plan, run, (SgVerifyOptions){ 0 });

  g_assert_cmpfloat_with_epsilon (sg_verification_get_summary (verification)->coverage, 0.3, 0.05);
  g_assert_nonnull (strstr (sg_verification_get_notes (verification)[0], "not verified"));
  check (verification, 0, 0);
}

static void
test_refusals (void)
{
  g_autoptr (SgPlan) plan = new_plate (SG_TOOL_FLAT, (Fault){ 0 });
  g_autoptr (SgRun) run = sg_test_log_plan (plan, 30, SG_VECTOR_ZERO, 0, INFINITY);
  g_autoptr (SgRun) elsewhere = sg_test_log_plan (plan, 30, sg_vector (500, 0, 0), 0, INFINITY);
  g_autoptr (SgRun) empty = sg_run_new ("empty", 0);
  g_autoptr (SgProgress) progress = sg_progress_new ();
  g_autoptr (GError) error = NULL;
  SgVerifyOptions options = { .pitch = PITCH };

  g_assert_null (sg_verification_new (plan, empty, &options, NULL, &error));
  g_assert_error (error, SG_ERROR, SG_ERROR_UNSUPPORTED);
  g_clear_error (&error);

  g_assert_null (sg_verification_new (plan, elsewhere, &options, NULL, &error));
  g_assert_error (error, SG_ERROR, SG_ERROR_UNSUPPORTED);
  g_clear_error (&error);

  sg_progress_cancel (progress);
  g_assert_null (sg_verification_new (plan, run, &options, progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* By the divergence theorem, which gives the part's volume only if the surface is closed and faces
 * outward. */
static double
get_stl_volume (const char *path)
{
  g_autofree char *bytes = NULL;
  double volume = 0;
  guint32 n_triangles;
  gsize size;

  g_assert_true (g_file_get_contents (path, &bytes, &size, NULL));
  memcpy (&n_triangles, bytes + 80, sizeof n_triangles);
  g_assert_cmpuint (size, ==, 84 + 50 * GUINT32_FROM_LE (n_triangles));

  for (gsize offset = 84; offset < size; offset += 50)
    {
      SgVector corners[3];
      float values[12];

      memcpy (values, bytes + offset, sizeof values);
      for (int i = 0; i < 3; i++)
        corners[i] =
            sg_vector (values[3 * i + 3] + 70, values[3 * i + 4] + 80, values[3 * i + 5] + 90);
      volume += sg_vector_dot (corners[0], sg_vector_cross (corners[1], corners[2])) / 6;
    }

  return volume;
}

static void
test_stl (void)
{
  g_autoptr (SgVerification) plate = verify_plate (SG_TOOL_BALL, (Fault){ 0 }, 10);
  g_autoptr (SgVerification) shaft =
      verify (new_shaft ((Fault){ 0 }), new_shaft ((Fault){ 0 }), 10);
  g_autofree char *path = sg_test_scratch_path ("part.stl");

  g_assert_true (sg_mesh_save_stl (sg_verification_get_mesh (plate), path, NULL));
  g_assert_cmpfloat_with_epsilon (
      get_stl_volume (path), 50 * 24 * 10 - sg_verification_get_summary (plate)->real_volume, 10);

  g_assert_true (sg_mesh_save_stl (sg_verification_get_mesh (shaft), path, NULL));
  g_assert_cmpfloat_with_epsilon (get_stl_volume (path),
                                  G_PI * (100 * 15 + 196 * 14 + 81 * 3 + 225 * 8), 60);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/verification/sampling-is-no-gouge", test_sampling_is_no_gouge);
  g_test_add_func ("/verification/floor", test_floor);
  g_test_add_func ("/verification/wall", test_wall);
  g_test_add_func ("/verification/low-step", test_low_step);
  g_test_add_func ("/verification/large-faults", test_large_faults);
  g_test_add_func ("/verification/off-the-path", test_off_the_path);
  g_test_add_func ("/verification/turning", test_turning);
  g_test_add_func ("/verification/tilted", test_tilted);
  g_test_add_func ("/verification/work-offset", test_work_offset);
  g_test_add_func ("/verification/partial-log", test_partial_log);
  g_test_add_func ("/verification/refusals", test_refusals);
  g_test_add_func ("/verification/stl", test_stl);
  return g_test_run ();
}
