/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-qif-writer.h"

#include "config.h"

#include "base/sg-time.h"
#include "base/sg-xml.h"
#include "quality/formats/sg-qif-text.h"
#include "quality/sg-digest.h"

#define STANDARD_ID 1

/* All that is known of one instance. */
typedef struct
{
  GPtrArray *results;
  GPtrArray *features;
  const char *device;
  const char *part;
  const char *serial;
} Inspection;

static void
inspection_free (gpointer data)
{
  Inspection *inspection = data;

  g_ptr_array_unref (inspection->results);
  g_ptr_array_unref (inspection->features);
  g_free (inspection);
}

static Inspection *
get_inspection (GPtrArray *inspections, GHashTable *known, const char *instance, Inspection names)
{
  g_autoptr (GString) content = g_string_new (NULL);
  g_autofree char *key = NULL;
  Inspection *inspection;

  sg_digest_add_text (content, instance);
  sg_digest_add_text (content, names.part);
  sg_digest_add_text (content, names.serial);
  key = sg_digest_compute (content);

  inspection = g_hash_table_lookup (known, key);
  if (inspection == NULL)
    {
      inspection = g_memdup2 (&names, sizeof names);
      inspection->results = g_ptr_array_new ();
      inspection->features = g_ptr_array_new ();
      g_ptr_array_add (inspections, inspection);
      g_hash_table_insert (known, g_steal_pointer (&key), inspection);
    }

  return inspection;
}

static GPtrArray *
group_by_instance (GPtrArray *results, GPtrArray *features)
{
  g_autoptr (GHashTable) known = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *inspections = g_ptr_array_new_with_free_func (inspection_free);

  for (guint i = 0; i < results->len; i++)
    {
      SgResult *result = results->pdata[i];
      Inspection names = { .device = result->device,
                           .part = result->part,
                           .serial = result->serial };

      g_ptr_array_add (get_inspection (inspections, known, result->instance, names)->results,
                       result);
    }

  for (guint i = 0; features != NULL && i < features->len; i++)
    {
      SgMeasuredFeature *feature = features->pdata[i];
      Inspection names = { .device = feature->device,
                           .part = feature->part,
                           .serial = feature->serial };

      g_ptr_array_add (get_inspection (inspections, known, feature->instance, names)->features,
                       feature);
    }

  return inspections;
}

/* An inspected component names its type through a path of one component. */
static guint
get_path (SgQifText *text, const char *part)
{
  g_autoptr (GString) content = g_string_new ("part");
  GString *out;
  guint path;

  sg_digest_add_text (content, part);
  path = sg_qif_text_recall (text, content);
  if (path != 0)
    return path;

  path = text->last_id;
  text->last_id += 2;
  out = sg_qif_text_add (text, SG_QIF_PARTS);
  g_string_append_printf (out, "<Part id=\"%u\" label=\"", path + 2);
  sg_xml_append_escaped (out, part);
  g_string_append (out, "\"/>");
  g_string_append_printf (sg_qif_text_add (text, SG_QIF_COMPONENTS),
                          "<Component id=\"%u\"><Part><Id>%u</Id></Part></Component>", path + 1,
                          path + 2);
  g_string_append_printf (
      sg_qif_text_add (text, SG_QIF_PATHS),
      "<AsmPath id=\"%u\"><ComponentIds n=\"1\"><Id>%u</Id></ComponentIds></AsmPath>", path,
      path + 1);

  return path;
}

static guint
add_component (SgQifText *text, const Inspection *inspection, const char *status)
{
  guint path = inspection->part != NULL ? get_path (text, inspection->part) : 0;
  GString *out = sg_qif_text_add (text, SG_QIF_ACTUAL_COMPONENTS);

  g_string_append_printf (out, "<ActualComponentSet n=\"1\"><ActualComponent id=\"%u\">",
                          ++text->last_id);
  sg_qif_append_text (out, "SerialNumber", inspection->serial);
  g_string_append_printf (out, "<Status><InspectionStatusEnum>%s</InspectionStatusEnum></Status>",
                          status);
  if (path != 0)
    g_string_append_printf (out, "<AsmPathId>%u</AsmPathId>", path);
  g_string_append (out, "</ActualComponent></ActualComponentSet>");

  return text->last_id;
}

