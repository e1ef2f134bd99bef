/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <gsl/gsl_randist.h>
#include <math.h>
#include <string.h>

#include "base/sg-time.h"
#include "cause/sg-cause-text.h"
#include "history/sg-test-history.h"
#include "support/sg-test.h"

#define N_PARTS    60
#define TOOL_LIFE  20
#define PERIOD_S   100
#define START_TIME "2024-05-06T06:00:00Z"

/* Tool 1 roughs, tool 3 finishes the diameter of 10, and tool 5 chamfers. */
static const char program[] =
    "O1042\nG18 G21 G95\nT0101 G97 S900 M3\nG0 X11 Z2\nG1 Z-30 F0.3\nT0303\n"
    "G0 X10 Z2\nG1 Z-30 F0.1\nT0505\nG0 X6 Z1\nG1 X8 Z0\nM30\n";

typedef enum
{
  PLANT_NOTHING,
  PLANT_WEAR,
  PLANT_HEAT,
} Plant;

typedef struct
{
  Plant plant;
  gboolean without_serials;
  guint queue; /* parts that wait before the gauge */
} Shop;

static gint64
get_time (guint part, guint seconds)
{
  return sg_test_time (START_TIME) + (gint64) (part * PERIOD_S + seconds) * G_USEC_PER_SEC;
}

static void G_GNUC_PRINTF (4, 5)
    add_line (GString *log, guint part, guint seconds, const char *format, ...)
{
  char time[SG_TIME_SIZE];
  va_list arguments;

  g_string_append_printf (log, "%s|", sg_time_format_iso (time, get_time (part, seconds)));
  va_start (arguments, format);
  g_string_append_vprintf (log, format, arguments);
  va_end (arguments);
  g_string_append_c (log, '\n');
}

/* Returns the result of the last part. The humidity drifts throughout, and means nothing. */
static SgResult *
record_shop (SgHistory *history, Shop shop)
{
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);
  g_autoptr (GString) log = g_string_new (NULL);
  SgResult *result = NULL;

  for (guint part = 0; part < N_PARTS; part++)
    {
      double wear = (double) (part % TOOL_LIFE) / TOOL_LIFE + gsl_ran_gaussian (random, 0.1);
      double heat = gsl_ran_gaussian (random, 1);
      double effect = shop.plant == PLANT_WEAR ? wear : shop.plant == PLANT_HEAT ? 0.3 * heat : 0;
      g_autofree char *serial = g_strdup_printf ("%04u", part);

      add_line (log, part, 0,
                "execution|ACTIVE|program|O1042|tool|1|insert|A|line|5|override|100|power|%d",
                (int) gsl_ran_flat (random, 3000, 3200));
      if (!shop.without_serials)
        add_line (log, part, 0, "serial|%u", part);
      add_line (log, part, 1, "temperature|%de-2|humidity|%u", (int) (2000 + 100 * heat),
                30 + part);
      add_line (log, part, 30, "tool|03|insert|B%u|line|8|power|%d", part / TOOL_LIFE,
                (int) (1000 + 500 * wear));
      if (part == N_PARTS - 1)
        add_line (log, part, 35, "override|80|system|WARNING|W1|||Coolant low");
      add_line (log, part, 50, "tool|5|insert|C|line|11|power|%d",
                (int) gsl_ran_flat (random, 500, 600));
      add_line (log, part, 60, "execution|READY|power|100");

      g_clear_pointer (&result, sg_result_unref);
      result = sg_test_make_result (serial, "diameter", get_time (part + shop.queue, 90),
                                    10 + 1.2 * effect + gsl_ran_gaussian (random, 0.03));
      result->kind = SG_CHARACTERISTIC_DIAMETER;
      sg_test_store_result (history, sg_result_ref (result));
    }

  sg_test_store_shdr (history, 1, log->str);
  gsl_rng_free (random);
  return result;
}

