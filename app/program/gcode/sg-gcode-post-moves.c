/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "base/sg-file.h"
#include "base/sg-number.h"
#include "program/gcode/sg-gcode-post-private.h"
#include "program/gcode/sg-gcode-text.h"

#define CHORD_TOLERANCE_MM 0.001
/* After rounding, a control could take a shorter arc for a full circle. */
#define MIN_ARC_CHORD_MM 0.01
#define AXIS_TOLERANCE   1e-6
#define FEED_DECIMALS    4
/* Constant surface speed without a limit would spin the chuck as fast as it goes. */
#define DEFAULT_SPINDLE_LIMIT 3000

static void
put_word (SgPost *self, char letter, double value, int decimals)
{
  g_string_append_c (self->out, ' ');
  sg_gcode_append_word (self->out, letter, value, decimals);
}

static double
get_word_value (const SgPost *self, SgVector point, int axis)
{
  double scale = pow (10, self->dialect->decimals);

  return round (sg_vector_get (point, axis) * (self->is_lathe && axis == 0 ? 2 : 1) * scale)
         / scale;
}

static gboolean
changes_axis (const SgPost *self, SgVector point, int axis)
{
  return !(self->is_lathe && axis == 1) && !isnan (sg_vector_get (point, axis))
         && get_word_value (self, point, axis) != get_word_value (self, self->position, axis);
}

static void
put_axes (SgPost *self, SgVector point, int forced_plane)
{
  for (int axis = 0; axis < 3; axis++)
    if (changes_axis (self, point, axis) || (forced_plane != SG_POST_UNSET && axis != forced_plane))
      {
        put_word (self, (char) ('X' + axis), get_word_value (self, point, axis),
                  self->dialect->decimals);
        sg_vector_set (&self->position, axis, sg_vector_get (point, axis));
      }
}

static void
put_surface_speed (SgPost *self, const SgTechnology *wanted)
{
  double limit = wanted->spindle_limit > 0 ? wanted->spindle_limit : DEFAULT_SPINDLE_LIMIT;
  double speed = MAX (round (wanted->spindle_speed), 1);

  if (wanted->spindle_limit <= 0)
    sg_post_warn (
        self,
        _ ("The plan sets no top speed for constant surface speed. The program limits it to 3000 rpm."));

  if (self->control == SG_CONTROL_FANUC)
    g_string_append_printf (self->out, "G50 S%.0f\nG96 S%.0f", limit, speed);
  else if (self->control == SG_CONTROL_LINUXCNC)
    g_string_append_printf (self->out, "G96 D%.0f S%.0f", limit, speed);
  else
    {
      /* Here the code sets the feed mode as well. */
      g_string_append_printf (self->out, "%s S%.0f LIMS=%.0f",
                              wanted->feed_mode == SG_FEED_PER_MINUTE ? "G961" : "G96", speed,
                              limit);
      self->feed_mode = (int) wanted->feed_mode;
      self->feed = SG_POST_UNSET;
    }
}

static void
put_spindle (SgPost *self, const SgTechnology *wanted)
{
  const SgTechnology *now = &self->technology;
  gboolean holds_feed_mode =
      self->control == SG_CONTROL_SIEMENS && wanted->spindle_mode == SG_SPINDLE_SURFACE_SPEED;

  if (wanted->spindle_direction != now->spindle_direction
      && now->spindle_direction != SG_SPINDLE_STOPPED)
    g_string_append (self->out, "M5\n");

  if (wanted->spindle_direction == SG_SPINDLE_STOPPED
      || (wanted->spindle_direction == now->spindle_direction
          && wanted->spindle_mode == now->spindle_mode
          && wanted->spindle_speed == now->spindle_speed
          && wanted->spindle_limit == now->spindle_limit
          && !(holds_feed_mode && wanted->feed_mode != now->feed_mode)))
    return;

  if (wanted->spindle_mode == SG_SPINDLE_SURFACE_SPEED)
    put_surface_speed (self, wanted);
  else
    {
      g_string_append_printf (self->out, "%sS%.0f", self->is_lathe ? "G97 " : "",
                              wanted->spindle_speed);
      if (self->is_lathe && self->control == SG_CONTROL_SIEMENS)
        self->feed_mode = SG_POST_UNSET;
    }

  g_string_append (self->out,
                   wanted->spindle_direction == SG_SPINDLE_CLOCKWISE ? " M3\n" : " M4\n");
}

