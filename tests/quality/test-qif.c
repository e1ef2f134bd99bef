/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>
#include <string.h>

#include "base/sg-error.h"
#include "quality/sg-test-results.h"
#include "support/sg-test.h"

/* As QIF 2.0 allows, everything has the id 1. */
#define PLAN(type, definition, nominal)                                                             \
  "<Characteristics><" type "CharacteristicDefinition id='1'>" definition "</" type                 \
  "CharacteristicDefinition>"                                                                       \
  "<" type                                                                                          \
  "CharacteristicNominal id='1'><CharacteristicDefinitionId>1</CharacteristicDefinitionId>" nominal \
  "</" type "CharacteristicNominal><" type "CharacteristicItem id='1'><Name>A</Name>"               \
  "<CharacteristicNominalId>1</CharacteristicNominalId></" type                                     \
  "CharacteristicItem></Characteristics>"
#define BAND(lower, upper, as_limit)                                                               \
  "<Tolerance><MaxValue>" upper "</MaxValue><MinValue>" lower                                      \
  "</MinValue><DefinedAsLimit>" as_limit "</DefinedAsLimit></Tolerance>"
#define TARGET(value) "<TargetValue>" value "</TargetValue>"
#define ACTUAL(type, status, rest)                                                                 \
  "<" type "CharacteristicActual id='1'><Status><CharacteristicStatusEnum>" status                 \
  "</CharacteristicStatusEnum></Status><CharacteristicItemId>1</CharacteristicItemId>" rest        \
  "</" type "CharacteristicActual>"
#define VALUE(value)     "<Value>" value "</Value>"
#define INSPECTION(rest) "<MeasurementResults id='1'>" rest "</MeasurementResults>"
#define OVERALL(status)                                                                            \
  "<InspectionStatus><InspectionStatusEnum>" status "</InspectionStatusEnum></InspectionStatus>"
#define DOCUMENT(plan, inspections)                                                                \
  "<QIFDocument>" plan "\n<MeasurementsResults>" inspections "</MeasurementsResults></QIFDocument>"
#define LENGTH_PLAN PLAN ("Length", BAND ("-1", "1", "false"), TARGET ("10"))

static void
test_whole_document (void)
{
  g_autoptr (SgInspection) inspection = sg_test_read_fixture ("qif/bracket.qif");
  const SgMeasuredFeature *hole = inspection->features->pdata[0];
  const SgMeasuredFeature *counterbore = inspection->features->pdata[1];

  sg_test_assert_results (
      inspection->results,
      "feature characteristic nominal lower upper bonus actual unit verdict conflict",
      "Hole Größe 8 7.9 8.2 - 8.05 mm pass -; "
      "Counterbore Größe 14 13.9 14.2 - 14.02 mm pass -; "
      "Hole Place - 0 0.1 0.15 0.144 mm pass -; "
      "- Edge - -0.2 0.4 - -0.25 mm fail -; "
      "- Bend 90 - - - 90.2 degree none -");
  g_assert_true (sg_test_any_holds (inspection->warnings, "copies are left out"));
  g_assert_nonnull (sg_test_get_result (inspection->results, 1)->remark);
  g_assert_cmpint (sg_test_get_result (inspection->results, 0)->side, ==, SG_SIDE_INSIDE);

  g_ptr_array_set_size (inspection->results, 1);
  sg_test_assert_results (inspection->results, "part serial time time_source kind",
                          "Bracket B-17 2024-03-05T07:15:30Z measured diameter");

  g_assert_cmpstr (hole->instance, ==, sg_test_get_result (inspection->results, 0)->instance);
  g_assert_cmpint (hole->shape, ==, SG_SHAPE_AXIS);
  g_assert_cmpfloat (hole->measured[1], ==, 29.96);
  g_assert_cmpfloat (hole->nominal_diameter, ==, 8);
  g_assert_false (hole->copied);
  g_assert_true (counterbore->copied);
}

static void
test_limits_called_offsets (void)
{
  sg_test_assert_reads (DOCUMENT (PLAN ("Length", BAND ("1.8", "2.2", "false"), TARGET ("2")),
                                  INSPECTION (ACTUAL ("Length", "PASS", VALUE ("2.01")))
                                      INSPECTION (ACTUAL ("Length", "FAIL", VALUE ("2.3")))),
                        "lower upper verdict conflict", "1.8 2.2 pass -; 1.8 2.2 fail -");

  /* True offsets that happen to hold the target. */
  sg_test_assert_reads (DOCUMENT (PLAN ("Length", BAND ("0.05", "0.15", "false"), TARGET ("0.1")),
                                  INSPECTION (ACTUAL ("Length", "PASS", VALUE ("0.2")))
                                      INSPECTION (ACTUAL ("Length", "FAIL", VALUE ("0.1")))),
                        "lower upper verdict conflict", "0.15 0.25 pass -; 0.15 0.25 fail -");
}

