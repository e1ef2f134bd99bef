/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <gsl/gsl_randist.h>
#include <math.h>

#include "quality/sg-verdict.h"
#include "series/sg-monitor.h"
#include "support/sg-test.h"

static SgResult *
make_result (const char *feature, guint serial, double actual)
{
  SgResult *result = sg_result_new ();

  result->key = g_strdup_printf ("%s %u", feature, serial);
  result->instance = g_strdup_printf ("%u", serial);
  result->serial = g_strdup (result->instance);
  result->part = g_strdup ("Shaft");
  result->feature = g_strdup (feature);
  result->characteristic = g_strdup ("Diameter");
  result->lower = -10;
  result->upper = 10;
  result->actual = actual;
  sg_result_judge (result, SG_DEFAULT_WARNING_FRACTION);

  return result;
}

static void
test_grouping_and_order (void)
{
  g_autoptr (GPtrArray) results = sg_result_array_new ();
  g_autoptr (GPtrArray) all = NULL;
  const char *const worst_first[] = { "failing", "wide", "narrow" };

  for (guint i = 0; i < 6; i++)
    {
      g_ptr_array_add (results, make_result ("narrow", i, i % 2));
      g_ptr_array_add (results, make_result ("wide", i, i % 2 * 7));
      g_ptr_array_add (results, make_result ("failing", i, i == 5 ? 11 : 0));
    }
  g_ptr_array_add (results, make_result ("narrow", 6, NAN));

  all = sg_series_group (results);
  g_assert_cmpuint (all->len, ==, 3);
  for (guint i = 0; i < all->len; i++)
    sg_series_analyse (all->pdata[i], NULL, NULL);
  sg_series_sort_worst_first (all);

  for (guint i = 0; i < all->len; i++)
    {
      SgSeries *series = all->pdata[i];

      g_assert_cmpstr (sg_series_get_latest (series)->feature, ==, worst_first[i]);
      g_assert_cmpuint (series->analysis->summary.n, ==, 6);
    }
}

static void
test_decisions_and_changed_limits (void)
{
  g_autoptr (GPtrArray) results = sg_result_array_new ();
  g_autoptr (GHashTable) frozen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) excluded = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) all = NULL;
  SgFrozenLimits limits = { 1, 0.5 };
  SgSeries *series;

  for (guint i = 1; i <= 4; i++)
    g_ptr_array_add (results, make_result ("bore", i, i));
  ((SgResult *) results->pdata[3])->upper = 12;
  all = sg_series_group (results);
  series = all->pdata[0];
  g_hash_table_insert (frozen, series->key, &limits);
  g_hash_table_insert (excluded, (gpointer) "bore 3", (gpointer) "Chip under the probe");
  sg_series_analyse (series, NULL, &(SgSeriesDecisions){ frozen, excluded });

  g_assert_cmpfloat (series->analysis->primary->points[0].upper, ==, 2.5);
  g_assert_cmpuint (series->analysis->primary->points[2].broken, ==, 0);
  g_assert_true (series->analysis->primary->points[3].broken & SG_RULE (1));
  g_assert_cmpfloat_with_epsilon (series->analysis->summary.mean, 7.0 / 3, 1e-12);
  g_assert_cmpfloat (series->analysis->tolerance.upper, ==, 12);
  g_assert_true (series->analysis->caveats & SG_CAVEAT_LIMITS_CHANGED);
}

static void
test_verdicts_alone_get_a_p_chart (void)
{
  g_autoptr (GPtrArray) results = sg_result_array_new ();
  g_autoptr (GPtrArray) all = NULL;
  SgSeries *series;

  for (guint i = 0; i < 50; i++)
    {
      SgResult *result = make_result ("thread", i, NAN);

      result->status = i % 10 == 0 ? SG_STATUS_FAIL : SG_STATUS_PASS;
      sg_result_judge (result, SG_DEFAULT_WARNING_FRACTION);
      g_ptr_array_add (results, result);
    }
  all = sg_series_group (results);
  series = all->pdata[0];
  sg_series_analyse (series, NULL, NULL);

  g_assert_cmpint (series->analysis->chart, ==, SG_CHART_P);
  g_assert_cmpfloat_with_epsilon (series->analysis->primary->points[0].upper, 0.1 + 3 * 0.3 / 5,
                                  1e-12);
}

