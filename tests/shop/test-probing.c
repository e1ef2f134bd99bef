/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"
#include "quality/sg-test-results.h"
#include "shop/sg-test-gauge.h"
#include "support/sg-test.h"

#define SIEMENS                                                                                    \
  "'cycle': 'CYCLE977', 'nominal': '$2', 'plus': '$4', 'minus': '$5', 'feature': '$3', 'characteristic': '=Diameter', 'actual': 'vars[_OVR[4]]'"
#define BORE   "|block|N40 cycle977 (1, 44, \"Bore, left\", 0.02, -0.01)"
#define SECOND 1000

static SgTestGauge *
gauge_new (const char *rule)
{
  g_autofree char *devices = sg_test_make_devices (
      "<DataItems><DataItem id='avail' category='EVENT' type='AVAILABILITY'/>"
      "<DataItem id='exec' category='EVENT' type='EXECUTION'/><DataItem id='block' category='EVENT' type='BLOCK'/>"
      "<DataItem id='vars' category='EVENT' type='VARIABLE' representation='DATA_SET'/>"
      "<DataItem id='size' category='SAMPLE' type='DIAMETER' units='MILLIMETER'/>"
      "<DataItem id='target' category='SAMPLE' type='DIAMETER' units='MILLIMETER'/></DataItems>");
  SgTestGauge *gauge = sg_test_gauge_new (devices, "Gauge", rule);

  sg_test_gauge_send (gauge, 0, "|avail|AVAILABLE|exec|ACTIVE|vars|_OVR[4]=44.001");
  return gauge;
}

static void
test_cycle (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (SIEMENS);

  sg_test_gauge_send (gauge, SECOND, BORE);
  sg_test_gauge_send (gauge, SECOND, "|vars|_OVR[4]=0");
  sg_test_gauge_send (gauge, SECOND, "|vars|_OVR[4]=44.03");
  sg_test_gauge_assert_gives (gauge, "actual", "");

  sg_test_gauge_send (gauge, SECOND, "|block|G0 Z100");
  sg_test_gauge_assert_gives (gauge, "feature characteristic nominal lower upper actual verdict",
                              "Bore, left Diameter 44 43.99 44.02 44.03 fail");
}

static void
test_value_follows_block (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (SIEMENS);

  sg_test_gauge_send (gauge, SECOND, BORE);
  sg_test_gauge_send (gauge, SECOND, "|block|CYCLE977(1,20,,0.1,0.1)|vars|_OVR[4]=44.002");
  sg_test_gauge_send (gauge, SECOND, "|block|G0 Z100");
  sg_test_gauge_wait (gauge, SG_PENDING_LIKELY);
  sg_test_gauge_send (gauge, 300, "|vars|_OVR[4]=20.01");
  sg_test_gauge_assert_gives (gauge, "feature lower actual verdict",
                              "Bore, left 43.99 44.002 pass; 20 19.9 20.01 pass");
}

static void
test_same_value (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (SIEMENS);

  sg_test_gauge_send (gauge, SECOND, BORE);
  sg_test_gauge_send (gauge, SECOND, "|block|G0 Z100");
  sg_test_gauge_assert_gives (gauge, "actual remark",
                              "44.001 The measured value did not change during the cycle.");
}

static void
test_broken_off (void)
{
  static const char *const endings[] = { "|exec|READY|block|N1", "|block|N1|exec|STOPPED",
                                         "|avail|UNAVAILABLE|block|UNAVAILABLE" };

  for (guint i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      g_autoptr (SgTestGauge) gauge = gauge_new (SIEMENS);

      sg_test_gauge_send (gauge, SECOND, BORE);
      sg_test_gauge_send (gauge, SECOND, endings[i]);
      sg_test_gauge_assert_gives (gauge, "actual", "");
    }
}

static void
test_other_blocks (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (SIEMENS);

  sg_test_gauge_send (
      gauge, SECOND,
      "|block|CYCLE9770(1)\n|block|G0 X1 ; CYCLE977 next\n|block|MSG(\"CYCLE977\")\n|block|MY_CYCLE977\n|block|M30");
  sg_test_gauge_assert_gives (gauge, "actual", "");
}

static void
test_macro_and_items (void)
{
  g_autoptr (SgTestGauge) words = gauge_new (
      "'cycle': 'P9814', 'nominal': '$D', 'plus': '$H', 'minus': '$H', 'actual': 'size'");
  g_autoptr (SgTestGauge) items =
      gauge_new ("'cycle': 'PROBE_BORE', 'nominal': 'target', 'plus': '=0.5', 'actual': 'size'");

  sg_test_gauge_send (words, SECOND, "|block|G65P9814(D1 HOLE)D40.H.05");
  sg_test_gauge_send (words, SECOND, "|size|39.94|block|G0Z50.");
  sg_test_gauge_assert_gives (words, "lower upper unit verdict", "39.95 40.05 mm fail");

  sg_test_gauge_send (items, SECOND, "|block|PROBE_BORE|target|12");
  sg_test_gauge_send (items, SECOND, "|size|12.1|exec|PROGRAM_COMPLETED");
  sg_test_gauge_assert_gives (items, "nominal lower upper verdict", "12 - 12.5 pass");
}

static void
test_bad_rules (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new ("'cycle': 'CYCLE977', 'actual': 'nothing'");
  static const char *const sources[] = { NULL, "$1", "$0", "vars[4", "vars[]", "=" };

  g_assert_true (sg_test_any_holds (gauge->warnings, "no data item “nothing”"));
  for (guint i = 0; i < G_N_ELEMENTS (sources); i++)
    {
      SgProbingRule rule = { (char *) "CYCLE977", { [SG_PROBING_ACTUAL] = (char *) sources[i] } };
      g_autoptr (GError) error = NULL;

      g_assert_false (sg_probing_rule_validate (&rule, &error));
      g_assert_error (error, SG_ERROR, SG_ERROR_INVALID);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/probing/cycle", test_cycle);
  g_test_add_func ("/probing/value-follows-block", test_value_follows_block);
  g_test_add_func ("/probing/same-value", test_same_value);
  g_test_add_func ("/probing/broken-off", test_broken_off);
  g_test_add_func ("/probing/other-blocks", test_other_blocks);
  g_test_add_func ("/probing/macro-and-items", test_macro_and_items);
  g_test_add_func ("/probing/bad-rules", test_bad_rules);
  return g_test_run ();
}
