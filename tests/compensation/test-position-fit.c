/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-position-fit.h"
#include "compensation/sg-test-machine.h"

#define N_TRIALS 400
#define N_HOLES  8

/* Standard deviations, in mm. */
typedef struct
{
  guint n_parts;
  double noise;
  double feature_bias; /* the same on every part */
  double part_drift;   /* the same at every feature, or growing along X as with heat */
} Process;

static const SgVector holes[N_HOLES] = {
  { 10, 10, 0 }, { 160, 10, 0 }, { 160, 110, 0 }, { 10, 110, 0 },
  { 85, 10, 0 }, { 85, 110, 0 }, { 40, 60, 0 },   { 130, 50, 0 },
};

static SgMeasuredFeature *
add_feature (GPtrArray *features, guint part, guint number, SgVector nominal, SgVector measured)
{
  SgMeasuredFeature *feature = sg_measured_feature_new ();

  feature->instance = g_strdup_printf ("part %u", part);
  feature->name = g_strdup_printf ("H%u", number);
  feature->shape = SG_SHAPE_POINT;
  for (int axis = 0; axis < 3; axis++)
    {
      feature->nominal[axis] = sg_vector_get (nominal, axis);
      feature->measured[axis] = sg_vector_get (measured, axis);
    }

  g_ptr_array_add (features, feature);
  return feature;
}

static SgVector
draw_vector (GRand *random, double sigma)
{
  double x = sg_test_draw_normal (random, sigma), y = sg_test_draw_normal (random, sigma);

  return sg_vector (x, y, sg_test_draw_normal (random, sigma));
}

static GPtrArray *
measure (GRand *random,
         const SgAxisErrors *errors,
         const SgVector *places,
         guint n_places,
         Process process)
{
  GPtrArray *features = sg_measured_feature_array_new ();
  SgAffine machine = sg_axis_errors_get_forward (errors);
  SgVector biases[N_HOLES];

  for (guint i = 0; i < n_places; i++)
    biases[i] = draw_vector (random, process.feature_bias);

  for (guint part = 0; part < process.n_parts; part++)
    {
      SgVector shift = draw_vector (random, process.part_drift),
               growth = draw_vector (random, process.part_drift / 100);

      for (guint i = 0; i < n_places; i++)
        {
          SgVector error =
              sg_vector_add (sg_vector_add (biases[i], draw_vector (random, process.noise)),
                             sg_vector_advance (shift, growth, places[i].x));

          add_feature (features, part, i, places[i],
                       sg_vector_add (sg_affine_apply (&machine, places[i]), error));
        }
    }

  return features;
}

static SgPositionFit *
try_fit (GPtrArray *features, SgPositionFitOptions options, GError **error)
{
  g_autoptr (GPtrArray) groups = sg_feature_group_collect (features);

  if (options.mapping.part_axis[0] == options.mapping.part_axis[1])
    options.mapping = SG_AXIS_MAPPING_SAME;

  return sg_position_fit_new (groups, &options, error);
}

static SgPositionFit *
fit (GPtrArray *features, SgPositionFitOptions options)
{
  g_autoptr (GError) error = NULL;
  SgPositionFit *result = try_fit (features, options, &error);

  g_assert_no_error (error);
  return result;
}

static void
assert_refused (GPtrArray *features, SgPositionFitOptions options, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (try_fit (features, options, &error));
  sg_test_assert_contains (error->message, words);
}

static void
test_exact (void)
{
  static const SgVector corners[] = { { 0, 0, 0 },  { 90, 0, 5 },   { 0, 80, 10 },
                                      { 5, 5, 70 }, { 90, 80, 70 }, { 40, 10, 30 } };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (SgAxes axes = SG_AXES_XY; axes <= SG_AXES_XYZ; axes++)
    {
      SgAxisErrors truth = sg_test_draw_errors (random, axes, 15, 0.01, 20);
      g_autoptr (GPtrArray) features =
          measure (random, &truth, corners, G_N_ELEMENTS (corners), (Process){ 1 });
      g_autoptr (SgPositionFit) result = fit (features, (SgPositionFitOptions){ axes });

      g_assert_true (result->errors.has_shape_error);
      g_assert_cmpfloat (result->fitted.after, <, 1e-9);
      for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
        g_assert_cmpfloat_with_epsilon (result->errors.values[i], truth.values[i], 1e-8);
    }
}

