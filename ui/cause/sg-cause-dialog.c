/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/cause/sg-cause-dialog.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "cause/sg-cause-text.h"
#include "quality/sg-verdict.h"
#include "ui/cause/sg-scatter-plot.h"
#include "ui/cause/sg-tie-editor.h"
#include "ui/compare/sg-compare-page.h"
#include "ui/sg-device-wording.h"
#include "widgets/sg-adaptive-box.h"
#include "widgets/sg-canvas.h"
#include "widgets/sg-container.h"
#include "widgets/sg-job.h"
#include "widgets/sg-verdict-badge.h"

#define MAX_FACTOR_ROWS    30
#define MAX_CONDITION_ROWS 6
#define PARENT_MARGIN      48

struct _SgCauseDialog
{
  AdwWindow parent_instance;

  AdwWindowTitle *window_title;
  GtkWidget *compare_button;
  GtkStack *stack;
  AdwStatusPage *status_page;
  GtkWidget *findings;
  SgVerdictBadge *badge;
  GtkLabel *result_label;
  GtkLabel *summary_label;
  GtkListBox *facts_list;
  SgTieEditor *tie_editor;
  GtkWidget *factors_box;
  SgCanvas *canvas;
  GtkListBox *factor_list;

  SgSession *session;
  SgResult *result;
  SgCause *cause;
  SgScatterPlot plot;
};

G_DEFINE_FINAL_TYPE (SgCauseDialog, sg_cause_dialog, ADW_TYPE_WINDOW)

/* A look into the history, after storing the user's correction if there is one. */
typedef struct
{
  char *location;
  SgResult *result;
  SgStepLink *link;
  char *run_device;
  gint64 run_start;
  char *program;
  char *program_path;
  gboolean is_writable; /* found out on the way */
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  g_free (request->location);
  sg_result_unref (request->result);
  g_clear_pointer (&request->link, sg_step_link_free);
  g_free (request->run_device);
  g_free (request->program);
  g_free (request->program_path);
  g_free (request);
}

static gpointer
investigate (gpointer input, SgProgress *progress, GError **error)
{
  Request *request = input;
  g_autoptr (SgHistory) history = sg_history_open (request->location, SG_HISTORY_READ_WRITE, error);

  if (history == NULL)
    return NULL;
  if (request->link != NULL
      && !sg_history_set_step_link (history, request->result, request->link, error))
    return NULL;
  if (request->run_device != NULL
      && !sg_history_set_run_link (history, request->result->instance, request->run_device,
                                   request->run_start, error))
    return NULL;
  if (request->program != NULL
      && !sg_history_set_program_file (history, request->program, request->program_path, error))
    return NULL;

  request->is_writable = sg_history_is_writable (history);
  return sg_cause_investigate (history, request->result, progress, error);
}

static AdwActionRow *
add_row (GtkListBox *list, const char *title, const char *subtitle)
{
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), title);
  adw_action_row_set_subtitle (row, sg_text_or_empty (subtitle));
  gtk_list_box_append (list, GTK_WIDGET (row));
  return row;
}

static void
add_figure (AdwActionRow *row, const char *text)
{
  GtkWidget *label = gtk_label_new (text);

  gtk_widget_add_css_class (label, "numeric");
  adw_action_row_add_suffix (row, label);
}

static void
show_tool (SgCauseDialog *self)
{
  const SgCause *cause = self->cause;
  g_autofree char *tool = sg_cause_describe_tool (cause, cause->tool);
  g_autofree char *state = sg_cause_describe_tool_state (cause);
  g_autofree char *how = sg_cause_explain_step (cause);

  if (tool != NULL)
    add_row (self->facts_list, tool, cause->match.step != NULL || state != NULL ? state : how);
  if (cause->match.step != NULL)
    {
      g_autofree char *step = g_strdup_printf (_ ("Step “%s”"), cause->match.step->name);

      add_row (self->facts_list, step, how);
    }
  if (tool == NULL)
    add_row (self->facts_list, _ ("Tool unknown"), how);
}

static void
show_override (SgCauseDialog *self, const char *title, const SgOverride *override)
{
  g_autofree char *text = sg_override_describe (override);

  add_figure (add_row (self->facts_list, title, NULL), text != NULL ? text : _ ("Not recorded"));
}

