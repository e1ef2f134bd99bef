/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/comparison/sg-comparison-report.h"

#include <glib/gi18n.h>

#include "chart/path/sg-path-picture.h"
#include "chart/path/sg-run-plot.h"
#include "report/comparison/sg-run-text.h"
#include "report/sg-pdf.h"

#define PICTURE_HEIGHT   330
#define PANEL_HEIGHT     135
#define TIME_AXIS_HEIGHT 40
#define HEADING_HEIGHT   60

typedef struct
{
  SgPdf *pdf;
  const SgSimulation *simulation;
  SgComparison *comparison;
  const SgPlan *plan;
  SgPathScene *scene;
  SgLengthUnit unit;
} Report;

static void
add_totals (Report *report)
{
  const SgPdfColumn columns[] = { { "", 3, FALSE },
                                  { _ ("Predicted"), 2, TRUE },
                                  { _ ("Measured"), 2, TRUE },
                                  { _ ("Difference"), 2, TRUE } };
  g_autoptr (GArray) figures = sg_run_text_list_figures (report->simulation, report->comparison,
                                                         SG_WHOLE_PROGRAM, report->unit);

  sg_pdf_add_heading (report->pdf,
                      sg_plan_is_partial (report->plan) ? _ ("Partial Totals") : _ ("Totals"));
  sg_pdf_begin_table (report->pdf, columns,
                      report->comparison != NULL ? G_N_ELEMENTS (columns) : 2);
  for (guint i = 0; i < figures->len; i++)
    {
      const SgRunFigure *figure = &g_array_index (figures, SgRunFigure, i);

      sg_pdf_add_row (report->pdf,
                      (const char *[]){ figure->label, figure->predicted, figure->measured,
                                        figure->difference },
                      SG_VERDICT_NONE);
    }
  sg_pdf_end_table (report->pdf);
}

static void
add_picture (Report *report,
             const char *heading,
             SgPolyline *measured,
             SgVerification *verification)
{
  SgPathPicture picture;

  sg_path_picture_init (&picture, report->scene);
  picture.measured = measured;
  picture.verification = verification;
  picture.unit = report->unit;
  if (verification != NULL)
    sg_camera_init (&picture.camera, SG_VIEW_3D, report->scene->is_lathe);

  sg_pdf_reserve (report->pdf, HEADING_HEIGHT + PICTURE_HEIGHT);
  sg_pdf_add_heading (report->pdf, heading);
  sg_pdf_add_chart (report->pdf, PICTURE_HEIGHT, sg_path_picture_paint, &picture);
}

static void
add_plots (Report *report)
{
  g_autoptr (SgRun) predicted = sg_run_plot_sample (report->simulation);
  SgRunPlotSource source = { .predicted = predicted,
                             .comparison = report->comparison,
                             .unit = report->unit };
  g_autoptr (SgPlot) plot = sg_run_plot_new (
      &source, sg_run_plot_get_usual (&source) | SG_RUN_PANEL_FEED | SG_RUN_PANEL_DEVIATION);
  double height = TIME_AXIS_HEIGHT + PANEL_HEIGHT * sg_plot_get_n_panels (plot);

  sg_pdf_reserve (report->pdf, HEADING_HEIGHT + height);
  sg_pdf_add_heading (report->pdf, _ ("Over the Predicted Time"));
  sg_pdf_add_chart (report->pdf, height, sg_plot_paint, plot);
}

static void
add_step (Report *report, guint index)
{
  const SgWorkingstep *step = g_ptr_array_index (report->plan->steps, index);
  g_autoptr (GArray) figures =
      sg_run_text_list_figures (report->simulation, report->comparison, index, report->unit);
  g_autofree char *name = g_strdup_printf ("%u  %s", index + 1, step->name);

  for (guint i = 0; i < figures->len; i++)
    {
      const SgRunFigure *figure = &g_array_index (figures, SgRunFigure, i);

      sg_pdf_add_row (report->pdf,
                      (const char *[]){ i == 0 ? name : NULL, figure->label, figure->predicted,
                                        figure->measured, figure->difference },
                      step->problem != NULL ? SG_VERDICT_CAUTION : SG_VERDICT_NONE);
    }
}

static void
add_steps (Report *report)
{
  const SgPdfColumn columns[] = { { _ ("Step"), 4, FALSE },
                                  { "", 3, FALSE },
                                  { _ ("Predicted"), 2, TRUE },
                                  { _ ("Measured"), 2, TRUE },
                                  { _ ("Difference"), 2, TRUE } };

  sg_pdf_add_heading (report->pdf, _ ("Steps"));
  sg_pdf_begin_table (report->pdf, columns,
                      report->comparison != NULL ? G_N_ELEMENTS (columns) : 3);
  for (guint i = 0; i < report->plan->steps->len; i++)
    add_step (report, i);
  sg_pdf_end_table (report->pdf);

  for (guint i = 0; i < report->plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (report->plan->steps, i);
      g_autofree char *text =
          step->problem != NULL ? g_strdup_printf (_ ("Step %u: %s"), i + 1, step->problem) : NULL;

      if (text != NULL)
        sg_pdf_add_paragraph (report->pdf, text);
    }
}

