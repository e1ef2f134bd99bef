/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "runs/sg-item-meaning.h"

#include "base/sg-text.h"

/* A type is surer than any name, and an actual value than a commanded one. */
enum
{
  RANK_COMMANDED = 5,
  RANK_TYPED = 10,
  RANK_PATH = 20,
};

static const struct
{
  const char *type;
  SgRunChannel channel;
  const char *unit; /* the standard's */
} types[] = {
  { "position", SG_RUN_X, "mm" },
  { "pathposition", SG_RUN_X, "mm" },
  { "wattage", SG_RUN_POWER, "W" },
  { "load", SG_RUN_SPINDLE_LOAD, "%" },
  { "line", SG_RUN_LINE },
  { "linenumber", SG_RUN_LINE },
  { "linelabel", SG_RUN_LINE },
  { "pathfeedrate", SG_RUN_FEED, "mm/s" },
  { "rotaryvelocity", SG_RUN_SPINDLE_SPEED, "rpm" },
  { "spindlespeed", SG_RUN_SPINDLE_SPEED, "rpm" },
  { "toolnumber", SG_RUN_TOOL },
  { "toolid", SG_RUN_TOOL },
  { "execution", SG_RUN_EXECUTION },
  { "pathfeedrateoverride", SG_RUN_FEED_OVERRIDE, "%" },
  { "rotaryvelocityoverride", SG_RUN_SPINDLE_OVERRIDE, "%" },
};

/* Documents spell a type as PathFeedrate, and probes as PATH_FEEDRATE. */
static gboolean
is_word (const char *text, const char *folded_word)
{
  g_autofree char *folded = sg_text_fold (sg_text_or_empty (text));

  return g_str_equal (folded, folded_word);
}

static char
get_axis_letter (const SgItemTraits *item)
{
  return item->component_name != NULL ? g_ascii_tolower (item->component_name[0]) : '\0';
}

static gboolean
is_spindle (const SgItemTraits *item)
{
  char letter = get_axis_letter (item);

  return is_word (item->component_kind, "spindle")
         || (is_word (item->component_kind, "rotary") && letter != 'a' && letter != 'b');
}

static SgMeaning
get_power_meaning (const SgItemTraits *item, SgMeaning by_name)
{
  if (is_spindle (item))
    return (SgMeaning){ SG_RUN_SPINDLE_POWER, RANK_TYPED, TRUE };
  if (by_name.is_part_power || by_name.channel == SG_RUN_CUTTING_POWER)
    return by_name;
  if (is_word (item->component_kind, "device") || is_word (item->component_kind, "electric")
      || by_name.channel == SG_RUN_POWER)
    return (SgMeaning){ SG_RUN_POWER, RANK_TYPED + by_name.rank };

  return (SgMeaning){ SG_RUN_NO_CHANNEL, 0, TRUE };
}

static SgMeaning
get_meaning (const SgItemTraits *item, SgRunChannel channel, int axis, SgMeaning by_name)
{
  gboolean is_actual = item->sub_type == NULL || is_word (item->sub_type, "actual")
                       || is_word (item->sub_type, "absolute");
  gboolean is_override = is_word (item->sub_type, "override");
  int rank = (is_actual ? RANK_TYPED : RANK_COMMANDED)
             + (by_name.channel != SG_RUN_NO_CHANNEL ? by_name.rank : 0);
  SgMeaning none = { SG_RUN_NO_CHANNEL };
  char letter = get_axis_letter (item);

  switch (channel)
    {
    case SG_RUN_X:
      if (axis >= 0)
        return (SgMeaning){ SG_RUN_X + axis, is_actual ? RANK_PATH : RANK_COMMANDED };
      return letter >= 'x' && letter <= 'z' ? (SgMeaning){ SG_RUN_X + (letter - 'x'), rank }
                                            : by_name;
    case SG_RUN_POWER:
      return get_power_meaning (item, by_name);
    case SG_RUN_SPINDLE_LOAD:
      return is_spindle (item) ? (SgMeaning){ channel, rank } : none;
    case SG_RUN_LINE:
      return is_actual ? (SgMeaning){ channel, RANK_TYPED } : none;
    case SG_RUN_FEED:
      return is_override ? (SgMeaning){ SG_RUN_FEED_OVERRIDE, rank }
             : is_actual ? (SgMeaning){ channel, rank }
                         : none;
    case SG_RUN_SPINDLE_SPEED:
      return (SgMeaning){ is_override ? SG_RUN_SPINDLE_OVERRIDE : channel, rank };
    case SG_RUN_FEED_OVERRIDE:
      if (is_word (item->sub_type, "jog"))
        return none;
      return (SgMeaning){ is_word (item->sub_type, "rapid") ? SG_RUN_RAPID_OVERRIDE : channel,
                          rank };
    default:
      return (SgMeaning){ channel, rank };
    }
}

void
sg_column_describe (SgColumn *column, const SgItemTraits *item, int axis)
{
  const char *unit = item->units;
  SgMeaning by_name = column->meaning;

  column->meaning = (SgMeaning){ SG_RUN_NO_CHANNEL };
  for (guint i = 0; i < G_N_ELEMENTS (types); i++)
    {
      if (!is_word (item->type, types[i].type))
        continue;

      column->meaning = get_meaning (item, types[i].channel, axis, by_name);
      if (is_word (item->sub_type, "override"))
        unit = "%";
      else if (unit == NULL
               || (types[i].unit != NULL
                   && sg_unit_get_channel_factor (unit, types[i].channel)
                          == sg_unit_get_channel_factor (types[i].unit, types[i].channel)))
        unit = types[i].unit;
    }

  sg_text_set (&column->unit, unit);
}

int
sg_item_count_axes (const SgItemTraits *item)
{
  return is_word (item->type, "pathposition") ? 3 : 0;
}
