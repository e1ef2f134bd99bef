/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-cursor.h"

#include <glib/gi18n.h>

static const struct
{
  const char *name;
  const char *description;
} reasons[] = {
  [SG_GAP_RESTART] = { "restart", N_ ("The agent was restarted.") },
  [SG_GAP_OVERRUN] = { "overrun", N_ ("The agent’s buffer no longer held these observations.") },
  [SG_GAP_SEQUENCE_RESET] = { "sequence-reset", N_ ("The agent began its numbering again.") },
  [SG_GAP_UNREADABLE] = { "unreadable", N_ ("The agent sent a damaged document.") },
  [SG_GAP_ASSET] = { "asset", N_ ("An asset was removed or replaced before it could be read.") },
  [SG_GAP_NOT_STORED] = { "not-stored", N_ ("The history could not take these observations.") },
};

const char *
sg_gap_reason_to_string (SgGapReason reason)
{
  g_return_val_if_fail (reason < G_N_ELEMENTS (reasons), NULL);

  return reasons[reason].name;
}

gboolean
sg_gap_reason_from_string (const char *text, SgGapReason *reason)
{
  g_return_val_if_fail (reason != NULL, FALSE);

  for (guint i = 0; i < G_N_ELEMENTS (reasons); i++)
    if (g_strcmp0 (text, reasons[i].name) == 0)
      {
        *reason = (SgGapReason) i;
        return TRUE;
      }
  return FALSE;
}

const char *
sg_gap_reason_describe (SgGapReason reason)
{
  g_return_val_if_fail (reason < G_N_ELEMENTS (reasons), NULL);

  return _ (reasons[reason].description);
}