static SgCause *
investigate (SgHistory *history, SgResult *result)
{
  g_autoptr (GError) error = NULL;
  SgCause *cause = sg_cause_investigate (history, result, NULL, &error);

  g_assert_no_error (error);
  return cause;
}

static const SgFactor *
get_best (const SgCause *cause)
{
  g_assert_cmpuint (cause->factors->len, >=, 3);
  return cause->factors->pdata[0];
}

static void
test_wear_without_program (void)
{
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  g_autoptr (SgResult) result = record_shop (history, (Shop){ PLANT_WEAR, .queue = 2 });
  g_autoptr (SgCause) cause = investigate (history, result);
  const SgFactor *best = get_best (cause);

  g_assert_cmpint (cause->run_tie, ==, SG_RUN_TIE_SERIAL);
  g_assert_cmpint (cause->run->start, ==, get_time (N_PARTS - 1, 0));
  g_assert_null (cause->tool);
  g_assert_true (best->kind == SG_FACTOR_ENERGY && best->association.finding == SG_FINDING_TRACKS);
  g_assert_cmpstr (best->tool, ==, "3");
  g_assert_cmpuint (best->association.n, ==, N_PARTS);
}

static void
test_wear_with_program (void)
{
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  g_autoptr (SgResult) result = record_shop (history, (Shop){ PLANT_WEAR });
  g_autofree char *path = sg_test_scratch_file ("Welle ø10.nc", program);

  g_assert_true (sg_history_set_program_file (history, "O1042", path, NULL));

  g_autoptr (SgCause) cause = investigate (history, result);

  g_assert_cmpint (cause->match.tie, ==, SG_STEP_TIE_POSITION);
  g_assert_cmpstr (cause->tool, ==, "3");
  g_assert_true (cause->cut.start == get_time (N_PARTS - 1, 30)
                 && cause->cut.end == get_time (N_PARTS - 1, 50));
  g_assert_cmpstr (cause->tool_asset, ==, "B2");
  g_assert_cmpfloat (cause->tool_age, ==, TOOL_LIFE - 1);
  g_assert_true (cause->feed_override.low == 80 && cause->feed_override.high == 100);
  g_assert_true (isnan (cause->spindle_override.low));
  g_assert_cmpuint (cause->conditions->len, ==, 1);
  g_assert_cmpuint (cause->good_runs->len, ==, 3);

  /* 20 s at 1 kW + 500 W × wear, where the deviation is 1.2 × wear and a little noise. */
  g_assert_cmpint (get_best (cause)->kind, ==, SG_FACTOR_ENERGY);
  g_assert_cmpfloat_with_epsilon (get_best (cause)->values[7], 20 + 10 * cause->deviations[7] / 1.2,
                                  0.8);
  g_assert_cmpint (((SgFactor *) cause->factors->pdata[1])->kind, ==, SG_FACTOR_TOOL_AGE);
}

static void
test_heat (void)
{
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  g_autoptr (SgResult) result = record_shop (history, (Shop){ PLANT_HEAT });
  g_autoptr (SgCause) cause = investigate (history, result);
  g_autofree char *summary = sg_cause_summarize (cause);

  g_assert_cmpstr (get_best (cause)->item, ==, "temperature");
  g_assert_cmpint (((SgFactor *) cause->factors->pdata[1])->association.finding, ==,
                   SG_FINDING_NONE);
  g_assert_nonnull (strstr (summary, "association, not proof"));
}

static void
test_pure_noise (void)
{
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  g_autoptr (SgResult) result = record_shop (history, (Shop){ PLANT_NOTHING });
  g_autoptr (SgCause) cause = investigate (history, result);

  g_assert_cmpint (get_best (cause)->association.finding, ==, SG_FINDING_NONE);
}

