/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "quality/formats/sg-qif-mending.h"

#include <glib/gi18n.h>
#include <math.h>

#include "quality/sg-verdict.h"
#include "quality/sg-vocabulary.h"

/* How far @value is outside a band, one side of which may be NAN. */
static double
get_excess (double value, double lower, double upper)
{
  return fmax (fmax (lower - value, value - upper), 0);
}

/* 1.8 to 2.2 around a target of 2, flagged as offsets, would make 3.8 to 4.2. */
static void
vote_on_offsets (const SgQifRow *row)
{
  SgQifCharacteristic *characteristic = row->characteristic;
  const SgResult *result = row->result;
  double lower = characteristic->lower_offset;
  double upper = characteristic->upper_offset;
  double as_limits = get_excess (result->actual, lower, upper);
  double as_offsets = get_excess (result->actual, result->lower, result->upper);

  /* Such limits hold the target, and true offsets nearly always hold zero. */
  if (!(lower <= result->nominal && result->nominal <= upper) || !(lower * upper > 0))
    return;

  if (as_offsets == 0 || (as_limits == 0 && result->status != SG_STATUS_PASS))
    characteristic->votes_for_limits -= as_offsets == 0 || result->status == SG_STATUS_FAIL;
  else
    characteristic->votes_for_limits += as_limits < as_offsets;
}

static void
mend_offsets (const SgQifRow *row)
{
  if (row->characteristic->votes_for_limits <= 0)
    return;

  row->result->lower = row->characteristic->lower_offset;
  row->result->upper = row->characteristic->upper_offset;
  sg_result_add_remark (row->result,
                        _ ("The file calls its limits offsets; they are read as limits."));
}

static const char *
get_size_name (const SgQifRow *row)
{
  const char *type = row->characteristic->type;

  if (row->feature == NULL)
    return NULL;
  if (g_str_equal (type, "SphericalDiameter"))
    return "Diameter";

  return sg_words_contain ("Diameter Width", type) ? type : NULL;
}

/* One item for a hole and for its counterbore: the feature's definition has the right size. */
static void
mend_shared_item (const SgQifRow *row, SgQifIndex *index)
{
  const SgQifCharacteristic *characteristic = row->characteristic;
  const char *size_name = get_size_name (row);
  SgResult *result = row->result;
  double band = result->upper - result->lower;
  gboolean fits;
  double size;

  /* Only the file's own status can confirm it. */
  if (size_name == NULL || isnan (characteristic->lower_offset)
      || characteristic->votes_for_limits > 0
      || (result->status != SG_STATUS_PASS && result->status != SG_STATUS_FAIL))
    return;

  size = sg_qif_index_read_in (index, sg_xml_first (row->feature->definition, size_name),
                               SG_QIF_COORDINATE, characteristic->unit);
  fits =
      get_excess (result->actual - size, characteristic->lower_offset, characteristic->upper_offset)
      == 0;
  if (!(get_excess (size, result->lower, result->upper) > band)
      || !(fabs (result->actual - size) < fabs (result->actual - result->nominal))
      || fits != (result->status == SG_STATUS_PASS))
    return;

  result->nominal = size;
  sg_result_set_offsets (result, characteristic->lower_offset, characteristic->upper_offset);
  sg_result_add_remark (result,
                        _ ("The file’s nominal is another feature’s; this feature’s own is used."));
}

static void
derive_bonus (const SgQifRow *row, const SgQifRow *size_row)
{
  const SgResult *size = size_row->result;
  gboolean grows_with_size =
      (size->side == SG_SIDE_INSIDE) == (row->characteristic->material == SG_MATERIAL_MAXIMUM);
  double departure = grows_with_size ? size->actual - size->lower : size->upper - size->actual;

  if (size->side == SG_SIDE_UNKNOWN || isnan (departure) || !(size->upper > size->lower)
      || g_strcmp0 (size->unit, row->result->unit) != 0)
    return;

  row->result->bonus = CLAMP (departure, 0, size->upper - size->lower);
}

/* Of the rows from @first up to @end, which are one part's. */
static void
add_bonuses (GArray *rows, guint first, guint end)
{
  g_autoptr (GHashTable) sizes = g_hash_table_new (NULL, NULL);

  for (guint i = first; i < end; i++)
    {
      SgQifRow *row = &g_array_index (rows, SgQifRow, i);

      if (get_size_name (row) != NULL && sg_result_has_valid_value (row->result))
        g_hash_table_insert (sizes, (gpointer) row->feature, row);
    }

  for (guint i = first; i < end; i++)
    {
      const SgQifRow *row = &g_array_index (rows, SgQifRow, i);
      const SgQifRow *size_row = g_hash_table_lookup (sizes, row->feature);
      double most_bonus = row->characteristic->most_tolerance - row->result->upper;

      if (row->characteristic->material != SG_MATERIAL_REGARDLESS && size_row != NULL
          && isnan (row->result->bonus))
        derive_bonus (row, size_row);
      if (row->result->bonus > most_bonus)
        row->result->bonus = fmax (most_bonus, 0);
    }
}

void
sg_qif_mend (GArray *rows, SgQifIndex *index)
{
  guint first = 0;

  for (guint i = 0; i < rows->len; i++)
    vote_on_offsets (&g_array_index (rows, SgQifRow, i));

  for (guint i = 0; i < rows->len; i++)
    {
      const SgQifRow *row = &g_array_index (rows, SgQifRow, i);

      mend_offsets (row);
      mend_shared_item (row, index);
      if (i + 1 == rows->len || row[1].part != row->part)
        {
          add_bonuses (rows, first, i + 1);
          first = i + 1;
        }
    }
}
