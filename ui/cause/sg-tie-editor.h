/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "cause/sg-cause.h"

/* One change to the ties. Only one member is set. */
typedef struct
{
  const SgStepLink *link;
  const gint64 *run_start; /* 0 goes back to the rule */
  const char *program_path;
} SgTieCorrection;

/* Lets the user say which machine, run, program and step a result comes from.
 *
 *   void corrected (SgTieEditor *, const SgTieCorrection *) */
#define SG_TYPE_TIE_EDITOR (sg_tie_editor_get_type ())
G_DECLARE_FINAL_TYPE (SgTieEditor, sg_tie_editor, SG, TIE_EDITOR, AdwPreferencesGroup)

/* Borrows @cause until the next is set. */
void sg_tie_editor_set_cause (SgTieEditor *self, const SgCause *cause, gboolean is_writable);
