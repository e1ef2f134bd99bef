/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-affine.h"

/* The machine axes that a set of errors is about. */
typedef enum
{
  SG_AXES_XY,
  SG_AXES_ZX, /* a lathe's */
  SG_AXES_XYZ,
} SgAxes;

/* Angles are in degrees, counter-clockwise from each nominal axis, in a plane seen from the third
 * axis. */
typedef enum
{
  /* By how much the angle between two axes exceeds 90°; follows from their angles. */
  SG_AXIS_SQUARENESS_XY,
  SG_AXIS_SQUARENESS_YZ,
  SG_AXIS_SQUARENESS_ZX,
  SG_AXIS_SCALE_X, /* the distance moved over the distance commanded */
  SG_AXIS_SCALE_Y,
  SG_AXIS_SCALE_Z,
  SG_AXIS_X_ANGLE_XY,
  SG_AXIS_Y_ANGLE_XY,
  SG_AXIS_Y_ANGLE_YZ,
  SG_AXIS_Z_ANGLE_YZ,
  SG_AXIS_Z_ANGLE_ZX,
  SG_AXIS_X_ANGLE_ZX,
  SG_AXIS_OFFSET_X, /* mm: where the tool is when zero is commanded */
  SG_AXIS_OFFSET_Y,
  SG_AXIS_OFFSET_Z,
  SG_AXIS_N_PARAMETERS,
} SgAxisParameter;

#define SG_AXIS_SOURCE_SIZE 240

/* How a Cartesian machine's axes differ from the nominal ones, after Jaimes, Álvares and Peña
 * (2024). */
typedef struct
{
  SgAxes axes;
  double values[SG_AXIS_N_PARAMETERS];
  double standard_errors[SG_AXIS_N_PARAMETERS]; /* NAN where typed in */
  double x_origin[2]; /* where the X actuator starts, or NAN; the Y actuator starts at the offset */

  gboolean is_fitted;
  gboolean has_shape_error; /* a scale or a squareness is significant */
  gboolean has_frame_error; /* an offset or a rotation is */
  /* The measurements were in the machine's frame, not aligned on datums. */
  gboolean is_frame_confirmed;
  SgVector region_low; /* the box around the measured features; NAN where it has no bound */
  SgVector region_high;
  char source[SG_AXIS_SOURCE_SIZE];
} SgAxisErrors;

/* A perfect machine, as typed in. */
SgAxisErrors sg_axis_errors_none (SgAxes axes);
/* Not for a squareness. */
void sg_axis_errors_set (SgAxisErrors *self, SgAxisParameter parameter, double value);
/* A source is part of a record, and so in English; for people, this one is translated. */
#define SG_SOURCE_TYPED_IN "typed in"
void sg_axis_errors_set_source (SgAxisErrors *self, const char *source);
char *sg_axis_errors_describe_source (const SgAxisErrors *self);
/* Refuses values that describe no machine. */
gboolean sg_axis_errors_check (const SgAxisErrors *self, GError **error);

/* From commanded to reached positions: equation 9 of Jaimes et al. (2024); 15 is its inverse. */
SgAffine sg_axis_errors_get_forward (const SgAxisErrors *self);
void sg_axis_errors_set_forward (SgAxisErrors *self, const SgAffine *forward);
/* The part of the forward model that compensation cancels: all of it, or without a confirmed frame
 * its shape. */
SgAffine sg_axis_errors_get_applied (const SgAxisErrors *self);
/* Whether what compensation would cancel is more than noise. */
gboolean sg_axis_errors_is_worth_applying (const SgAxisErrors *self);
/* Equation 6: the distances along each actuator to where their lines cross. NAN without an X
 * origin. */
void sg_axis_errors_get_crossing (const SgAxisErrors *self, double *m_x, double *m_y);

gboolean sg_axes_include (SgAxes axes, int axis);
gboolean sg_axes_have_parameter (SgAxes axes, SgAxisParameter parameter);
/* The two axes of the plane in which they are drawn, in the order of G17 and G18. */
void sg_axes_get_plane (SgAxes axes, int *first, int *second);
/* "xy", "zx" or "xyz". */
const char *sg_axes_to_string (SgAxes axes);
gboolean sg_axes_from_string (const char *text, SgAxes *axes);

/* Its key in files and output, and its translated name. */
const char *sg_axis_parameter_get_key (SgAxisParameter parameter);
const char *sg_axis_parameter_get_label (SgAxisParameter parameter);
/* Its value on a perfect machine. */
double sg_axis_parameter_get_ideal (SgAxisParameter parameter);
/* Whether it survives an alignment on datums. */
gboolean sg_axis_parameter_is_shape (SgAxisParameter parameter);
