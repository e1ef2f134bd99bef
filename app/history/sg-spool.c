/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "history/sg-spool.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "history/sg-history-copy.h"

/* How many recorders of one user can spool for one history at a time. */
#define N_SLOTS 64

struct _SgSpool
{
  char *stem; /* the path up to the number of the slot */
  SgHistory *file;
  int lock;
};

SgSpool *
sg_spool_new (const char *location)
{
  g_autofree char *identity = sg_history_location_is_server (location)
                                  ? sg_history_location_describe (location)
                                  : g_canonicalize_filename (location, NULL);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, identity, -1);
  SgSpool *self = g_new0 (SgSpool, 1);

  self->stem = g_strdup_printf ("%s/shopgauge/spool/%.16s", g_get_user_state_dir (), digest);
  self->lock = -1;
  return self;
}

static void
release (SgSpool *self)
{
  g_clear_object (&self->file);
  if (self->lock >= 0)
    close (self->lock);
  self->lock = -1;
}

void
sg_spool_free (SgSpool *self)
{
  release (self);
  g_free (self->stem);
  g_free (self);
}

/* Takes the slot if it is free. Unless @create, it must also hold something. */
static gboolean
take_slot (SgSpool *self, guint slot, gboolean create, GError **error)
{
  g_autofree char *path = g_strdup_printf ("%s-%u.db", self->stem, slot);
  g_autofree char *lock_path = g_strconcat (path, ".lock", NULL);

  if (!create && !g_file_test (path, G_FILE_TEST_EXISTS))
    return FALSE;

  self->lock = g_open (lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (self->lock < 0 || flock (self->lock, LOCK_EX | LOCK_NB) != 0)
    g_set_error (error, SG_HISTORY_ERROR, SG_HISTORY_ERROR_FAILED,
                 _ ("Cannot use the spool %s: %s"), path, g_strerror (errno));
  else
    self->file = sg_history_open (path, SG_HISTORY_READ_WRITE, error);

  if (self->file == NULL)
    release (self);
  return self->file != NULL;
}

SgHistory *
sg_spool_peek (SgSpool *self)
{
  for (guint slot = 0; slot < N_SLOTS && self->file == NULL; slot++)
    take_slot (self, slot, FALSE, NULL);

  return self->file;
}

SgHistory *
sg_spool_open (SgSpool *self, GError **error)
{
  if (sg_spool_peek (self) != NULL)
    return self->file;

  g_autofree char *folder = g_path_get_dirname (self->stem);
  g_autoptr (GError) last_error = NULL;

  g_mkdir_with_parents (folder, 0700);
  for (guint slot = 0; slot < N_SLOTS; slot++)
    {
      g_clear_error (&last_error);
      if (take_slot (self, slot, TRUE, &last_error))
        return self->file;
      if (last_error->code == SG_HISTORY_ERROR_FULL)
        break;
    }

  g_propagate_error (error, g_steal_pointer (&last_error));
  return NULL;
}

gboolean
sg_spool_drain (SgSpool *self, SgHistory *target, SgHistoryAdded *added, GError **error)
{
  for (guint i = 0; i < N_SLOTS && sg_spool_peek (self) != NULL; i++)
    {
      g_autofree char *path = g_strdup (sg_history_get_location (self->file));

      if (!sg_history_copy (self->file, target, added, error))
        return FALSE;

      g_clear_object (&self->file);
      sg_history_location_delete_file (path);
      release (self);
    }

  return TRUE;
}
