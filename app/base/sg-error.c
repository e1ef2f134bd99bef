/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-error.h"

#include <glib/gi18n.h>

/* G_DEFINE_QUARK () would keep it in a variable that threads race for. */
GQuark
sg_error_quark (void)
{
  return g_quark_from_static_string ("sg_error_quark");
}

gboolean
sg_set_error_at (GError **error,
                 SgErrorCode code,
                 const char *name,
                 guint line,
                 const char *format,
                 ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  if (name != NULL && line > 0)
    /* Translators: a file's name, a line number, and what is wrong there. */
    g_set_error (error, SG_ERROR, (int) code, _ ("%s, line %u: %s"), name, line, message);
  else if (line > 0)
    g_set_error (error, SG_ERROR, (int) code, _ ("Line %u: %s"), line, message);
  else if (name != NULL)
    g_set_error (error, SG_ERROR, (int) code, "%s: %s", name, message);
  else
    g_set_error_literal (error, SG_ERROR, (int) code, message);

  return FALSE;
}
