/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-compensate-page.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "ui/compensate/sg-compensate-files.h"
#include "ui/compensate/sg-error-form.h"
#include "ui/compensate/sg-error-summary.h"
#include "ui/compensate/sg-error-view.h"
#include "ui/compensate/sg-feature-picker.h"
#include "ui/compensate/sg-notices.h"
#include "ui/compensate/sg-program-panel.h"
#include "ui/compensate/sg-size-list.h"
#include "widgets/sg-adaptive-box.h"
#include "widgets/sg-file-chooser.h"

/* While the page is in view and has nothing, it looks for features in the history this often. */
#define LOOK_INTERVAL_SECONDS 4
/* Files that are dropped together arrive one by one within this time. */
#define GATHERING_MS 300

struct _SgCompensatePage
{
  AdwBin parent_instance;

  GtkStack *stack;
  SgJobBar *job_bar;
  GtkLabel *source_label;
  GtkStack *kinds;
  GtkStack *inputs;
  SgFeaturePicker *picker;
  SgErrorForm *form;
  SgErrorSummary *summary;
  SgErrorView *view;
  SgProgramPanel *program_panel;
  SgSizeList *size_list;

  SgSession *session;
  GPtrArray *pending_paths;
  guint open_id;
  guint look_id;
  gboolean is_in_use; /* the user has brought something, so the page no longer looks into the
                         history by itself */

  SgMeasurements *measurements;
  gboolean is_frame_confirmed;
  SgProgress *fitting;
  SgPositionFit *fit;
  SgAxisErrors errors;
  gboolean has_errors;
};

typedef struct
{
  GPtrArray *groups;
  SgPositionFitOptions options;
  gboolean *selection;
  char *source;
} Fitting;

G_DEFINE_FINAL_TYPE (SgCompensatePage, sg_compensate_page, ADW_TYPE_BIN)

static gboolean
is_typing (SgCompensatePage *self)
{
  return g_strcmp0 (gtk_stack_get_visible_child_name (self->inputs), "typed") == 0;
}

static void
set_errors (SgCompensatePage *self, const SgAxisErrors *errors)
{
  self->has_errors = errors != NULL;
  if (errors != NULL)
    self->errors = *errors;

  sg_program_panel_set_errors (self->program_panel, errors);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "compensate.save-errors", self->has_errors);
}

/* Takes @fit. Without @errors, @refusal says why there are none. */
static void
show_outcome (SgCompensatePage *self,
              const SgAxisErrors *errors,
              SgPositionFit *fit,
              const char *refusal)
{
  SgLengthUnit unit = sg_session_get_length_unit (self->session);

  g_clear_pointer (&self->fit, sg_position_fit_unref);
  self->fit = fit;
  set_errors (self, errors);

  sg_feature_picker_show_fit (self->picker, fit, unit);
  sg_error_view_set_errors (self->view, errors, fit, unit);
  if (errors != NULL)
    sg_error_summary_show_errors (self->summary, errors, fit, unit);
  else
    sg_error_summary_show_refusal (self->summary, refusal);
}

static gpointer
run_fit (gpointer input, SgProgress *progress, GError **error)
{
  Fitting *fitting = input;

  return sg_position_fit_new (fitting->groups, &fitting->options, error);
}

static void
fit_done (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgPositionFit *fit = g_steal_pointer (output);

  show_outcome (owner, fit != NULL ? &fit->errors : NULL, fit,
                error != NULL ? error->message : NULL);
}

static void
fitting_free (gpointer data)
{
  Fitting *fitting = data;

  g_ptr_array_unref (fitting->groups);
  g_free (fitting->selection);
  g_free (fitting->source);
  g_free (fitting);
}

static gboolean
start_fit (SgCompensatePage *self, GError **error)
{
  static const SgJob job = { run_fit, fit_done, fitting_free,
                             (GDestroyNotify) sg_position_fit_unref };
  SgPositionFitOptions options = { .is_frame_confirmed = self->is_frame_confirmed };
  Fitting *fitting;

  if (self->measurements == NULL || self->measurements->groups->len == 0)
    return sg_set_error_at (
        error, SG_ERROR_UNSUPPORTED, NULL, 0,
        _ ("Open an inspection with the centres of four or more holes, or type the errors in."));
  if (!sg_feature_picker_get_options (self->picker, &options, error))
    return FALSE;

  fitting = g_new0 (Fitting, 1);
  fitting->groups = g_ptr_array_ref (self->measurements->groups);
  options.selection = fitting->selection =
      g_memdup2 (options.selection, fitting->groups->len * sizeof (gboolean));
  options.source = fitting->source = g_strdup (self->measurements->source);
  fitting->options = options;

  set_errors (self, NULL);
  self->fitting = sg_progress_ref (sg_job_start (&job, self, fitting));
  return TRUE;
}

