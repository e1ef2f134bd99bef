/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chart/sg-paint.h"

gboolean sg_image_can_save (const char *path);

/* Optional. Pango then finds the fonts on a thread of its own, while the caller reads its data. */
void sg_image_prepare (void);

/* Paints on white into a PNG, SVG or PDF file, chosen by the suffix, and saves it atomically. */
gboolean sg_image_save (const char *path,
                        int width,
                        int height,
                        SgPaintFunc paint,
                        gpointer user_data,
                        GError **error);

/* A cairo_write_func_t that appends to a GByteArray. */
cairo_status_t
sg_image_append_bytes (void *byte_array, const unsigned char *data, unsigned int length);
