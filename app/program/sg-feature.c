/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/sg-feature.h"

#include "base/sg-text.h"

SgFeature *
sg_feature_new (SgFeatureKind kind, const char *name, guint64 id)
{
  SgFeature *self = g_new0 (SgFeature, 1);

  self->kind = kind;
  self->name = g_strdup (sg_text_or_empty (name));
  self->id = id;
  self->frame = SG_FRAME_IDENTITY;
  self->outline = sg_outline_new ();
  self->bosses = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  return self;
}

/* Outlines do not change once a feature is read, so that copies share them. */
SgFeature *
sg_feature_copy (const SgFeature *self)
{
  SgFeature *copy = g_memdup2 (self, sizeof *self);

  copy->name = g_strdup (self->name);
  g_array_ref (copy->outline);
  g_ptr_array_ref (copy->bosses);
  return copy;
}

void
sg_feature_free (SgFeature *self)
{
  if (self == NULL)
    return;

  g_free (self->name);
  g_array_unref (self->outline);
  g_ptr_array_unref (self->bosses);
  g_free (self);
}

gboolean
sg_feature_is_turned (const SgFeature *self)
{
  return self->kind == SG_FEATURE_END_FACE || self->kind == SG_FEATURE_CONTOUR
         || self->kind == SG_FEATURE_GROOVE;
}

void
sg_feature_get_bounds (const SgFeature *self, SgVector *low, SgVector *high)
{
  SgVector margin = sg_vector (self->width / 2, self->width / 2, 0);

  *low = *high =
      self->outline->len > 0 ? g_array_index (self->outline, SgVector, 0) : SG_VECTOR_ZERO;
  for (guint i = 1; i < self->outline->len; i++)
    sg_bounds_extend (g_array_index (self->outline, SgVector, i), low, high);

  if (sg_feature_is_turned (self))
    return;

  *low = sg_vector_subtract (*low, margin);
  *high = sg_vector_add (*high, margin);
  low->z = self->depth > 0 ? -self->depth : 0;
  high->z = 0;
}

GArray *
sg_outline_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (SgVector));
}

void
sg_outline_add (GArray *outline, SgVector point)
{
  g_array_append_val (outline, point);
}

void
sg_outline_add_arc (GArray *outline, SgVector center, double radius, double from, double to)
{
  SgMove arc = {
    .kind = SG_MOVE_ARC,
    .start = sg_vector_advance (center, sg_vector (cos (from), sin (from), 0), radius),
    .end = sg_vector_advance (center, sg_vector (cos (to), sin (to), 0), radius),
    .center = center,
    .axis = { 0, 0, to > from ? 1 : -1 },
    .sweep = fabs (to - from),
  };

  sg_outline_add (outline, arc.start);
  if (radius > 0)
    sg_move_flatten (&arc, SG_FEATURE_TOLERANCE_MM, outline);
}

void
sg_outline_map (GArray *outline, const SgFrame *frame)
{
  for (guint i = 0; i < outline->len; i++)
    g_array_index (outline, SgVector, i) =
        sg_frame_map_point (frame, g_array_index (outline, SgVector, i));
}

void
sg_outline_reverse (GArray *outline)
{
  SgVector *points = (SgVector *) outline->data;

  for (guint i = 0; i < outline->len / 2; i++)
    {
      SgVector point = points[i];

      points[i] = points[outline->len - 1 - i];
      points[outline->len - 1 - i] = point;
    }
}