static void
update_errors (SgCompensatePage *self)
{
  SgAxisErrors typed = sg_error_form_get_errors (self->form);
  g_autoptr (GError) error = NULL;

  if (self->fitting != NULL)
    sg_progress_cancel (self->fitting);
  g_clear_pointer (&self->fitting, sg_progress_unref);

  if (!(is_typing (self) ? sg_axis_errors_check (&typed, &error) : start_fit (self, &error)))
    show_outcome (self, NULL, NULL, error->message);
  else if (is_typing (self))
    show_outcome (self, &typed, NULL, NULL);
}

static void
inputs_switched_cb (SgCompensatePage *self)
{
  if (gtk_widget_in_destruction (GTK_WIDGET (self->inputs)))
    return;

  if (is_typing (self))
    sg_error_view_show_circle (self->view);
  else
    sg_error_view_show_features (self->view);

  update_errors (self);
}

static void
frame_toggled_cb (SgCompensatePage *self, gboolean is_confirmed)
{
  SgAxisErrors typed = sg_error_form_get_errors (self->form);

  typed.is_frame_confirmed = is_confirmed;
  if (is_typing (self))
    sg_error_form_set_errors (self->form, &typed);
  else
    self->is_frame_confirmed = is_confirmed;

  update_errors (self);
}

static void
show_workspace (SgCompensatePage *self, const char *kind, const char *input)
{
  self->is_in_use = TRUE;
  gtk_stack_set_visible_child_name (self->stack, "workspace");
  gtk_stack_set_visible_child_name (self->kinds, kind);
  if (input != NULL)
    gtk_stack_set_visible_child_name (self->inputs, input);
}

/* Takes @measurements. */
static void
show_measurements (SgCompensatePage *self, SgMeasurements *measurements)
{
  gboolean prefers_sizes =
      measurements->sizes->len > 0
      && (measurements->groups->len == 0 || g_hash_table_size (measurements->wanted) == 1);

  g_clear_pointer (&self->measurements, sg_measurements_free);
  self->measurements = measurements;
  self->is_frame_confirmed = FALSE;

  gtk_label_set_text (self->source_label, measurements->title);
  sg_feature_picker_set_groups (self->picker, measurements->groups, measurements->wanted);
  sg_size_list_set_sizes (self->size_list, measurements->sizes);
  if (measurements->warnings->len > 0)
    sg_session_show_message (self->session, measurements->warnings->pdata[0]);

  show_workspace (self, prefers_sizes ? "sizes" : "axes", "measured");
  sg_error_view_show_features (self->view);
  update_errors (self);
}

static gpointer
run_loading (gpointer input, SgProgress *progress, GError **error)
{
  return sg_compensate_load_run (input, progress, error);
}

static void load (SgCompensatePage *self, SgCompensateLoad request);

static gboolean
look_cb (gpointer user_data)
{
  SgCompensatePage *self = user_data;

  self->look_id = 0;
  if (!self->is_in_use && gtk_widget_get_mapped (GTK_WIDGET (self)))
    load (self, (SgCompensateLoad){ .is_unasked = TRUE });

  return G_SOURCE_REMOVE;
}

static void
loading_done (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  SgCompensatePage *self = owner;
  SgCompensateLoad *loading = input;
  gboolean has_measurements = *output != NULL && !sg_measurements_is_empty (*output);

  if (loading->is_unasked && (self->is_in_use || !has_measurements))
    {
      if (self->look_id == 0 && gtk_widget_get_mapped (GTK_WIDGET (self)))
        self->look_id = g_timeout_add_seconds (LOOK_INTERVAL_SECONDS, look_cb, self);
      return;
    }

  if (error != NULL)
    {
      sg_session_show_error (self->session, error);
      return;
    }

  if (has_measurements)
    show_measurements (self, g_steal_pointer (output));
  else if (*output != NULL)
    sg_session_show_message (
        self->session, _ ("There are no feature positions, diameters or lengths to work from."));

  if (loading->has_errors)
    {
      sg_error_form_set_errors (self->form, &loading->errors);
      show_workspace (self, "axes", "typed");
      update_errors (self);
    }

  if (loading->program_path != NULL)
    {
      show_workspace (self, "axes", NULL);
      sg_program_panel_open (self->program_panel, loading->program_path);
      sg_error_view_show_program (self->view);
    }
}

