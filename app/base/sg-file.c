/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

#include "base/sg-error.h"

#define READ_SIZE 65536

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FILE, fclose)

static void
set_system_error (GError **error, const char *path, int number)
{
  g_autofree char *name = g_filename_display_name (path);

  g_set_error (error, G_FILE_ERROR, (int) g_file_error_from_errno (number), "%s: %s", name,
               g_strerror (number));
}

static void
set_size_error (GError **error, const char *path)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *limit = g_format_size_full (SG_MAX_FILE_SIZE, G_FORMAT_SIZE_IEC_UNITS);

  sg_set_error_at (error, SG_ERROR_LIMIT, name, 0, _ ("The file is larger than the limit of %s"),
                   limit);
}

GBytes *
sg_file_load (const char *path, GError **error)
{
  g_autoptr (FILE) file = NULL;
  g_autoptr (GByteArray) content = NULL;
  guint8 block[READ_SIZE];
  GStatBuf status = { 0 };

  g_return_val_if_fail (path != NULL, NULL);

  if (g_stat (path, &status) == 0 && (guint64) status.st_size > SG_MAX_FILE_SIZE)
    {
      set_size_error (error, path);
      return NULL;
    }

  content = g_byte_array_sized_new ((guint) status.st_size);
  file = g_fopen (path, "rbe");
  for (gsize size; file != NULL && (size = fread (block, 1, sizeof block, file)) > 0;)
    {
      if (content->len + size > SG_MAX_FILE_SIZE)
        {
          set_size_error (error, path);
          return NULL;
        }
      g_byte_array_append (content, block, (guint) size);
    }

  if (file == NULL || ferror (file))
    {
      set_system_error (error, path, errno);
      return NULL;
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&content));
}

char *
sg_file_load_text (const char *path, SgEncoding *encoding, GError **error)
{
  g_autoptr (GBytes) bytes = sg_file_load (path, error);
  g_autofree char *name = g_filename_display_name (path);

  return bytes != NULL ? sg_text_decode (bytes, name, encoding, error) : NULL;
}

/* A device or a pipe, such as /dev/stdout, must be written to and not replaced. */
static gboolean
write_in_place (const char *path, gconstpointer data, gsize size, GError **error)
{
  g_autoptr (FILE) file = g_fopen (path, "wbe");

  if (file != NULL && (size == 0 || fwrite (data, size, 1, file) == 1) && fflush (file) == 0)
    return TRUE;

  set_system_error (error, path, errno);
  return FALSE;
}

gboolean
sg_file_save (const char *path, gconstpointer data, gssize size, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autofree char *link_target = NULL;
  g_autofree char *name = NULL;
  GStatBuf status;

  g_return_val_if_fail (path != NULL, FALSE);

  if (g_stat (path, &status) == 0 && !S_ISREG (status.st_mode))
    return write_in_place (path, data, size < 0 ? strlen (data) : (gsize) size, error);

  link_target = realpath (path, NULL);
  if (g_file_set_contents_full (link_target != NULL ? link_target : path, data, size,
                                G_FILE_SET_CONTENTS_CONSISTENT, 0666, &cause))
    return TRUE;

  name = g_filename_display_name (path);
  g_set_error (error, cause->domain, cause->code, _ ("%s could not be saved: %s"), name,
               cause->message);
  return FALSE;
}

gboolean
sg_file_is_same (const char *path, const char *other_path)
{
  GStatBuf status;
  GStatBuf other;

  return g_stat (path, &status) == 0 && g_stat (other_path, &other) == 0
         && status.st_dev == other.st_dev && status.st_ino == other.st_ino;
}

gboolean
sg_file_has_suffix (const char *path, const char *suffix)
{
  gsize length = strlen (path);

  return length >= strlen (suffix)
         && g_ascii_strcasecmp (path + length - strlen (suffix), suffix) == 0;
}
