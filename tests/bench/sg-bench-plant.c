/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "sg-bench-plant.h"

#include <math.h>
#include <poll.h>
#include <stdio.h>

#include "agent/sg-agent.h"

#define SERVE_ARGUMENT "--serve"

#define TICKS_PER_SECOND  100
#define N_FEATURES        5
#define PAST_RESULT_PAUSE G_TIME_SPAN_MINUTE

static const struct
{
  const char *id;
  const char *component;
  const char *attributes;
} signals[] = {
  { "power", "Electric name='Mains'", "type='WATTAGE' units='WATT'" },
  { "load", "Rotary name='C'", "type='LOAD' units='PERCENT'" },
  { "x", "Linear name='X'", "type='POSITION' subType='ACTUAL' units='MILLIMETER'" },
  { "y", "Linear name='Y'", "type='POSITION' subType='ACTUAL' units='MILLIMETER'" },
  { "z", "Linear name='Z'", "type='POSITION' subType='ACTUAL' units='MILLIMETER'" },
  { "feed", "Path name='Path'", "type='PATH_FEEDRATE' units='MILLIMETER/SECOND'" },
  { "heat", "Coolant name='Coolant'", "type='TEMPERATURE' units='CELSIUS'" },
  { "air", "Pneumatic name='Air'", "type='PRESSURE' units='PASCAL'" },
  { "oil", "Hydraulic name='Oil'", "type='PRESSURE' units='PASCAL'" },
  { "shake", "Sensor name='Head'", "type='ACCELERATION' units='MILLIMETER/SECOND^2'" },
};

struct _SgBenchPlant
{
  GSubprocess *process;
  GDataInputStream *answers;
  GPtrArray *urls;
};

typedef struct
{
  SgAgent *agent;
  guint n_results;
} Machine;

static SgAgent *
start_agent (guint number)
{
  static const char *const result_items[] = { "Probed",   "Serial",      "Feature",
                                              "SetPoint", "ActualPoint", "Tolerance" };
  g_autoptr (GString) xml = g_string_new (NULL);
  g_autoptr (GError) error = NULL;
  SgAgent *agent;

  g_string_printf (xml,
                   "<MTConnectDevices xmlns='urn:mtconnect.org:MTConnectDevices:2.3'><Devices>"
                   "<Device id='d' name='Mill %u' uuid='mill-%u'><DataItems>"
                   "<DataItem id='avail' type='AVAILABILITY' category='EVENT'/>"
                   "<DataItem id='execution' type='EXECUTION' category='EVENT'/>",
                   number, number);
  for (guint i = 0; i < G_N_ELEMENTS (result_items); i++)
    g_string_append_printf (xml,
                            "<DataItem id='%s' type='x:VALUE' category='EVENT' discrete='true'/>",
                            result_items[i]);
  g_string_append (xml, "</DataItems><Components>");
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    g_string_append_printf (
        xml, "<%s id='c%u'><DataItems><DataItem id='%s' category='SAMPLE' %s/></DataItems></%.*s>",
        signals[i].component, i, signals[i].id, signals[i].attributes,
        (int) strcspn (signals[i].component, " "), signals[i].component);
  g_string_append (xml, "</Components></Device></Devices></MTConnectDevices>");

  agent = sg_agent_new (xml->str, NULL, &error);
  g_assert_no_error (error);
  sg_agent_push_shdr (agent, NULL, "|avail|AVAILABLE|execution|ACTIVE");
  return agent;
}

static void
send_result (Machine *machine, gint64 time)
{
  guint number = machine->n_results++;
  g_autoptr (GDateTime) second = g_date_time_new_from_unix_utc (time / G_USEC_PER_SEC);
  g_autofree char *clock = g_date_time_format (second, "%FT%T");
  g_autofree char *line = g_strdup_printf (
      "%s.%06uZ|Probed|%u|Serial|S%06u|Feature|Bore %u|SetPoint|25.4|ActualPoint|%.4f|Tolerance|0.05",
      clock, (guint) (time % G_USEC_PER_SEC), number + 1, number / N_FEATURES, number % N_FEATURES,
      g_random_double_range (25.39, 25.41));

  sg_agent_push_shdr (machine->agent, NULL, line);
}

/* Slow waves with noise, in which no value repeats the last. */
static void
send_samples (Machine *machine, guint tick, gint64 time)
{
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++)
    {
      char value[G_ASCII_DTOSTR_BUF_SIZE];

      g_snprintf (value, sizeof value, "%.2f%u",
                  100 + 50 * sin (tick / (200.0 + 30 * i)) + g_random_double (), tick % 10);
      sg_agent_push (machine->agent, time, signals[i].id, value);
    }
}