static void
test_zones (void)
{
  sg_test_assert_reads (
      DOCUMENT (PLAN ("Perpendicularity", "<ToleranceValue>-0.13</ToleranceValue>", ""),
                INSPECTION (ACTUAL ("Perpendicularity", "PASS", VALUE ("0.001")))),
      "lower upper natural_zero verdict", "0 0.13 natural_zero pass");
  sg_test_assert_reads (
      DOCUMENT (
          PLAN (
              "PointProfile",
              "<ToleranceValue>1</ToleranceValue><UnequallyDisposedZone>0.2</UnequallyDisposedZone>",
              ""),
          INSPECTION (ACTUAL ("PointProfile", "PASS", VALUE ("-0.30011")))),
      "lower upper verdict conflict", "-0.3 0.7 caution conflict");
  sg_test_assert_reads (
      DOCUMENT (
          PLAN (
              "Position",
              "<ToleranceValue>0.1</ToleranceValue><MaximumToleranceValue>0.3</MaximumToleranceValue>",
              ""),
          INSPECTION (ACTUAL ("Position", "UNDEFINED", VALUE ("0.35") "<Bonus>0.5</Bonus>"))),
      "bonus verdict", "0.2 fail");
}

/* A pattern's bonus cannot be written down, so only the status knows. */
static void
test_position_trusts_status (void)
{
  sg_test_assert_reads (
      DOCUMENT (
          PLAN (
              "Position",
              "<ToleranceValue>0.1</ToleranceValue><MaterialCondition>MAXIMUM</MaterialCondition>",
              ""),
          INSPECTION (ACTUAL ("Position", "PASS", VALUE ("0.2")))),
      "verdict conflict", "caution conflict");
}

static void
test_tolerance_forms (void)
{
  sg_test_assert_reads (
      DOCUMENT (
          PLAN ("Length",
                "<Tolerance><MaxValue>5</MaxValue><DefinedAsLimit>1</DefinedAsLimit></Tolerance>",
                ""),
          INSPECTION (ACTUAL ("Length", "NOT_ANALYZED", VALUE ("5.1")))),
      "nominal lower upper verdict", "- - 5 fail");
  sg_test_assert_reads (
      DOCUMENT (
          "<LinearTolerance id='7'><MaxValue>0.5</MaxValue><MinValue>-0.25</MinValue></LinearTolerance>" PLAN (
              "Length",
              "<Tolerance><DefinitionId>7</DefinitionId><DefinedAsLimit>false</DefinedAsLimit></Tolerance>",
              TARGET ("-20")),
          INSPECTION (ACTUAL ("Length", "PASS", VALUE ("-20")))),
      "lower upper", "-20.25 -19.5");
  sg_test_assert_reads (
      DOCUMENT (PLAN ("UserDefinedAttribute", "",
                      "<FailValues><StringValue>scratched</StringValue></FailValues>"),
                INSPECTION (ACTUAL ("UserDefinedAttribute", "UNDEFINED", VALUE ("scratched")))),
      "actual kind verdict", "- attribute fail");
}

static void
test_units (void)
{
  sg_test_assert_reads (
      DOCUMENT (
          "<FileUnits><PrimaryUnits><LinearUnit><UnitName>mm</UnitName></LinearUnit>"
          "<PMILinearUnit><UnitName>inch</UnitName></PMILinearUnit></PrimaryUnits></FileUnits>" PLAN (
              "Length", BAND ("-0.1", "0.1", "false"), TARGET ("1")),
          INSPECTION (ACTUAL ("Length", "PASS", VALUE ("1.01")))
              INSPECTION (ACTUAL ("Length", "PASS", "<Value linearUnit='mm'>25.4</Value>"))),
      "lower actual unit verdict", "0.9 1.01 inch pass; 0.9 1 inch pass");
}

static void
test_odd_inspections (void)
{
  /* One item measured twice; a value left out for a minimum and a maximum; then only attributes. */
  sg_test_assert_reads (
      DOCUMENT (LENGTH_PLAN,
                INSPECTION (
                    ACTUAL ("Length", "PASS", VALUE ("10")) ACTUAL ("Length", "PASS", VALUE ("10"))
                        ACTUAL ("Length", "FAIL",
                                "<Attributes><Odd/></Attributes><MaxValue>12</MaxValue>"))
                    INSPECTION ("<Attributes/>" OVERALL ("UNDEFINED"))
                        INSPECTION (ACTUAL ("Length", "SYSERROR", VALUE ("NaN")))),
      "instance actual verdict", "1 10 pass; 1 10 pass; 1 - fail; 2 - none");
}

static void
test_part_failed_as_a_whole (void)
{
  sg_test_assert_reads (
      DOCUMENT (LENGTH_PLAN, INSPECTION (ACTUAL ("Length", "PASS", VALUE ("10")) OVERALL ("FAIL"))
                                 INSPECTION (OVERALL ("PASS"))),
      "instance characteristic verdict", "1 A pass; 1 Inspection status fail");
}

