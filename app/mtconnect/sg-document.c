/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-document.h"

#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "mtconnect/sg-repair.h"
#include "mtconnect/sg-sax-attribute.h"

#define USUAL_OBSERVATION_SIZE   100
#define MAX_ERROR_MESSAGE_LENGTH 300

typedef struct
{
  SgDocument *document;
  xmlParserCtxt *context;
  gint64 received;
  int depth;
  GString *text;
  SgMinuteCache minute;
  const xmlChar *id_name;
  const xmlChar *sequence_name;
  const xmlChar *timestamp_name;
  const SgDevice *device;
  const SgDataItem *last_item; /* observations come grouped by item */
  gsize last_id_length;

  /* The observation, or the error, that is open; its depth is 0 when none is. */
  int open_depth;
  SgObservation observation;
  GArray *entries;
  GArray *cells;
  SgEntry entry;
  SgEntry cell;
} Reader;

static gboolean
is (const char *name, const char *expected)
{
  return name[0] == expected[0] && strcmp (name, expected) == 0;
}

/* NULL when it is missing or empty. */
static const char *
copy_attribute (Reader *self, SgSaxAttributes attributes, const char *name)
{
  const SgSaxAttribute *attribute = sg_sax_attribute_find (attributes, name);

  if (attribute == NULL || attribute->value == attribute->end)
    return NULL;
  return sg_batch_copy_text (self->document->batch, attribute->value,
                             attribute->end - attribute->value);
}

static SgDocumentKind
kind_of_root (const char *name)
{
  static const char *const roots[] = {
    [SG_DOCUMENT_WEB_PAGE] = "html",
    [SG_DOCUMENT_DEVICES] = "MTConnectDevices",
    [SG_DOCUMENT_STREAMS] = "MTConnectStreams",
    [SG_DOCUMENT_ASSETS] = "MTConnectAssets",
    [SG_DOCUMENT_ERROR] = "MTConnectError",
  };

  for (guint kind = SG_DOCUMENT_WEB_PAGE; kind < G_N_ELEMENTS (roots); kind++)
    if (g_ascii_strcasecmp (name, roots[kind]) == 0)
      return (SgDocumentKind) kind;
  return SG_DOCUMENT_OTHER;
}

static void
read_header (SgHeader *header, SgSaxAttributes attributes)
{
  sg_sax_attribute_get_count (sg_sax_attribute_find (attributes, "instanceId"),
                              &header->instance_id);
  sg_sax_attribute_get_count (sg_sax_attribute_find (attributes, "bufferSize"),
                              &header->buffer_size);
  sg_sax_attribute_get_count (sg_sax_attribute_find (attributes, "firstSequence"),
                              &header->first_sequence);
  sg_sax_attribute_get_count (sg_sax_attribute_find (attributes, "lastSequence"),
                              &header->last_sequence);
  sg_sax_attribute_get_count (sg_sax_attribute_find (attributes, "nextSequence"),
                              &header->next_sequence);
  header->creation_time =
      sg_sax_attribute_get_time (sg_sax_attribute_find (attributes, "creationTime"), 0);
  header->model_change_time =
      sg_sax_attribute_get_time (sg_sax_attribute_find (attributes, "deviceModelChangeTime"), 0);
}

/* "OutOfRange" gives "OUT_OF_RANGE". */
static char *
code_from_element (const char *name)
{
  GString *code = g_string_new (NULL);

  for (const char *c = name; *c != '\0'; c++)
    {
      if (c > name && g_ascii_isupper (c[0]) && g_ascii_islower (c[-1]))
        g_string_append_c (code, '_');
      g_string_append_c (code, g_ascii_toupper (*c));
    }
  return g_string_free (code, FALSE);
}

static void
start_error (Reader *self, const char *name, SgSaxAttributes attributes)
{
  char code[SG_TOKEN_SIZE];

  if (self->document->error_code != NULL || is (name, "Errors"))
    {
      if (is (name, "ErrorMessage"))
        g_string_truncate (self->text, 0);
      return;
    }
  /* From schema 2.6 the element's name is the code. */
  sg_sax_attribute_get_token (sg_sax_attribute_find (attributes, "errorCode"), code);
  if (code[0] != '\0')
    self->document->error_code = g_strdup (code);
  else
    self->document->error_code = code_from_element (name);
  self->open_depth = self->depth;
  g_string_truncate (self->text, 0);
}

static void
end_error (Reader *self, const char *name)
{
  if (self->document->error_message == NULL
      && (self->depth == self->open_depth || is (name, "ErrorMessage")))
    self->document->error_message = g_strstrip (g_strdup (self->text->str));
}

