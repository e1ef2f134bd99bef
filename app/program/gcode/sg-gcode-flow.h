/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/gcode/sg-gcode-block.h"

/* The order in which a program's lines run: jumps, loops and calls. */
typedef struct _SgGcodeFlow SgGcodeFlow;

/* @text and @variables must outlive the flow. */
SgGcodeFlow *sg_gcode_flow_new (const char *text, gsize length, SgGcodeVariables *variables);
void sg_gcode_flow_free (SgGcodeFlow *self);

/* Moves to the line that runs next. FALSE at the end of the text. */
gboolean sg_gcode_flow_next (SgGcodeFlow *self);
const SgGcodeLine *sg_gcode_flow_get_line (const SgGcodeFlow *self);
/* Goes on with the line after @line. */
void sg_gcode_flow_continue_after (SgGcodeFlow *self, const SgGcodeLine *line);
void sg_gcode_flow_note_move (SgGcodeFlow *self);
/* Whether so much has run that the program must be taken to loop for ever. */
gboolean sg_gcode_flow_is_endless (const SgGcodeFlow *self);
gboolean sg_gcode_flow_is_in_call (const SgGcodeFlow *self);

/* Finds block N@number: the next after @from, or else the nearest before it. @before is the place
 * just ahead of it. */
gboolean sg_gcode_flow_find_block (SgGcodeFlow *self,
                                   guint32 number,
                                   const SgGcodeLine *from,
                                   SgGcodeLine *before);
gboolean sg_gcode_flow_find_program (SgGcodeFlow *self, guint32 number, SgGcodeLine *before);

/* Runs the subprogram that follows @before @count times, with @locals as #1 to #33 unless that is
 * NULL. */
gboolean sg_gcode_flow_call (SgGcodeFlow *self,
                             const SgGcodeLine *before,
                             guint count,
                             const double *locals,
                             GError **error);
void sg_gcode_flow_return (SgGcodeFlow *self);
gboolean sg_gcode_flow_go_to (SgGcodeFlow *self, guint32 number, GError **error);
/* Carries out a block's statement. @is_missing is set for a call to a subroutine that is in another
 * file. */
gboolean sg_gcode_flow_follow (SgGcodeFlow *self,
                               const SgGcodeBlock *block,
                               gboolean *is_missing,
                               GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgGcodeFlow, sg_gcode_flow_free)
