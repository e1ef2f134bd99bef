/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/gcode/sg-gcode-tools.h"

#include "base/sg-number.h"
#include "base/sg-units.h"

#define MAX_DESCRIPTION_LENGTH 200
#define MIN_SIZE_MM            0.01
#define MAX_SIZE_MM            400
#define MAX_TOOL_DIGITS        4

/* A number or a fraction, and perhaps its unit. */
#define SIZE "(?<size>\\d+/\\d+|\\d*[.,]?\\d+)\\.?\\s*(?<unit>MM|\"|IN\\b)?"

typedef struct
{
  const char *pattern;
  SgToolKind kind;
} Kind;

static const Kind mill_kinds[] = {
  { "\\bTAP\\b", SG_TOOL_TAP },
  { "DRILL|REAM|CHAMFER\\b|C.?SINK|ENGRAV", SG_TOOL_DRILL },
  { "BULL", SG_TOOL_BULL_NOSE },
  { "BALL", SG_TOOL_BALL },
  { "MILL\\b.*(D=|DIA)|(END|FACE|SHELL|SLOT) ?MILL|\\bE\\.?M\\b|FLAT|\\bD=", SG_TOOL_FLAT },
  { NULL, 0 },
};

static const Kind lathe_kinds[] = {
  { "\\bTAP\\b", SG_TOOL_TAP },
  { "DRILL|REAM", SG_TOOL_DRILL },
  { "GROOV|CUT.?OFF|PARTING|PART.OFF", SG_TOOL_GROOVING },
  { "TURN|BOR(E|ING)|THREAD|INSERT|NOSE|\\bNR=", SG_TOOL_TURNING },
  { NULL, 0 },
};

int
sg_gcode_comment_find_tool (const char *comment, const char **description)
{
  const char *at = comment + 1;
  int number = 0, n_digits = 0;

  if (g_ascii_toupper (*comment) != 'T')
    return -1;

  if (g_ascii_strncasecmp (at, "OOL", 3) == 0)
    at += 3 + strspn (at + 3, " #-");
  else if (*at == 'O' && g_ascii_isdigit (at[1]))
    at++; /* a letter typed for the zero of T01 */

  for (; g_ascii_isdigit (*at) && n_digits < MAX_TOOL_DIGITS; at++, n_digits++)
    number = number * 10 + (*at - '0');

  *description = at + strspn (at, " =|:-");
  return n_digits > 0 ? number : -1;
}

static double
find_size (const char *text, const char *pattern, double unit)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *size = NULL, *stated_unit = NULL;
  double value, divisor = 1;
  char *slash;

  if (!g_regex_match (regex, text, 0, &match))
    return NAN;

  size = g_match_info_fetch_named (match, "size");
  stated_unit = g_match_info_fetch_named (match, "unit");
  slash = strchr (size, '/');
  if (slash != NULL)
    *slash = '\0';
  if (!sg_number_parse_typed (size, &value)
      || (slash != NULL && !sg_number_parse (slash + 1, &divisor)) || divisor == 0)
    return NAN;

  if (g_strcmp0 (stated_unit, "MM") == 0)
    unit = 1;
  else if (slash != NULL || (stated_unit != NULL && *stated_unit != '\0'))
    unit = SG_MM_PER_INCH;

  value *= unit / divisor;
  return value >= MIN_SIZE_MM && value <= MAX_SIZE_MM ? value : NAN;
}

static double
find_diameter (const char *text, double unit)
{
  double diameter = find_size (text, "(\\bD=|\\bDIA\\.?\\s*[-=:]|^Ø)\\s*" SIZE, unit);

  /* Otherwise a description opens with the size, unless it opens with flutes or an angle. */
  if (isnan (diameter))
    diameter = find_size (text, "^(?>" SIZE ")(?!\\s*(FL\\b|FLUTE|DEG|\\*|°))", unit);

  return diameter;
}

SgTool *
sg_gcode_tool_new_from_comment (int number, const char *description, gboolean is_lathe, double unit)
{
  const Kind *kind = is_lathe ? lathe_kinds : mill_kinds;
  g_autofree char *text = NULL, *name = NULL;
  double corner_radius;
  SgTool *tool;

  if (strlen (description) > MAX_DESCRIPTION_LENGTH)
    return NULL;

  text = g_ascii_strup (description, -1);
  while (kind->pattern != NULL && !g_regex_match_simple (kind->pattern, text, 0, 0))
    kind++;
  if (kind->pattern == NULL)
    return NULL;

  name = g_strstrip (g_strndup (description, strcspn (description, ",|")));
  tool = sg_tool_new (number, name, kind->kind);
  tool->is_assumed = TRUE;
  tool->is_internal = is_lathe && g_regex_match_simple ("BOR(E|ING)|INTERNAL|\\bID\\b", text, 0, 0);

  if (kind->kind == SG_TOOL_GROOVING)
    tool->width = find_size (text, "(\\bW=|WIDTH\\W*?)\\s*" SIZE, unit);
  else if (kind->kind != SG_TOOL_TURNING)
    tool->diameter = find_diameter (text, unit);

  corner_radius = find_size (text, "(\\b[CN]R=|NOSE RADIUS:?|\\bX (?=.*RAD))\\s*" SIZE, unit);
  if (!isnan (corner_radius) && kind->kind != SG_TOOL_BALL)
    tool->corner_radius = corner_radius;

  return tool;
}
