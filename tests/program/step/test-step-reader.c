/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <string.h>

#include "base/sg-text.h"
#include "toolpath/sg-test-plan.h"

/* One step, #3, with a 10 mm two-flute mill, whose technology is #6 and whose curve is #10. */
static char *
build_file (const char *technology, const char *curve)
{
  return g_strdup_printf (
      "#1=PROJECT('',#2,(),$,$,$);#2=WORKPLAN('',(#3),$,$,$);\n"
      "#3=MACHINING_WORKINGSTEP('cut',$,$,#4,$);#4=FREEFORM_OPERATION(#7,$,'',$,$,#5,#6,$,$,$,$,$);\n"
      "#5=ENDMILL('',(),$,10.,$,$,$,2,$,$);#6=MILLING_TECHNOLOGY(%s,.F.,.F.,.F.,$);\n"
      "#7=TOOLPATH_LIST((#8));#8=CUTTER_LOCATION_TRAJECTORY(.T.,.TRAJECTORY_PATH.,$,$,$,$,#10,$,$);\n"
      "#10=%s;\n"
      "#20=CARTESIAN_POINT('',(0.,0.,0.));#21=CARTESIAN_POINT('',(10.,0.,0.));\n"
      "#22=CARTESIAN_POINT('',(10.,10.,0.));#23=CARTESIAN_POINT('',(0.,10.,0.));\n"
      "#24=CARTESIAN_POINT('',(0.,10.,-9.));#25=AXIS2_PLACEMENT_3D('',#20,$,$);",
      technology != NULL ? technology : "0.01,$,$,-20.,$",
      curve != NULL ? curve : "POLYLINE('',(#20,#21))");
}

static SgPlan *
read_built (const char *technology, const char *curve, const SgReadOptions *options)
{
  g_autofree char *text = build_file (technology, curve);

  return sg_test_read_plan (text, options);
}

static void
check_speeds (const char *technology, const SgReadOptions *options, double feed_rate, double rpm)
{
  g_autoptr (SgPlan) plan = read_built (technology, NULL, options);
  SgTechnology read = sg_test_get_first_cut (sg_test_find_step (plan, "cut")).technology;

  g_assert_cmpfloat_with_epsilon (sg_technology_get_rpm (&read, 0), rpm, 1e-3);
  g_assert_cmpfloat_with_epsilon (sg_technology_get_feed_rate (&read, rpm), feed_rate, 1e-3);
}

static void
test_units (void)
{
  check_speeds ("0.03,$,$,-12.,$", NULL, 1800, 720);
  check_speeds ("0.1,$,$,-3000.,$", NULL, 300, 3000);
  check_speeds ("450.,$,$,-3000.,$", NULL, 450, 3000);
  check_speeds ("0.2,$,31.4159,-10.,$", NULL, 200, 1000);
  check_speeds ("0.2,$,12.566,-4.,$", NULL, 80, 400);
  check_speeds ("$,$,$,-50.,0.05", NULL, 300, 3000);
  check_speeds ("0.01,$,-3.14159265359,$,$", NULL, 600, 6000);
}

static void
test_missing_technology (void)
{
  g_autoptr (SgPlan) plan = read_built ("$,$,$,$,$", NULL, NULL);

  check_speeds ("$,$,$,$,$", NULL, 100, 1000);
  g_assert_cmpstr (sg_plan_find_assumption (plan, "missing-feed")->value, ==, "0.1");
  g_assert_cmpstr (sg_plan_find_assumption (plan, "missing-spindle")->value, ==, "1000");
}

static void
test_overrides (void)
{
  g_autoptr (SgReadOptions) options = sg_read_options_new ();
  g_autoptr (SgPlan) plan = NULL;

  sg_read_options_override (options, "feed-unit", "mm/tooth");
  sg_read_options_override (options, "spindle-unit", "rpm/100");
  sg_read_options_override (options, "missing-feed", "0,25");
  check_speeds ("0.03,$,$,-12.,$", options, 72, 1200);
  check_speeds ("$,$,$,-12.,$", options, 300, 1200);

  sg_read_options_override (options, "length-unit", "inch");
  sg_read_options_override (options, "positive-spindle", "clockwise");
  plan = read_built ("0.03,$,$,12.,$", NULL, options);
  g_assert_cmpfloat_with_epsilon (sg_plan_measure (plan).feed, 254, 1e-9);
  g_assert_true (sg_plan_find_assumption (plan, "length-unit")->is_overridden);
  g_assert_cmpint (
      sg_test_get_first_cut (sg_test_find_step (plan, "cut")).technology.spindle_direction, ==,
      SG_SPINDLE_CLOCKWISE);
}

static void
check_length (const char *curve, double length)
{
  g_autoptr (SgPlan) plan = read_built (NULL, curve, NULL);

  g_assert_false (sg_plan_is_partial (plan));
  g_assert_cmpfloat_with_epsilon (sg_plan_measure (plan).feed, length, 1e-3);
}

