/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-overlay-pane.h"

#include "base/sg-text.h"
#include "widgets/path/sg-path-view.h"
#include "widgets/sg-plot-view.h"

#define PATH_SHARE 0.43

struct _SgOverlayPane
{
  SgComparePane parent_instance;

  GtkPaned *paned;
  SgPathView *path_view;
  SgPlotView *plot_view;
  GtkBox *panel_box;
  GtkToggleButton *panel_buttons[SG_N_RUN_PANELS];

  SgRunPanels usual;
  SgRunPanels panels;
  char *program_path; /* that the plot was made for */
  gboolean shows_part;
  gboolean is_syncing;
};

G_DEFINE_FINAL_TYPE (SgOverlayPane, sg_overlay_pane, SG_TYPE_COMPARE_PANE)

static void
show_selection (SgOverlayPane *self)
{
  const SgCompareSelection *selection =
      sg_compare_model_get_selection (sg_compare_pane_get_model (self));

  sg_path_view_set_highlight (self->path_view, selection->from_s, selection->to_s);
  sg_path_view_set_marker (self->path_view, selection->point);
  sg_plot_set_highlight (sg_plot_view_get_plot (self->plot_view), selection->from_s,
                         selection->to_s);
  sg_plot_view_refresh (self->plot_view);
}

/* The user's choice of plots lasts until there is something else to choose from. */
static void
show_plot (SgOverlayPane *self)
{
  SgCompareModel *model = sg_compare_pane_get_model (self);
  SgRunPlotSource source = sg_study_get_plot_source (sg_compare_model_get_study (model),
                                                     sg_compare_model_get_unit (model));
  g_autoptr (SgPlot) plot = NULL;

  if (self->usual != sg_run_plot_get_usual (&source))
    self->panels = self->usual = sg_run_plot_get_usual (&source);

  self->is_syncing = TRUE;
  for (guint i = 0; i < SG_N_RUN_PANELS; i++)
    {
      gtk_widget_set_visible (GTK_WIDGET (self->panel_buttons[i]),
                              (sg_run_plot_get_available (&source) >> i) & 1);
      gtk_toggle_button_set_active (self->panel_buttons[i], (self->panels >> i) & 1);
    }
  self->is_syncing = FALSE;

  plot = sg_run_plot_new (&source, self->panels);
  sg_plot_view_set_plot (self->plot_view, plot);
}

static void
panel_toggled_cb (SgOverlayPane *self)
{
  if (self->is_syncing)
    return;

  self->panels = 0;
  for (guint i = 0; i < SG_N_RUN_PANELS; i++)
    self->panels |= gtk_toggle_button_get_active (self->panel_buttons[i]) << i;

  show_plot (self);
  show_selection (self);
}

static void
time_selected_cb (SgOverlayPane *self, double time_s)
{
  sg_compare_model_select_time (sg_compare_pane_get_model (self), time_s);
}

void
sg_overlay_pane_set_shows_part (SgOverlayPane *self, gboolean shows_part)
{
  g_return_if_fail (SG_IS_OVERLAY_PANE (self));

  self->shows_part = shows_part;
  sg_path_view_set_part (
      self->path_view,
      shows_part ? sg_compare_model_get_verification (sg_compare_pane_get_model (self)) : NULL);
}

static void
sg_overlay_pane_update (SgComparePane *pane, SgCompareModel *model, SgCompareChanges changes)
{
  SgOverlayPane *self = SG_OVERLAY_PANE (pane);
  const SgStudy *study = sg_compare_model_get_study (model);
  SgPathScene *scene = study->scene != NULL ? study->scene : study->run_scene;

  if (changes & SG_COMPARE_CHANGED_VERIFICATION)
    sg_overlay_pane_set_shows_part (self, self->shows_part);

  if (g_strcmp0 (self->program_path, study->program_path) != 0)
    {
      sg_text_set (&self->program_path, study->program_path);
      sg_plot_view_reset (self->plot_view);
    }

  if (changes & SG_COMPARE_CHANGED_RUN)
    {
      gtk_widget_set_visible (GTK_WIDGET (self->path_view), scene != NULL);
      sg_path_view_set_unit (self->path_view, sg_compare_model_get_unit (model));
      sg_path_view_set_paths (self->path_view, scene, study->measured_path);
      show_plot (self);
    }

  if (changes & SG_COMPARE_CHANGED_SELECTION)
    sg_plot_view_select_time (self->plot_view, sg_compare_model_get_selection (model)->time_s);
  show_selection (self);
}

/* GtkPaned takes no share of its size until it has one; after that it keeps the share itself. */
static void
paned_resized_cb (SgOverlayPane *self)
{
  int height = gtk_widget_get_height (GTK_WIDGET (self->paned));

  if (height > 0 && gtk_widget_get_visible (GTK_WIDGET (self->path_view)))
    {
      g_signal_handlers_disconnect_by_func (self->paned, paned_resized_cb, self);
      gtk_paned_set_position (self->paned, (int) (PATH_SHARE * height));
    }
}

static void
sg_overlay_pane_finalize (GObject *object)
{
  g_free (SG_OVERLAY_PANE (object)->program_path);

  G_OBJECT_CLASS (sg_overlay_pane_parent_class)->finalize (object);
}

static void
sg_overlay_pane_class_init (SgOverlayPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_overlay_pane_finalize;
  SG_COMPARE_PANE_CLASS (klass)->update = sg_overlay_pane_update;

  g_type_ensure (SG_TYPE_PATH_VIEW);
  g_type_ensure (SG_TYPE_PLOT_VIEW);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-overlay-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, SgOverlayPane, paned);
  gtk_widget_class_bind_template_child (widget_class, SgOverlayPane, panel_box);
  gtk_widget_class_bind_template_child (widget_class, SgOverlayPane, path_view);
  gtk_widget_class_bind_template_child (widget_class, SgOverlayPane, plot_view);
  gtk_widget_class_bind_template_callback (widget_class, paned_resized_cb);
  gtk_widget_class_bind_template_callback (widget_class, time_selected_cb);
}

static void
sg_overlay_pane_init (SgOverlayPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  for (guint i = 0; i < SG_N_RUN_PANELS; i++)
    {
      self->panel_buttons[i] =
          g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", sg_run_panel_get_label (1 << i),
                        "has-frame", FALSE, NULL);
      g_signal_connect_swapped (self->panel_buttons[i], "toggled", G_CALLBACK (panel_toggled_cb),
                                self);
      gtk_box_append (self->panel_box, GTK_WIDGET (self->panel_buttons[i]));
    }
}