static void
load (SgCompensatePage *self, SgCompensateLoad request)
{
  static const SgJob job = { run_loading, loading_done, (GDestroyNotify) sg_compensate_load_free,
                             (GDestroyNotify) sg_measurements_free };
  SgProgress *progress;

  request.location = g_strdup (sg_session_get_history_location (self->session));
  progress = sg_job_start (&job, self, g_memdup2 (&request, sizeof request));
  if (!request.is_unasked)
    sg_job_bar_watch (self->job_bar, _ ("Reading measurements"), progress);
}

static gboolean
open_pending_cb (gpointer user_data)
{
  SgCompensatePage *self = user_data;

  self->open_id = 0;
  load (self, (SgCompensateLoad){ .paths = g_steal_pointer (&self->pending_paths) });
  return G_SOURCE_REMOVE;
}

void
sg_compensate_page_open_file (SgCompensatePage *self, GFile *file)
{
  g_return_if_fail (SG_IS_COMPENSATE_PAGE (self));
  g_return_if_fail (G_IS_FILE (file));

  if (self->pending_paths == NULL)
    {
      self->pending_paths = g_ptr_array_new_with_free_func (g_free);
      self->open_id = g_timeout_add (GATHERING_MS, open_pending_cb, self);
    }

  self->is_in_use = TRUE;
  g_ptr_array_add (self->pending_paths, g_file_peek_path (file) != NULL ? g_file_get_path (file)
                                                                        : g_file_get_uri (file));
}

void
sg_compensate_page_show_results (SgCompensatePage *self, GPtrArray *results)
{
  SgCompensateLoad request = { 0 };

  g_return_if_fail (SG_IS_COMPENSATE_PAGE (self));
  g_return_if_fail (results != NULL);

  if (results->len == 0)
    return;

  request.results = sg_result_array_new ();
  for (guint i = 0; i < results->len; i++)
    g_ptr_array_add (request.results, sg_result_ref (results->pdata[i]));

  self->is_in_use = TRUE;
  load (self, request);
}

static gpointer
run_export (gpointer input, SgProgress *progress, GError **error)
{
  sg_compensate_export_run (input, error);
  return NULL;
}

static void
export_done (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  sg_announce_saving (SG_COMPENSATE_PAGE (owner)->session, ((SgCompensateExport *) input)->path,
                      error);
}

void
sg_compensate_page_export (SgCompensatePage *self, GFile *file)
{
  static const SgJob job = { run_export, export_done, (GDestroyNotify) sg_compensate_export_free };
  SgCompensation *compensation;
  SgOffsetKind offset;
  gboolean has_sizes;
  SgCompensateExport *export;

  g_return_if_fail (SG_IS_COMPENSATE_PAGE (self));

  compensation = sg_program_panel_get_compensation (self->program_panel);
  has_sizes = sg_size_list_get_offset (self->size_list, &offset) && self->measurements != NULL;
  if (g_file_peek_path (file) == NULL
      || !(self->has_errors || (has_sizes && sg_file_has_suffix (g_file_peek_path (file), ".pdf"))))
    {
      sg_session_show_message (self->session,
                               _ ("Nothing was saved: there are no errors to record yet."));
      return;
    }

  export = g_new0 (SgCompensateExport, 1);
  export->path = g_file_get_path (file);
  export->errors = self->errors;
  export->fit = self->has_errors && self->fit != NULL ? sg_position_fit_ref (self->fit) : NULL;
  export->compensation = compensation != NULL ? sg_compensation_ref (compensation) : NULL;
  export->plan =
      compensation != NULL ? sg_plan_ref (sg_program_panel_get_plan (self->program_panel)) : NULL;
  export->sides = sg_size_list_dup_sides (self->size_list);
  export->record = (SgCompensationRecord){
    .errors = self->has_errors ? &export->errors : NULL,
    .fit = export->fit,
    .circle_radius = sg_error_view_get_circle_radius (self->view),
    .plan = export->plan,
    .compensation = export->compensation,
    .sizes = has_sizes ? g_ptr_array_ref (self->measurements->sizes) : NULL,
    .offset = offset,
    .sides = export->sides,
    .unit = sg_session_get_length_unit (self->session),
  };

  sg_job_bar_watch (self->job_bar, _ ("Saving"), sg_job_start (&job, self, export));
}

static void
open_chosen_cb (gpointer owner, GFile *file)
{
  sg_compensate_page_open_file (owner, file);
}

static void
export_chosen_cb (gpointer owner, GFile *file)
{
  sg_compensate_page_export (owner, file);
}

static void
open_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  sg_file_chooser_open_many (widget, _ ("Open Measurements, Axis Errors or a Program"),
                             open_chosen_cb);
}

