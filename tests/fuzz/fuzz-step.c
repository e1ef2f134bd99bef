/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "sg-fuzz.h"

#include "base/sg-text.h"
#include "program/step/sg-ap238-writer.h"
#include "program/step/sg-step-reader.h"
#include "toolpath/sg-toolpath.h"

static SgVector
shift (SgVector point, gpointer user_data)
{
  return sg_vector (point.x + 0.001 * point.y, point.y + 1, point.z);
}

/* What follows the readers relies on this. */
static void
check_moves (const SgPlan *plan)
{
  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

      for (guint j = 0; step->path != NULL && j < sg_path_get_n_moves (step->path); j++)
        {
          SgMove move;

          sg_path_get_move (step->path, j, &move);
          g_assert (isfinite (sg_move_get_length (&move)) && isfinite (move.dwell)
                    && sg_vector_is_finite (move.tool_axis));
          g_assert (isfinite (move.technology.feed) && isfinite (move.technology.spindle_speed));
        }
    }
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  const SgAp238Options writing = { shift, NULL, 1 };
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (SgReadOptions) options = sg_read_options_new ();
  g_autofree char *text = sg_text_decode (bytes, "fuzz", NULL, NULL);
  g_autoptr (SgPlan) plan = text != NULL ? sg_step_read (text, "fuzz", options, NULL, NULL) : NULL;

  if (plan == NULL || !sg_toolpath_complete (plan, NULL, NULL))
    return 0;

  check_moves (plan);
  g_bytes_unref (sg_ap238_write (plan, &writing, NULL, NULL));
  g_bytes_unref (sg_ap238_rewrite (text, "fuzz", &writing, NULL, NULL));
  return 0;
}
