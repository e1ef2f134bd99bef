/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-program-panel.h"

#include <glib/gi18n.h>

#include "chart/compensation/sg-error-charts.h"
#include "compensation/sg-compensation-text.h"
#include "toolpath/sg-toolpath.h"
#include "ui/compensate/sg-notices.h"
#include "widgets/sg-adaptive-box.h"
#include "widgets/sg-container.h"
#include "widgets/sg-file-chooser.h"
#include "widgets/sg-spin-button.h"

#define ASSUMPTION_KEY "sg-assumption"

struct _SgProgramPanel
{
  AdwBin parent_instance;

  GtkLabel *name_label;
  GtkLabel *status_label;
  GtkBox *notices;
  GtkWidget *assumptions;
  GtkGrid *assumption_grid;
  GtkSpinButton *chord_spin;
  GtkSpinButton *limit_spin;
  GtkWidget *save_button;

  SgSession *session;
  SgJobBar *job_bar;

  gboolean has_own_program; /* otherwise it follows the session's */
  char *path;
  SgReadOptions *read_options;
  SgPlan *plan;
  SgAxisErrors errors;
  gboolean has_errors;
  SgProgress *compensating;
  SgCompensation *compensation;
};

/* What the panel's jobs take; each uses a part of it. */
typedef struct
{
  char *path;
  SgReadOptions *read_options;
  SgPlan *plan;
  GArray *outline;
  SgAxisErrors errors;
  SgCompensationOptions options;
  SgCompensation *compensation;
} Work;

static guint opened_signal;

G_DEFINE_FINAL_TYPE (SgProgramPanel, sg_program_panel, ADW_TYPE_BIN)

static void open_program (SgProgramPanel *self, const char *path, SgReadOptions *read_options);

static Work *
work_new (const char *path, SgReadOptions *read_options)
{
  Work *work = g_new0 (Work, 1);

  work->path = g_strdup (path);
  work->read_options = read_options;
  return work;
}

static void
work_free (gpointer data)
{
  Work *work = data;

  g_free (work->path);
  g_clear_pointer (&work->read_options, sg_read_options_free);
  g_clear_pointer (&work->plan, sg_plan_unref);
  g_clear_pointer (&work->outline, g_array_unref);
  g_clear_pointer (&work->compensation, sg_compensation_unref);
  g_free (work);
}

static gpointer
run_compensation (gpointer input, SgProgress *progress, GError **error)
{
  Work *work = input;

  work->compensation = sg_compensation_new (work->path, work->plan, work->read_options,
                                            &work->errors, &work->options, error);
  return NULL;
}

static void
compensation_done (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgProgramPanel *self = owner;
  g_autofree char *summary = NULL;
  Work *work = input;

  if (error != NULL)
    {
      gtk_label_set_text (self->status_label, _ ("It cannot be compensated."));
      sg_notices_add (self->notices, error->message);
      return;
    }

  self->compensation = g_steal_pointer (&work->compensation);
  summary =
      sg_compensation_dup_summary (self->compensation, sg_session_get_length_unit (self->session));
  gtk_label_set_text (self->status_label, summary);
  sg_notices_add_all (self->notices, self->compensation->warnings);
  gtk_widget_set_sensitive (self->save_button, TRUE);
}

static void
drop_compensation (SgProgramPanel *self)
{
  if (self->compensating != NULL)
    sg_progress_cancel (self->compensating);

  g_clear_pointer (&self->compensating, sg_progress_unref);
  g_clear_pointer (&self->compensation, sg_compensation_unref);
  gtk_widget_set_sensitive (self->save_button, FALSE);
  sg_notices_clear (self->notices);
}

static void
compensate (SgProgramPanel *self)
{
  static const SgJob job = { run_compensation, compensation_done, work_free };
  Work *work;

  drop_compensation (self);
  if (self->plan == NULL)
    return;

  gtk_label_set_text (self->status_label, self->has_errors ? _ ("Working out the correction…")
                                                           : _ ("It is waiting for axis errors."));
  if (!self->has_errors)
    return;

  work = work_new (self->path, sg_read_options_copy (self->read_options));
  work->plan = sg_plan_ref (self->plan);
  work->errors = self->errors;
  work->options = SG_COMPENSATION_OPTIONS_DEFAULT;
  work->options.chord_tolerance =
      MAX (gtk_spin_button_get_value (self->chord_spin), SG_MIN_CHORD_TOLERANCE_MM);
  work->options.shift_limit = gtk_spin_button_get_value (self->limit_spin);
  self->compensating = sg_progress_ref (sg_job_start (&job, self, work));
}

