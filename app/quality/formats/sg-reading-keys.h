/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/formats/sg-reading.h"

/* Gives each result and feature its key and instance.
 *
 * They come from the content alone, so a file that is renamed, saved in another encoding or added
 * to gives the same keys for what it held before. A part that carries enough to tell it from all
 * others, a time or a serial with several values, has the same keys in any file. Any other part is
 * known by its place in a file, and that file by its values: by the first few, if it may grow. */
void sg_reading_assign_keys (SgReading *reading);
