/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/sg-progress.h"
#include "program/gcode/sg-gcode-control-private.h"

/* Controls hold these as settings; the values are Haas's defaults. */
#define DEFAULT_ROUGHING_RETRACT_MM 1.27
#define DEFAULT_PECK_RETRACT_MM     1.27
/* So many moves may come before the one that says at what height the tool starts. */
#define MAX_OPENING_MOVES 4

/* The variable that each letter of a G65 sets; 0 for none. */
static const guint8 macro_variables[26] = { 1, 2, 3, 7,  8,  9,  0,  11, 4,  5,  6,  0,  13,
                                            0, 0, 0, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26 };

void
sg_gcode_control_remark (SgGcodeControl *self, SgGcodeRemark kind, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  if (self->listener->remark == NULL)
    return;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  self->listener->remark (kind, self->line, text, self->user_data);
}

void
sg_gcode_control_change_tool (SgGcodeControl *self)
{
  sg_gcode_control_release_corner (self);
  self->has_tool = TRUE;
  if (self->listener->tool_change != NULL)
    self->listener->tool_change (self->selected_tool, self->line, self->user_data);
}

static void
select_tool (SgGcodeControl *self, const SgGcodeBlock *block)
{
  gboolean has_change = sg_gcode_block_has_m (block, SG_GCODE (6));

  if (sg_gcode_block_has (block, 'T') && self->command != SG_GCODE (65))
    {
      int number = (int) fabs (sg_gcode_block_get (block, 'T', 0));

      /* A turret indexes at once. T0102 is station 1 with offset 2, and T0100 only cancels the
       * offset. */
      self->selected_tool = self->dialect->is_lathe && number >= 100 ? number / 100 : number;
      if (self->dialect->is_lathe
          && (number % 100 != 0 || self->selected_tool != self->turret_station) && number != 0)
        {
          self->turret_station = self->selected_tool;
          sg_gcode_control_change_tool (self);
        }
    }

  if (has_change && !self->dialect->is_lathe)
    {
      self->state.technology.spindle_direction = SG_SPINDLE_STOPPED;
      sg_gcode_control_change_tool (self);
    }
}

static void
run_machine_function (SgGcodeControl *self, int code)
{
  SgTechnology *technology = &self->state.technology;
  int number = code % 10 == 0 ? code / 10 : -1;
  g_autofree char *name = NULL;

  if (number == 3 || number == 4)
    technology->spindle_direction =
        number == 3 ? SG_SPINDLE_CLOCKWISE : SG_SPINDLE_COUNTER_CLOCKWISE;
  else if (number == 5 || number == 19)
    technology->spindle_direction = SG_SPINDLE_STOPPED;
  else if (number >= 7 && number <= 9)
    technology->coolant = number != 9;
  else if (number != 2 && number != 6 && number != 30 && (number < 97 || number > 99))
    {
      name = sg_gcode_code_to_string ('M', code);
      sg_gcode_control_remark (self, SG_GCODE_REMARK_IGNORED, "%s", name);
    }
}

static void
report_extra_axes (SgGcodeControl *self, const SgGcodeBlock *block)
{
  gboolean c_is_chamfer = sg_gcode_control_takes_c_as_chamfer (self, block);

  self->has_c_axis |= !c_is_chamfer && sg_gcode_block_has (block, 'C');
  for (int letter = 'A'; letter <= (c_is_chamfer ? 'B' : 'C'); letter++)
    {
      double *angle = &self->rotary[letter - 'A'];
      double wanted = sg_gcode_block_get (block, letter, 0);

      if (sg_gcode_block_has (block, letter) && wanted != (self->state.is_incremental ? 0 : *angle))
        {
          *angle = wanted;
          sg_gcode_control_remark (self, SG_GCODE_REMARK_UNSUPPORTED,
                                   _ ("Motion of the %c axis is not carried out."), letter);
        }
    }

  for (int letter = 'U'; letter <= 'W' && !self->dialect->is_lathe; letter++)
    if (sg_gcode_block_has (block, letter))
      sg_gcode_control_remark (self, SG_GCODE_REMARK_UNSUPPORTED,
                               _ ("Motion of the %c axis is not carried out."), letter);
}

