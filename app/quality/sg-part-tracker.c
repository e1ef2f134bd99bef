/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-part-tracker.h"

#include "quality/sg-digest.h"

/* Bounds the memory for a source whose names never repeat. */
#define MAX_REMEMBERED 20000

struct _SgPartTracker
{
  char *identity; /* of the part name and the serial; NULL before the first result */
  gboolean interrupted;
  gboolean will_be_interrupted;
  GHashTable *seen; /* 64-bit digests of this part's features and characteristics */
};

SgPartTracker *
sg_part_tracker_new (void)
{
  SgPartTracker *self = g_new0 (SgPartTracker, 1);

  self->seen = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  return self;
}

void
sg_part_tracker_free (SgPartTracker *self)
{
  g_hash_table_unref (self->seen);
  g_free (self->identity);
  g_free (self);
}

void
sg_part_tracker_interrupt (SgPartTracker *self, gboolean after_next)
{
  *(after_next ? &self->will_be_interrupted : &self->interrupted) = TRUE;
}

static char *
digest_names (const char *first, const char *second)
{
  g_autoptr (GString) content = g_string_new (NULL);

  sg_digest_add_text (content, first);
  sg_digest_add_text (content, second);
  return sg_digest_compute (content);
}

gboolean
sg_part_tracker_advance (SgPartTracker *self, const SgResult *result, gboolean may_repeat)
{
  g_autofree char *identity = digest_names (result->part, result->serial);
  g_autofree char *name_digest = digest_names (result->feature, result->characteristic);
  guint64 name = g_ascii_strtoull (name_digest + 2 * sizeof name, NULL, 16);
  gboolean repeats = g_hash_table_contains (self->seen, &name);
  gboolean begins = g_strcmp0 (identity, self->identity) != 0;

  if (result->serial != NULL)
    begins |= self->interrupted && repeats;
  else
    begins |= self->interrupted || (repeats && !may_repeat);

  if (begins)
    {
      g_hash_table_remove_all (self->seen);
      g_free (self->identity);
      self->identity = g_steal_pointer (&identity);
    }
  if (g_hash_table_size (self->seen) < MAX_REMEMBERED)
    g_hash_table_add (self->seen, g_memdup2 (&name, sizeof name));
  self->interrupted = self->will_be_interrupted;
  self->will_be_interrupted = FALSE;

  return begins;
}

GVariant *
sg_part_tracker_save (SgPartTracker *self)
{
  GVariantBuilder names;
  GHashTableIter iter;
  gpointer name;

  g_variant_builder_init (&names, G_VARIANT_TYPE ("at"));
  g_hash_table_iter_init (&iter, self->seen);
  while (g_hash_table_iter_next (&iter, &name, NULL))
    g_variant_builder_add (&names, "t", *(guint64 *) name);

  return g_variant_new (SG_PART_TRACKER_STATE, self->identity, self->interrupted,
                        self->will_be_interrupted, &names);
}

void
sg_part_tracker_restore (SgPartTracker *self, GVariant *state)
{
  g_autoptr (GVariantIter) names = NULL;
  guint64 name;

  g_free (self->identity);
  g_variant_get (state, SG_PART_TRACKER_STATE, &self->identity, &self->interrupted,
                 &self->will_be_interrupted, &names);

  g_hash_table_remove_all (self->seen);
  while (g_variant_iter_next (names, "t", &name))
    g_hash_table_add (self->seen, g_memdup2 (&name, sizeof name));
}
