/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-toolpath.h"

#include <glib/gi18n.h>

#include "toolpath/sg-links.h"
#include "toolpath/sg-strategies.h"

/* How many points GEOS may work on for one plan. */
#define REGION_ALLOWANCE 25000000
#define ON_AXIS_MM       1e-3
#define SMALLEST_TOOL_MM 0.01

static gboolean
is_on_spindle_axis (const SgFeature *feature)
{
  return hypot (feature->frame.origin.x, feature->frame.origin.y) < ON_AXIS_MM
         && sg_vector_distance (feature->frame.z, SG_VECTOR_Z) < ON_AXIS_MM;
}

static gboolean
is_milling (const SgOperation *operation)
{
  return operation->kind == SG_OPERATION_MILLING || operation->kind == SG_OPERATION_SIDE_MILLING;
}

static gboolean
check_step (const SgGenerator *generator, GError **error)
{
  const SgOperation *operation = generator->operation;
  gboolean is_turning = sg_operation_is_turning (operation);
  gboolean is_on_lathe = generator->plan->machine == SG_MACHINE_LATHE;

  if (operation->kind == SG_OPERATION_OTHER || operation->features->len == 0)
    return sg_step_refuse (error, _ ("The step has no path, and none can be made for a %s"),
                           operation->type_name);
  if (generator->tool == NULL)
    return sg_step_refuse (error, _ ("The step has no tool"));
  if (is_turning != sg_tool_is_for_lathe (generator->tool))
    return sg_step_refuse (error, _ ("The tool is of the wrong kind for the operation"));
  if (!is_turning && !(generator->tool->diameter >= SMALLEST_TOOL_MM))
    return sg_step_refuse (error, _ ("Tool %d has no diameter"), generator->tool->number);
  if (is_turning && !is_on_lathe)
    return sg_step_refuse (error, _ ("Turning needs a lathe"));

  for (guint i = 0; i < operation->features->len; i++)
    {
      const SgFeature *feature = g_ptr_array_index (operation->features, i);

      if (sg_feature_is_turned (feature) != is_turning)
        return sg_step_refuse (error, _ ("The feature is of the wrong kind for the operation"));
      if (is_on_lathe && !is_turning && (is_milling (operation) || !is_on_spindle_axis (feature)))
        return sg_step_refuse (error, _ ("Driven tools on a lathe are not supported"));
    }

  return TRUE;
}

static gboolean
turn_features (SgGenerator *generator, GError **error)
{
  const GPtrArray *features = generator->operation->features;

  if (!(generator->operation->kind == SG_OPERATION_GROOVING ? sg_turn_grooves
                                                            : sg_turn_profile) (generator, error))
    return FALSE;

  for (guint i = 0; i < features->len; i++)
    sg_generator_record_leftover (generator, g_ptr_array_index (features, i),
                                  generator->operation->allowance, 0);
  return TRUE;
}

static gboolean
mill_features (SgGenerator *generator, GError **error)
{
  const SgOperation *operation = generator->operation;
  SgHeights heights = { 0 };

  for (guint i = 0; i < operation->features->len; i++)
    {
      const SgFeature *feature = g_ptr_array_index (operation->features, i);

      if (!sg_wall_begin (generator, feature, &heights, error)
          || !(is_milling (operation) ? sg_mill_feature : sg_drill_hole) (generator, feature,
                                                                          &heights, error)
          || !sg_generator_check (generator, error))
        return FALSE;
    }

  sg_generator_rapid_to_height (generator, SG_ROLE_RETRACT, heights.security);
  return TRUE;
}

static gboolean
complete_step (SgGenerator *generator, SgWorkingstep *step, GError **error)
{
  GError *cause = NULL;

  generator->step = step;
  generator->operation = step->operation;
  generator->tool = step->tool;
  generator->technology = step->operation->technology;
  generator->tool_axis = SG_VECTOR_ZERO;
  sg_region_forget_failure ();

  if (!check_step (generator, &cause)
      || !(sg_operation_is_turning (step->operation) ? turn_features : mill_features) (generator,
                                                                                       &cause)
      || !sg_generator_check (generator, &cause))
    {
      g_clear_pointer (&generator->path, sg_path_free);
      return sg_step_absorb_error (cause, &step->problem, error);
    }

  step->path = g_steal_pointer (&generator->path);
  step->is_generated = TRUE;
  return TRUE;
}

static GPtrArray *
list_contours (const SgPlan *plan)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (g_int64_hash, g_int64_equal);
  GPtrArray *contours = g_ptr_array_new ();

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgOperation *operation =
          ((const SgWorkingstep *) g_ptr_array_index (plan->steps, i))->operation;

      for (guint j = 0; operation != NULL && j < operation->features->len; j++)
        {
          SgFeature *feature = g_ptr_array_index (operation->features, j);

          if (feature->kind == SG_FEATURE_CONTOUR && g_hash_table_add (ids, &feature->id))
            g_ptr_array_add (contours, feature);
        }
    }

  return contours;
}

gboolean
sg_toolpath_complete (SgPlan *plan, SgProgress *progress, GError **error)
{
  g_autoptr (GHashTable) leftovers =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  SgGenerator generator = { .plan = plan, .progress = progress, .leftovers = leftovers };
  gboolean is_done = TRUE;

  g_return_val_if_fail (plan != NULL, FALSE);

  generator.contours = list_contours (plan);
  for (guint i = 0; i < plan->steps->len && is_done; i++)
    {
      SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      if (step->path != NULL || step->problem != NULL || step->operation == NULL)
        continue;

      /* GEOS is left alone for plans that have all their paths. */
      if (generator.step == NULL)
        {
          sg_region_set_allowance (REGION_ALLOWANCE);
          if (plan->machine == SG_MACHINE_LATHE)
            generator.section =
                sg_region_new_box (0, plan->stock.low.z, plan->stock.high.x, plan->stock.high.z);
        }

      generator.fraction_done = (double) i / plan->steps->len;
      is_done = complete_step (&generator, step, error);
    }

  g_ptr_array_unref (generator.contours);
  sg_region_free (generator.section);
  if (is_done)
    sg_links_add (plan);
  return is_done && sg_progress_update (progress, 1, error);
}

SgPlan *
sg_toolpath_open (const char *path,
                  const SgReadOptions *options,
                  SgProgress *progress,
                  GError **error)
{
  g_autoptr (SgPlan) plan = sg_program_open (path, options, progress, error);

  if (plan == NULL || !sg_toolpath_complete (plan, progress, error))
    return NULL;

  return g_steal_pointer (&plan);
}
