/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "agent/sg-virtual-gauge.h"

#include <math.h>

#include "base/sg-number.h"
#include "base/sg-units.h"
#include "base/sg-xml.h"
#include "quality/sg-qif-writer.h"

#define ASSET_ID_DIGITS 16
/* Hides the binary noise of a subtraction, and nothing that a gauge can measure. */
#define DECIMALS 9

typedef enum
{
  PROBED,
  RESULT_ASSET,
  PART,
  SERIAL,
  FEATURE,
  CHARACTERISTIC,
  UNIT,
  STATUS,
  SET_POINT,
  ACTUAL_POINT,
  TOLERANCE,
  PLUS_TOLERANCE,
  MINUS_TOLERANCE,
  LOWER_LIMIT,
  UPPER_LIMIT,
  DEVIATION,
  OUTTOL,
  N_ITEMS,
} Item;

/* In the order that they are sent. Those without a type are samples. */
static const struct
{
  const char *name;
  const char *event_type;
} items[N_ITEMS] = {
  [PROBED] = { "Probed", "PART_COUNT" },
  [RESULT_ASSET] = { "ResultAsset", "PART_GROUP_ID" },
  [PART] = { "Part", "PART_KIND_ID" },
  [SERIAL] = { "Serial", "PART_UNIQUE_ID" },
  [FEATURE] = { "Feature", "PART_ID" },
  [CHARACTERISTIC] = { "Characteristic", "MEASUREMENT_TYPE" },
  [UNIT] = { "Unit", "MEASUREMENT_UNITS" },
  [STATUS] = { "Status", "CHARACTERISTIC_STATUS" },
  [SET_POINT] = { "SetPoint", NULL },
  [ACTUAL_POINT] = { "ActualPoint", NULL },
  [TOLERANCE] = { "Tolerance", NULL },
  [PLUS_TOLERANCE] = { "PlusTolerance", NULL },
  [MINUS_TOLERANCE] = { "MinusTolerance", NULL },
  [LOWER_LIMIT] = { "LowerLimit", NULL },
  [UPPER_LIMIT] = { "UpperLimit", NULL },
  [DEVIATION] = { "Deviation", NULL },
  [OUTTOL] = { "Outtol", NULL },
};

void
sg_virtual_gauge_describe (const SgVirtualGauge *self, GString *out)
{
  g_string_append (out, "<Device id='cmm_device' name='");
  sg_xml_append_escaped (out, self->name);
  g_string_append (out, "' uuid='");
  sg_xml_append_escaped (out, self->uuid);
  g_string_append_printf (out, "'><Description manufacturer='%s'>", self->manufacturer);
  sg_xml_append_escaped (out, self->description);
  g_string_append (
      out, "</Description><DataItems>"
           "<DataItem id='cmm_avail' category='EVENT' type='AVAILABILITY'/>"
           "<DataItem id='cmm_system' name='system' category='CONDITION' type='SYSTEM'/>"
           "</DataItems><Components><Controller id='cmm_controller'><DataItems>"
           "<DataItem id='cmm_execution' name='execution' category='EVENT' type='EXECUTION'/>");
  for (int item = 0; item < N_ITEMS; item++)
    {
      if (item == RESULT_ASSET && !self->mirrors_assets)
        continue;
      g_string_append_printf (out, "<DataItem id='cmm_%s' name='%s' discrete='true' ",
                              items[item].name, items[item].name);
      if (items[item].event_type != NULL)
        g_string_append_printf (out, "category='EVENT' type='%s'/>", items[item].event_type);
      else
        g_string_append (out, "category='SAMPLE' type='DISPLACEMENT' units='MILLIMETER'/>");
    }
  g_string_append (out, "</DataItems></Controller></Components></Device>");
}

void
sg_virtual_gauge_switch_on (const SgVirtualGauge *self, SgAgent *agent, gint64 time)
{
  static const char *const fields[] = { "cmm_avail", "AVAILABLE", "execution",
                                        "READY",     "system",    "NORMAL" };

  sg_agent_push_line (agent, sg_device_model_find_device (sg_agent_get_model (agent), self->uuid),
                      time, &(SgShdrLine){ .fields = fields, .n_fields = G_N_ELEMENTS (fields) });
}

void
sg_virtual_gauge_set_execution (SgAgent *agent, gint64 time, const char *execution)
{
  sg_agent_push (agent, time, "cmm_execution", execution);
}

