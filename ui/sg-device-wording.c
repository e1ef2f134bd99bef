/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ui/sg-device-wording.h"

#include <glib/gi18n.h>
#include <math.h>

#include "base/sg-text.h"
#include "base/sg-time.h"
#include "quality/sg-verdict.h"

static gboolean
is_connected (const SgDeviceStatus *status)
{
  return status->connection == SG_CONNECTION_STREAMING
         || status->connection == SG_CONNECTION_POLLING;
}

gboolean
sg_device_status_is_live (const SgDeviceStatus *status)
{
  return is_connected (status) && status->state != SG_DEVICE_UNAVAILABLE;
}

const char *
sg_device_status_get_headline (const SgDeviceStatus *status)
{
  if (status->connection == SG_CONNECTION_CONNECTING)
    return _ ("Connecting…");
  if (status->connection == SG_CONNECTION_FAILED)
    return g_str_has_prefix (status->agent_url, "file:") ? _ ("Folder unreachable")
                                                         : _ ("Agent unreachable");
  if (status->state == SG_DEVICE_UNAVAILABLE)
    return _ ("Machine unavailable");
  return status->state == SG_DEVICE_UNKNOWN ? _ ("Connected")
                                            : sg_device_state_get_label (status->state);
}

char *
sg_device_status_describe_link (const SgDeviceStatus *status)
{
  g_autofree char *age = NULL;
  g_autofree char *stale = NULL;

  if (is_connected (status) && status->state == SG_DEVICE_UNAVAILABLE)
    return g_strdup (_ (
        "The agent answers, but has no word from the machine. Check that the machine and its adapter are on."));
  if (is_connected (status) || status->last_update == 0)
    return g_strdup (status->connection_message);

  age = sg_time_format_duration (
      round (sg_time_to_seconds (g_get_real_time () - status->last_update)));
  stale = g_strdup_printf (_ ("The last data came %s ago."), age);
  return g_strjoin ("\n", stale, status->connection_message, NULL);
}

char *
sg_result_describe_part (const SgResult *result)
{
  gboolean is_recent = llabs (g_get_real_time () - result->time) < 12 * G_TIME_SPAN_HOUR;
  g_autofree char *time = sg_time_format_local (result->time, is_recent ? "%H:%M" : "%x %H:%M");
  const char *part = !sg_text_is_empty (result->part) ? result->part : _ ("Unnamed part");
  g_autofree char *name = NULL;

  name = !sg_text_is_empty (result->serial)
             ? g_strdup_printf (_ ("%s, serial %s"), part, result->serial)
             : g_strdup (part);
  return result->time_source != SG_TIME_UNKNOWN ? g_strdup_printf ("%s · %s", name, time)
                                                : g_steal_pointer (&name);
}

char *
sg_result_describe_fully (const SgResult *result)
{
  g_autofree char *reason = sg_result_explain (result);
  const char *doubt = sg_time_source_describe (result->time_source);
  GString *text = g_string_new (reason);

  if (result->remark != NULL)
    g_string_append_printf (text, " %s", result->remark);
  if (doubt != NULL)
    g_string_append_printf (text, " %s", doubt);
  return g_string_free (text, FALSE);
}

char *
sg_active_condition_describe (const SgActiveCondition *condition)
{
  if (sg_text_is_empty (condition->code) || strstr (condition->text, condition->code) != NULL)
    return g_strdup (condition->text);
  return g_strdup_printf ("%s (%s)", condition->text, condition->code);
}

const char *
sg_device_status_get_id (const SgDeviceStatus *status)
{
  return status->uuid != NULL ? status->uuid : status->name;
}
