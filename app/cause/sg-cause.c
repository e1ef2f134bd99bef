/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-cause.h"

#include <math.h>

#include "history/sg-history-marks.h"
#include "history/sg-history-results.h"
#include "history/sg-history-timeline.h"
#include "quality/sg-verdict.h"
#include "toolpath/sg-toolpath.h"

#define PARTS_BEFORE       150
#define PARTS_AFTER        50
#define NEAREST_GOOD_PARTS 15
#define MAX_GOOD_RUNS      3

/* How long a part may wait for its inspection, and how long a run may go on after it was probed. */
#define LONGEST_WAIT        (14 * G_TIME_SPAN_DAY)
#define LONGEST_REST_OF_RUN G_TIME_SPAN_DAY

/* What is needed on the way, and not afterwards. */
typedef struct
{
  SgHistory *history;
  SgCause *cause;
  GPtrArray *series;    /* SgResult around the one in question, oldest first */
  GPtrArray *all_items; /* of every device */
  GPtrArray *items;     /* borrowed: the machine's */
  SgRunFinder finder;
  SgToolLog *tool_log;
  GArray *run_indexes;
} Inquiry;

static void
clear_inquiry (Inquiry *self)
{
  g_clear_pointer (&self->series, g_ptr_array_unref);
  g_clear_pointer (&self->all_items, g_ptr_array_unref);
  g_clear_pointer (&self->items, g_ptr_array_unref);
  g_clear_pointer (&self->finder.by_hand, g_hash_table_unref);
  g_clear_pointer (&self->tool_log, sg_tool_log_free);
  g_clear_pointer (&self->run_indexes, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Inquiry, clear_inquiry)

void
sg_cause_free (SgCause *self)
{
  GPtrArray *arrays[] = { self->machines,  self->runs,  self->tools,  self->conditions,
                          self->good_runs, self->parts, self->factors };

  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_ptr_array_unref (arrays[i]);

  sg_result_unref (self->result);
  g_clear_pointer (&self->link, sg_step_link_free);
  g_clear_pointer (&self->plan, sg_plan_unref);
  g_free (self->machine);
  g_free (self->program_path);
  g_free (self->program_problem);
  g_free (self->tool);
  g_free (self->tool_asset);
  g_free (self->deviations);
  g_free (self);
}

const char *
sg_cause_get_program (const SgCause *self)
{
  g_return_val_if_fail (self != NULL && self->run != NULL, NULL);

  return self->run->program != NULL ? self->run->program : self->machine;
}

/* Takes @array, which is NULL after a failure. */
static gboolean
replace_array (GPtrArray **member, GPtrArray *array)
{
  if (array == NULL)
    return FALSE;

  g_ptr_array_unref (*member);
  *member = array;
  return TRUE;
}

static void
add_to_series (Inquiry *self, SgResult *other, GHashTable *excluded)
{
  const SgResult *result = self->cause->result;

  if (g_strcmp0 (other->key, result->key) != 0 && g_strcmp0 (other->unit, result->unit) == 0
      && !g_hash_table_contains (excluded, other->key))
    g_ptr_array_add (self->series, sg_result_ref (other));
}

static gboolean
read_series (Inquiry *self, GError **error)
{
  SgResult *result = self->cause->result;
  SgHistoryFilter filter = { 0 };

  sg_history_filter_set_series (&filter, result);
  g_autoptr (GHashTable) excluded =
      sg_history_list_marks (self->history, &filter, SG_MARK_EXCLUSION, error);

  filter.to = result->time + 1;
  g_autoptr (GPtrArray) before =
      excluded != NULL ? sg_history_list_results (self->history, &filter, SG_RESULTS_NEWEST_FIRST,
                                                  PARTS_BEFORE, error)
                       : NULL;

  filter.from = filter.to;
  filter.to = 0;
  g_autoptr (GPtrArray) after =
      before != NULL ? sg_history_list_results (self->history, &filter, SG_RESULTS_OLDEST_FIRST,
                                                PARTS_AFTER, error)
                     : NULL;

  if (after == NULL)
    return FALSE;

  self->series = sg_result_array_new ();
  for (guint i = before->len; i-- > 0;)
    add_to_series (self, before->pdata[i], excluded);
  g_ptr_array_add (self->series, sg_result_ref (result));
  for (guint i = 0; i < after->len; i++)
    add_to_series (self, after->pdata[i], excluded);

  return TRUE;
}

static GPtrArray *
pick_items (const GPtrArray *all_items, const char *device)
{
  GPtrArray *items = g_ptr_array_new ();

  for (guint i = 0; i < all_items->len; i++)
    if (g_strcmp0 (((const SgRecordedItem *) all_items->pdata[i])->device, device) == 0)
      g_ptr_array_add (items, all_items->pdata[i]);

  return items;
}

/* Whatever runs programs. The device that measured counts only if it has tools, and so is no
 * CMM. */
static gboolean
list_machines (Inquiry *self, GError **error)
{
  SgCause *cause = self->cause;

  self->all_items = sg_history_list_items (self->history, NULL, error);
  if (self->all_items == NULL)
    return FALSE;

  g_autoptr (GPtrArray) gauge_items = pick_items (self->all_items, cause->result->device);

  for (guint i = 0; i < self->all_items->len; i++)
    {
      const SgRecordedItem *item = self->all_items->pdata[i];
      gboolean is_gauge = g_strcmp0 (item->device, cause->result->device) == 0
                          && sg_recorded_items_find_tool (gauge_items) == NULL;

      if (g_strcmp0 (item->type, "EXECUTION") == 0 && !is_gauge
          && !g_ptr_array_find_with_equal_func (cause->machines, item->device, g_str_equal, NULL))
        g_ptr_array_add (cause->machines, g_strdup (item->device));
    }

  return TRUE;
}

static SgHistoryFilter
get_run_filter (const Inquiry *self, const char *machine)
{
  const SgResult *first = self->series->pdata[0];
  const SgResult *last = self->series->pdata[self->series->len - 1];

  return (SgHistoryFilter){ .from = first->time - LONGEST_WAIT,
                            .to = last->time + LONGEST_REST_OF_RUN,
                            .device = machine };
}

/* How much speaks for a machine. Each reason outweighs all those after it; 0 is none at all. */
static guint
weigh_machine (const Inquiry *self, GPtrArray *runs)
{
  const SgResult *result = self->cause->result;
  SgRunFinder finder = { .runs = runs };
  int with_serial = sg_run_finder_find_serial (&finder, result);
  SgRunTie tie;
  int index = with_serial >= 0 ? with_serial : sg_run_finder_find (&finder, result, &tie);

  if (index < 0)
    return 0;

  const SgMachiningRun *run = runs->pdata[index];
  const gboolean reasons[] = {
    g_strcmp0 (run->device, result->device) == 0,
    with_serial >= 0,
    sg_name_contains (run->program, result->part) || sg_name_contains (result->part, run->program),
  };
  guint weight = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (reasons); i++)
    weight = 2 * weight + (reasons[i] ? 1 : 0);

  return weight;
}

