/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-compare-page.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-text.h"
#include "base/sg-time.h"
#include "program/sg-program.h"
#include "shop/sg-shop.h"
#include "ui/compare/sg-code-pane.h"
#include "ui/compare/sg-compare-bar.h"
#include "ui/compare/sg-compare-fitting.h"
#include "ui/compare/sg-compare-forms.h"
#include "ui/compare/sg-compare-saving.h"
#include "ui/compare/sg-cut-pane.h"
#include "ui/compare/sg-overlay-pane.h"
#include "ui/compare/sg-run-dialog.h"
#include "ui/compare/sg-setup-pane.h"
#include "ui/compare/sg-steps-pane.h"
#include "ui/compare/sg-time-pane.h"
#include "widgets/sg-adaptive-box.h"
#include "widgets/sg-file-chooser.h"
#include "widgets/sg-job-bar.h"

#define POLL_SECONDS 1
#define DEMO_LATHE   "Lathe"

struct _SgComparePage
{
  SgComparePane parent_instance;

  SgComparePane *bar;
  SgJobBar *job_bar;
  GtkStack *stack;
  GtkWidget *demo_button;
  GtkStack *sidebar;
  GtkWidget *switcher;
  GtkStack *panes;
  SgOverlayPane *overlay;

  char *saving; /* what the open file chooser is for */
  guint poll_source;
};

G_DEFINE_FINAL_TYPE (SgComparePage, sg_compare_page, SG_TYPE_COMPARE_PANE)

static SgSession *
get_session (gpointer self)
{
  return sg_compare_model_get_session (sg_compare_pane_get_model (self));
}

/* NULL, with an error shown, for a file that has no path. */
static const char *
get_path (gpointer self, GFile *file)
{
  g_autofree char *name = g_file_get_parse_name (file);
  g_autoptr (GError) error = NULL;

  if (g_file_peek_path (file) == NULL)
    {
      sg_set_error_at (&error, SG_ERROR_UNSUPPORTED, name, 0,
                       _ ("This is not a local file. Copy it to this computer first."));
      sg_session_show_error (get_session (self), error);
    }

  return g_file_peek_path (file);
}

void
sg_compare_page_open_file (SgComparePage *self, GFile *file)
{
  SgCompareModel *model;
  const char *path;
  SgStudy *study;

  g_return_if_fail (SG_IS_COMPARE_PAGE (self));
  g_return_if_fail (G_IS_FILE (file));

  path = get_path (self, file);
  if (path == NULL)
    return;

  model = sg_compare_pane_get_model (self);
  study = sg_compare_model_edit (model);
  g_ptr_array_add (study->new_files, g_strdup (path));
  sg_compare_model_apply (model, study);
}

void
sg_compare_page_show_runs (SgComparePage *self,
                           const SgMachiningRun *run,
                           gint64 step_start,
                           gint64 step_end,
                           GPtrArray *good_runs,
                           const char *program_path)
{
  SgRunSource *source;

  g_return_if_fail (SG_IS_COMPARE_PAGE (self));
  g_return_if_fail (run != NULL);

  if (program_path == NULL)
    program_path = sg_compare_model_find_program (sg_compare_pane_get_model (self), run->program);

  source = sg_run_source_new_for_history (sg_session_get_history_location (get_session (self)), run,
                                          good_runs);
  sg_compare_model_show_run (sg_compare_pane_get_model (self), source, program_path,
                             sg_time_to_seconds (step_start), sg_time_to_seconds (step_end));
  gtk_stack_set_visible_child_name (self->panes, "steps");
}

static void
file_chosen_cb (gpointer self, GFile *file)
{
  sg_compare_page_open_file (self, file);
}

static void
open_program_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  sg_file_chooser_open (self, _ ("Open a STEP-NC or G-code Program"), file_chosen_cb);
}

static void
run_chosen_cb (gpointer self, GFile *file)
{
  const char *path = get_path (self, file);

  if (path != NULL)
    sg_compare_model_show_run (sg_compare_pane_get_model (self),
                               sg_run_source_new_for_file (path, NULL, 0), NULL, NAN, NAN);
}

static void
open_run_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  sg_file_chooser_open (self, _ ("Open a CSV File, an SHDR Log or an MTConnect Document"),
                        run_chosen_cb);
}

static void
open_sample_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  SgStudy *study = sg_compare_model_edit (sg_compare_pane_get_model (self));

  sg_study_set_program (study, g_str_equal (g_variant_get_string (parameter, NULL), "shaft")
                                   ? SG_SAMPLE_SHAFT
                                   : SG_SAMPLE_PLATE);
  sg_compare_model_apply (sg_compare_pane_get_model (self), study);
}

