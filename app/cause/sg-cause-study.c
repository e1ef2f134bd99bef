/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-text.h"
#include "cause/sg-cause-private.h"
#include "history/sg-history-results.h"
#include "history/sg-history-timeline.h"
#include "quality/sg-verdict.h"
#include "toolpath/sg-toolpath.h"

#define NEAREST_GOOD_PARTS 15
#define MAX_GOOD_RUNS      3

/* The demo's machines run our own samples. */
static void
open_sample (SgCause *cause)
{
  static const char *const samples[] = { SG_SAMPLE_SHAFT, SG_SAMPLE_PLATE };

  for (gsize i = 0; i < G_N_ELEMENTS (samples) && cause->plan == NULL; i++)
    {
      g_autoptr (SgPlan) plan = sg_toolpath_open (samples[i], NULL, NULL, NULL);

      if (plan != NULL && sg_name_contains (plan->name, cause->run->program))
        {
          cause->program_path = g_strdup (samples[i]);
          cause->plan = g_steal_pointer (&plan);
        }
    }
}

/* A file that cannot be read, as on another computer of the plant, costs only the step. */
static gboolean
open_program (SgInquiry *self, GError **error)
{
  SgCause *cause = self->cause;
  g_autoptr (GError) problem = NULL;

  if (!sg_history_get_program_file (self->history, sg_cause_get_program (cause),
                                    &cause->program_path, error))
    return FALSE;

  if (cause->program_path != NULL)
    cause->plan = sg_toolpath_open (cause->program_path, NULL, NULL, &problem);
  else if (((const SgRecordedItem *) self->items->pdata[0])->is_demo)
    open_sample (cause);

  cause->program_problem = problem != NULL ? g_strdup (problem->message) : NULL;
  return TRUE;
}

static char *
dup_tool_name (const SgWorkingstep *step)
{
  return step != NULL && step->tool != NULL ? g_strdup_printf ("%d", step->tool->number) : NULL;
}

static void
tie_step_by_hand (SgCause *cause)
{
  cause->match.tie = SG_STEP_TIE_HAND;
  cause->tool = g_strdup (cause->link->tool);

  for (guint i = 0; cause->plan != NULL && i < cause->plan->steps->len; i++)
    {
      const SgWorkingstep *step = cause->plan->steps->pdata[i];
      g_autofree char *tool = dup_tool_name (step);

      if (g_strcmp0 (step->name, cause->link->step) == 0 && sg_tool_names_equal (tool, cause->tool))
        cause->match.step = step;
    }
}

static gboolean
find_step (SgInquiry *self, GError **error)
{
  SgCause *cause = self->cause;
  const SgResult *result = cause->result;

  if (cause->link->tool != NULL)
    tie_step_by_hand (cause);
  if (cause->link->tool != NULL || cause->plan == NULL)
    return TRUE;

  SgHistoryFilter filter = { .from = result->time - G_TIME_SPAN_DAY,
                             .to = result->time + G_TIME_SPAN_DAY,
                             .instance = result->instance,
                             .feature = sg_text_or_empty (result->feature) };
  g_autoptr (GPtrArray) features = sg_history_list_features (self->history, &filter, error);

  if (features == NULL)
    return FALSE;

  cause->match =
      sg_step_match_find (cause->plan, result, features->len > 0 ? features->pdata[0] : NULL);
  cause->tool = dup_tool_name (cause->match.step);
  return TRUE;
}

/* One result for each run of the same program: the one in question, or else the first. */
static void
list_parts (SgInquiry *self)
{
  SgCause *cause = self->cause;
  g_autofree SgResult **by_run = g_new0 (SgResult *, cause->runs->len);

  for (guint i = 0; i < self->series->len; i++)
    {
      SgResult *result = self->series->pdata[i];
      SgRunTie tie;
      int index = sg_run_finder_find (&self->finder, result, &tie);

      if (index >= 0 && sg_result_has_valid_value (result)
          && (by_run[index] == NULL || result == cause->result))
        by_run[index] = result;
    }

  self->run_indexes = g_array_new (FALSE, FALSE, sizeof (guint));
  cause->deviations = g_new (double, self->series->len);
  for (guint i = 0; i < cause->runs->len; i++)
    if (by_run[i] != NULL
        && g_strcmp0 (((const SgMachiningRun *) cause->runs->pdata[i])->program,
                      cause->run->program)
               == 0)
      {
        cause->deviations[cause->parts->len] =
            by_run[i]->actual - (isnan (by_run[i]->nominal) ? 0 : by_run[i]->nominal);
        g_ptr_array_add (cause->parts, sg_result_ref (by_run[i]));
        g_array_append_val (self->run_indexes, i);
      }
}

/* A part that passed, with its run. */
typedef struct
{
  SgMachiningRun *run;
  gint64 distance;
  double tolerance_used;
} GoodPart;

static int
compare_distances (gconstpointer a, gconstpointer b)
{
  const GoodPart *first = a;
  const GoodPart *second = b;

  return (first->distance > second->distance) - (first->distance < second->distance);
}

static int
compare_tolerance_used (gconstpointer a, gconstpointer b)
{
  const GoodPart *first = a;
  const GoodPart *second = b;

  return (first->tolerance_used > second->tolerance_used)
         - (first->tolerance_used < second->tolerance_used);
}

