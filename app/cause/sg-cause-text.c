/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-cause-text.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-time.h"

char *
sg_cause_summarize (const SgCause *self)
{
  const SgFactor *best = self->factors->len > 0 ? self->factors->pdata[0] : NULL;
  SgFinding finding = best != NULL ? best->association.finding : SG_FINDING_UNTESTED;
  guint n = finding != SG_FINDING_UNTESTED ? best->association.n : self->parts->len;

  if (self->run == NULL)
    return sg_cause_explain_run (self);

  if (finding == SG_FINDING_TRACKS)
    return g_strdup_printf (
        ngettext (
            "The deviation goes with “%s” over %u part. That is an association, not proof of a cause.",
            "The deviation goes with “%s” over %u parts. That is an association, not proof of a cause.",
            n),
        best->label, n);
  if (finding == SG_FINDING_DRIFT)
    return g_strdup_printf (
        _ ("The deviation and “%s” drift together, but unrelated things often do. The record cannot tell whether they are linked."),
        best->label);
  if (finding == SG_FINDING_NONE)
    return g_strdup_printf (
        ngettext (
            "Over %u part, no recorded signal goes with the deviation more than chance would.",
            "Over %u parts, no recorded signal goes with the deviation more than chance would.", n),
        n);
  if (n >= SG_ASSOCIATION_MIN_PAIRS)
    return g_strdup (
        _ ("Nothing that was recorded varies enough from part to part to be compared."));

  return g_strdup_printf (
      ngettext ("Only %u part is tied to a run. Comparing signals needs at least %u.",
                "Only %u parts are tied to runs. Comparing signals needs at least %u.", n),
      n, SG_ASSOCIATION_MIN_PAIRS);
}

static char *
explain_missing_run (const SgCause *self)
{
  if (self->machines->len == 0)
    return g_strdup (_ (
        "The history holds no machining. Record the agent of the machine that makes this part."));
  if (self->machine == NULL)
    return g_strdup (
        _ ("The history does not tell which machine made this part. Choose the machine."));
  if (self->runs->len == 0)
    return g_strdup_printf (_ ("No run of %s was recorded around that time."), self->machine);

  return g_strdup_printf (_ ("No recorded run of %s fits this part. Choose its run."),
                          self->machine);
}

char *
sg_cause_explain_run (const SgCause *self)
{
  guint behind = self->link->runs_behind;

  switch (self->run_tie)
    {
    case SG_RUN_TIE_SERIAL:
      return g_strdup (_ ("The machine reported this part’s serial during the run."));
    case SG_RUN_TIE_DURING:
      return g_strdup (_ ("The machine measured the part during this run."));
    case SG_RUN_TIE_HAND:
      return g_strdup (_ ("The run was chosen by hand."));
    case SG_RUN_TIE_ORDER:
      if (behind == 0)
        return g_strdup (_ (
            "Assumed, as no serial matches: the last run that ended before the part was measured."));
      return g_strdup_printf (
          ngettext ("Assumed, as no serial matches: %u more run ends before a part is measured.",
                    "Assumed, as no serial matches: %u more runs end before a part is measured.",
                    behind),
          behind);
    case SG_RUN_TIE_NONE:
    default:
      return explain_missing_run (self);
    }
}

char *
sg_cause_explain_step (const SgCause *self)
{
  if (self->tool != NULL && self->cut.end == 0)
    return g_strdup_printf (
        _ ("The machine did not report tool %s during this run, so every tool is tried."),
        self->tool);
  if (self->match.tie == SG_STEP_TIE_HAND)
    return g_strdup (_ ("The step was chosen by hand."));
  if (self->match.tie == SG_STEP_TIE_NAME && self->match.feature != NULL)
    return g_strdup_printf (_ ("By name: the last step that cuts the feature “%s”."),
                            self->match.feature);
  if (self->match.tie == SG_STEP_TIE_NAME)
    return g_strdup (_ ("By name: the last step that is named after the feature."));
  if (self->match.tie == SG_STEP_TIE_POSITION)
    return g_strdup (_ ("By position: the last step that cuts where the feature is."));
  if (self->plan == NULL)
    return g_strdup (_ ("Without the program’s file the step is unknown, so every tool is tried."));

  return g_strdup (_ ("No step fits the feature’s name or position, so every tool is tried."));
}

char *
sg_cause_describe_tool (const SgCause *self, const char *tool)
{
  gint64 number;

  if (tool == NULL)
    return NULL;

  gboolean can_look_up =
      self->plan != NULL && g_ascii_string_to_signed (tool, 10, 0, G_MAXINT, &number, NULL);
  const SgTool *planned = can_look_up ? sg_plan_find_tool (self->plan, (int) number) : NULL;

  /* Translators: a tool's number and its name. */
  return planned != NULL ? g_strdup_printf (_ ("Tool %s “%s”"), tool, planned->name)
                         : g_strdup_printf (_ ("Tool %s"), tool);
}

char *
sg_cause_describe_tool_state (const SgCause *self)
{
  if (self->tool_asset == NULL || isnan (self->tool_age))
    return g_strdup (self->tool_asset);

  guint n = (guint) self->tool_age;

  /* Translators: starts with the id of a tool or an insert. */
  return g_strdup_printf (ngettext ("%s had cut %u part since it was fitted.",
                                    "%s had cut %u parts since it was fitted.", n),
                          self->tool_asset, n);
}

char *
sg_machining_run_describe (const SgMachiningRun *self)
{
  g_autofree char *start = sg_time_format_local (self->start, "%x %X");
  const char *names[] = { self->device, self->program, self->serial };
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    if (names[i] != NULL)
      g_string_append_printf (text, "%s · ", names[i]);

  return g_string_free (g_string_append (text, start), FALSE);
}

const char *
sg_association_describe (const SgAssociation *self)
{
  switch (self->finding)
    {
    case SG_FINDING_TRACKS:
      return self->correlation > 0 ? _ ("Rises with the deviation")
                                   : _ ("Falls as the deviation rises");
    case SG_FINDING_DRIFT:
      return _ ("Only drifts with the deviation");
    case SG_FINDING_NONE:
      return _ ("No more than chance");
    case SG_FINDING_UNTESTED:
    default:
      return _ ("Too little to tell");
    }
}

char *
sg_override_describe (const SgOverride *self)
{
  if (isnan (self->low))
    return NULL;

  /* Translators: a range of percentages, and a single one. */
  return self->low < self->high ? g_strdup_printf (_ ("%.0f–%.0f %%"), self->low, self->high)
                                : g_strdup_printf (_ ("%.0f %%"), self->low);
}

char *
sg_condition_span_describe (const SgConditionSpan *self)
{
  GString *text = g_string_new (self->level == SG_CONDITION_FAULT ? _ ("Fault") : _ ("Warning"));

  if (self->code != NULL)
    g_string_append_printf (text, " %s", self->code);
  g_string_append_printf (text, ": %s", self->message != NULL ? self->message : self->item);

  return g_string_free (text, FALSE);
}
