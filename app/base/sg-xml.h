/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>
#include <libxml/parser.h>
#include <libxml/tree.h>

/* A tree takes about ten times its text, so XML files have a lower limit than others. */
#define SG_MAX_XML_SIZE     ((gsize) 64 * 1024 * 1024)
#define SG_MAX_XML_ELEMENTS 2000000

G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlDoc, xmlFreeDoc)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (xmlParserCtxt, xmlFreeParserCtxt)

/* Readies libxml2 for threads, and stops it from loading any external entity or DTD. Call it before
 * making a parser of your own; it may be called often. */
void sg_xml_init (void);

/* A tree from bytes in any usual encoding. Documents that declare entities are refused. */
xmlDoc *sg_xml_parse (GBytes *bytes, const char *name, GError **error);

/* These match local names only, skip all but elements, and pass a NULL node through. A NULL name
 * matches any element. A path is names joined by '/'. */
gboolean sg_xml_is (const xmlNode *node, const char *name);
xmlNode *sg_xml_first (const xmlNode *parent, const char *name);
xmlNode *sg_xml_next (const xmlNode *node, const char *name);
xmlNode *sg_xml_find (const xmlNode *parent, const char *path);

const char *sg_xml_get_name (const xmlNode *node);
guint sg_xml_get_line (const xmlNode *node);

/* Stripped; NULL for a NULL node. */
char *sg_xml_dup_text (const xmlNode *node);

/* Owned by the tree; NULL if absent. */
const char *sg_xml_get_attribute (const xmlNode *node, const char *name);

/* Safe in text and in attributes: what XML cannot hold becomes U+FFFD. */
void sg_xml_append_escaped (GString *out, const char *text);
