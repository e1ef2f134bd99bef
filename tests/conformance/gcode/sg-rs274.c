/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "conformance/gcode/sg-rs274.h"

#include "base/sg-text.h"
#include "base/sg-units.h"
#include "support/sg-test.h"

#define MAX_ARGUMENTS 9
#define N_TOOLS       99

typedef struct
{
  GArray *moves;
  double unit;
  int normal;
  SgVector work_offset;
  SgVector shift;
  SgVector position;
} Machine;

static char launcher[4096];

void
sg_rs274_locate (void)
{
  if (g_getenv ("SHOPGAUGE_RS274_DIR") != NULL)
    g_snprintf (launcher, sizeof launcher, "%s/rs274", g_getenv ("SHOPGAUGE_RS274_DIR"));
  else if (g_getenv ("XDG_CACHE_HOME") != NULL)
    g_snprintf (launcher, sizeof launcher, "%s/shopgauge/rs274/rs274", g_getenv ("XDG_CACHE_HOME"));
  else if (g_getenv ("HOME") != NULL)
    g_snprintf (launcher, sizeof launcher, "%s/.cache/shopgauge/rs274/rs274", g_getenv ("HOME"));
}

gboolean
sg_rs274_require (void)
{
  if (g_file_test (launcher, G_FILE_TEST_IS_EXECUTABLE))
    return TRUE;

  g_test_skip ("rs274 is absent: run tests/tools/fetch-rs274");
  return FALSE;
}

static SgVector
to_path (const Machine *self, SgVector point)
{
  return sg_vector_advance (sg_vector_add (self->work_offset, self->shift), point, self->unit);
}

static SgVector
from_plane (const Machine *self, double first, double second, double third)
{
  SgVector point = { 0 };

  sg_vector_set (&point, (self->normal + 1) % 3, first);
  sg_vector_set (&point, (self->normal + 2) % 3, second);
  sg_vector_set (&point, self->normal, third);
  return point;
}

static void
add_move (Machine *self, SgMove move)
{
  move.start = self->position;
  self->position = move.end;
  if (move.kind == SG_MOVE_ARC || sg_vector_distance (move.start, move.end) > 0)
    g_array_append_val (self->moves, move);
}

static void
follow_call (Machine *self, const char *line)
{
  const char *at = strchr (line, '(');
  double v[MAX_ARGUMENTS] = { 0 };

  for (guint i = 0; i < MAX_ARGUMENTS && at != NULL; i++, at = strchr (at + 1, ','))
    v[i] = g_ascii_strtod (at + 1, NULL);

  if (strstr (line, " COMMENT(") != NULL)
    return;

  if (strstr (line, "USE_LENGTH_UNITS") != NULL)
    self->unit = strstr (line, "INCHES") != NULL ? SG_MM_PER_INCH : 1;
  else if (strstr (line, "SELECT_PLANE") != NULL)
    self->normal = strstr (line, "_XY") != NULL ? 2 : strstr (line, "_XZ") != NULL;
  else if (strstr (line, "SET_G5X_OFFSET") != NULL)
    self->work_offset = sg_vector_scale (sg_vector (v[1], v[2], v[3]), self->unit);
  else if (strstr (line, "SET_G92_OFFSET") != NULL)
    self->shift = sg_vector_scale (sg_vector (v[0], v[1], v[2]), self->unit);
  else if (strstr (line, "STRAIGHT_") != NULL)
    add_move (self, (SgMove){ .is_rapid = strstr (line, "TRAVERSE") != NULL,
                              .end = to_path (self, sg_vector (v[0], v[1], v[2])) });
  else if (strstr (line, "ARC_FEED") != NULL)
    add_move (self,
              (SgMove){ SG_MOVE_ARC, .end = to_path (self, from_plane (self, v[0], v[1], v[5])),
                        .center = to_path (self, from_plane (self, v[2], v[3], 0)),
                        .axis = from_plane (self, 0, 0, copysign (1, v[4])) });
}

static char *
run_interpreter (const char *text)
{
  g_autoptr (GSubprocessLauncher) spawner =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_MERGE);
  g_autofree char *program = sg_test_scratch_file ("in.ngc", text),
                  *variables = sg_test_scratch_file ("in.var", "");
  g_autofree char *output = sg_test_scratch_path ("out.can"), *folder = g_path_get_dirname (output);
  g_autofree char *table = NULL, *messages = NULL;
  g_autoptr (GString) tools = g_string_new (NULL);
  g_autoptr (GSubprocess) process = NULL;
  char *calls;

  for (guint i = 1; i <= N_TOOLS; i++)
    g_string_append_printf (tools, "T%u P%u Z0 D0\n", i, i);
  table = sg_test_scratch_file ("tool.tbl", tools->str);

  /* It keeps a file in the home folder. */
  g_subprocess_launcher_setenv (spawner, "HOME", folder, TRUE);
  g_subprocess_launcher_set_cwd (spawner, folder);
  process = g_subprocess_launcher_spawn (spawner, NULL, launcher, "-t", table, "-v", variables,
                                         "-g", program, output, NULL);
  g_assert_true (g_subprocess_communicate_utf8 (process, NULL, NULL, &messages, NULL, NULL));
  if (!g_subprocess_get_successful (process))
    g_error ("rs274 refused the program: %s", messages);

  g_assert_true (g_file_get_contents (output, &calls, NULL, NULL));
  return calls;
}

GArray *
sg_rs274_run (const char *text)
{
  Machine machine = { g_array_new (FALSE, FALSE, sizeof (SgMove)), .unit = 1, .normal = 2 };
  g_autofree char *calls = run_interpreter (text);
  char *cursor = calls, *line;

  while ((line = sg_text_next_line (&cursor)) != NULL)
    follow_call (&machine, line);

  return machine.moves;
}
