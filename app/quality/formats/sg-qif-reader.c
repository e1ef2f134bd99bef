/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "quality/formats/sg-formats.h"
#include "quality/formats/sg-qif-mending.h"
#include "quality/sg-verdict.h"
#include "quality/sg-vocabulary.h"

/* Between the names of the features of one measurement, as of a distance. */
#define FEATURE_SEPARATOR "|"

/* One inspection of one part. */
typedef struct
{
  guint number;
  SgResult *names; /* holds what its results share: device, part, serial and time */
} Part;

typedef struct
{
  SgReading *reading;
  SgQifIndex *index;
  xmlNode *document;
  GHashTable *characteristics; /* item, else measurement → SgQifCharacteristic */
  GHashTable *features;        /* item, else measured feature → SgQifFeature */
  GArray *rows;                /* SgQifRow */
  SgResult *defaults;          /* the document's part type and time */

  /* Of the inspection being read. */
  GHashTable *parts; /* ActualComponent → Part */
  Part *main_part;
} Reader;

static void
part_free (gpointer data)
{
  Part *part = data;

  sg_result_unref (part->names);
  g_free (part);
}

static char *
dup_part_name (const xmlNode *part)
{
  char *name = sg_xml_dup_first_text (part, "Name");
  const char *label = sg_xml_get_attribute (part, "label");

  if (name == NULL && !sg_text_is_empty (label))
    name = g_strdup (label);

  return name != NULL ? name : sg_xml_dup_first_text (part, "Header/Name ModelNumber");
}

static xmlNode *
find_part_type (Reader *self, const xmlNode *actual_component)
{
  xmlNode *path = sg_qif_index_get_linked (self->index, actual_component, "AsmPath");
  xmlNode *last = NULL;
  xmlNode *component;

  for (xmlNode *id = sg_xml_find (path, "ComponentIds/Id"); id != NULL; id = sg_xml_next (id, "Id"))
    last = id;
  component = sg_qif_index_follow (self->index, last, "Component");

  return sg_qif_index_follow (self->index, sg_xml_find (component, "Part/Id"), "Part");
}

/* Leaves @names as it is if @holder states no time. */
static void
read_traced_time (Reader *self, const xmlNode *holder, SgTimeSource of_inspection, SgResult *names)
{
  xmlNode *traceability = sg_xml_first (holder, "InspectionTraceability");

  if (sg_xml_read_time (self->reading, sg_xml_first (traceability, "InspectionStart"), &names->time)
      || sg_xml_read_time (self->reading, sg_xml_first (traceability, "InspectionEnd"),
                           &names->time))
    names->time_source = of_inspection;
  else if (sg_xml_read_time (self->reading, sg_xml_first (traceability, "ReportPreparationDate"),
                             &names->time))
    names->time_source = SG_TIME_REPORT;
}

static Part *
get_part (Reader *self, const xmlNode *inspection, const xmlNode *component)
{
  Part *part = g_hash_table_lookup (self->parts, component);
  char *type;

  if (part != NULL)
    return part;

  part = g_new0 (Part, 1);
  part->number = sg_reading_begin_part (self->reading);
  part->names = sg_result_copy (self->defaults);
  part->names->device = g_strdup (sg_qif_get_attribute (inspection, "device"));
  part->names->serial = sg_xml_dup_first_text (component, "SerialNumber");
  read_traced_time (self, inspection, SG_TIME_MEASURED, part->names);

  type = dup_part_name (find_part_type (self, component));
  if (type != NULL || sg_qif_get_attribute (inspection, "unnamed") != NULL)
    {
      g_free (part->names->part);
      part->names->part = type;
    }

  g_hash_table_insert (self->parts, (gpointer) component, part);
  return part;
}

/* An inspection may list a fixture or an assembly beside the part that has the serial. */
static xmlNode *
find_main_component (Reader *self, const xmlNode *inspection)
{
  xmlNode *first = NULL;

  for (xmlNode *id = sg_xml_find (inspection, "ActualComponentIds/Id"); id != NULL;
       id = sg_xml_next (id, "Id"))
    {
      xmlNode *component = sg_qif_index_follow (self->index, id, "ActualComponent");
      g_autofree char *serial = sg_xml_dup_first_text (component, "SerialNumber");

      if (serial != NULL)
        return component;
      if (first == NULL)
        first = component;
    }

  return first;
}

