/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-qif-index.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-file.h"
#include "base/sg-number.h"
#include "base/sg-units.h"

typedef struct
{
  xmlDoc *owned; /* NULL for the document being read */
  xmlNode *root;
  GHashTable *elements; /* "kind id" → xmlNode */
  GHashTable *units;    /* name → SgQifUnit */
  SgQifUnit primary[SG_QIF_OTHER + 1];
} Document;

struct _SgQifIndex
{
  SgReading *reading;
  Document *main;
  GHashTable *by_tree; /* xmlDoc → Document */
  GHashTable *by_name; /* a file's name → its Document, or NULL if it cannot be used */
  gsize loaded_size;
};

static const char *
get_kind (const xmlNode *node)
{
  static const char *const suffixes[] = {
    "CharacteristicItem", "CharacteristicNominal", "CharacteristicDefinition", "FeatureItem",
    "FeatureNominal",     "FeatureDefinition",     "FeatureMeasurement",       "Tolerance",
  };
  const char *name = sg_xml_get_name (node);

  for (guint i = 0; i < G_N_ELEMENTS (suffixes); i++)
    if (g_str_has_suffix (name, suffixes[i]))
      return suffixes[i];

  return g_str_has_suffix (name, "FeatureActual") ? "FeatureMeasurement" : name;
}

static char *
make_key (const char *kind, const char *id)
{
  id += strspn (id, " \t\r\n");
  return g_strchomp (g_strconcat (kind, " ", id, NULL));
}

static void
index_elements (SgQifIndex *self, Document *document, xmlNode *subtree)
{
  for (xmlNode *node = subtree; node != NULL; node = sg_xml_walk (node, subtree, TRUE))
    {
      const char *id = sg_xml_get_attribute (node, "id");

      if (id == NULL)
        continue;

      g_hash_table_insert (document->elements, make_key (get_kind (node), id), node);
      if (!sg_xml_is (node, "MeasurementResults"))
        sg_xml_check_width (self->reading, node);
    }
}

static SgQifUnit
declare_unit (SgQifIndex *self, Document *document, const xmlNode *node)
{
  char *name = sg_xml_dup_first_text (node, "UnitName");
  double factor = sg_xml_read_number (self->reading, sg_xml_find (node, "UnitConversion/Factor"));
  SgQifUnit *unit = name != NULL ? g_hash_table_lookup (document->units, name) : NULL;

  if (name == NULL || unit != NULL)
    {
      g_free (name);
      return unit != NULL ? *unit : (SgQifUnit){ NULL, NAN };
    }

  unit = g_new (SgQifUnit, 1);
  *unit = (SgQifUnit){ name, sg_units_get_mm (name) };
  if (g_str_has_suffix (sg_xml_get_name (node), "AngularUnit"))
    unit->size = g_ascii_strncasecmp (name, "rad", 3) == 0 ? 1 : factor;
  else if (isnan (unit->size))
    unit->size = factor * SG_MM_PER_METRE;

  g_hash_table_insert (document->units, name, unit);
  return *unit;
}

static void
read_units (SgQifIndex *self, Document *document)
{
  xmlNode *primary = sg_xml_find (document->root, "FileUnits/PrimaryUnits");
  xmlNode *others = sg_xml_find (document->root, "FileUnits/OtherUnits");
  xmlNode *length = sg_xml_first (primary, "LinearUnit");
  xmlNode *tolerance_length = sg_xml_first (primary, "PMILinearUnit");
  xmlNode *tolerance_angle = sg_xml_first (primary, "PMIAngularUnit");
  SgQifUnit angle = declare_unit (self, document, sg_xml_first (primary, "AngularUnit"));

  document->primary[SG_QIF_COORDINATE] = declare_unit (self, document, length);
  document->primary[SG_QIF_LENGTH] =
      declare_unit (self, document, tolerance_length != NULL ? tolerance_length : length);
  document->primary[SG_QIF_ANGLE] =
      tolerance_angle != NULL ? declare_unit (self, document, tolerance_angle) : angle;
  document->primary[SG_QIF_OTHER] = (SgQifUnit){ NULL, NAN };

  for (xmlNode *node = sg_xml_first (others, NULL); node != NULL; node = sg_xml_next (node, NULL))
    declare_unit (self, document, node);
}

static Document *
add_document (SgQifIndex *self, xmlNode *root)
{
  Document *document = g_new0 (Document, 1);

  document->root = root;
  document->elements = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  document->units = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  index_elements (self, document, root);
  read_units (self, document);
  g_hash_table_insert (self->by_tree, root->doc, document);

  return document;
}

static void
document_free (gpointer data)
{
  Document *document = data;

  g_hash_table_unref (document->elements);
  g_hash_table_unref (document->units);
  g_clear_pointer (&document->owned, xmlFreeDoc);
  g_free (document);
}

SgQifIndex *
sg_qif_index_new (SgReading *reading, xmlNode *document)
{
  SgQifIndex *self = g_new0 (SgQifIndex, 1);

  self->reading = reading;
  self->by_tree = g_hash_table_new_full (NULL, NULL, NULL, document_free);
  self->by_name = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->main = add_document (self, document);

  return self;
}

void
sg_qif_index_free (SgQifIndex *self)
{
  g_hash_table_unref (self->by_name);
  g_hash_table_unref (self->by_tree);
  g_free (self);
}

void
sg_qif_index_prefer (SgQifIndex *self, xmlNode *subtree)
{
  index_elements (self, self->main, subtree);
}

