/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "base/sg-text.h"
#include "base/sg-time.h"
#include "base/sg-units.h"
#include "base/sg-xml.h"
#include "quality/formats/sg-qif-text.h"
#include "quality/sg-digest.h"
#include "quality/sg-vocabulary.h"

/* The type of QIF characteristic that a result is written as. */
typedef enum
{
  DIAMETER,
  RADIUS,
  LENGTH,
  OTHER_LENGTH,
  ANGLE,
  POSITION,
  FORM,
  OTHER_UNIT,
  ATTRIBUTE,
} Type;

static const char *const type_names[] = {
  "Diameter", "Radius",    "Length",          "UserDefinedLinear",    "Angle",
  "Position", "OtherForm", "UserDefinedUnit", "UserDefinedAttribute",
};

/* Radians in one of @unit, or NAN. */
static double
get_radians (const char *unit)
{
  if (unit != NULL && sg_words_contain ("degree degrees deg °", unit))
    return sg_radians (1);

  return unit != NULL && sg_words_contain ("radian rad", unit) ? 1 : NAN;
}

static gboolean
has_limit (const SgResult *result)
{
  return !isnan (result->lower) || !isnan (result->upper);
}

static Type
choose_type (const SgResult *result)
{
  gboolean is_zone = result->natural_zero && result->lower == 0 && result->upper > 0;

  if (!isnan (get_radians (result->unit)))
    return ANGLE;
  if (result->unit != NULL && isnan (sg_units_get_mm (result->unit)))
    return has_limit (result) ? OTHER_UNIT : ATTRIBUTE;

  if (result->kind == SG_CHARACTERISTIC_ATTRIBUTE && !has_limit (result))
    return ATTRIBUTE;
  if (is_zone
      && (result->kind == SG_CHARACTERISTIC_POSITION || result->kind == SG_CHARACTERISTIC_FORM))
    return result->kind == SG_CHARACTERISTIC_POSITION ? POSITION : FORM;
  if (result->kind == SG_CHARACTERISTIC_DIAMETER)
    return DIAMETER;
  if (result->kind == SG_CHARACTERISTIC_RADIUS)
    return RADIUS;

  return result->kind == SG_CHARACTERISTIC_LENGTH ? LENGTH : OTHER_LENGTH;
}

static void
declare_unit (SgQifText *self, Type type, const char *unit)
{
  const char *element = type == ANGLE        ? "AngularUnit"
                        : type == OTHER_UNIT ? "UserDefinedUnit"
                                             : "LinearUnit";
  g_autoptr (GString) content = g_string_new ("unit");
  GString *out;

  sg_digest_add_text (content, unit);
  if (sg_qif_text_recall (self, content) != 0)
    return;

  out = sg_qif_text_add (self, type == ANGLE        ? SG_QIF_ANGULAR_UNITS
                               : type == OTHER_UNIT ? SG_QIF_USER_UNITS
                                                    : SG_QIF_LINEAR_UNITS);
  g_string_append_printf (out, "<%s>", element);
  if (type == OTHER_UNIT)
    sg_qif_append_text (out, "WhatIsMeasured", unit);
  sg_qif_append_text (out, "UnitName", unit);
  if (type != OTHER_UNIT)
    {
      g_string_append (out, "<UnitConversion>");
      sg_qif_append_number (out, "Factor", "",
                            type == ANGLE ? get_radians (unit) : sg_units_get_mm (unit) / 1000);
      g_string_append (out, "</UnitConversion>");
    }
  g_string_append_printf (out, "</%s>", element);
}

/* The attribute that gives a number its unit. Millimetres are the document's own. */
static char *
format_unit (SgQifText *self, Type type, const char *unit)
{
  GString *out = g_string_new (NULL);

  self->has_units |= unit != NULL;
  if (unit != NULL && type != ATTRIBUTE && !g_str_equal (unit, "mm"))
    {
      declare_unit (self, type, unit);
      g_string_printf (out, " %s=\"",
                       type == ANGLE        ? "angularUnit"
                       : type == OTHER_UNIT ? "unitName"
                                            : "linearUnit");
      sg_xml_append_escaped (out, unit);
      g_string_append_c (out, '"');
    }

  return g_string_free (out, FALSE);
}