/* For the corners of a rectangle, a slope's standard error is σ over the root of the summed squared
 * distances. */
static void
test_standard_error (void)
{
  g_autoptr (GPtrArray) features = sg_measured_feature_array_new ();
  g_autoptr (SgPositionFit) result = NULL;
  double sigma = sqrt (4 * 0.001 * 0.001 / 2);

  for (guint i = 0; i < 4; i++)
    add_feature (features, 0, i, holes[i],
                 sg_vector_add (holes[i], sg_vector (i % 2 ? 0.001 : -0.001, 0, 0)));

  result = fit (features, (SgPositionFitOptions){ 0 });
  g_assert_cmpfloat_with_epsilon (result->errors.standard_errors[SG_AXIS_SCALE_X],
                                  sigma / sqrt (4 * 75 * 75), 1e-10);
  g_assert_cmpfloat_with_epsilon (result->margins[SG_AXIS_SCALE_Y],
                                  4.302653 * sigma / sqrt (4 * 50 * 50), 1e-9);
}

static void
test_coverage (gconstpointer data)
{
  const Process *process = data;
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  guint n_covered[SG_AXIS_N_PARAMETERS] = { 0 }, total = 0, n_intervals = 0;

  for (guint trial = 0; trial < N_TRIALS; trial++)
    {
      SgAxisErrors truth = sg_test_draw_errors (random, SG_AXES_XY, 0.05, 2e-4, 0.05);
      g_autoptr (GPtrArray) features = measure (random, &truth, holes, N_HOLES, *process);
      g_autoptr (SgPositionFit) result = fit (features, (SgPositionFitOptions){ 0 });

      for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
        n_covered[i] += fabs (result->errors.values[i] - truth.values[i]) <= result->margins[i];
    }

  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    if (sg_axes_have_parameter (SG_AXES_XY, i))
      {
        /* Three standard deviations of a share of 400 below 95 %. */
        g_assert_cmpfloat ((double) n_covered[i] / N_TRIALS, >=, 0.917);
        total += n_covered[i];
        n_intervals += N_TRIALS;
      }

  g_test_message ("Coverage %.3f", (double) total / n_intervals);
  g_assert_cmpfloat_with_epsilon ((double) total / n_intervals, 0.955, 0.02);
}

static void
test_noise_alone (gconstpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (8);
  SgAxisErrors perfect = sg_axis_errors_none (SG_AXES_XY);
  guint n_alarms = 0, n_outliers = 0;

  for (guint trial = 0; trial < N_TRIALS; trial++)
    {
      g_autoptr (GPtrArray) features =
          measure (random, &perfect, holes, N_HOLES, *(const Process *) data);
      g_autoptr (SgPositionFit) result = fit (features, (SgPositionFitOptions){ 0 });
      g_autofree char *summary = sg_position_fit_dup_summary (result);

      n_alarms += !g_str_equal (summary, "No significant error.");
      n_outliers += sg_test_any_holds (result->warnings, "does not follow");
    }

  /* At 1 %, 11 or more of 400 come up three times in a thousand. */
  g_test_message ("%u false alarms, %u false outliers", n_alarms, n_outliers);
  g_assert_cmpuint (n_alarms, <=, 10);
  g_assert_cmpuint (n_outliers, <=, 10);
}

