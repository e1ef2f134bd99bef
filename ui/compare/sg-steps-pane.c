/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-steps-pane.h"

#include <glib/gi18n.h>

#include "ui/compare/sg-figure-grid.h"
#include "ui/compare/sg-row-list.h"

/* The first row is the whole program, so each step's row is its number. */
struct _SgStepsPane
{
  SgComparePane parent_instance;

  SgRowList *list;
  GtkGrid *figures;
};

G_DEFINE_FINAL_TYPE (SgStepsPane, sg_steps_pane, SG_TYPE_COMPARE_PANE)

static char *
dup_times (const SgStudy *study, guint step)
{
  g_autoptr (GArray) figures =
      sg_run_text_list_figures (study->simulation, study->comparison, step, SG_LENGTH_UNIT_MM);
  const SgRunFigure *time = &g_array_index (figures, SgRunFigure, 0);

  if (*time->measured == '\0')
    return g_strdup (time->predicted);

  /* Translators: the predicted and the measured time of what the run covers so far. */
  return g_strdup_printf (sg_run_text_is_in_part (study->comparison, step) ? _ ("partly, %s → %s")
                                                                           : "%s → %s",
                          time->predicted, time->measured);
}

static void
describe_row (gpointer owner, guint index, SgRowText *text)
{
  const SgStudy *study = sg_compare_pane_get_study (owner);
  const SgWorkingstep *step = index > 0 ? g_ptr_array_index (study->plan->steps, index - 1) : NULL;

  if (study->simulation != NULL && (step == NULL || step->path != NULL))
    text->value = dup_times (study, step != NULL ? index - 1 : SG_WHOLE_PROGRAM);

  if (step == NULL)
    {
      text->title = g_strdup (_ ("Whole program"));
      if (sg_plan_is_partial (study->plan))
        text->warning = g_strdup (_ ("Partial totals: some steps cannot be used."));
      return;
    }

  text->number = g_strdup_printf ("%u", index);
  text->title = g_strdup (step->name);
  text->detail = sg_run_text_describe_tool (step->tool);
  text->warning = g_strdup (step->problem);
}

static void
row_chosen_cb (SgStepsPane *self, guint index)
{
  sg_compare_model_select_step (sg_compare_pane_get_model (self),
                                index > 0 ? index - 1 : SG_WHOLE_PROGRAM);
}

static void
sg_steps_pane_update (SgComparePane *pane, SgCompareModel *model, SgCompareChanges changes)
{
  SgStepsPane *self = SG_STEPS_PANE (pane);
  const SgStudy *study = sg_compare_model_get_study (model);
  guint step = sg_compare_model_get_selection (model)->step;
  g_autoptr (GArray) figures = NULL;

  if (changes & SG_COMPARE_CHANGED_RUN)
    sg_row_list_set_length (self->list, study->plan != NULL ? study->plan->steps->len + 1 : 0);
  if (changes & SG_COMPARE_CHANGED_SELECTION)
    sg_row_list_select (self->list, step != SG_WHOLE_PROGRAM ? step + 1 : 0);

  gtk_widget_set_visible (GTK_WIDGET (self->figures), study->simulation != NULL);
  if (study->simulation == NULL)
    return;

  figures = sg_run_text_list_figures (study->simulation, study->comparison, step,
                                      sg_compare_model_get_unit (model));
  sg_figure_grid_fill (self->figures, figures, _ ("Predicted"), _ ("Measured"), "Δ");
}

static void
sg_steps_pane_class_init (SgStepsPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  SG_COMPARE_PANE_CLASS (klass)->update = sg_steps_pane_update;

  g_type_ensure (SG_TYPE_ROW_LIST);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-steps-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, SgStepsPane, figures);
  gtk_widget_class_bind_template_child (widget_class, SgStepsPane, list);
  gtk_widget_class_bind_template_callback (widget_class, row_chosen_cb);
}

static void
sg_steps_pane_init (SgStepsPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  sg_row_list_set_source (self->list, _ ("Steps"), describe_row, self);
}
