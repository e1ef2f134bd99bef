/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-gcode-rewriter.h"
#include "program/gcode/sg-gcode-post.h"
#include "program/gcode/sg-gcode-reader.h"
#include "sg-fuzz.h"

/* A few bytes may ask for millions of moves, and writing those out would only slow the search. */
#define MAX_WRITTEN_LENGTH_MM 1e5

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const SgRewriteOptions rewriting = {
    { { { 1, 1e-3, 0 }, { 2e-3, 1, 0 }, { 1e-3, 0, 1.001 } }, { 0 } }, 0.01, "FUZZ", NULL
  };
  g_autofree char *text = g_utf8_make_valid (size > 0 ? (const char *) data : "", (gssize) size);
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (SgReadOptions) options = sg_read_options_new ();
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (SgProgress) progress = sg_progress_new ();
  g_autoptr (SgPlan) plan = NULL;
  SgRewriteChanges changes;
  SgGcodeDialect dialect;

  /* This ends a loop at its first progress report, millions of blocks before it is refused. */
  sg_progress_cancel (progress);
  plan = sg_gcode_read (bytes, "fuzz.nc", options, progress, NULL);
  sg_gcode_sniff (text, strlen (text));
  if (plan == NULL
      || sg_plan_measure (plan).feed + sg_plan_measure (plan).rapid > MAX_WRITTEN_LENGTH_MM)
    return 0;

  dialect = sg_gcode_dialect_infer (text, strlen (text), options, plan);
  g_free (sg_gcode_post (plan, size % 3, TRUE, warnings, NULL));
  g_free (sg_gcode_rewrite (text, "fuzz.nc", &dialect, &rewriting, &changes, warnings, NULL));

  return 0;
}
