/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <gsl/gsl_randist.h>
#include <math.h>

#include "cause/sg-association.h"
#include "support/sg-test.h"

#define MAX_PARTS 100
#define N_SIGNALS 10
#define N_TRIALS  200

/* At a true rate of 1 %, more than this many in 200 happen once in a thousand times. */
#define MOST_FALSE_FINDINGS 7

typedef void (*Generator) (gsl_rng *random, double *values, guint n);

static void
make_noise (gsl_rng *random, double *values, guint n)
{
  for (guint i = 0; i < n; i++)
    values[i] = gsl_ran_cauchy (random, 1);
}

/* A random walk, seen through a noisy gauge. */
static void
make_wander (gsl_rng *random, double *values, guint n)
{
  double level = 0;

  for (guint i = 0; i < n; i++)
    {
      level += gsl_ran_gaussian (random, 1);
      values[i] = level + gsl_ran_gaussian (random, 0.5);
    }
}

static void
make_drift (gsl_rng *random, double *values, guint n)
{
  for (guint i = 0; i < n; i++)
    values[i] = 10.0 * i / n + gsl_ran_gaussian (random, 1);
}

/* In how many trials any of several unrelated signals got at least this finding. */
static guint
count_findings (Generator generate, guint n_parts, SgFinding least)
{
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);
  guint count = 0;

  for (guint trial = 0; trial < N_TRIALS; trial++)
    {
      SgAssociation associations[N_SIGNALS];
      SgAssociation *pointers[N_SIGNALS];
      double deviation[MAX_PARTS];
      double signal[MAX_PARTS];
      SgFinding strongest = SG_FINDING_UNTESTED;

      generate (random, deviation, n_parts);
      for (guint i = 0; i < N_SIGNALS; i++)
        {
          generate (random, signal, n_parts);
          associations[i] = sg_association_measure (signal, deviation, n_parts);
          pointers[i] = &associations[i];
        }

      sg_association_judge (pointers, N_SIGNALS);
      for (guint i = 0; i < N_SIGNALS; i++)
        strongest = MAX (strongest, associations[i].finding);
      count += strongest >= least ? 1 : 0;
    }

  gsl_rng_free (random);
  g_test_message ("%u parts: “%s” or more in %u of %d trials", n_parts,
                  sg_finding_to_string (least), count, N_TRIALS);
  return count;
}

static void
test_noise (void)
{
  g_assert_cmpuint (count_findings (make_noise, 15, SG_FINDING_DRIFT), <=, MOST_FALSE_FINDINGS);
  g_assert_cmpuint (count_findings (make_noise, 60, SG_FINDING_DRIFT), <=, MOST_FALSE_FINDINGS);
}

/* A plain correlation finds something nearly every time. */
static void
test_shared_drift (void)
{
  g_assert_cmpuint (count_findings (make_wander, 60, SG_FINDING_DRIFT), >, N_TRIALS * 9 / 10);
  g_assert_cmpuint (count_findings (make_wander, 60, SG_FINDING_TRACKS), <=, MOST_FALSE_FINDINGS);
  g_assert_cmpuint (count_findings (make_drift, 60, SG_FINDING_TRACKS), <=, MOST_FALSE_FINDINGS);
}

static void
test_true_link (void)
{
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);
  double signal[MAX_PARTS];
  double deviation[MAX_PARTS];

  make_wander (random, signal, MAX_PARTS);
  for (guint i = 0; i < MAX_PARTS; i++)
    deviation[i] = gsl_ran_gaussian (random, 0.7) - signal[i];
  signal[5] = deviation[9] = NAN;
  gsl_rng_free (random);

  SgAssociation link = sg_association_measure (signal, deviation, MAX_PARTS);

  sg_association_judge ((SgAssociation *[]){ &link }, 1);
  g_assert_cmpint (link.finding, ==, SG_FINDING_TRACKS);
  g_assert_cmpuint (link.n, ==, MAX_PARTS - 2);
  g_assert_cmpfloat (link.correlation, <, 0);
}

/* Six neighbours are swapped, so the squared differences of rank add up to 12. */
static void
test_spearman (void)
{
  const double signal[] = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 1000 };
  const double deviation[] = { 2, 1, 4, 3, 6, 5, 8, 7, 10, 9, 12, 11 };
  const double constant[12] = { 0 };

  g_assert_cmpfloat_with_epsilon (sg_association_measure (signal, deviation, 12).correlation,
                                  1 - 6.0 * 12 / (12 * 143), 1e-12);
  g_assert_true (isnan (sg_association_measure (signal, deviation, 11).correlation));
  g_assert_true (isnan (sg_association_measure (constant, deviation, 12).correlation));
}

int
main (int argc, char **argv)
{
  sg_test_init (&argc, &argv);

  g_test_add_func ("/association/noise", test_noise);
  g_test_add_func ("/association/shared-drift", test_shared_drift);
  g_test_add_func ("/association/true-link", test_true_link);
  g_test_add_func ("/association/spearman", test_spearman);

  return g_test_run ();
}
