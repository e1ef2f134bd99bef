/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>
#include <stdint.h>

/* Hands the bytes to a parser, and returns 0 whether or not it took them. */
int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);
