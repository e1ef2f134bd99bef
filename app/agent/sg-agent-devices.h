/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "mtconnect/sg-device-model.h"

/* A Devices.xml as the agent serves it. */
typedef struct _SgAgentDevices SgAgentDevices;

SgAgentDevices *sg_agent_devices_new (const char *xml, GError **error);
void sg_agent_devices_free (SgAgentDevices *self);

SgDeviceModel *sg_agent_devices_get_model (const SgAgentDevices *self);
/* The attributes that declare its extensions' namespaces, each after a space. */
const char *sg_agent_devices_get_namespaces (const SgAgentDevices *self);
/* The element of one device, or for NULL those of all. */
void sg_agent_devices_write (const SgAgentDevices *self, const SgDevice *device, GString *out);

/* For each item, by index, whether it is of the device and in or under what the
 * XPath selects. Either may be NULL. NULL when the path is wrong or selects none. */
guint8 *
sg_agent_devices_select (const SgAgentDevices *self, const SgDevice *device, const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SgAgentDevices, sg_agent_devices_free)
