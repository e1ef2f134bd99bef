/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "quality/sg-inspection.h"

/* The blocking half of an SgFolderWatcher. Use it from one thread at a time. */
typedef struct _SgFolderScan SgFolderScan;

typedef struct
{
  char *path;
  SgInspection *inspection; /* what is new in it; NULL if it is refused */
  char *message;
} SgFolderFinding;

typedef struct
{
  GPtrArray *findings; /* SgFolderFinding, oldest file first */
  char *problem;       /* with the folder or the ledger; nullable */
  gboolean has_more;   /* files are ready that this look left for the next */
} SgFolderNews;

SgFolderScan *sg_folder_scan_new (const char *folder, const char *ledger_path, GError **error);
void sg_folder_scan_free (SgFolderScan *self);

/* Lists the folder, and reads the files that have not changed since the last look. */
SgFolderNews *sg_folder_scan_look (SgFolderScan *self);

/* Notes for later runs that all findings so far have been announced. */
void sg_folder_scan_commit (SgFolderScan *self);

void sg_folder_news_free (SgFolderNews *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgFolderNews, sg_folder_news_free)
