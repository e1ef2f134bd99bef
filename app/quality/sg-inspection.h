/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "base/sg-time-spelling.h"
#include "quality/sg-measured-feature.h"
#include "quality/sg-result.h"

typedef enum
{
  SG_INSPECTION_UNKNOWN,
  SG_INSPECTION_QIF,
  SG_INSPECTION_QM_RESULTS,
  SG_INSPECTION_DFQ,
  SG_INSPECTION_CALYPSO,
  SG_INSPECTION_CSV,
} SgInspectionFormat;

typedef struct _SgColumnMap SgColumnMap;

/* All zeroes is the default, and so is a NULL pointer to it. */
typedef struct
{
  double warning_fraction;    /* 0 for SG_DEFAULT_WARNING_FRACTION */
  const char *device;         /* replaces the device that the file names, if any */
  const char *scope;          /* the same content in another scope is another inspection */
  gint64 arrival_time;        /* for results without a time, instead of the file's */
  const SgColumnMap *columns; /* for a table; NULL to go by its headings */
  SgDateOrder date_order;     /* for a table whose dates do not tell */
  char decimal_mark;          /* likewise: '.' or ',' */
} SgInspectionOptions;

/* What one file or asset holds, judged and keyed, in the source's order. */
typedef struct
{
  SgInspectionFormat format;
  GPtrArray *results;  /* SgResult */
  GPtrArray *features; /* SgMeasuredFeature */
  GPtrArray *warnings; /* translated sentences that name the file */
} SgInspection;

/* Reads a file of any inspection format, recognised by its content, with the plan or description
 * files that lie beside it. A file with a fault gives an error that names its line, and no
 * results. Blocks; safe on any thread. */
SgInspection *
sg_inspection_read_file (const char *path, const SgInspectionOptions *options, GError **error);

/* The same for bytes, which never lead to other files. @name is for messages. XML may be wrapped,
 * as in an MTConnect asset. */
SgInspection *sg_inspection_read_bytes (GBytes *bytes,
                                        const char *name,
                                        const SgInspectionOptions *options,
                                        GError **error);

/* A quick look at a file's content, of which the first 64 KiB are enough. A table counts only if
 * its headings speak of inspection, so a trace CSV is SG_INSPECTION_UNKNOWN. */
SgInspectionFormat sg_inspection_sniff (GBytes *bytes);

void sg_inspection_free (SgInspection *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgInspection, sg_inspection_free)
