/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-trace-writer.h"

#include "base/sg-file.h"
#include "base/sg-number.h"

#define FINE_DECIMALS     6
#define POSITION_DECIMALS 5
#define COARSE_DECIMALS   2

struct _SgTraceWriter
{
  GString *text;
};

static void
add_number (SgTraceWriter *self, char separator, double value, int decimals)
{
  char number[SG_NUMBER_SIZE];

  g_string_append_c (self->text, separator);
  if (isfinite (value))
    g_string_append (self->text, sg_number_format_trimmed (number, value, decimals));
}

SgTraceWriter *
sg_trace_writer_new (void)
{
  SgTraceWriter *self = g_new0 (SgTraceWriter, 1);

  self->text = g_string_new ("time_s");
  return self;
}

void
sg_trace_writer_free (SgTraceWriter *self)
{
  g_string_free (self->text, TRUE);
  g_free (self);
}

void
sg_trace_writer_add_heading (SgTraceWriter *self, const char *prefix, SgRunChannel channel)
{
  g_string_append_printf (self->text, ",%s%s", prefix, sg_run_channel_to_string (channel));
}

void
sg_trace_writer_begin_row (SgTraceWriter *self, double time_s)
{
  add_number (self, '\n', time_s, FINE_DECIMALS);
}

void
sg_trace_writer_add_value (SgTraceWriter *self, double value, SgRunChannel channel)
{
  add_number (self, ',', value,
              channel <= SG_RUN_Z || channel >= SG_RUN_AXIS_I ? POSITION_DECIMALS
                                                              : COARSE_DECIMALS);
}

void
sg_trace_writer_add_other_heading (SgTraceWriter *self, const char *heading)
{
  g_string_append_printf (self->text, ",%s", heading);
}

void
sg_trace_writer_add_other_value (SgTraceWriter *self, double value)
{
  add_number (self, ',', value, FINE_DECIMALS);
}

gboolean
sg_trace_writer_save (SgTraceWriter *self, const char *path, GError **error)
{
  g_string_append_c (self->text, '\n');
  return sg_file_save (path, self->text->str, (gssize) self->text->len, error);
}
