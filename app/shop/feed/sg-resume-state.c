/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-resume-state.h"

#include "shop/results/sg-text-table.h"

/* One byte of version, then a little-endian GVariant of the devices and the assets. */
#define VERSION 1
#define TYPE    "(a{sa{sv}}a{ss})"

/* Forgetting one costs only reading it again: its results have the same keys. */
#define MAX_ASSETS 2048

struct _SgResumeState
{
  GHashTable *devices; /* uuid → GVariant */
  GHashTable *assets;  /* id → digest */
  GBytes *bytes;       /* NULL when out of date */
};

SgResumeState *
sg_resume_state_new (void)
{
  SgResumeState *self = g_new0 (SgResumeState, 1);

  self->devices =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_variant_unref);
  self->assets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return self;
}

void
sg_resume_state_free (SgResumeState *self)
{
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_hash_table_unref (self->assets);
  g_hash_table_unref (self->devices);
  g_free (self);
}

static GVariant *
swap_if_big_endian (GVariant *value)
{
  return G_BYTE_ORDER == G_BIG_ENDIAN ? g_variant_byteswap (value) : g_variant_ref (value);
}

gboolean
sg_resume_state_load (SgResumeState *self, GBytes *bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  g_autoptr (GBytes) aligned = NULL;
  g_autoptr (GVariant) stored = NULL;
  g_autoptr (GVariant) state = NULL;
  g_autoptr (GVariantIter) devices = NULL;
  g_autoptr (GVariant) assets = NULL;
  GVariant *device;
  char *uuid;

  if (size == 0 || data[0] != VERSION)
    return FALSE;

  aligned = g_bytes_new (data + 1, size - 1);
  stored = g_variant_ref_sink (g_variant_new_from_bytes (G_VARIANT_TYPE (TYPE), aligned, FALSE));
  state = swap_if_big_endian (stored);
  g_variant_get (state, "(a{sa{sv}}@a{ss})", &devices, &assets);

  while (g_variant_iter_next (devices, "{s@a{sv}}", &uuid, &device))
    g_hash_table_insert (self->devices, uuid, device);
  sg_text_table_restore (self->assets, assets);

  return TRUE;
}

GBytes *
sg_resume_state_get_bytes (SgResumeState *self)
{
  g_autoptr (GVariant) state = NULL;
  g_autoptr (GVariant) stored = NULL;
  GVariantBuilder devices;
  GHashTableIter iter;
  gpointer uuid;
  gpointer device;
  GByteArray *bytes;

  if (self->bytes != NULL)
    return self->bytes;

  g_variant_builder_init (&devices, G_VARIANT_TYPE ("a{sa{sv}}"));
  g_hash_table_iter_init (&iter, self->devices);
  while (g_hash_table_iter_next (&iter, &uuid, &device))
    g_variant_builder_add (&devices, "{s@a{sv}}", uuid, device);
  state = g_variant_ref_sink (
      g_variant_new ("(a{sa{sv}}@a{ss})", &devices, sg_text_table_save (self->assets)));
  stored = swap_if_big_endian (state);

  bytes = g_byte_array_append (g_byte_array_new (), &(guint8){ VERSION }, 1);
  g_byte_array_append (bytes, g_variant_get_data (stored), (guint) g_variant_get_size (stored));
  self->bytes = g_byte_array_free_to_bytes (bytes);

  return self->bytes;
}

GVariant *
sg_resume_state_get_device (SgResumeState *self, const char *uuid)
{
  return g_hash_table_lookup (self->devices, uuid);
}

void
sg_resume_state_set_device (SgResumeState *self, const char *uuid, GVariant *state)
{
  if (state == sg_resume_state_get_device (self, uuid))
    return;

  g_hash_table_insert (self->devices, g_strdup (uuid), g_variant_ref (state));
  g_clear_pointer (&self->bytes, g_bytes_unref);
}

gboolean
sg_resume_state_note_asset (SgResumeState *self, const char *id, const char *digest)
{
  if (g_strcmp0 (g_hash_table_lookup (self->assets, id), digest) == 0)
    return FALSE;

  if (g_hash_table_size (self->assets) == MAX_ASSETS)
    g_hash_table_remove_all (self->assets);
  g_hash_table_insert (self->assets, g_strdup (id), g_strdup (digest));
  g_clear_pointer (&self->bytes, g_bytes_unref);

  return TRUE;
}