static void
follow_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  const char *device_name = g_variant_get_string (parameter, NULL);
  SgShopDevice *device =
      sg_shop_find_device (sg_session_get_shop (get_session (self)), device_name);
  const char *program = device != NULL ? sg_shop_device_get_status (device)->program : NULL;
  SgCompareModel *model = sg_compare_pane_get_model (self);
  SgRunSource *source =
      sg_run_source_new_live (sg_session_get_history_location (get_session (self)), device_name);

  sg_compare_model_show_run (model, source, sg_compare_model_find_program (model, program), NAN,
                             NAN);
}

static void
follow_demo_cb (GtkWidget *self)
{
  gtk_widget_activate_action (self, "compare.open-sample", "s", "shaft");
  gtk_widget_activate_action (self, "compare.follow", "s", DEMO_LATHE);
}

static void
choose_run_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  sg_run_dialog_present (SG_COMPARE_PANE (self));
}

static void
remove_run_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  sg_compare_model_show_run (sg_compare_pane_get_model (self), NULL, NULL, NAN, NAN);
}

static void
align_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  sg_compare_forms_edit_alignment (SG_COMPARE_PANE (self));
}

static void
edit_trace_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  sg_compare_forms_edit_trace (SG_COMPARE_PANE (self));
}

static void
fit_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  sg_compare_fitting_fit_power (SG_COMPARE_PANE (self));
}

/* @name_or_path is "lathe", "mill" or a profile's path. */
static void
use_machine (gpointer self, const char *name_or_path)
{
  SgStudy *study = sg_compare_model_edit (sg_compare_pane_get_model (self));

  sg_text_set (&study->new_machine, name_or_path);
  sg_compare_model_apply (sg_compare_pane_get_model (self), study);
}

static void
use_machine_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  use_machine (self, g_variant_get_string (parameter, NULL));
}

static void
machine_chosen_cb (gpointer self, GFile *file)
{
  const char *path = get_path (self, file);

  if (path != NULL)
    use_machine (self, path);
}

static void
open_machine_action (GtkWidget *self, const char *name, GVariant *parameter)
{
  sg_file_chooser_open (self, _ ("Open a Machine Profile"), machine_chosen_cb);
}

static void
destination_chosen_cb (gpointer owner, GFile *file)
{
  SgComparePage *self = owner;
  const char *path = get_path (self, file);

  if (path != NULL && sg_compare_pane_get_study (self)->plan != NULL)
    sg_compare_saving_start (sg_compare_pane_get_model (self), self->saving, path);
}

static void
save_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  SgComparePage *self = SG_COMPARE_PAGE (widget);
  g_autofree char *suggestion = NULL;

  g_free (self->saving);
  self->saving = g_variant_dup_string (parameter, NULL);
  suggestion = sg_compare_saving_suggest_name (sg_compare_pane_get_model (self), self->saving);
  sg_file_chooser_save (self, _ ("Save"), suggestion, destination_chosen_cb);
}

static void
pane_changed_cb (SgComparePage *self)
{
  if (sg_compare_pane_get_model (self) != NULL && !gtk_widget_in_destruction (GTK_WIDGET (self)))
    sg_overlay_pane_set_shows_part (self->overlay,
                                    SG_IS_CUT_PANE (gtk_stack_get_visible_child (self->panes)));
}

static void
sg_compare_page_update (SgComparePane *pane, SgCompareModel *model, SgCompareChanges changes)
{
  SgComparePage *self = SG_COMPARE_PAGE (pane);
  GtkWidget *widget = GTK_WIDGET (pane);
  const SgStudy *study = sg_compare_model_get_study (model);
  gboolean is_empty = study->plan == NULL && study->source == NULL;

  gtk_stack_set_visible_child_name (self->stack, is_empty ? "empty" : "study");
  gtk_widget_set_visible (GTK_WIDGET (self->bar), !is_empty);
  gtk_stack_set_visible_child_name (self->sidebar, study->plan != NULL ? "program" : "no-program");

  gtk_widget_action_set_enabled (widget, "compare.align",
                                 study->plan != NULL && study->run != NULL);
  gtk_widget_action_set_enabled (
      widget, "compare.fit",
      study->comparison != NULL
          && !isnan (sg_comparison_get_summary (study->comparison)->whole.power_rms_w));
  gtk_widget_action_set_enabled (widget, "compare.edit-trace",
                                 study->source != NULL
                                     && study->source->kind == SG_RUN_SOURCE_FILE);
  gtk_widget_action_set_enabled (widget, "compare.remove-run", study->source != NULL);
  gtk_widget_action_set_enabled (widget, "compare.save", study->plan != NULL);
  gtk_widget_action_set_enabled (widget, "compare.save-part",
                                 sg_compare_model_get_verification (model) != NULL);
}

static void
history_changed_cb (SgComparePage *self)
{
  gtk_widget_set_visible (self->demo_button, sg_session_is_demo (get_session (self)));
}

static gboolean
poll_cb (gpointer self)
{
  sg_compare_model_poll (sg_compare_pane_get_model (self));
  return G_SOURCE_CONTINUE;
}

static void
sg_compare_page_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (sg_compare_page_parent_class)->map (widget);

  SG_COMPARE_PAGE (widget)->poll_source = g_timeout_add_seconds (POLL_SECONDS, poll_cb, widget);
}

