/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-measured-feature.h"

#include <math.h>

SgMeasuredFeature *
sg_measured_feature_new (void)
{
  SgMeasuredFeature *self = g_atomic_rc_box_new0 (SgMeasuredFeature);

  for (guint axis = 0; axis < G_N_ELEMENTS (self->nominal); axis++)
    self->nominal[axis] = self->measured[axis] = self->direction[axis] = NAN;
  self->nominal_diameter = self->measured_diameter = NAN;

  return self;
}

SgMeasuredFeature *
sg_measured_feature_ref (SgMeasuredFeature *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
feature_clear (gpointer data)
{
  SgMeasuredFeature *self = data;

  g_free (self->key);
  g_free (self->instance);
  g_free (self->device);
  g_free (self->part);
  g_free (self->serial);
  g_free (self->name);
}

void
sg_measured_feature_unref (SgMeasuredFeature *self)
{
  g_atomic_rc_box_release_full (self, feature_clear);
}

GPtrArray *
sg_measured_feature_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) sg_measured_feature_unref);
}
