/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-reading.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-progress.h"
#include "base/sg-text.h"
#include "base/sg-units.h"
#include "quality/formats/sg-reading-keys.h"
#include "quality/sg-verdict.h"
#include "quality/sg-vocabulary.h"

#define MAX_MEMORY_MIB 700
#define EXCERPT_LENGTH 40
#define MAX_WARNINGS   20
/* A result's share of the heap besides its names: headers, rounding, key and instance. */
#define ROW_OVERHEAD 320

void
sg_reading_init (SgReading *self,
                 const char *name,
                 const char *path,
                 const SgInspectionOptions *options)
{
  static const SgInspectionOptions defaults;

  *self = (SgReading){ .name = name, .path = path };
  self->options = options != NULL ? options : &defaults;
  self->inspection = g_new0 (SgInspection, 1);
  self->inspection->results = sg_result_array_new ();
  self->inspection->features = sg_measured_feature_array_new ();
  self->inspection->warnings = g_ptr_array_new_with_free_func (g_free);
  self->result_parts = g_array_new (FALSE, FALSE, sizeof (guint));
  self->feature_parts = g_array_new (FALSE, FALSE, sizeof (guint));
  self->coordinates = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->located = sg_measured_feature_array_new ();
  self->located_parts = g_array_new (FALSE, FALSE, sizeof (guint));
}

void
sg_reading_clear (SgReading *self)
{
  g_clear_pointer (&self->inspection, sg_inspection_free);
  g_clear_pointer (&self->result_parts, g_array_unref);
  g_clear_pointer (&self->feature_parts, g_array_unref);
  g_clear_pointer (&self->coordinates, g_hash_table_unref);
  g_clear_pointer (&self->located, g_ptr_array_unref);
  g_clear_pointer (&self->located_parts, g_array_unref);
  g_clear_error (&self->error);
}

void
sg_reading_fail (SgReading *self, SgErrorCode code, guint line, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  if (self->error != NULL)
    return;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  sg_set_error_at (&self->error, code, self->name, line, "%s", message);
}

void
sg_reading_take_error (SgReading *self, GError *error)
{
  if (self->error == NULL)
    self->error = error;
  else
    g_clear_error (&error);
}

gboolean
sg_reading_goes_on (SgReading *self)
{
  return self->error == NULL && !sg_is_cancelled (&self->error);
}

void
sg_reading_warn (SgReading *self, const char *format, ...)
{
  GPtrArray *warnings = self->inspection->warnings;
  g_autofree char *message = NULL;
  g_autofree char *warning = NULL;
  va_list arguments;

  if (warnings->len == MAX_WARNINGS)
    return;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  warning = g_strdup_printf ("%s: %s", self->name, message);
  if (!g_ptr_array_find_with_equal_func (warnings, warning, g_str_equal, NULL))
    g_ptr_array_add (warnings, g_steal_pointer (&warning));
}

char *
sg_reading_dup_excerpt (const char *text)
{
  g_autofree char *head = NULL;

  if (g_utf8_strlen (text, -1) <= EXCERPT_LENGTH)
    return g_strdup (text);

  head = g_utf8_substring (text, 0, EXCERPT_LENGTH);
  return g_strconcat (head, "…", NULL);
}

void
sg_reading_charge (SgReading *self, gsize size)
{
  self->memory += size;
  if (sg_reading_goes_on (self) && self->memory >> 20 >= MAX_MEMORY_MIB)
    sg_reading_fail (self, SG_ERROR_LIMIT, 0,
                     _ ("It is past the limit of %d MiB of results. Split the file."),
                     MAX_MEMORY_MIB);
}

guint
sg_reading_begin_part (SgReading *self)
{
  return self->n_parts++;
}

/* Also turns an empty name into none. */
static void
charge_names (SgReading *self, char **const *names, guint n_names)
{
  for (guint i = 0; i < n_names; i++)
    {
      if (sg_text_is_empty (*names[i]))
        g_clear_pointer (names[i], g_free);
      else
        sg_reading_charge (self, strlen (*names[i]));
    }
}

