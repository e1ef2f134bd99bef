/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-recording.h"

/* Reads a table with a column for each signal, or with columns "item" and "value". It changes
 * @text, which is UTF-8, in place. The recording comes finished. */
SgRecording *sg_trace_csv_read (char *text, const char *name, GError **error);
