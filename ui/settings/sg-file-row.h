/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* A row that holds an optional file. */
#define SG_TYPE_FILE_ROW (sg_file_row_get_type ())
G_DECLARE_FINAL_TYPE (SgFileRow, sg_file_row, SG, FILE_ROW, AdwActionRow)

/* NULL is no file. */
const char *sg_file_row_get_path (SgFileRow *self);
void sg_file_row_set_path (SgFileRow *self, const char *path);
