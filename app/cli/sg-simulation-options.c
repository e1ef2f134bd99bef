/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-simulation-options.h"

#include "cli/sg-console.h"
#include "cli/sg-options.h"

gboolean
sg_simulation_options_get_setup (const SgProgramOptions *options,
                                 const SgPlan *plan,
                                 SgSetup *setup,
                                 GError **error)
{
  g_autoptr (GError) problem = NULL;

  if (!sg_setup_init (setup, plan, NULL, options->material, NULL, &problem))
    return sg_options_refuse (error, "%s", problem->message);
  if (options->machine != NULL && !sg_machine_load (&setup->machine, options->machine, error))
    return FALSE;

  for (guint i = 0; options->settings != NULL && options->settings[i] != NULL; i++)
    {
      if (!sg_setup_apply (setup, options->settings[i], &problem))
        return sg_options_refuse (error, "%s", problem->message);
    }

  return TRUE;
}

SgSimulation *
sg_simulation_options_simulate (const SgProgramOptions *options, const char *path, GError **error)
{
  g_autoptr (SgPlan) plan = sg_program_options_open (options, path, error);
  SgSimulation *simulation;
  SgSetup setup;

  if (plan == NULL || !sg_simulation_options_get_setup (options, plan, &setup, error))
    return NULL;

  sg_program_options_print_caveats (plan);
  if ((simulation = sg_simulation_new (plan, &setup, NULL, error)) == NULL)
    return NULL;

  for (const char *const *note = sg_simulation_get_notes (simulation); *note != NULL; note++)
    sg_console_warn ("%s", *note);

  return simulation;
}

void
sg_simulation_print_changes (SgPrinter *printer, const SgMachine *before, const SgMachine *after)
{
  guint n_constants;
  const SgConstant *constants = sg_machine_list_constants (&n_constants);

  sg_printer_begin_list (printer, "constants");
  for (guint i = 0; i < n_constants; i++)
    {
      g_autofree char *name = NULL;

      if (sg_constant_get (&constants[i], before) == sg_constant_get (&constants[i], after))
        continue;

      name = g_strdup_printf ("%s.%s", constants[i].group, constants[i].key);
      sg_printer_add_text (printer, "constant", name);
      sg_printer_add_number (printer, "before", sg_constant_get (&constants[i], before), -1);
      sg_printer_add_number (printer, "after", sg_constant_get (&constants[i], after), -1);
      sg_printer_end_object (printer);
    }
  sg_printer_end_list (printer);
}
