/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-post.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "program/gcode/sg-gcode-post-private.h"
#include "program/gcode/sg-gcode-text.h"

/* The plan and its text are in memory together. */
#define MAX_MOVES 5000000

static const SgPostDialect dialects[] = {
  [SG_CONTROL_FANUC] = { "fanuc", 3, "G21 G17 G40 G49 G80 G90 G54\n", "G21 G18 G40 G80 G54\n",
                         "G91 G28 Z0.\nG90\n", "G28 U0.\nG28 W0.\n", "M30\n%\n" },
  [SG_CONTROL_LINUXCNC] = { "linuxcnc", 4, "G21 G17 G40 G49 G80 G90 G91.1 G54\nG64 P0.01\n",
                            "G21 G18 G7 G40 G80 G90 G91.1 G54\nG64 P0.01\n", NULL, NULL, "M2\n" },
  [SG_CONTROL_SIEMENS] = { "siemens", 3, "G710 G17 G40 G90 G54\n", "G710 G18 G40 G90 G54\nDIAMON\n",
                           NULL, NULL, "M30\n" },
};

gboolean
sg_control_from_string (const char *text, SgControl *control)
{
  for (guint i = 0; i < G_N_ELEMENTS (dialects); i++)
    if (g_ascii_strcasecmp (text, dialects[i].name) == 0)
      {
        *control = i;
        return TRUE;
      }

  return FALSE;
}

void
sg_post_warn (SgPost *self, const char *message)
{
  if (self->warnings != NULL
      && !g_ptr_array_find_with_equal_func (self->warnings, message, g_str_equal, NULL))
    g_ptr_array_add (self->warnings, g_strdup (message));
}

static void
put_comment (SgPost *self, const char *label, const char *text)
{
  sg_gcode_append_comment (self->out, label, text, self->control == SG_CONTROL_SIEMENS, "\n");
}

int
sg_post_get_tool_number (const SgPost *self)
{
  return self->tool != NULL ? MAX (self->tool->number, 1) : 1;
}

static void
put_retreat (SgPost *self)
{
  const char *retreat = self->is_lathe ? self->dialect->lathe_retreat : self->dialect->mill_retreat;

  if (self->technology.cutter_side != SG_CUTTER_ON_PATH)
    g_string_append (self->out, "G40\n");
  self->technology.cutter_side = SG_CUTTER_ON_PATH;
  sg_post_put_technology (self, (SgTechnology){ 0 });

  if (retreat != NULL)
    g_string_append (self->out, retreat);
  self->position = sg_vector (NAN, NAN, NAN);
}

static void
put_tool_change (SgPost *self, const SgTool *tool)
{
  int number;

  put_retreat (self);
  self->tool = tool;
  number = sg_post_get_tool_number (self);

  if (self->control == SG_CONTROL_SIEMENS)
    g_string_append_printf (self->out, self->is_lathe ? "T%d D1\n" : "T%d M6\nD1\n", number);
  else if (self->control == SG_CONTROL_LINUXCNC)
    g_string_append_printf (self->out, "T%d M6\nG43\n", number);
  else if (self->is_lathe)
    g_string_append_printf (self->out, "T%02d%02d\n", number, number);
  else
    g_string_append_printf (self->out, "T%d M6\n", number);

  self->needs_length_offset = self->control == SG_CONTROL_FANUC && !self->is_lathe;
  if (self->control == SG_CONTROL_SIEMENS && self->is_lathe)
    sg_post_warn (
        self,
        _ ("The turret indexes where the plan leaves the tool. Check that it clears the part there."));
}

static void
put_tool_comment (SgPost *self, const SgTool *tool)
{
  g_autofree char *label = g_strdup_printf ("T%d", MAX (tool->number, 1));
  g_autoptr (GString) text = g_string_new (sg_tool_kind_to_string (tool->kind));
  char buffer[SG_NUMBER_SIZE];

  if (!isnan (tool->diameter))
    g_string_append_printf (text, " D=%s", sg_number_format_trimmed (buffer, tool->diameter, 3));
  if (!isnan (tool->width))
    g_string_append_printf (text, " W=%s", sg_number_format_trimmed (buffer, tool->width, 3));
  if (tool->corner_radius > 0)
    g_string_append_printf (text, " CR=%s",
                            sg_number_format_trimmed (buffer, tool->corner_radius, 3));
  g_string_append_printf (text, "%s, %s", tool->is_internal ? " internal" : "", tool->name);

  put_comment (self, label, text->str);
}

