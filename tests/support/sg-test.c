/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/sg-test.h"

#include <ftw.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>

#include "base/sg-file.h"

#define WAIT_LIMIT (2 * G_TIME_SPAN_MINUTE)

static char *private_directory;

static int
remove_entry (const char *path, const struct stat *status, int type, struct FTW *position)
{
  return remove (path);
}

static void
remove_private_directory (void)
{
  nftw (private_directory, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *
sg_test_get_private_directory (void)
{
  if (private_directory == NULL)
    {
      private_directory = g_dir_make_tmp ("shopgauge-test-XXXXXX", NULL);
      g_assert_nonnull (private_directory);
      atexit (remove_private_directory);
    }
  return private_directory;
}

/* G_TEST_OPTION_ISOLATE_DIRS leaks in GLib 2.74, and hides the system's icons and MIME types. */
void
sg_test_init (int *argc, char ***argv)
{
  const char *const variables[] = { "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                    "XDG_STATE_HOME" };

  for (guint i = 0; i < G_N_ELEMENTS (variables); i++)
    {
      g_autofree char *directory =
          g_build_filename (sg_test_get_private_directory (), variables[i], NULL);

      g_setenv (variables[i], directory, TRUE);
    }

  setlocale (LC_ALL, "");
  g_test_init (argc, argv, NULL);
}

char *
sg_test_corpus_path (const char *relative_path)
{
  const char *corpus = g_getenv ("SHOPGAUGE_CORPUS");
  g_autofree char *path = NULL;

  if (corpus != NULL)
    path = g_build_filename (corpus, relative_path, NULL);
  else
    path = g_test_build_filename (G_TEST_DIST, "..", "..", "shared", "corpus", relative_path, NULL);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);

  g_test_skip_printf ("The corpus is absent, or lacks %s", relative_path);
  return NULL;
}

char *
sg_test_fixture_path (const char *relative_path)
{
  return g_test_build_filename (G_TEST_DIST, "fixtures", relative_path, NULL);
}

char *
sg_test_load_fixture (const char *relative_path)
{
  g_autofree char *path = sg_test_fixture_path (relative_path);

  return sg_file_load_text (path, NULL, NULL);
}

char *
sg_test_scratch_path (const char *name)
{
  g_autofree char *directory =
      g_build_filename (sg_test_get_private_directory (), g_test_get_path (), NULL);

  g_assert_no_errno (g_mkdir_with_parents (directory, 0755));
  return g_build_filename (directory, name, NULL);
}

char *
sg_test_scratch_file (const char *name, const char *content)
{
  g_autoptr (GError) error = NULL;
  char *path = sg_test_scratch_path (name);

  g_file_set_contents (path, content, -1, &error);
  g_assert_no_error (error);
  return path;
}

void
sg_test_iterate (gint64 wait_start, const char *awaited)
{
  if (g_get_monotonic_time () - wait_start > WAIT_LIMIT)
    g_error ("Gave up waiting at %s", awaited);
  if (!g_main_context_iteration (g_main_context_get_thread_default (), FALSE))
    g_usleep (2 * G_TIME_SPAN_MILLISECOND);
}

void
sg_test_end_with_parent (gpointer signal_number)
{
  prctl (PR_SET_PDEATHSIG, GPOINTER_TO_INT (signal_number));
}

GSubprocess *
sg_test_start_cli_strv (GSubprocessFlags flags, const char *const *arguments)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (flags);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *program =
      g_test_build_filename (G_TEST_BUILT, "..", "app", "cli", "shopgauge-cli", NULL);
  g_auto (GStrv) command = NULL;
  g_autoptr (GError) error = NULL;
  GSubprocess *process;

  g_strv_builder_add (builder, program);
  g_strv_builder_addv (builder, (const char **) arguments);
  command = g_strv_builder_end (builder);

  g_subprocess_launcher_set_child_setup (launcher, sg_test_end_with_parent,
                                         GINT_TO_POINTER (SIGKILL), NULL);

  process = g_subprocess_launcher_spawnv (launcher, (const char *const *) command, &error);
  g_assert_no_error (error);
  return process;
}

static GSubprocess *
start_cli (GSubprocessFlags flags, const char *argument, va_list more)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) arguments = NULL;

  for (; argument != NULL; argument = va_arg (more, const char *))
    g_strv_builder_add (builder, argument);
  arguments = g_strv_builder_end (builder);

  return sg_test_start_cli_strv (flags, (const char *const *) arguments);
}

GSubprocess *
sg_test_start_cli (GSubprocessFlags flags, const char *argument, ...)
{
  GSubprocess *process;
  va_list more;

  va_start (more, argument);
  process = start_cli (flags, argument, more);
  va_end (more);
  return process;
}

SgTestRun *
sg_test_run_cli (const char *argument, ...)
{
  SgTestRun *self = g_new0 (SgTestRun, 1);
  g_autoptr (GSubprocess) process = NULL;
  g_autoptr (GError) error = NULL;
  va_list more;

  va_start (more, argument);
  process =
      start_cli (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE, argument, more);
  va_end (more);

  g_subprocess_communicate_utf8 (process, NULL, NULL, &self->out, &self->err, &error);
  g_assert_no_error (error);

  /* The sanitizers exit with 1, which would pass for a refusal. */
  if (!g_subprocess_get_if_exited (process) || strstr (self->err, "Sanitizer") != NULL)
    g_error ("shopgauge-cli crashed:\n%s", self->err);

  self->status = g_subprocess_get_exit_status (process);
  return self;
}

void
sg_test_run_free (SgTestRun *self)
{
  g_free (self->out);
  g_free (self->err);
  g_free (self);
}

GPtrArray *
sg_test_run_parse_json (const SgTestRun *self)
{
  GPtrArray *objects = g_ptr_array_new_with_free_func ((GDestroyNotify) json_object_unref);

  if (self->status != 0)
    g_error ("shopgauge-cli exited with %d:\n%s", self->status, self->err);

  for (const char *line = self->out, *end; (end = strchr (line, '\n')) != NULL; line = end + 1)
    {
      g_autofree char *text = g_strndup (line, (gsize) (end - line));
      g_autoptr (GError) error = NULL;
      g_autoptr (JsonNode) node = json_from_string (text, &error);

      g_assert_no_error (error);
      g_ptr_array_add (objects, json_node_dup_object (node));
    }
  return objects;
}

gboolean
sg_test_any_holds (GPtrArray *texts, const char *words)
{
  for (guint i = 0; i < texts->len; i++)
    if (strstr (texts->pdata[i], words) != NULL)
      return TRUE;

  return FALSE;
}
