/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "compensation/sg-gcode-rewriter-private.h"

/* One digit finer than controls usually move, so that the corrections are not lost in rounding. */
#define DECIMALS_MM   4
#define DECIMALS_INCH 5
/* Rounding could turn an arc whose ends are closer than this, but apart, into a full circle or
 * nothing. */
#define MIN_KEPT_CHORD_MM 0.01
/* Past this sweep, the centre that an R gives moves much with the rounding of the ends. */
#define MAX_KEPT_R_SWEEP (2 * G_PI / 3)
#define MAX_ADDED_BLOCKS 5000000

gboolean
sg_rewriter_refuse (GError **error, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, NULL, 0, "%s", message);
}

SgVector
sg_rewriter_map_point (const SgRewriter *self, SgVector point)
{
  return sg_rewrite_map_point (&self->options->map, self->event->state, point);
}

SgBlockEdit
sg_rewriter_begin_edit (const SgRewriter *self)
{
  return (SgBlockEdit){ .block = self->event->block,
                        .decimals = self->event->state->unit == 1 ? DECIMALS_MM : DECIMALS_INCH };
}

/* Sets a word to @wanted, unless @current, which it has or stands for, is as near. Returns the
 * value in force. */
static double
set_word (SgBlockEdit *edit, int letter, double wanted, double current)
{
  double steps_per_unit = pow (10, edit->decimals);

  if (fabs (wanted - current) * steps_per_unit <= 0.501)
    return current;

  sg_block_edit_set (edit, letter, round (wanted * steps_per_unit) / steps_per_unit);
  return edit->values[letter - 'A'];
}

/* Sends the tool along @axis to @goal, in @count equal moves. */
static void
move_axis (SgRewriter *self,
           SgBlockEdit *edit,
           int axis,
           double goal,
           guint count,
           gboolean is_new_block)
{
  const SgGcodeState *state = self->event->state;
  const SgGcodeBlock *block = edit->block;
  gboolean has_u_word = self->dialect->is_lathe && sg_gcode_block_has (block, 'U' + axis)
                        && !sg_gcode_block_has (block, 'X' + axis);
  gboolean is_relative = state->is_incremental || has_u_word;
  int letter = (has_u_word ? 'U' : 'X') + axis;
  gboolean has_word = !is_new_block && sg_gcode_block_has (block, letter);
  double scale = sg_gcode_state_get_scale (state, axis), from = sg_vector_get (self->written, axis);

  if (is_relative)
    from += count * scale
            * set_word (edit, letter, (goal - from) / scale / MAX (count, 1),
                        has_word ? block->values[letter - 'A'] : 0);
  else if (state->known_axes & (1u << axis))
    from = scale
           * set_word (edit, letter, goal / scale,
                       has_word ? block->values[letter - 'A'] : from / scale);
  else
    from = goal;

  sg_vector_set (&self->written, axis, from);
}

static void
move_to (SgRewriter *self, SgBlockEdit *edit, SgVector goal, gboolean is_new_block)
{
  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    move_axis (self, edit, axis, sg_vector_get (goal, axis), 1, is_new_block);
}

/* A mill's Z is open only while the tool is drawn back, and a lathe has no Y. */
static gboolean
check_position_known (SgRewriter *self, guint known_axes, GError **error)
{
  const SgAffine *map = &self->options->map;
  const SgGcodeBlock *block = self->event->block;
  gboolean is_relative = self->event->state->is_incremental;
  int spare_axis = self->dialect->is_lathe ? SG_GCODE_Y : SG_GCODE_Z;

  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    {
      gboolean matters = sg_vector_get (map->origin, axis) != 0;

      if (axis == spare_axis || (known_axes & (1u << axis)))
        continue;

      for (int other = 0; other < SG_GCODE_N_AXES && !is_relative; other++)
        matters |=
            sg_gcode_block_has (block, 'X' + other)
            && (sg_affine_couples (map, axis, other) || sg_affine_couples (map, other, axis));

      if (matters)
        return sg_rewriter_refuse (
            error,
            _ ("This block cuts before the program has stated its %c position, on which the correction "
               "depends. Move to a full position first."),
            'X' + axis);
    }

  return TRUE;
}

