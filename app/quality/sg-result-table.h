/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-result.h"

/* A result as a row of named fields: the keys of the command line and of a results CSV. */

typedef enum
{
  SG_RESULT_FIELD_TEXT,
  SG_RESULT_FIELD_NUMBER,
  SG_RESULT_FIELD_BOOLEAN,
  SG_RESULT_FIELD_TIME,
} SgResultFieldType;

typedef struct
{
  const char *key;
  SgResultFieldType type;
  union
  {
    const char *text; /* nullable; borrowed from the result */
    double number;
    gboolean boolean;
    gint64 time; /* SG_TIME_NONE when unknown */
  };
} SgResultField;

/* The first are what a person needs to see; the rest let a table be read back as it was. */
#define SG_N_MAIN_RESULT_FIELDS 13
#define SG_N_RESULT_FIELDS      20

void sg_result_get_fields (const SgResult *self, SgResultField fields[SG_N_RESULT_FIELDS]);

/* A results CSV, in which text never becomes a formula. */
char *sg_results_to_csv (GPtrArray *results);
