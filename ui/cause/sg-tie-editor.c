/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/cause/sg-tie-editor.h"

#include <glib/gi18n.h>

#include "cause/sg-cause-text.h"
#include "widgets/sg-file-chooser.h"

/* The runs on offer lie this many to either side of the part's own. */
#define RUNS_AROUND   25
#define LONGEST_QUEUE 20

/* The first choice of a list leaves the matter to the rule. */
#define AUTOMATIC 0

struct _SgTieEditor
{
  AdwPreferencesGroup parent_instance;

  AdwExpanderRow *expander;
  AdwComboRow *machine_row;
  AdwComboRow *run_row;
  AdwComboRow *queue_row;
  AdwActionRow *program_row;
  AdwComboRow *step_row;

  const SgCause *cause; /* NULL while the rows are being filled */
  guint first_run;
  GPtrArray *steps; /* an SgStepLink for each choice */
};

G_DEFINE_FINAL_TYPE (SgTieEditor, sg_tie_editor, ADW_TYPE_PREFERENCES_GROUP)

static guint corrected_signal;

static void
link_changed_cb (SgTieEditor *self, GParamSpec *pspec, AdwComboRow *row)
{
  if (self->cause == NULL)
    return;

  guint choice = adw_combo_row_get_selected (row);
  SgStepLink link = *self->cause->link;

  /* The old machine's tools mean nothing on another. */
  if (row == self->machine_row)
    link = (SgStepLink){ .device = choice != AUTOMATIC ? self->cause->machines->pdata[choice - 1]
                                                       : NULL };
  else if (row == self->queue_row)
    link.runs_behind = choice;
  else
    {
      link.tool = ((const SgStepLink *) self->steps->pdata[choice])->tool;
      link.step = ((const SgStepLink *) self->steps->pdata[choice])->step;
    }

  g_signal_emit (self, corrected_signal, 0, &(SgTieCorrection){ .link = &link });
}

static void
run_changed_cb (SgTieEditor *self)
{
  if (self->cause == NULL)
    return;

  guint choice = adw_combo_row_get_selected (self->run_row);
  gint64 start =
      choice != AUTOMATIC
          ? ((const SgMachiningRun *) self->cause->runs->pdata[self->first_run + choice - 1])->start
          : 0;

  g_signal_emit (self, corrected_signal, 0, &(SgTieCorrection){ .run_start = &start });
}

static void
program_chosen_cb (gpointer self, GFile *file)
{
  if (g_file_peek_path (file) != NULL)
    g_signal_emit (self, corrected_signal, 0,
                   &(SgTieCorrection){ .program_path = g_file_peek_path (file) });
}

static void
choose_program_cb (SgTieEditor *self)
{
  sg_file_chooser_open (self, _ ("Choose the Program That the Machine Ran"), program_chosen_cb);
}

static GtkStringList *
new_choices (void)
{
  return gtk_string_list_new ((const char *const[]){ _ ("Find automatically"), NULL });
}

/* Takes @choices. */
static void
offer (AdwComboRow *row, GtkStringList *choices, guint selected, gboolean applies)
{
  adw_combo_row_set_model (row, G_LIST_MODEL (choices));
  adw_combo_row_set_selected (row, selected);
  gtk_widget_set_visible (GTK_WIDGET (row), applies);
  g_object_unref (choices);
}

static void
offer_machines (SgTieEditor *self, const SgCause *cause)
{
  GtkStringList *choices = new_choices ();
  guint selected = AUTOMATIC;

  for (guint i = 0; i < cause->machines->len; i++)
    {
      gtk_string_list_append (choices, cause->machines->pdata[i]);
      if (g_strcmp0 (cause->machines->pdata[i], cause->link->device) == 0)
        selected = i + 1;
    }

  offer (self->machine_row, choices, selected, TRUE);
}

static void
offer_runs (SgTieEditor *self, const SgCause *cause)
{
  gint64 middle_time = cause->run != NULL ? cause->run->start : cause->result->time;
  GtkStringList *choices = new_choices ();
  guint middle = 0;

  while (middle < cause->runs->len
         && ((const SgMachiningRun *) cause->runs->pdata[middle])->start < middle_time)
    middle++;

  self->first_run = middle > RUNS_AROUND ? middle - RUNS_AROUND : 0;
  for (guint i = self->first_run; i < MIN (cause->runs->len, middle + RUNS_AROUND); i++)
    gtk_string_list_take (choices, sg_machining_run_describe (cause->runs->pdata[i]));

  offer (self->run_row, choices,
         cause->run_tie == SG_RUN_TIE_HAND ? middle - self->first_run + 1 : AUTOMATIC,
         cause->runs->len > 0);
}

