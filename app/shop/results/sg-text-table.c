/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/results/sg-text-table.h"

GVariant *
sg_text_table_save (GHashTable *table)
{
  GVariantBuilder builder;
  GHashTableIter iter;
  gpointer key;
  gpointer value;

  g_variant_builder_init (&builder, G_VARIANT_TYPE ("a{ss}"));
  g_hash_table_iter_init (&iter, table);
  while (g_hash_table_iter_next (&iter, &key, &value))
    g_variant_builder_add (&builder, "{ss}", key, value);

  return g_variant_builder_end (&builder);
}

void
sg_text_table_restore (GHashTable *table, GVariant *saved)
{
  GVariantIter iter;
  char *key;
  char *value;

  g_variant_iter_init (&iter, saved);
  while (g_variant_iter_next (&iter, "{ss}", &key, &value))
    g_hash_table_insert (table, key, value);
}
