/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/sg-table.h"

#include <string.h>

#define COLUMN_GAP "  "

typedef struct
{
  const char *key;
  int width; /* 0 while every cell has been empty */
  gboolean is_numeric;
} Column;

struct _SgTable
{
  GArray *columns;
};

SgTable *
sg_table_new (void)
{
  SgTable *self = g_new0 (SgTable, 1);

  self->columns = g_array_new (FALSE, TRUE, sizeof (Column));
  return self;
}

void
sg_table_free (SgTable *self)
{
  g_array_unref (self->columns);
  g_free (self);
}

static char *
describe (const SgOutputValue *value)
{
  GString *text = g_string_new (NULL);

  sg_output_value_append_plain (value, text);
  return g_string_free (text, FALSE);
}

/* Returns whether a column grew. */
static gboolean
fit_columns (SgTable *self, const SgOutputValue *row)
{
  gboolean grew = FALSE;

  g_array_set_size (self->columns, MAX (self->columns->len, row->children->len));
  for (guint i = 0; i < row->children->len; i++)
    {
      const SgOutputValue *cell = sg_output_value_get_child (row, i);
      Column *column = &g_array_index (self->columns, Column, i);
      g_autofree char *text = describe (cell);
      int width = (int) g_utf8_strlen (text, -1);

      if (width > column->width)
        {
          *column = (Column){ cell->key, MAX (width, (int) strlen (cell->key)),
                              cell->kind == SG_OUTPUT_LITERAL };
          grew = TRUE;
        }
    }
  return grew;
}

/* A NULL row is the heading. */
static void
append_line (SgTable *self, const SgOutputValue *row, GString *out)
{
  gsize start = out->len;

  for (guint i = 0; i < (row != NULL ? row->children->len : self->columns->len); i++)
    {
      const Column *column = &g_array_index (self->columns, Column, i);
      g_autofree char *text = NULL;
      int padding;

      if (column->width == 0)
        continue;

      text = row != NULL ? describe (sg_output_value_get_child (row, i)) : g_strdup (column->key);
      padding = column->width - (int) g_utf8_strlen (text, -1);
      g_string_append_printf (out, "%*s%s%*s" COLUMN_GAP, column->is_numeric ? padding : 0, "",
                              text, column->is_numeric ? 0 : padding, "");
    }

  while (out->len > start && out->str[out->len - 1] == ' ')
    g_string_truncate (out, out->len - 1);
  g_string_append_c (out, '\n');
}

void
sg_table_append_rows (SgTable *self, const SgOutputValue *list, GString *out)
{
  gboolean columns_changed = FALSE;

  for (guint i = 0; i < list->children->len; i++)
    columns_changed |= fit_columns (self, sg_output_value_get_child (list, i));

  if (columns_changed)
    append_line (self, NULL, out);
  for (guint i = 0; i < list->children->len; i++)
    append_line (self, sg_output_value_get_child (list, i), out);
}

static gboolean
is_list_of (const SgOutputValue *value, SgOutputValueKind kind)
{
  return value->kind == SG_OUTPUT_LIST && value->children->len > 0
         && sg_output_value_get_child (value, 0)->kind == kind;
}

static void
append_section (const SgOutputValue *list, GString *out)
{
  g_autoptr (SgTable) table = sg_table_new ();

  g_string_append_printf (out, "\n%s:\n", list->key);
  if (is_list_of (list, SG_OUTPUT_OBJECT))
    {
      sg_table_append_rows (table, list, out);
      return;
    }

  for (guint i = 0; i < list->children->len; i++)
    {
      g_autofree char *text = describe (sg_output_value_get_child (list, i));

      g_string_append_printf (out, "- %s\n", text);
    }
}

static gboolean
is_section (const SgOutputValue *value)
{
  return is_list_of (value, SG_OUTPUT_OBJECT) || is_list_of (value, SG_OUTPUT_TEXT);
}

void
sg_table_append_record (const SgOutputValue *object, GString *out)
{
  int key_width = 0;

  for (guint i = 0; i < object->children->len; i++)
    key_width = MAX (key_width, (int) strlen (sg_output_value_get_child (object, i)->key));

  for (guint i = 0; i < object->children->len; i++)
    {
      const SgOutputValue *member = sg_output_value_get_child (object, i);
      g_autofree char *text = is_section (member) ? NULL : describe (member);

      if (text != NULL)
        g_string_append_printf (out, "%-*s" COLUMN_GAP "%s\n", key_width, member->key,
                                *text != '\0' ? text : "–");
    }

  for (guint i = 0; i < object->children->len; i++)
    if (is_section (sg_output_value_get_child (object, i)))
      append_section (sg_output_value_get_child (object, i), out);
}
