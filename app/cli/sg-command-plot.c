/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-commands.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-error.h"
#include "chart/sg-image.h"
#include "chart/sg-plot.h"
#include "cli/sg-console.h"
#include "cli/sg-options.h"
#include "runs/sg-run-file.h"

#define DEFAULT_MAX_SIGNALS 12
#define MIN_PIXELS          200
#define MAX_PIXELS          8000
#define PANEL_HEIGHT        200
#define AXIS_HEIGHT         48
#define STRETCHES_PER_PIXEL 4

typedef struct
{
  const SgRecording *recording;
  const SgColumn *column;
} Signal;

static gboolean
is_named (const SgColumn *column, GStrv names)
{
  for (guint i = 0; names[i] != NULL; i++)
    if (g_ascii_strcasecmp (names[i], column->name) == 0)
      return TRUE;
  return FALSE;
}

/* Unless signals are named, those that never change are not worth a panel. */
static gboolean
is_wanted (const SgRecording *recording, const SgColumn *column, GStrv names)
{
  double min, max;

  if (names != NULL)
    return is_named (column, names);
  return recording->columns->len <= DEFAULT_MAX_SIGNALS
         || (!column->is_text
             && sg_trace_get_range (column->trace, -G_MAXDOUBLE, G_MAXDOUBLE, &min, &max)
             && min < max);
}

static GArray *
choose_signals (GPtrArray *recordings, GStrv names)
{
  GArray *signals = g_array_new (FALSE, FALSE, sizeof (Signal));

  for (guint i = 0; i < recordings->len; i++)
    {
      const SgRecording *recording = recordings->pdata[i];
      g_autoptr (GString) left_out = g_string_new (NULL);
      guint n_chosen = 0;

      for (guint j = 0; j < recording->columns->len; j++)
        {
          Signal signal = { recording, recording->columns->pdata[j] };

          if (is_wanted (recording, signal.column, names)
              && (names != NULL || n_chosen++ < DEFAULT_MAX_SIGNALS))
            g_array_append_val (signals, signal);
          else if (names == NULL)
            g_string_append_printf (left_out, "%s%s", left_out->len > 0 ? ", " : "",
                                    signal.column->name);
        }

      if (left_out->len > 0)
        sg_console_warn (_ ("%s has more signals than are drawn. Choose with --signal among: %s"),
                         recording->name, left_out->str);
    }
  return signals;
}

static gboolean
check_names (GArray *signals, GStrv names, GError **error)
{
  for (guint i = 0; names != NULL && names[i] != NULL; i++)
    {
      gboolean found = FALSE;

      for (guint j = 0; j < signals->len; j++)
        found |=
            g_ascii_strcasecmp (names[i], g_array_index (signals, Signal, j).column->name) == 0;
      if (!found)
        return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0, _ ("There is no signal “%s”"),
                                names[i]);
    }
  return signals->len > 0
         || sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                             _ ("No signal changes. Choose some with --signal."));
}

static gboolean
share_panel (const SgColumn *a, const SgColumn *b)
{
  if (a->is_text || b->is_text)
    return a == b;
  return a->unit != NULL ? g_strcmp0 (a->unit, b->unit) == 0
                         : b->unit == NULL && g_str_equal (a->name, b->name);
}

static double
find_start (const SgRecording *recording)
{
  double start = G_MAXDOUBLE;

  for (guint i = 0; i < recording->columns->len; i++)
    start = fmin (start, sg_trace_get (((SgColumn *) recording->columns->pdata[i])->trace, 0).time);
  return start;
}

/* Several files are laid over each other, each from its own start. */
static void
add_curve (SgPlot *plot, const Signal *signal, guint color, gboolean overlays)
{
  g_autofree char *file = g_path_get_basename (signal->recording->name);
  g_autofree char *name = overlays ? g_strdup_printf ("%s: %s", file, signal->column->name)
                                   : g_strdup (signal->column->name);

  sg_plot_add_curve (
      plot, &(SgCurve){
                .trace = signal->column->trace,
                .name = name,
                .color = color,
                .shape = signal->column->is_text || signal->recording->is_mtconnect ? SG_CURVE_STEPS
                                                                                    : SG_CURVE_LINE,
                .time_offset =
                    overlays && signal->recording->is_dated ? -find_start (signal->recording) : 0,
            });
}

