/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "base/sg-error.h"
#include "base/sg-text.h"
#include "quality/sg-column-map.h"
#include "quality/sg-test-results.h"
#include "support/sg-test.h"

static void
test_long (void)
{
  g_autoptr (SgInspection) inspection = sg_test_read_fixture ("results-csv/long.csv");

  sg_test_assert_results (
      inspection->results, "instance serial feature actual natural_zero verdict",
      "1 A1 Bore 12.512 - pass; 1 A1 Face 0.004 natural_zero pass; 2 A2 Bore 12.561 - fail; "
      "2 A2 Face 0.045 natural_zero caution; 3 A3 Rail 1250.625 - pass");
}

static void
test_wide (void)
{
  g_autoptr (SgInspection) inspection = sg_test_read_fixture ("results-csv/wide.csv");

  sg_test_assert_results (
      inspection->results, "instance serial characteristic lower upper actual unit verdict",
      "1 A1 Bore 12.45 12.55 12.512 mm pass; 1 A1 Length 109.9 110.1 110.02 mm pass; "
      "1 A1 Thread - - - - pass; 2 A2 Bore 12.45 12.55 12.561 mm fail; 2 A2 Thread - - - - fail");
}

static void
test_labelled_rows (void)
{
  sg_test_assert_reads (
      "Bore（mm）,Shift\n9,Min\n11,Max\n10.5,High\n10.2,Target\n10.35,Mean\n12,Low\n10.2,Min\n",
      "lower upper actual unit", "9 11 10.5 mm; 9 11 10.2 mm; 9 11 12 mm");
  sg_test_assert_reads ("date,name,actual,unit\n2024-01-01,Total,1.5,mm\nTotal,,1.5\n",
                        "characteristic actual", "Total 1.5");
  sg_test_assert_reads ("name,actual\nRange,1.5\nTotal,2.5\n", "characteristic", "Range; Total");
  sg_test_assert_reads ("actual,unit\n1.5,mm\n", "actual unit", "1.5 mm");
}

static void
test_column_for_each_part (void)
{
  sg_test_assert_reads (
      "Characteristic,Nominal,Tolerance,1,2\nBore,10,±0.05,10.01,10.06\nLength,50,0.1,50.0,50.05\n",
      "instance characteristic actual verdict",
      "1 Bore 10.01 pass; 2 Bore 10.06 fail; 1 Length 50 pass; 2 Length 50.05 pass");
}