static Part *
get_part_of (Reader *self, const xmlNode *inspection, const xmlNode *measurement)
{
  xmlNode *component = sg_qif_index_get_linked (self->index, measurement, "ActualComponent");

  return sg_xml_first (component, "SerialNumber") != NULL ? get_part (self, inspection, component)
                                                          : self->main_part;
}

/* Either may be NULL. */
static const SgQifFeature *
get_feature (Reader *self, const xmlNode *item, const xmlNode *measured)
{
  SgQifFeature *feature;

  if (item == NULL)
    item = sg_qif_index_get_linked (self->index, measured, "FeatureItem");

  feature = g_hash_table_lookup (self->features, item != NULL ? item : measured);
  if (feature == NULL)
    {
      feature = sg_qif_feature_new (self->index, item);
      if (feature->name == NULL)
        feature->name = sg_xml_dup_first_text (measured, "FeatureName");
      g_hash_table_insert (self->features, (gpointer) (item != NULL ? item : measured), feature);
    }

  return feature;
}

static void
name_features (Reader *self, SgQifRow *row, const xmlNode *measurement)
{
  g_autoptr (GString) names = g_string_new (NULL);
  xmlNode *id = sg_xml_find (measurement, "FeatureMeasurementIds/Id");
  gboolean measured = TRUE;
  guint n_features = 0;

  if (id == NULL)
    id = sg_xml_find (measurement, "FeatureActualIds/Id");
  if (id == NULL)
    {
      id = sg_xml_find (row->characteristic->item, "FeatureItemIds/Id");
      measured = FALSE;
    }

  for (; id != NULL && self->reading->error == NULL; id = sg_xml_next (id, "Id"), n_features++)
    {
      xmlNode *node =
          sg_qif_index_follow (self->index, id, measured ? "FeatureMeasurement" : "FeatureItem");

      row->feature = get_feature (self, measured ? NULL : node, measured ? node : NULL);
      sg_reading_charge (self->reading, sizeof *row->result);
      if (row->feature->name == NULL)
        continue;

      g_string_append (names, names->len > 0 ? FEATURE_SEPARATOR : "");
      g_string_append (names, row->feature->name);
      sg_reading_charge (self->reading, strlen (row->feature->name));
    }

  if (n_features != 1)
    row->feature = NULL;
  else if (row->feature->side != SG_SIDE_UNKNOWN)
    row->result->side = row->feature->side;
  row->result->feature = g_strdup (names->str);
}

static SgQifCharacteristic *
get_characteristic (Reader *self, const xmlNode *measurement)
{
  xmlNode *item = sg_qif_index_get_linked (self->index, measurement, "CharacteristicItem");
  const xmlNode *key = item != NULL ? item : measurement;
  SgQifCharacteristic *characteristic = g_hash_table_lookup (self->characteristics, key);

  if (characteristic == NULL)
    {
      characteristic = sg_qif_characteristic_new (self->index, item, measurement);
      g_hash_table_insert (self->characteristics, (gpointer) key, characteristic);
      if (characteristic->pattern->unit == NULL && characteristic->quantity != SG_QIF_OTHER)
        sg_reading_warn (self->reading, _ ("It does not state its unit."));
    }

  return characteristic;
}

static gboolean
lists_value (SgReading *reading, const xmlNode *nominal, const char *path, const char *value)
{
  for (xmlNode *node = sg_xml_find (nominal, path); node != NULL; node = sg_xml_next (node, NULL))
    {
      g_autofree char *listed = sg_xml_dup_text (node);

      sg_reading_charge (reading, sizeof *node + strlen (listed));
      if (g_strcmp0 (listed, value) == 0)
        return TRUE;
    }

  return FALSE;
}

/* Its value is any text, which the nominal may list as good or bad. */
static void
read_attribute_value (Reader *self, const SgQifRow *row, const xmlNode *value)
{
  g_autofree char *text = sg_xml_dup_text (value);
  SgResult *result = row->result;

  if (sg_text_is_empty (text))
    return;

  if (!sg_number_parse (text, &result->actual))
    {
      g_autofree char *remark = g_strdup_printf (_ ("The value is “%s”."), text);

      sg_result_add_remark (result, remark);
    }

  if (result->status != SG_STATUS_UNSTATED)
    return;
  if (lists_value (self->reading, row->characteristic->nominal, "FailValues/StringValue", text))
    result->status = SG_STATUS_FAIL;
  else if (lists_value (self->reading, row->characteristic->nominal, "PassValues/StringValue",
                        text))
    result->status = SG_STATUS_PASS;
}

