/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/sg-commands.h"
#include "cli/sg-options.h"
#include "cli/sg-program-options.h"

#define LENGTH_DECIMALS 3

static const char *const format_names[] = {
  [SG_PROGRAM_GCODE] = "g-code",
  [SG_PROGRAM_ISO14649] = "iso14649",
  [SG_PROGRAM_AP238] = "ap238",
};

static void
print_lengths (SgPrinter *printer, SgPathLengths lengths)
{
  sg_printer_add_number (printer, "feed_mm", lengths.feed, LENGTH_DECIMALS);
  sg_printer_add_number (printer, "rapid_mm", lengths.rapid, LENGTH_DECIMALS);
}

static void
print_step (SgPrinter *printer, const SgWorkingstep *step)
{
  const SgTool *tool = step->tool;
  g_autofree char *number = tool != NULL ? g_strdup_printf ("%d", tool->number) : NULL;
  SgPathLengths lengths = { 0 };

  if (step->path != NULL)
    lengths = sg_path_measure (step->path);
  else if (step->problem != NULL)
    lengths.feed = lengths.rapid = NAN;

  sg_printer_add_text (printer, "name", step->name);
  sg_printer_add_text (printer, "tool", tool != NULL && *tool->name != '\0' ? tool->name : number);
  sg_printer_add_number (printer, "tool_number", tool != NULL ? (double) tool->number : NAN, 0);
  print_lengths (printer, lengths);
  sg_printer_add_count (printer, "line", step->line);
  sg_printer_add_boolean (printer, "generated", step->is_generated);
  sg_printer_add_text (printer, "problem", step->problem);
}

static void
print_tool (SgPrinter *printer, const SgTool *tool)
{
  sg_printer_add_count (printer, "number", tool->number);
  sg_printer_add_text (printer, "name", tool->name);
  sg_printer_add_text (printer, "kind", sg_tool_kind_to_string (tool->kind));
  sg_printer_add_number (printer, "diameter_mm", tool->diameter, LENGTH_DECIMALS);
  sg_printer_add_number (printer, "corner_radius_mm", sg_tool_get_corner_radius (tool),
                         LENGTH_DECIMALS);
  sg_printer_add_number (printer, "width_mm", tool->width, LENGTH_DECIMALS);
  sg_printer_add_boolean (printer, "assumed", tool->is_assumed);
}

static void
print_assumption (SgPrinter *printer, const SgAssumption *assumption)
{
  sg_printer_add_text (printer, "key", assumption->key);
  sg_printer_add_text (printer, "value", assumption->value);
  sg_printer_add_boolean (printer, "overridden", assumption->is_overridden);
  sg_printer_begin_list (printer, "alternatives");
  for (guint i = 0; assumption->alternatives[i] != NULL; i++)
    sg_printer_add_text (printer, NULL, assumption->alternatives[i]);
  sg_printer_end_list (printer);
  sg_printer_add_text (printer, "description", assumption->description);
}

static void
print_ignored_code (SgPrinter *printer, const SgIgnoredCode *ignored)
{
  sg_printer_add_text (printer, "code", ignored->code);
  sg_printer_add_count (printer, "line", ignored->first_line);
  sg_printer_add_count (printer, "count", ignored->count);
}

#define PRINT_LIST(printer, key, array, print_item)                                                \
  G_STMT_START                                                                                     \
  {                                                                                                \
    sg_printer_begin_list (printer, key);                                                          \
    for (guint i = 0; i < (array)->len; i++)                                                       \
      {                                                                                            \
        print_item (printer, g_ptr_array_index (array, i));                                        \
        sg_printer_end_object (printer);                                                           \
      }                                                                                            \
    sg_printer_end_list (printer);                                                                 \
  }                                                                                                \
  G_STMT_END

static void
print_stock (SgPrinter *printer, const SgStockShape *stock)
{
  const char *kind = stock->kind == SG_STOCK_CYLINDER ? "cylinder" : "block";

  sg_printer_add_text (printer, "stock", stock->kind != SG_STOCK_UNKNOWN ? kind : NULL);
  sg_printer_begin_list (printer, "stock_size_mm");
  for (int axis = 0; stock->kind != SG_STOCK_UNKNOWN && axis < 3; axis++)
    sg_printer_add_number (printer, NULL,
                           sg_vector_get (sg_vector_subtract (stock->high, stock->low), axis),
                           LENGTH_DECIMALS);
  sg_printer_end_list (printer);
}

static void
print_plan (SgPrinter *printer, const SgPlan *plan)
{
  SgPathLengths lengths = sg_plan_measure (plan);

  sg_printer_add_text (printer, "name", plan->name);
  sg_printer_add_text (printer, "format", format_names[plan->format]);
  sg_printer_add_text (printer, "machine", plan->machine == SG_MACHINE_LATHE ? "lathe" : "mill");
  sg_printer_add_text (printer, "material", plan->material);
  print_stock (printer, &plan->stock);
  print_lengths (printer, lengths);
  sg_printer_add_number (printer, "link_mm", lengths.link, LENGTH_DECIMALS);
  sg_printer_add_boolean (printer, "partial", sg_plan_is_partial (plan));
  PRINT_LIST (printer, "steps", plan->steps, print_step);
  PRINT_LIST (printer, "tools", plan->tools, print_tool);
  PRINT_LIST (printer, "assumptions", plan->assumptions, print_assumption);
  PRINT_LIST (printer, "ignored_codes", plan->ignored_codes, print_ignored_code);
  sg_printer_end_object (printer);
}

gboolean
sg_command_plan (char ***arguments, GError **error)
{
  g_autoptr (GOptionContext) context = sg_options_new (
      _ ("PROGRAM"),
      _ ("Print the steps, tools and assumptions of an ISO 14649, AP238 or G-code program."), NULL);
  g_auto (SgProgramOptions) options = { 0 };
  g_autoptr (SgPrinter) printer = NULL;
  g_autoptr (SgPlan) plan = NULL;
  SgFormat format;

  sg_program_options_add (&options, context);
  if (!sg_options_parse (context, arguments, 1, 1, &format, error))
    return FALSE;

  plan = sg_program_options_open (&options, (*arguments)[0], error);
  if (plan == NULL)
    return FALSE;

  printer = sg_printer_new (format, SG_LAYOUT_RECORD);
  print_plan (printer, plan);
  return TRUE;
}
