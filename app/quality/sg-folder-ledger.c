/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-folder-ledger.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "quality/sg-digest.h"

/* A first line with the version, then a line for each file: its name as in a URI, its stamp, its
 * counts of results and features, and two digests. */
#define SIGNATURE "shopgauge-folder-ledger "
#define VERSION   1
#define N_FIELDS  6

typedef struct
{
  char *stamp;
  guint n_results;
  guint n_features;
  char *values; /* of those results, to know them again when the file has grown */
  char *keys;   /* of the whole inspection, to know it under another name */
} Entry;

struct _SgFolderLedger
{
  char *path;
  GHashTable *entries;   /* name → Entry */
  GHashTable *announced; /* the keys of entries */
  gboolean changed;
};

static void
entry_free (gpointer data)
{
  Entry *entry = data;

  g_free (entry->stamp);
  g_free (entry->values);
  g_free (entry->keys);
  g_free (entry);
}

static void
insert (SgFolderLedger *self, const char *name, Entry entry)
{
  g_hash_table_add (self->announced, g_strdup (entry.keys));
  g_hash_table_insert (self->entries, g_strdup (name), g_memdup2 (&entry, sizeof entry));
}

static gboolean
parse_entry (SgFolderLedger *self, const char *line)
{
  g_auto (GStrv) fields = g_strsplit (line, "\t", -1);
  g_autofree char *name =
      g_strv_length (fields) == N_FIELDS ? g_uri_unescape_string (fields[0], NULL) : NULL;
  guint64 n_results;
  guint64 n_features;

  if (name == NULL || !g_ascii_string_to_unsigned (fields[2], 10, 0, G_MAXUINT, &n_results, NULL)
      || !g_ascii_string_to_unsigned (fields[3], 10, 0, G_MAXUINT, &n_features, NULL))
    return FALSE;

  insert (self, name,
          (Entry){ g_strdup (fields[1]), (guint) n_results, (guint) n_features,
                   g_strdup (fields[4]), g_strdup (fields[5]) });
  return TRUE;
}

static gboolean
load (SgFolderLedger *self, GError **error)
{
  g_autofree char *text = sg_file_load_text (self->path, NULL, error);
  char *cursor = text;
  const char *line = text != NULL ? sg_text_next_line (&cursor) : NULL;
  gboolean is_sound = line != NULL && g_str_has_prefix (line, SIGNATURE);
  guint number = 1;

  if (text == NULL)
    return FALSE;
  if (is_sound && g_ascii_strtoull (line + strlen (SIGNATURE), NULL, 10) > VERSION)
    return sg_set_error_at (error, SG_ERROR_NEWER_VERSION, self->path, 0,
                            _ ("A newer Shopgauge wrote this list of published files"));

  for (; is_sound && (line = sg_text_next_line (&cursor)) != NULL; number++)
    is_sound = parse_entry (self, line);

  return is_sound
         || sg_set_error_at (error, SG_ERROR_INVALID, self->path, number,
                             _ ("This list of published files is damaged. If you delete it, every "
                                "file in the folder is published again."));
}

SgFolderLedger *
sg_folder_ledger_new (const char *path, GError **error)
{
  g_autoptr (SgFolderLedger) self = g_new0 (SgFolderLedger, 1);

  self->path = g_strdup (path);
  self->entries = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, entry_free);
  self->announced = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  if (path != NULL && g_file_test (path, G_FILE_TEST_EXISTS) && !load (self, error))
    return NULL;

  return g_steal_pointer (&self);
}

void
sg_folder_ledger_free (SgFolderLedger *self)
{
  g_hash_table_unref (self->announced);
  g_hash_table_unref (self->entries);
  g_free (self->path);
  g_free (self);
}

gboolean
sg_folder_ledger_is_current (SgFolderLedger *self, const char *name, const char *stamp)
{
  const Entry *entry = g_hash_table_lookup (self->entries, name);

  return entry != NULL && g_str_equal (entry->stamp, stamp);
}

static char *
digest_values (const SgInspection *inspection, guint n_results, guint n_features)
{
  g_autoptr (GString) content = g_string_new (NULL);

  for (guint i = 0; i < n_results; i++)
    {
      const SgResult *result = inspection->results->pdata[i];

      sg_digest_add_text (content, result->serial);
      sg_digest_add_text (content, result->characteristic);
      sg_digest_add_number (content, result->actual);
      sg_digest_add_count (content, result->status);
      sg_digest_add_count (content,
                           result->time_source == SG_TIME_MEASURED ? (guint64) result->time : 0);
    }
  for (guint i = 0; i < n_features; i++)
    sg_digest_add_number (
        content, ((const SgMeasuredFeature *) inspection->features->pdata[i])->measured[0]);

  return sg_digest_compute (content);
}

