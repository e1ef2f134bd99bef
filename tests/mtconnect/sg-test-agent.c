/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "mtconnect/sg-test-network.h"

const char sg_test_devices[] =
    "<MTConnectDevices xmlns='urn:mtconnect.org:MTConnectDevices:2.3'>"
    "<Devices>"
    "<Device id='mill' name='Mill' uuid='mill-1'>"
    "<Description manufacturer='R&amp;D'>A mill for tests</Description>"
    "<Configuration>"
    "<Specifications>"
    "<Specification id='rating' type='WATTAGE' units='WATT' dataItemIdRef='power'>"
    "<Maximum>9000</Maximum>"
    "<UpperWarning>7000</UpperWarning>"
    "</Specification>"
    "<ProcessSpecification id='bore' name='Bore' type='DIAMETER' units='MILLIMETER'>"
    "<SpecificationLimits><UpperLimit>12.02</UpperLimit><LowerLimit>11.99</LowerLimit></SpecificationLimits>"
    "<ControlLimits><UpperWarning>12.015</UpperWarning></ControlLimits>"
    "</ProcessSpecification>"
    "</Specifications>"
    "</Configuration>"
    "<DataItems>"
    "<DataItem id='avail' category='EVENT' type='AVAILABILITY'/>"
    "<DataItem id='power' name='Power' category='SAMPLE' type='WATTAGE' units='WATT'/>"
    "<DataItem id='wave' category='SAMPLE' type='AMPERAGE_AC' units='AMPERE' representation='TIME_SERIES' sampleRate='50'/>"
    "</DataItems>"
    "<Components>"
    "<Axes id='axes'>"
    "<Components>"
    "<Linear id='x' name='X'>"
    "<DataItems>"
    "<DataItem id='x_position' category='SAMPLE' type='POSITION' subType='ACTUAL' units='MILLIMETER' nativeUnits='INCH'>"
    "<Source>Xact</Source>"
    "</DataItem>"
    "<DataItem id='x_heat' category='SAMPLE' type='TEMPERATURE' units='CELSIUS' nativeUnits='FAHRENHEIT'/>"
    "</DataItems>"
    "</Linear>"
    "</Components>"
    "</Axes>"
    "<Controller id='controller'>"
    "<DataItems>"
    "<DataItem id='count' category='EVENT' type='PART_COUNT'/>"
    "<DataItem id='program' category='EVENT' type='PROGRAM'/>"
    "<DataItem id='message' category='EVENT' type='MESSAGE'/>"
    "<DataItem id='feed' category='SAMPLE' type='PATH_FEEDRATE' units='MILLIMETER/SECOND' nativeUnits='FOOT/MINUTE'/>"
    "<DataItem id='point' category='SAMPLE' type='PATH_POSITION' units='MILLIMETER_3D'/>"
    "<DataItem id='variables' category='EVENT' type='VARIABLE' representation='DATA_SET'/>"
    "<DataItem id='offsets' category='EVENT' type='WORK_OFFSET' representation='TABLE'/>"
    "<DataItem id='system' category='CONDITION' type='SYSTEM'/>"
    "</DataItems>"
    "</Controller>"
    "</Components>"
    "</Device>"
    "<Device id='gauge' name='Gauge' uuid='gauge-1'>"
    "<DataItems>"
    "<DataItem id='reading' category='SAMPLE' type='DISPLACEMENT' units='MILLIMETER' discrete='true'/>"
    "</DataItems>"
    "</Device>"
    "</Devices>"
    "</MTConnectDevices>";

SgDeviceModel *
sg_test_get_model (void)
{
  static SgDeviceModel *model;

  if (model == NULL)
    model = sg_device_model_parse (sg_test_devices, -1, NULL);
  return model;
}

SgAgent *
sg_test_agent_new (guint16 port, guint buffer_size)
{
  g_autoptr (GError) error = NULL;
  SgAgent *agent = sg_agent_new (
      sg_test_devices, &(SgAgentOptions){ .port = port, .buffer_size = buffer_size }, &error);

  g_assert_no_error (error);
  return agent;
}

void
sg_test_agent_count (SgAgent *agent, guint first, guint last)
{
  g_autoptr (SgBatch) batch = sg_batch_new (sg_agent_get_model (agent));

  for (guint number = first; number <= last; number++)
    {
      g_autofree char *text = g_strdup_printf ("%u", number);

      sg_batch_add (batch, sg_device_model_find_item (batch->model, "count"), 0, 0, text);
    }
  sg_agent_push_batch (agent, batch);
}
