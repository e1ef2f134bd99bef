/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-file.h"
#include "base/sg-number.h"
#include "base/sg-text.h"
#include "quality/formats/sg-dfq-file.h"
#include "quality/formats/sg-formats.h"
#include "quality/sg-vocabulary.h"

enum
{
  KEY_PART_NUMBER = 1001,
  KEY_PART_NAME = 1002,
  KEY_NUMBER = 2001,
  KEY_NAME = 2002,
  KEY_DECIMALS = 2022,
  KEY_TARGET = 2100,
  KEY_NOMINAL = 2101,
  KEY_LOWER = 2110,
  KEY_UPPER = 2111,
  KEY_LOWER_ALLOWANCE = 2112,
  KEY_UPPER_ALLOWANCE = 2113,
  KEY_LOWER_TYPE = 2120,
  KEY_UPPER_TYPE = 2121,
  KEY_UNIT = 2142,
};

#define LIMIT_TYPE_NONE    0
#define LIMIT_TYPE_NATURAL 2
#define ATTRIBUTE_EMPTY    255
#define ATTRIBUTE_FILLER   256
#define MOST_DECIMALS      15

/* One row of one type of part. */
typedef struct
{
  guint number;
  const char *serial;
  const SgDfqValue *dated; /* its first value that has a time */
} Part;

typedef struct
{
  SgReading *reading;
  SgDfqFile *file;
  GPtrArray *patterns; /* by characteristic: the SgResult that its results start from */
  GHashTable *parts;   /* part type and row → Part */
  const char *cavity;  /* the first that was seen */
} Reader;

gboolean
sg_dfq_sniff (const char *text)
{
  const char *line = text + strspn (text, " \t\r\n");

  /* A file of values alone has the format's separators in its first line. */
  return sg_dfq_find_key (line) >= 0 || strcspn (line, "\x0f\x14") < strcspn (line, "\r\n");
}

static double
read_number (Reader *self, const char *text, guint line)
{
  g_autofree char *excerpt = NULL;
  double number = NAN;

  if (sg_text_is_empty (text) || sg_number_parse (text, &number)
      || sg_number_parse_typed (text, &number))
    return number;

  excerpt = sg_reading_dup_excerpt (text);
  sg_reading_fail (self->reading, SG_ERROR_INVALID, line, _ ("“%s” is not a number"), excerpt);
  return NAN;
}

static double
read_key (Reader *self, guint key, guint index)
{
  SgDfqField field = sg_dfq_file_get (self->file, key, index);

  return read_number (self, field.text, field.line);
}

/* Writers fill in a limit that does not apply with 0 or the nominal, but they also leave the type
 * of a real limit at "none". */
static void
check_limit_type (SgResult *pattern, double *limit, double type)
{
  if (type != LIMIT_TYPE_NONE || isnan (*limit))
    return;

  if (*limit == 0 || *limit == pattern->nominal)
    *limit = NAN;
  else
    sg_result_add_remark (pattern, _ ("The file gives a limit but switches it off; it is used."));
}

static void
read_limits (Reader *self, SgResult *pattern, guint index)
{
  double lower = read_key (self, KEY_LOWER, index);
  double upper = read_key (self, KEY_UPPER, index);
  double lower_type = read_key (self, KEY_LOWER_TYPE, index);
  double upper_type = read_key (self, KEY_UPPER_TYPE, index);

  pattern->nominal = read_key (self, KEY_NOMINAL, index);
  if (!isnan (pattern->nominal))
    sg_result_set_offsets (pattern, read_key (self, KEY_LOWER_ALLOWANCE, index),
                           read_key (self, KEY_UPPER_ALLOWANCE, index));
  else
    pattern->nominal = read_key (self, KEY_TARGET, index);

  pattern->lower = isnan (lower) ? pattern->lower : lower;
  pattern->upper = isnan (upper) ? pattern->upper : upper;
  check_limit_type (pattern, &pattern->lower, lower_type);
  check_limit_type (pattern, &pattern->upper, upper_type);

  if (upper_type == LIMIT_TYPE_NATURAL)
    pattern->upper = NAN;
  if (lower_type == LIMIT_TYPE_NATURAL)
    pattern->natural_zero = TRUE;
  else
    sg_result_infer_natural_zero (pattern);
}

static const char *
get_either (Reader *self, guint key, guint other_key, guint index)
{
  const char *text = sg_dfq_file_get (self->file, key, index).text;

  return text != NULL ? text : sg_dfq_file_get (self->file, other_key, index).text;
}

