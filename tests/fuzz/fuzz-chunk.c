/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "history/samples/sg-chunk.h"
#include "history/samples/sg-coverage.h"
#include "sg-fuzz.h"

static void
check_round_trip (const SgSampleList *samples)
{
  g_autoptr (SgSampleList) read = sg_sample_list_new ();
  g_autoptr (GString) chunk = g_string_new (NULL);
  SgChunkExtent extent =
      sg_chunk_pack (sg_sample_list_get (samples, 0), samples->samples->len, chunk);

  g_assert_true (sg_chunk_unpack ((const guint8 *) chunk->str, chunk->len, read));
  g_assert_cmpuint (read->samples->len, ==, extent.n_samples);

  for (guint i = 0; i < extent.n_samples; i++)
    {
      g_assert_cmpuint (sg_sample_list_get (read, i)->sequence, ==,
                        sg_sample_list_get (samples, i)->sequence);
      g_assert_cmpint (sg_sample_list_get (read, i)->time, ==,
                       sg_sample_list_get (samples, i)->time);
      g_assert_cmpstr (sg_sample_list_get (read, i)->value, ==,
                       sg_sample_list_get (samples, i)->value);
    }
}

/* The bytes are tried as a chunk, as sequence ranges, and as a value to be packed. */
int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (SgSampleList) samples = sg_sample_list_new ();
  g_autoptr (GArray) coverage = sg_coverage_unpack (data, size);
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);

  sg_chunk_unpack (data, size, samples);
  sg_sample_list_add (samples, 1, 1, text, -1);
  check_round_trip (samples);

  return 0;
}
