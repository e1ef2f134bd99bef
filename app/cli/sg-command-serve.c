/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>
#include <stdio.h>

#include "agent/sg-demo.h"
#include "agent/sg-folder-agent.h"
#include "agent/sg-replay.h"
#include "agent/sg-simulation-feed.h"
#include "base/sg-number.h"
#include "base/sg-time.h"
#include "cli/sg-commands.h"
#include "cli/sg-console.h"
#include "cli/sg-options.h"
#include "cli/sg-simulation-options.h"

#define DEFAULT_PORT    5000
#define MIN_FACTOR      0.001
#define MAX_FACTOR      1e9
#define MAX_RATE_HZ     1000
#define MIN_BUFFER_SIZE 16
#define MAX_BUFFER_SIZE (16 * 1024 * 1024)

typedef struct
{
  int port;
  int buffer_size;
  int past_shifts;
  gboolean demo;
  gboolean keep_times;
  gboolean repeat;
  char *address;
  char *log;
  char *devices;
  char *device;
  char *program;
  char *folder;
  char *ledger;
  char *speed_text;
  char *rate_text;
  char *seconds_text;
  SgProgramOptions program_options;
  SgFormat format;
  double speed;
  double rate_hz;
  double seconds;
} Options;

static void
options_clear (Options *self)
{
  g_free (self->address);
  g_free (self->log);
  g_free (self->devices);
  g_free (self->device);
  g_free (self->program);
  g_free (self->folder);
  g_free (self->ledger);
  g_free (self->speed_text);
  g_free (self->rate_text);
  g_free (self->seconds_text);
  sg_program_options_clear (&self->program_options);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

/* Leaves the value as it is when the option was not given. */
static gboolean
read_positive (const char *option, const char *text, double maximum, double *value, GError **error)
{
  if (text == NULL
      || (sg_number_parse_typed (text, value) && *value >= MIN_FACTOR && *value <= maximum))
    return TRUE;
  return sg_options_refuse (error, _ ("%s takes a number from %g to %g"), option, MIN_FACTOR,
                            maximum);
}

static gboolean
check_range (const char *option, int value, int minimum, int maximum, GError **error)
{
  return (value >= minimum && value <= maximum)
         || sg_options_refuse (error, _ ("%s takes a whole number from %d to %d"), option, minimum,
                               maximum);
}

static gboolean
check_options (Options *self, GError **error)
{
  if (self->demo + (self->log != NULL) + (self->program != NULL) + (self->folder != NULL) != 1)
    return sg_options_refuse (error, _ ("Choose one of --demo, --replay, --simulate and --folder"));
  if ((self->log != NULL) != (self->devices != NULL))
    return sg_options_refuse (error, _ ("--replay and --devices go together"));
  return check_range ("--port", self->port, 0, G_MAXUINT16, error)
         && check_range ("--past-shifts", self->past_shifts, 0, SG_DEMO_MAX_PAST_SHIFTS, error)
         && (self->buffer_size == 0
             || check_range ("--buffer-size", self->buffer_size, MIN_BUFFER_SIZE, MAX_BUFFER_SIZE,
                             error))
         && read_positive ("--speed", self->speed_text, MAX_FACTOR, &self->speed, error)
         && read_positive ("--rate", self->rate_text, MAX_RATE_HZ, &self->rate_hz, error)
         && read_positive ("--for", self->seconds_text, MAX_FACTOR, &self->seconds, error);
}

static gboolean
parse_options (Options *self, char ***arguments, GError **error)
{
  const GOptionEntry entries[] = {
    { "port", 0, 0, G_OPTION_ARG_INT, &self->port,
      N_ ("Listen on this port; 0 takes a free one (5000)"), "N" },
    { "listen", 0, 0, G_OPTION_ARG_STRING, &self->address,
      N_ ("Listen on this address; 0.0.0.0 is every network (127.0.0.1)"), N_ ("ADDRESS") },
    { "demo", 0, 0, G_OPTION_ARG_NONE, &self->demo, N_ ("Serve a made-up lathe, mill and CMM"),
      NULL },
    { "past-shifts", 0, 0, G_OPTION_ARG_INT, &self->past_shifts,
      N_ ("Begin the demo with this many shifts already worked"), "N" },
    { "replay", 0, 0, G_OPTION_ARG_FILENAME, &self->log, N_ ("Play an SHDR log"), N_ ("LOG") },
    { "devices", 0, 0, G_OPTION_ARG_FILENAME, &self->devices,
      N_ ("The Devices.xml that goes with the log"), "XML" },
    { "keep-times", 0, 0, G_OPTION_ARG_NONE, &self->keep_times,
      N_ ("Send the log’s own timestamps"), NULL },
    { "simulate", 0, 0, G_OPTION_ARG_FILENAME, &self->program,
      N_ ("Run a program on a virtual machine"), N_ ("PROGRAM") },
    { "rate", 0, 0, G_OPTION_ARG_STRING, &self->rate_text,
      N_ ("Samples in each simulated second (10)"), "HZ" },
    { "repeat", 0, 0, G_OPTION_ARG_NONE, &self->repeat, N_ ("Run the program again and again"),
      NULL },
    { "folder", 0, 0, G_OPTION_ARG_FILENAME, &self->folder,
      N_ ("Publish the inspection reports that appear in a folder"), N_ ("DIR") },
    { "ledger", 0, 0, G_OPTION_ARG_FILENAME, &self->ledger,
      N_ ("Remember the published reports in this file"), N_ ("FILE") },
    { "device", 0, 0, G_OPTION_ARG_STRING, &self->device,
      N_ ("The device whose log it is, or a name for the folder’s gauge"), N_ ("NAME") },
    { "speed", 0, 0, G_OPTION_ARG_STRING, &self->speed_text,
      N_ ("Run this many times faster than real time (1)"), "X" },
    { "buffer-size", 0, 0, G_OPTION_ARG_INT, &self->buffer_size, N_ ("Keep this many observations"),
      "N" },
    { "for", 0, 0, G_OPTION_ARG_STRING, &self->seconds_text, N_ ("Stop after this long"),
      N_ ("SECONDS") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context =
      sg_options_new ("", _ ("Be an MTConnect agent, and print its URL."), entries);

  sg_program_options_add (&self->program_options, context);
  return sg_options_parse (context, arguments, 0, 0, &self->format, error)
         && check_options (self, error);
}

static SgAgent *
start_replay (const Options *self, const SgAgentOptions *agent_options, GError **error)
{
  SgReplayOptions options = { self->log, self->devices, self->device, self->speed,
                              self->keep_times };
  SgReplaySummary summary;
  SgAgent *agent = sg_replay_start (agent_options, &options, &summary, error);
  g_autofree char *duration = NULL;

  if (agent == NULL)
    return NULL;
  duration = sg_time_format_duration (summary.duration_s);
  sg_console_warn (ngettext ("Playing %u line as %s, which takes %s",
                             "Playing %u lines as %s, which takes %s", summary.n_lines),
                   summary.n_lines, summary.device->name, duration);
  if (summary.n_unknown_keys > 0)
    sg_console_warn (ngettext ("%s, line %u: %u value names no data item and is left out",
                               "%s, from line %u: %u values name no data item and are left out",
                               summary.n_unknown_keys),
                     self->log, summary.first_unknown_line, summary.n_unknown_keys);
  if (summary.n_bad_samples > 0)
    sg_console_warn (
        ngettext ("%s, line %u: %u sample is not a number and is sent as unavailable",
                  "%s, from line %u: %u samples are not numbers and are sent as unavailable",
                  summary.n_bad_samples),
        self->log, summary.first_bad_line, summary.n_bad_samples);
  return agent;
}

static SgAgent *
start_simulation (const Options *self, const SgAgentOptions *agent_options, GError **error)
{
  g_autoptr (SgSimulation) simulation =
      sg_simulation_options_simulate (&self->program_options, self->program, error);

  if (simulation == NULL)
    return NULL;
  return sg_simulation_feed_start (
      agent_options, simulation,
      &(SgSimulationFeedOptions){ self->speed, self->rate_hz, self->repeat }, error);
}

static void
print_report (const char *message, gpointer user_data)
{
  sg_console_warn ("%s", message);
}

static SgAgent *
start_agent (const Options *self, GError **error)
{
  SgAgentOptions options = { .address = self->address,
                             .port = (guint16) self->port,
                             .buffer_size = (guint) self->buffer_size };

  if (self->log != NULL)
    return start_replay (self, &options, error);
  if (self->program != NULL)
    return start_simulation (self, &options, error);
  if (self->folder != NULL)
    return sg_folder_agent_start (&options,
                                  &(SgFolderAgentOptions){ .folder = self->folder,
                                                           .device = self->device,
                                                           .ledger_path = self->ledger,
                                                           .report = print_report },
                                  error);
  return sg_demo_start (
      &options, &(SgDemoOptions){ .speed = self->speed, .past_shifts = (guint) self->past_shifts },
      error);
}

static void
print_url (const char *url, SgFormat format)
{
  if (format == SG_FORMAT_JSON)
    g_print ("{\"url\":\"%s\"}\n", url);
  else
    g_print ("%s%s\n", format == SG_FORMAT_CSV ? "url\n" : "", url);
  fflush (stdout);
}

gboolean
sg_command_serve (char ***arguments, GError **error)
{
  g_auto (Options) options = { .port = DEFAULT_PORT, .seconds = NAN };
  g_autoptr (GMainLoop) loop = g_main_loop_new (NULL, FALSE);
  g_autoptr (SgAgent) agent = NULL;

  if (!parse_options (&options, arguments, error))
    return FALSE;
  agent = start_agent (&options, error);
  if (agent == NULL)
    return FALSE;
  print_url (sg_agent_get_url (agent), options.format);
  sg_console_run (loop, options.seconds);
  return TRUE;
}
