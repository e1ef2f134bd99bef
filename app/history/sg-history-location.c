/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-history-location.h"

#include <glib/gstdio.h>
#include <libpq-fe.h>
#include <string.h>

char *
sg_history_location_get_default (void)
{
  return g_build_filename (g_get_user_data_dir (), "shopgauge", "history.db", NULL);
}

gboolean
sg_history_location_is_server (const char *location)
{
  g_return_val_if_fail (location != NULL, FALSE);

  const char *scheme = g_uri_peek_scheme (location);

  return g_strcmp0 (scheme, "postgresql") == 0 || g_strcmp0 (scheme, "postgres") == 0;
}

static const char *
find_option (const PQconninfoOption *options, const char *keyword)
{
  for (; options->keyword != NULL; options++)
    if (g_str_equal (options->keyword, keyword))
      return options->val;

  return NULL;
}

/* An unescaped "@" or "/" in a password makes libpq take the rest of that password for
 * the host, the port or the database. Such a URI is treated as one that does not parse. */
static PQconninfoOption *
parse_uri (const char *location)
{
  static const char *const shown[] = { "host", "port", "dbname" };
  PQconninfoOption *options = PQconninfoParse (location, NULL);

  for (gsize i = 0; options != NULL && i < G_N_ELEMENTS (shown); i++)
    {
      const char *value = find_option (options, shown[i]);

      if (value != NULL && strchr (value, '@') != NULL)
        g_clear_pointer (&options, PQconninfoFree);
    }

  return options;
}

gboolean
sg_history_location_is_well_formed (const char *location)
{
  if (!sg_history_location_is_server (location))
    return *location != '\0';

  PQconninfoOption *options = parse_uri (location);
  gboolean parses = options != NULL;

  PQconninfoFree (options);
  return parses;
}

gboolean
sg_history_location_has_password (const char *location)
{
  if (!sg_history_location_is_server (location))
    return FALSE;

  PQconninfoOption *options = parse_uri (location);
  gboolean found = options == NULL || find_option (options, "password") != NULL
                   || find_option (options, "sslpassword") != NULL;

  PQconninfoFree (options);
  return found;
}

static void
append_part (GString *text, const char *before, const char *part, const char *after)
{
  if (part != NULL)
    g_string_append_printf (text, "%s%s%s", before, part, after);
}

char *
sg_history_location_describe (const char *location)
{
  if (!sg_history_location_is_server (location))
    return g_filename_display_name (location);

  GString *text = g_string_new ("postgresql://");
  PQconninfoOption *options = parse_uri (location);

  if (options == NULL)
    return g_string_free (g_string_append (text, "…"), FALSE);

  append_part (text, "", find_option (options, "user"), "@");
  append_part (text, "", find_option (options, "host"), "");
  append_part (text, ":", find_option (options, "port"), "");
  append_part (text, "/", find_option (options, "dbname"), "");
  append_part (text, "?service=", find_option (options, "service"), "");
  PQconninfoFree (options);

  return g_string_free (text, FALSE);
}

void
sg_history_location_delete_file (const char *path)
{
  static const char *const suffixes[] = { "", "-wal", "-shm" };

  for (gsize i = 0; i < G_N_ELEMENTS (suffixes); i++)
    {
      g_autofree char *file = g_strconcat (path, suffixes[i], NULL);

      g_unlink (file);
    }
}