static gboolean
run_motion (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  const guint32 extra_axes = SG_GCODE_LETTER ('A') | SG_GCODE_LETTER ('B') | SG_GCODE_LETTER ('C')
                             | SG_GCODE_LETTER ('U') | SG_GCODE_LETTER ('V')
                             | SG_GCODE_LETTER ('W');
  int motion = self->state.motion;

  if (block->letters & extra_axes)
    report_extra_axes (self, block);

  if (self->uses_machine_coordinates)
    sg_gcode_control_go_home (self, block);
  else if (motion == SG_GCODE (2) || motion == SG_GCODE (3))
    return sg_gcode_control_run_arc (self, block, error);
  else if (motion <= SG_GCODE (33))
    sg_gcode_control_run_line (self, block);
  else if (motion >= SG_GCODE (90))
    sg_gcode_control_run_box_cycle (self, block);
  else
    return sg_gcode_control_drill (self, block, error);

  return TRUE;
}

static gboolean
run_dwell (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  double seconds = sg_gcode_control_get_dwell (self, block);

  /* With a motion code beside it, the other words are the move's. */
  for (const char *letter = "XUF"; *letter != '\0' && !self->has_motion_code; letter++)
    seconds = sg_gcode_block_get (block, *letter, seconds);

  sg_gcode_control_dwell (self, seconds);
  return !self->has_motion_code || run_motion (self, block, error);
}

/* G33.1 */
static void
run_rigid_tapping (SgGcodeControl *self, const SgGcodeBlock *block)
{
  double start[SG_GCODE_N_AXES], bottom[SG_GCODE_N_AXES];
  double pitch = sg_gcode_block_get (block, 'K', 0) * self->state.unit;
  SgSpindleDirection *direction = &self->state.technology.spindle_direction, kept = *direction;

  self->event->action = SG_GCODE_ACTION_TURNING_CYCLE;
  sg_gcode_control_get_target (self, block, bottom);
  memcpy (start, bottom, sizeof start);
  start[SG_GCODE_Z] = self->state.position[SG_GCODE_Z];

  sg_gcode_control_move (self, start, TRUE);
  sg_gcode_control_thread (self, bottom, pitch);
  *direction = kept == SG_SPINDLE_CLOCKWISE ? SG_SPINDLE_COUNTER_CLOCKWISE : SG_SPINDLE_CLOCKWISE;
  sg_gcode_control_thread (self, start, pitch);
  *direction = kept;
}

static gboolean
run_command (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  int code = self->command;
  gboolean is_lathe_code = self->dialect->is_lathe && code % 10 == 0;

  if (code == SG_GCODE (4))
    return run_dwell (self, block, error);

  if (code == SG_GCODE (10))
    sg_gcode_control_set_offset (self, block);
  else if (code == SG_GCODE (28) || code == SG_GCODE (30))
    sg_gcode_control_go_home (self, block);
  else if (code == SG_GCODE (33.1))
    run_rigid_tapping (self, block);
  else if (code == SG_GCODE (52))
    sg_gcode_control_set_local_offset (self, block);
  else if (code == SG_GCODE (50) || code == SG_GCODE (92))
    sg_gcode_control_set_position (self, block);
  else if (is_lathe_code && code >= SG_GCODE (70) && code <= SG_GCODE (73))
    return sg_gcode_control_run_contour_cycle (self, block, error);
  else if (is_lathe_code && (code == SG_GCODE (74) || code == SG_GCODE (75)))
    sg_gcode_control_run_pecking (self, block);
  else if (is_lathe_code && code == SG_GCODE (76))
    return sg_gcode_control_run_threading (self, block, error);
  else if (code != SG_GCODE (65))
    sg_gcode_control_report_code (self, code);

  return TRUE;
}

