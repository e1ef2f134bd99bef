/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-time-pane.h"

#include <glib/gi18n.h>

#include "ui/compare/sg-compare-fitting.h"
#include "ui/compare/sg-figure-grid.h"
#include "ui/compare/sg-row-list.h"

struct _SgTimePane
{
  SgComparePane parent_instance;

  GtkLabel *heading;
  GtkGrid *figures;
  GtkLabel *slow_heading;
  SgRowList *list;
  GtkButton *calibrate_button;

  GPtrArray *kept; /* SgComparison, to calibrate on beside the present one */
};

G_DEFINE_FINAL_TYPE (SgTimePane, sg_time_pane, SG_TYPE_COMPARE_PANE)

static const SgSlowStretch *
get_stretches (SgTimePane *self, guint *n_stretches)
{
  const SgSimulation *simulation = sg_compare_pane_get_study (self)->simulation;

  *n_stretches = 0;
  return simulation != NULL ? sg_simulation_get_slow_stretches (simulation, n_stretches) : NULL;
}

static void
describe_row (gpointer owner, guint index, SgRowText *text)
{
  guint n_stretches;
  const SgSlowStretch *stretch = &get_stretches (owner, &n_stretches)[index];
  g_autofree char *lost = sg_run_text_format_time (stretch->lost_s);

  if (stretch->first_line == stretch->last_line)
    text->title = g_strdup_printf (_ ("Line %u"), stretch->first_line);
  else
    text->title = g_strdup_printf (_ ("Lines %u to %u"), stretch->first_line, stretch->last_line);

  text->value = g_strdup_printf (_ ("%s lost"), lost);
  text->detail = g_strdup_printf (_ ("%.0f %% of the programmed feed: %s"),
                                  100 * stretch->mean_feed_mm_min / stretch->programmed_feed_mm_min,
                                  sg_feed_limit_get_label (stretch->limit));
}

static void
row_chosen_cb (SgTimePane *self, guint index)
{
  guint n_stretches;

  sg_compare_model_select_time (sg_compare_pane_get_model (self),
                                get_stretches (self, &n_stretches)[index].start_s);
}

/* The kept comparisons and the present one, each run once, for the present kind of machine. */
static GPtrArray *
list_runs (SgTimePane *self)
{
  const SgStudy *study = sg_compare_pane_get_study (self);
  GPtrArray *runs = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_comparison_unref);

  for (guint i = 0; i < self->kept->len && study->plan != NULL; i++)
    {
      SgComparison *kept = g_ptr_array_index (self->kept, i);

      if (sg_simulation_get_plan (sg_comparison_get_simulation (kept))->machine
              == study->plan->machine
          && (study->comparison == NULL || sg_comparison_get_run (kept) != study->run))
        g_ptr_array_add (runs, sg_comparison_ref (kept));
    }

  if (study->comparison != NULL)
    g_ptr_array_add (runs, sg_comparison_ref (study->comparison));

  return runs;
}

static void
update_calibration (SgTimePane *self)
{
  g_autoptr (GPtrArray) runs = list_runs (self);
  g_autofree char *label = g_strdup_printf (
      ngettext ("Calibrate on %u Run", "Calibrate on %u Runs", runs->len), runs->len);

  gtk_button_set_label (self->calibrate_button, runs->len > 1 ? label : _ ("Calibrate Cycle Time"));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "time.calibrate", runs->len > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "time.keep",
                                 sg_compare_pane_get_study (self)->comparison != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "time.forget", self->kept->len > 0);
}

static void
calibrate_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  sg_compare_fitting_calibrate (SG_COMPARE_PANE (widget), list_runs (SG_TIME_PANE (widget)));
}

static void
keep_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  SgTimePane *self = SG_TIME_PANE (widget);
  g_autoptr (GPtrArray) earlier = self->kept;

  self->kept = list_runs (self);
  update_calibration (self);
  sg_session_show_message (sg_compare_model_get_session (sg_compare_pane_get_model (self)),
                           _ ("Kept. Open another program or run to calibrate on them together."));
}

static void
forget_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_ptr_array_set_size (SG_TIME_PANE (widget)->kept, 0);
  update_calibration (SG_TIME_PANE (widget));
}

static void
sg_time_pane_update (SgComparePane *pane, SgCompareModel *model, SgCompareChanges changes)
{
  SgTimePane *self = SG_TIME_PANE (pane);
  const SgStudy *study = sg_compare_model_get_study (model);
  guint step = sg_compare_model_get_selection (model)->step;
  g_autoptr (GArray) figures = NULL;
  guint n_stretches;

  update_calibration (self);
  if (changes & SG_COMPARE_CHANGED_PROGRAM)
    {
      get_stretches (self, &n_stretches);
      sg_row_list_set_length (self->list, n_stretches);
      gtk_label_set_text (self->slow_heading, n_stretches > 0
                                                  ? _ ("Below the Programmed Feed")
                                                  : _ ("No Time Is Lost to a Low Feed"));
    }

  gtk_widget_set_visible (GTK_WIDGET (self->figures), study->simulation != NULL);
  if (study->simulation == NULL || !(changes & SG_COMPARE_CHANGED_SELECTION))
    return;

  figures = sg_run_text_list_activities (study->simulation, step);
  sg_figure_grid_fill (self->figures, figures, NULL, NULL, NULL);
  gtk_label_set_text (
      self->heading,
      step == SG_WHOLE_PROGRAM
          ? _ ("Whole program")
          : ((const SgWorkingstep *) g_ptr_array_index (study->plan->steps, step))->name);
}

static void
sg_time_pane_finalize (GObject *object)
{
  g_ptr_array_unref (SG_TIME_PANE (object)->kept);

  G_OBJECT_CLASS (sg_time_pane_parent_class)->finalize (object);
}

static void
sg_time_pane_class_init (SgTimePaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sg_time_pane_finalize;
  SG_COMPARE_PANE_CLASS (klass)->update = sg_time_pane_update;

  gtk_widget_class_install_action (widget_class, "time.calibrate", NULL, calibrate_action);
  gtk_widget_class_install_action (widget_class, "time.forget", NULL, forget_action);
  gtk_widget_class_install_action (widget_class, "time.keep", NULL, keep_action);

  g_type_ensure (SG_TYPE_ROW_LIST);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-time-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, SgTimePane, calibrate_button);
  gtk_widget_class_bind_template_child (widget_class, SgTimePane, figures);
  gtk_widget_class_bind_template_child (widget_class, SgTimePane, heading);
  gtk_widget_class_bind_template_child (widget_class, SgTimePane, list);
  gtk_widget_class_bind_template_child (widget_class, SgTimePane, slow_heading);
  gtk_widget_class_bind_template_callback (widget_class, row_chosen_cb);
}

static void
sg_time_pane_init (SgTimePane *self)
{
  self->kept = g_ptr_array_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  sg_row_list_set_source (self->list, _ ("Below the Programmed Feed"), describe_row, self);
}
