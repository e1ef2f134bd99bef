/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-result.h"

/* How a study is laid out in a table. A column is given by its heading or its
 * number from 1, and is NULL if there is none or its heading says enough. */
typedef struct
{
  const char *serial_column;    /* names the subgroup, or the part in a gauge study */
  const char *appraiser_column; /* becomes the device */
  const char *size_column;      /* the values count the failed among this many parts */
  gboolean rows_are_subgroups;  /* all the values of a row are of one characteristic */
  gboolean is_gauge_study;      /* look for the part and the appraiser by their usual headings */
} SgStudyLayout;

/* The results (SgResult) of any inspection file, or of a plain table of numbers.
 * The reader's warnings are added to @warnings, which frees with g_free (). */
GPtrArray *sg_study_file_read (const char *path,
                               const SgStudyLayout *layout,
                               GPtrArray *warnings,
                               GError **error);

/* Whether the serials of the results name their subgroups. */
gboolean sg_study_layout_has_subgroups (const SgStudyLayout *self);

/* Replaces the limits of every result with those that are not NAN, and judges it again.
 * The results must not be shared yet. */
void sg_study_override_limits (GPtrArray *results, double lower, double upper);
