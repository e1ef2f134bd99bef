/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-part21-private.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-error.h"

#define BLOCK_SIZE ((gsize) 64 * 1024)

typedef void (*ReferenceFunc) (SgPart21 *self,
                               SgEntity *user,
                               SgAttribute *reference,
                               gpointer data);

SgPart21 *
sg_part21_new (void)
{
  SgPart21 *self = g_new0 (SgPart21, 1);

  self->header = g_ptr_array_new ();
  self->instances = g_ptr_array_new ();
  self->strings = g_string_chunk_new (BLOCK_SIZE);
  self->blocks = g_ptr_array_new_with_free_func (g_free);
  return self;
}

void
sg_part21_free (SgPart21 *self)
{
  if (self == NULL)
    return;

  g_ptr_array_unref (self->header);
  g_ptr_array_unref (self->instances);
  g_string_chunk_free (self->strings);
  g_ptr_array_unref (self->blocks);
  g_free (self);
}

gpointer
sg_part21_allocate (SgPart21 *self, gsize size)
{
  gpointer memory;

  if (size == 0)
    return NULL;

  if (size > self->n_free_bytes)
    {
      self->n_free_bytes = MAX (size, BLOCK_SIZE);
      self->free_space = g_malloc0 (self->n_free_bytes);
      g_ptr_array_add (self->blocks, self->free_space);
    }

  memory = self->free_space;
  self->free_space += size;
  self->n_free_bytes -= size;
  return memory;
}

static void
visit_list (SgPart21 *self, SgEntity *user, SgAttribute *list, ReferenceFunc func, gpointer data)
{
  for (guint i = 0; i < list->length; i++)
    {
      SgAttribute *item = &list->items[i];

      if (item->kind == SG_ATTRIBUTE_REFERENCE)
        func (self, user, item, data);
      else if (item->kind == SG_ATTRIBUTE_LIST)
        visit_list (self, user, item, func, data);
    }
}

static void
visit_references (SgPart21 *self, GPtrArray *entities, ReferenceFunc func, gpointer data)
{
  for (guint i = 0; i < entities->len; i++)
    for (SgEntity *part = g_ptr_array_index (entities, i); part != NULL; part = part->next_part)
      visit_list (self, part, &part->attributes, func, data);
}

static void
resolve_reference (SgPart21 *self, SgEntity *user, SgAttribute *reference, gpointer by_id)
{
  SgEntity *target = g_hash_table_lookup (by_id, &reference->id);

  reference->entity = target;
  if (target != NULL)
    target->n_users++;
  else if (self->dangling_line == 0)
    self->dangling_line = user->line;
}

static void
record_user (SgPart21 *self, SgEntity *user, SgAttribute *reference, gpointer data)
{
  SgEntity *target = (SgEntity *) reference->entity;

  if (target != NULL && (target->n_users == 0 || target->users[target->n_users - 1] != user))
    target->users[target->n_users++] = user;
}

static int
compare_types (gconstpointer a, gconstpointer b, gpointer data)
{
  return strcmp ((*(const SgEntity *const *) a)->type, (*(const SgEntity *const *) b)->type);
}

static void
list_users (SgPart21 *self)
{
  for (guint i = 0; i < self->instances->len; i++)
    {
      SgEntity *instance = g_ptr_array_index (self->instances, i);

      instance->users = sg_part21_allocate (self, instance->n_users * sizeof (gpointer));
      instance->n_users = 0;
    }

  visit_references (self, self->instances, record_user, NULL);

  for (guint i = 0; i < self->instances->len; i++)
    {
      SgEntity *instance = g_ptr_array_index (self->instances, i);

      /* This sort is stable. */
      if (instance->n_users > 1)
        g_qsort_with_data (instance->users, (int) instance->n_users, sizeof (gpointer),
                           compare_types, NULL);
    }
}

gboolean
sg_part21_link (SgPart21 *self, const char *file_name, GError **error)
{
  g_autoptr (GHashTable) by_id = g_hash_table_new (g_int64_hash, g_int64_equal);

  for (guint i = 0; i < self->instances->len; i++)
    {
      SgEntity *instance = g_ptr_array_index (self->instances, i);

      /* The id is an entity's first member, so that the entity is its own key. */
      if (!g_hash_table_add (by_id, instance))
        {
          g_autofree char *name = g_strdup_printf ("#%" G_GUINT64_FORMAT, instance->id);

          return sg_set_error_at (error, SG_ERROR_INVALID, file_name, instance->line,
                                  _ ("The instance %s is defined twice"), name);
        }
      self->layout.highest_id = MAX (self->layout.highest_id, instance->id);
    }

  visit_references (self, self->header, resolve_reference, by_id);
  visit_references (self, self->instances, resolve_reference, by_id);
  list_users (self);
  return TRUE;
}

guint
sg_part21_get_n_instances (const SgPart21 *self)
{
  return self->instances->len;
}

const SgEntity *
sg_part21_get_instance (const SgPart21 *self, guint index)
{
  g_return_val_if_fail (index < self->instances->len, NULL);

  return g_ptr_array_index (self->instances, index);
}

static const SgEntity *
find_type (const GPtrArray *entities, const char *type)
{
  for (guint i = 0; i < entities->len; i++)
    if (sg_entity_is (g_ptr_array_index (entities, i), type))
      return g_ptr_array_index (entities, i);

  return NULL;
}

const SgEntity *
sg_part21_find_instance (const SgPart21 *self, const char *type)
{
  return find_type (self->instances, type);
}

const SgEntity *
sg_part21_find_header (const SgPart21 *self, const char *type)
{
  return find_type (self->header, type);
}

guint
sg_part21_get_dangling_line (const SgPart21 *self)
{
  return self->dangling_line;
}

SgPart21Layout
sg_part21_get_layout (const SgPart21 *self)
{
  return self->layout;
}
