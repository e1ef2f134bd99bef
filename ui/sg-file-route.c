/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/sg-file-route.h"

#include "base/sg-file.h"
#include "quality/sg-inspection.h"

static gboolean
holds_only_features (const char *path)
{
  g_autoptr (SgInspection) inspection = sg_inspection_read_file (path, NULL, NULL);

  return inspection != NULL && inspection->results->len == 0 && inspection->features->len > 0;
}

gboolean
sg_file_route (const char *path, SgPageId current, SgPageId *page, GError **error)
{
  g_autoptr (GBytes) bytes = sg_file_load (path, error);

  if (bytes == NULL)
    return FALSE;

  if (current == SG_PAGE_COMPENSATE)
    *page = current;
  else if (sg_inspection_sniff (bytes) == SG_INSPECTION_UNKNOWN)
    *page = SG_PAGE_COMPARE;
  else
    *page = holds_only_features (path) ? SG_PAGE_COMPENSATE : SG_PAGE_HISTORY;
  return TRUE;
}
