/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "sg-fuzz.h"
#include "trace/files/sg-run-split.h"
#include "trace/files/sg-trace-csv.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_utf8_make_valid ((const char *) data, (gssize) size);
  g_autoptr (SgRecording) recording = sg_trace_csv_read (text, "fuzz", (guint) size % 2, NULL);
  g_autoptr (SgRun) run = recording != NULL ? sg_recording_to_run (recording, 10, NULL) : NULL;

  if (run != NULL)
    {
      g_ptr_array_unref (sg_run_split (run));
      g_array_unref (sg_run_list_points (run));
    }

  return 0;
}
