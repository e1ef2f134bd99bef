/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-draft.h"

/* Reads an ISO 14649 or AP238 file from UTF-8 text. Another kind of STEP file is refused by
 * name. */
SgPlan *sg_step_read (const char *text,
                      const char *file_name,
                      const SgReadOptions *options,
                      SgProgress *progress,
                      GError **error);

/* The first half of that, for rewriting a file: sets up @self, with a new plan, and returns the
 * array of SgDraftStep. @self must be cleared even when this fails. */
GArray *sg_step_source_open (SgStepSource *self,
                             const SgPart21 *file,
                             const char *file_name,
                             const SgReadOptions *options,
                             gboolean with_inactive,
                             SgProgress *progress,
                             GError **error);
void sg_step_source_clear (SgStepSource *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SgStepSource, sg_step_source_clear)
