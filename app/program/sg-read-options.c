/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-read-options.h"

#include "base/sg-number.h"

#define SMALLEST_NUMBER 1e-4
#define LARGEST_NUMBER  1e6

SgReadOptions *
sg_read_options_new (void)
{
  SgReadOptions *self = g_new0 (SgReadOptions, 1);

  self->tools = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_tool_free);
  self->overrides = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return self;
}

SgReadOptions *
sg_read_options_copy (const SgReadOptions *self)
{
  SgReadOptions *copy = sg_read_options_new ();
  GHashTableIter iter;
  gpointer key, value;

  copy->machine = self->machine;
  copy->stock = self->stock;
  copy->material = g_strdup (self->material);
  for (guint i = 0; i < self->tools->len; i++)
    g_ptr_array_add (copy->tools, sg_tool_copy (g_ptr_array_index (self->tools, i)));

  g_hash_table_iter_init (&iter, self->overrides);
  while (g_hash_table_iter_next (&iter, &key, &value))
    sg_read_options_override (copy, key, value);

  return copy;
}

void
sg_read_options_free (SgReadOptions *self)
{
  if (self == NULL)
    return;

  g_free (self->material);
  g_ptr_array_unref (self->tools);
  g_hash_table_unref (self->overrides);
  g_free (self);
}

void
sg_read_options_override (SgReadOptions *self, const char *key, const char *value)
{
  g_return_if_fail (key != NULL && value != NULL);

  g_hash_table_insert (self->overrides, g_strdup (key), g_strdup (value));
}

const SgTool *
sg_read_options_find_tool (const SgReadOptions *self, int number)
{
  for (guint i = self->tools->len; i > 0; i--)
    {
      const SgTool *tool = g_ptr_array_index (self->tools, i - 1);

      if (tool->number == number)
        return tool;
    }

  return NULL;
}

const char *
sg_read_options_assume (const SgReadOptions *self,
                        SgPlan *plan,
                        const char *key,
                        const char *guess,
                        const char *const *alternatives,
                        const char *description)
{
  SgAssumption *assumption = sg_plan_find_assumption (plan, key);
  const char *chosen;

  if (assumption != NULL)
    return assumption->value;

  chosen = g_hash_table_lookup (self->overrides, key);
  if (chosen != NULL && alternatives != NULL && !g_strv_contains (alternatives, chosen))
    chosen = NULL;

  assumption = sg_plan_add_assumption (plan, key, chosen != NULL ? chosen : guess, alternatives,
                                       description);
  assumption->is_overridden = chosen != NULL;
  return assumption->value;
}

double
sg_read_options_assume_number (const SgReadOptions *self,
                               SgPlan *plan,
                               const char *key,
                               double guess,
                               const char *description)
{
  char text[SG_NUMBER_SIZE];
  double value;
  gboolean is_overridden =
      sg_number_parse_typed (g_hash_table_lookup (self->overrides, key), &value)
      && value >= SMALLEST_NUMBER && value <= LARGEST_NUMBER;

  if (!is_overridden)
    value = guess;

  sg_plan_add_assumption (plan, key, sg_number_format (text, value), NULL, description)
      ->is_overridden = is_overridden;
  return value;
}
