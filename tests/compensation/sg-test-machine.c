/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-test-machine.h"

#include "base/sg-number.h"

double
sg_test_draw_normal (GRand *random, double sigma)
{
  double size = sqrt (-2 * log (1 - g_rand_double (random)));

  return sigma * size * cos (2 * G_PI * g_rand_double (random));
}

SgAxisErrors
sg_test_draw_errors (GRand *random, SgAxes axes, double angle, double scale, double offset)
{
  SgAxisErrors errors = sg_axis_errors_none (axes);

  for (guint i = SG_AXIS_SCALE_X; i < SG_AXIS_N_PARAMETERS; i++)
    if (sg_axes_have_parameter (axes, i))
      {
        double size = i >= SG_AXIS_OFFSET_X ? offset : i >= SG_AXIS_X_ANGLE_XY ? angle : scale;

        sg_axis_errors_set (&errors, i,
                            sg_axis_parameter_get_ideal (i)
                                + size * g_rand_double_range (random, -1, 1));
      }

  return errors;
}

char *
sg_test_measure_pattern (GRand *random, const SgAffine *machine, guint n_parts, double noise)
{
  GString *table = g_string_new ("serial,feature,nominal_x,nominal_y,measured_x,measured_y\n");
  char x[SG_NUMBER_SIZE], y[SG_NUMBER_SIZE];

  for (guint part = 0; part < n_parts; part++)
    for (guint hole = 0; hole < 12; hole++)
      {
        guint nominal_x = 5 + 50 * (hole % 4), nominal_y = 5 + 50 * (hole / 4);
        SgVector cut = sg_affine_apply (machine, sg_vector (nominal_x, nominal_y, 0));

        sg_number_format_fixed (x, cut.x + sg_test_draw_normal (random, noise), 5);
        sg_number_format_fixed (y, cut.y + sg_test_draw_normal (random, noise), 5);
        g_string_append_printf (table, "P%u,Hole %u,%u,%u,%s,%s\n", part, hole + 1, nominal_x,
                                nominal_y, x, y);
      }

  return g_string_free (table, FALSE);
}

/* How far round the arc @point is, counting on from @angle, and how far from it. */
static double
follow_arc (const SgMove *arc, SgVector point, double *angle)
{
  SgVector before = sg_vector_reject (
      sg_vector_subtract (sg_move_get_point (arc, *angle / arc->sweep), arc->center), arc->axis);
  SgVector after = sg_vector_reject (sg_vector_subtract (point, arc->center), arc->axis);

  *angle += atan2 (sg_vector_dot (sg_vector_cross (before, after), arc->axis),
                   sg_vector_dot (before, after));
  *angle = CLAMP (*angle, 0, arc->sweep);
  return sg_vector_distance (point, sg_move_get_point (arc, *angle / arc->sweep));
}

double
sg_test_measure_miss (const SgPlan *nominal, const SgPlan *actual, const SgAffine *machine)
{
  g_autoptr (GArray) wanted = sg_test_list_moves (nominal, TRUE),
                     made = sg_test_list_moves (actual, TRUE);
  double miss = 0;
  guint next = 0;

  for (guint i = 0; i < wanted->len; i++)
    {
      const SgMove *move = &g_array_index (wanted, SgMove, i), *piece;
      double angle = 0, step;

      do
        {
          g_assert_cmpuint (next, <, made->len);
          piece = &g_array_index (made, SgMove, next++);
          step = angle;
          if (move->kind == SG_MOVE_ARC && piece->kind == SG_MOVE_LINE)
            for (int half = 1; half <= 2; half++)
              miss = fmax (
                  miss, follow_arc (
                            move, sg_affine_apply (machine, sg_move_get_point (piece, half / 2.0)),
                            &angle));
          else
            miss = fmax (
                miss, sg_vector_distance (sg_affine_apply (machine, sg_move_get_point (piece, 0.5)),
                                          sg_move_get_point (move, 0.5)));
          step = angle - step;
        }
      while (step > 0 && move->sweep - angle > step / 2);

      miss = fmax (miss, sg_vector_distance (sg_affine_apply (machine, piece->end), move->end));
    }

  g_assert_cmpuint (next, ==, made->len);
  return miss;
}
