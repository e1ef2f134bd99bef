/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/formats/sg-xml-fields.h"

/* The elements of a QIF document by kind and id, and of the documents that it refers to. QIF 2.0
 * lets different kinds share an id. A kind is the end of an element's name: "CharacteristicItem",
 * "FeatureMeasurement" (also for QIF 2's FeatureActual), "Part" and so on. */
typedef struct _SgQifIndex SgQifIndex;

SgQifIndex *sg_qif_index_new (SgReading *reading, xmlNode *document);
void sg_qif_index_free (SgQifIndex *self);

/* Lets the ids within @subtree win over equal ones elsewhere. */
void sg_qif_index_prefer (SgQifIndex *self, xmlNode *subtree);

/* The element that @reference, which may be NULL, leads to; or NULL. */
xmlNode *sg_qif_index_follow (SgQifIndex *self, const xmlNode *reference, const char *kind);

/* The same for the child of @node that is named after the kind, such as FeatureItemId. */
xmlNode *sg_qif_index_get_linked (SgQifIndex *self, const xmlNode *node, const char *kind);

typedef enum
{
  SG_QIF_LENGTH,
  SG_QIF_COORDINATE, /* a length of a feature, to which the unit for tolerances does not apply */
  SG_QIF_ANGLE,
  SG_QIF_OTHER,
} SgQifQuantity;

typedef struct
{
  const char *name; /* NULL when the file states none */
  double size;      /* in mm or radians; NAN when unknown */
} SgQifUnit;

/* The unit of the number in @value: its own, else its document's. */
SgQifUnit sg_qif_index_get_unit (SgQifIndex *self, const xmlNode *value, SgQifQuantity quantity);

/* The number in @value, which may be NULL, converted to @unit where both are known. */
double sg_qif_index_read_in (SgQifIndex *self,
                             const xmlNode *value,
                             SgQifQuantity quantity,
                             SgQifUnit unit);

/* What our own writer says in @node's Attributes of things that QIF has no place for; or NULL. */
#define SG_QIF_ATTRIBUTE_PREFIX "Shopgauge."
const char *sg_qif_get_attribute (const xmlNode *node, const char *name);
double sg_qif_get_number_attribute (const xmlNode *node, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgQifIndex, sg_qif_index_free)
