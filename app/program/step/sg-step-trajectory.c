/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-step-draft.h"

#include <glib/gi18n.h>

#include "program/step/sg-step-curve.h"

/* Writers round their coordinates; a smaller gap is closed without a move. */
#define NEGLIGIBLE_GAP_MM 0.002
#define MAX_FEED_FACTOR   100
#define MIN_FEED_FACTOR   0.001
#define MAX_DWELL         86400

typedef struct
{
  const SgDraftStep *draft;
  SgMove pattern;    /* what the moves of the present trajectory share */
  GArray *tool_axes; /* one for the start, and one for the end of each move */
  guint n_moves;
  SgTrajectoryKind pending_link;
} Building;

static gboolean
read_coolant (const SgStepSource *source, const SgEntity *owner, guint position, gboolean otherwise)
{
  const SgEntity *functions =
      sg_step_source_is_ap238 (source)
          ? sg_ap238_find_related (owner, "MACHINING_FUNCTIONS_RELATIONSHIP")
          : sg_entity_follow (owner, position);

  if (functions == NULL)
    return otherwise;

  return sg_step_says (source, functions, 1, "coolant",
                       sg_step_source_is_ap238 (source) ? "coolant on" : "T");
}

static SgTrajectoryKind
read_kind (const SgStepSource *source, const SgEntity *entity)
{
  static const struct
  {
    const char *iso_type;
    const char *description;
    SgTrajectoryKind kind;
  } kinds[] = {
    { "CUTTER_LOCATION_TRAJECTORY", "cutter location trajectory", SG_TRAJECTORY_CURVE },
    { "CUTTER_CONTACT_TRAJECTORY", "cutter contact trajectory", SG_TRAJECTORY_CURVE },
    { "FEEDSTOP", "feedstop", SG_TRAJECTORY_DWELL },
    { "CONNECT_DIRECT", "connect direct", SG_TRAJECTORY_DIRECT_LINK },
    { "CONNECT_SECPLANE", "connect security plane", SG_TRAJECTORY_SECURE_LINK },
  };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (sg_step_is (source, entity, kinds[i].iso_type, "MACHINING_TOOLPATH", kinds[i].description))
      return kinds[i].kind;

  return SG_TRAJECTORY_UNSUPPORTED;
}

/* NIST's interpreter runs a connecting path at the rapid rate. AP238 files say so when they mean
 * it. */
static gboolean
is_at_rapid_rate (const SgStepSource *source, const SgEntity *entity)
{
  return sg_step_says (source, entity, 3, "speed profile", "rapid")
         || sg_step_says (source, entity, 2, NULL, "connect");
}

static SgMoveRole
read_role (const SgStepSource *source, const SgEntity *entity, gboolean is_rapid)
{
  if (sg_step_says (source, entity, 2, "trajectory type", "approach"))
    return SG_ROLE_APPROACH;
  if (sg_step_says (source, entity, 2, "trajectory type", "lift"))
    return SG_ROLE_RETRACT;
  if (is_rapid)
    return SG_ROLE_RAPID;

  return sg_step_says (source, entity, 2, "trajectory type", "non-contact") ? SG_ROLE_AIR_FEED
                                                                            : SG_ROLE_CUTTING;
}

static SgTrajectory
read_trajectory (SgStepSource *source,
                 const SgDraftStep *draft,
                 const SgEntity *entity,
                 gboolean is_rapid)
{
  const SgStatedTechnology *technology =
      sg_step_technology_read (source, entity, 4, draft->step->tool);
  double factor = sg_step_get_number (source, entity, 3, "speed profile");
  SgTrajectory trajectory = {
    .kind = read_kind (source, entity),
    .entity = entity,
    .curve = sg_step_get_geometry (source, entity, 7, "basic curve", NULL),
    .tool_axis = sg_step_get_geometry (source, entity, 8, "tool axis", NULL),
    .technology = technology != NULL ? technology : draft->technology,
    .is_rapid = is_rapid || is_at_rapid_rate (source, entity),
    .is_backwards = sg_step_says (source, entity, 6, "direction",
                                  sg_step_source_is_ap238 (source) ? "end to beginning" : "F"),
    .coolant = read_coolant (source, entity, 5, draft->coolant),
    .feed_factor = factor >= MIN_FEED_FACTOR && factor <= MAX_FEED_FACTOR ? factor : 1,
  };

  trajectory.role = read_role (source, entity, trajectory.is_rapid);
  if (trajectory.kind == SG_TRAJECTORY_DWELL)
    {
      SgStepMeasure dwell = sg_step_get_measure (source, entity, 6, "dwell");

      trajectory.dwell = MIN (
          sg_step_or_zero (dwell.number * (isnan (dwell.unit.seconds) ? 1 : dwell.unit.seconds)),
          MAX_DWELL);
    }
  if (sg_step_is (source, entity, "CUTTER_CONTACT_TRAJECTORY", "MACHINING_TOOLPATH",
                  "cutter contact trajectory"))
    sg_plan_warn (
        source->plan, draft->step->line, "%s",
        _ ("This step’s paths give the point of contact. They are not offset by the tool’s radius."));

  return trajectory;
}

