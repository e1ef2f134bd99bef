/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "program/sg-read-options.h"

/* Our own samples, which open like any other path. */
#define SG_SAMPLE_SHAFT "resource:///org/shopgauge/Shopgauge/samples/shaft.stpnc"
#define SG_SAMPLE_PLATE "resource:///org/shopgauge/Shopgauge/samples/plate.stpnc"

/* Reads ISO 14649, AP238 or G-code, told apart by content. Steps that give only features have no
 * path yet: most callers want sg_toolpath_open (). @options and @progress may be NULL. */
SgPlan *sg_program_open (const char *path,
                         const SgReadOptions *options,
                         SgProgress *progress,
                         GError **error);
SgPlan *sg_program_read (GBytes *bytes,
                         const char *file_name,
                         const SgReadOptions *options,
                         SgProgress *progress,
                         GError **error);

/* The bytes of a file or of a sample. */
GBytes *sg_program_load (const char *path, GError **error);
/* Whether the decoded @text looks like a program. */
gboolean sg_program_sniff (const char *text);