static const SgDataItem *
find_item (Reader *self, const SgSaxAttribute *id)
{
  gsize length = (gsize) (id->end - id->value);
  char token[SG_TOKEN_SIZE];

  if (self->last_item != NULL && length == self->last_id_length
      && memcmp (self->last_item->id, id->value, length) == 0)
    return self->last_item;

  self->last_id_length = strlen (sg_sax_attribute_get_token (id, token));
  self->last_item = self->device != NULL ? sg_device_find_item_by_id (self->device, token) : NULL;
  if (self->last_item == NULL)
    self->last_item = sg_device_model_find_item (self->document->batch->model, token);
  return self->last_item;
}

static void
start_device (Reader *self, SgSaxAttributes attributes)
{
  char uuid[SG_TOKEN_SIZE];

  self->device = sg_device_model_find_device (
      self->document->batch->model,
      sg_sax_attribute_get_token (sg_sax_attribute_find (attributes, "uuid"), uuid));
  self->last_item = NULL;
}

static void
start_condition (Reader *self, const char *name, SgSaxAttributes attributes)
{
  SgCondition *condition;
  SgConditionLevel level;

  if (!sg_condition_level_from_string (name, &level))
    {
      self->observation.kind = SG_VALUE_UNAVAILABLE;
      return;
    }
  condition = sg_batch_allocate (self->document->batch, sizeof *condition);
  *condition = (SgCondition){
    .level = level,
    .id = copy_attribute (self, attributes, "conditionId"),
    .native_code = copy_attribute (self, attributes, "nativeCode"),
    .native_severity = copy_attribute (self, attributes, "nativeSeverity"),
    .qualifier = copy_attribute (self, attributes, "qualifier"),
  };
  if (condition->id == NULL)
    condition->id = condition->native_code;
  self->observation.kind = SG_VALUE_CONDITION;
  self->observation.condition = condition;
}

/* Notes what the attributes add to the value; the kind says which part of the union holds it. */
static void
read_details (Reader *self, const char *name, SgSaxAttributes attributes)
{
  SgObservation *observation = &self->observation;
  const SgDataItem *item = observation->item;
  char token[SG_TOKEN_SIZE];

  if (item->category == SG_CATEGORY_CONDITION)
    start_condition (self, name, attributes);
  else if (item->representation == SG_REPRESENTATION_TIME_SERIES)
    {
      observation->kind = SG_VALUE_TIME_SERIES;
      if (!sg_number_parse (
              sg_sax_attribute_get_token (sg_sax_attribute_find (attributes, "sampleRate"), token),
              &observation->series.rate)
          || observation->series.rate <= 0)
        observation->series.rate = item->sample_rate;
    }
  else if (item->representation != SG_REPRESENTATION_VALUE)
    {
      observation->kind =
          item->representation == SG_REPRESENTATION_TABLE ? SG_VALUE_TABLE : SG_VALUE_DATA_SET;
      observation->set.reset = copy_attribute (self, attributes, "resetTriggered");
    }
  else if (item->category == SG_CATEGORY_EVENT && g_str_has_prefix (item->type, "ASSET_"))
    {
      observation->asset.type = copy_attribute (self, attributes, "assetType");
      observation->asset.hash = copy_attribute (self, attributes, "hash");
    }
}

static void
start_observation (Reader *self, const char *name, SgSaxAttributes attributes)
{
  const SgSaxAttribute *id = sg_sax_attribute_find_known (attributes, self->id_name);

  if (id == NULL)
    {
      if (is (name, "DeviceStream"))
        start_device (self, attributes);
      return;
    }
  self->observation =
      (SgObservation){ .item = find_item (self, id), .kind = SG_VALUE_TEXT, .asset = { NULL } };
  if (self->observation.item == NULL)
    {
      self->document->n_unknown_items++;
      return;
    }
  if (!sg_sax_attribute_get_count (sg_sax_attribute_find_known (attributes, self->sequence_name),
                                   &self->observation.sequence))
    {
      self->document->damaged = TRUE;
      return;
    }
  self->observation.time = sg_sax_attribute_get_timestamp (
      sg_sax_attribute_find_known (attributes, self->timestamp_name), &self->minute,
      self->received);
  read_details (self, name, attributes);
  self->open_depth = self->depth;
  g_string_truncate (self->text, 0);
}

static const SgEntry *
take_entries (Reader *self, GArray *entries, guint *n_entries)
{
  SgEntry *copy = sg_batch_allocate (self->document->batch, entries->len * sizeof *copy);

  if (entries->len > 0)
    memcpy (copy, entries->data, entries->len * sizeof *copy);
  *n_entries = entries->len;
  g_array_set_size (entries, 0);
  return copy;
}