static void
read_values (Reader *self, const SgQifRow *row, const xmlNode *measurement)
{
  const SgQifCharacteristic *characteristic = row->characteristic;
  g_autofree char *status_text = sg_xml_dup_text (sg_xml_first (measurement, "Status"));
  const char *remark = sg_qif_get_attribute (measurement, "remark");
  xmlNode *value = sg_xml_first (measurement, "Value");
  SgResult *result = row->result;
  SgStatus status;

  if (sg_status_parse (status_text, &status) && status != SG_STATUS_UNSTATED)
    result->status = status;
  if (g_strcmp0 (status_text, "REWORK") == 0)
    sg_result_add_remark (result, _ ("The gauge asks for rework."));
  if (g_strcmp0 (status_text, "INDETERMINATE") == 0)
    sg_result_add_remark (result, _ ("The gauge could not decide."));
  if (remark != NULL)
    sg_result_add_remark (result, remark);

  if (g_str_equal (characteristic->type, "UserDefinedAttribute"))
    read_attribute_value (self, row, value);
  else
    result->actual =
        sg_qif_index_read_in (self->index, value, characteristic->quantity, characteristic->unit);

  result->bonus = fmax (sg_qif_index_read_in (self->index, sg_xml_first (measurement, "Bonus"),
                                              characteristic->quantity, characteristic->unit),
                        sg_qif_get_number_attribute (measurement, "bonus"));

  if (sg_xml_read_time (self->reading, sg_xml_first (measurement, "TimeStamp"), &result->time))
    result->time_source = SG_TIME_MEASURED;
  sg_time_source_from_string (sg_qif_get_attribute (measurement, "timeSource"),
                              &result->time_source);
}

/* One writer follows each point profile with a second measurement of 0. */
static gboolean
is_zero_twin (Reader *self, const SgQifRow *row)
{
  const SgQifRow *previous;

  if (self->rows->len == 0 || row->result->actual != 0
      || !g_str_equal (row->characteristic->type, "PointProfile"))
    return FALSE;

  previous = &g_array_index (self->rows, SgQifRow, self->rows->len - 1);
  return previous->part == row->part && previous->characteristic == row->characteristic
         && previous->feature == row->feature && previous->result->status == row->result->status;
}

static SgResult *
begin_result (const SgResult *pattern, const Part *part)
{
  SgResult *result = sg_result_copy (pattern);

  result->device = g_strdup (part->names->device);
  result->part = g_strdup (part->names->part);
  result->serial = g_strdup (part->names->serial);
  result->time = part->names->time;
  result->time_source = part->names->time_source;

  return result;
}

static void
read_measurement (Reader *self, const xmlNode *inspection, const xmlNode *measurement)
{
  const Part *part = get_part_of (self, inspection, measurement);
  SgQifRow row = { .characteristic = get_characteristic (self, measurement), .part = part->number };

  row.result = begin_result (row.characteristic->pattern, part);
  name_features (self, &row, measurement);
  read_values (self, &row, measurement);

  if (is_zero_twin (self, &row))
    {
      sg_reading_warn (self->reading,
                       _ ("Each point profile is followed by a copy with the value 0. "
                          "The copies are left out."));
      sg_result_unref (row.result);
      return;
    }

  g_array_append_val (self->rows, row);
  sg_reading_add_result (self->reading, part->number, row.result);
  row.characteristic->last_part = part->number + 1;
  if (row.characteristic->axis >= 0)
    sg_reading_offer_coordinate (self->reading, part->number, row.result, row.characteristic->axis);
}

/* A part that the gauge rejects must not look good because each of its values does. */
static void
check_inspection_status (Reader *self, const xmlNode *inspection, guint first_row)
{
  g_autofree char *text = sg_xml_dup_text (sg_xml_first (inspection, "InspectionStatus"));
  g_autoptr (SgResult) pattern = sg_result_new ();

  sg_status_parse (text, &pattern->status);
  if (pattern->status != SG_STATUS_FAIL)
    return;

  for (guint i = first_row; i < self->rows->len; i++)
    {
      SgResult *result = g_array_index (self->rows, SgQifRow, i).result;

      sg_result_judge (result, SG_DEFAULT_WARNING_FRACTION);
      if (result->verdict == SG_VERDICT_FAIL)
        return;
    }

  pattern->characteristic = g_strdup ("Inspection status");
  pattern->kind = SG_CHARACTERISTIC_ATTRIBUTE;
  sg_result_add_remark (pattern, _ ("The gauge fails the part as a whole."));
  sg_reading_add_result (self->reading, self->main_part->number,
                         begin_result (pattern, self->main_part));
}

