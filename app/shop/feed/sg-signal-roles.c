/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-signal-roles.h"

#include <string.h>

#include "base/sg-text.h"
#include "quality/sg-vocabulary.h"

#define N_PHASES 3

static const char *
get_name (const SgDataItem *item)
{
  return item->name != NULL ? item->name : item->id;
}

static gboolean
is_actual (const SgDataItem *item, const char *type)
{
  return item->category == SG_CATEGORY_SAMPLE && g_str_equal (item->type, type)
         && (item->sub_type == NULL
             || !sg_words_contain ("COMMANDED TARGET PROBE PROGRAMMED", item->sub_type));
}

static gboolean
is_named_total (const SgDataItem *item)
{
  g_autofree char *folded = sg_text_fold (get_name (item));

  return strstr (folded, "total") != NULL || strstr (folded, "main") != NULL
         || strstr (folded, "sum") == folded || strstr (folded, "machine") != NULL;
}

/* Of several ways to say one component's power: the plain value, not a statistic of it. */
static int
rate_wattage (const SgDataItem *item)
{
  g_autofree char *folded = sg_text_fold (get_name (item));
  gboolean is_total = is_named_total (item) && strstr (folded, "spindle") == NULL;

  return 4 * is_total + 2 * (item->statistic == NULL)
         + (item->representation == SG_REPRESENTATION_VALUE);
}

/* Whether the names differ only in one character, as power_l1 and power_l2 do. */
static gboolean
is_other_phase (const SgDataItem *item, const SgDataItem *first)
{
  const char *name = get_name (item);
  const char *first_name = get_name (first);
  guint n_differences = 0;

  if (item->component != first->component || strlen (name) != strlen (first_name))
    return FALSE;

  for (guint i = 0; name[i] != '\0'; i++)
    n_differences += name[i] != first_name[i];
  return n_differences == 1;
}

/* Adds the component's best item, or its three phases. */
static void
add_component (GPtrArray *parts, GPtrArray *wattages, const SgComponent *component)
{
  g_autoptr (GPtrArray) phases = g_ptr_array_new ();
  const SgDataItem *best = NULL;

  for (guint i = 0; i < wattages->len; i++)
    {
      const SgDataItem *item = wattages->pdata[i];

      if (item->component == component
          && (best == NULL || rate_wattage (item) > rate_wattage (best)))
        best = item;
    }

  for (guint i = 0; i < wattages->len; i++)
    if (is_other_phase (wattages->pdata[i], best))
      g_ptr_array_add (phases, wattages->pdata[i]);

  g_ptr_array_add (parts, (gpointer) best);
  if (phases->len == N_PHASES - 1)
    g_ptr_array_extend (parts, phases, NULL, NULL);
}

static const SgComponent *
find_whole (GPtrArray *wattages)
{
  const SgComponent *electric = NULL;

  for (guint i = 0; i < wattages->len; i++)
    {
      const SgDataItem *item = wattages->pdata[i];

      if (rate_wattage (item) >= 4 && !g_str_equal (item->component->kind, "Rotary"))
        return item->component;
      if (item->component->parent == NULL
          || (electric == NULL
              && sg_words_contain ("Electric Power PowerSupply", item->component->kind)))
        electric = item->component;
    }

  return electric;
}

static gboolean
is_covered (const SgComponent *component, GHashTable *metered)
{
  for (component = component->parent; component != NULL; component = component->parent)
    if (g_hash_table_contains (metered, component))
      return TRUE;

  return FALSE;
}

GPtrArray *
sg_device_find_power_items (const SgDevice *device, const char *choice)
{
  const SgDataItem *chosen =
      !sg_text_is_empty (choice) ? sg_device_find_item (device, choice) : NULL;
  g_autoptr (GHashTable) metered = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) components = g_ptr_array_new ();
  g_autoptr (GPtrArray) wattages = g_ptr_array_new ();
  GPtrArray *parts = g_ptr_array_new ();

  for (guint i = 0; i < device->items->len; i++)
    {
      const SgDataItem *item = device->items->pdata[i];

      if (!is_actual (item, "WATTAGE"))
        continue;
      g_ptr_array_add (wattages, (gpointer) item);
      if (g_hash_table_add (metered, (gpointer) item->component))
        g_ptr_array_add (components, (gpointer) item->component);
    }

  if (chosen != NULL)
    g_ptr_array_add (parts, (gpointer) chosen);
  else if (find_whole (wattages) != NULL)
    add_component (parts, wattages, find_whole (wattages));
  else
    for (guint i = 0; i < components->len; i++)
      if (!is_covered (components->pdata[i], metered))
        add_component (parts, wattages, components->pdata[i]);

  return parts;
}

static gboolean
has_spindle_speed (const SgDevice *device, const SgComponent *component)
{
  for (guint i = 0; i < device->items->len; i++)
    {
      const SgDataItem *item = device->items->pdata[i];

      if (item->component == component
          && sg_words_contain ("ROTARY_VELOCITY SPINDLE_SPEED", item->type))
        return TRUE;
    }

  return FALSE;
}

const SgDataItem *
sg_device_find_spindle_load (const SgDevice *device)
{
  const SgDataItem *best = NULL;
  int best_rating = 0;

  for (guint i = 0; i < device->items->len; i++)
    {
      const SgDataItem *item = device->items->pdata[i];
      int rating;

      if (!is_actual (item, "LOAD"))
        continue;

      /* A rotary table has a load too, and a turning centre has the C axis beside the spindle. */
      rating = 2
                   * (g_ascii_toupper (*get_name (item)) == 'S'
                      && !g_str_equal (item->component->kind, "Linear"))
               + (g_str_equal (item->component->kind, "Spindle")
                  || has_spindle_speed (device, item->component));
      if (rating > best_rating)
        {
          best = item;
          best_rating = rating;
        }
    }

  return best;
}

const SgDataItem *
sg_device_find_axis_position (const SgDevice *device, char axis)
{
  const SgDataItem *unspecified = NULL;

  for (guint i = 0; i < device->items->len; i++)
    {
      const SgDataItem *item = device->items->pdata[i];
      gboolean is_linear =
          g_str_equal (item->component->kind, "Linear") && item->component->name != NULL;

      if (!is_actual (item, "POSITION")
          || g_ascii_toupper (*(is_linear ? item->component->name : get_name (item))) != axis)
        continue;
      if (g_strcmp0 (item->sub_type, "ACTUAL") == 0)
        return item;
      if (unspecified == NULL)
        unspecified = item;
    }

  return unspecified;
}

const SgDataItem *
sg_device_find_path_position (const SgDevice *device)
{
  for (guint i = 0; i < device->items->len; i++)
    if (is_actual (device->items->pdata[i], "PATH_POSITION"))
      return device->items->pdata[i];

  return NULL;
}
