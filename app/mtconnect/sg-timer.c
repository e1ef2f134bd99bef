/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-timer.h"

typedef struct
{
  GSource source;
  SgTimerFunc func;
  gpointer user_data;
} Timer;

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer user_data)
{
  Timer *self = (Timer *) source;

  self->func (self->user_data);
  return G_SOURCE_REMOVE;
}

void
sg_timer_start (GSource **slot, GTimeSpan delay, SgTimerFunc func, gpointer user_data)
{
  static GSourceFuncs funcs = { .dispatch = dispatch };
  Timer *self;

  g_return_if_fail (slot != NULL && func != NULL);

  sg_timer_stop (slot);
  *slot = g_source_new (&funcs, sizeof (Timer));
  self = (Timer *) *slot;
  self->func = func;
  self->user_data = user_data;
  g_source_set_ready_time (*slot, g_get_monotonic_time () + MAX (delay, 0));
  g_source_attach (*slot, g_main_context_get_thread_default ());
}

void
sg_timer_stop (GSource **slot)
{
  g_return_if_fail (slot != NULL);

  if (*slot != NULL)
    g_source_destroy (*slot);
  g_clear_pointer (slot, g_source_unref);
}
