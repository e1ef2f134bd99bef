/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-agent-buffer.h"
#include "agent/sg-streams-writer.h"
#include "fuzz/sg-fuzz.h"
#include "mtconnect/sg-document.h"
#include "mtconnect/sg-test-network.h"

#define BUFFER_SIZE 32

/* Whatever an adapter sends, the agent's document must read back whole. */
int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  SgDeviceModel *model = sg_test_get_model ();
  g_autoptr (SgShdrReader) reader =
      sg_shdr_reader_new (size > 0 ? (const char *) data : "", (gssize) size);
  g_autoptr (SgBatch) batch = sg_batch_new (model);
  g_autoptr (GPtrArray) held = g_ptr_array_new ();
  g_autoptr (GString) xml = g_string_new ("<MTConnectStreams>");
  g_autoptr (SgDocument) document = NULL;
  SgAgentBuffer *buffer = sg_agent_buffer_new (model, BUFFER_SIZE, 1);
  SgStreamsWriter *writer = sg_streams_writer_new (model, "");
  SgShdrLine line;

  while (sg_shdr_reader_next (reader, &line))
    sg_shdr_line_read (&line, sg_device_model_get_device (model, 0), line.time, batch);
  for (guint i = 0; i < batch->n_observations; i++)
    sg_agent_buffer_add (buffer, &batch->observations[i]);
  for (guint64 i = sg_agent_buffer_get_first (buffer); i < sg_agent_buffer_get_next (buffer); i++)
    g_ptr_array_add (held, (gpointer) sg_agent_buffer_get (buffer, i));
  sg_streams_writer_write (writer, held, xml);
  g_string_append (xml, "</MTConnectStreams>");

  document = sg_document_read (xml->str, xml->len, model, 1);
  g_assert_false (document->damaged);
  g_assert_cmpuint (document->batch->n_observations, ==, held->len);
  sg_streams_writer_free (writer);
  sg_agent_buffer_free (buffer);
  return 0;
}
