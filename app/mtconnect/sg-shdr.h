/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-batch.h"

/* SHDR is what adapters send to agents, and what their logs hold:
 * "2024-05-06T07:00:10Z|Xact|12.5|execution|ACTIVE". */
typedef struct _SgShdrReader SgShdrReader;

/* Valid until the next line is read. */
typedef struct
{
  guint number; /* counted from 1 */
  gint64 time;  /* 0 when the line has none */
  /* Those after the time, trimmed. Most items take a key and a value, but a
   * message takes 2 values, a time series 3 and a condition 5. An asset is
   * "@ASSET@", id, type and the whole body, however many lines that took. */
  const char *const *fields;
  guint n_fields;
} SgShdrLine;

/* The text is UTF-8 and must outlive the reader. A length of -1 means NUL-terminated. */
SgShdrReader *sg_shdr_reader_new (const char *text, gssize length);
void sg_shdr_reader_free (SgShdrReader *self);
/* Passes over empty lines and protocol commands ("* PONG"). FALSE at the end. */
gboolean sg_shdr_reader_next (SgShdrReader *self, SgShdrLine *line);

/* Whether it adds or removes assets, and so holds no observations. */
gboolean sg_shdr_line_is_asset_command (const SgShdrLine *self);

/* Appends the line's observations to the batch with the given time, converted
 * from native units as an agent does, with sequence number 0. Keys name items
 * of the device, or of another as "device:key". Returns how many named none. */
guint
sg_shdr_line_read (const SgShdrLine *self, const SgDevice *device, gint64 time, SgBatch *batch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgShdrReader, sg_shdr_reader_free)
