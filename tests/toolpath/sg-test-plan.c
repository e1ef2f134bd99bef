/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "toolpath/sg-test-plan.h"

#include <string.h>

#include "stock/sg-workpiece.h"

char *
sg_test_load_step (const char *fixture, ...)
{
  g_autofree char *relative_path = g_build_filename ("step", fixture, NULL);
  g_autofree char *path = sg_test_fixture_path (relative_path);
  g_autofree char *content = NULL;
  GString *text;
  va_list pairs;

  g_assert_true (g_file_get_contents (path, &content, NULL, NULL));
  text = g_string_new (content);

  va_start (pairs, fixture);
  for (const char *old; (old = va_arg (pairs, const char *)) != NULL;)
    if (g_string_replace (text, old, va_arg (pairs, const char *), 0) == 0)
      g_error ("%s does not hold %s", fixture, old);
  va_end (pairs);

  return g_string_free (text, FALSE);
}

SgPlan *
sg_test_read_plan (const char *text, const SgReadOptions *options)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (GError) error = NULL;
  SgPlan *plan = sg_program_read (bytes, "test.stp", options, NULL, &error);

  g_assert_no_error (error);
  sg_toolpath_complete (plan, NULL, &error);
  g_assert_no_error (error);
  return plan;
}

SgPlan *
sg_test_open_plan (const char *path)
{
  g_autoptr (GError) error = NULL;
  SgPlan *plan = sg_toolpath_open (path, NULL, NULL, &error);

  g_assert_no_error (error);
  return plan;
}

const SgWorkingstep *
sg_test_find_step (const SgPlan *plan, const char *name)
{
  for (guint i = 0; i < plan->steps->len; i++)
    if (g_str_equal (((const SgWorkingstep *) g_ptr_array_index (plan->steps, i))->name, name))
      return g_ptr_array_index (plan->steps, i);

  g_error ("There is no step %s", name);
}

gboolean
sg_test_has_warning (const SgPlan *plan, const char *words)
{
  for (guint i = 0; i < plan->warnings->len; i++)
    if (strstr (((const SgPlanWarning *) g_ptr_array_index (plan->warnings, i))->message, words)
        != NULL)
      return TRUE;

  return FALSE;
}

SgMove
sg_test_get_first_cut (const SgWorkingstep *step)
{
  g_assert_cmpstr (step->problem, ==, NULL);

  for (guint i = 0; i < sg_path_get_n_moves (step->path); i++)
    {
      SgMove move;

      sg_path_get_move (step->path, i, &move);
      if (move.role == SG_ROLE_CUTTING)
        return move;
    }

  g_error ("The step %s does not cut", step->name);
}

/* A dexel that a tool only grazes may go either way, so a skin of stock does not count. */
static void
check_rapid_chips (const SgWorkingstep *step, const SgMove *move, double volume)
{
  const double skin = 0.005;
  double size = step->tool != NULL && step->tool->diameter > 0
                    ? step->tool->diameter
                    : 2 * G_PI * MAX (fabs (move->start.x), fabs (move->end.x));

  if (volume > skin * size * MIN (sg_move_get_length (move), 10))
    g_error ("In %s the rapid move to (%g, %g, %g) removes %g mm³", step->name, move->end.x,
             move->end.y, move->end.z, volume);
}

GArray *
sg_test_cut_stock (const SgPlan *plan, double pitch)
{
  g_autoptr (SgWorkpiece) workpiece = sg_workpiece_new (plan, pitch);
  GArray *volumes = g_array_new (FALSE, TRUE, sizeof (double));
  SgMove move = { .end = SG_VECTOR_UNKNOWN };

  g_array_set_size (volumes, plan->steps->len);
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      if (step->path != NULL)
        g_assert_false (sg_vector_distance (move.end, sg_path_get_start (step->path)) > 0);

      for (guint j = 0; step->path != NULL && j < sg_path_get_n_moves (step->path); j++)
        {
          double volume;

          sg_path_get_move (step->path, j, &move);
          volume = sg_workpiece_cut (workpiece, step, &move, NULL);
          g_array_index (volumes, double, i) += volume;
          if (move.is_rapid)
            check_rapid_chips (step, &move, volume);
        }
    }

  return volumes;
}

double
sg_test_measure_turned_error (const SgPlan *plan,
                              double (*get_radius) (double z),
                              double z_low,
                              double z_high)
{
  g_autoptr (SgWorkpiece) workpiece = sg_workpiece_new (plan, 0.01);
  const SgTurnedPart *part = sg_workpiece_get_turned_part (workpiece);
  double error = 0;

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      for (guint j = 0; j < sg_path_get_n_moves (step->path); j++)
        {
          SgMove move;

          sg_path_get_move (step->path, j, &move);
          sg_workpiece_cut (workpiece, step, &move, NULL);
        }
    }

  for (int slice = 0; slice < part->n_slices; slice++)
    {
      double z = sg_turned_part_get_z (part, slice);
      double gradient = (get_radius (z + 1e-6) - get_radius (z - 1e-6)) / 2e-6;

      /* At right angles to the surface. */
      if (z > z_low && z < z_high)
        error = fmax (error, fabs (sg_turned_part_get_radius (part, z) - get_radius (z))
                                 / hypot (gradient, 1));
    }

  return error;
}