static SgAlarm *
feed (SgMonitor *monitor, const char *feature, guint serial, double actual)
{
  g_autoptr (SgResult) result = make_result (feature, serial, actual);
  SgAlarm *announcement;

  sg_monitor_feed (monitor, result, &announcement);

  return announcement;
}

static guint
count_alarms (SgMonitor *monitor)
{
  g_autoptr (GPtrArray) alarms = sg_monitor_list_alarms (monitor);

  return alarms->len;
}

static void
test_wear_is_announced_before_the_first_bad_part (void)
{
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);
  g_autoptr (SgMonitor) monitor = sg_monitor_new ();
  guint serial = 0, n_announced = 0, least_notice = G_MAXUINT;

  for (guint tool = 0; tool < 50; tool++)
    {
      guint warned_at = 0;
      double value = 0;

      for (guint age = 0; value <= 10; age++)
        {
          g_autoptr (SgAlarm) alarm = NULL;

          value = -3 + 0.25 * age + gsl_ran_gaussian (random, 0.7);
          alarm = feed (monitor, "journal", ++serial, value);
          if (alarm != NULL && alarm->kind == SG_ALARM_FORECAST)
            {
              n_announced++;
              warned_at = warned_at > 0 ? warned_at : serial;
            }
        }
      g_assert_cmpuint (warned_at, >, 0);
      least_notice = MIN (least_notice, serial - warned_at);
    }
  gsl_rng_free (random);

  g_test_message ("%u forecasts for 50 tools; the shortest notice was %u parts", n_announced,
                  least_notice);
  g_assert_cmpuint (least_notice, >=, 5);
  g_assert_cmpuint (n_announced, <=, 60);
}

static void
test_a_steady_machine_is_quiet (void)
{
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);
  g_autoptr (SgMonitor) monitor = sg_monitor_new ();
  guint n_announced[2] = { 0 };

  for (guint serial = 0; serial < 1000; serial++)
    for (char feature[] = "A"; feature[0] < 'A' + 10; feature[0]++)
      {
        g_autoptr (SgAlarm) alarm = feed (monitor, feature, serial, gsl_ran_gaussian (random, 2));

        if (alarm != NULL)
          n_announced[alarm->kind]++;
      }
  gsl_rng_free (random);

  g_test_message ("1000 parts of 10 characteristics: %u rule alarms, %u forecasts",
                  n_announced[SG_ALARM_RULE], n_announced[SG_ALARM_FORECAST]);
  g_assert_cmpuint (n_announced[SG_ALARM_RULE], <=, 35);
  g_assert_cmpuint (n_announced[SG_ALARM_FORECAST], <=, 3);
}

static void
test_a_rule_alarm_names_its_point_and_lapses (void)
{
  g_autoptr (SgMonitor) monitor = sg_monitor_new ();
  g_autoptr (SgResult) example = make_result ("bore", 0, 0);
  g_autoptr (GHashTable) frozen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (SgAlarm) alarm = NULL;
  SgFrozenLimits limits = { 0, 1 };

  g_hash_table_insert (frozen, sg_series_key_for_result (example), &limits);
  sg_monitor_set_frozen (monitor, frozen);

  alarm = feed (monitor, "bore", 147, 4);
  g_assert_cmpuint (alarm->rule, ==, 1);
  g_assert_nonnull (strstr (alarm->message, "Rule 1 at serial 147"));
  g_assert_null (feed (monitor, "bore", 148, -4));
  for (guint i = 0; i < 5; i++)
    {
      g_assert_cmpuint (count_alarms (monitor), ==, 1);
      g_assert_null (feed (monitor, "bore", 149 + i, 0));
    }
  g_assert_cmpuint (count_alarms (monitor), ==, 0);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/series/grouping", test_grouping_and_order);
  g_test_add_func ("/series/decisions", test_decisions_and_changed_limits);
  g_test_add_func ("/series/verdicts-alone", test_verdicts_alone_get_a_p_chart);
  g_test_add_func ("/series/monitor/wear", test_wear_is_announced_before_the_first_bad_part);
  g_test_add_func ("/series/monitor/steady", test_a_steady_machine_is_quiet);
  g_test_add_func ("/series/monitor/rule", test_a_rule_alarm_names_its_point_and_lapses);

  return g_test_run ();
}
