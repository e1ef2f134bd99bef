/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Digests of content, from which keys are made. They are stored, so they must never change. */

/* Each appends one field, in such a way that no two lists of fields give the same bytes. */
void sg_digest_add_text (GString *content, const char *text);
void sg_digest_add_number (GString *content, double number);
void sg_digest_add_count (GString *content, guint64 count);

/* 128 bits, in hexadecimal. */
char *sg_digest_compute (const GString *content);