static SgPlot *
create_plot (GPtrArray *recordings, GArray *signals)
{
  const SgRecording *first = recordings->pdata[0];
  gboolean overlays = recordings->len > 1;
  SgPlot *plot = sg_plot_new (first->counts_rows             ? SG_AXIS_COUNTS
                              : first->is_dated && !overlays ? SG_AXIS_CLOCK
                                                             : SG_AXIS_NUMBERS);

  while (signals->len > 0)
    {
      const SgColumn *leader = g_array_index (signals, Signal, 0).column;
      guint n_curves = 0;

      sg_plot_add_panel (plot, NULL, leader->unit, -1);
      for (guint i = 0; i < signals->len && n_curves < SG_N_SERIES_COLORS;)
        if (share_panel (leader, g_array_index (signals, Signal, i).column))
          {
            add_curve (plot, &g_array_index (signals, Signal, i), n_curves++, overlays);
            g_array_remove_index (signals, i);
          }
        else
          i++;
    }
  return plot;
}

static GPtrArray *
read_recordings (GStrv paths, guint width, GError **error)
{
  SgRunFileOptions options = { .n_stretches = STRETCHES_PER_PIXEL * width };
  g_autoptr (GPtrArray) recordings =
      g_ptr_array_new_with_free_func ((GDestroyNotify) sg_recording_free);

  for (guint i = 0; paths[i] != NULL; i++)
    {
      SgRecording *recording = sg_run_file_read (paths[i], &options, error);

      if (recording == NULL)
        return NULL;
      g_ptr_array_add (recordings, recording);
    }
  return g_steal_pointer (&recordings);
}

gboolean
sg_command_plot (char ***arguments, GError **error)
{
  g_autofree char *output = NULL;
  g_auto (GStrv) names = NULL;
  int width = 1280;
  int height = 0;
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The .png, .svg or .pdf file to write"),
      N_ ("FILE") },
    { "signal", 0, 0, G_OPTION_ARG_STRING_ARRAY, &names,
      N_ ("Draw this column or data item; may be repeated"), N_ ("NAME") },
    { "width", 0, 0, G_OPTION_ARG_INT, &width, N_ ("Width in pixels"), "N" },
    { "height", 0, 0, G_OPTION_ARG_INT, &height, N_ ("Height in pixels"), "N" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context =
      sg_options_new (_ ("TRACE… -o FILE"), _ ("Draw traces into an image"), entries);
  g_autoptr (GPtrArray) recordings = NULL;
  g_autoptr (GArray) signals = NULL;
  g_autoptr (SgPlot) plot = NULL;

  if (!sg_options_parse (context, arguments, 1, G_MAXUINT, NULL, error))
    return FALSE;
  if (output == NULL || !sg_image_can_save (output))
    return sg_options_refuse (error, _ ("Name a .png, .svg or .pdf file with -o"));
  if (width < MIN_PIXELS || width > MAX_PIXELS
      || (height != 0 && (height < MIN_PIXELS || height > MAX_PIXELS)))
    return sg_options_refuse (error, _ ("Width and height must be from %d to %d"), MIN_PIXELS,
                              MAX_PIXELS);

  sg_image_prepare ();
  recordings = read_recordings (*arguments, (guint) width, error);
  if (recordings == NULL)
    return FALSE;
  signals = choose_signals (recordings, names);
  if (!check_names (signals, names, error))
    return FALSE;

  plot = create_plot (recordings, signals);
  if (height == 0)
    height = (int) MIN (AXIS_HEIGHT + PANEL_HEIGHT * sg_plot_get_n_panels (plot), MAX_PIXELS);
  return sg_image_save (output, width, height, sg_plot_paint, plot, error);
}
