/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

#include "base/sg-locale.h"
#include "cli/sg-commands.h"

#define EXIT_USAGE 2

typedef struct
{
  const char *name;
  SgCommandFunc *run;
  const char *summary;
} Command;

static const Command commands[] = {
  { "watch", sg_command_watch, N_ ("Print results or observations as they arrive") },
  { "serve", sg_command_serve, N_ ("Run an MTConnect agent") },
  { "record", sg_command_record, N_ ("Store what agents send") },
  { "import", sg_command_import, N_ ("Add inspection files to a history") },
  { "copy", sg_command_copy, N_ ("Copy one history into another") },
  { "results", sg_command_results, N_ ("Print the results in files or in a history") },
  { "observations", sg_command_observations, N_ ("Print stored observations") },
  { "gaps", sg_command_gaps, N_ ("Print what agents could no longer supply") },
  { "shifts", sg_command_shifts, N_ ("List and edit shifts") },
  { "retention", sg_command_retention, N_ ("Print or change how long samples are kept") },
  { "spc", sg_command_spc, N_ ("Compute control charts and capability") },
  { "report", sg_command_report, N_ ("Write a shift report") },
  { "why", sg_command_why, N_ ("Trace a result to the cut that made it") },
  { "plot", sg_command_plot, N_ ("Draw traces into an image") },
  { "plan", sg_command_plan, N_ ("Print the steps of a STEP-NC or G-code program") },
  { "post", sg_command_post, N_ ("Write a program as G-code for a control") },
  { "simulate", sg_command_simulate, N_ ("Predict a program’s time, position and power") },
  { "compare", sg_command_compare, N_ ("Lay a measured run over the prediction") },
  { "calibrate", sg_command_calibrate, N_ ("Fit a machine’s timing to recorded runs") },
  { "verify", sg_command_verify, N_ ("Find where a run cut too much or too little") },
  { "compensate", sg_command_compensate,
    N_ ("Fit axis errors and write a program that cancels them") },
};

static void
print_usage (FILE *stream)
{
  fprintf (stream, "%s\n\n", _ ("Usage: shopgauge-cli COMMAND [OPTION…]"));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    fprintf (stream, "  %-14s%s\n", commands[i].name, _ (commands[i].summary));
  fprintf (stream, "\n%s\n", _ ("Each command describes itself with --help."));
}

static int
run_command (const Command *command, char **argv)
{
  g_auto (GStrv) arguments = g_strdupv (argv);
  g_autofree char *name = g_strconcat ("shopgauge-cli ", command->name, NULL);
  g_autoptr (GError) error = NULL;

  g_set_prgname (name);
  if (command->run (&arguments, &error) && (fflush (stdout) != 0 || ferror (stdout)))
    g_set_error (&error, G_FILE_ERROR, G_FILE_ERROR_IO, _ ("The output could not be written: %s"),
                 g_strerror (errno));
  if (error == NULL)
    return EXIT_SUCCESS;

  g_printerr ("%s: %s\n", name, error->message);
  if (error->domain != G_OPTION_ERROR)
    return EXIT_FAILURE;

  g_printerr (_ ("Try “%s --help”.\n"), name);
  return EXIT_USAGE;
}

int
main (int argc, char **argv)
{
  const char *name = argc > 1 ? argv[1] : NULL;

  sg_locale_init ();

  if (g_strcmp0 (name, "--help") == 0 || g_strcmp0 (name, "-h") == 0)
    {
      print_usage (stdout);
      return EXIT_SUCCESS;
    }
  if (g_strcmp0 (name, "--version") == 0)
    {
      g_print ("shopgauge-cli %s\n", SG_VERSION);
      return EXIT_SUCCESS;
    }

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_strcmp0 (name, commands[i].name) == 0)
      return run_command (&commands[i], argv + 1);

  if (name != NULL)
    g_printerr (_ ("There is no command “%s”.\n"), name);
  print_usage (stderr);
  return EXIT_USAGE;
}
