/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "simulation/sg-simulation.h"
#include "trace/files/sg-trace-writer.h"

/* Each row is some 70 bytes, so the file stays within the size that can be read back. */
#define MAX_ROWS 3000000

static const SgRunChannel channels[] = {
  SG_RUN_X,
  SG_RUN_Y,
  SG_RUN_Z,
  SG_RUN_POWER,
  SG_RUN_SPINDLE_POWER,
  SG_RUN_CUTTING_POWER,
  SG_RUN_LINE,
  SG_RUN_FEED,
  SG_RUN_SPINDLE_SPEED,
  SG_RUN_TOOL,
};

/* The last is the first at or after the program's end. */
static double
count_samples (const SgSimulation *self, double rate_hz)
{
  return ceil (sg_simulation_get_duration (self) * rate_hz) + 1;
}

double
sg_machine_state_get (const SgMachineState *self, SgRunChannel channel)
{
  switch (channel)
    {
    case SG_RUN_X:
    case SG_RUN_Y:
    case SG_RUN_Z:
      return sg_vector_get (self->position, (int) (channel - SG_RUN_X));
    case SG_RUN_POWER:
      return self->power.total;
    case SG_RUN_SPINDLE_POWER:
      return self->power.spindle;
    case SG_RUN_CUTTING_POWER:
      return self->power.cutting;
    case SG_RUN_LINE:
      return self->line;
    case SG_RUN_FEED:
      return self->feed_mm_min;
    case SG_RUN_SPINDLE_SPEED:
      return self->spindle_rpm;
    case SG_RUN_TOOL:
      return self->tool;
    default:
      return NAN;
    }
}

gboolean
sg_simulation_save_trace (const SgSimulation *self,
                          const char *path,
                          double rate_hz,
                          GError **error)
{
  g_autoptr (SgTraceWriter) writer = NULL;

  g_return_val_if_fail (rate_hz > 0, FALSE);

  if (count_samples (self, rate_hz) > MAX_ROWS)
    return sg_set_error_at (error, SG_ERROR_LIMIT, path, 0,
                            _ ("The trace would have more than %d rows. Choose a lower rate."),
                            MAX_ROWS);

  writer = sg_trace_writer_new ();
  for (guint j = 0; j < G_N_ELEMENTS (channels); j++)
    sg_trace_writer_add_heading (writer, "", channels[j]);

  for (guint i = 0; i < count_samples (self, rate_hz); i++)
    {
      SgMachineState state;

      sg_simulation_get_state (self, i / rate_hz, &state);
      sg_trace_writer_begin_row (writer, i / rate_hz);
      for (guint j = 0; j < G_N_ELEMENTS (channels); j++)
        sg_trace_writer_add_value (writer, sg_machine_state_get (&state, channels[j]), channels[j]);
    }

  return sg_trace_writer_save (writer, path, error);
}
