/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "program/gcode/sg-gcode-control-private.h"

#define METRES_PER_FOOT 0.3048

/* In tenths, as SG_GCODE() gives them. */
enum
{
  G7 = 70,
  G8 = 80,
  G9 = 90,
  G17 = 170,
  G18 = 180,
  G19 = 190,
  G20 = 200,
  G21 = 210,
  G40 = 400,
  G41 = 410,
  G42 = 420,
  G43 = 430,
  G49 = 490,
  G53 = 530,
  G61 = 610,
  G61_1 = 611,
  G64 = 640,
  G80 = 800,
  G90 = 900,
  G90_1 = 901,
  G91 = 910,
  G91_1 = 911,
  G92_1 = 921,
  G92_2 = 922,
  G93 = 930,
  G94 = 940,
  G95 = 950,
  G96 = 960,
  G97 = 970,
  G98 = 980,
  G99 = 990,
  G700 = 7000,
  G710 = 7100,
};

/* Path blending, look-ahead, limits, and the cancelling of modes that are never on here. */
static const double harmless_codes[] = { 5,    5.1, 8,    11,  13.1, 15,  22,  23,   25,  26,
                                         40.1, 50,  50.1, 62,  63,   67,  69,  69.1, 103, 113,
                                         187,  255, 500,  601, 602,  641, 642, 645 };

static const struct
{
  double code;
  const char *meaning;
} unsupported_codes[] = {
  { 5, N_ ("spline") },
  { 12, N_ ("circular pocket") },
  { 12.1, N_ ("polar interpolation") },
  { 13, N_ ("circular pocket") },
  { 16, N_ ("polar coordinates") },
  { 31, N_ ("probing") },
  { 38.2, N_ ("probing") },
  { 43.4, N_ ("tool centre point control") },
  { 47, N_ ("engraving") },
  { 51, N_ ("scaling") },
  { 51.1, N_ ("mirror image") },
  { 66, N_ ("modal macro call") },
  { 68, N_ ("coordinate rotation") },
  { 68.2, N_ ("tilted working plane") },
  { 150, N_ ("pocket milling") },
};

void
sg_gcode_control_report_code (SgGcodeControl *self, int code)
{
  g_autofree char *name = sg_gcode_code_to_string ('G', code);

  for (guint i = 0; i < G_N_ELEMENTS (unsupported_codes); i++)
    if (SG_GCODE (unsupported_codes[i].code) == code)
      {
        /* Translators: a G code and its meaning, as in "G68 (coordinate rotation)". */
        sg_gcode_control_remark (self, SG_GCODE_REMARK_UNSUPPORTED,
                                 _ ("%s (%s) changes the motion and is not carried out."), name,
                                 _ (unsupported_codes[i].meaning));
        return;
      }

  sg_gcode_control_remark (self, SG_GCODE_REMARK_UNSUPPORTED,
                           _ ("%s may change the motion and is not carried out."), name);
}

static gboolean
ignore_harmless_code (SgGcodeControl *self, const SgGcodeBlock *block, int code)
{
  g_autofree char *name = NULL;

  /* With axis words, LinuxCNC's G5 and G5.1 are splines. */
  if (code / 10 == 5 && (block->letters & SG_GCODE_AXIS_LETTERS))
    return FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (harmless_codes) && name == NULL; i++)
    if (SG_GCODE (harmless_codes[i]) == code)
      name = sg_gcode_code_to_string ('G', code);

  if (name != NULL)
    sg_gcode_control_remark (self, SG_GCODE_REMARK_IGNORED, "%s", name);

  return name != NULL;
}

static void
set_feed_mode (SgGcodeControl *self, SgFeedMode mode)
{
  self->state.technology.feed_mode = mode;
  self->state.is_inverse_time = FALSE;
}

static void
set_spindle_mode (SgGcodeControl *self, SgSpindleMode mode)
{
  SgTechnology *technology = &self->state.technology;

  /* A G97 without S holds the speed that G96 had reached. */
  if (mode == SG_SPINDLE_FIXED_SPEED && technology->spindle_mode == SG_SPINDLE_SURFACE_SPEED)
    {
      double rpm = sg_technology_get_rpm (technology, fabs (self->state.position[SG_GCODE_X]));

      technology->spindle_speed = isfinite (rpm) ? rpm : 0;
    }

  technology->spindle_mode = mode;
}

