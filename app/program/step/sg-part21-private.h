/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-part21.h"

struct _SgPart21
{
  GPtrArray *header;    /* SgEntity */
  GPtrArray *instances; /* SgEntity */
  GStringChunk *strings;
  GPtrArray *blocks; /* the memory of entities and attributes */
  char *free_space;
  gsize n_free_bytes;
  guint dangling_line;
  SgPart21Layout layout;
};

SgPart21 *sg_part21_new (void);
/* Zeroed memory that lasts as long as the file. */
gpointer sg_part21_allocate (SgPart21 *self, gsize size);
/* Turns ids into pointers, and gives each instance its users. */
gboolean sg_part21_link (SgPart21 *self, const char *file_name, GError **error);