static void
add_inspection (SgQifText *text, const Inspection *inspection)
{
  static const char *const statuses[SG_N_VERDICTS] = { "NOT_CALCULATED", "PASS", "PASS", "FAIL" };
  const SgResult *first = inspection->results->len > 0 ? inspection->results->pdata[0] : NULL;
  GString *out = sg_qif_text_add (text, SG_QIF_INSPECTIONS);
  SgVerdict worst = SG_VERDICT_NONE;
  char time[SG_TIME_SIZE];

  for (guint i = 0; i < inspection->features->len; i++)
    sg_qif_text_add_feature (text, inspection->features->pdata[i]);
  for (guint i = 0; i < inspection->results->len; i++)
    {
      const SgResult *result = inspection->results->pdata[i];

      sg_qif_text_add_result (text, result);
      worst = MAX (worst, result->verdict);
    }

  g_string_append_printf (out, "<MeasurementResults id=\"%u\">", ++text->last_id);
  sg_qif_text_add_attribute (text, "device", inspection->device);
  sg_qif_text_add_attribute (text, "unnamed", inspection->part == NULL ? "true" : NULL);
  sg_qif_text_flush (text, SG_QIF_ATTRIBUTES, "Attributes", out);
  if (first != NULL && first->time_source == SG_TIME_MEASURED)
    g_string_append_printf (
        out,
        "<InspectionTraceability><InspectionStart>%s</InspectionStart></InspectionTraceability>",
        sg_time_format_iso (time, first->time));

  sg_qif_text_flush (text, SG_QIF_MEASURED_FEATURES, "MeasuredFeatures", out);
  if (first != NULL)
    {
      g_string_append (out, "<MeasuredCharacteristics>");
      sg_qif_text_flush (text, SG_QIF_MEASUREMENTS, "CharacteristicMeasurements", out);
      g_string_append (out, "</MeasuredCharacteristics>");
    }

  g_string_append_printf (
      out,
      "<InspectionStatus><InspectionStatusEnum>%s</InspectionStatusEnum></InspectionStatus>"
      "<ActualComponentIds n=\"1\"><Id>%u</Id></ActualComponentIds></MeasurementResults>",
      statuses[worst], add_component (text, inspection, statuses[worst]));
}

static void
append_units (GString *out, SgQifText *text)
{
  SgQifList *angles = &text->lists[SG_QIF_ANGULAR_UNITS];
  const SgQifList *lengths = &text->lists[SG_QIF_LINEAR_UNITS];

  if (!text->has_units)
    return;

  g_string_append (out,
                   "<FileUnits><PrimaryUnits><LinearUnit><SIUnitName>meter</SIUnitName>"
                   "<UnitName>mm</UnitName><UnitConversion><Factor>0.001</Factor></UnitConversion>"
                   "</LinearUnit></PrimaryUnits>\n");
  g_string_append (angles->text, lengths->text->str);
  angles->count += lengths->count;
  sg_qif_text_flush (text, SG_QIF_ANGULAR_UNITS, "OtherUnits", out);
  sg_qif_text_flush (text, SG_QIF_USER_UNITS, "UserDefinedUnits", out);
  g_string_append (out, "</FileUnits>\n");
}

static void
append_sections (GString *out, SgQifText *text)
{
  static const struct
  {
    const char *name;
    SgQifListName first_list;
    const char *lists[4];
  } sections[] = {
    { "Product", SG_QIF_PARTS, { "PartSet", "ComponentSet", "AsmPaths" } },
    { "Features",
      SG_QIF_FEATURE_DEFINITIONS,
      { "FeatureDefinitions", "FeatureNominals", "FeatureItems" } },
    { "Characteristics",
      SG_QIF_DEFINITIONS,
      { "CharacteristicDefinitions", "CharacteristicNominals", "CharacteristicItems" } },
    { "Results", SG_QIF_INSPECTIONS, { "MeasurementResultsSet", "ActualComponentSets" } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    {
      if (text->lists[sections[i].first_list].count == 0)
        continue;

      g_string_append_printf (out, "<%s>\n", sections[i].name);
      if (sections[i].first_list == SG_QIF_DEFINITIONS)
        g_string_append_printf (out, "<FormalStandardId>%d</FormalStandardId>\n", STANDARD_ID);
      for (guint j = 0; sections[i].lists[j] != NULL; j++)
        sg_qif_text_flush (text, sections[i].first_list + j, sections[i].lists[j], out);
      g_string_append_printf (out, "</%s>\n", sections[i].name);
    }
}

char *
sg_qif_write (GPtrArray *results, GPtrArray *features)
{
  g_autoptr (GPtrArray) inspections = NULL;
  g_autofree char *digest = NULL;
  g_autofree char *head = NULL;
  GString *out;
  SgQifText text;

  g_return_val_if_fail (results != NULL, NULL);

  sg_qif_text_init (&text);
  text.last_id = STANDARD_ID;
  inspections = group_by_instance (results, features);
  for (guint i = 0; i < inspections->len; i++)
    add_inspection (&text, inspections->pdata[i]);

  /* The schema demands a standard, and results do not say which they follow. */
  out = g_string_new (
      "<Header><Application><Name>Shopgauge " SG_VERSION "</Name></Application></Header>\n"
      "<StandardsDefinitions n=\"1\"><Standard id=\"" G_STRINGIFY (
          STANDARD_ID) "\"><Organization>"
                       "<OtherStandardsOrganization>Not stated</OtherStandardsOrganization></Organization>"
                       "<Designator>Not stated</Designator></Standard></StandardsDefinitions>\n");
  append_units (out, &text);
  append_sections (out, &text);
  g_string_append (out, "</QIFDocument>\n");

  /* A UUID of version 8, which may be made in any way. */
  digest = sg_digest_compute (out);
  head = g_strdup_printf (
      "<QIFDocument xmlns=\"http://qifstandards.org/xsd/qif3\" versionQIF=\"3.0.0\" idMax=\"%u\">\n"
      "<QPId>%.8s-%.4s-8%.3s-8%.3s-%.12s</QPId>\n",
      text.last_id, digest, digest + 8, digest + 12, digest + 16, digest + 20);
  sg_qif_text_clear (&text);

  return g_string_free (g_string_prepend (out, head), FALSE);
}