void
sg_post_put_technology (SgPost *self, SgTechnology wanted)
{
  /* A mill has no constant surface speed: the cutter's diameter fixes the rpm. */
  if (!self->is_lathe && wanted.spindle_mode == SG_SPINDLE_SURFACE_SPEED)
    {
      wanted.spindle_speed =
          sg_technology_get_rpm (&wanted, self->tool != NULL ? self->tool->diameter / 2 : NAN);
      wanted.spindle_mode = SG_SPINDLE_FIXED_SPEED;
    }
  if (!(wanted.spindle_speed > 0 && isfinite (wanted.spindle_speed)))
    wanted.spindle_direction = SG_SPINDLE_STOPPED;

  put_spindle (self, &wanted);
  if (wanted.coolant != self->technology.coolant)
    g_string_append (self->out, wanted.coolant ? "M8\n" : "M9\n");

  /* The side is written with the move that takes it up. */
  wanted.cutter_side = self->technology.cutter_side;
  self->technology = wanted;
}

static void
put_feed_mode (SgPost *self, SgFeedMode mode)
{
  gboolean is_fanuc_lathe = self->is_lathe && self->control == SG_CONTROL_FANUC;

  if (self->feed_mode == (int) mode)
    return;

  g_string_append_printf (self->out, "G%d\n",
                          (is_fanuc_lathe ? 98 : 94) + (mode == SG_FEED_PER_REVOLUTION));
  self->feed_mode = (int) mode;
  self->feed = SG_POST_UNSET;
}

static void
put_plane (SgPost *self, int normal)
{
  if (normal != self->normal)
    g_string_append_printf (self->out, "G%d\n", 19 - normal);
  self->normal = normal;
}

static void
begin_block (SgPost *self, int code, SgCutterSide side)
{
  gboolean changes_side = side != self->technology.cutter_side;

  if (changes_side && side != SG_CUTTER_ON_PATH)
    {
      if (self->technology.cutter_side != SG_CUTTER_ON_PATH)
        g_string_append (self->out, "G40\n");
      put_plane (self, self->is_lathe ? 1 : 2);
    }

  g_string_append_printf (self->out, "G%d", code);
  if (changes_side)
    g_string_append_printf (self->out, " G%d", 40 + side);
  if (changes_side && side != SG_CUTTER_ON_PATH && !self->is_lathe
      && self->control == SG_CONTROL_FANUC)
    g_string_append_printf (self->out, " D%d", sg_post_get_tool_number (self));

  self->technology.cutter_side = side;
}

static void
end_block (SgPost *self, const SgMove *move)
{
  if (!move->is_rapid && move->technology.feed != self->feed)
    {
      self->feed = move->technology.feed;
      put_word (self, 'F', self->feed, FEED_DECIMALS);
    }

  g_string_append_c (self->out, '\n');
}

static void
put_line (SgPost *self, const SgMove *move, SgVector end)
{
  if (!changes_axis (self, end, 0) && !changes_axis (self, end, 1) && !changes_axis (self, end, 2))
    return;

  begin_block (self, move->is_rapid ? 0 : 1, move->technology.cutter_side);
  if (self->needs_length_offset && !isnan (end.z))
    {
      g_string_append_printf (self->out, " G43 H%d", sg_post_get_tool_number (self));
      self->needs_length_offset = FALSE;
    }

  put_axes (self, end, SG_POST_UNSET);
  end_block (self, move);
}

static int
find_normal (const SgPost *self, SgVector direction)
{
  for (int axis = 0; axis < 3; axis++)
    if (1 - fabs (sg_vector_get (direction, axis)) < AXIS_TOLERANCE * AXIS_TOLERANCE
        && (!self->is_lathe || axis == 1))
      return axis;

  return SG_POST_UNSET;
}

