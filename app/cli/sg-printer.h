/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#include "base/sg-time.h"

typedef enum
{
  SG_FORMAT_TABLE,
  SG_FORMAT_CSV,
  SG_FORMAT_JSON,
} SgFormat;

/* Only a table cares. */
typedef enum
{
  SG_LAYOUT_ROWS,   /* many objects, one to a line */
  SG_LAYOUT_RECORD, /* few objects, a key to a line, and their lists as tables below */
} SgLayout;

/* Prints objects to standard output. Add the same keys, which are static strings, in the same order
 * to each object, then end it. NULL, NAN and SG_TIME_NONE print as unknown. */
typedef struct _SgPrinter SgPrinter;

SgPrinter *sg_printer_new (SgFormat format, SgLayout layout);

/* Flushes first. */
void sg_printer_free (SgPrinter *self);

void sg_printer_add_text (SgPrinter *self, const char *key, const char *text);
void sg_printer_add_boolean (SgPrinter *self, const char *key, gboolean value);
void sg_printer_add_count (SgPrinter *self, const char *key, guint64 value);
void sg_printer_add_time (SgPrinter *self, const char *key, SgTime time);

/* A table rounds to decimals, unless that is -1. CSV and JSON never round. */
void sg_printer_add_number (SgPrinter *self, const char *key, double value, int decimals);

void sg_printer_end_object (SgPrinter *self);

/* Between these, add and end objects, or add plain values with a NULL key. In CSV a list is JSON in
 * one field. */
void sg_printer_begin_list (SgPrinter *self, const char *key);
void sg_printer_end_list (SgPrinter *self);

/* A table waits for its rows to size its columns; this prints what it has. */
void sg_printer_flush (SgPrinter *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPrinter, sg_printer_free)
