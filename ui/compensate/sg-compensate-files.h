/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "compensation/sg-position-fit.h"
#include "report/compensation/sg-compensation-record.h"
#include "ui/compensate/sg-measurements.h"

/* What the page's jobs read and write. The _run functions block. */

/* One of paths, results or neither says what to load; the rest is what was found. */
typedef struct
{
  char *location;
  GPtrArray *paths;
  GPtrArray *results;
  gboolean is_unasked;

  char *program_path;
  SgAxisErrors errors;
  gboolean has_errors;
} SgCompensateLoad;

/* NULL without an error if there were only programs and axis errors among the paths. */
SgMeasurements *
sg_compensate_load_run (SgCompensateLoad *self, SgProgress *progress, GError **error);
void sg_compensate_load_free (SgCompensateLoad *self);

/* The record for a .pdf, and else the axis errors. It owns what the record points to. */
typedef struct
{
  char *path;
  SgCompensationRecord record;
  SgAxisErrors errors;
  SgPositionFit *fit;
  SgPlan *plan;
  SgCompensation *compensation;
  SgFeatureSide *sides;
} SgCompensateExport;

gboolean sg_compensate_export_run (const SgCompensateExport *self, GError **error);
void sg_compensate_export_free (SgCompensateExport *self);
