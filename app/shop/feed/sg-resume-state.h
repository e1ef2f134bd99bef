/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What an agent's feed needs, besides the cursor, to go on after a restart. It is stored with the
 * cursor, in the same transaction as the data, and it carries a version. */
typedef struct _SgResumeState SgResumeState;

SgResumeState *sg_resume_state_new (void);
void sg_resume_state_free (SgResumeState *self);

/* Returns FALSE, and takes nothing, if a newer release wrote @bytes. */
gboolean sg_resume_state_load (SgResumeState *self, GBytes *bytes);
/* Transfer none. */
GBytes *sg_resume_state_get_bytes (SgResumeState *self);

/* An "a{sv}", or NULL. Transfer none. */
GVariant *sg_resume_state_get_device (SgResumeState *self, const char *uuid);
void sg_resume_state_set_device (SgResumeState *self, const char *uuid, GVariant *state);

/* Returns whether the asset is new, or its content is. */
gboolean sg_resume_state_note_asset (SgResumeState *self, const char *id, const char *digest);