/* M97, M98 and G65 */
static gboolean
call_subprogram (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  guint32 number = (guint32) fabs (sg_gcode_block_get (block, 'P', 0));
  guint count = (guint) fabs (sg_gcode_block_get (block, 'L', 1));
  gboolean is_macro = self->command == SG_GCODE (65), is_found;
  double locals[SG_GCODE_N_LOCALS];
  SgGcodeLine entry;

  if (sg_gcode_block_has_m (block, SG_GCODE (97)))
    is_found =
        sg_gcode_flow_find_block (self->flow, number, sg_gcode_flow_get_line (self->flow), &entry);
  else
    is_found = sg_gcode_flow_find_program (self->flow, number, &entry);

  /* Fanuc's M98 P31234 runs O1234 three times. */
  if (!is_found && !is_macro && number > 9999
      && sg_gcode_flow_find_program (self->flow, number % 10000, &entry))
    count = number / 10000;
  else if (!is_found)
    {
      sg_gcode_control_remark (self, SG_GCODE_REMARK_UNSUPPORTED,
                               _ ("Subprogram %u is not in this file, so its moves are missing."),
                               number);
      return TRUE;
    }

  for (guint i = 0; i < SG_GCODE_N_LOCALS; i++)
    locals[i] = NAN;
  for (guint i = 0; i < G_N_ELEMENTS (macro_variables); i++)
    if (macro_variables[i] > 0)
      locals[macro_variables[i] - 1] = sg_gcode_block_get (block, 'A' + i, NAN);

  return sg_gcode_flow_call (self->flow, &entry, count, is_macro ? locals : NULL, error);
}

static gboolean
return_from_subprogram (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  if (sg_gcode_flow_is_in_call (self->flow))
    sg_gcode_flow_return (self->flow);
  else if (!sg_gcode_block_has (block, 'P'))
    {
      sg_gcode_control_remark (self, SG_GCODE_REMARK_WARNING,
                               _ ("M99 starts the program again. One run is shown."));
      self->has_ended = TRUE;
    }

  return !sg_gcode_block_has (block, 'P')
         || sg_gcode_flow_go_to (self->flow, (guint32) fabs (sg_gcode_block_get (block, 'P', 0)),
                                 error);
}

static gboolean
choose_next_block (SgGcodeControl *self, const SgGcodeBlock *block, GError **error)
{
  gboolean is_missing;

  if (self->command == SG_GCODE (65) || sg_gcode_block_has_m (block, SG_GCODE (97))
      || sg_gcode_block_has_m (block, SG_GCODE (98)))
    return call_subprogram (self, block, error);
  if (sg_gcode_block_has_m (block, SG_GCODE (99)))
    return return_from_subprogram (self, block, error);

  if (sg_gcode_block_has_m (block, SG_GCODE (2)) || sg_gcode_block_has_m (block, SG_GCODE (30))
      || (block->is_tape_mark && self->has_begun))
    self->has_ended = TRUE;

  if (!sg_gcode_flow_follow (self->flow, block, &is_missing, error))
    return FALSE;
  if (is_missing)
    sg_gcode_control_remark (self, SG_GCODE_REMARK_UNSUPPORTED,
                             _ ("This subroutine is not in this file, so its moves are missing."));

  return TRUE;
}

static void
report_unread_parts (SgGcodeControl *self, const SgGcodeBlock *block)
{
  if (block->used_unset)
    sg_gcode_control_remark (
        self, SG_GCODE_REMARK_UNSUPPORTED,
        _ ("This block uses a variable that only the control knows. It is taken as 0."));

  if (block->foreign.end > 0)
    {
      g_autofree char *keyword = sg_gcode_block_dup_span (block, block->foreign);

      sg_gcode_control_remark (self, SG_GCODE_REMARK_UNSUPPORTED,
                               _ ("“%s” is not understood; it may change the motion."), keyword);
    }

  if (block->harmless.end > 0)
    {
      g_autofree char *keyword = sg_gcode_block_dup_span (block, block->harmless);

      sg_gcode_control_remark (self, SG_GCODE_REMARK_IGNORED, "%s", keyword);
    }
}

