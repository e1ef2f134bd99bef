/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-toolpath.h"

#include "toolpath/sg-links.h"

gboolean
sg_toolpath_complete (SgPlan *plan, SgProgress *progress, GError **error)
{
  g_return_val_if_fail (plan != NULL, FALSE);

  sg_links_add (plan);
  return sg_progress_update (progress, 1, error);
}

SgPlan *
sg_toolpath_open (const char *path,
                  const SgReadOptions *options,
                  SgProgress *progress,
                  GError **error)
{
  g_autoptr (SgPlan) plan = sg_program_open (path, options, progress, error);

  if (plan == NULL || !sg_toolpath_complete (plan, progress, error))
    return NULL;

  return g_steal_pointer (&plan);
}
