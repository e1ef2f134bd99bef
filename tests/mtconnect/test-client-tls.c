/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include "mtconnect/sg-test-network.h"
#include "support/sg-test.h"

typedef struct
{
  const char *name;
  const char *server;           /* its certificate */
  gboolean demands_certificate; /* signed by "authority" */
  const char *ca_file;
  const char *certificate;
  const char *message; /* NULL when it connects */
} Case;

static const Case cases[] = {
  { "trusted", "server", FALSE, "authority.pem", NULL, NULL },
  { "unknown-authority", "server", FALSE, NULL, NULL, "not signed by a trusted authority" },
  { "other-authority", "server", FALSE, "stranger.pem", NULL, "not signed by a trusted authority" },
  { "wrong-name", "misnamed", FALSE, "authority.pem", NULL, "not for “127.0.0.1”" },
  { "missing-ca-file", "server", FALSE, "none.pem", NULL, "CA file" },
  { "ca-file-of-a-key", "server", FALSE, "server.key", NULL, "CA file" },
  { "client-certificate", "server", TRUE, "authority.pem", "client", NULL },
  { "no-client-certificate", "server", TRUE, "authority.pem", NULL, "client certificate" },
  { "wrong-client-certificate", "server", TRUE, "authority.pem", "stranger", "client certificate" },
  { "missing-client-certificate", "server", TRUE, "authority.pem", "none", "cannot be used" },
};

static char *
get_path (const char *name, const char *suffix)
{
  return name != NULL ? g_strconcat (sg_test_get_private_directory (), "/", name, suffix, NULL)
                      : NULL;
}

/* Made afresh, so that no key is kept in the repository and none expires. */
static gboolean
make_certificate (const char *name, const char *more_arguments)
{
  g_autofree char *command = g_strdup_printf (
      "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=%s -keyout %s.key -out %s.pem %s",
      name, name, name, more_arguments);
  g_auto (GStrv) arguments = g_strsplit (g_strchomp (command), " ", -1);
  int status;

  if (!g_spawn_sync (sg_test_get_private_directory (), arguments, NULL,
                     G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, NULL, NULL,
                     &status, NULL))
    return FALSE;
  g_assert_true (g_spawn_check_wait_status (status, NULL));
  return TRUE;
}

static gboolean
make_certificates (void)
{
#define SIGNED "-CA authority.pem -CAkey authority.key -addext basicConstraints=CA:FALSE "
  static gboolean made;

  made = made
         || (make_certificate ("authority", "") && make_certificate ("stranger", "")
             && make_certificate ("client", SIGNED)
             && make_certificate ("server", SIGNED "-addext subjectAltName=IP:127.0.0.1")
             && make_certificate ("misnamed", SIGNED "-addext subjectAltName=DNS:mill.example"));
  return made;
}

static void
relay (const char *target, GIOStream *client, gpointer agent)
{
  /* glib-networking leaks the error when this server writes to a client that has left. */
#ifdef __SANITIZE_ADDRESS__
  __lsan_disable ();
#endif
  sg_test_relay (agent, target, client, G_MAXSIZE);
#ifdef __SANITIZE_ADDRESS__
  __lsan_enable ();
#endif
}

static SgTestServer *
start_server (const Case *test, SgAgent *agent)
{
  g_autofree char *certificate_path = get_path (test->server, ".pem");
  g_autofree char *key_path = get_path (test->server, ".key");
  g_autofree char *authority_path = get_path ("authority", ".pem");
  g_autoptr (GTlsCertificate) certificate =
      g_tls_certificate_new_from_files (certificate_path, key_path, NULL);
  g_autoptr (GTlsDatabase) authority =
      test->demands_certificate ? g_tls_file_database_new (authority_path, NULL) : NULL;

  g_assert_nonnull (certificate);
  return sg_test_server_new_tls (relay, agent, certificate, authority);
}

static void
test_case (gconstpointer data)
{
  const Case *test = data;
  g_autofree char *ca_file = get_path (test->ca_file, "");
  g_autofree char *certificate_file = get_path (test->certificate, ".pem");
  g_autofree char *key_file = get_path (test->certificate, ".key");
  g_autoptr (SgAgent) agent = sg_test_agent_new (0, 0);
  g_autoptr (SgTestServer) server = NULL;
  g_autoptr (SgTestSubscriber) subscriber = NULL;

  if (!g_tls_backend_supports_tls (g_tls_backend_get_default ()) || !make_certificates ())
    {
      g_test_skip ("needs glib-networking and openssl");
      return;
    }
  sg_test_agent_count (agent, 1, 5);
  server = start_server (test, agent);
  subscriber = sg_test_subscriber_new (&(SgClientOptions){
      sg_test_server_get_url (server), ca_file, certificate_file, key_file, { 0 }, 0 });
  if (test->message != NULL)
    {
      sg_test_wait_until (subscriber->state != SG_CONNECTION_CONNECTING);
      g_assert_nonnull (strstr (subscriber->failures->str, test->message));
      g_assert_null (subscriber->model);
      return;
    }
  sg_test_subscriber_catch_up (subscriber, agent);
  sg_test_subscriber_assert_count (subscriber, 1, 5);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/client-tls/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  return g_test_run ();
}
