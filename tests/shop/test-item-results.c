/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-test-results.h"
#include "shop/sg-test-gauge.h"
#include "support/sg-test.h"

#define PLAIN                                                                                      \
  "Part Serial Probed Feature Characteristic SetPoint ActualPoint Tolerance PlusTolerance MinusTolerance Deviation Outtol"
#define DISCRETE "Part! Probed! Feature! ActualPoint! Outtol!"
#define LATER    5000

static SgTestGauge *
gauge_new (const char *names, const char *settings)
{
  g_autofree char *devices = sg_test_make_gauge_devices (names);

  return sg_test_gauge_new (devices, "Gauge", settings);
}

static void
test_limits (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (PLAIN, NULL);

  sg_test_gauge_send (
      gauge, 0,
      "|Probed|1|Characteristic|Diameter|SetPoint|10|ActualPoint|10.2|Tolerance|0.1\n"
      "|Probed|2|Characteristic|Flatness|SetPoint|0|ActualPoint|0.001\n"
      "|Probed|3|Characteristic|Width|SetPoint|-6|ActualPoint|-6.02|PlusTolerance|0.2|MinusTolerance|0.05\n"
      "|Probed|4|MinusTolerance|-0.01|Outtol|0\n"
      "|Probed|5|ActualPoint|-5.9|Outtol|0.001\n");
  sg_test_gauge_assert_gives (
      gauge, "lower upper verdict conflict",
      "9.9 10.1 fail -; 0 0.1 pass -; -6.05 -5.8 pass -; -6.01 -5.8 caution conflict; -6.01 -5.8 fail conflict");
}

typedef struct
{
  const char *names;
  gboolean counts;
} Adapter;

/* Every order of items, cut into batches anywhere, with values that mostly repeat. */
static void
test_any_order (gconstpointer data)
{
  const Adapter *adapter = data;

  for (guint32 seed = 0; seed < 15; seed++)
    {
      const char *order[] = { "Part", "Probed", "Feature", "ActualPoint", "Outtol" };
      g_autoptr (SgTestGauge) gauge = gauge_new (adapter->names, NULL);
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (GString) expected = g_string_new (NULL);

      for (guint i = G_N_ELEMENTS (order); i > 1; i--)
        {
          int other = g_rand_int_range (random, 0, (int) i);
          const char *name = order[other];

          order[other] = order[i - 1];
          order[i - 1] = name;
        }

      for (int row = 1; row <= 20; row++)
        {
          int part = row / 7, feature = g_rand_int_range (random, 0, 2),
              actual = g_rand_int_range (random, 5, 7);
          int outtol = g_rand_int_range (random, 0, 4) == 0;
          guint pause = g_rand_int_range (random, 0, 3) == 0 ? LATER : 0;

          for (guint i = 0; i < G_N_ELEMENTS (order); i++)
            {
              int value = order[i][1] == 'a'   ? part
                          : order[i][1] == 'r' ? (adapter->counts ? row : 1)
                          : order[i][1] == 'e' ? feature
                          : order[i][1] == 'c' ? actual
                                               : outtol;
              g_autofree char *line = g_strdup_printf ("|%s|%d", order[i], value);

              sg_test_gauge_send (gauge, i == 0 ? pause : 0, line);
              sg_test_gauge_wait (gauge, SG_PENDING_COMPLETE);
            }
          g_string_append_printf (expected, "%s%d %d %d %s", row > 1 ? "; " : "", part, feature,
                                  actual, outtol ? "fail" : "pass");
        }

      g_test_message ("%s %s %s %s %s", order[0], order[1], order[2], order[3], order[4]);
      sg_test_gauge_assert_gives (gauge, "part feature actual verdict", expected->str);
      g_assert_cmpuint (gauge->warnings->len, ==, 0);
    }
}

static void
test_without_counter (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new ("Feature ActualPoint", NULL);

  g_assert_true (sg_test_any_holds (gauge->warnings, "neither a counter nor discrete"));
  sg_test_gauge_send (
      gauge, 0,
      "|Feature|A|ActualPoint|1\n|Feature|B|ActualPoint|1\n|Feature|C|ActualPoint|2\n|Feature|D|ActualPoint|2");
  sg_test_gauge_assert_gives (gauge, "feature actual", "A 1; B 1; C 2; D 2");
}

/* A name that is set ahead of its measurement must not be given the last one's value. */
static void
test_names_ahead (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new ("Part Serial Feature ActualPoint", NULL);

  sg_test_gauge_send (gauge, 0, "|Part|P|Serial|1|Feature|A|ActualPoint|1");
  sg_test_gauge_send (gauge, LATER, "|Serial|2");
  sg_test_gauge_wait (gauge, SG_PENDING_DOUBTFUL);
  sg_test_gauge_send (gauge, LATER, "|Feature|B");
  sg_test_gauge_wait (gauge, SG_PENDING_DOUBTFUL);
  sg_test_gauge_send (gauge, LATER, "|ActualPoint|2");
  sg_test_gauge_assert_gives (gauge, "serial feature actual", "1 A 1; 2 B 2");
}