static const char *
describe_status (const SgResult *result)
{
  switch (result->status)
    {
    case SG_STATUS_PASS:
      return "PASS";
    case SG_STATUS_FAIL:
      return "FAIL";
    case SG_STATUS_BASIC:
      return "BASIC_OR_THEORETIC_EXACT_DIMENSION";
    case SG_STATUS_INVALID:
      return "SYSTEM_ERROR";
    case SG_STATUS_UNSTATED:
    default:
      return NULL;
    }
}

/* How far a failed value lies outside its limits; NAN where no amount would be true. */
static double
get_outtol (const SgResult *result, double upper)
{
  double excess = fmax (result->actual - upper, result->lower - result->actual);

  if (result->verdict == SG_VERDICT_FAIL)
    return excess > 0 ? excess : NAN;
  return result->verdict == SG_VERDICT_NONE ? NAN : 0;
}

static void
compute_numbers (const SgResult *result, double numbers[N_ITEMS])
{
  double upper = result->upper + (result->bonus > 0 ? result->bonus : 0);
  double plus = upper - result->nominal;
  double minus = result->nominal - result->lower;

  numbers[SET_POINT] = result->nominal;
  numbers[ACTUAL_POINT] = result->actual;
  numbers[TOLERANCE] = fabs (plus - minus) < pow (10, -DECIMALS) ? plus : NAN;
  numbers[PLUS_TOLERANCE] = plus;
  numbers[MINUS_TOLERANCE] = minus;
  numbers[LOWER_LIMIT] = result->lower;
  numbers[UPPER_LIMIT] = upper;
  numbers[DEVIATION] = result->actual - result->nominal;
  numbers[OUTTOL] = get_outtol (result, upper);
}

void
sg_virtual_gauge_publish_row (SgVirtualGauge *self,
                              SgAgent *agent,
                              gint64 time,
                              const SgResult *result,
                              const char *asset_id)
{
  const SgDevice *device = sg_device_model_find_device (sg_agent_get_model (agent), self->uuid);
  g_autoptr (SgBatch) batch = sg_batch_new (sg_agent_get_model (agent));
  g_autofree char *counter = g_strdup_printf ("%" G_GUINT64_FORMAT, ++self->n_probed);
  /* The items are declared in millimetres, so every length is sent in them. */
  double mm = result->unit != NULL ? sg_units_get_mm (result->unit) : NAN;
  double numbers[N_ITEMS];
  const char *texts[N_ITEMS] = {
    [PROBED] = counter,
    [RESULT_ASSET] = asset_id,
    [PART] = result->part,
    [SERIAL] = result->serial,
    [FEATURE] = result->feature,
    [CHARACTERISTIC] = result->characteristic,
    [UNIT] = isnan (mm) ? result->unit : "MILLIMETER",
    [STATUS] = describe_status (result),
  };

  compute_numbers (result, numbers);
  for (int item = 0; item < N_ITEMS; item++)
    {
      const SgDataItem *data_item = sg_device_find_item (device, items[item].name);
      const char *text = texts[item];
      char number[SG_NUMBER_SIZE];

      if (items[item].event_type == NULL && isfinite (numbers[item]))
        text = sg_number_format_trimmed (number, numbers[item] * (isnan (mm) ? 1 : mm), DECIMALS);
      if (data_item != NULL)
        sg_batch_add (batch, data_item, 0, time, text != NULL ? text : SG_UNAVAILABLE);
    }
  sg_agent_push_batch (agent, batch);
}

char *
sg_virtual_gauge_publish_asset (const SgVirtualGauge *self,
                                SgAgent *agent,
                                gint64 time,
                                GPtrArray *results,
                                GPtrArray *features,
                                GError **error)
{
  g_autofree char *qif = sg_qif_write (results, features);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, qif, -1);
  g_autofree char *id = g_strdup_printf ("QIF-%.*s", ASSET_ID_DIGITS, digest);
  /* MTConnect's schema wants a QIFDocument of its own namespace, without attributes, around
   * QIF's. */
  g_autofree char *xml =
      g_strconcat ("<QIFDocumentWrapper qifDocumentType=\"RESULTS\"><QIFDocument>", qif,
                   "</QIFDocument></QIFDocumentWrapper>", NULL);

  return sg_agent_push_asset (agent, self->uuid, time, id, xml, error) ? g_steal_pointer (&id)
                                                                       : NULL;
}
