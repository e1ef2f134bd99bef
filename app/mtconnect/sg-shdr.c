/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-shdr.h"

#include <string.h>

#include "base/sg-number.h"
#include "base/sg-time.h"
#include "mtconnect/sg-native-units.h"

#define MULTILINE_MARK "--multiline--"
/* "@ASSET@", the id and the type come before an asset's body. */
#define ASSET_BODY_FIELD 3

struct _SgShdrReader
{
  const char *next;
  const char *end;
  guint number;
  GString *line;
  GString *body;
  GPtrArray *fields;
};

SgShdrReader *
sg_shdr_reader_new (const char *text, gssize length)
{
  SgShdrReader *self;

  g_return_val_if_fail (text != NULL, NULL);

  self = g_new0 (SgShdrReader, 1);
  self->next = text;
  self->end = text + (length < 0 ? strlen (text) : (gsize) length);
  self->line = g_string_new (NULL);
  self->body = g_string_new (NULL);
  self->fields = g_ptr_array_new ();
  return self;
}

void
sg_shdr_reader_free (SgShdrReader *self)
{
  if (self == NULL)
    return;
  g_string_free (self->line, TRUE);
  g_string_free (self->body, TRUE);
  g_ptr_array_unref (self->fields);
  g_free (self);
}

static gboolean
append_next_line (SgShdrReader *self, GString *text)
{
  const char *end = self->next;

  if (self->next == self->end)
    return FALSE;
  while (end < self->end && *end != '\n' && *end != '\r')
    end++;
  g_string_append_len (text, self->next, end - self->next);
  if (end + 1 < self->end && end[0] == '\r' && end[1] == '\n')
    end++;
  self->next = end < self->end ? end + 1 : end;
  self->number++;
  return TRUE;
}

/* Ends the field in place and returns where the next begins, or NULL. A field
 * in quotes may hold bars, each after a backslash. */
static char *
cut_field (char *field)
{
  char *bar = strchr (field, '|');
  char *kept = field;

  if (bar != NULL && field[0] == '"' && bar[-1] == '\\')
    {
      while (bar != NULL && bar[-1] == '\\')
        bar = strchr (bar + 1, '|');
      if (bar != NULL)
        *bar = '\0';
      g_strchomp (field);
      for (const char *c = field + 1; *c != '\0'; c++)
        if (!(c[0] == '\\' && c[1] == '|') && !(c[0] == '"' && c[1] == '\0'))
          *kept++ = *c;
      *kept = '\0';
    }
  if (bar == NULL)
    return NULL;
  *bar = '\0';
  return bar + 1;
}

static char *
read_asset_body (SgShdrReader *self, char *field)
{
  const char *mark = g_strstrip (field);

  if (!g_str_has_prefix (mark, MULTILINE_MARK))
    return field;
  g_string_truncate (self->body, 0);
  for (gsize start = 0; append_next_line (self, self->body); start = self->body->len)
    {
      if (g_str_has_prefix (self->body->str + start, mark))
        {
          g_string_truncate (self->body, start);
          break;
        }
      g_string_append_c (self->body, '\n');
    }
  return self->body->str;
}

static void
split_fields (SgShdrReader *self, char *field)
{
  while (field != NULL)
    {
      char *next;

      if (self->fields->len == ASSET_BODY_FIELD
          && strcmp (g_ptr_array_index (self->fields, 0), "@ASSET@") == 0)
        {
          g_ptr_array_add (self->fields, read_asset_body (self, field));
          return;
        }
      next = cut_field (field);
      g_ptr_array_add (self->fields, g_strstrip (field));
      field = next;
    }
}

/* The time is optional, so a first field that is none is a key. */
static void
read_time (SgShdrReader *self, char *field, gint64 *time)
{
  *time = 0;
  if (field[0] != '\0' && !sg_time_parse_iso (field, (gssize) strcspn (field, "@"), time)
      && !g_ascii_isdigit (field[0]))
    g_ptr_array_add (self->fields, field);
}

