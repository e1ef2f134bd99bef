/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "trace/files/sg-recording.h"

/* Reads an agent's saved answer to "sample", which needs no probe beside it. Of several devices it
 * takes @device, or for NULL the one with the most samples. The recording comes finished. */
SgRecording *
sg_streams_file_read (GBytes *bytes, const char *name, const char *device, GError **error);
