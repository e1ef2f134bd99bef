/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "program/step/sg-ap238-property.h"

#include <math.h>

#include "base/sg-units.h"

#define MAX_UNIT_DEPTH    4
#define MAX_UNIT_ELEMENTS 4
/* Far more than any entity has; the limits keep a lookup's cost from growing with the file. */
#define MAX_PROPERTIES 256
#define MAX_ITEMS      64

static const SgStepUnit no_unit = { NAN, NAN, NAN };

/* A property names its owner in attribute 3. Its link has the representation right after it. */
static const struct
{
  const char *property;
  const char *link;
  guint position;
} property_kinds[] = {
  { "ACTION_PROPERTY", "ACTION_PROPERTY_REPRESENTATION", 3 },
  { "RESOURCE_PROPERTY", "RESOURCE_PROPERTY_REPRESENTATION", 3 },
  { "PRODUCT_DEFINITION_SHAPE", "SHAPE_DEFINITION_REPRESENTATION", 1 },
  { "PRODUCT_DEFINITION_SHAPE", "PROPERTY_DEFINITION_REPRESENTATION", 1 },
  { "PROPERTY_DEFINITION", "SHAPE_DEFINITION_REPRESENTATION", 1 },
  { "PROPERTY_DEFINITION", "PROPERTY_DEFINITION_REPRESENTATION", 1 },
};

typedef struct
{
  const char *name;
  const char *type;
  SgAp238Item by_own_name;
  SgAp238Item by_holder;
  guint n_visited;
} Search;

static gboolean
is_called (const SgEntity *item, const char *name)
{
  const SgEntity *part = sg_entity_as (item, "REPRESENTATION_ITEM");

  return sg_entity_has_text (part != NULL ? part : item, 1, name);
}

static void
search_representation (Search *search,
                       const SgEntity *property,
                       const SgEntity *link,
                       const SgEntity *representation)
{
  gboolean holder_matches = search->name == NULL || sg_entity_has_text (property, 1, search->name)
                            || sg_entity_has_text (representation, 1, search->name);
  guint n_items = MIN (sg_entity_count_items (representation, 2), MAX_ITEMS);

  for (guint i = 0; i < n_items; i++)
    {
      SgAp238Item found = { sg_entity_follow_item (representation, 2, i), representation, link };

      if (found.item == NULL || (search->type != NULL && !sg_entity_is (found.item, search->type)))
        continue;
      if (search->by_own_name.item == NULL && search->name != NULL
          && is_called (found.item, search->name))
        search->by_own_name = found;
      if (search->by_holder.item == NULL && holder_matches)
        search->by_holder = found;
    }
}

SgAp238Item
sg_ap238_find_item (const SgEntity *owner, const char *name, const char *type)
{
  Search search = { name, type };

  for (guint i = 0; i < G_N_ELEMENTS (property_kinds); i++)
    {
      SgEntityUsers properties = sg_entity_list_users (owner, property_kinds[i].property, 3);
      guint position = property_kinds[i].position;
      const SgEntity *property, *link;

      while ((property = sg_entity_users_next (&properties)) != NULL
             && search.n_visited++ < MAX_PROPERTIES)
        {
          SgEntityUsers links = sg_entity_list_users (property, property_kinds[i].link, position);

          while ((link = sg_entity_users_next (&links)) != NULL
                 && search.n_visited++ < MAX_PROPERTIES)
            search_representation (&search, property, link, sg_entity_follow (link, position + 1));
        }
    }

  return search.by_own_name.item != NULL ? search.by_own_name : search.by_holder;
}

static void
list_components (const SgEntity *aspect, GPtrArray *parts)
{
  static const char *const types[] = { "SHAPE_DEFINING_RELATIONSHIP",
                                       "FEATURE_COMPONENT_RELATIONSHIP" };

  for (guint i = 0; i < G_N_ELEMENTS (types); i++)
    {
      SgEntityUsers usages = sg_entity_list_users (aspect, types[i], 4);
      const SgEntity *usage;

      while ((usage = sg_entity_users_next (&usages)) != NULL && parts->len < MAX_PROPERTIES)
        g_ptr_array_add (parts, (gpointer) sg_entity_follow (usage, 3));
    }
}

void
sg_ap238_list_parts (const SgEntity *owner, const char *name, GPtrArray *parts)
{
  SgEntityUsers strategies = sg_entity_list_users (owner, "MACHINING_STRATEGY_RELATIONSHIP", 3);
  SgEntityUsers shapes = sg_entity_list_users (owner, "PRODUCT_DEFINITION_SHAPE", 3);
  const SgEntity *user, *aspect;
  guint n_visited = 0;

  while ((user = sg_entity_users_next (&strategies)) != NULL && n_visited++ < MAX_PROPERTIES)
    if (sg_entity_has_text (user, 1, name))
      g_ptr_array_add (parts, (gpointer) sg_entity_follow (user, 4));

  while ((user = sg_entity_users_next (&shapes)) != NULL && n_visited++ < MAX_PROPERTIES)
    {
      SgEntityUsers aspects = sg_entity_list_users (user, "SHAPE_ASPECT", 3);

      while ((aspect = sg_entity_users_next (&aspects)) != NULL && n_visited++ < MAX_PROPERTIES)
        if (sg_entity_has_text (aspect, 2, name))
          list_components (aspect, parts);
    }
}

const SgEntity *
sg_ap238_find_part (const SgEntity *owner, const char *name)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  sg_ap238_list_parts (owner, name, parts);
  return parts->len > 0 ? g_ptr_array_index (parts, 0) : NULL;
}

