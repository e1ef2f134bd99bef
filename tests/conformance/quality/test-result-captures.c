/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What four real agents made of known adapter lines, fed whole, and again with a restart of the
 * recorder before every observation. */

#include "base/sg-file.h"
#include "mtconnect/sg-document.h"
#include "quality/sg-test-results.h"
#include "shop/sg-test-gauge.h"
#include "support/sg-test.h"

/* The twelve lines of inputs/CMM.shdr and CMMD.shdr. */
#define LINES_1_TO_6                                                                                 \
  "P1 HOLE1 DIAMETER 10.012 pass; P1 HOLE2 DIAMETER 10.012 pass; P1 HOLE3 DIAMETER 10.041 caution; " \
  "P1 HOLE4 DIAMETER 10.063 fail; P1 HOLE4 POSITION 0.02 pass; P1 FACE1 FLATNESS 0.02 pass; "
#define LINE_7 "P1 FACE1 FLATNESS 0.02 pass; "
#define LINES_8_TO_12                                                                              \
  "P1 SLOT1 WIDTH 5.93 fail; P2 SLOT1 WIDTH 5.93 fail; P2 HOLE1 DIAMETER 10 pass; "                \
  "P2 HOLE2 DIAMETER 9.988 pass; P2 HOLE3 DIAMETER 10.05 caution"
#define LINE_KEYS "part feature characteristic actual verdict"

static char *
load (const char *agent, const char *capture)
{
  g_autofree char *relative = g_strdup_printf ("mtconnect/captures/%s/%s.body", agent, capture);
  g_autofree char *path = sg_test_corpus_path (relative);

  return path != NULL ? sg_file_load_text (path, NULL, NULL) : NULL;
}

static void
feed_capture (SgTestGauge *gauge, const char *agent, const char *capture)
{
  g_autofree char *xml = load (agent, capture);
  g_autoptr (SgDocument) document = sg_document_read (xml, strlen (xml), gauge->model, 0);

  sg_test_gauge_feed (gauge, document->batch);
  sg_test_gauge_wait (gauge, SG_PENDING_DOUBTFUL);
}

static SgTestGauge *
read_capture (const char *agent, const char *device, const char *capture)
{
  g_autofree char *probe = load (agent, "01-probe");
  SgTestGauge *gauge;

  if (probe == NULL)
    return NULL;

  gauge = sg_test_gauge_new (probe, device, NULL);
  feed_capture (gauge, agent, "02-current-all-unavailable");
  feed_capture (gauge, agent, capture);
  return gauge;
}

/* Agent 1.4 sends every value. The others drop repeats, and with them all of line 7. */
static void
test_plain (gconstpointer agent)
{
  g_autoptr (SgTestGauge) gauge = read_capture (agent, "CMM", "10-quality-plain");
  gboolean drops_repeats = !g_str_equal (agent, "agent-1.4");

  if (gauge == NULL)
    return;

  /* The adapter drops out and sends its last values again. */
  feed_capture (gauge, agent, "60-adapter-drop-and-resend");
  sg_test_assert_results (gauge->results, LINE_KEYS,
                          drops_repeats ? LINES_1_TO_6 LINES_8_TO_12
                                        : LINES_1_TO_6 LINE_7 LINES_8_TO_12);
  g_assert_cmpint (sg_test_any_holds (gauge->warnings, "neither a counter nor discrete"), ==,
                   drops_repeats);
}

static void
test_discrete (gconstpointer agent)
{
  g_autoptr (SgTestGauge) gauge = read_capture (agent, "CMMD", "14-quality-discrete");

  if (gauge == NULL)
    return;

  sg_test_assert_results (gauge->results, LINE_KEYS, LINES_1_TO_6 LINE_7 LINES_8_TO_12);
  g_assert_cmpuint (gauge->warnings->len, ==, 0);
}

static void
test_pc_dmis (gconstpointer agent)
{
  g_autoptr (SgTestGauge) gauge = read_capture (agent, "PCDMIS1", "15-pcdmis-real-log");

  if (gauge == NULL)
    return;

  g_assert_cmpuint (gauge->results->len, ==, 24);
  g_assert_cmpuint (gauge->warnings->len, ==, 0);
  for (guint i = 0; i < gauge->results->len; i++)
    {
      const SgResult *result = gauge->results->pdata[i];

      g_assert_cmpint (result->verdict, ==, i + 1 == 13 ? SG_VERDICT_FAIL : SG_VERDICT_PASS);
      g_assert_false (result->conflict);
      g_assert_cmpfloat_with_epsilon (result->actual, result->nominal, 0.011);
      g_assert_cmpstr (result->instance, ==, sg_test_get_result (gauge->results, 0)->instance);
    }
  g_assert_cmpstr (sg_test_get_result (gauge->results, 12)->characteristic, ==,
                   "DIMENSION_Y_LOCATION");
}

/* Two tables get the same two lines; the first of them is not discrete. */
static void
test_feature_measurement (gconstpointer agent)
{
  g_autoptr (SgTestGauge) gauge = read_capture (agent, "Mill", "33-feature-measurement");

  if (gauge != NULL)
    sg_test_assert_results (
        gauge->results, "actual upper verdict",
        "10.012 10.05 pass; 10.063 10.05 fail; 10.012 10.05 pass; 10.063 10.05 fail; "
        "10.02 10.05 pass; 10.012 10.05 pass; 10.02 10.05 pass");
}

static void
add_test (const char *agent, const char *name, GTestDataFunc test)
{
  g_autofree char *path = g_strdup_printf ("/result-captures/%s/%s", agent, name);

  g_test_add_data_func (path, agent, test);
}

int
main (int argc, char **argv)
{
  static const char *const agents[] = { "agent-1.4", "agent-1.7", "agent-2.6-schema-2.3",
                                        "agent-2.7" };

  sg_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (agents); i++)
    {
      add_test (agents[i], "plain", test_plain);
      add_test (agents[i], "discrete", test_discrete);
      add_test (agents[i], "pc-dmis", test_pc_dmis);
      /* The table came with version 2.2. */
      if (g_str_has_prefix (agents[i], "agent-2"))
        add_test (agents[i], "feature-measurement", test_feature_measurement);
    }
  return g_test_run ();
}
