/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/sg-shop-device.h"

/* How the Shop and Machine pages put a device's status into words. */

/* Whether what it shows is current. Stale data must never look like a live pass. */
gboolean sg_device_status_is_live (const SgDeviceStatus *status);

/* "Running", "Agent unreachable", "Machine unavailable"… */
const char *sg_device_status_get_headline (const SgDeviceStatus *status);

/* Why it is not live and how old its data are, or the connection's warning. NULL if all is well. */
char *sg_device_status_describe_link (const SgDeviceStatus *status);

/* "Shaft, serial 0147, at 14:02". */
char *sg_result_describe_part (const SgResult *result);

/* The reason for its verdict, its remark, and any doubt about its time. */
char *sg_result_describe_fully (const SgResult *result);

char *sg_active_condition_describe (const SgActiveCondition *condition);

/* Its uuid, or its name without one. */
const char *sg_device_status_get_id (const SgDeviceStatus *status);
