/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-axis-errors-file.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-number.h"

#define HEADING        "[Shopgauge axis errors]"
#define VERSION        1
#define ERROR_SUFFIX   "_se"
#define SNIFFED_LENGTH 4096

typedef struct
{
  const char *key;
  gsize offset;
} Field;

static const Field numbers[] = {
  { "x_origin_x_mm", G_STRUCT_OFFSET (SgAxisErrors, x_origin[0]) },
  { "x_origin_y_mm", G_STRUCT_OFFSET (SgAxisErrors, x_origin[1]) },
  { "region_x_from_mm", G_STRUCT_OFFSET (SgAxisErrors, region_low.x) },
  { "region_x_to_mm", G_STRUCT_OFFSET (SgAxisErrors, region_high.x) },
  { "region_y_from_mm", G_STRUCT_OFFSET (SgAxisErrors, region_low.y) },
  { "region_y_to_mm", G_STRUCT_OFFSET (SgAxisErrors, region_high.y) },
  { "region_z_from_mm", G_STRUCT_OFFSET (SgAxisErrors, region_low.z) },
  { "region_z_to_mm", G_STRUCT_OFFSET (SgAxisErrors, region_high.z) },
};

static const Field switches[] = {
  { "frame_confirmed", G_STRUCT_OFFSET (SgAxisErrors, is_frame_confirmed) },
  { "fitted", G_STRUCT_OFFSET (SgAxisErrors, is_fitted) },
  { "shape_significant", G_STRUCT_OFFSET (SgAxisErrors, has_shape_error) },
  { "frame_significant", G_STRUCT_OFFSET (SgAxisErrors, has_frame_error) },
};

typedef struct
{
  SgAxisErrors *errors;
  const char *file_name;
  guint line;
  gboolean has_version;
  double squareness[3]; /* as stated, to be checked against the angles */
} Parser;

gboolean
sg_axis_errors_sniff (const char *text)
{
  g_autofree char *start = g_ascii_strdown (text, (gssize) strnlen (text, SNIFFED_LENGTH));
  g_autofree char *heading = g_ascii_strdown (HEADING, -1);

  return strstr (start, heading) != NULL;
}

static double *
find_number (Parser *self, const char *key)
{
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    if (g_str_equal (key, numbers[i].key))
      return G_STRUCT_MEMBER_P (self->errors, numbers[i].offset);

  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    {
      const char *name = sg_axis_parameter_get_key (i);

      if (g_str_equal (key, name))
        return i < SG_AXIS_SCALE_X ? &self->squareness[i] : &self->errors->values[i];
      if (g_str_has_prefix (key, name) && g_str_equal (key + strlen (name), ERROR_SUFFIX))
        return &self->errors->standard_errors[i];
    }

  return NULL;
}

static gboolean
refuse_value (Parser *self, const char *key, const char *value, GError **error)
{
  return sg_set_error_at (error, SG_ERROR_INVALID, self->file_name, self->line,
                          _ ("“%s” is not a value for %s."), value, key);
}

static gboolean
parse_version (Parser *self, const char *value, GError **error)
{
  double version;

  if (!sg_number_parse_typed (value, &version) || version < 1)
    return refuse_value (self, "version", value, error);
  if (version > VERSION)
    return sg_set_error_at (error, SG_ERROR_NEWER_VERSION, self->file_name, self->line,
                            _ ("A newer Shopgauge wrote these axis errors. Update to use them."));

  self->has_version = TRUE;
  return TRUE;
}

static gboolean
parse_entry (Parser *self, const char *key, const char *value, GError **error)
{
  double *number = find_number (self, key);

  if (number != NULL)
    return sg_number_parse_typed (value, number) || refuse_value (self, key, value, error);
  if (g_str_equal (key, "version"))
    return parse_version (self, value, error);
  if (g_str_equal (key, "axes"))
    return sg_axes_from_string (value, &self->errors->axes)
           || refuse_value (self, key, value, error);

  if (g_str_equal (key, "source"))
    {
      sg_axis_errors_set_source (self->errors, value);
      return TRUE;
    }

  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    if (g_str_equal (key, switches[i].key))
      {
        gboolean is_true = g_ascii_strcasecmp (value, "true") == 0;

        G_STRUCT_MEMBER (gboolean, self->errors, switches[i].offset) = is_true;
        return is_true || g_ascii_strcasecmp (value, "false") == 0
               || refuse_value (self, key, value, error);
      }

  /* Passing over a mistyped key would silently leave an error out of the correction. */
  return sg_set_error_at (error, SG_ERROR_INVALID, self->file_name, self->line,
                          _ ("“%s” is not an axis error."), key);
}

