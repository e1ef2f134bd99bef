/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "compensation/sg-gcode-rewriter.h"

#include <glib/gi18n.h>

#include "base/sg-error.h"
#include "compensation/sg-block-edit.h"
#include "compensation/sg-rewrite-check.h"
#include "program/gcode/sg-gcode-text.h"

/* One digit finer than controls usually move, so that the corrections are not lost in rounding. */
#define DECIMALS_MM      4
#define DECIMALS_INCH    5
#define COARSEST_STEP_MM 0.000254
/* Rounding could turn an arc whose ends are closer than this, but apart, into a full circle or
 * nothing. */
#define MIN_KEPT_CHORD_MM 0.01
/* Past this sweep, the centre that an R gives moves much with the rounding of the ends. */
#define MAX_KEPT_R_SWEEP (2 * G_PI / 3)
#define MAX_ADDED_BLOCKS 5000000
#define CENTER_LETTERS                                                                             \
  (SG_GCODE_LETTER ('I') | SG_GCODE_LETTER ('J') | SG_GCODE_LETTER ('K') | SG_GCODE_LETTER ('R'))

typedef struct
{
  gsize start; /* of its new text, among the texts; the chords of an arc are apart by LF */
  gsize length;
  gboolean has_run;
} Line;

typedef struct
{
  const SgGcodeDialect *dialect;
  const SgRewriteOptions *options;
  SgRewriteChanges changes;
  SgRewriteCheck *check;
  GPtrArray *warnings;
  GArray *lines; /* by number */
  GString *texts;
  GHashTable *arc_starts; /* line number → where the arc that was split there began */
  char *unsupported;      /* the first thing that the interpreter could not carry out */
  guint unsupported_line;

  const SgGcodeEvent *event;
  SgVector written;      /* where the new program has the tool, within a block */
  SgVector residual;     /* between blocks: that, less where it should be */
  double hole_levels[2]; /* the Z and R of the new program's drilling cycle */
  gboolean is_in_chords; /* the new program is in G1 where the original is in G2 or G3 */
  gboolean has_warned_of_points;
  gboolean has_brackets;
  gboolean has_semicolons;
} Rewriter;

G_GNUC_PRINTF (2, 3)
static gboolean
refuse (GError **error, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  return sg_set_error_at (error, SG_ERROR_UNSUPPORTED, NULL, 0, "%s", message);
}

static SgVector
map_point (const Rewriter *self, SgVector point)
{
  return sg_rewrite_map_point (&self->options->map, self->event->state, point);
}

static SgBlockEdit
begin_edit (const Rewriter *self)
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
move_axis (Rewriter *self,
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
move_to (Rewriter *self, SgBlockEdit *edit, SgVector goal, gboolean is_new_block)
{
  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    move_axis (self, edit, axis, sg_vector_get (goal, axis), 1, is_new_block);
}

/* A mill's Z is open only while the tool is drawn back, and a lathe has no Y. */
static gboolean
check_position_known (Rewriter *self, guint known_axes, GError **error)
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
        return refuse (
            error,
            _ ("This block cuts before the program has stated its %c position, on which the correction "
               "depends. Move to a full position first."),
            'X' + axis);
    }

  return TRUE;
}

static gboolean
rewrite_line (Rewriter *self, SgBlockEdit *edit, GError **error)
{
  const SgGcodeState *state = self->event->state;
  const guint32 plane_letters = SG_GCODE_LETTER ('X') | SG_GCODE_LETTER ('Y');

  if (!self->event->is_rapid && !check_position_known (self, state->known_axes, error))
    return FALSE;

  move_to (self, edit, map_point (self, sg_rewrite_get_position (state)), FALSE);

  /* The control would swing the cutter round to stay beside that tiny move. */
  if (!self->dialect->is_lathe && state->technology.cutter_side != SG_CUTTER_ON_PATH
      && !(edit->block->letters & plane_letters) && (edit->letters & plane_letters))
    return refuse (
        error,
        _ ("This move in Z would gain a tiny one in X or Y while G41 or G42 is on, which can gouge."));

  return TRUE;
}