/* The best of the nearest: the very nearest have often only just passed, for the same reason. */
static void
pick_good_runs (SgInquiry *self)
{
  SgCause *cause = self->cause;
  g_autoptr (GArray) good = g_array_new (FALSE, FALSE, sizeof (GoodPart));

  for (guint i = 0; i < cause->parts->len; i++)
    {
      const SgResult *result = cause->parts->pdata[i];
      SgMachiningRun *run = cause->runs->pdata[g_array_index (self->run_indexes, guint, i)];
      GoodPart part = { run, ABS (run->start - cause->run->start),
                        sg_result_get_tolerance_used (result) };

      if (result->verdict == SG_VERDICT_PASS && run != cause->run && run->completed)
        g_array_append_val (good, part);
    }

  g_array_sort (good, compare_distances);
  g_array_set_size (good, MIN (good->len, NEAREST_GOOD_PARTS));
  g_array_sort (good, compare_tolerance_used);

  for (guint i = 0; i < MIN (good->len, MAX_GOOD_RUNS); i++)
    g_ptr_array_add (cause->good_runs, g_array_index (good, GoodPart, i).run);
}

static gboolean
read_override (SgInquiry *self, const char *type, SgOverride *override, GError **error)
{
  const SgCause *cause = self->cause;
  SgCutTime span =
      cause->cut.end != 0 ? cause->cut : (SgCutTime){ cause->run->start, cause->run->end };

  for (guint i = 0; i < self->items->len; i++)
    {
      const SgRecordedItem *item = self->items->pdata[i];

      if (g_strcmp0 (item->type, type) != 0 || g_strcmp0 (item->sub_type, "RAPID") == 0
          || g_strcmp0 (item->sub_type, "JOG") == 0)
        continue;

      g_autoptr (SgTrace) trace =
          sg_history_read_trace (self->history, item, 0, span.start, span.end - 1, error);

      if (trace != NULL
          && !sg_trace_get_range (trace, -INFINITY, INFINITY, &override->low, &override->high))
        *override = (SgOverride){ NAN, NAN };
      return trace != NULL;
    }

  return TRUE;
}

static gboolean
read_circumstances (SgInquiry *self, GError **error)
{
  SgCause *cause = self->cause;
  SgHistoryFilter during = { .from = cause->run->start + 1,
                             .to = cause->run->end,
                             .device = cause->machine };
  g_autofree double *ages = sg_tool_log_count_parts (self->tool_log, cause->runs, cause->tool);
  guint index = 0;

  g_ptr_array_find (cause->runs, cause->run, &index);
  cause->tool_age = ages[index];
  cause->tool_asset = g_strdup (sg_tool_log_get_asset (self->tool_log, cause->cut));

  return read_override (self, "PATH_FEEDRATE_OVERRIDE", &cause->feed_override, error)
         && read_override (self, "ROTARY_VELOCITY_OVERRIDE", &cause->spindle_override, error)
         && sg_inquiry_replace_array (&cause->conditions,
                                      sg_history_list_conditions (self->history, &during, error));
}

/* The items of the gauge, and of sensors: devices on the machine's agent that run no programs. */
static GPtrArray *
pick_surroundings (const SgInquiry *self)
{
  const SgCause *cause = self->cause;
  const char *agent = ((const SgRecordedItem *) self->items->pdata[0])->agent;
  GPtrArray *items = g_ptr_array_new ();

  for (guint i = 0; i < self->all_items->len; i++)
    {
      SgRecordedItem *item = self->all_items->pdata[i];

      if ((g_str_equal (item->agent, agent) || g_strcmp0 (item->device, cause->result->device) == 0)
          && !g_ptr_array_find_with_equal_func (cause->machines, item->device, g_str_equal, NULL))
        g_ptr_array_add (items, item);
    }

  return items;
}

gboolean
sg_inquiry_study_run (SgInquiry *self, SgProgress *progress, GError **error)
{
  SgCause *cause = self->cause;
  SgHistoryFilter span = sg_inquiry_get_run_filter (self, cause->machine);

  self->tool_log = sg_tool_log_read (self->history, self->items, span.from, span.to, error);
  if (self->tool_log == NULL || !open_program (self, error) || !find_step (self, error))
    return FALSE;

  sg_inquiry_replace_array (&cause->tools, sg_tool_log_list_tools (self->tool_log, cause->run));
  list_parts (self);
  pick_good_runs (self);

  g_autoptr (GPtrArray) surroundings = pick_surroundings (self);
  SgFactorSource source = {
    .history = self->history,
    .items = self->items,
    .surroundings = surroundings,
    .tool_log = self->tool_log,
    .runs = cause->runs,
    .run_indexes = (const guint *) self->run_indexes->data,
    .n_parts = cause->parts->len,
    .tool = cause->tool,
    .step = cause->match.step,
    .tools = cause->tools,
  };

  if (!sg_factor_source_find_cut (&source, cause->run, &cause->cut, error)
      || !read_circumstances (self, error))
    return FALSE;

  /* A machine that does not report that tool is studied as if the tool were unknown. */
  if (cause->cut.end == 0)
    {
      source.tool = NULL;
      source.step = NULL;
    }

  if (!sg_inquiry_replace_array (&cause->factors, sg_factors_collect (&source, progress, error)))
    return FALSE;

  sg_factors_rank (cause->factors, cause->deviations, cause->parts->len);
  return TRUE;
}
