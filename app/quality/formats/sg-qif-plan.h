/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/formats/sg-qif-index.h"

/* What a QIF document says of a feature, whichever part it is measured on. */
typedef struct
{
  const xmlNode *nominal;
  const xmlNode *definition;
  char *name;
  SgFeatureSide side;
  gboolean is_set; /* taken as nominal rather than measured */
} SgQifFeature;

typedef enum
{
  SG_MATERIAL_REGARDLESS,
  SG_MATERIAL_MAXIMUM,
  SG_MATERIAL_LEAST,
} SgMaterialCondition;

/* The same of a characteristic. */
typedef struct
{
  SgResult *pattern; /* what all its results have in common */
  char *type;        /* "Diameter" */
  SgQifQuantity quantity;
  SgQifUnit unit;
  const xmlNode *item;
  const xmlNode *nominal;

  /* As written, if the file calls them offsets from the target; else NAN. */
  double lower_offset;
  double upper_offset;
  /* How many more of its values fit those numbers as limits than as offsets. */
  int votes_for_limits;

  int axis;        /* of a coordinate, 0 to 2; else -1 */
  guint last_part; /* that it was measured on, plus one */

  SgMaterialCondition material;
  double most_tolerance; /* with any bonus; NAN if there is no cap */
} SgQifCharacteristic;

/* @item may be NULL. */
SgQifFeature *sg_qif_feature_new (SgQifIndex *index, const xmlNode *item);
void sg_qif_feature_free (SgQifFeature *self);

/* Adds the position of @measured to the reading, if it has one. */
void sg_qif_feature_add_position (const SgQifFeature *self,
                                  SgReading *reading,
                                  SgQifIndex *index,
                                  const xmlNode *measured,
                                  guint part,
                                  const SgResult *names);

/* @item may be NULL. Its unit is that of @measurement, the first that refers to it. */
SgQifCharacteristic *
sg_qif_characteristic_new (SgQifIndex *index, const xmlNode *item, const xmlNode *measurement);
void sg_qif_characteristic_free (SgQifCharacteristic *self);
