/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/results/sg-result-items.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "base/sg-number.h"
#include "base/sg-text.h"
#include "quality/sg-vocabulary.h"

/* No drawing has a tolerance with more. */
#define MOST_TOLERANCE_DECIMALS 6

static const struct
{
  const char *names;
  const char *types;
} spellings[SG_N_RESULT_ITEMS] = {
  [SG_RESULT_ITEM_PROBED] = { "probed probecount probecnt", "" },
  [SG_RESULT_ITEM_SET_POINT] = { "setpoint nominal nominalvalue", "" },
  [SG_RESULT_ITEM_ACTUAL_POINT] = { "actualpoint", "" },
  [SG_RESULT_ITEM_TOLERANCE] = { "tolerance", "" },
  [SG_RESULT_ITEM_PLUS_TOLERANCE] = { "plustolerance plustol uppertolerance", "" },
  [SG_RESULT_ITEM_MINUS_TOLERANCE] = { "minustolerance minustol lowertolerance", "" },
  [SG_RESULT_ITEM_DEVIATION] = { "deviation", "" },
  [SG_RESULT_ITEM_OUTTOL] = { "outtol outoftol outoftolerance", "" },
  [SG_RESULT_ITEM_CHARACTERISTIC] = { "characteristic characteristicname characteristictype", "" },
  [SG_RESULT_ITEM_FEATURE] = { "feature featurename featureid featuretype", "" },
  [SG_RESULT_ITEM_PART] = { "part partname", "PART_KIND_ID PART_NUMBER" },
  [SG_RESULT_ITEM_SERIAL] = { "serial partserial", "PART_UNIQUE_ID" },
  [SG_RESULT_ITEM_UNIT] = { "unit units", "" },
  [SG_RESULT_ITEM_STATUS] = { "status", "" },
  [SG_RESULT_ITEM_LOWER_LIMIT] = { "lowerlimit", "" },
  [SG_RESULT_ITEM_UPPER_LIMIT] = { "upperlimit", "" },
};

/* Higher is better; 0 is no match. Earlier spellings win: "Feature" over "FeatureType". */
static gsize
rate_name (const char *names, const char *name)
{
  g_autofree char *folded = sg_text_fold (sg_text_or_empty (name));

  return sg_words_contain (names, folded) ? strlen (strstr (names, folded)) + 100 - strlen (folded)
                                          : 0;
}

static gsize
rate_item (SgResultItem role, const SgDataItem *item, const SgComponent *home)
{
  const char *extension = strchr (item->type, ':');
  gboolean is_at_home = item->component == home;
  gsize rating = rate_name (spellings[role].names, item->name);

  if (item->category == SG_CATEGORY_CONDITION || item->representation != SG_REPRESENTATION_VALUE)
    return 0;
  /* These words are too common to mean a result anywhere else. */
  if (role >= SG_RESULT_ITEM_UNIT && !is_at_home)
    return 0;

  if (rating == 0)
    rating = rate_name (spellings[role].names, item->id);
  if (rating == 0 && extension != NULL)
    rating = rate_name (spellings[role].names, extension + 1);
  if (rating == 0)
    rating = (gsize) sg_words_contain (spellings[role].types, item->type);

  return rating > 0 ? 2 * rating + (gsize) is_at_home : 0;
}

static const SgDataItem *
find_item (const SgDevice *device,
           const SgDeviceConfig *config,
           SgResultItem role,
           const SgComponent *home)
{
  const SgDataItem *best = NULL;
  gsize best_rating = 0;

  if (config->items[role] != NULL)
    return *config->items[role] != '\0' ? sg_device_find_item (device, config->items[role]) : NULL;

  for (guint i = 0; i < device->items->len; i++)
    {
      gsize rating = rate_item (role, device->items->pdata[i], home);

      if (rating > best_rating)
        {
          best = device->items->pdata[i];
          best_rating = rating;
        }
    }

  return best;
}

void
sg_result_items_find (const SgDevice *device,
                      const SgDeviceConfig *config,
                      const SgDataItem *items[SG_N_RESULT_ITEMS])
{
  const SgDataItem *actual = find_item (device, config, SG_RESULT_ITEM_ACTUAL_POINT, NULL);

  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    items[role] = find_item (device, config, role, actual != NULL ? actual->component : NULL);

  /* An item that the user gave another role has lost its usual one. */
  for (SgResultItem role = 0; role < SG_N_RESULT_ITEMS; role++)
    for (SgResultItem other = 0; config->items[role] != NULL && other < SG_N_RESULT_ITEMS; other++)
      if (config->items[other] == NULL && items[other] == items[role])
        items[other] = NULL;
}

gboolean
sg_result_items_suffice (const SgDataItem *const items[SG_N_RESULT_ITEMS])
{
  return items[SG_RESULT_ITEM_ACTUAL_POINT] != NULL || items[SG_RESULT_ITEM_OUTTOL] != NULL
         || (items[SG_RESULT_ITEM_DEVIATION] != NULL && items[SG_RESULT_ITEM_PROBED] != NULL);
}

