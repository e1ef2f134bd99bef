/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-size-error.h"
#include "compensation/sg-test-machine.h"

/* Mean 20.02 and standard deviation √2 µm; the mean moving range is 0.0024. */
static const double values[] = { 20.020, 20.022, 20.018, 20.021, 20.019, 20.020 };

static SgSizeError
compute (SgCharacteristicKind kind,
         SgFeatureSide side,
         SgOffsetKind offset,
         double lower,
         double upper)
{
  g_autoptr (GPtrArray) results = sg_result_array_new (), sizes = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    {
      SgResult *result = sg_result_new ();

      result->feature = g_strdup ("Seat");
      result->kind = kind;
      result->side = side;
      result->nominal = 20;
      result->lower = lower;
      result->upper = upper;
      result->actual = values[i];
      g_ptr_array_add (results, result);
    }

  sizes = sg_size_error_collect (results, NULL);
  return sg_size_error_compute (sizes->pdata[0], offset, SG_SIDE_UNKNOWN);
}

static void
test_estimate (void)
{
  SgSizeError size =
      compute (SG_CHARACTERISTIC_DIAMETER, SG_SIDE_OUTSIDE, SG_OFFSET_LATHE_DIAMETER, 19.97, 20.03);
  double sigma_within = 0.0024 / 1.128;

  g_assert_cmpfloat_with_epsilon (size.error.value, -0.02, 1e-9);
  g_assert_cmpfloat_with_epsilon (size.error.high - size.error.value, 2.570582 * sqrt (2e-6 / 6),
                                  1e-8);
  g_assert_true (size.is_significant);
  g_assert_cmpfloat_with_epsilon (size.cpk, 0.01 / (3 * sigma_within), 0.002);
  g_assert_cmpfloat_with_epsilon (size.expected_cpk, 0.03 / (3 * sigma_within), 0.005);
}

/* The nominal is the lower limit, and the process is already in the middle. */
static void
test_one_sided_fit (void)
{
  SgSizeError size =
      compute (SG_CHARACTERISTIC_DIAMETER, SG_SIDE_INSIDE, SG_OFFSET_CUTTER_RADIUS, 20, 20.041);

  g_assert_cmpfloat_with_epsilon (size.error.value, 0.0005, 1e-9);
  g_assert_false (size.is_significant);
  sg_test_assert_contains (size.advice, "Leave the offset");
}

/* Every size is 0.02 too large. */
static void
test_signs (void)
{
  static const struct
  {
    SgCharacteristicKind kind;
    SgFeatureSide side;
    SgOffsetKind offset;
    double change;
  } cases[] = {
    /* A lathe's tool goes towards the axis, for a shaft and for a bore. */
    { SG_CHARACTERISTIC_DIAMETER, SG_SIDE_OUTSIDE, SG_OFFSET_LATHE_DIAMETER, -0.02 },
    { SG_CHARACTERISTIC_DIAMETER, SG_SIDE_INSIDE, SG_OFFSET_LATHE_DIAMETER, -0.02 },
    { SG_CHARACTERISTIC_DIAMETER, SG_SIDE_UNKNOWN, SG_OFFSET_LATHE_RADIUS, -0.01 },
    { SG_CHARACTERISTIC_RADIUS, SG_SIDE_OUTSIDE, SG_OFFSET_LATHE_DIAMETER, -0.04 },
    { SG_CHARACTERISTIC_LENGTH, SG_SIDE_OUTSIDE, SG_OFFSET_LATHE_DIAMETER, -0.02 },
    /* A boss is too large when the cutter is smaller than the control thinks, and a hole when it is
       larger. */
    { SG_CHARACTERISTIC_DIAMETER, SG_SIDE_OUTSIDE, SG_OFFSET_CUTTER_RADIUS, -0.01 },
    { SG_CHARACTERISTIC_DIAMETER, SG_SIDE_INSIDE, SG_OFFSET_CUTTER_RADIUS, 0.01 },
    { SG_CHARACTERISTIC_DIAMETER, SG_SIDE_INSIDE, SG_OFFSET_CUTTER_DIAMETER, 0.02 },
    { SG_CHARACTERISTIC_RADIUS, SG_SIDE_INSIDE, SG_OFFSET_CUTTER_RADIUS, 0.02 },
    { SG_CHARACTERISTIC_LENGTH, SG_SIDE_OUTSIDE, SG_OFFSET_CUTTER_RADIUS, -0.01 },
    /* A pocket is too deep when the tool is longer than the control thinks. */
    { SG_CHARACTERISTIC_LENGTH, SG_SIDE_INSIDE, SG_OFFSET_TOOL_LENGTH, 0.02 },
    { SG_CHARACTERISTIC_LENGTH, SG_SIDE_OUTSIDE, SG_OFFSET_TOOL_LENGTH, -0.02 },
    { SG_CHARACTERISTIC_DIAMETER, SG_SIDE_UNKNOWN, SG_OFFSET_CUTTER_RADIUS, NAN },
    { SG_CHARACTERISTIC_DIAMETER, SG_SIDE_INSIDE, SG_OFFSET_TOOL_LENGTH, NAN },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      SgSizeError size = compute (cases[i].kind, cases[i].side, cases[i].offset, 19.9, 20.1);

      if (isnan (cases[i].change))
        g_assert_true (isnan (size.offset_change) && size.advice != NULL);
      else
        g_assert_cmpfloat_with_epsilon (size.offset_change, cases[i].change, 1e-9);
    }
}

/* Two parts with the mean of Dx in Table 1 of Jaimes, Álvares and Peña (2024), whose Table 2 gives
 * −0.6449. */
static void
test_command (void)
{
  g_autofree char *path = sg_test_scratch_file (
      "sizes.csv", "serial,feature,characteristic,nominal,lower,upper,actual,unit\n"
                   "1,Dx,Length,170.5,169.5,171.5,171.1349,mm\n"
                   "2,Dx,Length,170.5,169.5,171.5,171.1549,mm\n"
                   "2,Dy,Length,170.5,169.5,171.5,170.4,mm\n");
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("compensate", "size", path, "--features", "dx", "--offset",
                       "cutter-diameter", "--side", "inside", "--format", "json", NULL);
  g_autoptr (GPtrArray) sizes = sg_test_run_parse_json (run);

  g_assert_cmpuint (sizes->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (sizes->pdata[0], "error"), -0.6449,
                                  1e-9);
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (sizes->pdata[0], "offset_change"),
                                  0.6449, 1e-9);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/size-error/estimate", test_estimate);
  g_test_add_func ("/size-error/one-sided-fit", test_one_sided_fit);
  g_test_add_func ("/size-error/signs", test_signs);
  g_test_add_func ("/size-error/command", test_command);

  return g_test_run ();
}
