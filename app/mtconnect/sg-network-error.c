/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-network-error.h"

#include <glib/gi18n.h>
#include <libsoup/soup.h>

static char *
describe_certificate (GTlsCertificateFlags errors, const char *host)
{
  if (errors & G_TLS_CERTIFICATE_UNKNOWN_CA)
    return g_strdup (_ (
        "The agent’s certificate is not signed by a trusted authority. Choose the CA file that signed it."));
  if (errors & G_TLS_CERTIFICATE_BAD_IDENTITY)
    return g_strdup_printf (
        _ ("The agent’s certificate is not for “%s”. Use the name that is in the certificate."),
        host);
  if (errors & (G_TLS_CERTIFICATE_EXPIRED | G_TLS_CERTIFICATE_NOT_ACTIVATED))
    return g_strdup (_ (
        "The agent’s certificate has expired or is not valid yet. Renew it, or check this computer’s clock."));
  return g_strdup (_ ("The agent’s certificate is not acceptable. Have a new one issued."));
}

static char *
describe_tls (const GError *error, const char *host, GTlsCertificateFlags certificate_errors)
{
  switch (error->code)
    {
    case G_TLS_ERROR_BAD_CERTIFICATE:
      return describe_certificate (certificate_errors, host);
    case G_TLS_ERROR_CERTIFICATE_REQUIRED:
      return g_strdup (_ ("The agent asks for a client certificate. Choose one that it trusts."));
    case G_TLS_ERROR_NOT_TLS:
      return g_strdup (_ (
          "The agent does not speak HTTPS on this port. Try an address that begins with http://."));
    case G_TLS_ERROR_UNAVAILABLE:
      return g_strdup (_ ("HTTPS is not available on this computer. Install glib-networking."));
    default:
      return g_strdup_printf (
          _ ("The secure connection failed (%s). Check the address and the client certificate."),
          error->message);
    }
}

static gboolean
is_io_error (const GError *error, GIOErrorEnum code)
{
  return g_error_matches (error, G_IO_ERROR, (int) code);
}

char *
sg_network_error_describe (const GError *error, GUri *uri, GTlsCertificateFlags certificate_errors)
{
  const char *host;

  g_return_val_if_fail (error != NULL && uri != NULL, NULL);

  host = g_uri_get_host (uri);
  if (error->domain == G_TLS_ERROR)
    return describe_tls (error, host, certificate_errors);
  if (error->domain == G_RESOLVER_ERROR)
    return g_strdup_printf (
        _ ("The name “%s” was not found. Check its spelling, or use the IP address."), host);
  if (is_io_error (error, G_IO_ERROR_CONNECTION_REFUSED))
    return g_strdup_printf (
        _ ("Nothing answers on port %d of %s. Check the port, and that the agent is running."),
        g_uri_get_port (uri), host);
  if (is_io_error (error, G_IO_ERROR_HOST_UNREACHABLE)
      || is_io_error (error, G_IO_ERROR_NETWORK_UNREACHABLE)
      || is_io_error (error, G_IO_ERROR_TIMED_OUT))
    return g_strdup_printf (
        _ ("%s cannot be reached. Check the network, and that the machine is switched on."), host);
  if (is_io_error (error, G_IO_ERROR_CONNECTION_CLOSED)
      || is_io_error (error, G_IO_ERROR_PARTIAL_INPUT)
      || is_io_error (error, G_IO_ERROR_NOT_CONNECTED))
    return g_strdup (_ (
        "The connection to the agent was lost. Check the network, and that the agent is running."));
  if (error->domain == SOUP_SESSION_ERROR)
    return g_strdup (_ (
        "What answers here does not speak HTTP. Check that the port is the agent’s (often 5000) and not the adapter’s."));
  return g_strdup_printf (
      _ ("The agent could not be read (%s). Check the address and the network."), error->message);
}