static void
append_limits (GString *out, const SgResult *result, const char *unit)
{
  sg_qif_append_number (out, "MaxValue", unit, result->upper);
  sg_qif_append_number (out, "MinValue", unit, result->lower);
  g_string_append (out, "<DefinedAsLimit>true</DefinedAsLimit>");
}

static void
add_definition (SgQifText *self, const SgResult *result, Type type, const char *unit, guint id)
{
  g_autofree char *label = sg_result_dup_label (result);
  GString *out = sg_qif_text_add (self, SG_QIF_DEFINITIONS);

  g_string_append_printf (out, "<%sCharacteristicDefinition id=\"%u\">", type_names[type], id);
  if (type == POSITION || type == FORM)
    sg_qif_append_number (out, "ToleranceValue", unit, result->upper);
  else if (type <= ANGLE && has_limit (result))
    {
      g_string_append (out, "<Tolerance>");
      append_limits (out, result, unit);
      g_string_append (out, "</Tolerance>");
    }
  else if (type <= ANGLE)
    g_string_append (out, "<NonTolerance>MEASURED</NonTolerance>");

  if (type == POSITION)
    g_string_append (
        out,
        "<MaterialCondition>NONE</MaterialCondition><ZoneShape><DiametricalZone/></ZoneShape>");
  else if (type == OTHER_LENGTH || type == ATTRIBUTE)
    sg_qif_append_text (out, "WhatToMeasure", label);
  g_string_append_printf (out, "</%sCharacteristicDefinition>", type_names[type]);
}

static void
add_nominal (SgQifText *self, const SgResult *result, Type type, const char *unit, guint id)
{
  GString *out = sg_qif_text_add (self, SG_QIF_NOMINALS);

  g_string_append_printf (out,
                          "<%sCharacteristicNominal id=\"%u\">"
                          "<CharacteristicDefinitionId>%u</CharacteristicDefinitionId>",
                          type_names[type], id, id + 1);
  if (type <= ANGLE)
    sg_qif_append_number (out, "TargetValue", unit, result->nominal);
  else if (type == OTHER_UNIT)
    {
      sg_qif_append_number (out, "TargetValue", unit,
                            isnan (result->nominal) ? fmin (result->lower, result->upper)
                                                    : result->nominal);
      append_limits (out, result, unit);
    }
  g_string_append_printf (out, "</%sCharacteristicNominal>", type_names[type]);
}

static void
add_item_attributes (SgQifText *self, const SgResult *result, Type type)
{
  const char *kind = sg_characteristic_kind_to_string (result->kind);

  sg_qif_text_add_attribute (self, "kind", kind != NULL ? kind : "other");
  sg_qif_text_add_attribute (self, "unnamed", result->characteristic == NULL ? "true" : NULL);
  sg_qif_text_add_attribute (self, "naturalZero", result->natural_zero ? "true" : NULL);
  sg_qif_text_add_number_attribute (self, "lowerWarning", result->lower_warning);
  sg_qif_text_add_number_attribute (self, "upperWarning", result->upper_warning);

  if (result->side != SG_SIDE_UNKNOWN)
    sg_qif_text_add_attribute (self, "side", result->side == SG_SIDE_INSIDE ? "inside" : "outside");
  if (result->decimals >= 0)
    sg_qif_text_add_number_attribute (self, "decimals", result->decimals);
  if (g_strcmp0 (result->unit, "mm") != 0 || type == ATTRIBUTE)
    sg_qif_text_add_attribute (self, "unit", sg_text_or_empty (result->unit));

  if (type == OTHER_UNIT && isnan (result->nominal))
    sg_qif_text_add_attribute (self, "nominal", "");
  else if (type > ANGLE && type != OTHER_UNIT)
    sg_qif_text_add_number_attribute (self, "nominal", result->nominal);
}

