/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-folder-scan.h"

#include <glib/gi18n.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "quality/sg-folder-ledger.h"
#include "quality/sg-vocabulary.h"

/* A writer may pause, and a share shows new sizes late. So a file that looks unfinished must stay
 * the same for this many looks before it is taken as it is, or refused. */
#define PATIENT_LOOKS 10
/* A renamed file is known by its old entry, so that outlasts it. */
#define FORGETTING_LOOKS   100
#define MOST_FILES_AT_ONCE 50

#define LISTED_ATTRIBUTES                                                                          \
  "standard::name,standard::type,standard::size,time::modified,time::modified-usec"
#define IGNORED_SUFFIXES                                                                           \
  "tmp temp part partial crdownload lock lck bak swp pdf png jpg jpeg bmp xls xlsx doc docx zip db ini log"

typedef struct
{
  char *name;
  char *stamp;
  guint64 changed;  /* microseconds */
  guint n_looks;    /* that have found it with this stamp */
  guint n_absences; /* 1 when the last look found it */
  gboolean is_unfinished;
  gboolean is_reported;
} File;

struct _SgFolderScan
{
  char *folder;
  SgFolderLedger *ledger;
  GHashTable *files; /* name → File */
  GPtrArray *due;    /* those that the last look found ready and has not read; nullable */
  char *ledger_problem;
};

static void
file_free (gpointer data)
{
  File *file = data;

  g_free (file->name);
  g_free (file->stamp);
  g_free (file);
}

static void
finding_free (gpointer data)
{
  SgFolderFinding *finding = data;

  g_clear_pointer (&finding->inspection, sg_inspection_free);
  g_free (finding->path);
  g_free (finding->message);
  g_free (finding);
}

void
sg_folder_news_free (SgFolderNews *self)
{
  g_ptr_array_unref (self->findings);
  g_free (self->problem);
  g_free (self);
}

SgFolderScan *
sg_folder_scan_new (const char *folder, const char *ledger_path, GError **error)
{
  SgFolderLedger *ledger = sg_folder_ledger_new (ledger_path, error);
  SgFolderScan *self;

  if (ledger == NULL)
    return NULL;

  self = g_new0 (SgFolderScan, 1);
  self->folder = g_strdup (folder);
  self->ledger = ledger;
  self->files = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, file_free);
  return self;
}

void
sg_folder_scan_free (SgFolderScan *self)
{
  g_clear_pointer (&self->due, g_ptr_array_unref);
  g_hash_table_unref (self->files);
  sg_folder_ledger_free (self->ledger);
  g_free (self->ledger_problem);
  g_free (self->folder);
  g_free (self);
}

/* Hidden and temporary files, printed reports, and the tables that Calypso writes beside its
 * own. */
static gboolean
is_ignored (const char *name)
{
  g_autofree char *lower = g_ascii_strdown (name, -1);
  const char *dot = strrchr (lower, '.');

  return *name == '.' || *name == '~' || g_str_has_suffix (name, "~")
         || (dot != NULL && sg_words_contain (IGNORED_SUFFIXES, dot + 1))
         || g_str_has_suffix (lower, "_hdr.txt") || g_str_has_suffix (lower, "_fet.txt");
}

static guint64
get_change_time (GFileInfo *info)
{
  return g_file_info_get_attribute_uint64 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED) * G_USEC_PER_SEC
         + g_file_info_get_attribute_uint32 (info, G_FILE_ATTRIBUTE_TIME_MODIFIED_USEC);
}

static char *
make_stamp (GFileInfo *info)
{
  return g_strdup_printf ("%" G_GOFFSET_FORMAT "@%" G_GUINT64_FORMAT, g_file_info_get_size (info),
                          get_change_time (info));
}

static void
note_file (SgFolderScan *self, GFileInfo *info)
{
  const char *name = g_file_info_get_name (info);
  g_autofree char *stamp = make_stamp (info);
  File *file = g_hash_table_lookup (self->files, name);

  if (file == NULL || !g_str_equal (file->stamp, stamp))
    {
      file = g_new (File, 1);
      *file = (File){ g_strdup (name), g_steal_pointer (&stamp), get_change_time (info) };
      g_hash_table_replace (self->files, file->name, file);
    }
  file->n_looks++;
  file->n_absences = 0;
}

static gboolean
list_folder (SgFolderScan *self, GError **error)
{
  g_autoptr (GFile) folder = g_file_new_for_path (self->folder);
  g_autoptr (GFileEnumerator) listing =
      g_file_enumerate_children (folder, LISTED_ATTRIBUTES, G_FILE_QUERY_INFO_NONE, NULL, error);
  gboolean is_empty = TRUE;
  gboolean forgot = FALSE;
  GHashTableIter iter;
  GFileInfo *info;
  File *file;

  if (listing == NULL)
    return FALSE;

  do
    {
      if (!g_file_enumerator_iterate (listing, &info, NULL, NULL, error))
        return FALSE;
      if (info != NULL && g_file_info_get_file_type (info) == G_FILE_TYPE_REGULAR
          && !is_ignored (g_file_info_get_name (info)))
        {
          note_file (self, info);
          is_empty = FALSE;
        }
    }
  while (info != NULL);

  /* A share that is not mounted is an empty folder, and its files will be back. */
  g_hash_table_iter_init (&iter, self->files);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *) &file))
    if (++file->n_absences > FORGETTING_LOOKS && !is_empty)
      {
        g_hash_table_iter_remove (&iter);
        forgot = TRUE;
      }
  if (forgot)
    sg_folder_ledger_retain (self->ledger, self->files);

  return TRUE;
}

