/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-dialect.h"

#include <glib/gi18n.h>

#include "program/gcode/sg-gcode-block.h"

#define SNIFFED_BLOCKS 200
#define SURVEYED_LINES 20000
/* Nobody feeds at more than this per revolution, or at less per minute. */
#define MAX_FEED_PER_REVOLUTION_MM   8.0
#define MAX_FEED_PER_REVOLUTION_INCH 0.3
/* A program within these bounds and with four decimals is implausible in millimetres. */
#define MAX_INCH_COORDINATE          30.0
#define MAX_INCH_FEED                200.0
#define MAX_INCH_FEED_PER_REVOLUTION 0.03
/* A shorter dwell than this is implausible in milliseconds. */
#define MIN_DWELL_MS 20

typedef struct
{
  guint lathe_signs;
  guint mill_signs;
  gboolean has_y;
  gboolean has_zx_plane;
  gboolean has_iso_modes; /* G90 and G94 are modes here */
  gboolean is_linuxcnc;
  gboolean has_moved;
  gboolean states_units;
  gboolean states_inch;
  gboolean states_diameter;
  gboolean states_feed_mode;
  double first_feed;
  double top_feed;
  double top_coordinate;
  double top_whole_dwell;
  guint n_coordinates;
  guint n_fine_coordinates;
} Survey;

gboolean
sg_gcode_sniff (const char *text, gsize length)
{
  guint n_blocks = 0, n_others = 0;
  gboolean has_code = FALSE;
  SgGcodeLine line = { 0 };
  SgGcodeBlock block;

  while (n_blocks + n_others < SNIFFED_BLOCKS && sg_gcode_line_next (&line, text, length))
    if (!sg_gcode_block_parse (&block, text, &line, NULL, NULL)
        || (block.foreign.end > 0 && block.letters == 0))
      n_others++;
    else if (block.letters != 0 || block.n_g_codes + block.n_m_codes > 0
             || block.statement != SG_STATEMENT_NONE)
      {
        n_blocks++;
        has_code |= block.n_g_codes + block.n_m_codes > 0;
      }

  return has_code && n_blocks >= n_others;
}

static gboolean
has_motion_code (const SgGcodeBlock *block)
{
  for (guint i = 0; i < block->n_g_codes; i++)
    if (block->g_codes[i] <= SG_GCODE (3))
      return TRUE;

  return FALSE;
}

static void
survey_units (Survey *self, gboolean is_inch)
{
  if (self->has_moved)
    return;

  self->states_units = TRUE;
  self->states_inch = is_inch;
}

static void
survey_g_code (Survey *self, const SgGcodeBlock *block, int code)
{
  gboolean has_axes = (block->letters & SG_GCODE_AXIS_LETTERS) != 0;

  if (code == SG_GCODE (20) || code == SG_GCODE (21) || code == SG_GCODE (700)
      || code == SG_GCODE (710))
    survey_units (self, code == SG_GCODE (20) || code == SG_GCODE (700));
  else if (code == SG_GCODE (70) || code == SG_GCODE (71))
    {
      if (sg_gcode_block_has (block, 'P') || sg_gcode_block_has (block, 'U'))
        self->lathe_signs++;
      else if (!has_axes && !sg_gcode_block_has (block, 'I'))
        survey_units (self, code == SG_GCODE (70));
    }
  else if (code == SG_GCODE (7) || (code == SG_GCODE (8) && !sg_gcode_block_has (block, 'P')))
    {
      self->lathe_signs += code == SG_GCODE (7);
      self->states_diameter = self->has_iso_modes = TRUE;
    }
  else if (code == SG_GCODE (96) || (code == SG_GCODE (50) && sg_gcode_block_has (block, 'S')))
    self->lathe_signs++;
  else if (code == SG_GCODE (91) || code == SG_GCODE (95))
    self->has_iso_modes = TRUE;
  else if (code == SG_GCODE (90))
    self->has_iso_modes |= !has_axes || has_motion_code (block);
  else if (code == SG_GCODE (18))
    self->has_zx_plane = TRUE;
  else if (code == SG_GCODE (17))
    self->mill_signs++;
  else if (code == SG_GCODE (64) && sg_gcode_block_has (block, 'P'))
    self->is_linuxcnc = TRUE;
  else if (code == SG_GCODE (4) && !(block->with_point & SG_GCODE_LETTER ('P')))
    self->top_whole_dwell = MAX (self->top_whole_dwell, sg_gcode_block_get (block, 'P', 0));

  if (self->first_feed == 0
      && (code == SG_GCODE (95) || code == SG_GCODE (98) || code == SG_GCODE (99)
          || (code == SG_GCODE (94) && !has_axes)))
    self->states_feed_mode = TRUE;
}

static void
survey_coordinates (Survey *self, const SgGcodeBlock *block)
{
  for (int letter = 'X'; letter <= 'Z'; letter++)
    {
      double size = fabs (sg_gcode_block_get (block, letter, 0));

      if (size == 0)
        continue;

      self->has_moved = TRUE;
      self->top_coordinate = MAX (self->top_coordinate, size);
      self->n_coordinates++;
      self->n_fine_coordinates += fabs (size * 1000 - round (size * 1000)) > 0.01;
    }
}