static void
show_facts (SgCauseDialog *self)
{
  const SgCause *cause = self->cause;

  sg_list_box_clear (self->facts_list);
  gtk_widget_set_visible (GTK_WIDGET (self->facts_list), cause->run != NULL);
  if (cause->run == NULL)
    return;

  g_autofree char *run = sg_machining_run_describe (cause->run);
  g_autofree char *how = sg_cause_explain_run (cause);

  show_tool (self);
  add_row (self->facts_list, run, how);
  show_override (self, _ ("Feed override"), &cause->feed_override);
  show_override (self, _ ("Spindle override"), &cause->spindle_override);

  for (guint i = 0; i < MIN (cause->conditions->len, MAX_CONDITION_ROWS); i++)
    {
      g_autofree char *condition = sg_condition_span_describe (cause->conditions->pdata[i]);

      adw_action_row_set_icon_name (add_row (self->facts_list, condition, NULL),
                                    "dialog-warning-symbolic");
    }
  if (cause->conditions->len == 0)
    add_row (self->facts_list, _ ("No warning or fault was recorded during the run"), NULL);
}

static void
show_factors (SgCauseDialog *self)
{
  const GPtrArray *factors = self->cause->factors;

  gtk_widget_set_visible (self->factors_box, factors->len > 0);
  for (guint i = 0; i < MIN (factors->len, MAX_FACTOR_ROWS); i++)
    {
      const SgFactor *factor = factors->pdata[i];
      const SgAssociation *association = &factor->association;
      char number[SG_NUMBER_SIZE];
      /* Translators: a rank correlation and the number of parts. */
      g_autofree char *figures = g_strdup_printf (
          _ ("ρ = %s, n = %u"), sg_number_format_local (number, association->correlation, 2),
          association->n);
      AdwActionRow *row =
          add_row (self->factor_list, factor->label, sg_association_describe (association));

      add_figure (row, figures);
    }

  gtk_list_box_select_row (self->factor_list, gtk_list_box_get_row_at_index (self->factor_list, 0));
}

static void
factor_selected_cb (SgCauseDialog *self, GtkListBoxRow *row)
{
  if (self->cause == NULL)
    return;

  self->plot.cause = self->cause;
  self->plot.factor =
      row != NULL ? self->cause->factors->pdata[gtk_list_box_row_get_index (row)] : NULL;
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
  if (row == NULL)
    return;

  g_autofree char *label =
      g_strdup_printf (_ ("Scatter plot of the deviation against “%s”"), self->plot.factor->label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->canvas), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  label, -1);
}

static void
show_problem (SgCauseDialog *self, const char *title, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  adw_status_page_set_icon_name (self->status_page, "dialog-information-symbolic");
  adw_status_page_set_title (self->status_page, title);
  adw_status_page_set_description (self->status_page, markup);
  gtk_stack_set_visible_child (self->stack, GTK_WIDGET (self->status_page));
}

static void
show_cause (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgCauseDialog *self = owner;
  const Request *request = input;

  if (error != NULL)
    {
      show_problem (self, _ ("The History Cannot Be Used"), error->message);
      return;
    }

  g_autoptr (SgCause) earlier = g_steal_pointer (&self->cause);
  g_autofree char *summary = sg_cause_summarize (*output);

  self->plot.factor = NULL;
  sg_list_box_clear (self->factor_list);
  self->cause = g_steal_pointer (output);

  gtk_label_set_text (self->summary_label, summary);
  show_facts (self);
  show_factors (self);
  sg_tie_editor_set_cause (self->tie_editor, self->cause, request->is_writable);

  gtk_widget_set_can_target (GTK_WIDGET (self->tie_editor), TRUE);
  gtk_widget_set_sensitive (self->compare_button, self->cause->run != NULL);
  gtk_stack_set_visible_child (self->stack, self->findings);
  if (self->cause->machines->len == 0)
    show_problem (self, _ ("Nothing to Go On"), summary);
  else if (earlier == NULL)
    gtk_widget_grab_focus (self->compare_button);
}

static const SgJob investigation = {
  .run = investigate,
  .done = show_cause,
  .free_input = free_request,
  .free_output = (GDestroyNotify) sg_cause_free,
  .supersedes = TRUE,
};

static Request *
new_request (SgCauseDialog *self)
{
  Request *request = g_new0 (Request, 1);

  request->location = g_strdup (sg_session_get_history_location (self->session));
  request->result = sg_result_ref (self->result);
  return request;
}

