/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-recording.h"

/* Reads the high-frequency signals of a SINUMERIK Edge capture, which is JSON. The recording comes
 * finished. */
SgRecording *sg_sinumerik_read (const char *text, const char *name, GError **error);
