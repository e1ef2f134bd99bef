/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/database/sg-query.h"
#include "quality/sg-measured-feature.h"

/* How results and measured features are laid out in their tables. */

/* Each adds those whose key is new, and returns how many. @series_rows is a cache. */
guint sg_result_rows_add (SgDatabase *database, GHashTable *series_rows, const GPtrArray *results);
guint sg_feature_rows_add (SgDatabase *database, const GPtrArray *features);

/* A query that ends after its WHERE clause, with the results as "r" and the features as "f". */
SgQuery *sg_result_rows_query (void);
SgQuery *sg_feature_rows_query (void);

/* The row that such a query is on. */
SgResult *sg_result_rows_read (SgRows *rows);
SgMeasuredFeature *sg_feature_rows_read (SgRows *rows);