void
sg_step_draft_read_trajectories (SgStepSource *source,
                                 SgDraftStep *self,
                                 const SgEntity *owner,
                                 gboolean is_rapid)
{
  g_autoptr (GPtrArray) entities = g_ptr_array_new ();
  const SgEntity *list = sg_entity_follow (owner, is_rapid ? 3 : 1);

  self->coolant = read_coolant (source, owner, 8, FALSE);
  if (sg_step_source_is_ap238 (source))
    sg_ap238_list_related (owner, "MACHINING_TOOLPATH_SEQUENCE_RELATIONSHIP", entities);
  else
    for (guint i = 0; i < sg_entity_count_items (list, 1); i++)
      g_ptr_array_add (entities, (gpointer) sg_entity_follow_item (list, 1, i));

  for (guint i = 0; i < entities->len; i++)
    {
      SgTrajectory trajectory =
          read_trajectory (source, self, g_ptr_array_index (entities, i), is_rapid);

      g_array_append_val (self->trajectories, trajectory);
    }

  /* Its memory counts like that of a few points. */
  source->n_points += (gsize) entities->len * (sizeof (SgTrajectory) / sizeof (SgVector));
}

/* Where a curve does not start at the last one's end, a control goes there in a straight line. */
static void
bridge_gap (Building *self, SgPath *path, const SgMove *next)
{
  const SgOperation *operation = self->draft->step->operation;
  const SgFrame *plane = &operation->security_plane;
  SgVector ends[] = { sg_path_get_end (path), next->start };
  SgMove link = self->pattern;

  if (sg_vector_distance (ends[0], ends[1]) <= NEGLIGIBLE_GAP_MM)
    return;

  link.is_link = TRUE;
  link.tool_axis = next->tool_axis;
  if (self->pending_link != SG_TRAJECTORY_CURVE)
    link.role = SG_ROLE_RAPID;

  for (guint i = 0;
       self->pending_link == SG_TRAJECTORY_SECURE_LINK && operation->has_security_plane && i < 2;
       i++)
    {
      link.end = sg_vector_advance (
          ends[i], plane->z, sg_vector_dot (sg_vector_subtract (plane->origin, ends[i]), plane->z));
      sg_path_append (path, &link);
    }

  link.end = next->start;
  sg_path_append (path, &link);
}

static SgVector
get_tool_axis (const Building *self)
{
  if (self->tool_axes->len > 0)
    return sg_vector_normalize (
        g_array_index (self->tool_axes, SgVector, MIN (self->n_moves, self->tool_axes->len - 1)));

  return self->draft->frame.z.z < 1 - NEGLIGIBLE_GAP_MM * NEGLIGIBLE_GAP_MM ? SG_VECTOR_Z
                                                                            : SG_VECTOR_ZERO;
}

static void
add_move (const SgMove *shape, gpointer user_data)
{
  Building *self = user_data;
  SgWorkingstep *step = self->draft->step;
  SgMove move = *shape;

  self->n_moves++;
  move.role = self->pattern.role;
  move.is_rapid = self->pattern.is_rapid;
  move.line = self->pattern.line;
  move.technology = self->pattern.technology;
  move.tool_axis = get_tool_axis (self);
  sg_frame_map_move (&self->draft->frame, &move);

  if (step->path == NULL)
    step->path = sg_path_new (move.start);

  bridge_gap (self, step->path, &move);
  self->pending_link = SG_TRAJECTORY_CURVE;
  if (move.kind == SG_MOVE_ARC || sg_vector_distance (move.start, move.end) > 0
      || self->tool_axes->len > 0)
    sg_path_append (step->path, &move);
}

