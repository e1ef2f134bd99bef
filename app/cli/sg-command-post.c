/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-options.h"
#include "cli/sg-program-options.h"
#include "program/gcode/sg-gcode-post.h"

static gboolean
write_program (const SgPlan *plan,
               SgControl control,
               gboolean allows_partial,
               const char *output,
               GError **error)
{
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = sg_gcode_post (plan, control, allows_partial, warnings, error);

  if (text == NULL)
    return FALSE;

  for (guint i = 0; i < warnings->len; i++)
    sg_console_warn ("%s", (const char *) warnings->pdata[i]);

  return sg_file_save (output, text, -1, error);
}

gboolean
sg_command_post (char ***arguments, GError **error)
{
  g_autofree char *control_name = NULL, *output = NULL;
  gboolean allows_partial = FALSE;
  const GOptionEntry entries[] = {
    { "control", 0, 0, G_OPTION_ARG_STRING, &control_name, N_ ("The control to write for"),
      "fanuc|linuxcnc|siemens" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("The file to write"), N_ ("FILE") },
    { "partial", 0, 0, G_OPTION_ARG_NONE, &allows_partial,
      N_ ("Write a program stop in place of each step that cannot be used"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context =
      sg_options_new (_ ("PROGRAM"), _ ("Write a program’s tool paths as G-code."), entries);
  g_auto (SgProgramOptions) options = { 0 };
  g_autoptr (SgPlan) plan = NULL;
  SgControl control;

  sg_program_options_add (&options, context);
  if (!sg_options_parse (context, arguments, 1, 1, NULL, error))
    return FALSE;
  if (control_name == NULL || !sg_control_from_string (control_name, &control))
    return sg_options_refuse (error, _ ("--control must be fanuc, linuxcnc or siemens"));
  if (output == NULL)
    return sg_options_refuse (error, _ ("Name the file to write with -o"));
  if (sg_file_is_same ((*arguments)[0], output))
    return sg_set_error_at (error, SG_ERROR_FAILED, output, 0,
                            _ ("This is the program itself. Choose a new file."));

  plan = sg_program_options_open (&options, (*arguments)[0], error);
  if (plan == NULL)
    return FALSE;

  sg_program_options_print_caveats (plan);
  return write_program (plan, control, allows_partial, output, error);
}
