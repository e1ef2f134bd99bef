/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-test-demo-history.h"
#include "history/sg-history-links.h"
#include "history/sg-test-history.h"
#include "support/sg-test-window.h"
#include "ui/cause/sg-cause-dialog.h"
#include "ui/compare/sg-compare-page.h"

static GtkWidget *
page_requested_cb (SgSession *session, int page, GtkWidget *compare)
{
  g_assert_cmpint (page, ==, SG_PAGE_COMPARE);
  sg_test_present (compare, 1280, 800);
  return compare;
}

static void
test_worn_tool (void)
{
  g_autofree char *path = sg_test_scratch_path ("history.db");
  g_autoptr (SgResult) failure = sg_test_record_demo (path, 0);
  g_autoptr (SgSession) session = sg_session_new (path);
  GtkWindow *dialog = sg_test_present (sg_cause_dialog_new (session, failure), 1080, 740);

  sg_test_wait_until (sg_test_find_text (dialog, "association, not proof") != NULL);
  g_assert_nonnull (sg_test_find_text (dialog, "Tool 2"));
  g_assert_nonnull (sg_test_find_text (dialog, "had cut 19 parts"));
  sg_test_take_screenshot (dialog, "why");

  /* Another step is chosen by hand, and is stored. */
  adw_expander_row_set_expanded (sg_test_find_by_id (dialog, "expander"), TRUE);
  sg_test_wait_until (sg_test_find_by_id (dialog, "step_row") != NULL);
  adw_combo_row_set_selected (sg_test_find_by_id (dialog, "step_row"), 1);
  sg_test_wait_until (sg_test_find_text (dialog, "chosen by hand") != NULL);
  sg_test_take_screenshot (dialog, "why-corrected");

  g_autoptr (SgHistory) history = sg_test_open_history (path);
  g_autoptr (SgStepLink) link = sg_history_get_step_link (history, failure, NULL);

  g_assert_cmpstr (link->tool, ==, "1");
  adw_combo_row_set_selected (sg_test_find_by_id (dialog, "step_row"), 0);
  sg_test_wait_until (sg_test_find_text (dialog, "had cut 19 parts") != NULL);

  GtkWidget *compare = sg_compare_page_new (session);

  g_signal_connect (session, "page-requested", G_CALLBACK (page_requested_cb), compare);
  sg_test_press (dialog, "Show in Compare");
  sg_test_wait_until (sg_test_find_text (compare, "S4999") != NULL);
  sg_test_wait_for_jobs ();
  sg_test_take_screenshot (compare, "why-compare");
  sg_test_close (GTK_WINDOW (gtk_widget_get_root (compare)));
}

static void
assert_says (const char *path, const char *text, const char *screenshot)
{
  g_autoptr (SgResult) result =
      sg_test_make_result ("<b>1</b> &", "Bore <i>", sg_test_time ("2024-05-06T14:00:00Z"), 12);
  g_autoptr (SgSession) session = sg_session_new (path);
  GtkWindow *dialog = sg_test_present (sg_cause_dialog_new (session, result), 760, 740);

  sg_test_wait_until (sg_test_find_text (dialog, text) != NULL);
  g_assert_false (gtk_widget_get_sensitive (sg_test_find_by_id (dialog, "compare_button")));
  sg_test_take_screenshot (dialog, screenshot);
  sg_test_close (dialog);
}

static void
test_nothing_to_go_on (void)
{
  g_autofree char *empty = sg_test_scratch_path ("history.db");
  g_autofree char *damaged =
      sg_test_scratch_file ("a & b.db", "This is no history, though it is called one.");

  assert_says (empty, "holds no machining", "why-empty");
  assert_says (damaged, "not a Shopgauge history", "why-damaged");
}

int
main (int argc, char **argv)
{
  sg_test_window_init (&argc, &argv);

  g_test_add_func ("/cause-dialog/worn-tool", test_worn_tool);
  g_test_add_func ("/cause-dialog/nothing-to-go-on", test_nothing_to_go_on);

  return g_test_run ();
}