static void
add_tool_axis (const SgMove *shape, gpointer user_data)
{
  GArray *tool_axes = user_data;

  if (tool_axes->len == 0)
    sg_outline_add (tool_axes, shape->start);
  sg_outline_add (tool_axes, shape->end);
}

static gboolean
add_curve (SgStepSource *source, Building *self, const SgTrajectory *trajectory, GError **error)
{
  GArray *axes = self->tool_axes;

  self->n_moves = 0;
  g_array_set_size (axes, 0);
  if (trajectory->tool_axis.entity != NULL
      && !sg_step_curve_walk (source, &trajectory->tool_axis, trajectory->is_backwards,
                              add_tool_axis, axes, error))
    return FALSE;
  if (!sg_step_curve_walk (source, &trajectory->curve, trajectory->is_backwards, add_move, self,
                           error))
    return FALSE;

  if (axes->len > 0 && axes->len != self->n_moves + 1
      && (axes->len > 2
          || sg_vector_distance (g_array_index (axes, SgVector, 0),
                                 g_array_index (axes, SgVector, 1))
                 > 0))
    sg_plan_warn (
        source->plan, trajectory->entity->line, "%s",
        _ ("The tool axis does not have a direction for each point of this path, so it is only roughly right."));
  return TRUE;
}

static gboolean
add_trajectory (SgStepSource *source,
                Building *self,
                const SgTrajectory *trajectory,
                const SgStepUnits *units,
                GError **error)
{
  SgWorkingstep *step = self->draft->step;
  gboolean is_cutting = trajectory->kind == SG_TRAJECTORY_CURVE && !trajectory->is_rapid;

  if (trajectory->entity == NULL)
    return sg_step_refuse (error, _ ("The step lists a path that is not in the file"));
  if (trajectory->kind == SG_TRAJECTORY_UNSUPPORTED)
    return sg_step_refuse (error, _ ("The path on line %u is of a kind that is not supported"),
                           trajectory->entity->line);
  if (!sg_vector_is_finite (self->draft->frame.origin))
    return sg_step_refuse (error, _ ("The placement of the step’s paths is incomplete"));

  self->pattern = (SgMove){
    .role = trajectory->role,
    .is_rapid = trajectory->is_rapid,
    .line = trajectory->entity->line,
    .technology =
        sg_step_technology_convert (source, units, trajectory->technology, step->tool, is_cutting),
  };
  self->pattern.technology.feed *= trajectory->feed_factor;
  self->pattern.technology.coolant = trajectory->coolant;

  if (is_cutting && self->pattern.technology.spindle_direction == SG_SPINDLE_STOPPED)
    sg_plan_warn (source->plan, step->line, "%s", _ ("This step feeds with the spindle stopped."));

  if (trajectory->kind == SG_TRAJECTORY_CURVE)
    return add_curve (source, self, trajectory, error);

  if (trajectory->kind != SG_TRAJECTORY_DWELL)
    self->pending_link = trajectory->kind;
  else if (step->path != NULL)
    {
      self->pattern.kind = SG_MOVE_DWELL;
      self->pattern.dwell = trajectory->dwell;
      sg_path_append (step->path, &self->pattern);
    }
  return TRUE;
}

gboolean
sg_step_draft_finish (SgStepSource *source,
                      const SgDraftStep *self,
                      const SgStepUnits *units,
                      GError **error)
{
  g_autoptr (GArray) tool_axes = sg_outline_new ();
  Building building = { .draft = self, .tool_axes = tool_axes };
  SgWorkingstep *step = self->step;

  if (step->operation == NULL)
    return TRUE;

  if (self->trajectories->len == 0 && step->problem == NULL)
    {
      step->operation->technology =
          sg_step_technology_convert (source, units, self->technology, step->tool, TRUE);
      step->operation->technology.coolant = self->coolant;
    }

  for (guint i = 0; i < self->trajectories->len; i++)
    {
      GError *cause = NULL;

      if (!add_trajectory (source, &building, &g_array_index (self->trajectories, SgTrajectory, i),
                           units, &cause))
        {
          g_clear_pointer (&step->path, sg_path_free);
          return sg_step_absorb_error (cause, &step->problem, error);
        }
    }

  /* Only dwells and links: there is nothing to run, and nothing to generate. */
  if (self->trajectories->len > 0 && step->path == NULL)
    g_clear_pointer (&step->operation, sg_operation_free);
  return TRUE;
}
