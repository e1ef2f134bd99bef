/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compensate/sg-error-summary.h"

#include <glib/gi18n.h>

#include "compensation/sg-compensation-text.h"
#include "ui/compensate/sg-notices.h"
#include "widgets/sg-container.h"

struct _SgErrorSummary
{
  AdwBin parent_instance;

  GtkLabel *title_label;
  GtkLabel *detail_label;
  GtkBox *notices;
  GtkWidget *figures;
  GtkGrid *shape_grid;
  GtkGrid *frame_grid;
  GtkGrid *score_grid;
  GtkWidget *confirmation;
  GtkCheckButton *frame_check;
  GtkLabel *frame_label;

  gboolean is_frame_confirmed;
};

static guint frame_toggled_signal;

G_DEFINE_FINAL_TYPE (SgErrorSummary, sg_error_summary, ADW_TYPE_BIN)

static void
take_cell (GtkGrid *grid, int column, int row, char *text, const char *style_class)
{
  sg_grid_add_cell (grid, column, row, text, style_class);
  g_free (text);
}

/* Returns the next row. */
static int
fill_parameters (GtkGrid *grid,
                 gboolean is_shape,
                 const SgAxisErrors *errors,
                 const SgPositionFit *fit,
                 SgLengthUnit unit)
{
  gboolean is_applied = is_shape || errors->is_frame_confirmed;
  gboolean has_uncertainty = fit != NULL || !isnan (errors->standard_errors[SG_AXIS_SCALE_X]);
  int row = 1;

  sg_grid_clear (grid);
  sg_grid_add_cell (grid, 0, 0,
                    is_shape     ? _ ("Shape")
                    : is_applied ? _ ("Rotation and offset")
                                 : _ ("Not applied"),
                    "caption-heading");
  if (has_uncertainty)
    sg_grid_add_cell (grid, 2, 0, fit != NULL ? _ ("± 95 %") : _ ("Standard error"), "detail");

  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    if (sg_axes_have_parameter (errors->axes, i) && sg_axis_parameter_is_shape (i) == is_shape)
      {
        const char *style_class = !is_applied                             ? "dim-label"
                                  : fit != NULL && fit->is_significant[i] ? "significant"
                                                                          : NULL;

        sg_grid_add_cell (grid, 0, row, sg_axis_parameter_get_label (i), style_class);
        take_cell (grid, 1, row,
                   sg_axis_parameter_format (i, errors->values[i] - sg_axis_parameter_get_ideal (i),
                                             TRUE, unit),
                   style_class);
        if (has_uncertainty)
          take_cell (
              grid, 2, row,
              sg_axis_parameter_format (
                  i, fit != NULL ? fit->margins[i] : errors->standard_errors[i], FALSE, unit),
              "dim-label");
        row++;
      }

  return row;
}

static void
add_crossing (GtkGrid *grid, int row, const SgAxisErrors *errors, SgLengthUnit unit)
{
  double m_x, m_y;

  sg_axis_errors_get_crossing (errors, &m_x, &m_y);
  if (isnan (m_x))
    return;

  sg_grid_add_cell (grid, 0, row, _ ("Axes cross along X (mx)"), NULL);
  take_cell (grid, 1, row, sg_format_deviation (m_x, unit), NULL);
  sg_grid_add_cell (grid, 0, row + 1, _ ("Axes cross along Y (my)"), NULL);
  take_cell (grid, 1, row + 1, sg_format_deviation (m_y, unit), NULL);
}

static void
fill_scores (GtkGrid *grid, const SgPositionFit *fit, SgLengthUnit unit)
{
  SgFitScoreRow rows[SG_FIT_SCORE_N_ROWS];
  int n_rows = fit != NULL ? (int) sg_position_fit_list_scores (fit, rows) : 0;

  gtk_widget_set_visible (GTK_WIDGET (grid), n_rows > 0);
  sg_grid_clear (grid);
  sg_grid_add_cell (grid, 0, 0, _ ("From nominal (RMS)"), "caption-heading");
  sg_grid_add_cell (grid, 1, 0, _ ("Measured"), "detail");
  sg_grid_add_cell (grid, 2, 0, _ ("After the fit"), "detail");

  for (int i = 0; i < n_rows; i++)
    {
      sg_grid_add_cell (grid, 0, i + 1, rows[i].label, NULL);
      take_cell (grid, 1, i + 1, sg_format_deviation (rows[i].before, unit), NULL);
      take_cell (grid, 2, i + 1, sg_format_deviation (rows[i].after, unit), NULL);
    }
}

void
sg_error_summary_show_errors (SgErrorSummary *self,
                              const SgAxisErrors *errors,
                              const SgPositionFit *fit,
                              SgLengthUnit unit)
{
  g_autofree char *title = NULL, *detail = NULL;

  g_return_if_fail (SG_IS_ERROR_SUMMARY (self));

  title = fit != NULL ? sg_position_fit_dup_summary (fit) : g_strdup (_ ("Axis errors"));
  detail = fit != NULL ? sg_position_fit_dup_extent (fit) : sg_axis_errors_describe_source (errors);
  gtk_label_set_text (self->title_label, title);
  gtk_label_set_text (self->detail_label, detail);

  sg_notices_clear (self->notices);
  if (fit != NULL)
    sg_notices_add_all (self->notices, fit->warnings);

  fill_parameters (self->shape_grid, TRUE, errors, fit, unit);
  add_crossing (self->frame_grid, fill_parameters (self->frame_grid, FALSE, errors, fit, unit),
                errors, unit);
  fill_scores (self->score_grid, fit, unit);

  self->is_frame_confirmed = errors->is_frame_confirmed;
  gtk_check_button_set_active (self->frame_check, errors->is_frame_confirmed);
  gtk_widget_set_visible (self->confirmation, errors->is_fitted || !errors->is_frame_confirmed);
  gtk_widget_show (self->figures);
}

void
sg_error_summary_show_refusal (SgErrorSummary *self, const char *reason)
{
  g_return_if_fail (SG_IS_ERROR_SUMMARY (self));

  gtk_label_set_text (self->title_label, _ ("No axis errors yet"));
  gtk_label_set_text (self->detail_label, reason);
  sg_notices_clear (self->notices);
  gtk_widget_hide (self->figures);
}

static void
frame_toggled_cb (SgErrorSummary *self)
{
  if (gtk_check_button_get_active (self->frame_check) == self->is_frame_confirmed)
    return;

  self->is_frame_confirmed = !self->is_frame_confirmed;
  g_signal_emit (self, frame_toggled_signal, 0, self->is_frame_confirmed);
}

static void
sg_error_summary_class_init (SgErrorSummaryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  frame_toggled_signal =
      g_signal_new ("frame-toggled", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                    NULL, G_TYPE_NONE, 1, G_TYPE_BOOLEAN);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/shopgauge/Shopgauge/ui/compensate/sg-error-summary.ui");
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, title_label);
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, detail_label);
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, notices);
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, figures);
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, shape_grid);
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, frame_grid);
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, score_grid);
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, confirmation);
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, frame_check);
  gtk_widget_class_bind_template_child (widget_class, SgErrorSummary, frame_label);
  gtk_widget_class_bind_template_callback (widget_class, frame_toggled_cb);
}

static void
sg_error_summary_init (SgErrorSummary *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_label_set_text (self->frame_label, sg_position_fit_explain_frame ());
}
