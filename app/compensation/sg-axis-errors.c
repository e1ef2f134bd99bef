/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-axis-errors.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-units.h"

#define MAX_ANGLE_DEGREES 45
#define MAX_SCALE         2
#define MAX_OFFSET_MM     10000
#define MIN_VOLUME        0.05

enum
{
  X = 1 << 0,
  Y = 1 << 1,
  Z = 1 << 2,
};

static const struct
{
  const char *key;
  const char *label;
  guint axes;
} parameters[SG_AXIS_N_PARAMETERS] = {
  { "squareness_deg", N_ ("Squareness X–Y"), X | Y },
  { "squareness_yz_deg", N_ ("Squareness Y–Z"), Y | Z },
  { "squareness_zx_deg", N_ ("Squareness Z–X"), Z | X },
  { "x_scale", N_ ("X scale"), X },
  { "y_scale", N_ ("Y scale"), Y },
  { "z_scale", N_ ("Z scale"), Z },
  { "x_angle_deg", N_ ("X angle in X–Y"), X | Y },
  { "y_angle_deg", N_ ("Y angle in X–Y"), X | Y },
  { "y_angle_yz_deg", N_ ("Y angle in Y–Z"), Y | Z },
  { "z_angle_yz_deg", N_ ("Z angle in Y–Z"), Y | Z },
  { "z_angle_zx_deg", N_ ("Z angle in Z–X"), Z | X },
  { "x_angle_zx_deg", N_ ("X angle in Z–X"), Z | X },
  { "x_offset_mm", N_ ("X offset"), X },
  { "y_offset_mm", N_ ("Y offset"), Y },
  { "z_offset_mm", N_ ("Z offset"), Z },
};

static const struct
{
  const char *name;
  guint axes;
} axis_sets[] = {
  [SG_AXES_XY] = { "xy", X | Y },
  [SG_AXES_ZX] = { "zx", Z | X },
  [SG_AXES_XYZ] = { "xyz", X | Y | Z },
};

/* The planes are XY, YZ and ZX, so each axis is the first of its own plane and the second of the
 * one before. */
static SgAxisParameter
get_angle_as_first (int axis)
{
  return SG_AXIS_X_ANGLE_XY + 2 * axis;
}

static SgAxisParameter
get_angle_as_second (int axis)
{
  return SG_AXIS_Y_ANGLE_XY + 2 * ((axis + 2) % 3);
}

static void
update_squareness (SgAxisErrors *self)
{
  for (int plane = 0; plane < 3; plane++)
    self->values[SG_AXIS_SQUARENESS_XY + plane] =
        self->values[get_angle_as_second ((plane + 1) % 3)]
        - self->values[get_angle_as_first (plane)];
}

SgAxisErrors
sg_axis_errors_none (SgAxes axes)
{
  SgAxisErrors self = { axes, .x_origin = { NAN, NAN }, .is_frame_confirmed = TRUE,
                        .region_low = { NAN, NAN, NAN }, .region_high = { NAN, NAN, NAN } };

  for (guint i = 0; i < SG_AXIS_N_PARAMETERS; i++)
    {
      self.values[i] = sg_axis_parameter_get_ideal (i);
      self.standard_errors[i] = NAN;
    }

  return self;
}

void
sg_axis_errors_set (SgAxisErrors *self, SgAxisParameter parameter, double value)
{
  g_return_if_fail (parameter >= SG_AXIS_SCALE_X && parameter < SG_AXIS_N_PARAMETERS);

  self->values[parameter] = value;
  update_squareness (self);
}

void
sg_axis_errors_set_source (SgAxisErrors *self, const char *source)
{
  const char *end;

  g_strlcpy (self->source, source, sizeof self->source);
  if (!g_utf8_validate (self->source, -1, &end))
    self->source[end - self->source] = '\0';
}

char *
sg_axis_errors_describe_source (const SgAxisErrors *self)
{
  return g_strdup_printf (_ ("Source: %s"), g_str_equal (self->source, SG_SOURCE_TYPED_IN)
                                                ? _ ("typed in")
                                                : self->source);
}

static gboolean
is_in_range (SgAxisParameter parameter, double value)
{
  if (parameter >= SG_AXIS_OFFSET_X)
    return fabs (value) <= MAX_OFFSET_MM;
  if (parameter >= SG_AXIS_X_ANGLE_XY)
    return fabs (value) <= MAX_ANGLE_DEGREES;

  return value >= 1.0 / MAX_SCALE && value <= MAX_SCALE;
}

gboolean
sg_axis_errors_check (const SgAxisErrors *self, GError **error)
{
  SgAffine forward;

  for (guint i = SG_AXIS_SCALE_X; i < SG_AXIS_N_PARAMETERS; i++)
    if (!is_in_range (i, self->values[i]))
      return sg_set_error_at (
          error, SG_ERROR_INVALID, NULL, 0,
          _ ("%s is out of range. Angles may reach 45°, scales lie from 0.5 to 2, and offsets may reach 10 m."),
          sg_axis_parameter_get_label (i));

  forward = sg_axis_errors_get_forward (self);
  if (sg_vector_dot (forward.axes[0], sg_vector_cross (forward.axes[1], forward.axes[2]))
      < MIN_VOLUME)
    return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                            _ ("With these angles the axes are parallel, or nearly so."));

  return TRUE;
}

