/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/compensation/sg-compensation-record.h"

#include <glib/gi18n.h>

#include "base/sg-time.h"
#include "chart/compensation/sg-error-charts.h"
#include "compensation/sg-compensation-text.h"
#include "report/sg-pdf.h"

#define PLANE_CHART_HEIGHT 380
#define AXES_CHART_HEIGHT  240
#define HEADING_HEIGHT     100

/* Takes the cells. */
static void
take_row (SgPdf *pdf, char **cells, guint n_cells, SgVerdict verdict)
{
  sg_pdf_add_row (pdf, (const char *const *) cells, verdict);
  for (guint i = 0; i < n_cells; i++)
    g_free (cells[i]);
}

static void
take_paragraph (SgPdf *pdf, char *text)
{
  sg_pdf_add_paragraph (pdf, text);
  g_free (text);
}

static void
add_warnings (SgPdf *pdf, GPtrArray *warnings)
{
  for (guint i = 0; i < warnings->len; i++)
    take_paragraph (pdf, g_strdup_printf (_ ("Note: %s"), (const char *) warnings->pdata[i]));
}

static const char *
describe_use (const SgCompensationRecord *self, SgAxisParameter parameter)
{
  if (!self->errors->is_frame_confirmed && !sg_axis_parameter_is_shape (parameter))
    return _ ("Not applied");
  if (self->fit == NULL)
    return NULL;

  return self->fit->is_significant[parameter] ? _ ("Significant") : _ ("Within the noise");
}

static void
add_parameters (const SgCompensationRecord *self, SgPdf *pdf)
{
  const SgPdfColumn columns[] = {
    { _ ("Error"), 3, FALSE }, { _ ("Value"), 2, TRUE }, { _ ("Standard error"), 2, TRUE },
    { _ ("± 95 %"), 2, TRUE }, { "", 2.5, FALSE },
  };
  const SgAxisErrors *errors = self->errors;

  sg_pdf_add_heading (pdf, _ ("Axis errors"));
  if (self->fit != NULL)
    take_paragraph (pdf, sg_position_fit_dup_summary (self->fit));
  take_paragraph (pdf, sg_axis_errors_describe_source (errors));

  sg_pdf_begin_table (pdf, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    if (sg_axes_have_parameter (errors->axes, i))
      take_row (
          pdf,
          (char *[]){ g_strdup (sg_axis_parameter_get_label (i)),
                      sg_axis_parameter_format (
                          i, errors->values[i] - sg_axis_parameter_get_ideal (i), TRUE, self->unit),
                      sg_axis_parameter_format (i, errors->standard_errors[i], FALSE, self->unit),
                      sg_axis_parameter_format (i, self->fit != NULL ? self->fit->margins[i] : NAN,
                                                FALSE, self->unit),
                      g_strdup (describe_use (self, i)) },
          G_N_ELEMENTS (columns), SG_VERDICT_NONE);
  sg_pdf_end_table (pdf);

  if (errors->is_fitted)
    sg_pdf_add_paragraph (
        pdf, errors->is_frame_confirmed ? _ (
                 "The user confirmed that the positions were measured in the machine’s own frame.")
                                        : sg_position_fit_explain_frame ());
}

static void
add_scores (const SgCompensationRecord *self, SgPdf *pdf)
{
  const SgPdfColumn columns[] = {
    { _ ("Distance from nominal (RMS)"), 3, FALSE },
    { _ ("As measured"), 2, TRUE },
    { _ ("Less offset and rotation"), 2.5, TRUE },
    { _ ("Less all errors"), 2, TRUE },
  };
  SgFitScoreRow rows[SG_FIT_SCORE_N_ROWS];
  guint n_rows = sg_position_fit_list_scores (self->fit, rows);

  sg_pdf_begin_table (pdf, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < n_rows; i++)
    take_row (pdf,
              (char *[]){ g_strdup (rows[i].label),
                          sg_format_deviation (rows[i].before, self->unit),
                          sg_format_deviation (rows[i].aligned, self->unit),
                          sg_format_deviation (rows[i].after, self->unit) },
              G_N_ELEMENTS (columns), SG_VERDICT_NONE);
  sg_pdf_end_table (pdf);
}

static void
add_features (const SgCompensationRecord *self, SgPdf *pdf, SgErrorCharts *charts)
{
  const SgPdfColumn columns[] = {
    { _ ("Feature"), 3, FALSE },
    { _ ("Mean error"), 1.6, TRUE },
    { _ ("Left by the fit"), 1.6, TRUE },
    { "", 5, FALSE },
  };

  sg_pdf_reserve (pdf, PLANE_CHART_HEIGHT + HEADING_HEIGHT);
  sg_pdf_add_heading (pdf, _ ("Measured features"));
  take_paragraph (pdf, sg_position_fit_dup_extent (self->fit));
  sg_pdf_add_chart (pdf, PLANE_CHART_HEIGHT, sg_error_charts_paint_features, charts);
  add_scores (self, pdf);
  add_warnings (pdf, self->fit->warnings);

  sg_pdf_begin_table (pdf, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < self->fit->features->len; i++)
    {
      const SgFittedFeature *feature = &g_array_index (self->fit->features, SgFittedFeature, i);

      take_row (pdf,
                (char *[]){ g_strdup (feature->group->first->name),
                            sg_format_deviation (sg_vector_length (feature->error), self->unit),
                            sg_format_deviation (sg_vector_length (feature->residual), self->unit),
                            sg_fitted_feature_dup_remark (feature) },
                G_N_ELEMENTS (columns), feature->is_outlier ? SG_VERDICT_CAUTION : SG_VERDICT_NONE);
    }
  sg_pdf_end_table (pdf);
}

static void
add_circle_test (SgPdf *pdf, SgErrorCharts *charts)
{
  sg_pdf_reserve (pdf, PLANE_CHART_HEIGHT + AXES_CHART_HEIGHT + HEADING_HEIGHT);
  sg_pdf_add_heading (pdf, _ ("Circle test"));
  take_paragraph (pdf, sg_circle_test_dup_summary (charts->circle, charts->unit));
  sg_pdf_add_chart (pdf, PLANE_CHART_HEIGHT, sg_error_charts_paint_circle, charts);
  sg_pdf_add_chart (pdf, AXES_CHART_HEIGHT, sg_error_charts_paint_circle_axes, charts);
}

static void
add_program (const SgCompensationRecord *self, SgPdf *pdf, SgErrorCharts *charts)
{
  g_autofree char *checksum =
      g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, self->compensation->bytes);
  g_autofree char *chord =
      sg_format_deviation (self->compensation->options.chord_tolerance, self->unit);

  sg_pdf_reserve (pdf, PLANE_CHART_HEIGHT + 2 * HEADING_HEIGHT);
  sg_pdf_add_heading (pdf, _ ("Program"));
  take_paragraph (pdf, g_strdup_printf (_ ("Original: %s"), self->plan->file_name));
  take_paragraph (pdf, sg_compensation_dup_summary (self->compensation, self->unit));
  take_paragraph (pdf, g_strdup_printf (_ ("Chord tolerance: %s"), chord));
  take_paragraph (pdf, g_strdup_printf (_ ("SHA-256 of the compensated file: %s"), checksum));
  add_warnings (pdf, self->compensation->warnings);
  sg_pdf_add_chart (pdf, PLANE_CHART_HEIGHT, sg_error_charts_paint_program, charts);
}