static gboolean
rewrite_line (SgRewriter *self, SgBlockEdit *edit, GError **error)
{
  const SgGcodeState *state = self->event->state;
  const guint32 plane_letters = SG_GCODE_LETTER ('X') | SG_GCODE_LETTER ('Y');

  if (!self->event->is_rapid && !check_position_known (self, state->known_axes, error))
    return FALSE;

  move_to (self, edit, sg_rewriter_map_point (self, sg_rewrite_get_position (state)), FALSE);

  /* The control would swing the cutter round to stay beside that tiny move. */
  if (!self->dialect->is_lathe && state->technology.cutter_side != SG_CUTTER_ON_PATH
      && !(edit->block->letters & plane_letters) && (edit->letters & plane_letters))
    return sg_rewriter_refuse (
        error,
        _ ("This move in Z would gain a tiny one in X or Y while G41 or G42 is on, which can gouge."));

  return TRUE;
}

/* Whether the map leaves the arc a circle in its plane, to within the digits written. */
static gboolean
stays_circular (const SgRewriter *self)
{
  const SgMove *arc = &self->event->arc;
  const SgVector *axes = self->options->map.axes;
  int normal = self->event->state->normal, first = (normal + 1) % 3, second = (normal + 2) % 3;
  SgVector travel = sg_vector_subtract (arc->end, arc->start);
  double chord = sg_vector_length (sg_vector_reject (travel, arc->axis));
  double distortion =
      fabs (sg_vector_get (axes[first], first) - sg_vector_get (axes[second], second))
      + fabs (sg_vector_get (axes[first], second) + sg_vector_get (axes[second], first))
      + 2
            * (fabs (sg_vector_get (axes[first], normal))
               + fabs (sg_vector_get (axes[second], normal)));
  double lean = sg_vector_length (sg_vector_reject (axes[normal], arc->axis))
                * fabs (sg_vector_get (travel, normal));

  if ((chord > 0 && chord < MIN_KEPT_CHORD_MM)
      || (sg_gcode_block_has (self->event->block, 'R') && arc->sweep > MAX_KEPT_R_SWEEP))
    return distortion == 0 && lean == 0 && sg_vector_get (axes[first], first) == 1
           && sg_vector_length (self->options->map.origin) == 0;

  return distortion * sg_move_get_radius (arc) + lean
         <= MIN (SG_COARSEST_STEP_MM / 2, self->options->chord_tolerance);
}

static SgVector
to_program (const SgRewriter *self, SgVector path_point)
{
  return sg_vector_subtract (path_point, sg_gcode_to_vector (self->event->state->origin));
}

static void
keep_arc (SgRewriter *self, SgBlockEdit *edit)
{
  const SgGcodeState *state = self->event->state;
  const SgGcodeBlock *block = edit->block;
  SgVector center = sg_rewriter_map_point (self, to_program (self, self->event->arc.center));

  if (sg_gcode_block_has (block, 'R'))
    set_word (edit, 'R',
              block->values['R' - 'A']
                  * sg_vector_length (self->options->map.axes[(state->normal + 1) % 3]),
              block->values['R' - 'A']);

  for (int axis = 0; axis < SG_GCODE_N_AXES && !sg_gcode_block_has (block, 'R'); axis++)
    if (axis != state->normal)
      {
        double start = sg_vector_get (self->written, axis) / state->unit,
               base = state->has_absolute_centers ? 0 : start;

        set_word (edit, 'I' + axis, sg_vector_get (center, axis) / state->unit - base,
                  sg_gcode_block_get (block, 'I' + axis, start - base));
      }

  move_to (self, edit, sg_rewriter_map_point (self, sg_rewrite_get_position (state)), FALSE);
  edit->sets_motion = self->is_in_chords;
  edit->motion = state->motion / 10;
  self->is_in_chords = FALSE;
}