static void
put_header (SgPost *self)
{
  const SgPlan *plan = self->plan;

  if (self->control == SG_CONTROL_FANUC)
    g_string_append (self->out, "%\nO0001\n");
  put_comment (self, "PROGRAM", plan->name);

  /* A record of compensation is among these, and must stay with the paths that it changed. */
  for (guint i = 0; i < plan->notes->len; i++)
    put_comment (self, "NOTE", plan->notes->pdata[i]);
  for (guint i = 0; i < plan->assumptions->len; i++)
    {
      const SgAssumption *assumption = plan->assumptions->pdata[i];
      g_autofree char *text = g_strdup_printf ("%s = %s", assumption->key, assumption->value);

      put_comment (self, "ASSUMED", text);
    }
  for (guint i = 0; i < plan->tools->len; i++)
    put_tool_comment (self, plan->tools->pdata[i]);

  g_string_append (self->out,
                   self->is_lathe ? self->dialect->lathe_modes : self->dialect->mill_modes);
}

static gboolean
put_step (SgPost *self, const SgWorkingstep *step, gboolean allows_partial, GError **error)
{
  if (step->problem != NULL && !allows_partial)
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, self->plan->file_name, step->line,
                            _ ("“%s” cannot be written. %s"), step->name, step->problem);

  put_comment (self, "STEP", step->name);
  if (step->problem != NULL)
    {
      g_autofree char *message = g_strdup_printf (
          _ ("“%s” is left out, and the program stops there. %s"), step->name, step->problem);

      sg_post_warn (self, message);
      put_retreat (self);
      put_comment (self, "LEFT OUT", step->problem);
      g_string_append (self->out, "M0\n");
      return TRUE;
    }

  if (step->path == NULL)
    return TRUE;
  if (step->tool != NULL && step->tool != self->tool)
    put_tool_change (self, step->tool);

  return sg_post_put_path (self, step, error);
}

static gboolean
has_usable_step (const SgPlan *plan)
{
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = plan->steps->pdata[i];

      if (step->path != NULL && step->problem == NULL)
        return TRUE;
    }

  return FALSE;
}

static gboolean
check_length (const SgPlan *plan, GError **error)
{
  gsize n_moves = 0;

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = plan->steps->pdata[i];

      n_moves += step->path != NULL ? sg_path_get_n_moves (step->path) : 0;
    }

  return n_moves <= MAX_MOVES
         || sg_set_error_at (error, SG_ERROR_LIMIT, plan->file_name, 0,
                             _ ("The program has more than %d moves, which is too many to write."),
                             MAX_MOVES);
}

char *
sg_gcode_post (const SgPlan *plan,
               SgControl control,
               gboolean allows_partial,
               GPtrArray *warnings,
               GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  SgPost self = { plan,
                  control,
                  .out = out,
                  .warnings = warnings,
                  .position = { NAN, NAN, NAN },
                  .feed_mode = SG_POST_UNSET };

  g_return_val_if_fail (plan != NULL && control < G_N_ELEMENTS (dialects), NULL);

  if (!check_length (plan, error))
    return NULL;

  self.dialect = &dialects[control];
  self.is_lathe = plan->machine == SG_MACHINE_LATHE;
  self.normal = self.is_lathe ? 1 : 2;

  put_header (&self);
  for (guint i = 0; i < plan->steps->len; i++)
    if (!put_step (&self, plan->steps->pdata[i], allows_partial, error))
      return NULL;

  if (!has_usable_step (plan))
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, plan->file_name, 0,
                       _ ("No step has a tool path to write."));
      return NULL;
    }

  put_retreat (&self);
  g_string_append (out, self.dialect->end);
  return g_string_free (g_steal_pointer (&out), FALSE);
}