static void
sg_compare_page_unmap (GtkWidget *widget)
{
  g_clear_handle_id (&SG_COMPARE_PAGE (widget)->poll_source, g_source_remove);

  GTK_WIDGET_CLASS (sg_compare_page_parent_class)->unmap (widget);
}

static void
sg_compare_page_finalize (GObject *object)
{
  g_free (SG_COMPARE_PAGE (object)->saving);

  G_OBJECT_CLASS (sg_compare_page_parent_class)->finalize (object);
}

static void
sg_compare_page_class_init (SgComparePageClass *klass)
{
  const GType child_types[] = {
    SG_TYPE_ADAPTIVE_BOX, SG_TYPE_CODE_PANE,  SG_TYPE_COMPARE_BAR,
    SG_TYPE_CUT_PANE,     SG_TYPE_JOB_BAR,    SG_TYPE_OVERLAY_PANE,
    SG_TYPE_SETUP_PANE,   SG_TYPE_STEPS_PANE, SG_TYPE_TIME_PANE,
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_compare_page_finalize;
  widget_class->map = sg_compare_page_map;
  widget_class->unmap = sg_compare_page_unmap;
  SG_COMPARE_PANE_CLASS (klass)->update = sg_compare_page_update;

  gtk_widget_class_install_action (widget_class, "compare.align", NULL, align_action);
  gtk_widget_class_install_action (widget_class, "compare.choose-run", NULL, choose_run_action);
  gtk_widget_class_install_action (widget_class, "compare.edit-trace", NULL, edit_trace_action);
  gtk_widget_class_install_action (widget_class, "compare.fit", NULL, fit_action);
  gtk_widget_class_install_action (widget_class, "compare.follow", "s", follow_action);
  gtk_widget_class_install_action (widget_class, "compare.open-machine", NULL, open_machine_action);
  gtk_widget_class_install_action (widget_class, "compare.open-program", NULL, open_program_action);
  gtk_widget_class_install_action (widget_class, "compare.open-run", NULL, open_run_action);
  gtk_widget_class_install_action (widget_class, "compare.open-sample", "s", open_sample_action);
  gtk_widget_class_install_action (widget_class, "compare.remove-run", NULL, remove_run_action);
  gtk_widget_class_install_action (widget_class, "compare.save", "s", save_action);
  gtk_widget_class_install_action (widget_class, "compare.save-part", "s", save_action);
  gtk_widget_class_install_action (widget_class, "compare.use-machine", "s", use_machine_action);

  for (guint i = 0; i < G_N_ELEMENTS (child_types); i++)
    g_type_ensure (child_types[i]);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-compare-page.ui");
  gtk_widget_class_bind_template_child (widget_class, SgComparePage, bar);
  gtk_widget_class_bind_template_child (widget_class, SgComparePage, demo_button);
  gtk_widget_class_bind_template_child (widget_class, SgComparePage, job_bar);
  gtk_widget_class_bind_template_child (widget_class, SgComparePage, overlay);
  gtk_widget_class_bind_template_child (widget_class, SgComparePage, panes);
  gtk_widget_class_bind_template_child (widget_class, SgComparePage, sidebar);
  gtk_widget_class_bind_template_child (widget_class, SgComparePage, stack);
  gtk_widget_class_bind_template_child (widget_class, SgComparePage, switcher);
  gtk_widget_class_bind_template_callback (widget_class, follow_demo_cb);
  gtk_widget_class_bind_template_callback (widget_class, pane_changed_cb);
}

static void
sg_compare_page_init (SgComparePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  /* The stylesheet makes each such button 100 pixels wide, which five of them cannot be. */
  for (GtkWidget *button = gtk_widget_get_first_child (self->switcher); button != NULL;
       button = gtk_widget_get_next_sibling (button))
    gtk_widget_remove_css_class (button, "text-button");
}

GtkWidget *
sg_compare_page_new (SgSession *session)
{
  g_autoptr (SgCompareModel) model = sg_compare_model_new (session);
  SgComparePage *self = g_object_new (SG_TYPE_COMPARE_PAGE, NULL);

  for (GtkWidget *pane = gtk_widget_get_first_child (GTK_WIDGET (self->panes)); pane != NULL;
       pane = gtk_widget_get_next_sibling (pane))
    sg_compare_pane_set_model (SG_COMPARE_PANE (pane), model);
  sg_compare_pane_set_model (self->bar, model);
  sg_compare_pane_set_model (SG_COMPARE_PANE (self->overlay), model);
  sg_compare_pane_set_model (SG_COMPARE_PANE (self), model);

  g_signal_connect_object (model, "job-started", G_CALLBACK (sg_job_bar_watch), self->job_bar,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "history-changed", G_CALLBACK (history_changed_cb), self,
                           G_CONNECT_SWAPPED);
  history_changed_cb (self);
  return GTK_WIDGET (self);
}