static void
corrected_cb (SgCauseDialog *self, const SgTieCorrection *correction)
{
  Request *request = new_request (self);

  if (correction->link != NULL)
    request->link = sg_step_link_copy (correction->link);
  if (correction->run_start != NULL)
    {
      request->run_device = g_strdup (self->cause->machine);
      request->run_start = *correction->run_start;
    }
  if (correction->program_path != NULL && self->cause->run != NULL)
    {
      request->program = g_strdup (sg_cause_get_program (self->cause));
      request->program_path = g_strdup (correction->program_path);
    }

  /* The next correction must build on this one. */
  gtk_widget_set_can_target (GTK_WIDGET (self->tie_editor), FALSE);
  sg_job_start (&investigation, self, request);
}

static void
compare_cb (SgCauseDialog *self)
{
  const SgCause *cause = self->cause;
  GtkWidget *page = sg_session_show_page (self->session, SG_PAGE_COMPARE);

  if (page != NULL)
    sg_compare_page_show_runs (SG_COMPARE_PAGE (page), cause->run, cause->cut.start, cause->cut.end,
                               cause->good_runs, cause->plan != NULL ? cause->program_path : NULL);
  gtk_window_close (GTK_WINDOW (self));
}

/* A tablet held upright is narrower than the dialog would like to be. */
static void
fit_to_parent (GtkWindow *self)
{
  GtkWidget *parent = GTK_WIDGET (gtk_window_get_transient_for (self));
  int width, height;

  if (parent == NULL || !gtk_widget_get_mapped (parent)
      || gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  gtk_window_get_default_size (self, &width, &height);
  if (gtk_widget_get_width (parent) < width)
    gtk_window_set_default_size (self, gtk_widget_get_width (parent) - PARENT_MARGIN,
                                 gtk_widget_get_height (parent) - PARENT_MARGIN);
}

static void
sg_cause_dialog_dispose (GObject *object)
{
  SgCauseDialog *self = SG_CAUSE_DIALOG (object);

  /* The children borrow it until they are gone. */
  g_autoptr (SgCause) cause = g_steal_pointer (&self->cause);

  g_clear_object (&self->session);
  g_clear_pointer (&self->result, sg_result_unref);

  G_OBJECT_CLASS (sg_cause_dialog_parent_class)->dispose (object);
}

static void
sg_cause_dialog_class_init (SgCauseDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_cause_dialog_dispose;

  g_type_ensure (SG_TYPE_ADAPTIVE_BOX);
  g_type_ensure (SG_TYPE_CANVAS);
  g_type_ensure (SG_TYPE_TIE_EDITOR);
  g_type_ensure (SG_TYPE_VERDICT_BADGE);

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/cause/sg-cause-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, window_title);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, compare_button);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, status_page);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, findings);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, badge);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, result_label);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, summary_label);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, facts_list);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, tie_editor);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, factors_box);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, canvas);
  gtk_widget_class_bind_template_child (widget_class, SgCauseDialog, factor_list);
  gtk_widget_class_bind_template_callback (widget_class, compare_cb);
  gtk_widget_class_bind_template_callback (widget_class, corrected_cb);
  gtk_widget_class_bind_template_callback (widget_class, factor_selected_cb);
}

static void
sg_cause_dialog_init (SgCauseDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (self, "notify::transient-for", G_CALLBACK (fit_to_parent), NULL);
  sg_canvas_set_painter (self->canvas, sg_scatter_plot_paint, &self->plot);
}

GtkWidget *
sg_cause_dialog_new (SgSession *session, SgResult *result)
{
  g_return_val_if_fail (SG_IS_SESSION (session), NULL);
  g_return_val_if_fail (result != NULL, NULL);

  SgCauseDialog *self = g_object_new (SG_TYPE_CAUSE_DIALOG, NULL);
  g_autofree char *part = sg_result_describe_part (result);
  g_autofree char *explanation = sg_result_explain (result);

  self->session = g_object_ref (session);
  self->result = sg_result_ref (result);
  self->plot.length_unit = sg_session_get_length_unit (session);

  adw_window_title_set_subtitle (self->window_title, part);
  sg_verdict_badge_set (self->badge, result->verdict, NULL);
  gtk_label_set_text (self->result_label, explanation);
  sg_job_start (&investigation, self, new_request (self));

  return GTK_WIDGET (self);
}
