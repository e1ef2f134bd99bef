/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "program/step/sg-step-technology.h"

typedef enum
{
  SG_TRAJECTORY_CURVE,
  SG_TRAJECTORY_DWELL,
  SG_TRAJECTORY_DIRECT_LINK,
  SG_TRAJECTORY_SECURE_LINK, /* by way of the security plane */
  SG_TRAJECTORY_UNSUPPORTED,
} SgTrajectoryKind;

/* One explicit tool path, not yet turned into moves. */
typedef struct
{
  SgTrajectoryKind kind;
  const SgEntity *entity;
  SgStepGeometry curve;
  SgStepGeometry tool_axis;
  const SgStatedTechnology *technology;
  SgMoveRole role;
  gboolean is_rapid;
  gboolean is_backwards;
  gboolean coolant;
  double feed_factor;
  double dwell;
} SgTrajectory;

/* What is known of a step before the file's units are. */
typedef struct
{
  SgWorkingstep *step;
  SgFrame frame;        /* of its explicit paths */
  GArray *trajectories; /* SgTrajectory */
  const SgStatedTechnology *technology;
  gboolean coolant;
} SgDraftStep;

/* Adds the workplan's steps to the plan, and returns an array of their SgDraftStep. With
 * @with_inactive it takes in the steps that are disabled or only alternatives too. */
GArray *sg_step_draft_read (SgStepSource *source,
                            const SgEntity *workplan,
                            gboolean with_inactive,
                            SgProgress *progress,
                            GError **error);

/* Fills in the trajectories of @owner, an operation or a rapid movement. */
void sg_step_draft_read_trajectories (SgStepSource *source,
                                      SgDraftStep *self,
                                      const SgEntity *owner,
                                      gboolean is_rapid);
/* Gives the step its technology, and its path if it has trajectories. */
gboolean sg_step_draft_finish (SgStepSource *source,
                               const SgDraftStep *self,
                               const SgStepUnits *units,
                               GError **error);
