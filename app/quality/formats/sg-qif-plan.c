/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-qif-plan.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "quality/sg-vocabulary.h"

#define MOST_DECIMAL_PLACES 15

SgQifFeature *
sg_qif_feature_new (SgQifIndex *index, const xmlNode *item)
{
  SgQifFeature *self = g_new0 (SgQifFeature, 1);

  self->nominal = sg_qif_index_get_linked (index, item, "FeatureNominal");
  self->definition = sg_qif_index_get_linked (index, self->nominal, "FeatureDefinition");
  self->name = sg_xml_dup_first_text (item, "FeatureName");
  if (self->name == NULL)
    self->name = sg_xml_dup_first_text (self->nominal, "Name");
  self->side = sg_xml_read_side (self->definition);
  self->is_set = sg_xml_find (item, "DeterminationMode/Set") != NULL;

  return self;
}

void
sg_qif_feature_free (SgQifFeature *self)
{
  g_free (self->name);
  g_free (self);
}

static xmlNode *
find_either (const xmlNode *node, const char *const *paths)
{
  xmlNode *found = NULL;

  for (; found == NULL && *paths != NULL; paths++)
    found = sg_xml_find (node, *paths);

  return found;
}

static gboolean
read_point (SgReading *reading, SgQifIndex *index, const xmlNode *feature, double point[3])
{
  static const char *const paths[] = { "Location", "Axis/AxisPoint", "CenterLine/StartPoint",
                                       NULL };
  xmlNode *node = find_either (feature, paths);
  double mm = sg_qif_index_get_unit (index, node, SG_QIF_COORDINATE).size;

  return sg_xml_read_triple (reading, node, isnan (mm) ? 1 : mm, point);
}

static double
read_diameter (SgQifIndex *index, const xmlNode *node)
{
  return sg_qif_index_read_in (index, sg_xml_first (node, "Diameter"), SG_QIF_COORDINATE,
                               (SgQifUnit){ "mm", 1 });
}

void
sg_qif_feature_add_position (const SgQifFeature *self,
                             SgReading *reading,
                             SgQifIndex *index,
                             const xmlNode *measured,
                             guint part,
                             const SgResult *names)
{
  static const char *const directions[] = { "Axis/Direction", "Direction", "Normal", NULL };
  g_autoptr (SgMeasuredFeature) feature = sg_measured_feature_new ();
  double shape = sg_qif_get_number_attribute (measured, "shape");

  if (!read_point (reading, index, self->nominal, feature->nominal)
      || !read_point (reading, index, measured, feature->measured))
    return;

  feature->shape = sg_xml_get_shape (measured);
  if (!sg_xml_read_triple (reading, find_either (self->nominal, directions), 1, feature->direction)
      && feature->shape == SG_SHAPE_SURFACE)
    feature->shape = SG_SHAPE_POINT;

  if (shape >= SG_SHAPE_POINT && shape <= SG_SHAPE_OTHER)
    feature->shape = (SgFeatureShape) shape;

  feature->name = g_strdup (self->name);
  feature->device = g_strdup (names->device);
  feature->part = g_strdup (names->part);
  feature->serial = g_strdup (names->serial);
  feature->time = names->time;
  feature->side = self->side;
  feature->copied = self->is_set;
  feature->nominal_diameter = read_diameter (index, self->definition);
  feature->measured_diameter = read_diameter (index, measured);
  sg_reading_add_feature (reading, part, g_steal_pointer (&feature));
}

static SgQifQuantity
get_quantity (const char *type)
{
  if (sg_words_contain ("Angle AngleFrom AngleBetween AngularCoordinate UserDefinedAngular", type))
    return SG_QIF_ANGLE;
  if (g_str_has_prefix (type, "UserDefined") && !g_str_equal (type, "UserDefinedLinear"))
    return SG_QIF_OTHER;

  return SG_QIF_LENGTH;
}

