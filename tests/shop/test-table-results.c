/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-test-results.h"
#include "shop/sg-test-gauge.h"
#include "support/sg-test.h"

#define ROW(key, feature, type, value, more)                                                       \
  key "={FeaturePersistentId=" feature " MeasurementType=" type " MeasurementValue=" value         \
      " MeasurementUnits=MILLIMETER" more "} "
#define BAND(lower, upper) "<UpperLimit>" upper "</UpperLimit><LowerLimit>" lower "</LowerLimit>"

static SgTestGauge *
gauge_new (const char *specifications)
{
  g_autofree char *content = g_strconcat (
      "<Configuration><Specifications>", specifications,
      "</Specifications></Configuration><DataItems>"
      "<DataItem id='avail' category='EVENT' type='AVAILABILITY'/>"
      "<DataItem id='sn' category='EVENT' type='PART_UNIQUE_ID'/>"
      "<DataItem id='fm' category='EVENT' type='FEATURE_MEASUREMENT' representation='TABLE'/>"
      "<DataItem id='limits' category='EVENT' type='SPECIFICATION_LIMITS' representation='DATA_SET'/>"
      "<DataItem id='control' category='EVENT' type='CONTROL_LIMIT' representation='DATA_SET'/></DataItems>",
      NULL);
  g_autofree char *devices = sg_test_make_devices (content);

  return sg_test_gauge_new (devices, "Gauge", NULL);
}

static void
test_status_alone (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new ("");

  sg_test_gauge_send (
      gauge, 0,
      "|sn|S1|fm|" ROW ("1", "bore", "DIAMETER", "10.1", " CharacteristicStatus=REWORK") "2={FEATURE_PERSISITENT_ID=face characteristic_persistent_id=c7 measurement_value=0.2 characteristic_status=PASS} " ROW (
          "3", "rib", "LENGTH", "4", ""));
  sg_test_assert_results (
      gauge->results, "serial feature characteristic actual unit upper verdict",
      "S1 bore DIAMETER 10.1 mm - fail; S1 face c7 0.2 - - pass; S1 rib LENGTH 4 mm - none");
}

static void
test_specifications (void)
{
  g_autoptr (SgTestGauge) gauge =
      gauge_new ("<Specification id='s1' name='bore' type='DIAMETER' units='INCH'>" BAND (
          "0.9",
          "1.1") "</Specification>"
                 "<Specification id='s2' name='pin' type='DIAMETER'>" BAND (
                     "4",
                     "6") "</Specification>"
                          "<ProcessSpecification id='s3' type='LENGTH'><SpecificationLimits>" BAND (
                              "49",
                              "51") "</SpecificationLimits>"
                                    "<ControlLimits><UpperWarning>50.2</UpperWarning></ControlLimits></ProcessSpecification>");

  sg_test_gauge_send (
      gauge, 0,
      "|fm|" ROW ("1", "bore", "DIAMETER", "25.4", "") ROW ("2", "pin", "DIAMETER", "7", "")
          ROW ("3", "boss", "DIAMETER", "5", "") ROW ("4", "rib", "LENGTH", "50.3", "")
              ROW ("5", "rail", "LENGTH", "300", " CharacteristicStatus=PASS"));
  sg_test_assert_results (gauge->results, "feature upper verdict",
                          "bore 27.94 pass; pin 6 fail; boss - none; rib 51 caution; rail - pass");
}

static void
test_live_limits (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new ("");

  sg_test_gauge_send (gauge, 0,
                      "|limits|UpperLimit=10.05 Nominal=10 LowerLimit=9.95\n|fm|" ROW (
                          "1", "bore", "DIAMETER", "10.03", ""));
  sg_test_gauge_send (
      gauge, 0, "|control|UPPER_WARNING=10.02\n|fm|" ROW ("1", "bore", "DIAMETER", "10.031", ""));
  sg_test_gauge_send (
      gauge, 0, "|limits|UpperLimit=10.025\n|fm|" ROW ("1", "bore", "DIAMETER", "10.032", ""));
  sg_test_assert_results (gauge->results, "instance nominal upper verdict",
                          "1 10 10.05 pass; 2 10 10.05 caution; 3 10 10.025 fail");
}

static void
test_resent_table (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new ("");

  sg_test_gauge_seed (gauge, "|avail|AVAILABLE|fm|" ROW ("1", "bore", "DIAMETER", "1", "")
                                 ROW ("2", "pin", "DIAMETER", "2", ""));
  sg_test_gauge_send (gauge, 0, "|avail|UNAVAILABLE|fm|UNAVAILABLE");
  sg_test_gauge_send (gauge, 0,
                      "|avail|AVAILABLE|fm|" ROW ("1", "bore", "DIAMETER", "1", "")
                          ROW ("2", "pin", "DIAMETER", "3", ""));
  sg_test_assert_results (gauge->results, "feature actual", "pin 3");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/table/status-alone", test_status_alone);
  g_test_add_func ("/table/specifications", test_specifications);
  g_test_add_func ("/table/live-limits", test_live_limits);
  g_test_add_func ("/table/resent", test_resent_table);
  return g_test_run ();
}