static void
test_curves (void)
{
  check_length ("TRIMMED_CURVE('',#11,(#21),(#23),.T.,.CARTESIAN.);#11=CIRCLE('',#25,10.)",
                5 * G_PI);
  check_length ("TRIMMED_CURVE('',#11,(#21),(#23),.F.,.CARTESIAN.);#11=CIRCLE('',#25,10.)",
                15 * G_PI);
  check_length ("TRIMMED_CURVE('',#11,(#21),(#21),.F.,.CARTESIAN.);#11=CIRCLE('',#25,10.)",
                20 * G_PI);
  check_length ("TRIMMED_CURVE('',#11,(#21),(#24),.T.,.CARTESIAN.);#11=HELIX('',#25,10.,4.)",
                hypot (45 * G_PI, 9));
  check_length ("B_SPLINE_CURVE_WITH_KNOTS('',1,(#20,#21,#22),$,$,$,(2,1,2),(0.,1.,2.),$)", 20);
  check_length ("BEZIER_CURVE('',2,(#21,#22,#23),$,$,$)", 10 + 10 * asinh (1) / G_SQRT2);
  check_length (
      "(B_SPLINE_CURVE(2,(#21,#22,#23),$,$,$) B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),$) RATIONAL_B_SPLINE_CURVE((1.,0.70710678,1.)))",
      5 * G_PI);
}

static void
check_problem (const char *curve, const char *problem)
{
  g_autoptr (SgPlan) plan = read_built (NULL, curve, NULL);

  g_assert_cmpstr (sg_test_find_step (plan, "cut")->problem, ==, problem);
  g_assert_null (sg_test_find_step (plan, "cut")->path);
}

static void
test_bad_curves (void)
{
  check_problem ("POLYLINE('',(#20,$,#21))", "The POLYLINE on line 5 lacks a point or a size");
  check_problem ("ELLIPSE('',#25,2.,1.)",
                 "The ELLIPSE on line 5 is a kind of curve that is not supported here");
  check_problem ("TRIMMED_CURVE('',#11,(#21),(#22),.T.,.CARTESIAN.);#11=CIRCLE('',#25,10.)",
                 "The ends of an arc do not lie on the circle on line 5");
}

static void
check_refusal (const char *text, const char *words)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (GError) error = NULL;

  g_assert_null (sg_program_read (bytes, "a.stp", NULL, NULL, &error));
  g_assert_true (g_str_has_prefix (error->message, "a.stp"));
  g_assert_nonnull (strstr (error->message, words));
}

static void
test_other_step_files (void)
{
  check_refusal (
      "ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;#1=ADVANCED_FACE('',(),$,.T.);ENDSEC;",
      "a CAD model in STEP (schema: AUTOMOTIVE_DESIGN)");
  check_refusal ("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCWALL();ENDSEC;",
                 "(schema: IFC4) holds no STEP-NC");
  check_refusal ("Dear customer,", "neither STEP-NC nor G-code");
}

static void
test_cycles (void)
{
  g_autofree char *curve =
      build_file (NULL, "COMPOSITE_CURVE('',(#11),.F.);#11=COMPOSITE_CURVE_SEGMENT($,.T.,#10)");

  check_refusal (curve, "line 5: This COMPOSITE_CURVE contains itself");
  check_refusal ("#1=PROJECT('',#2);#2=WORKPLAN('',(#3));#3=WORKPLAN('',(#2));",
                 "This WORKPLAN contains itself");
  check_refusal (
      "#2=WORKPLAN('',(#3));#3=MACHINING_WORKINGSTEP('',$,#4,#5);#5=DRILLING();#4=COMPOUND_FEATURE('',$,(),$,(#4));",
      "This COMPOUND_FEATURE contains itself");
}

static void
test_explosion (void)
{
  g_autoptr (GString) text = g_string_new ("#1=PROJECT('',#2);");

  for (int id = 2; id < 50; id++)
    g_string_append_printf (text, "#%d=WORKPLAN('',(#%d,#%d));", id, id + 1, id + 1);
  check_refusal (text->str, "more steps than the limit");
}

static void
test_program_structure (void)
{
  g_autoptr (SgPlan) plan = sg_test_read_plan (
      "#2=WORKPLAN('',(#3,#6,#7,#99,#8));#3=SELECTIVE('',(#4,#5));#4=RAPID_MOVEMENT('first',$,$,$);"
      "#5=RAPID_MOVEMENT('second',$,$,$);#6=OPTIONAL_STOP('');#7=IF_STATEMENT('if',$,#4,#5);"
      "#8=MACHINING_WORKINGSTEP('bare',$,$,$,$);",
      NULL);

  g_assert_cmpuint (plan->steps->len, ==, 4);
  g_assert_null (sg_test_find_step (plan, "first")->problem);
  g_assert_nonnull (sg_test_find_step (plan, "if")->problem);
  g_assert_cmpstr (sg_test_find_step (plan, "")->problem, ==,
                   "The workplan lists a step that is not in the file");
  g_assert_cmpstr (sg_test_find_step (plan, "bare")->problem, ==, "The step has no operation");
  g_assert_cmpstr (((const SgIgnoredCode *) g_ptr_array_index (plan->ignored_codes, 0))->code, ==,
                   "OPTIONAL_STOP");
}

