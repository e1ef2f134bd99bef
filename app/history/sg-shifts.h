/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_MINUTES_PER_DAY (24 * 60)
#define SG_EVERY_WEEKDAY   0x7FU

/* A shift that ends at or before its start runs into the next day. */
typedef struct
{
  char *name;
  guint start; /* minutes after midnight on the local clock */
  guint end;
  guint weekdays; /* on which it starts; bit 0 is Monday */
} SgShift;

/* One shift as it was worked. A change of the clocks makes it longer or shorter. */
typedef struct
{
  const SgShift *shift; /* in the array that it was made from */
  gint64 from;
  gint64 to; /* not included */
} SgShiftPeriod;

/* A schedule is a GPtrArray of SgShift. */
GPtrArray *sg_shifts_new (void);

/* Day from 06:00, Evening from 14:00 and Night from 22:00. */
GPtrArray *sg_shifts_new_default (void);

void sg_shifts_add (GPtrArray *shifts, const char *name, guint start, guint end, guint weekdays);

/* Shifts need names, and may not overlap. Several may share a name, for other days. */
gboolean sg_shifts_validate (const GPtrArray *shifts, GError **error);

/* In any case; a default shift also answers to its English name. */
gboolean sg_shift_has_name (const SgShift *self, const char *name);

/* The whole periods (SgShiftPeriod) that overlap from..to, oldest first. A NULL @zone is local. */
GArray *sg_shifts_list_periods (const GPtrArray *shifts, GTimeZone *zone, gint64 from, gint64 to);

/* Reads "6:00", "06.00", "6" or "24:00" as minutes after midnight. */
gboolean sg_shift_parse_clock (const char *text, guint *minutes);

/* "06:00". */
char *sg_shift_format_clock (guint minutes);
