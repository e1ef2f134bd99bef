/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-recording.h"

gboolean sg_shdr_log_sniff (const char *text);

/* Reads an adapter's log. Types and units come from @devices_path or, when that is NULL, from a
 * Devices.xml beside @path that names the log's keys; failing both, from the keys themselves.
 * @device may be NULL. The recording comes finished. */
SgRecording *sg_shdr_log_read (const char *text,
                               const char *path,
                               const char *devices_path,
                               const char *device,
                               GError **error);
