/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-result-browser.h"

#include <glib/gi18n.h>

#include "ui/history/sg-history-edits.h"
#include "ui/history/sg-signals-dialog.h"
#include "ui/history/sg-stored-rows.h"
#include "ui/sg-device-wording.h"
#include "widgets/sg-results-table.h"
#include "widgets/sg-row-selection.h"

struct _SgResultBrowser
{
  GtkBox parent_instance;

  SgHistoryModel *model;
  GPtrArray *selected;
  gint64 scrolled_frame;

  SgResultsTable *table;
  GtkLabel *status_label;
  GtkWidget *note_button;
  GtkWidget *exclude_button;
  GtkWidget *signals_button;
  GtkWidget *why_button;
  GtkWidget *compensate_button;
};

G_DEFINE_FINAL_TYPE (SgResultBrowser, sg_result_browser, GTK_TYPE_BOX)

static char *
describe_selection (GPtrArray *selected)
{
  const SgResult *result = selected->len == 1 ? selected->pdata[0] : NULL;

  if (selected->len == 0)
    return g_strdup (_ ("Select results to annotate or investigate them."));
  if (selected->len == SG_MAX_SELECTED_ROWS)
    return g_strdup_printf (_ ("%u results selected, which is the most at one time"),
                            selected->len);
  if (result == NULL)
    return g_strdup_printf (ngettext ("%u result selected", "%u results selected", selected->len),
                            selected->len);

  return sg_result_describe_fully (result);
}

static void
selection_changed_cb (SgResultBrowser *self)
{
  const SgHistorySnapshot *snapshot =
      self->model != NULL ? sg_history_model_get_snapshot (self->model) : NULL;
  g_autofree char *status = NULL;
  gboolean can_mark;

  if (snapshot == NULL)
    return;

  g_clear_pointer (&self->selected, g_ptr_array_unref);
  self->selected = sg_results_table_dup_selected (self->table);
  status = describe_selection (self->selected);
  can_mark = self->selected->len > 0 && sg_history_is_writable (snapshot->history);

  gtk_label_set_text (self->status_label, status);
  gtk_button_set_label (GTK_BUTTON (self->exclude_button),
                        sg_history_all_are_excluded (self->model, self->selected)
                            ? _ ("Include Again")
                            : _ ("Exclude…"));
  gtk_widget_set_sensitive (self->note_button, can_mark);
  gtk_widget_set_sensitive (self->exclude_button, can_mark);
  gtk_widget_set_sensitive (self->signals_button, self->selected->len == 1);
  gtk_widget_set_sensitive (self->why_button, self->selected->len == 1);
  gtk_widget_set_sensitive (self->compensate_button, self->selected->len > 0);
}

static void
loaded_cb (SgResultBrowser *self)
{
  const SgHistorySnapshot *snapshot = sg_history_model_get_snapshot (self->model);
  SgSession *session = sg_history_model_get_session (self->model);

  sg_results_table_set_display (self->table, sg_session_get_length_unit (session),
                                sg_session_get_warning_fraction (session));
  sg_results_table_set_annotations (self->table, snapshot != NULL ? snapshot->annotations : NULL);
  selection_changed_cb (self);
}

/* GTK 4.8's lists lose their place, and leap to the end, if they are scrolled twice without being
 * laid out in between. So a wheel that outruns the frames loses some of its clicks. */
static gboolean
scrolled_cb (SgResultBrowser *self)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (self));

  if (gdk_frame_clock_get_frame_counter (clock) == self->scrolled_frame)
    return GDK_EVENT_STOP;

  self->scrolled_frame = gdk_frame_clock_get_frame_counter (clock);
  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);

  return GDK_EVENT_PROPAGATE;
}

static void
note_clicked_cb (SgResultBrowser *self)
{
  sg_history_edit_note (self->model, GTK_WIDGET (self), self->selected);
}

static void
exclude_clicked_cb (SgResultBrowser *self)
{
  sg_history_edit_exclusion (self->model, GTK_WIDGET (self), self->selected);
}

static void
signals_clicked_cb (SgResultBrowser *self)
{
  sg_signals_dialog_present (GTK_WIDGET (self), sg_history_model_get_session (self->model),
                             self->selected->pdata[0]);
}

static void
why_clicked_cb (SgResultBrowser *self)
{
  sg_session_explain (sg_history_model_get_session (self->model), self->selected->pdata[0]);
}

static void
compensate_clicked_cb (SgResultBrowser *self)
{
  sg_session_compensate (sg_history_model_get_session (self->model), self->selected);
}

void
sg_result_browser_bind (SgResultBrowser *self, SgHistoryModel *model, GListModel *rows)
{
  g_return_if_fail (SG_IS_RESULT_BROWSER (self) && self->model == NULL);

  self->model = g_object_ref (model);
  sg_results_table_set_model (self->table, rows);
  if (SG_IS_STORED_ROWS (rows))
    g_signal_connect_object (rows, "filled", G_CALLBACK (sg_results_table_show_filled), self->table,
                             G_CONNECT_SWAPPED);
  g_signal_connect_object (model, "loaded", G_CALLBACK (loaded_cb), self, G_CONNECT_SWAPPED);
}

void
sg_result_browser_select (SgResultBrowser *self, guint position)
{
  g_return_if_fail (SG_IS_RESULT_BROWSER (self));

  sg_results_table_select (self->table, position);
}

static void
sg_result_browser_dispose (GObject *object)
{
  SgResultBrowser *self = SG_RESULT_BROWSER (object);

  g_clear_object (&self->model);
  g_clear_pointer (&self->selected, g_ptr_array_unref);

  G_OBJECT_CLASS (sg_result_browser_parent_class)->dispose (object);
}

static void
sg_result_browser_class_init (SgResultBrowserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_result_browser_dispose;

  g_type_ensure (SG_TYPE_RESULTS_TABLE);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/history/sg-result-browser.ui");
  gtk_widget_class_bind_template_child (widget_class, SgResultBrowser, table);
  gtk_widget_class_bind_template_child (widget_class, SgResultBrowser, status_label);
  gtk_widget_class_bind_template_child (widget_class, SgResultBrowser, note_button);
  gtk_widget_class_bind_template_child (widget_class, SgResultBrowser, exclude_button);
  gtk_widget_class_bind_template_child (widget_class, SgResultBrowser, signals_button);
  gtk_widget_class_bind_template_child (widget_class, SgResultBrowser, why_button);
  gtk_widget_class_bind_template_child (widget_class, SgResultBrowser, compensate_button);
  gtk_widget_class_bind_template_callback (widget_class, selection_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, scrolled_cb);
  gtk_widget_class_bind_template_callback (widget_class, note_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, exclude_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, signals_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, why_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, compensate_clicked_cb);
}

static void
sg_result_browser_init (SgResultBrowser *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