gboolean
sg_shdr_reader_next (SgShdrReader *self, SgShdrLine *line)
{
  char *rest = NULL;

  g_return_val_if_fail (self != NULL && line != NULL, FALSE);

  while (rest == NULL)
    {
      g_string_truncate (self->line, 0);
      if (!append_next_line (self, self->line))
        return FALSE;
      if (self->line->str[0] != '*')
        rest = cut_field (self->line->str);
    }
  line->number = self->number;
  g_ptr_array_set_size (self->fields, 0);
  read_time (self, g_strstrip (self->line->str), &line->time);
  split_fields (self, rest);
  line->fields = (const char *const *) self->fields->pdata;
  line->n_fields = self->fields->len;
  return TRUE;
}

gboolean
sg_shdr_line_is_asset_command (const SgShdrLine *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  return self->n_fields > 0 && self->fields[0][0] == '@';
}

/* Adapters leave off empty fields at the end of a line. */
static const char *
get_field (const SgShdrLine *self, guint index)
{
  return index < self->n_fields ? self->fields[index] : "";
}

static const char *
copy_unless_empty (SgBatch *batch, const char *text)
{
  return text[0] != '\0' ? sg_batch_copy_text (batch, text, strlen (text)) : NULL;
}

/* level|code|severity|qualifier|message, where the code may be "code:conditionId". */
static void
read_condition (const SgShdrLine *self,
                guint first,
                const SgDataItem *item,
                gint64 time,
                SgBatch *batch)
{
  const char *code = get_field (self, first + 1);
  const char *colon = strchr (code, ':');
  SgObservation *observation;
  SgCondition *condition;
  SgConditionLevel level;

  if (!sg_condition_level_from_string (get_field (self, first), &level))
    {
      sg_batch_add (batch, item, 0, time, SG_UNAVAILABLE);
      return;
    }
  condition = sg_batch_allocate (batch, sizeof *condition);
  *condition = (SgCondition){
    .level = level,
    .id = copy_unless_empty (batch, colon != NULL ? colon + 1 : code),
    .native_code = colon != NULL ? sg_batch_copy_text (batch, code, colon - code)
                                 : copy_unless_empty (batch, code),
    .native_severity = copy_unless_empty (batch, get_field (self, first + 2)),
    .qualifier = copy_unless_empty (batch, get_field (self, first + 3)),
  };
  observation = sg_batch_add (batch, item, 0, time, get_field (self, first + 4));
  observation->kind = SG_VALUE_CONDITION;
  observation->condition = condition;
}

/* A word, or what stands in quotes or braces. Moves the text past it. */
static char *
read_entry_value (const char **text, SgBatch *batch)
{
  g_autoptr (GString) value = g_string_new (NULL);
  const char *c = *text;
  char closing = '\0';

  if (*c == '"' || *c == '\'')
    closing = *c++;
  else if (*c == '{')
    {
      closing = '}';
      c++;
    }
  for (; *c != '\0' && (closing != '\0' ? *c != closing : !g_ascii_isspace (*c)); c++)
    {
      if (closing != '\0' && c[0] == '\\' && (c[1] == closing || (c[1] == '\\' && closing != '}')))
        c++;
      g_string_append_c (value, *c);
    }
  *text = *c != '\0' ? c + 1 : c;
  return sg_batch_copy_text (batch, value->str, value->len);
}

/* a=1 b="two words" c, where c has no value and so is removed. */
static const SgEntry *
read_entries (const char *text, gboolean has_cells, SgBatch *batch, guint *n_entries)
{
  g_autoptr (GArray) entries = g_array_new (FALSE, FALSE, sizeof (SgEntry));

  for (text += strspn (text, " \t="); *text != '\0'; text += strspn (text, " \t="))
    {
      gsize key_length = strcspn (text, " \t=");
      SgEntry entry = { .key = sg_batch_copy_text (batch, text, key_length), .value = "" };

      text += key_length;
      entry.removed = text[0] != '=' || text[1] == '\0' || g_ascii_isspace (text[1]);
      if (!entry.removed)
        {
          text++;
          entry.value = read_entry_value (&text, batch);
        }
      if (has_cells)
        {
          entry.cells = read_entries (entry.value, FALSE, batch, &entry.n_cells);
          entry.value = "";
        }
      g_array_append_val (entries, entry);
    }
  *n_entries = entries->len;
  if (entries->len == 0)
    return NULL;
  return memcpy (sg_batch_allocate (batch, entries->len * sizeof (SgEntry)), entries->data,
                 entries->len * sizeof (SgEntry));
}

