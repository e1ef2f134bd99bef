/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "program/step/sg-ap238-writer.h"
#include "support/sg-test-locale.h"
#include "toolpath/sg-test-plan.h"

#define CHORD_MM 0.005

static const char *const notes[] = { "Skewed by 0.1° for O'Neil \\ */ ');", NULL };

static SgVector
skew (SgVector point, gpointer user_data)
{
  return sg_vector (1.001 * point.x + 0.002 * point.y + 0.05, point.y - 0.02, point.z);
}

static const SgAp238Options unchanged = { .chord_tolerance = CHORD_MM };
static const SgAp238Options skewed = { skew, NULL, CHORD_MM, notes };

static char *
take_text (GBytes *bytes)
{
  char *text;

  g_assert_nonnull (bytes);
  text = g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
  g_bytes_unref (bytes);
  return text;
}

/* Walks both paths in step: each move of @old must end at a move of @new, and stay near those
 * between. */
static void
check_path (const SgPath *old, const SgPath *new, const SgAp238Options *options)
{
  guint next = 0;

  for (guint i = 0; i < sg_path_get_n_moves (old); i++)
    {
      SgMove move, piece;
      guint first = next;
      SgVector end;

      sg_path_get_move (old, i, &move);
      end = options->map != NULL ? skew (move.end, NULL) : move.end;
      do
        {
          g_assert_cmpuint (next, <, sg_path_get_n_moves (new));
          sg_path_get_move (new, next++, &piece);
          g_assert_cmpint (piece.is_rapid, ==, move.is_rapid);
          g_assert_cmpint (piece.role, ==, move.role);
          g_assert_cmpfloat_with_epsilon (piece.dwell, move.dwell, 1e-9);
          g_assert_cmpfloat_with_epsilon (piece.technology.feed, move.technology.feed, 1e-6);
          g_assert_cmpfloat_with_epsilon (sg_technology_get_rpm (&piece.technology, 10),
                                          sg_technology_get_rpm (&move.technology, 10), 1e-6);
          g_assert_cmpint (piece.technology.spindle_direction, ==,
                           move.technology.spindle_direction);
          g_assert_cmpint (piece.technology.coolant, ==, move.technology.coolant);
          g_assert_cmpint (piece.technology.is_synchronized, ==, move.technology.is_synchronized);
        }
      while (sg_vector_distance (piece.end, end) > 1e-6);

      if (sg_vector_length (move.tool_axis) > 0)
        g_assert_cmpfloat (sg_vector_distance (piece.tool_axis, move.tool_axis), <, 1e-6);

      for (guint j = first; j < next; j++)
        {
          SgVector middle = sg_move_get_point (&move, (j - first + 0.5) / (next - first));

          sg_path_get_move (new, j, &piece);
          g_assert_cmpfloat (
              sg_vector_distance (sg_move_get_point (&piece, 0.5),
                                  options->map != NULL ? skew (middle, NULL) : middle),
              <=, CHORD_MM);
        }
    }

  g_assert_cmpuint (next, ==, sg_path_get_n_moves (new));
}

static void
check_plan (const SgPlan *old, const char *text, const SgAp238Options *options)
{
  g_autoptr (SgPlan) new = sg_test_read_plan (text, NULL);

  g_assert_cmpint (new->format, ==, SG_PROGRAM_AP238);
  g_assert_cmpint (new->machine, ==, old->machine);
  g_assert_cmpstr (new->material, ==, old->material);
  g_assert_cmpmem (&new->stock.low, 2 * sizeof (SgVector), &old->stock.low, 2 * sizeof (SgVector));
  g_assert_cmpuint (new->steps->len, ==, old->steps->len);
  if (options->notes != NULL)
    g_assert_cmpstr (g_ptr_array_index (new->notes, new->notes->len - 1), ==, notes[0]);

  for (guint i = 0; i < old->steps->len; i++)
    {
      const SgWorkingstep *before = g_ptr_array_index (old->steps, i);
      const SgWorkingstep *after = g_ptr_array_index (new->steps, i);

      g_assert_cmpstr (after->name, ==, before->name);
      g_assert_cmpint (after->tool->number, ==, before->tool->number);
      g_assert_cmpint (after->tool->kind, ==, before->tool->kind);
      g_assert_cmpfloat (fmax (after->tool->diameter, fmax (after->tool->width, 0)), ==,
                         fmax (before->tool->diameter, fmax (before->tool->width, 0)));
      g_assert_cmpfloat (sg_tool_get_corner_radius (after->tool), ==,
                         sg_tool_get_corner_radius (before->tool));
      check_path (before->path, after->path, options);
    }
}

static void
test_write (gconstpointer sample)
{
  g_autoptr (SgPlan) plan = sg_test_open_plan (sample);
  g_autofree char *plain = take_text (sg_ap238_write (plan, &unchanged, NULL, NULL));
  g_autofree char *mapped = take_text (sg_ap238_write (plan, &skewed, NULL, NULL));
  g_autofree char *rewritten = take_text (sg_ap238_rewrite (plain, "a", &skewed, NULL, NULL));
  g_autoptr (SgPlan) explicit = sg_test_read_plan (plain, NULL);

  g_assert_true (g_str_is_ascii (mapped));
  g_assert_nonnull (strstr (plain, "CIRCLE("));
  g_assert_cmpuint (explicit->assumptions->len, ==, 0);
  check_plan (plan, plain, &unchanged);
  check_plan (plan, mapped, &skewed);
  check_plan (explicit, rewritten, &skewed);
}

