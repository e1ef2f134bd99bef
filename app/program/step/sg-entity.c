/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-entity.h"

#include <math.h>
#include <string.h>

guint
sg_attribute_get_length (const SgAttribute *list)
{
  return list != NULL && list->kind == SG_ATTRIBUTE_LIST ? list->length : 0;
}

const SgAttribute *
sg_attribute_get_item (const SgAttribute *list, guint index)
{
  return index < sg_attribute_get_length (list) ? &list->items[index] : NULL;
}

const SgEntity *
sg_attribute_get_entity (const SgAttribute *value)
{
  return value != NULL && value->kind == SG_ATTRIBUTE_REFERENCE ? value->entity : NULL;
}

double
sg_attribute_get_number (const SgAttribute *value)
{
  return value != NULL && value->kind == SG_ATTRIBUTE_NUMBER ? value->number : NAN;
}

const char *
sg_attribute_get_text (const SgAttribute *value)
{
  return value != NULL
                 && (value->kind == SG_ATTRIBUTE_STRING || value->kind == SG_ATTRIBUTE_ENUMERATION)
             ? value->text
             : "";
}

const SgEntity *
sg_entity_as (const SgEntity *self, const char *type)
{
  while (self != NULL && strcmp (self->type, type) != 0)
    self = self->next_part;

  return self;
}

gboolean
sg_entity_is (const SgEntity *self, const char *type)
{
  return sg_entity_as (self, type) != NULL;
}

const char *
sg_entity_get_type (const SgEntity *self)
{
  return self != NULL ? self->type : "";
}

gboolean
sg_entity_type_contains (const SgEntity *self, const char *word)
{
  return strstr (sg_entity_get_type (self), word) != NULL;
}

guint
sg_entity_get_line (const SgEntity *self)
{
  return self != NULL ? self->line : 0;
}

guint
sg_entity_get_n_attributes (const SgEntity *self)
{
  return self != NULL ? self->attributes.length : 0;
}

const SgAttribute *
sg_entity_get_attribute (const SgEntity *self, guint position)
{
  return self != NULL && position > 0 ? sg_attribute_get_item (&self->attributes, position - 1)
                                      : NULL;
}

const SgEntity *
sg_entity_follow (const SgEntity *self, guint position)
{
  return sg_attribute_get_entity (sg_entity_get_attribute (self, position));
}

double
sg_entity_get_number (const SgEntity *self, guint position)
{
  return sg_attribute_get_number (sg_entity_get_attribute (self, position));
}

const char *
sg_entity_get_text (const SgEntity *self, guint position)
{
  return sg_attribute_get_text (sg_entity_get_attribute (self, position));
}

gboolean
sg_entity_has_text (const SgEntity *self, guint position, const char *text)
{
  return g_ascii_strcasecmp (sg_entity_get_text (self, position), text) == 0;
}

guint
sg_entity_count_items (const SgEntity *self, guint position)
{
  return sg_entity_follow (self, position) != NULL
             ? 1
             : sg_attribute_get_length (sg_entity_get_attribute (self, position));
}

const SgEntity *
sg_entity_follow_item (const SgEntity *self, guint position, guint index)
{
  const SgAttribute *value = sg_entity_get_attribute (self, position);

  if (sg_attribute_get_entity (value) != NULL)
    return index == 0 ? value->entity : NULL;

  return sg_attribute_get_entity (sg_attribute_get_item (value, index));
}

/* A technology may be used by every path in the file, so its users are not searched one by one. */
SgEntityUsers
sg_entity_list_users (const SgEntity *self, const char *type, guint position)
{
  guint low = 0;
  guint high = self != NULL ? self->n_users : 0;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (strcmp (self->users[middle]->type, type) < 0)
        low = middle + 1;
      else
        high = middle;
    }

  return (SgEntityUsers){ self, type, position, low };
}

/* Lists are not searched, as a tool may list every operation: that an instance with a list
 * here refers to the target at all is taken to mean that the list holds it. */
static gboolean
refers_to (const SgEntity *user, guint position, const SgEntity *target)
{
  const SgAttribute *value = sg_entity_get_attribute (user, position);

  return sg_attribute_get_entity (value) == target || sg_attribute_get_length (value) > 0;
}

const SgEntity *
sg_entity_users_next (SgEntityUsers *users)
{
  while (users->target != NULL && users->index < users->target->n_users)
    {
      const SgEntity *user = users->target->users[users->index++];

      if (strcmp (user->type, users->type) != 0)
        break;
      if (refers_to (user, users->position, users->target))
        return user;
    }

  return NULL;
}

const SgEntity *
sg_entity_find_user (const SgEntity *self, const char *type, guint position)
{
  SgEntityUsers users = sg_entity_list_users (self, type, position);

  return sg_entity_users_next (&users);
}