static void
test_refusals (void)
{
  static const SgVector row[] = { { 0, 5, 0 }, { 50, 5, 0 }, { 100, 5.2, 0 }, { 150, 5, 0 } };
  static const SgVector diagonal[] = { { 0, 0, 0 }, { 10, 10, 0 }, { 20, 20, 0 }, { 30, 30, 0 } };
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  SgAxisErrors errors = sg_test_draw_errors (random, SG_AXES_XY, 0.1, 0, 0);
  Process process = { 5, 0.001 };
  g_autoptr (GPtrArray) in_row = measure (random, &errors, row, 4, process),
                        on_diagonal = measure (random, &errors, diagonal, 4, process);
  g_autoptr (GPtrArray) pair = measure (random, &errors, holes, 2, process),
                        flat = measure (random, &errors, holes, N_HOLES, process);
  g_autoptr (GPtrArray) three = measure (random, &errors, holes, 3, (Process){ 1, 0.001 });
  g_autoptr (SgPositionFit) bare = fit (three, (SgPositionFitOptions){ 0 });

  assert_refused (in_row, (SgPositionFitOptions){ 0 }, "further along Y");
  assert_refused (on_diagonal, (SgPositionFitOptions){ 0 }, "one line");
  assert_refused (pair, (SgPositionFitOptions){ 0 }, "Measure also");
  assert_refused (flat, (SgPositionFitOptions){ SG_AXES_XYZ }, "further along Z");
  assert_refused (flat, (SgPositionFitOptions){ .n_held_out = 5 }, "every part");

  g_assert_false (sg_axis_errors_is_worth_applying (&bare->errors));
  g_assert_true (isnan (bare->margins[SG_AXIS_SQUARENESS_XY]));
  g_assert_true (sg_test_any_holds (bare->warnings, "one more"));

  /* Holes tell nothing along their axes. */
  for (guint i = 0; i < flat->len; i++)
    {
      SgMeasuredFeature *feature = flat->pdata[i];

      feature->shape = SG_SHAPE_AXIS;
      memcpy (feature->direction, (double[]){ 0, 0, 1 }, sizeof feature->direction);
    }
  assert_refused (flat, (SgPositionFitOptions){ SG_AXES_XYZ }, "shows a position along Z");
  assert_refused (flat, (SgPositionFitOptions){ SG_AXES_ZX }, "not square to this plane");
}

static void
test_copies_and_outliers (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  SgAxisErrors errors = sg_axis_errors_none (SG_AXES_XY);
  g_autoptr (GPtrArray) features = NULL;
  g_autoptr (SgPositionFit) result = NULL, without = NULL;
  gboolean selection[N_HOLES + 1] = { TRUE, TRUE, TRUE, TRUE, TRUE, TRUE, FALSE, TRUE, TRUE };

  sg_axis_errors_set (&errors, SG_AXIS_Y_ANGLE_XY, 0.05);
  features = measure (random, &errors, holes, N_HOLES, (Process){ 10, 0.001 });
  add_feature (features, 0, 99, sg_vector (0, 500, 0), sg_vector (0, 500, 0))->copied = TRUE;
  for (guint part = 0; part < 10; part++)
    ((SgMeasuredFeature *) features->pdata[part * N_HOLES + 6])->measured[1] += 0.05;
  ((SgMeasuredFeature *) features->pdata[1])->measured[0] += 0.01;

  result = fit (features, (SgPositionFitOptions){ 0 });
  g_assert_cmpuint (result->n_features, ==, N_HOLES);
  g_assert_true (sg_test_any_holds (result->warnings, "copies its nominal"));
  for (guint i = 0; i < N_HOLES; i++)
    {
      g_assert_cmpint (g_array_index (result->features, SgFittedFeature, i).is_outlier, ==, i == 6);
      g_assert_cmpuint (g_array_index (result->features, SgFittedFeature, i).n_strays, ==, i == 1);
    }

  without = fit (features, (SgPositionFitOptions){ .selection = selection, .n_held_out = 4 });
  g_assert_cmpuint (without->n_parts, ==, 6);
  g_assert_cmpfloat_with_epsilon (without->errors.values[SG_AXIS_SQUARENESS_XY], 0.05, 0.002);
  g_assert_cmpfloat_with_epsilon (without->other_features.after, 0.05, 0.002);
  g_assert_cmpuint (without->other_parts.n, ==, 28);
  g_assert_cmpfloat (without->other_parts.after, <, 0.003);
  g_assert_cmpfloat (without->other_parts.before, >, 0.05);
  g_assert_cmpfloat (without->rms_cross_validated, >, without->fitted.after);
}

