/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "simulation/sg-setup.h"
#include "support/sg-test.h"

#define HEADER "[machine]\nformat=1\nkind=lathe\n"

static void
assert_same_constants (const SgMachine *first, const SgMachine *second)
{
  guint n_constants;
  const SgConstant *constants = sg_machine_list_constants (&n_constants);

  for (guint i = 0; i < n_constants; i++)
    g_assert_cmpfloat (sg_constant_get (&constants[i], first), ==,
                       sg_constant_get (&constants[i], second));
}

static void
test_shipped (void)
{
  static const char *const kinds[] = { "lathe", "mill" };
  guint n_constants;
  const SgConstant *constants = sg_machine_list_constants (&n_constants);

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autofree char *path =
          g_strdup_printf ("/org/shopgauge/Shopgauge/machines/%s.machine", kinds[i]);
      g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
      g_autoptr (GKeyFile) file = g_key_file_new ();
      SgMachine machine;

      g_assert_true (sg_machine_load (&machine, kinds[i], NULL));
      g_assert_true (machine.typical);
      g_assert_cmpint (machine.kind, ==, i == 0 ? SG_MACHINE_LATHE : SG_MACHINE_MILL);

      g_assert_true (g_key_file_load_from_bytes (file, bytes, G_KEY_FILE_NONE, NULL));
      for (guint j = 0; j < n_constants; j++)
        {
          g_assert_true (g_key_file_has_key (file, constants[j].group, constants[j].key, NULL));
          g_assert_cmpfloat (
              sg_constant_get (&constants[j], &machine), ==,
              g_key_file_get_double (file, constants[j].group, constants[j].key, NULL));
        }
    }
}

static void
test_round_trip (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  guint n_constants;
  const SgConstant *constants = sg_machine_list_constants (&n_constants);

  for (guint round = 0; round < 20; round++)
    {
      g_autofree char *text = NULL;
      SgMachine written, read;

      sg_machine_init_typical (&written, SG_MACHINE_MILL);
      sg_machine_set_name (&written, "Fräse\n[x]");
      for (guint i = 0; i < n_constants; i++)
        g_assert_true (sg_constant_set (
            &constants[i], &written,
            g_rand_double_range (random, constants[i].minimum, constants[i].maximum), NULL));
      g_assert_true (
          sg_machine_set (&written, "control", "feed_curve", "0.01:150; 0.1:1400", NULL));

      text = sg_machine_to_text (&written);
      g_assert_true (sg_machine_parse (&read, text, "a.machine", NULL));
      assert_same_constants (&written, &read);
      g_assert_cmpstr (read.name, ==, "Fräse [x]");
      g_assert_cmpuint (read.control.feed_curve.n_points, ==, 2);
      g_assert_cmpfloat (read.control.feed_curve.feed_mm_min[1], ==, 1400);
    }
}

static void
test_as_typed (void)
{
  g_autoptr (GBytes) bytes = sg_text_encode (
      "; typed by hand\r\n[ Machine ]\r\nFORMAT = 1\r\nKind = LATHE\r\n\r\n[SPINDLE]\r\nEfficiency = 0,75\r\n",
      SG_ENCODING_UTF16LE);
  g_autofree char *path = sg_test_scratch_path ("Drehbank ä.machine");
  SgMachine machine, expected;

  g_assert_true (
      sg_file_save (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes), NULL));
  g_assert_true (sg_machine_load (&machine, path, NULL));

  sg_machine_init_typical (&expected, SG_MACHINE_LATHE);
  expected.spindle.efficiency = 0.75;
  assert_same_constants (&machine, &expected);
  g_assert_cmpstr (machine.name, ==, "Drehbank ä.machine");
}

