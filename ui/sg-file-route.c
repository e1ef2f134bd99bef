/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/sg-file-route.h"

#include "base/sg-file.h"
#include "compensation/sg-axis-errors-file.h"
#include "program/sg-program.h"
#include "quality/sg-inspection.h"
#include "runs/sg-run-file.h"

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
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *text = bytes != NULL ? sg_text_decode (bytes, name, NULL, error) : NULL;

  if (text == NULL)
    return FALSE;

  if (sg_axis_errors_sniff (text))
    *page = SG_PAGE_COMPENSATE;
  else if (sg_inspection_sniff (bytes) != SG_INSPECTION_UNKNOWN)
    *page = current == SG_PAGE_COMPENSATE || holds_only_features (path) ? SG_PAGE_COMPENSATE
                                                                        : SG_PAGE_HISTORY;
  else if (sg_run_file_sniff (text))
    *page = SG_PAGE_COMPARE;
  else if (sg_program_sniff (text))
    *page = current == SG_PAGE_COMPENSATE ? current : SG_PAGE_COMPARE;
  else
    /* History can map the columns of a table that nobody recognises. */
    *page = current == SG_PAGE_COMPARE || current == SG_PAGE_COMPENSATE ? current : SG_PAGE_HISTORY;
  return TRUE;
}
