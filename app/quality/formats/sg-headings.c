/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-headings.h"

#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "base/sg-units.h"
#include "quality/sg-vocabulary.h"

#define LONGEST_HEADING 60

#define VAGUE_NAMES "name id item description label bezeichnung balloon ballon itemno charno"
/* The lower tolerance in German, and the upper in English. */
#define UNDER_OR_UPPER "ut utol"
#define SUMMARIES                                                                                  \
  "mean average avg median range stdev stddev sd sigma "                                           \
  "standarddeviation cp cpk pp ppk total sum count mittelwert summe end"

static const char *const headings[SG_N_COLUMN_ROLES] = {
  [SG_COLUMN_IGNORED] =
      "conflict remark remarks comment comments note notes key source "
      "operator inspector shift batch lot order sample sampleno samplenumber subgroup "
      "trial run no nr n index row line cavity error prüfer bemerkung charge " VAGUE_NAMES,
  [SG_COLUMN_TIME] = "time timestamp datetime dateandtime measuredat inspectedat timeofday zeit "
                     "uhrzeit zeitstempel datumzeit datumuhrzeit",
  [SG_COLUMN_DATE] = "date day inspectiondate measurementdate datum",
  [SG_COLUMN_DEVICE] =
      "device machine gauge gage station cmm machineid machinename equipment maschine gerät",
  [SG_COLUMN_PART] = "part partname parttype partnumber partno pn product article teil bauteil "
                     "teilenummer artikel",
  [SG_COLUMN_SERIAL] = "serial serialnumber serialno serialnr sn partid partserial piece "
                       "workpiece seriennummer seriennr",
  [SG_COLUMN_FEATURE] = "feature featurename featureid element hole",
  [SG_COLUMN_CHARACTERISTIC] = "characteristic characteristicname char dimension dimensionname "
                               "dim parameter merkmal prüfmerkmal merkmalname",
  [SG_COLUMN_ACTUAL] =
      "actual actualvalue actualpoint act measured measuredvalue meas measurement "
      "value measuredactual actualdim actualdimension measureddimension actualsize actualmeasurement measurementvalue actualreading observedvalue reading observed ist istwert istmaß istmass messwert wert",
  [SG_COLUMN_NOMINAL] =
      "nominal nominalvalue nom target targetvalue setpoint soll sollwert "
      "sollmaß sollmass nennmaß nennmass nennwert designvalue design nominalsize nominaldimension",
  [SG_COLUMN_DEVIATION] = "deviation dev abweichung abw",
  [SG_COLUMN_LOWER] =
      "lower lowerlimit lowlimit lsl ltl ll lowerspec lowerspeclimit "
      "lowerspecificationlimit min minimum minvalue low usg utg ugw untergrenze "
      "unteregrenze lolimit minlimit limitmin specmin minspec lowertolerancelimit lowerbound lowerlimitvalue unterergrenzwert mindestmaß",
  [SG_COLUMN_UPPER] =
      "upper upperlimit highlimit usl utl ul upperspec upperspeclimit "
      "upperspecificationlimit max maximum maxvalue high osg otg ogw obergrenze "
      "oberegrenze hilimit maxlimit limitmax specmax maxspec uppertolerancelimit upperbound upperlimitvalue oberergrenzwert höchstmaß",
  [SG_COLUMN_MINUS_TOLERANCE] =
      "minustol minustolerance tolminus toleranceminus minus lowertol "
      "lowertolerance lowtol mintol mintolerance tolmin lotol lwtol lwrtol ltol lt tollower negtol lowerdeviation lowerdev unteretoleranz unteretol unteresabmaß " UNDER_OR_UPPER,
  [SG_COLUMN_PLUS_TOLERANCE] =
      "plustol plustolerance tolplus toleranceplus plus uppertol "
      "uppertolerance uptol maxtol maxtolerance tolmax hitol hightol uprtol tolupper  upperdeviation upperdev otol ot oberetoleranz oberetol oberesabmaß",
  [SG_COLUMN_TOLERANCE] = "tolerance tol toleranz plusminus",
  [SG_COLUMN_BONUS] = "bonus",
  [SG_COLUMN_UNIT] = "unit units uom einheit",
  [SG_COLUMN_STATUS] =
      "status result passfail ok oknok okng intol intolerance inspec judgement judgment ergebnis bewertung",
  [SG_COLUMN_OUT_OF_TOLERANCE] = "outtol outoftol outoftolerance oot exceed",
  [SG_COLUMN_KIND] = "kind type characteristictype",
  [SG_COLUMN_AXIS] = "axis ax achse",
  [SG_COLUMN_NOMINAL_X] = "nominalx nomx xnominal xnom targetx sollx xsoll",
  [SG_COLUMN_NOMINAL_Y] = "nominaly nomy ynominal ynom targety solly ysoll",
  [SG_COLUMN_NOMINAL_Z] = "nominalz nomz znominal znom targetz sollz zsoll",
  [SG_COLUMN_MEASURED_X] = "measuredx measx xmeasured xmeas actualx actx xactual xact istx xist",
  [SG_COLUMN_MEASURED_Y] = "measuredy measy ymeasured ymeas actualy acty yactual yact isty yist",
  [SG_COLUMN_MEASURED_Z] = "measuredz measz zmeasured zmeas actualz actz zactual zact istz zist",
  [SG_COLUMN_VERDICT] = "verdict",
  [SG_COLUMN_NATURAL_ZERO] = "naturalzero",
  [SG_COLUMN_TIME_SOURCE] = "timesource",
  [SG_COLUMN_INSTANCE] = "instance inspectionid",
};

