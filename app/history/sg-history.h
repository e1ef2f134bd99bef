/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "history/sg-history-error.h"
#include "history/sg-history-location.h"

/* A store of what the shop measured and did. What can be asked of it is in the
 * sg-history-*.h beside this file.
 *
 * Every call blocks, so keep them off the GTK thread. Any thread may call; calls on one
 * history take turns, so open another for a long job that must not hold up short ones. */

#define SG_TYPE_HISTORY (sg_history_get_type ())
G_DECLARE_FINAL_TYPE (SgHistory, sg_history, SG, HISTORY, GObject)

typedef enum
{
  SG_HISTORY_READ_WRITE, /* creates the history; a role that may only read still gets to read */
  SG_HISTORY_READ_ONLY,
} SgHistoryAccess;

/* A NULL @location is the default file. */
SgHistory *sg_history_open (const char *location, SgHistoryAccess access, GError **error);

/* A new file that is deleted with this object. Others can open it by its location. */
SgHistory *sg_history_open_temporary (GError **error);

/* For opening it again. It may hold a password: show sg_history_get_name () instead. */
const char *sg_history_get_location (SgHistory *self);
const char *sg_history_get_name (SgHistory *self);

/* Whether notes, shifts and the like can be changed. */
gboolean sg_history_is_writable (SgHistory *self);
