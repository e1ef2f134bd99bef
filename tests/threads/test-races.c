/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The annotations must excuse what GLib orders, and nothing more. Each way of sharing a number is
 * run twice in a subprocess: soundly, and with one deliberate race. */

#include <gio/gio.h>

/* Volatile, so that the compiler keeps every access. */
static volatile int shared;
static GMutex locks[2];
static int is_done;

/* Relaxed atomics make the order repeatable without ordering anything for the sanitizer. */
static void
announce_done (void)
{
  __atomic_store_n (&is_done, TRUE, __ATOMIC_RELAXED);
}

static void
await_done (void)
{
  while (!__atomic_load_n (&is_done, __ATOMIC_RELAXED))
    g_thread_yield ();
}

static gpointer
add_under_lock (gpointer lock)
{
  g_mutex_lock (lock);
  shared++;
  g_mutex_unlock (lock);
  announce_done ();
  return NULL;
}

static void
share_by_lock (gboolean has_race)
{
  GThread *thread = g_thread_new ("adder", add_under_lock, &locks[0]);

  await_done ();
  add_under_lock (&locks[has_race]);
  g_thread_join (thread);
}

static gpointer
add_and_release (gpointer box)
{
  shared++;
  g_atomic_rc_box_release_full (box, NULL);
  announce_done ();
  return NULL;
}

static void
add (gpointer unused)
{
  shared++;
}

static void
share_by_reference (gboolean has_race)
{
  int *box = g_atomic_rc_box_new0 (int);
  GThread *thread = g_thread_new ("holder", add_and_release, g_atomic_rc_box_acquire (box));

  await_done ();
  if (has_race)
    shared++;
  g_atomic_rc_box_release_full (box, add);
  g_thread_join (thread);
}

static void
add_in_task (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  shared++;
  announce_done ();
  g_task_return_boolean (task, TRUE);
}

static void
share_by_task (gboolean has_race)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, NULL, NULL);

  shared++;
  g_task_run_in_thread (task, add_in_task);
  await_done ();
  if (has_race)
    shared++;
  while (!g_task_get_completed (task))
    g_main_context_iteration (NULL, TRUE);
  shared++;
}

static gboolean
add_in_source (gpointer unused)
{
  shared++;
  return G_SOURCE_REMOVE;
}

static gpointer
add_and_attach (gpointer has_race)
{
  g_autoptr (GSource) source = g_idle_source_new ();

  shared++;
  g_source_set_callback (source, add_in_source, NULL, NULL);
  g_source_attach (source, NULL);
  if (has_race != NULL)
    shared++;
  announce_done ();
  return NULL;
}

static void
share_by_source (gboolean has_race)
{
  GThread *thread = g_thread_new ("sender", add_and_attach, GINT_TO_POINTER (has_race));

  await_done ();
  g_assert_true (g_main_context_iteration (NULL, FALSE));
  g_thread_join (thread);
}

typedef struct
{
  const char *path;
  void (*share) (gboolean has_race);
  gboolean has_race;
} Case;

static void
test_case (gconstpointer data)
{
  const Case *self = data;

  if (g_test_subprocess ())
    {
      self->share (self->has_race);
      return;
    }

  g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_DEFAULT);
  if (self->has_race)
    {
      g_test_trap_assert_failed ();
      g_test_trap_assert_stderr ("*ThreadSanitizer: data race*global 'shared'*");
    }
  else
    g_test_trap_assert_passed ();
}

int
main (int argc, char **argv)
{
  static const Case cases[] = {
    { "/races/one-lock", share_by_lock, FALSE },
    { "/races/two-locks", share_by_lock, TRUE },
    { "/races/last-reference", share_by_reference, FALSE },
    { "/races/before-the-last-reference", share_by_reference, TRUE },
    { "/races/around-a-task", share_by_task, FALSE },
    { "/races/during-a-task", share_by_task, TRUE },
    { "/races/before-attaching", share_by_source, FALSE },
    { "/races/after-attaching", share_by_source, TRUE },
  };

  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    g_test_add_data_func (cases[i].path, &cases[i], test_case);
  return g_test_run ();
}