static void
read_set (const char *text, const SgDataItem *item, gint64 time, SgBatch *batch)
{
  gboolean is_table = item->representation == SG_REPRESENTATION_TABLE;
  SgObservation *observation;

  if (g_ascii_strcasecmp (text, SG_UNAVAILABLE) == 0)
    {
      sg_batch_add (batch, item, 0, time, text);
      return;
    }
  observation = sg_batch_add (batch, item, 0, time, "");
  observation->kind = is_table ? SG_VALUE_TABLE : SG_VALUE_DATA_SET;
  observation->set.reset = NULL;
  if (text[0] == ':')
    {
      gsize length = strcspn (text, " \t");

      observation->set.reset = sg_batch_copy_text (batch, text + 1, length - 1);
      text += length;
    }
  observation->set.entries = read_entries (text, is_table, batch, &observation->set.n_entries);
}

static SgObservation *
read_plain (const char *sent, const SgDataItem *item, gint64 time, SgBatch *batch)
{
  /* Adapters on a German Windows write decimal commas; none groups thousands. */
  gboolean has_commas = item->category == SG_CATEGORY_SAMPLE && strchr (sent, ',') != NULL
                        && strchr (sent, '.') == NULL && strstr (sent, ", ") == NULL;
  g_autofree char *with_points = has_commas ? g_strdelimit (g_strdup (sent), ",", '.') : NULL;
  const char *text = has_commas ? with_points : sent;
  g_autofree char *converted = sg_native_units_convert (item, text);

  return sg_batch_add (batch, item, 0, time, converted != NULL ? converted : text);
}

/* Returns how many fields the value takes. */
static guint
read_value (const SgShdrLine *self,
            guint first,
            const SgDataItem *item,
            gint64 time,
            SgBatch *batch)
{
  if (item->category == SG_CATEGORY_CONDITION)
    {
      read_condition (self, first, item, time, batch);
      return 5;
    }
  if (item->representation == SG_REPRESENTATION_TIME_SERIES)
    {
      SgObservation *observation = read_plain (get_field (self, first + 2), item, time, batch);
      double rate;

      if (observation->kind == SG_VALUE_TIME_SERIES
          && sg_number_parse (get_field (self, first + 1), &rate) && rate > 0)
        observation->series.rate = rate;
      return 3;
    }
  if (item->representation != SG_REPRESENTATION_VALUE)
    read_set (self->fields[first], item, time, batch);
  else if (strcmp (item->type, "MESSAGE") == 0 && first + 1 < self->n_fields)
    {
      read_plain (self->fields[first + 1], item, time, batch);
      return 2;
    }
  else
    read_plain (self->fields[first], item, time, batch);
  return 1;
}

static const SgDataItem *
find_item (const SgDeviceModel *model, const SgDevice *device, const char *key)
{
  const SgDataItem *item = sg_device_find_item (device, key);
  const char *colon = strchr (key, ':');
  g_autofree char *device_name = NULL;

  if (item != NULL || colon == NULL)
    return item;
  device_name = g_strndup (key, colon - key);
  device = sg_device_model_find_device (model, device_name);
  return device != NULL ? sg_device_find_item (device, colon + 1) : NULL;
}

guint
sg_shdr_line_read (const SgShdrLine *self, const SgDevice *device, gint64 time, SgBatch *batch)
{
  guint n_unknown = 0;

  g_return_val_if_fail (self != NULL && device != NULL && batch != NULL, 0);

  if (sg_shdr_line_is_asset_command (self))
    return 0;
  for (guint key = 0; key + 1 < self->n_fields;)
    {
      const SgDataItem *item = find_item (batch->model, device, self->fields[key]);

      if (item == NULL && self->fields[key][0] != '\0')
        n_unknown++;
      key += 1 + (item != NULL ? read_value (self, key + 1, item, time, batch) : 1);
    }
  return n_unknown;
}
