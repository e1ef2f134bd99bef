/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* One observation of a known item. The value is as sg_observation_format_value () gave it. */
typedef struct
{
  guint64 sequence;
  gint64 time;
  const char *value;
} SgRecordedSample;

/* In a stored time series, this separates the values from their rate in Hz. XML cannot carry it. */
#define SG_SAMPLE_RATE_SEPARATOR '\x1f'

typedef struct
{
  GArray *samples; /* SgRecordedSample */
  GStringChunk *values;
} SgSampleList;

SgSampleList *sg_sample_list_new (void);
void sg_sample_list_free (SgSampleList *self);

/* Copies the value. A @length of -1 means NUL-terminated. */
void sg_sample_list_add (SgSampleList *self,
                         guint64 sequence,
                         gint64 time,
                         const char *value,
                         gssize length);

/* Equal times go by sequence. */
void sg_sample_list_sort_by_sequence (SgSampleList *self);
void sg_sample_list_sort_by_time (SgSampleList *self);

/* These two need a list in order of time. */

/* How many samples are at or before @time, which is the index of the first after it. */
guint sg_sample_list_count_until (const SgSampleList *self, gint64 time);

/* The last sample at or before @time, or NULL. */
const SgRecordedSample *sg_sample_list_find (const SgSampleList *self, gint64 time);

static inline const SgRecordedSample *
sg_sample_list_get (const SgSampleList *self, guint index)
{
  return &g_array_index (self->samples, SgRecordedSample, index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgSampleList, sg_sample_list_free)
