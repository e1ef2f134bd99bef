/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-operation.h"

SgOperation *
sg_operation_new (SgOperationKind kind, const char *type_name)
{
  SgOperation *self = g_new0 (SgOperation, 1);

  self->kind = kind;
  self->type_name = g_strdup (type_name);
  self->features = g_ptr_array_new_with_free_func ((GDestroyNotify) sg_feature_free);
  self->pass_depths = g_array_new (FALSE, FALSE, sizeof (double));
  return self;
}

void
sg_operation_free (SgOperation *self)
{
  if (self == NULL)
    return;

  g_free (self->type_name);
  g_ptr_array_unref (self->features);
  g_array_unref (self->pass_depths);
  g_free (self);
}

void
sg_operation_add_pass_depth (SgOperation *self, double depth)
{
  if (depth > 0)
    g_array_append_val (self->pass_depths, depth);
}

double
sg_operation_get_pass_depth (const SgOperation *self, guint index, double fallback)
{
  if (self->pass_depths->len == 0)
    return fallback;

  return g_array_index (self->pass_depths, double, MIN (index, self->pass_depths->len - 1));
}

gboolean
sg_operation_is_turning (const SgOperation *self)
{
  return self->kind == SG_OPERATION_FACING || self->kind == SG_OPERATION_CONTOURING
         || self->kind == SG_OPERATION_GROOVING;
}

gboolean
sg_step_absorb_error (GError *cause, char **problem, GError **error)
{
  if (!g_error_matches (cause, SG_ERROR, SG_ERROR_UNSUPPORTED))
    {
      g_propagate_error (error, cause);
      return FALSE;
    }

  if (*problem == NULL)
    *problem = g_strdup (cause->message);
  g_error_free (cause);
  return TRUE;
}
