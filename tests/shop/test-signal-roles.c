/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-signal-roles.h"
#include "shop/sg-test-gauge.h"
#include "support/sg-test.h"

#define ITEM(id, type, more) "<DataItem id='" id "' category='SAMPLE' type='" type "' " more "/>"
#define WATTS(id)            ITEM (id, "WATTAGE", "")
#define PART(kind, name, items, parts)                                                             \
  "<" kind " id='" name "_id' name='" name "'><DataItems>" items "</DataItems><Components>" parts  \
  "</Components></" kind ">"
#define DRIVES PART ("Rotary", "C", WATTS ("spindle"), "") PART ("Linear", "X", WATTS ("x"), "")

static SgDeviceModel *
model_new (const char *components)
{
  g_autofree char *content = g_strconcat ("<Components>", components, "</Components>", NULL);
  g_autofree char *devices = sg_test_make_devices (content);

  return sg_device_model_parse (devices, -1, NULL);
}

static void
assert_power (const char *components, const char *choice, const char *expected)
{
  g_autoptr (SgDeviceModel) model = model_new (components);
  g_autoptr (GPtrArray) items =
      sg_device_find_power_items (sg_device_model_get_device (model, 0), choice);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < items->len; i++)
    g_string_append_printf (ids, "%s%s", i > 0 ? "+" : "",
                            ((const SgDataItem *) items->pdata[i])->id);
  g_assert_cmpstr (ids->str, ==, expected);
}

static void
test_power (void)
{
  assert_power (DRIVES, NULL, "spindle+x");
  assert_power (DRIVES, "x", "x");
  assert_power (DRIVES PART ("Electric", "supply", WATTS ("watts"), ""), NULL, "watts");
  assert_power (DRIVES PART ("Controller", "cnc", WATTS ("total_power"), ""), NULL, "total_power");
  assert_power (PART ("Axes", "axes", WATTS ("drives"), DRIVES)
                    PART ("Coolant", "pump", WATTS ("pump"), ""),
                NULL, "drives+pump");
  assert_power (PART ("Electric", "supply", WATTS ("l1") WATTS ("l2") WATTS ("l3"), ""), NULL,
                "l1+l2+l3");
  assert_power (
      PART ("Electric", "supply", WATTS ("l1") WATTS ("l2") WATTS ("l3") WATTS ("total"), ""), NULL,
      "total");
  assert_power (PART ("Path", "path",
                      ITEM ("mean", "WATTAGE", "statistic='AVERAGE'") WATTS ("watt") WATTS ("kw"),
                      ""),
                NULL, "watt");
  assert_power (PART ("Rotary", "C", ITEM ("load", "LOAD", ""), ""), NULL, "");
}

static void
test_load_and_position (void)
{
  g_autoptr (SgDeviceModel) model = model_new (
      PART ("Linear", "X1",
            ITEM ("xload", "LOAD", "") ITEM ("xcmd", "POSITION", "subType='COMMANDED'")
                ITEM ("xact", "POSITION", "subType='ACTUAL'"),
            "") PART ("Rotary", "B", ITEM ("bload", "LOAD", ""), "")
          PART ("Rotary", "C", ITEM ("rpm", "ROTARY_VELOCITY", "") ITEM ("cload", "LOAD", ""), "")
              PART ("Path", "path",
                    ITEM ("touch", "PATH_POSITION", "subType='PROBE'")
                        ITEM ("tip", "PATH_POSITION", ""),
                    ""));
  const SgDevice *device = sg_device_model_get_device (model, 0);

  g_assert_cmpstr (sg_device_find_spindle_load (device)->id, ==, "cload");
  g_assert_cmpstr (sg_device_find_axis_position (device, 'X')->id, ==, "xact");
  g_assert_null (sg_device_find_axis_position (device, 'Y'));
  g_assert_cmpstr (sg_device_find_path_position (device)->id, ==, "tip");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/signal-roles/power", test_power);
  g_test_add_func ("/signal-roles/load-and-position", test_load_and_position);
  return g_test_run ();
}