static void
assumption_changed_cb (SgProgramPanel *self, GParamSpec *pspec, GtkDropDown *menu)
{
  SgReadOptions *options = sg_read_options_copy (self->read_options);

  sg_read_options_override (options, g_object_get_data (G_OBJECT (menu), ASSUMPTION_KEY),
                            gtk_string_object_get_string (gtk_drop_down_get_selected_item (menu)));
  open_program (self, self->path, options);
}

static void
show_assumptions (SgProgramPanel *self)
{
  sg_grid_clear (self->assumption_grid);
  gtk_widget_set_visible (self->assumptions, self->plan->assumptions->len > 0);

  for (guint i = 0; i < self->plan->assumptions->len; i++)
    {
      const SgAssumption *assumption = self->plan->assumptions->pdata[i];
      GtkWidget *menu;

      sg_grid_add_cell (self->assumption_grid, 0, (int) i, assumption->description, "detail");
      if (assumption->alternatives[0] == NULL)
        {
          sg_grid_add_cell (self->assumption_grid, 1, (int) i, assumption->value, NULL);
          continue;
        }

      menu = gtk_drop_down_new_from_strings ((const char *const *) assumption->alternatives);
      for (guint j = 0; assumption->alternatives[j] != NULL; j++)
        if (g_str_equal (assumption->alternatives[j], assumption->value))
          gtk_drop_down_set_selected (GTK_DROP_DOWN (menu), j);

      gtk_widget_set_valign (menu, GTK_ALIGN_CENTER);
      gtk_accessible_update_property (GTK_ACCESSIBLE (menu), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                      assumption->description, -1);
      g_object_set_data_full (G_OBJECT (menu), ASSUMPTION_KEY, g_strdup (assumption->key), g_free);
      g_signal_connect_swapped (menu, "notify::selected", G_CALLBACK (assumption_changed_cb), self);
      gtk_grid_attach (self->assumption_grid, menu, 1, (int) i, 1, 1);
    }
}

static gpointer
run_opening (gpointer input, SgProgress *progress, GError **error)
{
  Work *work = input;

  work->plan = sg_toolpath_open (work->path, work->read_options, progress, error);
  if (work->plan != NULL)
    work->outline = sg_error_charts_outline_plan (work->plan);

  return NULL;
}

static void
opening_done (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgProgramPanel *self = owner;
  Work *work = input;
  g_autofree char *name = g_filename_display_basename (work->path);

  if (error != NULL)
    {
      sg_session_show_error (self->session, error);
      return;
    }

  g_free (self->path);
  self->path = g_steal_pointer (&work->path);
  g_clear_pointer (&self->read_options, sg_read_options_free);
  self->read_options = g_steal_pointer (&work->read_options);
  self->plan = g_steal_pointer (&work->plan);

  gtk_label_set_text (self->name_label, name);
  show_assumptions (self);
  g_signal_emit (self, opened_signal, 0, work->outline);
  compensate (self);
}

/* Takes @read_options. The last program goes at once, so that it cannot be saved in place of this
 * one. */
static void
open_program (SgProgramPanel *self, const char *path, SgReadOptions *read_options)
{
  static const SgJob job = { run_opening, opening_done, work_free, .supersedes = TRUE };

  g_clear_pointer (&self->plan, sg_plan_unref);
  drop_compensation (self);
  gtk_label_set_text (self->name_label, _ ("No program"));
  gtk_label_set_text (self->status_label,
                      _ ("Open G-code or STEP-NC to write a copy that cancels the errors."));
  gtk_widget_hide (self->assumptions);
  g_signal_emit (self, opened_signal, 0, NULL);

  sg_job_bar_watch (self->job_bar, _ ("Opening the program"),
                    sg_job_start (&job, self, work_new (path, read_options)));
}

static void
follow_session (SgProgramPanel *self)
{
  const char *path = sg_session_get_program_path (self->session);

  if (path != NULL && !self->has_own_program)
    open_program (self, path, sg_read_options_copy (sg_session_get_read_options (self->session)));
}

