/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-plan.h"

#include <glib/gi18n.h>

#include "base/sg-text.h"
#include "program/sg-operation.h"

#define MAX_WARNINGS      200
#define MAX_IGNORED_CODES 1000

static void
free_step (gpointer data)
{
  SgWorkingstep *step = data;

  g_free (step->name);
  g_free (step->problem);
  sg_path_free (step->path);
  sg_operation_free (step->operation);
  g_free (step);
}

static void
free_assumption (gpointer data)
{
  SgAssumption *assumption = data;

  g_free (assumption->key);
  g_free (assumption->value);
  g_strfreev (assumption->alternatives);
  g_free (assumption->description);
  g_free (assumption);
}

static void
free_warning (gpointer data)
{
  g_free (((SgPlanWarning *) data)->message);
  g_free (data);
}

static void
free_ignored_code (gpointer data)
{
  g_free (((SgIgnoredCode *) data)->code);
  g_free (data);
}

SgPlan *
sg_plan_new (const char *file_name, SgProgramFormat format)
{
  SgPlan *self;

  g_return_val_if_fail (file_name != NULL, NULL);

  self = g_atomic_rc_box_new0 (SgPlan);
  self->name = g_strdup ("");
  self->file_name = g_strdup (file_name);
  self->format = format;
  self->machine = SG_MACHINE_MILL;
  self->steps = g_ptr_array_new_with_free_func (free_step);
  self->tools = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_tool_free);
  self->assumptions = g_ptr_array_new_with_free_func (free_assumption);
  self->warnings = g_ptr_array_new_with_free_func (free_warning);
  self->ignored_codes = g_ptr_array_new_with_free_func (free_ignored_code);
  self->notes = g_ptr_array_new_with_free_func (g_free);
  self->line_starts = g_array_new (FALSE, FALSE, sizeof (gsize));
  return self;
}