static void
set_cutter_side (SgGcodeControl *self, SgCutterSide side)
{
  self->state.technology.cutter_side = side;
  if (side != SG_CUTTER_ON_PATH)
    sg_gcode_control_remark (
        self, SG_GCODE_REMARK_WARNING,
        _ ("G41 and G42 move the tool aside by a radius that only the control knows. "
           "The path shown is the programmed one."));
}

static gboolean
set_geometry_mode (SgGcodeControl *self, const SgGcodeBlock *block, int code)
{
  SgGcodeState *state = &self->state;

  switch (code)
    {
    case G7:
    case G8:
      if (sg_gcode_block_has (block, 'P') && !self->dialect->is_lathe)
        return FALSE;
      state->x_is_diameter = code == G7;
      return TRUE;
    case G17:
    case G18:
    case G19:
      state->normal = SG_GCODE_Z - (code - G17) / 10;
      return TRUE;
    case G20:
    case G700:
      state->unit = SG_MM_PER_INCH;
      return TRUE;
    case G21:
    case G710:
      state->unit = 1;
      return TRUE;
    case G40:
      set_cutter_side (self, SG_CUTTER_ON_PATH);
      return TRUE;
    case G41:
    case G42:
      set_cutter_side (self, code == G41 ? SG_CUTTER_LEFT : SG_CUTTER_RIGHT);
      return TRUE;
    case G43:
    case G49:
      /* Paths are those of the tool's tip, whatever its length. */
      return TRUE;
    case G53:
      self->uses_machine_coordinates = TRUE;
      return TRUE;
    case G90:
    case G91:
      state->is_incremental = code == G91;
      return TRUE;
    case G90_1:
    case G91_1:
      state->has_absolute_centers = code == G90_1;
      return TRUE;
    case G92_1:
    case G92_2:
      sg_gcode_control_clear_shift (self);
      return TRUE;
    default:
      return FALSE;
    }
}

static gboolean
set_cutting_mode (SgGcodeControl *self, int code)
{
  switch (code)
    {
    case G9:
      self->stops_exactly = TRUE;
      return TRUE;
    case G61:
    case G61_1:
    case G64:
      self->state.technology.exact_stop = code != G64;
      return TRUE;
    case G93:
      set_feed_mode (self, SG_FEED_PER_MINUTE);
      self->state.is_inverse_time = TRUE;
      return TRUE;
    case G94:
    case G95:
      set_feed_mode (self, code == G94 ? SG_FEED_PER_MINUTE : SG_FEED_PER_REVOLUTION);
      return TRUE;
    case G96:
    case G97:
      set_spindle_mode (self, code == G96 ? SG_SPINDLE_SURFACE_SPEED : SG_SPINDLE_FIXED_SPEED);
      return TRUE;
    case G98:
    case G99:
      if (self->dialect->has_box_cycles)
        set_feed_mode (self, code == G98 ? SG_FEED_PER_MINUTE : SG_FEED_PER_REVOLUTION);
      else
        self->state.returns_to_r_plane = code == G99;
      return TRUE;
    default:
      return FALSE;
    }
}

static gboolean
select_work_system (SgGcodeControl *self, const SgGcodeBlock *block, int code)
{
  double extended = sg_gcode_block_get (block, 'P', 1) + SG_GCODE_N_BASIC_WORK_SYSTEMS - 1;

  if (code >= SG_GCODE (54) && code <= SG_GCODE (59) && code % 10 == 0)
    sg_gcode_control_select_work_system (self, code / 10 - 54);
  else if (code >= SG_GCODE (59.1) && code <= SG_GCODE (59.3))
    sg_gcode_control_select_work_system (self, 5 + code % 10);
  else if ((code == SG_GCODE (54.1) || code == SG_GCODE (154)) && extended >= 0
           && extended < SG_GCODE_N_WORK_SYSTEMS)
    sg_gcode_control_select_work_system (self, (guint) extended);
  else
    return FALSE;

  return TRUE;
}

static gboolean
is_box_cycle (SgGcodeControl *self, const SgGcodeBlock *block, int code)
{
  return self->dialect->has_box_cycles && (block->letters & SG_GCODE_AXIS_LETTERS)
         && (code == G90 || code == G94 || code == SG_GCODE (92));
}

