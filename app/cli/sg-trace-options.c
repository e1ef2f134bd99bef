/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include "cli/sg-trace-options.h"

#include <glib/gi18n.h>

#include "base/sg-number.h"
#include "cli/sg-console.h"
#include "cli/sg-options.h"
#include "simulation/sg-comparison.h"
#include "trace/files/sg-run-split.h"

void
sg_trace_options_clear (SgTraceOptions *self)
{
  g_free (self->devices);
  g_free (self->device);
  g_free (self->rate);
  g_free (self->work_offset);
  g_free (self->x_mode);
}

void
sg_trace_options_add (SgTraceOptions *self, GOptionContext *context)
{
  const GOptionEntry entries[] = {
    { "devices", 0, 0, G_OPTION_ARG_FILENAME, &self->devices,
      N_ ("The Devices.xml that describes an SHDR log"), "XML" },
    { "device", 0, 0, G_OPTION_ARG_STRING, &self->device, N_ ("The device to take, of several"),
      "NAME" },
    { "rate", 0, 0, G_OPTION_ARG_STRING, &self->rate,
      N_ ("Rows per second of a table without a column of time"), "HZ" },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
}

void
sg_trace_options_add_overlay (SgTraceOptions *self, GOptionContext *context)
{
  const GOptionEntry entries[] = {
    { "run", 0, 0, G_OPTION_ARG_INT, &self->run,
      N_ ("Which run of a log that holds several, from 1"), "N" },
    { "work-offset", 0, 0, G_OPTION_ARG_STRING, &self->work_offset,
      N_ ("Logged less programmed position, in mm"), "X,Y,Z" },
    { "x-axis", 0, 0, G_OPTION_ARG_STRING, &self->x_mode, N_ ("What the logged X is"),
      "radius|diameter" },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
}

SgRun *
sg_trace_options_open (const SgTraceOptions *self, const char *path, GError **error)
{
  SgRunFileOptions options = { self->devices, self->device };

  if (self->rate != NULL
      && !(sg_number_parse_typed (self->rate, &options.rate_hz) && options.rate_hz > 0))
    {
      sg_options_refuse (error, _ ("--rate must be a number above 0"));
      return NULL;
    }

  return sg_run_file_open (path, &options, error);
}

SgRun *
sg_trace_options_pick_run (const SgTraceOptions *self,
                           SgRun *log,
                           const SgSimulation *simulation,
                           GError **error)
{
  g_autoptr (GPtrArray) runs = sg_run_split (log);
  int number = self->run;

  if (number < 0 || (guint) number > runs->len)
    {
      sg_options_refuse (error,
                         ngettext ("The trace holds %u run", "The trace holds %u runs", runs->len),
                         runs->len);
      return NULL;
    }

  if (number == 0)
    {
      number = (int) sg_comparison_pick_run (simulation, runs) + 1;
      if (runs->len > 1)
        sg_console_warn (
            _ ("Of the trace’s %u runs, number %d fits the program best. Choose another with --run."),
            runs->len, number);
    }

  return sg_run_ref (g_ptr_array_index (runs, number - 1));
}

gboolean
sg_trace_options_parse_frame (const SgTraceOptions *self,
                              SgCompareOptions *alignment,
                              GError **error)
{
  double offset[3] = { 0 };

  alignment->has_work_offset = self->work_offset != NULL;
  if (alignment->has_work_offset
      && !sg_options_parse_numbers ("--work-offset", self->work_offset, offset,
                                    G_N_ELEMENTS (offset), error))
    return FALSE;
  alignment->work_offset = sg_vector (offset[0], offset[1], offset[2]);

  if (g_strcmp0 (self->x_mode, "radius") == 0)
    alignment->x_mode = SG_X_RADIUS;
  else if (g_strcmp0 (self->x_mode, "diameter") == 0)
    alignment->x_mode = SG_X_DIAMETER;
  else if (self->x_mode != NULL)
    return sg_options_refuse (error, _ ("--x-axis takes radius or diameter"));

  return TRUE;
}
