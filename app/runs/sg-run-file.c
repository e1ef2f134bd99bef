/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "runs/sg-run-file.h"

#include "base/sg-file.h"
#include "runs/sg-shdr-log.h"
#include "runs/sg-streams-file.h"
#include "trace/files/sg-csv-layout.h"
#include "trace/files/sg-sinumerik.h"
#include "trace/files/sg-trace-csv.h"

#define SNIFFED_BYTES 4096

typedef enum
{
  SYNTAX_XML,
  SYNTAX_JSON,
  SYNTAX_SHDR,
  SYNTAX_TABLE,
} Syntax;

static Syntax
find_syntax (const char *text)
{
  char first = text[strspn (text, " \t\r\n")];

  if (first == '<')
    return SYNTAX_XML;
  if (first == '{')
    return SYNTAX_JSON;

  return sg_shdr_log_sniff (text) ? SYNTAX_SHDR : SYNTAX_TABLE;
}

static gboolean
is_run_table (const char *text)
{
  g_auto (SgCsvLayout) layout = { 0 };

  if (!sg_csv_layout_init (&layout, text, NULL, NULL))
    return FALSE;

  for (guint i = 0; i < layout.names->len; i++)
    {
      SgMeaning meaning = sg_heading_get_meaning (g_ptr_array_index (layout.names, i));

      if (meaning.channel != SG_RUN_NO_CHANNEL
          && (layout.time_column != SG_NO_COLUMN || meaning.is_part_power))
        return TRUE;
    }

  return layout.time_column != SG_NO_COLUMN && layout.item_column != SG_NO_COLUMN;
}

gboolean
sg_run_file_sniff (const char *text)
{
  Syntax syntax;

  g_return_val_if_fail (text != NULL, FALSE);

  syntax = find_syntax (text);
  if (syntax == SYNTAX_XML)
    return g_strstr_len (text, SNIFFED_BYTES, "MTConnectStreams") != NULL;
  if (syntax == SYNTAX_JSON)
    return g_strstr_len (text, SNIFFED_BYTES, "SignalListHFData") != NULL;

  return syntax == SYNTAX_SHDR || is_run_table (text);
}

static SgRecording *
try_long_table (const char *path, const SgRunFileOptions *options)
{
  g_autoptr (SgTextPieces) pieces = sg_text_pieces_open (path);
  char *first = pieces != NULL ? sg_text_pieces_next (pieces) : NULL;

  if (first == NULL || find_syntax (first) != SYNTAX_TABLE)
    return NULL;

  return sg_trace_csv_try_pieces (first, pieces, path, options->n_stretches);
}

SgRecording *
sg_run_file_read (const char *path, const SgRunFileOptions *options, GError **error)
{
  static const SgRunFileOptions defaults = { 0 };
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *text = NULL;
  SgRecording *table;
  Syntax syntax;

  g_return_val_if_fail (path != NULL, NULL);

  if (options == NULL)
    options = &defaults;
  if ((table = try_long_table (path, options)) != NULL)
    return table;

  if ((bytes = sg_file_load (path, error)) == NULL
      || (text = sg_text_decode (bytes, path, NULL, error)) == NULL)
    return NULL;

  syntax = find_syntax (text);
  if (syntax == SYNTAX_XML)
    return sg_streams_file_read (bytes, path, options->device, error);

  g_clear_pointer (&bytes, g_bytes_unref);
  if (syntax == SYNTAX_JSON)
    return sg_sinumerik_read (text, path, error);
  if (syntax == SYNTAX_SHDR)
    return sg_shdr_log_read (text, path, options->devices_path, options->device, error);

  return sg_trace_csv_read (text, path, options->n_stretches, error);
}

SgRun *
sg_run_file_open (const char *path, const SgRunFileOptions *options, GError **error)
{
  g_autoptr (SgRecording) recording = sg_run_file_read (path, options, error);

  return recording != NULL
             ? sg_recording_to_run (recording, options != NULL ? options->rate_hz : NAN, error)
             : NULL;
}
