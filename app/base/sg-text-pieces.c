/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-text-pieces.h"

#include <glib/gstdio.h>
#include <string.h>

#include "base/sg-file.h"

struct _SgTextPieces
{
  FILE *file;
  gboolean gave_up;
  gsize n_read;

  /* The start of a line that the last piece left out, and the byte that its terminator hides. */
  gsize rest;
  gsize rest_length;
  char rest_first;
  char buffer[SG_TEXT_PIECE_SIZE + 1];
};

SgTextPieces *
sg_text_pieces_open (const char *path)
{
  SgTextPieces *self;
  GStatBuf status;
  FILE *file;

  g_return_val_if_fail (path != NULL, NULL);

  if (g_stat (path, &status) != 0 || !S_ISREG (status.st_mode)
      || (guint64) status.st_size <= SG_TEXT_PIECE_SIZE
      || (guint64) status.st_size > SG_MAX_FILE_SIZE || (file = g_fopen (path, "rbe")) == NULL)
    return NULL;

  self = g_new0 (SgTextPieces, 1);
  self->file = file;
  return self;
}

void
sg_text_pieces_free (SgTextPieces *self)
{
  fclose (self->file);
  g_free (self);
}

/* Returns how many bytes the buffer holds. */
static gsize
refill (SgTextPieces *self)
{
  gsize n_new;

  self->buffer[self->rest] = self->rest_first;
  memmove (self->buffer, self->buffer + self->rest, self->rest_length);
  n_new = fread (self->buffer + self->rest_length, 1, SG_TEXT_PIECE_SIZE - self->rest_length,
                 self->file);
  self->n_read += n_new;
  return self->rest_length + n_new;
}

/* ASCII without a zero, found in a loop simple enough for the compiler to widen. */
static gboolean
is_ascii_text (const char *text, gsize length)
{
  guint8 is_other = 0;

  for (gsize i = 0; i < length; i++)
    is_other |= (guint8) (text[i] - 1) >= 0x7f;
  return !is_other;
}

static gboolean
is_plain (const char *text, gsize length)
{
  return (is_ascii_text (text, length) || g_utf8_validate_len (text, length, NULL))
         && memchr (text, SG_DOS_END_OF_FILE, length) == NULL;
}

char *
sg_text_pieces_next (SgTextPieces *self)
{
  gboolean is_first = self->n_read == 0;
  gsize filled = self->gave_up ? 0 : refill (self);
  gsize length = filled;

  while (filled == SG_TEXT_PIECE_SIZE && length > 0 && self->buffer[length - 1] != '\n')
    length--;

  self->gave_up |= ferror (self->file) || self->n_read > SG_MAX_FILE_SIZE
                   || (filled > 0 && length == 0) || !is_plain (self->buffer, length);
  if (self->gave_up || filled == 0)
    return NULL;

  self->rest = length;
  self->rest_length = filled - length;
  self->rest_first = self->buffer[length];
  self->buffer[length] = '\0';

  return self->buffer
         + (is_first && g_str_has_prefix (self->buffer, SG_UTF8_BOM) ? strlen (SG_UTF8_BOM) : 0);
}

gboolean
sg_text_pieces_gave_up (const SgTextPieces *self)
{
  return self->gave_up;
}
