/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-streams-writer.h"

#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-time.h"
#include "base/sg-xml.h"

/* What is the same in every observation of an item. */
typedef struct
{
  char *element;
  char *attributes;
  guint component_rank;
} ItemText;

struct _SgStreamsWriter
{
  ItemText *items;
  guint n_items;
};

static const char *const category_elements[] = {
  [SG_CATEGORY_SAMPLE] = "Samples",
  [SG_CATEGORY_EVENT] = "Events",
  [SG_CATEGORY_CONDITION] = "Condition",
};

static void
append_attribute (GString *out, const char *name, const char *value)
{
  if (value == NULL)
    return;
  g_string_append_printf (out, " %s=\"", name);
  sg_xml_append_escaped (out, value);
  g_string_append_c (out, '"');
}

static void
append_word (GString *element, const char *word)
{
  static const char *const acronyms[] = { "AC", "DC", "PH", "URI", NULL };

  if (g_str_equal (word, "MTCONNECT"))
    g_string_append (element, "MTConnect");
  else if (g_strv_contains (acronyms, word))
    g_string_append (element, word);
  else
    for (const char *c = word; *c != '\0'; c++)
      if (g_ascii_isalpha (*c) || (g_ascii_isdigit (*c) && element->len > 0))
        g_string_append_c (element, c == word ? g_ascii_toupper (*c) : g_ascii_tolower (*c));
}

/* PATH_POSITION gives PathPosition. An extension keeps its prefix if that is declared. */
static char *
name_element (const SgDataItem *item, const char *namespaces)
{
  static const char *const suffixes[] = {
    [SG_REPRESENTATION_VALUE] = "",
    [SG_REPRESENTATION_TIME_SERIES] = "TimeSeries",
    [SG_REPRESENTATION_DATA_SET] = "DataSet",
    [SG_REPRESENTATION_TABLE] = "Table",
  };
  const char *colon = strchr (item->type, ':');
  g_autofree char *prefix = g_strndup (item->type, colon != NULL ? colon - item->type : 0);
  g_autofree char *declaration = g_strdup_printf (" xmlns:%s=", prefix);
  g_auto (GStrv) words = g_strsplit (colon != NULL ? colon + 1 : item->type, "_", -1);
  g_autoptr (GString) element = g_string_new (NULL);
  gboolean is_declared = strstr (namespaces, declaration) != NULL;

  for (guint i = 0; words[i] != NULL; i++)
    append_word (element, words[i]);
  return g_strconcat (is_declared ? prefix : "", is_declared ? ":" : "",
                      element->len > 0 ? element->str : "Value", suffixes[item->representation],
                      NULL);
}

SgStreamsWriter *
sg_streams_writer_new (SgDeviceModel *model, const char *namespaces)
{
  g_autoptr (GHashTable) ranks = g_hash_table_new (NULL, NULL);
  SgStreamsWriter *self = g_new0 (SgStreamsWriter, 1);

  self->n_items = sg_device_model_get_n_items (model);
  self->items = g_new0 (ItemText, self->n_items);
  for (guint i = 0; i < self->n_items; i++)
    {
      const SgDataItem *item = sg_device_model_get_item (model, i);
      GString *attributes = g_string_new (NULL);

      append_attribute (attributes, "dataItemId", item->id);
      append_attribute (attributes, "name", item->name);
      append_attribute (attributes, "subType", item->sub_type);
      append_attribute (attributes, "statistic",
                        item->category != SG_CATEGORY_EVENT ? item->statistic : NULL);
      append_attribute (attributes, "type",
                        item->category == SG_CATEGORY_CONDITION ? item->type : NULL);
      if (!g_hash_table_contains (ranks, item->component))
        g_hash_table_insert (ranks, (gpointer) item->component, GUINT_TO_POINTER (i));
      self->items[i].element = name_element (item, namespaces);
      self->items[i].attributes = g_string_free (attributes, FALSE);
      self->items[i].component_rank =
          GPOINTER_TO_UINT (g_hash_table_lookup (ranks, item->component));
    }
  return self;
}

void
sg_streams_writer_free (SgStreamsWriter *self)
{
  if (self == NULL)
    return;
  for (guint i = 0; i < self->n_items; i++)
    {
      g_free (self->items[i].element);
      g_free (self->items[i].attributes);
    }
  g_free (self->items);
  g_free (self);
}

static void
append_entries (GString *out, const char *element, const SgEntry *entries, guint n_entries)
{
  for (guint i = 0; i < n_entries; i++)
    {
      g_string_append_printf (out, "<%s", element);
      append_attribute (out, "key", entries[i].key);
      append_attribute (out, "removed", entries[i].removed ? "true" : NULL);
      g_string_append_c (out, '>');
      sg_xml_append_escaped (out, entries[i].value);
      append_entries (out, "Cell", entries[i].cells, entries[i].n_cells);
      g_string_append_printf (out, "</%s>", element);
    }
}

static void
append_condition_attributes (GString *out, const SgObservation *observation)
{
  const SgCondition *condition = observation->condition;
  gboolean has_qualifier =
      g_strcmp0 (condition->qualifier, "HIGH") == 0 || g_strcmp0 (condition->qualifier, "LOW") == 0;

  /* The schema wants an id on every warning and fault, and allows none on a normal. */
  if (condition->level != SG_CONDITION_NORMAL)
    append_attribute (out, "conditionId",
                      condition->id != NULL ? condition->id : observation->item->id);
  append_attribute (out, "nativeCode",
                    condition->level == SG_CONDITION_NORMAL ? condition->id
                                                            : condition->native_code);
  append_attribute (out, "nativeSeverity", condition->native_severity);
  append_attribute (out, "qualifier", has_qualifier ? condition->qualifier : NULL);
}

