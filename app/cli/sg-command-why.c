/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-time-spelling.h"
#include "cause/sg-cause-text.h"
#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-history-options.h"
#include "cli/sg-options.h"
#include "history/sg-history-results.h"

#define NOT_GIVEN (-1)

/* What the user says about the ties. It is stored, and holds from then on. */
typedef struct
{
  char *machine;
  char *run;
  int runs_behind;
  char *program;
  char *tool;
  char *step;
  gboolean forget;
} Corrections;

static void
corrections_clear (Corrections *self)
{
  g_free (self->machine);
  g_free (self->run);
  g_free (self->program);
  g_free (self->tool);
  g_free (self->step);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Corrections, corrections_clear)

static gboolean
changes_link (const Corrections *self)
{
  return self->machine != NULL || self->runs_behind != NOT_GIVEN || self->tool != NULL
         || self->forget;
}

static gboolean
needs_machine (const Corrections *self)
{
  return self->run != NULL || self->program != NULL || self->forget;
}

/* The latest of the worst that match. */
static SgResult *
pick_result (SgHistory *history, SgHistoryFilter filter, GError **error)
{
  guint allowed = filter.verdicts;

  for (int verdict = SG_VERDICT_FAIL; verdict >= SG_VERDICT_NONE; verdict--)
    {
      filter.verdicts = SG_VERDICT_BIT (verdict);
      if (allowed != 0 && (allowed & filter.verdicts) == 0)
        continue;

      g_autoptr (GPtrArray) found =
          sg_history_list_results (history, &filter, SG_RESULTS_NEWEST_FIRST, 1, error);

      if (found == NULL || found->len > 0)
        return found != NULL ? sg_result_ref (found->pdata[0]) : NULL;
    }

  g_set_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_NOT_FOUND,
               _ ("The history %s has no such result."), sg_history_get_name (history));
  return NULL;
}

static gboolean
correct_link (SgHistory *history,
              const SgResult *result,
              const Corrections *corrections,
              GError **error)
{
  g_autoptr (SgStepLink) stored = sg_history_get_step_link (history, result, error);

  if (stored == NULL)
    return FALSE;

  SgStepLink link = corrections->forget ? (SgStepLink){ 0 } : *stored;

  if (corrections->machine != NULL)
    link.device = corrections->machine;
  if (corrections->runs_behind != NOT_GIVEN)
    link.runs_behind = (guint) corrections->runs_behind;
  if (corrections->tool != NULL)
    {
      link.tool = corrections->tool;
      link.step = corrections->step;
    }

  return sg_history_set_step_link (history, result, &link, error);
}

static gboolean
correct_run (SgHistory *history, const SgCause *cause, const char *text, GError **error)
{
  SgTime time;

  if (!sg_time_parse_spelled (text, SG_DATE_ORDER_UNKNOWN, NULL, &time, NULL))
    return sg_options_refuse (error, _ ("--run needs a time during the run, not “%s”."), text);

  for (guint i = cause->runs->len; i-- > 0;)
    {
      const SgMachiningRun *run = cause->runs->pdata[i];

      if (run->start <= time && time <= run->end)
        return sg_history_set_run_link (history, cause->result->instance, run->device, run->start,
                                        error);
    }

  g_set_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_NOT_FOUND,
               _ ("No run was recorded at %s. Is --machine right?"), text);
  return FALSE;
}

static gboolean
correct_program (SgHistory *history, const SgCause *cause, const char *path, GError **error)
{
  g_autofree char *absolute =
      g_uri_peek_scheme (path) != NULL ? g_strdup (path) : g_canonicalize_filename (path, NULL);

  if (cause->run != NULL)
    return sg_history_set_program_file (history, sg_cause_get_program (cause), absolute, error);

  g_set_error_literal (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_NOT_FOUND,
                       _ ("--program needs the part to be tied to a run."));
  return FALSE;
}