static void
test_spellings (void)
{
  static const char *const texts[] = {
    "Date,Time,Characteristic,Nominal,LSL,USL,Actual\n2024-03-25,08:15:30,Größe,10,9.95,10.05,10.012\n",
    "Prüfbericht Halle 2\r\nAuftrag;4711\r\n\r\nDATUM;UHRZEIT;MERKMAL;SOLL;UGW;OGW;IST\r\n;;;;;;\r\n"
    "25.03.2024;08:15:30;Größe;10,000;9,950;10,050;10,012\r\n",
    "timestamp\tname\tnom\t-tol\t+tol\tmeas\n3/25/24 8:15:30 AM\tGröße\t10\t0.05\t0.05\t10.012\nEnd of report\n",
    "sep=;\nDate;Dimension;Target;Lower tol.;Upper tol.;Deviation\n25-Mar-2024 08:15:30;Größe;10;-0.05;+0.05;0.012\n",
    "time,dimension,nominal,lower,upper,value\n45376.344097222,\"Größe\",10,-0.05,0.05,\"10.012 mm\"\n",
    "time,dimension,nominal,lower tolerance,upper tolerance,result\n1711354530,Größe,10,9.95,10.05,10.012\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    for (SgEncoding encoding = SG_ENCODING_UTF8; encoding <= SG_ENCODING_WINDOWS_1252; encoding++)
      {
        g_autoptr (GBytes) bytes = sg_text_encode (texts[i], encoding);
        g_autoptr (GError) error = NULL;
        g_autoptr (SgInspection) inspection =
            sg_inspection_read_bytes (bytes, "table", NULL, &error);

        g_test_message ("text %u", i);
        g_assert_no_error (error);
        sg_test_assert_results (inspection->results,
                                "time characteristic nominal lower upper actual verdict",
                                "2024-03-25T08:15:30Z Größe 10 9.95 10.05 10.012 pass");
        g_assert_cmpint (sg_inspection_sniff (bytes), ==, SG_INSPECTION_CSV);
      }
}

/* Gauges disagree about the sign of a deviation from a negative nominal. */
static void
test_deviation_is_ignored (void)
{
  sg_test_assert_reads ("name,nominal,+tol,-tol,actual,deviation\nX,-20,0.1,0,-19.95,-0.05\n",
                        "actual verdict", "-19.95 pass");
}

static void
test_signed_lower_tolerance (void)
{
  sg_test_assert_reads (
      "name,nominal,upper tol,lower tol,actual\nSeat,30,0.042,0.026,30.01\nBore,8,0.1,-0.1,8\n",
      "lower verdict", "30.026 fail; 7.9 pass");
}

static void
test_tolerance_spellings (void)
{
  sg_test_assert_reads ("name,nominal,+tol,-tol,actual\nA,25,0.05,0.05,24.9\nB,10,0.03,-0.01,10\n",
                        "lower upper verdict", "24.95 25.05 fail; 9.99 10.03 pass");
  sg_test_assert_reads ("Merkmal;Sollwert;OT;UT;Istwert\nA;20,0;-0,020;-0,041;19,990\n",
                        "lower upper verdict", "19.959 19.98 fail");
  sg_test_assert_reads ("name,design value,UTol,LTol,actual\nA,10,0.2,-0.1,10.3\n",
                        "lower upper verdict", "9.9 10.2 fail");
  sg_test_assert_reads ("name,nominal,tolerance,actual\nA,10,+0.2/-0.0,9.99\nB,10,0 / -0.1,9.95\n"
                        "C,30,+0.04/+0.02,30.01\nD,10,+/-0.1,10\n",
                        "lower upper verdict",
                        "10 10.2 fail; 9.9 10 pass; 30.02 30.04 fail; 9.9 10.1 pass");
  sg_test_assert_reads ("name,Lower Spec Limit (LSL),Upper Spec Limit (USL),actual\nA,1,3,4\n",
                        "lower upper", "1 3");
  sg_test_assert_reads ("serial,Bore\nNominal,10\nTolerance,+0.2/0\nA1,9.99\n", "lower upper",
                        "10 10.2");
  sg_test_assert_refused ("name,nominal,tolerance,actual\nA,10,1/64,10\n", SG_ERROR_INVALID,
                          "1/64");
}

static void
test_axis_column (void)
{
  g_autoptr (SgInspection) inspection = sg_test_read_text (
      "Dimension,Feature,AX,NOMINAL,MEAS\nLOC1,CIR1,X,25,25.02\nLOC1,CIR1,Y,-5,-5.01\nLOC1,CIR1,D,8,8\n");

  sg_test_assert_results (inspection->results, "instance characteristic",
                          "1 LOC1 X; 1 LOC1 Y; 1 LOC1 D");
  g_assert_cmpuint (inspection->features->len, ==, 1);
}

static void
test_statuses (void)
{
  sg_test_assert_reads (
      "name,lsl,usl,actual,result\nA,1,3,2,NG\nB,1,3,4,OK\nC,1,3,4,released\nD,1,3,n/a,pass\n",
      "verdict conflict", "fail conflict; caution conflict; fail -; pass -");
  sg_test_assert_reads ("name,lsl,usl,actual,Pass/Fail\nA,1,3,2,FALSE\nB,1,3,2,Yes\n", "verdict",
                        "fail; pass");
  sg_test_assert_reads ("name,lsl,usl,actual,OOT\nA,1,3,2,Yes\nB,1,3,2,No\n", "verdict",
                        "fail; pass");
}

static void
test_bare_numbers (void)
{
  sg_test_assert_reads ("74.03\n74.03\n73.99\n", "instance characteristic actual",
                        "1 Column 1 74.03; 2 Column 1 74.03; 3 Column 1 73.99");
  sg_test_assert_reads ("Bore\n74,03\n74\n", "characteristic actual", "Bore 74.03; Bore 74");
  sg_test_assert_reads ("Bore\nmm\nNaN\n74.5\n", "characteristic actual unit", "Bore 74.5 mm");
  sg_test_assert_refused ("Bore\n#DIV/0!\n20.004\n20.003\n", SG_ERROR_INVALID, "line 2");
  sg_test_assert_refused ("20.001\n20.002\nbroken\n20.004\n20.003\n", SG_ERROR_INVALID, "line 3");
}

static void
test_parts (void)
{
  sg_test_assert_reads ("characteristic,actual\nA,1.5\nB,2.5\nA,1.5\nB,2.5\n", "instance",
                        "1; 1; 2; 2");
  sg_test_assert_reads (
      "serial,characteristic,actual\nS1,A,1.5\nS2,A,1.5\nS1,B,2.5\nS2,B,2.5\nS2,B,2.6\n",
      "instance", "1; 2; 1; 2; 2");
  sg_test_assert_reads (
      "time,serial,characteristic,actual\n2024-01-01 10:00,S1,A,1.5\n2024-01-01 11:00,S1,A,1.4\n",
      "instance", "1; 2");
}

static void
test_ambiguities (void)
{
  static const char text[] = "date,name,actual\n01/02/2024,A,\"1,234\"\n";
  SgInspectionOptions options = { .date_order = SG_DATE_ORDER_DAY_FIRST, .decimal_mark = ',' };
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (SgInspection) inspection = sg_inspection_read_bytes (bytes, "table", &options, NULL);

  sg_test_assert_results (inspection->results, "time actual", "2024-02-01T00:00:00Z 1.234");
  sg_test_assert_refused (text, SG_ERROR_AMBIGUOUS, "line 2: “01/02/2024”");
  sg_test_assert_refused ("name;actual\nA;10.01\nA;10,012\n", SG_ERROR_AMBIGUOUS,
                          "line 3: “10,012”");
  sg_test_assert_reads ("date,name,actual\n01/02/2024,A,1\n13/02/2024,A,2\n", "time",
                        "2024-02-01T00:00:00Z; 2024-02-13T00:00:00Z");
}

static void
test_refusals (void)
{
  sg_test_assert_refused ("name,actual\nA,1.5\nB,1.5x\n", SG_ERROR_INVALID,
                          "line 3: “1.5x” under “actual”");
  sg_test_assert_refused ("name,actual\nA,1.5\nB,1,5\n", SG_ERROR_INVALID, "line 3");
  sg_test_assert_refused ("Dear colleague\nplease find attached\n", SG_ERROR_UNSUPPORTED,
                          "measured values");
  sg_test_assert_refused ("time_s,power_w\n0,100\n", SG_ERROR_UNSUPPORTED, "trace");
  sg_test_assert_refused ("\n\n", SG_ERROR_INVALID, "empty");
}

static void
test_features (void)
{
  g_autoptr (SgInspection) table = sg_test_read_fixture ("results-csv/features.csv");
  g_autoptr (SgInspection) coordinates = sg_test_read_text (
      "name,nominal,actual,unit\nH1 X,1,1.001,inch\nH1 Y,2,2,inch\nH2 X,3,3,inch\n");
  const SgMeasuredFeature *feature = table->features->pdata[1];

  g_assert_cmpuint (table->results->len, ==, 0);
  g_assert_cmpuint (table->features->len, ==, 3);
  g_assert_cmpstr (feature->name, ==, "H2");
  g_assert_cmpfloat (feature->measured[1], ==, 0.021);

  g_assert_cmpuint (coordinates->features->len, ==, 1);
  feature = coordinates->features->pdata[0];
  g_assert_cmpstr (feature->name, ==, "H1");
  g_assert_cmpfloat_with_epsilon (feature->measured[0], 25.4254, 1e-9);
}

static void
test_column_map (void)
{
  g_autofree char *path = sg_test_scratch_file (
      "odd.csv", "Mesures\nCote;Maxi;Relevé\nAlésage;10,05;10,06\nAlésage;10,05;10,01\n");
  g_autofree char *qif = sg_test_fixture_path ("qif/bracket.qif");
  g_autoptr (SgColumnMap) guessed = sg_column_map_new_for_file (path, NULL);
  g_autoptr (SgColumnMap) map = sg_column_map_copy (guessed);
  g_autoptr (SgInspection) inspection = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_cmpstrv (map->headings, ((const char *[]){ "Cote", "Maxi", "Relevé", NULL }));
  g_assert_cmpstrv (map->rows->pdata[1], ((const char *[]){ "Alésage", "10,05", "10,01", NULL }));

  map->roles[0] = SG_COLUMN_CHARACTERISTIC;
  map->roles[1] = SG_COLUMN_UPPER;
  map->roles[2] = SG_COLUMN_ACTUAL;
  inspection = sg_inspection_read_file (path, &(SgInspectionOptions){ .columns = map }, NULL);
  sg_test_assert_results (inspection->results, "characteristic upper verdict",
                          "Alésage 10.05 fail; Alésage 10.05 pass");

  g_assert_null (sg_column_map_new_for_file (qif, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED);
}

static void
test_calypso (void)
{
  g_autoptr (SgInspection) inspection = sg_test_read_fixture ("results-csv/ring_chr.txt");

  g_assert_cmpint (inspection->format, ==, SG_INSPECTION_CALYPSO);
  sg_test_assert_results (
      inspection->results, "part serial feature characteristic kind lower upper verdict",
      "RING 7 Circle1 Seat diameter 30.026 30.042 pass; RING 7 Plane1 Face form 0 0.005 pass; "
      "RING 7 - Depth length 4.95 5.05 fail; RING 7 - Step length 1.95 2.05 caution");
  sg_test_assert_refused ("planid\tid\tactual\nRING\tSeat\t30.0", SG_ERROR_INVALID, "END");
}

int
main (int argc, char **argv)
{
  g_setenv ("TZ", "UTC", TRUE);
  sg_test_init (&argc, &argv);
  g_test_add_func ("/tables/long", test_long);
  g_test_add_func ("/tables/wide", test_wide);
  g_test_add_func ("/tables/column-for-each-part", test_column_for_each_part);
  g_test_add_func ("/tables/labelled-rows", test_labelled_rows);
  g_test_add_func ("/tables/spellings", test_spellings);
  g_test_add_func ("/tables/deviation-is-ignored", test_deviation_is_ignored);
  g_test_add_func ("/tables/signed-lower-tolerance", test_signed_lower_tolerance);
  g_test_add_func ("/tables/tolerance-spellings", test_tolerance_spellings);
  g_test_add_func ("/tables/axis-column", test_axis_column);
  g_test_add_func ("/tables/statuses", test_statuses);
  g_test_add_func ("/tables/bare-numbers", test_bare_numbers);
  g_test_add_func ("/tables/parts", test_parts);
  g_test_add_func ("/tables/ambiguities", test_ambiguities);
  g_test_add_func ("/tables/refusals", test_refusals);
  g_test_add_func ("/tables/features", test_features);
  g_test_add_func ("/tables/column-map", test_column_map);
  g_test_add_func ("/tables/calypso", test_calypso);
  return g_test_run ();
}
