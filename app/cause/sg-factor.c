/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-factor.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-time.h"
#include "base/sg-units.h"

/* Samples are read for this much time at once, which bounds the memory. */
#define WINDOW (2 * G_TIME_SPAN_HOUR)

#define JOULES_PER_KILOJOULE 1000

/* Sums of floating-point numbers must not make a constant signal seem to vary. */
#define SIGNIFICANT_BITS 30

typedef enum
{
  SCOPE_CUT, /* it differs from tool to tool */
  SCOPE_MACHINE,
  SCOPE_SURROUNDINGS, /* also taken from other devices */
} Scope;

/* The types of data item that can bear on a size. Positions and counters say nothing about one
 * part. */
static const struct
{
  const char *type;
  Scope scope;
  const char *unit;
  const char *label;
} item_types[] = {
  { "WATTAGE", SCOPE_CUT, "kJ", N_ ("Energy") },
  { "LOAD", SCOPE_CUT, "%", N_ ("Load") },
  { "TORQUE", SCOPE_CUT, "N·m", N_ ("Torque") },
  { "AMPERAGE", SCOPE_CUT, "A", N_ ("Current") },
  { "AMPERAGE_AC", SCOPE_CUT, "A", N_ ("Current") },
  { "AMPERAGE_DC", SCOPE_CUT, "A", N_ ("Current") },
  { "PATH_FEEDRATE_OVERRIDE", SCOPE_MACHINE, "%", N_ ("Feed override") },
  { "ROTARY_VELOCITY_OVERRIDE", SCOPE_MACHINE, "%", N_ ("Spindle override") },
  { "PRESSURE", SCOPE_MACHINE, "Pa", N_ ("Pressure") },
  { "FLOW", SCOPE_MACHINE, "l/s", N_ ("Flow") },
  { "CONCENTRATION", SCOPE_MACHINE, "%", N_ ("Concentration") },
  { "TEMPERATURE", SCOPE_SURROUNDINGS, "°C", N_ ("Temperature") },
  { "HUMIDITY_RELATIVE", SCOPE_SURROUNDINGS, "%", N_ ("Humidity") },
};

/* A tool, or for NULL the whole run, with its stretch in each part. */
typedef struct
{
  const char *tool;
  SgCutTime *cuts;
} Stretch;

static void
stretch_clear (gpointer data)
{
  g_free (((Stretch *) data)->cuts);
}

static void
free_factor (gpointer data)
{
  SgFactor *factor = data;

  g_free (factor->label);
  g_free (factor->item);
  g_free (factor->tool);
  g_free (factor->values);
  g_free (factor);
}

/* Takes @label. */
static SgFactor *
add_factor (const SgFactorSource *source,
            GPtrArray *factors,
            SgFactorKind kind,
            char *label,
            const char *unit,
            const char *tool)
{
  SgFactor *factor = g_new (SgFactor, 1);

  *factor = (SgFactor){ .kind = kind,
                        .label = label,
                        .unit = unit,
                        .tool = g_strdup (tool),
                        .values = g_new (double, source->n_parts) };
  g_ptr_array_add (factors, factor);
  return factor;
}

static const SgMachiningRun *
get_run (const SgFactorSource *source, guint part)
{
  return source->runs->pdata[source->run_indexes[part]];
}

/* Line numbers are read only when there is a step to find by them. *@lines stays NULL otherwise. */
static gboolean
read_lines (const SgFactorSource *source,
            gint64 from,
            gint64 to,
            SgSampleList **lines,
            GError **error)
{
  const SgRecordedItem *item = sg_recorded_items_find_type (source->items, "LINE_NUMBER");

  if (item == NULL)
    item = sg_recorded_items_find_type (source->items, "LINE");
  if (item == NULL || source->step == NULL)
    return TRUE;

  *lines = sg_history_read_samples (source->history, item, from, to, error);
  return *lines != NULL;
}

gboolean
sg_factor_source_find_cut (const SgFactorSource *self,
                           const SgMachiningRun *run,
                           SgCutTime *cut,
                           GError **error)
{
  g_autoptr (SgSampleList) lines = NULL;

  if (!read_lines (self, run->start, run->end, &lines, error))
    return FALSE;

  *cut = sg_tool_log_find_cut (self->tool_log, run, self->tool, self->step, lines);
  return TRUE;
}

/* The part after the last that is read together with @first. */
static guint
find_window_end (const SgFactorSource *source, guint first)
{
  guint end = first + 1;

  while (end < source->n_parts
         && get_run (source, end)->end - get_run (source, first)->start <= WINDOW)
    end++;

  return end;
}

