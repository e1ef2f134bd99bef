/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-column-map.h"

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

/* How to read the file at @path, for SgInspectionOptions. In a plain table, any column of numbers
 * counts as a characteristic. @columns is set to NULL for a file that is no table. */
gboolean sg_study_layout_map_columns (const SgStudyLayout *self,
                                      const char *path,
                                      SgColumnMap **columns,
                                      GError **error);

/* The results of the study, from those that were read with its columns. @path is for messages. */
GPtrArray *sg_study_layout_arrange (const SgStudyLayout *self,
                                    GPtrArray *results,
                                    const char *path,
                                    GError **error);

/* Whether the serials of the results name their subgroups. */
gboolean sg_study_layout_has_subgroups (const SgStudyLayout *self);

/* Replaces the limits of every result with those that are not NAN, and judges it again.
 * The results must not be shared yet. */
void sg_study_override_limits (GPtrArray *results, double lower, double upper);