static gboolean
set_motion (SgGcodeControl *self, const SgGcodeBlock *block, int code)
{
  SgGcodeState *state = &self->state;

  if (code == G80)
    {
      /* Fanuc goes back to the G0 or G1 from before the cycle. */
      if (!self->has_motion_code && sg_gcode_control_is_drilling_code (self, state->motion))
        state->motion = self->drilling.motion_before;
      return TRUE;
    }

  if (sg_gcode_control_is_drilling_code (self, code))
    {
      if (!sg_gcode_control_is_drilling_code (self, state->motion))
        self->drilling = (SgGcodeDrilling){
          .motion_before = state->motion, .initial_level = NAN, .bottom = NAN, .r_plane = NAN
        };
    }
  else if (is_box_cycle (self, block, code))
    {
      memcpy (self->turning.corner, state->position, sizeof state->position);
      self->turning.taper = 0;
    }
  else if (!(code <= SG_GCODE (3) && code % 10 == 0) && code != SG_GCODE (32)
           && code != SG_GCODE (33))
    return FALSE;

  state->motion = code;
  self->has_motion_code = TRUE;
  return TRUE;
}

/* Hurco and Siemens choose inches and millimetres with the numbers of two lathe cycles. */
static gboolean
set_old_style_unit (SgGcodeControl *self, const SgGcodeBlock *block, int code)
{
  guint32 cycle_letters =
      SG_GCODE_LETTER ('P') | SG_GCODE_LETTER ('Q') | SG_GCODE_LETTER ('U') | SG_GCODE_LETTER ('I');

  if ((code != SG_GCODE (70) && code != SG_GCODE (71)) || (block->letters & cycle_letters))
    return FALSE;

  self->state.unit = code == SG_GCODE (70) ? SG_MM_PER_INCH : 1;
  return TRUE;
}

static gboolean
is_command (SgGcodeControl *self, int code)
{
  static const double commands[] = { 4, 10, 28, 30, 33.1, 52, 65, 92 };

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (SG_GCODE (commands[i]) == code)
      return TRUE;

  return self->dialect->is_lathe
         && (code == SG_GCODE (50)
             || (code >= SG_GCODE (70) && code <= SG_GCODE (76) && code % 10 == 0));
}

void
sg_gcode_control_set_modes (SgGcodeControl *self, const SgGcodeBlock *block)
{
  self->command = SG_GCODE_NO_MOTION;
  self->has_motion_code = FALSE;
  self->stops_exactly = FALSE;
  self->uses_machine_coordinates = FALSE;

  for (guint i = 0; i < block->n_g_codes; i++)
    {
      int code = block->g_codes[i];

      if (set_motion (self, block, code) || set_geometry_mode (self, block, code)
          || set_cutting_mode (self, code) || select_work_system (self, block, code)
          || set_old_style_unit (self, block, code))
        continue;

      /* An unknown code takes the block's words too: they may be anything but a move. */
      if (is_command (self, code) || !ignore_harmless_code (self, block, code))
        self->command = code;
    }
}

static void
set_speed (SgGcodeControl *self, const SgGcodeBlock *block)
{
  SgTechnology *technology = &self->state.technology;
  double speed = fabs (sg_gcode_block_get (block, 'S', 0));

  if (self->command == SG_GCODE (50) || self->command == SG_GCODE (92))
    technology->spindle_limit = speed;
  else if (technology->spindle_mode == SG_SPINDLE_SURFACE_SPEED && self->state.unit != 1)
    technology->spindle_speed = speed * METRES_PER_FOOT;
  else
    technology->spindle_speed = speed;
}

void
sg_gcode_control_set_technology (SgGcodeControl *self, const SgGcodeBlock *block)
{
  SgTechnology *technology = &self->state.technology;

  /* The words of a dwell are times, and those of a macro call are its arguments. */
  if ((self->command == SG_GCODE (4) && !self->has_motion_code) || self->command == SG_GCODE (65))
    return;

  if (sg_gcode_block_has (block, 'F') && self->state.is_inverse_time)
    self->inverse_time = fabs (sg_gcode_block_get (block, 'F', 0));
  else if (sg_gcode_block_has (block, 'F'))
    technology->feed = fabs (sg_gcode_block_get (block, 'F', 0)) * self->state.unit;

  if (sg_gcode_block_has (block, 'S'))
    set_speed (self, block);
  if (block->spindle_limit > 0)
    technology->spindle_limit = block->spindle_limit;
  if (sg_gcode_block_has (block, 'D') && sg_gcode_block_has_g (block, G96))
    technology->spindle_limit = fabs (sg_gcode_block_get (block, 'D', 0));
}
