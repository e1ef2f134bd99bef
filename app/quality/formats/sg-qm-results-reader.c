/* SPDX-License-Identifier: GPL-3.0-or-later */

/* QMResults was the draft that became QIF. No schema of it is published: this follows the NIST code
 * that reads and writes it, and accepts QIF's names for what that code does not show. */

#include <math.h>
#include <string.h>

#include "base/sg-units.h"
#include "quality/formats/sg-formats.h"
#include "quality/formats/sg-xml-fields.h"
#include "quality/sg-vocabulary.h"

typedef struct
{
  guint number;
  char *serial;
} Part;

typedef struct
{
  SgReading *reading;
  xmlNode *root;
  GHashTable *elements; /* id → xmlNode */
  GHashTable *related;  /* characteristic instance → its Relation */
  GHashTable *parts;    /* PartInstance, or NULL → Part */
  xmlNode *first_part;
  char *part_type;
  double mm; /* in the unit of the last characteristic, as features state none */
} Reader;

static gboolean
has_suffix (const xmlNode *node, const char *suffix)
{
  return g_str_has_suffix (sg_xml_get_name (node), suffix);
}

gboolean
sg_qm_results_is_root (const xmlNode *node)
{
  return sg_xml_is (node, "MeasurementResults")
         || ((sg_xml_is (node, "Inspection") || sg_xml_is (node, "QMResults"))
             && sg_xml_first (node, "MeasurementResults") != NULL);
}

/* The draft has some links as attributes and some as elements. */
static char *
dup_link (const xmlNode *node, const char *attribute, const char *paths)
{
  const char *id = sg_xml_get_attribute (node, attribute);

  return id != NULL ? g_strdup (id) : sg_xml_dup_first_text (node, paths);
}

static xmlNode *
follow (Reader *self, const xmlNode *node, const char *attribute, const char *paths)
{
  g_autofree char *id = dup_link (node, attribute, paths);

  return id != NULL ? g_hash_table_lookup (self->elements, id) : NULL;
}

static char *
dup_name (const xmlNode *node)
{
  char *name = dup_link (node, "name", "Name FeatureName PartName");

  return name != NULL ? name : g_strdup (sg_xml_get_attribute (node, "id"));
}

static void
index_elements (Reader *self)
{
  for (xmlNode *node = self->root; node != NULL; node = sg_xml_walk (node, self->root, TRUE))
    {
      const char *id = sg_xml_get_attribute (node, "id");

      if (id != NULL)
        g_hash_table_insert (self->elements, (char *) id, node);
      if (self->first_part == NULL && sg_xml_is (node, "PartInstance"))
        self->first_part = node;
      if (self->part_type == NULL && sg_xml_is (node, "PartDefinition"))
        self->part_type = dup_link (node, "name", "Name PartName PartNumber");
      if (id != NULL
          && (strstr (sg_xml_get_name (node), "Characteristic") != NULL
              || strstr (sg_xml_get_name (node), "Feature") != NULL))
        sg_xml_check_width (self->reading, node);
    }

  for (xmlNode *node = self->root; node != NULL; node = sg_xml_walk (node, self->root, TRUE))
    if (sg_xml_is (node, "Relation"))
      g_hash_table_insert (self->related,
                           follow (self, node, "characteristicId", "CharacteristicId"), node);
}

/* Fills in the names of the part that @feature is on, and returns its number. */
static guint
identify_part (Reader *self, const xmlNode *feature, char **type, char **serial)
{
  const xmlNode *node = feature;
  Part *part;

  while (node != NULL && !sg_xml_is (node, "PartInstance"))
    node = node->parent;
  if (node == NULL)
    node = self->first_part;

  part = g_hash_table_lookup (self->parts, node);
  if (part == NULL)
    {
      part = g_new (Part, 1);
      part->number = sg_reading_begin_part (self->reading);
      part->serial = dup_link (node, "serialNumber", "SerialNumber");
      g_hash_table_insert (self->parts, (gpointer) node, part);
    }

  *type = g_strdup (self->part_type);
  *serial = g_strdup (part->serial);
  return part->number;
}

static void
part_free (gpointer data)
{
  Part *part = data;

  g_free (part->serial);
  g_free (part);
}

static double
read_first_number (Reader *self, const xmlNode *node, const char *names)
{
  for (xmlNode *child = sg_xml_first (node, NULL); child != NULL; child = sg_xml_next (child, NULL))
    if (sg_words_contain (names, sg_xml_get_name (child)))
      return sg_xml_read_number (self->reading, child);

  return NAN;
}

static void
read_limits (Reader *self, SgResult *result, const xmlNode *nominal)
{
  xmlNode *definition =
      follow (self, nominal, "definitionId", "DefinitionId CharacteristicDefinitionId");
  xmlNode *tolerance = sg_xml_first (definition, "Tolerance");
  const xmlNode *holder = tolerance != NULL ? tolerance : definition;
  xmlNode *as_limit = sg_xml_first (holder, "DefinedAsLimit");
  double lower = read_first_number (self, holder, "MinValue LowerLimit LowerTolerance");
  double upper = read_first_number (self, holder, "MaxValue UpperLimit UpperTolerance");
  double zone = read_first_number (self, definition, "CharacteristicValue ToleranceValue");

  result->nominal = read_first_number (self, nominal, "TargetValue Target NominalValue Value");
  if (isnan (lower) && isnan (upper))
    sg_result_set_tolerance (result, zone);
  else if (as_limit != NULL
               ? sg_xml_read_boolean (as_limit)
               : isnan (result->nominal) || sg_result_is_near_nominal (result, lower, upper))
    {
      result->lower = lower;
      result->upper = upper;
    }
  else
    sg_result_set_offsets (result, lower, upper);

  sg_result_infer_natural_zero (result);
}