static gboolean
check_limits (SgGcodeControl *self, GError **error)
{
  if (sg_gcode_control_is_full (self))
    return sg_gcode_fail (error, _ ("The program makes more than %d moves; it may loop for ever."),
                          SG_GCODE_MAX_MOVES);
  if (sg_gcode_flow_is_endless (self->flow))
    return sg_gcode_fail (error, _ ("The program seems to loop for ever."));
  if (self->is_out_of_range)
    return sg_gcode_fail (error, _ ("This block moves more than 10 km from the origin."));

  return !sg_is_cancelled (error);
}

static void
begin_event (SgGcodeControl *self, SgGcodeEvent *event)
{
  event->action = SG_GCODE_ACTION_NONE;
  event->state = &self->state;
  event->known_at_start = self->state.known_axes;
  event->is_rapid = event->has_corner = FALSE;
  for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
    event->start[axis] = self->state.position[axis] - self->state.origin[axis];

  self->event = event;
}

/* Runs the flow's current line, in the order that RS274/NGC gives for the words of a block. */
static gboolean
run_line (SgGcodeControl *self, GError **error)
{
  SgGcodeBlock block;
  SgGcodeEvent event;

  event.block = &block;
  event.line = *sg_gcode_flow_get_line (self->flow);
  self->line = event.line.number;
  if (!sg_gcode_block_parse (&block, self->text, &event.line, self->variables, error))
    return FALSE;

  report_unread_parts (self, &block);
  sg_gcode_control_set_modes (self, &block);
  sg_gcode_control_set_technology (self, &block);
  select_tool (self, &block);
  for (guint i = 0; i < block.n_m_codes; i++)
    run_machine_function (self, block.m_codes[i]);

  begin_event (self, &event);
  if (!(self->command == SG_GCODE_NO_MOTION ? run_motion (self, &block, error)
                                            : run_command (self, &block, error))
      || !check_limits (self, error))
    return FALSE;

  self->has_begun |= block.letters != 0 || block.n_g_codes > 0;
  if (self->listener->block != NULL && !self->is_in_contour
      && !self->listener->block (&event, self->user_data, error))
    return FALSE;

  if (block.n_m_codes == 0 && block.statement == SG_STATEMENT_NONE && self->command != SG_GCODE (65)
      && !block.is_tape_mark)
    return TRUE;

  return choose_next_block (self, &block, error);
}

gboolean
sg_gcode_control_run_contour (SgGcodeControl *self,
                              const SgGcodeBlock *block,
                              SgGcodeLine *last,
                              GError **error)
{
  guint32 first_number = (guint32) fabs (sg_gcode_block_get (block, 'P', 0));
  guint32 last_number = (guint32) fabs (sg_gcode_block_get (block, 'Q', 0));
  SgGcodeLine caller = *sg_gcode_flow_get_line (self->flow), first;
  SgGcodeEvent *event = self->event;
  int command = self->command;

  if (self->is_in_contour)
    return sg_gcode_fail (error, _ ("A cycle cannot stand within the contour of another."));

  /* Programs use the same numbers again for each contour, and G70 means the one just roughed. */
  if (command == SG_GCODE (70) && self->turning.has_contour
      && self->turning.contour_number == first_number)
    first = self->turning.contour_start;
  else if (!sg_gcode_flow_find_block (self->flow, first_number, &caller, &first))
    return sg_gcode_fail (error, _ ("There is no block N%u, where the contour should start."),
                          first_number);
  if (!sg_gcode_flow_find_block (self->flow, last_number, &first, last)
      || last->number < first.number)
    return sg_gcode_fail (error, _ ("There is no block N%u after the start of the contour."),
                          last_number);

  self->turning.has_contour = TRUE;
  self->turning.contour_number = first_number;
  self->turning.contour_start = first;

  self->is_in_contour = TRUE;
  sg_gcode_flow_continue_after (self->flow, &first);
  while (sg_gcode_flow_get_line (self->flow)->number <= last->number && !self->has_ended
         && sg_gcode_flow_next (self->flow))
    if (!run_line (self, error))
      return FALSE;

  *last = *sg_gcode_flow_get_line (self->flow);
  sg_gcode_flow_continue_after (self->flow, &caller);
  self->is_in_contour = FALSE;
  self->event = event;
  self->command = command;
  self->line = caller.number;
  return TRUE;
}

