/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-virtual-machine.h"

#include <math.h>

#include "base/sg-number.h"
#include "base/sg-units.h"
#include "base/sg-xml.h"

#define MAX_ID_SIZE 128

static const struct
{
  const char *name;
  const char *position;
  const char *wattage;
} axes[SG_MACHINE_N_AXES] = {
  { "X", "x_axis_position_actual", "x_axis_wattage" },
  { "Y", "y_axis_position_actual", "y_axis_wattage" },
  { "Z", "z_axis_position_actual", "z_axis_wattage" },
};

/* In these texts $ stands for the prefix. */
static const char device_items[] =
    "<DataItems>"
    "<DataItem id='$avail' category='EVENT' type='AVAILABILITY'/>"
    "<DataItem id='$total_wattage' name='TOTAL_WATTAGE' category='SAMPLE' type='WATTAGE' units='WATT'/>"
    "</DataItems>";

static const char spindle[] =
    "<Rotary id='$c_axis' name='C'><DataItems>"
    "<DataItem id='$c_axis_wattage' name='C_AXIS_WATTAGE' category='SAMPLE' type='WATTAGE' units='WATT'/>"
    "<DataItem id='$spindle_speed' name='spindle_speed' category='SAMPLE' type='ROTARY_VELOCITY' subType='ACTUAL' units='REVOLUTION/MINUTE'/>"
    "</DataItems></Rotary>";

static const char path[] =
    "<Components><Path id='$path'><DataItems>"
    "<DataItem id='$execution' name='execution' category='EVENT' type='EXECUTION'/>"
    "<DataItem id='$mode' name='mode' category='EVENT' type='CONTROLLER_MODE'/>"
    "<DataItem id='$program' name='program' category='EVENT' type='PROGRAM'/>"
    "<DataItem id='$line' name='line' category='EVENT' type='LINE_NUMBER' subType='ABSOLUTE'/>"
    "<DataItem id='$tool' name='tool' category='EVENT' type='TOOL_NUMBER'/>"
    "<DataItem id='$feed' name='feed' category='SAMPLE' type='PATH_FEEDRATE' subType='ACTUAL' units='MILLIMETER/SECOND'/>"
    "</DataItems></Path></Components>";

static const char systems[] =
    "<Systems id='$systems'><Components>"
    "<Coolant id='$coolant'><DataItems>"
    "<DataItem id='$coolant_wattage' name='COOLANT_WATTAGE' category='SAMPLE' type='WATTAGE' units='WATT'/>"
    "</DataItems></Coolant>"
    "<Electric id='$base_load'><DataItems>"
    "<DataItem id='$load_wattage' name='DEVICE_WATTAGE' category='SAMPLE' type='WATTAGE' units='WATT'/>"
    "</DataItems></Electric>"
    "</Components></Systems>";

static gboolean
has_axis (const SgVirtualMachine *self, int axis)
{
  return axis != 1 || self->kind != SG_MACHINE_LATHE;
}

static void
describe_axis (int axis, GString *out)
{
  g_string_append_printf (
      out,
      "<Linear id='$%c_axis' name='%s'><DataItems>"
      "<DataItem id='$%s' name='%s_AXIS_POSITION_ACTUAL' category='SAMPLE' type='POSITION' subType='ACTUAL' units='MILLIMETER' coordinateSystem='WORK'/>"
      "<DataItem id='$%s' name='%s_AXIS_WATTAGE' category='SAMPLE' type='WATTAGE' units='WATT'/>"
      "</DataItems></Linear>",
      axes[axis].position[0], axes[axis].name, axes[axis].position, axes[axis].name,
      axes[axis].wattage, axes[axis].name);
}

void
sg_virtual_machine_describe (const SgVirtualMachine *self, GString *out)
{
  g_autoptr (GString) parts = g_string_new (device_items);

  g_string_append (parts, "<Components><Axes id='$axes'><Components>");
  for (int axis = 0; axis < SG_MACHINE_N_AXES; axis++)
    if (has_axis (self, axis))
      describe_axis (axis, parts);
  g_string_append_printf (parts, "%s</Components></Axes><Controller id='$controller'>", spindle);
  if (self->more_items != NULL)
    g_string_append_printf (parts, "<DataItems>%s</DataItems>", self->more_items);
  g_string_append_printf (parts, "%s</Controller>%s</Components>", path, systems);
  g_string_replace (parts, "$", self->prefix, 0);

  g_string_append_printf (
      out,
      "<Device id='%sdevice' name='%s' uuid='shopgauge-%smachine'><Description manufacturer='%s'>",
      self->prefix, self->name, self->prefix, self->manufacturer);
  sg_xml_append_escaped (out, self->description);
  g_string_append_printf (out, "</Description>%s</Device>", parts->str);
}

char *
sg_devices_document_wrap (const char *device_elements)
{
  return g_strconcat ("<MTConnectDevices xmlns='urn:mtconnect.org:MTConnectDevices:2.3'><Devices>",
                      device_elements, "</Devices></MTConnectDevices>", NULL);
}

void
sg_virtual_machine_add_text (const SgVirtualMachine *self,
                             SgBatch *batch,
                             gint64 time,
                             const char *id,
                             const char *text)
{
  char whole_id[MAX_ID_SIZE];

  g_strlcpy (whole_id, self->prefix, sizeof whole_id);
  g_strlcat (whole_id, id, sizeof whole_id);
  sg_batch_add (batch, sg_device_model_find_item (batch->model, whole_id), 0, time, text);
}

void
sg_virtual_machine_add_number (const SgVirtualMachine *self,
                               SgBatch *batch,
                               gint64 time,
                               const char *id,
                               double number,
                               int decimals)
{
  char text[SG_NUMBER_SIZE];

  sg_virtual_machine_add_text (self, batch, time, id,
                               isfinite (number) ? sg_number_format_trimmed (text, number, decimals)
                                                 : SG_UNAVAILABLE);
}

void
sg_virtual_machine_add_outline (const SgVirtualMachine *self,
                                SgBatch *batch,
                                gint64 time,
                                const SgMachineState *state)
{
  if (state->tool != 0)
    sg_virtual_machine_add_number (self, batch, time, "tool", state->tool, 0);
  if (state->line != 0)
    sg_virtual_machine_add_number (self, batch, time, "line", state->line, 0);
  for (int axis = 0; axis < SG_MACHINE_N_AXES; axis++)
    if (has_axis (self, axis))
      sg_virtual_machine_add_number (self, batch, time, axes[axis].position,
                                     sg_vector_get (state->position, axis), 4);
  sg_virtual_machine_add_number (self, batch, time, "total_wattage", state->power.total, 1);
}

void
sg_virtual_machine_add_details (const SgVirtualMachine *self,
                                SgBatch *batch,
                                gint64 time,
                                const SgMachineState *state)
{
  sg_virtual_machine_add_number (self, batch, time, "feed",
                                 state->feed_mm_min / SG_SECONDS_PER_MINUTE, 3);
  sg_virtual_machine_add_number (self, batch, time, "spindle_speed", state->spindle_rpm, 0);
  for (int axis = 0; axis < SG_MACHINE_N_AXES; axis++)
    if (has_axis (self, axis))
      sg_virtual_machine_add_number (self, batch, time, axes[axis].wattage, state->power.axes[axis],
                                     1);
  sg_virtual_machine_add_number (self, batch, time, "c_axis_wattage", state->power.spindle, 1);
  sg_virtual_machine_add_number (self, batch, time, "coolant_wattage", state->power.coolant, 1);
  sg_virtual_machine_add_number (self, batch, time, "load_wattage", state->power.base, 1);
}
