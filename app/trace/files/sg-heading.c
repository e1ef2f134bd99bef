/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "trace/files/sg-heading.h"

#include "base/sg-text.h"
#include "base/sg-units.h"

#define MAX_NAME_LENGTH 80

/* Patterns match a whole name in lower case, with all but letters and digits removed. */
#define ACTUAL   "(actual|act|measured|current)?"
#define POSITION "(position|pos|encpos|abs)"
#define POWER    "(power|wattage|watts?|leistung)"
#define SPINDLE  "(spindle1?|spindel|sp?1?|ls1|c1?|caxis)"
#define OVERRIDE "(override|ovr)"
#define AXIS_PATTERNS(channel, axis)                                                               \
  { channel, 4, ".*path(position|pos)" axis }, { channel, 3, axis "i?1?actw|w(ork)?(pos)?" axis }, \
      { channel, 2, ACTUAL POSITION "?" axis "1?(axis)?" ACTUAL POSITION "?" ACTUAL },             \
  {                                                                                                \
    channel, 1, axis "1?(actm|(command|cmd|des)" POSITION "?)|m(achine)?(pos)?" axis               \
  }

static const struct
{
  SgRunChannel channel;
  int rank;
  const char *pattern;
} names[] = {
  AXIS_PATTERNS (SG_RUN_X, "x"),
  AXIS_PATTERNS (SG_RUN_Y, "y"),
  AXIS_PATTERNS (SG_RUN_Z, "z"),
  { SG_RUN_POWER, 2, "(total|gesamt)(active)?" POWER "|" POWER "total" },
  { SG_RUN_POWER, 1,
    ACTUAL "(machine|device|mains?|active|real|wirk|electric(al)?)?" POWER
           "(consumption)?|p|loadwattage" },
  { SG_RUN_SPINDLE_POWER, 1, SPINDLE "(output)?" POWER },
  { SG_RUN_CUTTING_POWER, 1, "cutting" POWER },
  { SG_RUN_SPINDLE_LOAD, 2, "(spindle1?|sp?1?|ls1)load" },
  { SG_RUN_SPINDLE_LOAD, 1, "(c1?)?load" },
  { SG_RUN_LINE, 2,
    "(p1|m1|program|nc|current)?line(number|num|no|nr)?|zeile|block(number|num|no|nr)" },
  { SG_RUN_LINE, 1, "(p1|m1)?(sequence(number|num|no)|linelabel)" },
  { SG_RUN_FEED, 1, "(p1?|m1)?" ACTUAL "(path)?(feed(rate)?|vorschub|f)" ACTUAL },
  { SG_RUN_SPINDLE_SPEED, 1,
    ACTUAL SPINDLE "(speed|rpm)" ACTUAL "|spindle|rpm|drehzahl|rotaryvelocity" },
  { SG_RUN_TOOL, 1, "(p1?)?(current|active)?tool(number|num|no|id)?|werkzeug" },
  { SG_RUN_EXECUTION, 1, "(p1?|path)?exec(ution)?|programstatus" },
  { SG_RUN_FEED_OVERRIDE, 1, "(p1?|path)?(feed(rate)?|f)" OVERRIDE },
  { SG_RUN_RAPID_OVERRIDE, 1, "(p1?)?(f?rapid|r)" OVERRIDE },
  { SG_RUN_SPINDLE_OVERRIDE, 1, SPINDLE OVERRIDE },
  { SG_RUN_AXIS_I, 1, "(tool)?(axis)?i" },
  { SG_RUN_AXIS_J, 1, "(tool)?(axis)?j" },
  { SG_RUN_AXIS_K, 1, "(tool)?(axis)?k" },
};

typedef struct
{
  const char *names; /* folded, between bars */
  double factor;
} Unit;

static const Unit powers[] = { { "|w|watt|watts|", 1 },
                               { "|kw|kilowatt|", 1000 },
                               { "|hp|", 745.7 },
                               { NULL } };
static const Unit shares[] = { { "|pct|percent|", 1 }, { NULL } };
static const Unit speeds[] = { { "|rpm|1min|umin|revmin|revolutionminute|", 1 },
                               { "|rps|revolutionsecond|", 60 },
                               { "|rads|", 30 / G_PI },
                               { NULL } };
static const Unit feeds[] = {
  { "|mmmin|millimeterminute|", 1 },
  { "|mms|mmsec|millimetersecond|", SG_SECONDS_PER_MINUTE },
  { "|mmin|", 1000 },
  { "|inmin|ipm|inchmin|inchminute|", SG_MM_PER_INCH },
  { "|ins|inchs|inchsecond|", SG_MM_PER_INCH *SG_SECONDS_PER_MINUTE },
  { NULL },
};
static const Unit times[] = {
  { "|s|sec|secs|second|seconds|", 1 },
  { "|ms|msec|milliseconds|", 1e-3 },
  { "|us|µs|μs|microseconds|", 1e-6 },
  { "|ns|", 1e-9 },
  { "|min|minutes|", SG_SECONDS_PER_MINUTE },
  { "|h|hours|", 3600 },
  { NULL },
};

static double
find_factor (const Unit *units, const char *unit)
{
  g_autofree char *folded = g_str_equal (unit, "%") ? g_strdup ("pct") : sg_text_fold (unit);
  g_autofree char *key = g_strconcat ("|", folded, "|", NULL);

  for (; units->names != NULL; units++)
    {
      if (strstr (units->names, key) != NULL)
        return units->factor;
    }

  return NAN;
}

double
sg_unit_get_seconds (const char *unit)
{
  return find_factor (times, unit);
}

