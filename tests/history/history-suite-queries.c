/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "history/history-suite.h"
#include "history/sg-history-decisions.h"
#include "history/sg-history-marks.h"
#include "history/sg-history-results.h"
#include "history/sg-history-settings.h"
#include "history/sg-history-summary.h"
#include "history/sg-history-timeline.h"
#include "history/sg-machining-run.h"

#define HOSTILE_TEXT "Ø40'); DROP TABLE results; -- ? $1 \\ %s"

static gint64
at (const char *day_and_time)
{
  g_autofree char *iso = g_strdup_printf ("2024-05-%s:00Z", day_and_time);

  return sg_test_time (iso);
}

/* Part 2 fails in the evening, and is reworked and measured again at night. */
static void
store_three_shifts (SgHistory *history)
{
  static const struct
  {
    const char *serial;
    const char *time;
    double bore;
    double length;
  } parts[] = {
    { "4", "07T05:59", 12, 12 }, { "1", "06T14:00", 10, 10 },   { "2", "06T21:59", 11.5, 10 },
    { "2", "06T22:00", 10, 10 }, { "3", "07T01:00", 10, 10.9 }, { NULL, "07T06:00", 10, 10 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      sg_test_store_result (history, sg_test_make_result (parts[i].serial, "length",
                                                          at (parts[i].time), parts[i].length));
      sg_test_store_result (history, sg_test_make_result (parts[i].serial, "bore",
                                                          at (parts[i].time), parts[i].bore));
    }
}

/* @expected has the serial and the characteristic's initial of each. */
static void
assert_results (SgHistory *history,
                const SgHistoryFilter *filter,
                SgResultOrder order,
                guint limit,
                const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) results = sg_history_list_results (history, filter, order, limit, &error);
  g_autoptr (GString) found = g_string_new (NULL);

  g_assert_no_error (error);
  for (guint i = 0; i < results->len; i++)
    {
      const SgResult *result = results->pdata[i];

      g_string_append_printf (found, "%s%s%c", i > 0 ? " " : "",
                              result->serial != NULL ? result->serial : "-",
                              result->characteristic[0]);
    }
  g_assert_cmpstr (found->str, ==, expected);
}

static void
test_result_comes_back_whole (SgHistory *history)
{
  g_autoptr (SgResult) result =
      sg_test_make_result ("0147", HOSTILE_TEXT, at ("06T14:00") + 1, 11.000000000000002);

  result->source = g_strdup ("plate.qif");
  result->feature = g_strdup ("Журнал");
  result->remark = g_strdup ("Unit not stated.");
  result->time_source = SG_TIME_FILE;
  result->kind = SG_CHARACTERISTIC_POSITION;
  result->side = SG_SIDE_OUTSIDE;
  result->status = SG_STATUS_PASS;
  result->bonus = 0.25;
  result->upper_warning = 10.5;
  result->natural_zero = result->conflict = TRUE;
  result->reason = SG_REASON_STATED_PASS_OUTSIDE;
  sg_test_store_result (history, sg_result_ref (result));

  g_autoptr (SgResult) read = sg_history_find_result (history, result->key, NULL);

  g_assert_cmpstr (read->instance, ==, result->instance);
  g_assert_cmpstr (read->source, ==, "plate.qif");
  g_assert_cmpstr (read->device, ==, "CMM");
  g_assert_cmpstr (read->part, ==, "Shaft");
  g_assert_cmpstr (read->serial, ==, "0147");
  g_assert_cmpstr (read->feature, ==, "Журнал");
  g_assert_cmpstr (read->characteristic, ==, HOSTILE_TEXT);
  g_assert_cmpstr (read->unit, ==, "mm");
  g_assert_cmpstr (read->remark, ==, result->remark);
  g_assert_cmpint (read->time, ==, result->time);
  g_assert_cmpint (read->decimals, ==, -1);
  g_assert_true (read->time_source == SG_TIME_FILE && read->kind == result->kind
                 && read->side == result->side);
  g_assert_true (read->status == SG_STATUS_PASS && read->verdict == result->verdict
                 && read->reason == result->reason);
  g_assert_true (read->natural_zero && read->conflict);
  g_assert_true (read->nominal == 10 && read->lower == 9 && read->upper == 11
                 && read->actual == result->actual);
  g_assert_true (read->bonus == 0.25 && read->upper_warning == 10.5 && isnan (read->lower_warning));
}