static SgGcodeControl *
control_new (const char *text,
             gsize length,
             const SgGcodeDialect *dialect,
             const SgGcodeListener *listener)
{
  SgGcodeControl *self = g_new0 (SgGcodeControl, 1);

  self->text = text;
  self->dialect = dialect;
  self->listener = listener;
  self->variables = sg_gcode_variables_new ();
  self->flow = sg_gcode_flow_new (text, length, self->variables);
  self->state.unit = dialect->is_inch ? SG_MM_PER_INCH : 1;
  self->state.normal = dialect->is_lathe ? SG_GCODE_Y : SG_GCODE_Z;
  self->state.x_is_diameter = dialect->x_is_diameter;
  self->state.technology.feed_mode = dialect->feed_mode;
  self->turning.retract = DEFAULT_ROUGHING_RETRACT_MM;
  self->turning.peck_retract = DEFAULT_PECK_RETRACT_MM;

  return self;
}

static void
control_free (SgGcodeControl *self)
{
  sg_gcode_flow_free (self->flow);
  sg_gcode_variables_free (self->variables);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgGcodeControl, control_free)

/* A program does not say where the tool starts. At zero it would be in the part, so along Z, and
 * along X on a lathe, it starts where the opening rapids take it. */
static void
find_start (const char *text, gsize length, const SgGcodeDialect *dialect, double *start)
{
  static const SgGcodeListener silent = { 0 };
  g_autoptr (SgGcodeControl) probe = control_new (text, length, dialect, &silent);
  guint open_axes = 1u << SG_GCODE_Z | (dialect->is_lathe ? 1u << SG_GCODE_X : 0);

  while (open_axes != 0 && probe->n_moves < MAX_OPENING_MOVES && !probe->has_ended
         && !probe->has_run_arc && sg_gcode_flow_next (probe->flow) && run_line (probe, NULL))
    for (int axis = 0; axis < SG_GCODE_N_AXES; axis++)
      if (open_axes & probe->state.known_axes & (1u << axis))
        {
          if (probe->state.motion == SG_GCODE (0))
            start[axis] = MAX (probe->state.position[axis], 0);
          open_axes &= ~(1u << axis);
        }
}

gboolean
sg_gcode_interpret (const char *text,
                    gsize length,
                    const char *file_name,
                    const SgGcodeDialect *dialect,
                    const SgGcodeListener *listener,
                    gpointer user_data,
                    GError **error)
{
  g_autoptr (SgGcodeControl) self = NULL;

  g_return_val_if_fail (text != NULL && file_name != NULL && dialect != NULL && listener != NULL,
                        FALSE);

  self = control_new (text, length, dialect, listener);
  self->user_data = user_data;
  find_start (text, length, dialect, self->state.position);
  memcpy (self->highest, self->state.position, sizeof self->highest);

  while (!self->has_ended && sg_gcode_flow_next (self->flow))
    if (!run_line (self, error))
      return sg_gcode_locate_error (error, file_name, self->line);

  sg_gcode_control_release_corner (self);
  if (!self->has_ended)
    sg_gcode_control_remark (self, SG_GCODE_REMARK_WARNING,
                             _ ("The program ends without M2 or M30. The file may be cut short."));

  return TRUE;
}