static void
test_decimal_comma (void)
{
  sg_test_use_locale (sg_test_get_german_locale ());
  test_write (SG_SAMPLE_SHAFT);
  sg_test_use_locale ("C.UTF-8");
}

static void
test_write_tool_axes (void)
{
  g_autofree char *text = sg_test_load_step ("ap238-paths.stpnc", NULL);
  g_autoptr (SgPlan) plan = sg_test_read_plan (text, NULL);
  g_autofree char *written = take_text (sg_ap238_write (plan, &unchanged, NULL, NULL));

  check_plan (plan, written, &unchanged);
}

static void
test_write_refuses_problems (void)
{
  g_autoptr (SgPlan) plan = sg_test_open_plan (SG_SAMPLE_SHAFT);
  g_autoptr (GError) error = NULL;

  sg_workingstep_set_problem (g_ptr_array_index (plan->steps, 3), "No tool");
  g_assert_null (sg_ap238_write (plan, &unchanged, NULL, &error));
  g_assert_true (g_str_has_suffix (
      error->message, "line 38: The step “Cut the groove” cannot be written: No tool"));
}

static void
test_rewrite (void)
{
  g_autofree char *text =
      sg_test_load_step ("ap238-paths.stpnc", "DATA;", "DATA; /* kept */", "\n", "\r\n", NULL);
  g_autoptr (SgPlan) plan = sg_test_read_plan (text, NULL);
  SgAp238Changes changes;
  g_autofree char *rewritten = take_text (sg_ap238_rewrite (text, "a", &skewed, &changes, NULL));
  g_auto (GStrv) old_lines = g_strsplit (text, "\r\n", -1);
  g_auto (GStrv) new_lines = g_strsplit (rewritten, "\r\n", -1);
  guint n_changed = 0;

  check_plan (plan, rewritten, &skewed);
  g_assert_cmpuint (changes.n_curves, ==, 5); /* the disabled step's too */
  g_assert_cmpuint (changes.n_arcs_split, ==, 2);

  for (guint i = 0; new_lines[i] != NULL; i++)
    g_assert_null (strchr (new_lines[i], '\n'));

  for (guint i = 0; old_lines[i] != NULL; i++)
    if (!g_strv_contains ((const char *const *) new_lines, old_lines[i]))
      {
        g_assert_true (strstr (old_lines[i], "ACTION_PROPERTY_REPRESENTATION") != NULL
                       || g_str_has_prefix (old_lines[i], "FILE_DESCRIPTION"));
        n_changed++;
      }
  g_assert_cmpuint (n_changed, ==, changes.n_curves + 1);
}

static void
test_rewrite_nothing (void)
{
  g_autofree char *text = sg_test_load_step ("ap238-paths.stpnc", NULL);
  g_autofree char *rewritten = take_text (sg_ap238_rewrite (text, "a", &unchanged, NULL, NULL));

  g_assert_cmpstr (rewritten, ==, text);
}

static void
check_refusal (const char *fixture, const char *old, const char *new, const char *start)
{
  g_autofree char *text = sg_test_load_step (fixture, old, new, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_null (sg_ap238_rewrite (text, "a", &skewed, NULL, &error));
  g_test_message ("%s", error->message);
  g_assert_true (g_pattern_match_simple (start, error->message));
}

static void
test_rewrite_refusals (void)
{
  check_refusal ("ap238-features.stpnc", NULL, NULL,
                 "a, line *: The step “slot” has no explicit path*");
  check_refusal ("milling.stp", NULL, NULL, "a: This is not an AP238 file");
  check_refusal ("ap238-paths.stpnc", "'up','cutter location", "'up','axis",
                 "a, line 105: This path is missing, or is not given by points*");
  check_refusal ("ap238-paths.stpnc", "(#60,#107,#61)", "(#60,#62,#61)",
                 "a, line 116: This path’s tool axis*");
  check_refusal ("ap238-paths.stpnc", "#109,1.", "#72,1.",
                 "a, line 79: This path is run in several places*");
  check_refusal ("ap238-paths.stpnc", "'Paths','',$", "'Paths','',#128000",
                 "a, line 19: This refers to an instance that is not*");
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_data_func ("/ap238-writer/shaft", SG_SAMPLE_SHAFT, test_write);
  g_test_add_data_func ("/ap238-writer/plate", SG_SAMPLE_PLATE, test_write);
  g_test_add_func ("/ap238-writer/decimal-comma", test_decimal_comma);
  g_test_add_func ("/ap238-writer/tool-axes", test_write_tool_axes);
  g_test_add_func ("/ap238-writer/refuses-problems", test_write_refuses_problems);
  g_test_add_func ("/ap238-writer/rewrite", test_rewrite);
  g_test_add_func ("/ap238-writer/rewrite-nothing", test_rewrite_nothing);
  g_test_add_func ("/ap238-writer/rewrite-refusals", test_rewrite_refusals);
  return g_test_run ();
}