static SgCharacteristicKind
get_kind (const SgQifCharacteristic *self)
{
  const char *ours = sg_qif_get_attribute (self->item, "kind");
  SgCharacteristicKind kind;

  if (ours != NULL)
    return sg_characteristic_kind_from_string (ours, &kind) ? kind : SG_CHARACTERISTIC_OTHER;
  if (g_str_equal (self->type, "UserDefinedAttribute"))
    return SG_CHARACTERISTIC_ATTRIBUTE;

  return self->quantity == SG_QIF_ANGLE ? SG_CHARACTERISTIC_ANGLE
                                        : sg_characteristic_kind_guess (self->type);
}

static char *
dup_name (const SgQifCharacteristic *self, const xmlNode *definition, const xmlNode *measurement)
{
  const xmlNode *const holders[] = { self->item, self->nominal, definition };
  const xmlNode *reference = sg_xml_first (measurement, "CharacteristicItemId");
  const char *external_id = sg_xml_get_attribute (reference, "xId");
  g_autofree char *id = external_id != NULL ? g_strdup (external_id) : sg_xml_dup_text (reference);

  if (sg_qif_get_attribute (self->item, "unnamed") != NULL)
    return NULL;

  for (guint i = 0; i < G_N_ELEMENTS (holders); i++)
    {
      char *name = sg_xml_dup_first_text (
          holders[i], "Name CharacteristicDesignator/Designator KeyCharacteristic/Designator");

      if (name != NULL)
        return name;
    }

  return g_strchomp (g_strconcat (self->type, " ", id, NULL));
}

static double
read_field (SgQifCharacteristic *self, SgQifIndex *index, const xmlNode *parent, const char *name)
{
  return sg_qif_index_read_in (index, sg_xml_first (parent, name), self->quantity, self->unit);
}

/* @tolerance has MinValue and MaxValue, or names a shared tolerance that has. */
static void
read_band (SgQifCharacteristic *self, SgQifIndex *index, const xmlNode *tolerance)
{
  xmlNode *shared =
      sg_qif_index_follow (index, sg_xml_first (tolerance, "DefinitionId"), "Tolerance");
  double lower = read_field (self, index, shared != NULL ? shared : tolerance, "MinValue");
  double upper = read_field (self, index, shared != NULL ? shared : tolerance, "MaxValue");
  SgResult *pattern = self->pattern;

  if (sg_xml_read_boolean (sg_xml_first (tolerance, "DefinedAsLimit")))
    {
      pattern->lower = lower;
      pattern->upper = upper;
    }
  else if (isnan (pattern->nominal))
    sg_result_add_remark (pattern,
                          _ ("The file gives a tolerance but no target, so it has no limits."));
  else
    {
      self->lower_offset = lower;
      self->upper_offset = upper;
      sg_result_set_offsets (pattern, lower, upper);
    }
}

static void
read_zone (SgQifCharacteristic *self, SgQifIndex *index, const xmlNode *definition)
{
  g_autofree char *material = sg_xml_dup_text (sg_xml_first (definition, "MaterialCondition"));
  double size = read_field (self, index, definition, "ToleranceValue");
  double outer = read_field (self, index, definition, "OuterDisposition");
  double centre = read_field (self, index, definition, "UnequallyDisposedZone");
  SgResult *pattern = self->pattern;

  if (size < 0)
    sg_result_add_remark (pattern, _ ("The file gives a negative tolerance; its size is used."));
  size = fabs (size);

  /* Only a point's deviation has a sign. */
  if (g_str_equal (self->type, "PointProfile"))
    {
      pattern->upper = !isnan (outer) ? outer : (isnan (centre) ? 0 : centre) + size / 2;
      pattern->lower = pattern->upper - size;
      return;
    }

  pattern->lower = 0;
  pattern->upper = size;
  pattern->natural_zero = TRUE;
  self->most_tolerance = read_field (self, index, definition, "MaximumToleranceValue");
  if (material != NULL && g_str_has_prefix (material, "MAXIMUM"))
    self->material = SG_MATERIAL_MAXIMUM;
  else if (material != NULL && g_str_has_prefix (material, "LEAST"))
    self->material = SG_MATERIAL_LEAST;
}

