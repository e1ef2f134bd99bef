/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-inspection.h"

/* What has been announced of each file in a watched folder. Use it from one thread at a time. */
typedef struct _SgFolderLedger SgFolderLedger;

/* Loads @path if it exists. With NULL, nothing is ever saved. */
SgFolderLedger *sg_folder_ledger_new (const char *path, GError **error);
void sg_folder_ledger_free (SgFolderLedger *self);

/* A stamp is any text that changes when the file does. */
gboolean sg_folder_ledger_is_current (SgFolderLedger *self, const char *name, const char *stamp);

/* Enters the file, and removes from @inspection what was announced before: of this file when it
 * was shorter, or under another name. @inspection is NULL for a file that is no report. */
void sg_folder_ledger_enter (SgFolderLedger *self,
                             const char *name,
                             const char *stamp,
                             SgInspection *inspection);

/* Forgets the files whose names are not keys of @present. */
void sg_folder_ledger_retain (SgFolderLedger *self, GHashTable *present);

/* Does nothing unless it has changed. */
gboolean sg_folder_ledger_save (SgFolderLedger *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgFolderLedger, sg_folder_ledger_free)
