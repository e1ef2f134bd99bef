/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/sg-progress.h"
#include "stock/sg-workpiece.h"

/* Arcs become chords that stay within this many mm. */
#define SG_CUT_CHORD_TOLERANCE 0.001
#define SG_MAX_CUTS            2000000

/* A straight move of the tool with a fixed axis. */
typedef struct
{
  SgVector start;
  SgVector end;
  SgVector axis;
  guint step;
  guint line;
  float feed;        /* mm/s; INFINITY at the rapid rate, or when the program gives none */
  guint8 is_rapid;   /* so controls need not keep it straight */
  guint8 is_link;    /* not in the program, so it removes nothing */
  guint8 is_assumed; /* real cuts: taken from the plan, as no sample shows it */

  /* Real cuts only. */
  guint planned; /* the planned cut that it stands for */
  guint first_sample;
  guint last_sample;
  float spacing;     /* the mm of feed between the samples around it */
  float uncertainty; /* how far its end lies from the straight line between those samples */
} SgCut;

/* Cuts in the order that they run, with the tools of their steps. */
typedef struct
{
  GArray *cuts;    /* SgCut */
  GArray *cutters; /* SgCutter, for each step */
} SgCutList;

SgCutList *sg_cut_list_new_for_plan (const SgPlan *plan, GError **error);
/* An empty list with the same tools. */
SgCutList *sg_cut_list_new_like (const SgCutList *other);
void sg_cut_list_free (SgCutList *self);

static inline SgCut *
sg_cut_list_get (const SgCutList *self, guint index)
{
  return &g_array_index (self->cuts, SgCut, index);
}

const SgCutter *sg_cut_list_get_cutter (const SgCutList *self, const SgCut *cut);

/* Removes every cut from @workpiece. */
gboolean sg_cut_list_apply (const SgCutList *self,
                            SgWorkpiece *workpiece,
                            SgProgress *progress,
                            GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgCutList, sg_cut_list_free)
