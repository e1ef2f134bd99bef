/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/sg-vocabulary.h"

#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "base/sg-units.h"

/* sg_number_count_decimals () counts no further. */
#define MOST_COUNTED_DECIMALS 9
#define FAR_FETCHED           10

gboolean
sg_words_contain (const char *words, const char *folded)
{
  gsize length = strlen (folded);

  for (const char *found = words; length > 0 && (found = strstr (found, folded)) != NULL; found++)
    if ((found == words || found[-1] == ' ') && (found[length] == ' ' || found[length] == '\0'))
      return TRUE;

  return FALSE;
}

gboolean
sg_status_parse (const char *word, SgStatus *status)
{
  static const char *const spellings[] = {
    [SG_STATUS_UNSTATED] = "none undefined unknown notanalyzed indeterminate unavailable na",
    [SG_STATUS_PASS] = "pass passed p ok okay go good accept accepted in intol intolerance io gut "
                       "conform conforming caution warning",
    [SG_STATUS_FAIL] = "fail failed f nok notok nogo ng bad reject rejected out oot outoftol "
                       "outoftolerance outtol nio schlecht nonconforming rework scrap",
    [SG_STATUS_BASIC] = "basic basicorted basicortheoreticexactdimension ref reference",
    [SG_STATUS_INVALID] = "invalid syserror systemerror",
  };
  g_autofree char *folded = sg_text_fold (sg_text_or_empty (word));

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    if (sg_words_contain (spellings[i], folded))
      {
        *status = (SgStatus) i;
        return TRUE;
      }

  *status = SG_STATUS_UNSTATED;
  return FALSE;
}

/* Lower-case words: "gdtPosPol2d" gives gdt, pos, pol and d. */
static GStrv
split_name (const char *name)
{
  g_autoptr (GString) spaced = g_string_new (NULL);
  gunichar previous = 0;

  for (const char *p = name; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (!g_unichar_isalpha (c) || (g_unichar_islower (previous) && g_unichar_isupper (c)))
        g_string_append_c (spaced, ' ');
      if (g_unichar_isalpha (c))
        g_string_append_unichar (spaced, g_unichar_tolower (c));
      previous = c;
    }

  return g_strsplit (spaced->str, " ", -1);
}

SgCharacteristicKind
sg_characteristic_kind_guess (const char *name)
{
  /* The first match wins: "Roundness Large Dia" is a form. */
  static const struct
  {
    SgCharacteristicKind kind;
    const char *words;
  } kinds[] = {
    { SG_CHARACTERISTIC_FORM, "flatness straightness roundness circularity cylindricity sphericity "
                              "conicity ellipticity toroidicity form ebenheit rundheit geradheit" },
    { SG_CHARACTERISTIC_ORIENTATION, "perpendicularity parallelism angularity squareness perp "
                                     "rechtwinkligkeit parallelität" },
    { SG_CHARACTERISTIC_RUNOUT, "runout rundlauf planlauf" },
    { SG_CHARACTERISTIC_PROFILE, "profile" },
    { SG_CHARACTERISTIC_COORDINATE, "coordinate x y z" },
    { SG_CHARACTERISTIC_POSITION, "position pos tp concentricity coaxiality symmetry" },
    { SG_CHARACTERISTIC_DIAMETER, "diameter dia diam ø durchmesser" },
    { SG_CHARACTERISTIC_RADIUS, "radius" },
    { SG_CHARACTERISTIC_ANGLE, "angle angular winkel" },
    { SG_CHARACTERISTIC_LENGTH, "length width depth height thickness distance dist chord länge" },
  };
  g_auto (GStrv) words = split_name (sg_text_or_empty (name));

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    for (guint j = 0; words[j] != NULL; j++)
      if (sg_words_contain (kinds[i].words, words[j]))
        return kinds[i].kind;

  /* PC-DMIS calls a diameter the D axis of a location. */
  if (name != NULL && g_ascii_strcasecmp (name, "DIMENSION_D_LOCATION") == 0)
    return SG_CHARACTERISTIC_DIAMETER;

  return SG_CHARACTERISTIC_OTHER;
}

gboolean
sg_characteristic_kind_is_geometric (SgCharacteristicKind kind)
{
  return kind == SG_CHARACTERISTIC_POSITION || kind == SG_CHARACTERISTIC_FORM
         || kind == SG_CHARACTERISTIC_ORIENTATION || kind == SG_CHARACTERISTIC_RUNOUT;
}

