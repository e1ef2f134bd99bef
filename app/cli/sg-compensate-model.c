/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-number.h"
#include "cli/sg-compensate-actions.h"
#include "cli/sg-options.h"
#include "compensation/sg-axis-errors-file.h"
#include "compensation/sg-circle.h"

#define POSITION_DECIMALS 6
#define MAX_RADIUS_MM     10000

typedef struct
{
  char *x_origin;
  char *y_origin;
  char *x_angle;
  char *y_angle;
  char *x_scale;
  char *y_scale;
  char *axes;
  GStrv settings;
  char *point;
  char *output;
  char *record;
} ModelOptions;

static void
model_options_clear (ModelOptions *self)
{
  g_free (self->x_origin);
  g_free (self->y_origin);
  g_free (self->x_angle);
  g_free (self->y_angle);
  g_free (self->x_scale);
  g_free (self->y_scale);
  g_free (self->axes);
  g_strfreev (self->settings);
  g_free (self->point);
  g_free (self->output);
  g_free (self->record);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ModelOptions, model_options_clear)

static gboolean
set_parameter (SgAxisErrors *errors,
               SgAxisParameter parameter,
               const char *option,
               const char *text,
               GError **error)
{
  double value;

  if (text == NULL)
    return TRUE;
  if (!sg_number_parse_typed (text, &value))
    return sg_options_refuse (error, _ ("%s needs a number, not “%s”"), option, text);
  if (!sg_axes_have_parameter (errors->axes, parameter))
    return sg_options_refuse (error, _ ("%s does not belong to the axes “%s”"), option,
                              sg_axes_to_string (errors->axes));

  sg_axis_errors_set (errors, parameter, value);
  return TRUE;
}

static gboolean
apply_setting (SgAxisErrors *errors, const char *setting, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (setting, "=", 2);

  for (guint i = SG_AXIS_SCALE_X; i < SG_AXIS_N_PARAMETERS && g_strv_length (parts) == 2; i++)
    if (g_ascii_strcasecmp (parts[0], sg_axis_parameter_get_key (i)) == 0)
      return set_parameter (errors, i, parts[0], parts[1], error);

  return sg_options_refuse (
      error, _ ("“%s” does not set a scale, an angle or an offset, as “z_scale=1.0001” does"),
      setting);
}

static gboolean
read_origins (const ModelOptions *options, SgAxisErrors *errors, GError **error)
{
  if (errors->axes == SG_AXES_ZX)
    return (options->x_origin == NULL && options->y_origin == NULL)
           || sg_options_refuse (error, _ ("In the Z–X plane, give the offsets with --set"));

  errors->x_origin[0] = errors->x_origin[1] = 0;
  return (options->x_origin == NULL
          || sg_options_parse_numbers ("--x-origin", options->x_origin, errors->x_origin, 2, error))
         && (options->y_origin == NULL
             || sg_options_parse_numbers ("--y-origin", options->y_origin,
                                          &errors->values[SG_AXIS_OFFSET_X], 2, error));
}

static gboolean
read_errors (const ModelOptions *options, SgAxisErrors *errors, GError **error)
{
  *errors = sg_axis_errors_none (SG_AXES_XY);
  sg_axis_errors_set_source (errors, SG_SOURCE_TYPED_IN);

  if (options->axes != NULL && !sg_axes_from_string (options->axes, &errors->axes))
    return sg_options_refuse (error, _ ("--axes must be xy, zx or xyz"));

  if (!read_origins (options, errors, error)
      || !set_parameter (errors,
                         errors->axes == SG_AXES_ZX ? SG_AXIS_X_ANGLE_ZX : SG_AXIS_X_ANGLE_XY,
                         "--x-angle", options->x_angle, error)
      || !set_parameter (errors, SG_AXIS_Y_ANGLE_XY, "--y-angle", options->y_angle, error)
      || !set_parameter (errors, SG_AXIS_SCALE_X, "--x-scale", options->x_scale, error)
      || !set_parameter (errors, SG_AXIS_SCALE_Y, "--y-scale", options->y_scale, error))
    return FALSE;

  for (char **setting = options->settings; setting != NULL && *setting != NULL; setting++)
    if (!apply_setting (errors, *setting, error))
      return FALSE;

  return sg_axis_errors_check (errors, error);
}

static void
print_point (SgPrinter *printer, const char *key, SgAxes axes, SgVector point)
{
  sg_printer_begin_list (printer, key);
  for (int axis = 0; axis < 3; axis++)
    if (sg_axes_include (axes, axis))
      sg_printer_add_number (printer, NULL, sg_vector_get (point, axis), POSITION_DECIMALS);
  sg_printer_end_list (printer);
}

static gboolean
read_point (const char *text, SgAxes axes, SgVector *point, GError **error)
{
  double numbers[3] = { 0 };

  if (text != NULL
      && !sg_options_parse_numbers ("--point", text, numbers, axes == SG_AXES_XYZ ? 3 : 2, error))
    return FALSE;

  *point = axes == SG_AXES_ZX ? sg_vector (numbers[0], 0, numbers[1])
                              : sg_vector (numbers[0], numbers[1], numbers[2]);
  return TRUE;
}