static void
put_chords (SgPost *self, const SgMove *move)
{
  guint n_chords = sg_move_count_chords (move, CHORD_TOLERANCE_MM);

  for (guint i = 1; i <= n_chords; i++)
    put_line (self, move,
              i < n_chords ? sg_move_get_point (move, (double) i / n_chords) : move->end);
}

/* Not every control takes a full circle or several turns in one block, so none sweeps more than
 * half a turn. */
static void
put_arc (SgPost *self, const SgMove *move)
{
  guint n_pieces = (guint) MAX (ceil (move->sweep / G_PI - AXIS_TOLERANCE), 1);
  int normal = find_normal (self, move->axis);

  if (normal == SG_POST_UNSET || move->is_rapid
      || sg_move_get_radius (move) * move->sweep / n_pieces < MIN_ARC_CHORD_MM)
    {
      put_chords (self, move);
      return;
    }

  put_plane (self, normal);
  for (guint i = 1; i <= n_pieces; i++)
    {
      SgVector offset = sg_vector_subtract (move->center, self->position);

      begin_block (self, sg_vector_get (move->axis, normal) > 0 ? 3 : 2,
                   move->technology.cutter_side);
      put_axes (self, i < n_pieces ? sg_move_get_point (move, (double) i / n_pieces) : move->end,
                normal);
      for (int axis = 0; axis < 3; axis++)
        if (axis != normal)
          put_word (self, (char) ('I' + axis), sg_vector_get (offset, axis),
                    self->dialect->decimals);
      end_block (self, move);
    }
}

static void
put_dwell (SgPost *self, double seconds)
{
  static const char letters[] = {
    [SG_CONTROL_FANUC] = 'X', [SG_CONTROL_LINUXCNC] = 'P', [SG_CONTROL_SIEMENS] = 'F'
  };

  g_string_append (self->out, "G4");
  put_word (self, letters[self->control], seconds, 3);
  g_string_append_c (self->out, '\n');
}

static double
get_pitch (const SgTechnology *technology)
{
  return technology->feed_mode == SG_FEED_PER_REVOLUTION
             ? technology->feed
             : technology->feed / MAX (technology->spindle_speed, 1);
}

static void
put_thread (SgPost *self, const SgMove *move)
{
  gboolean is_fanuc = self->control == SG_CONTROL_FANUC;

  g_string_append (self->out, is_fanuc && self->is_lathe ? "G32" : "G33");
  put_axes (self, move->end, SG_POST_UNSET);
  put_word (self, is_fanuc ? 'F' : 'K', get_pitch (&move->technology), FEED_DECIMALS + 1);
  g_string_append_c (self->out, '\n');
  self->feed = SG_POST_UNSET;
}

/* The way in and the way out of a tapped hole, which only a rigid tapping code keeps in step. */
static void
put_tapping (SgPost *self, const SgMove *move)
{
  const SgTechnology *technology = &move->technology;
  gboolean is_left_hand = technology->spindle_direction == SG_SPINDLE_COUNTER_CLOCKWISE;
  double pitch =
      get_pitch (technology) * (is_left_hand && self->control == SG_CONTROL_SIEMENS ? -1 : 1);
  int decimals = self->dialect->decimals;

  if (self->control == SG_CONTROL_FANUC)
    g_string_append_printf (self->out, "M29 S%.0f\nG%d", technology->spindle_speed,
                            is_left_hand && !self->is_lathe ? 74 : 84);
  else if (self->control == SG_CONTROL_LINUXCNC)
    g_string_append (self->out, "G33.1");
  else
    g_string_append_printf (self->out, "SPOS=0\nG331 S%.0f", technology->spindle_speed);
  put_word (self, 'Z', move->end.z, decimals);

  if (self->control == SG_CONTROL_FANUC)
    {
      put_word (self, 'R', self->is_lathe ? 0 : move->start.z, decimals);
      put_word (self, 'F', technology->feed, FEED_DECIMALS);
      g_string_append (self->out, "\nG80");
    }
  else
    put_word (self, 'K', pitch, FEED_DECIMALS + 1);

  if (self->control == SG_CONTROL_SIEMENS)
    {
      g_string_append (self->out, "\nG332");
      put_word (self, 'Z', move->start.z, decimals);
      put_word (self, 'K', pitch, FEED_DECIMALS + 1);
    }

  g_string_append_c (self->out, '\n');
  self->feed = SG_POST_UNSET;
  if (self->control != SG_CONTROL_LINUXCNC)
    self->technology.spindle_direction = SG_SPINDLE_STOPPED;
}

