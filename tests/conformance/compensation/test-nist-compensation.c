/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/sg-file.h"
#include "compensation/sg-circle.h"
#include "compensation/sg-position-fit.h"
#include "quality/sg-inspection.h"
#include "support/sg-test.h"

static GArray *
read_numbers (const char *path)
{
  g_autofree char *text = sg_file_load_text (path, NULL, NULL);
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (double));

  for (char *at = text, *end;; at = end)
    {
      double number = g_ascii_strtod (at, &end);

      if (end == at)
        return numbers;
      g_array_append_val (numbers, number);
    }
}

/* A data set is a count and its points; NIST's fit is a centre, a normal and a diameter. */
static void
test_circle (gconstpointer name)
{
  g_autofree char *data_name = g_strdup_printf ("spc/circles/%s.ds", (const char *) name);
  g_autofree char *fit_name = g_strdup_printf ("spc/circles/%s.fit", (const char *) name);
  g_autofree char *data_path = sg_test_corpus_path (data_name),
                  *fit_path = sg_test_corpus_path (fit_name);
  g_autoptr (GArray) data = NULL, fit = NULL;
  const SgVector *reference;
  SgCircle circle;

  if (data_path == NULL || fit_path == NULL)
    return;

  data = read_numbers (data_path);
  fit = read_numbers (fit_path);
  reference = (const SgVector *) &g_array_index (fit, double, 0);

  g_assert_true (sg_circle_fit (&circle, (const SgVector *) &g_array_index (data, double, 1),
                                (guint) g_array_index (data, double, 0)));
  g_assert_cmpfloat (sg_vector_distance (circle.center, reference[0]), <, 1e-10);
  g_assert_cmpfloat (sg_vector_length (sg_vector_cross (circle.normal, reference[1])), <, 1e-10);
  g_assert_cmpfloat_with_epsilon (2 * circle.radius, g_array_index (fit, double, 6), 1e-10);
}

/* The holes' errors are their own, not the axes', and the fit must not say otherwise. */
static void
test_boxes (void)
{
  g_autofree char *path = sg_test_corpus_path ("inspection/qif21/BoxResults_19_samples.QIF");
  g_autoptr (SgInspection) inspection =
      path != NULL ? sg_inspection_read_file (path, NULL, NULL) : NULL;
  g_autoptr (GPtrArray) groups = NULL;
  g_autoptr (SgPositionFit) fit = NULL;
  guint n_copied = 0;

  if (path == NULL)
    return;

  groups = sg_feature_group_collect (inspection->features);
  fit = sg_position_fit_new (
      groups, &(SgPositionFitOptions){ .mapping = SG_AXIS_MAPPING_SAME, .n_held_out = 9 }, NULL);
  for (guint i = 0; i < groups->len; i++)
    n_copied += ((SgFeatureGroup *) groups->pdata[i])->n_copied;

  g_assert_cmpuint (n_copied, >=, 57);
  g_assert_cmpuint (fit->n_parts, ==, 10);
  g_assert_cmpuint (fit->n_features, ==, 16);
  g_assert_false (sg_axis_errors_is_worth_applying (&fit->errors));
  g_assert_cmpfloat (fit->other_parts.after, >, 0.9 * fit->other_parts.aligned);
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_data_func ("/nist/circle/7", "cir7", test_circle);
  g_test_add_data_func ("/nist/circle/18", "cir18", test_circle);
  g_test_add_func ("/nist/boxes", test_boxes);

  return g_test_run ();
}
