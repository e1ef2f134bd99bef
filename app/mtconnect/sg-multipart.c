/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-multipart.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <string.h>

#define MAX_HEADER_SIZE ((gsize) 64 * 1024)
/* A buffer that one large part has grown is given back. */
#define MAX_IDLE_BUFFER_SIZE ((gsize) 1024 * 1024)
#define UNKNOWN_LENGTH       G_MAXUINT64

typedef enum
{
  SEEKING_BOUNDARY,
  IN_HEADERS,
  IN_BODY,
} Place;

struct _SgMultipart
{
  char *delimiter;
  gsize max_part_size;
  GString *buffer;
  gsize start;    /* of what has not been consumed */
  gsize searched; /* bytes after start in which what is sought does not begin */
  gsize skipped;  /* bytes since the last part that were no body */
  Place place;
  guint64 content_length;
};

SgMultipart *
sg_multipart_new (const char *boundary, gsize max_part_size)
{
  SgMultipart *self;

  g_return_val_if_fail (boundary != NULL, NULL);

  self = g_new0 (SgMultipart, 1);
  /* Some servers write the two dashes into the parameter as well. */
  self->delimiter = g_strconcat (g_str_has_prefix (boundary, "--") ? "" : "--", boundary, NULL);
  self->max_part_size = max_part_size;
  self->buffer = g_string_new (NULL);
  return self;
}

void
sg_multipart_free (SgMultipart *self)
{
  if (self == NULL)
    return;
  g_free (self->delimiter);
  g_string_free (self->buffer, TRUE);
  g_free (self);
}

void
sg_multipart_feed (SgMultipart *self, const char *data, gsize length)
{
  gsize pending;

  g_return_if_fail (self != NULL);

  pending = self->buffer->len - self->start;
  if (self->start > MAX_IDLE_BUFFER_SIZE)
    {
      GString *smaller = g_string_new_len (self->buffer->str + self->start, (gssize) pending);

      g_string_free (self->buffer, TRUE);
      self->buffer = smaller;
    }
  else if (self->start > 0)
    g_string_erase (self->buffer, 0, (gssize) self->start);
  self->start = 0;
  g_string_append_len (self->buffer, data, (gssize) length);
}

/* Finds the text's offset from the start, without going over the same bytes at every feed. */
static gboolean
find (SgMultipart *self, const char *text, gsize *offset)
{
  const char *pending = self->buffer->str + self->start;
  gsize n_pending = self->buffer->len - self->start;
  gsize length = strlen (text);

  for (; self->searched + length <= n_pending; self->searched++)
    if (pending[self->searched] == text[0] && memcmp (pending + self->searched, text, length) == 0)
      {
        *offset = self->searched;
        return TRUE;
      }
  return FALSE;
}

static void
consume (SgMultipart *self, gsize length)
{
  self->start += length;
  self->skipped += length;
  self->searched = 0;
}

static gboolean
read_boundary (SgMultipart *self)
{
  gsize offset;

  if (!find (self, self->delimiter, &offset))
    return FALSE;
  /* Its last byte stays, so that the rest of its line does not pass for the empty line. */
  consume (self, offset + strlen (self->delimiter) - 1);
  self->content_length = UNKNOWN_LENGTH;
  self->place = IN_HEADERS;
  return TRUE;
}

static gboolean
read_header_line (SgMultipart *self)
{
  static const char name[] = "content-length:";
  g_autofree char *line = NULL;
  gsize length;

  if (!find (self, "\n", &length))
    return FALSE;
  line = g_strstrip (g_strndup (self->buffer->str + self->start, length));
  consume (self, length + 1);
  if (line[0] == '\0')
    self->place = IN_BODY;
  else if (g_ascii_strncasecmp (line, name, strlen (name)) == 0
           && !g_ascii_string_to_unsigned (g_strchug (line + strlen (name)), 10, 0,
                                           UNKNOWN_LENGTH - 1, &self->content_length, NULL))
    self->content_length = UNKNOWN_LENGTH;
  return TRUE;
}

static GBytes *
read_body (SgMultipart *self, GError **error)
{
  gboolean counted = self->content_length != UNKNOWN_LENGTH;
  gsize n_pending = self->buffer->len - self->start;
  gsize length = counted ? self->content_length : n_pending;
  gboolean whole = counted ? length <= n_pending : find (self, self->delimiter, &length);
  GBytes *part;

  if (length > self->max_part_size)
    {
      g_autofree char *limit = g_format_size_full (self->max_part_size, G_FORMAT_SIZE_IEC_UNITS);

      g_set_error (error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                   _ ("The agent sent a document larger than %s. Restart the agent."), limit);
      return NULL;
    }
  if (!whole)
    return NULL;
  part = g_bytes_new (self->buffer->str + self->start, length);
  consume (self, length);
  self->skipped = 0;
  self->place = SEEKING_BOUNDARY;
  return part;
}

GBytes *
sg_multipart_next (SgMultipart *self, GError **error)
{
  g_return_val_if_fail (self != NULL, NULL);

  while (self->place != IN_BODY)
    if (!(self->place == SEEKING_BOUNDARY ? read_boundary (self) : read_header_line (self)))
      {
        if (self->skipped + self->searched > MAX_HEADER_SIZE)
          g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                               _ ("The agent’s stream holds no documents. Restart the agent."));
        return NULL;
      }
  return read_body (self, error);
}
