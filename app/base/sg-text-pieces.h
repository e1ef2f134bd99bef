/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define SG_TEXT_PIECE_SIZE ((gsize) 256 * 1024)

/* Goes through a long file of plain UTF-8 in one small buffer, which is faster than finding memory
 * for all of it. It gives up on anything else without a word: sg_file_load_text () is for those
 * files, and knows what to say about the ones that cannot be read. */
typedef struct _SgTextPieces SgTextPieces;

/* NULL unless path is a regular file that is longer than one piece, and within the size limit. */
SgTextPieces *sg_text_pieces_open (const char *path);
void sg_text_pieces_free (SgTextPieces *self);

/* The next whole lines, which the caller may change until it asks for more. NULL at the end, and
 * when it gives up. */
char *sg_text_pieces_next (SgTextPieces *self);
gboolean sg_text_pieces_gave_up (const SgTextPieces *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgTextPieces, sg_text_pieces_free)
