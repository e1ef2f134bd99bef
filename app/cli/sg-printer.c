/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-printer.h"

#include <math.h>
#include <stdio.h>

#include "base/sg-csv.h"
#include "base/sg-number.h"
#include "cli/sg-table.h"

#define MAX_WAITING_OBJECTS 4096

struct _SgPrinter
{
  SgFormat format;
  SgLayout layout;
  SgTable *table;
  SgOutputValue *waiting; /* the list of objects not printed yet */
  GPtrArray *open;        /* the lists and objects being filled, from waiting inwards */
  gboolean has_printed;
};

SgPrinter *
sg_printer_new (SgFormat format, SgLayout layout)
{
  SgPrinter *self = g_new0 (SgPrinter, 1);

  self->format = format;
  self->layout = layout;
  self->table = sg_table_new ();
  self->waiting = sg_output_value_new (SG_OUTPUT_LIST, NULL, NULL);
  self->open = g_ptr_array_new ();
  g_ptr_array_add (self->open, self->waiting);
  return self;
}

void
sg_printer_free (SgPrinter *self)
{
  sg_printer_flush (self);
  g_ptr_array_unref (self->open);
  sg_output_value_free (self->waiting);
  sg_table_free (self->table);
  g_free (self);
}

static SgOutputValue *
get_innermost (SgPrinter *self)
{
  return self->open->pdata[self->open->len - 1];
}

static void
add_value (SgPrinter *self, SgOutputValueKind kind, const char *key, const char *text)
{
  SgOutputValue *value = sg_output_value_new (kind, key, text);

  if (key != NULL && get_innermost (self)->kind == SG_OUTPUT_LIST)
    add_value (self, SG_OUTPUT_OBJECT, NULL, NULL);

  g_ptr_array_add (get_innermost (self)->children, value);
  if (value->children != NULL)
    g_ptr_array_add (self->open, value);
}

void
sg_printer_add_text (SgPrinter *self, const char *key, const char *text)
{
  add_value (self, text != NULL ? SG_OUTPUT_TEXT : SG_OUTPUT_UNKNOWN, key, text);
}

void
sg_printer_add_boolean (SgPrinter *self, const char *key, gboolean value)
{
  add_value (self, SG_OUTPUT_LITERAL, key, value ? "true" : "false");
}

void
sg_printer_add_count (SgPrinter *self, const char *key, guint64 value)
{
  char number[SG_NUMBER_SIZE];

  g_snprintf (number, sizeof number, "%" G_GUINT64_FORMAT, value);
  add_value (self, SG_OUTPUT_LITERAL, key, number);
}

void
sg_printer_add_time (SgPrinter *self, const char *key, SgTime time)
{
  char text[SG_TIME_SIZE];

  sg_printer_add_text (self, key, time != SG_TIME_NONE ? sg_time_format_iso (text, time) : NULL);
}

void
sg_printer_add_number (SgPrinter *self, const char *key, double value, int decimals)
{
  char number[SG_NUMBER_SIZE];

  if (!isfinite (value))
    add_value (self, SG_OUTPUT_UNKNOWN, key, NULL);
  else if (self->format == SG_FORMAT_TABLE && decimals >= 0)
    add_value (self, SG_OUTPUT_LITERAL, key, sg_number_format_fixed (number, value, decimals));
  else
    add_value (self, SG_OUTPUT_LITERAL, key, sg_number_format (number, value));
}

void
sg_printer_end_object (SgPrinter *self)
{
  g_return_if_fail (get_innermost (self)->kind == SG_OUTPUT_OBJECT);

  g_ptr_array_remove_index (self->open, self->open->len - 1);
  if (self->waiting->children->len >= MAX_WAITING_OBJECTS)
    sg_printer_flush (self);
}

void
sg_printer_begin_list (SgPrinter *self, const char *key)
{
  add_value (self, SG_OUTPUT_LIST, key, NULL);
}

void
sg_printer_end_list (SgPrinter *self)
{
  g_return_if_fail (self->open->len > 1 && get_innermost (self)->kind == SG_OUTPUT_LIST);

  g_ptr_array_remove_index (self->open, self->open->len - 1);
}

static void
append_csv_line (const SgOutputValue *object, gboolean keys, GString *out)
{
  for (guint i = 0; i < object->children->len; i++)
    {
      const SgOutputValue *field = sg_output_value_get_child (object, i);

      if (i > 0)
        g_string_append_c (out, ',');

      if (keys || field->children == NULL)
        sg_csv_append_text (out, keys ? field->key : field->text);
      else
        {
          g_autoptr (GString) json = g_string_new (NULL);

          sg_output_value_append_json (field, json);
          sg_csv_append_text (out, json->str);
        }
    }
  g_string_append_c (out, '\n');
}

static void
append_object (SgPrinter *self, const SgOutputValue *object, GString *out)
{
  switch (self->format)
    {
    case SG_FORMAT_JSON:
      sg_output_value_append_json (object, out);
      g_string_append_c (out, '\n');
      break;
    case SG_FORMAT_CSV:
      if (!self->has_printed)
        append_csv_line (object, TRUE, out);
      append_csv_line (object, FALSE, out);
      break;
    case SG_FORMAT_TABLE:
      if (self->has_printed)
        g_string_append_c (out, '\n');
      sg_table_append_record (object, out);
      break;
    }
  self->has_printed = TRUE;
}

void
sg_printer_flush (SgPrinter *self)
{
  g_autoptr (GString) out = g_string_new (NULL);

  if (self->open->len > 1)
    return;

  if (self->format == SG_FORMAT_TABLE && self->layout == SG_LAYOUT_ROWS)
    sg_table_append_rows (self->table, self->waiting, out);
  else
    for (guint i = 0; i < self->waiting->children->len; i++)
      append_object (self, sg_output_value_get_child (self->waiting, i), out);
  g_ptr_array_set_size (self->waiting->children, 0);

  fwrite (out->str, 1, out->len, stdout);
  fflush (stdout);
}
