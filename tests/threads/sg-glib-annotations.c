/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tells ThreadSanitizer how GLib orders threads. GLib is not instrumented and builds its locks on
 * futexes, so without this every access under a GMutex looks like a race.
 *
 * Each function here stands in front of GLib's own, and declares only the ordering that GLib
 * promises for it. No report is suppressed. test-races.c shows that races are still found. */

#include <dlfcn.h>
#include <gio/gio.h>
#include <sanitizer/tsan_interface.h>

#define REAL(function)                                                                             \
  ({                                                                                               \
    static gpointer address;                                                                       \
    (__typeof__ (&(function))) find_real (&address, #function);                                    \
  })

const char *__tsan_default_options (void);      // NOLINT(bugprone-reserved-identifier)
const char *__tsan_default_suppressions (void); // NOLINT(bugprone-reserved-identifier)

const char *
__tsan_default_options (void) // NOLINT(bugprone-reserved-identifier)
{
  return "halt_on_error=1:atexit_sleep_ms=0";
}

/* These libraries call malloc () and memcpy () under locks and atomics of their own, which cannot
 * be annotated. Those calls go unwatched; our own code is watched even when they call it. */
const char *
__tsan_default_suppressions (void) // NOLINT(bugprone-reserved-identifier)
{
  return "called_from_lib:libglib-2.0.so\n"
         "called_from_lib:libgobject-2.0.so\n"
         "called_from_lib:libgio-2.0.so\n"
         "called_from_lib:libgtk-4.so\n"
         "called_from_lib:libcairo.so\n"
         "called_from_lib:libfontconfig.so\n"
         "called_from_lib:libfreetype.so\n"
         "called_from_lib:libpango-1.0.so\n"
         "called_from_lib:libpangocairo-1.0.so\n"
         "called_from_lib:libpangoft2-1.0.so\n"
         "called_from_lib:librsvg-2.so\n";
}

/* Relaxed, so that looking a function up orders nothing. */
static gpointer
find_real (gpointer *address, const char *name)
{
  if (__atomic_load_n (address, __ATOMIC_RELAXED) == NULL)
    __atomic_store_n (address, dlsym (RTLD_NEXT, name), __ATOMIC_RELAXED);
  return __atomic_load_n (address, __ATOMIC_RELAXED);
}

/* Locks and conditions */

void
g_mutex_lock (GMutex *mutex)
{
  REAL (g_mutex_lock) (mutex);
  __tsan_acquire (mutex);
}

gboolean
g_mutex_trylock (GMutex *mutex)
{
  gboolean is_locked = REAL (g_mutex_trylock) (mutex);

  if (is_locked)
    __tsan_acquire (mutex);
  return is_locked;
}

void
g_mutex_unlock (GMutex *mutex)
{
  __tsan_release (mutex);
  REAL (g_mutex_unlock) (mutex);
}

void
g_rec_mutex_lock (GRecMutex *mutex)
{
  REAL (g_rec_mutex_lock) (mutex);
  __tsan_acquire (mutex);
}

void
g_rec_mutex_unlock (GRecMutex *mutex)
{
  __tsan_release (mutex);
  REAL (g_rec_mutex_unlock) (mutex);
}

void
g_cond_wait (GCond *cond, GMutex *mutex)
{
  __tsan_release (mutex);
  REAL (g_cond_wait) (cond, mutex);
  __tsan_acquire (mutex);
}

gboolean
g_cond_wait_until (GCond *cond, GMutex *mutex, gint64 end_time)
{
  gboolean is_signalled;

  __tsan_release (mutex);
  is_signalled = REAL (g_cond_wait_until) (cond, mutex, end_time);
  __tsan_acquire (mutex);
  return is_signalled;
}

/* Work that is done once. The fast paths are atomics in our own code, and need no help. */

gboolean (g_once_init_enter) (volatile void *location)
{
  gboolean is_first = REAL (g_once_init_enter) (location);

  __tsan_acquire ((gpointer) location);
  return is_first;
}

void (g_once_init_leave) (volatile void *location, gsize result)
{
  __tsan_release ((gpointer) location);
  REAL (g_once_init_leave) (location, result);
}

typedef struct
{
  GOnce *once;
  GThreadFunc func;
  gpointer argument;
} OnceCall;

static gpointer
call_once (gpointer data)
{
  const OnceCall *call = data;
  gpointer result = call->func (call->argument);

  __tsan_release ((gpointer) &call->once->status);
  return result;
}

gpointer
g_once_impl (GOnce *once, GThreadFunc func, gpointer arg)
{
  gpointer result = REAL (g_once_impl) (once, call_once, &(OnceCall){ once, func, arg });

  __tsan_acquire ((gpointer) &once->status);
  return result;
}

/* Reference counts: whoever drops the last one comes after all who dropped theirs. */

static _Thread_local GDestroyNotify clear_box;

static void
clear_last_reference (gpointer box)
{
  __tsan_acquire (box);
  if (clear_box != NULL)
    clear_box (box);
}

void
g_atomic_rc_box_release_full (gpointer mem_block, GDestroyNotify clear_func)
{
  __tsan_release (mem_block);
  clear_box = clear_func;
  REAL (g_atomic_rc_box_release_full) (mem_block, clear_last_reference);
}

/* Only the last reference orders anything, but there is no telling which one that is. */
void
g_object_unref (gpointer object)
{
  __tsan_release (object);
  __tsan_acquire (object);
  REAL (g_object_unref) (object);
}

/* Thread pools, and with them GTask: a job comes after its push, and freeing after every job. */

typedef struct
{
  GFunc func;
  gpointer user_data;
} PoolWork;

static void
run_pool_job (gpointer job, gpointer data)
{
  PoolWork *work = data;

  __tsan_acquire (job);
  work->func (job, work->user_data);
  __tsan_release (work);
}

GThreadPool *
g_thread_pool_new (GFunc func,
                   gpointer user_data,
                   gint max_threads,
                   gboolean exclusive,
                   GError **error)
{
  PoolWork *work = g_memdup2 (&(PoolWork){ func, user_data }, sizeof (PoolWork));

  return REAL (g_thread_pool_new) (run_pool_job, work, max_threads, exclusive, error);
}

gboolean
g_thread_pool_push (GThreadPool *pool, gpointer data, GError **error)
{
  __tsan_release (data);
  return REAL (g_thread_pool_push) (pool, data, error);
}

void
g_thread_pool_free (GThreadPool *pool, gboolean immediate, gboolean wait_)
{
  PoolWork *work = pool->user_data;

  REAL (g_thread_pool_free) (pool, immediate, wait_);
  if (wait_)
    {
      __tsan_acquire (work);
      g_free (work);
    }
}

/* Main contexts: a source's callback comes after the source was attached. */

typedef struct
{
  int n_references;
  GSourceFunc func;
  gpointer data;
  GDestroyNotify notify;
} Callback;

static void
ref_callback (gpointer data)
{
  __atomic_add_fetch (&((Callback *) data)->n_references, 1, __ATOMIC_RELAXED);
}

static void
unref_callback (gpointer data)
{
  Callback *callback = data;

  if (!g_atomic_int_dec_and_test (&callback->n_references))
    return;
  if (callback->notify != NULL)
    callback->notify (callback->data);
  g_free (callback);
}

static void
get_callback (gpointer data, GSource *source, GSourceFunc *func, gpointer *user_data)
{
  __tsan_acquire (source);
  *func = ((Callback *) data)->func;
  *user_data = ((Callback *) data)->data;
}

void
g_source_set_callback (GSource *source, GSourceFunc func, gpointer data, GDestroyNotify notify)
{
  static GSourceCallbackFuncs functions = { ref_callback, unref_callback, get_callback };

  g_source_set_callback_indirect (
      source, g_memdup2 (&(Callback){ 1, func, data, notify }, sizeof (Callback)), &functions);
}

guint
g_source_attach (GSource *source, GMainContext *context)
{
  __tsan_release (source);
  return REAL (g_source_attach) (source, context);
}