static void
test_rule_and_corrections (void)
{
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  g_autoptr (SgResult) last =
      record_shop (history, (Shop){ PLANT_HEAT, .without_serials = TRUE, .queue = 2 });
  g_autoptr (SgResult) result = sg_test_make_result ("0030", "diameter", get_time (32, 90), 10);
  g_autoptr (SgCause) assumed = investigate (history, result);

  g_assert_cmpint (assumed->run_tie, ==, SG_RUN_TIE_ORDER);
  g_assert_cmpint (assumed->run->start, ==, get_time (32, 0));
  g_assert_cmpint (get_best (assumed)->association.finding, ==, SG_FINDING_NONE);

  g_assert_true (sg_history_set_step_link (
      history, result, &(SgStepLink){ .runs_behind = 2, .tool = (char *) "T5" }, NULL));
  g_autoptr (SgCause) corrected = investigate (history, result);

  g_assert_cmpint (corrected->run->start, ==, get_time (30, 0));
  g_assert_true (corrected->match.tie == SG_STEP_TIE_HAND
                 && corrected->cut.start == get_time (30, 50));
  g_assert_cmpint (get_best (corrected)->association.finding, ==, SG_FINDING_TRACKS);

  g_assert_true (
      sg_history_set_run_link (history, result->instance, "Lathe", get_time (4, 0), NULL));
  g_autoptr (SgCause) by_hand = investigate (history, result);

  g_assert_true (by_hand->run_tie == SG_RUN_TIE_HAND && by_hand->run->start == get_time (4, 0));
}

static void
test_no_guess (void)
{
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  g_autoptr (SgResult) stranger = sg_test_make_result ("9999", "diameter", get_time (30, 95), 12);
  g_autoptr (SgCause) in_empty = investigate (history, stranger);
  g_autoptr (SgResult) last = record_shop (history, (Shop){ PLANT_WEAR });
  g_autoptr (SgCause) cause = investigate (history, stranger);

  g_assert_null (in_empty->machine);
  g_assert_cmpstr (cause->machine, ==, "Lathe");
  g_assert_null (cause->run);
}

static void
test_command (void)
{
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  g_autoptr (SgResult) last = record_shop (history, (Shop){ PLANT_WEAR });
  g_autofree char *path = sg_test_scratch_file ("shaft.nc", program);
  const char *db = sg_history_get_location (history);
  g_autoptr (SgTestRun) told = sg_test_run_cli ("why", "--db", db, "--serial", "0041", "--program",
                                                path, "--run", "2024-05-06T06:00:10Z", NULL);
  g_autoptr (SgTestRun) run =
      sg_test_run_cli ("why", "--db", db, "--serial", "0041", "--format", "json", NULL);
  g_autoptr (SgTestRun) forgot =
      sg_test_run_cli ("why", "--db", db, "--serial", "0041", "--forget", "--format", "json", NULL);
  g_autoptr (SgTestRun) absent = sg_test_run_cli ("why", "--db", db, "--serial", "none", NULL);
  g_autoptr (GPtrArray) objects = sg_test_run_parse_json (run);
  JsonObject *best = json_array_get_object_element (
      json_object_get_array_member (objects->pdata[0], "signals"), 0);

  g_assert_cmpint (told->status, ==, 0);
  g_assert_cmpstr (json_object_get_string_member (objects->pdata[0], "run_start"), ==, START_TIME);
  g_assert_cmpstr (json_object_get_string_member (objects->pdata[0], "tool"), ==, "3");
  g_assert_cmpstr (json_object_get_string_member (best, "kind"), ==, "energy");
  g_assert_cmpstr (json_object_get_string_member (best, "finding"), ==, "tracks");
  g_assert_nonnull (strstr (forgot->out, "\"serial\",\"step\""));
  g_assert_cmpint (absent->status, ==, 1);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/cause/wear-without-program", test_wear_without_program);
  g_test_add_func ("/cause/wear-with-program", test_wear_with_program);
  g_test_add_func ("/cause/heat", test_heat);
  g_test_add_func ("/cause/pure-noise", test_pure_noise);
  g_test_add_func ("/cause/rule-and-corrections", test_rule_and_corrections);
  g_test_add_func ("/cause/no-guess", test_no_guess);
  g_test_add_func ("/cause/command", test_command);

  return g_test_run ();
}
