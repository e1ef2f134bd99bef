/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/history/sg-result-signals.h"

#include <glib/gi18n.h>

#include "base/sg-time.h"
#include "cause/sg-cause.h"
#include "history/sg-history-samples.h"

#define TIME_BEFORE (10 * G_TIME_SPAN_MINUTE)
#define TIME_AFTER  (2 * G_TIME_SPAN_MINUTE)
#define RUN_MARGIN  (20 * G_TIME_SPAN_SECOND)

typedef gboolean (*ItemTest) (const SgRecordedItem *item);

typedef struct
{
  SgHistory *history;
  GPtrArray *items;
  gint64 from;
  gint64 to;
  SgPlot *plot;
  guint n_curves; /* in the panel that is being filled */
} Loader;

static gboolean
is_power (const SgRecordedItem *item)
{
  return g_strcmp0 (item->type, "WATTAGE") == 0;
}

static gboolean
is_spindle_load (const SgRecordedItem *item)
{
  return g_strcmp0 (item->type, "LOAD") == 0 && g_strcmp0 (item->component_kind, "Linear") != 0;
}

static gboolean
is_actual (const SgRecordedItem *item)
{
  return item->sub_type == NULL || g_str_equal (item->sub_type, "ACTUAL");
}

static gboolean
is_axis_position (const SgRecordedItem *item)
{
  return g_strcmp0 (item->type, "POSITION") == 0 && is_actual (item);
}

static gboolean
is_path_position (const SgRecordedItem *item)
{
  return g_strcmp0 (item->type, "PATH_POSITION") == 0 && is_actual (item);
}

static const char *
name_curve (const SgRecordedItem *item, guint axis)
{
  if (is_path_position (item))
    return (const char *[]){ "X", "Y", "Z" }[axis];
  if (is_axis_position (item) && item->component_name != NULL)
    return item->component_name;
  return item->name != NULL ? item->name : item->id;
}

/* Adds a panel of the items that pass @test, if any of them has samples. */
static gboolean
add_panel (Loader *loader,
           ItemTest test,
           const char *title,
           SgConversion conversion,
           GError **error)
{
  loader->n_curves = 0;

  for (guint i = 0; i < loader->items->len; i++)
    {
      const SgRecordedItem *item = loader->items->pdata[i];

      for (guint axis = 0; test (item) && axis < (is_path_position (item) ? 3 : 1); axis++)
        {
          g_autoptr (SgTrace) trace =
              sg_history_read_trace (loader->history, item, axis, loader->from, loader->to, error);

          double least, greatest;

          if (trace == NULL)
            return FALSE;
          if (!sg_trace_get_range (trace, sg_time_to_seconds (loader->from),
                                   sg_time_to_seconds (loader->to), &least, &greatest))
            continue;

          if (loader->n_curves == 0)
            sg_plot_add_panel (loader->plot, title, conversion.unit, -1);
          sg_plot_add_curve (loader->plot,
                             &(SgCurve){ trace, name_curve (item, axis), loader->n_curves++,
                                         SG_CURVE_STEPS, .factor = conversion.factor });
        }
    }

  return TRUE;
}

static gboolean
add_panels (Loader *loader, SgLengthUnit display_unit, GError **error)
{
  SgConversion length = sg_units_convert ("mm", display_unit);

  return add_panel (loader, is_power, _ ("Power"), (SgConversion){ 0.001, 0, "kW" }, error)
         && (loader->n_curves > 0
             || add_panel (loader, is_spindle_load, _ ("Spindle load"), (SgConversion){ 1, 0, "%" },
                           error))
         && add_panel (loader, is_axis_position, _ ("Position"), length, error)
         && (loader->n_curves > 0
             || add_panel (loader, is_path_position, _ ("Position"), length, error));
}

SgPlot *
sg_result_signals_load (SgHistory *history,
                        SgResult *result,
                        SgLengthUnit display_unit,
                        char **caption,
                        GError **error)
{
  g_autoptr (SgPlot) plot = sg_plot_new (SG_AXIS_CLOCK);
  g_autoptr (SgCause) cause = sg_cause_find_run (history, result, error);
  g_autoptr (GPtrArray) items = NULL;
  g_autofree char *time = sg_time_format_local (result->time, "%F %T");
  Loader loader = { history, NULL, result->time - TIME_BEFORE, result->time + TIME_AFTER, plot };
  const SgMachiningRun *run;
  const char *device;

  if (cause == NULL)
    return NULL;

  run = cause->run;
  device = cause->machine != NULL ? cause->machine : result->device;
  if (device == NULL)
    return g_steal_pointer (&plot);

  if (run != NULL)
    {
      loader.from = run->start - RUN_MARGIN;
      loader.to = MAX (run->end + RUN_MARGIN,
                       result->time < run->end + TIME_AFTER ? result->time + RUN_MARGIN : 0);
      sg_plot_set_highlight (plot, sg_time_to_seconds (run->start), sg_time_to_seconds (run->end));
    }
  *caption = g_strdup_printf (
      run != NULL
          ? _ ("%s. The tinted stretch is the run that made this part, which was measured at %s.")
          : _ ("%s, around the measurement at %s. No run is known for this part."),
      device, time);

  loader.items = items = sg_history_list_items (history, device, error);
  if (items == NULL || !add_panels (&loader, display_unit, error))
    return NULL;

  if (result->time <= loader.to)
    sg_plot_set_cursor (plot, 0, sg_time_to_seconds (result->time));

  return g_steal_pointer (&plot);
}
