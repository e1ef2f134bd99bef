/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-setup.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"

#define DEFAULT_MATERIAL "aluminium"

static gboolean
refuse_material (const char *designation, GError **error)
{
  g_autoptr (GString) ids = g_string_new (NULL);
  guint n_materials;
  const SgMaterial *materials = sg_material_list (&n_materials);

  for (guint i = 0; i < n_materials; i++)
    g_string_append_printf (ids, "%s%s", i > 0 ? ", " : "", materials[i].id);

  return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, NULL, 0,
                          _ ("The material “%s” is not known. Choose one of: %s"), designation,
                          ids->str);
}

gboolean
sg_setup_init (SgSetup *self,
               const SgPlan *plan,
               const char *machine,
               const char *material,
               const char *const *settings,
               GError **error)
{
  const char *designation;
  const SgMaterial *known;

  g_return_val_if_fail (plan != NULL, FALSE);

  designation = material != NULL ? material : plan->material;
  known = designation != NULL ? sg_material_find (designation) : NULL;
  if (known == NULL && material != NULL)
    return refuse_material (material, error);

  self->material_assumed = known == NULL;
  self->material = *(known != NULL ? known : sg_material_find (DEFAULT_MATERIAL));

  if (machine == NULL)
    sg_machine_init_typical (&self->machine, plan->machine);
  else if (!sg_machine_load (&self->machine, machine, error))
    return FALSE;

  for (guint i = 0; settings != NULL && settings[i] != NULL; i++)
    {
      if (!sg_setup_apply (self, settings[i], error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
set_material_constant (SgSetup *self, const char *key, const char *value, GError **error)
{
  guint n_constants;
  const SgConstant *constants = sg_material_list_constants (&n_constants);
  const SgConstant *constant = sg_constant_find (constants, n_constants, "material", key);

  if (constant == NULL)
    return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0, _ ("A material has no constant “%s”"),
                            key);
  if (!sg_constant_parse (constant, &self->material, value, error))
    return FALSE;

  if (constant->offset == G_STRUCT_OFFSET (SgMaterial, kc11))
    {
      self->material.name = _ ("Own constants");
      self->material_assumed = FALSE;
    }

  return TRUE;
}

gboolean
sg_setup_apply (SgSetup *self, const char *setting, GError **error)
{
  g_autofree char *group = g_strdup (setting);
  char *key = strchr (group, '.');
  char *value = strchr (group, '=');

  if (key == NULL || value == NULL || value < key)
    return sg_set_error_at (error, SG_ERROR_INVALID, NULL, 0,
                            _ ("“%s” is not of the form GROUP.KEY=VALUE"), setting);

  *key++ = '\0';
  *value++ = '\0';
  if (g_ascii_strcasecmp (g_strstrip (group), "material") == 0)
    return set_material_constant (self, g_strstrip (key), value, error);

  return sg_machine_set (&self->machine, group, g_strstrip (key), value, error);
}