/* Whether the map leaves the arc a circle in its plane, to within the digits written. */
static gboolean
stays_circular (const Rewriter *self)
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
         <= MIN (COARSEST_STEP_MM / 2, self->options->chord_tolerance);
}

static SgVector
to_program (const Rewriter *self, SgVector path_point)
{
  return sg_vector_subtract (path_point, sg_gcode_to_vector (self->event->state->origin));
}

static void
keep_arc (Rewriter *self, SgBlockEdit *edit)
{
  const SgGcodeState *state = self->event->state;
  const SgGcodeBlock *block = edit->block;
  SgVector center = map_point (self, to_program (self, self->event->arc.center));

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

  move_to (self, edit, map_point (self, sg_rewrite_get_position (state)), FALSE);
  edit->sets_motion = self->is_in_chords;
  edit->motion = state->motion / 10;
  self->is_in_chords = FALSE;
}

static gboolean
check_splitting (Rewriter *self, guint n_chords, GError **error)
{
  const SgGcodeEvent *event = self->event;
  gpointer key = GUINT_TO_POINTER (event->line.number);
  const SgVector *earlier_start = g_hash_table_lookup (self->arc_starts, key);
  SgVector start = sg_gcode_to_vector (event->start);

  if (sg_gcode_block_has (event->block, 'P') && event->arc.sweep <= 2 * G_PI
      && event->block->n_g_codes > 1)
    return refuse (
        error,
        _ ("This arc must be split, and its P may belong to another code. Give that code a block of its own."));
  if (event->state->is_inverse_time)
    return refuse (error, _ ("An arc under inverse-time feed (G93) cannot be split."));
  if (sg_gcode_block_has_g (event->block, SG_GCODE (41))
      || sg_gcode_block_has_g (event->block, SG_GCODE (42))
      || sg_gcode_block_has_g (event->block, SG_GCODE (9)))
    return refuse (
        error,
        _ ("This arc must be split, and its G9, G41 or G42 would then act on the first chord alone."));

  for (guint i = 0; i < event->block->n_m_codes; i++)
    if (event->block->m_codes[i] / 10 != 3 && event->block->m_codes[i] / 10 != 4
        && event->block->m_codes[i] / 20 != 4 && event->block->m_codes[i] / 10 != 7)
      return refuse (
          error,
          _ ("This arc must be split, and its M code would then act too early. Give the code a block of its own."));

  if (earlier_start != NULL && !event->state->is_incremental
      && sg_vector_distance (*earlier_start, start) > COARSEST_STEP_MM)
    return refuse (
        error, _ ("This arc runs from different places, so no one set of chords can replace it."));
  if (earlier_start == NULL && self->changes.n_added + (double) n_chords > MAX_ADDED_BLOCKS)
    return refuse (error,
                   _ ("The arcs would need more than %d blocks. Allow a larger chord tolerance."),
                   MAX_ADDED_BLOCKS);

  if (earlier_start == NULL)
    g_hash_table_insert (self->arc_starts, key, g_memdup2 (&start, sizeof start));

  return TRUE;
}

/* The first chord takes the arc's place in its block; the others go to @added. */
static gboolean
split_arc (Rewriter *self, SgBlockEdit *edit, GString *added, GError **error)
{
  const SgMove *arc = &self->event->arc;
  const SgVector *axes = self->options->map.axes;
  double tolerance =
      MAX (self->options->chord_tolerance - COARSEST_STEP_MM, self->options->chord_tolerance / 2);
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
      SgVector goal = map_point (
          self, to_program (self, i < n_chords ? sg_move_get_point (arc, (double) i / n_chords)
                                               : arc->end));
      SgBlockEdit chord = begin_edit (self);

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

  edit->dropped = CENTER_LETTERS | SG_GCODE_AXIS_LETTERS | SG_GCODE_LETTER ('P');
  edit->sets_motion = self->is_in_chords = TRUE;
  edit->motion = 1;
  return TRUE;
}

