/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "runs/sg-shdr-log.h"
#include "runs/sg-streams-file.h"
#include "sg-fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autofree char *text = g_utf8_make_valid ((const char *) data, (gssize) size);
  g_autoptr (SgRecording) recording =
      *text == '<' ? sg_streams_file_read (bytes, "fuzz", NULL, NULL)
                   : sg_shdr_log_read (text, "/nonexistent/fuzz", NULL, NULL, NULL);
  g_autoptr (SgRun) run = recording != NULL ? sg_recording_to_run (recording, NAN, NULL) : NULL;

  return 0;
}
