/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-axis-errors.h"

/* The file is a key file, which people may edit: any case, either decimal mark. */
gboolean sg_axis_errors_sniff (const char *text);
gboolean
sg_axis_errors_parse (SgAxisErrors *self, const char *text, const char *file_name, GError **error);
char *sg_axis_errors_to_text (const SgAxisErrors *self);

gboolean sg_axis_errors_load (SgAxisErrors *self, const char *path, GError **error);
gboolean sg_axis_errors_save (const SgAxisErrors *self, const char *path, GError **error);
