/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/compare/sg-compare-forms.h"

#include <glib/gi18n.h>

#include "base/sg-time.h"
#include "ui/compare/sg-form-dialog.h"

#define FARTHEST_MM      1e5
#define SMALLEST_TOOL_MM 0.01
#define LARGEST_TOOL_MM  1000.0
#define LONGEST_SHIFT_S  1e7
#define SLOWEST_RATE_HZ  1e-3
#define FASTEST_RATE_HZ  1e6

#define OFFSET_OF_AXIS(type, member, axis) (offsetof (type, member) + (axis) * sizeof (double))

static const char *const axis_names[] = { "X", "Y", "Z" };

static double
round_to_micrometre (double mm)
{
  return round (mm * 1000) / 1000;
}

static SgLengthUnit
get_unit (SgComparePane *pane)
{
  return sg_compare_model_get_unit (sg_compare_pane_get_model (pane));
}

typedef struct
{
  SgStockShape stock;
  double diameter; /* of a cylinder */
} StockValues;

static const char *
apply_stock (gpointer pane, gpointer data)
{
  SgCompareModel *model = sg_compare_pane_get_model (pane);
  const StockValues *values = data;
  SgStockShape stock = values->stock;
  SgVector middle = sg_vector_interpolate (stock.low, stock.high, 0.5);
  SgStudy *study;

  if (stock.kind == SG_STOCK_CYLINDER)
    {
      stock.low =
          sg_vector (middle.x - values->diameter / 2, middle.y - values->diameter / 2, stock.low.z);
      stock.high = sg_vector (middle.x + values->diameter / 2, middle.y + values->diameter / 2,
                              stock.high.z);
    }

  if (stock.low.x >= stock.high.x || stock.low.y >= stock.high.y || stock.low.z >= stock.high.z)
    return _ ("Each highest value must be above the lowest.");

  study = sg_compare_model_edit (model);
  study->read_options->stock = stock;
  study->read_options->stock.is_assumed = FALSE;
  sg_study_forget_plan (study);
  sg_compare_model_apply (model, study);
  return NULL;
}

void
sg_compare_forms_edit_stock (SgComparePane *pane)
{
  const SgPathScene *scene = sg_compare_pane_get_study (pane)->scene;
  StockValues values = { .stock.kind = scene->is_lathe || scene->stock.kind == SG_STOCK_CYLINDER
                                           ? SG_STOCK_CYLINDER
                                           : SG_STOCK_BLOCK };
  gboolean is_round = values.stock.kind == SG_STOCK_CYLINDER;
  SgFormDialog *dialog;

  for (int axis = 0; axis < 3; axis++)
    {
      sg_vector_set (&values.stock.low, axis,
                     round_to_micrometre (sg_vector_get (scene->stock.low, axis)));
      sg_vector_set (&values.stock.high, axis,
                     round_to_micrometre (sg_vector_get (scene->stock.high, axis)));
    }
  values.diameter = values.stock.high.x - values.stock.low.x;

  dialog = sg_form_dialog_new (pane, _ ("Stock"), &values, sizeof values, apply_stock);
  sg_form_dialog_add_group (dialog, NULL, _ ("The raw piece, in the program’s coordinates."));
  if (is_round)
    sg_form_dialog_add_length (dialog, _ ("Diameter"), get_unit (pane),
                               offsetof (StockValues, diameter), SMALLEST_TOOL_MM, FARTHEST_MM);

  for (int axis = is_round ? 2 : 0; axis < 3; axis++)
    {
      g_autofree char *lowest = g_strdup_printf (_ ("Lowest %s"), axis_names[axis]);
      g_autofree char *highest = g_strdup_printf (_ ("Highest %s"), axis_names[axis]);

      sg_form_dialog_add_length (dialog, lowest, get_unit (pane),
                                 OFFSET_OF_AXIS (StockValues, stock.low, axis), -FARTHEST_MM,
                                 FARTHEST_MM);
      sg_form_dialog_add_length (dialog, highest, get_unit (pane),
                                 OFFSET_OF_AXIS (StockValues, stock.high, axis), -FARTHEST_MM,
                                 FARTHEST_MM);
    }

  gtk_window_present (GTK_WINDOW (dialog));
}

static const char *
apply_tool (gpointer pane, gpointer data)
{
  SgCompareModel *model = sg_compare_pane_get_model (pane);
  SgTool *values = data;
  const SgTool *earlier;
  SgStudy *study;

  if (!sg_tool_is_for_lathe (values) && isnan (values->diameter))
    return _ ("A rotating tool needs a diameter.");
  if (!sg_tool_is_for_lathe (values) && 2 * values->corner_radius > values->diameter)
    return _ ("The corner radius cannot be more than half the diameter.");

  study = sg_compare_model_edit (model);
  earlier = sg_read_options_find_tool (study->read_options, values->number);
  if (earlier != NULL)
    g_ptr_array_remove (study->read_options->tools, (gpointer) earlier);

  values->is_assumed = FALSE;
  g_ptr_array_add (study->read_options->tools, sg_tool_copy (values));
  sg_study_forget_plan (study);
  sg_compare_model_apply (model, study);
  return NULL;
}