static void
test_awkward_names (SgHistory *history)
{
  g_autoptr (GString) endless = g_string_new ("x");
  SgResult *result = sg_test_make_result ("1", "bore", at ("06T14:00"), 10);

  for (guint i = 0; i < 4000; i++)
    g_string_append_unichar (endless, (gunichar) g_test_rand_int_range (0x400, 0x4ff));
  g_free (result->serial);
  result->serial = g_strdup (endless->str);
  result->feature = g_strdup ("Latin-1 \xd8");
  sg_test_store_result (history, result);

  g_autoptr (GPtrArray) found = sg_history_list_results (
      history, &(SgHistoryFilter){ .serial = endless->str }, SG_RESULTS_AS_STORED, 0, NULL);

  g_assert_cmpuint (found->len, ==, 1);
  g_assert_true (g_str_has_prefix (endless->str, ((SgResult *) found->pdata[0])->serial));
  g_assert_cmpstr (((SgResult *) found->pdata[0])->feature, ==, "Latin-1 \uFFFD");
}

static void
test_filters (SgHistory *history)
{
  g_autoptr (GError) error = NULL;

  store_three_shifts (history);

  assert_results (history, NULL, SG_RESULTS_AS_STORED, 4, "4l 4b 1l 1b");
  assert_results (history, NULL, SG_RESULTS_NEWEST_FIRST, 3, "-b -l 4b");
  assert_results (history, &(SgHistoryFilter){ .shift = "NIGHT" }, SG_RESULTS_OLDEST_FIRST, 0,
                  "2l 2b 3l 3b 4l 4b");
  assert_results (history, &(SgHistoryFilter){ .shift = "Night", .to = at ("07T01:00") },
                  SG_RESULTS_OLDEST_FIRST, 0, "2l 2b");
  assert_results (history, &(SgHistoryFilter){ .from = at ("07T05:59"), .characteristic = "bore" },
                  SG_RESULTS_OLDEST_FIRST, 0, "4b -b");
  assert_results (history, &(SgHistoryFilter){ .serial = "2", .part = "Shaft", .feature = "" },
                  SG_RESULTS_OLDEST_FIRST, 0, "2l 2b 2l 2b");
  assert_results (history, &(SgHistoryFilter){ .device = "Lathe" }, SG_RESULTS_OLDEST_FIRST, 0, "");
  assert_results (history,
                  &(SgHistoryFilter){ .verdicts = SG_VERDICT_BIT (SG_VERDICT_FAIL)
                                                  | SG_VERDICT_BIT (SG_VERDICT_CAUTION) },
                  SG_RESULTS_OLDEST_FIRST, 0, "2b 3l 4l 4b");

  g_assert_null (sg_history_list_results (history, &(SgHistoryFilter){ .shift = "Graveyard" },
                                          SG_RESULTS_AS_STORED, 0, &error));
  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_NOT_FOUND);

  g_auto (GStrv) devices = sg_history_list_devices (history, NULL);
  g_auto (GStrv) parts = sg_history_list_parts (history, NULL);
  gint64 from;
  gint64 to;

  g_assert_cmpstrv (devices, ((const char *[]){ "CMM", NULL }));
  g_assert_cmpstrv (parts, ((const char *[]){ "Shaft", NULL }));
  g_assert_true (sg_history_get_time_span (history, &from, &to, NULL));
  g_assert_cmpint (from, ==, at ("06T14:00"));
  g_assert_cmpint (to, ==, at ("07T06:00") + 1);
}