static gboolean
add_stretch (const SgFactorSource *source, const char *tool, GArray *stretches, GError **error)
{
  Stretch stretch = { tool, g_new (SgCutTime, source->n_parts) };

  g_array_append_val (stretches, stretch);
  for (guint part = 0; part < source->n_parts;)
    {
      guint end = find_window_end (source, part);
      g_autoptr (SgSampleList) lines = NULL;

      if (!read_lines (source, get_run (source, part)->start, get_run (source, end - 1)->end,
                       &lines, error))
        return FALSE;

      for (; part < end; part++)
        {
          const SgMachiningRun *run = get_run (source, part);

          stretch.cuts[part] =
              tool != NULL ? sg_tool_log_find_cut (source->tool_log, run, tool, source->step, lines)
                           : (SgCutTime){ run->start, run->end };
        }
    }

  return TRUE;
}

/* The first is the one for signals that do not differ from tool to tool. */
static GArray *
find_stretches (const SgFactorSource *source, GError **error)
{
  g_autoptr (GArray) stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));

  g_array_set_clear_func (stretches, stretch_clear);
  if (!add_stretch (source, source->tool, stretches, error))
    return NULL;

  for (guint i = 0; source->tool == NULL && i < source->tools->len; i++)
    if (!add_stretch (source, source->tools->pdata[i], stretches, error))
      return NULL;

  return g_steal_pointer (&stretches);
}

static double
get_seconds (SgCutTime cut)
{
  return cut.end > cut.start ? sg_time_to_seconds (cut.end - cut.start) : NAN;
}

/* A value holds until the next, as agents send only changes. NAN if any of the cut is in a gap. */
static double
average (SgTrace *trace, SgCutTime cut)
{
  double start = sg_time_to_seconds (cut.start);
  double end = sg_time_to_seconds (cut.end);
  double value = sg_trace_get_value_at (trace, start);
  double time = start;
  double sum = 0;
  int exponent;

  for (guint i = sg_trace_count_until (trace, start); sg_trace_get (trace, i).time < end; i++)
    {
      SgSample sample = sg_trace_get (trace, i);

      sum += value * (sample.time - time);
      time = sample.time;
      value = sample.value;
    }

  double mantissa = frexp ((sum + value * (end - time)) / (end - start), &exponent);

  return ldexp (round (ldexp (mantissa, SIGNIFICANT_BITS)), exponent - SIGNIFICANT_BITS);
}

static char *
label_item (const SgFactorSource *source,
            const SgRecordedItem *item,
            const char *quantity,
            const char *tool)
{
  const char *name = item->name != NULL ? item->name : item->id;

  if (tool != NULL)
    /* Translators: a quantity, a tool's number and a data item, as in "Energy with tool 3
     * (Spindle)". */
    return g_strdup_printf (_ ("%s with tool %s (%s)"), quantity, tool, name);
  if (!g_str_equal (item->device, get_run (source, 0)->device))
    return g_strdup_printf ("%s (%s, %s)", quantity, item->device, name);

  return g_strdup_printf ("%s (%s)", quantity, name);
}

/* Fills the last @n_stretches of @factors. */
static gboolean
measure_item (const SgFactorSource *source,
              const SgRecordedItem *item,
              const GArray *stretches,
              guint n_stretches,
              GPtrArray *factors,
              GError **error)
{
  for (guint first = 0, end = 0; first < source->n_parts; first = end)
    {
      end = find_window_end (source, first);

      g_autoptr (SgTrace) trace =
          sg_history_read_trace (source->history, item, 0, get_run (source, first)->start,
                                 get_run (source, end - 1)->end, error);
      if (trace == NULL)
        return FALSE;

      for (guint i = 0; i < n_stretches; i++)
        for (guint part = first; part < end; part++)
          {
            SgFactor *factor = factors->pdata[factors->len - n_stretches + i];
            SgCutTime cut = g_array_index (stretches, Stretch, i).cuts[part];

            factor->values[part] =
                average (trace, cut)
                * (factor->kind == SG_FACTOR_ENERGY ? get_seconds (cut) / JOULES_PER_KILOJOULE : 1);
          }
    }

  return TRUE;
}

static gboolean
add_item_factors (const SgFactorSource *source,
                  const SgRecordedItem *item,
                  Scope least_scope,
                  const GArray *stretches,
                  GPtrArray *factors,
                  GError **error)
{
  for (gsize i = 0; i < G_N_ELEMENTS (item_types); i++)
    {
      if (g_strcmp0 (item->type, item_types[i].type) != 0 || item_types[i].scope < least_scope
          || item->category == SG_CATEGORY_CONDITION)
        continue;

      guint n_stretches = item_types[i].scope == SCOPE_CUT ? stretches->len : 1;
      SgFactorKind kind = g_str_equal (item->type, "WATTAGE") ? SG_FACTOR_ENERGY : SG_FACTOR_MEAN;

      for (guint j = 0; j < n_stretches; j++)
        {
          const char *tool =
              item_types[i].scope == SCOPE_CUT ? g_array_index (stretches, Stretch, j).tool : NULL;

          add_factor (source, factors, kind,
                      label_item (source, item, _ (item_types[i].label), tool), item_types[i].unit,
                      tool)
              ->item = g_strdup (item->id);
        }

      return measure_item (source, item, stretches, n_stretches, factors, error);
    }

  return TRUE;
}

