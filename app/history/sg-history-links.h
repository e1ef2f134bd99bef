/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "history/sg-machining-run.h"

/* What people have said about where parts and characteristics come from. */

/* Of one characteristic. NULL leaves a thing to be found out. */
typedef struct
{
  char *device;      /* the machine that cuts it */
  guint runs_behind; /* without serials: how many later parts are made before one is measured */
  char *tool;
  char *step;
} SgStepLink;

SgStepLink *sg_step_link_copy (const SgStepLink *self);
void sg_step_link_free (SgStepLink *self);

/* For the series of @result. A series without one gives a link that is all zero. */
SgStepLink *sg_history_get_step_link (SgHistory *self, const SgResult *result, GError **error);
gboolean sg_history_set_step_link (SgHistory *self,
                                   const SgResult *result,
                                   const SgStepLink *link,
                                   GError **error);

/* Instance of an inspection → the start (gint64) of the run of @device that made the part. */
GHashTable *sg_history_list_run_links (SgHistory *self, const char *device, GError **error);

/* A @start of 0 removes the link. */
gboolean sg_history_set_run_link (SgHistory *self,
                                  const char *instance,
                                  const char *device,
                                  gint64 start,
                                  GError **error);

/* The file of the program that machines report as @program; *@path is NULL if none was named. */
gboolean
sg_history_get_program_file (SgHistory *self, const char *program, char **path, GError **error);
gboolean sg_history_set_program_file (SgHistory *self,
                                      const char *program,
                                      const char *path,
                                      GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgStepLink, sg_step_link_free)