void
sg_program_panel_open (SgProgramPanel *self, const char *path)
{
  g_return_if_fail (SG_IS_PROGRAM_PANEL (self));

  /* Units that were corrected on the Compare page hold here too. */
  self->has_own_program = g_strcmp0 (path, sg_session_get_program_path (self->session)) != 0;
  if (self->has_own_program)
    open_program (self, path, sg_read_options_new ());
  else
    follow_session (self);
}

static gpointer
run_saving (gpointer input, SgProgress *progress, GError **error)
{
  Work *work = input;

  sg_compensation_save (work->compensation, work->path, error);
  return NULL;
}

static void
saving_done (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  sg_announce_saving (SG_PROGRAM_PANEL (owner)->session, ((Work *) input)->path, error);
}

void
sg_program_panel_save (SgProgramPanel *self, GFile *file)
{
  static const SgJob job = { run_saving, saving_done, work_free };
  Work *work;

  g_return_if_fail (SG_IS_PROGRAM_PANEL (self));

  if (self->compensation == NULL || g_file_peek_path (file) == NULL)
    {
      sg_session_show_message (self->session,
                               _ ("Nothing was saved. Try again, with a file on this computer."));
      return;
    }

  work = work_new (g_file_peek_path (file), NULL);
  work->compensation = sg_compensation_ref (self->compensation);
  sg_job_start (&job, self, work);
}

static void
save_chosen_cb (gpointer owner, GFile *file)
{
  sg_program_panel_save (owner, file);
}

static void
save_clicked_cb (SgProgramPanel *self)
{
  g_autofree char *name = sg_compensation_suggest_name (self->compensation);

  sg_file_chooser_save (self, _ ("Save Compensated Program"), name, save_chosen_cb);
}

void
sg_program_panel_attach (SgProgramPanel *self, SgSession *session, SgJobBar *job_bar)
{
  self->session = session;
  self->job_bar = job_bar;

  g_signal_connect_object (session, "program-changed", G_CALLBACK (follow_session), self,
                           G_CONNECT_SWAPPED);
  follow_session (self);
}

void
sg_program_panel_set_errors (SgProgramPanel *self, const SgAxisErrors *errors)
{
  g_return_if_fail (SG_IS_PROGRAM_PANEL (self));

  self->has_errors = errors != NULL;
  if (errors != NULL)
    self->errors = *errors;

  compensate (self);
}

SgPlan *
sg_program_panel_get_plan (SgProgramPanel *self)
{
  return self->plan;
}

SgCompensation *
sg_program_panel_get_compensation (SgProgramPanel *self)
{
  return self->compensation;
}

static void
sg_program_panel_finalize (GObject *object)
{
  SgProgramPanel *self = SG_PROGRAM_PANEL (object);

  g_free (self->path);
  g_clear_pointer (&self->read_options, sg_read_options_free);
  g_clear_pointer (&self->plan, sg_plan_unref);
  g_clear_pointer (&self->compensating, sg_progress_unref);
  g_clear_pointer (&self->compensation, sg_compensation_unref);

  G_OBJECT_CLASS (sg_program_panel_parent_class)->finalize (object);
}

static void
sg_program_panel_class_init (SgProgramPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_program_panel_finalize;
  opened_signal = g_signal_new ("opened", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 1, G_TYPE_ARRAY);

  g_type_ensure (SG_TYPE_ADAPTIVE_BOX);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compensate/sg-program-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, SgProgramPanel, name_label);
  gtk_widget_class_bind_template_child (widget_class, SgProgramPanel, status_label);
  gtk_widget_class_bind_template_child (widget_class, SgProgramPanel, notices);
  gtk_widget_class_bind_template_child (widget_class, SgProgramPanel, assumptions);
  gtk_widget_class_bind_template_child (widget_class, SgProgramPanel, assumption_grid);
  gtk_widget_class_bind_template_child (widget_class, SgProgramPanel, chord_spin);
  gtk_widget_class_bind_template_child (widget_class, SgProgramPanel, limit_spin);
  gtk_widget_class_bind_template_child (widget_class, SgProgramPanel, save_button);
  gtk_widget_class_bind_template_callback (widget_class, compensate);
  gtk_widget_class_bind_template_callback (widget_class, save_clicked_cb);
}

static void
sg_program_panel_init (SgProgramPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  sg_spin_button_accept_either_mark (self->chord_spin);
  sg_spin_button_accept_either_mark (self->limit_spin);
}
