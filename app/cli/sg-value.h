/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What a printer collects: a tree of objects, lists and plain values. */
typedef enum
{
  SG_VALUE_UNKNOWN,
  SG_VALUE_TEXT,
  SG_VALUE_LITERAL, /* a number or a boolean */
  SG_VALUE_LIST,
  SG_VALUE_OBJECT,
} SgValueKind;

typedef struct
{
  SgValueKind kind;
  const char *key;
  char *text;
  GPtrArray *children;
} SgValue;

SgValue *sg_value_new (SgValueKind kind, const char *key, const char *text);
void sg_value_free (SgValue *self);

static inline const SgValue *
sg_value_get_child (const SgValue *self, guint index)
{
  return self->children->pdata[index];
}

void sg_value_append_json (const SgValue *self, GString *out);

/* On one line, for people, and without characters that would steer a terminal. */
void sg_value_append_plain (const SgValue *self, GString *out);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgValue, sg_value_free)
