/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* An instant, in microseconds since 1970 UTC. */
typedef gint64 SgTime;

#define SG_TIME_NONE G_MININT64
#define SG_TIME_SIZE 32

/* "2024-05-06T07:08:09[.fraction][Z|±hh[:mm]]", as machines write it. No zone means UTC. A length
 * of -1 means that text is terminated. */
gboolean sg_time_parse_iso (const char *text, gssize length, SgTime *time);

/* UTC with a Z, and 0, 3 or 6 decimals as needed. Returns buffer, empty for SG_TIME_NONE. */
const char *sg_time_format_iso (char buffer[SG_TIME_SIZE], SgTime time);

/* In local time, by a g_date_time_format () format. A dash for SG_TIME_NONE. */
char *sg_time_format_local (SgTime time, const char *format);

/* For people: "4.2 s", "3 min 05 s", "2 h 10 min", "3 d 4 h". */
char *sg_time_format_duration (double seconds);

/* A zone of NULL is local time. Returns NULL for what GDateTime cannot hold. */
GDateTime *sg_time_to_date_time (SgTime time, GTimeZone *zone);
SgTime sg_time_from_date_time (GDateTime *date_time);

/* Traces count in seconds. A double keeps present instants to the microsecond. */
static inline double
sg_time_to_seconds (SgTime time)
{
  return (double) time / G_USEC_PER_SEC;
}

SgTime sg_time_from_seconds (double seconds);