/* A counter that starts again with each part stands still if a part has one characteristic. */
static void
test_counter_stands_still (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (PLAIN, NULL);

  sg_test_gauge_send (gauge, 0,
                      "|Probed|1|Feature|A|ActualPoint|1\n|Probed|2|Feature|B|ActualPoint|2");
  sg_test_gauge_send (gauge, LATER, "|Probed|1|Feature|A|ActualPoint|3");
  sg_test_gauge_send (gauge, LATER, "|Probed|1|Feature|A|ActualPoint|4");
  sg_test_gauge_send (gauge, LATER, "|Probed|0");
  sg_test_gauge_assert_gives (gauge, "actual", "1; 2; 3; 4");
}

static void
test_flag (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (PLAIN, NULL);

  for (guint i = 0; i < 3; i++)
    {
      sg_test_gauge_send (gauge, LATER, "|ActualPoint|1|Probed|TRUE");
      sg_test_gauge_send (gauge, 100, "|Probed|FALSE");
    }
  sg_test_gauge_assert_gives (gauge, "actual", "1; 1; 1");
}

static void
test_slow_adapter (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (DISCRETE, NULL);

  sg_test_gauge_send (gauge, 0, "|Part|P|Probed|1|Feature|A|ActualPoint|1|Outtol|0");
  sg_test_gauge_send (gauge, 0, "|Part|P|Probed|1|Feature|B|ActualPoint|9");
  sg_test_gauge_wait (gauge, SG_PENDING_LIKELY);
  g_assert_cmpuint (gauge->results->len, ==, 1);

  sg_test_gauge_send (gauge, 1500, "|Outtol|8");
  sg_test_gauge_wait (gauge, SG_PENDING_COMPLETE);
  sg_test_assert_results (gauge->results, "feature verdict", "A pass; B fail");
}

static void
test_joins_mid_stream (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (DISCRETE, NULL);

  sg_test_gauge_seed (gauge, "|avail|AVAILABLE|Outtol|0|Part|P|Probed|1|Feature|A|ActualPoint|1");
  sg_test_gauge_send (
      gauge, 0,
      "|Outtol|0\n|Part|P|Probed|1|Feature|B|ActualPoint|9|Outtol|8\n|Part|Q|Probed|1|Feature|C|ActualPoint|2|Outtol|0");
  sg_test_gauge_assert_gives (gauge, "part feature verdict", "P B fail; Q C pass");
}

/* The agent's buffer begins after each item of a result in turn. */
static void
test_joins_within_result (void)
{
  static const char *const cuts[][2] = {
    { "|Probed|1|Outtol|0.5|Feature|A|ActualPoint|1", "|Outtol|0|Probed|2" },
    { "|Probed|1|Feature|A|ActualPoint|1|Outtol|0", "|Probed|2" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cuts); i++)
    {
      g_autoptr (SgTestGauge) gauge = gauge_new ("Feature ActualPoint Outtol Probed", NULL);

      sg_test_gauge_seed (gauge, cuts[i][0]);
      sg_test_gauge_send (gauge, 0, cuts[i][1]);
      sg_test_gauge_send (
          gauge, 0, "|ActualPoint|9|Outtol|8|Probed|3\n|Feature|C|ActualPoint|2|Outtol|0|Probed|4");
      sg_test_gauge_assert_gives (gauge, "feature actual verdict", "A 9 fail; C 2 pass");
    }
}

/* Here the probe's order misleads, so the first burst is read out of step. */
static void
test_finds_step_again (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new ("Outtol! ActualPoint! Feature!", NULL);

  sg_test_gauge_seed (gauge, "|avail|AVAILABLE|Outtol|0|Feature|A|ActualPoint|1");
  sg_test_gauge_send (gauge, 0, "|Outtol|0\n|Feature|B|ActualPoint|2|Outtol|0");
  sg_test_gauge_send (gauge, LATER,
                      "|Feature|C|ActualPoint|9|Outtol|8\n|Feature|D|ActualPoint|3|Outtol|0");
  sg_test_gauge_assert_gives (gauge, "feature verdict", "B pass; C fail; D pass");
}

static void
test_resent_values (void)
{
  static const char line[] = "|avail|AVAILABLE|Probed|7|Feature|A|ActualPoint|1";
  static const char gone[] =
      "|avail|UNAVAILABLE|Probed|UNAVAILABLE|Feature|UNAVAILABLE|ActualPoint|UNAVAILABLE";
  g_autoptr (SgTestGauge) gauge = gauge_new (PLAIN, NULL);

  sg_test_gauge_send (gauge, 0, line);
  for (guint i = 0; i < 2; i++)
    {
      sg_test_gauge_send (gauge, LATER, gone);
      sg_test_gauge_send (gauge, LATER, line);
    }

  sg_test_gauge_interrupt (gauge, SG_BREAK_RESTART);
  sg_test_gauge_seed (gauge, gone);
  sg_test_gauge_send (gauge, LATER, line);
  sg_test_gauge_assert_gives (gauge, "actual", "1");

  sg_test_gauge_send (gauge, LATER, gone);
  sg_test_gauge_send (gauge, LATER, "|avail|AVAILABLE|Probed|8|Feature|A|ActualPoint|1");
  sg_test_gauge_assert_gives (gauge, "actual", "1; 1");
}