/* A point may be one number or three. Returns how many. */
static guint
parse_point (const char *text, double point[3])
{
  guint n_numbers = 0;

  point[0] = point[1] = point[2] = NAN;
  if (text != NULL && strchr (text, ' ') == NULL)
    return (guint) sg_number_parse_typed (text, point);

  while (text != NULL && *text != '\0' && n_numbers < 3)
    {
      text = sg_number_scan (text, &point[n_numbers++]);
      text = text != NULL ? text + strspn (text, " ") : NULL;
    }

  if (text != NULL && *text == '\0')
    return n_numbers;

  point[0] = NAN;
  return 0;
}

static double
parse_number (const char *text)
{
  double point[3];

  parse_point (text, point);
  return point[0];
}

static void
convert_points (SgResult *result, char *const *values)
{
  int axis = sg_characteristic_find_axis (result->characteristic, NULL);
  double nominal[3];
  double actual[3];
  guint n_nominal = parse_point (values[SG_RESULT_ITEM_SET_POINT], nominal);
  guint n_actual = parse_point (values[SG_RESULT_ITEM_ACTUAL_POINT], actual);

  /* Adapters pad one number with zeroes to make a position of it. */
  if (n_actual < 3
      || (actual[1] == 0 && actual[2] == 0 && !(fabs (nominal[1]) + fabs (nominal[2]) > 0)))
    axis = 0;
  else if (axis < 0)
    {
      axis = 0;
      for (int other = 1; other < 3; other++)
        if (fabs (actual[other] - nominal[other]) > fabs (actual[axis] - nominal[axis]))
          axis = other;
      sg_result_add_remark (
          result, _ ("The gauge sends a point; this is the coordinate that is furthest off."));
    }

  result->actual = actual[axis];
  result->nominal = nominal[n_nominal == 3 ? axis : 0];
  if (values[SG_RESULT_ITEM_ACTUAL_POINT] == NULL)
    {
      if (isnan (result->nominal) && values[SG_RESULT_ITEM_DEVIATION] != NULL)
        result->nominal = 0;
      result->actual = result->nominal + parse_number (values[SG_RESULT_ITEM_DEVIATION]);
    }
}

static void
convert_limits (SgResult *result, char *const *values, double max_deviation)
{
  double plus = parse_number (values[SG_RESULT_ITEM_PLUS_TOLERANCE]);
  double minus = parse_number (values[SG_RESULT_ITEM_MINUS_TOLERANCE]);
  double tolerance = parse_number (values[SG_RESULT_ITEM_TOLERANCE]);

  result->lower = parse_number (values[SG_RESULT_ITEM_LOWER_LIMIT]);
  result->upper = parse_number (values[SG_RESULT_ITEM_UPPER_LIMIT]);
  if (!isnan (result->lower) || !isnan (result->upper))
    return;

  /* NIST's adapter for PC-DMIS does this. */
  if (plus == max_deviation && sg_number_count_decimals (plus) > MOST_TOLERANCE_DECIMALS)
    {
      plus = NAN;
      sg_result_add_remark (
          result, _ ("The plus tolerance repeats the largest measured value, and is not used."));
    }

  if (isnan (result->nominal) && !sg_characteristic_kind_is_geometric (result->kind))
    return;
  if ((isnan (plus) && isnan (minus)) || (plus == 0 && minus == 0 && fabs (tolerance) > 0))
    sg_result_set_tolerance (result, tolerance);
  else
    sg_result_set_offsets (result, -fabs (isnan (minus) ? tolerance : minus),
                           isnan (plus) ? tolerance : plus);
}

static void
convert_status (SgResult *result, char *const *values)
{
  const char *outtol = values[SG_RESULT_ITEM_OUTTOL];
  double excess = parse_number (outtol);

  sg_status_parse (values[SG_RESULT_ITEM_STATUS], &result->status);
  if (outtol != NULL && isnan (excess))
    {
      g_autofree char *folded = sg_text_fold (outtol);

      excess = sg_words_contain ("true yes", folded)   ? 1
               : sg_words_contain ("false no", folded) ? 0
                                                       : NAN;
    }

  if (fabs (excess) > 0)
    result->status = SG_STATUS_FAIL;
  else if (excess == 0 && result->status == SG_STATUS_UNSTATED)
    result->status = SG_STATUS_PASS;
}

static char *
dup_name (const char *text)
{
  return sg_text_is_empty (text) ? NULL : g_strdup (text);
}

SgResult *
sg_result_items_convert (char *const values[SG_N_RESULT_ITEMS], double max_deviation)
{
  SgResult *result = sg_result_new ();

  result->part = dup_name (values[SG_RESULT_ITEM_PART]);
  result->serial = dup_name (values[SG_RESULT_ITEM_SERIAL]);
  result->feature = dup_name (values[SG_RESULT_ITEM_FEATURE]);
  result->characteristic = dup_name (values[SG_RESULT_ITEM_CHARACTERISTIC]);
  result->unit = sg_unit_dup_symbol (values[SG_RESULT_ITEM_UNIT]);
  result->kind = sg_characteristic_kind_guess (result->characteristic);

  convert_points (result, values);
  convert_limits (result, values, max_deviation);
  convert_status (result, values);
  sg_result_infer_natural_zero (result);

  return result;
}