static gboolean
ends_with_line (const char *path)
{
  g_autoptr (GBytes) bytes = sg_file_load (path, NULL);
  g_autofree char *text = bytes != NULL ? sg_text_decode (bytes, NULL, NULL, NULL) : NULL;

  return !sg_text_is_empty (text) && strchr ("\r\n\x1a", text[strlen (text) - 1]) != NULL;
}

/* XML and Calypso mark their own ends. In the others, 10.0 may be the beginning of 10.063. */
static gboolean
looks_finished (const SgInspection *inspection, const char *path)
{
  return inspection != NULL
         && ((inspection->format != SG_INSPECTION_CSV && inspection->format != SG_INSPECTION_DFQ)
             || ends_with_line (path));
}

static gboolean
is_unchanged (const File *file, const char *path)
{
  g_autoptr (GFile) handle = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info =
      g_file_query_info (handle, LISTED_ATTRIBUTES, G_FILE_QUERY_INFO_NONE, NULL, NULL);
  g_autofree char *stamp = info != NULL ? make_stamp (info) : NULL;

  return g_strcmp0 (stamp, file->stamp) == 0;
}

static void
read_file (SgFolderScan *self, File *file, GPtrArray *findings)
{
  SgInspectionOptions options = { 0 };
  g_autofree char *path = g_build_filename (self->folder, file->name, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (SgInspection) inspection = sg_inspection_read_file (path, &options, &error);
  SgFolderFinding *finding;

  file->is_unfinished = !looks_finished (inspection, path);
  if ((file->is_unfinished && file->n_looks < PATIENT_LOOKS) || !is_unchanged (file, path))
    return;

  /* A lock, a permission or a missing description may pass without the file changing. */
  if (inspection != NULL || (error->domain == SG_ERROR && !sg_file_has_suffix (path, ".dfx")))
    sg_folder_ledger_enter (self->ledger, file->name, file->stamp, inspection);

  if (inspection != NULL ? inspection->results->len + inspection->features->len == 0
                         : file->is_reported)
    return;

  file->is_reported = TRUE;
  finding = g_new0 (SgFolderFinding, 1);
  finding->path = g_steal_pointer (&path);
  finding->message = error != NULL ? g_strdup (error->message) : NULL;
  finding->inspection = g_steal_pointer (&inspection);
  g_ptr_array_add (findings, finding);
}

static gboolean
is_due (SgFolderScan *self, const File *file)
{
  /* The values of a description are announced from their own file. */
  return file->n_looks > 1 && file->n_absences == 1 && !sg_file_has_suffix (file->name, ".dfd")
         && (!file->is_unfinished || file->n_looks % PATIENT_LOOKS == 0)
         && !sg_folder_ledger_is_current (self->ledger, file->name, file->stamp);
}

static int
compare_ages (gconstpointer a, gconstpointer b)
{
  const File *first = *(File *const *) a;
  const File *second = *(File *const *) b;

  if (first->changed != second->changed)
    return first->changed < second->changed ? -1 : 1;

  return strcmp (first->name, second->name);
}

static GPtrArray *
list_due_files (SgFolderScan *self)
{
  GPtrArray *due = g_ptr_array_new ();
  GHashTableIter iter;
  gpointer file;

  g_hash_table_iter_init (&iter, self->files);
  while (g_hash_table_iter_next (&iter, NULL, &file))
    if (is_due (self, file))
      g_ptr_array_add (due, file);

  g_ptr_array_sort (due, compare_ages);
  return due;
}

SgFolderNews *
sg_folder_scan_look (SgFolderScan *self)
{
  SgFolderNews *news = g_new0 (SgFolderNews, 1);
  g_autoptr (GError) error = NULL;
  guint n_read = 0;

  news->findings = g_ptr_array_new_with_free_func (finding_free);

  /* Working through a backlog is no new look: no time has passed for files to change in. */
  if (self->due == NULL && !list_folder (self, &error))
    {
      news->problem =
          g_strdup_printf (_ ("%s. Check that the folder or share is there."), error->message);
      return news;
    }
  if (self->due == NULL)
    self->due = list_due_files (self);

  while (n_read < self->due->len && news->findings->len < MOST_FILES_AT_ONCE)
    read_file (self, self->due->pdata[n_read++], news->findings);

  g_ptr_array_remove_range (self->due, 0, n_read);
  news->has_more = self->due->len > 0;
  if (!news->has_more)
    g_clear_pointer (&self->due, g_ptr_array_unref);

  news->problem = g_strdup (self->ledger_problem);
  return news;
}

void
sg_folder_scan_commit (SgFolderScan *self)
{
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->ledger_problem, g_free);
  if (!sg_folder_ledger_save (self->ledger, &error))
    self->ledger_problem =
        g_strdup_printf (_ ("%s. After a restart, files may be published again."), error->message);
}
