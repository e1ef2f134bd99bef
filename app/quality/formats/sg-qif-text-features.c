/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "quality/formats/sg-qif-text.h"
#include "quality/sg-digest.h"

static void
append_triple (GString *out, const char *element, const double triple[3])
{
  char buffer[SG_NUMBER_SIZE];

  g_string_append_printf (out, "<%s>", element);
  for (guint i = 0; i < 3; i++)
    g_string_append_printf (out, "%s%s", i > 0 ? " " : "",
                            isfinite (triple[i]) ? sg_number_format (buffer, triple[i]) : "NaN");
  g_string_append_printf (out, "</%s>", element);
}

static gboolean
has_direction (const SgMeasuredFeature *feature)
{
  return isfinite (feature->direction[0] + feature->direction[1] + feature->direction[2]);
}

static gboolean
is_circle (const SgMeasuredFeature *feature)
{
  return feature->shape == SG_SHAPE_AXIS && isfinite (feature->nominal_diameter)
         && has_direction (feature);
}

static const char *
get_type (const SgMeasuredFeature *feature)
{
  return feature == NULL ? "OtherShape" : is_circle (feature) ? "Circle" : "Point";
}

/* The item has the last id; its nominal and definition take the next two. */
static guint
describe_feature (SgQifText *self, const char *name, const SgMeasuredFeature *feature)
{
  static const char *const sides[] = { "NOT_APPLICABLE", "INTERNAL", "EXTERNAL" };
  const char *type = get_type (feature);
  guint item = self->last_id;
  GString *out = sg_qif_text_add (self, SG_QIF_FEATURE_DEFINITIONS);

  self->last_id += 2;
  g_string_append_printf (out, "<%sFeatureDefinition id=\"%u\">", type, item + 2);
  if (feature == NULL)
    sg_qif_append_text (out, "Description", name);
  else if (is_circle (feature))
    {
      sg_qif_append_text (out, "InternalExternal", sides[feature->side]);
      sg_qif_append_number (out, "Diameter", "", feature->nominal_diameter);
    }
  g_string_append_printf (out, "</%sFeatureDefinition>", type);

  out = sg_qif_text_add (self, SG_QIF_FEATURE_NOMINALS);
  g_string_append_printf (
      out, "<%sFeatureNominal id=\"%u\"><FeatureDefinitionId>%u</FeatureDefinitionId>", type,
      item + 1, item + 2);
  if (feature != NULL)
    append_triple (out, "Location", feature->nominal);
  if (feature != NULL && has_direction (feature))
    append_triple (out, "Normal", feature->direction);
  g_string_append_printf (out, "</%sFeatureNominal>", type);

  out = sg_qif_text_add (self, SG_QIF_FEATURE_ITEMS);
  g_string_append_printf (out, "<%sFeatureItem id=\"%u\"><FeatureNominalId>%u</FeatureNominalId>",
                          type, item, item + 1);
  sg_qif_append_text (out, "FeatureName", sg_text_or_empty (name));
  g_string_append_printf (out, "<DeterminationMode><%s/></DeterminationMode></%sFeatureItem>",
                          feature != NULL && feature->copied ? "Set" : "Checked", type);

  return item;
}

static GString *
identify_feature (const char *part, const char *name)
{
  GString *content = g_string_new ("feature");

  sg_digest_add_text (content, part);
  sg_digest_add_text (content, name);
  return content;
}

guint
sg_qif_text_get_feature_item (SgQifText *self, const char *part, const char *name)
{
  g_autoptr (GString) content = identify_feature (part, name);
  guint item = sg_qif_text_recall (self, content);

  return item != 0 ? item : describe_feature (self, name, NULL);
}

void
sg_qif_text_add_feature (SgQifText *self, const SgMeasuredFeature *feature)
{
  g_autoptr (GString) content = identify_feature (feature->part, feature->name);
  char *name_digest = sg_digest_compute (content);
  guint item;
  GString *out;

  for (guint axis = 0; axis < G_N_ELEMENTS (feature->nominal); axis++)
    {
      sg_digest_add_number (content, feature->nominal[axis]);
      sg_digest_add_number (content, feature->direction[axis]);
    }
  sg_digest_add_number (content, feature->nominal_diameter);
  sg_digest_add_count (content, (guint) feature->copied);
  sg_digest_add_count (content, feature->shape);

  item = sg_qif_text_recall (self, content);
  if (item == 0)
    item = describe_feature (self, feature->name, feature);
  g_hash_table_insert (self->ids, name_digest, GUINT_TO_POINTER (item));
  self->has_units = TRUE;

  out = sg_qif_text_add (self, SG_QIF_MEASURED_FEATURES);
  g_string_append_printf (out, "<%sFeatureMeasurement id=\"%u\">", get_type (feature),
                          ++self->last_id);
  if (!is_circle (feature))
    sg_qif_text_add_number_attribute (self, "shape", feature->shape);
  sg_qif_text_flush (self, SG_QIF_ATTRIBUTES, "Attributes", out);
  g_string_append_printf (out, "<FeatureItemId>%u</FeatureItemId>", item);
  append_triple (out, "Location", feature->measured);
  if (is_circle (feature))
    sg_qif_append_number (out, "Diameter", "", feature->measured_diameter);
  g_string_append_printf (out, "</%sFeatureMeasurement>", get_type (feature));
}
