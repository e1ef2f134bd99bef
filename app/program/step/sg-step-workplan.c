/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-draft.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "program/step/sg-step-feature.h"
#include "program/step/sg-step-operation.h"
#include "program/step/sg-step-tool.h"

#define MAX_NESTING 64
#define OPPOSED     (-0.999)

typedef struct
{
  SgStepSource *source;
  GArray *drafts;
  gboolean with_inactive;
  guint n_visited;
  SgProgress *progress;
  GError **error;
} Walk;

/* What a workplan passes on to its elements. */
typedef struct
{
  SgFrame frame;
  const SgEntity *setup;
  guint depth;
} Scope;

static gboolean
read_executable (Walk *self, const SgEntity *executable, const SgEntity *parent, Scope scope);

static SgDraftStep *
add_draft (Walk *self, const SgEntity *entity, const Scope *scope)
{
  SgDraftStep draft = {
    .step = sg_plan_add_step (self->source->plan, sg_entity_get_text (entity, 1), entity->line),
    .frame = scope->frame,
    .trajectories = g_array_new (FALSE, FALSE, sizeof (SgTrajectory)),
  };

  g_array_append_val (self->drafts, draft);
  return &g_array_index (self->drafts, SgDraftStep, self->drafts->len - 1);
}

static void
list_features (const SgStepSource *source, const SgEntity *workingstep, GPtrArray *features)
{
  if (!sg_step_source_is_ap238 (source))
    {
      for (guint i = 0; i < sg_entity_count_items (workingstep, 3); i++)
        g_ptr_array_add (features, (gpointer) sg_entity_follow_item (workingstep, 3, i));
      return;
    }

  sg_ap238_list_related (workingstep, "MACHINING_FEATURE_RELATIONSHIP", features);
  sg_ap238_list_related (workingstep, "MACHINING_FEATURE_SEQUENCE_RELATIONSHIP", features);
  for (guint i = 0; i < features->len; i++)
    features->pdata[i] = (gpointer) sg_ap238_find_related (
        sg_entity_find_user (features->pdata[i], "PROPERTY_PROCESS", 3),
        "PROCESS_PROPERTY_ASSOCIATION");
}

/* A feature that points away from its step's security plane would be cut from underneath. ISO 14649
 * files are left alone, as some give one security plane for all sides of a part. */
static void
settle_feature_axis (SgStepSource *source, const SgOperation *operation, SgFeature *feature)
{
  static const char *const readings[] = { "security-plane", "as-written", NULL };

  if (!sg_step_source_is_ap238 (source) || !operation->has_security_plane
      || sg_feature_is_turned (feature)
      || sg_vector_dot (feature->frame.z, operation->security_plane.z) > OPPOSED)
    return;

  if (g_str_equal (
          sg_read_options_assume (
              source->options, source->plan, "feature-axis", readings[0], readings,
              _ ("A feature’s axis points away from its security plane, so it is taken to point towards it.")),
          readings[0]))
    feature->frame =
        sg_frame_from_axes (feature->frame.origin, operation->security_plane.z, feature->frame.x);
}

/* Features that cannot be read matter only to a step without a path of its own. */
static gboolean
read_features (Walk *self,
               const GPtrArray *entities,
               const SgEntity *operation_entity,
               SgDraftStep *draft)
{
  SgOperation *operation = draft->step->operation;
  g_autofree char *problem = NULL;

  if (!sg_step_source_spend (self->source, entities->len + draft->trajectories->len,
                             operation_entity, self->error))
    return FALSE;

  for (guint i = 0; i < MAX (entities->len, 1); i++)
    {
      const SgEntity *entity = i < entities->len ? g_ptr_array_index (entities, i) : NULL;
      GError *cause = NULL;

      if (!sg_step_feature_read (self->source, entity, operation_entity, operation->features,
                                 &cause)
          && !sg_step_absorb_error (cause, &problem, self->error))
        return FALSE;
    }

  for (guint i = 0; i < operation->features->len; i++)
    settle_feature_axis (self->source, operation, g_ptr_array_index (operation->features, i));
  if (problem != NULL && draft->trajectories->len == 0)
    sg_workingstep_set_problem (draft->step, "%s", problem);
  return TRUE;
}

static void
read_security_plane (const SgStepSource *source,
                     const SgEntity *workingstep,
                     const Scope *scope,
                     SgOperation *operation)
{
  operation->has_security_plane =
      sg_step_get_plane (source, workingstep, 2, "security plane", &operation->security_plane)
      || sg_step_get_plane (source, scope->setup, 3, "security plane", &operation->security_plane);
}