/* The part lay a quarter turn round: its Y along the machine's X, and its X against the machine's
 * Y. */
static void
test_mapping (void)
{
  g_autoptr (GPtrArray) features = sg_measured_feature_array_new ();
  g_autoptr (SgPositionFit) result = NULL;
  g_autofree char *text = NULL;
  SgAxisMapping mapping;

  for (guint i = 0; i < N_HOLES; i++)
    add_feature (features, 0, i, holes[i], sg_vector (holes[i].x + 0.01, holes[i].y * 1.001, 0));

  g_assert_false (sg_axis_mapping_parse (&mapping, "x,-x"));
  g_assert_true (sg_axis_mapping_parse (&mapping, "Y, -x"));
  text = sg_axis_mapping_to_string (&mapping);
  g_assert_cmpstr (text, ==, "y,-x,z");

  result = fit (features, (SgPositionFitOptions){ .mapping = mapping });
  g_assert_cmpfloat_with_epsilon (result->errors.values[SG_AXIS_SCALE_X], 1.001, 1e-9);
  g_assert_cmpfloat_with_epsilon (result->errors.values[SG_AXIS_SCALE_Y], 1, 1e-9);
  g_assert_cmpfloat_with_epsilon (result->errors.values[SG_AXIS_OFFSET_Y], -0.01, 1e-9);
}

static void
test_rotation_alone (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);
  SgAxisErrors errors = sg_axis_errors_none (SG_AXES_XY);
  g_autoptr (GPtrArray) features = NULL;
  g_autoptr (SgPositionFit) aligned = NULL, confirmed = NULL;

  sg_axis_errors_set (&errors, SG_AXIS_X_ANGLE_XY, 0.05);
  sg_axis_errors_set (&errors, SG_AXIS_Y_ANGLE_XY, 0.05);
  features = measure (random, &errors, holes, N_HOLES, (Process){ 3, 0.002 });
  aligned = fit (features, (SgPositionFitOptions){ 0 });
  confirmed = fit (features, (SgPositionFitOptions){ .is_frame_confirmed = TRUE });

  g_assert_false (sg_axis_errors_is_worth_applying (&aligned->errors));
  g_assert_true (sg_axis_errors_is_worth_applying (&confirmed->errors));
  g_assert_cmpfloat (aligned->fitted.aligned, <, 0.004);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    Process process;
  } processes[] = {
    { "one-part", { 1, 0.002 } },
    { "many-parts", { 6, 0.002 } },
    { "biased-features", { 6, 0.002, 0.004 } },
    { "slightly-drifting-parts", { 6, 0.002, 0, 0.001 } },
    { "drifting-parts", { 6, 0.002, 0.002, 0.004 } },
  };

  sg_test_init (&argc, &argv);

  g_test_add_func ("/position-fit/exact", test_exact);
  g_test_add_func ("/position-fit/standard-error", test_standard_error);
  g_test_add_func ("/position-fit/refusals", test_refusals);
  g_test_add_func ("/position-fit/copies-and-outliers", test_copies_and_outliers);
  g_test_add_func ("/position-fit/mapping", test_mapping);
  g_test_add_func ("/position-fit/rotation-alone", test_rotation_alone);

  for (guint i = 0; i < G_N_ELEMENTS (processes); i++)
    {
      g_autofree char *coverage = g_strconcat ("/position-fit/coverage/", processes[i].name, NULL);
      g_autofree char *noise = g_strconcat ("/position-fit/noise-alone/", processes[i].name, NULL);

      g_test_add_data_func (coverage, &processes[i].process, test_coverage);
      g_test_add_data_func (noise, &processes[i].process, test_noise_alone);
    }

  return g_test_run ();
}