/* Where two machines fit equally well, neither is chosen: that is for the user to say. */
static gboolean
choose_machine (Inquiry *self, GError **error)
{
  SgCause *cause = self->cause;
  const char *chosen = cause->link->device != NULL ? cause->link->device
                       : cause->machines->len == 1 ? cause->machines->pdata[0]
                                                   : NULL;
  guint n_to_weigh = chosen == NULL ? cause->machines->len : 0;
  guint best = 0;

  for (guint i = 0; i < n_to_weigh; i++)
    {
      SgHistoryFilter filter = { .from = cause->result->time - LONGEST_WAIT,
                                 .to = cause->result->time + LONGEST_REST_OF_RUN,
                                 .device = cause->machines->pdata[i] };
      g_autoptr (GPtrArray) runs = sg_history_list_runs (self->history, &filter, error);

      if (runs == NULL)
        return FALSE;

      guint weight = weigh_machine (self, runs);

      if (weight >= best)
        chosen = weight > best ? filter.device : NULL;
      best = MAX (best, weight);
    }

  cause->machine = g_strdup (chosen);
  return TRUE;
}

static gboolean
find_run (Inquiry *self, GError **error)
{
  SgCause *cause = self->cause;
  SgHistoryFilter filter = get_run_filter (self, cause->machine);

  if (!replace_array (&cause->runs, sg_history_list_runs (self->history, &filter, error)))
    return FALSE;

  self->items = pick_items (self->all_items, cause->machine);
  self->finder.runs = cause->runs;
  self->finder.runs_behind = cause->link->runs_behind;
  self->finder.by_hand = sg_history_list_run_links (self->history, cause->machine, error);
  for (guint i = 0; i < self->series->len && !self->finder.shares_serials; i++)
    self->finder.shares_serials =
        sg_run_finder_find_serial (&self->finder, self->series->pdata[i]) >= 0;

  int index = sg_run_finder_find (&self->finder, cause->result, &cause->run_tie);

  cause->run = index >= 0 ? cause->runs->pdata[index] : NULL;
  return self->finder.by_hand != NULL;
}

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
open_program (Inquiry *self, GError **error)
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
find_step (Inquiry *self, GError **error)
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
                             .feature = result->feature != NULL ? result->feature : "" };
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
list_parts (Inquiry *self)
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
pick_good_runs (Inquiry *self)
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
read_override (Inquiry *self, const char *type, SgOverride *override, GError **error)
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
read_circumstances (Inquiry *self, GError **error)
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
         && replace_array (&cause->conditions,
                           sg_history_list_conditions (self->history, &during, error));
}

