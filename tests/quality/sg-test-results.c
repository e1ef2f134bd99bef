/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-test-results.h"

#include <math.h>
#include <string.h>

#include "base/sg-error.h"
#include "base/sg-number.h"
#include "quality/sg-result-table.h"
#include "quality/sg-verdict.h"
#include "support/sg-test.h"

static SgInspection *
read_text (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return sg_inspection_read_bytes (bytes, "report", NULL, error);
}

SgInspection *
sg_test_read_text (const char *text)
{
  g_autoptr (GError) error = NULL;
  SgInspection *inspection = read_text (text, &error);

  g_assert_no_error (error);
  return inspection;
}

SgInspection *
sg_test_read_fixture (const char *relative_path)
{
  g_autofree char *path = sg_test_fixture_path (relative_path);
  g_autoptr (GError) error = NULL;
  SgInspection *inspection = sg_inspection_read_file (path, NULL, &error);

  g_assert_no_error (error);
  return inspection;
}

void
sg_test_assert_refused (const char *text, int code, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (read_text (text, &error));
  g_assert_error (error, SG_ERROR, code);
  if (strstr (error->message, words) == NULL)
    g_error ("“%s” is not in “%s”", words, error->message);
}

static void
append_field (GString *out, const SgResultField *field, GHashTable *instances)
{
  char buffer[SG_NUMBER_SIZE];

  if (g_str_equal (field->key, "instance"))
    {
      if (!g_hash_table_contains (instances, field->text))
        g_hash_table_insert (instances, (char *) field->text,
                             GUINT_TO_POINTER (g_hash_table_size (instances) + 1));
      g_string_append_printf (out, "%u",
                              GPOINTER_TO_UINT (g_hash_table_lookup (instances, field->text)));
    }
  else if (field->type == SG_RESULT_FIELD_TEXT)
    g_string_append (out, field->text != NULL ? field->text : "-");
  else if (field->type == SG_RESULT_FIELD_NUMBER)
    g_string_append (
        out, isnan (field->number) ? "-" : sg_number_format_trimmed (buffer, field->number, 9));
  else if (field->type == SG_RESULT_FIELD_BOOLEAN)
    g_string_append (out, field->boolean ? field->key : "-");
  else
    g_string_append (out,
                     field->time == SG_TIME_NONE ? "-" : sg_time_format_iso (buffer, field->time));
}

char *
sg_test_describe_results (GPtrArray *results, const char *keys)
{
  g_autoptr (GHashTable) instances = g_hash_table_new (g_str_hash, g_str_equal);
  g_auto (GStrv) wanted = g_strsplit (keys, " ", -1);
  GString *out = g_string_new (NULL);
  SgResultField fields[SG_N_RESULT_FIELDS];

  for (guint i = 0; i < results->len; i++)
    {
      sg_result_get_fields (results->pdata[i], fields);
      for (guint k = 0; wanted[k] != NULL; k++)
        {
          guint f = 0;

          while (!g_str_equal (fields[f].key, wanted[k]))
            g_assert_cmpuint (++f, <, SG_N_RESULT_FIELDS);
          g_string_append (out, k > 0 ? " " : i > 0 ? "; " : "");
          append_field (out, &fields[f], instances);
        }
    }

  return g_string_free (out, FALSE);
}

SgResult *
sg_test_get_result (GPtrArray *results, guint index)
{
  g_assert_cmpuint (index, <, results->len);
  return results->pdata[index];
}

#define PICK(random, choices) ((choices)[g_rand_int_range (random, 0, G_N_ELEMENTS (choices))])

static double
maybe (GRand *random, double number)
{
  return g_rand_int_range (random, 0, 5) == 0 ? NAN : number;
}

static void
fill_numbers (SgResult *result, GRand *random)
{
  static const double sizes[] = { 0, 0.0000125, 12.7, -340.25, 25400 };
  double size = PICK (random, sizes);

  result->natural_zero = size == 0 && g_rand_boolean (random);
  result->nominal = maybe (random, size);
  result->lower = result->natural_zero ? 0 : maybe (random, size - 0.05);
  result->upper = maybe (random, size + 0.1);
  result->actual = maybe (random, size + g_rand_double_range (random, -0.08, 0.15));
  result->bonus = result->natural_zero ? maybe (random, 0.03) : NAN;
  result->status = (SgStatus) g_rand_int_range (random, 0, SG_STATUS_INVALID + 1);
  if (isnan (result->actual) && result->status == SG_STATUS_UNSTATED)
    result->status = SG_STATUS_FAIL;
}

GPtrArray *
sg_test_make_random_results (guint32 seed, guint n_results)
{
  static const char *const names[] = { NULL,       "Bore",  "Ø40 <journal> & \"fit\"",
                                       "=SUM(A1)", "a;b,c", "穴 3",
                                       "]]>" };
  static const char *const units[] = { NULL, "mm", "inch", "µm", "degree", "N", "°C" };
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  GPtrArray *results = sg_result_array_new ();
  g_autoptr (SgResult) part = NULL;

  for (guint i = 0; i < n_results; i++)
    {
      SgResult *result;

      if (i % 4 == 0)
        {
          g_clear_pointer (&part, sg_result_unref);
          part = sg_result_new ();
          part->instance = g_strdup_printf ("%u", i);
          part->device = g_strdup (PICK (random, names));
          part->part = g_strdup (PICK (random, names));
          part->serial = g_rand_boolean (random) ? g_strdup_printf ("S<%u>", i) : NULL;
          part->time_source =
              (SgTimeSource) g_rand_int_range (random, SG_TIME_MEASURED, SG_TIME_ARRIVAL + 1);
          part->time = G_GINT64_CONSTANT (1700000000123456) + i * G_TIME_SPAN_MINUTE;
        }

      result = sg_result_copy (part);
      result->feature = g_strdup (PICK (random, names));
      result->characteristic = g_strdup (names[g_rand_int_range (random, 1, G_N_ELEMENTS (names))]);
      result->unit = g_strdup (PICK (random, units));
      result->kind = (SgCharacteristicKind) g_rand_int_range (random, SG_CHARACTERISTIC_DIAMETER,
                                                              SG_CHARACTERISTIC_ATTRIBUTE + 1);
      fill_numbers (result, random);
      sg_result_judge (result, SG_DEFAULT_WARNING_FRACTION);
      g_ptr_array_add (results, result);
    }

  return results;
}

void
sg_test_assert_reads (const char *text, const char *keys, const char *expected)
{
  g_autoptr (SgInspection) inspection = sg_test_read_text (text);

  sg_test_assert_results (inspection->results, keys, expected);
}