static void
end_observation (Reader *self)
{
  const SgObservation *details = &self->observation;
  const char *text = details->kind == SG_VALUE_UNAVAILABLE ? SG_UNAVAILABLE : self->text->str;
  SgObservation *observation =
      sg_batch_add (self->document->batch, details->item, details->sequence, details->time, text);

  self->open_depth = 0;
  if (details->kind == SG_VALUE_CONDITION)
    {
      observation->kind = SG_VALUE_CONDITION;
      observation->condition = details->condition;
    }
  else if (observation->kind == SG_VALUE_UNAVAILABLE)
    g_array_set_size (self->entries, 0);
  else if (details->kind == SG_VALUE_TIME_SERIES)
    observation->series.rate = details->series.rate;
  else if (details->kind == SG_VALUE_DATA_SET || details->kind == SG_VALUE_TABLE)
    {
      observation->kind = details->kind;
      observation->set.reset = details->set.reset;
      observation->set.entries = take_entries (self, self->entries, &observation->set.n_entries);
    }
  else if (observation->kind == SG_VALUE_TEXT)
    observation->asset = details->asset;
}

/* The entry or cell at the present depth, if the open observation has such. */
static SgEntry *
get_open_entry (Reader *self)
{
  if (self->observation.kind != SG_VALUE_DATA_SET && self->observation.kind != SG_VALUE_TABLE)
    return NULL;
  if (self->depth == self->open_depth + 1)
    return &self->entry;
  return self->depth == self->open_depth + 2 ? &self->cell : NULL;
}

static void
start_entry (Reader *self, SgSaxAttributes attributes)
{
  SgEntry *entry = get_open_entry (self);
  char token[SG_TOKEN_SIZE];

  if (entry == NULL)
    return;
  sg_sax_attribute_get_token (sg_sax_attribute_find (attributes, "removed"), token);
  *entry = (SgEntry){ .key = copy_attribute (self, attributes, "key"),
                      .removed = is (token, "true") || is (token, "1") };
  g_string_truncate (self->text, 0);
}

static void
end_entry (Reader *self)
{
  SgEntry *entry = get_open_entry (self);

  if (entry == NULL)
    return;
  entry->value =
      g_strstrip (sg_batch_copy_text (self->document->batch, self->text->str, self->text->len));
  g_string_truncate (self->text, 0);
  if (entry == &self->entry)
    entry->cells = take_entries (self, self->cells, &entry->n_cells);
  if (entry->key != NULL)
    g_array_append_vals (entry == &self->entry ? self->entries : self->cells, entry, 1);
}

static void
start_cb (void *data,
          const xmlChar *local_name,
          const xmlChar *prefix,
          const xmlChar *uri,
          int n_namespaces,
          const xmlChar **namespaces,
          int n_attributes,
          int n_defaulted,
          const xmlChar **attribute_fields)
{
  Reader *self = data;
  SgDocument *document = self->document;
  const char *name = (const char *) local_name;
  SgSaxAttributes attributes = { (const SgSaxAttribute *) attribute_fields, n_attributes };

  if (++self->depth == 1)
    {
      document->kind = kind_of_root (name);
      if (document->kind != SG_DOCUMENT_STREAMS && document->kind != SG_DOCUMENT_ERROR)
        xmlStopParser (self->context);
    }
  else if (self->depth == 2 && is (name, "Header"))
    read_header (&document->header, attributes);
  else if (document->kind == SG_DOCUMENT_ERROR)
    start_error (self, name, attributes);
  else if (self->open_depth > 0)
    start_entry (self, attributes);
  else if (document->batch != NULL)
    start_observation (self, name, attributes);
}

static void
end_cb (void *data, const xmlChar *local_name, const xmlChar *prefix, const xmlChar *uri)
{
  Reader *self = data;

  if (self->open_depth > 0)
    {
      if (self->document->kind == SG_DOCUMENT_ERROR)
        end_error (self, (const char *) local_name);
      else if (self->depth == self->open_depth)
        end_observation (self);
      else
        end_entry (self);
    }
  self->depth--;
}

static void
text_cb (void *data, const xmlChar *text, int length)
{
  Reader *self = data;

  if (self->open_depth > 0)
    g_string_append_len (self->text, (const char *) text, length);
}

