/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-result-table.h"

#include <string.h>

#include "base/sg-csv.h"
#include "base/sg-time.h"

void
sg_result_get_fields (const SgResult *self, SgResultField fields[SG_N_RESULT_FIELDS])
{
  const SgResultField all[] = {
    { "time", SG_RESULT_FIELD_TIME,
      .time = self->time_source != SG_TIME_UNKNOWN ? self->time : SG_TIME_NONE },
    { "device", .text = self->device },
    { "part", .text = self->part },
    { "serial", .text = self->serial },
    { "feature", .text = self->feature },
    { "characteristic", .text = self->characteristic },
    { "nominal", SG_RESULT_FIELD_NUMBER, .number = self->nominal },
    { "lower", SG_RESULT_FIELD_NUMBER, .number = self->lower },
    { "upper", SG_RESULT_FIELD_NUMBER, .number = self->upper },
    { "actual", SG_RESULT_FIELD_NUMBER, .number = self->actual },
    { "unit", .text = self->unit },
    { "verdict", .text = sg_verdict_to_string (self->verdict) },
    { "conflict", SG_RESULT_FIELD_BOOLEAN, .boolean = self->conflict },
    { "status", .text = sg_status_to_string (self->status) },
    { "kind", .text = sg_characteristic_kind_to_string (self->kind) },
    { "bonus", SG_RESULT_FIELD_NUMBER, .number = self->bonus },
    { "natural_zero", SG_RESULT_FIELD_BOOLEAN, .boolean = self->natural_zero },
    { "time_source", .text = sg_time_source_to_string (self->time_source) },
    { "instance", .text = self->instance },
    { "remark", .text = self->remark },
  };

  G_STATIC_ASSERT (G_N_ELEMENTS (all) == SG_N_RESULT_FIELDS);
  memcpy (fields, all, sizeof all);
}

static void
append_csv_headings (GString *out)
{
  g_autoptr (SgResult) any = sg_result_new ();
  SgResultField fields[SG_N_RESULT_FIELDS];

  sg_result_get_fields (any, fields);
  for (guint i = 0; i < SG_N_RESULT_FIELDS; i++)
    g_string_append_printf (out, "%s%c", fields[i].key, i + 1 < SG_N_RESULT_FIELDS ? ',' : '\n');
}

static void
append_csv_row (const SgResult *self, GString *out)
{
  SgResultField fields[SG_N_RESULT_FIELDS];
  char time[SG_TIME_SIZE];

  g_return_if_fail (self != NULL && out != NULL);

  sg_result_get_fields (self, fields);
  for (guint i = 0; i < SG_N_RESULT_FIELDS; i++)
    {
      if (fields[i].type == SG_RESULT_FIELD_TEXT)
        sg_csv_append_text (out, fields[i].text);
      else if (fields[i].type == SG_RESULT_FIELD_NUMBER)
        sg_csv_append_number (out, fields[i].number);
      else if (fields[i].type == SG_RESULT_FIELD_BOOLEAN)
        g_string_append (out, fields[i].boolean ? "true" : "false");
      else
        g_string_append (out, sg_time_format_iso (time, fields[i].time));
      g_string_append_c (out, i + 1 < SG_N_RESULT_FIELDS ? ',' : '\n');
    }
}

char *
sg_results_to_csv (GPtrArray *results)
{
  GString *text = g_string_new (NULL);

  append_csv_headings (text);
  for (guint i = 0; i < results->len; i++)
    append_csv_row (results->pdata[i], text);

  return g_string_free (text, FALSE);
}
