/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "fuzz/sg-fuzz.h"
#include "mtconnect/sg-current.h"
#include "mtconnect/sg-document.h"
#include "mtconnect/sg-test-network.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  const char *xml = size > 0 ? (const char *) data : "";
  g_autoptr (SgDocument) document = sg_document_read (xml, size, sg_test_get_model (), 1);
  g_autoptr (SgCurrent) current = sg_current_new (sg_test_get_model ());
  g_autoptr (SgDeviceModel) model = NULL;
  g_autoptr (GPtrArray) assets = NULL;

  if (document->kind == SG_DOCUMENT_DEVICES)
    model = sg_device_model_parse (xml, (gssize) size, NULL);
  if (document->kind == SG_DOCUMENT_ASSETS)
    assets = sg_asset_parse_document (xml, size, NULL);
  for (guint i = 0; document->batch != NULL && i < document->batch->n_observations; i++)
    {
      g_autofree char *value = sg_observation_format_value (&document->batch->observations[i]);

      g_assert_true (g_utf8_validate (value, -1, NULL));
      sg_current_apply (current, &document->batch->observations[i]);
    }
  return 0;
}
