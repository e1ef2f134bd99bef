/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-source.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"

gboolean
sg_step_source_spend (SgStepSource *self, gsize n_points, const SgEntity *culprit, GError **error)
{
  self->n_points += n_points;

  return self->n_points <= SG_STEP_MAX_POINTS
         || sg_set_error_at (error, SG_ERROR_LIMIT, self->plan->file_name,
                             sg_entity_get_line (culprit),
                             _ ("The paths and features hold more points than the limit"));
}

gboolean
sg_step_source_fail_nesting (SgStepSource *self, const SgEntity *culprit, GError **error)
{
  return sg_set_error_at (error, SG_ERROR_INVALID, self->plan->file_name,
                          sg_entity_get_line (culprit),
                          _ ("This %s contains itself, or is nested more deeply than the limit"),
                          sg_entity_get_type (culprit));
}