double
sg_unit_get_channel_factor (const char *unit, SgRunChannel channel)
{
  switch (channel)
    {
    case SG_RUN_X:
    case SG_RUN_Y:
    case SG_RUN_Z:
      return g_ascii_strcasecmp (unit, "MILLIMETER_3D") == 0 ? 1 : sg_units_get_mm (unit);
    case SG_RUN_POWER:
    case SG_RUN_SPINDLE_POWER:
    case SG_RUN_CUTTING_POWER:
      return find_factor (powers, unit);
    case SG_RUN_FEED:
      return find_factor (feeds, unit);
    case SG_RUN_SPINDLE_SPEED:
      return find_factor (speeds, unit);
    case SG_RUN_SPINDLE_LOAD:
    case SG_RUN_FEED_OVERRIDE:
    case SG_RUN_RAPID_OVERRIDE:
    case SG_RUN_SPINDLE_OVERRIDE:
      return find_factor (shares, unit);
    default:
      return 1;
    }
}

/* The usual symbol for a unit that ends a name, or NULL. */
static const char *
find_suffix (const char *heading, gsize *name_length)
{
  static const char *const suffixes[][2] = {
    { "mm_min", "mm/min" }, { "mm_s", "mm/s" },  { "in_min", "in/min" }, { "mm/min", "mm/min" },
    { "mm/s", "mm/s" },     { "ipm", "in/min" }, { "mm", "mm" },         { "um", "µm" },
    { "in", "in" },         { "inch", "in" },    { "m", "m" },           { "w", "W" },
    { "kw", "kW" },         { "pct", "%" },      { "percent", "%" },     { "%", "%" },
    { "rpm", "rpm" },       { "s", "s" },        { "sec", "s" },         { "seconds", "s" },
    { "ms", "ms" },         { "us", "µs" },      { "ns", "ns" },         { "min", "min" },
  };
  gsize length = strlen (heading);

  for (guint i = 0; i < G_N_ELEMENTS (suffixes); i++)
    {
      gsize suffix_length = strlen (suffixes[i][0]);
      gboolean matches = length > suffix_length + 1;

      *name_length = length - suffix_length - 1;
      for (gsize j = 0; matches && j < suffix_length; j++)
        {
          char letter = g_ascii_tolower (heading[*name_length + 1 + j]);

          matches = letter == suffixes[i][0][j]
                    || (suffixes[i][0][j] == '_' && strchr (" -", letter) != NULL);
        }
      if (matches && strchr ("_ /-", heading[*name_length]) != NULL)
        return suffixes[i][1];
    }

  return NULL;
}

char *
sg_heading_split (const char *heading, char **unit)
{
  const char *open = g_str_has_suffix (heading, ")")   ? strrchr (heading, '(')
                     : g_str_has_suffix (heading, "]") ? strrchr (heading, '[')
                                                       : NULL;
  gsize name_length;

  if (open != NULL && open > heading)
    {
      *unit = sg_text_strip (g_strndup (open + 1, strlen (open) - 2));
      return sg_text_strip (g_strndup (heading, open - heading));
    }

  *unit = g_strdup (find_suffix (heading, &name_length));
  return *unit != NULL ? sg_text_strip (g_strndup (heading, name_length)) : g_strdup (heading);
}

static GRegex *
compile (const char *pattern)
{
  g_autofree char *whole = g_strdup_printf ("^(%s)$", pattern);

  return g_regex_new (whole, G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT, NULL);
}

static gpointer
compile_names (gpointer unused)
{
  GRegex **regexes = g_new (GRegex *, G_N_ELEMENTS (names) + 1);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    regexes[i] = compile (names[i].pattern);
  regexes[G_N_ELEMENTS (names)] = compile ("([xyz]1?(axis)?|coolant)(output)?" POWER);

  return regexes;
}

SgMeaning
sg_heading_get_meaning (const char *name)
{
  static GOnce once = G_ONCE_INIT;
  GRegex **regexes = g_once (&once, compile_names, NULL);
  g_autofree char *folded = sg_text_fold (name);

  if (strlen (folded) > MAX_NAME_LENGTH)
    return (SgMeaning){ SG_RUN_NO_CHANNEL };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      if (g_regex_match (regexes[i], folded, G_REGEX_MATCH_DEFAULT, NULL))
        return (SgMeaning){ names[i].channel, names[i].rank,
                            names[i].channel == SG_RUN_SPINDLE_POWER };
    }

  return (SgMeaning){ SG_RUN_NO_CHANNEL, 0,
                      g_regex_match (regexes[G_N_ELEMENTS (names)], folded, G_REGEX_MATCH_DEFAULT,
                                     NULL) };
}

SgTimeHeading
sg_heading_rank_as_time (const char *name)
{
  static const char *const sure[] = { "time",        "timestamp", "datetime",     "elapsed",
                                      "elapsedtime", "timeutc",   "timestamputc", "zeit",
                                      "zeitstempel", "uhrzeit",   "temps",        "tiempo",
                                      NULL };
  static const char *const likely[] = { "t", "ts", "seconds", "sec", "epoch", "utc", NULL };
  static const char *const dates[] = { "date", "datum", NULL };
  g_autofree char *folded = sg_text_fold (name);

  if (g_strv_contains (sure, folded))
    return SG_TIME_HEADING_SURE;
  if (g_strv_contains (likely, folded))
    return SG_TIME_HEADING_LIKELY;

  return g_strv_contains (dates, folded) ? SG_TIME_HEADING_DATE : SG_TIME_HEADING_NONE;
}
