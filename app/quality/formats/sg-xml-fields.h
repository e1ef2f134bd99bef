/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-xml.h"
#include "quality/formats/sg-reading.h"

/* The fields of XML inspection documents. A NULL node is an absent field. */

/* The text at the first of the paths, separated by spaces, that has any; else NULL. */
char *sg_xml_dup_first_text (const xmlNode *node, const char *paths);

/* NAN when absent, empty or "NaN". Other text that is no number fails the reading. */
double sg_xml_read_number (SgReading *reading, const xmlNode *node);

/* Three numbers, as text or as three child elements, times @factor. Returns FALSE if absent. */
gboolean
sg_xml_read_triple (SgReading *reading, const xmlNode *node, double factor, double triple[3]);

/* A time that cannot be read is warned of, and counts as absent. */
gboolean sg_xml_read_time (SgReading *reading, const xmlNode *node, gint64 *time);

gboolean sg_xml_read_boolean (const xmlNode *node);

/* What a name such as DiameterCharacteristicItem has before @infix; NULL if it lacks it. */
char *sg_xml_dup_type (const xmlNode *node, const char *infix);

/* Inside or outside, by a feature definition. */
SgFeatureSide sg_xml_read_side (const xmlNode *definition);

SgFeatureShape sg_xml_get_shape (const xmlNode *feature);

/* Refuses an element that has far more children than any of its kind. Each measurement may look
 * through them, so they would make a small file take hours. */
void sg_xml_check_width (SgReading *reading, xmlNode *node);

/* The element after @node in document order, within @root. @descend enters @node's children. */
xmlNode *sg_xml_walk (const xmlNode *node, const xmlNode *root, gboolean descend);