static gboolean
is_unit (const char *word)
{
  return !isnan (sg_units_get_mm (word))
         || sg_words_contain ("° deg degree degrees rad % N kN Nm g kg s bar °C V A W kW HRC",
                              word);
}

static char *
dup_with_plain_brackets (const char *heading)
{
  GString *plain = g_string_new (heading);

  g_string_replace (plain, "（", "(", 0);
  g_string_replace (plain, "）", ")", 0);
  return g_string_free (plain, FALSE);
}

char *
sg_heading_dup_name (const char *heading, char **unit)
{
  g_autofree char *name = dup_with_plain_brackets (heading);
  gsize length = strlen (name);
  gboolean bracketed = length > 0 && strchr (")]", name[length - 1]) != NULL;
  char *opening = strrchr (name, !bracketed ? '_' : name[length - 1] == ')' ? '(' : '[');

  *unit = NULL;
  if (opening == NULL || opening == name)
    return g_steal_pointer (&name);

  *opening = '\0';
  if (bracketed)
    name[length - 1] = '\0';

  /* After an underscore, "in" and "m" are as likely part of the name. */
  if (bracketed ? !is_unit (sg_text_strip (opening + 1))
                : !sg_words_contain ("mm MM inch um", opening + 1))
    return g_strdup (heading);

  *unit = sg_unit_dup_symbol (opening + 1);
  return sg_text_strip (g_steal_pointer (&name));
}

/* Folding would lose the sign of "+Tol" and "Tol -". */
static char *
fold_heading (const char *heading)
{
  g_autofree char *unit = NULL;
  g_autofree char *name =
      sg_heading_dup_name (strlen (heading) <= LONGEST_HEADING ? heading : "", &unit);
  char *folded = sg_text_fold (name);
  gboolean has_plus = strchr (name, '+') != NULL;
  gboolean has_minus = strchr (name, '-') != NULL || strstr (name, "−") != NULL;
  gboolean has_both = (has_plus && has_minus) || strstr (name, "±") != NULL;

  if (!sg_words_contain (headings[SG_COLUMN_TOLERANCE], folded)
      && (*folded != '\0' || !(has_plus || has_both)))
    return folded;

  g_free (folded);
  return g_strdup (has_both || !(has_plus || has_minus) ? "tolerance"
                   : has_plus                           ? "plus"
                                                        : "minus");
}

static gboolean
find_role (const char *heading, SgColumnRole *role)
{
  g_autofree char *folded = fold_heading (heading);

  for (guint i = 0; i < SG_N_COLUMN_ROLES; i++)
    if (headings[i] != NULL && sg_words_contain (headings[i], folded))
      {
        *role = (SgColumnRole) i;
        return TRUE;
      }

  return FALSE;
}

