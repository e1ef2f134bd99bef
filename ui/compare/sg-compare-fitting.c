/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-compare-fitting.h"

#include <glib/gi18n.h>

#include "base/sg-number.h"
#include "simulation/sg-calibration.h"
#include "simulation/sg-power-fit.h"
#include "ui/compare/sg-figure-grid.h"

#define SIGNIFICANT_DIGITS 4
#define TALLEST_TABLE      380

/* In a narrower dialog, large text stacks the buttons, and libadwaita 1.2 cuts off the last. */
#define TABLE_WIDTH 680

typedef struct
{
  GPtrArray *comparisons;
  SgMachine before;
} Request;

typedef struct
{
  SgMachine machine;
  const char *heading;
  GArray *figures; /* SgRunFigure, before and after */
} Fit;

static void
request_free (gpointer data)
{
  g_ptr_array_unref (((Request *) data)->comparisons);
  g_free (data);
}

static void
fit_free (gpointer data)
{
  g_array_unref (((Fit *) data)->figures);
  g_free (data);
}

static Fit *
fit_new (const char *heading, const SgMachine *machine)
{
  Fit *fit = g_new0 (Fit, 1);

  fit->machine = *machine;
  fit->heading = heading;
  fit->figures = sg_run_figures_new ();
  return fit;
}

static char *
format_constant (const SgConstant *constant, const SgMachine *machine)
{
  double value = sg_constant_get (constant, machine);
  int whole_digits = value != 0 ? 1 + (int) floor (log10 (fabs (value))) : SIGNIFICANT_DIGITS;
  char number[SG_NUMBER_SIZE];

  sg_number_format_local (number, value, CLAMP (SIGNIFICANT_DIGITS - whole_digits, 0, 9));
  return g_strchomp (g_strdup_printf ("%s %s", number, constant->unit));
}

static Fit *
add_changed_constants (Fit *fit, const SgMachine *before)
{
  guint n_constants;
  const SgConstant *constants = sg_machine_list_constants (&n_constants);

  for (guint i = 0; i < n_constants; i++)
    if (sg_constant_get (&constants[i], before) != sg_constant_get (&constants[i], &fit->machine))
      {
        g_autofree char *label =
            g_strdup_printf ("%s: %s", _ (constants[i].group_label), _ (constants[i].label));

        sg_run_figures_add (fit->figures, label, format_constant (&constants[i], before),
                            format_constant (&constants[i], &fit->machine), NULL);
      }

  return fit;
}

static gpointer
fit_power (gpointer input, SgProgress *progress, GError **error)
{
  Request *request = input;
  SgPowerFit power;
  Fit *fit;

  if (!sg_power_fit (g_ptr_array_index (request->comparisons, 0), &power, progress, error))
    return NULL;

  fit = fit_new (_ ("Power Fitted to This Run"), &power.setup.machine);
  sg_run_figures_add (fit->figures, _ ("Power error, RMS"),
                      sg_run_text_format_power (power.rms_before_w),
                      sg_run_text_format_power (power.rms_after_w), NULL);
  sg_run_figures_add (fit->figures, _ ("Energy error"),
                      sg_run_text_format_error (power.energy_error_before_pct),
                      sg_run_text_format_error (power.energy_error_after_pct), NULL);
  return add_changed_constants (fit, &request->before);
}

static SgPlan *
get_plan (const Request *request, guint index)
{
  return sg_simulation_get_plan (
      sg_comparison_get_simulation (g_ptr_array_index (request->comparisons, index)));
}

static gpointer
calibrate (gpointer input, SgProgress *progress, GError **error)
{
  Request *request = input;
  g_autoptr (SgCalibration) calibration = sg_calibration_new (&request->before);
  SgMachine machine;
  Fit *fit;

  for (guint i = 0; i < request->comparisons->len; i++)
    if (!sg_calibration_add_run (
            calibration, get_plan (request, i),
            sg_comparison_get_run (g_ptr_array_index (request->comparisons, i)), error))
      return NULL;

  if (!sg_calibration_fit (calibration, &machine, progress, error))
    return NULL;

  fit = fit_new (_ ("Cycle Time Calibrated"), &machine);
  for (guint i = 0; i < request->comparisons->len; i++)
    {
      g_autofree char *name = g_path_get_basename (get_plan (request, i)->file_name);
      g_autofree char *label = g_strdup_printf (_ ("Time error, %s"), name);

      sg_run_figures_add (
          fit->figures, label,
          sg_run_text_format_error (
              sg_calibration_get_timing (calibration, i, &request->before).error_pct),
          sg_run_text_format_error (sg_calibration_get_timing (calibration, i, &machine).error_pct),
          NULL);
    }

  return add_changed_constants (fit, &request->before);
}