/* No agent sends a DTD. Stopping here means that no entity is ever declared, let alone loaded. */
static void
doctype_cb (void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
  Reader *self = data;

  if (name != NULL && kind_of_root ((const char *) name) == SG_DOCUMENT_WEB_PAGE)
    self->document->kind = SG_DOCUMENT_WEB_PAGE;
  xmlStopParser (self->context);
}

typedef struct
{
  const char *next;
  gsize remaining;
} Input;

/* Given memory, libxml2 would first copy all of it. */
static int
read_input (void *data, char *buffer, int size)
{
  Input *input = data;
  gsize length = MIN (input->remaining, (gsize) size);

  if (length == 0)
    return 0;
  memcpy (buffer, input->next, length);
  input->next += length;
  input->remaining -= length;
  return (int) length;
}

static SgDocument *
parse (const char *xml, gsize length, SgDeviceModel *model, gint64 received)
{
  xmlSAXHandler handler = {
    .initialized = XML_SAX2_MAGIC,
    .internalSubset = doctype_cb,
    .startElementNs = start_cb,
    .endElementNs = end_cb,
    .characters = text_cb,
    .ignorableWhitespace = text_cb,
    .cdataBlock = text_cb,
  };
  SgDocument *document = g_new0 (SgDocument, 1);
  Reader reader = { .document = document, .received = received };
  Input input = { xml, length };

  reader.context =
      xmlCreateIOParserCtxt (&handler, &reader, read_input, NULL, &input, XML_CHAR_ENCODING_NONE);
  /* NOENT is for "&amp;" in attributes, which would otherwise arrive as "&#38;". */
  xmlCtxtUseOptions (reader.context,
                     XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
  reader.id_name = xmlDictLookup (reader.context->dict, BAD_CAST "dataItemId", -1);
  reader.sequence_name = xmlDictLookup (reader.context->dict, BAD_CAST "sequence", -1);
  reader.timestamp_name = xmlDictLookup (reader.context->dict, BAD_CAST "timestamp", -1);
  reader.text = g_string_new (NULL);
  reader.entries = g_array_new (FALSE, FALSE, sizeof (SgEntry));
  reader.cells = g_array_new (FALSE, FALSE, sizeof (SgEntry));
  document->batch =
      model != NULL ? sg_batch_new_sized (model, length / USUAL_OBSERVATION_SIZE) : NULL;

  xmlParseDocument (reader.context);
  if (document->kind == SG_DOCUMENT_STREAMS || document->kind == SG_DOCUMENT_ERROR
      || document->kind == SG_DOCUMENT_OTHER)
    document->damaged = document->damaged || !reader.context->wellFormed;

  xmlFreeDoc (reader.context->myDoc);
  xmlFreeParserCtxt (reader.context);
  g_string_free (reader.text, TRUE);
  g_array_unref (reader.entries);
  g_array_unref (reader.cells);
  return document;
}

static void
finish_error (SgDocument *self)
{
  const char *message = sg_text_or_empty (self->error_message);
  /* On a stream, agent 1.7 sends the real error as the text of another. */
  g_autoptr (SgDocument) inner = parse (message, strlen (message), NULL, 0);
  const SgDocument *source = inner->error_message != NULL ? inner : self;
  char *code = g_strdup (sg_text_or_empty (source->error_code));
  char *shortened;

  message = source == inner ? inner->error_message : message;
  shortened =
      g_utf8_substring (message, 0, MIN (g_utf8_strlen (message, -1), MAX_ERROR_MESSAGE_LENGTH));
  g_free (self->error_code);
  g_free (self->error_message);
  self->error_code = code;
  self->error_message = shortened;
}

SgDocument *
sg_document_read (const char *xml, gsize length, SgDeviceModel *model, gint64 received)
{
  SgDocument *self;

  g_return_val_if_fail (xml != NULL || length == 0, NULL);

  sg_xml_keep_quiet ();
  self = parse (xml, length, model, received);
  if (self->damaged)
    {
      g_autoptr (GString) repaired = sg_repair_xml (xml, length);

      sg_document_free (self);
      self = parse (repaired->str, repaired->len, model, received);
    }

  if (self->kind == SG_DOCUMENT_ERROR)
    finish_error (self);
  if (self->kind != SG_DOCUMENT_STREAMS)
    g_clear_pointer (&self->batch, sg_batch_unref);
  if (self->batch != NULL)
    {
      self->batch->received = received;
      sg_batch_sort (self->batch);
    }
  return self;
}

void
sg_document_free (SgDocument *self)
{
  if (self == NULL)
    return;
  g_clear_pointer (&self->batch, sg_batch_unref);
  g_free (self->error_code);
  g_free (self->error_message);
  g_free (self);
}
