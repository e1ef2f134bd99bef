/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-xml.h"

/* Agents pass on whatever bytes an adapter sent, and send the same ill-formed
 * document however often they are asked. This gives it as UTF-8, without its
 * declaration: stray bytes are read as Windows-1252, control characters become
 * spaces, and an ampersand that begins no reference is escaped. */
GString *sg_repair_xml (const char *xml, gsize length);

/* The tree of a document, repaired if need be. root_name may be NULL for any. */
xmlDoc *sg_repair_read_tree (const char *xml, gsize length, const char *root_name, GError **error);

/* An element as XML, without the namespace declarations of its ancestors. */
char *sg_element_to_string (xmlNode *element);

/* Stops libxml2, on this thread, from printing about wrong encodings and paths
 * that come from the network. The callers report those themselves. */
void sg_xml_keep_quiet (void);
