/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-cause.h"
#include "cause/sg-test-demo-history.h"
#include "support/sg-test.h"

/* The demo wears tool 2, which raises both its cutting power and the journal's diameter. Its
 * coolant temperature has nothing to do with either. */
static void
test_worn_tool (gconstpointer seed)
{
  g_autoptr (SgHistory) history = sg_history_open_temporary (NULL);
  g_autoptr (SgResult) failure =
      sg_test_record_demo (sg_history_get_location (history), GPOINTER_TO_UINT (seed));
  g_autoptr (SgCause) cause = sg_cause_investigate (history, failure, NULL, NULL);

  g_assert_cmpstr (cause->machine, ==, "Lathe");
  g_assert_cmpint (cause->run_tie, ==, SG_RUN_TIE_SERIAL);
  g_assert_cmpstr (cause->tool, ==, "2");
  g_assert_cmpfloat (cause->tool_age, ==, 19);
  g_assert_cmpuint (cause->good_runs->len, >, 0);

  /* Its energy and its age come first, in either order. */
  for (guint i = 0; i < 2; i++)
    {
      const SgFactor *factor = cause->factors->pdata[i];

      g_assert_true (factor->kind == SG_FACTOR_ENERGY || factor->kind == SG_FACTOR_TOOL_AGE);
      g_assert_cmpstr (factor->tool, ==, "2");
      g_assert_cmpint (factor->association.finding, ==, SG_FINDING_TRACKS);
    }

  for (guint i = 0; i < cause->factors->len; i++)
    {
      const SgFactor *factor = cause->factors->pdata[i];

      g_test_message ("%s: %.2f, n %u, %s", factor->label, factor->association.correlation,
                      factor->association.n, sg_finding_to_string (factor->association.finding));
      if (g_strcmp0 (factor->item, "lathe_coolant_temperature") == 0)
        g_assert_cmpint (factor->association.finding, <, SG_FINDING_TRACKS);
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_data_func ("/demo-cause/seed-0", GUINT_TO_POINTER (0), test_worn_tool);
  g_test_add_data_func ("/demo-cause/seed-1", GUINT_TO_POINTER (1), test_worn_tool);

  return g_test_run ();
}
