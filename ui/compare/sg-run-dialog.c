/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-run-dialog.h"

#include <glib/gi18n.h>

#include "base/sg-time.h"
#include "ui/compare/sg-row-list.h"

/* As in the template's list; the last is for all. */
static const int period_days[] = { 1, 7, 31, 0 };

struct _SgRunDialog
{
  AdwWindow parent_instance;

  GtkEditable *search_entry;
  GtkDropDown *period;
  GtkLabel *status;
  SgRowList *list;
  GtkWidget *open_button;

  SgCompareModel *model;
  GPtrArray *runs;    /* SgMachiningRun, oldest first */
  GPtrArray *matches; /* of those, newest first */
};

G_DEFINE_FINAL_TYPE (SgRunDialog, sg_run_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  char *location;
  SgHistoryFilter filter;
} Query;

static void
query_free (gpointer data)
{
  g_free (((Query *) data)->location);
  g_free (data);
}

static char *
dup_title (const SgMachiningRun *run)
{
  GString *title = g_string_new (run->device);

  if (run->program != NULL)
    g_string_append_printf (title, " · %s", run->program);
  if (run->serial != NULL)
    g_string_append_printf (title, " · %s", run->serial);

  return g_string_free (title, FALSE);
}

static void
describe_row (gpointer owner, guint index, SgRowText *text)
{
  const SgMachiningRun *run = g_ptr_array_index (SG_RUN_DIALOG (owner)->matches, index);

  text->title = dup_title (run);
  text->value = sg_time_format_duration (sg_time_to_seconds (run->end - run->start));
  text->detail = sg_time_format_local (run->start, "%x %X");
  text->warning = run->completed ? NULL : g_strdup (_ ("Not completed"));
}

static void
search_changed_cb (SgRunDialog *self)
{
  g_autofree char *wanted = g_utf8_casefold (gtk_editable_get_text (self->search_entry), -1);

  sg_row_list_set_length (self->list, 0);
  g_ptr_array_set_size (self->matches, 0);
  for (guint i = self->runs->len; i-- > 0;)
    {
      g_autofree char *title =
          *wanted != '\0' ? dup_title (g_ptr_array_index (self->runs, i)) : NULL;
      g_autofree char *folded = title != NULL ? g_utf8_casefold (title, -1) : NULL;

      if (folded == NULL || strstr (folded, wanted) != NULL)
        g_ptr_array_add (self->matches, g_ptr_array_index (self->runs, i));
    }

  sg_row_list_set_length (self->list, self->matches->len);
  sg_row_list_select (self->list, 0);
  gtk_widget_set_sensitive (self->open_button, self->matches->len > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->status), self->matches->len == 0);
  gtk_label_set_text (self->status, _ ("No such run was recorded. Try a longer period."));
}

static gpointer
list_runs (gpointer input, SgProgress *progress, GError **error)
{
  Query *query = input;
  g_autoptr (SgHistory) history = sg_history_open (query->location, SG_HISTORY_READ_ONLY, error);

  return history != NULL ? sg_history_list_runs (history, &query->filter, error) : NULL;
}

static void
runs_listed (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgRunDialog *self = owner;
  g_autoptr (GPtrArray) earlier = self->runs;

  self->runs = error == NULL ? g_steal_pointer (output) : g_ptr_array_new ();
  search_changed_cb (self);
  if (error != NULL)
    gtk_label_set_text (self->status, error->message);
}

static const SgJob list_job = { list_runs, runs_listed, query_free,
                                (GDestroyNotify) g_ptr_array_unref, .supersedes = TRUE };

static const char *
get_location (SgRunDialog *self)
{
  return sg_session_get_history_location (sg_compare_model_get_session (self->model));
}

static void
period_changed_cb (SgRunDialog *self)
{
  guint period = gtk_drop_down_get_selected (self->period);
  Query *query;

  if (self->model == NULL || period >= G_N_ELEMENTS (period_days))
    return;

  query = g_new0 (Query, 1);
  query->location = g_strdup (get_location (self));
  query->filter.from =
      period_days[period] > 0 ? g_get_real_time () - period_days[period] * G_TIME_SPAN_DAY : 0;
  sg_job_start (&list_job, self, query);
}

static void
open_cb (SgRunDialog *self)
{
  guint index = sg_row_list_get_selected (self->list);
  const SgMachiningRun *run =
      index < self->matches->len ? g_ptr_array_index (self->matches, index) : NULL;

  if (run == NULL)
    return;

  sg_compare_model_show_run (self->model,
                             sg_run_source_new_for_history (get_location (self), run, NULL),
                             sg_compare_model_find_program (self->model, run->program), NAN, NAN);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
sg_run_dialog_finalize (GObject *object)
{
  SgRunDialog *self = SG_RUN_DIALOG (object);

  g_object_unref (self->model);
  g_ptr_array_unref (self->matches);
  g_ptr_array_unref (self->runs);

  G_OBJECT_CLASS (sg_run_dialog_parent_class)->finalize (object);
}

static void
sg_run_dialog_class_init (SgRunDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_run_dialog_finalize;

  g_type_ensure (SG_TYPE_ROW_LIST);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-run-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, SgRunDialog, list);
  gtk_widget_class_bind_template_child (widget_class, SgRunDialog, open_button);
  gtk_widget_class_bind_template_child (widget_class, SgRunDialog, period);
  gtk_widget_class_bind_template_child (widget_class, SgRunDialog, search_entry);
  gtk_widget_class_bind_template_child (widget_class, SgRunDialog, status);
  gtk_widget_class_bind_template_callback (widget_class, open_cb);
  gtk_widget_class_bind_template_callback (widget_class, period_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_changed_cb);
}

static void
sg_run_dialog_init (SgRunDialog *self)
{
  self->runs = g_ptr_array_new ();
  self->matches = g_ptr_array_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  sg_row_list_set_source (self->list, _ ("Recorded Runs"), describe_row, self);
}

void
sg_run_dialog_present (SgComparePane *pane)
{
  SgRunDialog *self = g_object_new (SG_TYPE_RUN_DIALOG, "transient-for",
                                    gtk_widget_get_root (GTK_WIDGET (pane)), NULL);

  self->model = g_object_ref (sg_compare_pane_get_model (pane));
  period_changed_cb (self);
  gtk_window_present (GTK_WINDOW (self));
}
