/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-cut-pane.h"

#include <glib/gi18n.h>

#include "ui/compare/sg-figure-grid.h"
#include "ui/compare/sg-row-list.h"
#include "widgets/sg-spin-button.h"

struct _SgCutPane
{
  SgComparePane parent_instance;

  GtkSpinButton *tolerance;
  GtkWidget *verify_button;
  GtkLabel *status;
  GtkGrid *figures;
  SgRowList *list;
};

G_DEFINE_FINAL_TYPE (SgCutPane, sg_cut_pane, SG_TYPE_COMPARE_PANE)

static const SgDeviationRegion *
get_regions (SgCutPane *self, guint *n_regions)
{
  const SgVerification *verification =
      sg_compare_model_get_verification (sg_compare_pane_get_model (self));

  *n_regions = 0;
  return verification != NULL ? sg_verification_get_regions (verification, n_regions) : NULL;
}

static void
describe_row (gpointer owner, guint index, SgRowText *text)
{
  SgLengthUnit unit = sg_compare_model_get_unit (sg_compare_pane_get_model (owner));
  guint n_regions;
  const SgDeviationRegion *region = &get_regions (owner, &n_regions)[index];
  const char *kind = sg_deviation_kind_get_label (region->kind);

  /* Translators: "Gouge" or "Excess", and where in the program it was cut. */
  text->title = region->line > 0 ? g_strdup_printf (_ ("%s, step %u, line %u"), kind,
                                                    region->step + 1, region->line)
                                 : g_strdup_printf (_ ("%s, step %u"), kind, region->step + 1);
  text->value = sg_run_text_format_length (region->depth, unit);
  text->detail = sg_run_text_format_point (region->position, unit);
}

static void
row_chosen_cb (SgCutPane *self, guint index)
{
  guint n_regions;

  sg_compare_model_select_region (sg_compare_pane_get_model (self),
                                  &get_regions (self, &n_regions)[index]);
}

static void
verify_cb (SgCutPane *self)
{
  gtk_spin_button_update (self->tolerance);
  sg_compare_model_verify (sg_compare_pane_get_model (self),
                           gtk_spin_button_get_value (self->tolerance));
}

static void
sg_cut_pane_update (SgComparePane *pane, SgCompareModel *model, SgCompareChanges changes)
{
  SgCutPane *self = SG_CUT_PANE (pane);
  const SgStudy *study = sg_compare_model_get_study (model);
  const SgVerification *verification = sg_compare_model_get_verification (model);
  gboolean can_verify = study->plan != NULL && study->measured_path != NULL;
  g_autoptr (GArray) figures = NULL;
  g_autofree char *status = NULL;
  guint n_regions;

  if (!(changes & SG_COMPARE_CHANGED_VERIFICATION))
    return;

  get_regions (self, &n_regions);
  sg_row_list_set_length (self->list, n_regions);
  sg_row_list_select (self->list, GTK_INVALID_LIST_POSITION);
  gtk_widget_set_sensitive (self->verify_button, can_verify);
  gtk_widget_set_visible (GTK_WIDGET (self->figures), verification != NULL);

  if (verification == NULL)
    {
      gtk_label_set_text (
          self->status,
          can_verify
              ? _ (
                  "Verifying sweeps the tools along the logged positions, and shows where they cut too much or too little.")
              : _ (
                  "To see where the tools cut too much or too little, choose a measured run that has positions."));
      return;
    }

  figures = sg_run_text_list_verification (verification, sg_compare_model_get_unit (model));
  status = sg_run_text_describe_regions (verification, sg_compare_model_get_unit (model));
  sg_figure_grid_fill (self->figures, figures, NULL, NULL, NULL);
  gtk_label_set_text (self->status, status);
}

static void
sg_cut_pane_class_init (SgCutPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  SG_COMPARE_PANE_CLASS (klass)->update = sg_cut_pane_update;

  g_type_ensure (SG_TYPE_ROW_LIST);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compare/sg-cut-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, SgCutPane, figures);
  gtk_widget_class_bind_template_child (widget_class, SgCutPane, list);
  gtk_widget_class_bind_template_child (widget_class, SgCutPane, status);
  gtk_widget_class_bind_template_child (widget_class, SgCutPane, tolerance);
  gtk_widget_class_bind_template_child (widget_class, SgCutPane, verify_button);
  gtk_widget_class_bind_template_callback (widget_class, row_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, verify_cb);
}

static void
sg_cut_pane_init (SgCutPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  sg_spin_button_accept_either_mark (self->tolerance);
  gtk_spin_button_set_value (self->tolerance, SG_VERIFY_DEFAULT_TOLERANCE);
  sg_row_list_set_source (self->list, _ ("Regions Past the Tolerance"), describe_row, self);
}