static gboolean
is_asked_to_stop (gint64 deadline)
{
  gint64 wait = MAX (deadline - g_get_real_time (), 0);

  return ppoll (&(struct pollfd){ STDIN_FILENO, POLLIN }, 1,
                &(struct timespec){ wait / G_USEC_PER_SEC, wait % G_USEC_PER_SEC * 1000 }, NULL)
         > 0;
}

static void
run_machines (Machine *machines, guint n_machines)
{
  const gint64 period = G_USEC_PER_SEC / TICKS_PER_SECOND;
  gint64 start = g_get_real_time ();

  for (guint tick = 0; !is_asked_to_stop (start + tick * period); tick++)
    for (guint i = 0; i < n_machines; i++)
      {
        send_samples (&machines[i], tick, start + tick * period);
        if (g_random_int_range (0, TICKS_PER_SECOND) < (i == 0 ? 10 : 1))
          send_result (&machines[i], g_get_real_time ());
      }
}

static gboolean
await_order (void)
{
  char order;

  return read (STDIN_FILENO, &order, 1) == 1;
}

/* Orders are single bytes: start, then stop. The end of the input ends the process. */
static void
serve (guint n_machines, guint n_past_results)
{
  g_autofree Machine *machines = g_new0 (Machine, n_machines);
  gint64 now = g_get_real_time ();
  SgBenchSent sent = { 0 };

  for (guint i = 0; i < n_machines; i++)
    {
      machines[i].agent = start_agent (i + 1);
      for (guint age = n_past_results; age > 0; age--)
        send_result (&machines[i], now - age * PAST_RESULT_PAUSE);
      g_print ("%s\n", sg_agent_get_url (machines[i].agent));
    }

  if (await_order ())
    run_machines (machines, n_machines);

  for (guint i = 0; i < n_machines; i++)
    {
      sent.observations += sg_agent_get_cursor (machines[i].agent).next_sequence - 1;
      sent.results += machines[i].n_results;
    }
  g_print ("%" G_GUINT64_FORMAT "\n%" G_GUINT64_FORMAT "\n", sent.observations, sent.results);

  while (await_order ())
    continue;
}

void
sg_bench_plant_serve_if_asked (int argc, char **argv)
{
  if (argc != 4 || !g_str_equal (argv[1], SERVE_ARGUMENT))
    return;

  serve ((guint) g_ascii_strtoull (argv[2], NULL, 10),
         (guint) g_ascii_strtoull (argv[3], NULL, 10));
  _exit (EXIT_SUCCESS);
}

static char *
read_answer (SgBenchPlant *self)
{
  char *line = g_data_input_stream_read_line (self->answers, NULL, NULL, NULL);

  g_assert_nonnull (line);
  return line;
}

static void
give_order (SgBenchPlant *self)
{
  g_assert_cmpint (
      g_output_stream_write (g_subprocess_get_stdin_pipe (self->process), "\n", 1, NULL, NULL), ==,
      1);
}

SgBenchPlant *
sg_bench_plant_new (guint n_agents, guint n_past_results)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *agents = g_strdup_printf ("%u", n_agents);
  g_autofree char *results = g_strdup_printf ("%u", n_past_results);
  g_autoptr (GError) error = NULL;
  SgBenchPlant *self = g_new0 (SgBenchPlant, 1);

  self->process = g_subprocess_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE,
                                    &error, program, SERVE_ARGUMENT, agents, results, NULL);
  g_assert_no_error (error);
  self->answers = g_data_input_stream_new (g_subprocess_get_stdout_pipe (self->process));

  self->urls = g_ptr_array_new_null_terminated (n_agents, g_free, TRUE);
  while (self->urls->len < n_agents)
    g_ptr_array_add (self->urls, read_answer (self));
  return self;
}

void
sg_bench_plant_free (SgBenchPlant *self)
{
  g_output_stream_close (g_subprocess_get_stdin_pipe (self->process), NULL, NULL);
  g_subprocess_wait (self->process, NULL, NULL);
  g_object_unref (self->answers);
  g_object_unref (self->process);
  g_ptr_array_unref (self->urls);
  g_free (self);
}

const char *const *
sg_bench_plant_get_urls (SgBenchPlant *self)
{
  return (const char *const *) self->urls->pdata;
}

void
sg_bench_plant_start (SgBenchPlant *self)
{
  give_order (self);
}

SgBenchSent
sg_bench_plant_stop (SgBenchPlant *self)
{
  g_autofree char *observations = NULL;
  g_autofree char *results = NULL;

  give_order (self);
  observations = read_answer (self);
  results = read_answer (self);
  return (SgBenchSent){ g_ascii_strtoull (observations, NULL, 10),
                        g_ascii_strtoull (results, NULL, 10) };
}
