/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "config.h"

#include "cli/sg-options.h"

#include <glib/gi18n.h>

#include "base/sg-number.h"

GOptionContext *
sg_options_new (const char *parameters, const char *summary, const GOptionEntry *entries)
{
  GOptionContext *context = g_option_context_new (parameters);

  g_option_context_set_summary (context, summary);
  if (entries != NULL)
    g_option_context_add_main_entries (context, entries, GETTEXT_PACKAGE);
  return context;
}

gboolean
sg_options_refuse (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error,
                     g_error_new_valist (G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
  va_end (arguments);
  return FALSE;
}

static gboolean
parse_format (const char *name, SgFormat *format, GError **error)
{
  if (name == NULL || g_ascii_strcasecmp (name, "table") == 0)
    *format = SG_FORMAT_TABLE;
  else if (g_ascii_strcasecmp (name, "csv") == 0)
    *format = SG_FORMAT_CSV;
  else if (g_ascii_strcasecmp (name, "json") == 0)
    *format = SG_FORMAT_JSON;
  else
    return sg_options_refuse (error, _ ("--format takes table, csv or json, not “%s”"), name);
  return TRUE;
}

/* GOption leaves the command's name, and the "--" that protects an operand. */
static void
keep_only_operands (char **arguments)
{
  gboolean past_separator = FALSE;
  guint n_kept = 0;

  for (guint i = 0; arguments[i] != NULL; i++)
    if (i == 0 || (!past_separator && g_str_equal (arguments[i], "--")))
      {
        past_separator = i > 0;
        g_free (arguments[i]);
      }
    else
      arguments[n_kept++] = arguments[i];
  arguments[n_kept] = NULL;
}

gboolean
sg_options_parse (GOptionContext *context,
                  char ***arguments,
                  guint min_operands,
                  guint max_operands,
                  SgFormat *format,
                  GError **error)
{
  g_autofree char *format_name = NULL;
  const GOptionEntry format_entries[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_ ("How to print"), "table|csv|json" },
    G_OPTION_ENTRY_NULL,
  };
  guint n_operands;

  if (format != NULL)
    g_option_context_add_main_entries (context, format_entries, GETTEXT_PACKAGE);
  if (!g_option_context_parse_strv (context, arguments, error))
    return FALSE;

  keep_only_operands (*arguments);
  n_operands = g_strv_length (*arguments);
  if (n_operands < min_operands)
    return sg_options_refuse (error, _ ("An argument is missing"));
  if (n_operands > max_operands)
    return sg_options_refuse (error, _ ("The argument “%s” is one too many"),
                              (*arguments)[max_operands]);

  return format == NULL || parse_format (format_name, format, error);
}

gboolean
sg_options_parse_numbers (const char *option,
                          const char *text,
                          double *values,
                          guint n_values,
                          GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", -1);
  gboolean valid = g_strv_length (parts) == n_values;

  for (guint i = 0; valid && i < n_values; i++)
    valid = sg_number_parse (parts[i], &values[i]);

  return valid
         || sg_options_refuse (error,
                               ngettext ("%s takes %u number, not “%s”",
                                         "%s takes %u numbers with commas between them, not “%s”",
                                         n_values),
                               option, n_values, text);
}