static void
test_ap238_paths (void)
{
  g_autofree char *text = sg_test_load_step ("ap238-paths.stpnc", NULL);
  g_autoptr (SgPlan) plan = sg_test_read_plan (text, NULL);
  const SgWorkingstep *outline = g_ptr_array_index (plan->steps, 0);
  const SgWorkingstep *moved = g_ptr_array_index (plan->steps, 1);
  SgPathLengths lengths = sg_path_measure (outline->path);
  SgMove move;

  g_assert_cmpuint (plan->steps->len, ==, 2);
  g_assert_true (sg_test_has_warning (plan, "“spare” is disabled"));
  g_assert_cmpuint (plan->assumptions->len, ==, 0);
  g_assert_cmpint (outline->tool->number, ==, 7);
  g_assert_cmpint (outline->tool->kind, ==, SG_TOOL_BALL);
  g_assert_cmpfloat (outline->tool->diameter, ==, 12.7);

  g_assert_cmpfloat_with_epsilon (lengths.feed, 25.4 * (3 + 1.5 * G_PI), 1e-9);
  g_assert_cmpfloat_with_epsilon (lengths.rapid, 25.4, 1e-9);
  g_assert_cmpfloat (lengths.link, ==, 0);
  g_assert_cmpfloat_with_epsilon (sg_test_get_first_cut (outline).technology.feed, 1016, 1e-9);
  sg_path_get_move (outline->path, 4, &move);
  g_assert_cmpfloat (move.dwell, ==, 1.5);

  sg_path_get_move (moved->path, sg_path_get_n_moves (moved->path) - 1, &move);
  g_assert_cmpfloat (sg_vector_distance (move.end, sg_vector (127, 50.8, 0)), <, 1e-9);
  g_assert_cmpfloat (sg_vector_distance (move.tool_axis, sg_vector (0, G_SQRT2 / 2, G_SQRT2 / 2)),
                     <, 1e-9);
  g_assert_cmpfloat_with_epsilon (move.technology.feed, 254, 1e-9);
}

static void
test_encodings (void)
{
  g_autofree char *clean =
      sg_test_load_step ("ap238-paths.stpnc", "'outline'", "'größe'", "\n", "\r\n", NULL);
  g_autofree char *lower = g_ascii_strdown (clean, -1);

  for (SgEncoding encoding = SG_ENCODING_UTF8; encoding <= SG_ENCODING_WINDOWS_1252; encoding++)
    {
      g_autoptr (GBytes) bytes = sg_text_encode (lower, encoding);
      g_autoptr (SgPlan) plan = sg_program_read (bytes, "a", NULL, NULL, NULL);

      g_assert_cmpfloat_with_epsilon (
          sg_path_measure (sg_test_find_step (plan, "größe")->path).feed, 25.4 * (3 + 1.5 * G_PI),
          1e-9);
    }
}

/* Whichever value is `$`, the file is still read, and a step has either a path or a reason. */
static void
test_every_reference_unset (void)
{
  g_autofree char *text = sg_test_load_step ("turning-bore.stp", NULL);

  for (const char *place = text; (place = strchr (place + 1, '#')) != NULL;)
    {
      g_autofree char *changed = NULL;
      g_autoptr (SgPlan) plan = NULL;

      if (place[-1] == '\n')
        continue;

      changed = g_strdup_printf ("%.*s$%s", (int) (place - text), text,
                                 place + 1 + strspn (place + 1, "0123456789"));
      plan = sg_test_read_plan (changed, NULL);
      g_assert_cmpuint (plan->steps->len, ==, 3);

      for (guint i = 0; i < plan->steps->len; i++)
        {
          const SgWorkingstep *step = g_ptr_array_index (plan->steps, i);

          g_assert_true ((step->path == NULL) != (step->problem == NULL));
        }
    }
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);
  g_test_add_func ("/step-reader/units", test_units);
  g_test_add_func ("/step-reader/missing-technology", test_missing_technology);
  g_test_add_func ("/step-reader/overrides", test_overrides);
  g_test_add_func ("/step-reader/curves", test_curves);
  g_test_add_func ("/step-reader/bad-curves", test_bad_curves);
  g_test_add_func ("/step-reader/other-step-files", test_other_step_files);
  g_test_add_func ("/step-reader/cycles", test_cycles);
  g_test_add_func ("/step-reader/explosion", test_explosion);
  g_test_add_func ("/step-reader/program-structure", test_program_structure);
  g_test_add_func ("/step-reader/ap238-paths", test_ap238_paths);
  g_test_add_func ("/step-reader/encodings", test_encodings);
  g_test_add_func ("/step-reader/every-reference-unset", test_every_reference_unset);
  return g_test_run ();
}