static void
use_history_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  load (SG_COMPENSATE_PAGE (widget), (SgCompensateLoad){ 0 });
}

static void
type_in_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  show_workspace (SG_COMPENSATE_PAGE (widget), "axes", "typed");
}

static void
save_errors_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  sg_file_chooser_save (widget, _ ("Save Axis Errors"), _ ("machine.errors"), export_chosen_cb);
}

static void
save_record_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  sg_file_chooser_save (widget, _ ("Save PDF Record"), _ ("compensation.pdf"), export_chosen_cb);
}

static void
display_changed_cb (SgCompensatePage *self)
{
  sg_size_list_set_unit (self->size_list, sg_session_get_length_unit (self->session));
  update_errors (self);
}

GtkWidget *
sg_compensate_page_new (SgSession *session)
{
  SgCompensatePage *self;

  g_return_val_if_fail (SG_IS_SESSION (session), NULL);

  self = g_object_new (SG_TYPE_COMPENSATE_PAGE, NULL);
  self->session = g_object_ref (session);
  sg_program_panel_attach (self->program_panel, session, self->job_bar);

  g_signal_connect_object (self->inputs, "notify::visible-child", G_CALLBACK (inputs_switched_cb),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->program_panel, "opened", G_CALLBACK (sg_error_view_set_outline),
                           self->view, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "display-changed", G_CALLBACK (display_changed_cb), self,
                           G_CONNECT_SWAPPED);
  display_changed_cb (self);

  return GTK_WIDGET (self);
}

static void
sg_compensate_page_map (GtkWidget *widget)
{
  SgCompensatePage *self = SG_COMPENSATE_PAGE (widget);

  GTK_WIDGET_CLASS (sg_compensate_page_parent_class)->map (widget);

  if (!self->is_in_use)
    load (self, (SgCompensateLoad){ .is_unasked = TRUE });
}

static void
sg_compensate_page_dispose (GObject *object)
{
  SgCompensatePage *self = SG_COMPENSATE_PAGE (object);

  g_clear_handle_id (&self->open_id, g_source_remove);
  g_clear_handle_id (&self->look_id, g_source_remove);

  G_OBJECT_CLASS (sg_compensate_page_parent_class)->dispose (object);
}

static void
sg_compensate_page_finalize (GObject *object)
{
  SgCompensatePage *self = SG_COMPENSATE_PAGE (object);

  g_clear_object (&self->session);
  g_clear_pointer (&self->pending_paths, g_ptr_array_unref);
  g_clear_pointer (&self->measurements, sg_measurements_free);
  g_clear_pointer (&self->fitting, sg_progress_unref);
  g_clear_pointer (&self->fit, sg_position_fit_unref);

  G_OBJECT_CLASS (sg_compensate_page_parent_class)->finalize (object);
}

static void
sg_compensate_page_class_init (SgCompensatePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sg_compensate_page_dispose;
  G_OBJECT_CLASS (klass)->finalize = sg_compensate_page_finalize;
  widget_class->map = sg_compensate_page_map;

  g_type_ensure (SG_TYPE_ADAPTIVE_BOX);
  g_type_ensure (SG_TYPE_ERROR_FORM);
  g_type_ensure (SG_TYPE_ERROR_SUMMARY);
  g_type_ensure (SG_TYPE_ERROR_VIEW);
  g_type_ensure (SG_TYPE_FEATURE_PICKER);
  g_type_ensure (SG_TYPE_JOB_BAR);
  g_type_ensure (SG_TYPE_PROGRAM_PANEL);
  g_type_ensure (SG_TYPE_SIZE_LIST);

  gtk_widget_class_install_action (widget_class, "compensate.open", NULL, open_action);
  gtk_widget_class_install_action (widget_class, "compensate.use-history", NULL,
                                   use_history_action);
  gtk_widget_class_install_action (widget_class, "compensate.type-in", NULL, type_in_action);
  gtk_widget_class_install_action (widget_class, "compensate.save-errors", NULL,
                                   save_errors_action);
  gtk_widget_class_install_action (widget_class, "compensate.save-record", NULL,
                                   save_record_action);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compensate/sg-compensate-page.ui");
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, stack);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, job_bar);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, source_label);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, kinds);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, inputs);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, picker);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, form);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, summary);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, view);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, program_panel);
  gtk_widget_class_bind_template_child (widget_class, SgCompensatePage, size_list);
  gtk_widget_class_bind_template_callback (widget_class, frame_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, update_errors);
}

static void
sg_compensate_page_init (SgCompensatePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