static void
add_sizes (const SgCompensationRecord *self, SgPdf *pdf)
{
  static const double weights[SG_SIZE_N_CELLS] = { 2, 2.8, 2, 2.2 };
  SgPdfColumn columns[1 + SG_SIZE_N_CELLS] = { { _ ("Size"), 4, FALSE } };
  g_autoptr (GPtrArray) advice = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < SG_SIZE_N_CELLS; i++)
    columns[1 + i] = (SgPdfColumn){ sg_size_cell_get_title (i), weights[i], TRUE };

  sg_pdf_add_heading (pdf, _ ("Size errors"));
  take_paragraph (pdf, g_strdup_printf (_ ("Offset: %s"), sg_offset_kind_get_label (self->offset)));
  sg_pdf_begin_table (pdf, columns, G_N_ELEMENTS (columns));

  for (guint i = 0; i < self->sizes->len; i++)
    {
      const SgSeries *series = self->sizes->pdata[i];
      SgSizeError size = sg_size_error_compute (series, self->offset, self->sides[i]);
      char *cells[G_N_ELEMENTS (columns)] = { sg_series_dup_title (series) };

      for (guint cell = 0; cell < SG_SIZE_N_CELLS; cell++)
        cells[1 + cell] = sg_size_error_format (&size, series, cell, self->unit);
      if (size.advice != NULL)
        g_ptr_array_add (advice, g_strdup_printf ("%s: %s", cells[0], size.advice));
      take_row (pdf, cells, G_N_ELEMENTS (cells), SG_VERDICT_NONE);
    }

  sg_pdf_end_table (pdf);
  for (guint i = 0; i < advice->len; i++)
    sg_pdf_add_paragraph (pdf, advice->pdata[i]);
}

static void
add_axis_errors (const SgCompensationRecord *self, SgPdf *pdf)
{
  gboolean has_program = self->plan != NULL && self->compensation != NULL;
  g_autofree SgCircleTest *circle = sg_circle_test_new (self->errors, self->circle_radius);
  g_autoptr (GArray) outline = has_program ? sg_error_charts_outline_plan (self->plan) : NULL;
  SgErrorCharts charts = { self->errors, self->fit, circle, outline, self->unit };

  add_parameters (self, pdf);
  if (self->fit != NULL)
    add_features (self, pdf, &charts);
  add_circle_test (pdf, &charts);
  if (has_program)
    add_program (self, pdf, &charts);
}

gboolean
sg_compensation_record_save (const SgCompensationRecord *self, const char *path, GError **error)
{
  g_autofree char *date = sg_time_format_local (g_get_real_time (), "%F %R");
  g_autoptr (SgPdf) pdf = sg_pdf_new (_ ("Compensation record"), date);

  if (self->errors != NULL)
    add_axis_errors (self, pdf);
  if (self->sizes != NULL && self->sizes->len > 0)
    add_sizes (self, pdf);

  return sg_pdf_save (pdf, path, error);
}
