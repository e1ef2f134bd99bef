/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "shop/results/sg-result-sink.h"

/* A FEATURE_MEASUREMENT row has no limits. This gives @result those of the live limit item or the
 * probe's specification that belongs to it. @type is its measurement type, or NULL. */
void sg_table_limits_apply (SgResultSink *sink,
                            const SgDataItem *table,
                            const SgEntry *row,
                            const char *type,
                            SgResult *result);