void
sg_compare_forms_edit_tool (SgComparePane *pane, const SgTool *tool)
{
  gboolean is_lathe = sg_compare_pane_get_study (pane)->plan->machine == SG_MACHINE_LATHE;
  g_autofree char *title = g_strdup_printf (_ ("Tool %d"), tool->number);
  const char *kinds[SG_TOOL_GROOVING + 2] = { NULL };
  SgTool values = *tool;
  SgFormDialog *dialog;

  for (int kind = 0; kind <= (is_lathe ? SG_TOOL_GROOVING : SG_TOOL_TAP); kind++)
    kinds[kind] = sg_run_text_get_tool_kind_label (kind);

  /* The plan that owns the name may be gone before the dialog is. */
  values.name = (char *) "";
  dialog = sg_form_dialog_new (pane, title, &values, sizeof values, apply_tool);
  sg_form_dialog_add_group (dialog, NULL, tool->name);
  sg_form_dialog_add_choice (dialog, _ ("Kind"), offsetof (SgTool, kind), kinds);
  sg_form_dialog_add_length (dialog, _ ("Diameter"), get_unit (pane), offsetof (SgTool, diameter),
                             SMALLEST_TOOL_MM, LARGEST_TOOL_MM);
  sg_form_dialog_add_length (dialog, is_lathe ? _ ("Nose radius") : _ ("Corner radius"),
                             get_unit (pane), offsetof (SgTool, corner_radius), 0, LARGEST_TOOL_MM);
  if (is_lathe)
    {
      sg_form_dialog_add_length (dialog, _ ("Width of a grooving blade"), get_unit (pane),
                                 offsetof (SgTool, width), SMALLEST_TOOL_MM, LARGEST_TOOL_MM);
    }

  gtk_window_present (GTK_WINDOW (dialog));
}

static const char *
apply_machine (gpointer pane, gpointer data)
{
  SgCompareModel *model = sg_compare_pane_get_model (pane);
  SgStudy *study = sg_compare_model_edit (model);
  SgMachine *machine = data;

  if (machine->typical)
    sg_machine_set_name (machine, machine->kind == SG_MACHINE_LATHE ? _ ("Edited lathe")
                                                                    : _ ("Edited mill"));
  machine->typical = FALSE;

  sg_study_set_machine (study, machine);
  sg_compare_model_apply (model, study);
  return NULL;
}

void
sg_compare_forms_edit_machine (SgComparePane *pane)
{
  SgMachine machine = sg_study_get_machine (sg_compare_pane_get_study (pane));
  SgFormDialog *dialog = sg_form_dialog_new (pane, sg_machine_get_label (&machine), &machine,
                                             sizeof machine, apply_machine);
  guint n_constants;
  const SgConstant *constants = sg_machine_list_constants (&n_constants);

  for (guint i = 0; i < n_constants; i++)
    {
      const SgConstant *constant = &constants[i];

      if (i == 0 || !g_str_equal (constant->group, constants[i - 1].group))
        sg_form_dialog_add_group (dialog, _ (constant->group_label),
                                  i == 0 && machine.typical
                                      ? _ ("These are typical values, not those of your machine.")
                                      : NULL);

      sg_form_dialog_add_number (dialog, _ (constant->label), constant->unit, constant->offset,
                                 constant->minimum, constant->maximum);
    }

  gtk_window_set_default_size (GTK_WINDOW (dialog), 520, 680);
  gtk_window_present (GTK_WINDOW (dialog));
}

/* What is on show is kept beside what is edited, so that changing a number is enough to make it
 * count. */
typedef struct
{
  SgCompareOptions edited;
  SgCompareOptions shown;
  double origin_s;
} AlignmentValues;

static const char *
apply_alignment (gpointer pane, gpointer data)
{
  SgCompareModel *model = sg_compare_pane_get_model (pane);
  SgStudy *study = sg_compare_model_edit (model);
  const AlignmentValues *values = data;

  study->alignment = values->edited;
  study->alignment.time_offset_s += values->origin_s;
  if (values->edited.time_offset_s != values->shown.time_offset_s)
    study->alignment.method = SG_ALIGN_MANUAL;
  if (sg_vector_distance (values->edited.work_offset, values->shown.work_offset) > 0)
    study->alignment.has_work_offset = TRUE;

  sg_study_forget_comparison (study);
  sg_compare_model_apply (model, study);
  return NULL;
}

static AlignmentValues
get_alignment (const SgStudy *study)
{
  AlignmentValues values = { .edited = study->alignment,
                             .origin_s = sg_run_get_origin (study->run) };
  const SgComparisonSummary *summary =
      study->comparison != NULL ? sg_comparison_get_summary (study->comparison) : NULL;

  values.edited.time_offset_s =
      summary != NULL ? round_to_micrometre (summary->time_offset_s - values.origin_s) : 0;
  for (int axis = 0; axis < 3 && summary != NULL; axis++)
    {
      double offset = sg_vector_get (summary->work_offset, axis);

      sg_vector_set (&values.edited.work_offset, axis,
                     isnan (offset) ? 0 : round_to_micrometre (offset));
    }

  values.shown = values.edited;
  return values;
}

