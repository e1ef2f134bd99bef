/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Splits an agent's stream into its parts. SoupMultipartInputStream gives a
 * part only when the next begins, a heartbeat later; this gives it with its
 * last byte. */
typedef struct _SgMultipart SgMultipart;

SgMultipart *sg_multipart_new (const char *boundary, gsize max_part_size);
void sg_multipart_free (SgMultipart *self);

void sg_multipart_feed (SgMultipart *self, const char *data, gsize length);
/* The next whole part. NULL without an error means that more must be fed. */
GBytes *sg_multipart_next (SgMultipart *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgMultipart, sg_multipart_free)