static void
test_refusals (void)
{
  static const struct
  {
    const char *text;
    SgErrorCode code;
    const char *words;
  } cases[] = {
    { "G0 X1\n", SG_ERROR_INVALID, "line 1" },
    { "[machine]\nkind=mill\n", SG_ERROR_INVALID, "format=1" },
    { "[machine]\nformat=2\nkind=mill\n[robot]\narms=2\n", SG_ERROR_NEWER_VERSION, "line 2" },
    { "[machine]\nformat=1\nkind=saw\n", SG_ERROR_INVALID, "line 3" },
    { HEADER "[spindle]\nefficency=0.9\n", SG_ERROR_INVALID, "line 5" },
    { HEADER "[spindle]\nefficiency=90\n", SG_ERROR_INVALID, "between" },
    { HEADER "[x]\npitch_mm=fine\n", SG_ERROR_INVALID, "“fine”" },
    { HEADER "[control]\nfeed_curve=2:100;1:50\n", SG_ERROR_INVALID, "rising" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      SgMachine machine = { .base_power_w = 7 };

      g_assert_false (sg_machine_parse (&machine, cases[i].text, "a.machine", &error));
      g_assert_error (error, SG_ERROR, (int) cases[i].code);
      g_assert_nonnull (strstr (error->message, "a.machine"));
      g_assert_nonnull (strstr (error->message, cases[i].words));
      g_assert_cmpfloat (machine.base_power_w, ==, 7);
    }
}

static void
test_half_fitted (void)
{
  g_autofree char *text = NULL;
  SgMachine machine;

  sg_machine_init_typical (&machine, SG_MACHINE_MILL);
  sg_machine_mark_as_fitted (&machine, SG_MACHINE_PART_TIMING);
  text = sg_machine_to_text (&machine);
  g_assert_true (sg_machine_parse (&machine, text, "a", NULL));
  g_assert_cmpint (machine.typical_part, ==, SG_MACHINE_PART_POWER);

  sg_machine_mark_as_fitted (&machine, SG_MACHINE_PART_POWER);
  g_assert_false (machine.typical);
  g_assert_cmpint (machine.typical_part, ==, SG_MACHINE_PART_NONE);
}

static void
test_feed_curve (void)
{
  SgMachine machine;

  g_assert_true (sg_machine_parse (
      &machine, HEADER "[control]\nfeed_curve=1:100;3:200\nblock_time_ms=4\n", "a", NULL));
  g_assert_cmpfloat (sg_feed_curve_get_feed (&machine.control.feed_curve, 0.5), ==, 50);
  g_assert_cmpfloat (sg_feed_curve_get_feed (&machine.control.feed_curve, 2), ==, 150);
  g_assert_cmpfloat (sg_feed_curve_get_feed (&machine.control.feed_curve, 6), ==, 400);

  g_assert_true (sg_machine_set (&machine, "control", "block_time_ms", "3", NULL));
  g_assert_cmpuint (machine.control.feed_curve.n_points, ==, 0);
}

static void
test_materials (void)
{
  static const char *const designations[][2] = {
    { "Aluminum 6061-T6", "aluminium" },
    { "ST-50", "mild-steel" },
    { "Stainless steel", "stainless" },
    { "AISI 4140 steel", "alloy-steel" },
    { "Ti-6Al-4V", "titanium" },
    { "steel", "steel" },
    { "C45E", "steel" },
  };
  guint n_materials;
  const SgMaterial *materials = sg_material_list (&n_materials);

  for (guint i = 0; i < G_N_ELEMENTS (designations); i++)
    g_assert_cmpstr (sg_material_find (designations[i][0])->id, ==, designations[i][1]);
  for (guint i = 0; i < n_materials; i++)
    {
      g_assert_true (sg_material_find (materials[i].id) == &materials[i]);
      g_assert_true (sg_material_find (materials[i].name) == &materials[i]);
    }

  g_assert_null (sg_material_find ("metal"));
  g_assert_cmpfloat (sg_material_find ("brass")->kf11, ==, 780.0 / 5);
}

static void
test_settings (void)
{
  const char *const settings[] = { "material.kc11=900", "Z.Rapid_mm_min=1,5e4", NULL };
  g_autoptr (SgPlan) plan = sg_plan_new ("a", SG_PROGRAM_GCODE);
  SgSetup setup;

  g_assert_true (sg_setup_init (&setup, plan, NULL, NULL, NULL, NULL));
  g_assert_true (setup.material_assumed);

  g_assert_true (sg_setup_init (&setup, plan, "lathe", NULL, settings, NULL));
  g_assert_false (setup.material_assumed);
  g_assert_cmpfloat (setup.material.kc11, ==, 900);
  g_assert_cmpfloat (setup.machine.axes[2].rapid_mm_min, ==, 15000);

  g_assert_false (sg_setup_apply (&setup, "kc11=1.5", NULL));
  g_assert_false (sg_setup_apply (&setup, "material.colour=1", NULL));
  g_assert_false (sg_setup_init (&setup, plan, NULL, "cheese", NULL, NULL));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/machine-profile/shipped", test_shipped);
  g_test_add_func ("/machine-profile/round-trip", test_round_trip);
  g_test_add_func ("/machine-profile/as-typed", test_as_typed);
  g_test_add_func ("/machine-profile/refusals", test_refusals);
  g_test_add_func ("/machine-profile/half-fitted", test_half_fitted);
  g_test_add_func ("/machine-profile/feed-curve", test_feed_curve);
  g_test_add_func ("/machine-profile/materials", test_materials);
  g_test_add_func ("/machine-profile/settings", test_settings);

  return g_test_run ();
}
