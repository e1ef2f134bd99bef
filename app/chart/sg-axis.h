/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_MAX_TICKS 32

typedef enum
{
  SG_AXIS_NUMBERS,
  SG_AXIS_COUNTS, /* ticks at whole numbers */
  SG_AXIS_CLOCK,  /* seconds since 1970, labelled in local time */
  SG_AXIS_BARE,   /* no ticks: the caller labels it */
} SgAxisKind;

/* Maps min..max onto the places start..end, which may run backwards. */
typedef struct
{
  SgAxisKind kind;
  double min;
  double max;
  double start;
  double end;
} SgAxis;

typedef struct
{
  double value;
  char label[48];
} SgTick;

/* Sets min and max around the values, with a share of their span to spare at each end. Equal or
 * unknown values still give a usable axis. */
void sg_axis_fit (SgAxis *self, double low, double high, double spare);

/* The place stays within what cairo can draw, however far off the value is. */
static inline double
sg_axis_get_place (const SgAxis *self, double value)
{
  double place =
      self->start + (value - self->min) * (self->end - self->start) / (self->max - self->min);

  return CLAMP (place, -1e6, 1e6);
}

static inline double
sg_axis_get_value (const SgAxis *self, double place)
{
  return self->min + (place - self->start) * (self->max - self->min) / (self->end - self->start);
}

/* Round values at least spacing apart. Returns how many. */
guint sg_axis_get_ticks (const SgAxis *self, double spacing, SgTick ticks[SG_MAX_TICKS]);

/* The smallest 1, 2 or 5 times a power of ten that is not below least. */
double sg_axis_round_step (double least);