static void
add_regions (Report *report, const SgVerification *verification)
{
  const SgPdfColumn columns[] = { { _ ("Region"), 2, FALSE },
                                  { _ ("Depth"), 2, TRUE },
                                  { _ ("Step"), 1, TRUE },
                                  { _ ("Line"), 1, TRUE },
                                  { _ ("Position"), 5, TRUE } };
  guint n_regions;
  const SgDeviationRegion *regions = sg_verification_get_regions (verification, &n_regions);
  g_autofree char *verdict = sg_run_text_describe_regions (verification, report->unit);

  sg_pdf_add_paragraph (report->pdf, verdict);
  if (n_regions == 0)
    return;

  sg_pdf_begin_table (report->pdf, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < n_regions; i++)
    {
      g_autofree char *depth = sg_run_text_format_length (regions[i].depth, report->unit);
      g_autofree char *step = g_strdup_printf ("%u", regions[i].step + 1);
      g_autofree char *line = regions[i].line > 0 ? g_strdup_printf ("%u", regions[i].line) : NULL;
      g_autofree char *position = sg_run_text_format_point (regions[i].position, report->unit);

      sg_pdf_add_row (report->pdf,
                      (const char *[]){ sg_deviation_kind_get_label (regions[i].kind), depth, step,
                                        line, position },
                      SG_VERDICT_NONE);
    }
  sg_pdf_end_table (report->pdf);
}

static void
add_verification (Report *report, SgVerification *verification)
{
  const SgPdfColumn columns[] = { { NULL, 3, FALSE }, { NULL, 2, TRUE } };
  g_autoptr (GArray) figures = sg_run_text_list_verification (verification, report->unit);

  add_picture (report, _ ("The Part as Cut"), NULL, verification);
  sg_pdf_begin_table (report->pdf, columns, G_N_ELEMENTS (columns));
  for (guint i = 0; i < figures->len; i++)
    sg_pdf_add_row (report->pdf,
                    (const char *[]){ g_array_index (figures, SgRunFigure, i).label,
                                      g_array_index (figures, SgRunFigure, i).measured },
                    SG_VERDICT_NONE);
  sg_pdf_end_table (report->pdf);

  sg_pdf_add_paragraphs (report->pdf, sg_verification_get_notes (verification));
  add_regions (report, verification);
}

static char *
dup_subtitle (const SgSimulation *simulation, const SgComparison *comparison)
{
  const SgSetup *setup = sg_simulation_get_setup (simulation);

  if (comparison == NULL)
    return g_strdup_printf (_ ("Predicted for %s, cutting %s"),
                            sg_machine_get_label (&setup->machine), _ (setup->material.name));

  return g_strdup_printf (_ ("%s against the prediction for %s, cutting %s"),
                          sg_run_get_name (sg_comparison_get_run (comparison)),
                          sg_machine_get_label (&setup->machine), _ (setup->material.name));
}

gboolean
sg_comparison_report_save (const SgSimulation *simulation,
                           SgComparison *comparison,
                           SgVerification *verification,
                           SgLengthUnit unit,
                           const char *path,
                           GError **error)
{
  const SgPlan *plan = sg_simulation_get_plan (simulation);
  g_autofree char *title = g_path_get_basename (plan->file_name);
  g_autofree char *subtitle = dup_subtitle (simulation, comparison);
  g_autoptr (SgPdf) pdf = sg_pdf_new (title, subtitle);
  g_autoptr (SgPathScene) scene = sg_path_scene_new (plan, simulation);
  g_autoptr (SgPolyline) measured =
      comparison != NULL ? sg_path_scene_trace_run (sg_comparison_get_measured (comparison), 0)
                         : NULL;
  g_auto (GStrv) notes = sg_run_text_list_notes (plan, simulation, comparison, NULL);
  Report report = { pdf, simulation, comparison, plan, scene, unit };

  add_totals (&report);
  add_picture (&report, _ ("Tool Path"), measured, NULL);
  if (notes[0] != NULL)
    sg_pdf_add_heading (pdf, _ ("Notes"));
  sg_pdf_add_paragraphs (report.pdf, (const char *const *) notes);
  add_plots (&report);
  add_steps (&report);
  if (verification != NULL)
    add_verification (&report, verification);

  return sg_pdf_save (pdf, path, error);
}