static void
set_hole_level (Rewriter *self, SgBlockEdit *edit, int letter, double level, double nominal_level)
{
  const SgGcodeState *state = self->event->state;
  double *modal = &self->hole_levels[letter == 'R'];
  double word = sg_gcode_block_get (edit->block, letter, NAN);

  /* A level that is given as a distance only stretches. */
  if (state->is_incremental || letter == 'W'
      || fabs (word * state->unit - nominal_level) > COARSEST_STEP_MM)
    {
      if (!isnan (word))
        set_word (edit, letter, word * self->options->map.axes[SG_GCODE_Z].z, word);
      *modal = NAN;
    }
  else if (!isnan (word) || !isnan (*modal))
    *modal = set_word (edit, letter, level / state->unit, isnan (word) ? *modal : word);
}

static gboolean
rewrite_hole (Rewriter *self, SgBlockEdit *edit, GError **error)
{
  const SgGcodeEvent *event = self->event;
  SgVector end = sg_rewrite_get_position (event->state);
  double top, bottom;
  SgVector goal = sg_rewrite_map_hole (&self->options->map, event, &top, &bottom);

  if (!self->dialect->is_lathe && event->state->normal != SG_GCODE_Z)
    return refuse (error, _ ("Only holes that are drilled along Z can be compensated."));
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
    self->written.z = map_point (self, end).z;

  return TRUE;
}

static gboolean
rewrite_block (Rewriter *self, SgBlockEdit *edit, GString *added, GError **error)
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
        return refuse (
            error,
            _ ("This block moves the origin to wherever the tool is, which compensation changes."));
      for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
        if (named_axes & (1u << axis))
          sg_vector_set (&self->written, axis,
                         sg_vector_get (sg_rewrite_get_position (event->state), axis));
      return TRUE;

    case SG_GCODE_ACTION_TURNING_CYCLE:
      return refuse (
          error,
          _ ("The control works out the passes of this cycle, so they cannot be compensated. Write the "
             "program out without cycles, and compensate that."));

    case SG_GCODE_ACTION_HOME:
    case SG_GCODE_ACTION_NONE:
    default:
      return TRUE;
    }
}

static gboolean
keep_edit (Rewriter *self,
           const SgBlockEdit *edit,
           const GString *added,
           Line *line,
           GError **error)
{
  const SgGcodeBlock *block = edit->block;

  if (block->computed & (SG_GCODE_AXIS_LETTERS | CENTER_LETTERS))
    return refuse (
        error,
        _ ("This move is given by variables, which compensation would have to replace by numbers."));

  for (int letter = 'X'; letter <= 'Z' && !self->has_warned_of_points; letter++)
    if (sg_gcode_block_get (block, letter, 0) != 0
        && !(block->with_point & SG_GCODE_LETTER (letter)))
      {
        g_ptr_array_add (
            self->warnings,
            g_strdup_printf (
                _ ("Line %u has a position without a decimal point. It is read as whole "
                   "millimetres or inches; some controls would read thousandths."),
                self->event->line.number));
        self->has_warned_of_points = TRUE;
      }

  line->start = self->texts->len;
  sg_block_edit_apply (edit, self->texts);
  g_string_append (self->texts, added->str);
  line->length = self->texts->len - line->start;

  self->changes.n_changed++;
  self->changes.n_arcs_split += edit->dropped != 0;
  for (gsize i = 0; i < added->len; i++)
    self->changes.n_added += added->str[i] == '\n';

  return TRUE;
}

