/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-console.h"

#include <glib-unix.h>
#include <math.h>

void
sg_console_warn (const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_printerr ("%s: %s\n", g_get_prgname (), message);
}

static gboolean
quit_loop (gpointer loop)
{
  g_main_loop_quit (loop);
  return G_SOURCE_CONTINUE;
}

void
sg_console_run (GMainLoop *loop, double seconds)
{
  guint interrupt = g_unix_signal_add (SIGINT, quit_loop, loop);
  guint terminate = g_unix_signal_add (SIGTERM, quit_loop, loop);
  guint timeout = 0;

  if (!isnan (seconds))
    timeout = g_timeout_add ((guint) CLAMP (seconds * 1000, 0, G_MAXUINT), quit_loop, loop);

  g_main_loop_run (loop);

  g_clear_handle_id (&timeout, g_source_remove);
  g_source_remove (terminate);
  g_source_remove (interrupt);
}