/* The last result's Outtol of 0 must not pass one whose own was lost. */
static void
test_cut_by_gap (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (DISCRETE, NULL);

  sg_test_gauge_send (
      gauge, 0,
      "|Part|P|Probed|1|Feature|A|ActualPoint|1|Outtol|0\n|Part|P|Probed|1|Feature|B|ActualPoint|9");
  sg_test_gauge_interrupt (gauge, SG_BREAK_GAP);
  sg_test_gauge_assert_gives (gauge, "feature verdict remark",
                              "A pass -; B none Some of its data items were lost.");
}

static void
test_parts (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (PLAIN, NULL);

  sg_test_gauge_send (
      gauge, 0,
      "|exec|ACTIVE|Part|P|Serial|UNAVAILABLE|Probed|1|Feature|A|ActualPoint|1\n|Probed|2|Feature|B\n"
      "|Probed|3|Feature|A\n|Part|Q|Probed|4|Feature|B");
  sg_test_gauge_send (gauge, LATER, "|exec|READY\n|Probed|5|Feature|C|ActualPoint|2");
  sg_test_gauge_send (gauge, LATER,
                      "|Serial|S|Probed|6|Feature|A\n|Probed|7|Feature|A|ActualPoint|3");
  sg_test_gauge_send (gauge, LATER, "|exec|ACTIVE\n|Probed|8|Feature|B|ActualPoint|4");
  sg_test_gauge_send (gauge, LATER, "|exec|READY\n|Probed|9|Feature|A|ActualPoint|5");
  sg_test_gauge_assert_gives (gauge, "instance feature",
                              "1 A; 1 B; 2 A; 3 B; 4 C; 5 A; 5 A; 5 B; 6 A");
}

static void
test_remapping (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (
      "zaehler IST set_point ActualPoint Outtol",
      "'Probed': 'zaehler', 'ActualPoint': 'ist', 'Outtol': '', 'Part': 'teil', 'unit': 'INCH', 'scale': 0.5");

  sg_test_gauge_send (gauge, 0, "|zaehler|1|set_point|4|IST|4.2|ActualPoint|99|Outtol|1");
  sg_test_gauge_assert_gives (gauge, "nominal actual unit verdict", "2 2.1 inch none");
  g_assert_true (sg_test_any_holds (gauge->warnings, "“teil”"));
}

static void
test_points (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new (PLAIN, NULL);

  sg_test_gauge_send (
      gauge, 0,
      "|Probed|1|Characteristic|Hole Y|SetPoint|1 2 3|ActualPoint|1.5 2.01 3|Tolerance|0.1\n"
      "|Probed|2|Characteristic|Centre\n|Probed|3|SetPoint|7 0 0|ActualPoint|7.01 0 0\n|Probed|4|ActualPoint|ERR");
  sg_test_gauge_assert_gives (gauge, "nominal actual verdict",
                              "2 2.01 pass; 1 1.5 fail; 7 7.01 pass; 7 - none");
}

static void
test_one_reading_for_a_part (void)
{
  g_autoptr (SgTestGauge) gauge = gauge_new ("Part! Outtol!", NULL);

  sg_test_gauge_send (gauge, 0, "|Part|P|Outtol|0\n|Part|P|Outtol|0.2\n|Part|P|Outtol|0");
  sg_test_gauge_assert_gives (gauge, "instance verdict", "1 pass; 2 fail; 3 pass");
}

int
main (int argc, char **argv)
{
  static const Adapter discrete = { DISCRETE, FALSE };
  static const Adapter counting = { "Part Probed Feature ActualPoint Outtol", TRUE };

  sg_test_init (&argc, &argv);
  g_test_add_func ("/items/limits", test_limits);
  g_test_add_data_func ("/items/any-order/discrete", &discrete, test_any_order);
  g_test_add_data_func ("/items/any-order/counting", &counting, test_any_order);
  g_test_add_func ("/items/without-counter", test_without_counter);
  g_test_add_func ("/items/names-ahead", test_names_ahead);
  g_test_add_func ("/items/counter-stands-still", test_counter_stands_still);
  g_test_add_func ("/items/flag", test_flag);
  g_test_add_func ("/items/slow-adapter", test_slow_adapter);
  g_test_add_func ("/items/joins-mid-stream", test_joins_mid_stream);
  g_test_add_func ("/items/joins-within-result", test_joins_within_result);
  g_test_add_func ("/items/finds-step-again", test_finds_step_again);
  g_test_add_func ("/items/resent-values", test_resent_values);
  g_test_add_func ("/items/cut-by-gap", test_cut_by_gap);
  g_test_add_func ("/items/parts", test_parts);
  g_test_add_func ("/items/remapping", test_remapping);
  g_test_add_func ("/items/points", test_points);
  g_test_add_func ("/items/one-reading-for-a-part", test_one_reading_for_a_part);
  return g_test_run ();
}
