/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cause/sg-step-tie.h"

#include <math.h>
#include <string.h>

#include "base/sg-units.h"
#include "program/sg-operation.h"

/* A lathe is programmed to the middle of the tolerance, not always to the nominal size. */
#define RADIUS_TOLERANCE_MM   0.06
#define POSITION_TOLERANCE_MM 0.5

typedef enum
{
  LIKENESS_NONE,
  LIKENESS_PART, /* one name holds the other */
  LIKENESS_WHOLE,
} Likeness;

/* "Hole_01b" becomes " hole 1 b ", so that a search for one finds whole words and numbers. */
static char *
split_words (const char *name)
{
  g_autofree char *folded = g_utf8_casefold (name, -1);
  GString *words = g_string_new (" ");
  gunichar last = ' ';

  for (const char *text = folded; *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar letter = g_utf8_get_char (text);
      gboolean goes_on =
          g_unichar_isalnum (letter) && g_unichar_isdigit (letter) == g_unichar_isdigit (last);

      if (!goes_on && words->str[words->len - 1] != ' ')
        g_string_append_c (words, ' ');

      gboolean is_padding =
          letter == '0' && words->str[words->len - 1] == ' ' && g_ascii_isdigit (text[1]);

      if (g_unichar_isalnum (letter) && !is_padding)
        g_string_append_unichar (words, letter);
      last = letter;
    }

  if (words->str[words->len - 1] != ' ')
    g_string_append_c (words, ' ');
  return g_string_free (words, FALSE);
}

gboolean
sg_name_contains (const char *whole, const char *part)
{
  if (whole == NULL || part == NULL)
    return FALSE;

  g_autofree char *whole_words = split_words (whole);
  g_autofree char *part_words = split_words (part);

  return strlen (part_words) > 1 && strstr (whole_words, part_words) != NULL;
}

/* A bare balloon number says nothing about a name that happens to hold it. */
static gboolean
has_letter (const char *name)
{
  for (; *name != '\0'; name = g_utf8_next_char (name))
    if (g_unichar_isalpha (g_utf8_get_char (name)))
      return TRUE;

  return FALSE;
}

static Likeness
compare_names (const char *measured, const char *planned)
{
  gboolean inside = sg_name_contains (planned, measured);
  gboolean around = sg_name_contains (measured, planned);

  if ((!inside && !around) || !has_letter (measured) || !has_letter (planned))
    return LIKENESS_NONE;

  return inside && around ? LIKENESS_WHOLE : LIKENESS_PART;
}

static guint
count_features (const SgWorkingstep *step)
{
  return step->operation != NULL ? step->operation->features->len : 0;
}

static const SgFeature *
get_feature (const SgWorkingstep *step, guint index)
{
  return step->operation->features->pdata[index];
}

/* A name that fits two different features equally well, as "Hole" does, ties to neither. */
static SgStepMatch
find_feature (const SgPlan *plan, const char *name)
{
  SgStepMatch match = { 0 };
  Likeness best = LIKENESS_PART;
  gboolean ambiguous = FALSE;

  for (guint i = 0; i < plan->steps->len; i++)
    for (guint j = 0; j < count_features (plan->steps->pdata[i]); j++)
      {
        const SgFeature *feature = get_feature (plan->steps->pdata[i], j);
        Likeness likeness = compare_names (name, feature->name);

        if (likeness < best)
          continue;

        ambiguous = likeness == best
                    && (ambiguous
                        || (match.feature != NULL && !g_str_equal (match.feature, feature->name)));
        best = likeness;
        match = (SgStepMatch){ SG_STEP_TIE_NAME, plan->steps->pdata[i], feature->name };
      }

  return ambiguous ? (SgStepMatch){ 0 } : match;
}

static const char *
get_only_feature (const SgWorkingstep *step)
{
  return count_features (step) == 1 ? get_feature (step, 0)->name : NULL;
}

/* For G-code, whose steps are named by its comments. */
static SgStepMatch
find_step (const SgPlan *plan, const char *name)
{
  for (guint i = plan->steps->len; i-- > 0;)
    {
      const SgWorkingstep *step = plan->steps->pdata[i];

      if (step->tool != NULL && count_features (step) == 0 && has_letter (name)
          && sg_name_contains (step->name, name))
        return (SgStepMatch){ SG_STEP_TIE_NAME, step, NULL };
    }

  return (SgStepMatch){ 0 };
}

/* Where the cutter must have been: on a lathe at a radius, on a mill within a circle. */
typedef struct
{
  SgVector center; /* unknown on a lathe */
  double radius;
} Place;

static gboolean
cuts_at (const SgMove *move, const Place *place)
{
  if (move->role != SG_ROLE_CUTTING || move->is_link)
    return FALSE;

  if (isnan (place->center.x))
    return fabs (move->end.x - place->radius) <= RADIUS_TOLERANCE_MM;

  return hypot (move->end.x - place->center.x, move->end.y - place->center.y) <= place->radius;
}

static SgStepMatch
find_place (const SgPlan *plan, const Place *place)
{
  for (guint i = plan->steps->len; i-- > 0;)
    {
      const SgWorkingstep *step = plan->steps->pdata[i];

      for (guint j = 0;
           step->tool != NULL && step->path != NULL && j < sg_path_get_n_moves (step->path); j++)
        {
          SgMove move;

          sg_path_get_move (step->path, j, &move);
          if (cuts_at (&move, place))
            return (SgStepMatch){ SG_STEP_TIE_POSITION, step, get_only_feature (step) };
        }
    }

  return (SgStepMatch){ 0 };
}

static SgStepMatch
find_by_position (const SgPlan *plan, const SgResult *result, const SgMeasuredFeature *measured)
{
  double size = result->nominal * (result->unit != NULL ? sg_units_get_mm (result->unit) : 1);

  if (plan->machine == SG_MACHINE_LATHE && result->kind == SG_CHARACTERISTIC_DIAMETER)
    return find_place (plan, &(Place){ SG_VECTOR_UNKNOWN, size / 2 });

  if (plan->machine == SG_MACHINE_MILL && measured != NULL && measured->shape == SG_SHAPE_AXIS
      && measured->side != SG_SIDE_OUTSIDE && isfinite (measured->nominal[0]))
    return find_place (plan,
                       &(Place){ sg_vector (measured->nominal[0], measured->nominal[1], 0),
                                 fmax (measured->nominal_diameter / 2, POSITION_TOLERANCE_MM) });

  return (SgStepMatch){ 0 };
}

SgStepMatch
sg_step_match_find (const SgPlan *plan, const SgResult *result, const SgMeasuredFeature *measured)
{
  g_return_val_if_fail (plan != NULL && result != NULL, (SgStepMatch){ 0 });

  const char *name = result->feature != NULL ? result->feature : result->characteristic;
  SgStepMatch match = name != NULL ? find_feature (plan, name) : (SgStepMatch){ 0 };

  if (match.step == NULL && name != NULL)
    match = find_step (plan, name);

  return match.step != NULL ? match : find_by_position (plan, result, measured);
}

const char *
sg_step_tie_to_string (SgStepTie tie)
{
  static const char *const names[] = { NULL, "name", "position", "hand" };

  return tie < G_N_ELEMENTS (names) ? names[tie] : NULL;
}
