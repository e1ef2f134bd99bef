/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-tool.h"

#include "base/sg-text.h"

static const char *const kind_names[] = {
  [SG_TOOL_FLAT] = "flat",         [SG_TOOL_BALL] = "ball", [SG_TOOL_BULL_NOSE] = "bull-nose",
  [SG_TOOL_DRILL] = "drill",       [SG_TOOL_TAP] = "tap",   [SG_TOOL_TURNING] = "turning",
  [SG_TOOL_GROOVING] = "grooving",
};

SgTool *
sg_tool_new (int number, const char *name, SgToolKind kind)
{
  SgTool *self = g_new0 (SgTool, 1);

  self->number = number;
  self->name = g_strdup (sg_text_or_empty (name));
  self->kind = kind;
  self->diameter = NAN;
  self->width = NAN;
  self->edge_angle = NAN;
  self->point_angle = NAN;
  return self;
}

SgTool *
sg_tool_copy (const SgTool *self)
{
  SgTool *copy = g_memdup2 (self, sizeof *self);

  copy->name = g_strdup (self->name);
  return copy;
}

void
sg_tool_free (SgTool *self)
{
  if (self == NULL)
    return;

  g_free (self->name);
  g_free (self);
}

gboolean
sg_tool_is_for_lathe (const SgTool *self)
{
  return self->kind == SG_TOOL_TURNING || self->kind == SG_TOOL_GROOVING;
}

double
sg_tool_get_corner_radius (const SgTool *self)
{
  double radius = self->kind == SG_TOOL_BALL ? self->diameter / 2 : self->corner_radius;

  return radius > 0 ? radius : 0;
}

SgVector
sg_tool_get_nose_offset (const SgTool *self)
{
  double radius = sg_tool_get_corner_radius (self);

  return sg_vector (self->is_internal ? -radius : radius, 0, radius);
}

const char *
sg_tool_kind_to_string (SgToolKind kind)
{
  g_return_val_if_fail (kind < G_N_ELEMENTS (kind_names), "");

  return kind_names[kind];
}

gboolean
sg_tool_kind_from_string (const char *text, SgToolKind *kind)
{
  for (guint i = 0; i < G_N_ELEMENTS (kind_names); i++)
    if (g_ascii_strcasecmp (text, kind_names[i]) == 0)
      {
        *kind = i;
        return TRUE;
      }

  return FALSE;
}