void
sg_compare_forms_edit_alignment (SgComparePane *pane)
{
  const SgStudy *study = sg_compare_pane_get_study (pane);
  gboolean is_lathe = study->plan->machine == SG_MACHINE_LATHE;
  AlignmentValues values = get_alignment (study);
  SgFormDialog *dialog =
      sg_form_dialog_new (pane, _ ("Alignment"), &values, sizeof values, apply_alignment);
  const char *methods[SG_ALIGN_MANUAL + 2] = { NULL };

  for (int method = 0; method <= SG_ALIGN_MANUAL; method++)
    methods[method] = sg_align_method_get_label (method);

  sg_form_dialog_add_group (dialog, _ ("Time"), NULL);
  sg_form_dialog_add_choice (dialog, _ ("Align"), offsetof (AlignmentValues, edited.method),
                             methods);
  sg_form_dialog_add_number (dialog, _ ("The program starts this far into the run"), "s",
                             offsetof (AlignmentValues, edited.time_offset_s), -LONGEST_SHIFT_S,
                             LONGEST_SHIFT_S);

  sg_form_dialog_add_group (
      dialog, _ ("Work Offset"),
      is_lathe ? _ ("The logged position less the programmed one, with X as a radius.")
               : _ ("The logged position less the programmed one."));
  sg_form_dialog_add_choice (
      dialog, _ ("Offset"), offsetof (AlignmentValues, edited.has_work_offset),
      (const char *[]){ _ ("Found from the run"), _ ("As given below"), NULL });
  for (int axis = 0; axis < 3; axis += is_lathe ? 2 : 1)
    sg_form_dialog_add_length (dialog, axis_names[axis], get_unit (pane),
                               OFFSET_OF_AXIS (AlignmentValues, edited.work_offset, axis),
                               -FARTHEST_MM, FARTHEST_MM);

  if (is_lathe)
    sg_form_dialog_add_choice (
        dialog, _ ("X is logged as"), offsetof (AlignmentValues, edited.x_mode),
        (const char *[]){ _ ("Found from the run"), _ ("Radius"), _ ("Diameter"), NULL });

  gtk_window_present (GTK_WINDOW (dialog));
}

typedef struct
{
  SgRunFileOptions options;
  guint run_number;
} TraceValues;

static const char *
apply_trace (gpointer pane, gpointer data)
{
  SgCompareModel *model = sg_compare_pane_get_model (pane);
  SgStudy *study = sg_compare_model_edit (model);
  const TraceValues *values = data;

  if (study->source != NULL && study->source->kind == SG_RUN_SOURCE_FILE)
    sg_study_set_source (study, sg_run_source_new_for_file (study->source->location,
                                                            &values->options, values->run_number));
  sg_compare_model_apply (model, study);
  return NULL;
}

static GStrv
describe_runs (GPtrArray *runs)
{
  g_autoptr (GStrvBuilder) labels = g_strv_builder_new ();

  g_strv_builder_add (labels, _ ("Best fit"));
  for (guint i = 0; i < runs->len; i++)
    {
      double start_s = 0, end_s = 0;
      g_autofree char *duration = NULL;
      g_autofree char *label = NULL;

      sg_run_get_span (runs->pdata[i], &start_s, &end_s);
      duration = sg_time_format_duration (end_s - start_s);
      label = g_strdup_printf ("%u · %s", i + 1, duration);
      g_strv_builder_add (labels, label);
    }

  return g_strv_builder_end (labels);
}

void
sg_compare_forms_edit_trace (SgComparePane *pane)
{
  const SgStudy *study = sg_compare_pane_get_study (pane);
  TraceValues values = { sg_run_source_get_options (study->source), study->source->run_number };
  SgFormDialog *dialog =
      sg_form_dialog_new (pane, _ ("Trace File"), &values, sizeof values, apply_trace);

  if (study->logs != NULL && study->logs->len > 1)
    {
      g_auto (GStrv) runs = describe_runs (study->logs);

      sg_form_dialog_add_group (dialog, NULL, NULL);
      sg_form_dialog_add_choice (dialog, _ ("Which run"), offsetof (TraceValues, run_number),
                                 (const char *const *) runs);
    }

  sg_form_dialog_add_group (dialog, NULL, _ ("For a table without a column of time."));
  sg_form_dialog_add_number (dialog, _ ("Rate of its rows"), "Hz",
                             offsetof (TraceValues, options.rate_hz), SLOWEST_RATE_HZ,
                             FASTEST_RATE_HZ);

  sg_form_dialog_add_group (dialog, NULL, _ ("For an SHDR log or an MTConnect document."));
  sg_form_dialog_add_text (dialog, _ ("The device to take, of several"),
                           offsetof (TraceValues, options.device));
  sg_form_dialog_add_file (dialog, "Devices.xml", offsetof (TraceValues, options.devices_path));

  gtk_window_present (GTK_WINDOW (dialog));
}