static guint
get_item (SgQifText *self, const SgResult *result, Type type, const char *unit)
{
  const double numbers[] = { result->nominal,       result->lower,         result->upper,
                             result->lower_warning, result->upper_warning, result->natural_zero,
                             result->kind,          result->side,          result->decimals };
  guint feature = result->feature != NULL
                      ? sg_qif_text_get_feature_item (self, result->part, result->feature)
                      : 0;
  g_autoptr (GString) content = g_string_new ("characteristic");
  GString *out;
  guint item;

  sg_digest_add_text (content, result->part);
  sg_digest_add_text (content, result->characteristic);
  sg_digest_add_text (content, result->unit);
  sg_digest_add_count (content, feature);
  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++)
    sg_digest_add_number (content, numbers[i]);

  item = sg_qif_text_recall (self, content);
  if (item != 0)
    return item;

  item = self->last_id;
  self->last_id += 2;
  add_definition (self, result, type, unit, item + 2);
  add_nominal (self, result, type, unit, item + 1);

  out = sg_qif_text_add (self, SG_QIF_ITEMS);
  g_string_append_printf (out, "<%sCharacteristicItem id=\"%u\">", type_names[type], item);
  add_item_attributes (self, result, type);
  sg_qif_text_flush (self, SG_QIF_ATTRIBUTES, "Attributes", out);
  sg_qif_append_text (out, "Name", result->characteristic);
  if (feature != 0)
    g_string_append_printf (out, "<FeatureItemIds n=\"1\"><Id>%u</Id></FeatureItemIds>", feature);
  g_string_append_printf (
      out, "<CharacteristicNominalId>%u</CharacteristicNominalId></%sCharacteristicItem>", item + 1,
      type_names[type]);

  return item;
}

/* QIF has no caution: a reader finds it again from the limits. */
static const char *
get_status (const SgResult *result)
{
  if (result->verdict != SG_VERDICT_NONE)
    return result->verdict == SG_VERDICT_FAIL ? "FAIL" : "PASS";
  if (result->status == SG_STATUS_BASIC)
    return "BASIC_OR_TED";

  return result->status == SG_STATUS_INVALID ? "SYSERROR" : "NOT_ANALYZED";
}

void
sg_qif_text_add_result (SgQifText *self, const SgResult *result)
{
  Type type = choose_type (result);
  g_autofree char *unit = format_unit (self, type, result->unit);
  guint item = get_item (self, result, type, unit);
  GString *out = sg_qif_text_add (self, SG_QIF_MEASUREMENTS);
  char time[SG_TIME_SIZE];

  g_string_append_printf (out, "<%sCharacteristicMeasurement id=\"%u\">", type_names[type],
                          ++self->last_id);
  sg_qif_text_add_attribute (self, "remark", result->remark);
  if (type != POSITION)
    sg_qif_text_add_number_attribute (self, "bonus", result->bonus);
  if (result->time_source != SG_TIME_MEASURED)
    sg_qif_text_add_attribute (self, "timeSource", sg_time_source_to_string (result->time_source));
  sg_qif_text_flush (self, SG_QIF_ATTRIBUTES, "Attributes", out);

  g_string_append_printf (out,
                          "<Status><CharacteristicStatusEnum>%s</CharacteristicStatusEnum></Status>"
                          "<CharacteristicItemId>%u</CharacteristicItemId>",
                          get_status (result), item);
  if (result->time_source != SG_TIME_UNKNOWN)
    sg_qif_append_text (out, "TimeStamp", sg_time_format_iso (time, result->time));
  sg_qif_append_number (out, "Value", unit, result->actual);
  if (type == POSITION)
    sg_qif_append_number (out, "Bonus", unit, result->bonus);
  g_string_append_printf (out, "</%sCharacteristicMeasurement>", type_names[type]);
}