static gboolean
check_splitting (SgRewriter *self, guint n_chords, GError **error)
{
  const SgGcodeEvent *event = self->event;
  gpointer key = GUINT_TO_POINTER (event->line.number);
  const SgVector *earlier_start = g_hash_table_lookup (self->arc_starts, key);
  SgVector start = sg_gcode_to_vector (event->start);

  if (sg_gcode_block_has (event->block, 'P') && event->arc.sweep <= 2 * G_PI
      && event->block->n_g_codes > 1)
    return sg_rewriter_refuse (
        error,
        _ ("This arc must be split, and its P may belong to another code. Give that code a block of its own."));
  if (event->state->is_inverse_time)
    return sg_rewriter_refuse (error, _ ("An arc under inverse-time feed (G93) cannot be split."));
  if (sg_gcode_block_has_g (event->block, SG_GCODE (41))
      || sg_gcode_block_has_g (event->block, SG_GCODE (42))
      || sg_gcode_block_has_g (event->block, SG_GCODE (9)))
    return sg_rewriter_refuse (
        error,
        _ ("This arc must be split, and its G9, G41 or G42 would then act on the first chord alone."));

  for (guint i = 0; i < event->block->n_m_codes; i++)
    if (event->block->m_codes[i] / 10 != 3 && event->block->m_codes[i] / 10 != 4
        && event->block->m_codes[i] / 20 != 4 && event->block->m_codes[i] / 10 != 7)
      return sg_rewriter_refuse (
          error,
          _ ("This arc must be split, and its M code would then act too early. Give the code a block of its own."));

  if (earlier_start != NULL && !event->state->is_incremental
      && sg_vector_distance (*earlier_start, start) > SG_COARSEST_STEP_MM)
    return sg_rewriter_refuse (
        error, _ ("This arc runs from different places, so no one set of chords can replace it."));
  if (earlier_start == NULL && self->changes.n_added + (double) n_chords > MAX_ADDED_BLOCKS)
    return sg_rewriter_refuse (
        error, _ ("The arcs would need more than %d blocks. Allow a larger chord tolerance."),
        MAX_ADDED_BLOCKS);

  if (earlier_start == NULL)
    g_hash_table_insert (self->arc_starts, key, g_memdup2 (&start, sizeof start));

  return TRUE;
}

/* The first chord takes the arc's place in its block; the others go to @added. */
static gboolean
split_arc (SgRewriter *self, SgBlockEdit *edit, GString *added, GError **error)
{
  const SgMove *arc = &self->event->arc;
  const SgVector *axes = self->options->map.axes;
  double tolerance = MAX (self->options->chord_tolerance - SG_COARSEST_STEP_MM,
                          self->options->chord_tolerance / 2);
  double stretch = 0;
  guint n_chords;

  /* No vector grows by more than the greatest row sum of the Gram matrix allows. */
  for (int i = 0; i < 3; i++)
    stretch = MAX (stretch, fabs (sg_vector_dot (axes[i], axes[0]))
                                + fabs (sg_vector_dot (axes[i], axes[1]))
                                + fabs (sg_vector_dot (axes[i], axes[2])));

  n_chords = sg_move_count_chords (arc, tolerance / sqrt (stretch));
  if (!check_splitting (self, n_chords, error))
    return FALSE;

  for (guint i = 1; i <= n_chords; i++)
    {
      SgVector goal = sg_rewriter_map_point (
          self, to_program (self, i < n_chords ? sg_move_get_point (arc, (double) i / n_chords)
                                               : arc->end));
      SgBlockEdit chord = sg_rewriter_begin_edit (self);

      move_to (self, &chord, goal, TRUE);

      /* A block without an axis word would not be a move at all. */
      if (chord.letters == 0)
        sg_block_edit_set (&chord, 'X',
                           self->event->state->is_incremental
                               ? 0
                               : self->written.x
                                     / sg_gcode_state_get_scale (self->event->state, SG_GCODE_X));

      if (i == 1)
        *edit = chord;
      else
        {
          g_string_append_c (added, '\n');
          sg_block_edit_append_words (&chord, added);
        }
    }

  edit->dropped = SG_CENTER_LETTERS | SG_GCODE_AXIS_LETTERS | SG_GCODE_LETTER ('P');
  edit->sets_motion = self->is_in_chords = TRUE;
  edit->motion = 1;
  return TRUE;
}

