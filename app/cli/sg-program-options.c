/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include "cli/sg-program-options.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-number.h"
#include "cli/sg-console.h"
#include "cli/sg-options.h"
#include "simulation/sg-machine.h"
#include "toolpath/sg-toolpath.h"

#define MAX_SIZE_MM 1e5

void
sg_program_options_clear (SgProgramOptions *self)
{
  g_free (self->machine);
  g_free (self->stock);
  g_free (self->material);
  g_strfreev (self->tools);
  g_strfreev (self->settings);
  g_strfreev (self->assumptions);
}

void
sg_program_options_add (SgProgramOptions *self, GOptionContext *context)
{
  const GOptionEntry entries[] = {
    { "machine", 0, 0, G_OPTION_ARG_FILENAME, &self->machine,
      N_ ("The kind of machine, or a machine profile"), "lathe|mill|FILE" },
    { "stock", 0, 0, G_OPTION_ARG_STRING, &self->stock, N_ ("The raw piece, in mm"),
      "cylinder:D,L|block:X,Y,Z" },
    { "material", 0, 0, G_OPTION_ARG_STRING, &self->material, N_ ("The workpiece’s material"),
      "NAME" },
    { "tool", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->tools, N_ ("The shape and size of tool N"),
      "N:flat|ball:DIAMETER" },
    { "set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->settings,
      N_ ("Override one constant of the machine or material"), "GROUP.KEY=VALUE" },
    { "assume", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->assumptions,
      N_ ("Change one of the plan’s assumptions"), "KEY=VALUE" },
    G_OPTION_ENTRY_NULL,
  };

  g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
}

/* Returns how many of the sizes there are, or 0 if one is not a size. */
static guint
parse_sizes (const char *text, double sizes[3])
{
  g_auto (GStrv) parts = g_strsplit_set (text, ",:", 4);
  guint n_sizes = g_strv_length (parts);

  for (guint i = 0; i < n_sizes; i++)
    if (i >= 3 || !sg_number_parse (parts[i], &sizes[i]) || sizes[i] <= 0 || sizes[i] > MAX_SIZE_MM)
      return 0;

  return n_sizes;
}

static gboolean
parse_stock (const char *text, SgStockShape *stock, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 2);
  double sizes[3];
  guint n_sizes = g_strv_length (parts) == 2 ? parse_sizes (parts[1], sizes) : 0;

  if (n_sizes == 2 && g_ascii_strcasecmp (parts[0], "cylinder") == 0)
    *stock = sg_stock_shape_cylinder (sizes[0], -sizes[1], 0);
  else if (n_sizes == 3 && g_ascii_strcasecmp (parts[0], "block") == 0)
    *stock = sg_stock_shape_block (sg_vector (0, 0, -sizes[2]), sg_vector (sizes[0], sizes[1], 0));
  else
    return sg_options_refuse (
        error, _ ("--stock takes cylinder:D,L or block:X,Y,Z with positive sizes, not “%s”"), text);

  return TRUE;
}

static gboolean
set_tool_sizes (SgTool *tool, const double *sizes, guint n_sizes)
{
  if (tool->kind == SG_TOOL_TURNING)
    {
      tool->corner_radius = sizes[0];
      return n_sizes == 1;
    }

  *(tool->kind == SG_TOOL_GROOVING ? &tool->width : &tool->diameter) = sizes[0];
  if (n_sizes == 1)
    return tool->kind != SG_TOOL_BULL_NOSE;

  tool->corner_radius = sizes[1];
  return n_sizes == 2 && (tool->kind == SG_TOOL_BULL_NOSE || tool->kind == SG_TOOL_GROOVING)
         && sizes[1] <= sizes[0] / 2;
}

static gboolean
parse_tool (const char *text, GPtrArray *tools, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 3);
  double sizes[3];
  guint n_sizes = g_strv_length (parts) == 3 ? parse_sizes (parts[2], sizes) : 0;
  SgToolKind kind;
  gint64 number;

  if (n_sizes > 0 && g_ascii_string_to_signed (parts[0], 10, 0, G_MAXINT, &number, NULL)
      && sg_tool_kind_from_string (parts[1], &kind))
    {
      SgTool *tool = sg_tool_new ((int) number, NULL, kind);

      g_ptr_array_add (tools, tool);
      if (set_tool_sizes (tool, sizes, n_sizes))
        return TRUE;
    }

  return sg_options_refuse (
      error,
      _ ("--tool takes N:flat|ball|drill|tap:DIAMETER, N:bull-nose:DIAMETER,RADIUS, "
         "N:turning:RADIUS or N:grooving:WIDTH, not “%s”"),
      text);
}

