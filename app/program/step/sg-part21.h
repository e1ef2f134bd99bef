/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "program/step/sg-entity.h"

#define SG_PART21_MAX_INSTANCES  3000000
#define SG_PART21_MAX_ATTRIBUTES 16000000
#define SG_PART21_MAX_NESTING    64

/* A parsed ISO 10303-21 exchange file, which owns its entities. */
typedef struct _SgPart21 SgPart21;

/* Places in the text, for editing it. */
typedef struct
{
  gsize notes_end; /* the `)` that closes FILE_DESCRIPTION's list; 0 when there is none */
  gsize data_end;  /* just past the `;` of the last instance */
  guint64 highest_id;
} SgPart21Layout;

/* Whether @text, past its comments, begins as an exchange file or as a bare list of instances. */
gboolean sg_part21_sniff (const char *text);

SgPart21 *
sg_part21_parse (const char *text, const char *file_name, SgProgress *progress, GError **error);
void sg_part21_free (SgPart21 *self);

/* In the file's order. */
guint sg_part21_get_n_instances (const SgPart21 *self);
const SgEntity *sg_part21_get_instance (const SgPart21 *self, guint index);
const SgEntity *sg_part21_find_instance (const SgPart21 *self, const char *type);
/* FILE_SCHEMA, for instance. */
const SgEntity *sg_part21_find_header (const SgPart21 *self, const char *type);

/* The line of the first reference to an instance that does not exist, or 0. */
guint sg_part21_get_dangling_line (const SgPart21 *self);
SgPart21Layout sg_part21_get_layout (const SgPart21 *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgPart21, sg_part21_free)
