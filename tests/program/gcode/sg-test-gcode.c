/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-test-gcode.h"

static SgPlan *
read_text (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return sg_program_read (bytes, "test.nc", NULL, NULL, error);
}

SgPlan *
sg_test_read_program (const char *text)
{
  g_autoptr (GError) error = NULL;
  SgPlan *plan = read_text (text, &error);

  g_assert_no_error (error);
  return plan;
}

void
sg_test_assert_contains (const char *text, const char *words)
{
  if (text == NULL || strstr (text, words) == NULL)
    g_error ("“%s” is not in “%s”", words, text != NULL ? text : "(nothing)");
}

void
sg_test_assert_unreadable (const char *text, const char *words)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SgPlan) plan = read_text (text, &error);

  g_assert_null (plan);
  sg_test_assert_contains (error->message, words);
}

GArray *
sg_test_list_moves (const SgPlan *plan, gboolean only_cuts)
{
  GArray *moves = g_array_new (FALSE, FALSE, sizeof (SgMove));

  for (guint i = 0; i < plan->steps->len; i++)
    {
      const SgPath *path = ((SgWorkingstep *) plan->steps->pdata[i])->path;

      for (guint j = 0; path != NULL && j < sg_path_get_n_moves (path); j++)
        {
          SgMove move;

          sg_path_get_move (path, j, &move);
          if (!only_cuts || (!move.is_rapid && move.kind != SG_MOVE_DWELL))
            g_array_append_val (moves, move);
        }
    }

  return moves;
}

SgMove
sg_test_get_move (const SgPlan *plan, int index)
{
  g_autoptr (GArray) moves = sg_test_list_moves (plan, FALSE);
  guint place = index < 0 ? moves->len + index : (guint) index;

  g_assert_cmpuint (place, <, moves->len);
  return g_array_index (moves, SgMove, place);
}