static void
read_measurement (Reader *self,
                  const xmlNode *instance,
                  const xmlNode *measurement,
                  const xmlNode *feature)
{
  xmlNode *actual = follow (self, measurement, "actualId", "ActualId");
  xmlNode *nominal = follow (self, actual, "nominalId", "NominalId");
  g_autofree char *type = sg_xml_dup_type (instance, "Characteristic");
  g_autofree char *unit = sg_xml_dup_first_text (instance, "Units/UnitLabel");
  g_autofree char *status = dup_link (actual, "status", "Status");
  SgResult *result = sg_result_new ();

  if (status == NULL)
    status = dup_link (measurement, "status", "Status");
  if (status == NULL)
    status = dup_link (follow (self, feature, "actualId", "FeatureActualId"), "status", "Status");
  if (nominal == NULL)
    nominal = follow (self, instance, "nominalId", "NominalId");

  result->characteristic = dup_link (instance, "name", "Name");
  if (result->characteristic == NULL)
    result->characteristic = g_strdup (type);
  result->feature = feature != NULL ? dup_name (feature) : NULL;
  result->kind = sg_characteristic_kind_guess (type);
  result->unit = sg_unit_dup_symbol (unit);
  result->actual =
      read_first_number (self, actual, "Value ActualValue MeasuredValue CharacteristicValue");
  sg_status_parse (status, &result->status);
  read_limits (self, result, nominal);

  if (sg_xml_read_time (self->reading, sg_xml_first (measurement, "TimeStamp"), &result->time))
    result->time_source = SG_TIME_MEASURED;
  if (!isnan (sg_units_get_mm (unit)))
    self->mm = sg_units_get_mm (unit);

  sg_reading_add_result (self->reading,
                         identify_part (self, feature, &result->part, &result->serial), result);
}

static void
read_characteristic (Reader *self, const xmlNode *instance)
{
  xmlNode *feature_id =
      sg_xml_find (g_hash_table_lookup (self->related, instance), "Features/FeatureId");

  for (xmlNode *measurement = sg_xml_find (instance, "Measurements/Measurement");
       measurement != NULL && self->reading->error == NULL;
       measurement = sg_xml_next (measurement, "Measurement"))
    {
      g_autofree char *id = sg_xml_dup_text (feature_id);

      read_measurement (self, instance, measurement,
                        id != NULL ? g_hash_table_lookup (self->elements, id) : NULL);

      /* Several features are measured in turn; one feature may be measured several times. */
      if (sg_xml_next (feature_id, "FeatureId") != NULL)
        feature_id = sg_xml_next (feature_id, "FeatureId");
    }
}

static gboolean
read_point (Reader *self, const xmlNode *feature, double point[3])
{
  return sg_xml_read_triple (self->reading, sg_xml_find (feature, "Axis/Point"), self->mm, point)
         || sg_xml_read_triple (self->reading, sg_xml_first (feature, "Location"), self->mm, point);
}

static void
read_feature (Reader *self, const xmlNode *instance)
{
  xmlNode *nominal = follow (self, instance, "nominalId", "FeatureNominalId");
  xmlNode *actual = follow (self, instance, "actualId", "FeatureActualId");
  xmlNode *definition = follow (self, nominal, "definitionId", "FeatureDefinitionId DefinitionId");
  g_autoptr (SgMeasuredFeature) feature = sg_measured_feature_new ();
  guint part;

  if (!read_point (self, nominal, feature->nominal)
      || !read_point (self, actual, feature->measured))
    return;

  if (!sg_xml_read_triple (self->reading, sg_xml_find (nominal, "Axis/Direction"), 1,
                           feature->direction))
    sg_xml_read_triple (self->reading, sg_xml_first (nominal, "Normal"), 1, feature->direction);
  feature->name = dup_name (instance);
  feature->shape = sg_xml_get_shape (instance);
  feature->side = sg_xml_read_side (definition);
  feature->nominal_diameter = self->mm * read_first_number (self, definition, "Diameter");
  feature->measured_diameter = self->mm * read_first_number (self, actual, "Diameter");

  part = identify_part (self, instance, &feature->part, &feature->serial);
  sg_reading_add_feature (self->reading, part, g_steal_pointer (&feature));
}

void
sg_qm_results_read (SgReading *reading, xmlNode *root)
{
  g_autoptr (GHashTable) elements = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) related = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) parts = g_hash_table_new_full (NULL, NULL, NULL, part_free);
  Reader self = { reading, root, elements, related, parts, .mm = 1 };

  index_elements (&self);

  for (xmlNode *node = root; node != NULL && reading->error == NULL;
       node = sg_xml_walk (node, root, TRUE))
    if (has_suffix (node, "CharacteristicInstance"))
      read_characteristic (&self, node);

  for (xmlNode *node = root; node != NULL && reading->error == NULL;
       node = sg_xml_walk (node, root, TRUE))
    if (has_suffix (node, "FeatureInstance"))
      read_feature (&self, node);

  g_free (self.part_type);
}