static void
offer_queue (SgTieEditor *self, const SgCause *cause)
{
  GtkStringList *choices =
      gtk_string_list_new ((const char *const[]){ _ ("Before the next run ends"), NULL });

  for (guint n = 1; n <= LONGEST_QUEUE; n++)
    gtk_string_list_take (
        choices, g_strdup_printf (ngettext ("After %u more run", "After %u more runs", n), n));

  offer (self->queue_row, choices, MIN (cause->link->runs_behind, LONGEST_QUEUE),
         cause->run_tie == SG_RUN_TIE_ORDER || cause->link->runs_behind > 0);
}

/* Takes @tool. */
static void
add_step (SgTieEditor *self, char *tool, const char *name)
{
  SgStepLink *link = g_new0 (SgStepLink, 1);

  link->tool = tool;
  link->step = g_strdup (name);
  g_ptr_array_add (self->steps, link);
}

static void
offer_steps (SgTieEditor *self, const SgCause *cause)
{
  GtkStringList *choices = new_choices ();
  guint selected = AUTOMATIC;

  g_ptr_array_set_size (self->steps, 0);
  add_step (self, NULL, NULL);
  for (guint i = 0; cause->plan != NULL && i < cause->plan->steps->len; i++)
    {
      const SgWorkingstep *step = cause->plan->steps->pdata[i];

      if (step->tool != NULL)
        add_step (self, g_strdup_printf ("%d", step->tool->number), step->name);
    }
  for (guint i = 0; cause->plan == NULL && i < cause->tools->len; i++)
    add_step (self, g_strdup (cause->tools->pdata[i]), NULL);

  for (guint i = 1; i < self->steps->len; i++)
    {
      const SgStepLink *link = self->steps->pdata[i];
      g_autofree char *tool = sg_cause_describe_tool (cause, link->tool);

      gtk_string_list_take (choices, link->step != NULL
                                         ? g_strdup_printf ("%s (%s)", link->step, tool)
                                         : g_strdup (tool));
      if (sg_tool_names_equal (link->tool, cause->link->tool)
          && (link->step == NULL || cause->link->step == NULL
              || g_str_equal (link->step, cause->link->step)))
        selected = i;
    }

  offer (self->step_row, choices, selected, self->steps->len > 1);
}

static void
show_program (SgTieEditor *self, const SgCause *cause)
{
  g_autofree char *name =
      cause->program_path != NULL
          ? g_filename_display_basename (cause->program_path)
          : g_strdup (_ ("None. With it, steps are found by name or position."));

  adw_action_row_set_subtitle (self->program_row,
                               cause->program_problem != NULL ? cause->program_problem : name);
  gtk_widget_set_visible (GTK_WIDGET (self->program_row), cause->run != NULL);
}

void
sg_tie_editor_set_cause (SgTieEditor *self, const SgCause *cause, gboolean is_writable)
{
  g_return_if_fail (SG_IS_TIE_EDITOR (self));
  g_return_if_fail (cause != NULL);

  self->cause = NULL;
  offer_machines (self, cause);
  offer_runs (self, cause);
  offer_queue (self, cause);
  offer_steps (self, cause);
  show_program (self, cause);
  self->cause = cause;

  adw_expander_row_set_subtitle (self->expander, is_writable
                                                     ? _ ("Corrections are kept for everyone")
                                                     : _ ("You may only read this history"));
  gtk_widget_set_sensitive (GTK_WIDGET (self->expander), is_writable);
  if (cause->run == NULL && is_writable)
    adw_expander_row_set_expanded (self->expander, TRUE);
}

static void
sg_tie_editor_dispose (GObject *object)
{
  SgTieEditor *self = SG_TIE_EDITOR (object);

  self->cause = NULL;
  g_clear_pointer (&self->steps, g_ptr_array_unref);

  G_OBJECT_CLASS (sg_tie_editor_parent_class)->dispose (object);
}

static void
sg_tie_editor_class_init (SgTieEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_tie_editor_dispose;

  corrected_signal = g_signal_new ("corrected", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0,
                                   NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/shopgauge/Shopgauge/cause/sg-tie-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, SgTieEditor, expander);
  gtk_widget_class_bind_template_child (widget_class, SgTieEditor, machine_row);
  gtk_widget_class_bind_template_child (widget_class, SgTieEditor, run_row);
  gtk_widget_class_bind_template_child (widget_class, SgTieEditor, queue_row);
  gtk_widget_class_bind_template_child (widget_class, SgTieEditor, program_row);
  gtk_widget_class_bind_template_child (widget_class, SgTieEditor, step_row);
  gtk_widget_class_bind_template_callback (widget_class, link_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, run_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, choose_program_cb);
}

static void
sg_tie_editor_init (SgTieEditor *self)
{
  self->steps = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_step_link_free);
  gtk_widget_init_template (GTK_WIDGET (self));
}