static void
add_tool_factors (const SgFactorSource *source, const Stretch *stretch, GPtrArray *factors)
{
  const char *tool = stretch->tool;
  SgFactor *duration =
      add_factor (source, factors, SG_FACTOR_DURATION,
                  tool != NULL ? g_strdup_printf (_ ("Time in the cut with tool %s"), tool)
                               : g_strdup (_ ("Length of the run")),
                  "s", tool);

  for (guint part = 0; part < source->n_parts; part++)
    duration->values[part] = get_seconds (stretch->cuts[part]);

  if (tool == NULL)
    return;

  SgFactor *age =
      add_factor (source, factors, SG_FACTOR_TOOL_AGE,
                  g_strdup_printf (_ ("Parts since tool %s was changed"), tool), NULL, tool);
  g_autofree double *counts = sg_tool_log_count_parts (source->tool_log, source->runs, tool);

  for (guint part = 0; part < source->n_parts; part++)
    age->values[part] = counts[source->run_indexes[part]];
}

static void
add_standstill (const SgFactorSource *source, GPtrArray *factors)
{
  SgFactor *factor = add_factor (source, factors, SG_FACTOR_STANDSTILL,
                                 g_strdup (_ ("Standstill before the run")), "min", NULL);

  for (guint part = 0; part < source->n_parts; part++)
    {
      guint index = source->run_indexes[part];
      const SgMachiningRun *before = index > 0 ? source->runs->pdata[index - 1] : NULL;

      factor->values[part] = before != NULL
                                 ? sg_time_to_seconds (get_run (source, part)->start - before->end)
                                       / SG_SECONDS_PER_MINUTE
                                 : NAN;
    }
}

GPtrArray *
sg_factors_collect (const SgFactorSource *source, SgProgress *progress, GError **error)
{
  g_autoptr (GPtrArray) factors = g_ptr_array_new_with_free_func (free_factor);

  if (source->n_parts == 0)
    return g_steal_pointer (&factors);

  g_autoptr (GArray) stretches = find_stretches (source, error);
  if (stretches == NULL)
    return NULL;

  for (guint i = 0; i < source->items->len; i++)
    if (!sg_progress_update (progress, (double) i / source->items->len, error)
        || !add_item_factors (source, source->items->pdata[i], SCOPE_CUT, stretches, factors,
                              error))
      return NULL;

  for (guint i = 0; i < source->surroundings->len; i++)
    if (!add_item_factors (source, source->surroundings->pdata[i], SCOPE_SURROUNDINGS, stretches,
                           factors, error))
      return NULL;

  for (guint i = 0; i < stretches->len; i++)
    add_tool_factors (source, &g_array_index (stretches, Stretch, i), factors);
  add_standstill (source, factors);

  return g_steal_pointer (&factors);
}

static gboolean
varies (const double *values, guint n_values)
{
  double low = NAN;
  double high = NAN;

  for (guint i = 0; i < n_values; i++)
    {
      low = fmin (low, values[i]);
      high = fmax (high, values[i]);
    }

  return low < high;
}

static int
compare_factors (gconstpointer a, gconstpointer b)
{
  return sg_association_compare (&(*(const SgFactor *const *) a)->association,
                                 &(*(const SgFactor *const *) b)->association);
}

void
sg_factors_rank (GPtrArray *factors, const double *deviations, guint n_parts)
{
  for (guint i = factors->len; i-- > 0;)
    if (!varies (((const SgFactor *) factors->pdata[i])->values, n_parts))
      g_ptr_array_remove_index (factors, i);

  g_autofree SgAssociation **associations = g_new (SgAssociation *, factors->len);

  for (guint i = 0; i < factors->len; i++)
    {
      SgFactor *factor = factors->pdata[i];

      factor->association = sg_association_measure (factor->values, deviations, n_parts);
      associations[i] = &factor->association;
    }

  sg_association_judge (associations, factors->len);
  g_ptr_array_sort (factors, compare_factors);
}

const char *
sg_factor_kind_to_string (SgFactorKind kind)
{
  static const char *const names[] = { "energy", "tool-age", "duration", "standstill", "mean" };

  g_return_val_if_fail (kind < G_N_ELEMENTS (names), NULL);

  return names[kind];
}
