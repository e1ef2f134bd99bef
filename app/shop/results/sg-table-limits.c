/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/results/sg-table-limits.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-number.h"
#include "base/sg-units.h"
#include "quality/sg-vocabulary.h"

/* A value that passes so many bands away from some limits was judged by others. */
#define FAR_FETCHED_BANDS 5

/* How well limits belong to a row, from worst to best. */
typedef enum
{
  MATCH_NONE,
  MATCH_DEVICE,
  MATCH_TYPE,
  MATCH_COMPONENT,
  MATCH_FEATURE,
  MATCH_CHARACTERISTIC,
  MATCH_ROW,
} Match;

typedef struct
{
  const SgResult *result;
  Match match;
  gboolean is_tied;
  SgSpecificationLimits limits;
} Choice;

static gboolean
is_named (const char *name, const char *wanted)
{
  return name != NULL && wanted != NULL && g_ascii_strcasecmp (name, wanted) == 0;
}

static Match
match_names (const SgResult *result, const char *id, const char *name)
{
  if (is_named (id, result->characteristic) || is_named (name, result->characteristic))
    return MATCH_CHARACTERISTIC;

  return is_named (id, result->feature) || is_named (name, result->feature) ? MATCH_FEATURE
                                                                            : MATCH_NONE;
}

static double
find_number (const SgEntry *entries, guint n_entries, const char *names)
{
  return sg_number_parse_or_nan (sg_entries_find (entries, n_entries, names));
}

static SgSpecificationLimits
read_entries (const SgEntry *entries, guint n_entries)
{
  return (SgSpecificationLimits){
    .lower = find_number (entries, n_entries, "lowerlimit"),
    .lower_warning = find_number (entries, n_entries, "lowerwarning"),
    .nominal = find_number (entries, n_entries, "nominal"),
    .upper_warning = find_number (entries, n_entries, "upperwarning"),
    .upper = find_number (entries, n_entries, "upperlimit"),
  };
}

/* Of equal matches the first wins, but two different guesses cancel each other. */
static void
offer (Choice *choice, Match match, SgSpecificationLimits limits, const char *units)
{
  const SgResult *result = choice->result;
  double factor = sg_units_get_mm (units) / sg_units_get_mm (result->unit);
  double *const numbers[] = { &limits.lower, &limits.lower_warning, &limits.nominal,
                              &limits.upper_warning, &limits.upper };
  gboolean is_empty = TRUE;

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      *numbers[i] *= isnan (factor) ? 1 : factor;
      is_empty &= isnan (*numbers[i]) != 0;
    }

  if (is_empty || match == MATCH_NONE || match < choice->match
      || (match < MATCH_FEATURE && result->status == SG_STATUS_PASS
          && fmax (limits.lower - result->actual, result->actual - limits.upper)
                 > FAR_FETCHED_BANDS * (limits.upper - limits.lower)))
    return;

  if (match > choice->match)
    *choice = (Choice){ result, match, FALSE, limits };
  else if (match < MATCH_FEATURE)
    choice->is_tied |= fabs (limits.lower - choice->limits.lower) > 0
                       || fabs (limits.upper - choice->limits.upper) > 0;
}

static void
offer_live_item (Choice *choice, const SgObservation *value, const SgDataItem *table)
{
  const SgDataItem *item = value->item;
  Match match = MAX (match_names (choice->result, item->id, item->name),
                     MIN (match_names (choice->result, item->component->id, item->component->name),
                          MATCH_FEATURE));

  if (match == MATCH_NONE)
    match = item->component == table->component ? MATCH_COMPONENT
            : item->component->parent == NULL   ? MATCH_DEVICE
                                                : MATCH_NONE;
  if (value->kind == SG_VALUE_DATA_SET)
    offer (choice, match, read_entries (value->set.entries, value->set.n_entries), item->units);

  for (guint i = 0; value->kind == SG_VALUE_TABLE && i < value->set.n_entries; i++)
    {
      const SgEntry *row = &value->set.entries[i];

      match = match_names (choice->result, row->key, NULL);
      if (match != MATCH_NONE)
        offer (choice, match, read_entries (row->cells, row->n_cells), item->units);
    }
}

static void
offer_live_items (Choice *choice, SgResultSink *sink, const SgDataItem *table, const char *types)
{
  for (guint i = 0; i < sink->device->items->len; i++)
    {
      const SgDataItem *item = sink->device->items->pdata[i];
      const SgObservation *value = sg_current_get (sink->current, item, 0);

      if (value != NULL && sg_words_contain (types, item->type))
        offer_live_item (choice, value, table);
    }
}

static void
borrow_warnings (SgSpecificationLimits *limits, const SgSpecificationLimits *other)
{
  if (!isnan (limits->lower_warning) || !isnan (limits->upper_warning))
    return;

  limits->lower_warning = other->lower_warning;
  limits->upper_warning = other->upper_warning;
}

static void
offer_specifications (Choice *choice, SgResultSink *sink, const SgDataItem *table, const char *type)
{
  for (guint i = 0; i < sink->device->specifications->len; i++)
    {
      const SgSpecification *specification = sink->device->specifications->pdata[i];
      const SgComponent *component = specification->component;
      SgSpecificationLimits limits = specification->limits;
      gboolean is_of_type = is_named (specification->type, type);
      Match match = match_names (choice->result, specification->id, specification->name);

      if (match == MATCH_NONE && is_of_type
          && match_names (choice->result, component->id, component->name) != MATCH_NONE)
        match = MATCH_FEATURE;
      else if (match == MATCH_NONE
               && (is_named (specification->data_item_id, table->id)
                   || (is_of_type && specification->data_item_id == NULL)))
        match = is_of_type ? MATCH_TYPE : MATCH_DEVICE;

      borrow_warnings (&limits, &specification->control);
      borrow_warnings (&limits, &specification->alarm);
      offer (choice, match, limits, specification->units);
    }
}

void
sg_table_limits_apply (SgResultSink *sink,
                       const SgDataItem *table,
                       const SgEntry *row,
                       const char *type,
                       SgResult *result)
{
  Choice choice = { result };
  Choice warnings = { result };

  offer (&choice, MATCH_ROW, read_entries (row->cells, row->n_cells), NULL);
  offer_live_items (&choice, sink, table, "SPECIFICATION_LIMIT SPECIFICATION_LIMITS");
  offer_specifications (&choice, sink, table, type);
  if (choice.is_tied)
    sg_result_add_remark (result, _ ("Several limits could be its own, so none are used."));
  if (choice.match == MATCH_NONE || choice.is_tied)
    return;

  offer_live_items (&warnings, sink, table, "CONTROL_LIMIT CONTROL_LIMITS");
  if (warnings.match == MATCH_NONE)
    offer_live_items (&warnings, sink, table, "ALARM_LIMIT ALARM_LIMITS");
  if (warnings.match != MATCH_NONE && !warnings.is_tied)
    borrow_warnings (&choice.limits, &warnings.limits);

  result->nominal = choice.limits.nominal;
  result->lower = choice.limits.lower;
  result->upper = choice.limits.upper;
  result->lower_warning = choice.limits.lower_warning;
  result->upper_warning = choice.limits.upper_warning;
  if (choice.match < MATCH_FEATURE)
    sg_result_add_remark (
        result, _ ("Its limits are the device’s, which do not name this characteristic."));
}
