/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-progress.h"
#include "base/sg-units.h"
#include "simulation/sg-comparison-private.h"

#define COMPLETE_SHARE       0.99
#define SUSPECT_TIME_RATIO   3.0
#define FEED_UNIT_TOLERANCE  1.3
#define NOTABLE_OVERRIDE_PCT 2.0

static const SgCompareOptions automatic = { 0 };

G_GNUC_PRINTF (2, 3)
static void
add_note (SgComparison *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (self->notes, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

static gboolean
has_channel (const SgComparison *self, SgRunChannel channel)
{
  return sg_run_get_trace (self->run, channel) != NULL;
}

/* Many adapters send the control's mm/min or in/min where MTConnect prescribes mm/s. */
static void
settle_feed_unit (SgComparison *self)
{
  static const double factors[] = { SG_SECONDS_PER_MINUTE, 1 / SG_SECONDS_PER_MINUTE,
                                    SG_MM_PER_INCH, SG_MM_PER_INCH / SG_SECONDS_PER_MINUTE };
  double ratio = sg_alignment_get_feed_ratio (self->alignment, self->simulation->motion, self->run);
  double pace = sg_alignment_get_pace (self->alignment);

  self->feed_factor = 1;
  for (guint i = 0; i < G_N_ELEMENTS (factors); i++)
    {
      /* A feed that is high because the run really was that fast is no matter of units. */
      if (fabs (log (ratio * factors[i])) < log (FEED_UNIT_TOLERANCE) && pace < FEED_UNIT_TOLERANCE)
        {
          self->feed_factor = factors[i];
          add_note (
              self,
              _ ("The logged feed is not in the unit that it should be. It was multiplied by %.4g to give mm/min."),
              factors[i]);
        }
    }
}

static void
note_what_is_lacking (SgComparison *self)
{
  gboolean is_lathe = sg_simulation_get_plan (self->simulation)->machine == SG_MACHINE_LATHE;

  if (self->summary.power_channel == SG_RUN_SPINDLE_POWER)
    add_note (self,
              _ ("The trace has only the spindle’s power, so power and energy are the spindle’s."));
  else if (!has_channel (self, SG_RUN_POWER) && has_channel (self, SG_RUN_SPINDLE_LOAD))
    add_note (
        self,
        _ ("The trace has spindle load in per cent but no power in watts, so power and energy are not compared."));
  else if (!has_channel (self, SG_RUN_POWER))
    add_note (self, _ ("The trace has no power, so power and energy are not compared."));

  if (!self->alignment->has_positions)
    add_note (self, _ ("The trace has no positions, so the path is not compared."));
  else if (!has_channel (self, SG_RUN_X) || !has_channel (self, SG_RUN_Z)
           || (!is_lathe && !has_channel (self, SG_RUN_Y)))
    add_note (self, _ ("The trace lacks an axis, so the path is compared only in the others."));
  if (self->alignment->has_positions && !self->alignment->positions_fit)
    add_note (
        self,
        _ ("The logged positions do not follow the planned path. Check the work offset and the units."));

  if (!self->summary.complete)
    add_note (self, _ ("The trace ends before the program does. It covers %.0f %% of it."),
              floor (100 * self->summary.whole.coverage));
  else if (self->summary.whole.coverage < COMPLETE_SHARE)
    add_note (self, _ ("The trace begins after the program did. It covers %.0f %% of it."),
              floor (100 * self->summary.whole.coverage));
}

static void
note_override (SgComparison *self, SgRunChannel channel)
{
  SgTrace *trace = sg_run_get_trace (self->run, channel);
  double low, high;

  if (trace != NULL
      && sg_trace_get_range (trace, self->alignment->start_s, self->alignment->end_s, &low, &high)
      && fmax (100 - low, high - 100) > NOTABLE_OVERRIDE_PCT)
    add_note (self, _ ("%s lay between %.0f and %.0f %%. The simulation is at 100 %%."),
              sg_run_channel_get_label (channel), low, high);
}

/* Any program has lines of the same numbers, so they alone do not prove that the run is its own. */
static gboolean
has_other_tools (const SgComparison *self)
{
  const SgPlan *plan = sg_simulation_get_plan (self->simulation);
  int balance = 0;

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);
      double logged = sg_run_get_value (self->run, SG_RUN_TOOL,
                                        (self->steps[i].start_s + self->steps[i].end_s) / 2);

      /* A lathe may log T0101 whole. */
      if (step->tool != NULL && step->tool->number > 0 && logged > 0 && self->steps[i].coverage > 0)
        balance +=
            logged == step->tool->number || floor (logged / 100) == step->tool->number ? -1 : 1;
    }

  return plan->format == SG_PROGRAM_GCODE && balance > 0;
}

static void
note_what_was_found (SgComparison *self, const SgCompareOptions *options)
{
  const SgComparisonSummary *summary = &self->summary;
  const SgVector *offset = &summary->work_offset;

  if (summary->x_is_diameter && options->x_mode == SG_X_AUTOMATIC)
    add_note (self, _ ("The logged X fits the program as a diameter."));
  if (sg_vector_length (*offset) > 0 && !options->has_work_offset)
    add_note (
        self,
        _ ("A work offset of X %.3f, Y %.3f, Z %.3f mm was fitted and taken off. A constant error of position cannot be told from it."),
        offset->x, offset->y, offset->z);
  if (summary->whole.hold_s > 0)
    add_note (self, _ ("The machine was held or stood idle for %.1f s, which is left out."),
              summary->whole.hold_s);

  for (SgRunChannel channel = SG_RUN_FEED_OVERRIDE; channel <= SG_RUN_SPINDLE_OVERRIDE; channel++)
    note_override (self, channel);

  if (has_other_tools (self))
    add_note (
        self,
        _ ("The logged tools are not the program’s. Check that this is a run of this program."));
  if (fabs (log (summary->whole.measured_time_s / summary->whole.simulated_time_s))
      > log (SUSPECT_TIME_RATIO))
    add_note (
        self,
        _ ("The measured and simulated times are far apart. Check that this is a run of this program."));
}