void
sg_reading_add_result (SgReading *self, guint part, SgResult *result)
{
  char **const names[] = { &result->device,  &result->part,           &result->serial,
                           &result->feature, &result->characteristic, &result->unit,
                           &result->remark };

  charge_names (self, names, G_N_ELEMENTS (names));
  sg_reading_charge (self, sizeof *result + ROW_OVERHEAD + strlen (self->name));
  g_ptr_array_add (self->inspection->results, result);
  g_array_append_val (self->result_parts, part);
}

static void
charge_feature (SgReading *self, SgMeasuredFeature *feature)
{
  char **const names[] = { &feature->device, &feature->part, &feature->serial, &feature->name };

  charge_names (self, names, G_N_ELEMENTS (names));
  sg_reading_charge (self, sizeof *feature + ROW_OVERHEAD);
}

void
sg_reading_add_feature (SgReading *self, guint part, SgMeasuredFeature *feature)
{
  gboolean differs = FALSE;

  /* No gauge finds a feature within a nanometre of its nominal. */
  for (guint axis = 0; axis < G_N_ELEMENTS (feature->nominal); axis++)
    differs |= fabs (feature->measured[axis] - feature->nominal[axis]) > 1e-6;
  feature->copied |= !differs && self->inspection->format != SG_INSPECTION_CSV;

  charge_feature (self, feature);
  g_ptr_array_add (self->inspection->features, feature);
  g_array_append_val (self->feature_parts, part);
}

void
sg_reading_offer_coordinate (SgReading *self, guint part, const SgResult *result, int axis)
{
  double mm = result->unit != NULL ? sg_units_get_mm (result->unit) : 1;
  g_autofree char *rest = NULL;
  g_autofree char *key = NULL;
  SgMeasuredFeature *feature;
  const char *name;

  if (result->kind != SG_CHARACTERISTIC_COORDINATE || !sg_result_has_valid_value (result))
    return;
  if (axis < 0)
    axis = sg_characteristic_find_axis (result->characteristic, &rest);
  name = result->feature != NULL ? result->feature : rest;
  if (axis < 0 || sg_text_is_empty (name))
    return;

  key = g_strdup_printf ("%u %s", part, name);
  feature = g_hash_table_lookup (self->coordinates, key);
  if (feature == NULL)
    {
      feature = sg_measured_feature_new ();
      feature->name = g_strdup (name);
      feature->device = g_strdup (result->device);
      feature->part = g_strdup (result->part);
      feature->serial = g_strdup (result->serial);
      charge_feature (self, feature);
      g_hash_table_insert (self->coordinates, g_steal_pointer (&key), feature);
      g_ptr_array_add (self->located, feature);
      g_array_append_val (self->located_parts, part);
    }

  feature->nominal[axis] = result->nominal * mm;
  feature->measured[axis] = result->actual * mm;
}

char *
sg_reading_find_beside (SgReading *self, const char *basename)
{
  g_autofree char *folder = NULL;
  g_autofree char *path = NULL;
  g_autoptr (GDir) listing = NULL;
  const char *entry;

  if (self->path == NULL)
    return NULL;

  folder = g_path_get_dirname (self->path);
  path = g_build_filename (folder, basename, NULL);
  listing = g_file_test (path, G_FILE_TEST_EXISTS) ? NULL : g_dir_open (folder, 0, NULL);
  while (listing != NULL && (entry = g_dir_read_name (listing)) != NULL)
    if (g_ascii_strcasecmp (entry, basename) == 0)
      {
        g_free (path);
        path = g_build_filename (folder, entry, NULL);
      }

  return g_file_test (path, G_FILE_TEST_IS_REGULAR) ? g_steal_pointer (&path) : NULL;
}