int
sg_characteristic_find_axis (const char *name, char **rest)
{
  for (const char *p = name; p != NULL && *p != '\0'; p++)
    {
      int axis = g_ascii_toupper (*p) - 'X';

      if (axis < 0 || axis > 2 || (p > name && g_ascii_isalnum (p[-1])) || g_ascii_isalnum (p[1]))
        continue;

      if (rest != NULL)
        {
          g_autofree char *before = g_strndup (name, (gsize) MAX (p - name - 1, 0));
          g_autofree char *joined = g_strconcat (before, p + (p == name && p[1] != '\0') + 1, NULL);

          *rest = g_utf8_make_valid (joined, -1);
        }
      return axis;
    }

  return -1;
}

char *
sg_unit_dup_symbol (const char *word)
{
  static const char *const symbols[][2] = {
    { "inch", "inch" },
    { "inch_3d", "inch" },
    { "degree", "degree" },
    { "radian", "radian" },
    { "watt", "W" },
    { "percent", "%" },
    { "celsius", "°C" },
    { "newton", "N" },
    { "newton_meter", "N·m" },
    { "ampere", "A" },
    { "volt", "V" },
    { "hertz", "Hz" },
    { "pascal", "Pa" },
    { "kilogram", "kg" },
    { "second", "s" },
    { "joule", "J" },
    { "watt_second", "J" },
    { "millimeter/second", "mm/s" },
    { "revolution/minute", "rpm" },
  };

  if (sg_text_is_empty (word))
    return NULL;
  if (sg_units_get_mm (word) == 1)
    return g_strdup ("mm");

  for (guint i = 0; i < G_N_ELEMENTS (symbols); i++)
    if (g_ascii_strcasecmp (word, symbols[i][0]) == 0)
      return g_strdup (symbols[i][1]);

  return g_strdup (word);
}

/* 6.6 + 0.254 is 6.854, not 6.853999999999999. */
static double
add_decimals (double a, double b)
{
  int decimals = MAX (sg_number_count_decimals (a), sg_number_count_decimals (b));
  double scale = pow (10, decimals);
  double rounded = round ((a + b) * scale) / scale;

  return decimals < MOST_COUNTED_DECIMALS && isfinite (rounded) ? rounded : a + b;
}

void
sg_result_set_offsets (SgResult *self, double lower, double upper)
{
  double base = isnan (self->nominal) ? 0 : self->nominal;

  self->lower = add_decimals (base, lower);
  self->upper = add_decimals (base, upper);
}

void
sg_result_set_tolerance (SgResult *self, double tolerance)
{
  /* A "position" with a nominal, or under zero, is a coordinate. */
  gboolean is_zone = sg_characteristic_kind_is_geometric (self->kind) && !(fabs (self->nominal) > 0)
                     && !(self->actual < 0);

  if (!isnan (tolerance))
    sg_result_set_offsets (self, is_zone ? 0 : -fabs (tolerance), fabs (tolerance));
}

static double
get_middle (double lower, double upper)
{
  return fmin (lower, upper) / 2 + fmax (lower, upper) / 2;
}

gboolean
sg_result_is_near_nominal (const SgResult *self, double lower, double upper)
{
  double middle = get_middle (lower, upper);

  return FAR_FETCHED * fabs (middle - self->nominal) < fabs (middle)
         && !(fabs (self->actual - self->nominal - middle) < fabs (self->actual - middle));
}

gboolean
sg_result_is_near_zero (const SgResult *self, double lower, double upper)
{
  double middle = get_middle (lower, upper);

  /* A limit of 0 alone is a minimum, and a wide band may well hold the nominal. */
  return FAR_FETCHED * fmax (fabs (lower), fabs (upper)) < fabs (self->nominal)
         && !isnan (lower + upper)
         && !(fabs (self->actual - middle) < fabs (self->actual - self->nominal - middle));
}

void
sg_result_infer_natural_zero (SgResult *self)
{
  gboolean geometric = sg_characteristic_kind_is_geometric (self->kind);

  if (!(self->upper > 0) || fabs (self->nominal) > 0)
    return;

  if (geometric && isnan (self->lower) && !(self->actual < 0))
    self->lower = 0;
  if (self->lower == 0 && (geometric || self->nominal == 0))
    self->natural_zero = TRUE;
}

int
sg_result_count_decimals (const SgResult *self)
{
  const double numbers[] = { self->nominal, self->lower, self->upper, self->actual };
  int most = 0;

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    most = MAX (most, sg_number_count_decimals (numbers[i]));

  return most;
}
