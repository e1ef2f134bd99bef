/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-progress.h"

#define STEPS 10000

struct _SgProgress
{
  GCancellable *cancellable;
  int steps_done;
  double stage_from;
  double stage_to;
};

SgProgress *
sg_progress_new (void)
{
  SgProgress *self = g_atomic_rc_box_new0 (SgProgress);

  self->cancellable = g_cancellable_new ();
  self->stage_to = 1;
  return self;
}

SgProgress *
sg_progress_ref (SgProgress *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
progress_clear (gpointer data)
{
  g_object_unref (((SgProgress *) data)->cancellable);
}

void
sg_progress_unref (SgProgress *self)
{
  g_atomic_rc_box_release_full (self, progress_clear);
}

void
sg_progress_cancel (SgProgress *self)
{
  g_cancellable_cancel (self->cancellable);
}

double
sg_progress_get_fraction (SgProgress *self)
{
  return g_atomic_int_get (&self->steps_done) / (double) STEPS;
}

gboolean
sg_progress_update (SgProgress *self, double fraction, GError **error)
{
  double share = fraction > 0 ? MIN (fraction, 1) : 0;

  if (self == NULL)
    return TRUE;

  g_atomic_int_set (
      &self->steps_done,
      (int) (STEPS * (self->stage_from + share * (self->stage_to - self->stage_from))));
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

GCancellable *
sg_progress_get_cancellable (SgProgress *self)
{
  return self != NULL ? self->cancellable : NULL;
}

void
sg_progress_set_stage (SgProgress *self, double from, double to)
{
  if (self == NULL)
    return;

  self->stage_from = from;
  self->stage_to = to;
}

gboolean
sg_is_cancelled (GError **error)
{
  return g_cancellable_set_error_if_cancelled (g_cancellable_get_current (), error);
}