static gboolean
parse_assumption (const char *text, SgReadOptions *options, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, "=", 2);

  if (g_strv_length (parts) != 2)
    return sg_options_refuse (error, _ ("--assume takes KEY=VALUE, not “%s”"), text);

  sg_read_options_override (options, parts[0], parts[1]);
  return TRUE;
}

static gboolean
find_machine_kind (const char *machine, SgMachineKind *kind, GError **error)
{
  SgMachine profile;

  if (!sg_machine_load (&profile, machine, error))
    return FALSE;

  *kind = profile.kind;
  return TRUE;
}

SgReadOptions *
sg_program_options_for_reading (const SgProgramOptions *self, GError **error)
{
  g_autoptr (SgReadOptions) options = sg_read_options_new ();

  if (self->stock != NULL && !parse_stock (self->stock, &options->stock, error))
    return NULL;
  for (guint i = 0; self->tools != NULL && self->tools[i] != NULL; i++)
    if (!parse_tool (self->tools[i], options->tools, error))
      return NULL;
  for (guint i = 0; self->assumptions != NULL && self->assumptions[i] != NULL; i++)
    if (!parse_assumption (self->assumptions[i], options, error))
      return NULL;
  if (self->machine != NULL && !find_machine_kind (self->machine, &options->machine, error))
    return NULL;

  options->material = g_strdup (self->material);
  return g_steal_pointer (&options);
}

/* A mistyped value must not pass for the user's choice. */
static gboolean
check_overrides (const SgReadOptions *options, const SgPlan *plan, GError **error)
{
  GHashTableIter iter;
  gpointer key, value;

  g_hash_table_iter_init (&iter, options->overrides);
  while (g_hash_table_iter_next (&iter, &key, &value))
    {
      const SgAssumption *assumption = sg_plan_find_assumption (plan, key);
      g_autofree char *choices = NULL;

      if (assumption == NULL)
        {
          sg_console_warn (_ ("%s: Nothing called “%s” was assumed."), plan->file_name,
                           (char *) key);
          continue;
        }
      if (assumption->is_overridden)
        continue;
      if (assumption->alternatives[0] == NULL)
        return sg_options_refuse (error, _ ("--assume %s cannot be “%s”"), (char *) key,
                                  (char *) value);

      choices = g_strjoinv (", ", assumption->alternatives);
      return sg_options_refuse (error, _ ("--assume %s takes one of %s, not “%s”"), (char *) key,
                                choices, (char *) value);
    }

  return TRUE;
}

static void
warn_at (const SgPlan *plan, guint line, const char *message)
{
  if (line > 0)
    sg_console_warn (_ ("%s, line %u: %s"), plan->file_name, line, message);
  else
    sg_console_warn ("%s: %s", plan->file_name, message);
}

SgPlan *
sg_program_options_open (const SgProgramOptions *self, const char *path, GError **error)
{
  g_autoptr (SgReadOptions) options = sg_program_options_for_reading (self, error);
  g_autoptr (SgPlan) plan = options != NULL ? sg_toolpath_open (path, options, NULL, error) : NULL;

  if (plan == NULL || !check_overrides (options, plan, error))
    return NULL;

  for (guint i = 0; i < plan->warnings->len; i++)
    {
      const SgPlanWarning *warning = g_ptr_array_index (plan->warnings, i);

      warn_at (plan, warning->line, warning->message);
    }
  if (sg_plan_is_partial (plan))
    warn_at (plan, 0, _ ("Some steps cannot be used, so the totals are partial."));

  return g_steal_pointer (&plan);
}

void
sg_program_options_print_caveats (const SgPlan *plan)
{
  for (guint i = 0; i < plan->assumptions->len; i++)
    {
      const SgAssumption *assumption = g_ptr_array_index (plan->assumptions, i);

      if (!assumption->is_overridden)
        sg_console_warn (_ ("%s: Assumed %s=%s. %s"), plan->file_name, assumption->key,
                         assumption->value, assumption->description);
    }

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      if (step->problem != NULL)
        warn_at (plan, step->line, step->problem);
    }
}
