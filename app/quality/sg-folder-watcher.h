/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-inspection.h"

/* Watches the folder where a gauge writes its reports. It lists the folder rather than wait for
 * notifications, which network shares do not send, and reads a file once it has stopped changing.
 * Files are read on other threads; signals come in the thread-default context of _start ().
 *
 *   void inspection (SgFolderWatcher *, const char *path, SgInspection *)
 *     What is new in a file, oldest file first: a file that grows gives only its new results.
 *   void refused (SgFolderWatcher *, const char *path, const char *message)
 *     A file that stays unreadable, once until it changes.
 *   void listed (SgFolderWatcher *, const char *problem)
 *     After the first look at the folder, and when it goes away or comes back (@problem NULL). */
#define SG_TYPE_FOLDER_WATCHER (sg_folder_watcher_get_type ())
G_DECLARE_FINAL_TYPE (SgFolderWatcher, sg_folder_watcher, SG, FOLDER_WATCHER, GObject)

/* @ledger_path is the file that remembers, across restarts, what has been announced; with NULL,
 * each run begins with all that the folder holds. Fails on a damaged or newer ledger. */
SgFolderWatcher *
sg_folder_watcher_new (const char *folder, const char *ledger_path, GError **error);

/* A ledger's usual place, in the user's state directory: the folder may be read-only. */
char *sg_folder_watcher_dup_ledger_path (const char *folder);

/* A file is read when two looks, @milliseconds apart, find it the same. */
void sg_folder_watcher_set_interval (SgFolderWatcher *self, guint milliseconds);

void sg_folder_watcher_start (SgFolderWatcher *self);
/* No signal comes after this, and it cannot be started again. */
void sg_folder_watcher_stop (SgFolderWatcher *self);

/* Whether a look is under way. After _stop (), iterate a context of your own until it is not. */
gboolean sg_folder_watcher_is_busy (SgFolderWatcher *self);
