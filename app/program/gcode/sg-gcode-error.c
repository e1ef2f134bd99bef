/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-error.h"

#include "base/sg-error.h"

gboolean
sg_gcode_fail (GError **error, const char *format, ...)
{
  va_list arguments;

  if (error == NULL)
    return FALSE;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (SG_ERROR, SG_ERROR_INVALID, format, arguments));
  va_end (arguments);

  return FALSE;
}

gboolean
sg_gcode_locate_error (GError **error, const char *file_name, guint line)
{
  g_autoptr (GError) cause = NULL;

  if (error == NULL || (*error)->domain != SG_ERROR)
    return FALSE;

  cause = g_steal_pointer (error);
  return sg_set_error_at (error, cause->code, file_name, line, "%s", cause->message);
}