/* Whether the machine would go elsewhere with the block skipped. */
static gboolean
affects_path (const SgGcodeEvent *event)
{
  const SgGcodeBlock *block = event->block;

  return (event->action != SG_GCODE_ACTION_NONE && event->action != SG_GCODE_ACTION_HOME)
         || block->statement != SG_STATEMENT_NONE
         || memchr (block->text, '#', block->length) != NULL
         || (block->n_g_codes > 0 && event->action == SG_GCODE_ACTION_NONE)
         || sg_gcode_block_has_m (block, SG_GCODE (97))
         || sg_gcode_block_has_m (block, SG_GCODE (98))
         || sg_gcode_block_has_m (block, SG_GCODE (99));
}

static void
note_style (Rewriter *self, const SgGcodeBlock *block)
{
  if (block->comment.end > block->comment.start)
    *(block->text[block->comment.start - 1] == ';' ? &self->has_semicolons : &self->has_brackets) =
        TRUE;

  for (guint i = 0; i < block->n_g_codes; i++)
    if (block->g_codes[i] <= SG_GCODE (3))
      self->is_in_chords = FALSE;
}

static gboolean
block_cb (const SgGcodeEvent *event, gpointer user_data, GError **error)
{
  Rewriter *self = user_data;
  g_autoptr (GString) added = NULL;
  SgVector end = sg_rewrite_get_position (event->state);
  SgBlockEdit edit;
  gboolean has_run;
  Line *line;

  if (self->unsupported != NULL)
    return TRUE;
  if (event->has_corner)
    return refuse (
        error,
        _ ("Compensation cannot keep an automatic chamfer or corner radius. Program the corner as a move of its own."));
  if (event->block->is_optional && affects_path (event))
    return refuse (
        error,
        _ ("The operator may skip this block (/), and the correction of the next depends on it."));

  if (event->line.number >= self->lines->len)
    g_array_set_size (self->lines, event->line.number + 1);
  line = &g_array_index (self->lines, Line, event->line.number);
  has_run = line->has_run;
  line->has_run = TRUE;

  note_style (self, event->block);
  if (event->action == SG_GCODE_ACTION_NONE)
    return TRUE;

  self->event = event;
  self->written =
      sg_vector_add (map_point (self, sg_gcode_to_vector (event->start)), self->residual);
  edit = begin_edit (self);
  added = g_string_new (NULL);
  if (!rewrite_block (self, &edit, added, error))
    return FALSE;

  self->residual = sg_vector_subtract (self->written, map_point (self, end));
  for (int axis = 0; axis < SG_GCODE_N_AXES && event->action == SG_GCODE_ACTION_HOME; axis++)
    if (!(event->state->known_axes & (1u << axis)))
      sg_vector_set (&self->residual, axis, 0);

  if (event->action != SG_GCODE_ACTION_HOME)
    self->changes.largest_shift =
        MAX (self->changes.largest_shift, sg_vector_distance (map_point (self, end), end));
  sg_rewrite_check_expect (self->check, event);

  return has_run || sg_block_edit_is_empty (&edit) || keep_edit (self, &edit, added, line, error);
}

static void
remark_cb (SgGcodeRemark kind, guint line, const char *text, gpointer user_data)
{
  Rewriter *self = user_data;

  if (kind == SG_GCODE_REMARK_UNSUPPORTED && self->unsupported == NULL)
    {
      self->unsupported = g_strdup (text);
      self->unsupported_line = line;
    }
}

static void
append_header (Rewriter *self, GString *out, const char *line_end)
{
  gsize start = out->len;

  for (const char *const *note = self->options->notes; note != NULL && *note != NULL; note++)
    sg_gcode_append_comment (out, self->options->label, *note,
                             self->has_semicolons && !self->has_brackets, line_end);

  for (gsize i = start; i < out->len; i++)
    if (out->str[i] == *line_end)
      sg_rewrite_check_add_line (self->check, TRUE);
}

static void
append_edited_line (Rewriter *self, const Line *line, GString *out, const char *line_end)
{
  const char *text = self->texts->str + line->start;

  for (gsize i = 0; i < line->length; i++)
    if (text[i] != '\n')
      g_string_append_c (out, text[i]);
    else
      {
        g_string_append (out, line_end);
        sg_rewrite_check_add_line (self->check, FALSE);
      }
}