/* "Upper Spec Limit (USL)" says one thing twice. */
static gboolean
find_repeated_role (const char *heading, SgColumnRole *role)
{
  const char *bracket = strchr (heading, '(');
  g_autofree char *before =
      bracket != NULL ? g_strndup (heading, (gsize) (bracket - heading)) : NULL;
  SgColumnRole inner;

  return bracket != NULL && find_role (before, role) && find_role (bracket, &inner)
         && inner == *role;
}

gboolean
sg_heading_get_role (const char *heading, SgColumnRole *role)
{
  if (find_role (heading, role) || find_repeated_role (heading, role))
    return TRUE;

  *role = SG_COLUMN_IGNORED;
  return g_str_equal (heading, "#");
}

gboolean
sg_heading_may_name_rows (const char *heading)
{
  g_autofree char *folded = fold_heading (heading);

  return sg_words_contain (VAGUE_NAMES, folded);
}

gboolean
sg_heading_is_row_label (const char *cell, SgColumnRole *role)
{
  static const SgColumnRole labels[] = {
    SG_COLUMN_NOMINAL,        SG_COLUMN_LOWER,     SG_COLUMN_UPPER, SG_COLUMN_MINUS_TOLERANCE,
    SG_COLUMN_PLUS_TOLERANCE, SG_COLUMN_TOLERANCE, SG_COLUMN_UNIT,
  };
  g_autofree char *folded = fold_heading (cell);

  *role = SG_COLUMN_IGNORED;
  if (sg_words_contain (SUMMARIES, folded))
    return TRUE;
  /* These are as often the levels of a factor. */
  if (sg_words_contain ("low high", folded))
    return FALSE;

  *role = SG_COLUMN_UNIT;
  if (strlen (cell) > 1 && is_unit (cell))
    return TRUE;

  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    if (sg_words_contain (headings[labels[i]], folded))
      {
        *role = labels[i];
        return TRUE;
      }

  return FALSE;
}

gboolean
sg_heading_is_extreme (const char *cell)
{
  g_autofree char *folded = fold_heading (cell);

  return sg_words_contain ("min max minimum maximum", folded);
}

gboolean
sg_heading_may_mean_upper (const char *heading)
{
  g_autofree char *folded = fold_heading (heading);

  return sg_words_contain (UNDER_OR_UPPER, folded);
}

gboolean
sg_heading_says_minus (const char *heading)
{
  g_autofree char *folded = fold_heading (heading);

  return strstr (folded, "minus") != NULL;
}

gboolean
sg_cell_is_blank (const char *cell)
{
  static const char *const blanks[] = { "",   "-",   "--",   "–",   "—",   "*",
                                        "na", "n/a", "#n/a", "nan", "null" };

  for (guint i = 0; !g_ascii_isdigit (*cell) && i < G_N_ELEMENTS (blanks); i++)
    if (g_ascii_strcasecmp (cell, blanks[i]) == 0)
      return TRUE;

  return FALSE;
}

const char *
sg_cell_trim_number (const char *cell, char buffer[SG_CELL_SIZE], const char **unit)
{
  static const char *const signs[] = { "±", "+/-", "+-", "Ø", "⌀" };
  const char *end = cell + strlen (cell);
  const char *suffix;

  for (guint i = 0; i < G_N_ELEMENTS (signs); i++)
    if (g_str_has_prefix (cell, signs[i]))
      cell += strlen (signs[i]);

  while (end > cell && !g_ascii_isdigit (end[-1]))
    end--;
  suffix = end + strspn (end, " ");

  if (unit != NULL)
    *unit = NULL;
  if (*suffix == '\0' || end == cell || end - cell >= SG_CELL_SIZE || !is_unit (suffix)
      || (suffix == end && g_ascii_isalpha (*suffix) && suffix[1] == '\0'))
    return cell;

  if (unit != NULL)
    *unit = suffix;
  g_strlcpy (buffer, cell, (gsize) (end - cell) + 1);
  return buffer;
}

gboolean
sg_cell_is_number (const char *cell)
{
  char buffer[SG_CELL_SIZE];
  const char *text = sg_cell_trim_number (cell, buffer, NULL);
  double number;

  return sg_number_parse_spelled (text, '.', &number)
         || sg_number_parse_spelled (text, ',', &number);
}
