/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What a printer collects: a tree of objects, lists and plain values. */
typedef enum
{
  SG_OUTPUT_UNKNOWN,
  SG_OUTPUT_TEXT,
  SG_OUTPUT_LITERAL, /* a number or a boolean */
  SG_OUTPUT_LIST,
  SG_OUTPUT_OBJECT,
} SgOutputValueKind;

typedef struct
{
  SgOutputValueKind kind;
  const char *key;
  char *text;
  GPtrArray *children;
} SgOutputValue;

SgOutputValue *sg_output_value_new (SgOutputValueKind kind, const char *key, const char *text);
void sg_output_value_free (SgOutputValue *self);

static inline const SgOutputValue *
sg_output_value_get_child (const SgOutputValue *self, guint index)
{
  return self->children->pdata[index];
}

void sg_output_value_append_json (const SgOutputValue *self, GString *out);

/* On one line, for people, and without characters that would steer a terminal. */
void sg_output_value_append_plain (const SgOutputValue *self, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgOutputValue, sg_output_value_free)