static void
set_hole_level (SgRewriter *self, SgBlockEdit *edit, int letter, double level, double nominal_level)
{
  const SgGcodeState *state = self->event->state;
  double *modal = &self->hole_levels[letter == 'R'];
  double word = sg_gcode_block_get (edit->block, letter, NAN);

  /* A level that is given as a distance only stretches. */
  if (state->is_incremental || letter == 'W'
      || fabs (word * state->unit - nominal_level) > SG_COARSEST_STEP_MM)
    {
      if (!isnan (word))
        set_word (edit, letter, word * self->options->map.axes[SG_GCODE_Z].z, word);
      *modal = NAN;
    }
  else if (!isnan (word) || !isnan (*modal))
    *modal = set_word (edit, letter, level / state->unit, isnan (word) ? *modal : word);
}

static gboolean
rewrite_hole (SgRewriter *self, SgBlockEdit *edit, GError **error)
{
  const SgGcodeEvent *event = self->event;
  SgVector end = sg_rewrite_get_position (event->state);
  double top, bottom;
  SgVector goal = sg_rewrite_map_hole (&self->options->map, event, &top, &bottom);

  if (!self->dialect->is_lathe && event->state->normal != SG_GCODE_Z)
    return sg_rewriter_refuse (error,
                               _ ("Only holes that are drilled along Z can be compensated."));
  if (!check_position_known (self, event->state->known_axes, error))
    return FALSE;

  if (event->n_holes > 0)
    {
      move_axis (self, edit, SG_GCODE_X, goal.x, event->n_holes, FALSE);
      move_axis (self, edit, SG_GCODE_Y, goal.y, event->n_holes, FALSE);
    }

  set_hole_level (self, edit, sg_gcode_block_has (event->block, 'W') ? 'W' : 'Z', bottom,
                  event->hole_bottom);
  set_hole_level (self, edit, 'R', top, event->hole_top);
  if (end.z != event->start[SG_GCODE_Z])
    self->written.z = sg_rewriter_map_point (self, end).z;

  return TRUE;
}

gboolean
sg_rewriter_rewrite_block (SgRewriter *self, SgBlockEdit *edit, GString *added, GError **error)
{
  const SgGcodeEvent *event = self->event;
  guint named_axes = event->block->letters >> ('X' - 'A');

  switch (event->action)
    {
    case SG_GCODE_ACTION_LINE:
      return rewrite_line (self, edit, error);

    case SG_GCODE_ACTION_ARC:
      if (!check_position_known (self, event->known_at_start, error))
        return FALSE;
      if (!stays_circular (self))
        return split_arc (self, edit, added, error);
      keep_arc (self, edit);
      return TRUE;

    case SG_GCODE_ACTION_HOLE:
      return rewrite_hole (self, edit, error);

    case SG_GCODE_ACTION_SET_POSITION:
      if (named_axes & event->known_at_start)
        return sg_rewriter_refuse (
            error,
            _ ("This block moves the origin to wherever the tool is, which compensation changes."));
      for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
        if (named_axes & (1u << axis))
          sg_vector_set (&self->written, axis,
                         sg_vector_get (sg_rewrite_get_position (event->state), axis));
      return TRUE;

    case SG_GCODE_ACTION_TURNING_CYCLE:
      return sg_rewriter_refuse (
          error,
          _ ("The control works out the passes of this cycle, so they cannot be compensated. Write the "
             "program out without cycles, and compensate that."));

    case SG_GCODE_ACTION_HOME:
    case SG_GCODE_ACTION_NONE:
    default:
      return TRUE;
    }
}
