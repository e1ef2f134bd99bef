/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-reading-keys.h"

#include <math.h>

#include "quality/sg-digest.h"

/* So many different values do not agree by chance. */
#define VALUES_TO_TELL_A_FILE 6
#define VALUES_TO_TELL_A_PART 4

/* Dates without a time, and times that were planned, fall on these. */
#define QUARTER_HOUR (15 * G_TIME_SPAN_MINUTE)

typedef struct
{
  GString *evidence; /* its first results, until there are enough to tell it by */
  guint n_values;
  gboolean is_told;
  char *instance;
  guint n_rows;
} Part;

static void
describe_result (GString *content, const SgResult *result)
{
  sg_digest_add_text (content, result->device);
  sg_digest_add_text (content, result->part);
  sg_digest_add_text (content, result->serial);
  sg_digest_add_text (content, result->feature);
  sg_digest_add_text (content, result->characteristic);
  sg_digest_add_number (content, result->actual);
  sg_digest_add_count (content, result->status);
  sg_digest_add_count (content,
                       result->time_source == SG_TIME_MEASURED ? (guint64) result->time : 0);
}

static void
describe_feature (GString *content, const SgMeasuredFeature *feature)
{
  sg_digest_add_text (content, feature->serial);
  sg_digest_add_text (content, feature->name);
  for (guint axis = 0; axis < G_N_ELEMENTS (feature->measured); axis++)
    sg_digest_add_number (content, feature->measured[axis]);
}

/* Gauges append to these formats. A file of another is written whole, and any change makes it
 * another inspection. */
static gboolean
may_grow (const SgInspection *inspection)
{
  return inspection->format == SG_INSPECTION_CSV || inspection->format == SG_INSPECTION_DFQ;
}

static char *
digest_beginning (const SgInspection *inspection)
{
  g_autoptr (GHashTable) values = g_hash_table_new (g_double_hash, g_double_equal);
  g_autoptr (GString) content = g_string_new (NULL);

  for (guint i = 0; i < inspection->results->len; i++)
    {
      SgResult *result = inspection->results->pdata[i];

      describe_result (content, result);
      if (!isnan (result->actual) && may_grow (inspection))
        g_hash_table_add (values, &result->actual);
      if (g_hash_table_size (values) == VALUES_TO_TELL_A_FILE)
        return sg_digest_compute (content);
    }

  for (guint i = 0; i < inspection->features->len; i++)
    describe_feature (content, inspection->features->pdata[i]);
  return sg_digest_compute (content);
}

static void
weigh_evidence (Part *part, const SgResult *result, gboolean part_may_grow)
{
  gboolean has_value = !isnan (result->actual);

  if (part->is_told && part_may_grow)
    return;
  if (part->evidence == NULL)
    part->evidence = g_string_new (NULL);

  describe_result (part->evidence, result);
  /* Whole numbers are counts and codes, which many parts share. */
  part->n_values += has_value && result->actual != round (result->actual);
  part->is_told |= (result->time_source == SG_TIME_MEASURED && result->time % QUARTER_HOUR != 0)
                   || (result->serial != NULL && part->n_values >= VALUES_TO_TELL_A_PART);
}

static void
name_parts (SgReading *reading, Part *parts)
{
  g_autoptr (GHashTable) twins = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *beginning = digest_beginning (reading->inspection);
  g_autoptr (GString) content = g_string_new (NULL);

  for (guint i = 0; i < reading->n_parts; i++)
    {
      guint place = i;

      g_string_truncate (content, 0);
      sg_digest_add_text (content, reading->options->scope);
      if (parts[i].is_told && sg_reading_goes_on (reading))
        {
          char *digest = sg_digest_compute (parts[i].evidence);

          sg_digest_add_text (content, digest);
          place = GPOINTER_TO_UINT (g_hash_table_lookup (twins, digest));
          g_hash_table_insert (twins, digest, GUINT_TO_POINTER (place + 1));
        }
      else
        sg_digest_add_text (content, beginning);

      sg_digest_add_count (content, place);
      if (sg_reading_goes_on (reading))
        parts[i].instance = sg_digest_compute (content);
      if (parts[i].evidence != NULL)
        g_string_free (parts[i].evidence, TRUE);
    }
}

static void
begin_key (GString *content, Part *part)
{
  g_string_truncate (content, 0);
  sg_digest_add_text (content, part->instance);
  sg_digest_add_count (content, part->n_rows++);
}

void
sg_reading_assign_keys (SgReading *reading)
{
  GPtrArray *results = reading->inspection->results;
  GPtrArray *features = reading->inspection->features;
  g_autofree Part *parts = g_new0 (Part, reading->n_parts);
  g_autoptr (GString) content = g_string_new (NULL);

  for (guint i = 0; i < results->len && sg_reading_goes_on (reading); i++)
    weigh_evidence (&parts[g_array_index (reading->result_parts, guint, i)], results->pdata[i],
                    may_grow (reading->inspection));
  name_parts (reading, parts);

  for (guint i = 0; i < results->len && sg_reading_goes_on (reading); i++)
    {
      Part *part = &parts[g_array_index (reading->result_parts, guint, i)];
      SgResult *result = results->pdata[i];

      begin_key (content, part);
      describe_result (content, result);
      result->key = sg_digest_compute (content);
      result->instance = g_strdup (part->instance);
    }

  for (guint i = 0; i < reading->n_parts; i++)
    parts[i].n_rows = 0;

  for (guint i = 0; i < features->len; i++)
    {
      Part *part = &parts[g_array_index (reading->feature_parts, guint, i)];
      SgMeasuredFeature *feature = features->pdata[i];

      begin_key (content, part);
      describe_feature (content, feature);
      feature->key = sg_digest_compute (content);
      feature->instance = g_strdup (part->instance);
    }

  for (guint i = 0; i < reading->n_parts; i++)
    g_free (parts[i].instance);
}
