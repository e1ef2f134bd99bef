/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

typedef void (*SgTimerFunc) (gpointer user_data);

/* Calls once, on the thread's default context, in place of whatever the slot
 * held. */
void sg_timer_start (GSource **slot, GTimeSpan delay, SgTimerFunc func, gpointer user_data);
void sg_timer_stop (GSource **slot);
