/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <math.h>

#define SG_N_AXES 3

/* A point or a direction. */
typedef struct
{
  double x;
  double y;
  double z;
} SgVector;

static inline SgVector
sg_vector (double x, double y, double z)
{
  return (SgVector){ x, y, z };
}

static inline SgVector
sg_vector_add (SgVector a, SgVector b)
{
  return sg_vector (a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline SgVector
sg_vector_subtract (SgVector a, SgVector b)
{
  return sg_vector (a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline SgVector
sg_vector_scale (SgVector a, double factor)
{
  return sg_vector (a.x * factor, a.y * factor, a.z * factor);
}

static inline double
sg_vector_dot (SgVector a, SgVector b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline SgVector
sg_vector_cross (SgVector a, SgVector b)
{
  return sg_vector (a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double
sg_vector_length (SgVector a)
{
  return sqrt (sg_vector_dot (a, a));
}

static inline double
sg_vector_distance (SgVector a, SgVector b)
{
  return sg_vector_length (sg_vector_subtract (a, b));
}

/* The zero vector stays zero. */
static inline SgVector
sg_vector_normalize (SgVector a)
{
  double length = sg_vector_length (a);

  return length > 0 ? sg_vector_scale (a, 1 / length) : a;
}

static inline SgVector
sg_vector_interpolate (SgVector from, SgVector to, double fraction)
{
  return sg_vector_add (from, sg_vector_scale (sg_vector_subtract (to, from), fraction));
}

/* Axis 0 is X. */
static inline double
sg_vector_get (SgVector a, int axis)
{
  return axis == 0 ? a.x : axis == 1 ? a.y : a.z;
}

static inline void
sg_vector_set (SgVector *a, int axis, double value)
{
  *(axis == 0 ? &a->x : axis == 1 ? &a->y : &a->z) = value;
}

static inline int
sg_vector_is_finite (SgVector a)
{
  return isfinite (a.x) && isfinite (a.y) && isfinite (a.z);
}

static inline SgVector
sg_vector_advance (SgVector point, SgVector direction, double distance)
{
  return sg_vector_add (point, sg_vector_scale (direction, distance));
}

/* The part of a that lies across a unit axis. */
static inline SgVector
sg_vector_reject (SgVector a, SgVector axis)
{
  return sg_vector_advance (a, axis, -sg_vector_dot (a, axis));
}