static void
summarize (SgComparison *self)
{
  const SgAlignment *alignment = self->alignment;
  guint n_steps = sg_simulation_get_plan (self->simulation)->steps->len;
  double duration_s = sg_simulation_get_duration (self->simulation);
  SgComparisonSummary *summary = &self->summary;

  summary->method = alignment->method;
  summary->time_offset_s = sg_warp_to_run (alignment->warp, 0);
  summary->work_offset = alignment->placement.offset;
  summary->x_is_diameter = alignment->placement.x_is_diameter;
  summary->complete =
      sg_warp_to_program (alignment->warp, alignment->end_s) >= COMPLETE_SHARE * duration_s;
  summary->whole = sg_comparison_measure (self, 0, duration_s);

  self->steps = g_new (SgDifference, n_steps);
  for (guint i = 0; i < n_steps; i++)
    {
      const SgTotals *totals = sg_simulation_get_step_totals (self->simulation, i);

      self->steps[i] =
          sg_comparison_measure (self, totals->start_s, totals->start_s + totals->time_s);
    }
}

SgComparison *
sg_comparison_new (SgSimulation *simulation,
                   SgRun *run,
                   const SgCompareOptions *options,
                   GError **error)
{
  SgAlignment *alignment;
  g_autoptr (SgComparison) self = NULL;

  g_return_val_if_fail (simulation != NULL, NULL);
  g_return_val_if_fail (run != NULL, NULL);

  if (options == NULL)
    options = &automatic;
  if ((alignment = sg_alignment_new (simulation->route, simulation->motion, simulation, run,
                                     options, error))
      == NULL)
    return NULL;

  self = g_atomic_rc_box_new0 (SgComparison);
  self->simulation = sg_simulation_ref (simulation);
  self->run = sg_run_ref (run);
  self->options = *options;
  self->alignment = alignment;
  self->notes = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  self->summary.power_channel =
      !has_channel (self, SG_RUN_POWER) && has_channel (self, SG_RUN_SPINDLE_POWER)
          ? SG_RUN_SPINDLE_POWER
          : SG_RUN_POWER;
  for (const char *const *note = sg_run_get_notes (run); *note != NULL; note++)
    add_note (self, "%s", *note);

  settle_feed_unit (self);
  sg_comparison_make_traces (self);
  if (sg_is_cancelled (error))
    return NULL;

  summarize (self);
  note_what_is_lacking (self);
  note_what_was_found (self, options);

  return g_steal_pointer (&self);
}

guint
sg_comparison_pick_run (const SgSimulation *simulation, GPtrArray *runs)
{
  g_return_val_if_fail (runs != NULL && runs->len > 0, 0);

  return sg_alignment_pick_run (simulation->route, simulation->motion, simulation, runs);
}

SgComparison *
sg_comparison_ref (SgComparison *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
comparison_clear (gpointer data)
{
  SgComparison *self = data;

  sg_alignment_free (self->alignment);
  sg_simulation_unref (self->simulation);
  sg_run_unref (self->run);
  sg_run_unref (self->measured);
  sg_run_unref (self->residuals);
  g_clear_pointer (&self->deviation, sg_trace_unref);
  g_ptr_array_unref (self->notes);
  g_free (self->steps);
}

void
sg_comparison_unref (SgComparison *self)
{
  g_atomic_rc_box_release_full (self, comparison_clear);
}

SgSimulation *
sg_comparison_get_simulation (const SgComparison *self)
{
  return self->simulation;
}

SgRun *
sg_comparison_get_run (const SgComparison *self)
{
  return self->run;
}

const SgComparisonSummary *
sg_comparison_get_summary (const SgComparison *self)
{
  return &self->summary;
}

const SgDifference *
sg_comparison_get_step (const SgComparison *self, guint step)
{
  g_return_val_if_fail (step < sg_simulation_get_plan (self->simulation)->steps->len, NULL);

  return &self->steps[step];
}

const char *const *
sg_comparison_get_notes (const SgComparison *self)
{
  return (const char *const *) self->notes->pdata;
}

double
sg_comparison_to_program_time (const SgComparison *self, double run_time_s)
{
  return sg_warp_to_program (self->alignment->warp, run_time_s);
}

SgRun *
sg_comparison_get_measured (const SgComparison *self)
{
  return self->measured;
}

SgRun *
sg_comparison_get_residuals (const SgComparison *self)
{
  return self->residuals;
}

SgTrace *
sg_comparison_get_deviation (const SgComparison *self)
{
  return self->deviation;
}

static const struct
{
  const char *key;
  const char *label;
} methods[] = {
  [SG_ALIGN_AUTOMATIC] = { "automatic", N_ ("Automatic") },
  [SG_ALIGN_LINE] = { "line", N_ ("By line") },
  [SG_ALIGN_POSITION] = { "position", N_ ("By position") },
  [SG_ALIGN_POWER] = { "power", N_ ("By power") },
  [SG_ALIGN_MANUAL] = { "manual", N_ ("By hand") },
};

const char *
sg_align_method_to_string (SgAlignMethod method)
{
  g_return_val_if_fail (method < G_N_ELEMENTS (methods), NULL);

  return methods[method].key;
}

const char *
sg_align_method_get_label (SgAlignMethod method)
{
  g_return_val_if_fail (method < G_N_ELEMENTS (methods), NULL);

  return _ (methods[method].label);
}