SgAffine
sg_axis_errors_get_forward (const SgAxisErrors *self)
{
  SgAffine forward;

  for (int axis = 0; axis < 3; axis++)
    {
      SgVector direction = { 0 };

      sg_vector_set (&direction, axis, 1);
      sg_vector_set (&direction, (axis + 1) % 3,
                     tan (sg_radians (self->values[get_angle_as_first (axis)])));
      sg_vector_set (&direction, (axis + 2) % 3,
                     -tan (sg_radians (self->values[get_angle_as_second (axis)])));

      forward.axes[axis] =
          sg_vector_scale (sg_vector_normalize (direction), self->values[SG_AXIS_SCALE_X + axis]);
      sg_vector_set (&forward.origin, axis, self->values[SG_AXIS_OFFSET_X + axis]);
    }

  return forward;
}

void
sg_axis_errors_set_forward (SgAxisErrors *self, const SgAffine *forward)
{
  for (int axis = 0; axis < 3; axis++)
    {
      SgVector direction = forward->axes[axis];
      double along = sg_vector_get (direction, axis);

      self->values[SG_AXIS_SCALE_X + axis] = sg_vector_length (direction);
      self->values[get_angle_as_first (axis)] =
          sg_degrees (atan2 (sg_vector_get (direction, (axis + 1) % 3), along));
      self->values[get_angle_as_second (axis)] =
          sg_degrees (atan2 (0 - sg_vector_get (direction, (axis + 2) % 3), along));
      self->values[SG_AXIS_OFFSET_X + axis] = sg_vector_get (forward->origin, axis);
    }

  update_squareness (self);
}

SgAffine
sg_axis_errors_get_applied (const SgAxisErrors *self)
{
  SgAffine forward = sg_axis_errors_get_forward (self);
  int first, second;

  if (self->is_frame_confirmed)
    return forward;

  /* On a lathe Z is the reference: any other would turn cylinders into cones. */
  sg_axes_get_plane (self->axes, &first, &second);
  return sg_affine_align (&forward, first, second);
}

gboolean
sg_axis_errors_is_worth_applying (const SgAxisErrors *self)
{
  return !self->is_fitted || self->has_shape_error
         || (self->has_frame_error && self->is_frame_confirmed);
}

void
sg_axis_errors_get_crossing (const SgAxisErrors *self, double *m_x, double *m_y)
{
  double a = sg_radians (self->values[SG_AXIS_X_ANGLE_XY]),
         b = sg_radians (self->values[SG_AXIS_Y_ANGLE_XY]);
  double dx = self->values[SG_AXIS_OFFSET_X] - self->x_origin[0],
         dy = self->values[SG_AXIS_OFFSET_Y] - self->x_origin[1];

  *m_x = 0 - (dx * cos (b) + dy * sin (b)) / cos (b - a);
  *m_y = (dy * cos (a) - dx * sin (a)) / cos (b - a);
}

gboolean
sg_axes_include (SgAxes axes, int axis)
{
  return (axis_sets[axes].axes & (1u << axis)) != 0;
}

gboolean
sg_axes_have_parameter (SgAxes axes, SgAxisParameter parameter)
{
  return (parameters[parameter].axes & ~axis_sets[axes].axes) == 0;
}

void
sg_axes_get_plane (SgAxes axes, int *first, int *second)
{
  *first = axes == SG_AXES_ZX ? 2 : 0;
  *second = (*first + 1) % 3;
}

const char *
sg_axes_to_string (SgAxes axes)
{
  return axis_sets[axes].name;
}

gboolean
sg_axes_from_string (const char *text, SgAxes *axes)
{
  if (g_ascii_strcasecmp (text, "xz") == 0)
    text = "zx";

  for (guint i = 0; i < G_N_ELEMENTS (axis_sets); i++)
    if (g_ascii_strcasecmp (text, axis_sets[i].name) == 0)
      {
        *axes = i;
        return TRUE;
      }

  return FALSE;
}

const char *
sg_axis_parameter_get_key (SgAxisParameter parameter)
{
  return parameters[parameter].key;
}

const char *
sg_axis_parameter_get_label (SgAxisParameter parameter)
{
  return _ (parameters[parameter].label);
}

double
sg_axis_parameter_get_ideal (SgAxisParameter parameter)
{
  return parameter >= SG_AXIS_SCALE_X && parameter <= SG_AXIS_SCALE_Z;
}

gboolean
sg_axis_parameter_is_shape (SgAxisParameter parameter)
{
  return parameter <= SG_AXIS_SCALE_Z;
}