static Document *
load_document (SgQifIndex *self, const char *name)
{
  g_autofree char *path = sg_reading_find_beside (self->reading, name);
  g_autoptr (GBytes) bytes = NULL;
  GError *error = NULL;
  Document *document;
  xmlDoc *tree = NULL;

  if (path == NULL)
    {
      sg_reading_warn (self->reading,
                       _ ("Names and limits are missing, because the plan “%s” is not beside it."),
                       name);
      return NULL;
    }

  bytes = sg_file_load (path, &error);
  self->loaded_size += bytes != NULL ? g_bytes_get_size (bytes) : 0;
  if (self->loaded_size > SG_MAX_XML_SIZE / 2)
    sg_reading_fail (self->reading, SG_ERROR_LIMIT, 0,
                     _ ("The files that it refers to are larger than the limit of %d MiB"),
                     (int) (SG_MAX_XML_SIZE / 2 >> 20));
  else if (bytes != NULL)
    tree = sg_xml_parse (bytes, path, &error);

  sg_reading_take_error (self->reading, error);
  if (tree == NULL)
    return NULL;

  document = add_document (self, xmlDocGetRootElement (tree));
  document->owned = tree;
  return document;
}

/* Only ever a file in the same folder, whatever the URI says: it is the writer's own path. */
static Document *
open_external (SgQifIndex *self, const xmlNode *external)
{
  g_autofree char *uri = sg_xml_dup_first_text (external, "URI");
  g_autofree char *wanted = sg_xml_dup_first_text (external, "QPId");
  g_autofree char *unescaped = uri != NULL ? g_uri_unescape_string (uri, NULL) : NULL;
  g_autofree char *found = NULL;
  g_autofree char *name = NULL;
  Document *document;

  if (uri == NULL)
    return NULL;

  if (unescaped == NULL || !g_utf8_validate (unescaped, -1, NULL))
    name = g_path_get_basename (g_strdelimit (uri, "\\", '/'));
  else
    name = g_path_get_basename (g_strdelimit (unescaped, "\\", '/'));
  if (!g_hash_table_contains (self->by_name, name))
    g_hash_table_insert (self->by_name, g_strdup (name), load_document (self, name));

  document = g_hash_table_lookup (self->by_name, name);
  found = document != NULL ? sg_xml_dup_first_text (document->root, "QPId") : NULL;
  if (wanted == NULL || found == NULL || g_ascii_strcasecmp (wanted, found) == 0)
    return document;

  sg_reading_warn (
      self->reading,
      _ ("Names and limits are missing, because “%s” is another plan than it refers to."), name);
  return NULL;
}

static xmlNode *
look_up (const Document *document, const char *kind, const char *id)
{
  g_autofree char *key = make_key (kind, id);

  return document != NULL ? g_hash_table_lookup (document->elements, key) : NULL;
}

xmlNode *
sg_qif_index_follow (SgQifIndex *self, const xmlNode *reference, const char *kind)
{
  const char *external_id = sg_xml_get_attribute (reference, "xId");
  g_autofree char *id = sg_xml_dup_text (reference);
  const Document *document;

  if (id == NULL || self->reading->error != NULL)
    return NULL;

  document = g_hash_table_lookup (self->by_tree, reference->doc);
  if (external_id == NULL)
    return look_up (document, kind, id);

  document = open_external (self, look_up (document, "ExternalQIFDocument", id));
  return look_up (document, kind, external_id);
}

xmlNode *
sg_qif_index_get_linked (SgQifIndex *self, const xmlNode *node, const char *kind)
{
  g_autofree char *link = g_strconcat (kind, "Id", NULL);

  return sg_qif_index_follow (self, sg_xml_first (node, link), kind);
}

SgQifUnit
sg_qif_index_get_unit (SgQifIndex *self, const xmlNode *value, SgQifQuantity quantity)
{
  const Document *document =
      value != NULL ? g_hash_table_lookup (self->by_tree, value->doc) : self->main;

  /* linearUnit, angularUnit, forceUnit and so on, or unitName. */
  for (const xmlAttr *attribute = value != NULL ? value->properties : NULL; attribute != NULL;
       attribute = attribute->next)
    {
      const char *key = (const char *) attribute->name;

      if (g_str_has_suffix (key, "Unit") || g_str_equal (key, "unitName"))
        {
          const char *name = sg_xml_get_attribute (value, key);
          const SgQifUnit *unit = g_hash_table_lookup (document->units, name);

          return unit != NULL ? *unit : (SgQifUnit){ name, sg_units_get_mm (name) };
        }
    }

  /* A plan without units of its own shares those of its results. */
  if (document->primary[quantity].name == NULL)
    document = self->main;
  return document->primary[quantity];
}

double
sg_qif_index_read_in (SgQifIndex *self,
                      const xmlNode *value,
                      SgQifQuantity quantity,
                      SgQifUnit unit)
{
  double number = sg_xml_read_number (self->reading, value);
  double ratio = sg_qif_index_get_unit (self, value, quantity).size / unit.size;

  return isfinite (ratio) && ratio > 0 ? number * ratio : number;
}

const char *
sg_qif_get_attribute (const xmlNode *node, const char *name)
{
  for (xmlNode *attribute = sg_xml_first (sg_xml_first (node, "Attributes"), "AttributeStr");
       attribute != NULL; attribute = sg_xml_next (attribute, "AttributeStr"))
    {
      const char *key = sg_xml_get_attribute (attribute, "name");

      if (key != NULL && g_str_has_prefix (key, SG_QIF_ATTRIBUTE_PREFIX)
          && g_str_equal (key + strlen (SG_QIF_ATTRIBUTE_PREFIX), name))
        return sg_xml_get_attribute (attribute, "value");
    }

  return NULL;
}

double
sg_qif_get_number_attribute (const xmlNode *node, const char *name)
{
  return sg_number_parse_or_nan (sg_qif_get_attribute (node, name));
}
