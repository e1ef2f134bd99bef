/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A line on standard error, after the command's name. */
void sg_console_warn (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Runs loop, which is on the default context, until it is quit, SIGINT or SIGTERM arrives, or
 * seconds have passed. NAN sets no time limit. */
void sg_console_run (GMainLoop *loop, double seconds);
