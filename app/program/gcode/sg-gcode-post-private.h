/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/gcode/sg-gcode-post.h"

#define SG_POST_UNSET (-1)

typedef struct
{
  const char *name;
  int decimals;
  const char *mill_modes;
  const char *lathe_modes;
  const char *mill_retreat; /* before a tool change; NULL where the control's own M6 does it */
  const char *lathe_retreat;
  const char *end;
} SgPostDialect;

typedef struct
{
  const SgPlan *plan;
  SgControl control;
  const SgPostDialect *dialect;
  gboolean is_lathe;
  GString *out;
  GPtrArray *warnings;

  const SgTool *tool;
  SgVector position; /* NAN where the control's is not known */
  int normal;
  int feed_mode;
  double feed;
  SgTechnology technology;
  gboolean needs_length_offset;
} SgPost;

/* Each message is kept once. */
void sg_post_warn (SgPost *self, const char *message);
int sg_post_get_tool_number (const SgPost *self);

/* These write only what differs from the state that the control is in. */
void sg_post_put_technology (SgPost *self, SgTechnology wanted);
gboolean sg_post_put_path (SgPost *self, const SgWorkingstep *step, GError **error);