/* A control takes the program's number from its first line, so the header comes after that and the
 * tape mark. */
static gboolean
precedes_header (const char *text, const SgGcodeLine *line)
{
  SgGcodeBlock block;

  return sg_gcode_block_parse (&block, text, line, NULL, NULL)
         && (block.is_tape_mark || block.statement == SG_STATEMENT_PROGRAM
             || strspn (block.text, " \t") >= block.length);
}

static gboolean
has_axis_words (const char *text, const SgGcodeLine *line)
{
  SgGcodeBlock block;

  return sg_gcode_block_parse (&block, text, line, NULL, NULL)
         && (block.letters & SG_GCODE_AXIS_LETTERS) != 0;
}

static GString *
assemble (Rewriter *self, const char *text, gsize length)
{
  GString *out = g_string_sized_new (length + self->texts->len / 2);
  SgGcodeLine source = { 0 };
  gboolean has_header = FALSE;
  guint first_unreached = 0;
  const char *line_end = "\n";

  while (sg_gcode_line_next (&source, text, length))
    {
      Line line = source.number < self->lines->len
                      ? g_array_index (self->lines, Line, source.number)
                      : (Line){ 0 };

      if (source.next > source.end)
        line_end = source.next - source.end == 2 ? "\r\n" : text[source.end] == '\r' ? "\r" : "\n";

      if (!has_header && !precedes_header (text, &source))
        {
          append_header (self, out, line_end);
          has_header = TRUE;
        }

      if (line.length > 0)
        append_edited_line (self, &line, out, line_end);
      else
        g_string_append_len (out, text + source.start, (gssize) (source.end - source.start));
      g_string_append_len (out, text + source.end, (gssize) (source.next - source.end));
      sg_rewrite_check_add_line (self->check, TRUE);

      if (!line.has_run && first_unreached == 0 && has_axis_words (text, &source))
        first_unreached = source.number;
    }

  if (first_unreached > 0)
    g_ptr_array_add (
        self->warnings,
        g_strdup_printf (_ ("The program never reaches some of its moves, the first on line %u. "
                            "They are not compensated."),
                         first_unreached));

  return out;
}

static void
clear_rewriter (Rewriter *self)
{
  sg_rewrite_check_free (self->check);
  g_array_unref (self->lines);
  g_string_free (self->texts, TRUE);
  g_hash_table_unref (self->arc_starts);
  g_free (self->unsupported);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Rewriter, clear_rewriter)

char *
sg_gcode_rewrite (const char *text,
                  const char *file_name,
                  const SgGcodeDialect *dialect,
                  const SgRewriteOptions *options,
                  SgRewriteChanges *changes,
                  GPtrArray *warnings,
                  GError **error)
{
  static const SgGcodeListener listener = { .remark = remark_cb, .block = block_cb };
  g_auto (Rewriter) self = {
    .dialect = dialect,
    .options = options,
    .check = sg_rewrite_check_new (&options->map, options->chord_tolerance + COARSEST_STEP_MM),
    .warnings = warnings,
    .lines = g_array_new (FALSE, TRUE, sizeof (Line)),
    .texts = g_string_new (NULL),
    .arc_starts = g_hash_table_new_full (NULL, NULL, NULL, g_free),
    .hole_levels = { NAN, NAN },
  };
  g_autoptr (GString) out = NULL;
  gsize length = strlen (text);

  if (!sg_gcode_interpret (text, length, file_name, dialect, &listener, &self, error))
    return NULL;

  if (self.unsupported != NULL)
    {
      sg_set_error_at (error, SG_ERROR_UNSUPPORTED, file_name, self.unsupported_line, "%s",
                       self.unsupported);
      return NULL;
    }

  out = assemble (&self, text, length);
  if (!sg_rewrite_check_run (self.check, out->str, out->len, file_name, dialect, error))
    return NULL;

  *changes = self.changes;
  return g_string_free (g_steal_pointer (&out), FALSE);
}
