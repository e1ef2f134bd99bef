/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "shop/feed/sg-device-report.h"

#include "base/sg-text.h"
#include "quality/sg-vocabulary.h"

#define MAX_CONDITIONS 100

gboolean
sg_data_item_affects_report (const SgDataItem *item)
{
  return item->category == SG_CATEGORY_CONDITION
         || (item->category == SG_CATEGORY_EVENT
             && sg_words_contain ("AVAILABILITY EXECUTION EMERGENCY_STOP POWER_STATE PROGRAM",
                                  item->type));
}

static gboolean
says (const SgObservation *value, const char *type, const char *word)
{
  return g_str_equal (value->item->type, type) && g_ascii_strcasecmp (value->text, word) == 0;
}

static gboolean
is_down (const SgCurrent *current, const SgObservation *value)
{
  const SgComponent *component = value->item->component;

  for (guint i = 0; value->item->category == SG_CATEGORY_CONDITION
                    && i < sg_current_count (current, value->item);
       i++)
    {
      const SgObservation *active = sg_current_get (current, value->item, i);

      if (active->kind == SG_VALUE_CONDITION && active->condition->level == SG_CONDITION_FAULT)
        return TRUE;
    }

  /* A pump or a conveyor that is off does not stop the machine. */
  return says (value, "EMERGENCY_STOP", "TRIGGERED")
         || (says (value, "POWER_STATE", "OFF")
             && (component->parent == NULL
                 || sg_words_contain ("Electric Power Controller", component->kind)));
}

SgDeviceState
sg_device_get_state (const SgDevice *device, const SgCurrent *current)
{
  const SgDataItem *availability = sg_device_find_item_by_type (device, "AVAILABILITY");
  const SgObservation *link =
      availability != NULL ? sg_current_get (current, availability, 0) : NULL;
  gboolean is_heard = link != NULL && link->kind != SG_VALUE_UNAVAILABLE;
  gboolean is_running = FALSE;
  gboolean is_stopped = FALSE;

  for (guint i = 0; i < device->items->len; i++)
    {
      const SgObservation *value = sg_current_get (current, device->items->pdata[i], 0);

      if (value == NULL || value->kind == SG_VALUE_UNAVAILABLE || value->item->constant != NULL
          || g_str_has_prefix (value->item->type, "ASSET_"))
        continue;

      /* Some adapters never say that they are available; a value newer than that shows it. */
      is_heard |= link == NULL || value->sequence > link->sequence;
      is_running |= says (value, "EXECUTION", "ACTIVE");
      is_stopped |= is_down (current, value);
    }

  if (!is_heard)
    return SG_DEVICE_UNAVAILABLE;
  if (is_running)
    return SG_DEVICE_RUNNING;

  return is_stopped ? SG_DEVICE_DOWN : SG_DEVICE_IDLE;
}

static void
add_conditions (GPtrArray *conditions,
                const SgDataItem *item,
                const SgCurrent *current,
                SgConditionLevel level)
{
  for (guint i = 0; i < sg_current_count (current, item) && conditions->len < MAX_CONDITIONS; i++)
    {
      const SgObservation *value = sg_current_get (current, item, i);
      SgActiveCondition *active;

      if (value->kind != SG_VALUE_CONDITION || value->condition->level != level)
        continue;

      active = g_new (SgActiveCondition, 1);
      active->level = level;
      active->time = value->time;
      active->item = g_strdup (item->name != NULL ? item->name : item->id);
      active->code = g_strdup (value->condition->native_code);
      active->text = g_strdup (*value->text != '\0' ? value->text : active->item);
      g_ptr_array_add (conditions, active);
    }
}

void
sg_device_report_fill (SgDeviceReport *self, const SgDevice *device, const SgCurrent *current)
{
  self->state = sg_device_get_state (device, current);

  for (guint i = 0; i < device->items->len; i++)
    {
      const SgObservation *value = sg_current_get (current, device->items->pdata[i], 0);

      if (value == NULL || value->kind != SG_VALUE_TEXT || *value->text == '\0')
        continue;

      /* Of several paths, one that runs speaks for the machine. */
      if (g_str_equal (value->item->type, "EXECUTION")
          && (self->execution == NULL || says (value, "EXECUTION", "ACTIVE")))
        {
          sg_text_set (&self->execution, value->text);
        }
      else if (g_str_equal (value->item->type, "PROGRAM") && self->program == NULL)
        self->program = g_strdup (value->text);
    }

  for (SgConditionLevel level = SG_CONDITION_FAULT; level > SG_CONDITION_NORMAL; level--)
    for (guint i = 0; i < device->items->len; i++)
      add_conditions (self->conditions, device->items->pdata[i], current, level);
}