static SgResult *
describe_characteristic (Reader *self, guint index)
{
  const char *name = get_either (self, KEY_NAME, KEY_NUMBER, index);
  double decimals = read_key (self, KEY_DECIMALS, index);
  SgResult *pattern = sg_result_new ();

  pattern->part = g_strdup (
      get_either (self, KEY_PART_NUMBER, KEY_PART_NAME, sg_dfq_file_get_part (self->file, index)));
  pattern->characteristic = name != NULL ? g_strdup (name) : g_strdup_printf ("%u", index);
  pattern->unit = sg_unit_dup_symbol (sg_dfq_file_get (self->file, KEY_UNIT, index).text);
  pattern->kind = sg_characteristic_kind_guess (name);
  if (decimals >= 0 && decimals <= MOST_DECIMALS)
    pattern->decimals = (int) decimals;
  sg_reading_charge (self->reading, sizeof *pattern + strlen (pattern->characteristic)
                                        + (pattern->part != NULL ? strlen (pattern->part) : 0)
                                        + (pattern->unit != NULL ? strlen (pattern->unit) : 0));

  if (sg_dfq_file_is_attribute (self->file, index))
    pattern->kind = SG_CHARACTERISTIC_ATTRIBUTE;
  else
    read_limits (self, pattern, index);

  return pattern;
}

/* Characteristics of one name would fall into one series, so their numbers tell them apart. */
static void
describe_characteristics (Reader *self)
{
  g_autoptr (GHashTable) named = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint count = sg_dfq_file_count_characteristics (self->file);

  for (guint index = 1; index <= count && self->reading->error == NULL; index++)
    {
      SgResult *pattern = describe_characteristic (self, index);
      char *key = g_strdup_printf ("%u %s", sg_dfq_file_get_part (self->file, index),
                                   pattern->characteristic);
      guint earlier = GPOINTER_TO_UINT (g_hash_table_lookup (named, key));
      const guint namesakes[] = { earlier, index };

      g_ptr_array_add (self->patterns, pattern);
      g_hash_table_insert (named, key, GUINT_TO_POINTER (index));

      for (guint i = 0; earlier > 0 && i < G_N_ELEMENTS (namesakes); i++)
        {
          SgResult *namesake = self->patterns->pdata[namesakes[i] - 1];
          const char *number = sg_dfq_file_get (self->file, KEY_NUMBER, namesakes[i]).text;

          if (namesake->feature == NULL)
            namesake->feature = number != NULL && !g_str_equal (number, namesake->characteristic)
                                    ? g_strdup (number)
                                    : g_strdup_printf ("%u", namesakes[i]);
        }
    }
}

static gboolean
is_measured (Reader *self, const SgDfqValue *value)
{
  double attribute = read_number (self, value->attribute, value->line);
  gboolean counts = sg_dfq_file_is_attribute (self->file, value->characteristic);

  return attribute != ATTRIBUTE_EMPTY && attribute != ATTRIBUTE_FILLER
         && (!sg_text_is_empty (value->value) || (counts && !sg_text_is_empty (value->defects)));
}

/* Values in key lines are in no row, so the same place with another serial is another part. */
static Part *
get_part (Reader *self, const SgDfqValue *value)
{
  g_autofree char *place = g_strdup_printf (
      "%u %u", sg_dfq_file_get_part (self->file, value->characteristic), value->row);
  Part *part = g_hash_table_lookup (self->parts, place);

  if (part != NULL && part->serial != NULL && !sg_text_is_empty (value->serial)
      && !g_str_equal (part->serial, value->serial))
    {
      char *with_serial = g_strconcat (place, " ", value->serial, NULL);

      g_free (place);
      place = with_serial;
      part = g_hash_table_lookup (self->parts, place);
    }

  if (part == NULL)
    {
      part = g_new0 (Part, 1);
      part->number = sg_reading_begin_part (self->reading);
      g_hash_table_insert (self->parts, g_steal_pointer (&place), part);
    }
  if (part->serial == NULL && !sg_text_is_empty (value->serial))
    part->serial = value->serial;
  if (part->dated == NULL && !sg_text_is_empty (value->time))
    part->dated = value;

  return part;
}

static void
read_time (Reader *self, const SgDfqValue *dated, SgResult *result)
{
  SgDateOrder order = sg_time_find_date_order (dated->time);
  g_autoptr (GError) error = NULL;

  /* The format has the month first when it uses slashes. */
  if (order == SG_DATE_ORDER_UNKNOWN)
    order = self->reading->options->date_order;
  if (order == SG_DATE_ORDER_UNKNOWN)
    order = SG_DATE_ORDER_MONTH_FIRST;

  if (sg_time_parse_spelled (dated->time, order, NULL, &result->time, &error))
    result->time_source = SG_TIME_MEASURED;
  else
    sg_reading_fail (self->reading, SG_ERROR_INVALID, dated->line, "%s", error->message);
}