SgPlan *
sg_plan_ref (SgPlan *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
plan_clear (gpointer data)
{
  SgPlan *self = data;

  g_free (self->name);
  g_free (self->file_name);
  g_free (self->material);
  g_ptr_array_unref (self->steps);
  g_ptr_array_unref (self->tools);
  g_ptr_array_unref (self->assumptions);
  g_ptr_array_unref (self->warnings);
  g_ptr_array_unref (self->ignored_codes);
  g_ptr_array_unref (self->notes);
  g_bytes_unref (self->source);
  g_array_unref (self->line_starts);
}

void
sg_plan_unref (SgPlan *self)
{
  g_atomic_rc_box_release_full (self, plan_clear);
}

void
sg_plan_set_name (SgPlan *self, const char *name)
{
  sg_text_set (&self->name, sg_text_or_empty (name));
}

SgWorkingstep *
sg_plan_add_step (SgPlan *self, const char *name, guint line)
{
  SgWorkingstep *step = g_new0 (SgWorkingstep, 1);

  step->name = g_strdup (sg_text_or_empty (name));
  step->line = line;
  g_ptr_array_add (self->steps, step);
  return step;
}

SgTool *
sg_plan_add_tool (SgPlan *self, SgTool *tool)
{
  g_ptr_array_add (self->tools, tool);
  return tool;
}

SgTool *
sg_plan_find_tool (const SgPlan *self, int number)
{
  for (guint i = 0; i < self->tools->len; i++)
    {
      SgTool *tool = g_ptr_array_index (self->tools, i);

      if (tool->number == number)
        return tool;
    }

  return NULL;
}

SgAssumption *
sg_plan_find_assumption (const SgPlan *self, const char *key)
{
  for (guint i = 0; i < self->assumptions->len; i++)
    {
      SgAssumption *assumption = g_ptr_array_index (self->assumptions, i);

      if (g_str_equal (assumption->key, key))
        return assumption;
    }

  return NULL;
}

SgAssumption *
sg_plan_add_assumption (SgPlan *self,
                        const char *key,
                        const char *value,
                        const char *const *alternatives,
                        const char *description)
{
  SgAssumption *assumption = sg_plan_find_assumption (self, key);

  if (assumption != NULL)
    return assumption;

  assumption = g_new0 (SgAssumption, 1);
  assumption->key = g_strdup (key);
  assumption->value = g_strdup (value);
  assumption->alternatives =
      alternatives != NULL ? g_strdupv ((GStrv) alternatives) : g_new0 (char *, 1);
  assumption->description = g_strdup (description);
  g_ptr_array_add (self->assumptions, assumption);
  return assumption;
}

static gboolean
has_warning (const SgPlan *self, guint line, const char *message)
{
  for (guint i = 0; i < self->warnings->len; i++)
    {
      const SgPlanWarning *warning = g_ptr_array_index (self->warnings, i);

      if (warning->line == line && g_str_equal (warning->message, message))
        return TRUE;
    }

  return FALSE;
}

void
sg_plan_warn (SgPlan *self, guint line, const char *format, ...)
{
  g_autofree char *message = NULL;
  SgPlanWarning *warning;
  va_list arguments;

  if (self->warnings->len > MAX_WARNINGS)
    return;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  if (has_warning (self, line, message))
    return;

  warning = g_new0 (SgPlanWarning, 1);
  warning->line = line;
  warning->message = self->warnings->len < MAX_WARNINGS
                         ? g_steal_pointer (&message)
                         : g_strdup (_ ("Further warnings are not listed."));
  g_ptr_array_add (self->warnings, warning);
}

void
sg_plan_ignore_code (SgPlan *self, const char *code, guint line)
{
  SgIgnoredCode *ignored;

  for (guint i = 0; i < self->ignored_codes->len; i++)
    {
      ignored = g_ptr_array_index (self->ignored_codes, i);
      if (g_str_equal (ignored->code, code))
        {
          ignored->count++;
          return;
        }
    }

  if (self->ignored_codes->len >= MAX_IGNORED_CODES)
    {
      sg_plan_warn (self, 0, "%s", _ ("Further ignored codes are not listed."));
      return;
    }

  ignored = g_new (SgIgnoredCode, 1);
  *ignored = (SgIgnoredCode){ g_strdup (code), line, 1 };
  g_ptr_array_add (self->ignored_codes, ignored);
}

void
sg_plan_set_source (SgPlan *self, GBytes *text)
{
  gsize length;
  const char *data = g_bytes_get_data (text, &length);

  g_return_if_fail (self->source == NULL);

  self->source = g_bytes_ref (text);
  for (gsize i = 0; i < length; i++)
    {
      g_array_append_val (self->line_starts, i);
      while (i < length && data[i] != '\n' && data[i] != '\r')
        i++;
      if (i + 1 < length && data[i] == '\r' && data[i + 1] == '\n')
        i++;
    }
}

guint
sg_plan_get_n_lines (const SgPlan *self)
{
  return self->line_starts->len;
}

char *
sg_plan_dup_line (const SgPlan *self, guint line)
{
  const char *data;
  gsize length, start, end;

  if (line == 0 || line > self->line_starts->len)
    return NULL;

  data = g_bytes_get_data (self->source, &length);
  start = g_array_index (self->line_starts, gsize, line - 1);
  end = start;
  while (end < length && data[end] != '\n' && data[end] != '\r')
    end++;

  return g_strndup (data + start, end - start);
}

gboolean
sg_plan_is_partial (const SgPlan *self)
{
  for (guint i = 0; i < self->steps->len; i++)
    if (((const SgWorkingstep *) g_ptr_array_index (self->steps, i))->problem != NULL)
      return TRUE;

  return FALSE;
}

SgPathLengths
sg_plan_measure (const SgPlan *self)
{
  SgPathLengths total = { 0 };

  for (guint i = 0; i < self->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (self->steps, i);
      SgPathLengths lengths;

      if (step->path == NULL)
        continue;

      lengths = sg_path_measure (step->path);
      total.feed += lengths.feed;
      total.rapid += lengths.rapid;
      total.link += lengths.link;
    }

  return total;
}

gboolean
sg_plan_get_bounds (const SgPlan *self, SgVector *low, SgVector *high)
{
  *low = sg_vector (INFINITY, INFINITY, INFINITY);
  *high = sg_vector (-INFINITY, -INFINITY, -INFINITY);

  for (guint i = 0; i < self->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (self->steps, i);

      if (step->path != NULL)
        sg_path_extend_bounds (step->path, low, high);
    }

  return low->x <= high->x;
}

void
sg_workingstep_set_problem (SgWorkingstep *self, const char *format, ...)
{
  va_list arguments;

  if (self->problem != NULL)
    return;

  va_start (arguments, format);
  self->problem = g_strdup_vprintf (format, arguments);
  va_end (arguments);
}
