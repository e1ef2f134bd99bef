/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-constant.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-number.h"

double
sg_constant_get (const SgConstant *self, gconstpointer owner)
{
  return G_STRUCT_MEMBER (const double, owner, self->offset);
}

gboolean
sg_constant_set (const SgConstant *self, gpointer owner, double value, GError **error)
{
  if (!(value >= self->minimum && value <= self->maximum))
    return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                            _ ("%s.%s must lie between %g and %g"), self->group, self->key,
                            self->minimum, self->maximum);

  G_STRUCT_MEMBER (double, owner, self->offset) = value;
  return TRUE;
}

gboolean
sg_constant_parse (const SgConstant *self, gpointer owner, const char *text, GError **error)
{
  double value;

  if (!sg_number_parse_typed (text, &value))
    return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                            _ ("%s.%s must be a number, not “%s”"), self->group, self->key, text);

  return sg_constant_set (self, owner, value, error);
}

const SgConstant *
sg_constant_find (const SgConstant *table, guint n_constants, const char *group, const char *key)
{
  for (guint i = 0; i < n_constants; i++)
    {
      if (g_ascii_strcasecmp (table[i].group, group) == 0
          && g_ascii_strcasecmp (table[i].key, key) == 0)
        return &table[i];
    }

  return NULL;
}