static void
test_part_measured_in_two_goes (void)
{
#define OF_PART(rest) INSPECTION (rest "<ActualComponentIds><Id>1</Id></ActualComponentIds>")
  sg_test_assert_reads (
      DOCUMENT (LENGTH_PLAN "<ActualComponent id='1'/>",
                OF_PART (ACTUAL ("Length", "FAIL", VALUE ("12"))) OF_PART (
                    "<FlatnessCharacteristicActual><Value>0</Value></FlatnessCharacteristicActual>")
                    OF_PART (ACTUAL ("Length", "PASS", VALUE ("10")))),
      "instance actual", "1 12; 1 0; 2 10");
}

static void
test_wrapped (void)
{
  sg_test_assert_reads (
      "<QIFDocumentWrapper><QIFDocument>" DOCUMENT (
          LENGTH_PLAN, INSPECTION (ACTUAL ("Length", "PASS",
                                           VALUE ("10")))) "</QIFDocument></QIFDocumentWrapper>",
      "actual time_source", "10 -");
}

static void
assert_external (const char *uri, const char *expected, const char *warning)
{
  g_autofree char *text = g_strdup_printf (
      "<QIFDocument><ExternalQIFDocument id='9'><QPId>aa</QPId><URI>%s</URI></ExternalQIFDocument><Results>"
      "<MeasurementResults><LengthCharacteristicMeasurement><Status>FAIL</Status>"
      "<CharacteristicItemId xId='1'>9</CharacteristicItemId><Value>12</Value>"
      "</LengthCharacteristicMeasurement></MeasurementResults></Results></QIFDocument>",
      uri);
  g_autofree char *path = sg_test_scratch_file ("results.qif", text);
  g_autoptr (SgInspection) inspection = sg_inspection_read_file (path, NULL, NULL);

  sg_test_assert_results (inspection->results, "characteristic upper verdict time_source",
                          expected);
  g_assert_true (sg_test_any_holds (inspection->warnings, warning));
}

static void
test_external_plan (void)
{
  g_autofree char *plan = sg_test_scratch_file (
      "My plan.QIF", "<QIFDocument><QPId>AA</QPId>" LENGTH_PLAN "</QIFDocument>");
  g_autofree char *other = sg_test_scratch_file (
      "other.qif", "<QIFDocument><QPId>bb</QPId>" LENGTH_PLAN "</QIFDocument>");

  assert_external ("D:\\Plans\\my%20plan.qif", "A 11 fail file", "unit");
  assert_external ("missing.qif", "Length 1 - fail file", "“missing.qif” is not beside it");
  assert_external (other, "Length 1 - fail file", "another plan");
  assert_external ("results.qif", "Length 1 - fail file", "unit");
}

static void
test_refusals (void)
{
  sg_test_assert_refused (
      DOCUMENT (LENGTH_PLAN, INSPECTION (ACTUAL ("Length", "PASS", VALUE ("ten")))),
      SG_ERROR_INVALID, "report, line 2: “ten”");
  sg_test_assert_refused ("<QIFDocument>\n<Results>", SG_ERROR_INVALID, "line 2");
  sg_test_assert_refused ("<html/>", SG_ERROR_UNSUPPORTED, "html");
  sg_test_assert_refused ("!Type:Bank\nD1/1/2020\nT-5.00\n^\n", SG_ERROR_UNSUPPORTED, "Quicken");
  sg_test_assert_refused ("<!DOCTYPE a [<!ENTITY b 'c'>]><QIFDocument>&b;</QIFDocument>",
                          SG_ERROR_UNSUPPORTED, "entities");
}

static void
test_qm_results (void)
{
  g_autoptr (SgInspection) inspection = sg_test_read_fixture ("qif/qm-results.xml");
  const SgMeasuredFeature *bore = inspection->features->pdata[0];

  g_assert_cmpint (inspection->format, ==, SG_INSPECTION_QM_RESULTS);
  sg_test_assert_results (
      inspection->results,
      "instance part serial feature characteristic lower upper actual status verdict",
      "1 Crank C9 Bore Diameter 43.98 44.02 44.004 pass pass; "
      "1 Crank C9 Bore Cylindricity 0 0.01 0.014 fail fail");
  g_assert_cmpfloat (bore->measured[1], ==, 19.98);
  g_assert_cmpfloat (bore->direction[2], ==, 1);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/qif/whole-document", test_whole_document);
  g_test_add_func ("/qif/limits-called-offsets", test_limits_called_offsets);
  g_test_add_func ("/qif/zones", test_zones);
  g_test_add_func ("/qif/position-trusts-status", test_position_trusts_status);
  g_test_add_func ("/qif/tolerance-forms", test_tolerance_forms);
  g_test_add_func ("/qif/units", test_units);
  g_test_add_func ("/qif/odd-inspections", test_odd_inspections);
  g_test_add_func ("/qif/part-failed-as-a-whole", test_part_failed_as_a_whole);
  g_test_add_func ("/qif/part-measured-in-two-goes", test_part_measured_in_two_goes);
  g_test_add_func ("/qif/wrapped", test_wrapped);
  g_test_add_func ("/qif/external-plan", test_external_plan);
  g_test_add_func ("/qif/refusals", test_refusals);
  g_test_add_func ("/qif/qm-results", test_qm_results);
  return g_test_run ();
}