static void
test_yield (SgHistory *history)
{
  SgYield yield;

  store_three_shifts (history);

  g_assert_true (sg_history_get_yield (history, NULL, &yield, NULL));
  g_assert_cmpuint (yield.parts, ==, 5);
  g_assert_cmpuint (yield.reinspections, ==, 1);
  g_assert_cmpfloat (yield.first_pass_yield, ==, 0.6);
  g_assert_cmpuint (yield.results[SG_VERDICT_FAIL], ==, 3);
  g_assert_cmpuint (yield.results[SG_VERDICT_CAUTION], ==, 1);

  g_assert_true (sg_history_get_yield (history, &(SgHistoryFilter){ .characteristic = "length" },
                                       &yield, NULL));
  g_assert_cmpfloat (yield.first_pass_yield, ==, 0.8);

  g_autoptr (GPtrArray) shifts = sg_history_list_shift_yields (history, NULL, NULL);

  g_assert_cmpuint (shifts->len, ==, 3);
  const SgShiftYield *night = shifts->pdata[1];

  /* The reworked part does not raise the night's yield. */
  g_assert_cmpstr (night->name, ==, "Night");
  g_assert_cmpuint (night->yield.parts, ==, 2);
  g_assert_cmpfloat (night->yield.first_pass_yield, ==, 0.5);

  g_autoptr (GPtrArray) pareto = sg_history_count_series (history, NULL, NULL);

  g_assert_cmpuint (pareto->len, ==, 2);
  g_assert_cmpstr (((SgSeriesCount *) pareto->pdata[0])->characteristic, ==, "bore");
  g_assert_cmpuint (((SgSeriesCount *) pareto->pdata[0])->results[SG_VERDICT_FAIL], ==, 2);
  g_assert_cmpuint (((SgSeriesCount *) pareto->pdata[1])->results[SG_VERDICT_PASS], ==, 4);
}

static void
test_features (SgHistory *history)
{
  g_autoptr (SgMeasuredFeature) hole = sg_measured_feature_new ();

  hole->key = g_strdup ("hole");
  hole->name = g_strdup ("Hole 1");
  hole->time = at ("06T14:00");
  hole->shape = SG_SHAPE_AXIS;
  hole->nominal[1] = 50;
  hole->measured[1] = 50.013;
  hole->direction[2] = -1;
  hole->measured_diameter = 6.61;

  for (guint expected = 1, i = 0; i < 2; i++, expected = 0)
    {
      SgHistoryBatch *batch = sg_history_batch_new (NULL);

      sg_history_batch_add_feature (batch, hole);
      g_assert_cmpuint (sg_test_store (history, batch).features, ==, expected);
    }

  g_autoptr (GPtrArray) none =
      sg_history_list_features (history, &(SgHistoryFilter){ .shift = "Day" }, NULL);
  g_autoptr (GPtrArray) found =
      sg_history_list_features (history, &(SgHistoryFilter){ .feature = "Hole 1" }, NULL);

  g_assert_cmpuint (none->len, ==, 0);
  g_assert_cmpuint (found->len, ==, 1);
  const SgMeasuredFeature *read = found->pdata[0];

  g_assert_true (read->shape == SG_SHAPE_AXIS && read->nominal[1] == 50
                 && read->measured[1] == 50.013);
  g_assert_true (read->direction[2] == -1 && read->measured_diameter == 6.61
                 && isnan (read->measured[2]));
}

static void
test_marks_and_decisions (SgHistory *history)
{
  g_autoptr (SgResult) result = sg_test_make_result ("2", "bore", at ("06T21:59"), 11.5);
  SgHistoryBatch *batch = sg_history_batch_new (NULL);
  g_autoptr (GError) error = NULL;
  SgSeriesDecisions decisions;

  store_three_shifts (history);
  sg_history_batch_add_acknowledgement (batch, result->key);
  sg_test_store (history, batch);
  g_assert_true (sg_history_set_mark (history, result->key, SG_MARK_NOTE, "first", NULL));
  g_assert_true (sg_history_set_mark (history, result->key, SG_MARK_NOTE, HOSTILE_TEXT, NULL));
  g_assert_false (sg_history_set_mark (history, result->key, SG_MARK_EXCLUSION, " ", &error));
  g_assert_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_INVALID);
  g_assert_true (
      sg_history_set_mark (history, result->key, SG_MARK_EXCLUSION, "Chip on the probe", NULL));
  g_assert_true (sg_history_freeze_limits (history, "kept",
                                           &(SgFrozenLimits){ .mean = 10.01, .sigma = 0.2 }, NULL));
  g_assert_true (sg_history_freeze_limits (history, "thawed",
                                           &(SgFrozenLimits){ .mean = 1, .sigma = 1 }, NULL));
  g_assert_true (sg_history_freeze_limits (history, "thawed", NULL, NULL));

  g_autoptr (GHashTable) notes =
      sg_history_list_marks (history, &(SgHistoryFilter){ .shift = "Evening" }, SG_MARK_NOTE, NULL);
  g_autoptr (GHashTable) at_night =
      sg_history_list_marks (history, &(SgHistoryFilter){ .shift = "Night" }, SG_MARK_NOTE, NULL);
  g_autoptr (GHashTable) acknowledged =
      sg_history_list_marks (history, NULL, SG_MARK_ACKNOWLEDGEMENT, NULL);

  g_assert_cmpstr (((SgMark *) g_hash_table_lookup (notes, result->key))->text, ==, HOSTILE_TEXT);
  g_assert_cmpuint (g_hash_table_size (at_night), ==, 0);
  g_assert_cmpstr (((SgMark *) g_hash_table_lookup (acknowledged, result->key))->author, ==,
                   g_get_user_name ());

  g_assert_true (sg_history_remove_mark (history, result->key, SG_MARK_NOTE, NULL));
  g_autoptr (GHashTable) removed = sg_history_list_marks (history, NULL, SG_MARK_NOTE, NULL);
  g_assert_cmpuint (g_hash_table_size (removed), ==, 0);

  g_assert_true (sg_history_get_decisions (history, &decisions, NULL));
  g_assert_cmpstr (g_hash_table_lookup (decisions.excluded, result->key), ==, "Chip on the probe");
  g_assert_cmpuint (g_hash_table_size (decisions.frozen), ==, 1);
  g_assert_cmpfloat (((SgFrozenLimits *) g_hash_table_lookup (decisions.frozen, "kept"))->mean, ==,
                     10.01);
  g_hash_table_unref (decisions.excluded);
  g_hash_table_unref (decisions.frozen);
}