/* The move that backs a tap out of the hole that move @index cuts, or 0. */
static guint
find_tap_return (const SgPath *path, guint index, const SgMove *move)
{
  SgMove next = { .kind = SG_MOVE_DWELL };

  while (next.kind == SG_MOVE_DWELL && ++index < sg_path_get_n_moves (path))
    sg_path_get_move (path, index, &next);

  return next.kind == SG_MOVE_LINE && next.technology.is_synchronized
                 && sg_vector_distance (next.end, move->start) < CHORD_TOLERANCE_MM
             ? index
             : 0;
}

/* From wherever the tool change left it, the tool keeps clear for as long as it can: a mill comes
 * over the point before it comes down, and a lathe comes alongside before it comes in. */
static void
put_approach (SgPost *self, SgVector start)
{
  SgMove rapid = { .is_rapid = TRUE, .technology.cutter_side = self->technology.cutter_side };

  if (isnan (self->position.z))
    put_line (self, &rapid,
              self->is_lathe ? sg_vector (NAN, NAN, start.z) : sg_vector (start.x, start.y, NAN));
  put_line (self, &rapid, start);
}

static gboolean
check_move (SgPost *self, const SgWorkingstep *step, const SgMove *move, GError **error)
{
  const char *file_name = self->plan->file_name;

  if (self->out->len > SG_MAX_FILE_SIZE)
    return sg_set_error_at (error, SG_ERROR_LIMIT, file_name, move->line,
                            _ ("The G-code would be larger than the limit of %d MiB."),
                            (int) (SG_MAX_FILE_SIZE >> 20));
  if (!self->is_lathe && hypot (move->tool_axis.x, move->tool_axis.y) > AXIS_TOLERANCE)
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name, move->line,
                            _ ("“%s” tilts the tool, and only three axes can be written."),
                            step->name);
  if (move->is_rapid || move->kind == SG_MOVE_DWELL)
    return TRUE;
  if (!(move->technology.feed >= pow (10, -FEED_DECIMALS)))
    return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name, move->line,
                            _ ("“%s” cuts without a feed."), step->name);

  if (self->technology.spindle_direction == SG_SPINDLE_STOPPED)
    sg_post_warn (
        self,
        _ ("The plan feeds with the spindle at rest. Add a speed before you run the program."));

  return TRUE;
}

gboolean
sg_post_put_path (SgPost *self, const SgWorkingstep *step, GError **error)
{
  for (guint i = 0; i < sg_path_get_n_moves (step->path); i++)
    {
      guint tap_return;
      SgMove move;

      sg_path_get_move (step->path, i, &move);
      if (i == 0)
        put_approach (self, move.start);

      sg_post_put_technology (self, move.technology);
      if (!check_move (self, step, &move, error))
        return FALSE;
      if (!move.is_rapid && move.kind != SG_MOVE_DWELL)
        put_feed_mode (self, move.technology.feed_mode);

      if (move.kind == SG_MOVE_DWELL)
        put_dwell (self, move.dwell);
      else if (move.kind == SG_MOVE_ARC)
        put_arc (self, &move);
      else if (move.is_rapid || !move.technology.is_synchronized)
        put_line (self, &move, move.end);
      else if ((tap_return = find_tap_return (step->path, i, &move)) == 0)
        put_thread (self, &move);
      else
        {
          put_tapping (self, &move);
          i = tap_return;
        }
    }

  return TRUE;
}