static gboolean
is_measurement (const xmlNode *node)
{
  return g_str_has_suffix (sg_xml_get_name (node), "CharacteristicMeasurement")
         || g_str_has_suffix (sg_xml_get_name (node), "CharacteristicActual");
}

/* A part measured in two goes is still one part, unless something is measured again. */
static gboolean
continues_part (Reader *self, const xmlNode *inspection, const xmlNode *component)
{
  if (component == NULL || self->main_part == NULL
      || g_hash_table_lookup (self->parts, component) != self->main_part)
    return FALSE;

  for (const xmlNode *node = inspection; node != NULL; node = sg_xml_walk (node, inspection, TRUE))
    if (is_measurement (node)
        && get_characteristic (self, node)->last_part == self->main_part->number + 1)
      return FALSE;

  return TRUE;
}

static void
read_inspection (Reader *self, xmlNode *inspection)
{
  guint first_row = self->rows->len;
  const xmlNode *component;
  gboolean descend = TRUE;

  sg_qif_index_prefer (self->index, inspection);
  component = find_main_component (self, inspection);
  if (!continues_part (self, inspection, component))
    g_hash_table_remove_all (self->parts);
  self->main_part = get_part (self, inspection, component);

  for (xmlNode *node = inspection; node != NULL && self->reading->error == NULL;
       node = sg_xml_walk (node, inspection, descend))
    {
      const char *name = sg_xml_get_name (node);

      descend = FALSE;
      if (is_measurement (node))
        read_measurement (self, inspection, node);
      else if (g_str_has_suffix (name, "FeatureMeasurement")
               || g_str_has_suffix (name, "FeatureActual"))
        {
          const Part *part = get_part_of (self, inspection, node);

          sg_qif_feature_add_position (get_feature (self, NULL, node), self->reading, self->index,
                                       node, part->number, part->names);
        }
      else
        descend = TRUE;
    }

  check_inspection_status (self, inspection, first_row);
}

static void
read_defaults (Reader *self, const xmlNode *results, const xmlNode *first_inspection)
{
  xmlNode *product = sg_xml_first (self->document, "Product");
  xmlNode *part = sg_qif_index_follow (self->index, sg_xml_find (product, "RootPart/Id"), "Part");
  gboolean is_only = sg_xml_next (first_inspection, "MeasurementResults") == NULL;

  if (part == NULL)
    part = sg_xml_find (product, "PartSet/Part");
  self->defaults->part = dup_part_name (part);
  if (self->defaults->part == NULL)
    self->defaults->part = sg_xml_dup_first_text (product, "Header/Name");

  if (sg_xml_read_time (self->reading, sg_xml_find (self->document, "Version/TimeCreated"),
                        &self->defaults->time))
    self->defaults->time_source = SG_TIME_REPORT;
  read_traced_time (self, results, is_only ? SG_TIME_MEASURED : SG_TIME_REPORT, self->defaults);
}

void
sg_qif_read (SgReading *reading, xmlNode *document)
{
  g_autoptr (SgQifIndex) index = sg_qif_index_new (reading, document);
  g_autoptr (GHashTable) characteristics =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) sg_qif_characteristic_free);
  g_autoptr (GHashTable) features =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) sg_qif_feature_free);
  g_autoptr (GHashTable) parts = g_hash_table_new_full (NULL, NULL, NULL, part_free);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (SgQifRow));
  g_autoptr (SgResult) defaults = sg_result_new ();
  Reader self = { reading, index, document, characteristics, features, rows, defaults, parts };
  xmlNode *results = sg_xml_first (document, "Results");
  xmlNode *inspection;

  if (results == NULL)
    results = sg_xml_first (document, "MeasurementsResults");
  inspection = sg_xml_find (results, "MeasurementResultsSet/MeasurementResults");
  if (inspection == NULL)
    inspection = sg_xml_first (results, "MeasurementResults");

  read_defaults (&self, results, inspection);
  for (; inspection != NULL && reading->error == NULL;
       inspection = sg_xml_next (inspection, "MeasurementResults"))
    read_inspection (&self, inspection);

  sg_qif_mend (rows, index);
}