static void
test_edited_shifts (SgHistory *history)
{
  g_autoptr (GPtrArray) shifts = sg_shifts_new ();

  store_three_shifts (history);
  sg_shifts_add (shifts, "Spät", 21 * 60, 2 * 60, SG_EVERY_WEEKDAY);
  g_assert_true (sg_history_set_shifts (history, shifts, NULL));
  assert_results (history, &(SgHistoryFilter){ .shift = "SPÄT", .characteristic = "bore" },
                  SG_RESULTS_OLDEST_FIRST, 0, "2b 2b 3b");

  sg_shifts_add (shifts, "Clash", 60, 120, SG_EVERY_WEEKDAY);
  g_assert_false (sg_history_set_shifts (history, shifts, NULL));

  g_autoptr (GPtrArray) stored = sg_history_get_shifts (history, NULL);
  g_assert_cmpuint (stored->len, ==, 1);
}

/* Three runs of 20 minutes; the last is stopped, and the agent loses the 10 minutes after it. */
static void
store_machining (SgHistory *history)
{
  static const struct
  {
    const char *time;
    SgDeviceState state;
  } states[] = {
    { "06T14:00", SG_DEVICE_RUNNING }, { "06T14:20", SG_DEVICE_IDLE },
    { "06T14:30", SG_DEVICE_RUNNING }, { "06T14:50", SG_DEVICE_DOWN },
    { "06T15:00", SG_DEVICE_RUNNING }, { "06T15:20", SG_DEVICE_IDLE },
  };
  SgHistoryBatch *batch = sg_test_wrap_observations (
      sg_test_read_shdr (1, "2024-05-06T14:00:00Z|execution|ACTIVE|program|O1042\n"
                            "2024-05-06T14:00:01Z|serial|001\n"
                            "2024-05-06T14:05:00Z|execution|FEED_HOLD|program|O9000\n"
                            "2024-05-06T14:06:00Z|execution|ACTIVE|program|O1042\n"
                            "2024-05-06T14:20:00Z|serial|002|execution|PROGRAM_COMPLETED\n"
                            "2024-05-06T14:30:00Z|execution|ACTIVE\n"
                            "2024-05-06T14:50:00Z|execution|READY|serial|003\n"
                            "2024-05-06T15:00:00Z|execution|ACTIVE\n"
                            "2024-05-06T15:20:00Z|execution|STOPPED\n"
                            "2024-05-06T15:40:00Z|power|0\n"));

  for (gsize i = 0; i < G_N_ELEMENTS (states); i++)
    sg_history_batch_add_state (batch, "Lathe", at (states[i].time), states[i].state);
  sg_history_batch_add_gap (batch, &(SgGap){ SG_GAP_OVERRUN, at ("06T15:25"), at ("06T15:35"),
                                             SG_TEST_INSTANCE, 100, 200 });
  sg_test_store (history, batch);
}

