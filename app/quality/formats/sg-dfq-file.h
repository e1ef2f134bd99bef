/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/formats/sg-reading.h"

/* A Q-DAS file as it is written: its keys and values, not yet understood. All text is borrowed from
 * what was parsed, and is NULL where the file has none. */

#define SG_DFQ_MAX_INDEX 100000

typedef struct
{
  const char *text;
  guint line;
} SgDfqField;

typedef struct
{
  guint characteristic; /* counted from 1 through the whole file */
  guint row;            /* values of one row were measured on one part */
  guint line;
  const char *value;
  const char *attribute;
  const char *time;
  const char *cavity;
  const char *serial;
  const char *sample_size; /* of an attribute characteristic, times 1000 */
  const char *defects;
} SgDfqValue;

typedef struct _SgDfqFile SgDfqFile;

SgDfqFile *sg_dfq_file_new (SgReading *reading);
void sg_dfq_file_free (SgDfqFile *self);

/* Call it for the description, and again for values that are in a file of their own. */
void sg_dfq_file_parse (SgDfqFile *self, char *text);

/* SgDfqValue, in the order of the file. */
GArray *sg_dfq_file_get_values (SgDfqFile *self);

/* A key of a characteristic (2000 and up) or of a part (1000 to 1999); else the key of all. */
SgDfqField sg_dfq_file_get (SgDfqFile *self, guint key, guint index);

guint sg_dfq_file_get_part (SgDfqFile *self, guint characteristic);
guint sg_dfq_file_count_characteristics (SgDfqFile *self);

/* Whether its values are counts of defects. */
gboolean sg_dfq_file_is_attribute (SgDfqFile *self, guint characteristic);

/* The number of the key that @line begins with, or -1. */
int sg_dfq_find_key (const char *line);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgDfqFile, sg_dfq_file_free)