static void
note_cavity (Reader *self, const SgDfqValue *value, SgResult *result)
{
  g_autofree char *remark = NULL;

  if (sg_text_is_empty (value->cavity) || g_str_equal (value->cavity, "0"))
    return;

  remark = g_strdup_printf (_ ("From cavity or spindle %s."), value->cavity);
  sg_result_add_remark (result, remark);

  if (self->cavity == NULL)
    self->cavity = value->cavity;
  else if (!g_str_equal (self->cavity, value->cavity))
    sg_reading_warn (self->reading, _ ("Its values come from several cavities or spindles, so "
                                       "successive values are not successive parts of one."));
}

static void
add_result (Reader *self, const SgDfqValue *value)
{
  const Part *part = get_part (self, value);
  const SgDfqValue *dated = !sg_text_is_empty (value->time) ? value : part->dated;
  SgResult *result = sg_result_copy (self->patterns->pdata[value->characteristic - 1]);

  result->serial = g_strdup (part->serial);
  if (dated != NULL)
    read_time (self, dated, result);
  note_cavity (self, value, result);

  if (result->kind == SG_CHARACTERISTIC_ATTRIBUTE)
    {
      result->actual =
          read_number (self, value->defects != NULL ? value->defects : value->value, value->line);
      if (!isnan (result->actual))
        result->status = result->actual > 0 ? SG_STATUS_FAIL : SG_STATUS_PASS;
    }
  else
    result->actual = read_number (self, value->value, value->line);

  if (read_number (self, value->attribute, value->line) > 0)
    {
      g_autofree char *remark =
          g_strdup_printf (_ ("The file gives it the attribute %s."), value->attribute);

      result->status = SG_STATUS_INVALID;
      sg_result_add_remark (result, remark);
    }

  sg_reading_add_result (self->reading, part->number, result);
  sg_reading_offer_coordinate (self->reading, part->number, result, -1);
}

static void
add_results (Reader *self)
{
  GArray *values = sg_dfq_file_get_values (self->file);

  /* Any value of a part may be the one that carries its serial or its time. */
  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < values->len && self->reading->error == NULL; i++)
      {
        const SgDfqValue *value = &g_array_index (values, SgDfqValue, i);

        if (!is_measured (self, value))
          continue;
        if (pass == 0)
          get_part (self, value);
        else
          add_result (self, value);
      }
}

/* The other half of a DFD and DFX pair. @name gets what to call it. */
static char *
load_companion (SgReading *reading, const char *suffix, char **name)
{
  g_autofree char *stem = g_path_get_basename (sg_text_or_empty (reading->path));
  g_autofree char *wanted = NULL;
  g_autofree char *path = NULL;

  if (strrchr (stem, '.') != NULL)
    *strrchr (stem, '.') = '\0';
  wanted = g_strconcat (stem, suffix, NULL);
  path = sg_reading_find_beside (reading, wanted);
  if (path == NULL || reading->error != NULL || sg_file_is_same (path, reading->path))
    return NULL;

  *name = g_filename_display_name (path);
  return sg_file_load_text (path, NULL, &reading->error);
}

void
sg_dfq_read (SgReading *reading, char *text)
{
  g_autoptr (SgDfqFile) file = sg_dfq_file_new (reading);
  g_autoptr (GPtrArray) patterns = sg_result_array_new ();
  g_autoptr (GHashTable) parts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  Reader self = { reading, file, patterns, parts };
  const char *own_name = reading->name;
  gboolean describes = sg_dfq_find_key (text + strspn (text, " \t\r\n")) >= 100;
  g_autofree char *other_name = NULL;
  g_autofree char *other = describes ? NULL : load_companion (reading, ".dfd", &other_name);

  reading->inspection->format = SG_INSPECTION_DFQ;
  if (!describes && other == NULL)
    {
      sg_reading_fail (reading, SG_ERROR_UNSUPPORTED, 0,
                       _ ("These are Q-DAS values without their description. Put the .dfd file of "
                          "the same name beside them."));
      return;
    }

  /* Messages name the half that the fault is in. */
  reading->name = describes ? own_name : other_name;
  sg_dfq_file_parse (file, describes ? text : other);
  if (describes && sg_dfq_file_get_values (file)->len == 0)
    {
      other = load_companion (reading, ".dfx", &other_name);
      if (other == NULL && other_name == NULL)
        other = load_companion (reading, ".dfb", &other_name);
    }

  if (other != NULL)
    {
      const char *description_name = reading->name;

      reading->name = describes ? other_name : own_name;
      sg_dfq_file_parse (file, describes ? other : text);
      reading->name = description_name;
    }
  describe_characteristics (&self);

  reading->name = describes && other != NULL ? other_name : own_name;
  add_results (&self);
  reading->name = own_name;
}
