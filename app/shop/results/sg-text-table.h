/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A hash table of owned strings to owned strings, as a floating "a{ss}", and back. */
GVariant *sg_text_table_save (GHashTable *table);
void sg_text_table_restore (GHashTable *table, GVariant *saved);