static void
read_limits (SgQifCharacteristic *self, SgQifIndex *index, const xmlNode *definition)
{
  xmlNode *tolerance = sg_xml_first (definition, "Tolerance");

  self->pattern->nominal = read_field (self, index, self->nominal, "TargetValue");
  if (tolerance != NULL)
    read_band (self, index, tolerance);
  else if (sg_xml_first (self->nominal, "DefinedAsLimit") != NULL)
    read_band (self, index, self->nominal);
  else if (sg_xml_first (definition, "ToleranceValue") != NULL)
    read_zone (self, index, definition);
  else if (sg_xml_first (definition, "NonTolerance") != NULL
           && sg_qif_get_attribute (self->item, "kind") == NULL)
    self->pattern->status = SG_STATUS_BASIC;
}

static void
read_own_attributes (SgQifCharacteristic *self)
{

  const char *side = sg_qif_get_attribute (self->item, "side");
  double decimals = sg_qif_get_number_attribute (self->item, "decimals");
  SgResult *pattern = self->pattern;

  pattern->lower_warning = sg_qif_get_number_attribute (self->item, "lowerWarning");
  pattern->upper_warning = sg_qif_get_number_attribute (self->item, "upperWarning");
  pattern->natural_zero |= sg_qif_get_attribute (self->item, "naturalZero") != NULL;
  pattern->unit = sg_unit_dup_symbol (self->unit.name);
  if (side != NULL)
    pattern->side = g_str_equal (side, "inside") ? SG_SIDE_INSIDE : SG_SIDE_OUTSIDE;
  if (decimals >= 0 && decimals <= MOST_DECIMAL_PLACES)
    pattern->decimals = (int) decimals;

  /* Where the schema has no place for a nominal, or demands one. */
  if (sg_qif_get_attribute (self->item, "nominal") != NULL)
    pattern->nominal = sg_qif_get_number_attribute (self->item, "nominal");
}

static int
read_axis (const xmlNode *nominal)
{
  g_autofree char *direction = sg_xml_dup_first_text (nominal, "Direction");

  return direction != NULL && sg_words_contain ("XAXIS YAXIS ZAXIS", direction) ? direction[0] - 'X'
                                                                                : -1;
}

SgQifCharacteristic *
sg_qif_characteristic_new (SgQifIndex *index, const xmlNode *item, const xmlNode *measurement)
{
  SgQifCharacteristic *self = g_new0 (SgQifCharacteristic, 1);
  xmlNode *value = sg_xml_first (measurement, "Value");
  const char *places = sg_xml_get_attribute (value, "decimalPlaces");
  const xmlNode *definition;
  gint64 decimals;

  self->item = item;
  self->nominal = sg_qif_index_get_linked (index, item, "CharacteristicNominal");
  definition = sg_qif_index_get_linked (index, self->nominal, "CharacteristicDefinition");

  self->type = sg_xml_dup_type (measurement, "Characteristic");
  self->quantity = get_quantity (self->type);
  self->unit = sg_qif_index_get_unit (
      index, value != NULL ? value : sg_xml_first (self->nominal, "TargetValue"), self->quantity);
  /* Our own writer has one unit for all of an item's numbers, and names it. */
  if (sg_qif_get_attribute (item, "unit") != NULL)
    self->unit = (SgQifUnit){ sg_qif_get_attribute (item, "unit"), NAN };
  self->axis = read_axis (self->nominal);
  self->lower_offset = self->upper_offset = self->most_tolerance = NAN;

  self->pattern = sg_result_new ();
  self->pattern->characteristic = dup_name (self, definition, measurement);
  self->pattern->kind = get_kind (self);
  if (places != NULL
      && g_ascii_string_to_signed (places, 10, 0, MOST_DECIMAL_PLACES, &decimals, NULL))
    self->pattern->decimals = (int) decimals;

  read_limits (self, index, definition);
  read_own_attributes (self);
  if (definition == NULL)
    sg_result_add_remark (self->pattern, _ ("The file does not hold its tolerance."));

  return self;
}

void
sg_qif_characteristic_free (SgQifCharacteristic *self)
{
  sg_result_unref (self->pattern);
  g_free (self->type);
  g_free (self);
}