static void
append_value_attributes (GString *out, const SgObservation *observation)
{
  const SgDataItem *item = observation->item;
  gboolean is_available = observation->kind != SG_VALUE_UNAVAILABLE;
  char number[SG_NUMBER_SIZE];

  if (observation->kind == SG_VALUE_CONDITION)
    append_condition_attributes (out, observation);
  else if (item->representation == SG_REPRESENTATION_TIME_SERIES)
    {
      g_string_append_printf (out, " sampleCount=\"%u\"",
                              is_available ? observation->series.n_values : 0);
      if (is_available && !isnan (observation->series.rate))
        append_attribute (out, "sampleRate", sg_number_format (number, observation->series.rate));
    }
  else if (item->representation != SG_REPRESENTATION_VALUE)
    {
      g_string_append_printf (out, " count=\"%u\"", is_available ? observation->set.n_entries : 0);
      append_attribute (out, "resetTriggered", is_available ? observation->set.reset : NULL);
    }
  else if (item->category == SG_CATEGORY_EVENT
           && (sg_data_item_announces_assets (item) || g_str_equal (item->type, "ASSET_REMOVED")))
    {
      append_attribute (out, "assetType",
                        is_available && observation->asset.type != NULL ? observation->asset.type
                                                                        : SG_UNAVAILABLE);
      append_attribute (out, "hash", is_available ? observation->asset.hash : NULL);
    }
}

static void
append_observation (const SgStreamsWriter *self, const SgObservation *observation, GString *out)
{
  static const char *const level_elements[] = { "Normal", "Warning", "Fault" };
  const SgDataItem *item = observation->item;
  const char *element = self->items[item->index].element;
  char time[SG_TIME_SIZE];
  char sequence[SG_NUMBER_SIZE];

  if (item->category == SG_CATEGORY_CONDITION)
    element = observation->kind == SG_VALUE_CONDITION
                  ? level_elements[observation->condition->level]
                  : "Unavailable";
  g_snprintf (sequence, sizeof sequence, "%" G_GUINT64_FORMAT, observation->sequence);
  g_string_append_c (out, '<');
  g_string_append (out, element);
  g_string_append (out, self->items[item->index].attributes);
  g_string_append (out, " sequence=\"");
  g_string_append (out, sequence);
  g_string_append (out, "\" timestamp=\"");
  g_string_append (out, sg_time_format_iso (time, observation->time));
  g_string_append_c (out, '"');
  append_value_attributes (out, observation);
  g_string_append_c (out, '>');

  if (observation->kind == SG_VALUE_DATA_SET || observation->kind == SG_VALUE_TABLE)
    append_entries (out, "Entry", observation->set.entries, observation->set.n_entries);
  /* The schema has no word for an unavailable time series: it is empty. */
  else if (observation->kind != SG_VALUE_UNAVAILABLE
           || (item->category != SG_CATEGORY_CONDITION
               && item->representation != SG_REPRESENTATION_TIME_SERIES))
    sg_xml_append_escaped (out, observation->text);
  g_string_append (out, "</");
  g_string_append (out, element);
  g_string_append (out, ">\n");
}

static int
compare_places (gconstpointer a, gconstpointer b, gpointer data)
{
  const SgStreamsWriter *self = data;
  const SgDataItem *first = (*(const SgObservation *const *) a)->item;
  const SgDataItem *second = (*(const SgObservation *const *) b)->item;

  if (first->component != second->component)
    return self->items[first->index].component_rank < self->items[second->index].component_rank ? -1
                                                                                                : 1;
  return (int) first->category - (int) second->category;
}

/* Closes what the last item's place does not share with the next's, and opens the rest. Either may
 * be NULL. */
static void
change_place (const SgDataItem *last, const SgDataItem *next, GString *out)
{
  gboolean same_device = last != NULL && next != NULL && last->device == next->device;
  gboolean same_component = same_device && last->component == next->component;

  if (same_component && last->category == next->category)
    return;
  if (last != NULL)
    g_string_append_printf (out, "</%s>%s%s\n", category_elements[last->category],
                            same_component ? "" : "</ComponentStream>",
                            same_device ? "" : "</DeviceStream>");
  if (next == NULL)
    return;
  if (!same_device)
    {
      g_string_append (out, "<DeviceStream");
      append_attribute (out, "name", next->device->name);
      append_attribute (out, "uuid", next->device->uuid);
      g_string_append_c (out, '>');
    }
  if (!same_component)
    {
      g_string_append (out, "<ComponentStream");
      append_attribute (out, "component", next->component->kind);
      append_attribute (out, "componentId", next->component->id);
      append_attribute (out, "name", next->component->name);
      g_string_append_c (out, '>');
    }
  g_string_append_printf (out, "<%s>\n", category_elements[next->category]);
}

void
sg_streams_writer_write (const SgStreamsWriter *self, GPtrArray *observations, GString *out)
{
  const SgDataItem *last = NULL;

  g_ptr_array_sort_with_data (observations, compare_places, (gpointer) self);
  g_string_append (out, "<Streams>");
  for (guint i = 0; i < observations->len; i++)
    {
      const SgObservation *observation = g_ptr_array_index (observations, i);

      change_place (last, observation->item, out);
      append_observation (self, observation, out);
      last = observation->item;
    }
  change_place (last, NULL, out);
  g_string_append (out, "</Streams>");
}
