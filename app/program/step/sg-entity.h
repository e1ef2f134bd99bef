/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The instances of a Part 21 file. Real files hold `$` where their schema forbids it, so every
 * function here takes NULL, and answers NULL, NAN or "" for what is absent or of another kind.
 * Attribute positions count from 1, as the standards do. */

typedef struct _SgEntity SgEntity;
typedef struct _SgAttribute SgAttribute;

typedef enum
{
  SG_ATTRIBUTE_UNSET,
  SG_ATTRIBUTE_NUMBER,
  SG_ATTRIBUTE_STRING,
  SG_ATTRIBUTE_ENUMERATION,
  SG_ATTRIBUTE_REFERENCE,
  SG_ATTRIBUTE_LIST,
} SgAttributeKind;

/* A typed value such as LENGTH_MEASURE(2.) is kept as the value inside it. */
struct _SgAttribute
{
  SgAttributeKind kind;
  union
  {
    guint32 length; /* of a list */
    guint32 offset; /* of a reference's `#` in the text */
  };
  union
  {
    double number;
    const char *text;
    guint64 id;             /* of a reference, while the file is being read */
    const SgEntity *entity; /* afterwards; NULL when it leads nowhere */
    SgAttribute *items;
  };
};

struct _SgEntity
{
  guint64 id;
  const char *type; /* in upper case; of the first part, in a complex instance */
  SgAttribute attributes;
  SgEntity *next_part;
  const SgEntity **users; /* those that refer to this one, by type and then in the file's order */
  guint32 n_users;
  guint32 line;
};

guint sg_attribute_get_length (const SgAttribute *list);
/* @index counts from 0. */
const SgAttribute *sg_attribute_get_item (const SgAttribute *list, guint index);
const SgEntity *sg_attribute_get_entity (const SgAttribute *value);
double sg_attribute_get_number (const SgAttribute *value);
/* A string, or an enumeration's name in upper case. */
const char *sg_attribute_get_text (const SgAttribute *value);

/* The part of a complex instance, or the simple instance, that has @type. */
const SgEntity *sg_entity_as (const SgEntity *self, const char *type);
gboolean sg_entity_is (const SgEntity *self, const char *type);
const char *sg_entity_get_type (const SgEntity *self);
gboolean sg_entity_type_contains (const SgEntity *self, const char *word);
guint sg_entity_get_line (const SgEntity *self);
guint sg_entity_get_n_attributes (const SgEntity *self);

const SgAttribute *sg_entity_get_attribute (const SgEntity *self, guint position);
const SgEntity *sg_entity_follow (const SgEntity *self, guint position);
double sg_entity_get_number (const SgEntity *self, guint position);
const char *sg_entity_get_text (const SgEntity *self, guint position);
/* Compares without regard to case. */
gboolean sg_entity_has_text (const SgEntity *self, guint position, const char *text);
/* These two see a lone reference as a list of one. */
guint sg_entity_count_items (const SgEntity *self, guint position);
const SgEntity *sg_entity_follow_item (const SgEntity *self, guint position, guint index);

/* Goes through the instances of a type whose attribute is, or lists, an entity. */
typedef struct
{
  const SgEntity *target;
  const char *type;
  guint position;
  guint index;
} SgEntityUsers;

SgEntityUsers sg_entity_list_users (const SgEntity *self, const char *type, guint position);
/* NULL after the last. */
const SgEntity *sg_entity_users_next (SgEntityUsers *users);
const SgEntity *sg_entity_find_user (const SgEntity *self, const char *type, guint position);
