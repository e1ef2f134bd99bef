/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-test-postgresql.h"

#include <ftw.h>
#include <glib/gstdio.h>
#include <glob.h>
#include <grp.h>
#include <libpq-fe.h>
#include <pwd.h>
#include <unistd.h>

#include "support/sg-test.h"

static struct
{
  char *binaries;
  char *folder;
  char *port;
  char *uri; /* without a database */
  uid_t user;
  gid_t group;
  GSubprocess *process;
  guint n_databases;
} server;

/* Debian keeps the server's programs off the path. */
static char *
find_binaries (void)
{
  g_autofree char *program = g_find_program_in_path ("initdb");
  glob_t found = { 0 };

  if (program == NULL && glob ("/usr/lib/postgresql/*/bin/initdb", 0, NULL, &found) == 0)
    program = g_strdup (found.gl_pathv[found.gl_pathc - 1]);
  globfree (&found);

  return program != NULL ? g_path_get_dirname (program) : NULL;
}

/* PostgreSQL refuses to run as root. */
static void
prepare_child (gpointer user_data)
{
  if (getuid () == 0
      && (setgroups (0, NULL) != 0 || setgid (server.group) != 0 || setuid (server.user) != 0))
    _exit (EXIT_FAILURE);

  sg_test_end_with_parent (GINT_TO_POINTER (SIGQUIT));
}

static GSubprocess *
spawn (const char *name, const char **arguments)
{
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (
      G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autofree char *program = g_build_filename (server.binaries, name, NULL);
  g_autoptr (GError) error = NULL;

  arguments[0] = program;
  g_subprocess_launcher_set_cwd (launcher, server.folder);
  g_subprocess_launcher_set_child_setup (launcher, prepare_child, NULL, NULL);

  GSubprocess *process = g_subprocess_launcher_spawnv (launcher, arguments, &error);

  g_assert_no_error (error);
  return process;
}

static char *
find_free_port (void)
{
  g_autoptr (GSocket) socket =
      g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
  g_autoptr (GSocketAddress) any = g_inet_socket_address_new_from_string ("127.0.0.1", 0);

  g_assert_true (g_socket_bind (socket, any, FALSE, NULL));

  g_autoptr (GSocketAddress) bound = g_socket_get_local_address (socket, NULL);
  return g_strdup_printf ("%u", g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound)));
}

void
sg_test_postgresql_start (void)
{
  const char *arguments[] = { "",   "-D", "data", "-h", "127.0.0.1",           "-p", server.port,
                              "-k", "",   "-F",   "-c", "shared_buffers=32MB", NULL };

  server.process = spawn ("postgres", arguments);
  sg_test_wait_until (PQping (server.uri) == PQPING_OK);
}

void
sg_test_postgresql_stop (void)
{
  g_subprocess_send_signal (server.process, SIGQUIT);
  g_assert_true (g_subprocess_wait (server.process, NULL, NULL));
  g_clear_object (&server.process);
}

static int
remove_entry (const char *path, const struct stat *status, int kind, struct FTW *place)
{
  return g_remove (path);
}

static void
remove_server (void)
{
  const int max_open_folders = 8;

  if (server.process != NULL)
    sg_test_postgresql_stop ();
  nftw (server.folder, remove_entry, max_open_folders, FTW_DEPTH | FTW_PHYS);
}

static char *
write_private_file (const char *name, const char *content, uid_t owner)
{
  char *path = g_build_filename (server.folder, name, NULL);

  g_assert_true (
      g_file_set_contents_full (path, content, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  g_assert_cmpint (chown (path, owner, (gid_t) -1), ==, 0);
  return path;
}

static void
create_server (void)
{
  const char *arguments[] = { "",     "-D",   "data",          "-U",
                              "shop", "-A",   "scram-sha-256", "--pwfile=password",
                              "-E",   "UTF8", "--no-locale",   "--no-sync",
                              NULL };
  const struct passwd *nobody = getuid () == 0 ? getpwnam ("nobody") : NULL;

  server.user = nobody != NULL ? nobody->pw_uid : getuid ();
  server.group = nobody != NULL ? nobody->pw_gid : getgid ();
  server.port = find_free_port ();
  server.uri = g_strdup_printf ("postgresql://shop@127.0.0.1:%s", server.port);

  /* Not in the test's own directory, which another user cannot enter. */
  server.folder = g_mkdtemp (g_strdup ("/tmp/shopgauge-postgresql-XXXXXX"));
  g_assert_nonnull (server.folder);
  g_assert_cmpint (chown (server.folder, server.user, server.group), ==, 0);
  atexit (remove_server);

  g_autofree char *password =
      write_private_file ("password", SG_TEST_POSTGRESQL_PASSWORD, server.user);
  g_autofree char *pgpass =
      write_private_file ("pgpass", "127.0.0.1:*:*:*:" SG_TEST_POSTGRESQL_PASSWORD "\n", getuid ());
  g_autoptr (GSubprocess) initdb = spawn ("initdb", arguments);

  g_setenv ("PGPASSFILE", pgpass, TRUE);
  g_assert_true (g_subprocess_wait_check (initdb, NULL, NULL));
  sg_test_postgresql_start ();
}

char *
sg_test_postgresql_run (const char *uri, const char *sql)
{
  PGconn *connection = PQconnectdb (uri);
  PGresult *result = PQexec (connection, sql);
  char *value = PQntuples (result) > 0 ? g_strdup (PQgetvalue (result, 0, 0)) : NULL;

  g_assert_cmpstr (PQerrorMessage (connection), ==, "");
  PQclear (result);
  PQfinish (connection);

  return value;
}

gboolean
sg_test_postgresql_is_installed (void)
{
  if (server.binaries == NULL)
    server.binaries = find_binaries ();

  return server.binaries != NULL;
}

char *
sg_test_postgresql_new_database (void)
{
  if (!sg_test_postgresql_is_installed ())
    {
      g_test_skip ("PostgreSQL's server is not installed");
      return NULL;
    }

  if (server.uri == NULL)
    create_server ();

  g_autofree char *maintenance = g_strconcat (server.uri, "/postgres", NULL);
  g_autofree char *sql = g_strdup_printf ("CREATE DATABASE test%u", ++server.n_databases);

  g_free (sg_test_postgresql_run (maintenance, sql));
  return g_strdup_printf ("%s/test%u", server.uri, server.n_databases);
}