static gboolean
parse_line (Parser *self, char *line, GError **error)
{
  char *equals = strchr (sg_text_strip (line), '=');
  g_autofree char *key = NULL;

  if (*line == '\0' || *line == '#' || g_ascii_strcasecmp (line, HEADING) == 0)
    return TRUE;
  if (equals == NULL)
    return sg_set_error_at (error, SG_ERROR_INVALID, self->file_name, self->line,
                            _ ("This line is not “key=value”."));

  key = sg_text_strip (g_ascii_strdown (line, equals - line));
  return parse_entry (self, key, sg_text_strip (equals + 1), error);
}

static gboolean
finish (Parser *self, GError **error)
{
  SgAxisErrors *errors = self->errors;

  if (!self->has_version)
    return sg_set_error_at (error, SG_ERROR_INVALID, self->file_name, 0,
                            _ ("The axis errors have no version."));

  for (guint i = SG_AXIS_SCALE_X; i < SG_AXIS_N_PARAMETERS; i++)
    {
      sg_axis_errors_set (errors, i, errors->values[i]);
      if (!sg_axes_have_parameter (errors->axes, i)
          && errors->values[i] != sg_axis_parameter_get_ideal (i))
        return sg_set_error_at (error, SG_ERROR_INVALID, self->file_name, 0,
                                _ ("%s does not belong to the axes “%s”."),
                                sg_axis_parameter_get_key (i), sg_axes_to_string (errors->axes));
    }

  for (guint i = 0; i < G_N_ELEMENTS (self->squareness); i++)
    if (fabs (self->squareness[i] - errors->values[i]) > 1e-9)
      return sg_set_error_at (error, SG_ERROR_INVALID, self->file_name, 0,
                              _ ("%s follows from the angles of its two axes. Set those instead."),
                              sg_axis_parameter_get_key (i));

  if (sg_axis_errors_check (errors, error))
    return TRUE;

  g_prefix_error (error, "%s: ", self->file_name);
  return FALSE;
}

gboolean
sg_axis_errors_parse (SgAxisErrors *self, const char *text, const char *file_name, GError **error)
{
  Parser parser = { self, file_name, .squareness = { NAN, NAN, NAN } };
  g_autofree char *copy = g_strdup (text);
  char *cursor = copy, *line;

  g_return_val_if_fail (self != NULL && text != NULL && file_name != NULL, FALSE);

  if (!sg_axis_errors_sniff (text))
    return sg_set_error_at (error, SG_ERROR_INVALID, file_name, 0,
                            _ ("This is not a file of axis errors."));

  *self = sg_axis_errors_none (SG_AXES_XY);
  self->is_frame_confirmed = FALSE;

  for (parser.line = 1; (line = sg_text_next_line (&cursor)) != NULL; parser.line++)
    if (!parse_line (&parser, line, error))
      return FALSE;

  return finish (&parser, error);
}

static void
append_number (GString *out, const char *key, const char *suffix, double value)
{
  char buffer[SG_NUMBER_SIZE];

  if (isfinite (value))
    g_string_append_printf (out, "%s%s=%s\n", key, suffix, sg_number_format (buffer, value));
}

char *
sg_axis_errors_to_text (const SgAxisErrors *self)
{
  g_autofree char *source = g_strdelimit (g_strdup (self->source), "\r\n", ' ');
  GString *out = g_string_new (NULL);

  g_string_append_printf (out, HEADING "\nversion=%d\nsource=%s\naxes=%s\n", VERSION, source,
                          sg_axes_to_string (self->axes));

  for (guint i = 0; i < G_N_ELEMENTS (switches); i++)
    g_string_append_printf (out, "%s=%s\n", switches[i].key,
                            G_STRUCT_MEMBER (const gboolean, self, switches[i].offset) ? "true"
                                                                                       : "false");

  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    if (sg_axes_have_parameter (self->axes, i))
      {
        append_number (out, sg_axis_parameter_get_key (i), "",
                       i >= SG_AXIS_SCALE_X ? self->values[i] : NAN);
        append_number (out, sg_axis_parameter_get_key (i), ERROR_SUFFIX, self->standard_errors[i]);
      }

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    append_number (out, numbers[i].key, "",
                   G_STRUCT_MEMBER (const double, self, numbers[i].offset));

  return g_string_free (out, FALSE);
}

gboolean
sg_axis_errors_load (SgAxisErrors *self, const char *path, GError **error)
{
  g_autofree char *text = sg_file_load_text (path, NULL, error);
  g_autofree char *name = g_filename_display_name (path);

  return text != NULL && sg_axis_errors_parse (self, text, name, error);
}

gboolean
sg_axis_errors_save (const SgAxisErrors *self, const char *path, GError **error)
{
  g_autofree char *text = sg_axis_errors_to_text (self);

  return sg_file_save (path, text, -1, error);
}
