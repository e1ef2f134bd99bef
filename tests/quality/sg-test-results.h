/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-inspection.h"

/* These assert success. */
SgInspection *sg_test_read_text (const char *text);
SgInspection *sg_test_read_fixture (const char *relative_path);

/* Asserts that @text is refused with @code of SG_ERROR and a message that holds @words. */
void sg_test_assert_refused (const char *text, int code, const char *words);

/* The fields with these @keys of each result, as in "Bore 10.01 pass; Face 0.02 fail". What is
 * unknown is a dash, and instances are numbered from 1. */
char *sg_test_describe_results (GPtrArray *results, const char *keys);

#define sg_test_assert_results(results, keys, expected)                                            \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autofree char *described = sg_test_describe_results (results, keys);                         \
                                                                                                   \
    g_assert_cmpstr (described, ==, expected);                                                     \
  }                                                                                                \
  G_STMT_END

/* The same for the results that @text holds. */
void sg_test_assert_reads (const char *text, const char *keys, const char *expected);

SgResult *sg_test_get_result (GPtrArray *results, guint index);

/* Results of every kind, unit, status and name that a writer must cope with. */
GPtrArray *sg_test_make_random_results (guint32 seed, guint n_results);