gboolean
sg_compensate_model (char ***arguments, GError **error)
{
  g_auto (ModelOptions) options = { 0 };
  const GOptionEntry entries[] = {
    { "x-origin", 0, 0, G_OPTION_ARG_STRING, &options.x_origin,
      N_ ("Where the X actuator starts, in mm"), "X,Y" },
    { "y-origin", 0, 0, G_OPTION_ARG_STRING, &options.y_origin,
      N_ ("Where the Y actuator, and so the tool, starts"), "X,Y" },
    { "x-angle", 0, 0, G_OPTION_ARG_STRING, &options.x_angle,
      N_ ("The X axis’s angle, counter-clockwise"), N_ ("DEG") },
    { "y-angle", 0, 0, G_OPTION_ARG_STRING, &options.y_angle,
      N_ ("The Y axis’s angle, counter-clockwise"), N_ ("DEG") },
    { "x-scale", 0, 0, G_OPTION_ARG_STRING, &options.x_scale,
      N_ ("Distance moved over distance commanded in X"), N_ ("FACTOR") },
    { "y-scale", 0, 0, G_OPTION_ARG_STRING, &options.y_scale, N_ ("The same in Y"), N_ ("FACTOR") },
    { "axes", 0, 0, G_OPTION_ARG_STRING, &options.axes, N_ ("The axes of the model"), "xy|zx|xyz" },
    { "set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.settings,
      N_ ("Set any parameter by its key"), N_ ("KEY=VALUE") },
    { "point", 0, 0, G_OPTION_ARG_STRING, &options.point,
      N_ ("Run the model both ways on this point"), "X,Y" },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &options.output, N_ ("Save the axis errors"),
      N_ ("ERRORS") },
    { "pdf", 0, 0, G_OPTION_ARG_FILENAME, &options.record, N_ ("Write a PDF record"), N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context =
      sg_options_new ("model", _ ("Axis errors from parameters that you type in."), entries);
  g_autoptr (SgPrinter) printer = NULL;
  SgAxisErrors errors;
  SgFormat format;
  SgVector point;

  if (!sg_options_parse (context, arguments, 0, 0, &format, error)
      || !read_errors (&options, &errors, error)
      || !read_point (options.point, errors.axes, &point, error)
      || !sg_compensate_save (&errors, NULL, options.output, options.record, error))
    return FALSE;

  printer = sg_printer_new (format, SG_LAYOUT_RECORD);
  sg_compensate_print_errors (printer, &errors, NULL);
  if (options.point != NULL)
    {
      SgAffine forward = sg_axis_errors_get_forward (&errors),
               inverse = sg_affine_invert (&forward);

      print_point (printer, "reached_mm", errors.axes, sg_affine_apply (&forward, point));
      print_point (printer, "commanded_mm", errors.axes, sg_affine_apply (&inverse, point));
    }

  sg_printer_end_object (printer);
  return TRUE;
}

gboolean
sg_compensate_circle (char ***arguments, GError **error)
{
  g_autofree char *path = NULL, *radius_text = NULL;
  const GOptionEntry entries[] = {
    { "errors", 0, 0, G_OPTION_ARG_FILENAME, &path, N_ ("The axis errors"), N_ ("ERRORS") },
    { "radius", 0, 0, G_OPTION_ARG_STRING, &radius_text, N_ ("The circle’s radius"), N_ ("MM") },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = sg_options_new (
      "circle", _ ("What axis errors do to a circle, with and without compensation."), entries);
  g_autoptr (SgPrinter) printer = NULL;
  g_autofree SgCircleTest *test = NULL;
  double radius = NAN;
  SgAxisErrors errors;
  SgFormat format;

  if (!sg_options_parse (context, arguments, 0, 0, &format, error))
    return FALSE;
  if (path == NULL)
    return sg_options_refuse (error, _ ("Name the axis errors with --errors"));
  if (radius_text != NULL
      && !(sg_number_parse_typed (radius_text, &radius) && radius > 0 && radius <= MAX_RADIUS_MM))
    return sg_options_refuse (error, _ ("--radius must be above 0 and at most %d mm"),
                              MAX_RADIUS_MM);
  if (!sg_axis_errors_load (&errors, path, error))
    return FALSE;

  test = sg_circle_test_new (&errors, radius);
  printer = sg_printer_new (format, SG_LAYOUT_RECORD);
  print_point (printer, "center_mm", errors.axes, test->after.center);
  sg_printer_add_number (printer, "radius_mm", test->after.radius, POSITION_DECIMALS);
  sg_printer_add_number (printer, "radius_before_mm", test->before.radius, POSITION_DECIMALS);
  sg_printer_add_number (printer, "roundness_before_mm", test->before.roundness, POSITION_DECIMALS);
  sg_printer_add_number (printer, "roundness_after_mm", test->after.roundness, POSITION_DECIMALS);
  sg_printer_add_number (printer, "max_error_before_mm", test->largest_error_before,
                         POSITION_DECIMALS);
  sg_printer_add_number (printer, "max_error_after_mm", test->largest_error_after,
                         POSITION_DECIMALS);
  sg_printer_end_object (printer);
  return TRUE;
}