/* With the times, even those of the file: two parts can have equal values and no serial. */
static char *
digest_keys (const SgInspection *inspection)
{
  g_autoptr (GString) content = g_string_new (NULL);

  for (guint i = 0; i < inspection->results->len; i++)
    {
      const SgResult *result = inspection->results->pdata[i];

      sg_digest_add_text (content, result->key);
      sg_digest_add_count (content, (guint64) result->time);
    }
  for (guint i = 0; i < inspection->features->len; i++)
    sg_digest_add_text (content, ((const SgMeasuredFeature *) inspection->features->pdata[i])->key);

  return sg_digest_compute (content);
}

static gboolean
begins_as (const SgInspection *inspection, const Entry *earlier)
{
  g_autofree char *values = NULL;

  if (earlier == NULL || earlier->n_results > inspection->results->len
      || earlier->n_features > inspection->features->len)
    return FALSE;

  values = digest_values (inspection, earlier->n_results, earlier->n_features);
  return g_str_equal (values, earlier->values);
}

void
sg_folder_ledger_enter (SgFolderLedger *self,
                        const char *name,
                        const char *stamp,
                        SgInspection *inspection)
{
  const Entry *earlier = g_hash_table_lookup (self->entries, name);
  Entry entry = { g_strdup (stamp) };
  const Entry *old = NULL;

  self->changed = TRUE;
  if (inspection == NULL)
    {
      /* What it held when it could last be read still counts as announced. */
      entry.n_results = earlier != NULL ? earlier->n_results : 0;
      entry.n_features = earlier != NULL ? earlier->n_features : 0;
      entry.values = g_strdup (earlier != NULL ? earlier->values : "-");
      entry.keys = g_strdup (earlier != NULL ? earlier->keys : "-");
      insert (self, name, entry);
      return;
    }

  entry.n_results = inspection->results->len;
  entry.n_features = inspection->features->len;
  entry.values = digest_values (inspection, entry.n_results, entry.n_features);
  entry.keys = digest_keys (inspection);

  if (g_hash_table_contains (self->announced, entry.keys))
    old = &entry;
  else if (begins_as (inspection, earlier))
    old = earlier;
  if (old != NULL)
    {
      g_ptr_array_remove_range (inspection->results, 0, old->n_results);
      g_ptr_array_remove_range (inspection->features, 0, old->n_features);
    }
  insert (self, name, entry);
}

void
sg_folder_ledger_retain (SgFolderLedger *self, GHashTable *present)
{
  GHashTableIter iter;
  gpointer name;
  gpointer entry;

  g_hash_table_remove_all (self->announced);
  g_hash_table_iter_init (&iter, self->entries);
  while (g_hash_table_iter_next (&iter, &name, &entry))
    {
      if (g_hash_table_contains (present, name))
        {
          g_hash_table_add (self->announced, g_strdup (((Entry *) entry)->keys));
          continue;
        }
      g_hash_table_iter_remove (&iter);
      self->changed = TRUE;
    }
}

gboolean
sg_folder_ledger_save (SgFolderLedger *self, GError **error)
{
  g_autoptr (GString) text = NULL;
  g_autofree char *folder = NULL;
  GHashTableIter iter;
  gpointer name;
  gpointer value;

  if (!self->changed || self->path == NULL)
    return TRUE;

  text = g_string_new (SIGNATURE G_STRINGIFY (VERSION) "\n");
  g_hash_table_iter_init (&iter, self->entries);
  while (g_hash_table_iter_next (&iter, &name, &value))
    {
      const Entry *entry = value;

      g_string_append_uri_escaped (text, name, NULL, FALSE);
      g_string_append_printf (text, "\t%s\t%u\t%u\t%s\t%s\n", entry->stamp, entry->n_results,
                              entry->n_features, entry->values, entry->keys);
    }

  folder = g_path_get_dirname (self->path);
  g_mkdir_with_parents (folder, 0700);
  self->changed = !sg_file_save (self->path, text->str, (gssize) text->len, error);
  return !self->changed;
}
