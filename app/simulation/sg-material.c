/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "simulation/sg-material.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#define RESOURCE_PATH "/org/shopgauge/Shopgauge/materials/kienzle.materials"

/* The usual shares of the cutting force, for materials without measured ones. */
#define FEED_FORCE_SHARE    (1.0 / 5)
#define PASSIVE_FORCE_SHARE (1.0 / 6)

#define CONSTANT(key, label, unit, maximum)                                                        \
  {                                                                                                \
    "material", #key, N_ ("Material"), label, unit, 0, maximum, G_STRUCT_OFFSET (SgMaterial, key)  \
  }

static const SgConstant constants[] = {
  CONSTANT (kc11, N_ ("Specific cutting force"), "N/mm²", 1e5),
  CONSTANT (mc, N_ ("Exponent of the cutting force"), "", 1),
  CONSTANT (kf11, N_ ("Specific feed force"), "N/mm²", 1e5),
  CONSTANT (mf, N_ ("Exponent of the feed force"), "", 2),
  CONSTANT (kp11, N_ ("Specific passive force"), "N/mm²", 1e5),
  CONSTANT (mp, N_ ("Exponent of the passive force"), "", 2),
};

typedef struct
{
  guint n_materials;
  SgMaterial *materials;
  GStrv *words;
} Catalogue;

const SgConstant *
sg_material_list_constants (guint *n_constants)
{
  g_return_val_if_fail (n_constants != NULL, NULL);

  *n_constants = G_N_ELEMENTS (constants);
  return constants;
}

static SgMaterial
read_material (GKeyFile *file, const char *id)
{
  SgMaterial material = { .id = g_strdup (id),
                          .name = g_key_file_get_locale_string (file, id, "name", NULL, NULL) };

  for (guint i = 0; i < G_N_ELEMENTS (constants); i++)
    sg_constant_set (&constants[i], &material,
                     g_key_file_get_double (file, id, constants[i].key, NULL), NULL);

  if (material.kf11 == 0)
    {
      material.kf11 = FEED_FORCE_SHARE * material.kc11;
      material.kp11 = PASSIVE_FORCE_SHARE * material.kc11;
      material.mf = material.mp = material.mc;
    }

  return material;
}

static gpointer
read_catalogue (gpointer unused)
{
  g_autoptr (GBytes) bytes =
      g_resources_lookup_data (RESOURCE_PATH, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr (GKeyFile) file = g_key_file_new ();
  Catalogue *catalogue = g_new0 (Catalogue, 1);
  g_auto (GStrv) ids = NULL;

  g_key_file_load_from_bytes (file, bytes, G_KEY_FILE_NONE, NULL);
  ids = g_key_file_get_groups (file, NULL);

  catalogue->n_materials = g_strv_length (ids);
  catalogue->materials = g_new (SgMaterial, catalogue->n_materials);
  catalogue->words = g_new (GStrv, catalogue->n_materials);
  for (guint i = 0; i < catalogue->n_materials; i++)
    {
      catalogue->materials[i] = read_material (file, ids[i]);
      catalogue->words[i] = g_key_file_get_string_list (file, ids[i], "words", NULL, NULL);
    }

  return catalogue;
}

static const Catalogue *
get_catalogue (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, read_catalogue, NULL);
}

const SgMaterial *
sg_material_list (guint *n_materials)
{
  g_return_val_if_fail (n_materials != NULL, NULL);

  *n_materials = get_catalogue ()->n_materials;
  return get_catalogue ()->materials;
}

static gboolean
has_word (const char *text, const char *word)
{
  for (const char *found = strstr (text, word); found != NULL; found = strstr (found + 1, word))
    {
      if ((found == text || !g_ascii_isalnum (found[-1]))
          && !g_ascii_isalnum (found[strlen (word)]))
        return TRUE;
    }

  return FALSE;
}

const SgMaterial *
sg_material_find (const char *designation)
{
  const Catalogue *catalogue = get_catalogue ();
  g_autofree char *valid = NULL;
  g_autofree char *text = NULL;

  g_return_val_if_fail (designation != NULL, NULL);

  valid = g_utf8_make_valid (designation, -1);
  text = g_utf8_strdown (valid, -1);
  for (guint i = catalogue->n_materials; i-- > 0;)
    {
      if (has_word (text, catalogue->materials[i].id))
        return &catalogue->materials[i];
      for (guint j = 0; catalogue->words[i][j] != NULL; j++)
        {
          if (has_word (text, catalogue->words[i][j]))
            return &catalogue->materials[i];
        }
    }

  return NULL;
}
