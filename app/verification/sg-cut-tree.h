/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "verification/sg-cut-list.h"

/* Nested boxes over a list of cuts, which must outlive it. Cuts that follow each other lie
 * near each other, so each box simply holds a stretch of the list. */
typedef struct _SgCutTree SgCutTree;

SgCutTree *sg_cut_tree_new (const SgCutList *list);
void sg_cut_tree_free (SgCutTree *self);

/* The distance from @point to the nearest volume that a tool swept: 0 inside one, and at most
 * @limit.
 * @nearest is a cut to try first, and is changed when another is nearer than that and @limit. */
double
sg_cut_tree_get_distance (const SgCutTree *self, SgVector point, double limit, guint *nearest);

/* Appends, in order, the index of each cut whose tip's box comes within @reach of @point. */
void sg_cut_tree_list_near (const SgCutTree *self, SgVector point, double reach, GArray *indices);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgCutTree, sg_cut_tree_free)
