/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-time.h"

/* What 01/02/2024 means. Dots always put the day first, and a leading year is followed by the
 * month. */
typedef enum
{
  SG_DATE_ORDER_UNKNOWN,
  SG_DATE_ORDER_DAY_FIRST,
  SG_DATE_ORDER_MONTH_FIRST,
} SgDateOrder;

/* A date with or without a time, as people and spreadsheets write it: ISO 8601, "5.7.2006/10:48:9",
 * "7/5/06 1:02 PM", "05-Jul-2006", "July 5, 2006". Where text names no zone it is in zone, or in
 * local time for NULL. Fails with SG_ERROR_AMBIGUOUS when the order matters and is unknown. */
gboolean sg_time_parse_spelled (const char *text,
                                SgDateOrder order,
                                GTimeZone *zone,
                                SgTime *time,
                                GError **error);

/* The order that text proves, as 13/02/2024 does. */
SgDateOrder sg_time_find_date_order (const char *text);