/* The items of the gauge, and of sensors: devices on the machine's agent that run no programs. */
static GPtrArray *
pick_surroundings (const Inquiry *self)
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

static gboolean
study_run (Inquiry *self, SgProgress *progress, GError **error)
{
  SgCause *cause = self->cause;
  SgHistoryFilter span = get_run_filter (self, cause->machine);

  self->tool_log = sg_tool_log_read (self->history, self->items, span.from, span.to, error);
  if (self->tool_log == NULL || !open_program (self, error) || !find_step (self, error))
    return FALSE;

  replace_array (&cause->tools, sg_tool_log_list_tools (self->tool_log, cause->run));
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

  if (!replace_array (&cause->factors, sg_factors_collect (&source, progress, error)))
    return FALSE;

  sg_factors_rank (cause->factors, cause->deviations, cause->parts->len);
  return TRUE;
}

static SgCause *
new_cause (SgResult *result)
{
  SgCause *self = g_new0 (SgCause, 1);

  self->result = sg_result_ref (result);
  self->machines = g_ptr_array_new_with_free_func (g_free);
  self->runs = g_ptr_array_new ();
  self->tools = g_ptr_array_new ();
  self->conditions = g_ptr_array_new ();
  self->good_runs = g_ptr_array_new ();
  self->parts = sg_result_array_new ();
  self->factors = g_ptr_array_new ();
  self->tool_age = NAN;
  self->feed_override = self->spindle_override = (SgOverride){ NAN, NAN };

  return self;
}

static gboolean
tie_run (Inquiry *self, GError **error)
{
  SgCause *cause = self->cause;

  cause->link = sg_history_get_step_link (self->history, cause->result, error);

  return cause->link != NULL && read_series (self, error) && list_machines (self, error)
         && choose_machine (self, error) && (cause->machine == NULL || find_run (self, error));
}

SgCause *
sg_cause_investigate (SgHistory *history, SgResult *result, SgProgress *progress, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (history), NULL);
  g_return_val_if_fail (result != NULL, NULL);

  g_autoptr (SgCause) cause = new_cause (result);
  g_auto (Inquiry) inquiry = { .history = history, .cause = cause };

  if (!tie_run (&inquiry, error) || (cause->run != NULL && !study_run (&inquiry, progress, error)))
    return NULL;

  return g_steal_pointer (&cause);
}

SgCause *
sg_cause_find_run (SgHistory *history, SgResult *result, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (history), NULL);
  g_return_val_if_fail (result != NULL, NULL);

  g_autoptr (SgCause) cause = new_cause (result);
  g_auto (Inquiry) inquiry = { .history = history, .cause = cause };

  return tie_run (&inquiry, error) ? g_steal_pointer (&cause) : NULL;
}