static void
response_cb (SgComparePane *pane, const char *response, GObject *dialog)
{
  SgCompareModel *model = sg_compare_pane_get_model (pane);
  const Fit *fit = g_object_get_data (dialog, "fit");
  SgStudy *study;

  if (g_str_equal (response, "close"))
    return;

  study = sg_compare_model_edit (model);
  sg_study_set_machine (study, &fit->machine);
  sg_compare_model_apply (model, study);

  if (gtk_check_button_get_active (g_object_get_data (dialog, "save-check")))
    gtk_widget_activate_action (GTK_WIDGET (pane), "compare.save", "s", "machine");
}

static void
fitted (gpointer owner, gpointer input, gpointer *output, const GError *error)
{
  const Fit *fit = *output;
  GtkGrid *grid;
  GtkWidget *save_check;
  GtkBox *box;
  GtkWidget *dialog;

  if (error != NULL)
    {
      sg_session_show_error (sg_compare_model_get_session (sg_compare_pane_get_model (owner)),
                             error);
      return;
    }

  grid =
      g_object_new (GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 6, "margin-end", 12, NULL);
  sg_figure_grid_fill (grid, fit->figures, _ ("Before"), _ ("After"), NULL);

  /* Not a third response: where three do not fit in a row, libadwaita 1.2 cuts off the last. */
  save_check = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ ("_Save it as a machine profile"),
                             "use-underline", TRUE, "active", TRUE, NULL);
  box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 12));
  gtk_box_append (box, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hscrollbar-policy",
                                     GTK_POLICY_NEVER, "propagate-natural-height", TRUE,
                                     "max-content-height", TALLEST_TABLE, "width-request",
                                     TABLE_WIDTH, NULL));
  gtk_box_append (box, save_check);

  dialog = adw_message_dialog_new (
      GTK_WINDOW (gtk_widget_get_root (owner)), fit->heading,
      _ ("The errors are those on the runs that were fitted. Expect somewhat more on another program."));
  adw_message_dialog_set_extra_child (ADW_MESSAGE_DIALOG (dialog), GTK_WIDGET (box));
  adw_message_dialog_add_responses (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Discard"), "use",
                                    _ ("_Use"), NULL);
  adw_message_dialog_set_response_appearance (ADW_MESSAGE_DIALOG (dialog), "use",
                                              ADW_RESPONSE_SUGGESTED);
  g_object_set_data (G_OBJECT (dialog), "save-check", save_check);
  g_object_set_data_full (G_OBJECT (dialog), "fit", g_steal_pointer (output), fit_free);
  g_signal_connect_object (dialog, "response", G_CALLBACK (response_cb), owner, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

static const SgJob power_job = { fit_power, fitted, request_free, fit_free, .supersedes = TRUE };
static const SgJob calibration_job = { calibrate, fitted, request_free, fit_free,
                                       .supersedes = TRUE };

static void
start (SgComparePane *pane, const char *title, const SgJob *job, GPtrArray *comparisons)
{
  Request *request = g_new0 (Request, 1);

  request->comparisons = comparisons;
  request->before = sg_study_get_machine (sg_compare_pane_get_study (pane));
  sg_compare_model_start_job (sg_compare_pane_get_model (pane), title, job, pane, request);
}

void
sg_compare_fitting_fit_power (SgComparePane *pane)
{
  GPtrArray *comparisons = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_comparison_unref);

  g_ptr_array_add (comparisons, sg_comparison_ref (sg_compare_pane_get_study (pane)->comparison));
  start (pane, _ ("Fitting the power"), &power_job, comparisons);
}

void
sg_compare_fitting_calibrate (SgComparePane *pane, GPtrArray *comparisons)
{
  start (pane, _ ("Calibrating the cycle time"), &calibration_job, comparisons);
}