static gboolean
read_workingstep (Walk *self, const SgEntity *entity, const Scope *scope)
{
  SgStepSource *source = self->source;
  gboolean is_ap238 = sg_step_source_is_ap238 (source);
  const SgEntity *operation =
      is_ap238 ? sg_ap238_find_related (entity, "MACHINING_OPERATION_RELATIONSHIP")
               : sg_entity_follow (entity, 4);
  g_autoptr (GPtrArray) features = g_ptr_array_new ();
  SgDraftStep *draft = add_draft (self, entity, scope);
  SgWorkingstep *step = draft->step;

  if (operation == NULL)
    {
      sg_workingstep_set_problem (step, _ ("The step has no operation"));
      return TRUE;
    }

  step->tool = sg_step_tool_read (source, operation);
  step->operation = sg_step_operation_read (source, operation);
  read_security_plane (source, entity, scope, step->operation);
  draft->technology = sg_step_technology_read (source, operation, 7, step->tool);
  sg_step_draft_read_trajectories (source, draft, operation, FALSE);

  if (sg_operation_is_turning (step->operation) || sg_entity_type_contains (operation, "TURNING")
      || (step->tool != NULL && sg_tool_is_for_lathe (step->tool)))
    source->plan->machine = SG_MACHINE_LATHE;

  list_features (source, entity, features);
  if (!is_ap238 && features->len > 0)
    draft->frame = sg_step_get_placement (source, g_ptr_array_index (features, 0), 4);
  return read_features (self, features, operation, draft);
}

static gboolean
read_rapid_movement (Walk *self, const SgEntity *entity, const Scope *scope)
{
  SgDraftStep *draft = add_draft (self, entity, scope);

  draft->step->operation = sg_operation_new (SG_OPERATION_OTHER, entity->type);
  read_security_plane (self->source, entity, scope, draft->step->operation);
  sg_step_draft_read_trajectories (self->source, draft, entity, TRUE);
  if (draft->trajectories->len == 0)
    g_clear_pointer (&draft->step->operation, sg_operation_free);

  return sg_step_source_spend (self->source, draft->trajectories->len, entity, self->error);
}

static const SgEntity *
find_setup (const SgStepSource *source, const SgEntity *workplan)
{
  SgEntityUsers processes = sg_entity_list_users (workplan, "PRODUCT_DEFINITION_PROCESS", 3);
  const SgEntity *process;

  if (!sg_step_source_is_ap238 (source))
    return sg_entity_follow (workplan, 4);

  while ((process = sg_entity_users_next (&processes)) != NULL)
    if (sg_entity_has_text (process, 1, "setup"))
      return sg_entity_follow (sg_entity_find_user (process, "PROCESS_PRODUCT_ASSOCIATION", 4), 3);

  return NULL;
}

static gboolean
read_group (Walk *self, const SgEntity *group, gboolean is_selective, Scope scope)
{
  g_autoptr (GPtrArray) elements = g_ptr_array_new ();
  const SgEntity *setup = find_setup (self->source, group);

  if (sg_step_source_is_ap238 (self->source))
    {
      sg_ap238_list_related (group, "MACHINING_PROCESS_SEQUENCE_RELATIONSHIP", elements);
      sg_ap238_list_related (group, "MACHINING_PROCESS_BRANCH_RELATIONSHIP", elements);
      sg_ap238_list_related (group, "MACHINING_PROCESS_BODY_RELATIONSHIP", elements);
    }
  else
    for (guint i = 0; i < sg_entity_count_items (group, 2); i++)
      g_ptr_array_add (elements, (gpointer) sg_entity_follow_item (group, 2, i));

  if (setup != NULL && scope.setup != NULL && setup != scope.setup)
    sg_plan_warn (
        self->source->plan, group->line, "%s",
        _ ("This workplan has a setup of its own. Its paths are shown in the workpiece’s coordinates."));
  if (setup != NULL)
    scope.setup = setup;
  scope.depth++;

  for (guint i = 0; i < elements->len; i++)
    {
      guint n_before = self->drafts->len;

      if (!read_executable (self, g_ptr_array_index (elements, i), group, scope))
        return FALSE;
      if (is_selective && !self->with_inactive && self->drafts->len > n_before)
        {
          sg_plan_warn (self->source->plan, group->line, "%s",
                        _ ("Of these alternatives, the first is used."));
          break;
        }
    }

  return TRUE;
}