static void
adopt_located_features (SgReading *self)
{
  for (guint i = 0; i < self->located->len; i++)
    {
      SgMeasuredFeature *feature = self->located->pdata[i];

      if (isfinite (feature->nominal[0] + feature->nominal[1]))
        sg_reading_add_feature (self, g_array_index (self->located_parts, guint, i),
                                sg_measured_feature_ref (feature));
    }
}

/* 10.0 and 10.012 of one characteristic were measured equally finely. */
static void
share_decimals (GPtrArray *results)
{
  g_autoptr (GHashTable) most = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < results->len; i++)
      {
        SgResult *result = results->pdata[i];
        const char *name = sg_text_or_empty (result->characteristic);
        int known = GPOINTER_TO_INT (g_hash_table_lookup (most, name));

        if (result->decimals >= 0)
          continue;
        if (pass == 1)
          result->decimals = known;
        else
          g_hash_table_insert (most, (char *) name,
                               GINT_TO_POINTER (MAX (known, sg_result_count_decimals (result))));
      }
}

static void
override_device (SgReading *self, char **device)
{
  if (self->options->device == NULL)
    return;

  sg_text_set (device, self->options->device);
}

static void
complete_result (SgReading *self, SgResult *result, gint64 file_time)
{
  const SgInspectionOptions *options = self->options;
  double *const numbers[] = { &result->nominal, &result->lower, &result->upper, &result->actual };

  /* Sums and conversions can overflow. */
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    if (isinf (*numbers[i]))
      sg_reading_fail (self, SG_ERROR_LIMIT, 0, _ ("A number is too large"));

  /* A report's date is often that of its template. */
  if (options->arrival_time != 0
      && (result->time_source == SG_TIME_UNKNOWN || result->time_source == SG_TIME_REPORT))
    {
      result->time = options->arrival_time;
      result->time_source = SG_TIME_ARRIVAL;
    }
  else if (result->time_source == SG_TIME_UNKNOWN && file_time != 0)
    {
      result->time = file_time;
      result->time_source = SG_TIME_FILE;
    }

  result->source = g_strdup (self->name);
  override_device (self, &result->device);
  sg_result_judge (result, options->warning_fraction > 0 ? options->warning_fraction
                                                         : SG_DEFAULT_WARNING_FRACTION);
}

static void
complete_rows (SgReading *self, gint64 file_time)
{
  SgInspection *inspection = self->inspection;
  g_autofree gint64 *part_times = g_new0 (gint64, self->n_parts);
  gint64 fallback = self->options->arrival_time != 0 ? self->options->arrival_time : file_time;

  for (guint i = 0; i < inspection->results->len; i++)
    {
      SgResult *result = inspection->results->pdata[i];

      complete_result (self, result, file_time);
      part_times[g_array_index (self->result_parts, guint, i)] = result->time;
    }

  for (guint i = 0; i < inspection->features->len; i++)
    {
      SgMeasuredFeature *feature = inspection->features->pdata[i];
      gint64 part_time = part_times[g_array_index (self->feature_parts, guint, i)];

      if (part_time != 0 || feature->time == 0)
        feature->time = part_time != 0 ? part_time : fallback;
      override_device (self, &feature->device);
    }
}

SgInspection *
sg_reading_finish (SgReading *self, gint64 file_time, GError **error)
{
  if (self->error == NULL && self->inspection->features->len == 0)
    adopt_located_features (self);

  /* Before the fallbacks, which differ from one reading to the next. */
  if (self->error == NULL)
    sg_reading_assign_keys (self);

  if (self->error == NULL)
    {
      share_decimals (self->inspection->results);
      complete_rows (self, file_time);
    }

  if (self->error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&self->error));
      return NULL;
    }

  if (self->inspection->results->len == 0 && self->inspection->features->len == 0)
    sg_reading_warn (self, _ ("It holds no measured values."));
  return g_steal_pointer (&self->inspection);
}