static void
test_runs (SgHistory *history)
{
  store_machining (history);

  g_autoptr (GPtrArray) runs = sg_history_list_runs (history, NULL, NULL);

  g_assert_cmpuint (runs->len, ==, 3);
  const SgMachiningRun *first = runs->pdata[0];
  const SgMachiningRun *last = runs->pdata[2];

  g_assert_cmpstr (first->program, ==, "O1042");
  g_assert_cmpstr (first->serial, ==, "001");
  g_assert_true (first->start == at ("06T14:00") && first->end == at ("06T14:20")
                 && first->completed);
  g_assert_false (last->completed);

  g_autoptr (GPtrArray) second = sg_history_list_runs (
      history, &(SgHistoryFilter){ .from = at ("06T14:40"), .serial = "2" }, NULL);

  g_assert_cmpuint (second->len, ==, 1);
  g_assert_cmpint (((SgMachiningRun *) second->pdata[0])->start, ==, at ("06T14:30"));
}

static void
test_effectiveness (SgHistory *history)
{
  const SgHistoryFilter evening = { .device = "Lathe", .shift = "Evening" };
  SgEffectiveness found;

  store_machining (history);
  sg_test_store_result (history, sg_test_make_result ("001", "bore", at ("06T14:40"), 10));
  sg_test_store_result (history, sg_test_make_result ("002", "bore", at ("06T23:00"), 12));

  g_assert_true (sg_history_get_effectiveness (history, &evening, &found, NULL));
  g_assert_cmpfloat (found.seconds[SG_DEVICE_RUNNING], ==, 3600);
  g_assert_cmpfloat (found.seconds[SG_DEVICE_DOWN], ==, 600);
  g_assert_cmpfloat (found.seconds[SG_DEVICE_IDLE], ==, 1200);
  g_assert_cmpfloat (found.seconds[SG_DEVICE_UNKNOWN], ==, 8 * 3600 - 5400);
  g_assert_cmpfloat_with_epsilon (found.availability, 2.0 / 3, 1e-12);
  g_assert_true (isnan (found.performance) && isnan (found.oee));

  g_assert_true (sg_history_set_ideal_cycle (history, "Lathe", NULL, 60, NULL));
  g_assert_true (sg_history_set_ideal_cycle (history, "Lathe", "O1042", 900, NULL));
  g_assert_true (sg_history_get_effectiveness (history, &evening, &found, NULL));

  /* One good part of 15 ideal minutes, in 90 known minutes. */
  g_assert_cmpuint (found.parts, ==, 2);
  g_assert_cmpfloat (found.performance, ==, 0.5);
  g_assert_cmpfloat (found.quality, ==, 0.5);
  g_assert_cmpfloat_with_epsilon (found.oee, 15.0 / 90, 1e-12);
}

static void
test_conditions (SgHistory *history)
{
  sg_test_store_shdr (history, 1,
                      "2024-05-06T14:00:00Z|system|WARNING|W1|||Coolant low\n"
                      "2024-05-06T14:10:00Z|system|FAULT|E7|||Overload\n"
                      "2024-05-06T14:20:00Z|system|NORMAL|E7|||\n"
                      "2024-05-06T14:30:00Z|system|NORMAL||||\n");

  g_autoptr (GPtrArray) all = sg_history_list_conditions (history, NULL, NULL);
  g_autoptr (GPtrArray) later = sg_history_list_conditions (
      history, &(SgHistoryFilter){ .from = at ("06T14:21"), .to = at ("06T14:25") }, NULL);

  g_assert_cmpuint (all->len, ==, 2);
  const SgConditionSpan *fault = all->pdata[1];

  g_assert_cmpint (((SgConditionSpan *) all->pdata[0])->to, ==, at ("06T14:30"));
  g_assert_true (fault->level == SG_CONDITION_FAULT && fault->to == at ("06T14:20"));
  g_assert_cmpstr (fault->code, ==, "E7");
  g_assert_cmpuint (later->len, ==, 1);
  g_assert_cmpstr (((SgConditionSpan *) later->pdata[0])->message, ==, "Coolant low");
}

void
suite_add_queries (void)
{
  suite_add ("result-comes-back-whole", test_result_comes_back_whole);
  suite_add ("awkward-names", test_awkward_names);
  suite_add ("filters", test_filters);
  suite_add ("yield", test_yield);
  suite_add ("features", test_features);
  suite_add ("marks-and-decisions", test_marks_and_decisions);
  suite_add ("edited-shifts", test_edited_shifts);
  suite_add ("runs", test_runs);
  suite_add ("effectiveness", test_effectiveness);
  suite_add ("conditions", test_conditions);
}