static gboolean
correct (SgHistory *history, SgResult *result, const Corrections *corrections, GError **error)
{
  if (changes_link (corrections) && !correct_link (history, result, corrections, error))
    return FALSE;
  if (!needs_machine (corrections))
    return TRUE;

  g_autoptr (SgCause) cause = sg_cause_find_run (history, result, error);

  if (cause == NULL)
    return FALSE;
  if (corrections->forget && cause->machine != NULL
      && !sg_history_set_run_link (history, result->instance, cause->machine, 0, error))
    return FALSE;

  return (corrections->run == NULL || correct_run (history, cause, corrections->run, error))
         && (corrections->program == NULL
             || correct_program (history, cause, corrections->program, error));
}

static void
print_conditions (SgPrinter *printer, const GPtrArray *conditions)
{
  sg_printer_begin_list (printer, "conditions");
  for (guint i = 0; i < conditions->len; i++)
    {
      const SgConditionSpan *span = conditions->pdata[i];

      sg_printer_add_time (printer, "from", span->from);
      sg_printer_add_text (printer, "level", sg_condition_level_to_string (span->level));
      sg_printer_add_text (printer, "code", span->code);
      sg_printer_add_text (printer, "message", span->message);
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
}

static void
print_factors (SgPrinter *printer, const GPtrArray *factors)
{
  sg_printer_begin_list (printer, "signals");
  for (guint i = 0; i < factors->len; i++)
    {
      const SgFactor *factor = factors->pdata[i];

      sg_printer_add_text (printer, "signal", factor->label);
      sg_printer_add_text (printer, "kind", sg_factor_kind_to_string (factor->kind));
      sg_printer_add_text (printer, "item", factor->item);
      sg_printer_add_text (printer, "tool", factor->tool);
      sg_printer_add_count (printer, "n", factor->association.n);
      sg_printer_add_number (printer, "correlation", factor->association.correlation, 2);
      sg_printer_add_number (printer, "p", factor->association.p, 4);
      sg_printer_add_text (printer, "finding", sg_finding_to_string (factor->association.finding));
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
}

static void
print_ties (SgPrinter *printer, const SgCause *cause)
{
  const SgMachiningRun *run = cause->run;

  sg_printer_add_text (printer, "machine", cause->machine);
  sg_printer_add_text (printer, "program", run != NULL ? run->program : NULL);
  sg_printer_add_time (printer, "run_start", run != NULL ? run->start : SG_TIME_NONE);
  sg_printer_add_time (printer, "run_end", run != NULL ? run->end : SG_TIME_NONE);
  sg_printer_add_text (printer, "run_tie", sg_run_tie_to_string (cause->run_tie));
  sg_printer_add_text (printer, "step", cause->match.step != NULL ? cause->match.step->name : NULL);
  sg_printer_add_time (printer, "step_start",
                       cause->cut.end != 0 ? cause->cut.start : SG_TIME_NONE);
  sg_printer_add_time (printer, "step_end", cause->cut.end != 0 ? cause->cut.end : SG_TIME_NONE);
  sg_printer_add_text (printer, "step_tie", sg_step_tie_to_string (cause->match.tie));
  sg_printer_add_text (printer, "tool", cause->tool);
  sg_printer_add_text (printer, "tool_asset", cause->tool_asset);
  sg_printer_add_number (printer, "tool_age", cause->tool_age, 0);
  sg_printer_add_number (printer, "feed_override_min", cause->feed_override.low, 0);
  sg_printer_add_number (printer, "feed_override_max", cause->feed_override.high, 0);
  sg_printer_add_number (printer, "spindle_override_min", cause->spindle_override.low, 0);
  sg_printer_add_number (printer, "spindle_override_max", cause->spindle_override.high, 0);
}

static void
print_cause (const SgCause *cause, SgFormat format)
{
  g_autoptr (SgPrinter) printer = sg_printer_new (format, SG_LAYOUT_RECORD);
  g_autofree char *summary = sg_cause_summarize (cause);
  const SgResult *result = cause->result;

  sg_printer_add_time (printer, "time", result->time);
  sg_printer_add_text (printer, "part", result->part);
  sg_printer_add_text (printer, "serial", result->serial);
  sg_printer_add_text (printer, "feature", result->feature);
  sg_printer_add_text (printer, "characteristic", result->characteristic);
  sg_printer_add_number (printer, "actual", result->actual,
                         sg_result_get_display_decimals (result));
  sg_printer_add_text (printer, "verdict", sg_verdict_to_string (result->verdict));
  print_ties (printer, cause);
  sg_printer_add_text (printer, "summary", summary);
  print_conditions (printer, cause->conditions);
  print_factors (printer, cause->factors);
  sg_printer_end_object (printer);
}

gboolean
sg_command_why (char ***arguments, GError **error)
{
  g_auto (SgHistoryOptions) options = { 0 };
  g_auto (Corrections) said = { .runs_behind = NOT_GIVEN };
  g_autofree char *feature = NULL;
  g_autofree char *characteristic = NULL;
  const GOptionEntry entries[] = {
    { "feature", 0, 0, G_OPTION_ARG_STRING, &feature, N_ ("Only this feature"), N_ ("NAME") },
    { "characteristic", 0, 0, G_OPTION_ARG_STRING, &characteristic, N_ ("Only this characteristic"),
      N_ ("NAME") },
    { "machine", 0, 0, G_OPTION_ARG_STRING, &said.machine,
      N_ ("Store which machine cuts the characteristic"), N_ ("NAME") },
    { "run", 0, 0, G_OPTION_ARG_STRING, &said.run,
      N_ ("Store that the run at this time made the part"), N_ ("TIME") },
    { "runs-behind", 0, 0, G_OPTION_ARG_INT, &said.runs_behind,
      N_ ("Store how many more runs end before a part is measured"), "N" },
    { "program", 0, 0, G_OPTION_ARG_FILENAME, &said.program,
      N_ ("Store the file of the run’s program"), N_ ("FILE") },
    { "tool", 0, 0, G_OPTION_ARG_STRING, &said.tool,
      N_ ("Store which tool cuts the characteristic"), "N" },
    { "step", 0, 0, G_OPTION_ARG_STRING, &said.step,
      N_ ("With --tool, store in which step it does"), N_ ("NAME") },
    { "forget", 0, 0, G_OPTION_ARG_NONE, &said.forget,
      N_ ("Forget what was stored about machine, run and tool"), NULL },
    { NULL },
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      "--db DB",
      _ ("Traces the latest failure that matches the filters to its run, step and tool, and ranks\n"
         "the recorded signals by how they go with the deviation."),
      entries);
  SgHistoryFilter filter;
  SgFormat format;

  sg_history_options_add (&options, context, SG_HISTORY_OPTIONS_RESULTS);
  if (!sg_options_parse (context, arguments, 0, 0, &format, error)
      || !sg_history_options_get_filter (&options, &filter, error))
    return FALSE;
  if (said.runs_behind < NOT_GIVEN)
    return sg_options_refuse (error, _ ("--runs-behind cannot be negative."));
  if (said.step != NULL && said.tool == NULL)
    return sg_options_refuse (error, _ ("--step needs --tool."));

  filter.feature = feature;
  filter.characteristic = characteristic;

  SgHistoryAccess access =
      changes_link (&said) || needs_machine (&said) ? SG_HISTORY_READ_WRITE : SG_HISTORY_READ_ONLY;
  g_autoptr (SgHistory) history = sg_history_options_open (&options, access, error);
  g_autoptr (SgResult) result = history != NULL ? pick_result (history, filter, error) : NULL;
  g_autoptr (SgCause) cause = result != NULL && correct (history, result, &said, error)
                                  ? sg_cause_investigate (history, result, NULL, error)
                                  : NULL;

  if (cause == NULL)
    return FALSE;

  if (cause->program_problem != NULL)
    sg_console_warn ("%s", cause->program_problem);
  print_cause (cause, format);
  return TRUE;
}