const SgEntity *
sg_ap238_find_related (const SgEntity *owner, const char *type)
{
  return sg_entity_follow (sg_entity_find_user (owner, type, 3), 4);
}

static int
compare_sequence (gconstpointer a, gconstpointer b)
{
  double first = sg_entity_get_number (*(const SgEntity *const *) a, 5);
  double second = sg_entity_get_number (*(const SgEntity *const *) b, 5);

  return (first > second) - (first < second);
}

void
sg_ap238_list_related (const SgEntity *owner, const char *type, GPtrArray *related)
{
  g_autoptr (GPtrArray) relationships = g_ptr_array_new ();
  SgEntityUsers users = sg_entity_list_users (owner, type, 3);
  const SgEntity *user;

  while ((user = sg_entity_users_next (&users)) != NULL)
    g_ptr_array_add (relationships, (gpointer) user);

  /* The sort is stable, so that equal positions keep the file's order. */
  g_ptr_array_sort (relationships, compare_sequence);
  for (guint i = 0; i < relationships->len; i++)
    g_ptr_array_add (related,
                     (gpointer) sg_entity_follow (g_ptr_array_index (relationships, i), 4));
}

static double
get_prefix_factor (const char *prefix)
{
  static const struct
  {
    const char *name;
    double factor;
  } prefixes[] = { { "", 1 },         { "KILO", 1e3 },   { "DECI", 0.1 }, { "CENTI", 0.01 },
                   { "MILLI", 1e-3 }, { "MICRO", 1e-6 }, { "NANO", 1e-9 } };

  for (guint i = 0; i < G_N_ELEMENTS (prefixes); i++)
    if (g_str_equal (prefix, prefixes[i].name))
      return prefixes[i].factor;

  return NAN;
}

/* Alone an SI_UNIT has one attribute more than as a part, so they are counted from the end. */
static SgStepUnit
read_si_unit (const SgEntity *si)
{
  guint last = sg_entity_get_n_attributes (si);
  double factor = get_prefix_factor (sg_entity_get_text (si, last - 1));
  SgStepUnit unit = no_unit;

  if (sg_entity_has_text (si, last, "METRE"))
    unit.mm = SG_MM_PER_METRE * factor;
  else if (sg_entity_has_text (si, last, "SECOND"))
    unit.seconds = factor;
  else if (sg_entity_has_text (si, last, "HERTZ"))
    unit.seconds = 1 / factor;
  else if (sg_entity_has_text (si, last, "RADIAN"))
    unit.degrees = sg_degrees (factor);
  return unit;
}

static SgStepUnit read_unit (const SgEntity *entity, guint depth);

static double
read_measure (const SgEntity *measure, SgStepUnit *unit, guint depth)
{
  const SgEntity *part = sg_entity_as (measure, "MEASURE_WITH_UNIT");
  guint last;

  if (part == NULL)
    part = measure;

  last = sg_entity_get_n_attributes (part);
  *unit = read_unit (sg_entity_follow (part, last), depth + 1);
  return sg_entity_get_number (part, last - 1);
}

static void
merge_unit (SgStepUnit *unit, SgStepUnit other)
{
  unit->mm = other.mm > 0 && isfinite (other.mm) ? other.mm : unit->mm;
  unit->seconds = other.seconds > 0 && isfinite (other.seconds) ? other.seconds : unit->seconds;
  unit->degrees = other.degrees > 0 && isfinite (other.degrees) ? other.degrees : unit->degrees;
}

static SgStepUnit
read_unit (const SgEntity *entity, guint depth)
{
  const SgEntity *conversion = sg_entity_as (entity, "CONVERSION_BASED_UNIT");
  const SgEntity *derived = sg_entity_as (entity, "DERIVED_UNIT");
  SgStepUnit unit = no_unit;

  if (depth > MAX_UNIT_DEPTH)
    return unit;
  if (sg_entity_is (entity, "SI_UNIT"))
    return read_si_unit (sg_entity_as (entity, "SI_UNIT"));

  if (conversion != NULL)
    {
      SgStepUnit base;
      double factor = read_measure (
          sg_entity_follow (conversion, sg_entity_get_n_attributes (conversion)), &base, depth);

      /* In a named rate such as "inch per minute" the factor counts once. */
      if (!isnan (base.mm) && !isnan (base.seconds))
        merge_unit (&unit, (SgStepUnit){ base.mm * factor, base.seconds, NAN });
      else
        merge_unit (&unit,
                    (SgStepUnit){ base.mm * factor, base.seconds * factor, base.degrees * factor });
    }

  for (guint i = 0; i < MIN (sg_entity_count_items (derived, 1), MAX_UNIT_ELEMENTS); i++)
    merge_unit (&unit,
                read_unit (sg_entity_follow (sg_entity_follow_item (derived, 1, i), 1), depth + 1));

  return unit;
}

double
sg_ap238_read_measure (const SgEntity *measure, SgStepUnit *unit)
{
  return read_measure (measure, unit, 0);
}

SgStepUnit
sg_ap238_read_context (const SgEntity *context)
{
  const SgEntity *units = sg_entity_as (context, "GLOBAL_UNIT_ASSIGNED_CONTEXT");
  guint last = sg_entity_get_n_attributes (units);
  SgStepUnit unit = no_unit;

  for (guint i = 0; i < MIN (sg_entity_count_items (units, last), MAX_ITEMS); i++)
    merge_unit (&unit, read_unit (sg_entity_follow_item (units, last, i), 1));

  return unit;
}
