/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-cause.h"

#include <math.h>

#include "cause/sg-cause-private.h"
#include "history/sg-history-marks.h"
#include "history/sg-history-results.h"

#define PARTS_BEFORE 150
#define PARTS_AFTER  50

/* How long a part may wait for its inspection, and how long a run may go on after it was probed. */
#define LONGEST_WAIT        (14 * G_TIME_SPAN_DAY)
#define LONGEST_REST_OF_RUN G_TIME_SPAN_DAY

static void
inquiry_clear (SgInquiry *self)
{
  g_clear_pointer (&self->series, g_ptr_array_unref);
  g_clear_pointer (&self->all_items, g_ptr_array_unref);
  g_clear_pointer (&self->items, g_ptr_array_unref);
  g_clear_pointer (&self->finder.by_hand, g_hash_table_unref);
  g_clear_pointer (&self->tool_log, sg_tool_log_free);
  g_clear_pointer (&self->run_indexes, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgInquiry, inquiry_clear)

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

static void
add_to_series (SgInquiry *self, SgResult *other, GHashTable *excluded)
{
  const SgResult *result = self->cause->result;

  if (g_strcmp0 (other->key, result->key) != 0 && g_strcmp0 (other->unit, result->unit) == 0
      && !g_hash_table_contains (excluded, other->key))
    g_ptr_array_add (self->series, sg_result_ref (other));
}

static gboolean
read_series (SgInquiry *self, GError **error)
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
list_machines (SgInquiry *self, GError **error)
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

SgHistoryFilter
sg_inquiry_get_run_filter (const SgInquiry *self, const char *machine)
{
  const SgResult *first = self->series->pdata[0];
  const SgResult *last = self->series->pdata[self->series->len - 1];

  return (SgHistoryFilter){ .from = first->time - LONGEST_WAIT,
                            .to = last->time + LONGEST_REST_OF_RUN,
                            .device = machine };
}

/* How much speaks for a machine. Each reason outweighs all those after it; 0 is none at all. */
static guint
weigh_machine (const SgInquiry *self, GPtrArray *runs)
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
choose_machine (SgInquiry *self, GError **error)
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
find_run (SgInquiry *self, GError **error)
{
  SgCause *cause = self->cause;
  SgHistoryFilter filter = sg_inquiry_get_run_filter (self, cause->machine);

  if (!sg_inquiry_replace_array (&cause->runs,
                                 sg_history_list_runs (self->history, &filter, error)))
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
tie_run (SgInquiry *self, GError **error)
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
  g_auto (SgInquiry) inquiry = { .history = history, .cause = cause };

  if (!tie_run (&inquiry, error)
      || (cause->run != NULL && !sg_inquiry_study_run (&inquiry, progress, error)))
    return NULL;

  return g_steal_pointer (&cause);
}

SgCause *
sg_cause_find_run (SgHistory *history, SgResult *result, GError **error)
{
  g_return_val_if_fail (SG_IS_HISTORY (history), NULL);
  g_return_val_if_fail (result != NULL, NULL);

  g_autoptr (SgCause) cause = new_cause (result);
  g_auto (SgInquiry) inquiry = { .history = history, .cause = cause };

  return tie_run (&inquiry, error) ? g_steal_pointer (&cause) : NULL;
}
