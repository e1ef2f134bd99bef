/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/sg-shift-clock.h"

#include "base/sg-time.h"
#include "history/sg-history-settings.h"
#include "widgets/sg-job.h"

/* Another desk may edit the shifts, so they are read afresh each time. */
#define CHECK_INTERVAL_SECONDS 60
#define LONGEST_BREAK          (8 * G_TIME_SPAN_DAY)

struct _SgShiftClock
{
  GObject parent_instance;

  SgSession *session;
  SgTime shift_start;
  guint timer_id;
};

G_DEFINE_FINAL_TYPE (SgShiftClock, sg_shift_clock, G_TYPE_OBJECT)

static gpointer
read_shifts (gpointer location, SgProgress *progress, GError **error)
{
  g_autoptr (SgHistory) history = sg_history_open (location, SG_HISTORY_READ_ONLY, error);

  return history != NULL ? sg_history_get_shifts (history, error) : NULL;
}

static void
shifts_read (gpointer owner, gpointer location, gpointer *output, const GError *error)
{
  SgShiftClock *self = owner;
  SgTime now = g_get_real_time ();
  g_autoptr (GPtrArray) shifts =
      *output != NULL ? g_steal_pointer (output) : sg_shifts_new_default ();
  g_autoptr (GArray) periods = sg_shifts_list_periods (shifts, NULL, now - LONGEST_BREAK, now + 1);
  SgTime start = periods->len > 0 ? g_array_index (periods, SgShiftPeriod, periods->len - 1).from
                                  : self->shift_start;

  /* The recording reports a history that is out of reach. The default shifts only stand in for one
   * that does not exist yet. */
  if (start == self->shift_start || (error != NULL && self->shift_start != 0))
    return;

  self->shift_start = start;
  sg_shop_count_from (sg_session_get_shop (self->session), start);
}

static gboolean
check_shift (gpointer user_data)
{
  static const SgJob job = { .run = read_shifts,
                             .done = shifts_read,
                             .free_input = g_free,
                             .free_output = (GDestroyNotify) g_ptr_array_unref,
                             .supersedes = TRUE };
  SgShiftClock *self = user_data;

  sg_job_start (&job, self, g_strdup (sg_session_get_history_location (self->session)));
  return G_SOURCE_CONTINUE;
}

static void
sg_shift_clock_finalize (GObject *object)
{
  SgShiftClock *self = SG_SHIFT_CLOCK (object);

  g_source_remove (self->timer_id);
  g_object_unref (self->session);

  G_OBJECT_CLASS (sg_shift_clock_parent_class)->finalize (object);
}

static void
sg_shift_clock_class_init (SgShiftClockClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sg_shift_clock_finalize;
}

static void
sg_shift_clock_init (SgShiftClock *self)
{
  self->timer_id = g_timeout_add_seconds (CHECK_INTERVAL_SECONDS, check_shift, self);
}

SgShiftClock *
sg_shift_clock_new (SgSession *session)
{
  SgShiftClock *self = g_object_new (SG_TYPE_SHIFT_CLOCK, NULL);

  self->session = g_object_ref (session);
  check_shift (self);
  return self;
}
