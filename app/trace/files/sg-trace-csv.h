/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-text-pieces.h"
#include "trace/files/sg-recording.h"

/* Reads a table with a column for each signal, or with columns "item" and "value". It changes
 * @text, which is UTF-8, in place. The recording comes finished; @n_stretches is its member of that
 * name. */
SgRecording *sg_trace_csv_read (char *text, const char *name, guint n_stretches, GError **error);

/* The same from pieces. NULL means that only the whole text can tell what the file holds: it has a
 * fault, say, or a quoted field that runs from one piece into the next. */
SgRecording *
sg_trace_csv_try_pieces (char *first, SgTextPieces *rest, const char *name, guint n_stretches);