static gboolean
is_group (const SgStepSource *source,
          const SgEntity *entity,
          const char *iso_type,
          const char *description)
{
  return sg_step_is (source, entity, iso_type, "MACHINING_PROCESS_EXECUTABLE", description);
}

static gboolean
is_nc_function (const SgEntity *entity)
{
  static const char *const types[] = {
    "MACHINING_NC_FUNCTION",
    "DISPLAY_MESSAGE",
    "OPTIONAL_STOP",
    "PROGRAM_STOP",
    "SET_MARK",
    "WAIT_FOR_MARK",
    "EXCHANGE_PALLET",
    "INDEX_PALLET",
    "INDEX_TABLE",
    "LOAD_TOOL",
    "UNLOAD_TOOL",
    NULL,
  };

  return g_strv_contains (types, entity->type);
}

static gboolean
read_by_type (Walk *self, const SgEntity *entity, Scope scope)
{
  SgStepSource *source = self->source;

  if (sg_entity_is (entity, "MACHINING_WORKINGSTEP")
      || sg_entity_is (entity, "TURNING_WORKINGSTEP"))
    return read_workingstep (self, entity, &scope);
  if (sg_step_is (source, entity, "RAPID_MOVEMENT", "MACHINING_RAPID_MOVEMENT", NULL)
      || sg_entity_is (entity, "RETURN_HOME"))
    return read_rapid_movement (self, entity, &scope);
  if (is_group (source, entity, "SELECTIVE", "selective"))
    return read_group (self, entity, TRUE, scope);

  if (is_group (source, entity, "PARALLEL", "parallel"))
    sg_plan_warn (source->plan, entity->line, "%s",
                  _ ("These branches may run at once, but are taken one after another."));
  else if (!sg_step_is (source, entity, "WORKPLAN", "MACHINING_WORKPLAN", NULL)
           && !is_group (source, entity, "NON_SEQUENTIAL", "non-sequential"))
    {
      if (is_nc_function (entity))
        sg_plan_ignore_code (source->plan,
                             sg_step_source_is_ap238 (source) ? sg_entity_get_text (entity, 2)
                                                              : entity->type,
                             entity->line);
      else
        sg_workingstep_set_problem (add_draft (self, entity, &scope)->step,
                                    _ ("A %s cannot be run"), entity->type);
      return TRUE;
    }

  return read_group (self, entity, FALSE, scope);
}

static gboolean
read_executable (Walk *self, const SgEntity *executable, const SgEntity *parent, Scope scope)
{
  SgStepSource *source = self->source;
  SgStepGeometry orientation =
      sg_step_get_geometry (source, executable, 0, "toolpath orientation", NULL);
  SgFrame frame = sg_step_read_placement (orientation.entity, orientation.length_unit);

  if (++self->n_visited > SG_STEP_MAX_STEPS)
    return sg_set_error_at (self->error, SG_ERROR_LIMIT, source->plan->file_name, parent->line,
                            _ ("The workplan has more steps than the limit"));
  if (scope.depth > MAX_NESTING)
    return sg_step_source_fail_nesting (source, parent, self->error);
  if (!sg_progress_update (self->progress, 1, self->error))
    return FALSE;

  if (executable == NULL)
    {
      sg_workingstep_set_problem (add_draft (self, parent, &scope)->step,
                                  _ ("The workplan lists a step that is not in the file"));
      return TRUE;
    }
  if (!self->with_inactive && sg_step_says (source, executable, 0, "enabled", "disabled"))
    {
      sg_plan_warn (source->plan, executable->line, _ ("“%s” is disabled, and is left out."),
                    sg_entity_get_text (executable, 1));
      return TRUE;
    }

  scope.frame = sg_frame_compose (&scope.frame, &frame);
  return read_by_type (self, executable, scope);
}

static void
draft_clear (gpointer data)
{
  g_array_unref (((SgDraftStep *) data)->trajectories);
}

GArray *
sg_step_draft_read (SgStepSource *source,
                    const SgEntity *workplan,
                    gboolean with_inactive,
                    SgProgress *progress,
                    GError **error)
{
  g_autoptr (GArray) drafts = g_array_new (FALSE, FALSE, sizeof (SgDraftStep));
  Walk walk = { source, drafts, with_inactive, 0, progress, error };

  g_array_set_clear_func (drafts, draft_clear);
  return read_executable (&walk, workplan, workplan, (Scope){ SG_FRAME_IDENTITY })
             ? g_steal_pointer (&drafts)
             : NULL;
}
