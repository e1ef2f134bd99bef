/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-number.h"
#include "base/sg-vector.h"

/* Appends instances to the data section of a Part 21 file. */
typedef struct
{
  GString *text;
  guint64 next_id;
  const char *line_end;
} SgPart21Writer;

/* An instance's name, such as "#12", or a number, ready for a format's %s. */
typedef struct
{
  char text[SG_NUMBER_SIZE];
} SgToken;

/* Starts a new line with an instance, whose record the format gives without its semicolon. */
SgToken sg_part21_writer_add (SgPart21Writer *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* A CARTESIAN_POINT or a DIRECTION. */
SgToken sg_part21_writer_add_vector (SgPart21Writer *self, const char *type, SgVector vector);
/* Adds the points, an array of SgVector, and a POLYLINE through them. */
SgToken sg_part21_writer_add_polyline (SgPart21Writer *self, const GArray *points);

/* Adds an item to the inside of a list, breaking the line now and then. */
void sg_part21_writer_extend_list (const SgPart21Writer *self, GString *list, const char *item);

SgToken sg_part21_format_real (double value);
/* The quoted string. */
char *sg_part21_quote (const char *text);
