/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-measured-feature.h"

/* The parts of a QIF 3.0 document that is being written. */

/* The contents of an element that counts its children. */
typedef struct
{
  GString *text;
  guint count;
} SgQifList;

typedef enum
{
  SG_QIF_LINEAR_UNITS,
  SG_QIF_ANGULAR_UNITS,
  SG_QIF_USER_UNITS,
  SG_QIF_PARTS,
  SG_QIF_COMPONENTS,
  SG_QIF_PATHS,
  SG_QIF_FEATURE_DEFINITIONS,
  SG_QIF_FEATURE_NOMINALS,
  SG_QIF_FEATURE_ITEMS,
  SG_QIF_DEFINITIONS,
  SG_QIF_NOMINALS,
  SG_QIF_ITEMS,
  SG_QIF_INSPECTIONS,
  SG_QIF_ACTUAL_COMPONENTS,
  /* These three are emptied each time that they are written. */
  SG_QIF_MEASURED_FEATURES,
  SG_QIF_MEASUREMENTS,
  SG_QIF_ATTRIBUTES,
  SG_QIF_N_LISTS,
} SgQifListName;

typedef struct
{
  SgQifList lists[SG_QIF_N_LISTS];
  GHashTable *ids; /* the digest of what has been written → its id */
  guint last_id;
  gboolean has_units;
} SgQifText;

void sg_qif_text_init (SgQifText *self);
void sg_qif_text_clear (SgQifText *self);

/* Counts one more child of the list, and returns the text to write it to. */
GString *sg_qif_text_add (SgQifText *self, SgQifListName list);

/* Appends the list as @element, unless it is empty, and empties it. */
void sg_qif_text_flush (SgQifText *self, SgQifListName list, const char *element, GString *out);

/* The id under which @content was written before; else 0, and the next id becomes its own. */
guint sg_qif_text_recall (SgQifText *self, const GString *content);

/* Adds to SG_QIF_ATTRIBUTES, unless the value is NULL or NAN. */
void sg_qif_text_add_attribute (SgQifText *self, const char *name, const char *value);
void sg_qif_text_add_number_attribute (SgQifText *self, const char *name, double value);

/* Whole elements, left out if the value is NULL or NAN. @attributes is markup, or "". */
void sg_qif_append_text (GString *out, const char *element, const char *text);
void
sg_qif_append_number (GString *out, const char *element, const char *attributes, double number);

/* These describe what has not been described yet, and add to the lists of one inspection. */
void sg_qif_text_add_result (SgQifText *self, const SgResult *result);
void sg_qif_text_add_feature (SgQifText *self, const SgMeasuredFeature *feature);

/* The item of the feature with this name, without any geometry if it has not been added. */
guint sg_qif_text_get_feature_item (SgQifText *self, const char *part, const char *name);