static void
survey_block (Survey *self, const SgGcodeBlock *block)
{
  SgGcodeSpan tool =
      sg_gcode_block_has (block, 'T') ? block->words['T' - 'A'] : (SgGcodeSpan){ 0, 0 };
  double feed = sg_gcode_block_get (block, 'F', 0);

  for (guint i = 0; i < block->n_g_codes; i++)
    survey_g_code (self, block, block->g_codes[i]);

  survey_coordinates (self, block);
  self->has_y |=
      sg_gcode_block_get (block, 'Y', 0) != 0 || (block->computed & SG_GCODE_LETTER ('Y'));
  self->mill_signs += sg_gcode_block_has (block, 'Y');
  self->is_linuxcnc |= block->statement >= SG_STATEMENT_SUB;
  self->lathe_signs += (block->letters & (SG_GCODE_LETTER ('U') | SG_GCODE_LETTER ('W'))) != 0;
  self->mill_signs += sg_gcode_block_has_m (block, SG_GCODE (6)) && !self->has_zx_plane;

  /* T0101: a turret station and its offset. */
  self->lathe_signs += tool.end - tool.start == 5 && !sg_gcode_block_has_m (block, SG_GCODE (6));

  self->top_feed = MAX (self->top_feed, feed);
  if (self->first_feed == 0)
    self->first_feed = feed;
}

/* TRUE when the assumption comes out as @yes. */
static gboolean
assume (const SgReadOptions *options,
        SgPlan *plan,
        const char *key,
        gboolean guess,
        const char *yes,
        const char *no,
        const char *description)
{
  const char *alternatives[] = { yes, no, NULL };

  return g_str_equal (
      sg_read_options_assume (options, plan, key, guess ? yes : no, alternatives, description),
      yes);
}

static gboolean
infer_lathe (const Survey *survey, const SgReadOptions *options, SgPlan *plan)
{
  if (options->machine != SG_MACHINE_UNKNOWN)
    return options->machine == SG_MACHINE_LATHE;
  if (survey->has_y)
    return survey->lathe_signs >= 3 && survey->has_zx_plane && !survey->has_iso_modes;
  if (survey->lathe_signs > 0)
    return TRUE;

  return assume (options, plan, "machine", survey->has_zx_plane && survey->mill_signs == 0, "lathe",
                 "mill",
                 _ ("The program never moves in Y, and has no code that only a lathe would use."));
}

static gboolean
infer_inch (const Survey *survey, gboolean is_lathe, const SgReadOptions *options, SgPlan *plan)
{
  gboolean has_inch_feeds =
      is_lathe && survey->top_feed > 0 && survey->top_feed < MAX_INCH_FEED_PER_REVOLUTION;
  gboolean has_inch_digits =
      survey->n_fine_coordinates * 4 > survey->n_coordinates && survey->top_feed <= MAX_INCH_FEED;

  if (survey->states_units)
    return survey->states_inch;

  return assume (
      options, plan, "length-unit",
      survey->top_coordinate <= MAX_INCH_COORDINATE && (has_inch_feeds || has_inch_digits), "inch",
      "mm",
      _ ("The program has no G20 or G21. Its unit was judged from its sizes, decimals and feeds."));
}

static void
infer_lathe_modes (SgGcodeDialect *dialect,
                   const Survey *survey,
                   const SgReadOptions *options,
                   SgPlan *plan)
{
  double limit = dialect->is_inch ? MAX_FEED_PER_REVOLUTION_INCH : MAX_FEED_PER_REVOLUTION_MM;

  dialect->has_box_cycles = !survey->has_iso_modes;
  dialect->x_is_diameter = survey->states_diameter
                           || assume (options, plan, "lathe-x", TRUE, "diameter", "radius",
                                      _ ("X is read as a diameter, as most lathes are set up."));

  if (!survey->states_feed_mode && survey->first_feed > 0
      && assume (
          options, plan, "feed-mode", survey->first_feed <= limit, "per-revolution", "per-minute",
          _ ("The program does not say whether F is per revolution or per minute. It was judged from its size.")))
    dialect->feed_mode = SG_FEED_PER_REVOLUTION;
}

SgGcodeDialect
sg_gcode_dialect_infer (const char *text, gsize length, const SgReadOptions *options, SgPlan *plan)
{
  SgGcodeDialect dialect = { 0 };
  SgGcodeLine line = { 0 };
  Survey survey = { 0 };
  SgGcodeBlock block;

  while (line.number < SURVEYED_LINES && sg_gcode_line_next (&line, text, length))
    if (sg_gcode_block_parse (&block, text, &line, NULL, NULL))
      survey_block (&survey, &block);

  dialect.is_lathe = infer_lathe (&survey, options, plan);
  dialect.is_inch = infer_inch (&survey, dialect.is_lathe, options, plan);
  if (dialect.is_lathe)
    infer_lathe_modes (&dialect, &survey, options, plan);

  dialect.dwell_is_in_seconds = survey.is_linuxcnc;
  if (survey.top_whole_dwell > 0)
    dialect.dwell_is_in_seconds = assume (
        options, plan, "dwell-unit", survey.is_linuxcnc || survey.top_whole_dwell < MIN_DWELL_MS,
        "s", "ms",
        _ ("G4 P is in milliseconds on Fanuc and Haas controls, and in seconds on LinuxCNC."));

  return dialect;
}
